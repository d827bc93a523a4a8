//! `GL_EXT_map_buffer_range`.

use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glMapBufferRangeEXT(
    target: GLenum,
    offset: GLintptr,
    length: GLsizeiptr,
    access: GLbitfield,
) -> *mut GLvoid {
    call(|gl| gl.map_buffer_range(target, offset, length, access))
}

pub unsafe extern "C" fn glFlushMappedBufferRangeEXT(
    target: GLenum,
    offset: GLintptr,
    length: GLsizeiptr,
) {
    call(|gl| gl.flush_mapped_range(target, offset, length));
}
