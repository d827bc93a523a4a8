//! Textures, which live in the driver. A texture's id is its name there.

use rustc_hash::FxHashMap;

use super::capabilities::ObjectKind;
use super::shadow::Shadow;
use super::state_cache::StateCache;
use crate::backend::adapters::mipmaps::BaseLevel;
use crate::draw::*;
use crate::gl::*;
use crate::image::*;
use crate::memory::OutOfMemory;

#[derive(Default)]
pub struct Textures(FxHashMap<TextureId, Texture>);

struct Texture {
    kind: TextureKind,
    sampling: Shadow<Sampling>,
    /// The format of every image that has been defined.
    formats: FxHashMap<Image, BaseFormat>,
    /// Level 0 of each face.
    base_levels: [Option<BaseLevel>; 6],
}

impl Texture {
    /// The target for calls that name an image.
    fn face_target(&self, image: Image) -> GLenum {
        match self.kind {
            TextureKind::Flat => GL_TEXTURE_2D,
            TextureKind::Cube => GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + GLenum::from(image.face),
        }
    }

    /// A driver makes mipmaps only for a whole cube. Kerf makes those of one face, and so has to be
    /// able to read it back, which takes RGB or RGBA.
    fn stored_format(&self, format: BaseFormat) -> BaseFormat {
        let as_given = self.kind == TextureKind::Flat || format == BaseFormat::Rgb;
        if as_given { format } else { BaseFormat::Rgba }
    }
}

fn channels(format: BaseFormat) -> &'static [usize] {
    match format {
        BaseFormat::Alpha => &[3],
        BaseFormat::Luminance => &[0],
        BaseFormat::LuminanceAlpha => &[0, 3],
        BaseFormat::Rgb => &[0, 1, 2],
        BaseFormat::Rgba => &[0, 1, 2, 3],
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
        let (sampling, formats, base_levels) = Default::default();
        self.0.insert(id, Texture { kind, sampling, formats, base_levels });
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
        let defined = self.define_image(cache, Image { texture, face: 0, level: 0 }, size, format);
        defined.map(|()| texture).inspect_err(|_| self.delete(cache, texture))
    }

    pub fn delete(&mut self, cache: &mut StateCache, id: TextureId) {
        self.0.remove(&id);
        cache.delete(ObjectKind::Texture, id.0);
    }

    pub fn delete_all(&mut self, cache: &mut StateCache) {
        self.0.drain().for_each(|(id, _)| cache.delete(ObjectKind::Texture, id.0));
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
        texture.sampling.update(sampling, |Sampling { min, mag, wrap }| {
            for (name, value) in [
                (GL_TEXTURE_MIN_FILTER, min.to_gl()),
                (GL_TEXTURE_MAG_FILTER, mag.to_gl()),
                (GL_TEXTURE_WRAP_S, wrap[0].to_gl()),
                (GL_TEXTURE_WRAP_T, wrap[1].to_gl()),
            ] {
                cache.driver.gl.tex_parameter(texture.kind.to_gl(), name, value as GLint);
            }
        });
    }

    pub fn define_image(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        let keeps_copy = cache.driver.framebuffers.is_none();
        let base_level =
            (image.level == 0).then(|| BaseLevel::new(size, format, keeps_copy)).transpose()?;
        let texture = self.bind_to_edit(cache, image.texture);
        cache.invalidate_attachments();
        let (gl, target) = (&cache.driver.gl, texture.face_target(image));
        let (stored, level) = (texture.stored_format(format).to_gl(), image.level.into());
        let (Rect { width, height, .. }, none) = (size.into(), std::ptr::null());
        // SAFETY: no texels are given.
        let define = || unsafe {
            gl.tex_image(target, level, stored, width, height, 0, stored, GL_UNSIGNED_BYTE, none);
        };
        gl.accepts(define).then_some(()).ok_or(OutOfMemory)?;
        texture.formats.insert(image, format);
        if base_level.is_some() {
            texture.base_levels[usize::from(image.face)] = base_level;
        }
        Ok(())
    }

    pub fn write_image(
        &mut self,
        cache: &mut StateCache,
        image: Image,
        area: Rect,
        texels: &[Rgba8],
    ) {
        if area.is_empty() {
            return;
        }
        let texture = self.bind_to_edit(cache, image.texture);
        let (target, stored) =
            (texture.face_target(image), texture.stored_format(texture.formats[&image]));
        let texels = &texels[..area.size().area()];
        if let (0, Some(base)) = (image.level, &mut texture.base_levels[usize::from(image.face)]) {
            base.write(area, texels);
        }

        let (channels, mut packed) = (channels(stored), Vec::new());
        let bytes = if stored == BaseFormat::Rgba {
            texels.as_flattened()
        } else if packed.try_reserve_exact(texels.len() * channels.len()).is_ok() {
            texels.iter().for_each(|texel| packed.extend(channels.iter().map(|&at| texel[at])));
            &packed
        } else {
            cache.dropped_work = true;
            return;
        };
        let (Rect { x, y, width, height }, gl) = (area, &cache.driver.gl);
        let (level, format, kind) = (image.level.into(), stored.to_gl(), GL_UNSIGNED_BYTE);
        // SAFETY: `bytes` has every texel of the area, and the unpack alignment is 1.
        unsafe {
            gl.tex_sub_image(target, level, x, y, width, height, format, kind, bytes.as_ptr())
        };
    }

    /// Whether the driver can copy from its framebuffer into this image by itself.
    pub fn can_copy_into(&self, cache: &StateCache, image: Image) -> bool {
        let texture = &self.0[&image.texture];
        let format = texture.formats[&image];
        cache.driver.framebuffers.is_some() && texture.stored_format(format) == format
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

    pub fn generate_mipmaps(
        &mut self,
        cache: &mut StateCache,
        base: Image,
    ) -> Result<(), OutOfMemory> {
        debug_assert!(base.level == 0 && self.driver_makes_mipmaps(cache, base.texture));
        let size = self.base_level(base).size;
        let texture = self.bind_to_edit(cache, base.texture);
        cache.invalidate_attachments();
        let framebuffers = cache.driver.framebuffers.as_ref().ok_or(OutOfMemory)?;
        if !cache.driver.gl.accepts(|| framebuffers.generate_mipmap(GL_TEXTURE_2D)) {
            return Err(OutOfMemory);
        }
        let format = texture.formats[&base];
        for level in 1..size.level_count() {
            texture.formats.insert(Image { level: level as u8, ..base }, format);
        }
        Ok(())
    }
}
