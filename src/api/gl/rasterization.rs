//! Points, lines, polygons and fog (sections 3.3 to 3.5 and 3.8).

use super::arguments::fixed;
use super::dispatch::{apply, call};
use crate::gl::*;
use crate::state::{Fixed, Params};

pub unsafe extern "C" fn glPointSize(size: GLfloat) {
    call(|gl| gl.set_point_size(size));
}

pub unsafe extern "C" fn glPointSizex(size: GLfixed) {
    call(|gl| gl.set_point_size(fixed(size)));
}

pub unsafe extern "C" fn glPointParameterf(pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_point_parameter(pname, Params::one(param)));
}

pub unsafe extern "C" fn glPointParameterfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_point_parameter(pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glPointParameterx(pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_point_parameter(pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glPointParameterxv(pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_point_parameter(pname, Params::many(pname, params.cast::<Fixed>()))) }
}

pub unsafe extern "C" fn glLineWidth(width: GLfloat) {
    call(|gl| gl.set_line_width(width));
}

pub unsafe extern "C" fn glLineWidthx(width: GLfixed) {
    call(|gl| gl.set_line_width(fixed(width)));
}

pub unsafe extern "C" fn glFrontFace(mode: GLenum) {
    call(|gl| gl.set_front_face(mode));
}

pub unsafe extern "C" fn glCullFace(mode: GLenum) {
    call(|gl| gl.set_cull_face(mode));
}

pub unsafe extern "C" fn glPolygonOffset(factor: GLfloat, units: GLfloat) {
    apply(|gl| gl.set_polygon_offset(factor, units));
}

pub unsafe extern "C" fn glPolygonOffsetx(factor: GLfixed, units: GLfixed) {
    apply(|gl| gl.set_polygon_offset(fixed(factor), fixed(units)));
}

pub unsafe extern "C" fn glFogf(pname: GLenum, param: GLfloat) {
    call(|gl| gl.set_fog(pname, Params::one(param)));
}

pub unsafe extern "C" fn glFogfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_fog(pname, Params::many(pname, params))) }
}

pub unsafe extern "C" fn glFogx(pname: GLenum, param: GLfixed) {
    call(|gl| gl.set_fog(pname, Params::one(Fixed(param))));
}

pub unsafe extern "C" fn glFogxv(pname: GLenum, params: *const GLfixed) {
    // SAFETY: `params` holds the values of `pname`.
    unsafe { call(|gl| gl.set_fog(pname, Params::many(pname, params.cast::<Fixed>()))) }
}
