//! What a whole tile of pixels reads of a texture, from the derivatives at its centre.
//!
//! A coordinate is a quotient of two linear functions. If the divisor changes by a fraction `d` of
//! itself from the centre to a corner, the coordinate moves by at most `1 / (1 - d)` times what the
//! derivatives say, and rho lies between `(1 - d) / (1 + d)^2` and `(1 + d) / (1 - d)^2` times its value at the
//! centre. With a bound on rounding added, these hold for what each fragment would compute itself.

use bytemuck::Zeroable;

use super::Sampler;
use super::wrap::AddressMode;
use crate::backend::soft::fragment::parameters::{Offset, PlaneEquation};
use crate::backend::soft::texture::Texture;
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

/// From the centre of a tile to its outermost pixels.
pub const HALF_TILE: f32 = (TILE_SIDE - 1) as f32 / 2.0;

/// Beyond this change of the divisor, the bounds say too little.
const MAX_PERSPECTIVE: f32 = 0.25;
/// Of the divisor and of its inverse. Far beyond this, a fragment's own squares leave the range of `f32`.
const MAX_DIVISOR: f32 = (1 << 24) as f32;
/// Of a sum, relative to the sizes of its terms: sixteen times the rounding of one operation.
const ROUNDING: f32 = 1.0 / (1 << 20) as f32;
/// In texels: more than the steps of a weight, and than the allowance of the nearest filter.
const SLACK: f32 = 1.0 / 64.0;
/// In texels: with a side added, twice this fits an integer that has `UP_BITS` of fraction.
const MAX_REACH: f32 = 8192.0;
/// With fewer texels than this from pixel to pixel, spans have long runs of the same four.
const STEP_OF_LONG_RUNS: f32 = 0.3;

/// Two cache lines of each row hold about this many texels.
const MOST_PREFETCHED: usize = 32;

/// Of sixteen tiles. A `u16` has a bit for each.
#[derive(Zeroable)]
pub struct Footprints {
    levels: [u32; LANES],
    /// For each axis, the first and the last texel that may count.
    bounds: [[[i32; LANES]; 2]; 2],
    periods: [[f32; LANES]; 2],
    is_bounded: u16,
    linear: u16,
    has_periods: u16,
    beyond_edge: u16,
    has_long_runs: u16,
}

/// Of one tile, which reads one level through one filter.
#[derive(Clone, Copy)]
pub struct Footprint {
    pub level: u32,
    pub linear: bool,
    /// For each axis, the first and the last texel that may count; `None` if they wrap around.
    pub bounds: Option<[[u32; 2]; 2]>,
    /// For each axis, a whole number. Taking it from the coordinates, and masking the result with a
    /// side that is a power of two, gives the very bits of [`AddressMode::to_texels`].
    pub periods: Option<[f32; 2]>,
    /// Every coordinate lies outside level 0.
    pub beyond_edge: bool,
    pub has_long_runs: bool,
}

impl Footprints {
    #[inline(always)]
    pub fn of_tile(&self, lane: usize) -> Footprint {
        let (lane, has) = (lane % LANES, |lanes: u16| lanes >> (lane % LANES) & 1 == 1);
        let bounds = unroll!(axis in 2 => unroll!(end in 2 => self.bounds[axis][end][lane] as u32));
        Footprint {
            level: self.levels[lane],
            linear: has(self.linear),
            bounds: has(self.is_bounded).then_some(bounds),
            periods: has(self.has_periods)
                .then_some([self.periods[0][lane], self.periods[1][lane]]),
            beyond_edge: has(self.beyond_edge),
            has_long_runs: has(self.has_long_runs),
        }
    }

    /// Asks for the texels of a tile, if they are few.
    #[inline(always)]
    pub fn prefetch(&self, lane: usize, sampler: &Sampler, texture: &Texture) {
        let (lane, level) = (lane % LANES, self.levels[lane % LANES]);
        let [[left, right], [bottom, top]] =
            unroll!(axis in 2 => unroll!(end in 2 => self.bounds[axis][end][lane] as usize));
        let pitch = sampler.size.at_level(level).width as usize + 1;
        let image = texture
            .texels
            .as_ptr()
            .wrapping_add(texture.starts[0][level as usize % LANES] as usize);
        if (top - bottom).max(right - left) < MOST_PREFETCHED {
            for row in bottom..=top {
                prefetch(image.wrapping_add(row * pitch + left));
                prefetch(image.wrapping_add(row * pitch + right));
            }
        }
    }

    /// Takes the planes of s, t and q, and the primitive's rho squared if one stands for all.
    /// Returns the tiles that have a [`Footprint`].
    #[inline(always)]
    pub fn find<S: Lanes>(
        &mut self,
        sampler: &Sampler,
        planes @ [.., q]: [PlaneEquation<S>; 3],
        centres: Offset<S>,
        rho_squared: Option<f32>,
    ) -> u16 {
        let (s, sides) = (centres.x.simd, [sampler.size.width, sampler.size.height]);
        let w = 1.0 / q.at(centres);
        let perspective = (q.0[1].abs() + q.0[2].abs()) * w.abs() * HALF_TILE;
        let (growth, mut found) =
            (1.0 / (1.0 - perspective), bits(perspective.simd_lt(MAX_PERSPECTIVE)));
        let rounding = (size_of_terms(q, centres) * w.abs() + 1.0) * w.abs() * ROUNDING;
        let errors = unroll!(axis in 2 => size_of_terms(planes[axis], centres) * rounding);
        let here = unroll!(axis in 2 => planes[axis].at(centres) * w);
        let slopes = unroll!(axis in 2 => unroll!(along in 2 => {
            ((planes[axis].0[1 + along] - here[axis] * q.0[1 + along]) * w).abs()
        }));
        found &= bits((errors[0] + errors[1]).simd_lt(1.0));
        found &= bits(w.abs().simd_lt(MAX_DIVISOR) & w.abs().simd_gt(1.0 / MAX_DIVISOR));

        let mut levels = u32x16::splat(s, 0);
        self.linear = u16::from(sampler.magnifies_linearly()).wrapping_neg();
        if sampler.needs_lod {
            let range = match rho_squared {
                Some(value) => [splat(s, value); 2],
                None => range_of_rho_squared(slopes, errors, perspective, sides),
            };
            let is_uniform;
            (levels, self.linear, is_uniform) = sampler.uniform_lod(range);
            found &= is_uniform;
        }

        (self.is_bounded, self.has_periods, self.beyond_edge) = (u16::MAX, u16::MAX, 0);
        let margin = mask_of(s, self.linear).select(splat(s, 0.5 + SLACK), splat(s, SLACK));
        let mut step = splat(s, 0.0);
        for axis in 0..2 {
            let side = to_float((u32x16::splat(s, sides[axis]) >> levels).max(1).cast_signed());
            let reach =
                (slopes[axis][0] + slopes[axis][1]) * growth * HALF_TILE + errors[axis] * 2.0;
            let (low, high) = (here[axis] - reach, here[axis] + reach);
            let mode = sampler.address_modes[axis];
            let period = if mode == AddressMode::Clamp { splat(s, 0.0) } else { low.floor() };
            let first = ((low - period) * side - margin).floor();
            let last = ((high - period) * side + margin).floor();
            let inside = bits(first.simd_ge(0.0) & last.simd_lt(side));
            for (bound, texel) in self.bounds[axis].iter_mut().zip(&[first, last]) {
                *bound = s.round_to_int(at_most(at_least(*texel, 0.0), side - 1.0)).to_array();
            }
            // A subtraction that brings a number nearer to zero is exact.
            let is_negative = high.simd_le(-1.0) & !mask_of(s, inside);
            self.periods[axis] = is_negative.select(high.ceil(), period).to_array();
            let is_exact =
                bits((is_negative | low.simd_ge(0.0)) & (reach * side).simd_lt(MAX_REACH));
            let (is_bounded, has_period) = match mode {
                AddressMode::RepeatPowerOfTwo => (inside, inside | is_exact),
                AddressMode::Repeat => (inside, 0),
                AddressMode::Clamp if sides[axis].is_power_of_two() => (u16::MAX, inside),
                AddressMode::Clamp => (u16::MAX, 0),
                AddressMode::Mirror => (0, 0),
            };
            self.is_bounded &= is_bounded;
            self.has_periods &= has_period;
            self.beyond_edge |= bits(high.simd_le(0.0) | low.simd_ge(1.0));
            step += slopes[axis][0] * side;
        }
        self.levels = levels.to_array();
        self.beyond_edge &= bits(levels.simd_eq(0));
        self.has_long_runs = bits(step.simd_lt(STEP_OF_LONG_RUNS));
        found
    }
}

#[inline(always)]
fn range_of_rho_squared<S: Lanes>(
    slopes: [[f32x16<S>; 2]; 2],
    errors: [f32x16<S>; 2],
    perspective: f32x16<S>,
    sides: [u32; 2],
) -> [f32x16<S>; 2] {
    let [in_x, in_y] = unroll!(along in 2 => {
        let [u, v] = unroll!(axis in 2 => slopes[axis][along] * sides[axis] as f32);
        u * u + v * v
    });
    let (rho, growth) = (at_least(in_x, in_y).sqrt(), 1.0 / (1.0 - perspective));
    let error = (errors[0] * sides[0] as f32 + errors[1] * sides[1] as f32) * 0.25 + rho * 0.001;
    let least = at_least(rho * (1.0 - perspective * 3.0) - error, 0.0);
    let most = rho * (1.0 + perspective) * (growth * growth) + error;
    [least * least, most * most]
}

/// The most that the terms of a plane equation come to within each tile, if none cancels another.
#[inline(always)]
fn size_of_terms<S: Lanes>(plane: PlaneEquation<S>, centres: Offset<S>) -> f32x16<S> {
    let farthest = Offset { x: centres.x.abs() + HALF_TILE, y: centres.y.abs() + HALF_TILE };
    PlaneEquation(unroll!(term in 3 => plane.0[term].abs())).at(farthest)
}
