//! A display of the driver's EGL, and the contexts and surfaces that Kerf holds on it.

use std::sync::Arc;

use crate::backend::driver::{Api, EglSurfaces};
use crate::egl::native::NativeDisplay;
use crate::egl::prelude::*;
use crate::egl::system::{SystemDisplay, SystemEgl};
use crate::image::Size;

pub struct Connection {
    pub egl: SystemEgl,
    pub display: usize,
    pub api: Api,
    _initialized: SystemDisplay,
}

impl Connection {
    /// Fails with a line for the user.
    pub fn open(
        egl: SystemEgl,
        native: NativeDisplay,
        api: Api,
    ) -> std::result::Result<Arc<Self>, String> {
        let display = SystemDisplay::open(&egl, native)
            .ok_or("the driver cannot initialise this display; check DISPLAY and KERF_DRIVER")?;
        Ok(Arc::new(Self { egl, display: display.handle, api, _initialized: display }))
    }

    /// Turns the driver's refusal into Kerf's.
    pub fn check(&self, succeeded: bool, why: &'static str) -> Result<()> {
        match succeeded {
            true => Ok(()),
            false => Err(error(self.egl.call.get_error().max(EGL_NOT_INITIALIZED), why)),
        }
    }

    pub fn configs(&self) -> Vec<usize> {
        self.egl.configs(self.display)
    }

    pub fn attribute(&self, config: usize, name: EGLint) -> EGLint {
        let mut value = 0;
        self.egl.call.config_attribute(self.display, config, name, &mut value);
        value
    }

    pub fn create_context(self: &Arc<Self>, config: usize, share: usize) -> Result<EglContext> {
        let list = [EGL_CONTEXT_MAJOR_VERSION, if self.api == Api::Es1 { 1 } else { 2 }, EGL_NONE];
        self.egl.call.bind_api(EGL_OPENGL_ES_API);
        // SAFETY: the list ends.
        let handle =
            unsafe { self.egl.call.create_context(self.display, config, share, list.as_ptr()) };
        self.check(handle != 0, "the driver cannot make the context")?;
        let mut context = EglContext { connection: self.clone(), handle, fallback_pbuffer: None };
        if !self.egl.has_extension(self.display, "EGL_KHR_surfaceless_context") {
            context.fallback_pbuffer =
                self.create_pbuffer(config, Size { width: 1, height: 1 }).ok();
        }
        Ok(context)
    }

    pub fn create_pbuffer(self: &Arc<Self>, config: usize, size: Size) -> Result<EglSurface> {
        let list = [EGL_WIDTH, size.width as EGLint, EGL_HEIGHT, size.height as EGLint, EGL_NONE];
        // SAFETY: the list ends.
        self.wrap_surface(unsafe {
            self.egl.call.create_pbuffer(self.display, config, list.as_ptr())
        })
    }

    pub fn create_window(self: &Arc<Self>, config: usize, window: usize) -> Result<EglSurface> {
        // SAFETY: the list ends, and the program vouches for its window.
        self.wrap_surface(unsafe {
            self.egl.call.create_window(self.display, config, window, &EGL_NONE)
        })
    }

    fn wrap_surface(self: &Arc<Self>, handle: usize) -> Result<EglSurface> {
        self.check(handle != 0, "the driver cannot make the surface")?;
        Ok(EglSurface { connection: self.clone(), handle })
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
    pub fn restoring_current<R>(&self, body: impl FnOnce() -> R) -> R {
        let call = &self.egl.call;
        let (display, context) = (call.current_display(), call.current_context());
        let [draw, read] = [EGL_DRAW, EGL_READ].map(|which| call.current_surface(which));
        let outcome = body();
        call.make_current(if context == 0 { self.display } else { display }, draw, read, context);
        outcome
    }
}

impl EglSurfaces for Arc<Connection> {
    fn is_current(&self, surface: usize) -> bool {
        self.egl.call.current_surface(EGL_DRAW) == surface
    }

    fn visit(&self, surface: usize, body: &mut dyn FnMut()) {
        self.restoring_current(|| -> Option<()> {
            if self.make_current(surface, self.egl.call.current_context()).is_ok() {
                body();
                return Some(());
            }
            // The surface has other buffers than the context.
            let id = self.surface_attribute(surface, EGL_CONFIG_ID).ok()?;
            let config =
                self.configs().into_iter().find(|&c| self.attribute(c, EGL_CONFIG_ID) == id);
            let temporary = self.create_context(config?, 0).ok()?;
            self.make_current(surface, temporary.handle).ok().map(|()| body())
        });
    }
}

pub struct EglContext {
    pub connection: Arc<Connection>,
    pub handle: usize,
    /// For a driver whose contexts cannot be current without a surface.
    fallback_pbuffer: Option<EglSurface>,
}

impl EglContext {
    pub fn make_current(&self, surface: Option<usize>) -> Result<()> {
        let surface = surface.or(self.fallback_pbuffer.as_ref().map(|pbuffer| pbuffer.handle));
        let (surface, call) = (surface.unwrap_or(0), &self.connection.egl.call);
        let surfaces = [EGL_DRAW, EGL_READ].map(|which| call.current_surface(which));
        if call.current_context() == self.handle && surfaces == [surface; 2] {
            return Ok(());
        }
        self.connection.make_current(surface, self.handle)
    }
}

impl Drop for EglContext {
    fn drop(&mut self) {
        self.connection.egl.call.destroy_context(self.connection.display, self.handle);
    }
}

pub struct EglSurface {
    pub connection: Arc<Connection>,
    pub handle: usize,
}

impl Drop for EglSurface {
    fn drop(&mut self) {
        self.connection.egl.call.destroy_surface(self.connection.display, self.handle);
    }
}
