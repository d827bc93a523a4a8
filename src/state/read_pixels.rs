//! `glReadPixels` (section 4.3.1).

#![forbid(unsafe_code)]

use super::Context;
use super::error::{Error, Result, rectangle};
use super::pixels::{Format, PixelFormatAndType, PixelLayout, preferred_read_layout};
use super::share_group::Shared;
use crate::gl::GLint;
use crate::image::Rect;
use crate::memory::ClientBytesMut;
use crate::memory::OutOfMemory;

impl Context {
    /// The memory for pixels that lie outside the framebuffer is left as it is.
    pub fn read_pixels(
        &mut self,
        area: [GLint; 4],
        layout: PixelFormatAndType,
        pixels: Option<ClientBytesMut>,
    ) -> Result {
        let area = rectangle(area)?;
        let layout = layout.parse()?;
        let mut shared = self.member.lock();
        let source = self.color_source(&shared)?;
        let offered = layout == PixelLayout::RGBA
            || layout == preferred_read_layout(source.format.color)
            || layout.format == Format::Bgra;
        let pack = layout.packer().filter(|_| offered).ok_or_else(|| {
            Error::operation(
                "format and type must be GL_RGBA with GL_UNSIGNED_BYTE, a pair with GL_BGRA_EXT, \
                 or GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES with its type",
            )
        })?;
        let inside = area.intersect(source.target.size().into());
        if inside.is_empty() {
            return Ok(());
        }
        let mut pixels = pixels.ok_or_else(|| Error::null("pixels"))?;

        let stride = layout.stride(area.width as usize, self.pixel_store.pack);
        let row_bytes = inside.width as usize * layout.bytes();
        let row_start = |y: i32| {
            (y.abs_diff(area.y) as usize).wrapping_mul(stride)
                + inside.x.abs_diff(area.x) as usize * layout.bytes()
        };
        let Shared { renderer, scratch, .. } = &mut *shared;
        let backend = renderer.flush_queue();
        if layout == PixelLayout::RGBA && stride == row_bytes {
            let bytes = row_start(inside.y)..row_start(inside.top());
            backend.read_pixels(&source.target, inside, pixels.get(bytes).as_chunks_mut().0);
        } else {
            scratch.for_row_groups(inside, |rows: Rect, texels| {
                backend.read_pixels(&source.target, rows, texels);
                for (y, row) in (rows.y..).zip(texels.chunks_exact(rows.width as usize)) {
                    pack(row, pixels.get(row_start(y)..row_start(y) + row_bytes));
                }
            })?;
        }
        let lost_work = backend.take_out_of_memory();
        self.member.update_report(renderer);
        if lost_work { Err(OutOfMemory.into()) } else { Ok(()) }
    }
}
