//! EGLImages for the fuzzed contexts to make siblings of.

use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

use crate::gl::*;

const EGL_PLATFORM_SURFACELESS_MESA: u32 = 0x31DD;
const EGL_GL_TEXTURE_2D: u32 = 0x30B1;
const EGL_GL_RENDERBUFFER: u32 = 0x30B9;

type Handle = *mut c_void;

unsafe extern "C" {
    fn eglGetPlatformDisplay(platform: u32, native: Handle, attributes: *const isize) -> Handle;
    fn eglInitialize(display: Handle, major: *mut i32, minor: *mut i32) -> u32;
    fn eglGetConfigs(display: Handle, configs: *mut Handle, room: i32, count: *mut i32) -> u32;
    fn eglCreateContext(display: Handle, config: Handle, share: Handle, _: *const i32) -> Handle;
    fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32;
    fn eglCreateImage(_: Handle, _: Handle, target: u32, name: usize, _: *const isize) -> usize;
}

/// Images of RGBA, RGB, luminance and depth. Their first use must be while no context is current.
pub static IMAGES: LazyLock<[usize; 4]> = LazyLock::new(|| {
    let none = null_mut();
    // SAFETY: the functions are those of `egl.h` and `gl.h`, and each pointer is null or one value.
    unsafe {
        let display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, none, null());
        let (mut config, mut count) = (none, 0);
        eglInitialize(display, null_mut(), null_mut());
        eglGetConfigs(display, &mut config, 1, &mut count);
        let context = eglCreateContext(display, config, none, null());
        eglMakeCurrent(display, none, none, context);
        let textures = [(1, GL_RGBA, 4), (2, GL_RGB, 7), (3, GL_LUMINANCE, 1)];
        let [rgba, rgb, luminance] = textures.map(|(name, format, side)| {
            let (target, kind) = (GL_TEXTURE_2D, GL_UNSIGNED_BYTE);
            glBindTexture(target, name);
            glTexImage2D(target, 0, format as i32, side, side, 0, format, kind, null());
            eglCreateImage(display, context, EGL_GL_TEXTURE_2D, name as usize, null())
        });
        glBindRenderbufferOES(GL_RENDERBUFFER_OES, 1);
        glRenderbufferStorageOES(GL_RENDERBUFFER_OES, GL_DEPTH_COMPONENT16_OES, 4, 4);
        let depth = eglCreateImage(display, context, EGL_GL_RENDERBUFFER, 1, null());
        eglMakeCurrent(display, none, none, none);
        let images = [rgba, rgb, luminance, depth];
        assert!(!images.contains(&0));
        images
    }
});
