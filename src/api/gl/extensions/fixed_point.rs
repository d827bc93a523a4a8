//! `GL_OES_fixed_point`: older names for core functions.

use crate::api::gl::*;
use crate::gl::*;

pub unsafe extern "C" fn glGetFixedvOES(pname: GLenum, params: *mut GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glGetFixedv(pname, params) }
}

pub unsafe extern "C" fn glColor4xOES(red: GLfixed, green: GLfixed, blue: GLfixed, alpha: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glColor4x(red, green, blue, alpha) }
}

pub unsafe extern "C" fn glNormal3xOES(nx: GLfixed, ny: GLfixed, nz: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glNormal3x(nx, ny, nz) }
}

pub unsafe extern "C" fn glMultiTexCoord4xOES(
    texture: GLenum,
    s: GLfixed,
    t: GLfixed,
    r: GLfixed,
    q: GLfixed,
) {
    // SAFETY: the contract is the same.
    unsafe { glMultiTexCoord4x(texture, s, t, r, q) }
}

pub unsafe extern "C" fn glDepthRangexOES(near: GLfixed, far: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glDepthRangex(near, far) }
}

pub unsafe extern "C" fn glLoadMatrixxOES(m: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glLoadMatrixx(m) }
}

pub unsafe extern "C" fn glMultMatrixxOES(m: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glMultMatrixx(m) }
}

pub unsafe extern "C" fn glTranslatexOES(x: GLfixed, y: GLfixed, z: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glTranslatex(x, y, z) }
}

pub unsafe extern "C" fn glRotatexOES(angle: GLfixed, x: GLfixed, y: GLfixed, z: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glRotatex(angle, x, y, z) }
}

pub unsafe extern "C" fn glScalexOES(x: GLfixed, y: GLfixed, z: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glScalex(x, y, z) }
}

pub unsafe extern "C" fn glFrustumxOES(
    left: GLfixed,
    right: GLfixed,
    bottom: GLfixed,
    top: GLfixed,
    near: GLfixed,
    far: GLfixed,
) {
    // SAFETY: the contract is the same.
    unsafe { glFrustumx(left, right, bottom, top, near, far) }
}

pub unsafe extern "C" fn glOrthoxOES(
    left: GLfixed,
    right: GLfixed,
    bottom: GLfixed,
    top: GLfixed,
    near: GLfixed,
    far: GLfixed,
) {
    // SAFETY: the contract is the same.
    unsafe { glOrthox(left, right, bottom, top, near, far) }
}

pub unsafe extern "C" fn glClipPlanexOES(plane: GLenum, equation: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glClipPlanex(plane, equation) }
}

pub unsafe extern "C" fn glGetClipPlanexOES(plane: GLenum, equation: *mut GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glGetClipPlanex(plane, equation) }
}

pub unsafe extern "C" fn glLightxOES(light: GLenum, pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glLightx(light, pname, param) }
}

pub unsafe extern "C" fn glLightxvOES(light: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glLightxv(light, pname, params) }
}

pub unsafe extern "C" fn glGetLightxvOES(light: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glGetLightxv(light, pname, params) }
}

pub unsafe extern "C" fn glMaterialxOES(face: GLenum, pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glMaterialx(face, pname, param) }
}

pub unsafe extern "C" fn glMaterialxvOES(face: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glMaterialxv(face, pname, params) }
}

pub unsafe extern "C" fn glGetMaterialxvOES(face: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glGetMaterialxv(face, pname, params) }
}

pub unsafe extern "C" fn glLightModelxOES(pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glLightModelx(pname, param) }
}

pub unsafe extern "C" fn glLightModelxvOES(pname: GLenum, params: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glLightModelxv(pname, params) }
}

pub unsafe extern "C" fn glPointSizexOES(size: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glPointSizex(size) }
}

pub unsafe extern "C" fn glPointParameterxOES(pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glPointParameterx(pname, param) }
}

pub unsafe extern "C" fn glPointParameterxvOES(pname: GLenum, params: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glPointParameterxv(pname, params) }
}

pub unsafe extern "C" fn glLineWidthxOES(width: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glLineWidthx(width) }
}

pub unsafe extern "C" fn glPolygonOffsetxOES(factor: GLfixed, units: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glPolygonOffsetx(factor, units) }
}

pub unsafe extern "C" fn glFogxOES(pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glFogx(pname, param) }
}

pub unsafe extern "C" fn glFogxvOES(pname: GLenum, params: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glFogxv(pname, params) }
}

pub unsafe extern "C" fn glTexParameterxOES(target: GLenum, pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glTexParameterx(target, pname, param) }
}

pub unsafe extern "C" fn glTexParameterxvOES(
    target: GLenum,
    pname: GLenum,
    params: *const GLfixed,
) {
    // SAFETY: the contract is the same.
    unsafe { glTexParameterxv(target, pname, params) }
}

pub unsafe extern "C" fn glGetTexParameterxvOES(
    target: GLenum,
    pname: GLenum,
    params: *mut GLfixed,
) {
    // SAFETY: the contract is the same.
    unsafe { glGetTexParameterxv(target, pname, params) }
}

pub unsafe extern "C" fn glTexEnvxOES(target: GLenum, pname: GLenum, param: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glTexEnvx(target, pname, param) }
}

pub unsafe extern "C" fn glTexEnvxvOES(target: GLenum, pname: GLenum, params: *const GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glTexEnvxv(target, pname, params) }
}

pub unsafe extern "C" fn glGetTexEnvxvOES(target: GLenum, pname: GLenum, params: *mut GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glGetTexEnvxv(target, pname, params) }
}

pub unsafe extern "C" fn glSampleCoveragexOES(value: GLclampx, invert: GLboolean) {
    // SAFETY: the contract is the same.
    unsafe { glSampleCoveragex(value, invert) }
}

pub unsafe extern "C" fn glAlphaFuncxOES(func: GLenum, reference: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glAlphaFuncx(func, reference) }
}

pub unsafe extern "C" fn glClearColorxOES(
    red: GLfixed,
    green: GLfixed,
    blue: GLfixed,
    alpha: GLfixed,
) {
    // SAFETY: the contract is the same.
    unsafe { glClearColorx(red, green, blue, alpha) }
}

pub unsafe extern "C" fn glClearDepthxOES(depth: GLfixed) {
    // SAFETY: the contract is the same.
    unsafe { glClearDepthx(depth) }
}
