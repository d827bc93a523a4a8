//! PVRTC1, as the Khronos Data Format Specification describes it.
//!
//! Each block of 4x4 or 8x4 texels has one word with two colours. The colours form two small images
//! that are enlarged bilinearly, and a weight for each texel mixes the two.

use crate::image::{Rgba8, Size};

const BLOCK_HEIGHT: usize = 4;

/// Eighths of image B for a two-bit code, and the same in the punch-through mode of 4x4 blocks.
const WEIGHTS: [u16; 4] = [0, 3, 5, 8];
const PUNCH_THROUGH_WEIGHTS: [u16; 4] = [0, 4, 4, 8];

/// Alpha has a bit fewer than the colours, so it is scaled more on its way to a byte.
const BYTE_SCALES: [(u16, u16); 8] =
    [(1, 1), (1, 1), (1, 1), (2, 4), (1, 1), (1, 1), (1, 1), (2, 4)];

/// The blocks across and down. An image has at least two each way.
fn block_counts(size: Size, block_width: usize) -> [usize; 2] {
    [size.width as usize / block_width, size.height as usize / BLOCK_HEIGHT].map(|n| n.max(2))
}

pub fn image_bytes(size: Size, block_width: usize) -> usize {
    block_counts(size, block_width).iter().product::<usize>() * 8
}

/// Words are in Morton order as far as the shorter side reaches, with y in the lowest bit.
fn word_index([x, y]: [usize; 2], [across, down]: [usize; 2]) -> usize {
    let levels = across.min(down).ilog2();
    let pair = |level| ((x >> level & 1) << 1 | y >> level & 1) << (2 * level);
    (0..levels).map(pair).sum::<usize>() | ((x | y) >> levels) << (2 * levels)
}

#[derive(Clone, Copy)]
struct Word {
    /// RGBA of colour A, then of colour B: five bits of each colour and four of alpha.
    colors: [u16; 8],
    mode: bool,
    codes: u32,
}

impl Word {
    fn new(bytes: [u8; 8]) -> Self {
        let word = u64::from_le_bytes(bytes);
        let colors = [color((word >> 32) as u16, 1), color((word >> 48) as u16, 0)];
        Self { colors: bytemuck::cast(colors), mode: word >> 32 & 1 != 0, codes: word as u32 }
    }

    /// The weight that an 8x4 block stores for a texel. In its second mode it stores every other.
    fn stored_weight(&self, x: usize, y: usize) -> u16 {
        let bit = y * 8 + x;
        if !self.mode {
            return 8 * (self.codes >> bit & 1) as u16;
        }
        let (bit, code) = (bit & !1, (self.codes >> (bit & !1) & 3) as usize);
        // Two codes lend their low bit to say how the missing weights are made.
        let lent = bit == 0 || bit == 20 && self.codes & 1 != 0;
        WEIGHTS[if lent { (code >> 1) * 3 } else { code }]
    }
}

/// Colour A lends the lowest bit of its blue to the mode.
fn color(bits: u16, lent: u32) -> [u16; 4] {
    let five = |position: u32, width: u32| {
        let level = (bits >> position & ((1 << width) - 1)) << (5 - width);
        level | level >> width
    };
    if bits & 0x8000 != 0 {
        [five(10, 5), five(5, 5), five(lent, 5 - lent), 15]
    } else {
        [five(8, 4), five(4, 4), five(lent, 4 - lent), (bits >> 12) << 1]
    }
}

/// `whole - share` parts of `from` and `share` parts of `to`.
#[inline(always)]
fn mix<const N: usize>(from: &[u16; N], to: &[u16; N], share: u16, whole: u16) -> [u16; N] {
    let mut sums = [0; N];
    for lane in 0..N {
        sums[lane] = from[lane] * (whole - share) + to[lane] * share;
    }
    sums
}

/// A block with its eight neighbours, by column and then row.
struct Neighbourhood<const WIDTH: usize> {
    words: [[Word; 3]; 3],
}

impl<const WIDTH: usize> Neighbourhood<WIDTH> {
    /// The weight of a texel of the middle block, and whether it is punched through.
    fn weight(&self, x: usize, y: usize) -> (u16, bool) {
        let word = &self.words[1][1];
        if WIDTH == 4 {
            let code = (word.codes >> (2 * (4 * y + x)) & 3) as usize;
            let weights = if word.mode { PUNCH_THROUGH_WEIGHTS } else { WEIGHTS };
            return (weights[code], word.mode && code == 2);
        }
        if !word.mode || (x + y).is_multiple_of(2) {
            return (word.stored_weight(x, y), false);
        }
        let stored = |x: usize, y: usize| self.words[x / 8][y / 4].stored_weight(x % 8, y % 4);
        let (x, y) = (x + 8, y + BLOCK_HEIGHT);
        let across = stored(x - 1, y) + stored(x + 1, y);
        let down = stored(x, y - 1) + stored(x, y + 1);
        let weight = match (word.codes & 1, word.codes >> 20 & 1) {
            (0, _) => (across + down + 2) / 4,
            (_, 0) => across.div_ceil(2),
            _ => down.div_ceil(2),
        };
        (weight, false)
    }

    /// Decodes as much of row `y` of the middle block as `texels` has room for.
    fn decode_row(&self, y: usize, texels: &mut [Rgba8]) {
        // A block's colours lie at its centre. Positions are in quarters of a block down, and in
        // eighths across, from the centre of the first neighbour.
        let (row, down) = ((y + 2) / 4, (y + 2) % 4);
        let column = |x: usize| {
            mix(&self.words[x][row].colors, &self.words[x][row + 1].colors, down as u16, 4)
        };
        let columns = [column(0), column(1), column(2)];
        for (x, texel) in texels.iter_mut().take(WIDTH).enumerate() {
            let u = x * (8 / WIDTH) + 4;
            let mut levels = mix(&columns[u / 8], &columns[u / 8 + 1], u as u16 % 8, 8);
            // Each level now has five bits of fraction. Its top bits are repeated to fill a byte.
            for (level, (widen, repeat)) in levels.iter_mut().zip(BYTE_SCALES) {
                *level = ((*level * widen) >> 2) + ((*level * repeat) >> 7);
            }
            let [a, b]: [[u16; 4]; 2] = bytemuck::cast(levels);
            let (weight, punched) = self.weight(x, y);
            let [red, green, blue, alpha] = mix(&a, &b, weight, 8);
            let alpha = if punched { 0 } else { alpha };
            *texel = [(red / 8) as u8, (green / 8) as u8, (blue / 8) as u8, (alpha / 8) as u8];
        }
    }
}

/// The sides of `size` are powers of two, and blocks are `WIDTH` texels wide.
pub fn decode<const WIDTH: usize>(data: &[u8], size: Size, first_row: usize, texels: &mut [Rgba8]) {
    let (words, width) = (data.as_chunks().0, size.width as usize);
    let counts @ [across, down] = block_counts(size, WIDTH);
    // The image wraps around at its edges.
    let word = |x: usize, y: usize| {
        Word::new(words[word_index([x & (across - 1), y & (down - 1)], counts)])
    };
    for (block_y, rows) in (first_row / BLOCK_HEIGHT..).zip(texels.chunks_mut(BLOCK_HEIGHT * width))
    {
        let column = |x| [word(x, block_y + down - 1), word(x, block_y), word(x, block_y + 1)];
        let mut around = Neighbourhood::<WIDTH> { words: [across - 1, 0, 1].map(column) };
        for (block_x, left) in (0..width).step_by(WIDTH).enumerate() {
            for (y, row) in rows.chunks_mut(width).enumerate() {
                around.decode_row(y, &mut row[left..]);
            }
            around.words = [around.words[1], around.words[2], column(block_x + 2)];
        }
    }
}
