//! The depths of a binned primitive across a tile.

use crate::backend::soft::fragment::depth::DepthFormat;
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{ParameterWords, slot};
use crate::backend::soft::samples::{SAMPLES, at_sample};
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

/// A copy of the parameters that the depth test reads.
#[derive(Clone, Copy)]
pub struct DepthPlane {
    origin: [f32; 2],
    equation: [f32; 3],
}

impl DepthPlane {
    #[inline(always)]
    pub fn of(parameters: &ParameterWords) -> Self {
        Self {
            origin: unroll!(axis in 2 => f32::from_bits(parameters[slot::ORIGIN + axis])),
            equation: unroll!(term in 3 => f32::from_bits(parameters[slot::DEPTH + term])),
        }
    }

    #[inline(always)]
    pub fn constant(depth: f32) -> Self {
        Self { origin: [0.0; 2], equation: [depth, 0.0, 0.0] }
    }

    #[inline(always)]
    pub fn at_samples<S: Lanes>(
        &self,
        s: S,
        corner: Position,
        format: DepthFormat,
        offsets: &[[f32; 2]; SAMPLES],
    ) -> SampleDepths<S> {
        let [at_origin, in_x, in_y] = self.equation;
        let at_origins =
            unroll!(sample in SAMPLES => at_sample!([at_origin, in_x, in_y], offsets[sample]));
        SampleDepths { centres: self.across_tile(s, corner, format), at_origins }
    }

    #[inline(always)]
    pub fn across_tile<S: Lanes>(
        &self,
        s: S,
        corner: Position,
        format: DepthFormat,
    ) -> TileDepths<S> {
        let ([origin_x, origin_y], [at_origin, in_x, in_y]) = (self.origin, self.equation);
        let (steps, corner) = (to_float(lane_numbers(s)), corner.splat(s));
        let (x, y) =
            (to_float(corner.x()) + steps - origin_x, to_float(corner.y()) + steps - origin_y);
        TileDepths { at_origin, by_column: x * in_x, by_row: (y * in_y).to_array(), format }
    }
}

/// The terms of `PlaneEquation::at`, which are added in the same order to give the same bits.
pub struct TileDepths<S: Lanes, Rows = [f32; TILE_SIDE]> {
    at_origin: f32,
    by_column: f32x16<S>,
    by_row: Rows,
    format: DepthFormat,
}

pub type SpanDepths<'a, S> = TileDepths<S, &'a [f32; TILE_SIDE]>;

impl<S: Lanes> SpanDepths<'_, S> {
    #[inline(always)]
    pub fn span(&self, row: usize) -> i32x16<S> {
        self.with_row_term(self.by_row[row % TILE_SIDE])
    }
}

impl<S: Lanes> TileDepths<S> {
    /// Keeps the terms of the rows in memory, where using one takes no shuffle.
    #[inline(always)]
    pub fn by_rows(&self) -> SpanDepths<'_, S> {
        let Self { at_origin, by_column, format, .. } = *self;
        SpanDepths { at_origin, by_column, by_row: std::hint::black_box(&self.by_row), format }
    }

    /// The least depth of each column. Rounding is monotonic, so it is at one of the ends.
    #[inline(always)]
    pub fn nearest(&self) -> i32x16<S> {
        let (bottom, top) = (self.by_row[0], self.by_row[TILE_SIDE - 1]);
        self.with_row_term(if bottom < top { bottom } else { top })
    }

    #[inline(always)]
    pub fn farthest(&self) -> i32x16<S> {
        let (bottom, top) = (self.by_row[0], self.by_row[TILE_SIDE - 1]);
        self.with_row_term(if bottom > top { bottom } else { top })
    }
}

impl<S: Lanes, Rows> TileDepths<S, Rows> {
    #[inline(always)]
    fn with_row_term(&self, term: f32) -> i32x16<S> {
        self.format.encode((self.by_column + term) + self.at_origin)
    }
}

/// The depths of the samples of a tile. Those of one sample are a plane of their own, parallel to the rest.
pub struct SampleDepths<S: Lanes> {
    centres: TileDepths<S>,
    at_origins: [f32; SAMPLES],
}

impl<S: Lanes> SampleDepths<S> {
    #[inline(always)]
    pub fn spans(&self, row: usize) -> [i32x16<S>; SAMPLES] {
        let from_origin = self.centres.by_column + self.centres.by_row[row % TILE_SIDE];
        unroll!(sample in SAMPLES => self.centres.format.encode(from_origin + self.at_origins[sample]))
    }

    /// The least depth of each row.
    #[inline(always)]
    pub fn nearest(&self) -> i32x16<S> {
        self.extreme(|a, b| if a < b { a } else { b })
    }

    #[inline(always)]
    pub fn farthest(&self) -> i32x16<S> {
        self.extreme(|a, b| if a > b { a } else { b })
    }

    #[inline(always)]
    fn extreme(&self, choose: impl Fn(f32, f32) -> f32) -> i32x16<S> {
        let (TileDepths { by_column, by_row, format, .. }, [a, b, c, d]) =
            (&self.centres, self.at_origins);
        let from_origin =
            f32::load(by_column.simd, by_row) + choose(by_column[0], by_column[TILE_SIDE - 1]);
        format.encode(from_origin + choose(choose(a, b), choose(c, d)))
    }
}
