//! EGLImages.

use super::call::*;
use crate::api::forward::forward;
use crate::egl::*;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglCreateImage(
    dpy: EGLDisplay,
    ctx: EGLContext,
    target: EGLenum,
    buffer: EGLClientBuffer,
    attrib_list: *const EGLAttrib,
) -> EGLImage {
    forward!(eglCreateImage(dpy, ctx, target, buffer, attrib_list) by ctx);
    handle("eglCreateImage", || {
        let display = Display::find(dpy)?;
        // SAFETY: the program passes an attribute list.
        let attributes = unsafe { attributes(attrib_list) }
            .map_err(|error| Error { code: EGL_BAD_PARAMETER, ..error })?;
        display.create_image(ctx.into(), target as EGLint, buffer.addr(), &attributes)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImage(dpy: EGLDisplay, image: EGLImage) -> EGLBoolean {
    forward!(eglDestroyImage(dpy, image) by image);
    boolean("eglDestroyImage", || Display::find(dpy)?.destroy_image(image.into()))
}
