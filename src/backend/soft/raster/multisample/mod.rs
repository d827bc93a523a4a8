//! What the second phase does differently on a multisampled target.
//!
//! Primitives take the same steps as without samples, and are shaded once for each pixel. But
//! beside its mask of pixels, each tile has [`SampleMasks`], on which `scan`, `depth_stencil`,
//! culling and `write` work. No triangle or point is shaded during set-up.

pub mod depth_stencil;
pub mod scan;
pub mod write;

use super::coarse_depth::CoarseDepth;
use super::depth_plane::DepthPlane;
use super::depth_stencil::TileTests;
use super::write::ShadedTile;
use crate::backend::soft::band::Band;
use crate::backend::soft::entry::Entry;
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::program::Program;
use crate::backend::soft::samples::SampleMasks;
use crate::backend::soft::tile::Tile;
use crate::simd::*;

/// Takes from a shaded tile the samples of its discarded fragments, and those that alpha does not cover.
#[inline(always)]
pub fn discard<S: Lanes>(
    s: S,
    program: &Program,
    fragments: &Fragments,
    shaded: &mut ShadedTile,
    coverage: &mut SampleMasks,
) {
    coverage.retain(s, shaded.tile.spans.load(s));
    if program.alpha_to_coverage {
        for (pixels, covered) in coverage.0.iter_mut().zip(&fragments.covered_samples) {
            covered.mask(pixels, &shaded.starts);
        }
        shaded.tile.spans = coverage.any(s).store();
    }
}

/// Draws the steps of aliased lines, which cover whole pixels. They come only with `GL_MULTISAMPLE` disabled.
#[simd]
#[inline(never)]
pub fn draw_preshaded<S: Lanes>(
    s: S,
    program: &Program,
    entries: &[Entry],
    scratch: &mut Array<u32>,
    band: &mut Band,
    coarse: &mut CoarseDepth,
) {
    let (tests, output) = (TileTests::new(program), &program.operations.output);
    for entry in entries {
        let plane = DepthPlane::level(program.depth_format.decode(entry.depth()));
        // Swapping red and blue once more gives RGBA.
        scratch.set(0, output.in_target_order(entry.color().splat(s)));
        for mut tile in Tile::covering(entry.area().intersect(band.area)) {
            let mut coverage = SampleMasks::whole_pixels(tile.spans);
            depth_stencil::test_tile(s, &tests, &mut tile, &mut coverage, &plane, band, coarse);
            write::write_tiles(
                s,
                output,
                &[ShadedTile::repeated(tile)],
                &[coverage],
                scratch,
                band,
            );
        }
    }
}
