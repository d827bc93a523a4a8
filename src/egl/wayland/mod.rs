//! Windows on Wayland, shown through `wl_shm`.
//!
//! Requests go over the program's own connection. Each window has an event queue of its own, so
//! Kerf never runs the program's listeners, and windows on different threads do not meet.

mod buffer;
mod egl_window;
mod queue;
mod window;

use wayland_client::Connection;

use super::config::Visual;
use super::device::SurfaceBuffers;
use super::native::is_wayland_display;
use super::prelude::*;
use super::window_system::WindowSystem;
use crate::image::{CanvasFormat, PixelFormat};
use queue::Queue;
use window::Window;

struct Compositor {
    /// The address of the program's `wl_display`, or 0 if it gave none.
    display: usize,
    has_rgb565: bool,
}

/// `display` is the address of a `wl_display`, or 0 to connect to `WAYLAND_DISPLAY`. Fails with a
/// line for the user.
pub fn connect(display: usize) -> std::result::Result<Box<dyn WindowSystem>, &'static str> {
    let queue = if display == 0 {
        let why = "cannot connect to a Wayland compositor: check WAYLAND_DISPLAY";
        Queue::new(Connection::connect_to_env().or(Err(why))?)
    } else if is_wayland_display(display) {
        Queue::borrow(display)
    } else {
        return Err("the native display is not a wl_display");
    };
    let queue = queue.ok_or("the Wayland compositor does not answer, or has no wl_shm")?;
    Ok(Box::new(Compositor { display, has_rgb565: queue.has_rgb565() }))
}

impl WindowSystem for Compositor {
    /// Wayland has no visuals.
    fn visual(&self) -> Option<Visual> {
        Some(Visual { id: 0, class: EGL_NONE })
    }

    /// Every compositor has the two 32-bit formats.
    fn surface_types(&self, color: PixelFormat) -> EGLint {
        if color != PixelFormat::Rgb565 || self.has_rgb565 { EGL_WINDOW_BIT } else { 0 }
    }

    fn create_window(
        &self,
        window: usize,
        format: CanvasFormat,
    ) -> Result<Box<dyn SurfaceBuffers>> {
        Ok(Box::new(Window::new(self.display, window, format)?))
    }

    fn is_closed(&self) -> bool {
        self.display != 0 && !is_wayland_display(self.display)
    }
}
