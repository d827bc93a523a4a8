//! Contexts, and what is current.

use super::call::*;
use super::config::renumber_config;
use crate::api::forward::{forward, on_system, translate};
use crate::api::gl;
use crate::egl::binding::CurrentHandles;
use crate::egl::fallback::{contexts, glvnd};
use crate::egl::*;

#[unsafe(no_mangle)]
pub extern "C" fn eglBindAPI(api: EGLenum) -> EGLBoolean {
    boolean("eglBindAPI", || contexts::bind_api(api as EGLint))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryAPI() -> EGLenum {
    call("eglQueryAPI", || Ok(contexts::bound_api())).unwrap_or(EGL_NONE) as EGLenum
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateContext(
    dpy: EGLDisplay,
    config: EGLConfig,
    share_context: EGLContext,
    attrib_list: *const EGLint,
) -> EGLContext {
    if fallback::is_system(dpy) {
        fallback::announce("a platform that this backend lacks", Ok(()));
        return on_system!(eglCreateContext(dpy, config, share_context, attrib_list));
    }
    handle("eglCreateContext", || {
        let display = Display::find(dpy)?;
        // SAFETY: the program passes an attribute list.
        let attributes = unsafe { attributes(attrib_list) }?;
        contexts::create(&display, config.into(), share_context.into(), &attributes)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyContext(dpy: EGLDisplay, ctx: EGLContext) -> EGLBoolean {
    forward!(eglDestroyContext(dpy, ctx) by ctx);
    boolean("eglDestroyContext", || Display::find(dpy)?.destroy_context(ctx.into()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQueryContext(
    dpy: EGLDisplay,
    ctx: EGLContext,
    attribute: EGLint,
    value: *mut EGLint,
) -> EGLBoolean {
    let own_display = dpy;
    if let Some([dpy, ctx]) = translate(dpy, ctx) {
        let known = on_system!(eglQueryContext(dpy, ctx, attribute, value));
        // SAFETY: the program passes a place for the answer.
        return unsafe { renumber_config(known, own_display, attribute, value) };
    }
    boolean("eglQueryContext", || {
        let answer = Display::find(dpy)?.query_context(ctx.into(), attribute)?;
        // SAFETY: the program passes a place for the answer.
        unsafe { put(value, answer) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglMakeCurrent(
    dpy: EGLDisplay,
    draw: EGLSurface,
    read: EGLSurface,
    ctx: EGLContext,
) -> EGLBoolean {
    boolean("eglMakeCurrent", || {
        let [display, context, draw, read] = [dpy, ctx, draw, read].map(Handle::from);
        let made = contexts::make_current(CurrentHandles { display, context, draw, read });
        if binding::handles().context != Handle::NONE {
            glvnd::take_table(gl::look_up);
        }
        made
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseThread() -> EGLBoolean {
    boolean("eglReleaseThread", || {
        contexts::release_thread();
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentContext() -> EGLContext {
    handle("eglGetCurrentContext", || Ok(contexts::handles().context))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentDisplay() -> EGLDisplay {
    handle("eglGetCurrentDisplay", || Ok(contexts::handles().display))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentSurface(readdraw: EGLint) -> EGLSurface {
    handle("eglGetCurrentSurface", || match readdraw {
        EGL_DRAW => Ok(contexts::handles().draw),
        EGL_READ => Ok(contexts::handles().read),
        _ => Err(error(EGL_BAD_PARAMETER, "readdraw must be EGL_DRAW or EGL_READ")),
    })
}
