//! What a display needs from whoever draws: configs, contexts and the buffers of surfaces.

#![forbid(unsafe_code)]

use std::any::Any;
use std::sync::Arc;

use super::config::{Config, NO_PIXMAPS};
use super::prelude::*;
use crate::backend::Backend;
use crate::image::{Rect, Size};
use crate::options::Options;
use crate::state::Drawable;

/// The source of an initialised display's configs, surfaces and backends.
pub trait Device: Send + Sync {
    fn configs(&self) -> &[Config];
    /// `share` comes from this device.
    fn create_context(
        &self,
        config: &Config,
        share: Option<&dyn DeviceContext>,
    ) -> Result<Arc<dyn DeviceContext>>;
    fn create_pbuffer(&self, config: &Config, size: Size) -> Result<Box<dyn SurfaceBuffers>>;
    /// `config` has a visual.
    fn create_window(&self, config: &Config, window: usize) -> Result<Box<dyn SurfaceBuffers>>;
    /// `config` has `EGL_PIXMAP_BIT`.
    fn create_pixmap(&self, _config: &Config, _pixmap: usize) -> Result<Box<dyn SurfaceBuffers>> {
        Err(NO_PIXMAPS)
    }
    /// Whether the pixmap exists and has the config's pixel format.
    fn matches_pixmap(&self, _config: &Config, _pixmap: usize) -> bool {
        false
    }
    /// All drawing to `source` has finished.
    fn copy_to_pixmap(&self, source: &Drawable, pixmap: usize) -> Result<()>;
    /// Whether the program has closed the native display.
    fn is_closed(&self) -> bool;
}

/// The device's side of one of Kerf's contexts.
pub trait DeviceContext: Any + Send + Sync {
    /// The backend for a new share group.
    fn create_backend(&self, options: &Options) -> Result<Box<dyn Backend>>;

    /// Whether its surfaces are memory that others read and free. A driver orders the uses of its
    /// own surfaces, so there is no need to wait for it.
    fn draws_into_memory(&self) -> bool {
        true
    }

    /// Makes it current on this thread. Failure changes nothing.
    fn make_current(&self, _draw: Option<Drawable>) -> Result<CurrentGuard> {
        Ok(None)
    }
}

/// Dropping it undoes [`DeviceContext::make_current`].
pub type CurrentGuard = Option<Box<dyn Any>>;

/// What a program asks of one swap.
#[derive(Default)]
pub struct Swap {
    /// What has changed since the last frame; empty means everything.
    pub damage: Vec<Rect>,
    /// Whether the next frame must start as a copy of this one.
    pub preserve: bool,
}

/// The colour, depth and stencil buffers of a surface. The defaults suit a pbuffer.
pub trait SurfaceBuffers: Send {
    fn drawable(&self) -> Drawable;

    /// Takes on the native window's size, and calls `finish` before it lets go of any buffer.
    fn update_size(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        Ok(())
    }

    /// Whether a new viewport suggests that the window has been resized. One that reaches past
    /// the buffers does: waiting for the swap would crop what may be the program's only frame.
    fn may_have_resized(&self, viewport: Rect) -> bool {
        let size = Rect::from(self.drawable().target.size());
        viewport.right() > size.width || viewport.top() > size.height
    }

    /// The first step of a swap, before the frame is rasterised. `update_size` and `present`
    /// follow.
    fn begin_swap(&mut self, _swap: Swap) {}

    /// Shows the flushed frame, and calls `finish` before it reads any pixel.
    fn present(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        Ok(())
    }

    fn set_swap_interval(&mut self, _interval: u32) {}

    /// How many swaps ago the colour buffer's contents were shown, or 0 if they are undefined.
    fn age(&mut self) -> u32 {
        0
    }

    /// Makes what has been drawn visible in the native pixmap, and calls `finish` first.
    fn update_pixmap(&mut self, _finish: &mut dyn FnMut()) {}
}

impl SurfaceBuffers for Drawable {
    fn drawable(&self) -> Drawable {
        self.clone()
    }
}
