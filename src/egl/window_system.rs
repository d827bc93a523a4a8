//! What the software device needs from a window system.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::config::Visual;
use super::device::SurfaceBuffers;
use super::prelude::*;
use crate::image::{Canvas, CanvasFormat, Target};
use crate::state::Drawable;

/// The longest side of a canvas.
pub const MAX_SIDE: u32 = 8192;

/// A connection to a window system, which shows canvases.
pub trait WindowSystem: Send + Sync {
    /// The visual of every config, or `None` if Kerf can draw to no window.
    fn visual(&self) -> Option<Visual>;
    fn create_window(&self, window: usize, format: CanvasFormat)
    -> Result<Box<dyn SurfaceBuffers>>;
    /// All drawing to `source` has finished.
    fn copy_to_pixmap(&self, source: &Canvas, pixmap: usize) -> Result<()>;
    /// Whether the program has closed the native display.
    fn is_closed(&self) -> bool;
}

pub fn canvas_drawable(canvas: &Arc<Canvas>) -> Drawable {
    Drawable { target: Target::Canvas(canvas.clone()), format: canvas.format() }
}
