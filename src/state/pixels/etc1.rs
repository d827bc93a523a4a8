//! ETC1, as `GL_OES_compressed_ETC1_RGB8_texture` defines it.

use super::blocks::Block;
use crate::image::Rgba8;

/// The small and the large step away from the base colour, for each table codeword.
const STEPS: [[i16; 2]; 8] =
    [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];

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

pub fn decode_block(bytes: [u8; 8]) -> Block {
    let block = u64::from_be_bytes(bytes);
    let (palettes, flipped) = (half_palettes(block), block >> 32 & 1 != 0);
    std::array::from_fn(|y| {
        std::array::from_fn(|x| {
            let bits = block >> (4 * x + y);
            let half = if flipped { y / 2 } else { x / 2 };
            palettes[half][(bits >> 15 & 2 | bits & 1) as usize]
        })
    })
}
