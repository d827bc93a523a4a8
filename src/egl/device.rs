//! What stands behind a display, and the one place where the options choose it.

#![forbid(unsafe_code)]

use super::config::Config;
use super::hardware::{self, Hardware, Twin};
use super::software::Software;
use super::*;
use crate::backend::Backend;
use crate::backend::plugin::{Core, Plugin};
use crate::backend::soft::Soft;
use crate::image::Size;
use crate::options::{BackendChoice, Options};
use crate::state::Drawable;

/// The window system that a program asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Native {
    /// X11 if `DISPLAY` names a server that answers, and otherwise none.
    Default,
    Surfaceless,
    /// `display` is the address of an Xlib `Display`, or 0 for a connection of Kerf's own.
    X11 {
        display: usize,
        screen: Option<usize>,
    },
    /// A platform that only the real EGL knows, such as Wayland.
    OfDriver {
        platform: EGLint,
        display: usize,
    },
}

/// The source of an initialised display's configs, surfaces and backends.
pub trait Device: Send + Sync {
    fn configs(&self) -> &[Config];
    /// The driver's context for a new one of Kerf's; `None` where the surfaces are canvases.
    fn create_twin(&self, _config: &Config, _share: Option<&Twin>) -> Result<Option<Twin>> {
        Ok(None)
    }
    fn create_pbuffer(&self, config: &Config, size: Size) -> Result<Box<dyn Store>>;
    /// `config` has a visual.
    fn create_window(&self, config: &Config, window: usize) -> Result<Box<dyn Store>>;
    /// `source` is finished.
    fn copy_to_pixmap(&self, source: &Drawable, pixmap: usize) -> Result<()>;
    /// Whether the program has closed the native display.
    fn is_closed(&self) -> bool;
}

/// The buffers of a surface. Only a window's do anything but exist.
pub trait Store: Send {
    fn drawable(&self) -> Drawable;

    /// Takes on the native window's size, and calls `finish` before it lets go of any buffer.
    fn follow_window(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        Ok(())
    }

    /// Shows the flushed frame, and calls `finish` before it reads any pixel.
    fn present(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        Ok(())
    }

    fn set_swap_interval(&mut self, _interval: u32) {}
}

impl Store for Drawable {
    fn drawable(&self) -> Drawable {
        self.clone()
    }
}

pub fn open(native: Native, options: &Options) -> Result<Box<dyn Device>> {
    if let BackendChoice::Plugin(path) = &options.backend {
        Core::load(path).map_err(cannot_start)?;
    }
    Ok(match hardware::api_for(&options.backend) {
        Some(api) => Box::new(Hardware::open(native, api, options).map_err(cannot_start)?),
        None => Box::new(Software::open(native)?),
    })
}

/// A backend that draws into memory, for a [`Software`] device or a context of `kerf.h`.
pub fn canvas_backend(options: &Options) -> Result<Box<dyn Backend>> {
    match &options.backend {
        BackendChoice::Soft => Ok(Box::new(Soft::new(options))),
        BackendChoice::Plugin(path) => {
            Ok(Box::new(Plugin::new(Core::load(path).map_err(cannot_start)?)?))
        }
        BackendChoice::Gles1 | BackendChoice::Gles2 => Err(cannot_start(
            "KERF_BACKEND names a driver, which cannot draw into memory; use EGL or kerfAttach",
        )),
    }
}
