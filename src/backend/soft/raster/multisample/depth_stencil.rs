//! The stencil and depth tests for each sample.
//!
//! A row of a tile is four vectors of depths, which is enough to make skipping rows pay. So here
//! [`CoarseDepth`] bounds the rows of a tile, not its columns.

use fearless_simd::u8x64;

use crate::backend::soft::band::Band;
use crate::backend::soft::fragment::depth::DepthTest;
use crate::backend::soft::raster::coarse_depth::{CoarseDepth, DepthBounds};
use crate::backend::soft::raster::deferred::Deferred;
use crate::backend::soft::raster::depth_plane::{DepthPlane, SampleDepths};
use crate::backend::soft::raster::depth_stencil::TileTests;
use crate::backend::soft::samples::{DepthTile, SAMPLES, SampleMasks};
use crate::backend::soft::tile::{TILE_SIDE, Tile, TileMask};
use crate::simd::*;

/// Tests the tiles from `first` on. Moves those with a sample left to the front, and returns how many.
#[simd]
#[inline(never)]
pub fn test_tiles<S: Lanes>(
    s: S,
    tests: &TileTests,
    deferred: &mut Deferred,
    first: usize,
    band: &mut Band,
    coarse: &mut CoarseDepth,
) -> usize {
    let Deferred { tiles, sample_masks: coverage, primitives, .. } = deferred;
    // Tiles that were scanned by their centres cover whole pixels.
    coverage
        .extend(tiles[coverage.len()..].iter().map(|tile| SampleMasks::whole_pixels(tile.spans)));
    let mut end = first;
    for number in first..tiles.len() {
        let (mut tile, mut samples) = (tiles[number], coverage[number]);
        let plane = &primitives[usize::from(tile.primitive)].depth;
        test_tile(s, tests, &mut tile, &mut samples, plane, band, coarse);
        (tiles[end], coverage[end]) = (Tile { sample_mask_index: end as u16, ..tile }, samples);
        end += usize::from(!tile.spans.load(s).is_empty());
    }
    end - first
}

/// Tests one tile, updates the buffers, and leaves in it the samples that pass.
#[inline(always)]
pub fn test_tile<S: Lanes>(
    s: S,
    tests: &TileTests,
    tile: &mut Tile,
    alive: &mut SampleMasks,
    plane: &DepthPlane,
    band: &mut Band,
    coarse: &mut CoarseDepth,
) {
    let number = band.tile_grid().number(tile.corner);
    let (Some(buffers), covered) = (&mut band.samples, *alive) else { return };
    if let Some(condition) = tests.stencil.and_then(|test| test.condition) {
        for (pixels, values) in alive.0.iter_mut().zip(&buffers.stencils[number]) {
            let passed = unroll!(quarter in 4 => condition.passes(u8x64::load_array_ref(s, &values[quarter])));
            *pixels = (pixels.load(s) & TileMask::from_quarters(s, passed)).store();
        }
    }
    let past_stencil = *alive;
    if let Some(test) = tests.depth {
        let (depths, stored) = (
            plane.at_samples(s, tile.corner, tests.depth_format, &tests.sample_offsets),
            &mut buffers.depths[number],
        );
        let (mut rejected, mut accepted) = (0, 0);
        coarse.before_tiles(test);
        if tests.accepts_coarsely {
            if coarse.nearest_is_outdated(number) {
                coarse.set_bounds(number, bounds_of_rows(s, stored));
            }
            accepted = coarse.nearest(number).accepts(depths.farthest());
        }
        if tests.rejects_coarsely {
            rejected = coarse.farthest(number).rejects(depths.nearest());
        }
        let undecided = alive.any(s).rows() & !(rejected | accepted);
        alive.retain(s, TileMask::whole_rows(s, !rejected));
        test_rows(s, test, &depths, undecided, alive, stored, coarse.farthest(number));
    }
    tile.spans = alive.any(s).store();
    let Some(test) = &tests.stencil else { return };
    for (sample, values) in buffers.stencils[number].iter_mut().enumerate() {
        let (covered, past_stencil, passed) =
            (covered.0[sample].load(s), past_stencil.0[sample].load(s), alive.0[sample].load(s));
        for (update, pixels) in
            &test.updates([covered & !past_stencil, past_stencil & !passed, passed])
        {
            if let Some(update) = *update
                && !pixels.is_empty()
            {
                for (values, lanes) in values.iter_mut().zip(pixels.store().quarters()) {
                    update.apply(u8x64::load_array_ref(s, values), lanes).store_array(values);
                }
            }
        }
    }
}

#[inline(always)]
fn test_rows<S: Lanes>(
    s: S,
    test: DepthTest,
    depths: &SampleDepths<S>,
    rows: u16,
    alive: &mut SampleMasks,
    stored: &mut DepthTile,
    farthest: &mut DepthBounds,
) {
    if !test.writes {
        for row in set_bits(rows) {
            let spans = depths.spans(row);
            for (sample, pixels) in alive.0.iter_mut().enumerate() {
                let old = u32::load(s, &stored[row % TILE_SIDE][sample]).cast_signed();
                pixels
                    .set(row, pixels.get(row) & bits(test.comparison.holds_in(spans[sample], old)));
            }
        }
        return;
    }
    let (test, covered) = (
        DepthTest { writes: true, ..test },
        unroll!(sample in SAMPLES => alive.0[sample].load(s).by_lane()),
    );
    for row in set_bits(rows) {
        let (spans, mut most) = (depths.spans(row), i32x16::splat(s, 0));
        for (sample, stored) in stored[row % TILE_SIDE].iter_mut().enumerate() {
            let mut span = u32::load(s, stored).cast_signed();
            alive.0[sample].set(
                row,
                bits(test.run_lanes(spans[sample], &mut span, covered[sample].lanes(s, row))),
            );
            u32::store(span.cast_unsigned(), stored);
            most = most.max(span);
        }
        farthest.set(row, most.reduce_max());
    }
}

/// The least and the greatest depth of each row.
#[inline(always)]
fn bounds_of_rows<S: Lanes>(s: S, stored: &DepthTile) -> [DepthBounds; 2] {
    let mut bounds = [DepthBounds::UNKNOWN; 2];
    for (row, samples) in stored.iter().enumerate() {
        let [a, b, c, d] =
            unroll!(sample in SAMPLES => u32::load(s, &samples[sample]).cast_signed());
        bounds[0].set(row, a.min(b).min(c.min(d)).reduce_min());
        bounds[1].set(row, a.max(b).max(c.max(d)).reduce_max());
    }
    bounds
}
