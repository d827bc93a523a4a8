//! The entry points of `kerf.h`. Their comments become that header's.

use std::ffi::{CStr, CString, OsStr, OsString, c_char, c_void};
use std::os::unix::ffi::OsStrExt;

use super::egl::call::{attempt, put};
use crate::backend::driver;
use crate::egl::{self, Handle, attached, binding, error, memory, require};
use crate::extensible::{Extensible, Foreign, extensible};
use crate::image::{CanvasFormat, PixelFormat, Size};
use crate::options::{BadValue, Options};
use crate::state;

/// KERF_OK, or why a call failed. A call that fails changes nothing; KERF_LOG=errors explains it.
pub type KerfStatus = i32;
pub const KERF_OK: KerfStatus = 0;
/// A pointer is null, or a size, stride or format is not allowed.
pub const KERF_BAD_ARGUMENT: KerfStatus = 1;
/// The context does not exist, or the call needs a current one and there is none.
pub const KERF_BAD_CONTEXT: KerfStatus = 2;
/// An option or a KERF_ variable cannot be followed. One line on standard error says which.
pub const KERF_BAD_OPTION: KerfStatus = 3;
/// The context is current on another thread.
pub const KERF_BUSY: KerfStatus = 4;
pub const KERF_OUT_OF_MEMORY: KerfStatus = 5;

/// Four bytes: red, green, blue, alpha.
pub const KERF_RGBA8: u32 = 0;
/// Four bytes: blue, green, red, alpha.
pub const KERF_BGRA8: u32 = 1;
/// A 16-bit word with red in its high bits.
pub const KERF_RGB565: u32 = 2;

/// An OpenGL ES 1.1 context that draws into the program's memory, or through the host's context.
pub struct KerfContext;

/// Each field takes the values of the KERF_ variable of its name. NULL or 0 leaves the choice to
/// that variable, and "" to Kerf.
#[repr(C)]
pub struct KerfOptions {
    /// sizeof(KerfOptions)
    pub size: usize,
    pub backend: *const c_char,
    pub driver: *const c_char,
    pub clip: *const c_char,
    pub simd: *const c_char,
    pub log: *const c_char,
    pub threads: usize,
    /// 1 for the lenient mode.
    pub lenient: usize,
}

/// An image to draw into. Kerf keeps the depth and stencil buffers that go with it.
#[repr(C)]
pub struct KerfTarget {
    /// sizeof(KerfTarget)
    pub size: usize,
    /// The top left pixel, aligned to a pixel's size.
    pub pixels: *mut c_void,
    /// Bytes from a row to the one below it: 0 for rows without padding, negative for bottom up.
    pub stride: isize,
    /// 1 to 8192.
    pub width: u32,
    /// 1 to 8192.
    pub height: u32,
    /// KERF_RGBA8, KERF_BGRA8 or KERF_RGB565.
    pub format: u32,
    /// 0, 16, 24 or 32.
    pub depth_bits: u16,
    /// 0 or 8.
    pub stencil_bits: u16,
    /// 0, or 4 for multisampling. Kerf keeps the samples, and `pixels` gets their mean. A plug-in
    /// may have other counts, or none, and need not have 32 `depth_bits`.
    pub samples: usize,
}

/// What became of the geometry, since the context was made. Contexts that share count together.
#[repr(C)]
pub struct KerfCounters {
    /// sizeof(KerfCounters)
    pub size: usize,
    pub draws: u64,
    /// Draws whose bounds lay inside every plane.
    pub draws_accepted: u64,
    /// Draws whose bounds showed that nothing of them is seen.
    pub draws_rejected: u64,
    pub primitives_passed: u64,
    pub primitives_cut: u64,
    pub primitives_dropped: u64,
    /// Vertices that were taken to eye space.
    pub eye_space_vertices: u64,
}

#[inline(always)]
fn status(name: &str, body: impl FnOnce() -> egl::Result<()>) -> KerfStatus {
    attempt(name, body).map_or_else(
        |error| match error.code {
            egl::EGL_BAD_CONTEXT => KERF_BAD_CONTEXT,
            egl::EGL_NOT_INITIALIZED => KERF_BAD_OPTION,
            egl::EGL_BAD_ACCESS => KERF_BUSY,
            egl::EGL_BAD_ALLOC => KERF_OUT_OF_MEMORY,
            _ => KERF_BAD_ARGUMENT,
        },
        |()| KERF_OK,
    )
}

fn check(condition: bool, why: &'static str) -> egl::Result<()> {
    require(condition, egl::EGL_BAD_PARAMETER, why)
}

extensible!(unsafe KerfOptions, released up to threads);
extensible!(unsafe KerfTarget, released up to stencil_bits, samples);
extensible!(unsafe KerfCounters, released up to eye_space_vertices);

/// Checks the `size` that a struct starts with. A program built for a later version of the header
/// has more fields, which must be zero.
///
/// # Safety
/// As for [`Foreign::new`].
unsafe fn checked<T: Extensible>(value: *const T) -> egl::Result<Foreign<T>> {
    // SAFETY: as the caller promises.
    let value = unsafe { Foreign::new(value) }.map_err(|why| error(egl::EGL_BAD_PARAMETER, why))?;
    check(!value.sets_unknown_fields(), "a field is set that this Kerf does not know")?;
    Ok(value)
}

impl KerfOptions {
    /// # Safety
    /// Each string is null or a C string.
    unsafe fn get(&self, variable: &str) -> Option<OsString> {
        let text = match variable {
            "KERF_BACKEND" => self.backend,
            "KERF_DRIVER" => self.driver,
            "KERF_CLIP" => self.clip,
            "KERF_SIMD" => self.simd,
            "KERF_LOG" => self.log,
            "KERF_LENIENT" if self.lenient > 0 => return Some(self.lenient.to_string().into()),
            "KERF_THREADS" if self.threads > 0 => return Some(self.threads.to_string().into()),
            _ => return None,
        };
        // SAFETY: as the caller promises.
        let text = (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })?;
        Some(OsStr::from_bytes(text.to_bytes()).into())
    }
}

/// What reads the options, with the variables for those that are not given.
///
/// # Safety
/// `options` is null, or points to options that hold C strings and outlive the result.
unsafe fn options_parser(
    options: *const KerfOptions,
) -> egl::Result<impl FnOnce() -> Result<Options, BadValue>> {
    // SAFETY: as the caller promises.
    let options = (!options.is_null()).then(|| unsafe { checked(options) }).transpose()?;
    let options = options.map(|options| options.read());
    // SAFETY: as the caller promises.
    let given = move |name: &str| options.as_ref().and_then(|options| unsafe { options.get(name) });
    Ok(move || Options::parse(|name| given(name).or_else(|| std::env::var_os(name))))
}

impl KerfTarget {
    fn canvas_format(&self) -> egl::Result<CanvasFormat> {
        let color = match self.format {
            KERF_RGBA8 => PixelFormat::Rgba8,
            KERF_BGRA8 => PixelFormat::Bgra8,
            KERF_RGB565 => PixelFormat::Rgb565,
            _ => return Err(error(egl::EGL_BAD_PARAMETER, "format is not one of kerf.h's")),
        };
        check(matches!(self.depth_bits, 0 | 16 | 24 | 32), "depth_bits must be 0, 16, 24 or 32")?;
        check(matches!(self.stencil_bits, 0 | 8), "stencil_bits must be 0 or 8")?;
        let (depth_bits, stencil_bits) = (self.depth_bits as u8, self.stencil_bits as u8);
        let samples = self.samples.try_into().unwrap_or(u8::MAX);
        Ok(CanvasFormat { color, depth_bits, stencil_bits, samples })
    }
}

/// Makes a context. `options` may be NULL. If `share` is not NULL, the new context shares its
/// textures and buffers, and has its options; then `options` must be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfCreateContext(
    options: *const KerfOptions,
    share: *mut KerfContext,
    context: *mut *mut KerfContext,
) -> KerfStatus {
    status("kerfCreateContext", || {
        check(!context.is_null(), "context is null")?;
        check(options.is_null() || share.is_null(), "a context that shares takes no options")?;
        // SAFETY: the program passes options or null.
        let parse = unsafe { options_parser(options) }?;
        let handle = memory::create(share.into(), parse)?;
        // SAFETY: the program passes a place for the context.
        unsafe { put(context, handle.pointer().cast()) }
    })
}

/// Sends this thread's GL calls to `context`, and its drawing to `target`. A NULL context makes
/// none current. Either way, whatever was current is finished first.
///
/// The pixels must stay valid while they are current, and are up to date after glFinish. Depth and
/// stencil are kept from the context's last target if only `pixels` and `stride` differ. The first
/// target sets the viewport. With samples, drawing starts from the pixels as they are at this call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfMakeCurrent(
    context: *mut KerfContext,
    target: *const KerfTarget,
) -> KerfStatus {
    status("kerfMakeCurrent", || {
        let context = Handle::from(context);
        if context == Handle::NONE {
            binding::release();
            return Ok(());
        }
        // SAFETY: the program passes a target, and keeps its pixels valid while they are current.
        unsafe {
            let target @ KerfTarget { pixels, stride, width, height, .. } = checked(target)?.read();
            let size = Size { width, height };
            memory::make_current(context, pixels.cast(), stride, size, target.canvas_format()?)
        }
    })
}

/// Gives the address of one of the host's GL functions, as SDL_GL_GetProcAddress does.
pub type KerfGetProcAddress = Option<unsafe extern "C" fn(name: *const c_char) -> *mut c_void>;

/// Makes a context that draws through the host's OpenGL ES 2 or OpenGL 2.1 context, or a later one,
/// which from 3.2 may be a core profile. That must be current during this call and every use of the
/// new context, up to kerfDestroyContext. `options` may be NULL; `backend` and `driver` play no part.
///
/// Kerf changes the host's GL state and does not put it back: docs/backends.md lists what.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfAttach(
    options: *const KerfOptions,
    get_proc_address: KerfGetProcAddress,
    context: *mut *mut KerfContext,
) -> KerfStatus {
    status("kerfAttach", || {
        check(!context.is_null(), "context is null")?;
        let look_up =
            get_proc_address.ok_or(error(egl::EGL_BAD_PARAMETER, "no function is given"))?;
        // SAFETY: the program passes options or null, a function that takes a C string and gives
        // its context's functions, and a place for the context.
        unsafe {
            let loader =
                |name: &str| look_up(CString::new(name).unwrap_or_default().as_ptr()).cast_const();
            put(context, attached::create(&loader, options_parser(options)?)?.pointer().cast())
        }
    })
}

/// Sends this thread's GL calls to a context from kerfAttach. What the program knows as
/// framebuffer 0 is then the host's `framebuffer`, which has this size. The first one sets the
/// viewport. This asks the driver for the framebuffer's format, so call it only when something
/// changes.
#[unsafe(no_mangle)]
pub extern "C" fn kerfMakeCurrentOnHost(
    context: *mut KerfContext,
    framebuffer: u32,
    width: u32,
    height: u32,
) -> KerfStatus {
    status("kerfMakeCurrentOnHost", || {
        attached::make_current(context.into(), framebuffer, Size { width, height })
    })
}

/// Says that the host has made GL calls of its own since this thread's last call to Kerf, which
/// then sends all its state afresh. Nothing is needed the other way: Kerf holds back no drawing.
#[unsafe(no_mangle)]
pub extern "C" fn kerfHostTouchedGL() -> KerfStatus {
    status("kerfHostTouchedGL", || {
        require(
            driver::note_foreign_calls(),
            egl::EGL_BAD_CONTEXT,
            "no attached context is current",
        )
    })
}

/// Finishes and destroys a context. Afterwards its target may be freed.
#[unsafe(no_mangle)]
pub extern "C" fn kerfDestroyContext(context: *mut KerfContext) -> KerfStatus {
    status("kerfDestroyContext", || match context.into() {
        context if attached::is_one(context) => attached::destroy(context),
        context => memory::destroy(context),
    })
}

/// Reads the counters of this thread's context, which may also be one of EGL's. Set `size` first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfGetCounters(counters: *mut KerfCounters) -> KerfStatus {
    status("kerfGetCounters", || {
        // SAFETY: the program passes counters.
        let counters = unsafe { checked(counters) }?;
        let counted = state::current::with(state::Context::counters)
            .ok_or(error(egl::EGL_BAD_CONTEXT, "no context is current"))?;
        let answer = KerfCounters {
            size: counters.size(),
            draws: counted.draws,
            draws_accepted: counted.draws_accepted,
            draws_rejected: counted.draws_rejected,
            primitives_passed: counted.primitives_passed,
            primitives_cut: counted.primitives_cut,
            primitives_dropped: counted.primitives_dropped,
            eye_space_vertices: counted.eye_space_vertices,
        };
        // SAFETY: the program passes them to be written.
        unsafe { counters.write(&answer) };
        Ok(())
    })
}
