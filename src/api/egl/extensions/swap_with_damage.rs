//! `EGL_KHR_swap_buffers_with_damage`.

use crate::api::egl::call::*;
use crate::api::egl::surface::eglSwapBuffers;
use crate::api::forward::{on_system, translate};
use crate::egl::fallback::System;
use crate::egl::*;
use crate::image::Rect;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglSwapBuffersWithDamageKHR(
    dpy: EGLDisplay,
    surface: EGLSurface,
    rects: *const EGLint,
    n_rects: EGLint,
) -> EGLBoolean {
    if let Some(([dpy, surface], system)) = translate(dpy, surface).zip(System::loaded()) {
        // The program may have seen the extension in Kerf's list.
        return match system.has_extension(dpy, "EGL_KHR_swap_buffers_with_damage") {
            true => on_system!(eglSwapBuffersWithDamageKHR(dpy, surface, rects, n_rects)),
            false => on_system!(eglSwapBuffers(dpy, surface)),
        };
    }
    boolean("eglSwapBuffersWithDamageKHR", || {
        let display = Display::find(dpy)?;
        let valid = n_rects == 0 || n_rects > 0 && !rects.is_null();
        require(valid, EGL_BAD_PARAMETER, "n_rects is negative, or rects is null")?;
        let rect = |index| {
            // SAFETY: the program passes four numbers for each rectangle.
            let [x, y, width, height] =
                unsafe { rects.cast::<[EGLint; 4]>().add(index).read_unaligned() };
            Rect { x, y, width, height }
        };
        display.swap_buffers(surface.into(), (0..n_rects as usize).map(rect).collect())
    })
}
