//! Entry points by name.

use std::ffi::{CStr, c_char, c_void};

use super::call::*;
use super::config::*;
use super::context::*;
use super::display::*;
use super::extensions::fence_sync::*;
use super::extensions::platform_base::*;
use super::extensions::swap_with_damage::*;
use super::surface::*;
use super::sync::*;
use crate::api::gl;
use crate::egl::EGLProc;

fn proc_address(name: &[u8]) -> Option<*const c_void> {
    include!(concat!(env!("OUT_DIR"), "/egl_addresses.rs"))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetProcAddress(procname: *const c_char) -> EGLProc {
    let address = call("eglGetProcAddress", || {
        // SAFETY: the program passes a C string.
        let name = (!procname.is_null()).then(|| unsafe { CStr::from_ptr(procname) }.to_bytes());
        Ok(name.and_then(|name| gl::proc_address(name).or_else(|| proc_address(name))))
    });
    // SAFETY: it is the address of a function, which the program casts to its type before a call.
    address.flatten().map(|address| unsafe { std::mem::transmute::<*const c_void, _>(address) })
}
