//! The internal formats that a call may ask for. Every one is stored with 8 bits a channel, so only
//! its base format matters once it has been accepted.

use crate::gl::*;
use crate::image::BaseFormat;
use crate::state::error::{Error, Result};
use crate::state::features::Features;
use crate::state::lenient::Leniency;
use crate::state::pixels::{CompressedFormat, Format, Packing};

gl_enum! {
    /// Those of `GL_OES_required_internalformat`.
    pub enum SizedFormat {
        Alpha8 = GL_ALPHA8_OES,
        Luminance8 = GL_LUMINANCE8_OES,
        Luminance4Alpha4 = GL_LUMINANCE4_ALPHA4_OES,
        Luminance8Alpha8 = GL_LUMINANCE8_ALPHA8_OES,
        Rgb565 = GL_RGB565_OES,
        Rgb8 = GL_RGB8_OES,
        Rgba4 = GL_RGBA4_OES,
        Rgb5A1 = GL_RGB5_A1_OES,
        Rgba8 = GL_RGBA8_OES,
    }
}

impl SizedFormat {
    pub fn unsized_format(self) -> Format {
        match self {
            Self::Alpha8 => Format::Alpha,
            Self::Luminance8 => Format::Luminance,
            Self::Luminance4Alpha4 | Self::Luminance8Alpha8 => Format::LuminanceAlpha,
            Self::Rgb565 | Self::Rgb8 => Format::Rgb,
            Self::Rgba4 | Self::Rgb5A1 | Self::Rgba8 => Format::Rgba,
        }
    }

    /// Pixels must have at least the precision that the format asks for (table 3.4).
    pub fn accepts(self, packing: Packing) -> bool {
        matches!(
            (self, packing),
            (_, Packing::Bytes)
                | (Self::Rgb565, Packing::Short565)
                | (Self::Rgba4, Packing::Short4444)
                | (Self::Rgb5A1, Packing::Short5551)
        )
    }
}

/// The nearest to an internal format that desktop OpenGL takes for uncompressed pixels.
fn desktop_format(value: GLenum) -> Option<Format> {
    Some(match value {
        GL_ALPHA | GL_ALPHA4..=GL_ALPHA16 | GL_COMPRESSED_ALPHA => Format::Alpha,
        1 | GL_LUMINANCE | GL_LUMINANCE4..=GL_LUMINANCE16 | GL_COMPRESSED_LUMINANCE => {
            Format::Luminance
        }
        2
        | GL_LUMINANCE_ALPHA
        | GL_LUMINANCE4_ALPHA4_OES..=GL_LUMINANCE16_ALPHA16
        | GL_COMPRESSED_LUMINANCE_ALPHA => Format::LuminanceAlpha,
        3 | GL_RGB | GL_R3_G3_B2 | GL_RGB4..=GL_RGB16 | GL_RGB565_OES | GL_COMPRESSED_RGB => {
            Format::Rgb
        }
        4 | GL_RGBA | GL_RGBA2..=GL_RGBA16 | GL_COMPRESSED_RGBA => Format::Rgba,
        GL_BGRA_EXT | GL_BGRA8_EXT => Format::Bgra,
        _ => CompressedFormat::from_gl(value).filter(|format| format.has_blocks())?.base().into(),
    })
}

impl Features {
    pub(super) fn sized_format(&self, value: GLenum) -> Option<SizedFormat> {
        SizedFormat::from_gl(value).filter(|_| self.sized_formats)
    }

    /// `unsized_format` is `value` as one of the unsized formats that the call takes, and `refuse`
    /// gives an error the call's own code.
    fn internal_format(
        &self,
        value: GLenum,
        unsized_format: Option<Format>,
        refuse: fn(Error) -> Error,
    ) -> Result<Format> {
        let error = |rule| Error::enumerant("internalformat", value, rule);
        let sized = || self.sized_format(value).map(SizedFormat::unsized_format);
        let strict = unsized_format.or_else(sized).ok_or_else(|| {
            match CompressedFormat::from_gl(value) {
                // DXT and ATC name this error; the other compressed formats leave it to the call.
                Some(format) if format.has_blocks() && format != CompressedFormat::Etc1 => {
                    error("that format is only for glCompressedTexImage2D").into_operation()
                }
                _ => refuse(error(
                    "must be GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA, or one \
                     that an extension adds",
                )),
            }
        });
        self.or_lenient(strict, Leniency::InternalFormat, || desktop_format(value))
    }

    /// The `internalformat` of `glTexImage2D`.
    pub(super) fn upload_format(&self, value: GLenum) -> Result<Format> {
        self.internal_format(value, Format::from_gl(value), Error::into_value)
    }

    /// The `internalformat` of `glCopyTexImage2D`.
    pub(super) fn copy_format(&self, value: GLenum) -> Result<Format> {
        self.internal_format(value, BaseFormat::from_gl(value).map(Format::from), |error| error)
    }
}
