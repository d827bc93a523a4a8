//! Surfaces that move to the side of their context.
//!
//! A native window can have only one surface, so a move destroys it on one side and makes it anew
//! on the other. Its handle, which is always Kerf's, stays; its contents do not.

use super::{Counterpart, configs, terminated};
use crate::egl::display::Display;
use crate::egl::handles;
use crate::egl::prelude::*;
use crate::egl::surface::BAD_SURFACE;
use crate::egl::surface_attributes::SurfaceKind;

/// What the handle table holds for a surface while it is on the system's side.
struct SystemSurface {
    handle: usize,
    config: usize,
    kind: SurfaceKind,
    attributes: Vec<(EGLint, EGLint)>,
}

/// The system's handle for a surface, if it is on that side.
pub(super) fn on_system(display: &Display, handle: Handle) -> Option<Handle> {
    handles::find::<SystemSurface>(display.handle, handle).map(|surface| surface.handle.into())
}

/// A surface starts on the side of its config.
pub fn create(
    display: &Display,
    config: Handle,
    kind: SurfaceKind,
    attributes: &Attributes,
) -> Result<Handle> {
    let handle = Handle::unique();
    let on_system = |counterpart: &Counterpart| {
        let config = configs::for_system(display, counterpart, config)?;
        create_on_system(display, counterpart, handle, config, kind, attributes)
    };
    if let Some(counterpart) = configs::owner(display, config) {
        on_system(counterpart)?;
    } else if let Err(error) =
        display.create_surface(handle, display.config(config)?, kind, attributes)
    {
        // The program may have given attributes that only its system context understands.
        on_system(display.counterpart.get().filter(|it| it.is_preferred()).ok_or(error)?)?;
    }
    Ok(handle)
}

fn create_on_system(
    display: &Display,
    counterpart: &Counterpart,
    handle: Handle,
    config: usize,
    kind: SurfaceKind,
    attributes: &Attributes,
) -> Result<()> {
    let (system, on) = (counterpart.system, counterpart.handle());
    let list = terminated(attributes.iter().copied());
    // SAFETY: the list ends, and the program vouches for its window or pixmap.
    let made = unsafe {
        match kind {
            SurfaceKind::Window(it) => system.egl.call.create_window(on, config, it, list.as_ptr()),
            SurfaceKind::Pixmap(it) => system.more.create_pixmap(on, config, it, list.as_ptr()),
            SurfaceKind::Pbuffer => system.egl.call.create_pbuffer(on, config, list.as_ptr()),
        }
    };
    system.check(made != 0)?;
    let surface = SystemSurface { handle: made, config, kind, attributes: attributes.into() };
    handles::insert_if_absent(display.handle, handle, surface);
    Ok(())
}

pub fn destroy(display: &Display, handle: Handle) -> Result<()> {
    match display.counterpart.get().zip(handles::remove::<SystemSurface>(display.handle, handle)) {
        Some((counterpart, surface)) => {
            let system = counterpart.system;
            system.check(system.egl.call.destroy_surface(counterpart.handle(), surface.handle) != 0)
        }
        None => display.destroy_surface(handle),
    }
}

/// Returns the system's handle. `config` is that of the context, if it has one.
pub(super) fn move_to_system(
    display: &Display,
    counterpart: &Counterpart,
    handle: Handle,
    config: Option<usize>,
) -> Result<Handle> {
    if handle == Handle::NONE {
        return Ok(handle);
    }
    if let Ok(surface) = display.surface(handle) {
        let why = "the surface is current on another thread";
        require(!surface.buffers.is_claimed(), EGL_BAD_ACCESS, why)?;
        let (own, kind, attributes) = (surface.config, surface.kind, surface.attributes.clone());
        let config =
            config.map_or_else(|| configs::for_system(display, counterpart, own.handle()), Ok)?;
        drop(surface);
        display.destroy_surface(handle)?;
        create_on_system(display, counterpart, handle, config, kind, &attributes)
            .inspect_err(|_| _ = display.create_surface(handle, own, kind, &attributes))?;
    }
    on_system(display, handle).ok_or(BAD_SURFACE)
}

/// Leaves any handle but that of a surface on the system's side for Kerf to judge.
pub(super) fn move_to_kerf(display: &Display, handle: Handle, context: Handle) -> Result<()> {
    let Some(counterpart) = display.counterpart.get() else { return Ok(()) };
    let Some(surface) = handles::find::<SystemSurface>(display.handle, handle) else {
        return Ok(());
    };
    let SystemSurface { config, kind, ref attributes, .. } = *surface;
    let own = display.config(Handle::of_config(display.query_context(context, EGL_CONFIG_ID)?))?;
    destroy(display, handle)?;
    display.create_surface(handle, own, kind, attributes).inspect_err(|_| {
        _ = create_on_system(display, counterpart, handle, config, kind, attributes)
    })
}
