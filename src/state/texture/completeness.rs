//! Whether a texture can be sampled (section 3.7.9), and from which levels.

use super::object::{ImageInfo, Subresource, Texture, face_count, is_power_of_two};
use crate::draw::{MinFilter, Sampling, Wrap};
use crate::gl::GlEnum;
use crate::image::{BaseFormat, Image, TextureId, TextureKind};
use crate::state::features::{Features, Npot};
use crate::state::lenient::Leniency;

/// A texture that a unit can use.
#[derive(Clone, Copy)]
pub struct SampledTexture {
    pub id: TextureId,
    pub kind: TextureKind,
    pub sampling: Sampling,
    pub format: BaseFormat,
}

/// Why a unit acts as if it were disabled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unusable {
    /// Level 0 is missing or empty, or differs between the faces of a cube.
    NoBaseLevel,
    /// The minifying filter needs a level that is missing, or has the wrong size or format.
    Mipmaps,
    NonPowerOfTwo,
    /// Sampling could read the image that is being drawn to.
    FeedbackLoop,
}

fn without_mipmaps(filter: MinFilter) -> MinFilter {
    use MinFilter::*;
    match filter {
        Nearest | NearestMipmapNearest | NearestMipmapLinear => Nearest,
        Linear | LinearMipmapNearest | LinearMipmapLinear => Linear,
    }
}

impl Texture {
    /// Works out `base` and `consistent_levels` after a change of images.
    pub(super) fn check_levels(&mut self) {
        let at = |face, level| self.info(Subresource { kind: self.kind, face, level });
        let has_level = |base: ImageInfo, level| {
            (0..face_count(self.kind)).all(|face| at(face, level) == Some(base.at_level(level)))
        };
        let base = at(0, 0).filter(|&base| base.size.area() > 0 && has_level(base, 0));
        let count = base.map_or(0, |base| {
            (0..base.size.level_count() as u8).take_while(|&level| has_level(base, level)).count()
        });
        (self.base, self.consistent_levels) = (base, count as u8);
    }

    /// The last level of the mipmap chain that starts with `base`, which is not empty.
    pub(super) fn last_level(&self, base: ImageInfo) -> u8 {
        let count = self.immutable_levels.unwrap_or(base.size.level_count() as u8);
        self.max_level.min((count - 1).into()) as u8
    }

    /// Whether it has every level that its minifying filter needs.
    pub fn is_complete(&self) -> bool {
        self.base.is_some_and(|base| {
            !self.sampling.min.uses_mipmaps() || self.consistent_levels > self.last_level(base)
        })
    }

    #[inline]
    pub fn for_sampling(
        &self,
        features: &Features,
        drawn_to: Option<Image>,
    ) -> Result<SampledTexture, Unusable> {
        let (id, base) = self.id.zip(self.base).ok_or(Unusable::NoBaseLevel)?;
        let mut sampling = self.sampling;
        let mut last = if sampling.min.uses_mipmaps() { self.last_level(base) } else { 0 };
        if features.npot != Npot::Everything
            && !is_power_of_two(base.size)
            && (sampling.min.uses_mipmaps() || sampling.wrap != [Wrap::ClampToEdge; 2])
        {
            features.lenient.then_some(()).ok_or(Unusable::NonPowerOfTwo)?;
            (last, sampling.wrap) = (0, [Wrap::ClampToEdge; 2]);
        }
        if !self.is_complete() {
            features.lenient.then_some(()).ok_or(Unusable::Mipmaps)?;
            last = if features.max_level { last.min(self.consistent_levels - 1) } else { 0 };
        }
        if drawn_to.is_some_and(|image| image.texture == id && image.level <= last) {
            return Err(Unusable::FeedbackLoop);
        }
        if u32::from(last) + 1 < base.size.level_count() {
            // One level needs nothing of the backend.
            match last {
                0 => sampling.min = without_mipmaps(sampling.min),
                _ => sampling.max_level = Some(last),
            }
        }
        debug_assert!(features.max_level || sampling.max_level.is_none());
        Ok(SampledTexture { id, kind: self.kind, sampling, format: base.base() })
    }

    /// Continues the sentence "texture 3 ...".
    pub fn explain(&self, reason: Unusable) -> String {
        match reason {
            Unusable::NoBaseLevel => format!("is incomplete: {}", self.explain_level(0)),
            Unusable::Mipmaps => format!(
                "is incomplete: its minifying filter {} needs mipmaps, but {}; {}",
                self.sampling.min.name(),
                self.explain_level(self.consistent_levels),
                Leniency::MissingMipmaps
            ),
            Unusable::NonPowerOfTwo => format!(
                "has sides that are not powers of two, for which this backend needs \
                 GL_CLAMP_TO_EDGE and a filter without mipmaps; {}",
                Leniency::NonPowerOfTwo
            ),
            Unusable::FeedbackLoop => "is also being drawn to".into(),
        }
    }

    /// What is wrong with a level that does not follow from level 0 of the first face.
    fn explain_level(&self, level: u8) -> String {
        let at = |face, level| self.info(Subresource { kind: self.kind, face, level });
        let wanted = at(0, 0).filter(|base| base.size.area() > 0).map(|base| base.at_level(level));
        let face = (0..face_count(self.kind)).find(|&face| at(face, level) != wanted);
        let face = face.filter(|_| wanted.is_some()).unwrap_or(0);
        let image = match self.kind {
            TextureKind::Flat => format!("level {level}"),
            TextureKind::Cube => {
                let name = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"][usize::from(face)];
                format!("level {level} of face {name}")
            }
        };
        match (at(face, level), wanted) {
            (None, _) => format!("{image} is missing"),
            (Some(_), None) => format!("{image} is empty"),
            (Some(given), Some(wanted)) => format!("{image} is {given} and must be {wanted}"),
        }
    }
}
