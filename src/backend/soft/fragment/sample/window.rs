//! A square of texels in registers, which holds all that a tile reads of a much magnified texture.

use fearless_simd::u32x8;

use crate::simd::*;

pub struct Window<S: Lanes> {
    /// Row by row. The last row that counts is repeated.
    texels: [u32x16<S>; 4],
    /// How many columns count.
    width: u32,
}

impl<S: Lanes> Window<S> {
    /// `None` if the texels within `bounds` are too many, or too near the end of `image`.
    #[inline(always)]
    pub fn load(s: S, image: &[u32], pitch: u32, bounds: [[u32; 2]; 2]) -> Option<Self> {
        let [[left, right], [bottom, top]] = bounds;
        if (right - left) | (top - bottom) >= WINDOW_SIDE {
            return None;
        }
        let rows = image.get((bottom * pitch + left) as usize..)?;
        let last = (top - bottom) as usize * pitch as usize;
        let rows = rows.get(..last + WINDOW_SIDE as usize)?;
        let rows = unroll!(row in 8 => {
            u32x8::from_slice(s, &rows[(row * pitch as usize).min(last)..][..WINDOW_SIDE as usize])
        });
        let texels = unroll!(pair in 4 => rows[2 * pair].combine(rows[2 * pair + 1]));
        Some(Self { texels, width: right - left + 1 })
    }

    /// The colour of all texels, if they have one.
    #[inline(always)]
    pub fn one_color(&self) -> Option<u32> {
        let ([a, b, c, d], first) = (self.texels, self.texels[0][0]);
        let differs = ((a ^ first) | (b ^ first)) | ((c ^ first) | (d ^ first));
        let columns = ((1 << self.width) - 1) * (1 << WINDOW_SIDE | 1);
        (u32::from(bits(differs.simd_ne(0))) & columns == 0).then_some(first)
    }

    /// As [`Lanes::bilinear_in_window`] takes them, with some bits set in each.
    #[inline(always)]
    pub fn arranged(&self, ones: u32) -> [u32x16<S>; 4] {
        self.texels[0].simd.arrange_window(unroll!(part in 4 => self.texels[part] | ones))
    }
}
