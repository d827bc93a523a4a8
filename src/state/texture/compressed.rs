//! Compressed texture images (sections 3.7.3 and 3.7.4).

use super::arguments::{ImageDefinition, SubImage, require_power_of_two};
use super::object::{ImageInfo, InternalFormat, Subresource};
use crate::gl::{GLenum, GLsizei};
use crate::image::{Image, Rect};
use crate::memory::ClientBytes;
use crate::state::Context;
use crate::state::error::{Error, Result, parse, rectangle, within};
use crate::state::pixels::{CompressedFormat, CompressedImage};
use crate::state::share_group::Shared;

fn check_length(given: GLsizei, needed: usize) -> Result {
    within("imageSize", given, needed as f64..=needed as f64).map(drop)
}

fn decode(shared: &mut Shared, image: Image, source: &CompressedImage) -> Result {
    shared.write_row_groups(image, source.size.into(), |row, texels| source.decode(row, texels))
}

impl Context {
    pub fn compressed_tex_image(
        &mut self,
        ImageDefinition { target, level, internal_format, size, border }: ImageDefinition,
        length: GLsizei,
        data: Option<ClientBytes>,
    ) -> Result {
        let format: CompressedFormat = parse("internalformat", internal_format)?;
        // Paletted data starts at level 0, and a negative level tells how many more follow.
        let first = self.subresource(target, if format.is_paletted() { 0 } else { level })?;
        let size = self.image_size(first, size)?;
        // Only ETC1's text makes a border an invalid operation.
        let is_etc1 = !format.is_paletted() && !format.is_pvrtc();
        within("border", border, 0.0..=0.0)
            .map_err(|error| if is_etc1 { error.into_operation() } else { error })?;
        let more_levels = if format.is_paletted() {
            let most = size.level_count().saturating_sub(1);
            within("level", level, 0.0 - f64::from(most)..=0.0)?.unsigned_abs() as u8
        } else {
            0
        };
        if format.is_pvrtc() {
            require_power_of_two(size)?;
        }
        let base = ImageInfo { size, format: InternalFormat::Compressed(format) };
        let levels = (0..=more_levels).map(|n| (n, if n == 0 { base } else { base.at_level(n) }));
        let image_bytes = levels.clone().map(|(_, info)| format.image_bytes(info.size));
        check_length(length, format.palette_bytes() + image_bytes.sum::<usize>())?;

        let (handle, mut shared) = (self.texturing.active().bound(first.kind), self.member.lock());
        let mut start = format.palette_bytes();
        for (n, info) in levels {
            let image = shared.define_image(
                handle,
                Subresource { level: first.level + n, ..first },
                info,
            )?;
            let end = start + format.image_bytes(info.size);
            if let Some(data) = data {
                let (palette, data) = (data.get(0..format.palette_bytes()), data.get(start..end));
                decode(
                    &mut shared,
                    image,
                    &CompressedImage { format, size: info.size, palette, data },
                )?;
            }
            start = end;
        }
        Ok(())
    }

    /// Only a PVRTC image can be replaced, and only as a whole.
    pub fn compressed_tex_sub_image(
        &mut self,
        SubImage { target, level, area }: SubImage,
        format: GLenum,
        length: GLsizei,
        data: Option<ClientBytes>,
    ) -> Result {
        let (subresource, area) = (self.subresource(target, level)?, rectangle(area)?);
        let format: CompressedFormat = parse("format", format)?;
        if !format.is_pvrtc() {
            return Err(Error::operation("paletted and ETC1 images have no sub-images"));
        }
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let (image, ImageInfo { size, format: stored }) =
            shared.defined_image(handle, subresource)?;
        if stored != InternalFormat::Compressed(format) {
            return Err(Error::operation("format must be the internal format of the image"));
        }
        if area != Rect::from(size) {
            return Err(Error::operation("a PVRTC image can only be replaced as a whole"));
        }
        check_length(length, format.image_bytes(size))?;
        let Some(data) = data else { return Ok(()) };
        let data = data.get(0..length as usize);
        decode(&mut shared, image, &CompressedImage { format, size, palette: &[], data })
    }
}
