//! Points, lines, polygons and fog (sections 3.3 to 3.5 and 3.8).

use super::arguments::fixed;
use super::dispatch::{apply, call};
use crate::gl::*;
use crate::state::{Fixed, Params};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPointSize(size: GLfloat) {
    call(|gl| gl.set_point_size(size));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPointSizex(size: GLfixed) {
    call(|gl| gl.set_point_size(fixed(size)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPointParameterf(pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_point_parameter(pname, Params::one(param)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPointParameterfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_point_parameter(pname, Params::many(pname, params))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPointParameterx(pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_point_parameter(pname, Params::one(Fixed(param))));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPointParameterxv(pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_point_parameter(pname, Params::many(pname, params.cast::<Fixed>()))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glLineWidth(width: GLfloat) {
    call(|gl| gl.set_line_width(width));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glLineWidthx(width: GLfixed) {
    call(|gl| gl.set_line_width(fixed(width)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glFrontFace(mode: GLenum) {
    call(|gl| gl.set_front_face(mode));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glCullFace(mode: GLenum) {
    call(|gl| gl.set_cull_face(mode));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPolygonOffset(factor: GLfloat, units: GLfloat) {
    apply(|gl| gl.set_polygon_offset(factor, units));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glPolygonOffsetx(factor: GLfixed, units: GLfixed) {
    apply(|gl| gl.set_polygon_offset(fixed(factor), fixed(units)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glFogf(pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_fog(pname, Params::one(param)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glFogfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_fog(pname, Params::many(pname, params))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glFogx(pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_fog(pname, Params::one(Fixed(param))));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glFogxv(pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_fog(pname, Params::many(pname, params.cast::<Fixed>()))) }
}
