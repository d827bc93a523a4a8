//! The entry points of EGL 1.5. They convert arguments and record the error.

pub(super) mod call;
mod config;
mod context;
mod display;
mod extensions;
mod image;
mod proc_address;
mod surface;
mod sync;
