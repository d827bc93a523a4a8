//! Texture objects, parameters and environments (section 3.7).

use super::arguments::{slice, slice_mut, write_query};
use super::dispatch::{apply, call, store};
use crate::gl::*;
use crate::state::{Fixed, Params};

pub unsafe extern "C" fn glActiveTexture(texture: GLenum) {
    store(|gl| gl.set_active_texture(texture));
}

pub unsafe extern "C" fn glGenTextures(n: GLsizei, textures: *mut GLuint) {
    // SAFETY: `textures` has room for `n` names.
    unsafe { call(|gl| gl.gen_textures(slice_mut("n", n, textures)?)) }
}

pub unsafe extern "C" fn glDeleteTextures(n: GLsizei, textures: *const GLuint) {
    // SAFETY: `textures` holds `n` names.
    unsafe { call(|gl| slice("n", n, textures).map(|names| gl.delete_textures(names))) }
}

pub unsafe extern "C" fn glIsTexture(texture: GLuint) -> GLboolean {
    apply(|gl| gl.is_texture(texture).into())
}

pub unsafe extern "C" fn glBindTexture(target: GLenum, texture: GLuint) {
    store(|gl| gl.bind_texture(target, texture));
}

pub unsafe extern "C" fn glTexParameterf(target: GLenum, pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_tex_parameter(target, pname, Params::one(param)));
}

pub unsafe extern "C" fn glTexParameterfv(target: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_parameter(target, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glTexParameteri(target: GLenum, pname: GLenum, param: GLint) {
    call(|gl| gl.set_tex_parameter(target, pname, Params::one(param)));
}

pub unsafe extern "C" fn glTexParameteriv(target: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_parameter(target, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glTexParameterx(target: GLenum, pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_tex_parameter(target, pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glTexParameterxv(target: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe {
        call(|gl| gl.set_tex_parameter(target, pname, Params::many(pname, params.cast::<Fixed>())))
    }
}

pub unsafe extern "C" fn glGetTexParameterfv(target: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_tex_parameter(target, pname)?)) }
}

pub unsafe extern "C" fn glGetTexParameteriv(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_tex_parameter(target, pname)?)) }
}

pub unsafe extern "C" fn glGetTexParameterxv(target: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params.cast::<Fixed>(), gl.get_tex_parameter(target, pname)?)) }
}

pub unsafe extern "C" fn glTexEnvf(target: GLenum, pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_tex_env(target, pname, Params::one(param)));
}

pub unsafe extern "C" fn glTexEnvfv(target: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_env(target, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glTexEnvi(target: GLenum, pname: GLenum, param: GLint) {
    call(|gl| gl.set_tex_env(target, pname, Params::one(param)));
}

pub unsafe extern "C" fn glTexEnviv(target: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_env(target, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glTexEnvx(target: GLenum, pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_tex_env(target, pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glTexEnvxv(target: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_env(target, pname, Params::many(pname, params.cast::<Fixed>()))) }
}

pub unsafe extern "C" fn glGetTexEnvfv(target: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_tex_env(target, pname)?)) }
}

pub unsafe extern "C" fn glGetTexEnviv(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_tex_env(target, pname)?)) }
}

pub unsafe extern "C" fn glGetTexEnvxv(target: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params.cast::<Fixed>(), gl.get_tex_env(target, pname)?)) }
}
