//! Everything between a program and its context: displays, configs, surfaces and threads.
//!
//! Handles are numbers that [`handles`] looks up, never pointers. A [`Display`] gets its configs,
//! surfaces and backends from a [`device::Device`]. [`binding`] ties a context and its surfaces to
//! a thread, for EGL and for the [`memory`] contexts of `kerf.h` alike.

pub mod attached;
pub mod binding;
mod config;
mod constants;
mod context;
mod device;
mod display;
mod extension_constants;
mod fence;
mod handles;
mod hardware;
pub mod memory;
mod pacer;
mod software;
mod surface;
mod types;
mod x11;

pub use config::Config;
pub use constants::*;
pub use device::Native;
pub use display::Display;
pub use extension_constants::*;
pub use handles::Handle;
pub use hardware::driver_platforms;
pub use types::*;

use crate::memory::OutOfMemory;

/// The pairs of an attribute list, without the `EGL_NONE` that ends it.
pub type Attributes = [(EGLint, EGLint)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    /// What `eglGetError` returns.
    pub code: EGLint,
    /// What `KERF_LOG=errors` prints.
    pub why: &'static str,
}

pub type Result<T> = std::result::Result<T, Error>;

pub const fn error(code: EGLint, why: &'static str) -> Error {
    Error { code, why }
}

/// Fails unless `condition` holds.
pub fn require(condition: bool, code: EGLint, why: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(error(code, why)) }
}

pub const BAD_ATTRIBUTE: Error =
    error(EGL_BAD_ATTRIBUTE, "an attribute or its value is not allowed");

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        error(EGL_BAD_ALLOC, "out of memory")
    }
}

/// Says why initialisation fails, whatever `KERF_LOG` is: the user has to act on it.
fn cannot_start(reason: impl std::fmt::Display) -> Error {
    crate::fault::log(format_args!("{reason}"));
    error(EGL_NOT_INITIALIZED, "initialisation failed")
}
