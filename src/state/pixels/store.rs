//! `glPixelStore`: where the rows of an image lie in the program's memory (section 3.6.1).

use std::ops::Range;

use super::PixelFormatAndType;
use super::desktop::DesktopLayout;
use crate::gl::*;
use crate::state::error::{Error, Result, parse, within};
use crate::state::lenient::Leniency;
use crate::state::{Context, Value};

/// Far more than any image needs, and small enough that no offset overflows.
const MAX_ROW_PARAMETER: f64 = (1 << 20) as f64;

gl_enum! {
    enum StoreParameter {
        Pack = GL_PACK_ALIGNMENT,
        Unpack = GL_UNPACK_ALIGNMENT,
    }
}

/// The parameters for one direction. Only the lenient mode sets any but the alignment.
pub struct RowParameters {
    pub alignment: usize,
    /// In pixels; 0 for the width of the image.
    row_length: usize,
    skip_rows: usize,
    skip_pixels: usize,
}

impl Default for RowParameters {
    fn default() -> Self {
        Self { alignment: 4, row_length: 0, skip_rows: 0, skip_pixels: 0 }
    }
}

/// The byte offsets of an image's pixels.
#[derive(Clone, Copy)]
pub struct Rows {
    start: usize,
    pub stride: usize,
    pixel_bytes: usize,
}

impl Rows {
    /// Where `count` pixels lie, from `[x, y]` on. An absurd image saturates.
    pub fn bytes(self, [x, y]: [usize; 2], count: usize) -> Range<usize> {
        let start = (self.start.saturating_add(y.saturating_mul(self.stride)))
            .saturating_add(x.saturating_mul(self.pixel_bytes));
        start..start.saturating_add(count.saturating_mul(self.pixel_bytes))
    }

    /// The image without a border of this many pixels.
    pub fn inside_border(self, border: usize) -> Self {
        Self { start: self.bytes([border, border], 0).start, ..self }
    }
}

impl RowParameters {
    pub fn rows(&self, width: usize, pixel_bytes: usize) -> Rows {
        let length = if self.row_length > 0 { self.row_length } else { width };
        let stride = length.saturating_mul(pixel_bytes).saturating_add(self.alignment - 1);
        let rows = Rows { start: 0, stride: stride & !(self.alignment - 1), pixel_bytes };
        Rows { start: rows.bytes([self.skip_pixels, self.skip_rows], 0).start, ..rows }
    }

    /// How many bytes an image takes up. The last row is not padded. Bad arguments give 0.
    fn image_bytes(&self, [width, height]: [GLsizei; 2], given: PixelFormatAndType) -> usize {
        let (Some(layout), 1.., 1..) = (DesktopLayout::parse(given), width, height) else {
            return 0;
        };
        let (width, height) = (width as usize, height as usize);
        self.rows(width, layout.bytes()).bytes([0, height - 1], width).end
    }
}

#[derive(Default)]
pub struct PixelStore {
    pub pack: RowParameters,
    pub unpack: RowParameters,
}

impl PixelStore {
    fn desktop_parameter(&mut self, pname: GLenum) -> Option<&mut usize> {
        Some(match pname {
            GL_PACK_ROW_LENGTH => &mut self.pack.row_length,
            GL_PACK_SKIP_ROWS => &mut self.pack.skip_rows,
            GL_PACK_SKIP_PIXELS => &mut self.pack.skip_pixels,
            GL_UNPACK_ROW_LENGTH => &mut self.unpack.row_length,
            GL_UNPACK_SKIP_ROWS => &mut self.unpack.skip_rows,
            GL_UNPACK_SKIP_PIXELS => &mut self.unpack.skip_pixels,
            _ => return None,
        })
    }

    /// The state that only the lenient mode has.
    pub fn query_desktop(&mut self, pname: GLenum) -> Option<Value> {
        self.desktop_parameter(pname).map(|value| Value::count(*value))
    }
}

impl Context {
    pub fn set_pixel_store(&mut self, pname: GLenum, param: GLint) -> Result {
        let alignment = match parse("pname", pname) {
            Ok(StoreParameter::Pack) => &mut self.pixel_store.pack.alignment,
            Ok(StoreParameter::Unpack) => &mut self.pixel_store.unpack.alignment,
            Err(error) => return self.set_desktop_pixel_store(pname, param, error),
        };
        if !matches!(param, 1 | 2 | 4 | 8) {
            return Err(Error::value("param", param, "must be 1, 2, 4 or 8"));
        }
        *alignment = param as usize;
        Ok(())
    }

    fn set_desktop_pixel_store(&mut self, pname: GLenum, param: GLint, error: Error) -> Result {
        let features = self.member.features();
        let Some(value) = self.pixel_store.desktop_parameter(pname) else {
            let is_flag = matches!(
                pname,
                GL_PACK_SWAP_BYTES | GL_PACK_LSB_FIRST | GL_UNPACK_SWAP_BYTES | GL_UNPACK_LSB_FIRST
            );
            return features.ignore_if(is_flag && param == 0, error);
        };
        features.tolerate(Leniency::PixelStorage, error)?;
        *value = within("param", param, 0.0..=MAX_ROW_PARAMETER)? as usize;
        Ok(())
    }

    /// How many bytes a call reads for an image of this size.
    pub fn unpacked_bytes(&self, size: [GLsizei; 2], layout: PixelFormatAndType) -> usize {
        self.pixel_store.unpack.image_bytes(size, layout)
    }

    /// How many bytes `glReadPixels` may write for an image of this size.
    pub fn packed_bytes(&self, size: [GLsizei; 2], layout: PixelFormatAndType) -> usize {
        self.pixel_store.pack.image_bytes(size, layout)
    }
}
