//! A share group's objects in the driver, and what the current context has been told.

#![forbid(unsafe_code)]

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::buffers::Mirror;
use super::functions::Object;
use super::raster::{Raster, Sent};
use super::targets::{Binding, Surfaces};
use super::textures::Texture;
use super::{Driver, baseline, seat};
use crate::draw::{BufferId, MAX_TEXTURE_UNITS, RasterState};
use crate::gl::GLuint;
use crate::image::{RenderbufferId, Size, TextureId};

pub struct Link {
    pub driver: Arc<Driver>,
    pub surfaces: Surfaces,
    pub seat: seat::Current,
    pub told: Told,
    /// The number of the raster state in force. It grows with every change.
    pub revision: u64,
    pub textures: FxHashMap<TextureId, Texture>,
    pub renderbuffers: FxHashMap<RenderbufferId, (Object, GLuint)>,
    pub renderbuffers_made: u32,
    pub mirrors: FxHashMap<BufferId, Mirror>,
    /// Objects that were deleted while no context of the group was current.
    garbage: Vec<(Object, GLuint)>,
    pub lost_work: bool,
}

#[derive(Default)]
pub struct Told {
    pub target: Sent<Binding>,
    pub target_size: Size,
    pub raster: Raster,
    /// The whole of `raster` and `textures`, until something else changes a part of them.
    pub state: Option<RasterState>,
    pub active_unit: Sent<usize>,
    /// One more than programs have, for the emulation of logic operations.
    pub textures: [Sent<GLuint>; MAX_TEXTURE_UNITS + 1],
    pub array_buffer: Sent<GLuint>,
    pub index_buffer: Sent<GLuint>,
    /// Grows when a buffer is deleted, whose name may then be given out again.
    pub buffer_deletions: u32,
}

/// What has become of the driver's context since the last call.
#[derive(PartialEq)]
pub enum Presence {
    Absent,
    Same,
    /// It is another, or someone else has used it.
    Unknown,
}

impl Link {
    pub fn new(seat: &seat::Seat, surfaces: Surfaces) -> Self {
        Self {
            driver: seat.driver.clone(),
            surfaces,
            seat: seat::Current::outside(seat),
            told: Told::default(),
            revision: 0,
            textures: FxHashMap::default(),
            renderbuffers: FxHashMap::default(),
            renderbuffers_made: 0,
            mirrors: FxHashMap::default(),
            garbage: Vec::new(),
            lost_work: false,
        }
    }

    /// Comes before any call to the driver.
    #[inline]
    pub fn check_in(&mut self) -> Presence {
        let current = seat::current();
        if current.group != self.seat.group {
            Presence::Absent
        } else if current.epoch == self.seat.epoch {
            Presence::Same
        } else {
            (self.seat, self.told) = (current, Told::default());
            baseline::restore(&self.driver);
            self.garbage.drain(..).for_each(|(kind, name)| self.driver.delete(kind, name));
            Presence::Unknown
        }
    }

    pub fn discard(&mut self, kind: Object, name: GLuint) {
        if seat::current().group == self.seat.group {
            self.driver.delete(kind, name);
        } else {
            self.garbage.push((kind, name));
        }
        let told = &mut self.told;
        if let Object::Buffer = kind {
            told.array_buffer.forget();
            told.index_buffer.forget();
            told.buffer_deletions = told.buffer_deletions.wrapping_add(1);
        } else {
            told.target.forget();
            told.textures.iter_mut().for_each(Sent::forget);
            told.state = None;
        }
    }

    /// Puts a raster state in force, but for the parts that the stages take care of.
    #[inline]
    pub fn send_state(&mut self, state: &RasterState) {
        if self.told.state.as_ref() == Some(state) {
            return;
        }
        self.told.raster.send(&self.driver, state, self.told.target_size);
        for (number, unit) in state.units.iter().enumerate() {
            if let Some(unit) = unit {
                self.sample(number, unit.texture, unit.sampling);
            }
        }
        self.told.state = Some(*state);
        self.revision += 1;
    }

    /// Deletes everything, since a host's context lives on.
    pub fn release(&mut self) {
        let textures = self.textures.drain().map(|(id, _)| (Object::Texture, id.0));
        let buffers = self.mirrors.drain().map(|(_, mirror)| (Object::Buffer, mirror.name));
        let renderbuffers = self.renderbuffers.drain().map(|(_, storage)| storage);
        let all = textures.chain(buffers).chain(renderbuffers);
        all.chain([(Object::Framebuffer, self.seat.framebuffer)])
            .for_each(|(kind, name)| self.driver.delete(kind, name));
    }
}
