//! ETC1, as `GL_OES_compressed_ETC1_RGB8_texture` defines it.

use crate::image::{Rgba8, Size};

/// The small and the large step away from the base colour, for each table codeword.
const STEPS: [[i16; 2]; 8] =
    [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];

pub fn image_bytes(size: Size) -> usize {
    size.width.div_ceil(4) as usize * size.height.div_ceil(4) as usize * 8
}

/// The four colours that each half of a block chooses from.
fn half_palettes(block: u64) -> [[Rgba8; 4]; 2] {
    let differential = block >> 33 & 1 != 0;
    std::array::from_fn(|half| {
        let base = [56, 48, 40].map(|position| {
            let byte = (block >> position) as u8;
            if differential {
                let delta = if half == 0 { 0 } else { (byte << 5) as i8 >> 5 };
                let level = (byte >> 3).wrapping_add_signed(delta) & 31;
                level << 3 | level >> 2
            } else {
                (byte >> (4 - 4 * half) & 15) * 17
            }
        });
        let [small, large] = STEPS[(block >> (37 - 3 * half) & 7) as usize];
        [small, large, -small, -large].map(|step| {
            let [r, g, b] = base.map(|level| (i16::from(level) + step).clamp(0, 255) as u8);
            [r, g, b, 255]
        })
    })
}

pub fn decode(data: &[u8], width: usize, first_row: usize, texels: &mut [Rgba8]) {
    let block_rows = data.as_chunks().0.chunks(width.div_ceil(4)).skip(first_row / 4);
    for (blocks, rows) in block_rows.zip(texels.chunks_mut(4 * width)) {
        for (left, &block) in (0..width).step_by(4).zip(blocks) {
            let block = u64::from_be_bytes(block);
            let (palettes, flipped) = (half_palettes(block), block >> 32 & 1 != 0);
            for (y, row) in rows.chunks_mut(width).enumerate() {
                for (x, texel) in row[left..].iter_mut().take(4).enumerate() {
                    let bits = block >> (4 * x + y);
                    let half = if flipped { y / 2 } else { x / 2 };
                    *texel = palettes[half][(bits >> 15 & 2 | bits & 1) as usize];
                }
            }
        }
    }
}
