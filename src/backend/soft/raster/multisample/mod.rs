//! What the second phase does differently on a multisampled target.
//!
//! Primitives take the same steps as without samples, and are shaded once for each pixel. But
//! beside its mask of pixels, each tile has [`SampleMasks`], on which `scan`, `depth_stencil`,
//! culling and `write` work. Small triangles come `preshaded` if `Program::preshades`.

pub mod clear;
pub mod depth_stencil;
pub mod lines;
pub mod preshaded;
pub mod scan;
pub mod write;

use super::write::ShadedTile;
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::program::Program;
use crate::backend::soft::samples::SampleMasks;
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
