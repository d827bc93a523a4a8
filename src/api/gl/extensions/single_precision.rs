//! `GL_OES_single_precision`: older names for core functions.

use crate::api::gl::*;
use crate::gl::*;

pub unsafe extern "C" fn glDepthRangefOES(near: GLclampf, far: GLclampf) {
    // SAFETY: the contract is the same.
    unsafe { glDepthRangef(near, far) }
}

pub unsafe extern "C" fn glFrustumfOES(
    left: GLfloat,
    right: GLfloat,
    bottom: GLfloat,
    top: GLfloat,
    near: GLfloat,
    far: GLfloat,
) {
    // SAFETY: the contract is the same.
    unsafe { glFrustumf(left, right, bottom, top, near, far) }
}

pub unsafe extern "C" fn glOrthofOES(
    left: GLfloat,
    right: GLfloat,
    bottom: GLfloat,
    top: GLfloat,
    near: GLfloat,
    far: GLfloat,
) {
    // SAFETY: the contract is the same.
    unsafe { glOrthof(left, right, bottom, top, near, far) }
}

pub unsafe extern "C" fn glClipPlanefOES(plane: GLenum, equation: *const GLfloat) {
    // SAFETY: the contract is the same.
    unsafe { glClipPlanef(plane, equation) }
}

pub unsafe extern "C" fn glGetClipPlanefOES(plane: GLenum, equation: *mut GLfloat) {
    // SAFETY: the contract is the same.
    unsafe { glGetClipPlanef(plane, equation) }
}

pub unsafe extern "C" fn glClearDepthfOES(depth: GLclampf) {
    // SAFETY: the contract is the same.
    unsafe { glClearDepthf(depth) }
}
