//! An EGL error code, with a reason for people.

#![forbid(unsafe_code)]

use super::constants::*;
use super::types::EGLint;
use crate::memory::OutOfMemory;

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
pub fn cannot_start(reason: impl std::fmt::Display) -> Error {
    crate::fault::log(format_args!("{reason}"));
    error(EGL_NOT_INITIALIZED, "initialisation failed")
}
