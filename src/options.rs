//! The choices a user makes through `KERF_*` variables or `kerf.h`.

#![forbid(unsafe_code)]

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// Who rasterises.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum BackendChoice {
    #[default]
    Soft,
    Gles1,
    Gles2,
    Plugin(PathBuf),
}

/// What becomes of a request for a context that is not OpenGL ES 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// It goes to the system's GL.
    System,
    /// It fails, and the user is told.
    Refuse,
}

/// Where user clip planes are tested.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClipSpace {
    /// Eye space for lit draws, object space for the others.
    #[default]
    Auto,
    Object,
    Eye,
    /// Left to a driver that has enough planes; otherwise as `Auto`.
    Core,
}

/// The highest instruction set to use. One that the machine lacks is only a ceiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    Sse2,
    Avx2,
    Avx512,
    Neon,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub backend: BackendChoice,
    /// The real `libEGL` behind `gles1`, `gles2` and the fallback; `None` is the system's.
    pub driver: Option<PathBuf>,
    /// `None` is a program that has linked to Kerf, and needs no telling.
    pub fallback: Option<Fallback>,
    pub clip: ClipSpace,
    /// `None` is one thread for each usable CPU.
    pub threads: Option<NonZeroUsize>,
    /// `None` is the best that the machine has.
    pub simd: Option<InstructionSet>,
    /// Overrides the interval that the program asks for.
    pub swap_interval: Option<u32>,
    /// The software core declines its fast paths, so that tests can compare the two.
    pub general_path_only: bool,
    /// Accept what the specification refuses, where the intent is plain.
    pub lenient: bool,
    pub log_errors: bool,
    pub log_stats: bool,
    pub log_jobs: bool,
}

/// A variable that stands for one of the options.
struct Variable {
    name: &'static str,
    accepts: &'static str,
    apply: fn(&mut Options, &OsStr) -> Option<()>,
}

const VARIABLES: &[Variable] = &[
    Variable {
        name: "KERF_BACKEND",
        accepts: "soft, gles1, gles2, or the path of a core plug-in (with a '/' in it)",
        apply: |options, value| {
            options.backend = match value.as_encoded_bytes() {
                b"soft" => BackendChoice::Soft,
                b"gles1" => BackendChoice::Gles1,
                b"gles2" => BackendChoice::Gles2,
                path if path.contains(&b'/') => BackendChoice::Plugin(value.into()),
                _ => return None,
            };
            Some(())
        },
    },
    Variable {
        name: "KERF_DRIVER",
        accepts: "the path of a libEGL",
        apply: |options, value| {
            options.driver = Some(value.into());
            Some(())
        },
    },
    Variable {
        name: "KERF_FALLBACK",
        accepts: "system or refuse",
        apply: |options, value| {
            options.fallback = Some(match value.to_str()? {
                "system" => Fallback::System,
                "refuse" => Fallback::Refuse,
                _ => return None,
            });
            Some(())
        },
    },
    Variable {
        name: "KERF_CLIP",
        accepts: "auto, object, eye or core",
        apply: |options, value| {
            options.clip = match value.to_str()? {
                "auto" => ClipSpace::Auto,
                "object" => ClipSpace::Object,
                "eye" => ClipSpace::Eye,
                "core" => ClipSpace::Core,
                _ => return None,
            };
            Some(())
        },
    },
    Variable {
        name: "KERF_THREADS",
        accepts: "a whole number from 1 up",
        apply: |options, value| {
            options.threads = Some(value.to_str()?.parse().ok()?);
            Some(())
        },
    },
    Variable {
        name: "KERF_SIMD",
        accepts: "sse2, avx2, avx512 or neon",
        apply: |options, value| {
            options.simd = Some(match value.to_str()? {
                "sse2" => InstructionSet::Sse2,
                "avx2" => InstructionSet::Avx2,
                "avx512" => InstructionSet::Avx512,
                "neon" => InstructionSet::Neon,
                _ => return None,
            });
            Some(())
        },
    },
    Variable {
        name: "KERF_FAST_PATHS",
        accepts: "on or off",
        apply: |options, value| {
            options.general_path_only = match value.to_str()? {
                "on" => false,
                "off" => true,
                _ => return None,
            };
            Some(())
        },
    },
    Variable {
        name: "KERF_SWAP_INTERVAL",
        accepts: "a whole number from 0 to 60",
        apply: |options, value| {
            options.swap_interval = Some(value.to_str()?.parse().ok().filter(|&n| n <= 60)?);
            Some(())
        },
    },
    Variable {
        name: "KERF_LENIENT",
        accepts: "0 or 1",
        apply: |options, value| {
            options.lenient = match value.to_str()? {
                "0" => false,
                "1" => true,
                _ => return None,
            };
            Some(())
        },
    },
    Variable {
        name: "KERF_LOG",
        accepts: "errors, stats and jobs, with commas between them",
        apply: |options, value| {
            for topic in value.to_str()?.split(',') {
                match topic {
                    "errors" => options.log_errors = true,
                    "stats" => options.log_stats = true,
                    "jobs" => options.log_jobs = true,
                    _ => return None,
                }
            }
            Some(())
        },
    },
];

/// A value that its variable does not accept. It displays as one line.
#[derive(Debug)]
pub struct BadValue {
    name: &'static str,
    accepts: &'static str,
    value: OsString,
}

impl fmt::Display for BadValue {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} is {:?}, but accepts {}", self.name, self.value, self.accepts)
    }
}

impl Options {
    pub fn from_environment() -> Result<Self, BadValue> {
        Self::parse(|name| std::env::var_os(name))
    }

    /// Asks `lookup` for each variable. An empty value counts as none.
    pub fn parse(lookup: impl Fn(&str) -> Option<OsString>) -> Result<Self, BadValue> {
        let mut options = Self::default();
        // Mesa's variable, which benchmarks already set.
        if lookup("vblank_mode").is_some_and(|mode| mode == "0") {
            options.swap_interval = Some(0);
        }
        for &Variable { name, accepts, apply } in VARIABLES {
            if let Some(value) = lookup(name).filter(|value| !value.is_empty()) {
                apply(&mut options, &value).ok_or(BadValue { name, accepts, value })?;
            }
        }
        Ok(options)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(settings: &[(&str, &str)]) -> Result<Options, BadValue> {
        Options::parse(|name| Some(settings.iter().find(|setting| setting.0 == name)?.1.into()))
    }

    #[test]
    fn every_variable_is_read() {
        let settings = [
            ("KERF_BACKEND", "./core.so"),
            ("KERF_DRIVER", "/lib/libEGL.so.1"),
            ("KERF_FALLBACK", "refuse"),
            ("KERF_CLIP", "eye"),
            ("KERF_THREADS", "5"),
            ("KERF_SIMD", "neon"),
            ("KERF_FAST_PATHS", "off"),
            ("KERF_SWAP_INTERVAL", "2"),
            ("KERF_LENIENT", "1"),
            ("KERF_LOG", "stats,errors,jobs"),
        ];
        let expected = Options {
            backend: BackendChoice::Plugin("./core.so".into()),
            driver: Some("/lib/libEGL.so.1".into()),
            fallback: Some(Fallback::Refuse),
            clip: ClipSpace::Eye,
            threads: NonZeroUsize::new(5),
            simd: Some(InstructionSet::Neon),
            general_path_only: true,
            swap_interval: Some(2),
            lenient: true,
            log_errors: true,
            log_stats: true,
            log_jobs: true,
        };
        assert_eq!(parse(&settings).unwrap(), expected);
    }

    #[test]
    fn empty_values_leave_the_defaults() {
        assert_eq!(Options::parse(|_| Some("".into())).unwrap(), Options::default());
    }

    #[test]
    fn a_complaint_stays_on_one_line() {
        let complaint = parse(&[("KERF_CLIP", "a\nb")]).unwrap_err().to_string();
        assert_eq!(complaint, r#"KERF_CLIP is "a\nb", but accepts auto, object, eye or core"#);
    }
}
