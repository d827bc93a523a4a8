//! The four samples of each pixel of a multisampled target (specification section 3.2.1).
//!
//! Samples are stored tile by tile. Depth and stencil values are always there for each sample. But
//! most pixels lie inside one triangle and have one colour, which is kept in the ordinary colour
//! buffer alone. Only a *split* pixel, whose samples may differ, has its four colours here; the
//! ordinary buffer then has their mean. So a target needs no resolving before it is read or shown.

#![forbid(unsafe_code)]

use bytemuck::{Pod, Zeroable};

use super::tile::{SpanMasks, TILE_PIXELS, TILE_SIDE, TileMask};
use crate::draw::{Clear, Multisample, SampleCoverage};
use crate::memory::Pages;
use crate::simd::*;

pub const SAMPLES: usize = 4;

/// Where a program takes coverage and depth.
#[derive(Clone, Copy)]
pub struct SamplePattern {
    /// From the pixel's centre, in pixels.
    pub offsets: [[f32; 2]; SAMPLES],
    /// A bit for each sample that `glSampleCoverage` leaves.
    pub enabled: u8,
    /// Whether the offsets are all zero.
    pub is_centred: bool,
}

impl SamplePattern {
    /// The rotated grid that GPUs use.
    const OFFSETS: [[f32; 2]; SAMPLES] =
        [[-0.125, -0.375], [0.375, -0.125], [-0.375, 0.125], [0.125, 0.375]];
    const ALL: u8 = (1 << SAMPLES) - 1;

    /// With `GL_MULTISAMPLE` disabled, every sample is taken at the centre.
    pub fn new(multisample: Option<Multisample>) -> Self {
        let Some(multisample) = multisample else {
            return Self { offsets: [[0.0; 2]; SAMPLES], enabled: Self::ALL, is_centred: true };
        };
        let enabled = multisample.coverage.map_or(Self::ALL, |SampleCoverage { value, invert }| {
            let covered = (1 << (value * SAMPLES as f32).round() as u32) - 1;
            if invert { Self::ALL & !covered } else { covered }
        });
        Self { offsets: Self::OFFSETS, enabled, is_centred: false }
    }
}

/// Some samples of a tile: for each of the four, the pixels that have it.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct SampleMasks(pub [SpanMasks; SAMPLES]);

impl SampleMasks {
    #[inline(always)]
    pub fn whole_pixels(pixels: SpanMasks) -> Self {
        Self([pixels; SAMPLES])
    }

    /// The pixels with any sample.
    #[inline(always)]
    pub fn any<S: Lanes>(&self, s: S) -> TileMask<S> {
        let [a, b, c, d] = &self.0;
        (a.load(s) | b.load(s)) | (c.load(s) | d.load(s))
    }

    /// The pixels with every sample.
    #[inline(always)]
    pub fn all<S: Lanes>(&self, s: S) -> TileMask<S> {
        let [a, b, c, d] = &self.0;
        (a.load(s) & b.load(s)) & (c.load(s) & d.load(s))
    }

    /// Keeps only the samples of some pixels.
    #[inline(always)]
    pub fn retain<S: Lanes>(&mut self, s: S, pixels: TileMask<S>) {
        for sample in &mut self.0 {
            *sample = (sample.load(s) & pixels).store();
        }
    }
}

/// By pixel, then by sample: the few pixels that are split each take one load.
pub type ColorTile = [[u32; SAMPLES]; TILE_PIXELS];
/// By row, then by sample, then by column.
pub type DepthTile = [[[u32; TILE_SIDE]; SAMPLES]; TILE_SIDE];
/// By sample, then in quarters of four rows.
pub type StencilTile = [[[u8; TILE_PIXELS / 4]; 4]; SAMPLES];

/// The samples of a band, by the numbers of its tiles. A buffer that the target lacks has none.
pub struct SampleTiles<'a> {
    pub split: &'a mut [SpanMasks],
    pub colors: &'a mut [ColorTile],
    pub depths: &'a mut [DepthTile],
    pub stencils: &'a mut [StencilTile],
}

impl SampleTiles<'_> {
    /// Gives every sample the colour of its pixel.
    #[inline(always)]
    pub fn join_split_pixels(&mut self) {
        self.split.fill(SpanMasks::default());
    }
}

/// One thread's memory for samples that are cleared, drawn and discarded within one scene, as those
/// of most windows are. It stays in cache from band to band, which the target's own would not.
#[derive(Default)]
pub struct TransientSamples {
    colors: Pages<u32>,
    depths: Pages<u32>,
    stencils: Pages<u8>,
}

impl TransientSamples {
    /// Replaces the buffers of `own` whose contents will not be read. `clears` cover the band and
    /// come before anything else.
    pub fn stand_in_for<'a, 'c>(
        &'a mut self,
        own: SampleTiles<'a>,
        clears: impl Iterator<Item = &'c Clear> + Clone,
    ) -> SampleTiles<'a> {
        let SampleTiles { split, colors, depths, stencils } = own;
        let none_is_split =
            bytemuck::cast_slice::<_, u16>(split).iter().fold(0, |any, pixels| any | pixels) == 0;
        let clears_depth = clears.clone().any(|clear| clear.depth.is_some());
        let clears_stencil =
            clears.clone().any(|clear| clear.stencil.is_some() && clear.stencil_mask == u8::MAX);
        SampleTiles {
            split,
            colors: replace_if(none_is_split, colors, &mut self.colors),
            depths: replace_if(clears_depth, depths, &mut self.depths),
            stencils: replace_if(clears_stencil, stencils, &mut self.stencils),
        }
    }
}

/// Without memory for the spare tiles, the target's own serve.
fn replace_if<'a, Tile: Pod, T: Pod>(
    replaces: bool,
    own: &'a mut [Tile],
    spare: &'a mut Pages<T>,
) -> &'a mut [Tile] {
    let len = size_of_val(own) / size_of::<T>();
    if replaces && spare.len() < len {
        *spare = Pages::zeroed(len).unwrap_or_default();
    }
    spare.get_mut(..len).filter(|_| replaces).map_or(own, bytemuck::cast_slice_mut)
}
