//! The pixels of sixteen small primitives, found by testing every pixel of their bounds at once.

use super::group::{Bounds, Vertex};
use super::{ONE_PIXEL, SUBPIXEL_BITS};
use crate::simd::*;

/// A primitive is small if its pixels fit a square of this side: one bit each in a `u64`.
pub const SMALL_SIDE: i32 = 8;

/// For each lane, bit `x + 8 y` of its 64 stands for a pixel, counted from the lower left of its bounds.
#[derive(Clone, Copy)]
pub struct SmallCoverage<S: Lanes> {
    /// Rows 0 to 3, and rows 4 to 7.
    pub lower: u32x16<S>,
    pub upper: u32x16<S>,
    /// If not, `upper` is empty.
    pub is_tall: bool,
}

impl<S: Lanes> SmallCoverage<S> {
    /// All of the bounds of `lanes`, and nothing of the others.
    #[inline(always)]
    pub fn of_bounds(bounds: Bounds<S>, lanes: u16) -> Self {
        let s = bounds.left.simd;
        let (zero, one, lanes) = (i32x16::splat(s, 0), i32x16::splat(s, 1), mask_of(s, lanes));
        let (width, height) =
            (lanes.select(bounds.width(), zero), lanes.select(bounds.height(), zero));
        let columns = ((one << width) - 1) * 0x0101_0101;
        // In two steps, because a shift by 32 means different things on different machines.
        let (low, high) = (height.min(4) << 2, (height - 4).max(0) << 2);
        Self {
            lower: (columns & (((one << low) << low) - 1)).cast_unsigned(),
            upper: (columns & (((one << high) << high) - 1)).cast_unsigned(),
            is_tall: height.simd_gt(4).any_true(),
        }
    }

    /// The pixels within `bounds` of the triangles of `lanes`, each taken `sample` subpixels from its centre.
    #[inline(always)]
    pub fn of_triangles(
        [a, b, c]: [Vertex<S>; 3],
        clockwise: mask32x16<S>,
        bounds: Bounds<S>,
        lanes: u16,
        sample: [i32; 2],
    ) -> Self {
        let first_centre = [
            (bounds.left << SUBPIXEL_BITS) + (ONE_PIXEL / 2 + sample[0]),
            (bounds.bottom << SUBPIXEL_BITS) + (ONE_PIXEL / 2 + sample[1]),
        ];
        let mut edges = [
            EdgeFunction::new(a, b, clockwise, first_centre),
            EdgeFunction::new(b, c, clockwise, first_centre),
            EdgeFunction::new(c, a, clockwise, first_centre),
        ];
        let (mut coverage, is_wide) =
            (Self::of_bounds(bounds, lanes), bits(bounds.width().simd_gt(4)) & lanes != 0);
        coverage.lower &= !if is_wide { outside::<S, 8>(edges) } else { outside::<S, 4>(edges) };
        if coverage.is_tall {
            for edge in &mut edges {
                edge.value += edge.per_row << 2;
            }
            coverage.upper &=
                !if is_wide { outside::<S, 8>(edges) } else { outside::<S, 4>(edges) };
        }
        coverage
    }
}

/// A function that is not negative at the pixel centres on the triangle's side of an edge.
///
/// It changes by whole multiples of a pixel, so dropping the subpixel bits leaves its sign alone and
/// makes it fit 16 bits within small bounds. Each 32-bit lane then holds two rows, two apart.
#[derive(Clone, Copy)]
struct EdgeFunction<S: Lanes> {
    value: u16x32<S>,
    per_column: u16x32<S>,
    per_row: u16x32<S>,
}

impl<S: Lanes> EdgeFunction<S> {
    #[inline(always)]
    fn new(
        from: Vertex<S>,
        to: Vertex<S>,
        clockwise: mask32x16<S>,
        [x, y]: [i32x16<S>; 2],
    ) -> Self {
        #[inline(always)]
        fn halves<S: Lanes>(low: i32x16<S>, high: i32x16<S>) -> u16x32<S> {
            ((low & 0xffff) | (high << 16)).bitcast()
        }
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let (dx, dy) = (clockwise.select(-dx, dx), clockwise.select(-dy, dy));
        // The fill rule: -1 for an edge that goes up, or left along the top. dx has under 14 bits.
        let excluded = (dx - (dy << 14)) >> 31;
        let value = (dx * (y - from.y) - dy * (x - from.x) + excluded) >> SUBPIXEL_BITS;
        Self {
            value: halves(value, value + dx + dx),
            per_column: halves(-dy, -dy),
            per_row: halves(dx, dx),
        }
    }
}

/// Sets the bit of each pixel in four rows whose centre is outside an edge.
#[inline(always)]
fn outside<S: Lanes, const COLUMNS: u32>(edges: [EdgeFunction<S>; 3]) -> u32x16<S> {
    let mut missed = u16x32::splat(edges[0].value.simd, 0);
    let mut starts = [edges[0].value, edges[1].value, edges[2].value];
    for _ in 0..2 {
        let mut values = starts;
        for _ in 0..COLUMNS {
            missed = (missed >> 1) | ((values[0] | values[1] | values[2]) & 1 << 15);
            for edge in 0..3 {
                values[edge] += edges[edge].per_column;
            }
        }
        missed >>= 8 - COLUMNS;
        for edge in 0..3 {
            starts[edge] += edges[edge].per_row;
        }
    }
    missed.bitcast()
}
