//! The software core.
//!
//! A frame is made in two phases, each on all threads of the `pool`, which a `scene` directs.
//! `setup` takes chunks of geometry to window space and sorts the result into `bins`, one for each
//! `band` of rows. `raster` then draws a band at a time, in order, while its pixels are in cache.
//! Both shade with the stages in `fragment`, as the `program` of each draw chooses them.
//!
//! Nothing that is computed depends on how the work was divided, so a frame is the same for any
//! number of threads.

mod band;
mod bins;
mod entry;
mod fragment;
mod framebuffer;
mod objects;
mod pool;
mod position;
mod primitive;
mod program;
mod raster;
mod samples;
mod scene;
mod setup;
mod shader;
mod texture;
mod tile;

use std::num::NonZeroUsize;
use std::sync::Arc;

use framebuffer::Framebuffer;
use objects::{Objects, Renderbuffer};
use scene::Scene;
use texture::Texture;

use super::{Backend, BufferCaps, Caps, DrawList};
use crate::draw::{Clear, MAX_TEXTURE_UNITS};
use crate::image::{
    BaseFormat, Image, Rect, RenderbufferFormat, RenderbufferId, Rgba8, SampleCounts, Size, Target,
    TextureId, TextureKind,
};
use crate::memory::OutOfMemory;
use crate::options::Options;
use crate::simd::Level;

const MAX_THREADS: usize = 256;

pub struct Soft {
    caps: Caps,
    objects: Objects,
    scene: Scene,
    /// The memory of the texture that was deleted last.
    spare_texels: Vec<u32>,
}

impl Soft {
    pub const BUFFERS: BufferCaps = BufferCaps {
        sample_counts: SampleCounts::from_bits(samples::SAMPLES as u32),
        depth32: true,
    };

    pub fn new(options: &Options) -> Self {
        let threads = options.threads.or_else(|| std::thread::available_parallelism().ok());
        let (threads, level) =
            (threads.map_or(1, NonZeroUsize::get).min(MAX_THREADS), Level::detect(options.simd));
        let plural = if threads == 1 { "" } else { "s" };
        let caps = Caps {
            name: format!("soft ({}, {threads} thread{plural})", level.name()),
            texture_units: MAX_TEXTURE_UNITS,
            max_sizes: super::MaxSizes::all(8192),
            subpixel_bits: setup::SUBPIXEL_BITS,
            max_point_size: setup::MAX_POINT_SIZE,
            max_smooth_point_size: setup::MAX_POINT_SIZE,
            max_line_width: setup::MAX_LINE_WIDTH,
            max_smooth_line_width: setup::MAX_LINE_WIDTH,
            buffers: Self::BUFFERS,
            max_anisotropy: fragment::sample::MAX_ANISOTROPY,
            fog_per_fragment: true,
            missing_extensions: Vec::new(),
            separate_depth_stencil: true,
            reads_every_format: true,
            clip_planes: 0,
            workers: threads,
            queues_draws: true,
        };
        Self {
            caps,
            objects: Objects::default(),
            scene: Scene::new(level, threads, options),
            spare_texels: Vec::new(),
        }
    }

    /// The scene and the objects, once the helpers have given them back.
    fn parts(&mut self) -> (&mut Scene, &mut Objects) {
        self.scene.finish_background(&mut self.objects);
        (&mut self.scene, &mut self.objects)
    }

    /// Draws any waiting work that refers to the texture, which may then be changed.
    fn flush_if_in_use(&mut self, id: TextureId) -> &mut Texture {
        let (scene, objects) = self.parts();
        if objects.textures[id.0].last_scene == scene.number {
            scene.draw(objects);
        }
        &mut objects.textures[id.0]
    }
}

impl Backend for Soft {
    fn caps(&self) -> &Caps {
        &self.caps
    }

    fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory> {
        self.parts().1.textures.insert(Texture::new(kind)).map(TextureId)
    }

    fn define_image(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        let spare = std::mem::take(&mut self.spare_texels);
        self.flush_if_in_use(image.texture).define_in(
            spare,
            (image.face, image.level),
            size,
            format,
        )
    }

    fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]) {
        self.flush_if_in_use(image.texture).write(image.face, image.level, area, texels);
    }

    fn generate_mipmaps(
        &mut self,
        texture: TextureId,
        face: u8,
        last_level: u8,
    ) -> Result<(), OutOfMemory> {
        self.flush_if_in_use(texture).generate_mipmaps(face, last_level)
    }

    fn delete_texture(&mut self, texture: TextureId) {
        self.spare_texels = self.flush_if_in_use(texture).take_spare();
        self.objects.textures.remove(texture.0);
    }

    fn create_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        size: Size,
        samples: u8,
    ) -> Result<RenderbufferId, OutOfMemory> {
        self.objects
            .renderbuffers
            .insert(Renderbuffer::new(format, size, samples)?)
            .map(RenderbufferId)
    }

    fn delete_renderbuffer(&mut self, renderbuffer: RenderbufferId) {
        self.finish();
        self.objects.renderbuffers.remove(renderbuffer.0);
    }

    fn clear(&mut self, target: &Target, clear: &Clear) {
        let (scene, objects) = self.parts();
        scene.clear(objects, target, clear);
    }

    fn render(&mut self, target: &Target, draws: &dyn DrawList) {
        let (scene, objects) = self.parts();
        scene.render(objects, target, draws);
    }

    fn takes_background_work(&self) -> bool {
        self.scene.has_idle_helpers()
    }

    fn render_in_background(&mut self, target: &Target, draws: Arc<dyn DrawList + Send>) {
        let (scene, objects) = self.parts();
        scene.render_in_background(objects, target, draws);
    }

    fn finish_background(&mut self) {
        self.parts();
    }

    fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]) {
        self.finish();
        // SAFETY: the objects are left alone until the end of the statement.
        unsafe { Framebuffer::open(source, &mut self.objects) }.read(area, pixels);
    }

    fn flush(&mut self) {
        let (scene, objects) = self.parts();
        scene.flush(objects);
    }

    fn finish(&mut self) {
        let (scene, objects) = self.parts();
        scene.draw(objects);
    }

    fn flush_before_swap(&mut self, window: &Target) {
        let (scene, objects) = self.parts();
        scene.draw_before_swap(objects, window);
    }

    fn take_out_of_memory(&mut self) -> bool {
        std::mem::take(&mut self.scene.out_of_memory)
    }
}
