//! Buffer objects (section 2.9).

use super::arguments::{slice, slice_mut, write_query};
use super::dispatch::{apply, call, store};
use crate::gl::*;
use crate::memory::ClientBytes;

pub unsafe extern "C" fn glGenBuffers(n: GLsizei, buffers: *mut GLuint) {
    // SAFETY: `buffers` has room for `n` names.
    unsafe { call(|gl| gl.gen_buffers(slice_mut("n", n, buffers)?)) }
}

pub unsafe extern "C" fn glDeleteBuffers(n: GLsizei, buffers: *const GLuint) {
    // SAFETY: `buffers` holds `n` names.
    unsafe { call(|gl| slice("n", n, buffers).map(|names| gl.delete_buffers(names))) }
}

pub unsafe extern "C" fn glIsBuffer(buffer: GLuint) -> GLboolean {
    apply(|gl| gl.is_buffer(buffer).into())
}

pub unsafe extern "C" fn glBindBuffer(target: GLenum, buffer: GLuint) {
    store(|gl| gl.bind_buffer(target, buffer));
}

pub unsafe extern "C" fn glBufferData(
    target: GLenum,
    size: GLsizeiptr,
    data: *const GLvoid,
    usage: GLenum,
) {
    // SAFETY: `data` is null or holds `size` bytes.
    unsafe {
        call(|gl| gl.buffer_data(target, size, ClientBytes::new(data, size.max(0) as usize), usage))
    }
}

pub unsafe extern "C" fn glBufferSubData(
    target: GLenum,
    offset: GLintptr,
    size: GLsizeiptr,
    data: *const GLvoid,
) {
    // SAFETY: `data` is null or holds `size` bytes.
    unsafe {
        call(|gl| {
            gl.buffer_sub_data(target, offset, size, ClientBytes::new(data, size.max(0) as usize))
        })
    }
}

pub unsafe extern "C" fn glGetBufferParameteriv(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_buffer_parameter(target, pname)?)) }
}
