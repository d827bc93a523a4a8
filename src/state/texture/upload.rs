//! Defining and filling texture images, and making their mipmaps (sections 3.7.1, 3.7.2, 3.7.7).

use super::arguments::{ImageDefinition, SubImage};
use super::object::{ImageInfo, InternalFormat, Subresource, Texture, face_count, is_power_of_two};
use crate::backend::Backend;
use crate::gl::*;
use crate::image::{Image, Rect, Rgba8, TexelType, TextureKind};
use crate::memory::{ClientBytes, OutOfMemory};
use crate::state::Context;
use crate::state::error::{Error, Result, parse, rectangle, within};
use crate::state::features::Npot;
use crate::state::objects::Handle;
use crate::state::pixels::PixelFormatAndType;
use crate::state::pixels::{Format, PixelLayout};
use crate::state::share_group::Shared;

impl Shared {
    /// Gives an image its shape. Failure keeps the old one.
    pub(super) fn define_image(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        info: ImageInfo,
    ) -> Result<Image> {
        self.define_image_by(handle, subresource, info, |backend, image| {
            backend.define_image(image, info.size, info.base())
        })
    }

    /// The same, where `define` is the call that tells the backend.
    pub(super) fn define_image_by(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        info: ImageInfo,
        define: impl FnOnce(&mut dyn Backend, Image) -> std::result::Result<(), OutOfMemory>,
    ) -> Result<Image> {
        let texture = &mut self.textures[handle];
        let id = match texture.id {
            Some(id) => id,
            None => *texture
                .id
                .insert(self.renderer.backend_without_flush().create_texture(subresource.kind)?),
        };
        let image = Image { texture: id, face: subresource.face, level: subresource.level };
        define(self.renderer.flush_if_using(id), image)?;
        texture.surface = None;
        let changed = texture.set_image_info(subresource, Some(info));
        self.bump_revision_if(changed);
        Ok(image)
    }

    /// Writes `area` a few rows at a time. `fill` is told the first, counted from the bottom of `area`.
    pub(super) fn write_row_groups(
        &mut self,
        image: Image,
        area: Rect,
        mut fill: impl FnMut(usize, &mut [Rgba8]),
    ) -> Result {
        let backend = self.renderer.flush_if_using(image.texture);
        Ok(self.scratch.for_row_groups(area, |rows, texels| {
            fill((rows.y - area.y) as usize, texels);
            backend.write_image(image, rows, texels);
        })?)
    }

    /// Follows a change of texels, as `GL_GENERATE_MIPMAP` asks.
    pub(super) fn update_mipmaps(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
    ) -> Result {
        if subresource.level == 0 && self.textures[handle].generates_mipmaps {
            self.generate_mipmaps(handle, subresource)?;
        }
        Ok(())
    }

    fn generate_mipmaps(&mut self, handle: &Handle<Texture>, base: Subresource) -> Result {
        let image = self.textures[handle].image(base);
        let Some((image, info)) = image.filter(|(_, info)| info.size.area() > 0) else {
            return Ok(());
        };
        let backend = self.renderer.flush_if_using(image.texture);
        let outcome = backend.generate_mipmaps(image.texture, base.face);
        for level in 1..info.size.level_count() as u8 {
            // After a failure there is no telling which levels the backend has.
            let info = outcome.is_ok().then(|| info.at_level(level));
            let changed = self.textures[handle].set_image_info(Subresource { level, ..base }, info);
            self.bump_revision_if(changed);
        }
        Ok(outcome?)
    }

    pub(super) fn defined_image(
        &self,
        handle: &Handle<Texture>,
        subresource: Subresource,
    ) -> Result<(Image, ImageInfo)> {
        let undefined = || Error::operation("that level of the texture has not been defined");
        self.textures[handle].image(subresource).ok_or_else(undefined)
    }

    /// The image that a sub-image call changes, once `area` is known to lie within it.
    pub(super) fn sub_image(
        &self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        area: Rect,
    ) -> Result<(Image, ImageInfo)> {
        let (image, info) = self.defined_image(handle, subresource)?;
        let whole = Rect::from(info.size);
        within("width", area.width, 0.0..=whole.width.into())?;
        within("height", area.height, 0.0..=whole.height.into())?;
        within("xoffset", area.x, 0.0..=(whole.width - area.width).into())?;
        within("yoffset", area.y, 0.0..=(whole.height - area.height).into())?;
        Ok((image, info))
    }
}

/// Validated pixels in the program's memory.
struct Source {
    layout: PixelLayout,
    unpack: fn(&[u8], &mut [Rgba8]),
    alignment: usize,
}

impl Source {
    /// Whether these pixels may go into an image of that internal format.
    fn suits(&self, internal: Format) -> bool {
        let format = self.layout.format;
        format == internal || (format, internal) == (Format::Bgra, Format::Rgba)
    }

    fn write(&self, shared: &mut Shared, image: Image, area: Rect, pixels: ClientBytes) -> Result {
        let width = area.width as usize;
        let (row_bytes, stride) =
            (width * self.layout.bytes(), self.layout.stride(width, self.alignment));
        if self.layout == PixelLayout::RGBA && stride == row_bytes && !area.is_empty() {
            let texels = pixels.get(0..stride * area.height as usize).as_chunks().0;
            shared.renderer.flush_if_using(image.texture).write_image(image, area, texels);
            return Ok(());
        }
        shared.write_row_groups(image, area, |first_row, texels| {
            for (y, row) in (first_row..).zip(texels.chunks_exact_mut(width)) {
                (self.unpack)(pixels.get(y * stride..y * stride + row_bytes), row);
            }
        })
    }
}

impl Context {
    fn source(&self, given: PixelFormatAndType) -> Result<Source> {
        let (layout, PixelFormatAndType { format, kind: packing }) = (given.parse()?, given);
        if matches!(packing, GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT | GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT)
        {
            return Err(Error::enumerant("type", packing, "that type is only for glReadPixels"));
        }
        let rule = "GL_UNSIGNED_SHORT_5_6_5 needs GL_RGB, and the other packed types GL_RGBA";
        let mismatch = || Error::enumerant("format", format, rule).into_operation();
        let unpack = layout.unpacker().ok_or_else(mismatch)?;
        Ok(Source { layout, unpack, alignment: self.pixel_store.unpack })
    }

    pub fn tex_image(
        &mut self,
        ImageDefinition { target, level, internal_format, size, border }: ImageDefinition,
        layout: PixelFormatAndType,
        pixels: Option<ClientBytes>,
    ) -> Result {
        let subresource = self.subresource(target, level)?;
        let size = self.image_size(subresource, size)?;
        within("border", border, 0.0..=0.0)?;
        let format: Format = parse("internalformat", internal_format).map_err(Error::into_value)?;
        let source = self.source(layout)?;
        if !source.suits(format) {
            let rule = "must be the same as internalformat, or GL_BGRA_EXT for GL_RGBA";
            return Err(Error::enumerant("format", layout.format, rule).into_operation());
        }

        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let info = ImageInfo { size, format: InternalFormat::Plain(format) };
        let texel_type = parse::<TexelType>("type", layout.kind)?;
        let image = shared.define_image_by(handle, subresource, info, |backend, image| {
            backend.define_image_of_type(image, size, info.base(), texel_type)
        })?;
        if let Some(pixels) = pixels {
            source.write(&mut shared, image, size.into(), pixels)?;
        }
        shared.update_mipmaps(handle, subresource)
    }

    pub fn tex_sub_image(
        &mut self,
        SubImage { target, level, area }: SubImage,
        layout: PixelFormatAndType,
        pixels: Option<ClientBytes>,
    ) -> Result {
        let (subresource, area, source) =
            (self.subresource(target, level)?, rectangle(area)?, self.source(layout)?);
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let (image, info) = shared.sub_image(handle, subresource, area)?;
        if !info.uncompressed_format().is_some_and(|format| source.suits(format)) {
            let rule = "must be the internal format of the image, or GL_BGRA_EXT for GL_RGBA";
            return Err(Error::enumerant("format", layout.format, rule).into_operation());
        }
        let Some(pixels) = pixels.filter(|_| !area.is_empty()) else { return Ok(()) };
        source.write(&mut shared, image, area, pixels)?;
        shared.update_mipmaps(handle, subresource)
    }

    pub fn generate_mipmap(&mut self, target: GLenum) -> Result {
        let kind = self.features().parse("target", target)?;
        let (handle, mut shared) = (self.texturing.active().bound(kind), self.member.lock());
        let refusal = match shared.textures[handle].base {
            None if kind == TextureKind::Cube => "level 0 of all six faces must be alike",
            Some(base) if base.uncompressed_format().is_none() => "level 0 is compressed",
            Some(base)
                if self.features().npot != Npot::Everything && !is_power_of_two(base.size) =>
            {
                "on this backend the sides of level 0 must be powers of two"
            }
            _ => {
                let mut faces =
                    (0..face_count(kind)).map(|face| Subresource { kind, face, level: 0 });
                return faces.try_for_each(|base| shared.generate_mipmaps(handle, base));
            }
        };
        Err(Error::operation(refusal))
    }
}
