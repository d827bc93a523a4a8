//! The depth test for each sample.

use crate::backend::soft::fragment::depth::DepthTest;
use crate::backend::soft::raster::coarse_depth::DepthBounds;
use crate::backend::soft::raster::depth_plane::{DepthPlane, TileDepths};
use crate::backend::soft::raster::depth_stencil::{Buffers, TileTests};
use crate::backend::soft::raster::depth_test::{self, SpanTest, with_span_test};
use crate::backend::soft::samples::{DepthRows, SAMPLES, SampleMasks};
use crate::backend::soft::tile::{TILE_SIDE, Tile};
use crate::simd::*;

/// With this many rows to write, the rest are visited too, for an exact [`DepthBounds`].
const NEARLY_ALL_ROWS: u32 = 13;

/// Tests tiles in order, updates the buffer, and leaves in their masks the samples that pass.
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
    if tests.is_centred && are_whole_pixels(s, tiles, buffers) {
        depth_test::test_depths(s, tests, test, tiles, buffers);
        for tile in tiles {
            buffers.sample_masks[usize::from(tile.sample_mask_index)] =
                SampleMasks::whole_pixels(tile.spans);
        }
        return;
    }
    let Buffers { planes, sample_masks, band, coarse } = buffers;
    let (tests, grid, mut by_row) = (*tests, band.tile_grid(), [0.0; TILE_SIDE]);
    let Some(samples) = &mut band.samples else { return };
    for tile in tiles {
        let (plane, number) = (&planes[usize::from(tile.primitive)], grid.number(tile.corner));
        let depths = plane.across_tile(s, tile.corner, &mut by_row);
        let alive = &mut sample_masks[usize::from(tile.sample_mask_index)];
        let (stored, farthest) = (samples.depths[number].by_sample(s), coarse.farthest(number));
        with_span_test!(tests, test, depths, test => {
            test_tile(s, test, plane, depths, alive, stored, farthest)
        });
    }
}

/// Whether the samples of each pixel are alike, in the tiles and in the buffer. Updates the tiles' pixels.
#[inline(always)]
fn are_whole_pixels<S: Lanes>(s: S, tiles: &mut [Tile], buffers: &Buffers) -> bool {
    let Some(samples) = &buffers.band.samples else { return true };
    let (grid, mut all) = (buffers.band.tile_grid(), true);
    for tile in tiles {
        let alive = &buffers.sample_masks[usize::from(tile.sample_mask_index)];
        all &= alive.are_whole_pixels(s) & samples.depths[grid.number(tile.corner)].is_shared();
        tile.spans = alive.any(s).store();
    }
    all
}

/// A row is four vectors of depths, which is enough to make skipping rows pay.
#[inline(always)]
fn test_tile<S: Lanes, T: SpanTest>(
    s: S,
    test: T,
    plane: &DepthPlane,
    depths: TileDepths<S>,
    alive: &mut SampleMasks,
    stored: &mut [DepthRows; SAMPLES],
    farthest: &mut DepthBounds,
) {
    let (mut rows, mut most, at_origin) = (alive.any(s).rows(), farthest.load(s), plane.at_origin);
    if T::WRITES && rows.count_ones() >= NEARLY_ALL_ROWS {
        (rows, most) = (u16::MAX, i32x16::splat(s, 0));
    }
    let covered = unroll!(sample in SAMPLES => alive.0[sample].load(s).by_lane());
    let covered = std::hint::black_box(&covered);
    for row in set_bits(rows) {
        let beyond_origin = depths.beyond_origin(row);
        for (sample, stored) in stored.iter_mut().enumerate() {
            let (depths, covered) =
                (beyond_origin + at_origin[sample], covered[sample].lanes(s, row));
            most = most.max(test.run(
                depths,
                covered,
                &mut stored[row % TILE_SIDE],
                alive.0[sample].row_mut(row),
            ));
        }
    }
    if T::WRITES {
        *farthest = DepthBounds::of(most);
    }
}

/// Leaves in each tile the pixels that have a sample.
#[simd]
#[inline(never)]
pub fn update_pixels<S: Lanes>(s: S, tiles: &mut [Tile], sample_masks: &[SampleMasks]) {
    for tile in tiles {
        tile.spans = sample_masks[usize::from(tile.sample_mask_index)].any(s).store();
    }
}
