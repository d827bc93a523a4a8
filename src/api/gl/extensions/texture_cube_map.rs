//! `GL_OES_texture_cube_map`.

use crate::api::gl::arguments::write_query;
use crate::api::gl::dispatch::call;
use crate::gl::*;
use crate::state::{Fixed, Params};

pub unsafe extern "C" fn glTexGenfOES(coord: GLenum, pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_tex_gen(coord, pname, Params::one(param)));
}

pub unsafe extern "C" fn glTexGenfvOES(coord: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_gen(coord, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glTexGeniOES(coord: GLenum, pname: GLenum, param: GLint) {
    call(|gl| gl.set_tex_gen(coord, pname, Params::one(param)));
}

pub unsafe extern "C" fn glTexGenivOES(coord: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_gen(coord, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glTexGenxOES(coord: GLenum, pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_tex_gen(coord, pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glTexGenxvOES(coord: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_tex_gen(coord, pname, Params::many(pname, params.cast::<Fixed>()))) }
}

pub unsafe extern "C" fn glGetTexGenfvOES(coord: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_tex_gen(coord, pname)?)) }
}

pub unsafe extern "C" fn glGetTexGenivOES(coord: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_tex_gen(coord, pname)?)) }
}

pub unsafe extern "C" fn glGetTexGenxvOES(coord: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params.cast::<Fixed>(), gl.get_tex_gen(coord, pname)?)) }
}
