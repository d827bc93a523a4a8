//! The C interface: find the context, convert the arguments, record the error.

mod clip;
#[cfg(feature = "gl")]
mod egl;
#[cfg(feature = "gl")]
mod forward;
#[cfg(feature = "gl")]
pub mod gl;
#[cfg(feature = "gl")]
mod glx;
pub mod guard;
#[cfg(feature = "gl")]
mod kerf;
