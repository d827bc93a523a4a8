//! Making one mipmap level from the one above it.

#![forbid(unsafe_code)]

use super::{Rgba8, Size};

/// The texels of an image, in rows that are `pitch` apart.
pub struct Pitched<T> {
    pub texels: T,
    pub size: Size,
    pub pitch: usize,
}

/// A 2x2 box filter. Where a side is 1, its texel counts twice.
pub fn halve(from: Pitched<&[Rgba8]>, to: Pitched<&mut [Rgba8]>) {
    debug_assert!(to.size == from.size.at_level(1));
    let (width, last_row) = (from.size.width as usize, from.size.height as usize - 1);
    let row = |y: usize| &from.texels[y.min(last_row) * from.pitch..][..width];
    for (y, out) in to.texels.chunks_mut(to.pitch).take(to.size.height as usize).enumerate() {
        let (lower, upper) = (row(2 * y), row(2 * y + 1));
        if width == 1 {
            out[0] = mean([lower[0], lower[0], upper[0], upper[0]]);
        }
        let squares = lower.as_chunks::<2>().0.iter().zip(upper.as_chunks::<2>().0);
        for (texel, (&[a, b], &[c, d])) in out.iter_mut().zip(squares) {
            *texel = mean([a, b, c, d]);
        }
    }
}

/// Works on whole words, two channels at a time, which vectorises well.
#[inline(always)]
fn mean(texels: [Rgba8; 4]) -> Rgba8 {
    const EVEN: u32 = 0x00ff_00ff;
    let of_channels = |shift: u32| {
        let sum: u32 = texels.iter().map(|&texel| u32::from_le_bytes(texel) >> shift & EVEN).sum();
        ((sum + 0x0002_0002) >> 2 & EVEN) << shift
    };
    (of_channels(0) | of_channels(8)).to_le_bytes()
}
