//! Contexts, and what is current.

use super::call::*;
use crate::egl::*;

#[unsafe(no_mangle)]
pub extern "C" fn eglBindAPI(api: EGLenum) -> EGLBoolean {
    boolean("eglBindAPI", || {
        require(api as EGLint == EGL_OPENGL_ES_API, EGL_BAD_PARAMETER, "Kerf has only OpenGL ES")
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryAPI() -> EGLenum {
    call("eglQueryAPI", || Ok(EGL_OPENGL_ES_API)).unwrap_or(EGL_NONE) as EGLenum
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateContext(
    dpy: EGLDisplay,
    config: EGLConfig,
    share_context: EGLContext,
    attrib_list: *const EGLint,
) -> EGLContext {
    handle("eglCreateContext", || {
        let display = Display::find(dpy)?;
        let config = display.config(config)?;
        // SAFETY: the program passes an attribute list.
        display.create_context(config, share_context.into(), &unsafe { attributes(attrib_list) }?)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyContext(dpy: EGLDisplay, ctx: EGLContext) -> EGLBoolean {
    boolean("eglDestroyContext", || Display::find(dpy)?.destroy_context(ctx.into()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQueryContext(
    dpy: EGLDisplay,
    ctx: EGLContext,
    attribute: EGLint,
    value: *mut EGLint,
) -> EGLBoolean {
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
        if draw.is_null() && read.is_null() && ctx.is_null() {
            return Display::check(dpy).map(|()| binding::release());
        }
        Display::find(dpy)?.make_current(draw.into(), read.into(), ctx.into())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseThread() -> EGLBoolean {
    boolean("eglReleaseThread", || {
        binding::release();
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentContext() -> EGLContext {
    handle("eglGetCurrentContext", || Ok(binding::handles().context))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentDisplay() -> EGLDisplay {
    handle("eglGetCurrentDisplay", || Ok(binding::handles().display))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentSurface(readdraw: EGLint) -> EGLSurface {
    handle("eglGetCurrentSurface", || match readdraw {
        EGL_DRAW => Ok(binding::handles().draw),
        EGL_READ => Ok(binding::handles().read),
        _ => Err(error(EGL_BAD_PARAMETER, "readdraw must be EGL_DRAW or EGL_READ")),
    })
}
