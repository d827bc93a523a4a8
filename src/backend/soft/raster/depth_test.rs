//! The depth test on whole tiles.

use super::coarse_depth::DepthBounds;
use super::depth_plane::{DepthPlane, TileDepths};
use super::depth_stencil::{Buffers, TileTests};
use crate::backend::soft::band::{SpareTile, TileRows};
use crate::backend::soft::fragment::depth::{Comparison, DepthFormat, DepthTest};
use crate::backend::soft::tile::{SpanMasks, TILE_SIDE, Tile};
use crate::simd::*;

/// The test of sixteen pixels or samples.
pub trait SpanTest: Copy {
    const WRITES: bool;

    /// The encoded depths, and those that pass.
    fn compare<S: Lanes>(self, depths: f32x16<S>, stored: i32x16<S>) -> (i32x16<S>, mask32x16<S>);

    /// Notes the lanes that pass, and returns what is stored afterwards.
    #[inline(always)]
    fn run<S: Lanes>(
        self,
        depths: f32x16<S>,
        covered: mask32x16<S>,
        span: &mut [u32; TILE_SIDE],
        passed: &mut u16,
    ) -> i32x16<S> {
        let mut stored = u32::load(depths.simd, span).cast_signed();
        let (depths, passes) = self.compare(depths, stored);
        store_bits(passes & covered, passed);
        if Self::WRITES {
            stored = (passes & covered).select(depths, stored);
            u32::store(stored.cast_unsigned(), span);
        }
        stored
    }
}

/// `GL_LESS` or `GL_LEQUAL` on integer depths that need no clamping, as nearly all tiles have it.
#[derive(Clone, Copy)]
pub struct Nearer<const OR_EQUAL: bool, const WRITES: bool>;

impl<const OR_EQUAL: bool, const WRITES: bool> SpanTest for Nearer<OR_EQUAL, WRITES> {
    const WRITES: bool = WRITES;

    #[inline(always)]
    fn compare<S: Lanes>(self, depths: f32x16<S>, stored: i32x16<S>) -> (i32x16<S>, mask32x16<S>) {
        let depths = depths.simd.round_to_int(depths);
        (depths, if OR_EQUAL { depths.simd_le(stored) } else { depths.simd_lt(stored) })
    }
}

#[derive(Clone, Copy)]
pub struct AnyTest<const WRITES: bool>(pub Comparison, pub DepthFormat);

impl<const WRITES: bool> SpanTest for AnyTest<WRITES> {
    const WRITES: bool = WRITES;

    #[inline(always)]
    fn compare<S: Lanes>(self, depths: f32x16<S>, stored: i32x16<S>) -> (i32x16<S>, mask32x16<S>) {
        let depths = self.1.encode(depths);
        (depths, self.0.holds_in(depths, stored))
    }
}

/// Evaluates `$body` with the quickest [`SpanTest`] that does for a tile.
macro_rules! with_span_test {
    ($tests:expr, $test:expr, $depths:expr, $span_test:ident => $body:expr) => {{
        use $crate::backend::soft::raster::depth_test::{AnyTest, Nearer};
        macro_rules! with {
            ($chosen:expr) => {{
                let $span_test = $chosen;
                $body
            }};
        }
        let (comparison, format) = ($test.comparison, $tests.depth_format);
        match (
            $tests.keeps_nearer && $depths.are_within(format),
            comparison.holds(0, 0),
            $test.writes,
        ) {
            (true, true, true) => with!(Nearer::<true, true>),
            (true, true, false) => with!(Nearer::<true, false>),
            (true, false, true) => with!(Nearer::<false, true>),
            (true, false, false) => with!(Nearer::<false, false>),
            (false, _, true) => with!(AnyTest::<true>(comparison, format)),
            (false, _, false) => with!(AnyTest::<false>(comparison, format)),
        }
    }};
}
pub(super) use with_span_test;

/// Tests tiles in order, updates the buffer, and leaves in each the pixels that pass. On a
/// multisampled target, the samples of these tiles share their depths.
#[simd]
#[inline(never)]
pub fn test_depths<S: Lanes>(
    s: S,
    tests: &TileTests,
    test: DepthTest,
    tiles: &mut [Tile],
    buffers: &mut Buffers,
) {
    align_stack();
    let (tests, grid, mut by_row) = (*tests, buffers.band.tile_grid(), [0.0; TILE_SIDE]);
    let (mut buffer, planes) = (buffers.band.depth.reborrow(), buffers.planes);
    for tile in tiles {
        let (plane, mut spare) = (&planes[usize::from(tile.primitive)], SpareTile::default());
        let depths = plane.across_tile(s, tile.corner, &mut by_row);
        let number = grid.number(tile.corner);
        let stored = &mut match &mut buffers.band.samples {
            None => buffer.tile(tile.corner, &mut spare),
            Some(samples) => TileRows::of(&mut samples.depths[number].stored()[0]),
        };
        let farthest = buffers.coarse.farthest(number);
        with_span_test!(tests, test, depths, test => {
            test_tile(s, test, plane, depths, &mut tile.spans, stored, farthest)
        });
    }
}

#[inline(always)]
fn test_tile<S: Lanes, T: SpanTest>(
    s: S,
    test: T,
    plane: &DepthPlane,
    depths: TileDepths<S>,
    alive: &mut SpanMasks,
    stored: &mut TileRows<u32>,
    farthest: &mut DepthBounds,
) {
    let (halves, covered, at_origin) =
        (alive.load(s).halves(), alive.load(s).by_lane(), plane.at_origin[0]);
    let covered = std::hint::black_box(&covered);
    let mut most = farthest.load(s) & -i32::from(halves.len() == 1);
    for rows in halves {
        for row in rows {
            let (depths, covered) = (depths.beyond_origin(row) + at_origin, covered.lanes(s, row));
            most = most.max(test.run(depths, covered, stored.span(row), alive.row_mut(row)));
        }
    }
    if T::WRITES {
        *farthest = DepthBounds::of(most);
    }
}
