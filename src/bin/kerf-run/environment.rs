//! The variables through which a program and its children get Kerf.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{LIBRARIES, search_path};

/// libglvnd tries this vendor first, at the program's first use of GLX.
const FIRST_GLX_VENDOR: &str = "__GLX_FORCE_VENDOR_LIBRARY_0";

pub fn set(name: &str, value: impl AsRef<OsStr>) {
    // SAFETY: this process has one thread.
    unsafe { env::set_var(name, value) };
}

fn get(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

fn set_default(name: &str, value: &str) {
    set(name, get(name).unwrap_or(value.into()));
}

fn set_list<const N: usize>(name: &str, parts: [Option<OsString>; N]) {
    set(name, parts.into_iter().flatten().collect::<Vec<_>>().join(":".as_ref()));
}

/// `folder` is where Kerf goes by the system libraries' names.
pub fn prepare(folder: &Path) {
    // gl4es is a `libGL` with its own GLX, which has to stay between the program and Kerf.
    let has_gl4es = get("LIBGL_ES").is_some();
    if !has_gl4es && needs_preloading() {
        // After the user's own, which hook Kerf. By name, so that whatever a script does to the
        // search path, `dlopen` finds the same library.
        set_list("LD_PRELOAD", [get("LD_PRELOAD"), Some(LIBRARIES.join(":").into())]);
        // AddressSanitizer would abort because its own library does not come first.
        set_list("ASAN_OPTIONS", [Some("verify_asan_link_order=0".into()), get("ASAN_OPTIONS")]);
    }
    if !has_gl4es {
        // Otherwise SDL 2 insists on GLX, and on loading the system's GL, even for OpenGL ES 1.
        set_default("SDL_VIDEO_X11_FORCE_EGL", "1");
        // Debian's `eglretrace` would ask GLX even for OpenGL ES 1.
        set_default("WAFFLE_PLATFORM", waffle_platform());
    }
    // The loader passes over libraries of the other width, so each process finds its own.
    let lib32 = folder.ancestors().nth(2).map(|prefix| prefix.join("lib32/kerf"));
    let lib32 = lib32.filter(|lib32| lib32.is_dir()).map(OsString::from);
    set_list("LD_LIBRARY_PATH", [Some(folder.into()), lib32, get("LD_LIBRARY_PATH")]);
    set_default("KERF_FALLBACK", "system");
    if get("KERF_FALLBACK").is_some_and(|mode| mode == "refuse") {
        set(FIRST_GLX_VENDOR, "kerf");
    } else if get("__GLX_VENDOR_LIBRARY_NAME").is_none() {
        set_default(FIRST_GLX_VENDOR, "kerf");
    }
}

fn waffle_platform() -> &'static str {
    match (get("DISPLAY"), get("WAYLAND_DISPLAY")) {
        (Some(_), _) => "x11_egl",
        (None, Some(_)) => "wayland",
        (None, None) => "surfaceless_egl",
    }
}

/// Whether only preloading can bring a call to Kerf that the program links to `libGLESv2` or
/// `libGL` for. Otherwise Kerf gets it from libglvnd, unless a driver backend needs that itself.
fn needs_preloading() -> bool {
    let first_es2 = || {
        search_path::candidates(&["libGLESv2.so.2"])
            .into_iter()
            .find_map(|path| File::open(path).ok())
    };
    get("KERF_BACKEND").is_some_and(|backend| backend == "gles1" || backend == "gles2")
        || first_es2().is_some_and(|library| !is_of_glvnd(library))
}

/// The names of the libraries that one needs are near its start.
fn is_of_glvnd(library: File) -> bool {
    const NAME: &[u8] = b"libGLdispatch.so";
    let mut start = Vec::with_capacity(1 << 16);
    _ = library.take(1 << 16).read_to_end(&mut start);
    start.windows(NAME.len()).any(|bytes| bytes == NAME)
}
