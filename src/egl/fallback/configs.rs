//! The configs of both sides as one list, in which every config serves every API.
//!
//! Many ES 2 programs leave out `EGL_RENDERABLE_TYPE`, which then means ES 1, and toolkits go
//! through all configs themselves. Either may make a context with a config of the other side.

use super::{Counterpart, System, announce, contexts, terminated};
use crate::egl::config::Config;
use crate::egl::display::Display;
use crate::egl::prelude::*;

/// Added to the system's values of `EGL_CONFIG_ID`, to keep them apart from Kerf's.
const ID_OFFSET: EGLint = 0x1_0000;
/// The attributes that are masks of APIs.
const API_MASKS: [EGLint; 2] = [EGL_RENDERABLE_TYPE, EGL_CONFORMANT];

/// The id under which the program knows a config of the system. 0 stands for no config.
pub fn id_for_program(id: EGLint) -> EGLint {
    if id == 0 { 0 } else { id.saturating_add(ID_OFFSET) }
}

/// Kerf's configs, and the system's too once its display is open.
pub fn all(display: &Display) -> Vec<Handle> {
    let system = display.counterpart.get().into_iter().flat_map(|it| &it.configs);
    display.configs().iter().map(Config::handle).chain(system.map(|&it| it.into())).collect()
}

pub fn choose(display: &Display, attributes: &Attributes) -> Result<Vec<Handle>> {
    let own = display.choose_configs(attributes);
    let own = own.map(|configs| configs.iter().map(Config::handle).collect::<Vec<_>>());
    let wanted = |name| last_value(attributes, name).filter(|&it| it != EGL_DONT_CARE).unwrap_or(0);
    let apis = wanted(EGL_RENDERABLE_TYPE) | wanted(EGL_CONFORMANT);
    let other_apis = apis & !EGL_OPENGL_ES_BIT;
    let is_for_system = match wanted(EGL_CONFIG_ID) {
        0 => other_apis != 0 || apis == 0 && !own.as_ref().is_ok_and(|own| !own.is_empty()),
        id => id > ID_OFFSET,
    };
    let counterpart = is_for_system.then(|| display.open_counterpart());
    display.prefer_system(is_for_system);
    match counterpart {
        Some(Ok(counterpart)) => counterpart.choose(attributes),
        Some(Err(cause)) if other_apis != 0 => {
            let is_desktop = other_apis & EGL_OPENGL_BIT != 0;
            announce(if is_desktop { contexts::DESKTOP } else { contexts::LATER_ES }, Err(cause));
            own
        }
        _ => own,
    }
}

pub(super) fn last_value(attributes: &Attributes, name: EGLint) -> Option<EGLint> {
    attributes.iter().rfind(|pair| pair.0 == name).map(|pair| pair.1)
}

pub fn attribute(display: &Display, handle: Handle, name: EGLint) -> Result<EGLint> {
    if let Some(counterpart) = owner(display, handle) {
        let value = counterpart.config_attribute(handle.address(), name)?;
        return Ok(match name {
            EGL_CONFIG_ID => id_for_program(value),
            _ if API_MASKS.contains(&name) => value | EGL_OPENGL_ES_BIT,
            _ => value,
        });
    }
    let config = display.config(handle)?;
    let value = config.get(name)?;
    if !API_MASKS.contains(&name) {
        return Ok(value);
    }
    let other_apis = match display.counterpart.get() {
        Some(it) => it.closest(&config).and_then(|closest| it.config_attribute(closest, name).ok()),
        None => System::load().ok().map(System::likely_apis),
    };
    Ok(value | other_apis.unwrap_or(0))
}

/// The counterpart, if the config is one of its own.
pub(super) fn owner(display: &Display, handle: Handle) -> Option<&Counterpart> {
    display.counterpart.get().filter(|it| it.configs.contains(&handle.address()))
}

/// The config of Kerf's that a handle of either side stands for.
pub fn for_kerf(display: &Display, handle: Handle) -> Result<Config> {
    let closest = owner(display, handle).and_then(|counterpart| {
        let wanted = Shape::of(|name| counterpart.config_attribute(handle.address(), name));
        let distance = |config: &&Config| Shape::of(|name| config.get(name)).distance(&wanted);
        display.configs().iter().min_by_key(distance).copied()
    });
    closest.map_or_else(|| display.config(handle), Ok)
}

/// The config of the system's that a handle of either side stands for.
pub(super) fn for_system(display: &Display, system: &Counterpart, handle: Handle) -> Result<usize> {
    if owner(display, handle).is_some() {
        return Ok(handle.address());
    }
    let closest = system.closest(&display.config(handle)?);
    closest.ok_or(error(EGL_BAD_CONFIG, "the system's GL has no config"))
}

impl System {
    /// The APIs that can be told without initialising a display, which would start the driver.
    pub fn likely_apis(&self) -> EGLint {
        let call = &self.egl.call;
        // SAFETY: 0 is the default display. libglvnd has none if no driver is installed.
        if unsafe { call.get_display(0) } == 0 {
            return 0;
        }
        let desktop = if call.bind_api(EGL_OPENGL_API) != 0 { EGL_OPENGL_BIT } else { 0 };
        call.bind_api(contexts::bound_api());
        desktop | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT
    }
}

impl Counterpart {
    fn choose(&self, attributes: &Attributes) -> Result<Vec<Handle>> {
        let list = terminated(attributes.iter().map(|&(name, value)| match (name, value) {
            (_, EGL_DONT_CARE) => (name, value),
            (EGL_CONFIG_ID, _) => (name, value.saturating_sub(ID_OFFSET)),
            // Kerf brings ES 1, which the system need not have.
            _ if API_MASKS.contains(&name) => (name, value & !EGL_OPENGL_ES_BIT),
            _ => (name, value),
        }));
        let (mut chosen, mut count) = (vec![0; self.configs.len()], 0);
        let (into, room) = (chosen.as_mut_ptr(), chosen.len() as EGLint);
        // SAFETY: the list ends, and there is that much room.
        let succeeded = unsafe {
            self.system.more.choose_config(self.handle(), list.as_ptr(), into, room, &mut count)
        };
        self.system.check(succeeded != 0)?;
        Ok(chosen.into_iter().take(count.max(0) as usize).map(Handle::from).collect())
    }

    /// It does not depend on the API, so that a context and a surface get the same one.
    pub(super) fn closest(&self, config: &Config) -> Option<usize> {
        let wanted = Shape::of(|name| config.get(name));
        self.configs.iter().copied().min_by_key(|&candidate| {
            let get = |name| self.config_attribute(candidate, name);
            let apis = get(EGL_RENDERABLE_TYPE).unwrap_or(0);
            (apis & (EGL_OPENGL_ES2_BIT | EGL_OPENGL_BIT) == 0, Shape::of(get).distance(&wanted))
        })
    }
}

/// What makes two configs alike.
struct Shape {
    surface_types: EGLint,
    sizes: [EGLint; 7],
    visual: EGLint,
}

impl Shape {
    fn of(get: impl Fn(EGLint) -> Result<EGLint>) -> Self {
        let get = |name| get(name).unwrap_or(0);
        let sizes = [
            EGL_RED_SIZE,
            EGL_GREEN_SIZE,
            EGL_BLUE_SIZE,
            EGL_ALPHA_SIZE,
            EGL_DEPTH_SIZE,
            EGL_STENCIL_SIZE,
            EGL_SAMPLES,
        ];
        Self {
            surface_types: get(EGL_SURFACE_TYPE) & (EGL_WINDOW_BIT | EGL_PBUFFER_BIT),
            sizes: sizes.map(get),
            visual: get(EGL_NATIVE_VISUAL_ID),
        }
    }

    /// Lacking something is worse than having too much.
    fn distance(&self, wanted: &Self) -> impl Ord + use<> {
        let excess = |more: &Self, less: &Self| -> EGLint {
            more.sizes.iter().zip(less.sizes).map(|(more, less)| (more - less).max(0)).sum()
        };
        let lacking_surfaces = (wanted.surface_types & !self.surface_types).count_ones();
        (lacking_surfaces, excess(wanted, self), excess(self, wanted), self.visual != wanted.visual)
    }
}
