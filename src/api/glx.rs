//! Kerf has no GLX, but `kerf-run` names it as the first vendor that libglvnd's `libGLX` tries.
//!
//! That is the only way to learn that a program uses GLX. Kerf tells the user and declines, and
//! `libGLX` goes on to the real vendor. Under `--exclusive` it accepts, and has nothing to offer.

use std::ffi::{CStr, c_char, c_int, c_void};

use super::guard;
use crate::egl::fallback::{self, REFUSED};
use crate::options::Fallback;

const ABI_MAJOR_VERSION: u32 = 1;
const GLX_NO_EXTENSION: c_int = 3;

/// The start of `__GLXapiImports`. The rest is optional, and comes zeroed.
#[repr(C)]
pub struct Imports {
    is_screen_supported: extern "C" fn() -> c_int,
    proc_address: unsafe extern "C" fn(*const c_char) -> *const c_void,
    dispatch_address: extern "C" fn() -> usize,
    set_dispatch_index: extern "C" fn() -> usize,
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn __glx_Main(
    version: u32,
    _exports: *const c_void,
    _vendor: *const c_void,
    imports: *mut Imports,
) -> c_int {
    guard::catch("__glx_Main", 0, || {
        let refuses =
            fallback::mode() == Some(Fallback::Refuse) && version >> 16 == ABI_MAJOR_VERSION;
        fallback::announce("GLX", if refuses { Err(REFUSED) } else { Ok(()) });
        if refuses {
            let own = Imports {
                is_screen_supported: yes,
                proc_address,
                dispatch_address: nothing,
                set_dispatch_index: nothing,
            };
            // SAFETY: `libGLX` passes its table.
            unsafe { imports.write(own) };
        }
        refuses.into()
    })
}

// A C function may ignore its arguments.

extern "C" fn yes() -> c_int {
    1
}

extern "C" fn nothing() -> usize {
    0
}

extern "C" fn no_extension() -> c_int {
    GLX_NO_EXTENSION
}

extern "C" fn empty_string() -> *const c_char {
    c"".as_ptr()
}

extern "C" fn get_no_configs(_: usize, _: c_int, count: Option<&mut c_int>) -> usize {
    count.into_iter().for_each(|count| *count = 0);
    0
}

extern "C" fn choose_no_configs(_: usize, _: c_int, _: usize, count: Option<&mut c_int>) -> usize {
    get_no_configs(0, 0, count)
}

unsafe extern "C" fn proc_address(name: *const c_char) -> *const c_void {
    // SAFETY: `libGLX` passes a C string.
    match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"glXGetFBConfigs" => get_no_configs as _,
        b"glXChooseFBConfig" => choose_no_configs as _,
        b"glXGetConfig" | b"glXGetFBConfigAttrib" => no_extension as _,
        name if name.starts_with(b"glX") && name.ends_with(b"String") => empty_string as _,
        name if name.starts_with(b"glX") => nothing as _,
        _ => std::ptr::null(),
    }
}
