//! Uncompressed pixels (section 3.6.2). Each conversion is a plain loop that the compiler vectorises.

use crate::gl::gl_enum;
use crate::image::{BaseFormat, OPAQUE, PixelFormat, Rgba8, expand_565, swap_red_blue};

gl_enum! {
    pub enum Format {
        Alpha = GL_ALPHA,
        Luminance = GL_LUMINANCE,
        LuminanceAlpha = GL_LUMINANCE_ALPHA,
        Rgb = GL_RGB,
        Rgba = GL_RGBA,
        Bgra = GL_BGRA_EXT,
    }

    pub enum Packing {
        Bytes = GL_UNSIGNED_BYTE,
        Short565 = GL_UNSIGNED_SHORT_5_6_5,
        Short4444 = GL_UNSIGNED_SHORT_4_4_4_4,
        Short5551 = GL_UNSIGNED_SHORT_5_5_5_1,
        Reversed4444 = GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT,
        Reversed1555 = GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT,
    }
}

impl Format {
    pub fn base(self) -> BaseFormat {
        match self {
            Self::Alpha => BaseFormat::Alpha,
            Self::Luminance => BaseFormat::Luminance,
            Self::LuminanceAlpha => BaseFormat::LuminanceAlpha,
            Self::Rgb => BaseFormat::Rgb,
            Self::Rgba | Self::Bgra => BaseFormat::Rgba,
        }
    }
}

impl From<BaseFormat> for Format {
    fn from(base: BaseFormat) -> Self {
        match base {
            BaseFormat::Alpha => Self::Alpha,
            BaseFormat::Luminance => Self::Luminance,
            BaseFormat::LuminanceAlpha => Self::LuminanceAlpha,
            BaseFormat::Rgb => Self::Rgb,
            BaseFormat::Rgba => Self::Rgba,
        }
    }
}

/// Converts one row.
pub type Unpacker = fn(&[u8], &mut [Rgba8]);
pub type Packer = fn(&[Rgba8], &mut [u8]);

/// A call's `format` and `type`, parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PixelLayout {
    pub format: Format,
    pub packing: Packing,
}

/// The pair that `GL_OES_read_format` offers for a colour buffer.
pub fn preferred_read_layout(buffer: PixelFormat) -> PixelLayout {
    let (format, packing) = match buffer {
        PixelFormat::Rgba8 => (Format::Rgba, Packing::Bytes),
        PixelFormat::Bgra8 => (Format::Bgra, Packing::Bytes),
        PixelFormat::Rgbx8 | PixelFormat::Bgrx8 => (Format::Rgb, Packing::Bytes),
        PixelFormat::Rgb565 => (Format::Rgb, Packing::Short565),
    };
    PixelLayout { format, packing }
}

impl PixelLayout {
    pub const RGBA: Self = Self { format: Format::Rgba, packing: Packing::Bytes };

    pub fn bytes(self) -> usize {
        match (self.format, self.packing) {
            (Format::Alpha | Format::Luminance, Packing::Bytes) => 1,
            (Format::Rgb, Packing::Bytes) => 3,
            (Format::Rgba | Format::Bgra, Packing::Bytes) => 4,
            _ => 2,
        }
    }

    /// `None` if textures cannot be given in this layout.
    pub fn unpacker(self) -> Option<Unpacker> {
        use {Format::*, Packing::*};
        Some(match (self.format, self.packing) {
            (Alpha, Bytes) => |from, to| unpack(from, to, |[a]| u32::from(a) << 24),
            (Luminance, Bytes) => |from, to| unpack(from, to, |[l]| grey(l) | OPAQUE),
            (LuminanceAlpha, Bytes) => |from, to| {
                unpack(from, to, |pair| {
                    let pair = u16::from_le_bytes(pair);
                    grey(pair as u8) | u32::from(pair >> 8) << 24
                })
            },
            (Rgb, Bytes) => unpack_rgb,
            (Rgba, Bytes) => |from, to| to.as_flattened_mut().copy_from_slice(from),
            (Bgra, Bytes) => |from, to| unpack(from, to, swap_red_and_blue),
            (Rgb, Short565) => |from, to| {
                unpack(from, to, |short| expand_565!(u32::from(u16::from_ne_bytes(short))))
            },
            (Rgba, Short4444) => |from, to| unpack(from, to, |short| widen(short, RGBA4444)),
            (Rgba, Short5551) => |from, to| unpack(from, to, |short| widen(short, RGBA5551)),
            _ => return None,
        })
    }

    /// `None` if no framebuffer can be read in this layout.
    pub fn packer(self) -> Option<Packer> {
        use {Format::*, Packing::*};
        Some(match (self.format, self.packing) {
            (Rgba, Bytes) => |from, to| to.copy_from_slice(from.as_flattened()),
            (Rgb, Bytes) => |from, to| pack(from, to, |[r, g, b, _]| [r, g, b]),
            (Rgb, Short565) => |from, to| pack(from, to, |rgba| narrow(rgba, RGB565)),
            (Bgra, Bytes) => {
                |from, to| pack(from, to, |rgba| swap_red_and_blue(rgba).to_le_bytes())
            }
            (Bgra, Reversed4444) => |from, to| pack(from, to, |rgba| narrow(rgba, ARGB4444)),
            (Bgra, Reversed1555) => |from, to| pack(from, to, |rgba| narrow(rgba, ARGB1555)),
            _ => return None,
        })
    }
}

/// The width and the position of red, green, blue and perhaps alpha in a 16-bit pixel.
type Fields<const N: usize> = [(u32, u32); N];

const RGB565: Fields<3> = [(5, 11), (6, 5), (5, 0)];
const RGBA4444: Fields<4> = [(4, 12), (4, 8), (4, 4), (4, 0)];
const RGBA5551: Fields<4> = [(5, 11), (5, 6), (5, 1), (1, 0)];
const ARGB4444: Fields<4> = [(4, 8), (4, 4), (4, 0), (4, 12)];
const ARGB1555: Fields<4> = [(5, 10), (5, 5), (5, 0), (1, 15)];

// Below, a `u32` is a texel with red in its lowest byte: whole words vectorise better than bytes.

#[inline(always)]
fn unpack<const N: usize>(from: &[u8], to: &mut [Rgba8], texel: impl Fn([u8; N]) -> u32) {
    for (from, to) in from.as_chunks().0.iter().zip(to) {
        *to = texel(*from).to_le_bytes();
    }
}

#[inline(always)]
fn pack<const N: usize>(from: &[Rgba8], to: &mut [u8], pixel: impl Fn(Rgba8) -> [u8; N]) {
    for (from, to) in from.iter().zip(to.as_chunks_mut().0) {
        *to = pixel(*from);
    }
}

/// Takes four texels from three words, because SSE2 cannot shuffle bytes.
fn unpack_rgb(from: &[u8], to: &mut [Rgba8]) {
    let ((groups, rest), (quads, last)) = (from.as_chunks::<12>(), to.as_chunks_mut::<4>());
    for (group, quad) in groups.iter().zip(quads) {
        let [a, b, c] = bytemuck::cast::<_, [u32; 3]>(*group).map(u32::from_le);
        *quad =
            [a, a >> 24 | b << 8, b >> 16 | c << 16, c >> 8].map(|t| (t | OPAQUE).to_le_bytes());
    }
    unpack(rest, last, |[r, g, b]| u32::from_le_bytes([r, g, b, 255]));
}

#[inline(always)]
fn grey(level: u8) -> u32 {
    u32::from(level) * 0x01_01_01
}

#[inline(always)]
fn swap_red_and_blue(bytes: [u8; 4]) -> u32 {
    swap_red_blue!(u32::from_le_bytes(bytes))
}

/// Scales each field to 8 bits, rounding to nearest.
#[inline(always)]
fn widen<const N: usize>(short: [u8; 2], fields: Fields<N>) -> u32 {
    let short = u16::from_ne_bytes(short);
    (0..N).fold(0, |texel, channel| {
        let (bits, position) = fields[channel];
        let max = (1 << bits) - 1;
        texel | u32::from(((short >> position & max) * 255 + max / 2) / max) << (8 * channel)
    })
}

/// Scales each channel to its field, rounding to nearest.
#[inline(always)]
fn narrow<const N: usize>(texel: Rgba8, fields: Fields<N>) -> [u8; 2] {
    let word = u32::from_le_bytes(texel);
    let short = (0..N).fold(0, |short, channel| {
        let (bits, position) = fields[channel];
        let level = (word >> (8 * channel) & 0xFF) as u16;
        short | ((level * ((1 << bits) - 1) + 127) / 255) << position
    });
    u16::to_ne_bytes(short)
}
