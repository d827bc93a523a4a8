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

/// The first pixel of each row, and the one after its last: by their centres, or by a sample at an
/// offset from them. That is a whole number of subpixels, so the edges stay exact.
#[inline(always)]
pub fn row_ends<S: Lanes>(
    primitive: &BinnedPrimitive,
    limits: Limits,
    sample: Option<[f32; 2]>,
    y: i32x16<S>,
) -> [i32x16<S>; 2] {
    let (s, Limits { columns, rows }) = (y.simd, limits);
    let (mut starts, mut ends) = (i32x16::splat(s, columns[0]), i32x16::splat(s, columns[1]));
    if primitive.shape != Shape::Rectangle {
        let [a, b, c, d] = primitive.edges;
        let (low, high) =
            if let Some([_, up]) = sample { to_float(y) + up } else { to_float(y) }.widen();
        let mut left = [at(a, low).max(at(b, low)), at(a, high).max(at(b, high))];
        let mut right = [at(c, low).min(at(d, low)), at(c, high).min(at(d, high))];
        if let Some([across, _]) = sample {
            left = unroll!(half in 2 => left[half] - f64::from(across));
            right = unroll!(half in 2 => right[half] - f64::from(across));
        }
        (starts, ends) = (round_within(left, columns), round_within(right, columns));
    }
    let within = y.simd_ge(rows[0]) & y.simd_lt(rows[1]);
    [starts, within.select(ends, starts)]
}

#[inline(always)]
fn at<S: Lanes>(edge: Edge, other: f64x8<S>) -> f64x8<S> {
    other * edge.slope + edge.at
}

/// An edge's coordinate for sixteen values of the other one.
#[inline(always)]
pub fn along_edge<S: Lanes>(edge: Edge, other: i32x16<S>, limits: [i32; 2]) -> i32x16<S> {
    let (low, high) = to_float(other).widen();
    round_within([at(edge, low), at(edge, high)], limits)
}

#[inline(always)]
fn round_within<S: Lanes>([first, second]: [f64x8<S>; 2], [low, high]: [i32; 2]) -> i32x16<S> {
    // Adding this leaves the nearest integer in the low bits of the mantissa.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let first = first.max(f64::from(low)).min(f64::from(high)) + SHIFT;
    let second = second.max(f64::from(low)).min(f64::from(high)) + SHIFT;
    first.bitcast::<i32x16<S>>().unzip_low(second.bitcast::<i32x16<S>>())
}
