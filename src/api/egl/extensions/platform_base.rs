//! `EGL_EXT_platform_base`.

use std::ffi::c_void;

use crate::api::egl::call::*;
use crate::api::egl::display::platform_display;
use crate::api::egl::surface::create_platform_surface;
use crate::api::forward::{forward, on_system};
use crate::egl::fallback::System;
use crate::egl::*;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetPlatformDisplayEXT(
    platform: EGLenum,
    native_display: *mut c_void,
    attrib_list: *const EGLint,
) -> EGLDisplay {
    let own = handle("eglGetPlatformDisplayEXT", || {
        // SAFETY: the program passes an attribute list.
        platform_display(platform, native_display, &unsafe { attributes(attrib_list) }?)
    });
    if own.is_null() && System::load().is_ok() {
        return on_system!(eglGetPlatformDisplayEXT(platform, native_display, attrib_list));
    }
    own
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreatePlatformWindowSurfaceEXT(
    dpy: EGLDisplay,
    config: EGLConfig,
    native_window: *mut c_void,
    attrib_list: *const EGLint,
) -> EGLSurface {
    forward!(eglCreatePlatformWindowSurfaceEXT(dpy, config, native_window, attrib_list) by display);
    // SAFETY: the program passes a window and an attribute list.
    handle("eglCreatePlatformWindowSurfaceEXT", || unsafe {
        create_platform_surface(dpy, config, SurfaceKind::Window, native_window, attrib_list)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreatePlatformPixmapSurfaceEXT(
    dpy: EGLDisplay,
    config: EGLConfig,
    native_pixmap: *mut c_void,
    attrib_list: *const EGLint,
) -> EGLSurface {
    forward!(eglCreatePlatformPixmapSurfaceEXT(dpy, config, native_pixmap, attrib_list) by display);
    // SAFETY: the program passes a pixmap and an attribute list.
    handle("eglCreatePlatformPixmapSurfaceEXT", || unsafe {
        create_platform_surface(dpy, config, SurfaceKind::Pixmap, native_pixmap, attrib_list)
    })
}
