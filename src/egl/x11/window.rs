//! The back buffer of an X11 window.
//!
//! A swap overlaps both of its exchanges with the server with other work. It asks for the window's
//! size before the frame is rasterised, and reads the answer afterwards. Then it sends the frame
//! and returns: the server copies it while the program submits the next one, and Kerf waits for
//! that only when it is about to touch the pixels again. One image is enough for this, so its
//! contents are preserved at no cost.

use std::sync::Arc;

use x11rb::protocol::xproto::{self, ConnectionExt as _};

use super::image::Image;
use super::layout::Layout;
use super::server::{GeometryQuery, Server};
use crate::egl::canvas::{MAX_SIDE, canvas_drawable, canvas_size, copy_overlap};
use crate::egl::device::{SurfaceBuffers, Swap};
use crate::egl::pacer::Pacer;
use crate::egl::prelude::*;
use crate::image::{Canvas, CanvasFormat, Size};
use crate::state::Drawable;

const BAD_WINDOW: Error = error(EGL_BAD_NATIVE_WINDOW, "the X window does not exist");
const BAD_VISUAL: Error = error(EGL_BAD_MATCH, "the window has no TrueColor visual");

/// The buffers for one size of a window.
struct BackBuffer {
    canvas: Arc<Canvas>,
    image: Image,
    /// Whether the canvas draws straight into the image.
    direct: bool,
    was_shown: bool,
}

impl BackBuffer {
    fn new(
        server: &Server,
        window: xproto::Window,
        layout: Layout,
        size: Size,
        format: CanvasFormat,
    ) -> Result<Self> {
        let image = Image::new(server, window, layout, size)?;
        let native = layout.native_format(format.color);
        let canvas = match native {
            // SAFETY: the image has rows of this size and format. A buffer is dropped only when
            // its context has finished, and the context gets the new canvas before it draws again.
            Some(color) => unsafe {
                Canvas::over(image.rows(), size, CanvasFormat { color, ..format })
            },
            None => Canvas::new(size, format),
        };
        let canvas = Arc::new(canvas?.into_back_buffer());
        Ok(Self { canvas, image, direct: native.is_some(), was_shown: false })
    }
}

pub struct Window {
    server: Server,
    id: xproto::Window,
    layout: Layout,
    back: BackBuffer,
    /// The window's own height, which may be more than a canvas can have.
    height: u32,
    /// Sent at the start of the swap that is under way.
    size_query: Option<GeometryQuery>,
    pacer: Pacer,
}

impl Window {
    pub fn new(server: &Server, id: usize, format: CanvasFormat) -> Result<Self> {
        let id = id.try_into().or(Err(BAD_WINDOW))?;
        let attributes = server.request(|xcb| Ok(xcb.get_window_attributes(id)?.reply()?));
        let visual = attributes.ok_or(BAD_WINDOW)?.visual;
        let (size, depth) = server.query_geometry(id).wait().ok_or(BAD_WINDOW)?;
        let layout = Layout::find(&server.setup, |v, d| (v, d) == (visual, depth));
        let layout = layout.ok_or(BAD_VISUAL)?;
        let back = BackBuffer::new(server, id, layout, canvas_size(size), format)?;
        let (server, pacer) = (server.clone(), Pacer::default());
        Ok(Self { server, id, layout, back, height: size.height, size_query: None, pacer })
    }
}

impl SurfaceBuffers for Window {
    fn drawable(&self) -> Drawable {
        canvas_drawable(&self.back.canvas)
    }

    fn update_size(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        let query = self.size_query.take().unwrap_or_else(|| self.server.query_geometry(self.id));
        let (size, _) = query.wait().ok_or(BAD_WINDOW)?;
        let old = &self.back.canvas;
        if canvas_size(size) != old.size() {
            let back = BackBuffer::new(
                &self.server,
                self.id,
                self.layout,
                canvas_size(size),
                old.format(),
            )?;
            finish();
            copy_overlap(old, &back.canvas);
            self.back = back;
        }
        self.height = size.height;
        Ok(())
    }

    fn begin_swap(&mut self, _swap: Swap) {
        self.size_query = Some(self.server.query_geometry(self.id));
    }

    fn present(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        finish();
        let BackBuffer { canvas, image, direct, was_shown } = &mut self.back;
        if !*direct {
            // The server has answered this swap's query, so it is done with the last frame.
            image.convert(canvas);
        }
        self.pacer.wait();
        let top = (self.height - canvas.size().height).min(i16::MAX as u32 - MAX_SIDE);
        image.put(top as i16).ok_or(BAD_WINDOW)?;
        let fence = self.server.query_geometry(self.id);
        // A first frame may be the only one, and a program on another connection may look at the
        // window at once. Both expect the frame to be there.
        if !std::mem::replace(was_shown, true) || !self.server.is_borrowed {
            fence.wait().ok_or(BAD_WINDOW)?;
        } else if *direct {
            canvas.before_next_lock(|_| _ = fence.wait());
        }
        Ok(())
    }

    fn age(&mut self) -> u32 {
        self.back.was_shown.into()
    }

    fn set_swap_interval(&mut self, interval: u32) {
        self.pacer.interval = interval;
    }
}
