//! How many samples a pixel can have. Throughout Kerf, 0 is an image without multisampling.

#![forbid(unsafe_code)]

use super::Size;
use crate::memory::OutOfMemory;

/// How many items the buffers of a target need, beside its ordinary colours.
#[derive(Clone, Copy)]
pub struct BufferLengths {
    /// Of depth, and of stencil.
    pub values: usize,
    pub sample_colors: usize,
}

impl BufferLengths {
    /// With samples, there is space to store whole tiles of 16 x 16 pixels, and a bit for each pixel
    /// after the colours.
    pub fn of(size: Size, samples: u8) -> Result<Self, OutOfMemory> {
        if samples == 0 {
            return Ok(Self { values: size.area(), sample_colors: 0 });
        }
        let pixels = Size {
            width: size.width.next_multiple_of(16),
            height: size.height.next_multiple_of(16),
        }
        .area();
        let values = pixels.checked_mul(samples.into()).ok_or(OutOfMemory)?;
        Ok(Self {
            values,
            sample_colors: values.checked_add(pixels / u32::BITS as usize).ok_or(OutOfMemory)?,
        })
    }
}

/// A set of counts, each a power of two from 2 to 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SampleCounts(u8);

impl SampleCounts {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(2 | 4 | 8 | 16 | 32 | 64);

    /// From the counts ORed together. Other bits are dropped.
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits as u8 & Self::ALL.0)
    }

    /// In ascending order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        (1..u8::BITS).map(|bit| 1 << bit).filter(move |count| self.0 & count != 0)
    }

    /// 0 if there is none.
    pub fn max(self) -> u8 {
        self.iter().last().unwrap_or(0)
    }

    /// What a request for at least `wanted` samples gets. A request for none gets none.
    pub fn round_up(self, wanted: usize) -> Option<u8> {
        std::iter::once(0).chain(self.iter()).find(|&count| usize::from(count) >= wanted)
    }
}
