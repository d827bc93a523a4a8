//! Which side makes a context, and which side's is current.

use std::cell::Cell;

use super::{System, announce, configs, is_system, surfaces, terminated};
use crate::egl::binding::{self, CurrentHandles};
use crate::egl::display::Display;
use crate::egl::prelude::*;

pub(super) const DESKTOP: &str = "desktop OpenGL";
pub(super) const LATER_ES: &str = "OpenGL ES 2 or 3";

/// A context of the system that is current.
#[derive(Clone, Copy)]
struct SystemBinding {
    /// As the program knows them.
    handles: CurrentHandles,
    /// The system's handle, which outlives `eglTerminate`.
    display: usize,
}

thread_local! {
    static API: Cell<EGLint> = const { Cell::new(EGL_OPENGL_ES_API) };
    static CURRENT: Cell<Option<SystemBinding>> = const { Cell::new(None) };
}

pub fn bound_api() -> EGLint {
    API.get()
}

pub fn bind_api(api: EGLint) -> Result<()> {
    let bind = |system: &System| system.egl.call.bind_api(api) != 0;
    let bound = match api {
        EGL_OPENGL_ES_API => System::loaded().is_none_or(bind),
        EGL_OPENGL_API => System::load()
            .and_then(|system| bind(system).then_some(()).ok_or("the system's GL has none either"))
            .inspect_err(|cause| announce(DESKTOP, Err(cause)))
            .is_ok(),
        _ => false,
    };
    require(bound || api == EGL_OPENGL_ES_API, EGL_BAD_PARAMETER, "Kerf has only OpenGL ES")?;
    API.set(api);
    Ok(())
}

pub fn create(
    display: &Display,
    config: Handle,
    share: Handle,
    attributes: &Attributes,
) -> Result<Handle> {
    let on_kerf = || display.create_context(configs::for_kerf(display, config)?, share, attributes);
    let request = match (API.get(), configs::last_value(attributes, EGL_CONTEXT_MAJOR_VERSION)) {
        (EGL_OPENGL_API, _) => DESKTOP,
        (_, Some(2 | 3)) => LATER_ES,
        _ => return on_kerf().inspect(|_| display.prefer_system(false)),
    };
    let counterpart = match display.open_counterpart() {
        Ok(counterpart) => counterpart,
        Err(cause) => {
            announce(request, Err(cause));
            require(request != DESKTOP, EGL_BAD_MATCH, "no config has desktop OpenGL")?;
            return on_kerf();
        }
    };
    require(!share.is_from_kerf(), EGL_BAD_CONTEXT, "share_context is for OpenGL ES 1")?;
    let config = match config {
        Handle::NONE => 0,
        _ => configs::for_system(display, counterpart, config)?,
    };
    let (call, list) = (&counterpart.system.egl.call, terminated(attributes.iter().copied()));
    // A driver backend may have bound another.
    call.bind_api(API.get());
    // SAFETY: the list ends.
    let context = unsafe {
        call.create_context(counterpart.handle(), config, share.address(), list.as_ptr())
    };
    counterpart.system.check(context != 0)?;
    display.prefer_system(true);
    announce(request, Ok(()));
    Ok(context.into())
}

pub fn system_is_current() -> bool {
    CURRENT.get().is_some()
}

/// What is current, on either side.
pub fn handles() -> CurrentHandles {
    CURRENT.get().map_or_else(binding::handles, |current| current.handles)
}

/// One side must let go before the other can take over, so a failure has to go back.
pub fn make_current(wanted: CurrentHandles) -> Result<()> {
    let previous = handles();
    switch_to(wanted).inspect_err(|_| {
        if handles() != previous {
            _ = switch_to(previous);
        }
    })
}

fn switch_to(wanted: CurrentHandles) -> Result<()> {
    let CurrentHandles { display, context, draw, read } = wanted;
    if [context, draw, read] == [Handle::NONE; 3] {
        if !is_system(display) {
            Display::check(display)?;
        }
        release_system();
        binding::release();
        return Ok(());
    }
    if let Some(system) = System::loaded().filter(|_| is_system(display)) {
        binding::release();
        return bind_system(system, wanted, display.address(), [draw, read]);
    }

    let display = Display::find(display)?;
    match display.counterpart.get().filter(|_| is_system(context)) {
        Some(counterpart) => {
            let config = counterpart.config_of_context(context)?;
            binding::release();
            let draw = surfaces::move_to_system(&display, counterpart, draw, config)?;
            let read = surfaces::move_to_system(&display, counterpart, read, config)?;
            bind_system(counterpart.system, wanted, counterpart.handle(), [draw, read])
        }
        None => {
            release_system();
            surfaces::move_to_kerf(&display, draw, context)?;
            surfaces::move_to_kerf(&display, read, context)?;
            display.make_current(draw, read, context)
        }
    }
}

fn bind_system(
    system: &System,
    handles: CurrentHandles,
    display: usize,
    surfaces: [Handle; 2],
) -> Result<()> {
    let [draw, read] = surfaces.map(Handle::address);
    system
        .check(system.egl.call.make_current(display, draw, read, handles.context.address()) != 0)?;
    CURRENT.set(Some(SystemBinding { handles, display }));
    Ok(())
}

fn release_system() {
    if let Some((system, current)) = System::loaded().zip(CURRENT.take()) {
        system.egl.call.make_current(current.display, 0, 0, 0);
    }
}

pub fn release_thread() {
    binding::release();
    CURRENT.set(None);
    API.set(EGL_OPENGL_ES_API);
    if let Some(system) = System::loaded() {
        system.more.release_thread();
    }
}

impl super::Counterpart {
    /// `None` if the context was made without one.
    fn config_of_context(&self, context: Handle) -> Result<Option<usize>> {
        let mut id = 0;
        let more = &self.system.more;
        let known = more.query_context(self.handle(), context.address(), EGL_CONFIG_ID, &mut id);
        self.system.check(known != 0)?;
        Ok(self
            .configs
            .iter()
            .copied()
            .find(|&it| self.config_attribute(it, EGL_CONFIG_ID) == Ok(id)))
    }
}
