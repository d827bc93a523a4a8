//! Defining and filling texture images, and making their mipmaps (sections 3.7.1, 3.7.2, 3.7.7).

use super::object::{ImageInfo, InternalFormat, Place, Texture, face_count, is_power_of_two};
use crate::gl::*;
use crate::image::{Image, Rect, Rgba8, Size, TextureKind};
use crate::state::error::{Error, Result, parse, rectangle, within};
use crate::state::features::Npot;
use crate::state::objects::Handle;
use crate::state::pixels::{Format, PixelLayout};
use crate::state::share_group::Shared;
use crate::state::{ClientBytes, Context};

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

impl Shared {
    /// Gives an image its shape. Failure keeps the old one.
    pub(super) fn define_image(
        &mut self,
        handle: &Handle<Texture>,
        place: Place,
        info: ImageInfo,
    ) -> Result<Image> {
        let texture = &mut self.textures[handle];
        let id = match texture.id {
            Some(id) => id,
            None => *texture.id.insert(self.renderer.backend_for(None).create_texture(place.kind)?),
        };
        let image = Image { texture: id, face: place.face, level: place.level };
        self.renderer.backend_for(Some(id)).define_image(image, info.size, info.base())?;
        texture.surface = None;
        let changed = texture.record(place, Some(info));
        self.revise_if(changed);
        Ok(image)
    }

    /// Writes `area` in strips. `fill` is told how far above the bottom of `area` each one starts.
    pub(super) fn write_strips(
        &mut self,
        image: Image,
        area: Rect,
        mut fill: impl FnMut(usize, &mut [Rgba8]),
    ) -> Result {
        let backend = self.renderer.backend_for(Some(image.texture));
        Ok(self.scratch.for_strips(area, |strip, texels| {
            fill((strip.y - area.y) as usize, texels);
            backend.write_image(image, strip, texels);
        })?)
    }

    /// Follows a change of texels, as `GL_GENERATE_MIPMAP` asks.
    pub(super) fn update_mipmaps(&mut self, handle: &Handle<Texture>, place: Place) -> Result {
        if place.level == 0 && self.textures[handle].generates_mipmaps {
            self.generate_mipmaps(handle, place)?;
        }
        Ok(())
    }

    fn generate_mipmaps(&mut self, handle: &Handle<Texture>, base: Place) -> Result {
        let image = self.textures[handle].image(base);
        let Some((image, info)) = image.filter(|(_, info)| info.size.area() > 0) else {
            return Ok(());
        };
        let backend = self.renderer.backend_for(Some(image.texture));
        let outcome = backend.generate_mipmaps(image.texture, base.face);
        for level in 1..info.size.level_count() as u8 {
            // After a failure there is no telling which levels the backend has.
            let info = outcome.is_ok().then(|| info.at_level(level));
            let changed = self.textures[handle].record(Place { level, ..base }, info);
            self.revise_if(changed);
        }
        Ok(outcome?)
    }

    pub(super) fn defined_image(
        &self,
        handle: &Handle<Texture>,
        place: Place,
    ) -> Result<(Image, ImageInfo)> {
        let undefined = || Error::operation("that level of the texture has not been defined");
        self.textures[handle].image(place).ok_or_else(undefined)
    }

    /// The image that a sub-image call changes, once `area` is known to lie within it.
    pub(super) fn sub_image(
        &self,
        handle: &Handle<Texture>,
        place: Place,
        area: Rect,
    ) -> Result<(Image, ImageInfo)> {
        let (image, info) = self.defined_image(handle, place)?;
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
            shared.renderer.backend_for(Some(image.texture)).write_image(image, area, texels);
            return Ok(());
        }
        shared.write_strips(image, area, |first_row, texels| {
            for (y, row) in (first_row..).zip(texels.chunks_exact_mut(width)) {
                (self.unpack)(pixels.get(y * stride..y * stride + row_bytes), row);
            }
        })
    }
}

impl Context {
    pub(in crate::state) fn place(&self, target: GLenum, level: GLint) -> Result<Place> {
        let (kind, face) = match parse("target", target)? {
            ImageTarget::Flat => (TextureKind::Flat, 0),
            _ => (TextureKind::Cube, (target - GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES) as u8),
        };
        self.features().admit("target", kind.to_gl())?;
        let last = self.features().caps.max_size.ilog2();
        Ok(Place { kind, face, level: within("level", level, 0.0..=last.into())? as u8 })
    }

    pub(super) fn image_size(&self, place: Place, [width, height]: [GLsizei; 2]) -> Result<Size> {
        let max = self.features().caps.max_size >> place.level;
        let side =
            |argument, side| within(argument, side, 0.0..=max.into()).map(|side| side as u32);
        let size = Size { width: side("width", width)?, height: side("height", height)? };
        if place.kind == TextureKind::Cube && width != height {
            return Err(Error::value("height", height, "the face of a cube must be square"));
        }
        match (self.features().npot, place.kind) {
            (Npot::Everything, _) | (Npot::Limited, TextureKind::Flat) => Ok(size),
            _ => require_power_of_two(size),
        }
    }

    fn source(&self, [format, packing]: [GLenum; 2]) -> Result<Source> {
        let layout =
            PixelLayout { format: parse("format", format)?, packing: parse("type", packing)? };
        if matches!(packing, GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT | GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT)
        {
            return Err(Error::enumerant("type", packing, "that type is only for glReadPixels"));
        }
        let rule = "GL_UNSIGNED_SHORT_5_6_5 needs GL_RGB, and the other packed types GL_RGBA";
        let mismatch = || Error::enumerant("format", format, rule).into_operation();
        let unpack = layout.unpacker().ok_or_else(mismatch)?;
        Ok(Source { layout, unpack, alignment: self.pixel_store.unpack })
    }

    /// `layout` is the call's `format` and `type`.
    pub fn tex_image(
        &mut self,
        (target, level): (GLenum, GLint),
        internal_format: GLint,
        size: [GLsizei; 2],
        border: GLint,
        layout: [GLenum; 2],
        pixels: Option<ClientBytes>,
    ) -> Result {
        let place = self.place(target, level)?;
        let size = self.image_size(place, size)?;
        within("border", border, 0.0..=0.0)?;
        let format: Format =
            parse("internalformat", internal_format as GLenum).map_err(Error::into_value)?;
        let source = self.source(layout)?;
        if !source.suits(format) {
            let rule = "must be the same as internalformat, or GL_BGRA_EXT for GL_RGBA";
            return Err(Error::enumerant("format", layout[0], rule).into_operation());
        }

        let (handle, mut shared) =
            (self.texturing.active().bound(place.kind), self.membership.lock());
        let info = ImageInfo { size, format: InternalFormat::Plain(format) };
        let image = shared.define_image(handle, place, info)?;
        if let Some(pixels) = pixels {
            source.write(&mut shared, image, size.into(), pixels)?;
        }
        shared.update_mipmaps(handle, place)
    }

    pub fn tex_sub_image(
        &mut self,
        (target, level): (GLenum, GLint),
        area: [GLint; 4],
        layout: [GLenum; 2],
        pixels: Option<ClientBytes>,
    ) -> Result {
        let (place, area, source) =
            (self.place(target, level)?, rectangle(area)?, self.source(layout)?);
        let (handle, mut shared) =
            (self.texturing.active().bound(place.kind), self.membership.lock());
        let (image, info) = shared.sub_image(handle, place, area)?;
        if !info.uncompressed_format().is_some_and(|format| source.suits(format)) {
            let rule = "must be the internal format of the image, or GL_BGRA_EXT for GL_RGBA";
            return Err(Error::enumerant("format", layout[0], rule).into_operation());
        }
        let Some(pixels) = pixels.filter(|_| !area.is_empty()) else { return Ok(()) };
        source.write(&mut shared, image, area, pixels)?;
        shared.update_mipmaps(handle, place)
    }

    pub fn generate_mipmap(&mut self, target: GLenum) -> Result {
        let kind = self.features().parse("target", target)?;
        let (handle, mut shared) = (self.texturing.active().bound(kind), self.membership.lock());
        let refusal = match shared.textures[handle].base {
            None if kind == TextureKind::Cube => "level 0 of all six faces must be alike",
            Some(base) if base.uncompressed_format().is_none() => "level 0 is compressed",
            Some(base)
                if self.features().npot != Npot::Everything && !is_power_of_two(base.size) =>
            {
                "on this backend the sides of level 0 must be powers of two"
            }
            _ => {
                let mut faces = (0..face_count(kind)).map(|face| Place { kind, face, level: 0 });
                return faces.try_for_each(|base| shared.generate_mipmaps(handle, base));
            }
        };
        Err(Error::operation(refusal))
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
