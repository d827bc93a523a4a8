//! Images and the targets made of them.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::{Canvas, RenderbufferFormat, Size};
use crate::gl::gl_enum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TextureId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RenderbufferId(pub u32);

gl_enum! {
    pub enum TextureKind {
        Flat = GL_TEXTURE_2D,
        Cube = GL_TEXTURE_CUBE_MAP_OES,
    }
}

/// One level of one face of a texture. Faces run +X, -X, +Y, -Y, +Z, -Z; a flat texture has face 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Image {
    pub texture: TextureId,
    pub face: u8,
    pub level: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ColorAttachment {
    /// An image in `Rgb` or `Rgba` format.
    Image(Image),
    Renderbuffer(RenderbufferId),
}

/// A complete framebuffer object: every attachment has the given size and samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachments {
    pub size: Size,
    pub samples: u8,
    pub color: Option<ColorAttachment>,
    /// For a texture's image that is drawn to with samples, the format of the renderbuffer that
    /// the pipeline puts in its place. A backend only ever sees `None`.
    pub implicit_buffer: Option<RenderbufferFormat>,
    pub depth: Option<RenderbufferId>,
    pub stencil: Option<RenderbufferId>,
}

impl Attachments {
    pub fn color_only(color: ColorAttachment, size: Size, samples: u8) -> Self {
        let color = Some(color);
        Self { size, samples, color, implicit_buffer: None, depth: None, stencil: None }
    }
}

/// Where pixels are drawn or read.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// A window, a pbuffer or the caller's memory.
    Canvas(Arc<Canvas>),
    /// One of the real driver's surfaces, or a framebuffer of an attached host's.
    Driver {
        surface: usize,
        size: Size,
    },
    Offscreen(Attachments),
}

impl Target {
    pub fn of_image(image: Image, size: Size) -> Self {
        Self::Offscreen(Attachments::color_only(ColorAttachment::Image(image), size, 0))
    }

    pub fn has_color(&self) -> bool {
        !matches!(self, Self::Offscreen(Attachments { color: None, .. }))
    }

    pub fn has_implicit_buffer(&self) -> bool {
        matches!(self, Self::Offscreen(Attachments { implicit_buffer: Some(_), .. }))
    }

    /// Where its colours are once the pipeline has been flushed.
    pub fn for_reading(&self) -> Self {
        match *self {
            Self::Offscreen(Attachments {
                color: Some(ColorAttachment::Image(image)),
                implicit_buffer: Some(_),
                size,
                ..
            }) => Self::of_image(image, size),
            _ => self.clone(),
        }
    }

    /// The texture image that is its colour buffer, if one is.
    pub fn image(&self) -> Option<Image> {
        match self {
            Self::Offscreen(Attachments { color: Some(ColorAttachment::Image(image)), .. }) => {
                Some(*image)
            }
            _ => None,
        }
    }

    pub fn size(&self) -> Size {
        match self {
            Self::Canvas(canvas) => canvas.size(),
            Self::Driver { size, .. } => *size,
            Self::Offscreen(attachments) => attachments.size,
        }
    }
}
