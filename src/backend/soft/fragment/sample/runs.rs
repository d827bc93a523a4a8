//! Reading a magnified texture, where runs of neighbouring fragments have the same four texels.
//!
//! Fetching texels is most of the cost of a sample. So they are fetched once for each run, and
//! then copied to its lanes by a permutation.

use bytemuck::Zeroable;

use crate::backend::soft::fragment::array::{Array, MAX_VECTORS, vectors};
use crate::simd::*;

#[derive(Zeroable)]
pub struct TexelRuns {
    /// For each vector of fragments, the lanes that start a run.
    starts: [u16; MAX_VECTORS],
    /// For each run: the lower left and right texel, then the upper.
    texels: [[Array<u32>; 2]; 2],
}

impl TexelRuns {
    /// Takes the first texels of the fragments from `at` on. Returns how many runs they make.
    #[inline(always)]
    pub fn find<S: Lanes>(&mut self, at: usize, indices: u32x16<S>) -> usize {
        let starts =
            bits(indices.simd_ne(indices.rotate_elements_right::<1>())) | FORCED_RUN_STARTS;
        self.starts[at / LANES] = starts;
        starts.count_ones() as usize
    }

    /// Whether runs are long enough to repay their handling.
    #[inline(always)]
    pub fn are_worthwhile(run_count: usize, fragment_count: usize) -> bool {
        5 * run_count < 2 * fragment_count
    }

    /// Fetches the texels of every run, by way of `spare`.
    #[inline(always)]
    pub fn fetch<S: Lanes>(
        &mut self,
        s: S,
        indices: &ClampedIndices<MAX_VECTORS>,
        count: usize,
        spare: &mut ClampedIndices<MAX_VECTORS>,
        image: &[u32],
        pitch: u32,
    ) {
        let (listed, mut run_count) = (&mut self.texels[0][0], 0);
        for at in vectors(count) {
            let starts = self.starts[at / LANES];
            s.list_lanes(indices.vector(s, at / LANES), starts, listed.sixteen_mut(run_count));
            run_count += starts.count_ones() as usize;
        }
        for at in vectors(run_count) {
            spare.push(listed.get(s, at));
        }
        for at in vectors(run_count) {
            let quads = s.gather_quads(TexelQuads::new(spare.get(at / LANES), None, image, pitch));
            for corner in 0..4 {
                self.texels[corner / 2][corner % 2].set(at, quads[corner / 2][corner % 2]);
            }
        }
    }

    /// The texels of the fragments from `at` on, whose first run is `next_run`. Moves that on.
    #[inline(always)]
    pub fn texels<S: Lanes>(&self, s: S, at: usize, next_run: &mut usize) -> [[u32x16<S>; 2]; 2] {
        let (starts, first) = (self.starts[at / LANES], *next_run);
        *next_run += starts.count_ones() as usize;
        unroll!(row in 2 => unroll!(side in 2 => s.expand_runs(self.texels[row][side].sixteen(first), starts)))
    }
}
