//! The backends that rasterise, behind one trait.
//!
//! A backend gets resources, resolved state and geometry in object space. All of it is valid: a
//! backend sees no GL error, no incomplete texture or framebuffer, and no rectangle outside the
//! image it names. One backend serves a share group, under that group's lock.
//!
//! Geometry arrives in one of two ways. [`Backend::forward`] offers a draw that no plane touches,
//! as the program gave it. Everything else comes through [`Backend::render`], where the backend
//! pulls [`Batch`]es that are already lit and cut, on as many threads as it likes.

mod adapters;
mod batch;
mod cut_attributes;
pub mod driver;
mod extensions;
pub mod plugin;
pub mod soft;

use std::ops::Range;
use std::sync::Arc;

pub use batch::*;
pub use cut_attributes::CutWeights;

use crate::draw::{Buffer, BufferId, Clear, DrawCall};
use crate::gl::GLenum;
use crate::image::{
    BaseFormat, Image, Rect, RenderbufferFormat, RenderbufferId, Rgba8, SampleCounts, Size, Target,
    TexelType, TextureId, TextureKind,
};
use crate::memory::{OutOfMemory, try_zeroed_vec};

/// The most that any of [`MaxSizes`] may be.
pub const MAX_SIZE: u32 = 16384;

/// The longest side of each thing. For textures it is a power of two.
#[derive(Clone, Copy, Debug)]
pub struct MaxSizes {
    pub texture: u32,
    pub cube_map: u32,
    pub renderbuffer: u32,
    pub viewport: Size,
}

impl MaxSizes {
    pub fn all(side: u32) -> Self {
        let viewport = Size { width: side, height: side };
        Self { texture: side, cube_map: side, renderbuffer: side, viewport }
    }

    pub fn of_texture(self, kind: TextureKind) -> u32 {
        if kind == TextureKind::Cube { self.cube_map } else { self.texture }
    }
}

/// An ETC1 or PVRTC image, as the program gave it.
pub struct CompressedData<'a> {
    pub format: GLenum,
    pub base: BaseFormat,
    pub size: Size,
    pub bytes: &'a [u8],
}

/// The buffers that `glDiscardFramebufferEXT` names.
#[derive(Clone, Copy, Default)]
pub struct DiscardedBuffers {
    pub color: bool,
    pub depth: bool,
    pub stencil: bool,
}

/// The buffers that a backend has beyond the plain ones: in renderbuffers, and in canvases if it
/// draws to those. EGL makes configs from this before there is a backend.
#[derive(Clone, Copy, Debug)]
pub struct BufferCaps {
    pub sample_counts: SampleCounts,
    /// Whether depth may have 32 bits.
    pub depth32: bool,
}

impl BufferCaps {
    pub const PLAIN: Self = Self { sample_counts: SampleCounts::NONE, depth32: false };
}

/// What a backend can really do. Limits and extensions are derived from it.
#[derive(Clone, Debug)]
pub struct Caps {
    /// Follows "Kerf " in `GL_RENDERER`.
    pub name: String,
    pub texture_units: usize,
    pub max_sizes: MaxSizes,
    pub subpixel_bits: u32,
    pub max_point_size: f32,
    pub max_smooth_point_size: f32,
    pub max_line_width: f32,
    pub max_smooth_line_width: f32,
    pub buffers: BufferCaps,
    /// 1 without anisotropic filtering.
    pub max_anisotropy: u8,
    /// Whether fog may be `per_fragment`.
    pub fog_per_fragment: bool,
    /// Of the extensions that no other field speaks of, those that this backend cannot support.
    pub missing_extensions: Vec<&'static str>,
    /// Whether a framebuffer may have depth and stencil in two renderbuffers.
    pub separate_depth_stencil: bool,
    /// Whether [`Backend::read_pixels`] also takes an image of alpha or luminance.
    pub reads_every_format: bool,
    /// How many planes a forwarded draw may leave to the core under `KERF_CLIP=core`.
    pub clip_planes: usize,
    /// How many threads may call [`DrawList::run`] at once.
    pub workers: usize,
    /// Whether draws may wait in a queue after the call that made them has returned.
    pub queues_draws: bool,
}

/// Tells apart the contexts of a share group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ContextId(pub u64);

/// A rasteriser.
///
/// # What is optional
///
/// A backend is given none of these until its [`Caps`] offer it. The configs, the extensions and
/// their limits follow from the same fields.
///
/// | Offered by | Then arrives |
/// |---|---|
/// | `buffers.sample_counts` | `samples` in a canvas's format, in [`create_renderbuffer`](Self::create_renderbuffer) and in `Attachments`; `RasterState::multisample` |
/// | `buffers.depth32` | canvases with 32 `depth_bits`; `RenderbufferFormat::Depth32` |
/// | `max_anisotropy` | `Sampling::anisotropy` above 1 |
/// | `fog_per_fragment` | `Fog::per_fragment`, with signed [`Batch::eye_depths`] |
///
/// # Multisampling
///
/// Only canvases and renderbuffers have samples. For a texture, the pipeline draws to a renderbuffer
/// and copies between the two.
///
/// - Each sample has its own colour, depth and stencil value, and keeps them through flushes and
///   reads. A clear sets all the samples of a pixel.
/// - With `RasterState::multisample`, coverage and depth are taken at each sample, a pixel is
///   shaded once, and the tests and blending work on each sample. Without it, primitives are
///   rasterised as if there were no samples, and a fragment covers all of its pixel.
/// - Whatever reads the target gets the mean of each pixel's samples. After
///   [`finish`](Self::finish), so do the colour rows of a canvas.
/// - `CanvasMemory` has room for the samples, and says when their colours are outdated.
pub trait Backend: Send {
    fn caps(&self) -> &Caps;

    /// Says that the calls that follow come from another context than the last ones did.
    fn enter(&mut self, _context: ContextId) {}

    fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory>;
    /// Gives an image a size, which may be empty, and undefined texels. Failure keeps the old one.
    fn define_image(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory>;
    /// The same for an image that the program gives in `_texel_type`, which is all the precision
    /// that it needs. Its texels still arrive as bytes.
    fn define_image_of_type(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
        _texel_type: TexelType,
    ) -> Result<(), OutOfMemory> {
        self.define_image(image, size, format)
    }
    /// Offers to define and fill an image without decoding it. Returns whether that is done.
    fn define_compressed_image(&mut self, _image: Image, _data: &CompressedData) -> bool {
        false
    }
    /// `texels` holds the rows of `area` from the bottom up, each after [`BaseFormat::expand`].
    fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]);
    /// Defines and fills levels 1 to `last_level` of one face from its level 0.
    fn generate_mipmaps(
        &mut self,
        texture: TextureId,
        face: u8,
        last_level: u8,
    ) -> Result<(), OutOfMemory>;
    fn delete_texture(&mut self, texture: TextureId);

    fn create_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        size: Size,
        samples: u8,
    ) -> Result<RenderbufferId, OutOfMemory>;
    fn delete_renderbuffer(&mut self, renderbuffer: RenderbufferId);

    /// Says that `bytes` of a buffer are new, for a backend that keeps a copy in its driver.
    fn buffer_changed(&mut self, _buffer: &Buffer, _bytes: Range<usize>) {}
    /// Says that any part of a buffer may be new, its size included, but that perhaps little of it
    /// matters: it has been orphaned or mapped.
    fn buffer_invalidated(&mut self, _buffer: &Buffer) {}
    fn delete_buffer(&mut self, _buffer: BufferId) {}

    fn clear(&mut self, target: &Target, clear: &Clear);

    /// Lets a backend that queues no draws lose the contents of some buffers.
    fn discard(&mut self, _target: &Target, _buffers: DiscardedBuffers) {}

    /// Offers a draw untouched, and returns whether the backend took it. `planes` are in eye space,
    /// and there are none unless `KERF_CLIP=core`. Every index is within `vertices`, which is within
    /// the arrays.
    fn forward(
        &mut self,
        _call: &DrawCall,
        _vertices: &Range<u32>,
        _planes: &[glam::Vec4],
    ) -> bool {
        false
    }

    /// Draws every chunk of `draws`, as if in order.
    fn render(&mut self, target: &Target, draws: &dyn DrawList);

    /// Whether it has idle threads that could start on some draws while the program goes on.
    fn takes_background_work(&self) -> bool {
        false
    }

    /// The same as [`render`](Self::render), but it may return at once. Later calls keep their order.
    fn render_in_background(&mut self, target: &Target, draws: Arc<dyn DrawList + Send>) {
        self.render(target, &*draws);
    }

    /// Returns when it has let go of the draws that it took for the background.
    fn finish_background(&mut self) {}

    /// Fills `pixels` with the rows of `area` from the bottom up. A missing alpha reads as 255.
    fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]);

    /// Offers a copy that need not pass through Kerf's memory. Returns whether it is done.
    fn copy_in_place(&mut self, _source: &Target, _area: Rect, _: Image, _to: [i32; 2]) -> bool {
        false
    }

    /// Copies `area` of `source` into an image of the given format, with its corner at `to`.
    fn copy_to_image(
        &mut self,
        source: &Target,
        area: Rect,
        image: Image,
        to: [i32; 2],
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        if self.copy_in_place(source, area, image, to) {
            return Ok(());
        }
        let mut texels = try_zeroed_vec(area.size().area())?;
        self.read_pixels(source, area, &mut texels);
        texels.iter_mut().for_each(|texel| *texel = format.expand(*texel));
        self.write_image(image, Rect { x: to[0], y: to[1], ..area }, &texels);
        Ok(())
    }

    /// Copies the colours of `area` to the same place in another target, past every fragment
    /// operation. `format` is `Rgb` or `Rgba`, as the source is. Either target may have samples.
    fn blit(
        &mut self,
        source: &Target,
        destination: &Target,
        area: Rect,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        adapters::blit::through_texture(self, source, destination, area, format)
    }

    /// Makes sure that everything given so far completes in finite time, or before it can be seen.
    fn flush(&mut self);

    /// The same at the end of a window's frame. Of `window` only the colour of each pixel need be
    /// kept: a swap leaves its other buffers undefined (EGL 1.5, section 3.10.1).
    fn flush_before_swap(&mut self, _window: &Target) {
        self.flush();
    }

    /// Returns when everything given so far is in its target.
    fn finish(&mut self) {
        self.flush();
    }

    /// Whether work was dropped for lack of memory since the last time of asking.
    fn take_out_of_memory(&mut self) -> bool {
        false
    }
}
