//! `GL_EXT_texture_storage`: every level of a texture at once, with shapes that never change.

use super::arguments::require_power_of_two;
use super::formats::SizedFormat;
use super::object::{ImageInfo, InternalFormat, Subresource, Texture, face_count, is_power_of_two};
use crate::gl::*;
use crate::image::TextureId;
use crate::state::Context;
use crate::state::error::{Error, Result, within};
use crate::state::features::Npot;
use crate::state::objects::Handle;
use crate::state::pixels::{CompressedFormat, Format};
use crate::state::share_group::Shared;

fn storage_format(value: GLenum) -> Result<InternalFormat> {
    let plain = match value {
        GL_BGRA8_EXT => Some(Format::Bgra),
        GL_LUMINANCE4_ALPHA4_OES => None,
        _ => SizedFormat::from_gl(value).map(SizedFormat::unsized_format),
    };
    let compressed = CompressedFormat::from_gl(value).filter(|format| !format.is_paletted());
    let rule = "must be a sized format such as GL_RGBA8_OES, or a compressed one without a palette";
    (plain.map(InternalFormat::Plain).or(compressed.map(InternalFormat::Compressed)))
        .ok_or_else(|| Error::enumerant("internalformat", value, rule))
}

impl Shared {
    /// Replaces all of a texture's images by a chain of `levels`. They are made in a new texture of
    /// the backend, so that failure keeps the old ones.
    pub(in crate::state) fn replace_images(
        &mut self,
        handle: &Handle<Texture>,
        base: ImageInfo,
        levels: u8,
    ) -> Result<TextureId> {
        let kind = self.textures[handle].kind;
        let mut images = (0..levels).flat_map(|level| {
            let faces = (0..face_count(kind)).map(move |face| Subresource { kind, face, level });
            faces.map(move |subresource| (subresource, base.at_level(level)))
        });
        let all_images = images.clone();
        let backend = self.renderer.backend_without_flush();
        let id = backend.create_texture(kind)?;
        images
            .try_for_each(|(at, info)| backend.define_image(at.of(id), info.size, info.base()))
            .inspect_err(|_| backend.delete_texture(id))?;

        let texture = &mut self.textures[handle];
        texture.free_images(&mut self.renderer, &mut self.siblings);
        texture.id = Some(id);
        for (subresource, info) in all_images {
            texture.set_image_info(subresource, Some(info));
        }
        self.revision += 1;
        Ok(id)
    }
}

impl Context {
    pub fn tex_storage(
        &mut self,
        target: GLenum,
        levels: GLsizei,
        internal_format: GLenum,
        size: [GLsizei; 2],
    ) -> Result {
        let features = self.features();
        let (kind, format) = (features.parse("target", target)?, storage_format(internal_format)?);
        for (argument, value) in [("levels", levels), ("width", size[0]), ("height", size[1])] {
            within(argument, value, 1.0..=f64::INFINITY)?;
        }
        let size = self.image_size(Subresource { kind, face: 0, level: 0 }, size)?;
        if matches!(format, InternalFormat::Compressed(format) if format.is_pvrtc()) {
            require_power_of_two(size)?;
        }
        let whole_chain = size.level_count() as GLsizei;
        within("levels", levels, 1.0..=whole_chain.into()).map_err(Error::into_operation)?;
        let refuse = |rule| Err(Error::value("levels", levels, rule).into_operation());
        if levels > 1 && levels < whole_chain && !features.max_level {
            return refuse("on this backend it must be 1, or reach down to one texel");
        }
        if levels > 1 && features.npot != Npot::Everything && !is_power_of_two(size) {
            return refuse("on this backend it must be 1 unless the sides are powers of two");
        }

        let (handle, mut shared) = (self.texturing.active().bound(kind), self.member.lock());
        if handle.name() == 0 {
            return Err(Error::operation("texture 0 cannot be made immutable"));
        }
        shared.require_mutable(handle)?;
        shared.replace_images(handle, ImageInfo { size, format }, levels as u8)?;
        shared.textures[handle].immutable_levels = Some(levels as u8);
        Ok(())
    }
}
