//! `GL_EXT_texture_filter_anisotropic`: the mean of several samples along a pixel's footprint.
//!
//! The level of detail follows the footprint's short side, and there are as many *taps* along the
//! long one as it takes to cover that. Each vector of fragments is repeated once for each tap that
//! any of its lanes needs, and those copies are sampled like any other batch.

use bytemuck::Zeroable;

use super::{Coordinates, FilterScratch, Request, Sampler, sample, store};
use crate::backend::soft::fragment::array::{Array, BATCH, vectors};
use crate::backend::soft::fragment::color::{Rgba16, by_half};
use crate::simd::*;

pub const MAX_ANISOTROPY: u8 = 16;

/// A footprint may be longer than its taps by this share of one. So rounding never adds a tap to a square.
const SLACK: f32 = 1.0 / 16.0;

/// The least rho squared of a fragment with several taps, so that rounding does not choose its filter.
const BARELY_MINIFIED: f32 = 1.0 + 1.0 / 1024.0;

/// Where the taps of each fragment lie.
#[derive(Zeroable)]
pub struct TapSteps {
    counts: Array<u32>,
    /// From one tap to the next, in s and in t.
    steps: [Array<f32>; 2],
}

impl TapSteps {
    /// Takes the change of u and v, in texels, for a pixel in x and for one in y. Returns rho squared.
    #[inline(always)]
    pub fn set<S: Lanes>(
        &mut self,
        at: usize,
        sampler: &Sampler,
        [in_x, in_y]: [[f32x16<S>; 2]; 2],
    ) -> f32x16<S> {
        let (s, most) = (in_x[0].simd, f32::from(sampler.anisotropy));
        let squares =
            [in_x[0] * in_x[0] + in_x[1] * in_x[1], in_y[0] * in_y[0] + in_y[1] * in_y[1]];
        let along_x = squares[0].simd_gt(squares[1]);
        let long_squared = along_x.select(squares[0], squares[1]);
        // By the area, so that a footprint which is thin on a diagonal counts as thin.
        let (long, area) = (long_squared.sqrt(), (in_x[0] * in_y[1] - in_x[1] * in_y[0]).abs());
        let ratio = within(long / at_least(area / long, 1.0), 1.0, most);
        let count = (ratio - SLACK).ceil();
        // The outer taps end where the footprint does.
        let step = (1.0 - 1.0 / ratio) / at_least(count - 1.0, 1.0);
        let is_isotropic = count.simd_eq(1.0);
        for (axis, side) in [sampler.size.width, sampler.size.height].into_iter().enumerate() {
            let step = along_x.select(in_x[axis], in_y[axis]) * step * (1.0 / side as f32);
            self.steps[axis].set(at, is_isotropic.select(splat(s, 0.0), step));
        }
        self.counts.set(at, s.round_to_int(count).cast_unsigned());
        is_isotropic.select(long_squared, at_least(long_squared / (ratio * ratio), BARELY_MINIFIED))
    }
}

/// The taps of some vectors of fragments, as a batch of their own.
#[derive(Zeroable)]
pub struct Taps {
    coordinates: Coordinates,
    texels: [Array<u32>; 2],
}

#[simd]
#[inline(never)]
pub fn sample_taps<S: Lanes>(
    s: S,
    request: &Request,
    taps: &mut Taps,
    scratch: &mut FilterScratch,
    texels: &mut Array<u32>,
    colors: &mut Array<u32>,
) {
    let (from, lines) = (request.coordinates, &request.coordinates.tap_steps);
    // The spare lanes of the last vector hold anything.
    let most_taps = |at: usize| {
        lines
            .counts
            .sixteen(at)
            .iter()
            .fold(1, |most, &count| most.max(count))
            .min(MAX_ANISOTROPY.into())
    };
    if vectors(request.count).all(|at| most_taps(at) == 1) {
        return sample(s, request, scratch, texels, colors);
    }
    let mut next = 0;
    while next < request.count {
        let (first, mut tap_count) = (next, 0);
        while next < request.count && tap_count < BATCH {
            let last_tap = to_float(lines.counts.get(s, next).cast_signed()) - 1.0;
            for tap in 0..most_taps(next) {
                let from_centre = at_most(splat(s, tap as f32), last_tap) - last_tap * 0.5;
                let to = &mut taps.coordinates;
                to.s.set(
                    tap_count,
                    from.s.get(s, next) + lines.steps[0].get(s, next) * from_centre,
                );
                to.t.set(
                    tap_count,
                    from.t.get(s, next) + lines.steps[1].get(s, next) * from_centre,
                );
                to.rho_squared.set(tap_count, from.rho_squared.get(s, next));
                to.face.set(tap_count, from.face.get(s, next));
                tap_count += LANES;
            }
            next += LANES;
        }

        let [sampled, unused] = &mut taps.texels;
        let of_taps = &Request {
            coordinates: &taps.coordinates,
            count: tap_count,
            modulation: None,
            ..*request
        };
        sample(s, of_taps, scratch, sampled, unused);

        let mut tap_at = 0;
        for at in (first..next).step_by(LANES) {
            let (counts, mut sum) = (lines.counts.get(s, at), Rgba16::splat(s, 0));
            for tap in 0..most_taps(at) {
                sum = sum
                    + Rgba16::of(counts.simd_gt(tap).select(sampled.get(s, tap_at), 0u32.splat(s)));
                tap_at += LANES;
            }
            store(request.modulation, divide(sum, counts), texels, colors, at);
        }
    }
}

/// Rounds the quotients to nearest, exactly: twice a sum has 13 bits, and twice a count 6.
#[inline(always)]
fn divide<S: Lanes>(sum: Rgba16<S>, counts: u32x16<S>) -> u32x16<S> {
    const RECIPROCALS: [u32; LANES] =
        unroll!(index in LANES => (1u32 << 15).div_ceil(index as u32 + 1));
    let (s, count) = (counts.simd, Rgba16::gray(counts));
    let halves = by_half!(sum, count => (sum << 1) + count);
    let estimate = halves.scaled(Rgba16::gray(s.look_up(&RECIPROCALS, (counts - 1).cast_signed())));
    // The reciprocal is rounded up, so the estimate may be one too many.
    by_half!(estimate, count, halves => (estimate * (count << 1)).simd_gt(halves).select(estimate - 1, estimate)).pack()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_taps_are_divided_to_nearest() {
        fn check<S: Lanes>(s: S) {
            let counts = lane_numbers(s).cast_unsigned() + 1;
            for sum in 0..=255 * 16 {
                let sums = (counts * 255).min(sum);
                let expected = std::array::from_fn(|lane| {
                    (f64::from(sums[lane]) / f64::from(counts[lane])).round() as u32 * 0x0101_0101
                });
                assert_eq!(divide(Rgba16::gray(sums), counts).to_array(), expected);
            }
        }
        with_lanes!(Level::detect(None), s => check(s));
    }
}
