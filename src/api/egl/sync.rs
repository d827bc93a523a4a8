//! Waits and fences.

use super::call::*;
use crate::api::forward::{forward, on_system};
use crate::egl::fallback::contexts::system_is_current;
use crate::egl::*;

/// Asking for the windows' sizes also waits for the X server.
fn wait() -> Result<()> {
    binding::finish();
    binding::update_pixmap();
    binding::update_window_sizes().map_err(|error| Error { code: EGL_BAD_CURRENT_SURFACE, ..error })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitClient() -> EGLBoolean {
    if system_is_current() {
        return on_system!(eglWaitClient());
    }
    boolean("eglWaitClient", wait)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitGL() -> EGLBoolean {
    if system_is_current() {
        return on_system!(eglWaitGL());
    }
    boolean("eglWaitGL", wait)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitNative(engine: EGLint) -> EGLBoolean {
    if system_is_current() {
        return on_system!(eglWaitNative(engine));
    }
    boolean("eglWaitNative", || {
        let known = engine == EGL_CORE_NATIVE_ENGINE;
        require(known, EGL_BAD_PARAMETER, "engine must be EGL_CORE_NATIVE_ENGINE")?;
        wait()
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateSync(
    dpy: EGLDisplay,
    kind: EGLenum,
    attrib_list: *const EGLAttrib,
) -> EGLSync {
    forward!(eglCreateSync(dpy, kind, attrib_list) by current);
    handle("eglCreateSync", || {
        let display = Display::find(dpy)?;
        require(kind as EGLint == EGL_SYNC_FENCE, EGL_BAD_PARAMETER, "only fences are supported")?;
        // SAFETY: the program passes an attribute list.
        display.create_fence(&unsafe { attributes(attrib_list) }?)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySync(dpy: EGLDisplay, sync: EGLSync) -> EGLBoolean {
    forward!(eglDestroySync(dpy, sync) by sync);
    boolean("eglDestroySync", || Display::find(dpy)?.destroy_fence(sync.into()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSync(
    dpy: EGLDisplay,
    sync: EGLSync,
    flags: EGLint,
    timeout: EGLTime,
) -> EGLint {
    forward!(eglClientWaitSync(dpy, sync, flags, timeout) by sync);
    call("eglClientWaitSync", || Display::find(dpy)?.wait_for_fence(sync.into()))
        .map_or(EGL_FALSE, |()| EGL_CONDITION_SATISFIED)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSync(dpy: EGLDisplay, sync: EGLSync, flags: EGLint) -> EGLBoolean {
    forward!(eglWaitSync(dpy, sync, flags) by sync);
    boolean("eglWaitSync", || {
        let display = Display::find(dpy)?;
        display.wait_for_fence(sync.into())?;
        display.require_current_context()?;
        require(flags == 0, EGL_BAD_PARAMETER, "flags must be 0")
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetSyncAttrib(
    dpy: EGLDisplay,
    sync: EGLSync,
    attribute: EGLint,
    value: *mut EGLAttrib,
) -> EGLBoolean {
    forward!(eglGetSyncAttrib(dpy, sync, attribute, value) by sync);
    boolean("eglGetSyncAttrib", || {
        let answer = Display::find(dpy)?.query_fence(sync.into(), attribute)?;
        // SAFETY: the program passes a place for the answer.
        unsafe { put(value, answer as EGLAttrib) }
    })
}
