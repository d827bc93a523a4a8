//! Current values, vertex arrays and drawing (sections 2.7 and 2.8).

use super::arguments::{fixed, fraction};
use super::dispatch::{apply, call, store};
use crate::gl::*;
use crate::state::ArrayKind;

pub unsafe extern "C" fn glColor4f(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
    store(|gl| gl.set_color([red, green, blue, alpha]));
}

pub unsafe extern "C" fn glColor4x(red: GLfixed, green: GLfixed, blue: GLfixed, alpha: GLfixed) {
    call(|gl| gl.set_color([red, green, blue, alpha].map(fixed)));
}

pub unsafe extern "C" fn glColor4ub(red: GLubyte, green: GLubyte, blue: GLubyte, alpha: GLubyte) {
    store(|gl| gl.set_color([red, green, blue, alpha].map(fraction)));
}

pub unsafe extern "C" fn glNormal3f(nx: GLfloat, ny: GLfloat, nz: GLfloat) {
    apply(|gl| gl.set_normal([nx, ny, nz]));
}

pub unsafe extern "C" fn glNormal3x(nx: GLfixed, ny: GLfixed, nz: GLfixed) {
    apply(|gl| gl.set_normal([nx, ny, nz].map(fixed)));
}

pub unsafe extern "C" fn glMultiTexCoord4f(
    target: GLenum,
    s: GLfloat,
    t: GLfloat,
    r: GLfloat,
    q: GLfloat,
) {
    call(|gl| gl.set_texcoord(target, [s, t, r, q]));
}

pub unsafe extern "C" fn glMultiTexCoord4x(
    texture: GLenum,
    s: GLfixed,
    t: GLfixed,
    r: GLfixed,
    q: GLfixed,
) {
    call(|gl| gl.set_texcoord(texture, [s, t, r, q].map(fixed)));
}

pub unsafe extern "C" fn glClientActiveTexture(texture: GLenum) {
    store(|gl| gl.set_client_active_texture(texture));
}

pub unsafe extern "C" fn glEnableClientState(array: GLenum) {
    store(|gl| gl.set_array_enabled(array, true));
}

pub unsafe extern "C" fn glDisableClientState(array: GLenum) {
    store(|gl| gl.set_array_enabled(array, false));
}

pub unsafe extern "C" fn glVertexPointer(
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    store(|gl| gl.set_array(ArrayKind::Position, size, kind, stride, pointer));
}

pub unsafe extern "C" fn glNormalPointer(kind: GLenum, stride: GLsizei, pointer: *const GLvoid) {
    store(|gl| gl.set_array(ArrayKind::Normal, 3, kind, stride, pointer));
}

pub unsafe extern "C" fn glColorPointer(
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    store(|gl| gl.set_array(ArrayKind::Color, size, kind, stride, pointer));
}

pub unsafe extern "C" fn glPointSizePointerOES(
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    store(|gl| gl.set_array(ArrayKind::PointSize, 1, kind, stride, pointer));
}

pub unsafe extern "C" fn glTexCoordPointer(
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    store(|gl| gl.set_array(ArrayKind::TexCoord, size, kind, stride, pointer));
}

pub unsafe extern "C" fn glDrawArrays(mode: GLenum, first: GLint, count: GLsizei) {
    // SAFETY: the enabled arrays hold the vertices that are drawn.
    unsafe { call(|gl| gl.draw_arrays(mode, first, count)) }
}

pub unsafe extern "C" fn glDrawElements(
    mode: GLenum,
    count: GLsizei,
    kind: GLenum,
    indices: *const GLvoid,
) {
    // SAFETY: `indices` holds `count` indices, or is an offset into the bound buffer, and the
    // enabled arrays hold the vertices that they name.
    unsafe { call(|gl| gl.draw_elements(mode, count, kind, indices)) }
}
