//! Surfaces: their making, their attributes and their posting.

use std::ffi::{c_ulong, c_void};

use super::call::*;
use super::config::renumber_config;
use crate::api::forward::{forward, on_system, translate};
use crate::egl::fallback::{System, surfaces};
use crate::egl::*;

/// # Safety
/// `attrib_list` is an attribute list.
unsafe fn create_surface<T: Copy + TryInto<EGLint>>(
    dpy: EGLDisplay,
    config: EGLConfig,
    kind: SurfaceKind,
    attrib_list: *const T,
) -> Result<Handle> {
    let display = Display::find(dpy)?;
    display.check_platform_has(kind)?;
    // SAFETY: as the caller promises.
    surfaces::create(&display, config.into(), kind, &unsafe { attributes(attrib_list) }?)
}

/// For the platform calls, which on X11 take a pointer to the window's or the pixmap's id.
///
/// # Safety
/// `native` is null or what the display's platform takes, and `attrib_list` is an attribute list.
pub(super) unsafe fn create_platform_surface<T: Copy + TryInto<EGLint>>(
    dpy: EGLDisplay,
    config: EGLConfig,
    kind: fn(usize) -> SurfaceKind,
    native: *mut c_void,
    attrib_list: *const T,
) -> Result<Handle> {
    let address = native.expose_provenance();
    let id = match Display::find(dpy)?.has_pointer_windows() {
        true => address,
        // An id of 0 gives the error for a bad window or pixmap.
        false => read_if_mapped::<c_ulong>(address).unwrap_or(0) as usize,
    };
    // SAFETY: as the caller promises.
    unsafe { create_surface(dpy, config, kind(id), attrib_list) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateWindowSurface(
    dpy: EGLDisplay,
    config: EGLConfig,
    win: EGLNativeWindowType,
    attrib_list: *const EGLint,
) -> EGLSurface {
    forward!(eglCreateWindowSurface(dpy, config, win, attrib_list) by display);
    // SAFETY: the program passes an attribute list.
    handle("eglCreateWindowSurface", || unsafe {
        create_surface(dpy, config, SurfaceKind::Window(win), attrib_list)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreatePlatformWindowSurface(
    dpy: EGLDisplay,
    config: EGLConfig,
    native_window: *mut c_void,
    attrib_list: *const EGLAttrib,
) -> EGLSurface {
    forward!(eglCreatePlatformWindowSurface(dpy, config, native_window, attrib_list) by display);
    // SAFETY: the program passes a window and an attribute list.
    handle("eglCreatePlatformWindowSurface", || unsafe {
        create_platform_surface(dpy, config, SurfaceKind::Window, native_window, attrib_list)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreatePixmapSurface(
    dpy: EGLDisplay,
    config: EGLConfig,
    pixmap: EGLNativePixmapType,
    attrib_list: *const EGLint,
) -> EGLSurface {
    forward!(eglCreatePixmapSurface(dpy, config, pixmap, attrib_list) by display);
    // SAFETY: the program passes an attribute list.
    handle("eglCreatePixmapSurface", || unsafe {
        create_surface(dpy, config, SurfaceKind::Pixmap(pixmap), attrib_list)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreatePlatformPixmapSurface(
    dpy: EGLDisplay,
    config: EGLConfig,
    native_pixmap: *mut c_void,
    attrib_list: *const EGLAttrib,
) -> EGLSurface {
    forward!(eglCreatePlatformPixmapSurface(dpy, config, native_pixmap, attrib_list) by display);
    // SAFETY: the program passes a pixmap and an attribute list.
    handle("eglCreatePlatformPixmapSurface", || unsafe {
        create_platform_surface(dpy, config, SurfaceKind::Pixmap, native_pixmap, attrib_list)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreatePbufferSurface(
    dpy: EGLDisplay,
    config: EGLConfig,
    attrib_list: *const EGLint,
) -> EGLSurface {
    forward!(eglCreatePbufferSurface(dpy, config, attrib_list) by display);
    // SAFETY: the program passes an attribute list.
    handle("eglCreatePbufferSurface", || unsafe {
        create_surface(dpy, config, SurfaceKind::Pbuffer, attrib_list)
    })
}

/// The only client buffers that EGL defines are OpenVG's.
#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePbufferFromClientBuffer(
    dpy: EGLDisplay,
    buftype: EGLenum,
    buffer: EGLClientBuffer,
    config: EGLConfig,
    attrib_list: *const EGLint,
) -> EGLSurface {
    forward!(eglCreatePbufferFromClientBuffer(dpy, buftype, buffer, config, attrib_list) by display);
    handle("eglCreatePbufferFromClientBuffer", || {
        Display::find(dpy)?.config(config)?;
        Err(match buftype as EGLint {
            EGL_OPENVG_IMAGE => error(EGL_BAD_ACCESS, "no OpenVG context is current"),
            _ => error(EGL_BAD_PARAMETER, "buftype is not a kind of client buffer"),
        })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySurface(dpy: EGLDisplay, surface: EGLSurface) -> EGLBoolean {
    forward!(eglDestroySurface(dpy, surface) by display);
    boolean("eglDestroySurface", || surfaces::destroy(&*Display::find(dpy)?, surface.into()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQuerySurface(
    dpy: EGLDisplay,
    surface: EGLSurface,
    attribute: EGLint,
    value: *mut EGLint,
) -> EGLBoolean {
    let own_display = dpy;
    if let Some(([dpy, surface], system)) = translate(dpy, surface).zip(System::loaded()) {
        // The program may have seen the extension in Kerf's list.
        if attribute == EGL_BUFFER_AGE_EXT && !system.has_extension(dpy, "EGL_EXT_buffer_age") {
            // SAFETY: the program passes a place for the answer.
            return boolean("eglQuerySurface", || unsafe { put(value, 0) });
        }
        let known = on_system!(eglQuerySurface(dpy, surface, attribute, value));
        // SAFETY: the program passes a place for the answer.
        return unsafe { renumber_config(known, own_display, attribute, value) };
    }
    boolean("eglQuerySurface", || {
        let display = Display::find(dpy)?;
        let answer = match attribute {
            EGL_BUFFER_AGE_EXT => Some(display.buffer_age(surface.into())?),
            _ => display.query_surface(surface.into(), attribute)?,
        };
        // SAFETY: the program passes a place for the answer.
        answer.map_or(Ok(()), |answer| unsafe { put(value, answer) })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSurfaceAttrib(
    dpy: EGLDisplay,
    surface: EGLSurface,
    attribute: EGLint,
    value: EGLint,
) -> EGLBoolean {
    forward!(eglSurfaceAttrib(dpy, surface, attribute, value) by surface);
    boolean("eglSurfaceAttrib", || {
        Display::find(dpy)?.set_surface(surface.into(), attribute, value)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglBindTexImage(
    dpy: EGLDisplay,
    surface: EGLSurface,
    buffer: EGLint,
) -> EGLBoolean {
    forward!(eglBindTexImage(dpy, surface, buffer) by surface);
    boolean("eglBindTexImage", || Display::find(dpy)?.bind_tex_image(surface.into(), buffer))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseTexImage(
    dpy: EGLDisplay,
    surface: EGLSurface,
    buffer: EGLint,
) -> EGLBoolean {
    forward!(eglReleaseTexImage(dpy, surface, buffer) by surface);
    boolean("eglReleaseTexImage", || Display::find(dpy)?.release_tex_image(surface.into(), buffer))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapBuffers(dpy: EGLDisplay, surface: EGLSurface) -> EGLBoolean {
    forward!(eglSwapBuffers(dpy, surface) by surface);
    boolean("eglSwapBuffers", || Display::find(dpy)?.swap_buffers(surface.into(), Vec::new()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapInterval(dpy: EGLDisplay, interval: EGLint) -> EGLBoolean {
    forward!(eglSwapInterval(dpy, interval) by current);
    boolean("eglSwapInterval", || Display::find(dpy)?.set_swap_interval(interval))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCopyBuffers(
    dpy: EGLDisplay,
    surface: EGLSurface,
    target: EGLNativePixmapType,
) -> EGLBoolean {
    forward!(eglCopyBuffers(dpy, surface, target) by surface);
    boolean("eglCopyBuffers", || Display::find(dpy)?.copy_buffers(surface.into(), target))
}
