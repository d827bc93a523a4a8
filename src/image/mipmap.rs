//! Making one mipmap level from the one above it.

#![forbid(unsafe_code)]

use super::{Rgba8, Size};

/// The texels of an image, in rows that are `pitch` apart.
pub struct Pitched<T> {
    pub texels: T,
    pub size: Size,
    pub pitch: usize,
}

/// A box filter: each texel becomes the mean of the area that it covers, rounded to nearest.
pub fn halve(from: Pitched<&[Rgba8]>, to: Pitched<&mut [Rgba8]>) {
    debug_assert!(to.size == from.size.at_level(1));
    let splits_texels = |side: u32| side > 1 && !side.is_multiple_of(2);
    if splits_texels(from.size.width) || splits_texels(from.size.height) {
        halve_by_area(from, to);
    } else {
        halve_by_squares(from, to);
    }
}

/// The texels along a side of `length` that lie under texel `index` of the next level, each with
/// its weight. The weights add up to `length`.
fn footprint(length: u32, index: usize) -> [(usize, u64); 3] {
    let (first, half, index) = (2 * index, u64::from(length / 2), index as u64);
    match length {
        1 => [(0, 1), (0, 0), (0, 0)],
        _ if length.is_multiple_of(2) => [(first, half), (first + 1, half), (first, 0)],
        _ => [(first, half - index), (first + 1, half), (first + 2, index + 1)],
    }
}

fn halve_by_area(from: Pitched<&[Rgba8]>, to: Pitched<&mut [Rgba8]>) {
    let total = from.size.area() as u64;
    for (y, out) in to.texels.chunks_mut(to.pitch).take(to.size.height as usize).enumerate() {
        let rows = footprint(from.size.height, y);
        for (x, texel) in out[..to.size.width as usize].iter_mut().enumerate() {
            let mut sums = [total / 2; 4];
            for (column, width) in footprint(from.size.width, x) {
                for (row, height) in rows {
                    let channels = from.texels[row * from.pitch + column];
                    for (sum, channel) in sums.iter_mut().zip(channels) {
                        *sum += width * height * u64::from(channel);
                    }
                }
            }
            *texel = sums.map(|sum| (sum / total) as u8);
        }
    }
}

/// The usual case, in which a texel covers 2x2. Where a side is 1, its texel counts twice.
fn halve_by_squares(from: Pitched<&[Rgba8]>, to: Pitched<&mut [Rgba8]>) {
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

#[inline(always)]
fn mean(texels: [Rgba8; 4]) -> Rgba8 {
    mean_of_four(texels.map(u32::from_le_bytes)).to_le_bytes()
}

/// Rounds each byte to nearest. It works on two channels at a time, which vectorises well.
#[inline(always)]
pub fn mean_of_four(pixels: [u32; 4]) -> u32 {
    const EVEN: u32 = 0x00ff_00ff;
    let of_channels = |shift: u32| {
        let sum: u32 = pixels.iter().map(|pixel| pixel >> shift & EVEN).sum();
        ((sum + 0x0002_0002) >> 2 & EVEN) << shift
    };
    of_channels(0) | of_channels(8)
}
