//! Posting the colour buffer (EGL 1.5, section 3.10).

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::binding;
use super::config::MAX_SWAP_INTERVAL;
use super::device::Swap;
use super::display::Display;
use super::prelude::*;
use super::surface::Surface;
use super::surface_attributes::SurfaceKind;
use crate::image::Rect;
use crate::state;

impl Display {
    fn current_draw_surface(&self, handle: Handle) -> Result<Arc<Surface>> {
        let surface = self.surface(handle)?;
        let current = binding::handles().draw == handle;
        require(current, EGL_BAD_SURFACE, "the surface is not this thread's draw surface")?;
        Ok(surface)
    }

    /// `damage` is what has changed since the last frame; empty means everything.
    pub fn swap_buffers(&self, handle: Handle, damage: Vec<Rect>) -> Result<()> {
        let surface = self.current_draw_surface(handle)?;
        let preserve = surface.settings.lock().swap_behavior == EGL_BUFFER_PRESERVED;
        if let Some(interval) = self.options.swap_interval {
            binding::with_draw_buffers(|buffers| buffers.set_swap_interval(interval));
        }
        binding::swap_buffers(
            Swap { damage, preserve },
            matches!(surface.kind, SurfaceKind::Window(_)),
        )?;
        state::current::with(state::Context::record_swap);
        Ok(())
    }

    /// `EGL_BUFFER_AGE_EXT`.
    pub fn buffer_age(&self, handle: Handle) -> Result<EGLint> {
        self.current_draw_surface(handle)?;
        // A resize makes the age 0. A window that is gone is reported by the next swap.
        _ = binding::update_window_sizes();
        Ok(binding::with_draw_buffers(|buffers| buffers.age()).unwrap_or(0) as EGLint)
    }

    pub fn copy_buffers(&self, handle: Handle, pixmap: usize) -> Result<()> {
        let surface = self.current_draw_surface(handle)?;
        binding::finish();
        self.device.copy_to_pixmap(&surface.buffers.drawable(), pixmap)
    }

    pub fn set_swap_interval(&self, interval: EGLint) -> Result<()> {
        let current = binding::handles().display == self.handle;
        require(current, EGL_BAD_CONTEXT, "no context of this display is current")?;
        let interval = interval.clamp(0, MAX_SWAP_INTERVAL) as u32;
        binding::with_draw_buffers(|buffers| buffers.set_swap_interval(interval))
            .ok_or(error(EGL_BAD_SURFACE, "the current context has no surface"))
    }
}
