//! Generated mipmaps: `GL_GENERATE_MIPMAP` (section 3.7.7) and `glGenerateMipmapOES`.

use super::object::{Subresource, Texture, face_count, is_power_of_two};
use crate::gl::GLenum;
use crate::image::TextureKind;
use crate::state::Context;
use crate::state::error::{Error, Result};
use crate::state::features::Npot;
use crate::state::lenient::Leniency;
use crate::state::objects::Handle;
use crate::state::share_group::Shared;

impl Shared {
    /// Follows a change of texels, as `GL_GENERATE_MIPMAP` asks.
    pub(super) fn update_mipmaps(
        &mut self,
        handle: &Handle<Texture>,
        changed: Subresource,
    ) -> Result {
        if changed.level == 0 && self.textures[handle].generates_mipmaps {
            self.generate_mipmaps(handle, changed)?;
        }
        Ok(())
    }

    fn generate_mipmaps(&mut self, handle: &Handle<Texture>, base: Subresource) -> Result {
        let texture = &self.textures[handle];
        let Some((image, info)) = texture.image(base).filter(|(_, info)| info.size.area() > 0)
        else {
            return Ok(());
        };
        let (last_level, is_immutable) =
            (texture.last_level(info), texture.immutable_levels.is_some());
        if last_level == 0 {
            return Ok(());
        }
        // Level 0 stays a sibling for as long as no level takes a new shape.
        let is_reshaped = (1..=last_level)
            .any(|level| texture.info(Subresource { level, ..base }) != Some(info.at_level(level)));
        self.siblings.update(&mut self.renderer, |sibling| sibling == image);
        self.siblings.orphan(&mut self.renderer, |sibling| {
            sibling.texture == image.texture && (is_reshaped || sibling.level > 0)
        });
        let backend = self.renderer.flush_if_using(image.texture);
        let outcome = backend.generate_mipmaps(image.texture, base.face, last_level);
        for level in 1..=last_level {
            // After a failure there is no telling which levels the backend has added.
            let info = (outcome.is_ok() || is_immutable).then(|| info.at_level(level));
            let changed = self.textures[handle].set_image_info(Subresource { level, ..base }, info);
            self.bump_revision_if(changed);
        }
        Ok(outcome?)
    }
}

impl Context {
    pub fn generate_mipmap(&mut self, target: GLenum) -> Result {
        let features = self.features();
        let kind = features.parse("target", target)?;
        let (handle, mut shared) = (self.texturing.active().bound(kind), self.member.lock());
        match shared.textures[handle].base {
            None if kind == TextureKind::Cube => {
                return Err(Error::operation("level 0 of all six faces must be alike"));
            }
            Some(base) if features.npot != Npot::Everything && !is_power_of_two(base.size) => {
                let reason = "on this backend the sides of level 0 must be powers of two";
                return Err(Error::operation(reason));
            }
            Some(base) if base.uncompressed_format().is_none() => {
                features
                    .tolerate(Leniency::DecodedImage, Error::operation("level 0 is compressed"))?;
            }
            _ => {}
        }
        let mut faces = (0..face_count(kind)).map(|face| Subresource { kind, face, level: 0 });
        faces.try_for_each(|base| shared.generate_mipmaps(handle, base))
    }
}
