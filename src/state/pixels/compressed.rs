//! The compressed formats, which are decoded once, when they are given.

use super::blocks::BlockFormat;
use super::layout::{Format, Packing, PixelLayout};
use super::pvrtc;
use crate::gl::gl_enum;
use crate::image::{BaseFormat, OPAQUE, Rgba8, Size};

gl_enum! {
    pub enum CompressedFormat {
        Palette4Rgb8 = GL_PALETTE4_RGB8_OES,
        Palette4Rgba8 = GL_PALETTE4_RGBA8_OES,
        Palette4Rgb565 = GL_PALETTE4_R5_G6_B5_OES,
        Palette4Rgba4 = GL_PALETTE4_RGBA4_OES,
        Palette4Rgb5A1 = GL_PALETTE4_RGB5_A1_OES,
        Palette8Rgb8 = GL_PALETTE8_RGB8_OES,
        Palette8Rgba8 = GL_PALETTE8_RGBA8_OES,
        Palette8Rgb565 = GL_PALETTE8_R5_G6_B5_OES,
        Palette8Rgba4 = GL_PALETTE8_RGBA4_OES,
        Palette8Rgb5A1 = GL_PALETTE8_RGB5_A1_OES,
        Etc1 = GL_ETC1_RGB8_OES,
        PvrtcRgb4 = GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG,
        PvrtcRgb2 = GL_COMPRESSED_RGB_PVRTC_2BPPV1_IMG,
        PvrtcRgba4 = GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG,
        PvrtcRgba2 = GL_COMPRESSED_RGBA_PVRTC_2BPPV1_IMG,
        Dxt1Rgb = GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
        Dxt1Rgba = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
        Dxt3 = GL_COMPRESSED_RGBA_S3TC_DXT3_ANGLE,
        Dxt5 = GL_COMPRESSED_RGBA_S3TC_DXT5_ANGLE,
        AtcRgb = GL_ATC_RGB_AMD,
        AtcExplicitAlpha = GL_ATC_RGBA_EXPLICIT_ALPHA_AMD,
        AtcInterpolatedAlpha = GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD,
    }
}

#[derive(Clone, Copy)]
enum Scheme {
    Paletted { index_bits: usize, entry: PixelLayout },
    Blocks(BlockFormat),
    Pvrtc { block_width: usize, base: BaseFormat },
}

impl CompressedFormat {
    fn scheme(self) -> Scheme {
        let paletted = |index_bits, format, packing| Scheme::Paletted {
            index_bits,
            entry: PixelLayout { format, packing },
        };
        match self {
            Self::Palette4Rgb8 => paletted(4, Format::Rgb, Packing::Bytes),
            Self::Palette4Rgba8 => paletted(4, Format::Rgba, Packing::Bytes),
            Self::Palette4Rgb565 => paletted(4, Format::Rgb, Packing::Short565),
            Self::Palette4Rgba4 => paletted(4, Format::Rgba, Packing::Short4444),
            Self::Palette4Rgb5A1 => paletted(4, Format::Rgba, Packing::Short5551),
            Self::Palette8Rgb8 => paletted(8, Format::Rgb, Packing::Bytes),
            Self::Palette8Rgba8 => paletted(8, Format::Rgba, Packing::Bytes),
            Self::Palette8Rgb565 => paletted(8, Format::Rgb, Packing::Short565),
            Self::Palette8Rgba4 => paletted(8, Format::Rgba, Packing::Short4444),
            Self::Palette8Rgb5A1 => paletted(8, Format::Rgba, Packing::Short5551),
            Self::Etc1 => Scheme::Blocks(BlockFormat::Etc1),
            Self::Dxt1Rgb => Scheme::Blocks(BlockFormat::Dxt1Rgb),
            Self::Dxt1Rgba => Scheme::Blocks(BlockFormat::Dxt1Rgba),
            Self::Dxt3 => Scheme::Blocks(BlockFormat::Dxt3),
            Self::Dxt5 => Scheme::Blocks(BlockFormat::Dxt5),
            Self::AtcRgb => Scheme::Blocks(BlockFormat::AtcRgb),
            Self::AtcExplicitAlpha => Scheme::Blocks(BlockFormat::AtcExplicitAlpha),
            Self::AtcInterpolatedAlpha => Scheme::Blocks(BlockFormat::AtcInterpolatedAlpha),
            Self::PvrtcRgb4 => Scheme::Pvrtc { block_width: 4, base: BaseFormat::Rgb },
            Self::PvrtcRgb2 => Scheme::Pvrtc { block_width: 8, base: BaseFormat::Rgb },
            Self::PvrtcRgba4 => Scheme::Pvrtc { block_width: 4, base: BaseFormat::Rgba },
            Self::PvrtcRgba2 => Scheme::Pvrtc { block_width: 8, base: BaseFormat::Rgba },
        }
    }

    pub fn base(self) -> BaseFormat {
        match self.scheme() {
            Scheme::Paletted { entry, .. } => entry.format.base(),
            Scheme::Blocks(format) => format.base(),
            Scheme::Pvrtc { base, .. } => base,
        }
    }

    pub fn is_paletted(self) -> bool {
        matches!(self.scheme(), Scheme::Paletted { .. })
    }

    /// Whether its blocks of 4x4 texels stand alone, so that some can be replaced.
    pub fn has_blocks(self) -> bool {
        matches!(self.scheme(), Scheme::Blocks(_))
    }

    pub fn is_pvrtc(self) -> bool {
        matches!(self.scheme(), Scheme::Pvrtc { .. })
    }

    /// The bytes that come before the first image.
    pub fn palette_bytes(self) -> usize {
        match self.scheme() {
            Scheme::Paletted { index_bits, entry } => entry.bytes() << index_bits,
            _ => 0,
        }
    }

    pub fn image_bytes(self, size: Size) -> usize {
        match self.scheme() {
            Scheme::Paletted { index_bits, .. } => (size.area() * index_bits).div_ceil(8),
            Scheme::Blocks(format) => format.image_bytes(size),
            Scheme::Pvrtc { block_width, .. } => pvrtc::image_bytes(size, block_width),
        }
    }
}

/// One image, whose slices have exactly the lengths that its format and size need.
pub struct CompressedImage<'a> {
    pub format: CompressedFormat,
    pub size: Size,
    pub palette: &'a [u8],
    pub data: &'a [u8],
}

impl CompressedImage<'_> {
    /// Fills `texels` with whole rows, starting at a multiple of four.
    pub fn decode(&self, first_row: usize, texels: &mut [Rgba8]) {
        let width = self.size.width as usize;
        match self.format.scheme() {
            Scheme::Paletted { index_bits, entry } => {
                let mut palette = [[0; 4]; 256];
                let unpack = entry.unpacker().expect("palette entries have texture layouts");
                unpack(self.palette, &mut palette[..1 << index_bits]);
                let indices = &self.data[first_row * width * index_bits / 8..];
                look_up(&palette, index_bits, indices, texels);
            }
            Scheme::Blocks(format) => format.decode(self.data, width, first_row, texels),
            Scheme::Pvrtc { block_width, base } => {
                let decode = if block_width == 4 { pvrtc::decode::<4> } else { pvrtc::decode::<8> };
                decode(self.data, self.size, first_row, texels);
                if base == BaseFormat::Rgb {
                    // Whole words vectorise; the bytes of `BaseFormat::expand` do not.
                    for texel in texels {
                        *texel = (u32::from_le_bytes(*texel) | OPAQUE).to_le_bytes();
                    }
                }
            }
        }
    }
}

fn look_up(palette: &[Rgba8; 256], index_bits: usize, indices: &[u8], texels: &mut [Rgba8]) {
    if index_bits == 8 {
        for (texel, &index) in texels.iter_mut().zip(indices) {
            *texel = palette[usize::from(index)];
        }
    } else {
        for (pair, &byte) in texels.chunks_mut(2).zip(indices) {
            for (texel, index) in pair.iter_mut().zip([byte >> 4, byte & 15]) {
                *texel = palette[usize::from(index)];
            }
        }
    }
}
