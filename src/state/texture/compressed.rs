//! Compressed texture images (sections 3.7.3 and 3.7.4).

use super::arguments::{ImageDefinition, SubImage, require_power_of_two};
use super::object::{ImageInfo, InternalFormat, Subresource};
use crate::backend::{Backend, CompressedData};
use crate::gl::{GLenum, GLsizei, GlEnum};
use crate::image::{Image, Rect};
use crate::memory::{ClientBytes, try_zeroed_vec};
use crate::state::Context;
use crate::state::error::{Error, Result, parse, rectangle, within};
use crate::state::pixels::{CompressedFormat, CompressedImage};
use crate::state::share_group::Shared;

fn check_length(given: GLsizei, needed: usize) -> Result {
    within("imageSize", given, needed as f64..=needed as f64).map(drop)
}

/// Whether the backend takes the image as it is.
fn offer(backend: &mut dyn Backend, image: Image, source: &CompressedImage) -> bool {
    let CompressedImage { format, size, data: bytes, .. } = *source;
    let data = CompressedData { format: format.to_gl(), base: format.base(), size, bytes };
    !format.is_paletted() && backend.define_compressed_image(image, &data)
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
            let end = start + format.image_bytes(info.size);
            let source = data.map(|data| CompressedImage {
                format,
                size: info.size,
                palette: data.get(0..format.palette_bytes()),
                data: data.get(start..end),
            });
            let (subresource, mut taken) = (Subresource { level: first.level + n, ..first }, false);
            let image = shared.define_image_by(handle, subresource, info, |backend, image| {
                // An image without data must be stored like the other levels of its texture.
                let zeros =
                    if source.is_none() { try_zeroed_vec(end - start)? } else { Vec::new() };
                let blank = CompressedImage { format, size: info.size, palette: &[], data: &zeros };
                taken = offer(backend, image, source.as_ref().unwrap_or(&blank));
                if taken { Ok(()) } else { backend.define_image(image, info.size, info.base()) }
            })?;
            if let Some(source) = source.filter(|_| !taken) {
                decode(&mut shared, image, &source)?;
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
        let source = CompressedImage { format, size, palette: &[], data };
        if offer(shared.renderer.flush_if_using(image.texture), image, &source) {
            return Ok(());
        }
        decode(&mut shared, image, &source)
    }
}
