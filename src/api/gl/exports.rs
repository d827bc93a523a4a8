//! The exported `gl*` symbols, which `build.rs` writes: one for each entry point in this folder.
//!
//! Under `kerf-run` a program's `glClear` may be Kerf's while its context is the system's. So each
//! export calls the entry point only if Kerf has a context, or nobody else can take the call.

use std::ffi::c_void;

use crate::api::forward::call_as;
use crate::egl::fallback::gl::Forwarder;
use crate::egl::fallback::is_known_off;
use crate::gl::*;
use crate::state::current;

macro_rules! route {
    ($name:ident($($argument:ident: $kind:ty),* $(,)?) $(-> $result:ty)?) => {{
        // A function of its own, so that the export is a test and a jump.
        #[inline(never)]
        #[allow(clippy::too_many_arguments, reason = "the standard's prototypes")]
        unsafe extern "C" fn by_context($($argument: $kind),*) $(-> $result)? {
            static FORWARDER: Forwarder = Forwarder::new(concat!(stringify!($name), "\0"));
            // SAFETY: both have this prototype, and the program vouches for the arguments.
            unsafe {
                if !current::is_set() && let Some(forwarded) = FORWARDER.begin() {
                    call_as!(forwarded.address, $name($($argument),*))
                } else {
                    super::$name($($argument),*)
                }
            }
        }
        crate::fault::realign_stack();
        let function = if is_known_off() { super::$name } else { by_context };
        // SAFETY: the program vouches for the arguments.
        unsafe { function($($argument),*) }
    }};
}

include!(concat!(env!("OUT_DIR"), "/gl_exports.rs"));

/// The address of a GL function, for `eglGetProcAddress`.
pub fn proc_address(name: &[u8]) -> Option<*const c_void> {
    include!(concat!(env!("OUT_DIR"), "/gl_addresses.rs"))
}
