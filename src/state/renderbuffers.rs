//! The renderbuffers of `GL_OES_framebuffer_object`.

#![forbid(unsafe_code)]

use super::egl_image::Siblings;
use super::error::{Error, Result, within};
use super::features::Features;
use super::framebuffers::Attachment;
use super::lenient::Leniency;
use super::objects::Handle;
use super::share_group::Shared;
use super::{Context, Samples, Value};
use crate::gl::*;
use crate::image::{BaseFormat, ColorAttachment, Image, RenderbufferFormat, RenderbufferId, Size};
use crate::pipeline::Renderer;

gl_enum! {
    pub enum RenderbufferTarget {
        Renderbuffer = GL_RENDERBUFFER_OES,
    }

    enum InternalFormat {
        Rgba4 = GL_RGBA4_OES,
        Rgb5A1 = GL_RGB5_A1_OES,
        Rgb565 = GL_RGB565_OES,
        Rgb8 = GL_RGB8_OES,
        Rgba8 = GL_RGBA8_OES,
        Depth16 = GL_DEPTH_COMPONENT16_OES,
        Depth24 = GL_DEPTH_COMPONENT24_OES,
        Depth32 = GL_DEPTH_COMPONENT32_OES,
        Stencil8 = GL_STENCIL_INDEX8_OES,
        Depth24Stencil8 = GL_DEPTH24_STENCIL8_OES,
    }

    enum RenderbufferParameter {
        Width = GL_RENDERBUFFER_WIDTH_OES,
        Height = GL_RENDERBUFFER_HEIGHT_OES,
        Format = GL_RENDERBUFFER_INTERNAL_FORMAT_OES,
        Red = GL_RENDERBUFFER_RED_SIZE_OES,
        Green = GL_RENDERBUFFER_GREEN_SIZE_OES,
        Blue = GL_RENDERBUFFER_BLUE_SIZE_OES,
        Alpha = GL_RENDERBUFFER_ALPHA_SIZE_OES,
        Depth = GL_RENDERBUFFER_DEPTH_SIZE_OES,
        Stencil = GL_RENDERBUFFER_STENCIL_SIZE_OES,
        SamplesExt = GL_RENDERBUFFER_SAMPLES_EXT,
        SamplesImg = GL_RENDERBUFFER_SAMPLES_IMG,
    }
}

impl InternalFormat {
    /// The nearest to a format of desktop OpenGL that the backend has.
    fn nearest(value: GLenum, features: &Features) -> Option<Self> {
        let candidates: &[Self] = match value {
            GL_RGB | GL_R3_G3_B2 | GL_RGB4..=GL_RGB16 => &[Self::Rgb8, Self::Rgb565],
            GL_RGBA | GL_RGBA2..=GL_RGBA16 | GL_BGRA8_EXT => &[Self::Rgba8, Self::Rgba4],
            GL_DEPTH_COMPONENT | GL_DEPTH_COMPONENT24_OES | GL_DEPTH_COMPONENT32 => {
                &[Self::Depth24, Self::Depth16]
            }
            GL_STENCIL_INDEX => &[Self::Stencil8],
            GL_DEPTH_STENCIL => &[Self::Depth24Stencil8],
            _ => &[],
        };
        candidates.iter().copied().find(|it| features.check_supported("", it.to_gl()).is_ok())
    }

    fn stored(self) -> RenderbufferFormat {
        match self {
            Self::Rgba4 | Self::Rgb5A1 | Self::Rgba8 => RenderbufferFormat::Rgba8,
            Self::Rgb565 | Self::Rgb8 => RenderbufferFormat::Rgb8,
            Self::Depth16 => RenderbufferFormat::Depth16,
            Self::Depth24 => RenderbufferFormat::Depth24,
            Self::Depth32 => RenderbufferFormat::Depth32,
            Self::Stencil8 => RenderbufferFormat::Stencil8,
            Self::Depth24Stencil8 => RenderbufferFormat::Depth24Stencil8,
        }
    }
}

/// How many bits an image has of each kind.
#[derive(Clone, Copy, Default)]
pub struct Bits {
    /// Of each of red, green and blue.
    pub color: u8,
    pub alpha: u8,
    pub depth: u8,
    pub stencil: u8,
}

pub enum Storage {
    Own(RenderbufferId),
    /// That of a colour EGLImage's sibling.
    Texture(Image),
    /// That of a depth or stencil EGLImage's sibling, with the renderbuffer that owns it.
    Borrowed(RenderbufferId, Handle<Renderbuffer>),
}

pub struct Renderbuffer {
    format: InternalFormat,
    pub size: Size,
    pub samples: Samples,
    /// `None` while it has no pixels.
    pub storage: Option<Storage>,
}

impl Renderbuffer {
    pub fn empty() -> Self {
        let (size, samples) = Default::default();
        Self { format: InternalFormat::Rgba4, size, samples, storage: None }
    }

    pub fn bits(&self) -> Bits {
        let (color, alpha, depth, stencil) = match self.image().map(|_| self.format.stored()) {
            None => (0, 0, 0, 0),
            Some(RenderbufferFormat::Rgb8) => (8, 0, 0, 0),
            Some(RenderbufferFormat::Rgba8) => (8, 8, 0, 0),
            Some(RenderbufferFormat::Depth16) => (0, 0, 16, 0),
            Some(RenderbufferFormat::Depth24) => (0, 0, 24, 0),
            Some(RenderbufferFormat::Depth32) => (0, 0, 32, 0),
            Some(RenderbufferFormat::Stencil8) => (0, 0, 0, 8),
            Some(RenderbufferFormat::Depth24Stencil8) => (0, 0, 24, 8),
        };
        Bits { color, alpha, depth, stencil }
    }

    /// Where the backend has its pixels.
    pub fn image(&self) -> Option<ColorAttachment> {
        Some(match *self.storage.as_ref()? {
            Storage::Own(id) | Storage::Borrowed(id, _) => ColorAttachment::Renderbuffer(id),
            Storage::Texture(image) => ColorAttachment::Image(image),
        })
    }

    /// `None` unless it has pixels with colours.
    pub fn color_format(&self) -> Option<BaseFormat> {
        let Bits { color, alpha, .. } = self.bits();
        (color > 0).then_some(if alpha > 0 { BaseFormat::Rgba } else { BaseFormat::Rgb })
    }

    /// What it becomes when its pixels are a texture image. It keeps an internal format that fits.
    pub fn in_texture(&self, image: Image, size: Size, base: BaseFormat) -> Self {
        let format = match base {
            _ if self.color_format() == Some(base) => self.format,
            BaseFormat::Rgb => InternalFormat::Rgb8,
            _ => InternalFormat::Rgba8,
        };
        Self { format, size, samples: Samples::default(), storage: Some(Storage::Texture(image)) }
    }

    /// One with the same storage as this, which is `owner`'s.
    pub fn borrowed_from(&self, owner: &Handle<Self>) -> Self {
        let Some(Storage::Own(id)) = self.storage else { unreachable!("an owner has storage") };
        Self { storage: Some(Storage::Borrowed(id, owner.clone())), ..*self }
    }

    pub fn release(self, renderer: &mut Renderer, siblings: &mut Siblings) {
        match self.storage {
            Some(Storage::Own(id)) => renderer.flush_queue().delete_renderbuffer(id),
            Some(Storage::Texture(image)) => siblings.delete_texture(renderer, image.texture),
            Some(Storage::Borrowed(..)) | None => {}
        }
    }
}

impl Shared {
    pub(super) fn replace_renderbuffer(
        &mut self,
        handle: &Handle<Renderbuffer>,
        new: Renderbuffer,
    ) {
        let old = std::mem::replace(&mut self.renderbuffers[handle], new);
        self.revision += 1;
        old.release(&mut self.renderer, &mut self.siblings);
    }
}

impl Context {
    pub(super) fn bound_renderbuffer(&self, target: GLenum) -> Result<&Handle<Renderbuffer>> {
        self.features().parse::<RenderbufferTarget>("target", target)?;
        self.renderbuffer.as_ref().ok_or_else(|| Error::operation("no renderbuffer is bound"))
    }

    pub fn gen_renderbuffers(&mut self, names: &mut [GLuint]) -> Result {
        self.member.lock().renderbuffers.generate(names)
    }

    pub fn is_renderbuffer(&self, name: GLuint) -> bool {
        self.member.lock().renderbuffers.find(name).is_some()
    }

    pub fn bind_renderbuffer(&mut self, target: GLenum, name: GLuint) -> Result {
        self.features().parse::<RenderbufferTarget>("target", target)?;
        let mut shared = self.member.lock();
        self.renderbuffer = shared.renderbuffers.find_or_make(name, Renderbuffer::empty)?;
        Ok(())
    }

    pub fn delete_renderbuffers(&mut self, names: &[GLuint]) {
        let mut shared = self.member.lock();
        for &name in names {
            if let Some(deleted) = shared.renderbuffers.delete(name) {
                self.renderbuffer.take_if(|bound| *bound == deleted);
                shared.detach(&self.framebuffers, |attachment| {
                    matches!(attachment, Attachment::Renderbuffer(handle) if *handle == deleted)
                });
            }
        }
        shared.collect();
    }

    pub fn renderbuffer_storage(
        &mut self,
        target: GLenum,
        format: GLenum,
        [width, height]: [GLsizei; 2],
        samples: Samples,
    ) -> Result {
        let handle = self.bound_renderbuffer(target)?;
        let features = self.features();
        let format = features.or_lenient(
            features.parse("internalformat", format),
            Leniency::InternalFormat,
            || InternalFormat::nearest(format, features),
        )?;
        let side =
            |name, side| within(name, side, 0.0..=features.caps.max_sizes.renderbuffer.into());
        let size =
            Size { width: side("width", width)? as u32, height: side("height", height)? as u32 };

        let mut shared = self.member.lock();
        let backend = shared.renderer.backend_without_flush();
        let create =
            || backend.create_renderbuffer(format.stored(), size, samples.count).map(Storage::Own);
        let storage = (size.area() > 0).then(create).transpose()?;
        shared.replace_renderbuffer(handle, Renderbuffer { format, size, samples, storage });
        Ok(())
    }

    pub fn get_renderbuffer_parameter(&self, target: GLenum, pname: GLenum) -> Result<Value> {
        use RenderbufferParameter::*;
        let handle = self.bound_renderbuffer(target)?;
        let renderbuffer = &self.member.lock().renderbuffers[handle];
        Ok(match self.features().parse("pname", pname)? {
            Width => Value::number(renderbuffer.size.width),
            Height => Value::number(renderbuffer.size.height),
            Format => renderbuffer.format.into(),
            Red | Green | Blue => Value::number(renderbuffer.bits().color),
            Alpha => Value::number(renderbuffer.bits().alpha),
            Depth => Value::number(renderbuffer.bits().depth),
            Stencil => Value::number(renderbuffer.bits().stencil),
            SamplesExt | SamplesImg => Value::number(renderbuffer.samples.count),
        })
    }
}
