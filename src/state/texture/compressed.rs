//! Compressed texture images (sections 3.7.3 and 3.7.4).

use super::arguments::{ImageDefinition, SubImage, require_power_of_two};
use super::object::{ImageInfo, InternalFormat, Subresource, Texture};
use crate::backend::{Backend, CompressedData};
use crate::gl::{GLenum, GLsizei, GlEnum};
use crate::image::{BaseFormat, Image, Rect, Size};
use crate::memory::{ClientBytes, OutOfMemory, try_zeroed_vec};
use crate::state::Context;
use crate::state::error::{Error, Result, parse, rectangle, within};
use crate::state::lenient::Leniency;
use crate::state::objects::Handle;
use crate::state::pixels::{CompressedFormat, CompressedImage};
use crate::state::share_group::Shared;

fn check_length(given: GLsizei, needed: usize) -> Result {
    within("imageSize", given, needed as f64..=needed as f64).map(drop)
}

/// Whether the backend takes the image as it is.
fn offer(backend: &mut dyn Backend, image: Image, source: &CompressedImage) -> bool {
    let CompressedImage { format, size, data: bytes, .. } = *source;
    let data = CompressedData { format: format.to_gl(), base: format.base(), size, bytes };
    backend.define_compressed_image(image, &data)
}

/// Decodes `source` into `area` of an image that has the given format.
fn decode(
    shared: &mut Shared,
    image: Image,
    area: Rect,
    format: BaseFormat,
    source: &CompressedImage,
) -> Result {
    shared.write_row_groups(image, area, |row, texels| {
        source.decode(row, texels);
        if format != source.format.base() {
            texels.iter_mut().for_each(|texel| *texel = format.expand(*texel));
        }
    })
}

/// Why `area` of an image of this format and size cannot be replaced, if it cannot.
fn sub_image_refusal(format: CompressedFormat, size: Size, area: Rect) -> Option<&'static str> {
    let whole = Rect::from(size);
    let is_aligned =
        |start: i32, end: i32, edge: i32| start % 4 == 0 && (end % 4 == 0 || end == edge);
    if format.is_paletted() {
        Some("paletted images have no sub-images")
    } else if format.is_pvrtc() {
        (area != whole).then_some("a PVRTC image can only be replaced as a whole")
    } else {
        (!is_aligned(area.x, area.right(), whole.width)
            || !is_aligned(area.y, area.top(), whole.height))
        .then_some("the area must consist of whole blocks of 4x4 texels")
    }
}

impl Shared {
    /// Defines an image that the backend may keep undecoded, and returns whether it does.
    fn define_offered(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        (format, size): (CompressedFormat, Size),
        data: Option<&[u8]>,
    ) -> Result<(Image, bool)> {
        let (mut taken, mut blocks) = (false, Vec::new());
        // An image without data must be stored like the other levels of its texture. The backend
        // takes only whole images, so ETC1, the one format that it keeps in blocks, needs a copy.
        if data.is_none() || format == CompressedFormat::Etc1 {
            blocks = try_zeroed_vec(format.image_bytes(size))?;
            data.inspect(|data| blocks.copy_from_slice(data));
        }
        let source = CompressedImage { format, size, palette: &[], data: data.unwrap_or(&blocks) };
        let info = ImageInfo { size, format: InternalFormat::Compressed(format) };
        let image = self.define_image_by(handle, subresource, info, |backend, image| {
            taken = offer(backend, image, &source);
            if taken { Ok(()) } else { backend.define_image(image, size, info.base()) }
        })?;
        if taken {
            let blocks = if format.has_blocks() { blocks } else { Vec::new() };
            self.textures[handle].undecoded.push((subresource, blocks));
        }
        Ok((image, taken))
    }

    /// Replaces `area` of an image if the backend holds it undecoded, and returns whether it does.
    fn replace_undecoded(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        area: Rect,
        source: &CompressedImage,
    ) -> Result<bool> {
        let (image, ImageInfo { size, .. }) = self.defined_image(handle, subresource)?;
        let undecoded = &mut self.textures[handle].undecoded;
        let Some((_, blocks)) = undecoded.iter_mut().find(|it| it.0 == subresource) else {
            return Ok(false);
        };
        let mut whole = CompressedImage { size, ..*source };
        if source.format.has_blocks() {
            let row_bytes = |width| source.format.image_bytes(Size { width, height: 1 });
            let rows = blocks.chunks_mut(row_bytes(size.width)).skip(area.y as usize / 4);
            for (row, new) in rows.zip(source.data.chunks(row_bytes(source.size.width))) {
                row[row_bytes(area.x as u32)..][..new.len()].copy_from_slice(new);
            }
            whole.data = blocks;
        }
        let taken = offer(self.renderer.flush_if_using(image.texture), image, &whole);
        Ok(taken.then_some(true).ok_or(OutOfMemory)?)
    }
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
        // The texts of the block formats make a border an invalid operation.
        within("border", border, 0.0..=0.0)
            .map_err(|error| if format.has_blocks() { error.into_operation() } else { error })?;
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
            let subresource = Subresource { level: first.level + n, ..first };
            let end = start + format.image_bytes(info.size);
            let bytes = data.map(|data| data.get(start..end));
            // The lenient mode must be able to change any texel later.
            let (image, taken) = if format.is_paletted() || self.features().lenient {
                (shared.define_image(handle, subresource, info)?, false)
            } else {
                shared.define_offered(handle, subresource, (format, info.size), bytes)?
            };
            if let Some((data, bytes)) = data.zip(bytes).filter(|_| !taken) {
                let palette = data.get(0..format.palette_bytes());
                let source = CompressedImage { format, size: info.size, palette, data: bytes };
                decode(&mut shared, image, info.size.into(), format.base(), &source)?;
            }
            start = end;
        }
        if self.features().lenient && more_levels == 0 {
            shared.update_mipmaps(handle, first)?;
        }
        Ok(())
    }

    pub fn compressed_tex_sub_image(
        &mut self,
        SubImage { target, level, area }: SubImage,
        format: GLenum,
        length: GLsizei,
        data: Option<ClientBytes>,
    ) -> Result {
        let (subresource, area) = (self.subresource(target, level)?, rectangle(area)?);
        let format: CompressedFormat = parse("format", format)?;
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let (image, info) = shared.defined_image(handle, subresource)?;
        let refusal = match info.format == InternalFormat::Compressed(format) {
            true => sub_image_refusal(format, info.size, area),
            false => Some("format must be the internal format of the image"),
        };
        if let Some(reason) = refusal {
            self.features().tolerate(Leniency::DecodedImage, Error::operation(reason))?;
        }
        shared.sub_image(handle, subresource, area)?;
        if format.is_pvrtc() {
            require_power_of_two(area.size())?;
        }
        let (start, size) = (format.palette_bytes(), area.size());
        check_length(length, start + format.image_bytes(size))?;

        let Some(data) = data.filter(|_| !area.is_empty()) else { return Ok(()) };
        let (palette, data) = (data.get(0..start), data.get(start..length as usize));
        let source = CompressedImage { format, size, palette, data };
        if !shared.replace_undecoded(handle, subresource, area, &source)? {
            decode(&mut shared, image, area, info.base(), &source)?;
        }
        if self.features().lenient {
            shared.update_mipmaps(handle, subresource)?;
        }
        Ok(())
    }
}
