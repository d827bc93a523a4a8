//! Finds the driver's GL functions.
//!
//! Before EGL 1.5, `eglGetProcAddress` need not know core functions, and may even give a useless
//! address for one. They are then symbols of the driver's own file, as in `libMali.so`, or of an ES
//! library beside it.

#![forbid(unsafe_code)]

use std::ffi::c_void;
use std::path::{Path, PathBuf};

use super::connection::Connection;
use crate::backend::driver::Api;
use crate::egl::system::{ResidentLibrary, file_of};

fn has_core_of(api: Api, library: &ResidentLibrary) -> bool {
    let only_in_this_api = if api == Api::Es1 { "glAlphaFunc" } else { "glCreateShader" };
    !library.is_kerf() && !library.address(only_in_this_api).is_null()
}

/// The vendor's own names come first, because the usual ones may belong to another driver in the
/// same folder. `libEGL_mali.so.1` gives `libGLESv2_mali.so.2`, and `libbrcmEGL.so` gives
/// `libbrcmGLESv2.so`, which holds ES 1.1 as well.
fn es_libraries_beside(egl: &Path, api: Api) -> Vec<PathBuf> {
    let kinds: &[_] = match api {
        Api::Es1 => &[("GLESv1_CM", ".1"), ("GLES_CM", ".1"), ("GLESv2", ".2")],
        _ => &[("GLESv2", ".2")],
    };
    let name = egl.file_name().unwrap_or_default().to_string_lossy();
    let (stem, own_version) = name.split_once(".so").unwrap_or((&name, ""));
    let mut paths = Vec::new();
    for pattern in [stem, "libEGL"].into_iter().filter(|pattern| pattern.contains("EGL")) {
        for &(kind, version) in kinds {
            let stem = pattern.replacen("EGL", kind, 1);
            paths.extend(
                [version, "", own_version].map(|end| egl.with_file_name(format!("{stem}.so{end}"))),
            );
        }
    }
    paths
}

pub fn gl_loader(connection: &Connection) -> impl Fn(&str) -> *const c_void {
    let Connection { egl, display, api, .. } = connection;
    let knows_all = egl.has_extension(*display, "EGL_KHR_get_all_proc_addresses");
    let own_file = file_of(egl.library.address("eglGetProcAddress")).filter(|_| !knows_all);
    let library = own_file.and_then(|own| {
        let siblings = es_libraries_beside(&own, *api);
        let mut libraries =
            [own].into_iter().chain(siblings).flat_map(|it| ResidentLibrary::open(&it));
        libraries.find(|library| has_core_of(*api, library))
    });
    move |name| {
        let exported = library.as_ref().map(|library| library.address(name));
        exported.filter(|address| !address.is_null()).unwrap_or_else(|| egl.proc_address(name))
    }
}
