//! `EGL_KHR_fence_sync`.

use crate::api::egl::call::*;
use crate::api::egl::sync::{eglClientWaitSync, eglDestroySync};
use crate::api::forward::forward;
use crate::egl::*;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateSyncKHR(
    dpy: EGLDisplay,
    kind: EGLenum,
    attrib_list: *const EGLint,
) -> EGLSyncKHR {
    forward!(eglCreateSyncKHR(dpy, kind, attrib_list) by current);
    handle("eglCreateSyncKHR", || {
        // The extension gives other errors for these two than EGL 1.5 does.
        let display =
            Display::find(dpy).map_err(|error| Error { code: EGL_BAD_DISPLAY, ..error })?;
        require(kind as EGLint == EGL_SYNC_FENCE, EGL_BAD_ATTRIBUTE, "only fences are supported")?;
        // SAFETY: the program passes an attribute list.
        display.create_fence(&unsafe { attributes(attrib_list) }?)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySyncKHR(dpy: EGLDisplay, sync: EGLSyncKHR) -> EGLBoolean {
    forward!(eglDestroySyncKHR(dpy, sync) by sync);
    eglDestroySync(dpy, sync)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSyncKHR(
    dpy: EGLDisplay,
    sync: EGLSyncKHR,
    flags: EGLint,
    timeout: EGLTimeKHR,
) -> EGLint {
    forward!(eglClientWaitSyncKHR(dpy, sync, flags, timeout) by sync);
    eglClientWaitSync(dpy, sync, flags, timeout)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetSyncAttribKHR(
    dpy: EGLDisplay,
    sync: EGLSyncKHR,
    attribute: EGLint,
    value: *mut EGLint,
) -> EGLBoolean {
    forward!(eglGetSyncAttribKHR(dpy, sync, attribute, value) by sync);
    boolean("eglGetSyncAttribKHR", || {
        let answer = Display::find(dpy)?.query_fence(sync.into(), attribute)?;
        // SAFETY: the program passes a place for the answer.
        unsafe { put(value, answer) }
    })
}
