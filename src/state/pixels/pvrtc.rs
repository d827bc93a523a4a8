//! PVRTC1, as the Khronos Data Format Specification describes it.
//!
//! Each block of 4x4 or 8x4 texels has one word with two colours. The colours form two small images
//! that are enlarged bilinearly, and a weight for each texel mixes the two.
//!
//! The image is decoded in columns of [`TILE`] texels. Each channel has an array of its own, so that
//! every step is a plain loop over 16-bit numbers, which the compiler vectorises. Masks stand in for
//! branches, which would prevent that.

use crate::image::{Rgba8, Size};

const BLOCK_HEIGHT: usize = 4;

const TILE: usize = 64;
/// Room on either side of a tile for the weights of a neighbouring block.
const MARGIN: usize = 8;

/// Room for the blocks of a tile and its two neighbours, in whole vectors.
const BLOCKS: usize = (TILE / 4 + 2).next_multiple_of(8);

/// Marks the weight of a texel that is punched through, which makes it transparent.
const PUNCHED: u8 = 0x80;

/// The weights, in eighths of image B, of the row of texels that one byte of a word describes.
type WeightTable = [[u8; 8]; 256];

/// Each code in the byte has `code_bits`, picks one of `weights`, and serves `repeat` texels.
const fn weight_table(weights: [u8; 4], code_bits: usize, repeat: usize) -> WeightTable {
    let (mut table, mut at) = ([[0; 8]; 256], 0);
    while at < 256 * 8 {
        let (byte, x) = (at / 8, at % 8);
        table[byte][x] = weights[byte >> (x / repeat * code_bits) & ((1 << code_bits) - 1)];
        at += 1;
    }
    table
}

/// For each of a word's two modes.
static NARROW_WEIGHTS: [WeightTable; 2] =
    [weight_table([0, 3, 5, 8], 2, 1), weight_table([0, 4, 4 | PUNCHED, 8], 2, 1)];
static WIDE_WEIGHTS: [WeightTable; 2] =
    [weight_table([0, 8, 0, 0], 1, 1), weight_table([0, 3, 5, 8], 2, 2)];

// In its second mode an 8x4 block stores every other weight. The rest are the mean of their
// neighbours in these directions.
const ACROSS: u8 = 1;
const DOWN: u8 = 2;

#[inline(always)]
fn mask(condition: bool) -> u8 {
    u8::from(condition).wrapping_neg()
}

#[inline(always)]
fn select(mask: u8, if_set: u8, if_clear: u8) -> u8 {
    if_set & mask | if_clear & !mask
}

/// The blocks across and down. An image has at least two each way.
fn block_counts(size: Size, block_width: usize) -> [usize; 2] {
    [size.width as usize / block_width, size.height as usize / BLOCK_HEIGHT].map(|n| n.max(2))
}

pub fn image_bytes(size: Size, block_width: usize) -> usize {
    block_counts(size, block_width).iter().product::<usize>() * 8
}

/// Words are in Morton order as far as the shorter side reaches, with y in the lowest bit. This is
/// the part of a word's index that one coordinate gives: `shift` is 1 for x and 0 for y.
fn index_bits(coordinate: usize, shift: u32, [across, down]: [usize; 2]) -> usize {
    let levels = across.min(down).ilog2();
    let steps = [(8, 0x00FF_00FF), (4, 0x0F0F_0F0F), (2, 0x3333_3333), (1, 0x5555_5555)];
    let low = coordinate & ((1 << levels) - 1);
    let spread = steps.iter().fold(low, |bits, (step, mask)| (bits | bits << step) & mask);
    spread << shift | (coordinate >> levels) << (2 * levels)
}

/// The channels of some blocks' colours: five bits of each colour, and four of alpha times two.
/// Colour A lends the lowest bit of its blue to the mode.
#[inline(always)]
fn unpack_colors(packed: &[u16; BLOCKS], lent: u32) -> [[u16; BLOCKS]; 4] {
    let mut channels = [[0; BLOCKS]; 4];
    for (block, &bits) in packed.iter().enumerate() {
        let five = |position: u32, width: u32| {
            let level = (bits >> position & ((1 << width) - 1)) << (5 - width);
            level | level >> width
        };
        let opaque = [five(10, 5), five(5, 5), five(lent, 5 - lent), 30];
        let translucent = [five(8, 4), five(4, 4), five(lent, 4 - lent), (bits >> 12) << 2];
        let is_opaque = (bits.cast_signed() >> 15).cast_unsigned();
        for channel in 0..4 {
            channels[channel][block] =
                opaque[channel] & is_opaque | translucent[channel] & !is_opaque;
        }
    }
    channels
}

/// One tile's part of a row of blocks.
struct BlockRow {
    /// RGBA of image A, then of image B, enlarged across only. Three bits are fraction. They start
    /// at the centre of the block to the left of the tile.
    colors: [[u16; TILE + MARGIN]; 8],
    /// For each row of texels, with the margins.
    weights: [[u8; MARGIN + TILE + MARGIN]; BLOCK_HEIGHT],
    /// For each column of texels, how its missing weights are made.
    directions: [u8; TILE],
}

impl BlockRow {
    const EMPTY: Self = Self { colors: [[0; _]; _], weights: [[0; _]; _], directions: [0; _] };

    /// `word(0)` is of the block to the left of the tile.
    fn load<const WIDTH: usize>(&mut self, word: impl Fn(usize) -> u64) {
        let [mut a, mut b] = [[0; BLOCKS]; 2];
        for block in 0..TILE / WIDTH + 2 {
            let word = word(block);
            (a[block], b[block]) = ((word >> 32) as u16, (word >> 48) as u16);
            self.load_weights::<WIDTH>(block, word);
        }
        let centers = [unpack_colors(&a, 1), unpack_colors(&b, 0)];
        // A block's colours lie at its centre. Distances from there are in eighths.
        let distances: [u16; WIDTH] = std::array::from_fn(|x| (x * 8 / WIDTH) as u16);
        let distances = distances.as_chunks::<4>().0;
        for (levels, centers) in self.colors.iter_mut().zip(centers.as_flattened()) {
            let between_centers = levels[..TILE + WIDTH].as_chunks_mut::<WIDTH>().0;
            for (block, levels) in between_centers.iter_mut().enumerate() {
                let [left, right] = [centers[block], centers[block + 1]].map(u64::from);
                // Four texels at a time, as the quarters of one word.
                for (levels, &distances) in levels.as_chunks_mut::<4>().0.iter_mut().zip(distances)
                {
                    let [near, far]: [u64; 2] =
                        bytemuck::cast([distances.map(|it| 8 - it), distances]);
                    *levels = bytemuck::cast(left * near + right * far);
                }
            }
        }
    }

    #[inline(always)]
    fn load_weights<const WIDTH: usize>(&mut self, block: usize, word: u64) {
        let (mode, mut codes) = ((word >> 32 & 1) as usize, word as u32);
        if WIDTH == 8 {
            // Codes at bits 0 and 20 lend their low bit to give the directions.
            let [first, second] = [codes & 1, codes >> 20 & 1].map(|bit| bit as usize);
            let directions = [[ACROSS | DOWN; 2], [ACROSS, DOWN]][first][second] * mode as u8;
            let lent = (1 | (codes & 1) << 20) * mode as u32;
            codes = codes & !lent | codes >> 1 & lent;
            if (1..=TILE / WIDTH).contains(&block) {
                self.directions[(block - 1) * WIDTH..][..WIDTH].fill(directions);
            }
        }
        let table = if WIDTH == 4 { &NARROW_WEIGHTS[mode] } else { &WIDE_WEIGHTS[mode] };
        for (row, byte) in self.weights.iter_mut().zip(codes.to_le_bytes()) {
            row[MARGIN - WIDTH + block * WIDTH..][..WIDTH]
                .copy_from_slice(&table[usize::from(byte)][..WIDTH]);
        }
    }
}

/// The weights of row `y` of the middle one of three rows of blocks.
#[inline(always)]
fn row_weights<const WIDTH: usize>([above, own, below]: [&BlockRow; 3], y: usize) -> [u8; TILE] {
    let stored = &own.weights[y];
    if WIDTH == 4 {
        return std::array::from_fn(|x| stored[MARGIN + x]);
    }
    let before = if y == 0 { &above.weights[BLOCK_HEIGHT - 1] } else { &own.weights[y - 1] };
    let after = if y == BLOCK_HEIGHT - 1 { &below.weights[0] } else { &own.weights[y + 1] };
    let is_odd: [u8; TILE] = bytemuck::cast([[mask(y & 1 == 1), mask(y & 1 == 0)]; TILE / 2]);
    let mut weights = [0; TILE];
    for (x, weight) in weights.iter_mut().enumerate() {
        let (at, directions) = (MARGIN + x, own.directions[x]);
        let (across, down) = (stored[at - 1] + stored[at + 1], before[at] + after[at]);
        let first = select(mask(directions & ACROSS != 0), across, down);
        let second = select(mask(directions & DOWN != 0), down, across);
        *weight = select(mask(directions != 0) & is_odd[x], (first + second + 2) / 4, stored[at]);
    }
    weights
}

/// Decodes row `y` of the middle one of three rows of blocks.
fn decode_row<const WIDTH: usize>(around: [&BlockRow; 3], y: usize) -> [Rgba8; TILE] {
    let weights = row_weights::<WIDTH>(around, y);
    // In quarters of a block from the centre of the first row.
    let (row, down) = ((y + 2) / 4, (y as u16 + 2) % 4);
    let (first, second) = (&around[row].colors, &around[row + 1].colors);
    let mut channels = [[0; TILE]; 4];
    for (channel, levels) in channels.iter_mut().enumerate() {
        // A level has five bits of fraction. Its top bits are repeated to fill a byte.
        let repeat_shift = if channel == 3 { 6 } else { 7 };
        for (x, level) in levels.iter_mut().enumerate() {
            let enlarged = |channel: usize| {
                let at = x + WIDTH / 2;
                let level = first[channel][at] * (4 - down) + second[channel][at] * down;
                (level >> 2) + (level >> repeat_shift)
            };
            let weight = u16::from(weights[x] & !PUNCHED);
            *level = (enlarged(channel) * (8 - weight) + enlarged(channel + 4) * weight) / 8;
        }
    }
    let [red, green, blue, alpha] = &channels;
    let mut texels = [0; TILE];
    for (x, texel) in texels.iter_mut().enumerate() {
        let is_kept = u16::from(weights[x] / PUNCHED).wrapping_sub(1);
        let halves = [red[x] | green[x] << 8, blue[x] | (alpha[x] & is_kept) << 8].map(u32::from);
        *texel = (halves[0] | halves[1] << 16).to_le();
    }
    bytemuck::cast(texels)
}

/// The sides of `size` are powers of two, and blocks are `WIDTH` texels wide.
pub fn decode<const WIDTH: usize>(data: &[u8], size: Size, first_row: usize, texels: &mut [Rgba8]) {
    let (words, width) = (data.as_chunks().0, size.width as usize);
    let counts @ [across, down] = block_counts(size, WIDTH);
    // A ring, in which each row of blocks takes the place of the one three above it.
    let mut ring = [BlockRow::EMPTY; 3];
    for left in (0..width).step_by(TILE) {
        // The image wraps around at its edges. Row 0 is the one above `first_row`.
        let columns: [usize; BLOCKS] = std::array::from_fn(|block| {
            index_bits((left / WIDTH + block + across - 1) & (across - 1), 1, counts)
        });
        let load = |ring: &mut [BlockRow; 3], row: usize| {
            let y = index_bits((first_row / BLOCK_HEIGHT + row + down - 1) & (down - 1), 0, counts);
            ring[row % 3].load::<WIDTH>(|block| u64::from_le_bytes(words[columns[block] | y]));
        };
        load(&mut ring, 0);
        load(&mut ring, 1);
        for (above, rows) in texels.chunks_mut(BLOCK_HEIGHT * width).enumerate() {
            load(&mut ring, above + 2);
            let around = [0, 1, 2].map(|step| &ring[(above + step) % 3]);
            for (y, row) in rows.chunks_mut(width).enumerate() {
                let count = width.min(TILE);
                row[left..][..count].copy_from_slice(&decode_row::<WIDTH>(around, y)[..count]);
            }
        }
    }
}
