//! Aliased lines on a multisampled target, which has them only with `GL_MULTISAMPLE` disabled.

use super::write::write_tiles;
use crate::backend::soft::band::Band;
use crate::backend::soft::entry::Entry;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::program::Program;
use crate::backend::soft::raster::coarse_depth::CoarseDepth;
use crate::backend::soft::raster::depth_plane::DepthPlane;
use crate::backend::soft::raster::depth_stencil::{Buffers, TileTests};
use crate::backend::soft::raster::write::ShadedTile;
use crate::backend::soft::samples::SampleMasks;
use crate::backend::soft::tile::Tile;
use crate::simd::*;

/// Draws their pre-shaded steps, which cover whole pixels.
#[simd]
#[inline(never)]
pub fn draw_steps<S: Lanes>(
    s: S,
    program: &Program,
    entries: &[Entry],
    scratch: &mut Array<u32>,
    band: &mut Band,
    coarse: &mut CoarseDepth,
) {
    let (tests, output) = (TileTests::new(program), &program.operations.output);
    for entry in entries {
        let plane = DepthPlane::constant(program.depth_format.decode(entry.depth()));
        // Swapping red and blue once more gives RGBA.
        scratch.set(0, output.in_target_order(entry.color().splat(s)));
        for tile in Tile::covering(entry.area().intersect(band.area)) {
            let (tiles, sample_masks) = (&mut [tile], &mut [SampleMasks::whole_pixels(tile.spans)]);
            tests.run(s, tiles, &mut Buffers { planes: &[plane], sample_masks, band, coarse });
            write_tiles(s, output, &[ShadedTile::repeated(tiles[0])], sample_masks, scratch, band);
        }
    }
}
