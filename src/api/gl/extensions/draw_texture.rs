//! `GL_OES_draw_texture`.

use crate::api::gl::arguments::{fixed, read};
use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glDrawTexsOES(
    x: GLshort,
    y: GLshort,
    z: GLshort,
    width: GLshort,
    height: GLshort,
) {
    call(|gl| gl.draw_texture([x, y, z, width, height].map(f32::from)));
}

pub unsafe extern "C" fn glDrawTexsvOES(coords: *const GLshort) {
    // SAFETY: `coords` holds five numbers.
    unsafe { call(|gl| gl.draw_texture(read("coords", coords)?.map(f32::from))) }
}

pub unsafe extern "C" fn glDrawTexiOES(x: GLint, y: GLint, z: GLint, width: GLint, height: GLint) {
    call(|gl| gl.draw_texture([x, y, z, width, height].map(|n| n as f32)));
}

pub unsafe extern "C" fn glDrawTexivOES(coords: *const GLint) {
    // SAFETY: `coords` holds five numbers.
    unsafe { call(|gl| gl.draw_texture(read("coords", coords)?.map(|n| n as f32))) }
}

pub unsafe extern "C" fn glDrawTexxOES(
    x: GLfixed,
    y: GLfixed,
    z: GLfixed,
    width: GLfixed,
    height: GLfixed,
) {
    call(|gl| gl.draw_texture([x, y, z, width, height].map(fixed)));
}

pub unsafe extern "C" fn glDrawTexxvOES(coords: *const GLfixed) {
    // SAFETY: `coords` holds five numbers.
    unsafe { call(|gl| gl.draw_texture(read("coords", coords)?.map(fixed))) }
}

pub unsafe extern "C" fn glDrawTexfOES(
    x: GLfloat,
    y: GLfloat,
    z: GLfloat,
    width: GLfloat,
    height: GLfloat,
) {
    call(|gl| gl.draw_texture([x, y, z, width, height]));
}

pub unsafe extern "C" fn glDrawTexfvOES(coords: *const GLfloat) {
    // SAFETY: `coords` holds five numbers.
    unsafe { call(|gl| gl.draw_texture(read("coords", coords)?)) }
}
