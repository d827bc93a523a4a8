//! What shaded fragments are tested against and written to.

use super::coarse_depth::CoarseDepth;
use super::deferred::ScannedPrimitive;
use super::multisample;
use super::scene_data::{PrimitiveView, SceneData};
use super::write::{ShadedTile, write_pixels};
use crate::backend::soft::band::Band;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::samples::SampleMasks;
use crate::simd::Lanes;

pub struct Sink<'a, 'b> {
    pub scene: SceneData<'a>,
    /// What tiles refer to by number. A target without samples has no sample masks.
    pub primitives: &'a [ScannedPrimitive],
    pub sample_masks: &'a mut [SampleMasks],
    pub band: &'a mut Band<'b>,
    pub coarse: &'a mut CoarseDepth,
}

impl<'a> Sink<'a, '_> {
    #[inline(always)]
    pub fn primitive(&self, number: u16) -> PrimitiveView<'a> {
        self.scene.primitive(self.primitives[usize::from(number)].id)
    }

    #[inline(always)]
    pub fn write<S: Lanes>(
        &mut self,
        s: S,
        output: &Output,
        tiles: &[ShadedTile],
        colors: &Array<u32>,
    ) {
        if self.band.samples.is_some() {
            multisample::write::write_tiles(s, output, tiles, self.sample_masks, colors, self.band);
        } else {
            write_pixels(s, output, tiles, colors, self.band);
        }
    }
}
