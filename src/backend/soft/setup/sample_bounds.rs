//! The bounds of sixteen primitives on a multisampled target.

use super::SUBPIXELS;
use super::group::Bounds;
use crate::backend::soft::primitive::SampleInsets;
use crate::backend::soft::samples::{SAMPLES, SamplePattern};
use crate::image::Rect;
use crate::simd::*;

#[inline(always)]
pub fn in_subpixels(offset: [f32; 2]) -> [i32; 2] {
    offset.map(|pixels| (pixels * SUBPIXELS) as i32)
}

pub struct SampleBounds<S: Lanes> {
    /// The pixels that may have a sample within the primitive.
    pub bounds: Bounds<S>,
    /// The lanes in which there is any.
    pub not_empty: u16,
    insets: [u32; LANES],
}

impl<S: Lanes> SampleBounds<S> {
    /// For an `extent` in subpixels. Without a pattern, these are the bounds of the pixel centres.
    #[inline(always)]
    pub fn new(extent: Bounds<S>, pattern: Option<&SamplePattern>, area: Rect) -> Self {
        let Some(pattern) = pattern else {
            let bounds = extent.pixel_centres().within(area);
            return Self { bounds, not_empty: bounds.not_empty(), insets: [0; LANES] };
        };
        let of_samples = unroll!(sample in SAMPLES => {
            let [x, y] = in_subpixels(pattern.offsets[sample]);
            let Bounds { left, right, bottom, top } = extent;
            Bounds { left: left - x, right: right - x, bottom: bottom - y, top: top - y }.pixel_centres().within(area)
        });
        let (mut bounds, mut not_empty) = (of_samples[0], 0);
        for sample in &of_samples {
            (bounds.left, bounds.right) =
                (bounds.left.min(sample.left), bounds.right.max(sample.right));
            (bounds.bottom, bounds.top) =
                (bounds.bottom.min(sample.bottom), bounds.top.max(sample.top));
            not_empty |= sample.not_empty();
        }
        let mut insets = i32x16::splat(extent.left.simd, 0);
        for (number, sample) in of_samples.iter().enumerate() {
            let sides = [
                sample.left - bounds.left,
                bounds.right - sample.right,
                sample.bottom - bounds.bottom,
                bounds.top - sample.top,
            ];
            for (side, &inset) in sides.iter().enumerate() {
                insets |= inset << SampleInsets::bit(number, side);
            }
        }
        Self { bounds, not_empty, insets: insets.cast_unsigned().to_array() }
    }

    #[inline(always)]
    pub fn insets(&self, lane: usize) -> SampleInsets {
        SampleInsets::from_bits(self.insets[lane % LANES] as u16)
    }
}
