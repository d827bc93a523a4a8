//! X11 pixmaps: as surfaces, and as the target of `eglCopyBuffers`.
//!
//! A pixmap's pixels are in the server, so a surface draws to a copy. The copy is fetched when GL
//! first touches it, and sent back when the program flushes or waits. Between the two the program
//! must not draw to the pixmap natively, as EGL 1.5 says in section 3.8.

use std::sync::Arc;

use x11rb::protocol::xproto::{self, ConnectionExt as _, ImageFormat};

use super::image::Image;
use super::layout::Layout;
use super::server::Server;
use crate::egl::canvas::{MAX_SIDE, canvas_drawable, row_start};
use crate::egl::device::SurfaceBuffers;
use crate::egl::prelude::*;
use crate::image::{Canvas, CanvasFormat, PixelFormat, Size};
use crate::state::Drawable;

const BAD_PIXMAP: Error = error(EGL_BAD_NATIVE_PIXMAP, "the X pixmap does not exist");
const BAD_FORMAT: Error = error(EGL_BAD_MATCH, "the pixmap's depth does not suit the config");

/// A pixmap as the server describes it.
#[derive(Clone, Copy)]
pub struct Pixmap {
    id: xproto::Pixmap,
    size: Size,
    pub layout: Layout,
}

impl Pixmap {
    pub fn query(server: &Server, id: usize) -> Result<Self> {
        let id = id.try_into().or(Err(BAD_PIXMAP))?;
        let (size, depth) = server.query_geometry(id).wait().ok_or(BAD_PIXMAP)?;
        let layout = Layout::find(&server.setup, |_, d| d == depth).ok_or(BAD_FORMAT)?;
        Ok(Self { id, size, layout })
    }

    pub fn copy_from(&self, server: &Server, canvas: &Canvas) -> Result<()> {
        require(
            self.size == canvas.size(),
            EGL_BAD_MATCH,
            "the pixmap's size is not the surface's",
        )?;
        let mut image = Image::new(server, self.id, self.layout, self.size)?;
        image.convert(canvas);
        self.write(server, &mut image)
    }

    /// Returns when the server has drawn the image.
    fn write(&self, server: &Server, image: &mut Image) -> Result<()> {
        image
            .put(0)
            .and_then(|()| server.query_geometry(self.id).wait())
            .map(drop)
            .ok_or(BAD_PIXMAP)
    }

    /// The pixels, with the top row first.
    fn read(&self, server: &Server) -> Option<Vec<u8>> {
        let (width, height) = (self.size.width as u16, self.size.height as u16);
        server.request(|xcb| {
            Ok(xcb
                .get_image(ImageFormat::Z_PIXMAP, self.id, 0, 0, width, height, !0)?
                .reply()?
                .data)
        })
    }
}

pub struct PixmapSurface {
    server: Server,
    pixmap: Pixmap,
    /// Draws straight into `image`.
    canvas: Arc<Canvas>,
    image: Image,
}

impl PixmapSurface {
    pub fn new(server: &Server, id: usize, format: CanvasFormat) -> Result<Self> {
        let pixmap = Pixmap::query(server, id)?;
        let Pixmap { id, size, layout } = pixmap;
        let is_window = server.request(|xcb| Ok(xcb.get_window_attributes(id)?.reply()?)).is_some();
        require(!is_window, EGL_BAD_NATIVE_PIXMAP, "the drawable is a window")?;
        let color = layout.native_format(format.color).ok_or(BAD_FORMAT)?;
        require(size.width.max(size.height) <= MAX_SIDE, EGL_BAD_ALLOC, "the pixmap is too large")?;
        let image = Image::new(server, id, layout, size)?;
        // SAFETY: the image has rows of this size and format, and outlives all drawing, because a
        // context is finished before it releases a surface.
        let canvas = unsafe { Canvas::over(image.rows(), size, CanvasFormat { color, ..format }) }?;
        let surface = Self { server: server.clone(), pixmap, canvas: Arc::new(canvas), image };
        surface.fetch_before_next_use();
        Ok(surface)
    }

    fn fetch_before_next_use(&self) {
        let (server, pixmap, color) =
            (self.server.clone(), self.pixmap, self.canvas.format().color);
        // Alpha that the pixmap cannot hold stays in the canvas.
        let keeps_alpha = color == PixelFormat::Bgra8 && pixmap.layout.depth != 32;
        let row_bytes = pixmap.size.width as usize * color.bytes();
        self.canvas.before_next_lock(move |memory| {
            let pixels = pixmap.read(&server).unwrap_or_default();
            let rows = pixels.chunks_exact(pixmap.layout.stride(pixmap.size.width));
            for (y, from) in (0..pixmap.size.height).rev().zip(rows) {
                // SAFETY: the canvas has this row, and its lock is held.
                let to = unsafe {
                    std::slice::from_raw_parts_mut(row_start(memory.color, y), row_bytes)
                };
                if keeps_alpha {
                    for (to, from) in to.chunks_exact_mut(4).zip(from.chunks_exact(4)) {
                        to[..3].copy_from_slice(&from[..3]);
                    }
                } else {
                    to.copy_from_slice(&from[..row_bytes]);
                }
            }
        });
    }
}

impl SurfaceBuffers for PixmapSurface {
    fn drawable(&self) -> Drawable {
        canvas_drawable(&self.canvas)
    }

    fn update_pixmap(&mut self, finish: &mut dyn FnMut()) {
        finish();
        if self.canvas.was_locked() {
            // A pixmap that the program has freed has nobody to look at it.
            _ = self.pixmap.write(&self.server, &mut self.image);
            self.fetch_before_next_use();
        }
    }
}
