//! Textures, which live in the driver. A texture's id is its name there.

use rustc_hash::FxHashMap;

use super::functions::Object;
use super::link::Link;
use super::raster::Sent;
use crate::backend::adapters::mipmaps::Original;
use crate::draw::*;
use crate::gl::*;
use crate::image::*;
use crate::memory::*;

pub struct Texture {
    kind: TextureKind,
    sampling: Sent<Sampling>,
    /// The format of every image that has been defined.
    formats: FxHashMap<Image, BaseFormat>,
    /// Level 0 of each face.
    pub originals: [Option<Original>; 6],
}

impl Texture {
    /// The target for calls that name an image.
    pub fn face_target(&self, image: Image) -> GLenum {
        match self.kind {
            TextureKind::Flat => GL_TEXTURE_2D,
            TextureKind::Cube => GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + GLenum::from(image.face),
        }
    }

    pub fn is_flat(&self) -> bool {
        self.kind == TextureKind::Flat
    }

    /// A driver makes mipmaps only for a whole cube, so a face has to be one that can be read back.
    fn stored(&self, format: BaseFormat) -> BaseFormat {
        if self.is_flat() || format == BaseFormat::Rgb { format } else { BaseFormat::Rgba }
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

impl Link {
    pub fn select_unit(&mut self, unit: usize) {
        let gl = &self.driver.gl;
        self.told.active_unit.update(unit, |unit| gl.active_texture(GL_TEXTURE0 + unit as GLenum));
    }

    fn bind_texture(&mut self, unit: usize, id: TextureId) {
        self.select_unit(unit);
        let (gl, kind) = (&self.driver.gl, self.textures[&id].kind);
        if self.told.textures[unit].get().is_none() {
            // Mesa skips a bind that changes nothing, and would miss another context's changes.
            gl.bind_texture(kind.to_gl(), 0);
        }
        self.told.textures[unit].update(id.0, |name| gl.bind_texture(kind.to_gl(), name));
    }

    /// Binds a texture to be changed.
    fn open_texture(&mut self, id: TextureId) {
        let unit = self.told.active_unit.get().unwrap_or(0);
        if self.told.textures[unit].get() != Some(id.0) {
            self.told.state = None;
        }
        self.bind_texture(unit, id);
    }

    pub fn sample(&mut self, unit: usize, id: TextureId, sampling: Sampling) {
        let bound = self.told.textures[unit].get() == Some(id.0);
        if bound && self.textures[&id].sampling.get() == Some(sampling) {
            return;
        }
        self.bind_texture(unit, id);
        let texture = self.textures.get_mut(&id).expect("the texture is bound");
        texture.sampling.update(sampling, |Sampling { min, mag, wrap }| {
            for (name, value) in [
                (GL_TEXTURE_MIN_FILTER, min.to_gl()),
                (GL_TEXTURE_MAG_FILTER, mag.to_gl()),
                (GL_TEXTURE_WRAP_S, wrap[0].to_gl()),
                (GL_TEXTURE_WRAP_T, wrap[1].to_gl()),
            ] {
                self.driver.gl.tex_parameter(texture.kind.to_gl(), name, value as GLint);
            }
        });
    }

    pub fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory> {
        let id = TextureId(self.driver.generate(Object::Texture));
        if id.0 == 0 {
            return Err(OutOfMemory);
        }
        let (sampling, formats, originals) = Default::default();
        self.textures.insert(id, Texture { kind, sampling, formats, originals });
        Ok(id)
    }

    pub fn delete_texture(&mut self, id: TextureId) {
        self.textures.remove(&id);
        self.discard(Object::Texture, id.0);
    }

    pub fn define_image(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        let keeps_copy = self.driver.framebuffers.is_none();
        let original =
            (image.level == 0).then(|| Original::new(size, format, keeps_copy)).transpose()?;
        self.open_texture(image.texture);
        self.forget_attachments();
        let texture = self.textures.get_mut(&image.texture).expect("the texture is bound");
        let (gl, target) = (&self.driver.gl, texture.face_target(image));
        let (stored, level) = (texture.stored(format).to_gl(), image.level.into());
        let (Rect { width, height, .. }, none) = (size.into(), std::ptr::null());
        // SAFETY: no texels are given.
        let define = || unsafe {
            gl.tex_image(target, level, stored, width, height, 0, stored, GL_UNSIGNED_BYTE, none);
        };
        gl.accepts(define).then_some(()).ok_or(OutOfMemory)?;
        texture.formats.insert(image, format);
        if original.is_some() {
            texture.originals[usize::from(image.face)] = original;
        }
        Ok(())
    }

    pub fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]) {
        if area.is_empty() {
            return;
        }
        self.open_texture(image.texture);
        let texture = self.textures.get_mut(&image.texture).expect("the texture is bound");
        let (target, stored) =
            (texture.face_target(image), texture.stored(texture.formats[&image]));
        let texels = &texels[..area.size().area()];
        if let (0, Some(original)) = (image.level, &mut texture.originals[usize::from(image.face)])
        {
            original.write(area, texels);
        }

        let (channels, mut packed) = (channels(stored), Vec::new());
        let bytes = if stored == BaseFormat::Rgba {
            texels.as_flattened()
        } else if packed.try_reserve_exact(texels.len() * channels.len()).is_ok() {
            texels.iter().for_each(|texel| packed.extend(channels.iter().map(|&at| texel[at])));
            &packed
        } else {
            self.lost_work = true;
            return;
        };
        let (Rect { x, y, width, height }, gl) = (area, &self.driver.gl);
        let (level, format, kind) = (image.level.into(), stored.to_gl(), GL_UNSIGNED_BYTE);
        // SAFETY: `bytes` has every texel of the area, and the unpack alignment is 1.
        unsafe {
            gl.tex_sub_image(target, level, x, y, width, height, format, kind, bytes.as_ptr())
        };
    }

    /// Whether the driver can copy from its framebuffer into this image by itself.
    pub fn copies_into(&self, image: Image) -> bool {
        let texture = &self.textures[&image.texture];
        let format = texture.formats[&image];
        self.driver.framebuffers.is_some() && texture.stored(format) == format
    }

    /// Copies from the bound target.
    pub fn copy_into(&mut self, image: Image, area: Rect, [to_x, to_y]: [i32; 2]) {
        self.open_texture(image.texture);
        let (Rect { x, y, width, height }, level) = (area, image.level.into());
        let target = self.textures[&image.texture].face_target(image);
        self.driver.gl.copy_tex_sub_image(target, level, to_x, to_y, x, y, width, height);
    }

    /// Has the driver make the mipmaps of a flat texture.
    pub fn generate_mipmaps(&mut self, base: Image, size: Size) -> Result<(), OutOfMemory> {
        self.open_texture(base.texture);
        self.forget_attachments();
        let framebuffers = self.driver.framebuffers.as_ref().ok_or(OutOfMemory)?;
        if !self.driver.gl.accepts(|| framebuffers.generate_mipmap(GL_TEXTURE_2D)) {
            return Err(OutOfMemory);
        }
        let texture = self.textures.get_mut(&base.texture).expect("the texture is bound");
        let format = texture.formats[&base];
        for level in 1..size.level_count() {
            texture.formats.insert(Image { level: level as u8, ..base }, format);
        }
        Ok(())
    }
}
