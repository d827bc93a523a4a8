//! Pixels in the program's memory, and their conversion to and from the backends' RGBA.

#![forbid(unsafe_code)]

mod blocks;
mod compressed;
mod desktop;
mod etc1;
mod layout;
mod pvrtc;
mod store;
#[cfg(test)]
mod tests;

pub use compressed::{CompressedFormat, CompressedImage};
pub use desktop::DesktopLayout;
pub use layout::{Format, Packing, PixelLayout, preferred_read_layout};
pub use store::{PixelStore, Rows};

use super::error::{Result, parse};
use crate::gl::GLenum;
use crate::image::{Rect, Rgba8};
use crate::memory::{OutOfMemory, try_zeroed_vec};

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
}

/// Converts rows between the program's pixels and texels.
#[derive(Clone, Copy)]
pub enum Converter {
    Es(PixelLayout),
    Desktop(DesktopLayout),
}

impl Converter {
    pub fn pixel_bytes(self) -> usize {
        match self {
            Self::Es(layout) => layout.bytes(),
            Self::Desktop(layout) => layout.bytes(),
        }
    }

    /// Whether the pixels are texels as they stand.
    pub fn is_identity(self) -> bool {
        matches!(self, Self::Es(PixelLayout::RGBA))
    }

    pub fn unpack(self, pixels: &[u8], texels: &mut [Rgba8]) {
        match self {
            Self::Es(layout) => layout.unpacker().expect("it was validated")(pixels, texels),
            Self::Desktop(layout) => layout.unpack(pixels, texels),
        }
    }

    pub fn pack(self, texels: &[Rgba8], pixels: &mut [u8]) {
        match self {
            Self::Es(layout) => layout.packer().expect("it was validated")(texels, pixels),
            Self::Desktop(layout) => layout.pack(texels, pixels),
        }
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
