//! The four samples of each pixel of a multisampled target (specification section 3.2.1).
//!
//! Samples are stored tile by tile. Most pixels lie inside one triangle and have one colour, which is kept in the ordinary colour
//! buffer alone. Only a *split* pixel, whose samples may differ, has its four colours here; the
//! ordinary buffer then has their mean. So a target needs no resolving before it is read or shown.

#![forbid(unsafe_code)]

use bytemuck::{Pod, Zeroable};

use super::primitive::BinnedPrimitive;
use super::tile::{SpanMasks, TILE_PIXELS, TILE_SIDE, TileMask};
use crate::draw::{Multisample, SampleCoverage};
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

    /// Whether a primitive may have only some samples of a pixel.
    #[inline(always)]
    pub fn splits_pixels_of(&self, primitive: &BinnedPrimitive) -> bool {
        !self.is_centred && (self.enabled != Self::ALL || !primitive.covers_whole_pixels())
    }
}

/// A plane equation's value at one sample of the origin's pixel, for scalars or vectors.
macro_rules! at_sample {
    ($equation:expr, $offset:expr) => {{
        let ([at_origin, in_x, in_y], [x, y]) = ($equation, $offset);
        at_origin + (in_x * x + in_y * y)
    }};
}
pub(super) use at_sample;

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

    /// Whether each pixel has all of its samples or none.
    #[inline(always)]
    pub fn are_whole_pixels<S: Lanes>(&self, s: S) -> bool {
        (self.any(s) & !self.all(s)).is_empty()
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
/// By sample, then in quarters of four rows.
pub type StencilTile = [[[u8; TILE_PIXELS / 4]; 4]; SAMPLES];

/// The depths of one sample of a tile, row by row.
pub type DepthRows = [[u32; TILE_SIDE]; TILE_SIDE];

/// By sample. After a clear, and for as long as `GL_MULTISAMPLE` is disabled, all four samples of
/// each pixel have one depth, and only the first is stored.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct DepthTile([DepthRows; SAMPLES]);

impl DepthTile {
    /// Says so in place of the second sample's first depth, which it cannot be.
    const SHARED: u32 = u32::MAX;

    #[inline(always)]
    pub fn clear(&mut self, depth: u32) {
        self.0[0] = [[depth; TILE_SIDE]; TILE_SIDE];
        self.0[1][0][0] = Self::SHARED;
    }

    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        self.0[1][0][0] == Self::SHARED
    }

    /// The depths of as many samples as are stored.
    #[inline(always)]
    pub fn stored(&mut self) -> &mut [DepthRows] {
        let count = if self.is_shared() { 1 } else { SAMPLES };
        &mut self.0[..count]
    }

    /// Gives each sample depths of its own.
    #[inline(always)]
    pub fn by_sample<S: Lanes>(&mut self, s: S) -> &mut [DepthRows; SAMPLES] {
        if self.is_shared() {
            let [first, others @ ..] = &mut self.0;
            for (row, span) in first.iter().enumerate() {
                let span = u32::load(s, span);
                for sample in others.iter_mut() {
                    u32::store(span, &mut sample[row]);
                }
            }
        }
        &mut self.0
    }
}

/// The samples of a band, by the numbers of its tiles. A buffer that the target lacks has none.
pub struct MultisampleTiles<'a> {
    pub split: &'a mut [SpanMasks],
    pub colors: &'a mut [ColorTile],
    pub depths: &'a mut [DepthTile],
    pub stencils: &'a mut [StencilTile],
}

impl MultisampleTiles<'_> {
    /// Gives every sample the colour of its pixel.
    #[inline(always)]
    pub fn join_split_pixels(&mut self) {
        self.split.fill(SpanMasks::default());
    }
}
