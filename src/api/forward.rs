//! Passes a call on to the system's GL. `egl/fallback/` decides which calls those are.

use std::ffi::c_void;
use std::sync::OnceLock;

use super::egl::call::set_error;
use crate::egl::fallback::{self, System};
use crate::egl::*;

/// Calls the function at an address, which must have the prototype of the one that is named.
macro_rules! call_as {
    (@type $argument:ident) => { _ };
    ($address:expr, $name:ident($($argument:ident),*)) => {{
        let model: unsafe extern "C" fn($($crate::api::forward::call_as!(@type $argument)),*) -> _ =
            $name;
        $crate::api::forward::cast_like(model, $address)($($argument),*)
    }};
}

/// # Safety
/// `F` is a function pointer, and `address` is that of such a function.
pub unsafe fn cast_like<F: Copy>(_model: F, address: *const c_void) -> F {
    // SAFETY: as the caller promises.
    unsafe { std::mem::transmute_copy(&address) }
}

/// Calls the system's EGL function of this name, and keeps its error for `eglGetError`.
macro_rules! on_system {
    ($name:ident($($argument:ident),*)) => {
        // SAFETY: the system's function has the prototype of Kerf's, and the program vouches for
        // the arguments.
        $crate::api::forward::with_function(stringify!($name), |address| unsafe {
            $crate::api::forward::call_as!(address, $name($($argument),*))
        })
    };
}

/// Returns the system's answer from an EGL entry point, if the call is the system's:
///
/// - `by display`: if the display is of a platform that Kerf lacks.
/// - `by current`: then too, and if the current context is the system's.
/// - `by` an argument: then too, and if that object is the system's.
macro_rules! forward {
    ($name:ident($dpy:ident $(, $argument:ident)*) by display) => {
        if $crate::egl::fallback::is_system($dpy) {
            return $crate::api::forward::on_system!($name($dpy $(, $argument)*));
        }
    };
    ($name:ident($dpy:ident $(, $argument:ident)*) by current) => {
        if let Some([$dpy, _]) = $crate::api::forward::translate($dpy, std::ptr::null_mut()) {
            return $crate::api::forward::on_system!($name($dpy $(, $argument)*));
        }
    };
    ($name:ident($dpy:ident $(, $argument:ident)*) by $object:ident) => {
        if let Some([$dpy, $object]) = $crate::api::forward::translate($dpy, $object) {
            return $crate::api::forward::on_system!($name($dpy $(, $argument)*));
        }
    };
}

pub(super) use {call_as, forward, on_system};

pub fn translate(dpy: EGLDisplay, object: *mut c_void) -> Option<[*mut c_void; 2]> {
    fallback::translate(dpy.into(), object.into()).map(|handles| handles.map(Handle::pointer))
}

pub fn with_function<R: Default>(name: &str, call: impl FnOnce(*const c_void) -> R) -> R {
    match System::loaded().and_then(|system| Some((system, system.function(name)?))) {
        Some((system, address)) => {
            let answer = call(address);
            set_error(system.take_error());
            answer
        }
        None => {
            set_error(EGL_BAD_DISPLAY);
            R::default()
        }
    }
}

/// Stands for any function of an EGL extension. They take a display and an object first, or no
/// handle that needs translating; all their arguments are integers or pointers, in at most eight
/// words; and a C function ignores any words after its own.
type Extension =
    unsafe extern "C" fn(usize, usize, usize, usize, usize, usize, usize, usize) -> u64;

/// The system's function behind each [`trampoline`]. No driver has as many as this.
static EXTENSIONS: [OnceLock<usize>; 128] = [const { OnceLock::new() }; 128];

unsafe extern "C" fn trampoline<const ROW: usize, const COLUMN: usize>(
    dpy: usize,
    object: usize,
    c: usize,
    d: usize,
    e: usize,
    f: usize,
    g: usize,
    h: usize,
) -> u64 {
    // SAFETY: the program passes the arguments of the function in this slot.
    unsafe { call_extension(ROW * 16 + COLUMN, [dpy, object, c, d, e, f, g, h]) }
}

/// # Safety
/// `words` starts with the arguments of the function in the slot.
#[inline(never)]
unsafe fn call_extension(slot: usize, words: [usize; 8]) -> u64 {
    let (Some(system), Some(&address)) = (System::loaded(), EXTENSIONS[slot].get()) else {
        return 0;
    };
    let [dpy, object, c, d, e, f, g, h] = words;
    let [dpy, object] =
        fallback::translate_arguments(dpy.into(), object.into()).map(Handle::address);
    // SAFETY: see `Extension`.
    let answer =
        unsafe { std::mem::transmute::<usize, Extension>(address)(dpy, object, c, d, e, f, g, h) };
    set_error(system.take_error());
    answer
}

/// A function that translates the handles for one that only the system's EGL has, and calls it.
pub fn trampoline_to(function: *const c_void) -> Option<*const c_void> {
    macro_rules! rows {
        ($($row:literal)*) => { [$(rows!($row: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)),*] };
        ($row:literal: $($column:literal)*) => { [$(trampoline::<$row, $column>),*] };
    }
    static TRAMPOLINES: [[Extension; 16]; 8] = rows!(0 1 2 3 4 5 6 7);

    let address = function.expose_provenance();
    let slot = EXTENSIONS.iter().position(|slot| *slot.get_or_init(|| address) == address)?;
    Some(TRAMPOLINES.as_flattened()[slot] as *const c_void)
}
