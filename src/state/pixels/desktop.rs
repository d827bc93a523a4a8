//! The colour formats and types of desktop OpenGL, for the lenient mode. One general loop serves
//! them all; `layout.rs` has fast ones for those of ES.

use super::PixelFormatAndType;
use crate::gl::*;
use crate::image::Rgba8;

/// Stands beside 0 to 3, which are red, green, blue and alpha.
const LUMINANCE: usize = 4;

#[derive(Clone, Copy)]
pub struct DesktopLayout {
    /// What each component of a pixel is.
    channels: &'static [usize],
    encoding: Encoding,
}

#[derive(Clone, Copy)]
enum Encoding {
    /// Each component is an integer of this many bytes.
    Unsigned(usize),
    Signed(usize),
    Float,
    /// One integer has all components, with these widths, from its highest bit down.
    Packed(&'static [u32]),
    /// The same, from its lowest bit up.
    PackedReversed(&'static [u32]),
}

impl DesktopLayout {
    pub fn parse(PixelFormatAndType { format, kind }: PixelFormatAndType) -> Option<Self> {
        use Encoding::*;
        let channels: &[usize] = match format {
            GL_RED => &[0],
            GL_GREEN => &[1],
            GL_BLUE => &[2],
            GL_ALPHA => &[3],
            GL_LUMINANCE => &[LUMINANCE],
            GL_LUMINANCE_ALPHA => &[LUMINANCE, 3],
            GL_RGB => &[0, 1, 2],
            GL_BGR => &[2, 1, 0],
            GL_RGBA => &[0, 1, 2, 3],
            GL_BGRA_EXT => &[2, 1, 0, 3],
            _ => return None,
        };
        let encoding = match kind {
            GL_UNSIGNED_BYTE => Unsigned(1),
            GL_UNSIGNED_SHORT => Unsigned(2),
            GL_UNSIGNED_INT => Unsigned(4),
            GL_BYTE => Signed(1),
            GL_SHORT => Signed(2),
            GL_INT => Signed(4),
            GL_FLOAT => Float,
            GL_UNSIGNED_BYTE_3_3_2 => Packed(&[3, 3, 2]),
            GL_UNSIGNED_BYTE_2_3_3_REV => PackedReversed(&[3, 3, 2]),
            GL_UNSIGNED_SHORT_5_6_5 => Packed(&[5, 6, 5]),
            GL_UNSIGNED_SHORT_5_6_5_REV => PackedReversed(&[5, 6, 5]),
            GL_UNSIGNED_SHORT_4_4_4_4 => Packed(&[4; 4]),
            GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT => PackedReversed(&[4; 4]),
            GL_UNSIGNED_SHORT_5_5_5_1 => Packed(&[5, 5, 5, 1]),
            GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT => PackedReversed(&[5, 5, 5, 1]),
            GL_UNSIGNED_INT_8_8_8_8 => Packed(&[8; 4]),
            GL_UNSIGNED_INT_8_8_8_8_REV => PackedReversed(&[8; 4]),
            GL_UNSIGNED_INT_10_10_10_2 => Packed(&[10, 10, 10, 2]),
            GL_UNSIGNED_INT_2_10_10_10_REV => PackedReversed(&[10, 10, 10, 2]),
            _ => return None,
        };
        match encoding {
            Packed(widths) | PackedReversed(widths) if widths.len() != channels.len() => None,
            _ => Some(Self { channels, encoding }),
        }
    }

    /// The bytes of the integer or float that holds a component.
    fn word_bytes(self) -> usize {
        match self.encoding {
            Encoding::Unsigned(bytes) | Encoding::Signed(bytes) => bytes,
            Encoding::Float => 4,
            Encoding::Packed(widths) | Encoding::PackedReversed(widths) => {
                widths.iter().sum::<u32>() as usize / 8
            }
        }
    }

    pub fn bytes(self) -> usize {
        let last = self.field(self.channels.len() - 1);
        last.offset + self.word_bytes()
    }

    fn field(self, component: usize) -> Field {
        let sum = |widths: &[u32]| widths.iter().sum();
        let (offset, shift, width) = match self.encoding {
            Encoding::Packed(widths) => (0, sum(&widths[component + 1..]), widths[component]),
            Encoding::PackedReversed(widths) => (0, sum(&widths[..component]), widths[component]),
            _ => (component * self.word_bytes(), 0, 8 * self.word_bytes() as u32),
        };
        Field { offset, shift, mask: u32::MAX >> (32 - width) }
    }

    /// Channels that the pixels lack are those of opaque black.
    pub fn unpack(self, pixels: &[u8], texels: &mut [Rgba8]) {
        texels.fill([0, 0, 0, 255]);
        let (pixel_bytes, word_bytes) = (self.bytes(), self.word_bytes());
        for (component, &channel) in self.channels.iter().enumerate() {
            let Field { offset, shift, mask } = self.field(component);
            for (pixel, texel) in pixels.chunks_exact(pixel_bytes).zip(&mut *texels) {
                let bits = read_word(&pixel[offset..][..word_bytes]) >> shift & mask;
                let value = match self.encoding {
                    Encoding::Float => f32::from_bits(bits).into(),
                    Encoding::Signed(_) if bits > mask / 2 => 0.0,
                    Encoding::Signed(_) => f64::from(bits) / f64::from(mask / 2),
                    _ => f64::from(bits) / f64::from(mask),
                };
                // The cast clamps, and makes NaN zero.
                let level = (value * 255.0 + 0.5) as u8;
                match channel {
                    LUMINANCE => texel[..3].fill(level),
                    _ => texel[channel] = level,
                }
            }
        }
    }

    /// Luminance is the sum of red, green and blue, as in desktop OpenGL.
    pub fn pack(self, texels: &[Rgba8], pixels: &mut [u8]) {
        pixels.fill(0);
        let (pixel_bytes, word_bytes) = (self.bytes(), self.word_bytes());
        for (component, &channel) in self.channels.iter().enumerate() {
            let Field { offset, shift, mask } = self.field(component);
            for (pixel, texel) in pixels.chunks_exact_mut(pixel_bytes).zip(texels) {
                let level = match channel {
                    LUMINANCE => texel[0].saturating_add(texel[1]).saturating_add(texel[2]),
                    _ => texel[channel],
                };
                let value = f64::from(level) / 255.0;
                let bits = match self.encoding {
                    Encoding::Float => (value as f32).to_bits(),
                    Encoding::Signed(_) => (value * f64::from(mask / 2) + 0.5) as u32,
                    _ => (value * f64::from(mask) + 0.5) as u32,
                };
                let word = &mut pixel[offset..][..word_bytes];
                write_word(word, read_word(word) | bits << shift);
            }
        }
    }
}

/// Where a component is: the offset of its word in the pixel, and its bits in that word.
struct Field {
    offset: usize,
    shift: u32,
    mask: u32,
}

fn read_word(bytes: &[u8]) -> u32 {
    match *bytes {
        [byte] => byte.into(),
        [a, b] => u16::from_ne_bytes([a, b]).into(),
        _ => bytemuck::pod_read_unaligned(bytes),
    }
}

fn write_word(bytes: &mut [u8], word: u32) {
    match bytes.len() {
        1 => bytes[0] = word as u8,
        2 => bytes.copy_from_slice(&(word as u16).to_ne_bytes()),
        _ => bytes.copy_from_slice(&word.to_ne_bytes()),
    }
}
