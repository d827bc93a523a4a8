//! The backends in front of an existing driver: `gles1` and `gles2`.
//!
//! They differ only in their [`Stages`]: `fixed` sets a fixed-function pipeline, and `shaders`
//! writes programs. The rest is shared:
//!
//! | Modules, from the bottom | Their job |
//! |---|---|
//! | `functions`, `capabilities`, `probe`, `buffer_bits` | what the driver has |
//! | `context` | which of its contexts is current |
//! | `shadow`, `raster`, `baseline`, `state_cache` | sending state, and only what has changed |
//! | `buffers`, `textures`, `renderbuffers`, `framebuffers`, `resources` | a share group's objects |
//! | `spare_target` | reusing a deleted render target |
//! | `multisample` | sample counts, and reading a multisampled target |
//! | `colors`, `draw` | vertex inputs and draw calls |
//! | `redundant`, `merge` | leaving out work that changes nothing; making one draw of many |
//!
//! A forwarded draw and a batch both become a [`DriverDraw`], with positions in object space and
//! the same matrices. So the driver puts a vertex in the same place whichever way it came.

mod baseline;
mod buffer_bits;
mod buffers;
mod capabilities;
mod colors;
mod context;
mod draw;
mod fixed;
mod framebuffers;
mod functions;
mod merge;
mod multisample;
mod probe;
mod range_set;
mod raster;
mod redundant;
mod renderbuffers;
mod resources;
mod shaders;
mod shadow;
mod spare_target;
mod state_cache;
mod texels;
mod textures;

use std::ops::Range;

use capabilities::StageFunctions;
pub use capabilities::{Api, Driver};
pub use context::{NativeContext, NativeContextGuard, note_foreign_calls};
use draw::{DriverDraw, Inputs, MAX_INDICES, Stages};
pub use functions::Loader;
pub(crate) use functions::function_tables;
use merge::{DrawMerger, MergeKey};
use resources::Resources;
pub use resources::{EglSurfaces, Surfaces};
use state_cache::ContextStatus;

use super::adapters::simplify::BatchSimplifier;
use super::*;
use crate::draw::{Arrays, Attribute, ComponentType, Elements, Mix, RasterState};
use crate::gl::{GL_TRIANGLES, GlEnum};

/// The backend for the share group that a context belongs to.
pub fn backend(context: &NativeContext, surfaces: Surfaces) -> Box<dyn Backend> {
    let resources = Resources::new(context, surfaces);
    match &context.driver.stages {
        StageFunctions::Fixed(gl) => {
            DriverBackend::boxed(resources, fixed::FixedStages::new(gl.clone()))
        }
        StageFunctions::Programmable(gl) => {
            DriverBackend::boxed(resources, shaders::ShaderStages::new(gl.clone()))
        }
    }
}

struct DriverBackend<S: Stages> {
    resources: Resources,
    stages: S,
    simplifier: BatchSimplifier,
    /// Scratch space for the indices of a batch, in the 16 bits that every driver takes.
    indices: Vec<u16>,
    merger: DrawMerger,
    /// Draws are then no longer merged: only a single one can fall back on the pipeline.
    has_refused_state: bool,
    /// What the held draws use, and a context that was made after them has deleted.
    retired_textures: Vec<TextureId>,
    retired_renderbuffers: Vec<RenderbufferId>,
}

impl<S: Stages + 'static> DriverBackend<S> {
    fn boxed(resources: Resources, stages: S) -> Box<dyn Backend> {
        Box::new(Self {
            resources,
            stages,
            simplifier: BatchSimplifier::default(),
            indices: Vec::new(),
            merger: DrawMerger::default(),
            has_refused_state: false,
            retired_textures: Vec::new(),
            retired_renderbuffers: Vec::new(),
        })
    }
}

impl<S: Stages> DriverBackend<S> {
    /// The id of the current context; `None` unless it is one of the share group's.
    #[inline]
    fn current_context(&mut self) -> Option<u64> {
        match self.resources.cache.sync() {
            ContextStatus::NotCurrent => return None,
            ContextStatus::Changed => {
                self.stages.invalidate();
                self.resources.framebuffers.delete_evicted(&mut self.resources.cache);
            }
            ContextStatus::Unchanged => {}
        }
        Some(self.resources.cache.context.id)
    }

    /// `None` unless a context of the share group is current. Every use of the driver starts here,
    /// and so keeps its place after the draws that the context holds.
    #[inline]
    fn if_current(&mut self) -> Option<&mut Resources> {
        if Some(self.current_context()?) == self.merger.holder() {
            self.draw_held();
        }
        Some(&mut self.resources)
    }

    /// Holds a draw back, if it is small and like the one before it.
    #[inline]
    fn try_hold(&mut self, call: &DrawCall, vertices: &Range<u32>) -> Option<()> {
        let context = self.current_context()?;
        let is_free = self.merger.holder().is_none_or(|holder| holder == context);
        (is_free && !self.has_refused_state && !self.resources.is_on_host()).then_some(())?;
        let key = MergeKey::of(call, context)?;
        if !self.merger.has_key(&key) {
            self.draw_held();
            self.merger.set_key(key);
            return None;
        }
        if self.merger.is_full() {
            self.draw_held();
        }
        // A context on another thread could change a texture under the draws, and not send them.
        (self.merger.holder().is_some() || self.resources.cache.group.has_one_context())
            .then(|| self.merger.add(call, vertices))
    }

    /// Their context is current.
    #[inline(never)]
    fn draw_held(&mut self) {
        let Self { resources, stages, merger, .. } = self;
        merger.release(|target, draw, count| {
            if resources.bind_target(target) && stages.prepare_draw(resources, draw) {
                // SAFETY: the inputs have that many vertices.
                unsafe { resources.cache.driver.gl.draw_arrays(GL_TRIANGLES, 0, count as i32) };
            } else {
                resources.cache.dropped_work = true;
            }
        });
        while let Some(texture) = self.retired_textures.pop() {
            self.delete_texture(texture);
        }
        while let Some(renderbuffer) = self.retired_renderbuffers.pop() {
            self.delete_renderbuffer(renderbuffer);
        }
    }

    #[inline]
    fn bind_target(&mut self, target: &Target) -> bool {
        self.if_current().is_some_and(|resources| resources.bind_target(target))
    }

    #[inline]
    fn try_forward(
        &mut self,
        call: &DrawCall,
        vertices: &Range<u32>,
        planes: &[glam::Vec4],
    ) -> Option<()> {
        (call.palette.is_none() && self.stages.can_forward(call)).then_some(())?;
        if planes.is_empty() && self.try_hold(call, vertices).is_some() {
            return Some(());
        }
        let white;
        let call = if colors::is_white_array(call, vertices) {
            white = Arrays { color: Attribute::Constant(glam::Vec4::ONE), ..*call.arrays };
            &DrawCall { arrays: &white, ..*call }
        } else {
            call
        };
        let may_need_clamping = matches!(call.arrays.color, Attribute::Array(colors)
            if colors.layout.component != ComponentType::UnsignedByte);
        ((self.stages.clamps_colors() || !may_need_clamping) && self.bind_target(call.target))
            .then_some(())?;
        let inputs = Inputs::from_call(call, |array| self.resources.upload_array(array, vertices))?;
        let draw = DriverDraw {
            raster: call.raster,
            primitive: primitive_of(call.mode),
            projection: &call.vertex.projection,
            modelview: call.modelview,
            vertex: Some(call.vertex),
            planes,
            inputs: &inputs,
            color_array_is_opaque: false,
        };
        let Self { resources, stages, has_refused_state, .. } = self;
        let mut prepare = |resources: &mut Resources| {
            let is_ready = stages.prepare_draw(resources, &draw);
            *has_refused_state |= !is_ready;
            is_ready.then_some(())
        };
        match call.elements {
            Elements::Range { first, count } => {
                i32::try_from(first.checked_add(count)?).ok()?;
                prepare(resources)?;
                // SAFETY: a call that is offered names only vertices that its arrays have.
                unsafe {
                    resources.cache.driver.gl.draw_arrays(
                        call.mode.to_gl(),
                        first as i32,
                        count as i32,
                    )
                };
            }
            Elements::Indexed { indices, kind, count } => {
                let pointer = resources.upload_indices(indices, kind, count)?;
                prepare(resources)?;
                // SAFETY: a call that is offered has all its indices, and the vertices they name.
                unsafe { resources.draw_elements(call.mode, count, kind, pointer) };
            }
        }
        Some(())
    }

    fn draw_batch(&mut self, raster: &RasterState, batch: &Batch) {
        let driver_takes_colors = match batch.colors {
            Colors::Constant(_) => true,
            Colors::PerVertex(_) => !raster.flat_shading || self.stages.has_flat_shading(),
            Colors::TwoSided { .. } => false,
        };
        for indices in batch.indices.chunks(MAX_INDICES) {
            let mut part = Batch { indices, ..*batch };
            if !driver_takes_colors || batch.positions.len() > MAX_INDICES {
                part = self.simplifier.simplify(&part, raster);
            }
            debug_assert!(part.positions.len() <= MAX_INDICES);
            self.indices.clear();
            self.indices.extend(part.indices.iter().map(|&index| index as u16));
            let draw = DriverDraw {
                raster,
                primitive: part.primitive,
                projection: part.projection,
                modelview: part.modelview,
                vertex: None,
                planes: &[],
                inputs: &Inputs::from_batch(&part),
                color_array_is_opaque: matches!(raster.mix, Mix::Blend { .. })
                    && matches!(part.colors, Colors::PerVertex(colors)
                        if part.indices.iter().all(|&index| colors[index as usize].w == 1.0)),
            };
            self.stages.draw_batch(&mut self.resources, &draw, &part, &self.indices);
        }
    }
}

impl<S: Stages> Backend for DriverBackend<S> {
    fn caps(&self) -> &Caps {
        &self.resources.cache.driver.caps
    }

    fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory> {
        self.if_current().ok_or(OutOfMemory)?.create_texture(kind)
    }

    fn define_image(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        self.define_image_of_type(image, size, format, TexelType::Bytes)
    }

    fn define_image_of_type(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
        texel_type: TexelType,
    ) -> Result<(), OutOfMemory> {
        let resources = self.if_current().ok_or(OutOfMemory)?;
        let shape = (texel_type == TexelType::Bytes).then_some((size, format));
        if resources.reuse_storage(image, shape) {
            return Ok(());
        }
        let textures = &resources.textures;
        if let Some(last_level) = textures.last_generated_level_to_widen(image, format, texel_type)
        {
            // Generated once more, by Kerf, they get the copies that widening needs.
            textures.base_level(image).try_clone()?.generate_mipmaps(self, image, last_level)?;
        }
        let Resources { cache, textures, framebuffers, .. } = &mut self.resources;
        framebuffers.evict_texture(cache, image.texture);
        textures.define_image(cache, image, size, format, texel_type)
    }

    fn define_compressed_image(&mut self, image: Image, data: &CompressedData) -> bool {
        self.if_current().is_some_and(|resources| {
            resources.reuse_storage(image, None);
            let Resources { cache, textures, framebuffers, .. } = resources;
            framebuffers.evict_texture(cache, image.texture);
            textures.define_compressed_image(cache, image, data)
        })
    }

    fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]) {
        if let Some(resources) = self.if_current() {
            resources.textures.write_image(&mut resources.cache, image, area, texels);
        }
    }

    fn generate_mipmaps(
        &mut self,
        texture: TextureId,
        face: u8,
        last_level: u8,
    ) -> Result<(), OutOfMemory> {
        let Resources { cache, textures, framebuffers, .. } =
            self.if_current().ok_or(OutOfMemory)?;
        let base = Image { texture, face, level: 0 };
        if textures.driver_makes_mipmaps(cache, texture) {
            if !textures.has_mipmap_storage(base, last_level) {
                framebuffers.evict_texture(cache, texture);
            }
            textures.generate_mipmaps(cache, base, last_level)
        } else {
            textures.base_level(base).try_clone()?.generate_mipmaps(self, base, last_level)
        }
    }

    fn delete_texture(&mut self, texture: TextureId) {
        self.if_current();
        if self.merger.uses_texture(texture) {
            return self.retired_textures.push(texture);
        }
        self.resources.delete_texture(texture);
    }

    fn create_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        size: Size,
        samples: u8,
    ) -> Result<RenderbufferId, OutOfMemory> {
        let Resources { cache, textures, renderbuffers, .. } =
            self.if_current().ok_or(OutOfMemory)?;
        renderbuffers.create(cache, textures, format, size, samples)
    }

    fn delete_renderbuffer(&mut self, renderbuffer: RenderbufferId) {
        self.if_current();
        if self.merger.uses_renderbuffer(renderbuffer) {
            return self.retired_renderbuffers.push(renderbuffer);
        }
        let Resources { cache, textures, renderbuffers, framebuffers, .. } = &mut self.resources;
        framebuffers.evict_renderbuffer(cache, renderbuffer);
        renderbuffers.delete(cache, textures, renderbuffer);
    }

    fn buffer_changed(&mut self, buffer: &Buffer, bytes: Range<usize>) {
        self.resources.buffers.mark_written(buffer, bytes);
    }

    fn buffer_invalidated(&mut self, buffer: &Buffer) {
        self.resources.buffers.invalidate(buffer);
    }

    fn delete_buffer(&mut self, buffer: BufferId) {
        self.resources.buffers.delete(&mut self.resources.cache, buffer);
    }

    fn clear(&mut self, target: &Target, clear: &Clear) {
        if self.bind_target(target) {
            self.resources.cache.clear(clear);
        }
    }

    fn discard(&mut self, target: &Target, buffers: DiscardedBuffers) {
        if self.resources.cache.driver.discard.is_some() && self.bind_target(target) {
            self.resources.discard(buffers);
        }
    }

    fn forward(&mut self, call: &DrawCall, vertices: &Range<u32>, planes: &[glam::Vec4]) -> bool {
        self.try_forward(call, vertices, planes).is_some()
    }

    fn render(&mut self, target: &Target, draws: &dyn DrawList) {
        if self.bind_target(target) {
            for chunk in 0..draws.chunk_count() {
                draws.run(chunk, 0, &mut |batch| {
                    self.draw_batch(&draws.states()[batch.state], batch)
                });
            }
        }
    }

    fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]) {
        if let Some(resources) = self.if_current() {
            resources.read_pixels(source, area, pixels);
        }
    }

    fn copy_in_place(&mut self, source: &Target, area: Rect, image: Image, to: [i32; 2]) -> bool {
        let Some(resources) = self.if_current() else { return false };
        let direct = resources.textures.can_copy_into(&resources.cache, image)
            && resources.other_surface(source).is_none();
        if direct && resources.bind_target(source) {
            resources.copy_to_texture(image, area, to);
        }
        direct
    }

    fn flush(&mut self) {
        if let Some(resources) = self.if_current() {
            resources.delete_spare_target();
            resources.cache.driver.gl.flush();
        }
    }

    /// The swap flushes. A flush before it would make a tile-based GPU store depth and stencil.
    fn flush_before_swap(&mut self, _window: &Target) {
        if let Some(resources) = self.if_current() {
            resources.age_spare_target();
        }
    }

    fn finish(&mut self) {
        if let Some(resources) = self.if_current() {
            resources.delete_spare_target();
            resources.cache.driver.gl.finish();
        }
    }

    fn take_out_of_memory(&mut self) -> bool {
        std::mem::take(&mut self.resources.cache.dropped_work)
    }
}

impl<S: Stages> Drop for DriverBackend<S> {
    fn drop(&mut self) {
        if self.if_current().is_some() {
            self.resources.delete_all();
            self.stages.delete_all(&mut self.resources);
        }
    }
}
