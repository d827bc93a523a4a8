//! Finds the system's function for a GL call that reaches Kerf while Kerf has no current context.
//!
//! A program gets `glClear` from the first library that has it. That may be Kerf, under the name
//! `libEGL.so.1`, although the context is the system's, from EGL or from GLX.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::sync::atomic::{AtomicPtr, Ordering};

use super::{System, contexts, glvnd, mode, unless_kerf};
use crate::egl::system::ResidentLibrary;

thread_local! {
    /// How many forwarded calls are under way.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// Where calls of one GL function go.
pub struct Forwarder {
    /// With a NUL at its end.
    name: &'static str,
    /// The function that Kerf's hides. It may be a layer such as gl4es, which calls Kerf again.
    hidden: AtomicPtr<c_void>,
    /// The driver's, for that second call. A third is dropped.
    driver: AtomicPtr<c_void>,
}

/// A forwarded call that is under way.
pub struct Forwarded {
    pub address: *const c_void,
}

impl Drop for Forwarded {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}

impl Forwarder {
    pub const fn new(name: &'static str) -> Self {
        let null = std::ptr::null_mut();
        Self { name, hidden: AtomicPtr::new(null), driver: AtomicPtr::new(null) }
    }

    /// `None` if the call has nowhere to go.
    #[cold]
    pub fn begin(&self) -> Option<Forwarded> {
        mode()?;
        let name = || CStr::from_bytes_with_nul(self.name.as_bytes()).ok();
        let driver = || cached(&self.driver, || driver_function(name()?));
        let address = match DEPTH.get() {
            0 => cached(&self.hidden, || hidden_function(name()?).or_else(driver)),
            1 => driver(),
            _ => None,
        }?;
        DEPTH.set(DEPTH.get() + 1);
        Some(Forwarded { address })
    }
}

fn cached(
    cache: &AtomicPtr<c_void>,
    find: impl FnOnce() -> Option<*const c_void>,
) -> Option<*const c_void> {
    match cache.load(Ordering::Acquire) {
        known if !known.is_null() => Some(known),
        _ => find().inspect(|found| cache.store(found.cast_mut(), Ordering::Release)),
    }
}

fn hidden_function(name: &CStr) -> Option<*const c_void> {
    // SAFETY: the name is a C string.
    unless_kerf(unsafe { libc::dlsym(libc::RTLD_NEXT, name.as_ptr()) })
}

fn driver_function(name: &CStr) -> Option<*const c_void> {
    let Some(system) = System::loaded().filter(|_| contexts::system_is_current()) else {
        return glvnd::function_of_other_context(name);
    };
    let name = name.to_str().ok()?;
    if system.egl.has_extension(0, "EGL_KHR_client_get_all_proc_addresses")
        && let Some(function) = system.function(name)
    {
        return Some(function);
    }
    // Before EGL 1.5, `eglGetProcAddress` need not know core functions.
    let es2 = || ResidentLibrary::search(&["libGLESv2.so.2", "libGLESv2.so"]);
    unless_kerf(system.egl.library.address(name))
        .or_else(|| unless_kerf(es2()?.address(name)))
        .or_else(|| system.function(name))
}
