//! The device whose surfaces are canvases in memory.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::canvas::{MAX_SIDE, canvas_drawable};
use super::config::{Config, NO_PIXMAPS, NO_WINDOWS, numbering_rank};
use super::device::{Device, DeviceContext, SurfaceBuffers};
use super::native::{NativeDisplay, PLATFORM_DEVICE};
use super::prelude::*;
use super::window_system::{NO_NATIVE_PIXMAPS, WindowSystem};
use super::{wayland, x11};
use crate::backend::plugin::{Core, Plugin};
use crate::backend::soft::Soft;
use crate::backend::{Backend, BufferCaps};
use crate::image::{Canvas, CanvasFormat, PixelFormat, Size, Target};
use crate::options::{BackendChoice, Options};
use crate::state::Drawable;

const COLORS: [PixelFormat; 3] = [PixelFormat::Rgb565, PixelFormat::Rgbx8, PixelFormat::Rgba8];
const DEPTH_STENCIL_BITS: [(u8, u8); 6] = [(0, 0), (16, 0), (24, 0), (24, 8), (32, 0), (32, 8)];

fn formats(buffers: BufferCaps) -> Vec<CanvasFormat> {
    let mut formats = Vec::new();
    for samples in std::iter::once(0).chain(buffers.sample_counts.iter()) {
        for color in COLORS {
            formats.extend(DEPTH_STENCIL_BITS.map(|(depth_bits, stencil_bits)| CanvasFormat {
                color,
                depth_bits,
                stencil_bits,
                samples,
            }));
        }
    }
    formats.retain(|format| format.depth_bits < 32 || buffers.depth32);
    formats.sort_by_key(numbering_rank);
    formats
}

pub struct Software {
    window_system: Option<Box<dyn WindowSystem>>,
    configs: Vec<Config>,
}

impl Software {
    pub fn open(native: NativeDisplay, buffers: BufferCaps) -> Result<Self> {
        let window_system = connect(native)?;
        let system = window_system.as_deref();
        let visual = system.and_then(WindowSystem::visual);
        let config = |(id, format): (_, CanvasFormat)| {
            // Native drawing to a pixmap would not reach the samples.
            let ruled_out = if format.samples > 0 { EGL_PIXMAP_BIT } else { 0 };
            let native_types =
                system.map_or(0, |system| system.surface_types(format.color)) & !ruled_out;
            Config {
                id,
                format,
                surface_types: native_types | EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT,
                visual: visual.filter(|_| native_types & EGL_WINDOW_BIT != 0),
                max_side: MAX_SIDE as EGLint,
            }
        };
        let configs = (1..).zip(formats(buffers)).map(config).collect();
        Ok(Self { window_system, configs })
    }
}

fn connect(native: NativeDisplay) -> Result<Option<Box<dyn WindowSystem>>> {
    Ok(match native {
        NativeDisplay::Surfaceless | NativeDisplay::OfDriver { platform: PLATFORM_DEVICE, .. } => {
            None
        }
        NativeDisplay::Wayland(display) => Some(wayland::connect(display).map_err(cannot_start)?),
        NativeDisplay::OfDriver { .. } => {
            return Err(cannot_start("this platform needs KERF_BACKEND=gles1 or gles2"));
        }
        NativeDisplay::Default => {
            std::env::var_os("DISPLAY").and_then(|_| x11::connect(0, None).ok())
        }
        NativeDisplay::X11 { display, screen } => {
            Some(x11::connect(display, screen).map_err(cannot_start)?)
        }
    })
}

/// A context that draws into memory needs nothing from the device but its backend.
pub struct CanvasContext;

impl DeviceContext for CanvasContext {
    fn create_backend(&self, options: &Options) -> Result<Box<dyn Backend>> {
        match &options.backend {
            BackendChoice::Soft => Ok(Box::new(Soft::new(options))),
            BackendChoice::Plugin(path) => {
                Ok(Box::new(Plugin::new(Core::load(path).map_err(cannot_start)?)?))
            }
            BackendChoice::Gles1 | BackendChoice::Gles2 => Err(cannot_start(
                "KERF_BACKEND names a driver, which cannot draw into memory; use EGL or kerfAttach",
            )),
        }
    }
}

impl Device for Software {
    fn configs(&self) -> &[Config] {
        &self.configs
    }

    fn create_context(
        &self,
        _config: &Config,
        _share: Option<&dyn DeviceContext>,
    ) -> Result<Arc<dyn DeviceContext>> {
        Ok(Arc::new(CanvasContext))
    }

    fn create_pbuffer(&self, config: &Config, size: Size) -> Result<Box<dyn SurfaceBuffers>> {
        Ok(Box::new(canvas_drawable(&Arc::new(Canvas::new(size, config.format)?))))
    }

    fn create_window(&self, config: &Config, window: usize) -> Result<Box<dyn SurfaceBuffers>> {
        self.window_system.as_ref().ok_or(NO_WINDOWS)?.create_window(window, config.format)
    }

    fn create_pixmap(&self, config: &Config, pixmap: usize) -> Result<Box<dyn SurfaceBuffers>> {
        self.window_system.as_ref().ok_or(NO_PIXMAPS)?.create_pixmap(pixmap, config.format)
    }

    fn matches_pixmap(&self, config: &Config, pixmap: usize) -> bool {
        let matches =
            |system: &dyn WindowSystem| system.matches_pixmap(pixmap, config.format.color);
        config.surface_types & EGL_PIXMAP_BIT != 0
            && self.window_system.as_deref().is_some_and(matches)
    }

    fn copy_to_pixmap(&self, source: &Drawable, pixmap: usize) -> Result<()> {
        match (&self.window_system, &source.target) {
            (Some(system), Target::Canvas(canvas)) => system.copy_to_pixmap(canvas, pixmap),
            _ => Err(NO_NATIVE_PIXMAPS),
        }
    }

    fn is_closed(&self) -> bool {
        self.window_system.as_ref().is_some_and(|system| system.is_closed())
    }
}
