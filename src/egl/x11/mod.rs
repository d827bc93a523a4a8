//! Windows and pixmaps on X11.
//!
//! Requests go over the program's own connection, but through the XCB layer under its Xlib. There
//! an error comes back as a value; in Xlib it would reach a process-wide handler that exits.

mod image;
mod layout;
mod pixmap;
mod server;
mod window;
mod xlib;

use super::config::Visual;
use super::device::SurfaceBuffers;
use super::prelude::*;
use super::window_system::WindowSystem;
use crate::image::{Canvas, CanvasFormat, PixelFormat};
use layout::Layout;
use pixmap::{Pixmap, PixmapSurface};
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

    /// A window converts any colour, but a pixmap's pixels must be the surface's own.
    fn surface_types(&self, color: PixelFormat) -> EGLint {
        let layout = |visual: Visual| Layout::find(&self.setup, |id, _| id as EGLint == visual.id);
        self.visual().and_then(layout).map_or(0, |layout| {
            EGL_WINDOW_BIT | layout.native_format(color).map_or(0, |_| EGL_PIXMAP_BIT)
        })
    }

    fn create_window(
        &self,
        window: usize,
        format: CanvasFormat,
    ) -> Result<Box<dyn SurfaceBuffers>> {
        Ok(Box::new(Window::new(self, window, format)?))
    }

    fn create_pixmap(
        &self,
        pixmap: usize,
        format: CanvasFormat,
    ) -> Result<Box<dyn SurfaceBuffers>> {
        Ok(Box::new(PixmapSurface::new(self, pixmap, format)?))
    }

    fn matches_pixmap(&self, pixmap: usize, color: PixelFormat) -> bool {
        Pixmap::query(self, pixmap).is_ok_and(|pixmap| pixmap.layout.native_format(color).is_some())
    }

    fn copy_to_pixmap(&self, source: &Canvas, pixmap: usize) -> Result<()> {
        Pixmap::query(self, pixmap)?.copy_from(self, source)
    }

    fn is_closed(&self) -> bool {
        !self.is_connected()
    }
}
