//! The driver's context that goes with one of Kerf's.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::connection::{Connection, RealContext};
use crate::backend::Backend;
use crate::backend::driver::{self, Seat, Surfaces, Tenure};
use crate::egl::*;
use crate::image::Target;
use crate::state::Drawable;

pub struct Twin {
    pub seat: Seat,
    /// `None` if it is the host's, which makes it current itself.
    pub(super) own: Option<RealContext>,
}

/// While this lives and no other has replaced it, a twin is current on this thread.
pub struct Activation {
    tenure: Tenure,
    connection: Option<Arc<Connection>>,
}

impl Twin {
    pub fn of_host(seat: Seat) -> Self {
        Self { seat, own: None }
    }

    /// The backend for a new share group.
    pub fn create_backend(&self) -> Box<dyn Backend> {
        let of_egl = |own: &RealContext| Surfaces::Egl(Box::new(own.connection.clone()));
        driver::backend(&self.seat, self.own.as_ref().map_or(Surfaces::Host, of_egl))
    }

    /// Failure leaves the driver as it was.
    pub fn activate(&self, draw: Option<Drawable>) -> Result<Activation> {
        if let Some(own) = &self.own {
            own.make_current(draw.and_then(|draw| match draw.target {
                Target::Driver { surface, .. } => Some(surface),
                _ => None,
            }))?;
        }
        let connection = self.own.as_ref().map(|own| own.connection.clone());
        Ok(Activation { tenure: self.seat.take(), connection })
    }
}

impl Drop for Activation {
    fn drop(&mut self) {
        if let Some(connection) = self.connection.as_ref().filter(|_| self.tenure.lasts()) {
            _ = connection.make_current(0, 0);
        }
    }
}
