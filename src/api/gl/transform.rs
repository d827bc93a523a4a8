//! The viewport, matrices and clip planes (sections 2.10 and 2.11).

use glam::Mat4;

use super::arguments::{fixed, read, read_fixed, write_query};
use super::dispatch::{apply, call, store};
use crate::api::guard;
use crate::egl::binding::anticipate_viewport;
use crate::gl::*;
use crate::image::Rect;
use crate::state::Fixed;

pub unsafe extern "C" fn glViewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei) {
    // A framebuffer object's viewport says nothing of the window, and asking costs a round trip.
    if call(|gl| gl.set_viewport([x, y, width, height]).map(|()| gl.draws_to_surface())) {
        guard::catch("glViewport", (), || anticipate_viewport(Rect { x, y, width, height }));
    }
}

pub unsafe extern "C" fn glDepthRangef(near: GLfloat, far: GLfloat) {
    apply(|gl| gl.set_depth_range([near, far]));
}

pub unsafe extern "C" fn glDepthRangex(near: GLfixed, far: GLfixed) {
    apply(|gl| gl.set_depth_range([near, far].map(fixed)));
}

pub unsafe extern "C" fn glMatrixMode(mode: GLenum) {
    store(|gl| gl.set_matrix_mode(mode));
}

pub unsafe extern "C" fn glPushMatrix() {
    store(|gl| gl.push_matrix());
}

pub unsafe extern "C" fn glPopMatrix() {
    store(|gl| gl.pop_matrix());
}

pub unsafe extern "C" fn glLoadIdentity() {
    store(|gl| gl.load_matrix(Mat4::IDENTITY));
}

pub unsafe extern "C" fn glLoadMatrixf(m: *const GLfloat) {
    // SAFETY: `m` holds 16 numbers.
    unsafe { store(|gl| gl.load_matrix(Mat4::from_cols_array(&read("m", m)?))) }
}

pub unsafe extern "C" fn glLoadMatrixx(m: *const GLfixed) {
    // SAFETY: `m` holds 16 numbers.
    unsafe { call(|gl| gl.load_matrix(Mat4::from_cols_array(&read_fixed("m", m)?))) }
}

pub unsafe extern "C" fn glMultMatrixf(m: *const GLfloat) {
    // SAFETY: `m` holds 16 numbers.
    unsafe { call(|gl| read("m", m).map(|m| gl.multiply_matrix(Mat4::from_cols_array(&m)))) }
}

pub unsafe extern "C" fn glMultMatrixx(m: *const GLfixed) {
    // SAFETY: `m` holds 16 numbers.
    unsafe { call(|gl| read_fixed("m", m).map(|m| gl.multiply_matrix(Mat4::from_cols_array(&m)))) }
}

pub unsafe extern "C" fn glTranslatef(x: GLfloat, y: GLfloat, z: GLfloat) {
    apply(|gl| gl.translate([x, y, z]));
}

pub unsafe extern "C" fn glTranslatex(x: GLfixed, y: GLfixed, z: GLfixed) {
    apply(|gl| gl.translate([x, y, z].map(fixed)));
}

pub unsafe extern "C" fn glRotatef(angle: GLfloat, x: GLfloat, y: GLfloat, z: GLfloat) {
    apply(|gl| gl.rotate([angle, x, y, z]));
}

pub unsafe extern "C" fn glRotatex(angle: GLfixed, x: GLfixed, y: GLfixed, z: GLfixed) {
    apply(|gl| gl.rotate([angle, x, y, z].map(fixed)));
}

pub unsafe extern "C" fn glScalef(x: GLfloat, y: GLfloat, z: GLfloat) {
    apply(|gl| gl.scale([x, y, z]));
}

pub unsafe extern "C" fn glScalex(x: GLfixed, y: GLfixed, z: GLfixed) {
    apply(|gl| gl.scale([x, y, z].map(fixed)));
}

pub unsafe extern "C" fn glFrustumf(
    left: GLfloat,
    right: GLfloat,
    bottom: GLfloat,
    top: GLfloat,
    near: GLfloat,
    far: GLfloat,
) {
    call(|gl| gl.frustum([left, right, bottom, top, near, far]));
}

pub unsafe extern "C" fn glFrustumx(
    left: GLfixed,
    right: GLfixed,
    bottom: GLfixed,
    top: GLfixed,
    near: GLfixed,
    far: GLfixed,
) {
    call(|gl| gl.frustum([left, right, bottom, top, near, far].map(fixed)));
}

pub unsafe extern "C" fn glOrthof(
    left: GLfloat,
    right: GLfloat,
    bottom: GLfloat,
    top: GLfloat,
    near: GLfloat,
    far: GLfloat,
) {
    call(|gl| gl.ortho([left, right, bottom, top, near, far]));
}

pub unsafe extern "C" fn glOrthox(
    left: GLfixed,
    right: GLfixed,
    bottom: GLfixed,
    top: GLfixed,
    near: GLfixed,
    far: GLfixed,
) {
    call(|gl| gl.ortho([left, right, bottom, top, near, far].map(fixed)));
}

pub unsafe extern "C" fn glClipPlanef(plane: GLenum, equation: *const GLfloat) {
    // SAFETY: `equation` holds four numbers.
    unsafe { call(|gl| gl.set_clip_plane(plane, || read("equation", equation))) }
}

pub unsafe extern "C" fn glClipPlanex(plane: GLenum, equation: *const GLfixed) {
    // SAFETY: `equation` holds four numbers.
    unsafe { call(|gl| gl.set_clip_plane(plane, || read_fixed("equation", equation))) }
}

pub unsafe extern "C" fn glGetClipPlanef(plane: GLenum, equation: *mut GLfloat) {
    // SAFETY: `equation` has room for four numbers.
    unsafe { call(|gl| write_query(equation, gl.get_clip_plane(plane)?)) }
}

pub unsafe extern "C" fn glGetClipPlanex(plane: GLenum, equation: *mut GLfixed) {
    // SAFETY: `equation` has room for four numbers.
    unsafe { call(|gl| write_query(equation.cast::<Fixed>(), gl.get_clip_plane(plane)?)) }
}
