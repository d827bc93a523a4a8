//! Loads a core and checks what it says of itself.

use std::error::Error;
use std::ffi::{CStr, c_char};
use std::mem::ManuallyDrop;
use std::path::Path;

use libloading::Library;

use super::interface::*;
use crate::backend::{BufferCaps, Caps, MAX_SIZE, MaxSizes, extensions};
use crate::extensible::{Foreign, extensible};
use crate::image::SampleCounts;

extensible!(unsafe KerfCore, released up to delete_renderbuffer, create_multisampled_renderbuffer);

/// What the loader said, on one line.
pub fn explain(failure: &libloading::Error) -> String {
    failure.source().map_or(failure.to_string(), ToString::to_string).replace('\n', " ")
}

/// A core whose description has been checked. Its library stays loaded.
#[derive(Clone)]
pub struct Core {
    pub(super) functions: KerfCore,
    pub caps: Caps,
}

impl Core {
    /// Fails with a line for the user.
    pub fn load(path: &Path) -> Result<Self, String> {
        Self::describe(path).map_err(|problem| format!("KERF_BACKEND is {path:?}, which {problem}"))
    }

    fn describe(path: &Path) -> Result<Self, String> {
        // SAFETY: the user has chosen to run this library.
        let library = unsafe { Library::new(path) }.map_err(|failure| {
            format!("cannot be loaded ({}); give the path of a core", explain(&failure))
        })?;
        let library = ManuallyDrop::new(library);
        // SAFETY: the header gives the function this type.
        let entry =
            unsafe { library.get::<KerfCoreEntry>("kerfCoreEntry") }.ok().and_then(|it| *it);
        let entry = entry.ok_or("lacks kerfCoreEntry; give the path of a core")?;
        // SAFETY: it takes only a number.
        let given = unsafe { entry(KERF_CORE_VERSION) };
        let rebuild = format!("build it with the kerf_core.h of version {KERF_CORE_VERSION}");
        if given.is_null() {
            return Err(format!("refuses this version of Kerf; {rebuild}"));
        }
        // SAFETY: every version starts with its size and this field.
        let version = unsafe { (*given).version };
        if version != KERF_CORE_VERSION {
            return Err(format!("is a core of version {version}; {rebuild}"));
        }
        // SAFETY: the description has the size that it says, and stays valid.
        let functions = unsafe { Foreign::new(given) }
            .map_err(|_| "has a wrong size field; set it to sizeof(KerfCore)")?
            .read();
        // SAFETY: its strings are C strings or null.
        let [name, extension_list] =
            [functions.name, functions.extensions].map(|text| unsafe { string(text) });
        check(&functions, &name, &extension_list)?;
        Ok(Self { caps: caps(&functions, name, &extension_list), functions })
    }
}

/// # Safety
/// `text` is a C string or null.
unsafe fn string(text: *const c_char) -> String {
    // SAFETY: as the caller promises.
    let text = if text.is_null() { c"" } else { unsafe { CStr::from_ptr(text) } };
    text.to_string_lossy().into_owned()
}

fn check(core: &KerfCore, name: &str, extension_list: &str) -> Result<(), String> {
    let has_renderbuffers = !extension_list.contains(extensions::FRAMEBUFFERS)
        || (core.create_renderbuffer.is_some() && core.delete_renderbuffer.is_some());
    let has_multisampled_renderbuffers = !extension_list.contains(extensions::FRAMEBUFFERS)
        || core.sample_counts == 0
        || core.create_multisampled_renderbuffer.is_some();
    let counts = SampleCounts::from_bits(core.sample_counts).iter().map(u32::from);
    let rules = [
        ("name", !name.is_empty()),
        ("texture_units", (2..=KERF_CORE_UNITS as u32).contains(&core.texture_units)),
        ("max_size", core.max_size.is_power_of_two() && core.max_size >= 64),
        ("max_point_sizes", core.max_point_sizes.iter().all(|&size| size >= 1.0)),
        ("max_line_widths", core.max_line_widths.iter().all(|&width| width >= 1.0)),
        ("create", core.create.is_some()),
        ("destroy", core.destroy.is_some()),
        ("clear", core.clear.is_some()),
        ("draw", core.draw.is_some()),
        ("read_pixels", core.read_pixels.is_some()),
        ("create_renderbuffer and delete_renderbuffer", has_renderbuffers),
        ("sample_counts", counts.sum::<u32>() == core.sample_counts),
        ("max_anisotropy", core.max_anisotropy <= u8::MAX.into()),
        ("create_multisampled_renderbuffer", has_multisampled_renderbuffers),
    ];
    match rules.iter().find(|(_, holds)| !holds) {
        Some((field, _)) => Err(format!("does not set {field} as kerf_core.h asks")),
        None => Ok(()),
    }
}

fn caps(core: &KerfCore, name: String, extension_list: &str) -> Caps {
    Caps {
        name,
        texture_units: core.texture_units as usize,
        max_sizes: MaxSizes::all(core.max_size.min(MAX_SIZE)),
        subpixel_bits: core.subpixel_bits,
        max_point_size: core.max_point_sizes[0],
        max_smooth_point_size: core.max_point_sizes[1],
        max_line_width: core.max_line_widths[0],
        max_smooth_line_width: core.max_line_widths[1],
        buffers: BufferCaps {
            sample_counts: SampleCounts::from_bits(core.sample_counts),
            depth32: core.max_depth_bits >= 32,
        },
        max_anisotropy: core.max_anisotropy.max(1) as u8,
        fog_per_fragment: core.has_fog_per_fragment != 0,
        missing_extensions: extensions::missing(|name| {
            extension_list.split(' ').any(|it| it == name)
        }),
        separate_depth_stencil: true,
        reads_every_format: false,
        clip_planes: 0,
        workers: 1,
        queues_draws: false,
    }
}
