//! How a texture is sampled, and which levels and filters its fragments need (section 3.7.7).

use super::wrap::Edge;
use crate::backend::soft::fragment::{Column, vectors};
use crate::backend::soft::texture::Texture;
use crate::draw::{MagFilter, MinFilter, TextureUnit};
use crate::image::{Size, TextureId, TextureKind};
use crate::simd::*;

#[derive(Clone, Copy)]
pub struct Sampler {
    pub texture: TextureId,
    pub cube: bool,
    /// Of level 0.
    pub size: Size,
    /// Whether the result depends on the level of detail.
    pub needs_scale: bool,
    pub(super) edges: [Edge; 2],
    /// Whether magnification and minification are bilinear.
    linear: [bool; 2],
    between_levels: bool,
    // Levels of detail are held as squared scale factors: 4 to the power of the level.
    last_scale: f32,
    bias: f32,
    /// Fragments up to this are magnified.
    threshold: f32,
}

/// What the levels of detail of all the fragments come to.
#[derive(Clone, Copy)]
pub(super) struct Survey {
    /// The lower level of all of them, if they agree.
    pub level: Option<u32>,
    /// Whether any may lie between two levels.
    pub fractions: bool,
    /// Whether the largest and the smallest on the screen are filtered bilinearly.
    pub linear: [bool; 2],
}

impl Sampler {
    pub fn new(unit: &TextureUnit, texture: &Texture) -> Self {
        use MinFilter::*;
        let (min, size) = (unit.sampling.min, texture.size(0, 0));
        let linear = [
            unit.sampling.mag == MagFilter::Linear,
            matches!(min, Linear | LinearMipmapNearest | LinearMipmapLinear),
        ];
        let [wrap_s, wrap_t] = unit.sampling.wrap;
        Self {
            texture: unit.texture,
            cube: unit.kind == TextureKind::Cube,
            size,
            needs_scale: min.uses_mipmaps() || linear[0] != linear[1],
            edges: [Edge::of(wrap_s, size.width), Edge::of(wrap_t, size.height)],
            linear,
            between_levels: matches!(min, NearestMipmapLinear | LinearMipmapLinear),
            last_scale: if min.uses_mipmaps() {
                4f32.powi(size.level_count() as i32 - 1)
            } else {
                1.0
            },
            bias: f64::from(2.0 * unit.lod_bias).exp2() as f32,
            threshold: if linear == [true, false] && min.uses_mipmaps() { 2.0 } else { 1.0 },
        }
    }

    /// The level of detail with eight bits of fraction, and the lanes that filter bilinearly.
    ///
    /// Both are monotonic in the bits of the scale, with NaN beyond infinity.
    #[inline(always)]
    pub(super) fn detail<S: Lanes>(&self, scale: u32x16<S>) -> (u32x16<S>, u16) {
        let s = scale.simd;
        let scale = at_most(f32x16::from_bits(scale) * self.bias, f32::MAX);
        let minified = scale.simd_gt(self.threshold);
        let scale = minified.select(at_most(scale, self.last_scale), splat(s, 1.0));
        let detail = if self.between_levels {
            s.round_to_int(rough_log2(scale) * 128.0).bitcast()
        } else {
            // Half the logarithm, to the nearest integer, is in the exponent.
            ((scale.to_bits() - 0.5f32.to_bits() - 1) >> 24) << 8
        };
        let [when_magnified, when_minified] = self.linear.map(|on| u16::from(on).wrapping_neg());
        (detail, bits(minified) & when_minified | !bits(minified) & when_magnified)
    }

    #[inline(always)]
    pub(super) fn survey<S: Lanes>(&self, s: S, scales: &Column, count: usize) -> Survey {
        if !self.needs_scale {
            return Survey { level: Some(0), fractions: false, linear: self.linear };
        }
        // The last vector ends with the last fragment, so that no stale lane spoils the agreement.
        let last = scales.get(s, count.saturating_sub(LANES));
        let (mut least, mut most) = (last, last);
        for at in vectors(count.saturating_sub(LANES)) {
            (least, most) = (least.min(scales.get(s, at)), most.max(scales.get(s, at)));
        }
        let ends = [least.reduce_min(), most.reduce_max()];
        let (detail, linear) =
            self.detail(mask_of(s, 1).select(u32x16::splat(s, ends[0]), u32x16::splat(s, ends[1])));
        let (low, high) = (detail[0], detail[1]);
        Survey {
            level: (low >> 8 == high >> 8).then_some(low >> 8),
            fractions: self.between_levels && (low != high || low & 255 != 0),
            linear: [linear & 1 != 0, linear & 2 != 0],
        }
    }
}
