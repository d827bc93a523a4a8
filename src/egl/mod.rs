//! Everything between a program and its context: displays, configs, surfaces and threads.
//!
//! A [`Display`] owns contexts, surfaces, fences and images, which programs know by the numbers in
//! [`handles`]. It gets their substance from a [`device::Device`], of which there are two:
//!
//! - [`software`] draws into memory, and shows it through a [`window_system::WindowSystem`].
//! - [`hardware`] uses the contexts and surfaces of a driver, which [`system`] loads.
//!
//! [`binding`] makes a context and its surfaces current on a thread. It also serves the contexts of
//! `kerf.h`, which have no display: [`memory`] and [`attached`].
//!
//! Under `kerf-run`, [`fallback`] stands in front of all this, and leaves other APIs to the system.

pub mod attached;
pub mod binding;
mod canvas;
mod config;
mod constants;
mod context;
mod device;
mod display;
mod error;
mod extension_constants;
pub mod fallback;
mod fence;
mod handles;
mod hardware;
mod image;
mod mapping;
pub mod memory;
mod native;
mod pacer;
mod software;
mod surface;
mod surface_attributes;
mod swap;
mod system;
mod thread_exit;
mod types;
mod wayland;
mod window_system;
mod x11;

/// The types, constants and errors that nearly every file needs.
mod prelude {
    pub use super::constants::*;
    pub use super::error::*;
    pub use super::extension_constants::*;
    pub use super::handles::Handle;
    pub use super::types::*;

    /// The pairs of an attribute list, without the `EGL_NONE` that ends it.
    pub type Attributes = [(EGLint, EGLint)];
}

pub use display::Display;
pub use hardware::{driver_platforms, uses_driver};
pub use image::find_image;
pub use native::{
    NativeDisplay, PLATFORM_DEVICE, is_wayland_display, is_xlib_display, read_if_mapped,
};
pub use prelude::*;
pub use surface_attributes::SurfaceKind;
