//! Kerf: OpenGL ES 1.1 that cuts geometry in object space and hands the rest to a pluggable core.
//!
//! A draw call travels `api` -> `state` -> `pipeline` -> `backend`, and imports point the same
//! way. `docs/architecture.md` follows one.

mod api;
pub mod clip;
mod cpu;
mod fault;
mod float_env;

#[cfg(feature = "gl")]
mod backend;
#[cfg(feature = "gl")]
mod draw;
#[cfg(feature = "gl")]
mod egl;
#[cfg(feature = "gl")]
mod extensible;
#[cfg(feature = "gl")]
mod gl;
#[cfg(feature = "gl")]
mod image;
#[cfg(feature = "gl")]
mod memory;
#[cfg(feature = "gl")]
mod options;
#[cfg(feature = "gl")]
mod pipeline;
#[cfg(feature = "gl")]
mod simd;
#[cfg(feature = "gl")]
mod state;
