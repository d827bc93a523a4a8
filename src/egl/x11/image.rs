//! Pixels on their way to an X server: through MIT-SHM where possible, and else in requests.

use x11rb::connection::{Connection, RequestConnection};
use x11rb::protocol::shm::{ConnectionExt as _, Seg};
use x11rb::protocol::xproto::{ConnectionExt as _, CreateGCAux, Drawable, Gcontext, ImageFormat};

use super::layout::{Converter, Layout};
use super::server::Server;
use crate::egl::canvas::row_start;
use crate::egl::mapping::Mapping;
use crate::image::{Canvas, Rows, Size};
use crate::memory::OutOfMemory;

/// What a `PutImage` request needs besides its pixels.
const REQUEST_HEADER_BYTES: usize = 28;

/// Memory that the server has mapped too.
fn share(server: &Server, len: usize) -> Option<(Mapping, Seg)> {
    let (mapping, file) = Mapping::shared(len).ok()?;
    server.request(|xcb| {
        let segment = xcb.generate_id()?;
        xcb.shm_attach_fd(segment, file, true)?.check()?;
        Ok((mapping, segment))
    })
}

/// An image for one drawable, in the server's layout, with the top row first. It is never empty.
pub struct Image {
    server: Server,
    layout: Layout,
    size: Size,
    pixels: Mapping,
    segment: Option<Seg>,
    drawable: Drawable,
    /// `None` if the drawable was gone.
    gc: Option<Gcontext>,
}

impl Image {
    pub fn new(
        server: &Server,
        drawable: Drawable,
        layout: Layout,
        size: Size,
    ) -> Result<Self, OutOfMemory> {
        let len = layout.stride(size.width) * size.height as usize;
        let (pixels, segment) = match server.shares_memory.then(|| share(server, len)).flatten() {
            Some((pixels, segment)) => (pixels, Some(segment)),
            None => (Mapping::private(len)?, None),
        };
        let gc = server.request(|xcb| {
            let gc = xcb.generate_id()?;
            xcb.create_gc(gc, drawable, &CreateGCAux::new().graphics_exposures(0))?.check()?;
            Ok(gc)
        });
        Ok(Self { server: server.clone(), layout, size, pixels, segment, drawable, gc })
    }

    fn stride(&self) -> usize {
        self.layout.stride(self.size.width)
    }

    /// For a canvas that draws straight into the image.
    pub fn rows(&self) -> Rows {
        self.pixels.rows(self.stride())
    }

    fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: a canvas over the image is finished whenever the image is used.
        unsafe { self.pixels.bytes() }
    }

    /// Fills the image from a canvas of its size that has memory of its own.
    pub fn convert(&mut self, canvas: &Canvas) {
        let (memory, format) = (canvas.lock(), canvas.format().color);
        let converter = Converter::new(format, self.layout);
        let (stride, len) = (self.stride(), canvas.size().width as usize * format.bytes());
        let rows = self.bytes().chunks_exact_mut(stride).rev();
        for (y, row) in (0..canvas.size().height).zip(rows) {
            // SAFETY: the canvas has this row, and its lock is held.
            let source = unsafe { std::slice::from_raw_parts(row_start(memory.color, y), len) };
            converter.convert_row(source, row);
        }
    }

    /// Has the server draw the image with its top left corner at `(0, top)`, and does not wait.
    /// Shared pixels must stay as they are until the server has answered a later request.
    pub fn put(&mut self, top: i16) -> Option<()> {
        let (server, segment, depth) = (self.server.clone(), self.segment, self.layout.depth);
        let (width, height) = (self.size.width as u16, self.size.height as u16);
        let (drawable, gc) = (self.drawable, self.gc?);
        let (stride, bytes, format) = (self.stride(), self.bytes(), ImageFormat::Z_PIXMAP);
        // Errors are discarded, so that none is left for the program's handler.
        server.request(|xcb| {
            if let Some(segment) = segment {
                #[rustfmt::skip]
                xcb.shm_put_image(
                    drawable, gc, width, height, 0, 0, width, height, 0, top, depth, format.into(),
                    false, segment, 0,
                )?.ignore_error();
                return Ok(());
            }
            let rows = ((xcb.maximum_request_bytes() - REQUEST_HEADER_BYTES) / stride).max(1);
            for (index, band) in bytes.chunks(rows * stride).enumerate() {
                let (y, rows) = (top + (index * rows) as i16, (band.len() / stride) as u16);
                xcb.put_image(format, drawable, gc, width, rows, 0, y, 0, depth, band)?
                    .ignore_error();
            }
            Ok(())
        })
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        if let Some(gc) = self.gc {
            self.server.request(|xcb| Ok(xcb.free_gc(gc)?.check()?));
        }
        if let Some(segment) = self.segment {
            self.server.request(|xcb| Ok(xcb.shm_detach(segment)?.check()?));
        }
    }
}
