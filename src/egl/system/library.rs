//! The functions of a `libEGL` other than Kerf.

use std::ffi::{CStr, CString, c_char, c_void};
use std::path::Path;
use std::sync::Arc;

use super::loader::ResidentLibrary;
use crate::backend::driver::function_tables;
use crate::egl::prelude::*;
use crate::egl::thread_exit;

function_tables! {
    /// Handles are numbers here. A driver checks those that it gave out itself.
    Functions {
        bind_api = eglBindAPI(api: EGLint) -> EGLBoolean;
        config_attribute = eglGetConfigAttrib(display: usize, config: usize, name: EGLint,
            value: &mut EGLint) -> EGLBoolean;
        current_context = eglGetCurrentContext() -> usize;
        current_display = eglGetCurrentDisplay() -> usize;
        current_surface = eglGetCurrentSurface(which: EGLint) -> usize;
        destroy_context = eglDestroyContext(display: usize, context: usize) -> EGLBoolean;
        destroy_surface = eglDestroySurface(display: usize, surface: usize) -> EGLBoolean;
        get_error = eglGetError() -> EGLint;
        initialize = eglInitialize(display: usize, major: &mut EGLint, minor: &mut EGLint)
            -> EGLBoolean;
        make_current = eglMakeCurrent(display: usize, draw: usize, read: usize, context: usize)
            -> EGLBoolean;
        query_string = eglQueryString(display: usize, name: EGLint) -> *const c_char;
        query_surface = eglQuerySurface(display: usize, surface: usize, name: EGLint,
            value: &mut EGLint) -> EGLBoolean;
        swap_buffers = eglSwapBuffers(display: usize, surface: usize) -> EGLBoolean;
        swap_interval = eglSwapInterval(display: usize, interval: EGLint) -> EGLBoolean;
        terminate = eglTerminate(display: usize) -> EGLBoolean;

        #[unsafe] copy_buffers = eglCopyBuffers(display: usize, surface: usize, pixmap: usize)
            -> EGLBoolean;
        #[unsafe] create_context = eglCreateContext(display: usize, config: usize, share: usize,
            attributes: *const EGLint) -> usize;
        #[unsafe] create_pbuffer = eglCreatePbufferSurface(display: usize, config: usize,
            attributes: *const EGLint) -> usize;
        #[unsafe] create_window = eglCreateWindowSurface(display: usize, config: usize,
            window: usize, attributes: *const EGLint) -> usize;
        #[unsafe] get_configs = eglGetConfigs(display: usize, configs: *mut usize, room: EGLint,
            count: &mut EGLint) -> EGLBoolean;
        #[unsafe] get_display = eglGetDisplay(native: usize) -> usize;
        #[unsafe] proc_address = eglGetProcAddress(name: *const c_char) -> *const c_void;
    }

    Platforms {
        #[unsafe] get_display = eglGetPlatformDisplayEXT(platform: EGLint, native: usize,
            attributes: *const EGLint) -> usize;
    }
}

#[derive(Clone)]
pub struct SystemEgl {
    pub library: Arc<ResidentLibrary>,
    pub call: Functions,
}

impl SystemEgl {
    /// `None` is the system's. Fails with a line for the user.
    pub fn load(path: Option<&Path>) -> std::result::Result<Self, String> {
        // First, so that a thread that exits lets go of its context before the driver forgets it.
        thread_exit::reserve_key();
        let library = match path {
            None => ResidentLibrary::search(&["libEGL.so.1", "libEGL.so"])
                .ok_or("no libEGL.so.1 but Kerf is found; install a driver or set KERF_DRIVER")?,
            Some(path) => ResidentLibrary::open(path).map_err(|failure| {
                let cause = crate::backend::plugin::explain(&failure);
                format!("KERF_DRIVER is {path:?}, which cannot be loaded ({cause}); name a libEGL")
            })?,
        };
        if library.is_kerf() {
            return Err("KERF_DRIVER names Kerf itself; give the path of the real libEGL".into());
        }
        // SAFETY: a libEGL's functions have the standard prototypes, and it stays loaded.
        let call = unsafe { Functions::load(&|name| library.address(name), "") }
            .map_err(|name| format!("the driver lacks {name}; set KERF_DRIVER to a libEGL"))?;
        Ok(Self { library: Arc::new(library), call })
    }

    pub fn proc_address(&self, name: &str) -> *const c_void {
        let name = CString::new(name).unwrap_or_default();
        // SAFETY: the name is a C string.
        unsafe { self.call.proc_address(name.as_ptr()) }
    }

    pub fn configs(&self, display: usize) -> Vec<usize> {
        let mut count = 0;
        // SAFETY: null asks for the count alone.
        unsafe { self.call.get_configs(display, std::ptr::null_mut(), 0, &mut count) };
        let mut configs = vec![0; count.max(0) as usize];
        // SAFETY: there is room for that many.
        unsafe { self.call.get_configs(display, configs.as_mut_ptr(), count, &mut count) };
        configs.truncate(count.max(0) as usize);
        configs
    }

    /// The extensions of a display, or with 0 those of the library.
    pub fn extensions(&self, display: usize) -> String {
        let list = self.call.query_string(display, EGL_EXTENSIONS);
        // SAFETY: the driver gives a C string or null.
        let list = (!list.is_null()).then(|| unsafe { CStr::from_ptr(list) }.to_string_lossy());
        list.unwrap_or_default().into()
    }

    pub fn has_extension(&self, display: usize, extension: &str) -> bool {
        self.extensions(display).split(' ').any(|listed| listed == extension)
    }

    pub fn platforms(&self) -> Option<Platforms> {
        self.has_extension(0, "EGL_EXT_platform_base").then_some(())?;
        // SAFETY: the extension's function has the standard prototype.
        unsafe { Platforms::load(&|name| self.proc_address(name), "") }.ok()
    }
}
