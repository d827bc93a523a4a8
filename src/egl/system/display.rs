//! An initialised display of the system's EGL.

use parking_lot::Mutex;

use super::library::SystemEgl;
use crate::egl::native::{NativeDisplay, is_gbm_device, is_wayland_display, is_xlib_display};
use crate::egl::prelude::*;

/// One entry for each `SystemDisplay`. EGL does not count initialisations, so Kerf must.
static INITIALIZED: Mutex<Vec<usize>> = Mutex::new(Vec::new());

/// The display is terminated when the last of these for it is dropped.
pub struct SystemDisplay {
    pub egl: SystemEgl,
    pub handle: usize,
}

impl SystemDisplay {
    pub fn open(egl: &SystemEgl, native: NativeDisplay) -> Option<Self> {
        let mut initialized = INITIALIZED.lock();
        let candidates = match native {
            NativeDisplay::Default => &[NativeDisplay::Default, NativeDisplay::Surfaceless][..],
            _ => &[native],
        };
        let displays = candidates.iter().map(|&native| get_display(egl, native));
        let handle = displays.filter(|&display| display != 0).find(|&display| {
            // One that the program has initialised for itself is the program's to terminate.
            let owned_by_program = !initialized.contains(&display)
                && !egl.call.query_string(display, EGL_VENDOR).is_null();
            let works = egl.call.initialize(display, &mut 0, &mut 0) != 0;
            initialized.extend((works && !owned_by_program).then_some(display));
            works
        })?;
        Some(Self { egl: egl.clone(), handle })
    }
}

fn get_display(egl: &SystemEgl, native: NativeDisplay) -> usize {
    let (platform, display, screen) = match native {
        NativeDisplay::Default => (None, 0, None),
        NativeDisplay::Surfaceless => (Some(EGL_PLATFORM_SURFACELESS_MESA), 0, None),
        NativeDisplay::X11 { display, screen } if display == 0 || is_xlib_display(display) => {
            (Some(EGL_PLATFORM_X11_KHR), display, screen)
        }
        // `eglGetDisplay` is given the displays of every platform. A driver with X11 would take
        // one that it does not recognise for Xlib's, and crash.
        NativeDisplay::X11 { display, .. } => {
            if egl.has_extension(0, "EGL_EXT_platform_x11") && !is_gbm_device(display) {
                return 0;
            }
            (None, display, None)
        }
        NativeDisplay::Wayland(display) if display != 0 && !is_wayland_display(display) => {
            return 0;
        }
        NativeDisplay::Wayland(display) => (Some(EGL_PLATFORM_WAYLAND_KHR), display, None),
        NativeDisplay::OfDriver { platform, display } => (Some(platform), display, None),
    };
    let list = match screen {
        Some(screen) => [EGL_PLATFORM_X11_SCREEN_KHR, screen as EGLint, EGL_NONE],
        None => [EGL_NONE; 3],
    };
    // SAFETY: the list ends, and the program vouches for its display.
    unsafe {
        let named = platform.zip(egl.platforms());
        match named.map(|(platform, call)| call.get_display(platform, display, list.as_ptr())) {
            None | Some(0) if !matches!(native, NativeDisplay::OfDriver { .. }) => {
                egl.call.get_display(display)
            }
            found => found.unwrap_or(0),
        }
    }
}

impl Drop for SystemDisplay {
    fn drop(&mut self) {
        let mut initialized = INITIALIZED.lock();
        if let Some(index) = initialized.iter().position(|&display| display == self.handle) {
            initialized.swap_remove(index);
            if !initialized.contains(&self.handle) {
                self.egl.call.terminate(self.handle);
            }
        }
    }
}
