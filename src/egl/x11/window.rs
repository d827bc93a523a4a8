//! The back buffer of an X11 window.

use std::sync::Arc;

use x11rb::protocol::xproto::{self, ConnectionExt as _};

use super::image::{Image, row_start};
use super::layout::Layout;
use super::server::Server;
use crate::egl::device::SurfaceBuffers;
use crate::egl::pacer::Pacer;
use crate::egl::prelude::*;
use crate::egl::window_system::{MAX_SIDE, canvas_drawable};
use crate::image::{Canvas, CanvasFormat, Size};
use crate::state::Drawable;

const BAD_WINDOW: Error = error(EGL_BAD_NATIVE_WINDOW, "the X window does not exist");
const BAD_PIXMAP: Error = error(EGL_BAD_NATIVE_PIXMAP, "the X pixmap does not exist");
const BAD_VISUAL: Error = error(EGL_BAD_MATCH, "the drawable has no TrueColor visual");

/// The buffers for one size of a window.
struct BackBuffer {
    canvas: Arc<Canvas>,
    image: Image,
    /// Whether the canvas draws straight into the image.
    direct: bool,
}

impl BackBuffer {
    fn new(server: &Server, layout: Layout, size: Size, format: CanvasFormat) -> Result<Self> {
        let image = Image::new(server, layout, size)?;
        let native = layout.native_format(format.color);
        let canvas = match native {
            // SAFETY: the image has rows of this size and format. A buffer is dropped only when
            // its context has finished, and the context gets the new canvas before it draws again.
            Some(color) => unsafe {
                Canvas::over(image.rows(), size, CanvasFormat { color, ..format })
            },
            None => Canvas::new(size, format),
        };
        Ok(Self { canvas: Arc::new(canvas?), image, direct: native.is_some() })
    }
}

pub struct Window {
    server: Server,
    id: xproto::Window,
    layout: Layout,
    back: BackBuffer,
    /// The window's own height, which may be more than a canvas can have.
    height: u32,
    pacer: Pacer,
}

fn geometry(server: &Server, drawable: xproto::Drawable) -> Option<(Size, u8)> {
    let geometry = server.request(|xcb| Ok(xcb.get_geometry(drawable)?.reply()?))?;
    Some((Size { width: geometry.width.into(), height: geometry.height.into() }, geometry.depth))
}

fn canvas_size(window: Size) -> Size {
    Size { width: window.width.clamp(1, MAX_SIDE), height: window.height.clamp(1, MAX_SIDE) }
}

impl Window {
    pub fn new(server: &Server, id: usize, format: CanvasFormat) -> Result<Self> {
        let id = id.try_into().or(Err(BAD_WINDOW))?;
        let attributes = server.request(|xcb| Ok(xcb.get_window_attributes(id)?.reply()?));
        let visual = attributes.ok_or(BAD_WINDOW)?.visual;
        let (size, depth) = geometry(server, id).ok_or(BAD_WINDOW)?;
        let layout = Layout::find(&server.setup, |v, d| (v, d) == (visual, depth));
        let layout = layout.ok_or(BAD_VISUAL)?;
        let back = BackBuffer::new(server, layout, canvas_size(size), format)?;
        let (server, pacer) = (server.clone(), Pacer::default());
        Ok(Self { server, id, layout, back, height: size.height, pacer })
    }
}

impl SurfaceBuffers for Window {
    fn drawable(&self) -> Drawable {
        canvas_drawable(&self.back.canvas)
    }

    fn update_size(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        let (size, _) = geometry(&self.server, self.id).ok_or(BAD_WINDOW)?;
        let old = &self.back.canvas;
        if canvas_size(size) != old.size() {
            let back = BackBuffer::new(&self.server, self.layout, canvas_size(size), old.format())?;
            finish();
            copy_overlap(old, &back.canvas);
            self.back = back;
        }
        self.height = size.height;
        Ok(())
    }

    fn present(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        finish();
        let BackBuffer { canvas, image, direct } = &mut self.back;
        if !*direct {
            image.convert(canvas);
        }
        self.pacer.wait();
        let top = (self.height - canvas.size().height).min(i16::MAX as u32 - MAX_SIDE);
        image.put(self.id, top as i16).ok_or(BAD_WINDOW)
    }

    fn set_swap_interval(&mut self, interval: u32) {
        self.pacer.interval = interval;
    }
}

/// Keeps the frame in progress through a resize. The two canvases have the same format.
fn copy_overlap(old: &Canvas, new: &Canvas) {
    fn copy_rows<T: Copy>(from: &[T], to: &mut [T], [from_width, to_width]: [usize; 2]) {
        let width = from_width.min(to_width);
        for (from, to) in from.chunks(from_width).zip(to.chunks_mut(to_width)) {
            to[..width].copy_from_slice(&from[..width]);
        }
    }

    let (from, mut to) = (old.lock(), new.lock());
    let widths = [old, new].map(|canvas| canvas.size().width as usize);
    copy_rows(&from.depth, &mut to.depth, widths);
    copy_rows(&from.stencil, &mut to.stencil, widths);
    let len = widths[0].min(widths[1]) * old.format().color.bytes();
    for y in 0..old.size().height.min(new.size().height) {
        // SAFETY: both canvases have `len` bytes in this row, and both locks are held.
        unsafe { row_start(to.color, y).copy_from_nonoverlapping(row_start(from.color, y), len) };
    }
}

pub fn copy_to_pixmap(server: &Server, canvas: &Canvas, pixmap: usize) -> Result<()> {
    let pixmap = pixmap.try_into().or(Err(BAD_PIXMAP))?;
    let (size, depth) = geometry(server, pixmap).ok_or(BAD_PIXMAP)?;
    require(size == canvas.size(), EGL_BAD_MATCH, "the pixmap's size is not the surface's")?;
    let layout = Layout::find(&server.setup, |_, d| d == depth).ok_or(BAD_VISUAL)?;
    let mut image = Image::new(server, layout, size)?;
    image.convert(canvas);
    image.put(pixmap, 0).ok_or(BAD_PIXMAP)
}
