//! The way to the driver's current context: its bindings and raster state, behind shadow copies.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::baseline;
use super::capabilities::{Driver, ObjectKind};
use super::context::{self, ContextGroup, Current, NativeContext};
use super::raster::RasterShadow;
use super::shadow::Shadow;
use crate::draw::{Clear, MAX_TEXTURE_UNITS, RasterState};
use crate::gl::*;
use crate::image::{Attachments, Size, TextureKind};

pub struct StateCache {
    pub driver: Arc<Driver>,
    pub group: Arc<ContextGroup>,
    /// The context of the share group that `shadow` describes.
    pub context: Current,
    pub shadow: ContextShadow,
    /// 0, but a core profile cannot draw with that. Such a context is alone in its group.
    vertex_array: GLuint,
    /// Objects that were deleted while no context of the group was current.
    pending_deletions: Vec<(ObjectKind, GLuint)>,
    /// The driver has refused something, which the program is yet to learn as `GL_OUT_OF_MEMORY`.
    pub dropped_work: bool,
}

#[derive(Default)]
pub struct ContextShadow {
    pub target: Shadow<BoundTarget>,
    pub target_size: Size,
    /// Those of `target`, once they have been asked for.
    pub color_bits: Option<[u32; 4]>,
    pub samples: Option<u8>,
    pub raster: RasterShadow,
    /// The state that `raster` and `textures` follow, until something changes a part of them. One
    /// comparison with it spares most draws all the others.
    pub whole_state: Option<RasterState>,
    pub active_unit: Shadow<usize>,
    /// One unit more than programs have, for the emulation of logic operations.
    pub textures: [Shadow<GLuint>; MAX_TEXTURE_UNITS + 1],
    array_buffer: Shadow<GLuint>,
    index_buffer: Shadow<GLuint>,
    /// Grows when a buffer is deleted, whose name may then be given out again.
    pub buffer_generation: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BoundTarget {
    /// Framebuffer 0, or one of a host's.
    Surface(GLuint),
    Offscreen(Attachments),
}

/// What has become of the driver's context since the last call.
#[derive(PartialEq)]
pub enum ContextStatus {
    /// No context of the share group is current.
    NotCurrent,
    Unchanged,
    /// It is another of the group's, or someone else has used it. Its state is unknown.
    Changed,
}

impl StateCache {
    pub fn new(first: &NativeContext) -> Self {
        Self {
            driver: first.driver.clone(),
            group: first.group.clone(),
            context: Current::default(),
            vertex_array: 0,
            shadow: ContextShadow::default(),
            pending_deletions: Vec::new(),
            dropped_work: false,
        }
    }

    /// Comes before any call to the driver.
    #[inline]
    pub fn sync(&mut self) -> ContextStatus {
        let current = context::current();
        if current.group != self.group.id {
            ContextStatus::NotCurrent
        } else if current.epoch == self.context.epoch {
            ContextStatus::Unchanged
        } else {
            (self.context, self.shadow) = (current, ContextShadow::default());
            if self.vertex_array == 0 && self.driver.core_profile.is_some() {
                self.vertex_array = self.driver.generate(ObjectKind::VertexArray);
            }
            baseline::restore(&self.driver, self.vertex_array);
            self.pending_deletions
                .drain(..)
                .for_each(|(kind, name)| self.driver.delete(kind, name));
            ContextStatus::Changed
        }
    }

    fn is_in_sync(&self) -> bool {
        context::current().epoch == self.context.epoch
    }

    /// Deletes an object now, or when a context of the group is next current.
    pub fn delete(&mut self, kind: ObjectKind, name: GLuint) {
        if context::current().group == self.group.id {
            self.driver.delete(kind, name);
        } else {
            self.pending_deletions.push((kind, name));
        }
        let shadow = &mut self.shadow;
        match kind {
            ObjectKind::Buffer => {
                shadow.array_buffer.invalidate();
                shadow.index_buffer.invalidate();
                shadow.buffer_generation = shadow.buffer_generation.wrapping_add(1);
            }
            ObjectKind::Texture => {
                let bound = shadow.textures.iter_mut().filter(|bound| bound.get() == Some(name));
                bound.for_each(Shadow::invalidate);
                shadow.whole_state = None;
            }
            ObjectKind::Framebuffer => shadow.target.invalidate(),
            ObjectKind::Renderbuffer | ObjectKind::VertexArray => {}
        }
    }

    #[inline]
    pub fn bind_buffer(&mut self, target: GLenum, name: GLuint) {
        debug_assert!(self.is_in_sync());
        let ContextShadow { array_buffer, index_buffer, .. } = &mut self.shadow;
        let bound = if target == GL_ARRAY_BUFFER { array_buffer } else { index_buffer };
        bound.update(name, |name| self.driver.gl.bind_buffer(target, name));
    }

    pub fn select_unit(&mut self, unit: usize) {
        debug_assert!(self.is_in_sync());
        let gl = &self.driver.gl;
        self.shadow
            .active_unit
            .update(unit, |unit| gl.active_texture(GL_TEXTURE0 + unit as GLenum));
    }

    /// Leaves `unit` active.
    pub fn bind_texture(&mut self, unit: usize, kind: TextureKind, name: GLuint) {
        self.select_unit(unit);
        let (gl, bound) = (&self.driver.gl, &mut self.shadow.textures[unit]);
        if bound.get().is_none() {
            // Mesa skips a bind that changes nothing, and would miss another context's changes.
            gl.bind_texture(kind.to_gl(), 0);
        }
        bound.update(name, |name| gl.bind_texture(kind.to_gl(), name));
    }

    /// Binds a texture to whichever unit is active, to be changed.
    pub fn bind_texture_to_edit(&mut self, kind: TextureKind, name: GLuint) {
        let unit = self.shadow.active_unit.get().unwrap_or(0);
        if self.shadow.textures[unit].get() != Some(name) {
            self.shadow.whole_state = None;
        }
        self.bind_texture(unit, kind, name);
    }

    /// Clears the bound target.
    pub fn clear(&mut self, clear: &Clear) {
        self.shadow.raster.clear(&self.driver, clear, self.shadow.target_size);
        self.shadow.whole_state = None;
    }

    /// Keeps the scissor test from cutting a blit.
    pub fn disable_scissor(&mut self) {
        self.shadow.raster.send_scissor(&self.driver, None);
        self.shadow.whole_state = None;
    }

    /// Whether the bound target has samples.
    pub fn is_multisampled(&mut self) -> bool {
        *self.shadow.samples.get_or_insert_with(|| self.driver.samples()) > 0
    }

    /// The bits of red, green, blue and alpha in the bound target.
    pub fn color_bits(&mut self) -> [u32; 4] {
        *self.shadow.color_bits.get_or_insert_with(|| self.driver.color_bits())
    }

    pub fn delete_vertex_array(&mut self) {
        self.driver.delete(ObjectKind::VertexArray, std::mem::take(&mut self.vertex_array));
    }
}
