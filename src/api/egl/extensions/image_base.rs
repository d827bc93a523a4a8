//! `EGL_KHR_image_base`.

use crate::api::egl::call::*;
use crate::api::egl::image::eglDestroyImage;
use crate::api::forward::forward;
use crate::egl::*;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateImageKHR(
    dpy: EGLDisplay,
    ctx: EGLContext,
    target: EGLenum,
    buffer: EGLClientBuffer,
    attrib_list: *const EGLint,
) -> EGLImageKHR {
    forward!(eglCreateImageKHR(dpy, ctx, target, buffer, attrib_list) by ctx);
    handle("eglCreateImageKHR", || {
        let display = Display::find(dpy)?;
        // SAFETY: the program passes an attribute list.
        let attributes = unsafe { attributes(attrib_list) }?;
        display.create_image(ctx.into(), target as EGLint, buffer.addr(), &attributes)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImageKHR(dpy: EGLDisplay, image: EGLImageKHR) -> EGLBoolean {
    forward!(eglDestroyImageKHR(dpy, image) by image);
    eglDestroyImage(dpy, image)
}
