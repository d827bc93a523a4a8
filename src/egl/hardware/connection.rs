//! A display of the real EGL, and the contexts and surfaces that Kerf holds on it.

use std::sync::Arc;

use parking_lot::Mutex;

use super::library::{RealEgl, is_wayland_or_gbm};
use crate::backend::driver::{Api, EglSurfaces};
use crate::egl::*;
use crate::image::Size;

/// The displays that Kerf has initialised, once for each connection. A driver keeps no such count.
static INITIALIZED: Mutex<Vec<usize>> = Mutex::new(Vec::new());

pub struct Connection {
    pub egl: RealEgl,
    pub display: usize,
    pub api: Api,
}

impl Connection {
    pub fn open(egl: RealEgl, native: Native, api: Api) -> std::result::Result<Arc<Self>, String> {
        let mut initialized = INITIALIZED.lock();
        let natives = match native {
            Native::Default => &[Native::Default, Native::Surfaceless][..],
            _ => &[native],
        };
        let mut displays = natives.iter().map(|&native| get_display(&egl, native));
        let display = displays.find(|&display| {
            // One that the program has initialised for itself is the program's to terminate.
            let is_programs = !initialized.contains(&display)
                && display != 0
                && !egl.call.query_string(display, EGL_VENDOR).is_null();
            let works = display != 0 && egl.call.initialize(display, &mut 0, &mut 0) != 0;
            initialized.extend((works && !is_programs).then_some(display));
            works
        });
        let display = display
            .ok_or("the driver cannot initialise this display; check DISPLAY and KERF_DRIVER")?;
        Ok(Arc::new(Self { egl, display, api }))
    }

    /// Turns the driver's refusal into Kerf's.
    pub fn check(&self, succeeded: bool, why: &'static str) -> Result<()> {
        match succeeded {
            true => Ok(()),
            false => Err(error(self.egl.call.get_error().max(EGL_NOT_INITIALIZED), why)),
        }
    }

    pub fn configs(&self) -> Vec<usize> {
        let mut count = 0;
        // SAFETY: null asks for the count alone.
        unsafe { self.egl.call.get_configs(self.display, std::ptr::null_mut(), 0, &mut count) };
        let mut configs = vec![0; count.max(0) as usize];
        // SAFETY: there is room for that many.
        unsafe { self.egl.call.get_configs(self.display, configs.as_mut_ptr(), count, &mut count) };
        configs.truncate(count.max(0) as usize);
        configs
    }

    pub fn attribute(&self, config: usize, name: EGLint) -> EGLint {
        let mut value = 0;
        self.egl.call.config_attribute(self.display, config, name, &mut value);
        value
    }

    pub fn create_context(self: &Arc<Self>, config: usize, share: usize) -> Result<RealContext> {
        let list = [EGL_CONTEXT_MAJOR_VERSION, if self.api == Api::Es1 { 1 } else { 2 }, EGL_NONE];
        self.egl.call.bind_api(EGL_OPENGL_ES_API);
        // SAFETY: the list ends.
        let handle =
            unsafe { self.egl.call.create_context(self.display, config, share, list.as_ptr()) };
        self.check(handle != 0, "the driver cannot make the context")?;
        let mut context = RealContext { connection: self.clone(), handle, stand_in: None };
        if !self.egl.has(self.display, "EGL_KHR_surfaceless_context") {
            context.stand_in = self.create_pbuffer(config, Size { width: 1, height: 1 }).ok();
        }
        Ok(context)
    }

    pub fn create_pbuffer(self: &Arc<Self>, config: usize, size: Size) -> Result<RealSurface> {
        let list = [EGL_WIDTH, size.width as EGLint, EGL_HEIGHT, size.height as EGLint, EGL_NONE];
        // SAFETY: the list ends.
        self.adopt(unsafe { self.egl.call.create_pbuffer(self.display, config, list.as_ptr()) })
    }

    pub fn create_window(self: &Arc<Self>, config: usize, window: usize) -> Result<RealSurface> {
        // SAFETY: the list ends, and the program vouches for its window.
        self.adopt(unsafe { self.egl.call.create_window(self.display, config, window, &EGL_NONE) })
    }

    fn adopt(self: &Arc<Self>, handle: usize) -> Result<RealSurface> {
        self.check(handle != 0, "the driver cannot make the surface")?;
        Ok(RealSurface { connection: self.clone(), handle })
    }

    pub fn surface_attribute(&self, surface: usize, name: EGLint) -> Result<EGLint> {
        let mut value = 0;
        let known = self.egl.call.query_surface(self.display, surface, name, &mut value);
        self.check(known != 0, "the driver no longer knows the surface").map(|()| value)
    }

    /// Kerf reads from another surface only in [`EglSurfaces::visit`], so one serves for both.
    pub fn make_current(&self, surface: usize, context: usize) -> Result<()> {
        let made = self.egl.call.make_current(self.display, surface, surface, context);
        self.check(made != 0, "the driver cannot make the context current")
    }

    /// Runs `body`, and then makes current again whatever the driver had before.
    pub fn excursion<R>(&self, body: impl FnOnce() -> R) -> R {
        let call = &self.egl.call;
        let (display, context) = (call.current_display(), call.current_context());
        let [draw, read] = [EGL_DRAW, EGL_READ].map(|which| call.current_surface(which));
        let outcome = body();
        call.make_current(if context == 0 { self.display } else { display }, draw, read, context);
        outcome
    }
}

fn get_display(egl: &RealEgl, native: Native) -> usize {
    let (platform, display, screen) = match native {
        Native::Default => (None, 0, None),
        Native::Surfaceless => (Some(EGL_PLATFORM_SURFACELESS_MESA), 0, None),
        Native::X11 { display, screen } if display == 0 || x11::is_display(display) => {
            (Some(EGL_PLATFORM_X11_KHR), display, screen)
        }
        // `eglGetDisplay` is given the displays of every platform. A driver with X11 would take
        // one that it does not recognise for Xlib's, and crash.
        Native::X11 { display, .. } => {
            if egl.has(0, "EGL_EXT_platform_x11") && !is_wayland_or_gbm(display) {
                return 0;
            }
            (None, display, None)
        }
        Native::OfDriver { platform, display } => (Some(platform), display, None),
    };
    let list = match screen {
        Some(screen) => [EGL_PLATFORM_X11_SCREEN_KHR, screen as EGLint, EGL_NONE],
        None => [EGL_NONE; 3],
    };
    // SAFETY: the list ends, and the program vouches for its display.
    unsafe {
        let named = platform.zip(egl.platforms());
        match named.map(|(platform, call)| call.get_display(platform, display, list.as_ptr())) {
            None | Some(0) if !matches!(native, Native::OfDriver { .. }) => {
                egl.call.get_display(display)
            }
            found => found.unwrap_or(0),
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let mut initialized = INITIALIZED.lock();
        if let Some(place) = initialized.iter().position(|&display| display == self.display) {
            initialized.swap_remove(place);
            if !initialized.contains(&self.display) {
                self.egl.call.terminate(self.display);
            }
        }
    }
}

impl EglSurfaces for Arc<Connection> {
    fn is_current(&self, surface: usize) -> bool {
        self.egl.call.current_surface(EGL_DRAW) == surface
    }

    fn visit(&self, surface: usize, body: &mut dyn FnMut()) {
        self.excursion(|| -> Option<()> {
            if self.make_current(surface, self.egl.call.current_context()).is_ok() {
                body();
                return Some(());
            }
            // The surface has other buffers than the context.
            let id = self.surface_attribute(surface, EGL_CONFIG_ID).ok()?;
            let config =
                self.configs().into_iter().find(|&c| self.attribute(c, EGL_CONFIG_ID) == id);
            let visitor = self.create_context(config?, 0).ok()?;
            self.make_current(surface, visitor.handle).ok().map(|()| body())
        });
    }
}

pub struct RealContext {
    pub connection: Arc<Connection>,
    pub handle: usize,
    /// For a driver whose contexts cannot be current without a surface.
    stand_in: Option<RealSurface>,
}

impl RealContext {
    pub fn make_current(&self, surface: Option<usize>) -> Result<()> {
        let surface = surface.or(self.stand_in.as_ref().map(|pbuffer| pbuffer.handle));
        self.connection.make_current(surface.unwrap_or(0), self.handle)
    }
}

impl Drop for RealContext {
    fn drop(&mut self) {
        self.connection.egl.call.destroy_context(self.connection.display, self.handle);
    }
}

pub struct RealSurface {
    pub connection: Arc<Connection>,
    pub handle: usize,
}

impl Drop for RealSurface {
    fn drop(&mut self) {
        self.connection.egl.call.destroy_surface(self.connection.display, self.handle);
    }
}
