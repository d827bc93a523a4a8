//! The driver's context that goes with one of Kerf's.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::connection::{Connection, EglContext};
use crate::backend::Backend;
use crate::backend::driver::{self, NativeContext, NativeContextGuard, Surfaces};
use crate::egl::device::{CurrentGuard, DeviceContext};
use crate::egl::prelude::*;
use crate::image::Target;
use crate::options::Options;
use crate::state::Drawable;

pub struct DriverContext {
    pub native: NativeContext,
    /// `None` if the context is the host's, which makes it current itself.
    pub(super) egl: Option<EglContext>,
}

/// Releases the driver's context when dropped, unless another has been made current since.
struct ReleaseOnDrop {
    guard: NativeContextGuard,
    connection: Option<Arc<Connection>>,
}

impl DriverContext {
    pub fn of_host(native: NativeContext) -> Self {
        Self { native, egl: None }
    }
}

impl DeviceContext for DriverContext {
    fn create_backend(&self, _options: &Options) -> Result<Box<dyn Backend>> {
        let of_egl = |egl: &EglContext| Surfaces::Egl(Box::new(egl.connection.clone()));
        Ok(driver::backend(&self.native, self.egl.as_ref().map_or(Surfaces::Host, of_egl)))
    }

    fn draws_into_memory(&self) -> bool {
        false
    }

    fn make_current(&self, draw: Option<Drawable>) -> Result<CurrentGuard> {
        if let Some(egl) = &self.egl {
            egl.make_current(draw.and_then(|draw| match draw.target {
                Target::Driver { surface, .. } => Some(surface),
                _ => None,
            }))?;
        }
        let connection = self.egl.as_ref().map(|egl| egl.connection.clone());
        Ok(Some(Box::new(ReleaseOnDrop { guard: self.native.mark_current(), connection })))
    }
}

impl Drop for ReleaseOnDrop {
    fn drop(&mut self) {
        if let Some(connection) = self.connection.as_ref().filter(|_| self.guard.is_active()) {
            _ = connection.make_current(0, 0);
        }
    }
}
