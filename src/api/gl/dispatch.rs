//! Takes a GL call to the current context, and its error to that context's flag.

#![forbid(unsafe_code)]

use std::any::type_name;

use crate::fault;
use crate::float_env::DefaultFloatEnv;
use crate::state::{Context, ErrorCode, Result, current};

/// Runs a command that may fail. With no context, or after an error, it returns zero or null.
#[inline(always)]
pub fn call<R: Default, F: FnOnce(&mut Context) -> Result<R>>(command: F) -> R {
    let _float_env = DefaultFloatEnv::enter();
    run_guarded(type_name::<F>(), command)
}

/// Runs a command that cannot fail.
#[inline(always)]
pub fn apply<R: Default, F: FnOnce(&mut Context) -> R>(command: F) -> R {
    let _float_env = DefaultFloatEnv::enter();
    run_guarded(type_name::<F>(), |gl| Ok(command(gl)))
}

/// As [`call`], for a frequent command that does no floating-point arithmetic and leaves the
/// renderer alone. On an AMD EPYC, reading the host's modes was over half the cost of such a call.
#[inline(always)]
pub fn store<F: FnOnce(&mut Context) -> Result>(command: F) {
    run_guarded(type_name::<F>(), command)
}

#[inline(always)]
fn run_guarded<R: Default>(
    closure: &'static str,
    command: impl FnOnce(&mut Context) -> Result<R>,
) -> R {
    let guarded = |gl: &mut Context| {
        let body =
            || command(gl).map_err(|error| gl.record_error(entry_point(closure), &error)).ok();
        fault::intercept(|| entry_point(closure), body).unwrap_or_else(|| {
            // The one error after which the specification leaves the state undefined.
            gl.raise(ErrorCode::OutOfMemory);
            None
        })
    };
    current::with(guarded).flatten().unwrap_or_default()
}

/// The function in the name of a closure's type, so that no entry point has to name itself.
#[cold]
fn entry_point(closure: &str) -> &str {
    closure.rsplit("::").find(|part| !part.starts_with('{')).unwrap_or(closure)
}
