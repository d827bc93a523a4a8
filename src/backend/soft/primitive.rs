//! A primitive as set-up leaves it: the pixels that it covers, and how its attributes vary.

#![forbid(unsafe_code)]

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::image::Rect;
use crate::simd::*;

/// The words that describe the attributes of a primitive; see [`slot`].
pub type ParameterWords = [u32; slot::COUNT];

/// Where each parameter of a primitive is among its [`ParameterWords`].
///
/// A plane equation is three slots: a value at the origin, and its change for each pixel in x and
/// in y. For perspective, attributes are divided by w, taking w at the origin as 1.
pub mod slot {
    use crate::draw::MAX_TEXTURE_UNITS;

    /// The first vertex in window space, less half a pixel: x, y.
    pub const ORIGIN: usize = 0;
    /// A plane equation, in the units of the depth buffer.
    pub const DEPTH: usize = 2;
    /// The two changes of 1 / w.
    pub const INVERSE_W: usize = 5;
    /// The two changes of the second vertex's barycentric weight, then of the third's.
    pub const WEIGHTS: usize = 7;
    pub const WEIGHT_ONE: f32 = 32768.0;
    /// Three pairs of words, each red and blue, then green and alpha, in 8.7 fixed point: the first
    /// vertex's colour plus one half, and the differences to the second's and the third's.
    pub const COLOR: usize = 11;
    /// A plane equation of the distance from the eye.
    pub const FOG: usize = 17;
    /// The width of a point or a line; then a line's length and its unit direction.
    pub const EXTENT: usize = 20;
    /// A triangle has this instead. For each of the first two stages, if all fragments have one level
    /// and one filter: a value that gives those.
    pub const RHO_SQUARED: usize = EXTENT;
    const TEXCOORDS: usize = 24;
    pub const COUNT: usize = texcoords(MAX_TEXTURE_UNITS);

    /// Three plane equations for a texture stage: s, t, and q or a cube map's r.
    #[inline(always)]
    pub const fn texcoords(stage: usize) -> usize {
        TEXCOORDS + 9 * stage
    }
}

/// What varies across a primitive, so that the rest need not be interpolated.
#[derive(Clone, Copy, Default)]
pub struct Varyings {
    /// The vertices have different values of w.
    pub perspective: bool,
    /// The vertices have different colours, and that may show.
    pub gradient: bool,
    /// Texture coordinates need dividing by q.
    pub projective: bool,
    /// Some vertex has an alpha below 1.
    pub translucent: bool,
    /// A bit for each of the first two stages that has a [`slot::RHO_SQUARED`].
    pub uniform_lod_stages: u8,
}

/// How the [`BinnedPrimitive::edges`] of a primitive give its pixels.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Each row runs from the last of the first two edges to before the first of the other two.
    Convex,
    /// All of its bounds, in one colour and without perspective: a point, or two triangles.
    Rectangle,
    /// Convex, with a coverage value for each pixel.
    SmoothLine,
    /// All of its bounds, with a coverage value for each pixel.
    SmoothPoint,
    /// A point under multisampling: the circle that fits its [`slot::EXTENT`].
    Disc,
    /// An aliased line: each step along the major axis has `width` pixels from the first edge on.
    Line { width: u8, x_major: bool },
}

impl Shape {
    #[inline(always)]
    pub fn is_smooth(self) -> bool {
        matches!(self, Self::SmoothLine | Self::SmoothPoint)
    }
}

/// A coordinate that depends on another: `at + slope * other`, rounded to the nearest integer.
///
/// Set-up biases `at` so that no result is near a tie, which makes `f64` as exact as integers.
#[derive(Clone, Copy)]
pub struct Edge {
    pub at: f64,
    pub slope: f64,
}

impl Edge {
    const FAR_LEFT: Self = Self { at: -1.0, slope: 0.0 };
    const FAR_RIGHT: Self = Self { at: 1e9, slope: 0.0 };
    /// Edges that cut no row short.
    pub const OPEN: [Self; 4] = [Self::FAR_LEFT, Self::FAR_LEFT, Self::FAR_RIGHT, Self::FAR_RIGHT];
}

/// On a multisampled target, the bounds of a primitive are those of all four samples. This has a bit
/// for each sample and side, which is set if that sample's own bounds are one pixel further in.
#[derive(Clone, Copy, Default)]
pub struct SampleInsets(u16);

impl SampleInsets {
    /// The sides are left, right, bottom and top.
    #[inline(always)]
    pub const fn bit(sample: usize, side: usize) -> u32 {
        (4 * sample + side) as u32
    }

    #[inline(always)]
    pub fn from_bits(bits: u16) -> Self {
        Self(bits)
    }
}

/// The first column or row of something, and the one after its last.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Limits {
    pub columns: [i32; 2],
    pub rows: [i32; 2],
}

/// A primitive too large to be shaded during set-up. Each band rasterises its own part.
#[derive(Clone)]
pub struct BinnedPrimitive {
    /// Its bounds, which are not empty and lie within the scissor box.
    pub columns: Range<i32>,
    pub rows: Range<i32>,
    pub edges: [Edge; 4],
    pub shape: Shape,
    pub varyings: Varyings,
    pub insets: SampleInsets,
    /// Where its parameters start in its bins.
    pub parameters: u32,
}

impl BinnedPrimitive {
    #[inline(always)]
    pub fn bounds(&self) -> Rect {
        let (columns, rows) = (&self.columns, &self.rows);
        Rect {
            x: columns.start,
            y: rows.start,
            width: columns.end - columns.start,
            height: rows.end - rows.start,
        }
    }

    #[inline(always)]
    pub fn limits(&self) -> Limits {
        Limits {
            columns: [self.columns.start, self.columns.end],
            rows: [self.rows.start, self.rows.end],
        }
    }

    /// For each sample, its own bounds: left, right, bottom and top.
    #[inline(always)]
    pub fn bounds_of_samples<S: Lanes>(&self, s: S) -> i32x16<S> {
        let Limits { columns: [left, right], rows: [bottom, top] } = self.limits();
        let insets = (i32x16::splat(s, self.insets.0.into()) >> lane_numbers(s)) & 1;
        let bounds =
            i32x16::block_splat(fearless_simd::i32x4::load_array(s, [left, right, bottom, top]));
        (lane_numbers(s) & 1).simd_eq(0).select(bounds + insets, bounds - insets)
    }

    /// Whether it has all samples of each pixel within its bounds.
    #[inline(always)]
    pub fn covers_whole_pixels(&self) -> bool {
        self.shape == Shape::Rectangle && self.insets.0 == 0
    }
}
