//! What happens to a fragment, whatever primitive it came from.
//!
//! Fragments are packed densely into [`Fragments`], so that no lane is wasted on a pixel that is not
//! covered. Each stage is then a short loop over all of them: `interpolate`, `texcoords`,
//! `sample`, `combine`, `fog` and `discard`. Short loops beat one long one, because a CPU can overlap their iterations;
//! and a stage that the state does not need costs nothing, without a code generator.
//!
//! `depth`, `stencil` and `output` hold the arithmetic where fragments meet the framebuffer.
//!
//! To add a stage, write a loop over the arrays and call it from `Shader::shade`.

#![forbid(unsafe_code)]

pub mod array;
pub mod blend;
pub mod color;
pub mod combine;
pub mod depth;
pub mod discard;
pub mod fog;
pub mod interpolate;
pub mod output;
pub mod parameters;
pub mod sample;
pub mod stencil;
pub mod texcoords;

use array::{Array, Flags};
use bytemuck::Zeroable;
use parameters::Offset;

use super::position::Position;
use super::samples::SAMPLES;
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::*;

/// A batch of fragments of one program.
#[derive(Zeroable)]
pub struct Fragments {
    pub count: usize,
    pub positions: Array<Position>,
    /// Where attributes are evaluated: x and y from the primitive's origin, and w there.
    offsets: [Array<f32>; 2],
    pub w: Array<f32>,
    /// The primary colour, and after shading the final one.
    pub colors: Array<u32>,
    /// Only for fragments that become bin entries.
    pub depths: Array<u32>,
    pub fog_distances: Array<f32>,
    /// Only for smooth points and lines.
    pub coverage: Array<f32>,
    /// By stage.
    pub coordinates: [sample::Coordinates; MAX_TEXTURE_UNITS],
    /// By unit.
    pub texels: [Array<u32>; MAX_TEXTURE_UNITS],
    /// A copy of the primary colour, for a combiner that reads it after an earlier one.
    pub primary: Array<u32>,
    pub filter_scratch: sample::FilterScratch,
    /// After shading, those that have not been discarded.
    pub survivors: Flags,
    /// With alpha to coverage, those that have each sample.
    pub covered_samples: [Flags; SAMPLES],
    pub taps: sample::Taps,
}

impl Fragments {
    #[inline(always)]
    pub fn offset<S: Lanes>(&self, s: S, at: usize) -> Offset<S> {
        Offset { x: self.offsets[0].get(s, at), y: self.offsets[1].get(s, at) }
    }

    #[inline(always)]
    pub fn set_offset<S: Lanes>(&mut self, at: usize, offset: Offset<S>, w: f32x16<S>) {
        self.offsets[0].set(at, offset.x);
        self.offsets[1].set(at, offset.y);
        self.w.set(at, w);
    }
}
