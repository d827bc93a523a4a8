//! Links the shared library, exports the entry points and lists them by name, and makes the
//! headers with cbindgen.
//!
//! The headers go to `OUT_DIR`, where a test compares them with `include/`. Only `make headers`
//! writes them there.

use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::{env, fs};

struct Header {
    path: &'static str,
    summary: &'static str,
    /// Rust files and folders of them.
    sources: &'static [&'static str],
    /// C text that comes before the declarations.
    preamble: &'static str,
    style: Style,
}

enum Style {
    /// The preamble alone.
    Text,
    /// As cbindgen writes it, comments included.
    Kerf,
    /// In the manner of the Khronos headers, which programs rely on.
    Khronos(&'static Api, Part),
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Core,
    Extensions,
}

struct Api {
    /// The start of its constants and types.
    prefix: &'static str,
    /// The macros before and within a prototype.
    linkage: &'static str,
    convention: &'static str,
    /// Whether there are `PFN...PROC` types for more than the extensions.
    has_core_pointer_types: bool,
    /// The file whose strings name the extensions.
    extension_list: &'static str,
}

const GL: Api = Api {
    prefix: "GL",
    linkage: "GL_API",
    convention: "GL_APIENTRY",
    has_core_pointer_types: false,
    extension_list: "src/state/features.rs",
};
const EGL: Api = Api {
    prefix: "EGL",
    linkage: "EGLAPI",
    convention: "EGLAPIENTRY",
    has_core_pointer_types: true,
    extension_list: "src/api/egl/display.rs",
};
const GL_SOURCES: &[&str] = &["src/gl"];
/// In `OUT_DIR`. The functions of the GL headers come from it.
const GL_EXPORTS: &str = "gl_exports.rs";
const EGL_SOURCES: &[&str] = &[
    "src/egl/types.rs",
    "src/egl/constants.rs",
    "src/egl/extension_constants.rs",
    "src/egl/header_only",
    "src/api/egl",
];

const HEADERS: &[Header] = &[
    Header {
        path: "kerf.h",
        summary: "Contexts that draw into a program's own memory, and Kerf's counters.",
        sources: &["src/api/kerf.rs"],
        preamble: "#include <stddef.h>\n#include <stdint.h>\n",
        style: Style::Kerf,
    },
    Header {
        path: "kerf_core.h",
        summary: "The interface of a core: a rasteriser that Kerf loads.",
        sources: &["src/backend/plugin/interface.rs"],
        preamble: include_str!("src/api/preambles/kerf_core.h"),
        style: Style::Kerf,
    },
    Header {
        path: "kerf_clip.h",
        summary: "Clipping points, segments, polygons and meshes, with no context.",
        sources: &[
            "src/api/clip/types.rs",
            "src/api/clip/volumes.rs",
            "src/api/clip/geometry.rs",
            "src/api/clip/meshes.rs",
        ],
        preamble: include_str!("src/api/preambles/kerf_clip.h"),
        style: Style::Kerf,
    },
    Header {
        path: "GLES/gl.h",
        summary: "OpenGL ES 1.1, with the four extensions that its Common profile includes.",
        sources: GL_SOURCES,
        preamble: include_str!("src/api/preambles/gl.h"),
        style: Style::Khronos(&GL, Part::Core),
    },
    Header {
        path: "GLES/glext.h",
        summary: "The extensions of OpenGL ES 1.1 that Kerf has.",
        sources: GL_SOURCES,
        preamble: include_str!("src/api/preambles/glext.h"),
        style: Style::Khronos(&GL, Part::Extensions),
    },
    Header {
        path: "GLES/glplatform.h",
        summary: "What OpenGL ES needs to know of the platform.",
        sources: &[],
        preamble: include_str!("src/api/preambles/glplatform.h"),
        style: Style::Text,
    },
    Header {
        path: "GLES/egl.h",
        summary: "Where programs for OpenGL ES 1.0 look for EGL.",
        sources: &[],
        preamble: "#include <EGL/egl.h>\n#include <GLES/gl.h>\n",
        style: Style::Text,
    },
    Header {
        path: "EGL/egl.h",
        summary: "EGL 1.5.",
        sources: EGL_SOURCES,
        preamble: include_str!("src/api/preambles/egl.h"),
        style: Style::Khronos(&EGL, Part::Core),
    },
    Header {
        path: "EGL/eglext.h",
        summary: "The extensions of EGL that Kerf has.",
        sources: EGL_SOURCES,
        preamble: "#include <EGL/egl.h>\n\n#define EGL_NO_SYNC_KHR EGL_CAST(EGLSyncKHR, 0)\n\
                   #define EGL_NO_IMAGE_KHR EGL_CAST(EGLImageKHR, 0)\n",
        style: Style::Khronos(&EGL, Part::Extensions),
    },
    Header {
        path: "EGL/eglplatform.h",
        summary: "What EGL needs to know of the platform.",
        sources: &[],
        preamble: include_str!("src/api/preambles/eglplatform.h"),
        style: Style::Text,
    },
];

const VENDORS: [&str; 10] =
    ["AMD", "ANGLE", "ARM", "OES", "EXT", "IMG", "APPLE", "KERF", "KHR", "MESA"];
/// The starts of the names that belong to the extensions in `gl.h`.
const IN_THE_PROFILE: [&str; 6] = [
    "GL_PALETTE",
    "GL_POINT_SPRITE",
    "GL_COORD_REPLACE",
    "GL_POINT_SIZE_ARRAY",
    "glPointSizePointer",
    "GL_IMPLEMENTATION_COLOR_READ",
];
/// The names under which existing programs load OpenGL ES 1.1, and libglvnd a GLX vendor.
const ALIASES: [&str; 7] = [
    "libEGL.so",
    "libEGL.so.1",
    "libGLESv1_CM.so",
    "libGLESv1_CM.so.1",
    "libGLES_CM.so",
    "libGLES_CM.so.1",
    "libGLX_kerf.so.0",
];

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    link(&out);
    write(&out.join(GL_EXPORTS), &exports("src/api/gl"));
    write(&out.join("gl_addresses.rs"), &addresses("src/api/gl"));
    write(&out.join("egl_addresses.rs"), &addresses("src/api/egl"));

    println!("cargo::rerun-if-env-changed=UPDATE_HEADERS");
    let update = env::var_os("UPDATE_HEADERS").is_some();
    fs::remove_dir_all(out.join("include")).ok();
    for header in HEADERS {
        match header.text(&out) {
            Ok(text) => {
                write(&out.join("include").join(header.path), &text);
                if update {
                    write(&Path::new("include").join(header.path), &text);
                }
            }
            // The compiler is about to explain it better.
            Err(error) => println!("cargo::warning={}: {error}", header.path),
        }
    }
}

fn link(out: &Path) {
    let soname = concat!("libkerf.so.", env!("CARGO_PKG_VERSION_MAJOR"));
    // Kerf's calls to itself must not reach another GL, and its threads outlive `dlclose`.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{soname},-Bsymbolic,-z,nodelete");

    // With these links beside the library, programs and `kerf-run` work without installing it.
    let Some(profile) = out.ancestors().nth(3) else { return };
    symlink("libkerf.so", profile.join(soname)).ok();
    if env::var_os("CARGO_FEATURE_GL").is_none() {
        return;
    }
    fs::create_dir(profile.join("kerf")).ok();
    for alias in ALIASES {
        symlink("../libkerf.so", profile.join("kerf").join(alias)).ok();
    }
}

/// Each entry point in a folder, from its name to its result type.
fn signatures(folder: &str) -> Vec<String> {
    let text: String = rust_files(folder.into()).iter().map(read).collect();
    let starts = text.split("extern \"C\" fn ").skip(1);
    let named = starts.filter(|rest| rest.starts_with("gl") || rest.starts_with("egl"));
    named.filter_map(|rest| Some(rest.split_once('{')?.0.into())).collect()
}

/// An exported function for each entry point, whose body is the `route!` of `api/gl/exports.rs`.
fn exports(folder: &str) -> String {
    let export = |signature: &String| {
        format!(
            "#[unsafe(no_mangle)]\npub unsafe extern \"C\" fn {signature}{{ route!({signature}) }}\n"
        )
    };
    signatures(folder).iter().map(export).collect()
}

/// The body of a `proc_address`: a `match` from the name of each entry point to its address.
fn addresses(folder: &str) -> String {
    let mut arms = String::new();
    for name in signatures(folder).iter().flat_map(|signature| words(signature).next()) {
        arms += &format!("b\"{name}\" => Some({name} as *const c_void),\n");
    }
    format!("match name {{\n{arms}_ => None,\n}}\n")
}

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().expect("a header is in a folder"))
        .and_then(|()| fs::write(path, text))
        .unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
}

fn read(path: impl AsRef<Path>) -> String {
    println!("cargo::rerun-if-changed={}", path.as_ref().display());
    fs::read_to_string(path).unwrap_or_default()
}

/// The files at or under `path`, in order. A `mod.rs` would make cbindgen read its folder twice.
fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={}", path.display());
    let Ok(entries) = fs::read_dir(&path) else { return vec![path] };
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_dir() || path.extension().is_some_and(|kind| kind == "rs"));
    paths.sort();
    paths.into_iter().filter(|path| !path.ends_with("mod.rs")).flat_map(rust_files).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

impl Header {
    fn text(&self, out: &Path) -> Result<String, cbindgen::Error> {
        let declarations = match self.style {
            Style::Text => String::new(),
            Style::Kerf => self.generate(kerf_config(), out)?,
            Style::Khronos(api, part) => api.restyle(&self.generate(api.config(), out)?, part),
        };
        let Self { summary, preamble, .. } = self;
        let guard = format!("{}_INCLUDED", self.path.to_uppercase().replace(['/', '.'], "_"));
        let body = [preamble.trim(), declarations.trim()].join("\n\n");
        Ok(format!(
            "/* {summary}\n * Made by build.rs: change the sources, then run `make headers`. */\n\
             #ifndef {guard}\n#define {guard}\n\n{}\n\n#endif\n",
            body.trim()
        ))
    }

    fn generate(
        &self,
        mut config: cbindgen::Config,
        out: &Path,
    ) -> Result<String, cbindgen::Error> {
        let mut files: Vec<_> =
            self.sources.iter().flat_map(|path| rust_files(path.into())).collect();
        // Programs need every type, even one that no function takes.
        for text in files.iter().map(read) {
            let aliases = text.lines().filter_map(|line| line.strip_prefix("pub type "));
            config
                .export
                .include
                .extend(aliases.flat_map(|rest| words(rest).next()).map(From::from));
        }
        files.extend((self.sources == GL_SOURCES).then(|| out.join(GL_EXPORTS)));
        let builder = cbindgen::Builder::new().with_config(config);
        let mut text = Vec::new();
        files.iter().fold(builder, cbindgen::Builder::with_src).generate()?.write(&mut text);
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}

fn kerf_config() -> cbindgen::Config {
    cbindgen::Config {
        language: cbindgen::Language::C,
        cpp_compat: true,
        no_includes: true,
        usize_is_size_t: true,
        documentation_style: cbindgen::DocumentationStyle::C99,
        ..Default::default()
    }
}

impl Api {
    /// One declaration to a line, and nothing else.
    fn config(&self) -> cbindgen::Config {
        let mut config = kerf_config();
        config.cpp_compat = false;
        config.usize_is_size_t = false;
        config.documentation = false;
        config.line_length = usize::MAX;
        let in_eglplatform_h =
            ["EGLint", "EGLNativeDisplayType", "EGLNativePixmapType", "EGLNativeWindowType"];
        config.export.exclude = in_eglplatform_h.map(String::from).into();
        let unfit_for_rust = [
            ("EGLProc", "__eglMustCastToProperFunctionPointerType"),
            ("EGL_COLORSPACE_SRGB", "EGL_COLORSPACE_sRGB"),
            ("EGL_VG_COLORSPACE_SRGB", "EGL_VG_COLORSPACE_sRGB"),
        ];
        config.export.rename = unfit_for_rust.map(|(own, c)| (own.into(), c.into())).into();
        config
    }

    /// Picks one part out of cbindgen's text, and adds what the Khronos headers have besides.
    fn restyle(&self, text: &str, part: Part) -> String {
        let Self { prefix, linkage, convention, .. } = self;
        let belongs = |name: &str| {
            // EGL_BAD_CONTEXT is not one of EXT's.
            let mut stems = VENDORS.iter().filter_map(|vendor| name.strip_suffix(vendor));
            let of_vendor = stems.any(|stem| stem.ends_with('_') || stem != stem.to_uppercase());
            let extension = of_vendor && !IN_THE_PROFILE.iter().any(|s| name.starts_with(s));
            name.to_uppercase().starts_with(prefix) && extension == (part == Part::Extensions)
        };
        let [mut names, mut types, mut constants, mut pointers, mut prototypes] =
            [const { String::new() }; 5];

        for line in text.lines() {
            if let Some((name, value)) =
                line.strip_prefix("#define ").and_then(|l| l.split_once(' '))
            {
                if belongs(name) {
                    constants += &format!("#define {name} {}\n", in_hexadecimal(value));
                }
            } else if line.starts_with("typedef ") {
                // A preamble has the types of functions.
                if !line.contains('(') && words(line).last().is_some_and(belongs) {
                    types += &format!("{line}\n");
                }
            } else if let Some((head, parameters)) = line.split_once('(')
                && let Some(name) = words(head).last().filter(|name| belongs(name))
            {
                let result = &head[..head.len() - name.len()];
                let pointer = format!("PFN{}PROC", name.to_uppercase());
                let parameters = parameters.replace(" _", " ").replace("*_", "*");
                pointers += &format!("typedef {result}({convention} *{pointer})({parameters}\n");
                prototypes += &format!("{linkage} {result}{convention} {name}({parameters}\n");
            }
        }

        if part == Part::Extensions {
            names = self.extension_macros();
            prototypes = format!("#ifdef {prefix}_{prefix}EXT_PROTOTYPES\n{prototypes}#endif\n");
        } else if !self.has_core_pointer_types {
            pointers.clear();
        }
        let (open, close) =
            ("#ifdef __cplusplus\nextern \"C\" {\n#endif\n", "#ifdef __cplusplus\n}\n#endif\n");
        let sections = [&names, &types, &constants, open, &pointers, &prototypes, close];
        sections.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
    }

    /// `#define GL_OES_mapbuffer 1` and its like: the words with a vendor and lower case in them.
    fn extension_macros(&self) -> String {
        let text = read(self.extension_list);
        let mut names: Vec<_> = words(&text)
            .filter(|word| word.starts_with(self.prefix) && word.contains(char::is_lowercase))
            .filter(|word| word.split('_').nth(1).is_some_and(|vendor| VENDORS.contains(&vendor)))
            .collect();
        names.sort_unstable();
        names.dedup();
        names.iter().map(|name| format!("#define {name} 1\n")).collect()
    }
}

/// cbindgen writes numbers in decimal, but GL's are known by their hexadecimal.
fn in_hexadecimal(value: &str) -> String {
    match value.trim_end_matches("ull").parse::<u64>() {
        Ok(number @ 0x100..=0xFFFF_FFFF) => format!("0x{number:04X}"),
        Ok(number @ 0x1_0000_0000..) => format!("0x{number:X}ull"),
        _ => value.into(),
    }
}
