//! From a texture coordinate to a place in an image, in fixed point (section 3.7.6).

use crate::draw::Wrap;
use crate::simd::*;

/// What lies beyond the edge of an image.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    /// Repetition of a side that is a power of two, which takes only a mask.
    Tile,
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

impl Edge {
    pub fn of(wrap: Wrap, side: u32) -> Self {
        match wrap {
            Wrap::Repeat if side.is_power_of_two() => Self::Tile,
            Wrap::Repeat => Self::Repeat,
            Wrap::ClampToEdge => Self::Clamp,
            Wrap::MirroredRepeat => Self::Mirror,
        }
    }

    /// The first texel to read, which is within the image, and in `BITS` bits the weight of the next.
    #[inline(always)]
    pub fn in_texels<S: Lanes, const BITS: u32>(
        self,
        filter: Filter<S>,
        coordinate: f32x16<S>,
        side: u32x16<S>,
    ) -> u32x16<S> {
        let (whole, one): (i32x16<S>, i32) = ((side << BITS).bitcast(), 1 << BITS);
        // Each arm rounds for itself, so that a loop has one choice to make and not two.
        match self {
            // Whatever a machine rounds NaN to, its low bits are zero.
            Self::Tile => {
                let place = filter.round::<BITS>(coordinate - coordinate.floor(), whole);
                (place & (whole - 1)).bitcast()
            }
            Self::Repeat => {
                let fraction = at_least(coordinate - coordinate.floor(), 0.0);
                let place: u32x16<S> = filter.round::<BITS>(fraction, whole).bitcast();
                // As unsigned numbers, whichever candidate is within the image is the least.
                place.min(place - (side << BITS)).min(place + (side << BITS))
            }
            Self::Clamp => {
                let place = filter.round::<BITS>(within(coordinate, 0.0, 1.0), whole);
                place.max(0).min(whole - one).bitcast()
            }
            Self::Mirror => {
                let folded = (coordinate - (coordinate * 0.5).round_ties_even() * 2.0).abs();
                let place = filter.round::<BITS>(at_least(folded, 0.0), whole);
                place.max(0).min(whole - one).bitcast()
            }
        }
    }
}

impl<S: Lanes> Filter<S> {
    /// `fraction` of `whole`, as the filter wants it.
    #[inline(always)]
    fn round<const BITS: u32>(self, fraction: f32x16<S>, whole: i32x16<S>) -> i32x16<S> {
        let (s, one) = (whole.simd, 1 << BITS);
        let place = fraction * to_float(whole);
        // Nearly rounding down: a coordinate that is meant to be on a boundary may be a little short.
        let allowance = to_float(whole) * (1.0 / (1 << 21) as f32) + one as f32 / 8192.0;
        let nearest = s.round_to_int(place + (allowance - 0.5)) & -one;
        let linear = s.round_to_int(place) - one / 2;
        match self {
            Self::Nearest => nearest,
            Self::Linear => linear,
            Self::Mixed(lanes) => lanes.select(linear, nearest),
        }
    }
}
