//! Simple queries and strings (section 6.1).

use super::arguments::{write, write_query};
use super::dispatch::call;
use crate::gl::*;
use crate::state::Fixed;

pub unsafe extern "C" fn glGetBooleanv(pname: GLenum, params: *mut GLboolean) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get(pname)?)) }
}

pub unsafe extern "C" fn glGetIntegerv(pname: GLenum, params: *mut GLint) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get(pname)?)) }
}

pub unsafe extern "C" fn glGetFixedv(pname: GLenum, params: *mut GLfixed) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params.cast::<Fixed>(), gl.get(pname)?)) }
}

pub unsafe extern "C" fn glGetFloatv(pname: GLenum, params: *mut GLfloat) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get(pname)?)) }
}

pub unsafe extern "C" fn glIsEnabled(cap: GLenum) -> GLboolean {
    call(|gl| gl.is_enabled(cap).map(GLboolean::from))
}

pub unsafe extern "C" fn glGetPointerv(pname: GLenum, params: *mut *mut GLvoid) {
    // SAFETY: `params` has room for a pointer.
    unsafe { call(|gl| write("params", params, [gl.get_pointer(pname)?])) }
}

pub unsafe extern "C" fn glGetString(name: GLenum) -> *const GLubyte {
    call(|gl| gl.string(name).map(|text| text.as_ptr().cast()))
}
