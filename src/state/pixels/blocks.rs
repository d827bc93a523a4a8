//! The formats whose blocks of 4x4 texels stand alone: ETC1, DXT and ATC.

use super::etc1;
use crate::image::{BaseFormat, Rgba8, Size};

/// The texels of a block, by row and column.
pub type Block = [[Rgba8; 4]; 4];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockFormat {
    Etc1,
    Dxt1Rgb,
    Dxt1Rgba,
    Dxt3,
    Dxt5,
    AtcRgb,
    AtcExplicitAlpha,
    AtcInterpolatedAlpha,
}

impl BlockFormat {
    pub fn base(self) -> BaseFormat {
        match self {
            Self::Etc1 | Self::Dxt1Rgb | Self::AtcRgb => BaseFormat::Rgb,
            _ => BaseFormat::Rgba,
        }
    }

    fn block_bytes(self) -> usize {
        match self {
            Self::Etc1 | Self::Dxt1Rgb | Self::Dxt1Rgba | Self::AtcRgb => 8,
            _ => 16,
        }
    }

    pub fn image_bytes(self, size: Size) -> usize {
        size.width.div_ceil(4) as usize * size.height.div_ceil(4) as usize * self.block_bytes()
    }

    /// Fills `texels` with whole rows of an image, starting at a multiple of four.
    pub fn decode(self, data: &[u8], width: usize, first_row: usize, texels: &mut [Rgba8]) {
        let row_bytes = width.div_ceil(4) * self.block_bytes();
        let block_rows = data.chunks(row_bytes).skip(first_row / 4);
        for (blocks, rows) in block_rows.zip(texels.chunks_mut(4 * width)) {
            for (left, bytes) in (0..width).step_by(4).zip(blocks.chunks(self.block_bytes())) {
                for (y, decoded) in self.decode_block(bytes).iter().enumerate() {
                    let Some(row) = rows.get_mut(y * width + left..(y + 1) * width) else { break };
                    match row.first_chunk_mut() {
                        Some(whole) => *whole = *decoded,
                        None => row.copy_from_slice(&decoded[..width - left]),
                    }
                }
            }
        }
    }

    #[inline]
    fn decode_block(self, bytes: &[u8]) -> Block {
        const PITCH: usize = size_of::<[Rgba8; 4]>();
        let mut block = [[[0, 0, 0, 255]; 4]; 4];
        let out = bytemuck::bytes_of_mut(&mut block);
        match self {
            Self::Etc1 => return etc1::decode_block(bytemuck::pod_read_unaligned(bytes)),
            Self::Dxt1Rgb | Self::Dxt1Rgba => bcdec_rs::bc1(bytes, out, PITCH),
            // ATC keeps its alpha as DXT3 and DXT5 do.
            Self::Dxt3 | Self::AtcExplicitAlpha => bcdec_rs::bc2(bytes, out, PITCH),
            Self::Dxt5 | Self::AtcInterpolatedAlpha => bcdec_rs::bc3(bytes, out, PITCH),
            Self::AtcRgb => {}
        }
        let texels = block.as_flattened_mut();
        match self {
            Self::Dxt1Rgb => texels.iter_mut().for_each(|texel| texel[3] = 255),
            Self::AtcRgb | Self::AtcExplicitAlpha | Self::AtcInterpolatedAlpha => {
                decode_atc_colors(bytemuck::pod_read_unaligned(&bytes[bytes.len() - 8..]), texels);
            }
            _ => {}
        }
        block
    }
}

/// Sets the colours of a block from two end points, in 5-5-5 and 5-6-5, and two bits for each
/// texel. The top bit of the first end point chooses between two ways to make four colours.
///
/// `texture2ddecoder` has this too, but its second way wraps around where it should clamp.
fn decode_atc_colors(bytes: [u8; 8], texels: &mut [Rgba8]) {
    let word = u64::from_le_bytes(bytes);
    let level = |position: u32, width: u32| {
        let level = ((word >> position) as u32 & ((1 << width) - 1)) << (8 - width);
        level | level >> width
    };
    let ends =
        [(level(10, 5), level(27, 5)), (level(5, 5), level(21, 6)), (level(0, 5), level(16, 5))];
    let channels = ends.map(|(low, high)| match word >> 15 & 1 {
        0 => [low, (5 * low + 3 * high) / 8, (3 * low + 5 * high) / 8, high],
        _ => [0, low.saturating_sub(high / 4), low, high],
    });
    let palette: [u32; 4] =
        std::array::from_fn(|i| channels[0][i] | channels[1][i] << 8 | channels[2][i] << 16);
    for (number, texel) in texels.iter_mut().enumerate() {
        let color = palette[(word >> (32 + 2 * number) & 3) as usize];
        *texel = (color | u32::from(texel[3]) << 24).to_le_bytes();
    }
}
