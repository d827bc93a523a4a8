//! Per-fragment operations, write masks and clearing (sections 4.1 and 4.2).

use super::arguments::fixed;
use super::dispatch::{apply, call};
use crate::gl::*;

pub unsafe extern "C" fn glScissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei) {
    call(|gl| gl.set_scissor([x, y, width, height]));
}

pub unsafe extern "C" fn glSampleCoverage(value: GLfloat, invert: GLboolean) {
    apply(|gl| gl.set_sample_coverage(value, invert != 0));
}

pub unsafe extern "C" fn glSampleCoveragex(value: GLclampx, invert: GLboolean) {
    apply(|gl| gl.set_sample_coverage(fixed(value), invert != 0));
}

pub unsafe extern "C" fn glAlphaFunc(func: GLenum, reference: GLfloat) {
    call(|gl| gl.set_alpha_func(func, reference));
}

pub unsafe extern "C" fn glAlphaFuncx(func: GLenum, reference: GLfixed) {
    call(|gl| gl.set_alpha_func(func, fixed(reference)));
}

pub unsafe extern "C" fn glStencilFunc(func: GLenum, reference: GLint, mask: GLuint) {
    call(|gl| gl.set_stencil_func(func, reference, mask));
}

pub unsafe extern "C" fn glStencilOp(fail: GLenum, zfail: GLenum, zpass: GLenum) {
    call(|gl| gl.set_stencil_op(fail, zfail, zpass));
}

pub unsafe extern "C" fn glDepthFunc(func: GLenum) {
    call(|gl| gl.set_depth_func(func));
}

pub unsafe extern "C" fn glBlendFunc(sfactor: GLenum, dfactor: GLenum) {
    call(|gl| gl.set_blend_func([sfactor, dfactor], [sfactor, dfactor]));
}

pub unsafe extern "C" fn glLogicOp(opcode: GLenum) {
    call(|gl| gl.set_logic_op(opcode));
}

pub unsafe extern "C" fn glColorMask(
    red: GLboolean,
    green: GLboolean,
    blue: GLboolean,
    alpha: GLboolean,
) {
    apply(|gl| gl.set_color_mask([red, green, blue, alpha].map(|flag| flag != 0)));
}

pub unsafe extern "C" fn glDepthMask(flag: GLboolean) {
    apply(|gl| gl.set_depth_mask(flag != 0));
}

pub unsafe extern "C" fn glStencilMask(mask: GLuint) {
    apply(|gl| gl.set_stencil_mask(mask));
}

pub unsafe extern "C" fn glClear(mask: GLbitfield) {
    call(|gl| gl.clear(mask));
}

pub unsafe extern "C" fn glClearColor(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
    apply(|gl| gl.set_clear_color([red, green, blue, alpha]));
}

pub unsafe extern "C" fn glClearColorx(
    red: GLfixed,
    green: GLfixed,
    blue: GLfixed,
    alpha: GLfixed,
) {
    apply(|gl| gl.set_clear_color([red, green, blue, alpha].map(fixed)));
}

pub unsafe extern "C" fn glClearDepthf(depth: GLfloat) {
    apply(|gl| gl.set_clear_depth(depth));
}

pub unsafe extern "C" fn glClearDepthx(depth: GLfixed) {
    apply(|gl| gl.set_clear_depth(fixed(depth)));
}

pub unsafe extern "C" fn glClearStencil(s: GLint) {
    apply(|gl| gl.set_clear_stencil(s));
}
