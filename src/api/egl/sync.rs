//! Waits and fences.

use super::call::*;
use crate::egl::*;

/// Asking for the windows' sizes also waits for the X server.
fn wait() -> Result<()> {
    binding::finish();
    binding::update_pixmap();
    binding::update_window_sizes().map_err(|error| Error { code: EGL_BAD_CURRENT_SURFACE, ..error })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitClient() -> EGLBoolean {
    boolean("eglWaitClient", wait)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitGL() -> EGLBoolean {
    boolean("eglWaitGL", wait)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitNative(engine: EGLint) -> EGLBoolean {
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
    handle("eglCreateSync", || {
        let display = Display::find(dpy)?;
        require(kind as EGLint == EGL_SYNC_FENCE, EGL_BAD_PARAMETER, "only fences are supported")?;
        // SAFETY: the program passes an attribute list.
        display.create_fence(&unsafe { attributes(attrib_list) }?)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySync(dpy: EGLDisplay, sync: EGLSync) -> EGLBoolean {
    boolean("eglDestroySync", || Display::find(dpy)?.destroy_fence(sync.into()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSync(
    dpy: EGLDisplay,
    sync: EGLSync,
    _flags: EGLint,
    _timeout: EGLTime,
) -> EGLint {
    call("eglClientWaitSync", || Display::find(dpy)?.wait_for_fence(sync.into()))
        .map_or(EGL_FALSE, |()| EGL_CONDITION_SATISFIED)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSync(dpy: EGLDisplay, sync: EGLSync, flags: EGLint) -> EGLBoolean {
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
    boolean("eglGetSyncAttrib", || {
        let answer = Display::find(dpy)?.query_fence(sync.into(), attribute)?;
        // SAFETY: the program passes a place for the answer.
        unsafe { put(value, answer as EGLAttrib) }
    })
}
