//! `GL_OES_query_matrix`.

use crate::api::gl::arguments::write;
use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glQueryMatrixxOES(
    mantissa: *mut GLfixed,
    exponent: *mut GLint,
) -> GLbitfield {
    // SAFETY: `mantissa` and `exponent` have room for 16 numbers each.
    unsafe {
        call(|gl| {
            let (mantissas, exponents, invalid) = gl.query_matrix();
            write("mantissa", mantissa, mantissas)?;
            write("exponent", exponent, exponents)?;
            Ok(invalid)
        })
    }
}
