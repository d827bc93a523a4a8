//! `GL_EXT_texture_storage`. Its other entry points are for targets that ES 1.1 does not have.

use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glTexStorage2DEXT(
    target: GLenum,
    levels: GLsizei,
    internal_format: GLenum,
    width: GLsizei,
    height: GLsizei,
) {
    call(|gl| gl.tex_storage(target, levels, internal_format, [width, height]));
}
