//! Entry points by name.

use std::ffi::{CStr, c_char, c_void};

use super::call::*;
use super::config::*;
use super::context::*;
use super::display::*;
use super::extensions::fence_sync::*;
use super::extensions::image_base::*;
use super::extensions::platform_base::*;
use super::extensions::swap_with_damage::*;
use super::image::*;
use super::surface::*;
use super::sync::*;
use crate::api::forward::trampoline_to;
use crate::api::gl;
use crate::egl::fallback::System;
use crate::egl::{EGLProc, Handle, binding};

fn proc_address(name: &[u8]) -> Option<*const c_void> {
    include!(concat!(env!("OUT_DIR"), "/egl_addresses.rs"))
}

fn system_address(name: &[u8]) -> Option<*const c_void> {
    // An ES 1 program that probes for extensions is no reason to load the system's GL.
    let is_on_kerf = binding::handles().context != Handle::NONE;
    let system = if is_on_kerf { System::loaded() } else { System::load().ok() }?;
    let function = system.function(str::from_utf8(name).ok()?)?;
    if name.starts_with(b"egl") { trampoline_to(function) } else { Some(function) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetProcAddress(procname: *const c_char) -> EGLProc {
    let address = call("eglGetProcAddress", || {
        // SAFETY: the program passes a C string.
        let name = (!procname.is_null()).then(|| unsafe { CStr::from_ptr(procname) }.to_bytes());
        let sources = [gl::proc_address, proc_address, system_address];
        Ok(name.and_then(|name| sources.iter().find_map(|source| source(name))))
    });
    // SAFETY: it is the address of a function, which the program casts to its type before a call.
    address.flatten().map(|address| unsafe { std::mem::transmute::<*const c_void, _>(address) })
}
