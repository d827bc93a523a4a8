//! Finds the driver's GL functions.

#![forbid(unsafe_code)]

use std::ffi::c_void;

use super::connection::Connection;
use crate::backend::driver::Api;
use crate::egl::system::{ResidentLibrary, folder_of};

/// Before EGL 1.5, `eglGetProcAddress` need not know core functions. They are then looked up in the
/// GL library that lies beside the driver's EGL.
pub fn gl_loader(connection: &Connection) -> impl Fn(&str) -> *const c_void {
    let Connection { egl, display, api, .. } = connection;
    let names = match api {
        _ if egl.has_extension(*display, "EGL_KHR_get_all_proc_addresses") => &[][..],
        Api::Es1 => &["libGLESv1_CM.so.1", "libGLESv1_CM.so"],
        _ => &["libGLESv2.so.2", "libGLESv2.so"],
    };
    let folder = folder_of(egl.library.address("eglGetError")).unwrap_or_default();
    let mut libraries = names.iter().flat_map(|name| ResidentLibrary::open(&folder.join(name)));
    let library = libraries.find(|library| !library.is_kerf());
    move |name| {
        let exported = library.as_ref().map(|library| library.address(name));
        exported.filter(|address| !address.is_null()).unwrap_or_else(|| egl.proc_address(name))
    }
}
