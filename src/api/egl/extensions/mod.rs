//! The entry points of `eglext.h`.

pub mod fence_sync;
pub mod image_base;
pub mod platform_base;
pub mod swap_with_damage;
