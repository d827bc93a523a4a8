//! Renderbuffers, in the nearest format that the driver has.

#![forbid(unsafe_code)]

use rustc_hash::FxHashMap;

use super::capabilities::{Driver, ObjectKind};
use super::state_cache::StateCache;
use super::textures::Textures;
use crate::gl::*;
use crate::image::*;
use crate::memory::OutOfMemory;

#[derive(Default)]
pub struct Renderbuffers {
    storage: FxHashMap<RenderbufferId, RenderbufferStorage>,
    last_id: u32,
}

#[derive(Clone, Copy)]
pub enum RenderbufferStorage {
    Renderbuffer(GLuint),
    /// For 8 bits a channel on a driver without `GL_OES_rgb8_rgba8`.
    Texture(TextureId),
}

impl Renderbuffers {
    pub fn storage(&self, id: RenderbufferId) -> RenderbufferStorage {
        self.storage[&id]
    }

    pub fn create(
        &mut self,
        cache: &mut StateCache,
        textures: &mut Textures,
        format: RenderbufferFormat,
        size: Size,
        samples: u8,
    ) -> Result<RenderbufferId, OutOfMemory> {
        let storage = match texture_format(&cache.driver, format, size).filter(|_| samples == 0) {
            Some(format) => {
                RenderbufferStorage::Texture(textures.create_blank(cache, size, format)?)
            }
            None => {
                RenderbufferStorage::Renderbuffer(allocate(&cache.driver, format, size, samples)?)
            }
        };
        self.last_id = self.last_id.wrapping_add(1);
        let id = RenderbufferId(self.last_id);
        self.storage.insert(id, storage);
        Ok(id)
    }

    pub fn delete(&mut self, cache: &mut StateCache, textures: &mut Textures, id: RenderbufferId) {
        match self.storage.remove(&id) {
            Some(RenderbufferStorage::Texture(texture)) => textures.delete(cache, texture),
            Some(RenderbufferStorage::Renderbuffer(name)) => {
                cache.delete(ObjectKind::Renderbuffer, name);
            }
            None => {}
        }
    }

    pub fn delete_all(&mut self, cache: &mut StateCache, textures: &mut Textures) {
        let ids: Vec<_> = self.storage.keys().copied().collect();
        ids.into_iter().for_each(|id| self.delete(cache, textures, id));
    }
}

/// The format of the texture that stands in for such a renderbuffer, if one has to and can.
fn texture_format(driver: &Driver, format: RenderbufferFormat, size: Size) -> Option<BaseFormat> {
    let fits_texture = (driver.any_texture_size || size.area().is_power_of_two())
        && size.width.max(size.height) <= driver.caps.max_sizes.texture;
    match format {
        _ if driver.has("GL_OES_rgb8_rgba8") || !fits_texture => None,
        RenderbufferFormat::Rgb8 => Some(BaseFormat::Rgb),
        RenderbufferFormat::Rgba8 => Some(BaseFormat::Rgba),
        _ => None,
    }
}

fn allocate(
    driver: &Driver,
    format: RenderbufferFormat,
    size: Size,
    samples: u8,
) -> Result<GLuint, OutOfMemory> {
    let deep_color = driver.has("GL_OES_rgb8_rgba8");
    let format = match format {
        RenderbufferFormat::Depth16 | RenderbufferFormat::Depth24 if driver.packs_depth_stencil => {
            GL_DEPTH24_STENCIL8_OES
        }
        // Without the extension, the program has asked for no more than 16 bits.
        RenderbufferFormat::Rgb8 if !deep_color => GL_RGB565_OES,
        RenderbufferFormat::Rgba8 if !deep_color => GL_RGBA4_OES,
        _ => format.to_gl(),
    };
    let gl = driver.framebuffers.as_ref().ok_or(OutOfMemory)?;
    let (name, Rect { width, height, .. }) =
        (driver.generate(ObjectKind::Renderbuffer), size.into());
    gl.bind_renderbuffer(GL_RENDERBUFFER_OES, name);
    let store = || match driver.multisample.as_ref().filter(|_| samples > 0) {
        Some(gl) => gl.storage(GL_RENDERBUFFER_OES, samples.into(), format, width, height),
        None => gl.storage(GL_RENDERBUFFER_OES, format, width, height),
    };
    if driver.gl.accepts(store) {
        return Ok(name);
    }
    driver.delete(ObjectKind::Renderbuffer, name);
    Err(OutOfMemory)
}
