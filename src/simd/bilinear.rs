//! The bilinear filter in portable form, which defines its bits.

#![forbid(unsafe_code)]

use super::lanes::unroll;
use super::*;

/// The precision of the weight of the right texels. It fits a signed byte, which x86 multiplies
/// and adds in one instruction.
pub const ACROSS_BITS: u32 = 7;
/// That of the upper texels.
pub const UP_BITS: u32 = 15;

/// The side of a square of texels that four vectors hold.
pub const WINDOW_SIDE: u32 = 8;

/// The fractions of two coordinates in fixed point, as [`Lanes::bilinear`] takes them.
#[inline(always)]
pub fn bilinear_weights<S: Lanes>(x: u32x16<S>, y: u32x16<S>) -> u32x16<S> {
    (x & ((1 << ACROSS_BITS) - 1)) | ((y << 16) & (((1 << UP_BITS) - 1) << 16))
}

#[inline(always)]
pub(super) fn gather<S: Lanes>(s: S, quads: TexelQuads) -> [[u32x16<S>; 2]; 2] {
    let quads = unroll!(lane in LANES => quads.get(lane));
    unroll!(row in 2 => {
        let pairs = unroll!(lane in LANES => quads[lane][row]);
        let (low, high) = pairs.as_flattened().split_at(LANES);
        let (left, right) = u32x16::from_slice(s, low).deinterleave(u32x16::from_slice(s, high));
        [left, right]
    })
}

#[inline(always)]
pub(super) fn filter<S: Lanes>(texels: [[u32x16<S>; 2]; 2], weights: u32x16<S>) -> u32x16<S> {
    let s = weights.simd;
    let across: u16x32<S> = ((weights & 0xffff) | (weights << 16)).bitcast();
    let up: u16x32<S> = ((weights >> 16) | (weights & 0xffff_0000)).bitcast();
    let [lower, upper] = unroll!(row in 2 => {
        let (left, right): (u16x32<S>, u16x32<S>) = (texels[row][0].bitcast(), texels[row][1].bitcast());
        let rest = u16x32::splat(s, 1 << ACROSS_BITS) - across;
        [(left & 0xff) * rest + (right & 0xff) * across, (left >> 8) * rest + (right >> 8) * across]
    });
    let [even, odd] = unroll!(half in 2 => {
        lower[half] - s.mul_fraction(lower[half] - upper[half], up) + (1 << (ACROSS_BITS - 1))
    });
    ((even >> ACROSS_BITS) | ((odd << (8 - ACROSS_BITS)) & 0xff00)).bitcast()
}

#[inline(always)]
pub(super) fn filter_in_window<S: Lanes>(
    window: &[u32x16<S>; 4],
    x: u32x16<S>,
    y: u32x16<S>,
) -> u32x16<S> {
    let window = unroll!(part in 4 => window[part].to_array());
    let (window, first) =
        (window.as_flattened(), (x >> ACROSS_BITS) + (y >> UP_BITS) * WINDOW_SIDE);
    let texels = unroll!(row in 2 => unroll!(side in 2 => {
        let indices = (first + (row as u32 * WINDOW_SIDE + side as u32)).to_array();
        unroll!(lane in LANES => window[indices[lane] as usize % window.len()]).simd_into(x.simd)
    }));
    filter(texels, bilinear_weights(x, y))
}
