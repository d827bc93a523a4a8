//! How the pixels of textures, renderbuffers and canvases are stored.

#![forbid(unsafe_code)]

use crate::gl::gl_enum;

pub type Rgba8 = [u8; 4];

/// The alpha of an [`Rgba8`] that is read as a little-endian word.
pub const OPAQUE: u32 = 0xff00_0000;

// These are macros so that they serve both a single word and a vector of them.

macro_rules! swap_red_blue {
    ($pixel:expr) => {{
        let pixel = $pixel;
        (pixel & 0xff00_ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16)
    }};
}

/// From RGB565 to an opaque RGBA word, with each channel rounded to the nearest 8-bit value.
macro_rules! expand_565 {
    ($pixel:expr) => {{
        let pixel = $pixel;
        let red_blue = (((pixel >> 11) | ((pixel & 31) << 16)) * 527 + 0x0017_0017) >> 6;
        let green = (((pixel >> 5) & 63) * 259 + 33) >> 6;
        (red_blue & 0x00ff_00ff) | (green << 8) | $crate::image::OPAQUE
    }};
}
pub(crate) use {expand_565, swap_red_blue};

/// The 32-bit formats name their bytes in memory order; `Rgb565` is a native 16-bit word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PixelFormat {
    Rgba8,
    /// No alpha: the fourth byte is written as 255.
    Rgbx8,
    Bgra8,
    Bgrx8,
    Rgb565,
}

impl PixelFormat {
    pub fn bytes(self) -> usize {
        if self == Self::Rgb565 { 2 } else { 4 }
    }

    /// What is set in every 32-bit pixel of a format without alpha.
    pub fn missing_alpha(self) -> u32 {
        if self.channel_bits()[3] == 0 { OPAQUE } else { 0 }
    }

    /// The bits of red, green, blue and alpha.
    pub fn channel_bits(self) -> [u8; 4] {
        match self {
            Self::Rgba8 | Self::Bgra8 => [8, 8, 8, 8],
            Self::Rgbx8 | Self::Bgrx8 => [8, 8, 8, 0],
            Self::Rgb565 => [5, 6, 5, 0],
        }
    }
}

gl_enum! {
    /// The channels that an image has. Backends are given all four, whatever the format.
    pub enum BaseFormat {
        Alpha = GL_ALPHA,
        Luminance = GL_LUMINANCE,
        LuminanceAlpha = GL_LUMINANCE_ALPHA,
        Rgb = GL_RGB,
        Rgba = GL_RGBA,
    }

    /// How the program packs the channels of a texel.
    pub enum TexelType {
        Bytes = GL_UNSIGNED_BYTE,
        Short565 = GL_UNSIGNED_SHORT_5_6_5,
        Short4444 = GL_UNSIGNED_SHORT_4_4_4_4,
        Short5551 = GL_UNSIGNED_SHORT_5_5_5_1,
    }

    /// How a renderbuffer is stored. The 16-bit colour formats are kept at 8 bits a channel.
    pub enum RenderbufferFormat {
        Rgb8 = GL_RGB8_OES,
        Rgba8 = GL_RGBA8_OES,
        Depth16 = GL_DEPTH_COMPONENT16_OES,
        Depth24 = GL_DEPTH_COMPONENT24_OES,
        Depth32 = GL_DEPTH_COMPONENT32_OES,
        Stencil8 = GL_STENCIL_INDEX8_OES,
        Depth24Stencil8 = GL_DEPTH24_STENCIL8_OES,
    }
}

impl BaseFormat {
    /// What sampling returns for a colour stored in this format.
    #[inline]
    pub fn expand(self, [r, g, b, a]: Rgba8) -> Rgba8 {
        match self {
            Self::Alpha => [0, 0, 0, a],
            Self::Luminance => [r, r, r, 255],
            Self::LuminanceAlpha => [r, r, r, a],
            Self::Rgb => [r, g, b, 255],
            Self::Rgba => [r, g, b, a],
        }
    }
}
