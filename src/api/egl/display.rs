//! Displays and their strings.

use std::ffi::{CStr, c_char, c_void};

use super::call::*;
use crate::api::forward::{forward, on_system};
use crate::egl::fallback::System;
use crate::egl::*;

const VERSION: &str = concat!("1.5 Kerf ", env!("CARGO_PKG_VERSION"), "\0");
const CLIENT_EXTENSIONS: &CStr = c"EGL_EXT_client_extensions EGL_EXT_platform_base \
    EGL_EXT_platform_x11 EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 \
    EGL_EXT_platform_wayland EGL_KHR_platform_wayland EGL_MESA_platform_surfaceless";
const DISPLAY_EXTENSIONS: &CStr = c"EGL_EXT_buffer_age EGL_KHR_create_context EGL_KHR_fence_sync \
    EGL_KHR_get_all_proc_addresses EGL_KHR_gl_renderbuffer_image EGL_KHR_gl_texture_2D_image \
    EGL_KHR_gl_texture_cubemap_image EGL_KHR_image_base \
    EGL_KHR_surfaceless_context EGL_KHR_swap_buffers_with_damage";

#[unsafe(no_mangle)]
pub extern "C" fn eglGetDisplay(display_id: EGLNativeDisplayType) -> EGLDisplay {
    let display = display_id.expose_provenance();
    // Only a driver knows the other kinds of native display.
    let is_foreign = || {
        display != 0 && !uses_driver() && !is_xlib_display(display) && !is_wayland_display(display)
    };
    if fallback::mode().is_some() && is_foreign() && System::load().is_ok() {
        return on_system!(eglGetDisplay(display_id));
    }
    handle("eglGetDisplay", || {
        let x11 = NativeDisplay::X11 { display, screen: None };
        // Mesa's variable, which scripts for machines without a screen already set.
        Ok(Display::handle_for(match std::env::var("EGL_PLATFORM").as_deref() {
            _ if display != 0 && is_wayland_display(display) => NativeDisplay::Wayland(display),
            _ if display != 0 => x11,
            Ok("wayland") => NativeDisplay::Wayland(0),
            Ok("x11") => x11,
            Ok("surfaceless") => NativeDisplay::Surfaceless,
            _ => NativeDisplay::Default,
        }))
    })
}

pub(super) fn platform_display(
    platform: EGLenum,
    native_display: *mut c_void,
    attributes: &Attributes,
) -> Result<Handle> {
    let display = native_display.expose_provenance();
    let native = match (platform as EGLint, attributes) {
        (EGL_PLATFORM_X11_KHR, []) => NativeDisplay::X11 { display, screen: None },
        (EGL_PLATFORM_X11_KHR, &[(EGL_PLATFORM_X11_SCREEN_KHR, screen @ 0..)]) => {
            NativeDisplay::X11 { display, screen: Some(screen as usize) }
        }
        (EGL_PLATFORM_SURFACELESS_MESA, []) => {
            require(display == 0, EGL_BAD_PARAMETER, "native_display must be null")?;
            NativeDisplay::Surfaceless
        }
        (EGL_PLATFORM_WAYLAND_KHR, []) => NativeDisplay::Wayland(display),
        (EGL_PLATFORM_X11_KHR | EGL_PLATFORM_WAYLAND_KHR | EGL_PLATFORM_SURFACELESS_MESA, _) => {
            return Err(BAD_ATTRIBUTE);
        }
        (platform, _) => {
            let known = driver_platforms().iter().any(|(value, _)| *value == platform)
                || platform == PLATFORM_DEVICE && display != 0 && System::load().is_ok();
            require(known, EGL_BAD_PARAMETER, "this backend does not have the platform")?;
            attributes
                .is_empty()
                .then_some(NativeDisplay::OfDriver { platform, display })
                .ok_or(BAD_ATTRIBUTE)?
        }
    };
    Ok(Display::handle_for(native))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetPlatformDisplay(
    platform: EGLenum,
    native_display: *mut c_void,
    attrib_list: *const EGLAttrib,
) -> EGLDisplay {
    let own = handle("eglGetPlatformDisplay", || {
        // SAFETY: the program passes an attribute list.
        platform_display(platform, native_display, &unsafe { attributes(attrib_list) }?)
    });
    if own.is_null() && System::load().is_ok() {
        return on_system!(eglGetPlatformDisplay(platform, native_display, attrib_list));
    }
    own
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglInitialize(
    dpy: EGLDisplay,
    major: *mut EGLint,
    minor: *mut EGLint,
) -> EGLBoolean {
    forward!(eglInitialize(dpy, major, minor) by display);
    boolean("eglInitialize", || {
        Display::initialize(dpy.into())?;
        // SAFETY: the program passes a place for each number that it wants, and null for the rest.
        _ = unsafe { (put(major, 1), put(minor, 5)) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglTerminate(dpy: EGLDisplay) -> EGLBoolean {
    forward!(eglTerminate(dpy) by display);
    boolean("eglTerminate", || Display::terminate(dpy.into()))
}

fn client_extensions() -> &'static CStr {
    let own = CLIENT_EXTENSIONS.to_string_lossy();
    let of_system = System::load().map(System::client_extensions).unwrap_or_default();
    let of_driver = driver_platforms().into_iter().map(|(_, name)| name);
    let mut names: Vec<_> = own.split(' ').collect();
    for name in of_system.split_whitespace().chain(of_driver.map(|name| -> &str { name })) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    crate::state::intern(names.join(" "))
}

fn client_apis() -> &'static CStr {
    let has_desktop = System::load().is_ok_and(|system| system.likely_apis() & EGL_OPENGL_BIT != 0);
    if has_desktop { c"OpenGL OpenGL_ES" } else { c"OpenGL_ES" }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryString(dpy: EGLDisplay, name: EGLint) -> *const c_char {
    forward!(eglQueryString(dpy, name) by current);
    let string = call("eglQueryString", || {
        let of_client = dpy.is_null() && matches!(name, EGL_EXTENSIONS | EGL_VERSION);
        if !of_client {
            Display::find(dpy)?;
        }
        match name {
            EGL_CLIENT_APIS => Ok(client_apis().as_ptr()),
            EGL_EXTENSIONS if of_client => Ok(client_extensions().as_ptr()),
            EGL_EXTENSIONS => Ok(DISPLAY_EXTENSIONS.as_ptr()),
            EGL_VENDOR => Ok(c"Kerf".as_ptr()),
            EGL_VERSION => Ok(VERSION.as_ptr().cast()),
            _ => Err(error(EGL_BAD_PARAMETER, "there is no string of that name")),
        }
    });
    string.unwrap_or(std::ptr::null())
}
