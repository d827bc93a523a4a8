//! Configs, and how `eglChooseConfig` matches and sorts them (EGL 1.5, section 3.4).

#![forbid(unsafe_code)]

use std::cmp::Reverse;

use super::prelude::*;
use crate::image::CanvasFormat;

pub const MAX_SWAP_INTERVAL: EGLint = 60;
pub const NO_WINDOWS: Error = error(EGL_BAD_MATCH, "the config lacks EGL_WINDOW_BIT");
pub const NO_PIXMAPS: Error = error(EGL_BAD_MATCH, "the config lacks EGL_PIXMAP_BIT");

/// A visual of the window system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visual {
    pub id: EGLint,
    pub class: EGLint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub id: EGLint,
    pub format: CanvasFormat,
    /// `EGL_SURFACE_TYPE`.
    pub surface_types: EGLint,
    /// `None` if the config has no windows.
    pub visual: Option<Visual>,
    /// The longest side of a pbuffer.
    pub max_side: EGLint,
}

/// Configs are numbered in this order first, so that the IDs of the plain ones do not depend on
/// what else a backend offers.
pub fn numbering_rank(format: &CanvasFormat) -> (u8, bool) {
    (format.samples, format.depth_bits > 24)
}

impl Config {
    pub fn handle(&self) -> Handle {
        Handle::of_config(self.id)
    }

    pub fn preserves_swaps(&self) -> bool {
        self.surface_types & EGL_SWAP_BEHAVIOR_PRESERVED_BIT != 0
    }

    pub fn get(&self, attribute: EGLint) -> Result<EGLint> {
        let [red, green, blue, alpha] = self.format.color.channel_bits().map(EGLint::from);
        let pbuffers = self.surface_types & EGL_PBUFFER_BIT != 0;
        Ok(match attribute {
            EGL_CONFIG_ID => self.id,
            EGL_BUFFER_SIZE => red + green + blue + alpha,
            EGL_RED_SIZE => red,
            EGL_GREEN_SIZE => green,
            EGL_BLUE_SIZE => blue,
            EGL_ALPHA_SIZE => alpha,
            EGL_DEPTH_SIZE => self.format.depth_bits.into(),
            EGL_STENCIL_SIZE => self.format.stencil_bits.into(),
            EGL_SAMPLE_BUFFERS => (self.format.samples > 0).into(),
            EGL_SAMPLES => self.format.samples.into(),
            EGL_BIND_TO_TEXTURE_RGB => pbuffers.into(),
            EGL_BIND_TO_TEXTURE_RGBA => (pbuffers && alpha > 0).into(),
            EGL_COLOR_BUFFER_TYPE => EGL_RGB_BUFFER,
            EGL_CONFIG_CAVEAT | EGL_TRANSPARENT_TYPE => EGL_NONE,
            EGL_CONFORMANT | EGL_RENDERABLE_TYPE => EGL_OPENGL_ES_BIT,
            EGL_MAX_PBUFFER_WIDTH | EGL_MAX_PBUFFER_HEIGHT => self.max_side,
            EGL_MAX_PBUFFER_PIXELS => self.max_side.saturating_mul(self.max_side),
            EGL_MAX_SWAP_INTERVAL => MAX_SWAP_INTERVAL,
            EGL_NATIVE_RENDERABLE => (self.surface_types & EGL_PIXMAP_BIT != 0).into(),
            EGL_NATIVE_VISUAL_ID => self.visual.map_or(0, |visual| visual.id),
            EGL_NATIVE_VISUAL_TYPE => self.visual.map_or(EGL_NONE, |visual| visual.class),
            EGL_SURFACE_TYPE => self.surface_types,
            EGL_ALPHA_MASK_SIZE
            | EGL_LEVEL
            | EGL_LUMINANCE_SIZE
            | EGL_MIN_SWAP_INTERVAL
            | EGL_TRANSPARENT_RED_VALUE
            | EGL_TRANSPARENT_GREEN_VALUE
            | EGL_TRANSPARENT_BLUE_VALUE => 0,
            _ => return Err(BAD_ATTRIBUTE),
        })
    }
}

#[derive(Clone, Copy)]
enum Criterion {
    AtLeast,
    Exact,
    /// Exact, and the value must be one of these.
    OneOf(&'static [EGLint]),
    Mask,
    Ignored,
}

const BOOLEAN: Criterion = Criterion::OneOf(&[EGL_FALSE, EGL_TRUE]);
const CAVEAT: Criterion = Criterion::OneOf(&[EGL_NONE, EGL_SLOW_CONFIG, EGL_NON_CONFORMANT_CONFIG]);

/// Table 3.4: each attribute with its default and its rule.
const CRITERIA: [(EGLint, EGLint, Criterion); 33] = [
    (EGL_BUFFER_SIZE, 0, Criterion::AtLeast),
    (EGL_RED_SIZE, 0, Criterion::AtLeast),
    (EGL_GREEN_SIZE, 0, Criterion::AtLeast),
    (EGL_BLUE_SIZE, 0, Criterion::AtLeast),
    (EGL_LUMINANCE_SIZE, 0, Criterion::AtLeast),
    (EGL_ALPHA_SIZE, 0, Criterion::AtLeast),
    (EGL_ALPHA_MASK_SIZE, 0, Criterion::AtLeast),
    (EGL_BIND_TO_TEXTURE_RGB, EGL_DONT_CARE, BOOLEAN),
    (EGL_BIND_TO_TEXTURE_RGBA, EGL_DONT_CARE, BOOLEAN),
    (
        EGL_COLOR_BUFFER_TYPE,
        EGL_RGB_BUFFER,
        Criterion::OneOf(&[EGL_RGB_BUFFER, EGL_LUMINANCE_BUFFER]),
    ),
    (EGL_CONFIG_CAVEAT, EGL_DONT_CARE, CAVEAT),
    (EGL_CONFIG_ID, EGL_DONT_CARE, Criterion::Exact),
    (EGL_CONFORMANT, 0, Criterion::Mask),
    (EGL_DEPTH_SIZE, 0, Criterion::AtLeast),
    (EGL_LEVEL, 0, Criterion::Exact),
    (EGL_MATCH_NATIVE_PIXMAP, EGL_NONE, Criterion::Exact),
    (EGL_MAX_PBUFFER_WIDTH, EGL_DONT_CARE, Criterion::Ignored),
    (EGL_MAX_PBUFFER_HEIGHT, EGL_DONT_CARE, Criterion::Ignored),
    (EGL_MAX_PBUFFER_PIXELS, EGL_DONT_CARE, Criterion::Ignored),
    (EGL_MAX_SWAP_INTERVAL, EGL_DONT_CARE, Criterion::Exact),
    (EGL_MIN_SWAP_INTERVAL, EGL_DONT_CARE, Criterion::Exact),
    (EGL_NATIVE_RENDERABLE, EGL_DONT_CARE, BOOLEAN),
    (EGL_NATIVE_VISUAL_ID, EGL_DONT_CARE, Criterion::Ignored),
    (EGL_NATIVE_VISUAL_TYPE, EGL_DONT_CARE, Criterion::Exact),
    (EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, Criterion::Mask),
    (EGL_SAMPLE_BUFFERS, 0, Criterion::AtLeast),
    (EGL_SAMPLES, 0, Criterion::AtLeast),
    (EGL_STENCIL_SIZE, 0, Criterion::AtLeast),
    (EGL_SURFACE_TYPE, EGL_WINDOW_BIT, Criterion::Mask),
    (EGL_TRANSPARENT_TYPE, EGL_NONE, Criterion::OneOf(&[EGL_NONE, EGL_TRANSPARENT_RGB])),
    (EGL_TRANSPARENT_RED_VALUE, EGL_DONT_CARE, Criterion::Ignored),
    (EGL_TRANSPARENT_GREEN_VALUE, EGL_DONT_CARE, Criterion::Ignored),
    (EGL_TRANSPARENT_BLUE_VALUE, EGL_DONT_CARE, Criterion::Ignored),
];

impl Criterion {
    fn allows(self, attribute: EGLint, wanted: EGLint) -> bool {
        match self {
            _ if wanted == EGL_DONT_CARE => {
                !matches!(attribute, EGL_LEVEL | EGL_MATCH_NATIVE_PIXMAP)
            }
            Self::AtLeast => wanted >= 0,
            Self::OneOf(values) => values.contains(&wanted),
            Self::Exact | Self::Mask | Self::Ignored => true,
        }
    }

    fn matches(self, actual: EGLint, wanted: EGLint) -> bool {
        match self {
            _ if wanted == EGL_DONT_CARE => true,
            Self::AtLeast => actual >= wanted,
            Self::Exact | Self::OneOf(_) => actual == wanted,
            Self::Mask => actual & wanted == wanted,
            Self::Ignored => true,
        }
    }
}

/// The configs that match, best first.
pub fn choose(
    configs: &[Config],
    attributes: &Attributes,
    matches_pixmap: impl Fn(&Config, usize) -> bool,
) -> Result<Vec<Config>> {
    let mut criteria = CRITERIA;
    for &(attribute, value) in attributes {
        let (_, wanted, _) = criteria
            .iter_mut()
            .find(|(name, _, rule)| *name == attribute && rule.allows(attribute, value))
            .ok_or(BAD_ATTRIBUTE)?;
        *wanted = value;
    }
    let wanted = |attribute| criteria.iter().find(|row| row.0 == attribute).map_or(0, |row| row.1);

    let matches = |config: &&Config| match wanted(EGL_CONFIG_ID) {
        EGL_DONT_CARE => criteria.iter().all(|&(attribute, value, rule)| match attribute {
            EGL_NATIVE_VISUAL_TYPE if wanted(EGL_SURFACE_TYPE) & EGL_WINDOW_BIT == 0 => true,
            EGL_MATCH_NATIVE_PIXMAP => value == EGL_NONE || matches_pixmap(config, value as usize),
            _ => config.get(attribute).is_ok_and(|actual| rule.matches(actual, value)),
        }),
        id => config.id == id,
    };
    let mut chosen: Vec<_> = configs.iter().filter(matches).copied().collect();

    // The keys of section 3.4.1.2 on which these configs can differ.
    chosen.sort_by_key(|config| {
        let get = |attribute| config.get(attribute).unwrap_or(0);
        let channels = [EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE];
        let asked_for: EGLint = channels.into_iter().filter(|&c| wanted(c) > 0).map(get).sum();
        let smaller =
            [EGL_BUFFER_SIZE, EGL_SAMPLES, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE, EGL_CONFIG_ID];
        (Reverse(asked_for), smaller.map(get))
    });
    Ok(chosen)
}
