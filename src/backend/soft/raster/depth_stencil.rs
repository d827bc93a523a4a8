//! The stencil and depth tests on whole tiles.
//!
//! Each step takes a mask of pixels and gives one back: the stencil test, the depth test, and then
//! a stencil operation for each outcome that has one.

use fearless_simd::{u8x16, u8x64};

use super::coarse_depth::{CoarseDepth, DepthBounds};
use super::deferred::ScannedPrimitive;
use super::depth_plane::{DepthPlane, TileDepths};
use crate::backend::soft::band::{Band, SpareTile, TileRows};
use crate::backend::soft::fragment::depth::{DepthFormat, DepthTest};
use crate::backend::soft::fragment::stencil::{StencilTest, Update};
use crate::backend::soft::program::{Operations, Program};
use crate::backend::soft::samples::SAMPLES;
use crate::backend::soft::tile::{SpanMasks, TILE_SIDE, Tile, TileMask, for_each_row, retain};
use crate::simd::*;

/// Fewer tiles than this belong to a small primitive, and are quicker to test than to cull first.
const WORTH_CULLING: usize = 4;

/// The tests of one program.
#[derive(Clone, Copy)]
pub struct TileTests {
    pub stencil: Option<StencilTest>,
    pub depth: Option<DepthTest>,
    pub depth_format: DepthFormat,
    pub sample_offsets: [[f32; 2]; SAMPLES],
    /// Whether pixels may be failed, and passed, by [`CoarseDepth`] alone.
    pub rejects_coarsely: bool,
    pub accepts_coarsely: bool,
}

impl TileTests {
    #[inline(always)]
    pub fn new(program: &Program) -> Self {
        let Operations { stencil, depth, .. } = program.operations;
        let coarse = depth.filter(|_| program.fast_paths);
        let is_shadow_volume =
            |test: DepthTest| !test.writes && stencil.is_some_and(|it| it.writes());
        Self {
            stencil,
            depth,
            depth_format: program.depth_format,
            sample_offsets: program
                .sample_pattern
                .map(|pattern| pattern.offsets)
                .unwrap_or_default(),
            rejects_coarsely: coarse.is_some_and(|test| test.rejects_farther),
            accepts_coarsely: coarse
                .is_some_and(|test| test.accepts_nearer && is_shadow_volume(test)),
        }
    }

    /// The read-only early depth test of a program that tests late.
    ///
    /// It may only fail what the late tests would fail too. So there is none if they can move depths
    /// both ways, or if failing changes the stencil buffer.
    #[inline(always)]
    pub fn without_writes(self) -> Self {
        let holds = |test: &DepthTest| {
            self.stencil.is_none() && (test.rejects_farther || !test.accepts_nearer)
        };
        let depth = self.depth.filter(holds).map(|test| DepthTest { writes: false, ..test });
        Self { stencil: None, depth, ..self }
    }

    /// Tests one tile, updates the buffers, and leaves in it the pixels that pass.
    #[inline(always)]
    pub fn run<S: Lanes>(
        &self,
        s: S,
        tile: &mut Tile,
        plane: &DepthPlane,
        band: &mut Band,
        coarse: &mut CoarseDepth,
    ) {
        let (covered, mut spare) = (tile.spans.load(s), SpareTile::default());
        let mut alive = covered;
        if let Some(condition) = self.stencil.and_then(|test| test.condition) {
            let mut values = band.stencil.tile(tile.corner, &mut spare);
            let passed =
                unroll!(quarter in 4 => condition.passes(load_quarter(s, &mut values, quarter)));
            alive = alive & TileMask::from_quarters(s, passed);
        }
        let past_stencil = alive;
        if let Some(test) = self.depth {
            let (number, mut spare) = (band.tile_grid().number(tile.corner), SpareTile::default());
            let mut stored = band.depth.tile(tile.corner, &mut spare);
            let (depths, mut rejected, mut accepted) =
                (plane.across_tile(s, tile.corner, self.depth_format), 0, 0);
            coarse.before_tiles(test);
            if self.accepts_coarsely {
                if coarse.nearest_is_outdated(number) {
                    coarse.set_bounds(number, bounds_of_columns(s, &mut stored));
                }
                accepted = coarse.nearest(number).accepts(depths.farthest());
            }
            if self.rejects_coarsely {
                rejected = coarse.farthest(number).rejects(depths.nearest());
            }
            if (alive & !TileMask::whole_columns(s, rejected | accepted)).is_empty() {
                alive = alive & TileMask::whole_columns(s, accepted);
            } else {
                tile.spans = alive.store();
                test_spans(s, test, &depths, &mut tile.spans, &mut stored, coarse.farthest(number));
                alive = tile.spans.load(s);
            }
        }
        tile.spans = alive.store();
        if let Some(test) = &self.stencil {
            for (update, pixels) in
                &test.updates([covered & !past_stencil, past_stencil & !alive, alive])
            {
                if let Some(update) = *update
                    && !pixels.is_empty()
                {
                    update_stencil(
                        s,
                        update,
                        pixels.store(),
                        &mut band.stencil.tile(tile.corner, &mut spare),
                    );
                }
            }
        }
    }
}

/// Tests some tiles in order. Moves those with a pixel left to the front, and returns how many.
#[simd]
#[inline(never)]
pub fn test_tiles<S: Lanes>(
    s: S,
    tests: &TileTests,
    mut tiles: &mut [Tile],
    primitives: &[ScannedPrimitive],
    band: &mut Band,
    coarse: &mut CoarseDepth,
) -> usize {
    align_stack();
    let tests @ TileTests { depth_format, .. } = *tests;
    let plane_of = |tile: &Tile| &primitives[usize::from(tile.primitive)].depth;
    match (tests.stencil, tests.depth) {
        (None, None) => return tiles.len(),
        (Some(_), _) => {
            for tile in tiles.iter_mut() {
                tests.run(s, tile, plane_of(tile), band, coarse);
            }
        }
        // Without a stencil test, each step can be a loop of its own with no branch to mispredict.
        (None, Some(test)) => {
            let (grid, mut buffer) = (band.tile_grid(), band.depth.reborrow());
            coarse.before_tiles(test);
            if tests.rejects_coarsely && tiles.len() >= WORTH_CULLING {
                let kept = retain!(tiles, |tile| {
                    let nearest =
                        plane_of(tile).across_tile(s, tile.corner, depth_format).nearest();
                    let hidden = coarse.farthest(grid.number(tile.corner)).rejects(nearest);
                    !(tile.spans.load(s) & !TileMask::whole_columns(s, hidden)).is_empty()
                });
                tiles = &mut tiles[..kept];
            }
            for tile in tiles.iter_mut() {
                let (depths, mut spare) = (
                    plane_of(tile).across_tile(s, tile.corner, depth_format),
                    SpareTile::default(),
                );
                let farthest = coarse.farthest(grid.number(tile.corner));
                test_spans(
                    s,
                    test,
                    &depths,
                    &mut tile.spans,
                    &mut buffer.tile(tile.corner, &mut spare),
                    farthest,
                );
            }
        }
    }
    retain!(tiles, |tile| !tile.spans.load(s).is_empty())
}

/// The depth test of one tile.
///
/// It takes either every row or half of them, because a loop of any other length would end in a
/// mispredicted branch, which costs more than the empty rows.
#[inline(always)]
fn test_spans<S: Lanes>(
    s: S,
    test: DepthTest,
    depths: &TileDepths<S>,
    alive: &mut SpanMasks,
    stored: &mut TileRows<u32>,
    farthest: &mut DepthBounds,
) {
    const HALF: usize = TILE_SIDE / 2;
    let (depths, rows) = (depths.by_rows(), alive.load(s).rows());
    let first = (rows.trailing_zeros() as usize).min(HALF);
    let rows = if rows >> first >> HALF == 0 { first..first + HALF } else { 0..TILE_SIDE };
    if !test.writes {
        for_each_row!(row in rows => {
            let span = u32::load(s, stored.span(row)).cast_signed();
            alive.set(row, alive.get(row) & bits(test.comparison.holds_in(depths.span(row), span)));
        });
        return;
    }
    let mut most = if rows.len() == TILE_SIDE { i32x16::splat(s, 0) } else { farthest.load(s) };
    let (test, covered) = (DepthTest { writes: true, ..test }, alive.load(s).by_lane());
    let covered = std::hint::black_box(&covered);
    for_each_row!(row in rows => {
        let mut span = u32::load(s, stored.span(row)).cast_signed();
        alive.set(row, bits(test.run_lanes(depths.span(row), &mut span, covered.lanes(s, row))));
        u32::store(span.cast_unsigned(), stored.span(row));
        most = most.max(span);
    });
    *farthest = DepthBounds::of(most);
}

/// The least and the greatest depth of each column.
#[inline(always)]
fn bounds_of_columns<S: Lanes>(s: S, stored: &mut TileRows<u32>) -> [DepthBounds; 2] {
    let (mut least, mut most) = (i32x16::splat(s, i32::MAX), i32x16::splat(s, 0));
    for row in 0..TILE_SIDE {
        let span = u32::load(s, stored.span(row)).cast_signed();
        (least, most) = (least.min(span), most.max(span));
    }
    [DepthBounds::of(least), DepthBounds::of(most)]
}

/// Four spans of stencil values.
#[inline(always)]
fn load_quarter<S: Lanes>(s: S, values: &mut TileRows<u8>, quarter: usize) -> u8x64<S> {
    let a = u8x16::load_array_ref(s, values.span(4 * quarter));
    let b = u8x16::load_array_ref(s, values.span(4 * quarter + 1));
    let c = u8x16::load_array_ref(s, values.span(4 * quarter + 2));
    let d = u8x16::load_array_ref(s, values.span(4 * quarter + 3));
    a.combine(b).combine(c.combine(d))
}

#[inline(always)]
fn update_stencil<S: Lanes>(s: S, update: Update, pixels: SpanMasks, values: &mut TileRows<u8>) {
    for (quarter, &lanes) in pixels.quarters().iter().enumerate() {
        let updated = update.apply(load_quarter(s, values, quarter), lanes).to_array();
        for (row, span) in updated.as_chunks().0.iter().enumerate() {
            *values.span(4 * quarter + row) = *span;
        }
    }
}
