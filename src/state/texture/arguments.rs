//! The arguments by which a call names a texture image or a part of one, and their checks.

use super::object::Subresource;
use crate::gl::*;
use crate::image::{Size, TextureKind};
use crate::state::Context;
use crate::state::error::{Error, Result, parse, within};
use crate::state::features::Npot;
use crate::state::lenient::Leniency;

gl_enum! {
    enum ImageTarget {
        Flat = GL_TEXTURE_2D,
        PositiveX = GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES,
        NegativeX = GL_TEXTURE_CUBE_MAP_NEGATIVE_X_OES,
        PositiveY = GL_TEXTURE_CUBE_MAP_POSITIVE_Y_OES,
        NegativeY = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y_OES,
        PositiveZ = GL_TEXTURE_CUBE_MAP_POSITIVE_Z_OES,
        NegativeZ = GL_TEXTURE_CUBE_MAP_NEGATIVE_Z_OES,
    }
}

/// What `glTexImage2D` and its compressed and copying forms have in common, as given.
#[derive(Clone, Copy)]
pub struct ImageDefinition {
    pub target: GLenum,
    pub level: GLint,
    pub internal_format: GLenum,
    pub size: [GLsizei; 2],
    pub border: GLint,
}

/// What `glTexSubImage2D` and its compressed and copying forms have in common, as given.
#[derive(Clone, Copy)]
pub struct SubImage {
    pub target: GLenum,
    pub level: GLint,
    /// `xoffset`, `yoffset`, `width` and `height`.
    pub area: [GLint; 4],
}

impl Context {
    pub(in crate::state) fn subresource(
        &self,
        target: GLenum,
        level: GLint,
    ) -> Result<Subresource> {
        let (kind, face) = match parse("target", target)? {
            ImageTarget::Flat => (TextureKind::Flat, 0),
            _ => (TextureKind::Cube, (target - GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES) as u8),
        };
        self.features().check_supported("target", kind.to_gl())?;
        let last = self.features().caps.max_sizes.of_texture(kind).ilog2();
        Ok(Subresource { kind, face, level: within("level", level, 0.0..=last.into())? as u8 })
    }

    pub(in crate::state) fn image_size(
        &self,
        subresource: Subresource,
        [width, height]: [GLsizei; 2],
    ) -> Result<Size> {
        let max = self.features().caps.max_sizes.of_texture(subresource.kind) >> subresource.level;
        let side =
            |argument, side| within(argument, side, 0.0..=max.into()).map(|side| side as u32);
        let size = Size { width: side("width", width)?, height: side("height", height)? };
        if subresource.kind == TextureKind::Cube && width != height {
            return Err(Error::value("height", height, "the face of a cube must be square"));
        }
        match (self.features().npot, subresource.kind) {
            (Npot::Everything, _) | (Npot::Limited, TextureKind::Flat) => Ok(size),
            _ => require_power_of_two(size),
        }
    }

    /// The size of an uncompressed image. Only in the lenient mode may it have a border.
    pub(super) fn size_inside_border(
        &self,
        subresource: Subresource,
        ImageDefinition { size, border, .. }: ImageDefinition,
    ) -> Result<Size> {
        let strict =
            within("border", border, 0.0..=0.0).and_then(|_| self.image_size(subresource, size));
        self.features().or_lenient(strict, Leniency::Border, || {
            let inside = size.map(|side| side.saturating_sub(2));
            self.image_size(subresource, inside).ok().filter(|_| border == 1)
        })
    }
}

pub fn require_power_of_two(size: Size) -> Result<Size> {
    for (argument, side) in [("width", size.width), ("height", size.height)] {
        if side.count_ones() > 1 {
            return Err(Error::value(argument, side, "must be a power of two"));
        }
    }
    Ok(size)
}
