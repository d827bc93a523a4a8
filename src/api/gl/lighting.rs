//! Lights, the material and shading (section 2.12).

use super::arguments::write_query;
use super::dispatch::call;
use crate::gl::*;
use crate::state::{Fixed, Params};

pub unsafe extern "C" fn glLightf(light: GLenum, pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_light(light, pname, Params::one(param)));
}

pub unsafe extern "C" fn glLightfv(light: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_light(light, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glLightx(light: GLenum, pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_light(light, pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glLightxv(light: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_light(light, pname, Params::many(pname, params.cast::<Fixed>()))) }
}

pub unsafe extern "C" fn glGetLightfv(light: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_light(light, pname)?)) }
}

pub unsafe extern "C" fn glGetLightxv(light: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params.cast::<Fixed>(), gl.get_light(light, pname)?)) }
}

pub unsafe extern "C" fn glMaterialf(face: GLenum, pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_material(face, pname, Params::one(param)));
}

pub unsafe extern "C" fn glMaterialfv(face: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_material(face, pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glMaterialx(face: GLenum, pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_material(face, pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glMaterialxv(face: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_material(face, pname, Params::many(pname, params.cast::<Fixed>()))) }
}

pub unsafe extern "C" fn glGetMaterialfv(face: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_material(face, pname)?)) }
}

pub unsafe extern "C" fn glGetMaterialxv(face: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params.cast::<Fixed>(), gl.get_material(face, pname)?)) }
}

pub unsafe extern "C" fn glLightModelf(pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_light_model(pname, Params::one(param)));
}

pub unsafe extern "C" fn glLightModelfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_light_model(pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glLightModelx(pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_light_model(pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glLightModelxv(pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_light_model(pname, Params::many(pname, params.cast::<Fixed>()))) }
}

pub unsafe extern "C" fn glShadeModel(mode: GLenum) {
    call(|gl| gl.set_shade_model(mode));
}
