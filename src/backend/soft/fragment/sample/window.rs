//! The rectangle of texels that a tile reads, where that is small.

use fearless_simd::u32x8;

use crate::simd::*;

/// The widest and highest window that is worth a look for one colour.
const MOST_COMPARED: usize = 48;

#[derive(Clone, Copy)]
pub struct Window<'a> {
    /// From its lower left texel to the end of the texture.
    texels: &'a [u32],
    pitch: usize,
    /// From the first column and row to the last.
    across: usize,
    up: usize,
}

impl<'a> Window<'a> {
    /// The bounds lie within the image.
    #[inline(always)]
    pub fn new(
        image: &'a [u32],
        pitch: u32,
        [[left, right], [bottom, top]]: [[u32; 2]; 2],
    ) -> Self {
        Self {
            texels: &image[(bottom * pitch + left) as usize..],
            pitch: pitch as usize,
            across: (right - left) as usize,
            up: (top - bottom) as usize,
        }
    }

    /// The colour of all its texels, if they have one and are few.
    #[inline(always)]
    pub fn one_color<S: Lanes>(self, s: S) -> Option<u32> {
        let Self { texels, pitch, across, up } = self;
        if across.max(up) >= MOST_COMPARED {
            return None;
        }
        let (first, top) = (texels[0], &texels[up * pitch..]);
        if (first ^ texels[across]) | (first ^ top[0]) | (first ^ top[across]) != 0 {
            return None;
        }
        if across.max(up) <= 1 {
            return Some(first);
        }
        for x in (0..=across).step_by(LANES) {
            let mut differences = u32x16::splat(s, 0);
            for y in 0..=up {
                differences |= u32::load(s, texels.get(y * pitch + x..)?.first_chunk()?) ^ first;
            }
            if bits(differences.simd_ne(0)) & first_lanes(across + 1 - x) != 0 {
                return None;
            }
        }
        Some(first)
    }

    /// As [`Lanes::bilinear_in_window`] takes it, with some bits set in each texel. `None` if it is
    /// too large, or too near the end of the texture.
    #[inline(always)]
    pub fn load<S: Lanes>(self, s: S, ones: u32) -> Option<[u32x16<S>; 4]> {
        const SIDE: usize = WINDOW_SIDE as usize;
        let Self { texels, pitch, across, up } = self;
        if across.max(up) >= S::WINDOW_REACH as usize {
            return None;
        }
        let texels = texels.get(..up * pitch + SIDE)?;
        let rows = unroll!(row in SIDE => u32x8::from_slice(s, &texels[(row * pitch).min(up * pitch)..][..SIDE]));
        Some(s.arrange_window(
            unroll!(pair in 4 => rows[2 * pair].combine(rows[2 * pair + 1]) | ones),
        ))
    }
}
