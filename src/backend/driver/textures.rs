//! Textures, which live in the driver. A texture's id is its name there.
//!
//! An image of 16 bits or a compressed one stays so, since a handheld has little memory and less
//! bandwidth. ES 1.1 lets the levels of a texture differ in type, but in ES 2.0 that makes it
//! incomplete. So a smaller level takes the type of level 0, and when level 0 comes in another type
//! than theirs, all of them are widened to bytes.

use rustc_hash::FxHashMap;

use super::capabilities::{Driver, ObjectKind};
use super::shadow::Shadow;
use super::state_cache::StateCache;
use super::texels;
use crate::backend::CompressedData;
use crate::backend::adapters::mipmaps::{BaseLevel, write_rows};
use crate::draw::*;
use crate::gl::*;
use crate::image::*;
use crate::memory::{OutOfMemory, try_zeroed_vec};

#[derive(Default)]
pub struct Textures(FxHashMap<TextureId, Texture>);

struct Texture {
    kind: TextureKind,
    sampling: Shadow<Sampling>,
    /// What the driver has. Only one with `GL_APPLE_texture_max_level` is ever given a level.
    max_level: Option<u8>,
    /// Every image that has been defined.
    images: FxHashMap<Image, DriverImage>,
    /// Level 0 of each face, unless it is compressed.
    base_levels: [Option<BaseLevel>; 6],
}

struct DriverImage {
    shape: ImageShape,
    /// The texels of a 16-bit image below level 0, to widen it from: most drivers cannot read such
    /// a level back. `None` for any other, and for one that the driver has generated.
    copy: Option<Vec<u8>>,
}

#[derive(Clone, Copy, PartialEq)]
struct ImageShape {
    size: Size,
    format: BaseFormat,
    storage: Storage,
}

#[derive(Clone, Copy, PartialEq)]
enum Storage {
    Texels(TexelType),
    Compressed(GLenum),
}

impl Texture {
    /// The texture is bound to the active unit.
    fn set_max_level(&mut self, cache: &StateCache, level: Option<u8>) {
        if std::mem::replace(&mut self.max_level, level) != level {
            let level = level.map_or(1000, GLint::from);
            cache.driver.gl.tex_parameter(self.kind.to_gl(), GL_TEXTURE_MAX_LEVEL_APPLE, level);
        }
    }

    /// The target for calls that name an image.
    fn face_target(&self, image: Image) -> GLenum {
        match self.kind {
            TextureKind::Flat => GL_TEXTURE_2D,
            TextureKind::Cube => GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + GLenum::from(image.face),
        }
    }

    /// A core profile has no alpha or luminance. A cube map has none either, because a driver makes
    /// mipmaps only for a whole cube, and Kerf has to read a face back to make those of one.
    fn stored_format(&self, driver: &Driver, format: BaseFormat) -> BaseFormat {
        let has_all_formats = self.kind == TextureKind::Flat && driver.core_profile.is_none();
        if has_all_formats || format == BaseFormat::Rgb { format } else { BaseFormat::Rgba }
    }

    fn shape(&self, image: Image) -> Option<ImageShape> {
        self.images.get(&image).map(|defined| defined.shape)
    }

    /// The images below level 0 that could go with a level 0 of this format, with their types.
    fn smaller_levels(&self, format: BaseFormat) -> impl Iterator<Item = (Image, TexelType)> {
        self.images.iter().filter_map(move |(&image, DriverImage { shape, .. })| {
            match shape.storage {
                Storage::Texels(kind) if image.level > 0 && shape.format == format => {
                    Some((image, kind))
                }
                _ => None,
            }
        })
    }

    /// The type in which to store an image that the program gives in `given`.
    fn choose_type(&self, image: Image, format: BaseFormat, given: TexelType) -> TexelType {
        match (self.kind, image.level, self.shape(Image { level: 0, ..image })) {
            (TextureKind::Cube, ..) => TexelType::Bytes,
            (_, 0, _) if self.smaller_levels(format).all(|(_, kind)| kind == given) => given,
            (_, 1.., Some(ImageShape { format: base, storage: Storage::Texels(kind), .. }))
                if base == format =>
            {
                kind
            }
            _ => TexelType::Bytes,
        }
    }

    /// The smaller levels that must become bytes if `image` is defined in this way.
    fn levels_to_widen(
        &self,
        image: Image,
        format: BaseFormat,
        given: TexelType,
    ) -> Vec<(Image, TexelType)> {
        let widens = image.level == 0 && self.choose_type(image, format, given) == TexelType::Bytes;
        self.smaller_levels(format)
            .filter(|&(_, kind)| widens && kind != TexelType::Bytes)
            .collect()
    }
}

impl Textures {
    pub fn create(
        &mut self,
        cache: &StateCache,
        kind: TextureKind,
    ) -> Result<TextureId, OutOfMemory> {
        let id = TextureId(cache.driver.generate(ObjectKind::Texture));
        if id.0 == 0 {
            return Err(OutOfMemory);
        }
        let (sampling, max_level, images, base_levels) = Default::default();
        self.0.insert(id, Texture { kind, sampling, max_level, images, base_levels });
        Ok(id)
    }

    /// A 2D texture of one level with undefined texels, for Kerf's own use.
    pub fn create_blank(
        &mut self,
        cache: &mut StateCache,
        size: Size,
        format: BaseFormat,
    ) -> Result<TextureId, OutOfMemory> {
        let texture = self.create(cache, TextureKind::Flat)?;
        let image = Image { texture, face: 0, level: 0 };
        let defined = self.define_image(cache, image, size, format, TexelType::Bytes);
        defined.map(|()| texture).inspect_err(|_| self.delete(cache, texture))
    }

    pub fn delete(&mut self, cache: &mut StateCache, id: TextureId) {
        self.0.remove(&id);
        cache.delete(ObjectKind::Texture, id.0);
    }

    pub fn delete_all(&mut self, cache: &mut StateCache) {
        self.0.drain().for_each(|(id, _)| cache.delete(ObjectKind::Texture, id.0));
    }

    /// `None` unless it is a 2D texture with only level 0, whose channels are bytes.
    pub fn shape_of_only_image(&self, texture: TextureId) -> Option<(Size, BaseFormat)> {
        let found = &self.0[&texture];
        let ImageShape { size, format, storage } =
            found.shape(Image { texture, face: 0, level: 0 })?;
        let is_plain =
            found.kind == TextureKind::Flat && storage == Storage::Texels(TexelType::Bytes);
        (is_plain && found.images.len() == 1).then_some((size, format))
    }

    /// Takes a texture as new. The driver keeps each image until it is defined again.
    pub fn forget_images(&mut self, id: TextureId) {
        if let Some(texture) = self.0.get_mut(&id) {
            (texture.images, texture.base_levels) = Default::default();
        }
    }

    /// The target for calls that name an image.
    pub fn face_target(&self, image: Image) -> GLenum {
        self.0[&image.texture].face_target(image)
    }

    fn bind_to_edit(&mut self, cache: &mut StateCache, id: TextureId) -> &mut Texture {
        let texture = self.0.get_mut(&id).expect("a backend is given only its own textures");
        cache.bind_texture_to_edit(texture.kind, id.0);
        texture
    }

    pub fn bind_to_sample(
        &mut self,
        cache: &mut StateCache,
        unit: usize,
        id: TextureId,
        sampling: Sampling,
    ) {
        let texture = self.0.get_mut(&id).expect("a backend is given only its own textures");
        let bound = cache.shadow.textures[unit].get() == Some(id.0);
        if bound && texture.sampling.get() == Some(sampling) {
            return;
        }
        cache.bind_texture(unit, texture.kind, id.0);
        texture.sampling.update(sampling, |Sampling { min, mag, wrap, anisotropy, .. }| {
            for (name, value) in [
                (GL_TEXTURE_MIN_FILTER, min.to_gl()),
                (GL_TEXTURE_MAG_FILTER, mag.to_gl()),
                (GL_TEXTURE_WRAP_S, wrap[0].to_gl()),
                (GL_TEXTURE_WRAP_T, wrap[1].to_gl()),
            ] {
                cache.driver.gl.tex_parameter(texture.kind.to_gl(), name, value as GLint);
            }
            if cache.driver.caps.max_anisotropy > 1 {
                let (kind, name) = (texture.kind.to_gl(), GL_TEXTURE_MAX_ANISOTROPY_EXT);
                cache.driver.gl.tex_parameter(kind, name, anisotropy.into());
            }
        });
        texture.set_max_level(cache, sampling.max_level);
    }

    /// The last of the levels that defining `image` would widen, and whose texels only the driver has.
    pub fn last_generated_level_to_widen(
        &self,
        image: Image,
        format: BaseFormat,
        given: TexelType,
    ) -> Option<u8> {
        let texture = &self.0[&image.texture];
        let levels = texture.levels_to_widen(image, format, given);
        let generated = levels.iter().filter(|(level, _)| texture.images[level].copy.is_none());
        let last = generated.map(|(image, _)| image.level).max()?;
        let count = texture.base_levels[0].as_ref()?.size.level_count();
        Some(last.min(count.saturating_sub(1) as u8))
    }

    pub fn define_image(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        size: Size,
        format: BaseFormat,
        given: TexelType,
    ) -> Result<(), OutOfMemory> {
        let texture = &self.0[&image.texture];
        let texel_type = texture.choose_type(image, format, given);
        let to_widen = texture.levels_to_widen(image, format, given);
        self.allocate(cache, image, size, format, texel_type)?;
        for (level, old_type) in to_widen {
            let DriverImage { shape, copy } = &self.0[&image.texture].images[&level];
            let size = shape.size;
            let texels = copy.as_ref().map(|copy| texels::unpack(copy, old_type)).transpose()?;
            self.allocate(cache, level, size, format, TexelType::Bytes)?;
            if let Some(texels) = texels {
                self.write_image(cache, level, size.into(), &texels);
            }
        }
        Ok(())
    }

    fn allocate(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        size: Size,
        format: BaseFormat,
        texel_type: TexelType,
    ) -> Result<(), OutOfMemory> {
        let cannot_read_back = cache.driver.framebuffers.is_none();
        let base_level = (image.level == 0)
            .then(|| BaseLevel::new(size, format, cannot_read_back))
            .transpose()?;
        let needs_copy = image.level > 0 && texel_type != TexelType::Bytes;
        let copy = needs_copy.then(|| try_zeroed_vec(2 * size.area())).transpose()?;

        let texture = self.bind_to_edit(cache, image.texture);
        let (gl, target) = (&cache.driver.gl, texture.face_target(image));
        let stored = texture.stored_format(&cache.driver, format).to_gl();
        let (level, kind) = (image.level.into(), texel_type.to_gl());
        let (Rect { width, height, .. }, none) = (size.into(), std::ptr::null());
        let shape = ImageShape { size, format, storage: Storage::Texels(texel_type) };
        // SAFETY: no texels are given.
        let define =
            || unsafe { gl.tex_image(target, level, stored, width, height, 0, stored, kind, none) };
        if !gl.accepts_or_trusted(texture.shape(image) == Some(shape), define) {
            return Err(OutOfMemory);
        }
        texture.images.insert(image, DriverImage { shape, copy });
        if image.level == 0 {
            texture.base_levels[usize::from(image.face)] = base_level;
        }
        Ok(())
    }

    /// Returns false, with nothing changed, if the image has to be decoded.
    pub fn define_compressed_image(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        given: &CompressedData,
    ) -> bool {
        let Some(format) = cache.driver.compressed_format(given.format) else { return false };
        let texture = self.bind_to_edit(cache, image.texture);
        // A driver may refuse level 0 for its shape, and yet take the smallest levels.
        let base = texture.shape(Image { level: 0, ..image }).filter(|_| image.level > 0);
        if given.size.area() == 0
            || base.is_some_and(|it| it.storage != Storage::Compressed(format))
        {
            return false;
        }
        let (gl, target, level) =
            (&cache.driver.gl, texture.face_target(image), image.level.into());
        let Rect { width, height, .. } = given.size.into();
        let (len, data) = (given.bytes.len() as GLsizei, given.bytes.as_ptr());
        let shape = ImageShape {
            size: given.size,
            format: given.base,
            storage: Storage::Compressed(format),
        };
        // SAFETY: the length is the slice's.
        let define = || unsafe {
            gl.compressed_tex_image(target, level, format, width, height, 0, len, data)
        };
        if !gl.accepts_or_trusted(texture.shape(image) == Some(shape), define) {
            return false;
        }
        texture.images.insert(image, DriverImage { shape, copy: None });
        if image.level == 0 {
            texture.base_levels[usize::from(image.face)] = None;
        }
        true
    }

    pub fn write_image(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        area: Rect,
        texels: &[Rgba8],
    ) {
        if !area.is_empty() {
            let written = self.try_write(cache, image, area, &texels[..area.size().area()]);
            cache.dropped_work |= written.is_err();
        }
    }

    fn try_write(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        area: Rect,
        texels: &[Rgba8],
    ) -> Result<(), OutOfMemory> {
        let texture = self.bind_to_edit(cache, image.texture);
        let shape = texture.images[&image].shape;
        let Storage::Texels(texel_type) = shape.storage else { return Err(OutOfMemory) };
        let stored = texture.stored_format(&cache.driver, shape.format);
        let bytes = texels::pack(texels, stored, texel_type)?;
        if let (0, Some(base)) = (image.level, &mut texture.base_levels[usize::from(image.face)]) {
            base.write(area, texels);
        }
        if let Some(DriverImage { copy: Some(copy), .. }) = texture.images.get_mut(&image) {
            write_rows::<[u8; 2]>(copy.as_chunks_mut().0, shape.size, area, bytes.as_chunks().0);
        }

        let (Rect { x, y, width, height }, gl) = (area, &cache.driver.gl);
        let (target, level) = (texture.face_target(image), image.level.into());
        let (format, kind) = (stored.to_gl(), texel_type.to_gl());
        // SAFETY: `bytes` has every texel of the area, and the unpack alignment is 1.
        unsafe {
            gl.tex_sub_image(target, level, x, y, width, height, format, kind, bytes.as_ptr())
        };
        Ok(())
    }

    /// Whether the driver can copy from its framebuffer into this image by itself.
    pub fn can_copy_into(&self, cache: &StateCache, image: Image) -> bool {
        let texture = &self.0[&image.texture];
        let DriverImage { shape, copy } = &texture.images[&image];
        cache.driver.framebuffers.is_some()
            && copy.is_none()
            && texture.stored_format(&cache.driver, shape.format) == shape.format
    }

    /// Copies from the bound target.
    pub fn copy_into(&mut self, cache: &mut StateCache, image: Image, area: Rect, to: [i32; 2]) {
        let target = self.bind_to_edit(cache, image.texture).face_target(image);
        let (Rect { x, y, width, height }, level) = (area, image.level.into());
        cache.driver.gl.copy_tex_sub_image(target, level, to[0], to[1], x, y, width, height);
    }

    pub fn base_level(&self, base: Image) -> &BaseLevel {
        let levels = &self.0[&base.texture].base_levels;
        levels[usize::from(base.face)].as_ref().expect("level 0 is defined")
    }

    /// Whether [`Self::generate_mipmaps`] can be used.
    pub fn driver_makes_mipmaps(&self, cache: &StateCache, id: TextureId) -> bool {
        cache.driver.framebuffers.is_some() && self.0[&id].kind == TextureKind::Flat
    }

    /// Whether the levels from 1 to `last_level` have the shapes that generating would give them.
    pub fn has_mipmap_storage(&self, base: Image, last_level: u8) -> bool {
        let texture = &self.0[&base.texture];
        mipmaps_of(base, texture.images[&base].shape, last_level)
            .all(|(image, shape)| texture.shape(image) == Some(shape))
    }

    pub fn generate_mipmaps(
        &mut self,
        cache: &mut StateCache,
        base: Image,
        last_level: u8,
    ) -> Result<(), OutOfMemory> {
        debug_assert!(base.level == 0 && self.driver_makes_mipmaps(cache, base.texture));
        let has_storage = self.has_mipmap_storage(base, last_level);
        let texture = self.bind_to_edit(cache, base.texture);
        let framebuffers = cache.driver.framebuffers.as_ref().ok_or(OutOfMemory)?;
        let shape = texture.images[&base].shape;
        let (sampled, ends_early) =
            (texture.max_level, u32::from(last_level) + 1 < shape.size.level_count());
        texture.set_max_level(cache, ends_early.then_some(last_level));
        let generate = || framebuffers.generate_mipmap(GL_TEXTURE_2D);
        let accepted = cache.driver.gl.accepts_or_trusted(has_storage, generate);
        texture.set_max_level(cache, sampled);
        if !accepted {
            return Err(OutOfMemory);
        }
        for (image, shape) in mipmaps_of(base, shape, last_level) {
            texture.images.insert(image, DriverImage { shape, copy: None });
        }
        Ok(())
    }
}

fn mipmaps_of(
    base: Image,
    shape: ImageShape,
    last_level: u8,
) -> impl Iterator<Item = (Image, ImageShape)> {
    (1..=last_level).map(move |level| {
        let size = shape.size.at_level(level.into());
        (Image { level, ..base }, ImageShape { size, ..shape })
    })
}
