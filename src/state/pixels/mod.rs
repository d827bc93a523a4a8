//! Pixels in the program's memory, and their conversion to and from the backends' RGBA.

#![forbid(unsafe_code)]

mod compressed;
mod etc1;
mod layout;
mod pvrtc;
#[cfg(test)]
mod tests;

pub use compressed::{CompressedFormat, CompressedImage};
pub use layout::{Format, PixelLayout, preferred_read_layout};

use super::Context;
use super::error::{Error, Result, parse};
use crate::gl::{GLenum, GLint, GLsizei, gl_enum};
use crate::image::{Rect, Rgba8};
use crate::memory::{OutOfMemory, try_zeroed_vec};

gl_enum! {
    enum StoreParameter {
        Pack = GL_PACK_ALIGNMENT,
        Unpack = GL_UNPACK_ALIGNMENT,
    }
}

/// The alignments of rows.
pub struct PixelStore {
    pub pack: usize,
    pub unpack: usize,
}

impl Default for PixelStore {
    fn default() -> Self {
        Self { pack: 4, unpack: 4 }
    }
}

/// A call's `format` and `type`, as given.
#[derive(Clone, Copy)]
pub struct PixelFormatAndType {
    pub format: GLenum,
    pub kind: GLenum,
}

impl PixelFormatAndType {
    pub(super) fn parse(self) -> Result<PixelLayout> {
        Ok(PixelLayout {
            format: parse("format", self.format)?,
            packing: parse("type", self.kind)?,
        })
    }

    /// How many bytes an image takes up. The last row is not padded. Bad arguments give 0.
    fn image_bytes(self, [width, height]: [GLsizei; 2], alignment: usize) -> usize {
        let (Ok(layout), 1.., 1..) = (self.parse(), width, height) else { return 0 };
        let (width, height) = (width as usize, height as usize);
        let stride = layout.stride(width, alignment);
        stride.saturating_mul(height - 1).saturating_add(width.saturating_mul(layout.bytes()))
    }
}

impl Context {
    /// How many bytes a call reads for an image of this size.
    pub fn unpacked_bytes(&self, size: [GLsizei; 2], layout: PixelFormatAndType) -> usize {
        layout.image_bytes(size, self.pixel_store.unpack)
    }

    /// How many bytes `glReadPixels` may write for an image of this size.
    pub fn packed_bytes(&self, size: [GLsizei; 2], layout: PixelFormatAndType) -> usize {
        layout.image_bytes(size, self.pixel_store.pack)
    }

    pub fn set_pixel_store(&mut self, pname: GLenum, param: GLint) -> Result {
        let alignment = match parse("pname", pname)? {
            StoreParameter::Pack => &mut self.pixel_store.pack,
            StoreParameter::Unpack => &mut self.pixel_store.unpack,
        };
        if !matches!(param, 1 | 2 | 4 | 8) {
            return Err(Error::value("param", param, "must be 1, 2, 4 or 8"));
        }
        *alignment = param as usize;
        Ok(())
    }
}

/// A buffer to convert an image of any size in, a few rows at a time, without leaving the cache.
#[derive(Default)]
pub struct Scratch(Vec<Rgba8>);

impl Scratch {
    const TEXELS: usize = 32 * 1024;
    /// Groups of rows start at multiples of the height of a compressed block.
    const ROW_MULTIPLE: usize = 4;

    /// Calls `work` with each group of rows of `area`, and a buffer for its texels.
    pub fn for_row_groups(
        &mut self,
        area: Rect,
        mut work: impl FnMut(Rect, &mut [Rgba8]),
    ) -> std::result::Result<(), OutOfMemory> {
        if area.is_empty() {
            return Ok(());
        }
        let width = area.width as usize;
        let rows = (Self::TEXELS / width).max(1).next_multiple_of(Self::ROW_MULTIPLE);
        let needed = width * rows.min(area.height as usize);
        if self.0.len() < needed {
            self.0 = try_zeroed_vec(needed)?;
        }
        for y in (area.y..area.top()).step_by(rows) {
            let group = Rect { y, height: (area.top() - y).min(rows as i32), ..area };
            work(group, &mut self.0[..group.size().area()]);
        }
        Ok(())
    }
}
