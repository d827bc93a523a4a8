//! What a display needs from whoever draws: configs, contexts and the buffers of surfaces.

#![forbid(unsafe_code)]

use std::any::Any;
use std::sync::Arc;

use super::config::Config;
use super::prelude::*;
use crate::backend::Backend;
use crate::image::Size;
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
    /// All drawing to `source` has finished.
    fn copy_to_pixmap(&self, source: &Drawable, pixmap: usize) -> Result<()>;
    /// Whether the program has closed the native display.
    fn is_closed(&self) -> bool;
}

/// The device's side of one of Kerf's contexts.
pub trait DeviceContext: Any + Send + Sync {
    /// The backend for a new share group.
    fn create_backend(&self, options: &Options) -> Result<Box<dyn Backend>>;

    /// Makes it current on this thread. Failure changes nothing.
    fn make_current(&self, _draw: Option<Drawable>) -> Result<CurrentGuard> {
        Ok(None)
    }
}

/// Dropping it undoes [`DeviceContext::make_current`].
pub type CurrentGuard = Option<Box<dyn Any>>;

/// The colour, depth and stencil buffers of a surface. The defaults suit a pbuffer.
pub trait SurfaceBuffers: Send {
    fn drawable(&self) -> Drawable;

    /// Takes on the native window's size, and calls `finish` before it lets go of any buffer.
    fn update_size(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        Ok(())
    }

    /// Shows the flushed frame, and calls `finish` before it reads any pixel.
    fn present(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        Ok(())
    }

    fn set_swap_interval(&mut self, _interval: u32) {}
}

impl SurfaceBuffers for Drawable {
    fn drawable(&self) -> Drawable {
        self.clone()
    }
}
