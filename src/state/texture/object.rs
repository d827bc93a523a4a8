//! Texture objects, and the shapes of their images.

use glam::{DVec2, Vec2};

use crate::draw::{MagFilter, MinFilter, Sampling, Wrap};
use crate::gl::{GLint, GlEnum};
use crate::image::{BaseFormat, Image, Size, Target, TextureId, TextureKind};
use crate::pipeline::Renderer;
use crate::state::assign;
use crate::state::egl_image::Siblings;
use crate::state::pixels::{CompressedFormat, Format};

/// Which image of a texture a call means: one level of one face.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Subresource {
    pub kind: TextureKind,
    pub face: u8,
    pub level: u8,
}

impl Subresource {
    pub fn of(self, texture: TextureId) -> Image {
        Image { texture, face: self.face, level: self.level }
    }

    fn index(self) -> usize {
        usize::from(self.level) * usize::from(face_count(self.kind)) + usize::from(self.face)
    }
}

pub fn face_count(kind: TextureKind) -> u8 {
    if kind == TextureKind::Cube { 6 } else { 1 }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InternalFormat {
    Plain(Format),
    Compressed(CompressedFormat),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ImageInfo {
    pub size: Size,
    pub format: InternalFormat,
}

impl ImageInfo {
    pub fn base(self) -> BaseFormat {
        match self.format {
            InternalFormat::Plain(format) => format.base(),
            InternalFormat::Compressed(format) => format.base(),
        }
    }

    pub fn uncompressed_format(self) -> Option<Format> {
        match self.format {
            InternalFormat::Plain(format) => Some(format),
            InternalFormat::Compressed(_) => None,
        }
    }

    pub fn at_level(self, level: u8) -> Self {
        Self { size: self.size.at_level(level.into()), ..self }
    }
}

impl std::fmt::Display for ImageInfo {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let format = match self.format {
            InternalFormat::Plain(format) => format.name(),
            InternalFormat::Compressed(format) => format.name(),
        };
        write!(f, "{}x{} {format}", self.size.width, self.size.height)
    }
}

pub fn is_power_of_two(size: Size) -> bool {
    size.width.count_ones() <= 1 && size.height.count_ones() <= 1
}

pub struct Texture {
    pub kind: TextureKind,
    /// Made with the first image.
    pub(super) id: Option<TextureId>,
    pub sampling: Sampling,
    pub(super) generates_mipmaps: bool,
    pub(super) crop: [GLint; 4],
    pub(super) max_level: u32,
    /// As the program gave it.
    pub(super) max_anisotropy: f32,
    /// How many levels `glTexStorage2DEXT` has fixed.
    pub(super) immutable_levels: Option<u8>,
    /// By [`Subresource::index`]; as long as the last image that was ever defined needs.
    images: Vec<Option<ImageInfo>>,
    /// The images that the backend holds undecoded, each with its blocks if parts can be replaced.
    pub(super) undecoded: Vec<(Subresource, Vec<u8>)>,
    /// Level 0, if it has texels and is the same on every face.
    pub(super) base: Option<ImageInfo>,
    /// How many levels, from 0 on, have the size and format that follow from `base`.
    pub(super) consistent_levels: u8,
    /// The surface that `eglBindTexImage` took the image from.
    pub(super) surface: Option<Target>,
}

impl Texture {
    pub fn new(kind: TextureKind) -> Self {
        Self {
            kind,
            id: None,
            sampling: Sampling {
                min: MinFilter::NearestMipmapLinear,
                mag: MagFilter::Linear,
                wrap: [Wrap::Repeat; 2],
                max_level: None,
                anisotropy: 1,
            },
            generates_mipmaps: false,
            crop: [0; 4],
            max_level: 1000,
            max_anisotropy: 1.0,
            immutable_levels: None,
            images: Vec::new(),
            undecoded: Vec::new(),
            base: None,
            consistent_levels: 0,
            surface: None,
        }
    }

    pub(super) fn info(&self, subresource: Subresource) -> Option<ImageInfo> {
        *self.images.get(subresource.index())?
    }

    /// The image at `subresource`, if it has been defined.
    pub fn image(&self, subresource: Subresource) -> Option<(Image, ImageInfo)> {
        Some((subresource.of(self.id?), self.info(subresource)?))
    }

    /// Whether it has level 0, on every face, and no other.
    pub fn has_only_base(&self) -> bool {
        let mut mipmaps = self.images.iter().skip(face_count(self.kind).into()).flatten();
        self.base.is_some() && mipmaps.all(|info| info.size.area() == 0)
    }

    pub fn has_consistent_level(&self, level: u8) -> bool {
        level < self.consistent_levels
    }

    pub fn is_undecoded(&self, subresource: Subresource) -> bool {
        self.undecoded.iter().any(|image| image.0 == subresource)
    }

    pub fn is_bound_to_surface(&self) -> bool {
        self.surface.is_some()
    }

    /// Notes what the backend now has at `subresource`, and returns whether that is a change.
    pub(super) fn set_image_info(
        &mut self,
        subresource: Subresource,
        info: Option<ImageInfo>,
    ) -> bool {
        if self.images.len() <= subresource.index() {
            self.images.resize(subresource.index() + 1, None);
        }
        self.undecoded.retain(|image| image.0 != subresource);
        let changed = assign(&mut self.images[subresource.index()], info);
        if changed {
            self.check_levels();
        }
        changed
    }

    /// The texture coordinates of a point of the crop rectangle, given from 0 to 1 along its sides.
    pub fn crop(&self, fraction: DVec2) -> Vec2 {
        let [u, v, width, height] = self.crop.map(f64::from);
        let size = self.base.map_or([1; 2], |base| [base.size.width, base.size.height]);
        let texel = DVec2::new(u, v) + fraction * DVec2::new(width, height);
        (texel / DVec2::from(size.map(f64::from))).as_vec2()
    }

    pub fn has_empty_crop(&self) -> bool {
        self.crop[2..] == [0, 0]
    }

    /// Frees every image, and keeps the parameters.
    pub fn free_images(&mut self, renderer: &mut Renderer, siblings: &mut Siblings) {
        if let Some(id) = self.id.take() {
            siblings.delete_texture(renderer, id);
        }
        self.forget_images();
    }

    /// Makes every image undefined. The backend keeps their storage until it is replaced or freed.
    pub(super) fn forget_images(&mut self) {
        self.images.clear();
        self.undecoded.clear();
        (self.base, self.consistent_levels, self.surface) = (None, 0, None);
    }
}
