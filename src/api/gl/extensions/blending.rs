//! `GL_OES_blend_subtract`, `GL_OES_blend_equation_separate` and `GL_OES_blend_func_separate`.

use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glBlendEquationOES(mode: GLenum) {
    call(|gl| gl.set_blend_equation(mode, mode));
}

pub unsafe extern "C" fn glBlendEquationSeparateOES(rgb: GLenum, alpha: GLenum) {
    call(|gl| gl.set_blend_equation(rgb, alpha));
}

pub unsafe extern "C" fn glBlendFuncSeparateOES(
    src_rgb: GLenum,
    dst_rgb: GLenum,
    src_alpha: GLenum,
    dst_alpha: GLenum,
) {
    call(|gl| gl.set_blend_func([src_rgb, dst_rgb], [src_alpha, dst_alpha]));
}
