//! Displays: their initialisation, and the look-up of what they own (EGL 1.5, section 3.2).

#![forbid(unsafe_code)]

use std::sync::{Arc, OnceLock};

use super::config::{self, Config};
use super::device::Device;
use super::fallback::Counterpart;
use super::handles;
use super::hardware::{self, Hardware};
use super::native::NativeDisplay;
use super::prelude::*;
use super::software::Software;
use crate::backend::plugin::Core;
use crate::backend::soft::Soft;
use crate::options::{BackendChoice, Options};

/// An initialised display. The handle table lists it as its own owner, so that `eglTerminate`
/// removes it together with its objects.
pub struct Display {
    pub(super) handle: Handle,
    pub(super) native: NativeDisplay,
    pub(super) options: Options,
    pub(super) device: Box<dyn Device>,
    pub(super) counterpart: OnceLock<Counterpart>,
}

fn native(handle: Handle) -> Result<NativeDisplay> {
    let native = handles::find(Handle::NONE, handle);
    native.map(|native| *native).ok_or(error(EGL_BAD_DISPLAY, "dpy is not a display"))
}

impl Display {
    pub fn handle_for(native: NativeDisplay) -> Handle {
        handles::intern(native)
    }

    /// Succeeds for any display, initialised or not.
    pub fn check(handle: impl Into<Handle>) -> Result<()> {
        native(handle.into()).map(drop)
    }

    pub fn find(handle: impl Into<Handle>) -> Result<Arc<Self>> {
        let handle = handle.into();
        native(handle)?;
        handles::find(handle, handle).ok_or(error(EGL_NOT_INITIALIZED, "call eglInitialize first"))
    }

    pub fn initialize(handle: Handle) -> Result<()> {
        let native = native(handle)?;
        match Self::find(handle) {
            // A new Xlib display has been given the address of a closed one.
            Ok(display) if display.device.is_closed() => handles::remove_all(handle),
            Ok(_) => return Ok(()),
            Err(_) => {}
        }
        let options = Options::from_environment().map_err(cannot_start)?;
        let device = open_device(native, &options)?;
        let display = Self { handle, native, options, device, counterpart: OnceLock::new() };
        handles::insert_if_absent(handle, handle, display);
        Ok(())
    }

    pub fn terminate(handle: Handle) -> Result<()> {
        native(handle).map(|_| handles::remove_all(handle))
    }

    /// Whether a native window is itself a pointer, and not a number that one points to.
    pub fn has_pointer_windows(&self) -> bool {
        matches!(self.native, NativeDisplay::Wayland(_) | NativeDisplay::OfDriver { .. })
    }

    pub fn configs(&self) -> &[Config] {
        self.device.configs()
    }

    pub fn choose_configs(&self, attributes: &Attributes) -> Result<Vec<Config>> {
        config::choose(self.configs(), attributes, |config, pixmap| {
            self.device.matches_pixmap(config, pixmap)
        })
    }

    pub fn config(&self, handle: impl Into<Handle>) -> Result<Config> {
        let handle = handle.into();
        let config = self.configs().iter().find(|config| config.handle() == handle);
        config.copied().ok_or(error(EGL_BAD_CONFIG, "config is not one of this display's"))
    }
}

/// The one place where the options choose a device.
fn open_device(native: NativeDisplay, options: &Options) -> Result<Box<dyn Device>> {
    let buffers = match &options.backend {
        BackendChoice::Plugin(path) => Core::load(path).map_err(cannot_start)?.caps.buffers,
        _ => Soft::BUFFERS,
    };
    Ok(match hardware::api_for(&options.backend) {
        Some(api) => Box::new(Hardware::open(native, api, options).map_err(cannot_start)?),
        None => Box::new(Software::open(native, buffers)?),
    })
}
