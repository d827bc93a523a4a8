//! `GL_OES_vertex_array_object`.

use crate::api::gl::arguments::{slice, slice_mut};
use crate::api::gl::dispatch::{apply, call};
use crate::gl::*;

pub unsafe extern "C" fn glGenVertexArraysOES(n: GLsizei, arrays: *mut GLuint) {
    // SAFETY: `arrays` has room for `n` names.
    unsafe { call(|gl| gl.gen_vertex_arrays(slice_mut("n", n, arrays)?)) }
}

pub unsafe extern "C" fn glDeleteVertexArraysOES(n: GLsizei, arrays: *const GLuint) {
    // SAFETY: `arrays` holds `n` names.
    unsafe { call(|gl| slice("n", n, arrays).map(|names| gl.delete_vertex_arrays(names))) }
}

pub unsafe extern "C" fn glIsVertexArrayOES(array: GLuint) -> GLboolean {
    apply(|gl| gl.is_vertex_array(array).into())
}

pub unsafe extern "C" fn glBindVertexArrayOES(array: GLuint) {
    call(|gl| gl.bind_vertex_array(array));
}
