//! Under `kerf-run`, what is not OpenGL ES 1 goes to the system's GL.
//!
//! The program has Kerf as its `libEGL`, and the system's is loaded only when a call needs it, so
//! an ES 1 program does not pay for starting a driver. Until it makes a context, a program need not
//! say which API it wants. So the context alone decides who draws, and the rest follows it:
//!
//! - A display is Kerf's, and opens a [`Counterpart`] on the system when it first needs one. Only a
//!   display of a platform that Kerf lacks is the system's own.
//! - A config of either side stands for the closest one of the other ([`configs`]).
//! - A surface moves to the side whose context it is made current with ([`surfaces`]).
//! - Contexts, syncs and images keep the handles that their side gave them.
//! - GL calls go where the current context is, whichever library the program took them from:
//!   [`gl`] passes them from Kerf to the system, and [`glvnd`] from the system to Kerf.

pub mod configs;
pub mod contexts;
mod counterpart;
pub mod gl;
pub mod glvnd;
pub mod surfaces;

use std::ffi::c_void;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

pub(super) use counterpart::Counterpart;

use super::binding;
use super::display::Display;
use super::prelude::*;
use super::system::{SystemEgl, is_in_kerf};
use crate::backend::driver::function_tables;
use crate::options::{Fallback, Options};

function_tables! {
    /// What a driver backend does not need of the system's EGL.
    MoreFunctions {
        query_context = eglQueryContext(display: usize, context: usize, name: EGLint,
            value: &mut EGLint) -> EGLBoolean;
        release_thread = eglReleaseThread() -> EGLBoolean;

        #[unsafe] choose_config = eglChooseConfig(display: usize, attributes: *const EGLint,
            configs: *mut usize, room: EGLint, count: &mut EGLint) -> EGLBoolean;
        #[unsafe] create_pixmap = eglCreatePixmapSurface(display: usize, config: usize,
            pixmap: usize, attributes: *const EGLint) -> usize;
    }
}

/// The system's EGL.
pub struct System {
    egl: SystemEgl,
    more: MoreFunctions,
}

static SYSTEM: OnceLock<std::result::Result<System, String>> = OnceLock::new();

/// `KERF_FALLBACK`, as it was when first asked for.
pub fn mode() -> Option<Fallback> {
    static MODE: OnceLock<Option<Fallback>> = OnceLock::new();
    *MODE.get_or_init(|| {
        let mode = Options::from_environment().ok().and_then(|options| options.fallback);
        KNOWN_OFF.store(mode.is_none(), Ordering::Relaxed);
        mode
    })
}

static KNOWN_OFF: AtomicBool = AtomicBool::new(false);

/// A test that is cheap enough for every GL call. It is false until [`mode`] has been asked.
#[inline(always)]
pub fn is_known_off() -> bool {
    KNOWN_OFF.load(Ordering::Relaxed)
}

impl System {
    /// Fails with the cause, for [`announce`].
    pub fn load() -> std::result::Result<&'static Self, &'static str> {
        if mode() != Some(Fallback::System) {
            return Err(REFUSED);
        }
        // Not under the cell's lock, because a library's constructors may call EGL.
        let loaded = SYSTEM.get().unwrap_or_else(|| {
            let opened = Self::open();
            SYSTEM.get_or_init(|| opened)
        });
        loaded.as_ref().map_err(String::as_str)
    }

    fn open() -> std::result::Result<Self, String> {
        let options = Options::from_environment().map_err(|bad| bad.to_string())?;
        let egl = SystemEgl::load(options.driver.as_deref())?;
        // SAFETY: a libEGL's functions have the standard prototypes, and it stays loaded.
        let more = unsafe { MoreFunctions::load(&|name| egl.library.address(name), "") };
        Ok(Self { more: more.map_err(|name| format!("the system's libEGL lacks {name}"))?, egl })
    }

    /// `None` as long as no call has needed it, and so no handle can be the system's.
    pub fn loaded() -> Option<&'static Self> {
        SYSTEM.get()?.as_ref().ok()
    }

    pub fn function(&self, name: &str) -> Option<*const c_void> {
        let exported = name.starts_with("egl").then(|| self.egl.library.address(name));
        exported.and_then(unless_kerf).or_else(|| unless_kerf(self.egl.proc_address(name)))
    }

    pub fn take_error(&self) -> EGLint {
        self.egl.call.get_error()
    }

    fn check(&self, succeeded: bool) -> Result<()> {
        if succeeded {
            return Ok(());
        }
        Err(error(self.take_error().max(EGL_NOT_INITIALIZED), "the system's GL refuses"))
    }

    pub fn client_extensions(&self) -> String {
        self.egl.extensions(0)
    }

    pub fn has_extension(&self, display: EGLDisplay, extension: &str) -> bool {
        self.egl.has_extension(display.addr(), extension)
    }
}

/// A library that is not linked with `-Bsymbolic` may give Kerf's function for its own.
fn unless_kerf(function: *const c_void) -> Option<*const c_void> {
    (!function.is_null() && !is_in_kerf(function)).then_some(function)
}

pub const REFUSED: &str = "kerf-run --exclusive refuses that";

/// Tells the user, once in a process, that the program wants something other than Kerf, and
/// whether it gets it.
pub fn announce(request: &str, outcome: std::result::Result<(), &str>) {
    static ANNOUNCED: AtomicBool = AtomicBool::new(false);
    if mode().is_none() || ANNOUNCED.swap(true, Ordering::Relaxed) {
        return;
    }
    let outcome = match outcome {
        Ok(()) => "so the system's GL draws that, not Kerf".into(),
        Err(cause) => format!("which Kerf does not have, and {cause}"),
    };
    crate::fault::log(format_args!(
        "the program asks for {request}, {outcome}. For Kerf, ask EGL for OpenGL ES 1 (in SDL, set \
         SDL_GL_CONTEXT_PROFILE_MASK to SDL_GL_CONTEXT_PROFILE_ES and the major version to 1)"
    ));
}

/// Whether a handle is one that the system gave out.
pub fn is_system(handle: impl Into<Handle>) -> bool {
    let handle = handle.into();
    System::loaded().is_some() && handle != Handle::NONE && !handle.is_from_kerf()
}

/// The system's handles for a display and one of its objects, if the call is the system's to answer.
///
/// Without an object, that depends on the current context. With none current either, it depends
/// on which side the program last asked for a config or a context.
pub fn translate(display: Handle, object: Handle) -> Option<[Handle; 2]> {
    System::loaded()?;
    if is_system(display) {
        return Some([display, object]);
    }
    let display = Display::find(display).ok()?;
    let counterpart = display.counterpart.get()?;
    let object = if object == Handle::NONE {
        let preferred = binding::handles().context == Handle::NONE && counterpart.is_preferred();
        (contexts::system_is_current() || preferred).then_some(object)
    } else if is_system(object) {
        Some(object)
    } else {
        surfaces::on_system(&display, object)
    };
    Some([counterpart.handle().into(), object?])
}

/// As [`translate`], for the first two arguments of a function that only the system has. Any other
/// value, Kerf's objects included, is left for the system to judge.
pub fn translate_arguments(display: Handle, object: Handle) -> [Handle; 2] {
    let translated = Display::find(display).ok().and_then(|display| {
        let counterpart = display.open_counterpart().ok()?.handle().into();
        Some([counterpart, surfaces::on_system(&display, object).unwrap_or(object)])
    });
    translated.unwrap_or([display, object])
}

/// An attribute list as EGL takes it.
fn terminated(attributes: impl IntoIterator<Item = (EGLint, EGLint)>) -> Vec<EGLint> {
    attributes.into_iter().flat_map(<[_; 2]>::from).chain([EGL_NONE]).collect()
}
