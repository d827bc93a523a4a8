//! The device whose configs, surfaces and contexts are those of a driver.

mod connection;
mod context;
mod gl_loader;

use std::any::Any;
use std::cmp::Reverse;
use std::sync::Arc;

use connection::{Connection, EglSurface};
pub use context::DriverContext;
use gl_loader::gl_loader;

use super::config::{Config, Visual, numbering_rank};
use super::device::{Device, DeviceContext, SurfaceBuffers};
use super::native::NativeDisplay;
use super::prelude::*;
use super::system::SystemEgl;
use crate::backend::driver::{Api, Driver, NativeContext};
use crate::image::{CanvasFormat, PixelFormat, Size, Target};
use crate::options::{BackendChoice, Options};
use crate::state::Drawable;

/// The platforms that only a driver has. On them, a native window is itself a pointer.
const DRIVER_PLATFORMS: [(EGLint, [&str; 2]); 1] =
    [(0x31D7, ["EGL_KHR_platform_gbm", "EGL_MESA_platform_gbm"])];

/// Which API a choice asks of the driver, if it is one that needs a driver.
pub fn api_for(backend: &BackendChoice) -> Option<Api> {
    match backend {
        BackendChoice::Gles1 => Some(Api::Es1),
        BackendChoice::Gles2 => Some(Api::Es2),
        BackendChoice::Soft | BackendChoice::Plugin(_) => None,
    }
}

/// Whether the variables choose a backend that needs a driver.
pub fn uses_driver() -> bool {
    Options::from_environment().is_ok_and(|options| api_for(&options.backend).is_some())
}

/// The further platforms of the driver that the variables choose, with their extensions.
pub fn driver_platforms() -> Vec<(EGLint, &'static str)> {
    let options = Options::from_environment().ok().filter(|it| api_for(&it.backend).is_some());
    let Some(Ok(egl)) = options.map(|options| SystemEgl::load(options.driver.as_deref())) else {
        return Vec::new();
    };
    let all =
        DRIVER_PLATFORMS.into_iter().flat_map(|(value, names)| names.map(|name| (value, name)));
    all.filter(|(_, name)| egl.has_extension(0, name)).collect()
}

pub struct Hardware {
    connection: Arc<Connection>,
    driver: Arc<Driver>,
    configs: Vec<Config>,
    /// The driver's own, in the same order.
    driver_configs: Vec<usize>,
}

impl Hardware {
    /// Fails with a line for the user.
    pub fn open(
        native: NativeDisplay,
        api: Api,
        options: &Options,
    ) -> std::result::Result<Self, String> {
        let connection =
            Connection::open(SystemEgl::load(options.driver.as_deref())?, native, api)?;
        let (mut configs, driver_configs) = pick_configs(&connection);
        let lacking = match api {
            Api::Es1 => "the driver has no OpenGL ES 1.1; try KERF_BACKEND=gles2 or soft",
            _ => "the driver has no OpenGL ES 2.0; try KERF_BACKEND=gles1 or soft",
        };
        let loader = gl_loader(&connection);
        let driver = connection.restoring_current(|| {
            let mut probes = driver_configs.iter().flat_map(|&it| connection.create_context(it, 0));
            let _probe = probes.find(|probe| probe.make_current(None).is_ok()).ok_or(lacking)?;
            // SAFETY: the loader is that of the current context, whose library stays loaded.
            unsafe { Driver::probe(&loader, &[api]) }
        })?;
        drop(loader);
        for config in &mut configs {
            config.max_side = config
                .max_side
                .min(driver.max_viewport().width.min(driver.max_viewport().height) as EGLint);
        }
        Ok(Self { connection, driver: Arc::new(driver), configs, driver_configs })
    }

    fn driver_config(&self, config: &Config) -> usize {
        self.driver_configs[config.id as usize - 1]
    }
}

/// For each of Kerf's formats, the driver's config that has the most kinds of surface.
fn pick_configs(connection: &Connection) -> (Vec<Config>, Vec<usize>) {
    let described = |handle| Some((describe(connection, handle)?, handle));
    let mut found: Vec<_> = connection.configs().into_iter().filter_map(described).collect();
    found.sort_by_key(|(Config { format, surface_types, .. }, handle)| {
        let buffers = (format.color.channel_bits(), format.depth_bits, format.stencil_bits);
        let caveat = connection.attribute(*handle, EGL_CONFIG_CAVEAT);
        (numbering_rank(format), buffers, Reverse(*surface_types), caveat)
    });
    found.dedup_by_key(|(config, _)| config.format);
    (1..).zip(found).map(|(id, (config, handle))| (Config { id, ..config }, handle)).unzip()
}

fn describe(connection: &Connection, handle: usize) -> Option<Config> {
    let get = |name| connection.attribute(handle, name);
    let api_bit = if connection.api == Api::Es1 { EGL_OPENGL_ES_BIT } else { EGL_OPENGL_ES2_BIT };
    let bits = [EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE].map(get);
    let color = [PixelFormat::Rgb565, PixelFormat::Rgbx8, PixelFormat::Rgba8]
        .into_iter()
        .find(|color| color.channel_bits().map(EGLint::from) == bits)?;
    let (depth_bits @ (0 | 16 | 24 | 32), stencil_bits @ (0 | 8)) =
        (get(EGL_DEPTH_SIZE), get(EGL_STENCIL_SIZE))
    else {
        return None;
    };
    let surface_types = get(EGL_SURFACE_TYPE) & (EGL_WINDOW_BIT | EGL_PBUFFER_BIT);
    let visual = Visual { id: get(EGL_NATIVE_VISUAL_ID), class: get(EGL_NATIVE_VISUAL_TYPE) };
    let samples =
        if get(EGL_SAMPLE_BUFFERS) == 0 { 0 } else { get(EGL_SAMPLES).try_into().ok()? };
    (get(EGL_RENDERABLE_TYPE) & api_bit != 0).then(|| Config {
        id: 0,
        format: CanvasFormat {
            color,
            depth_bits: depth_bits as u8,
            stencil_bits: stencil_bits as u8,
            samples,
        },
        surface_types,
        visual: (surface_types & EGL_WINDOW_BIT != 0).then_some(visual),
        max_side: get(EGL_MAX_PBUFFER_WIDTH).min(get(EGL_MAX_PBUFFER_HEIGHT)),
    })
}

impl Device for Hardware {
    fn configs(&self) -> &[Config] {
        &self.configs
    }

    fn create_context(
        &self,
        config: &Config,
        share: Option<&dyn DeviceContext>,
    ) -> Result<Arc<dyn DeviceContext>> {
        let share = share.and_then(|share| (share as &dyn Any).downcast_ref::<DriverContext>());
        let shared = share.and_then(|share| share.egl.as_ref()).map_or(0, |egl| egl.handle);
        let egl = Some(self.connection.create_context(self.driver_config(config), shared)?);
        let native = NativeContext::new(self.driver.clone(), share.map(|share| &share.native));
        Ok(Arc::new(DriverContext { native, egl }))
    }

    fn create_pbuffer(&self, config: &Config, size: Size) -> Result<Box<dyn SurfaceBuffers>> {
        // Not every driver copes with an empty one.
        let allocated = Size { width: size.width.max(1), height: size.height.max(1) };
        let egl = self.connection.create_pbuffer(self.driver_config(config), allocated)?;
        Ok(Box::new(Surface { egl, size, format: config.format, is_window: false }))
    }

    fn create_window(&self, config: &Config, window: usize) -> Result<Box<dyn SurfaceBuffers>> {
        let egl = self.connection.create_window(self.driver_config(config), window)?;
        let mut surface =
            Surface { egl, size: Size::default(), format: config.format, is_window: true };
        surface.update_size(&mut || ())?;
        Ok(Box::new(surface))
    }

    fn copy_to_pixmap(&self, source: &Drawable, pixmap: usize) -> Result<()> {
        let Connection { egl, display, .. } = &*self.connection;
        let copied = match source.target {
            // SAFETY: the program vouches for its pixmap.
            Target::Driver { surface, .. } => unsafe {
                egl.call.copy_buffers(*display, surface, pixmap)
            },
            _ => 0,
        };
        self.connection.check(copied != 0, "the driver cannot copy to the pixmap")
    }

    fn is_closed(&self) -> bool {
        false
    }
}

struct Surface {
    egl: EglSurface,
    size: Size,
    format: CanvasFormat,
    is_window: bool,
}

impl SurfaceBuffers for Surface {
    fn drawable(&self) -> Drawable {
        let target = Target::Driver { surface: self.egl.handle, size: self.size };
        Drawable { target, format: self.format }
    }

    fn update_size(&mut self, _finish: &mut dyn FnMut()) -> Result<()> {
        if self.is_window {
            let side = |name| self.egl.connection.surface_attribute(self.egl.handle, name);
            let (width, height) = (side(EGL_WIDTH)?.max(0) as u32, side(EGL_HEIGHT)?.max(0) as u32);
            self.size = Size { width, height };
        }
        Ok(())
    }

    fn present(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        let connection = &self.egl.connection;
        let swapped = connection.egl.call.swap_buffers(connection.display, self.egl.handle);
        connection.check(swapped != 0, "the driver cannot swap the surface")?;
        // Most drivers take on a new size only now.
        self.update_size(finish)
    }

    fn set_swap_interval(&mut self, interval: u32) {
        let connection = &self.egl.connection;
        connection.egl.call.swap_interval(connection.display, interval as EGLint);
    }
}
