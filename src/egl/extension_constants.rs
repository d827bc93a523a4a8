//! The types and constants that EGL extensions add.

#![forbid(unsafe_code)]

use std::ffi::c_void;

use super::EGLint;

// EGL_EXT_buffer_age
pub const EGL_BUFFER_AGE_EXT: EGLint = 0x313D;

// EGL_KHR_create_context
pub const EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR: EGLint = 0x0001;
pub const EGL_CONTEXT_FLAGS_KHR: EGLint = 0x30FC;

// EGL_KHR_fence_sync
pub type EGLSyncKHR = *mut c_void;
pub type EGLTimeKHR = u64;

// EGL_KHR_platform_wayland
pub const EGL_PLATFORM_WAYLAND_KHR: EGLint = 0x31D8;

// EGL_KHR_image_base
pub type EGLImageKHR = *mut c_void;

// EGL_KHR_platform_x11
pub const EGL_PLATFORM_X11_KHR: EGLint = 0x31D5;
pub const EGL_PLATFORM_X11_SCREEN_KHR: EGLint = 0x31D6;

// EGL_MESA_platform_surfaceless
pub const EGL_PLATFORM_SURFACELESS_MESA: EGLint = 0x31DD;
