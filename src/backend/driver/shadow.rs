//! Shadow state: copies of what the driver has been sent, so that nothing is sent twice.

#![forbid(unsafe_code)]

use super::functions::Common;
use crate::gl::GLenum;

/// One value of the driver's state; unknown at first.
pub struct Shadow<T>(Option<T>);

impl<T> Default for Shadow<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Copy + PartialEq> Shadow<T> {
    /// Calls `send` unless the driver has `value` already.
    #[inline(always)]
    pub fn update(&mut self, value: T, send: impl FnOnce(T)) {
        if self.0 != Some(value) {
            self.0 = Some(value);
            send(value);
        }
    }

    pub fn get(&self) -> Option<T> {
        self.0
    }

    /// Notes a value that the caller sends itself.
    pub fn set(&mut self, value: T) {
        self.0 = Some(value);
    }

    pub fn invalidate(&mut self) {
        self.0 = None;
    }
}

/// A capability of `glEnable`, with the settings that matter only while it is enabled.
pub struct ShadowCapability<T> {
    enabled: Shadow<bool>,
    settings: Shadow<T>,
}

impl<T> Default for ShadowCapability<T> {
    fn default() -> Self {
        Self { enabled: Shadow::default(), settings: Shadow::default() }
    }
}

impl<T: Copy + PartialEq> ShadowCapability<T> {
    /// `None` disables it.
    #[inline(always)]
    pub fn update(&mut self, gl: &Common, name: GLenum, to: Option<T>, send: impl FnOnce(T)) {
        self.enabled.update(to.is_some(), |on| gl.set_enabled(name, on));
        if let Some(settings) = to {
            self.settings.update(settings, send);
        }
    }
}
