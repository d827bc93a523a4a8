//! What the entry points share: the thread's error, attribute lists and results.

use std::cell::Cell;

use crate::api::guard;
use crate::egl::*;
use crate::options::Options;

thread_local! {
    static LAST_ERROR: Cell<EGLint> = const { Cell::new(EGL_SUCCESS) };
}

/// Runs `body` behind the panic guard, and explains its failure under `KERF_LOG=errors`.
#[inline(always)]
pub fn attempt<R>(name: &str, body: impl FnOnce() -> Result<R>) -> Result<R> {
    let logged = || {
        // Programs call `exit` from signal handlers, and clean up in `atexit`. That must neither
        // free what the interrupted call is using nor wait for its locks.
        let why = "another call is under way on this thread";
        require(!binding::is_in_use(), EGL_BAD_ACCESS, why).and_then(|()| body()).inspect_err(
            |error| {
                // Read afresh, because many calls fail before there is a display to hold the options.
                if Options::from_environment().is_ok_and(|options| options.log_errors) {
                    crate::fault::log(format_args!("{name}: {}", error.why));
                }
            },
        )
    };
    guard::catch(name, Err(error(EGL_BAD_ALLOC, "internal error")), logged)
}

/// Runs an entry point, and leaves its outcome for `eglGetError`.
#[inline(always)]
pub fn call<R>(name: &str, body: impl FnOnce() -> Result<R>) -> Option<R> {
    let outcome = attempt(name, body);
    set_error(outcome.as_ref().map_or_else(|error| error.code, |_| EGL_SUCCESS));
    outcome.ok()
}

pub fn set_error(code: EGLint) {
    LAST_ERROR.set(code);
}

#[inline(always)]
pub fn boolean(name: &str, body: impl FnOnce() -> Result<()>) -> EGLBoolean {
    call(name, body).is_some().into()
}

#[inline(always)]
pub fn handle(name: &str, body: impl FnOnce() -> Result<Handle>) -> *mut std::ffi::c_void {
    call(name, body).unwrap_or(Handle::NONE).pointer()
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetError() -> EGLint {
    LAST_ERROR.replace(EGL_SUCCESS)
}

/// Reads a list of `EGLint` or of `EGLAttrib`. No attribute of Kerf's needs more than 32 bits.
///
/// # Safety
/// `list` is null, or holds pairs up to an `EGL_NONE`.
pub unsafe fn attributes<T: Copy + TryInto<EGLint>>(
    list: *const T,
) -> Result<Vec<(EGLint, EGLint)>> {
    let entry = |index| {
        // SAFETY: no entry past the `EGL_NONE` is asked for.
        let entry = unsafe { list.add(index).read_unaligned() };
        entry.try_into().or(Err(error(EGL_BAD_ATTRIBUTE, "an attribute is out of range")))
    };
    let mut pairs = Vec::new();
    while !list.is_null() && entry(2 * pairs.len())? != EGL_NONE {
        pairs.push((entry(2 * pairs.len())?, entry(2 * pairs.len() + 1)?));
    }
    Ok(pairs)
}

/// Stores a result.
///
/// # Safety
/// `out` is null or writable.
pub unsafe fn put<T>(out: *mut T, value: T) -> Result<()> {
    require(!out.is_null(), EGL_BAD_PARAMETER, "the pointer for the result is null")?;
    // SAFETY: it is not null, so it is writable.
    unsafe { out.write_unaligned(value) };
    Ok(())
}
