//! What pre-shading adds on a multisampled target: the coverage and the depth of each sample.

use bytemuck::Zeroable;

use super::coverage::{SMALL_SIDE, SmallCoverage};
use crate::backend::soft::entry::MultisampleFragment;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::depth::DepthFormat;
use crate::backend::soft::fragment::parameters::{Parameters, PerLane};
use crate::backend::soft::position::Positions;
use crate::backend::soft::primitive::slot;
use crate::backend::soft::samples::{SAMPLES, SamplePattern, at_sample};
use crate::simd::*;

#[derive(Zeroable)]
pub struct SmallSamples {
    /// For each sample, the two words of each primitive's [`SmallCoverage`].
    coverage: [[[u32; LANES]; 2]; SAMPLES],
    /// For each sample, its depth in each pending fragment, or [`MultisampleFragment::NOT_COVERED`].
    pub depths: [Array<u32>; SAMPLES],
}

impl SmallSamples {
    /// Keeps the coverage of a group's samples. Returns the pixels that have any.
    #[inline(always)]
    pub fn set_coverage<S: Lanes>(
        &mut self,
        of_samples: &[SmallCoverage<S>; SAMPLES],
    ) -> SmallCoverage<S> {
        let mut any = of_samples[0];
        for (words, sample) in self.coverage.iter_mut().zip(of_samples) {
            *words = [sample.lower.to_array(), sample.upper.to_array()];
            (any.lower, any.upper) = (any.lower | sample.lower, any.upper | sample.upper);
            any.is_tall |= sample.is_tall;
        }
        any
    }

    /// For the sixteen fragments from `at` on, whose primitives have their bounds at `corners`.
    #[inline(always)]
    pub fn set_depths<S: Lanes>(
        &mut self,
        at: usize,
        of: PerLane<S>,
        [positions, corners]: [Positions<S>; 2],
        pattern: &SamplePattern,
        format: DepthFormat,
    ) {
        let pixel = (positions.x() - corners.x()) + (positions.y() - corners.y()) * SMALL_SIDE;
        let (is_upper, bit) =
            (pixel.simd_ge(32), 1u32.splat(pixel.simd) << (pixel & 31).cast_unsigned());
        // In the order of `SampleDepths`, so that a triangle has the same depths whichever way it is drawn.
        let (offset, [at_origin, in_x, in_y]) = (of.offset_of(positions), of.plane(slot::DEPTH).0);
        let from_origin = in_x * offset.x + in_y * offset.y;
        for (sample, [lower, upper]) in self.coverage.iter().enumerate() {
            let depth = format
                .encode(from_origin + at_sample!([at_origin, in_x, in_y], pattern.offsets[sample]))
                .cast_unsigned();
            let pixels =
                is_upper.select(u32::look_up(upper, of.owners), u32::look_up(lower, of.owners));
            self.depths[sample].set(
                at,
                (pixels & bit)
                    .simd_eq(0)
                    .select(MultisampleFragment::NOT_COVERED.splat(pixel.simd), depth),
            );
        }
    }
}
