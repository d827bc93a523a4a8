//! What shaded fragments are tested against and written to.

use super::depth_stencil::{Buffers, TileTests};
use super::multisample;
use super::scene_data::{PrimitiveId, PrimitiveView, SceneData};
use super::write::{ShadedTile, write_pixels};
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::program::Alpha;
use crate::backend::soft::shader::Shader;
use crate::simd::*;

pub struct Sink<'a, 'b> {
    pub scene: SceneData<'a>,
    /// What tiles refer to by number.
    pub primitives: &'a [PrimitiveId],
    pub buffers: Buffers<'a, 'b>,
}

impl<'a> Sink<'a, '_> {
    #[inline(always)]
    pub fn primitive(&self, number: u16) -> PrimitiveView<'a> {
        self.scene.primitive(self.primitives[usize::from(number)])
    }

    /// Takes sampled fragments through the remaining stages and into the band, and empties both lists.
    #[inline(always)]
    pub fn finish<S: Lanes>(
        &mut self,
        s: S,
        shader: Shader,
        alpha: Alpha,
        fragments: &mut Fragments,
        tiles: &mut Vec<ShadedTile>,
    ) {
        finish(s, self, shader, alpha, fragments, tiles);
        fragments.count = 0;
        tiles.clear();
    }

    #[inline(always)]
    pub fn write<S: Lanes>(
        &mut self,
        s: S,
        output: &Output,
        tiles: &[ShadedTile],
        colors: &Array<u32>,
    ) {
        let Buffers { sample_masks, band, .. } = &mut self.buffers;
        if band.samples.is_some() {
            multisample::write::write_tiles(s, output, tiles, sample_masks, colors, band);
        } else {
            write_pixels(s, output, tiles, colors, band);
        }
    }
}

#[simd]
#[inline(never)]
fn finish<S: Lanes>(
    s: S,
    sink: &mut Sink,
    shader @ Shader { program, .. }: Shader,
    alpha: Alpha,
    fragments: &mut Fragments,
    tiles: &mut [ShadedTile],
) {
    shader.finish(s, alpha, fragments);
    if program.discards(alpha) {
        for shaded in tiles.iter_mut() {
            fragments.survivors.mask(&mut shaded.tile.spans, &shaded.starts);
            if let Some(coverage) =
                sink.buffers.sample_masks.get_mut(usize::from(shaded.tile.sample_mask_index))
            {
                multisample::discard(s, program, fragments, shaded, coverage);
            }
        }
    }
    if program.tests_late(alpha) {
        let tests = TileTests::new(program);
        for ShadedTile { tile, .. } in tiles.iter_mut() {
            tests.run(s, std::slice::from_mut(tile), &mut sink.buffers);
        }
    }
    sink.write(s, program.output(alpha), tiles, &fragments.colors);
}
