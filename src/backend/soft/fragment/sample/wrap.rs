//! From a texture coordinate to a position in an image, in fixed point (section 3.7.6).

use crate::draw::Wrap;
use crate::simd::*;

// The nearest filter does not quite round down: a coordinate that is meant to be on a boundary
// between texels may fall short of it by the sum of these.
pub const ALLOWANCE_IN_SIDES: f32 = 1.0 / (1 << 21) as f32;
pub const ALLOWANCE_IN_TEXELS: f32 = 1.0 / 8192.0;

/// What a coordinate beyond the edge of an image reads.
#[derive(Clone, Copy, PartialEq)]
pub enum AddressMode {
    /// It takes only a mask.
    RepeatPowerOfTwo,
    Repeat,
    Clamp,
    Mirror,
}

/// Which lanes filter bilinearly.
#[derive(Clone, Copy)]
pub enum Filter<S: Lanes> {
    Nearest,
    Linear,
    Mixed(mask32x16<S>),
}

impl AddressMode {
    pub fn of(wrap: Wrap, side: u32) -> Self {
        match wrap {
            Wrap::Repeat if side.is_power_of_two() => Self::RepeatPowerOfTwo,
            Wrap::Repeat => Self::Repeat,
            Wrap::ClampToEdge => Self::Clamp,
            Wrap::MirroredRepeat => Self::Mirror,
        }
    }

    /// The first texel to read, which is within the image, and in `BITS` bits the weight of the next.
    #[inline(always)]
    pub fn to_texels<S: Lanes, const BITS: u32>(
        self,
        filter: Filter<S>,
        coordinate: f32x16<S>,
        side: u32x16<S>,
    ) -> u32x16<S> {
        let (fixed_side, one): (i32x16<S>, i32) = ((side << BITS).bitcast(), 1 << BITS);
        // Each arm rounds for itself, so that a loop has one choice to make and not two.
        match self {
            // Whatever a machine rounds NaN to, its low bits are zero.
            Self::RepeatPowerOfTwo => {
                let texel = filter.round::<BITS>(coordinate - coordinate.floor(), fixed_side);
                (texel & (fixed_side - 1)).bitcast()
            }
            Self::Repeat => {
                let fraction = at_least(coordinate - coordinate.floor(), 0.0);
                let texel: u32x16<S> = filter.round::<BITS>(fraction, fixed_side).bitcast();
                // As unsigned numbers, whichever candidate is within the image is the least.
                texel.min(texel - (side << BITS)).min(texel + (side << BITS))
            }
            Self::Clamp => {
                let texel = filter.round::<BITS>(within(coordinate, 0.0, 1.0), fixed_side);
                texel.max(0).min(fixed_side - one).bitcast()
            }
            Self::Mirror => {
                let folded = (coordinate - (coordinate * 0.5).round_ties_even() * 2.0).abs();
                let texel = filter.round::<BITS>(at_least(folded, 0.0), fixed_side);
                texel.max(0).min(fixed_side - one).bitcast()
            }
        }
    }
}

impl<S: Lanes> Filter<S> {
    /// `fraction` of a side, in fixed point: the texel that holds it for the nearest filter, and
    /// half a texel less for the linear one.
    #[inline(always)]
    fn round<const BITS: u32>(self, fraction: f32x16<S>, fixed_side: i32x16<S>) -> i32x16<S> {
        let (s, one) = (fixed_side.simd, 1 << BITS);
        let texel = fraction * to_float(fixed_side);
        let allowance =
            to_float(fixed_side) * ALLOWANCE_IN_SIDES + one as f32 * ALLOWANCE_IN_TEXELS;
        let nearest = s.round_to_int(texel + (allowance - 0.5)) & -one;
        let linear = s.round_to_int(texel) - one / 2;
        match self {
            Self::Nearest => nearest,
            Self::Linear => linear,
            Self::Mixed(lanes) => lanes.select(linear, nearest),
        }
    }
}
