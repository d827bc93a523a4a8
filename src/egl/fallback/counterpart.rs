//! The system's display that stands beside one of Kerf's.

use std::sync::atomic::{AtomicBool, Ordering};

use super::System;
use crate::egl::display::Display;
use crate::egl::prelude::*;
use crate::egl::system::SystemDisplay;

/// It is terminated with Kerf's display, which frees what the program has left on it.
pub struct Counterpart {
    pub(super) system: &'static System,
    display: SystemDisplay,
    pub(super) configs: Vec<usize>,
    /// Whether the program's latest request for a config or a context went to the system.
    preferred: AtomicBool,
}

impl Counterpart {
    pub(super) fn handle(&self) -> usize {
        self.display.handle
    }

    pub(super) fn is_preferred(&self) -> bool {
        self.preferred.load(Ordering::Relaxed)
    }

    pub(super) fn config_attribute(&self, config: usize, name: EGLint) -> Result<EGLint> {
        let mut value = 0;
        let known = self.system.egl.call.config_attribute(self.handle(), config, name, &mut value);
        self.system.check(known != 0).map(|()| value)
    }
}

impl Display {
    /// Fails with the cause, for [`super::announce`].
    pub(super) fn open_counterpart(&self) -> std::result::Result<&Counterpart, &'static str> {
        if let Some(counterpart) = self.counterpart.get() {
            return Ok(counterpart);
        }
        let system = System::load()?;
        let display = SystemDisplay::open(&system.egl, self.native)
            .ok_or("the system's GL cannot initialise this display")?;
        let configs = system.egl.configs(display.handle);
        let counterpart = Counterpart { system, display, configs, preferred: false.into() };
        Ok(self.counterpart.get_or_init(|| counterpart))
    }

    pub(super) fn prefer_system(&self, preferred: bool) {
        if let Some(counterpart) = self.counterpart.get() {
            counterpart.preferred.store(preferred, Ordering::Relaxed);
        }
    }
}
