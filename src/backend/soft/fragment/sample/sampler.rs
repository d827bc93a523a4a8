//! How a texture is sampled, and which levels and filters its fragments need (section 3.7.7).

use super::wrap::AddressMode;
use crate::backend::soft::fragment::array::{Array, vectors};
use crate::backend::soft::texture::Texture;
use crate::draw::{MagFilter, MinFilter, TextureUnit, Wrap};
use crate::image::{Size, TextureId, TextureKind};
use crate::simd::*;

#[derive(Clone, Copy)]
pub struct Sampler {
    pub texture: TextureId,
    pub cube: bool,
    /// Of level 0.
    pub size: Size,
    /// Whether the result depends on the level of detail.
    pub needs_lod: bool,
    /// The most taps for a fragment.
    pub anisotropy: u8,
    /// What every coordinate beyond level 0 reads, if that is one colour.
    pub(super) edge_color: Option<u32>,
    pub(super) address_modes: [AddressMode; 2],
    /// Whether magnification and minification are bilinear.
    linear: [bool; 2],
    blends_levels: bool,
    // These are levels of detail held as values of rho squared: 4 to the power of the level.
    last_level: f32,
    bias: f32,
    /// Fragments up to this are magnified.
    threshold: f32,
}

/// The levels and filters that a batch of fragments needs.
#[derive(Clone, Copy)]
pub(super) struct LodRange {
    /// The lower level of all of them, if they agree.
    pub level: Option<u32>,
    /// Whether any may lie between two levels.
    pub fractions: bool,
    /// Whether the most magnified and the most minified are filtered bilinearly.
    pub linear: [bool; 2],
}

impl Sampler {
    pub fn new(unit: &TextureUnit, texture: &mut Texture, fast_paths: bool) -> Self {
        use MinFilter::*;
        let (min, size) = (unit.sampling.min, texture.size(0, 0));
        let linear = [
            unit.sampling.mag == MagFilter::Linear,
            matches!(min, Linear | LinearMipmapNearest | LinearMipmapLinear),
        ];
        // Nearest texels are asked for to keep them apart.
        let anisotropy = if min == Nearest { 1 } else { unit.sampling.anisotropy };
        let [wrap_s, wrap_t] = unit.sampling.wrap;
        Self {
            texture: unit.texture,
            cube: unit.kind == TextureKind::Cube,
            size,
            needs_lod: min.uses_mipmaps() || linear[0] != linear[1] || anisotropy > 1,
            anisotropy,
            edge_color: if fast_paths
                && unit.sampling.wrap == [Wrap::ClampToEdge; 2]
                && unit.kind == TextureKind::Flat
            {
                texture.scan_edge_color()
            } else {
                None
            },
            address_modes: [
                AddressMode::of(wrap_s, size.width),
                AddressMode::of(wrap_t, size.height),
            ],
            linear,
            blends_levels: matches!(min, NearestMipmapLinear | LinearMipmapLinear),
            last_level: if min.uses_mipmaps() {
                4f32.powi(unit.sampling.max_level.map_or(size.level_count() as i32 - 1, i32::from))
            } else {
                1.0
            },
            bias: f64::from(2.0 * unit.lod_bias).exp2() as f32,
            threshold: if linear == [true, false] && min.uses_mipmaps() { 2.0 } else { 1.0 },
        }
    }

    /// Whether it takes one sample of a 2D texture for each fragment.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        !self.cube && self.anisotropy == 1
    }

    /// Whether some fragments of a 2D texture may take the nearest texel.
    #[inline(always)]
    pub fn may_be_nearest(&self) -> bool {
        self.linear != [true; 2] && !self.cube
    }

    #[inline(always)]
    pub(super) fn magnifies_linearly(&self) -> bool {
        self.linear[0]
    }

    /// For ranges of rho squared: their levels, the lanes that filter bilinearly, and the lanes in
    /// which the whole range reads just that level through that filter.
    #[inline(always)]
    pub fn uniform_lod<S: Lanes>(&self, [least, most]: [f32x16<S>; 2]) -> (u32x16<S>, u16, u16) {
        let (low, high) = (self.lod(least.to_bits()), self.lod(most.to_bits()));
        let is_uniform = low.0.simd_eq(high.0) & (low.0 & 255).simd_eq(0) & least.simd_le(most);
        (low.0 >> 8, low.1, bits(is_uniform) & !(low.1 ^ high.1))
    }

    /// The level of detail with eight bits of fraction, and the lanes that filter bilinearly.
    ///
    /// Both are monotonic in the bits of rho squared, with NaN beyond infinity.
    #[inline(always)]
    pub(super) fn lod<S: Lanes>(&self, rho_squared: u32x16<S>) -> (u32x16<S>, u16) {
        let s = rho_squared.simd;
        let biased = at_most(f32x16::from_bits(rho_squared) * self.bias, f32::MAX);
        let minified = biased.simd_gt(self.threshold);
        let biased = minified.select(at_most(biased, self.last_level), splat(s, 1.0));
        let lod = if self.blends_levels {
            s.round_to_int(rough_log2(biased) * 128.0).bitcast()
        } else {
            // Half the logarithm, to the nearest integer, is in the exponent.
            ((biased.to_bits() - 0.5f32.to_bits() - 1) >> 24) << 8
        };
        let [when_magnified, when_minified] = self.linear.map(|on| u16::from(on).wrapping_neg());
        (lod, bits(minified) & when_minified | !bits(minified) & when_magnified)
    }

    /// [`Self::lod`] for two values: the levels of detail, and whether each filters bilinearly.
    #[inline(always)]
    fn lod_at_ends<S: Lanes>(&self, s: S, [low, high]: [u32; 2]) -> ([u32; 2], [bool; 2]) {
        let (lod, linear) =
            self.lod(mask_of(s, 1).select(u32x16::splat(s, low), u32x16::splat(s, high)));
        ([lod[0], lod[1]], [linear & 1 != 0, linear & 2 != 0])
    }

    #[inline(always)]
    pub(super) fn lod_range<S: Lanes>(
        &self,
        s: S,
        rho_squared: &Array<f32>,
        count: usize,
    ) -> LodRange {
        if !self.needs_lod {
            return LodRange { level: Some(0), fractions: false, linear: self.linear };
        }
        // The last vector ends with the last fragment, so that no stale lane widens the range.
        let last = rho_squared.get(s, count.saturating_sub(LANES)).to_bits();
        let (mut least, mut most) = (last, last);
        for at in vectors(count.saturating_sub(LANES)) {
            let values = rho_squared.get(s, at).to_bits();
            (least, most) = (least.min(values), most.max(values));
        }
        let ([low, high], linear) = self.lod_at_ends(s, [least.reduce_min(), most.reduce_max()]);
        LodRange {
            level: (low >> 8 == high >> 8).then_some(low >> 8),
            fractions: self.blends_levels && (low != high || low & 255 != 0),
            linear,
        }
    }
}
