//! The device whose surfaces are canvases in memory.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::config::Config;
use super::device::{Device, Store};
use super::x11::{Server, Window};
use super::*;
use crate::image::{Canvas, CanvasFormat, PixelFormat, Size, Target};
use crate::state::Drawable;

/// The longest side of a canvas.
pub const MAX_SIDE: u32 = 8192;

const COLORS: [PixelFormat; 3] = [PixelFormat::Rgb565, PixelFormat::Rgbx8, PixelFormat::Rgba8];
const DEPTH_STENCIL_BITS: [(u8, u8); 4] = [(0, 0), (16, 0), (24, 0), (24, 8)];

pub struct Software {
    server: Option<Server>,
    configs: Vec<Config>,
}

impl Software {
    pub fn open(native: Native) -> Result<Self> {
        let server = match native {
            Native::Surfaceless => None,
            Native::OfDriver { .. } => {
                return Err(cannot_start("this platform needs KERF_BACKEND=gles1 or gles2"));
            }
            Native::Default => std::env::var_os("DISPLAY").and_then(|_| Server::open(0, None).ok()),
            Native::X11 { display, screen } => {
                Some(Server::open(display, screen).map_err(cannot_start)?)
            }
        };
        let formats = COLORS.into_iter().flat_map(|color| {
            DEPTH_STENCIL_BITS.map(|(depth_bits, stencil_bits)| CanvasFormat {
                color,
                depth_bits,
                stencil_bits,
            })
        });
        let visual = server.as_ref().and_then(Server::visual);
        let windows = visual.map_or(0, |_| EGL_WINDOW_BIT);
        let surface_types = windows | EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT;
        let config = |(id, format)| Config {
            id,
            format,
            surface_types,
            visual,
            max_side: MAX_SIDE as EGLint,
        };
        Ok(Self { server, configs: (1..).zip(formats).map(config).collect() })
    }
}

pub fn drawable(canvas: &Arc<Canvas>) -> Drawable {
    Drawable { target: Target::Canvas(canvas.clone()), format: canvas.format() }
}

impl Device for Software {
    fn configs(&self) -> &[Config] {
        &self.configs
    }

    fn create_pbuffer(&self, config: &Config, size: Size) -> Result<Box<dyn Store>> {
        Ok(Box::new(drawable(&Arc::new(Canvas::new(size, config.format)?))))
    }

    fn create_window(&self, config: &Config, window: usize) -> Result<Box<dyn Store>> {
        let server = self.server.as_ref().ok_or(surface::NO_WINDOWS)?;
        Ok(Box::new(Window::new(server, window, config.format)?))
    }

    fn copy_to_pixmap(&self, source: &Drawable, pixmap: usize) -> Result<()> {
        match (&self.server, &source.target) {
            (Some(server), Target::Canvas(canvas)) => x11::copy_to_pixmap(server, canvas, pixmap),
            _ => Err(error(EGL_BAD_NATIVE_PIXMAP, "this display has no pixmaps")),
        }
    }

    fn is_closed(&self) -> bool {
        self.server.as_ref().is_some_and(Server::is_closed)
    }
}
