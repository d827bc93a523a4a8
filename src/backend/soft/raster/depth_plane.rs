//! The depths of a binned primitive across a tile.
//!
//! These are the terms of `PlaneEquation::at`, which are added in the same order to give the same
//! bits. Rounding is monotonic, so the extremes of a column are at its ends.

use std::ops::Range;

use crate::backend::soft::fragment::depth::DepthFormat;
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{ParameterWords, slot};
use crate::backend::soft::samples::{SAMPLES, SamplePattern, at_sample};
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

/// A copy of the parameters that the depth test reads. The samples have parallel planes.
#[derive(Clone, Copy)]
pub struct DepthPlane {
    origin: [f32; 2],
    slopes: [f32; 2],
    /// For each sample. A target without samples uses the first.
    pub at_origin: [f32; SAMPLES],
    /// The least and the greatest of those.
    extremes: [f32; 2],
}

impl DepthPlane {
    #[inline(always)]
    pub fn of(parameters: &ParameterWords, pattern: Option<&SamplePattern>) -> Self {
        let origin = unroll!(axis in 2 => f32::from_bits(parameters[slot::ORIGIN + axis]));
        let equation = unroll!(term in 3 => f32::from_bits(parameters[slot::DEPTH + term]));
        let at_centres =
            Self { origin, slopes: [equation[1], equation[2]], ..Self::constant(equation[0]) };
        let Some(pattern) = pattern else { return at_centres };
        let at_origin @ [a, b, c, d] =
            unroll!(sample in SAMPLES => at_sample!(equation, pattern.offsets[sample]));
        let extremes = [lesser(lesser(a, b), lesser(c, d)), greater(greater(a, b), greater(c, d))];
        Self { at_origin, extremes, ..at_centres }
    }

    #[inline(always)]
    pub fn constant(depth: f32) -> Self {
        Self {
            origin: [0.0; 2],
            slopes: [0.0; 2],
            at_origin: [depth; SAMPLES],
            extremes: [depth; 2],
        }
    }

    /// What sixteen columns or rows from `first` on add to the depth.
    #[inline(always)]
    fn terms<S: Lanes>(&self, s: S, axis: usize, first: i32) -> f32x16<S> {
        (to_float(lane_numbers(s) + first) - self.origin[axis]) * self.slopes[axis]
    }

    /// The least that any of some rows adds to the depth.
    #[inline(always)]
    pub fn least_row_term(&self, rows: Range<i32>) -> f32 {
        let [bottom, top] =
            [rows.start, rows.end - 1].map(|y| (y as f32 - self.origin[1]) * self.slopes[1]);
        lesser(bottom, top)
    }

    /// The least depths of the sixteen columns from `x` on.
    #[inline(always)]
    pub fn nearest<S: Lanes>(&self, s: S, x: i32, least_row_term: f32) -> f32x16<S> {
        (self.terms(s, 0, x) + least_row_term) + self.extremes[0]
    }

    /// The terms of the rows go into `by_row`: from memory, using one takes no shuffle.
    #[inline(always)]
    pub fn across_tile<'a, S: Lanes>(
        &self,
        s: S,
        corner: Position,
        by_row: &'a mut [f32; TILE_SIDE],
    ) -> TileDepths<'a, S> {
        *by_row = self.terms(s, 1, corner.y() as i32).to_array();
        TileDepths {
            by_column: self.terms(s, 0, corner.x() as i32),
            by_row: std::hint::black_box(by_row),
            extremes: self.extremes,
        }
    }
}

#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[derive(Clone, Copy)]
pub struct TileDepths<'a, S: Lanes> {
    by_column: f32x16<S>,
    by_row: &'a [f32; TILE_SIDE],
    extremes: [f32; 2],
}

impl<S: Lanes> TileDepths<'_, S> {
    /// The depths of a row, less [`DepthPlane::at_origin`].
    #[inline(always)]
    pub fn beyond_origin(&self, row: usize) -> f32x16<S> {
        self.by_column + self.by_row[row % TILE_SIDE]
    }

    /// The least and the greatest depth of each column.
    #[inline(always)]
    pub fn bounds(&self) -> [f32x16<S>; 2] {
        let (bottom, top) = (self.beyond_origin(0), self.beyond_origin(TILE_SIDE - 1));
        [at_most(bottom, top) + self.extremes[0], at_least(bottom, top) + self.extremes[1]]
    }

    /// Whether no depth needs clamping.
    #[inline(always)]
    pub fn are_within(&self, format: DepthFormat) -> bool {
        // As integers, negative numbers and NaN are the greatest.
        let [nearest, farthest] = self.bounds();
        nearest.to_bits().max(farthest.to_bits()).simd_le(format.max.to_bits()).all_true()
    }
}
