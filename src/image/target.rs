//! Images and the targets made of them.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::{Canvas, Size};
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

/// A complete framebuffer object: every attachment has the given size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachments {
    pub size: Size,
    pub color: Option<ColorAttachment>,
    pub depth: Option<RenderbufferId>,
    pub stencil: Option<RenderbufferId>,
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
        let color = Some(ColorAttachment::Image(image));
        Self::Offscreen(Attachments { size, color, depth: None, stencil: None })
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
