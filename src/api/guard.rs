//! What every export runs inside: no panic leaves it, and the host's floating-point modes stay out.

#![forbid(unsafe_code)]

use crate::fault;

/// Runs an export that needs no context. After a panic it returns `fallback`.
#[inline(always)]
pub fn catch<R>(name: &str, fallback: R, body: impl FnOnce() -> R) -> R {
    #[cfg(feature = "gl")]
    fault::install_hook(crate::state::current::is_lent);
    #[cfg(not(feature = "gl"))]
    fault::install_hook(|| false);
    fault::contain(|| name, body).unwrap_or(fallback)
}
