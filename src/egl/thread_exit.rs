//! Runs a function when a thread ends, before a driver cleans up after that thread.

use std::ffi::c_void;
use std::sync::OnceLock;

/// Destructors run in the order in which their keys were made, so call this before loading a driver.
pub fn reserve_key() -> Option<libc::pthread_key_t> {
    extern "C" fn at_exit(function: *mut c_void) {
        // SAFETY: the key's only values are those that `call_at_exit` stores.
        let function = unsafe { std::mem::transmute::<*mut c_void, fn()>(function) };
        crate::fault::contain(|| "thread exit", function);
    }

    static KEY: OnceLock<Option<libc::pthread_key_t>> = OnceLock::new();
    *KEY.get_or_init(|| {
        let mut key = 0;
        // SAFETY: `key` is writable, and the library is never unloaded.
        (unsafe { libc::pthread_key_create(&mut key, Some(at_exit)) } == 0).then_some(key)
    })
}

/// Replaces the function that this thread calls when it ends.
pub fn call_at_exit(function: fn()) {
    if let Some(key) = reserve_key() {
        // SAFETY: the key exists.
        unsafe { libc::pthread_setspecific(key, function as *const c_void) };
    }
}
