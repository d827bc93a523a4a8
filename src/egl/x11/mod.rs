//! Windows on X11.
//!
//! Requests go over the program's own connection, but through the XCB layer under its Xlib. There
//! an error comes back as a value; in Xlib it would reach a process-wide handler that exits.

mod image;
mod layout;
mod server;
mod window;
mod xlib;

use super::config::Visual;
use super::device::SurfaceBuffers;
use super::prelude::*;
use super::window_system::WindowSystem;
use crate::image::{Canvas, CanvasFormat};
use server::Server;
use window::Window;

/// `display` is the address of an Xlib `Display`, or 0 to connect to `DISPLAY`. Fails with a line
/// for the user.
pub fn connect(
    display: usize,
    screen: Option<usize>,
) -> std::result::Result<Box<dyn WindowSystem>, String> {
    Ok(Box::new(Server::open(display, screen)?))
}

impl WindowSystem for Server {
    fn visual(&self) -> Option<Visual> {
        self.preferred_visual()
    }

    fn create_window(
        &self,
        window: usize,
        format: CanvasFormat,
    ) -> Result<Box<dyn SurfaceBuffers>> {
        Ok(Box::new(Window::new(self, window, format)?))
    }

    fn copy_to_pixmap(&self, source: &Canvas, pixmap: usize) -> Result<()> {
        window::copy_to_pixmap(self, source, pixmap)
    }

    fn is_closed(&self) -> bool {
        !self.is_connected()
    }
}
