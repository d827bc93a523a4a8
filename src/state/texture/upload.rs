//! Texture images from uncompressed pixels in the program's memory (sections 3.7.1 and 3.7.2).

use super::arguments::{ImageDefinition, SubImage};
use super::formats::SizedFormat;
use super::object::{ImageInfo, InternalFormat};
use crate::gl::*;
use crate::image::{BaseFormat, Image, Rect, TexelType};
use crate::memory::ClientBytes;
use crate::state::Context;
use crate::state::error::{Error, Result, rectangle};
use crate::state::lenient::Leniency;
use crate::state::pixels::{Converter, DesktopLayout, Format, Packing, PixelFormatAndType, Rows};
use crate::state::share_group::Shared;

/// Validated pixels, and how they become the texels of an image.
struct Source {
    converter: Converter,
    rows: Rows,
    /// The image's format, if the pixels have other channels.
    convert_to: Option<BaseFormat>,
}

impl Source {
    fn write(&self, shared: &mut Shared, image: Image, area: Rect, pixels: ClientBytes) -> Result {
        let (Self { converter, rows, convert_to }, width) = (self, area.width as usize);
        let is_contiguous = rows.stride == width * converter.pixel_bytes() && !area.is_empty();
        if converter.is_identity() && convert_to.is_none() && is_contiguous {
            let texels = pixels.get(rows.bytes([0, 0], area.size().area())).as_chunks().0;
            shared.write_image(image, area, texels);
            return Ok(());
        }
        shared.write_row_groups(image, area, |first_row, texels| {
            for (y, row) in (first_row..).zip(texels.chunks_exact_mut(width)) {
                converter.unpack(pixels.get(rows.bytes([0, y], width)), row);
            }
            if let Some(format) = convert_to {
                texels.iter_mut().for_each(|texel| *texel = format.expand(*texel));
            }
        })
    }
}

fn es_converter(given: PixelFormatAndType) -> Result<Converter> {
    let layout = given.parse()?;
    if matches!(layout.packing, Packing::Reversed4444 | Packing::Reversed1555) {
        return Err(Error::enumerant("type", given.kind, "that type is only for glReadPixels"));
    }
    let rule = "GL_UNSIGNED_SHORT_5_6_5 needs GL_RGB, and the other packed types GL_RGBA";
    let mismatch = || Error::enumerant("format", given.format, rule).into_operation();
    layout.unpacker().map(|_| Converter::Es(layout)).ok_or_else(mismatch)
}

impl Context {
    fn upload_converter(&self, given: PixelFormatAndType) -> Result<Converter> {
        let relaxed = || DesktopLayout::parse(given).map(Converter::Desktop);
        self.features().or_lenient(es_converter(given), Leniency::PixelConversion, relaxed)
    }

    /// Checks that pixels may go into `image`. Their rows have `width` pixels.
    fn source(&self, converter: Converter, width: GLsizei, image: ImageInfo) -> Result<Source> {
        let rows = self.pixel_store.unpack.rows(width as usize, converter.pixel_bytes());
        let mut convert_to = Some(image.base());
        match (converter, image.uncompressed_format()) {
            (_, None) => {
                let error = Error::operation("the image is compressed");
                self.features().tolerate(Leniency::DecodedImage, error)?;
            }
            (Converter::Es(layout), Some(internal)) => match (layout.format, internal) {
                (Format::Bgra, Format::Rgba) => convert_to = None,
                (format, _) if format == internal => convert_to = None,
                (format, _) => {
                    let rule = "must be the internal format, or GL_BGRA_EXT for GL_RGBA";
                    let error = Error::enumerant("format", format.to_gl(), rule).into_operation();
                    self.features().tolerate(Leniency::PixelConversion, error)?;
                }
            },
            (Converter::Desktop(_), _) => {}
        }
        Ok(Source { converter, rows, convert_to })
    }

    fn check_precision(&self, sized: Option<SizedFormat>, converter: Converter) -> Result {
        match (sized, converter) {
            (Some(sized), Converter::Es(layout)) if !sized.accepts(layout.packing) => {
                let rule = "it has fewer bits than internalformat asks for";
                let error = Error::enumerant("type", layout.packing.to_gl(), rule);
                self.features().tolerate(Leniency::PixelConversion, error.into_operation())
            }
            _ => Ok(()),
        }
    }

    pub fn tex_image(
        &mut self,
        definition: ImageDefinition,
        layout: PixelFormatAndType,
        pixels: Option<ClientBytes>,
    ) -> Result {
        let subresource = self.subresource(definition.target, definition.level)?;
        let size = self.size_inside_border(subresource, definition)?;
        let format = self.features().upload_format(definition.internal_format)?;
        let converter = self.upload_converter(layout)?;
        let info = ImageInfo { size, format: InternalFormat::Plain(format) };
        let mut source = self.source(converter, definition.size[0], info)?;
        source.rows = source.rows.inside_border(definition.border as usize);
        self.check_precision(self.features().sized_format(definition.internal_format), converter)?;

        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        // The type of pixels that are converted need not suit the internal format.
        let texel_type = TexelType::from_gl(layout.kind).filter(|_| source.convert_to.is_none());
        let texel_type = texel_type.unwrap_or(TexelType::Bytes);
        let image = shared.define_image_by(handle, subresource, info, |backend, image| {
            backend.define_image_of_type(image, size, info.base(), texel_type)
        })?;
        if let Some(pixels) = pixels {
            source.write(&mut shared, image, size.into(), pixels)?;
        }
        shared.update_mipmaps(handle, subresource)
    }

    pub fn tex_sub_image(
        &mut self,
        SubImage { target, level, area }: SubImage,
        layout: PixelFormatAndType,
        pixels: Option<ClientBytes>,
    ) -> Result {
        let (subresource, area) = (self.subresource(target, level)?, rectangle(area)?);
        let converter = self.upload_converter(layout)?;
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let (image, info) = shared.sub_image(handle, subresource, area)?;
        let source = self.source(converter, area.width, info)?;
        let Some(pixels) = pixels.filter(|_| !area.is_empty()) else { return Ok(()) };
        source.write(&mut shared, image, area, pixels)?;
        shared.update_mipmaps(handle, subresource)
    }
}
