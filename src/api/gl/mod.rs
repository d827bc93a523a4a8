//! The entry points of OpenGL ES 1.1. They convert arguments and hold no logic.
//!
//! Each is safe to call with any values, provided that a pointer into the program's memory is null
//! or covers as much as the call's other arguments say. [`exports`] gives them their symbols.

#![allow(non_snake_case, reason = "the standard's names")]

mod arguments;
mod buffers;
mod dispatch;
mod exports;
mod extensions;
mod fragments;
mod images;
mod lighting;
mod queries;
mod rasterization;
#[cfg(test)]
mod tests;
mod textures;
mod transform;
mod vertices;
mod whole_context;

use std::ffi::{CStr, c_char, c_void};

use self::buffers::*;
pub use self::exports::proc_address;
use self::extensions::*;
use self::fragments::*;
use self::images::*;
use self::lighting::*;
use self::queries::*;
use self::rasterization::*;
use self::textures::*;
use self::transform::*;
use self::vertices::*;
use self::whole_context::*;

/// [`proc_address`] in the form that libglvnd takes.
pub unsafe extern "C" fn look_up(name: *const c_char, _: *mut c_void) -> *const c_void {
    // SAFETY: libglvnd passes a C string.
    proc_address(unsafe { CStr::from_ptr(name) }.to_bytes()).unwrap_or_default()
}
