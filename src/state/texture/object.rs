//! Texture objects: their parameters, the shapes of their images, and completeness.

use glam::{DVec2, Vec2};

use crate::draw::{MagFilter, MinFilter, Sampling, Wrap};
use crate::gl::*;
use crate::image::{BaseFormat, Image, Size, Target, TextureId, TextureKind};
use crate::pipeline::Renderer;
use crate::state::error::{Result, parse};
use crate::state::features::Npot;
use crate::state::pixels::{CompressedFormat, Format};
use crate::state::{Context, Params, Value, assign};

gl_enum! {
    enum TextureParameter {
        MinFilter = GL_TEXTURE_MIN_FILTER,
        MagFilter = GL_TEXTURE_MAG_FILTER,
        WrapS = GL_TEXTURE_WRAP_S,
        WrapT = GL_TEXTURE_WRAP_T,
        GenerateMipmap = GL_GENERATE_MIPMAP,
        CropRectangle = GL_TEXTURE_CROP_RECT_OES,
    }
}

/// Which image of a texture a call means: one level of one face.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Subresource {
    pub kind: TextureKind,
    pub face: u8,
    pub level: u8,
}

impl Subresource {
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

pub fn is_power_of_two(size: Size) -> bool {
    size.width.count_ones() <= 1 && size.height.count_ones() <= 1
}

/// A texture that a unit can use.
#[derive(Clone, Copy)]
pub struct SampledTexture {
    pub id: TextureId,
    pub kind: TextureKind,
    pub sampling: Sampling,
    pub format: BaseFormat,
}

pub struct Texture {
    pub kind: TextureKind,
    /// Made with the first image.
    pub(super) id: Option<TextureId>,
    pub sampling: Sampling,
    pub(super) generates_mipmaps: bool,
    crop: [GLint; 4],
    /// By [`Subresource::index`]; as long as the last image that was ever defined needs.
    images: Vec<Option<ImageInfo>>,
    /// Level 0, if it has texels and is the same on every face.
    pub(super) base: Option<ImageInfo>,
    has_all_mipmaps: bool,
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
            },
            generates_mipmaps: false,
            crop: [0; 4],
            images: Vec::new(),
            base: None,
            has_all_mipmaps: false,
            surface: None,
        }
    }

    /// The image at `subresource`, if it has been defined.
    pub fn image(&self, subresource: Subresource) -> Option<(Image, ImageInfo)> {
        let image = Image { texture: self.id?, face: subresource.face, level: subresource.level };
        Some((image, (*self.images.get(subresource.index())?)?))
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
        let changed = assign(&mut self.images[subresource.index()], info);
        if changed {
            self.base =
                self.images[0].filter(|&base| base.size.area() > 0 && self.has_level(base, 0));
            self.has_all_mipmaps = self.base.is_some_and(|base| {
                (1..base.size.level_count() as u8).all(|level| self.has_level(base, level))
            });
        }
        changed
    }

    fn has_level(&self, base: ImageInfo, level: u8) -> bool {
        (0..face_count(self.kind)).all(|face| {
            let index = Subresource { kind: self.kind, face, level }.index();
            self.images.get(index) == Some(&Some(base.at_level(level)))
        })
    }

    /// `None` if the texture is incomplete, or if sampling it could read the image being drawn to.
    #[inline]
    pub(super) fn for_sampling(
        &self,
        npot: Npot,
        drawn_to: Option<Image>,
    ) -> Option<SampledTexture> {
        let (id, base, mipmapped) = (self.id?, self.base?, self.sampling.min.uses_mipmaps());
        let complete = !mipmapped || self.has_all_mipmaps;
        let allowed = npot == Npot::Everything
            || is_power_of_two(base.size)
            || !mipmapped && self.sampling.wrap == [Wrap::ClampToEdge; 2];
        let feeds_back =
            drawn_to.is_some_and(|it| it.texture == id && (mipmapped || it.level == 0));
        (complete && allowed && !feeds_back).then(|| SampledTexture {
            id,
            kind: self.kind,
            sampling: self.sampling,
            format: base.base(),
        })
    }

    /// The texture coordinates of a point of the crop rectangle, given from 0 to 1 along its sides.
    pub fn crop(&self, fraction: DVec2) -> Vec2 {
        let [u, v, width, height] = self.crop.map(f64::from);
        let size = self.base.map_or([1; 2], |base| [base.size.width, base.size.height]);
        let texel = DVec2::new(u, v) + fraction * DVec2::new(width, height);
        (texel / DVec2::from(size.map(f64::from))).as_vec2()
    }

    /// Frees every image, and keeps the parameters.
    pub(super) fn free_images(&mut self, renderer: &mut Renderer) {
        if let Some(id) = self.id.take() {
            renderer.flush_if_using(id).delete_texture(id);
        }
        self.forget_images();
    }

    /// Makes every image undefined. The backend keeps their storage until it is replaced or freed.
    pub(super) fn forget_images(&mut self) {
        self.images.clear();
        (self.base, self.has_all_mipmaps, self.surface) = (None, false, None);
    }

    pub fn release(mut self, renderer: &mut Renderer) {
        self.free_images(renderer);
    }
}

impl Context {
    pub fn set_tex_parameter(&mut self, target: GLenum, pname: GLenum, params: Params) -> Result {
        use TextureParameter::*;
        let handle = self.texturing.active().bound(self.features().parse("target", target)?);
        let wrap = || self.features().parse("param", params.constant()?);
        let mut shared = self.member.lock();
        let texture = &mut shared.textures[handle];
        let mut sampling = texture.sampling;
        match parse("pname", pname)? {
            MinFilter => sampling.min = params.choice()?,
            MagFilter => sampling.mag = params.choice()?,
            WrapS => sampling.wrap[0] = wrap()?,
            WrapT => sampling.wrap[1] = wrap()?,
            GenerateMipmap => texture.generates_mipmaps = params.flag()?,
            CropRectangle => texture.crop = params.integers()?,
        }
        let changed = assign(&mut texture.sampling, sampling);
        shared.bump_revision_if(changed);
        Ok(())
    }

    pub fn get_tex_parameter(&self, target: GLenum, pname: GLenum) -> Result<Value> {
        use TextureParameter::*;
        let handle = self.texturing.active().bound(self.features().parse("target", target)?);
        let texture = &self.member.lock().textures[handle];
        Ok(match parse("pname", pname)? {
            MinFilter => texture.sampling.min.into(),
            MagFilter => texture.sampling.mag.into(),
            WrapS => texture.sampling.wrap[0].into(),
            WrapT => texture.sampling.wrap[1].into(),
            GenerateMipmap => Value::number(texture.generates_mipmaps),
            CropRectangle => Value::numbers(texture.crop),
        })
    }
}
