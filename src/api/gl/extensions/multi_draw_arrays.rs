//! `GL_EXT_multi_draw_arrays`.

use crate::api::gl::arguments::slice;
use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glMultiDrawArraysEXT(
    mode: GLenum,
    first: *const GLint,
    count: *const GLsizei,
    primcount: GLsizei,
) {
    // SAFETY: `first` and `count` hold `primcount` numbers each, as `glDrawArrays` takes them.
    unsafe {
        call(|gl| {
            let mode = gl.draw_mode(mode)?;
            gl.multi_draw_arrays(
                "glMultiDrawArraysEXT",
                mode,
                slice("primcount", primcount, first)?,
                slice("primcount", primcount, count)?,
            )
        })
    }
}

pub unsafe extern "C" fn glMultiDrawElementsEXT(
    mode: GLenum,
    count: *const GLsizei,
    kind: GLenum,
    indices: *const *const GLvoid,
    primcount: GLsizei,
) {
    // SAFETY: `count` and `indices` hold `primcount` items each, as `glDrawElements` takes them.
    unsafe {
        call(|gl| {
            let (mode, kind) = (gl.draw_mode(mode)?, gl.index_type(kind)?);
            let (counts, indices) =
                (slice("primcount", primcount, count)?, slice("primcount", primcount, indices)?);
            gl.multi_draw_elements("glMultiDrawElementsEXT", mode, counts, kind, indices)
        })
    }
}
