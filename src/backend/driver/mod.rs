//! The backends in front of an existing driver: `gles1` and `gles2`.
//!
//! They differ only in their [`Stages`]: `fixed` sets a fixed-function pipeline, and `shaders`
//! writes programs. Objects, targets and the fragment tests are shared, in [`Link`].
//!
//! A forwarded draw and a batch both become a [`Draw`], with positions in object space and the same
//! matrices. So the driver puts a vertex in the same place whichever way it came.

mod baseline;
mod buffers;
mod draw;
mod fixed;
mod functions;
mod link;
mod raster;
mod seat;
mod shaders;
mod survey;
mod targets;
mod textures;

use std::ops::Range;

use draw::{Draw, Inputs, MAX_INDICES, Stages};
pub use functions::Loader;
pub(crate) use functions::function_tables;
use link::{Link, Presence};
pub use seat::{Seat, Tenure, note_foreign_calls};
use survey::StageFunctions;
pub use survey::{Api, Driver};
pub use targets::{EglSurfaces, Surfaces};

use super::adapters::mesh::Mesh;
use super::*;
use crate::draw::{Elements, RasterState};
use crate::gl::GlEnum;

/// The backend for the share group that a seat belongs to.
pub fn backend(seat: &Seat, surfaces: Surfaces) -> Box<dyn Backend> {
    let link = Link::new(seat, surfaces);
    match &seat.driver.stages {
        StageFunctions::Fixed(gl) => Forwarder::boxed(link, fixed::Fixed::new(gl.clone())),
        StageFunctions::Programmable(gl) => {
            Forwarder::boxed(link, shaders::Shaders::new(gl.clone()))
        }
    }
}

struct Forwarder<S: Stages> {
    link: Link,
    stages: S,
    mesh: Mesh,
    indices: Vec<u16>,
}

impl<S: Stages + 'static> Forwarder<S> {
    fn boxed(link: Link, stages: S) -> Box<dyn Backend> {
        Box::new(Self { link, stages, mesh: Mesh::default(), indices: Vec::new() })
    }
}

impl<S: Stages> Forwarder<S> {
    /// The link, if a context of the share group is current.
    #[inline]
    fn present(&mut self) -> Option<&mut Link> {
        match self.link.check_in() {
            Presence::Absent => return None,
            Presence::Unknown => self.stages.forget(),
            Presence::Same => {}
        }
        Some(&mut self.link)
    }

    #[inline]
    fn aim_at(&mut self, target: &Target) -> bool {
        self.present().is_some_and(|link| link.bind_target(target))
    }

    #[inline]
    fn try_forward(&mut self, call: &DrawCall, planes: &[glam::Vec4]) -> Option<()> {
        (call.palette.is_none() && self.stages.takes(call) && self.aim_at(call.target))
            .then_some(())?;
        let inputs = Inputs::of_call(&mut self.link, call)?;
        let draw = Draw {
            raster: call.raster,
            primitive: primitive_of(call.mode),
            projection: &call.vertex.projection,
            modelview: call.modelview,
            vertex: Some(call.vertex),
            planes,
            inputs: &inputs,
        };
        let Self { link, stages, .. } = self;
        match call.elements {
            Elements::Range { first, count } => {
                i32::try_from(first.checked_add(count)?).ok()?;
                stages.set_up(link, &draw).then_some(())?;
                // SAFETY: a call that is offered names only vertices that its arrays have.
                unsafe {
                    link.driver.gl.draw_arrays(call.mode.to_gl(), first as i32, count as i32)
                };
            }
            Elements::Indexed { indices, kind, count } => {
                let place = link.locate_indices(indices, kind)?;
                stages.set_up(link, &draw).then_some(())?;
                // SAFETY: a call that is offered has all its indices, and the vertices they name.
                unsafe { link.draw_elements(call.mode, count, kind, place) };
            }
        }
        Some(())
    }

    fn draw_batch(&mut self, raster: &RasterState, batch: &Batch) {
        let plain_colors = match batch.colors {
            Colors::Constant(_) => true,
            Colors::PerVertex(_) => !raster.flat_shading || self.stages.shades_flat(),
            Colors::TwoSided { .. } => false,
        };
        for indices in batch.indices.chunks(MAX_INDICES) {
            let mut part = Batch { indices, ..*batch };
            if !plain_colors || batch.positions.len() > MAX_INDICES {
                part = self.mesh.simplify(&part, raster);
            }
            self.indices.clear();
            self.indices.extend(part.indices.iter().map(|&index| index as u16));
            let draw = Draw {
                raster,
                primitive: part.primitive,
                projection: part.projection,
                modelview: part.modelview,
                vertex: None,
                planes: &[],
                inputs: &Inputs::of_batch(&part),
            };
            self.stages.draw_batch(&mut self.link, &draw, &part, &self.indices);
        }
    }
}

impl<S: Stages> Backend for Forwarder<S> {
    fn caps(&self) -> &Caps {
        &self.link.driver.caps
    }

    fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory> {
        self.present().ok_or(OutOfMemory)?.create_texture(kind)
    }

    fn define_image(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        self.present().ok_or(OutOfMemory)?.define_image(image, size, format)
    }

    fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]) {
        if let Some(link) = self.present() {
            link.write_image(image, area, texels);
        }
    }

    fn generate_mipmaps(&mut self, texture: TextureId, face: u8) -> Result<(), OutOfMemory> {
        let (link, base) = (self.present().ok_or(OutOfMemory)?, Image { texture, face, level: 0 });
        let texture = &link.textures[&texture];
        let original = texture.originals[usize::from(face)].as_ref().expect("level 0 is defined");
        if texture.is_flat() && original.copy.is_none() {
            link.generate_mipmaps(base, original.size)
        } else {
            original.try_clone()?.derive_levels(self, base)
        }
    }

    fn delete_texture(&mut self, texture: TextureId) {
        self.link.delete_texture(texture);
    }

    fn create_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        size: Size,
    ) -> Result<RenderbufferId, OutOfMemory> {
        self.present().ok_or(OutOfMemory)?.create_renderbuffer(format, size)
    }

    fn delete_renderbuffer(&mut self, renderbuffer: RenderbufferId) {
        self.link.delete_renderbuffer(renderbuffer);
    }

    fn buffer_changed(&mut self, buffer: &Buffer, bytes: Range<usize>) {
        self.link.buffer_changed(buffer.id(), bytes);
    }

    fn delete_buffer(&mut self, buffer: BufferId) {
        self.link.delete_buffer(buffer);
    }

    fn clear(&mut self, target: &Target, clear: &Clear) {
        if self.aim_at(target) {
            self.link.told.raster.clear(&self.link.driver, clear, target.size());
            self.link.told.state = None;
        }
    }

    fn forward(&mut self, call: &DrawCall, planes: &[glam::Vec4]) -> bool {
        self.try_forward(call, planes).is_some()
    }

    fn render(&mut self, target: &Target, draws: &dyn DrawList) {
        if self.aim_at(target) {
            for chunk in 0..draws.chunk_count() {
                draws.run(chunk, 0, &mut |batch| {
                    self.draw_batch(&draws.states()[batch.state], batch)
                });
            }
        }
    }

    fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]) {
        if let Some(link) = self.present() {
            link.read_pixels(source, area, pixels);
        }
    }

    fn copy_in_place(&mut self, source: &Target, area: Rect, image: Image, to: [i32; 2]) -> bool {
        let Some(link) = self.present() else { return false };
        let direct = link.copies_into(image) && link.detour(source).is_none();
        if direct && link.bind_target(source) {
            link.copy_into(image, area, to);
        }
        direct
    }

    fn flush(&mut self) {
        if let Some(link) = self.present() {
            link.driver.gl.flush();
        }
    }

    fn finish(&mut self) {
        if let Some(link) = self.present() {
            link.driver.gl.finish();
        }
    }

    fn take_out_of_memory(&mut self) -> bool {
        std::mem::take(&mut self.link.lost_work)
    }
}

impl<S: Stages> Drop for Forwarder<S> {
    fn drop(&mut self) {
        if self.present().is_some() {
            self.link.release();
            self.stages.release();
        }
    }
}
