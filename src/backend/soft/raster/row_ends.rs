//! Where sixteen rows of a convex primitive start and end, so that no pixel is tested against an edge.

use std::ops::Range;

use fearless_simd::f64x8;

use crate::backend::soft::primitive::{BinnedPrimitive, Edge, Limits, Shape};
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

pub const SIDE: i32 = TILE_SIDE as i32;

/// Up to this width, trying every tile of the bounds is quicker than finding which are covered.
const NARROW: i32 = 4 * SIDE;

/// Columns that hold every pixel between the starts and the ends of some rows.
#[inline(always)]
pub fn columns_to_try<S: Lanes>(binned: &BinnedPrimitive, rows: &[[i32x16<S>; 2]]) -> Range<i32> {
    if binned.columns.end - binned.columns.start <= NARROW {
        return binned.columns.clone();
    }
    let s = rows[0][0].simd;
    let (mut left, mut right) = (i32x16::splat(s, binned.columns.end), i32x16::splat(s, 0));
    for &[starts, ends] in rows {
        let present = starts.simd_lt(ends);
        (left, right) =
            (present.select(left.min(starts), left), present.select(right.max(ends), right));
    }
    left.reduce_min()..right.reduce_max()
}

/// Where the four edges of a primitive cross the centres of sixteen rows.
#[derive(Clone, Copy)]
pub struct EdgeCrossings<S: Lanes> {
    y: i32x16<S>,
    /// A rectangle has only its limits.
    edges: Option<[[f64x8<S>; 2]; 4]>,
}

impl<S: Lanes> EdgeCrossings<S> {
    #[inline(always)]
    pub fn new(primitive: &BinnedPrimitive, y: i32x16<S>) -> Self {
        if primitive.shape == Shape::Rectangle {
            return Self { y, edges: None };
        }
        let (low, high) = to_float(y).widen();
        let edges =
            unroll!(edge in 4 => [at(primitive.edges[edge], low), at(primitive.edges[edge], high)]);
        Self { y, edges: Some(edges) }
    }

    /// The first pixel of each row, and the one after its last: by their centres, or with the
    /// [`shifts_to_sample`] by that sample.
    #[inline(always)]
    pub fn row_ends(&self, limits: Limits, shifts: Option<&[f64; 4]>) -> [i32x16<S>; 2] {
        let (s, Limits { columns, rows }) = (self.y.simd, limits);
        let (mut starts, mut ends) = (i32x16::splat(s, columns[0]), i32x16::splat(s, columns[1]));
        if let Some(mut edges) = self.edges {
            if let Some(shifts) = shifts {
                edges =
                    unroll!(edge in 4 => unroll!(half in 2 => edges[edge][half] + shifts[edge]));
            }
            // Only in rows beyond the limits can these be too large for an integer.
            let left = round(unroll!(half in 2 => edges[0][half].max(edges[1][half])));
            let right = round(unroll!(half in 2 => edges[2][half].min(edges[3][half])));
            (starts, ends) = (left.max(starts).min(ends), right.max(starts).min(ends));
        }
        let within = self.y.simd_ge(rows[0]) & self.y.simd_lt(rows[1]);
        [starts, within.select(ends, starts)]
    }
}

/// How far each edge is further right for a sample at an offset from the centres. That is a whole
/// number of subpixels, so the edges stay exact.
#[inline(always)]
pub fn shifts_to_sample(primitive: &BinnedPrimitive, [across, up]: [f32; 2]) -> [f64; 4] {
    unroll!(edge in 4 => primitive.edges[edge].slope * f64::from(up) - f64::from(across))
}

/// No result is near a tie, so a machine may fuse the two operations or not.
#[inline(always)]
fn at<S: Lanes>(edge: Edge, other: f64x8<S>) -> f64x8<S> {
    other.mul_add(edge.slope, edge.at)
}

/// An edge's coordinate for sixteen values of the other one.
#[inline(always)]
pub fn along_edge<S: Lanes>(edge: Edge, other: i32x16<S>, [least, most]: [i32; 2]) -> i32x16<S> {
    let (low, high) = to_float(other).widen();
    let values = unroll!(half in 2 => [low, high][half] * edge.slope + edge.at);
    round(unroll!(half in 2 => values[half].max(f64::from(least)).min(f64::from(most))))
}

#[inline(always)]
fn round<S: Lanes>([first, second]: [f64x8<S>; 2]) -> i32x16<S> {
    // Adding this leaves the nearest integer in the low bits of the mantissa.
    const SHIFT: f64 = (3u64 << 51) as f64;
    (first + SHIFT).bitcast::<i32x16<S>>().unzip_low((second + SHIFT).bitcast::<i32x16<S>>())
}
