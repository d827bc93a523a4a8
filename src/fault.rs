//! Contains panics, so that a bug in Kerf costs its host one call and one line on standard error.

#![forbid(unsafe_code)]

use std::any::Any;
use std::cell::Cell;
use std::fmt::Arguments;
use std::fs::File;
use std::io::Write;
use std::os::fd::AsFd;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, Once};

use crate::float_env::DefaultFloatEnv;

thread_local! {
    static CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// The name of Kerf's own threads, whose panics are passed on to the call that they work for.
pub const HELPER_NAME: &str = "kerf";

/// Where the latest contained panic began, on whichever thread. It is never waited for.
static PANIC_SITE: Mutex<Option<String>> = Mutex::new(None);

/// Writes one line to standard error, and carries on if that fails.
#[cold]
pub fn log(message: Arguments) {
    let (line, mut stderr) = (format!("kerf: {message}\n"), std::io::stderr());
    // A copy of the descriptor avoids Rust's lock, which a forked child may find held for ever.
    let _ = match stderr.as_fd().try_clone_to_owned() {
        Ok(copy) => File::from(copy).write_all(line.as_bytes()),
        Err(_) => stderr.write_all(line.as_bytes()),
    };
}

/// Silences Rust's own report of the panics that [`contain`] reports. Others are left alone.
///
/// `is_intercepted` tells whether the thread is within a bare [`intercept`].
pub fn install_hook(is_intercepted: fn() -> bool) {
    static INSTALL: Once = Once::new();
    // A fuzzer's hook aborts, so that no panic is hidden from it.
    if cfg!(fuzzing) || std::thread::panicking() {
        return;
    }
    INSTALL.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let is_helper = || std::thread::current().name() == Some(HELPER_NAME);
            if !(CONTAINED.get() || is_intercepted() || is_helper()) {
                previous(info);
            } else if let Ok(mut site) = PANIC_SITE.try_lock() {
                *site = info.location().map(ToString::to_string);
            }
        }));
    });
}

/// Runs `body` in the default floating-point environment. Returns `None` if it panicked.
#[inline(always)]
pub fn contain<'a, R>(name: impl FnOnce() -> &'a str, body: impl FnOnce() -> R) -> Option<R> {
    let _float_env = DefaultFloatEnv::enter();
    let outer = CONTAINED.replace(true);
    let outcome = intercept(name, body);
    CONTAINED.set(outer);
    outcome
}

/// The part of [`contain`] that costs nothing until there is a panic.
#[inline(always)]
pub fn intercept<'a, R>(name: impl FnOnce() -> &'a str, body: impl FnOnce() -> R) -> Option<R> {
    realign_stack();
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(|payload| report(name(), payload)).ok()
}

/// Old 32-bit x86 programs align the stack to 4 bytes, and SSE code faults unless it is 16.
///
/// A local with a greater alignment than the ABI's makes the function that this is inlined into
/// align its own frame. So whatever lies between an export and here is inlined too.
#[inline(always)]
pub fn realign_stack() {
    #[repr(align(32))]
    struct Aligned {
        _byte: u8,
    }
    if cfg!(target_arch = "x86") {
        std::hint::black_box(&mut Aligned { _byte: 0 });
    }
}

#[cold]
fn report(name: &str, payload: Box<dyn Any + Send>) {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("panic");
    let site = PANIC_SITE.try_lock().ok().and_then(|mut site| site.take());
    let site = site.map(|site| format!(" at {site}")).unwrap_or_default();
    log(format_args!("{name}: internal error{site}: {}", text.replace('\n', " ")));
}
