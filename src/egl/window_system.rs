//! What the software device needs from a window system.

#![forbid(unsafe_code)]

use super::config::{NO_PIXMAPS, Visual};
use super::device::SurfaceBuffers;
use super::prelude::*;
use crate::image::{Canvas, CanvasFormat, PixelFormat};

pub const NO_NATIVE_PIXMAPS: Error = error(EGL_BAD_NATIVE_PIXMAP, "this display has no pixmaps");

/// A connection to a window system, which shows canvases.
pub trait WindowSystem: Send + Sync {
    /// The visual of every config, or `None` if Kerf can draw to no window.
    fn visual(&self) -> Option<Visual>;
    /// `EGL_WINDOW_BIT` and `EGL_PIXMAP_BIT`, as far as a config of this colour has them.
    fn surface_types(&self, color: PixelFormat) -> EGLint;
    fn create_window(&self, window: usize, format: CanvasFormat)
    -> Result<Box<dyn SurfaceBuffers>>;
    fn create_pixmap(
        &self,
        _pixmap: usize,
        _format: CanvasFormat,
    ) -> Result<Box<dyn SurfaceBuffers>> {
        Err(NO_PIXMAPS)
    }
    fn matches_pixmap(&self, _pixmap: usize, _color: PixelFormat) -> bool {
        false
    }
    /// All drawing to `source` has finished.
    fn copy_to_pixmap(&self, _source: &Canvas, _pixmap: usize) -> Result<()> {
        Err(NO_NATIVE_PIXMAPS)
    }
    /// Whether the program has closed the native display.
    fn is_closed(&self) -> bool;
}
