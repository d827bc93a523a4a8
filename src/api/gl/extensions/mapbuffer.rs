//! `GL_OES_mapbuffer`.

use crate::api::gl::arguments::write;
use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glMapBufferOES(target: GLenum, access: GLenum) -> *mut GLvoid {
    call(|gl| gl.map_buffer(target, access))
}

pub unsafe extern "C" fn glUnmapBufferOES(target: GLenum) -> GLboolean {
    call(|gl| gl.unmap_buffer(target).map(|()| true.into()))
}

pub unsafe extern "C" fn glGetBufferPointervOES(
    target: GLenum,
    pname: GLenum,
    params: *mut *mut GLvoid,
) {
    // SAFETY: `params` has room for a pointer.
    unsafe { call(|gl| write("params", params, [gl.get_buffer_pointer(target, pname)?])) }
}
