//! What happens to fragments, whatever primitive they came from.
//!
//! A rasteriser packs fragments densely into [`Fragments`], with no lane wasted on a pixel that is
//! not covered. `interpolate` gives them their attributes, and [`shade`] runs each stage that the
//! state needs over all of them in turn. `depth_stencil` and `output` then meet the framebuffer.
//!
//! To add a stage, write a loop over the arrays of `Fragments` and call it from `shade`.

#![forbid(unsafe_code)]

pub mod color;
pub mod combine;
pub mod depth_stencil;
mod finish;
pub mod interpolate;
pub mod output;
pub mod sample;

use bytemuck::Zeroable;

use super::objects::Slots;
use super::program::Program;
use super::texture::Texture;
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::*;

/// Enough to hide the cost of starting a stage, and few enough for the first-level cache.
pub const CAPACITY: usize = 256;
/// The last vector to be added may run over the capacity.
pub const MOST_VECTORS: usize = CAPACITY / LANES + 1;

/// The depth of a fragment that has been discarded.
pub const DEAD: u32 = u32::MAX;

/// The parameters of a primitive.
///
/// A plane is three slots: a value at the origin, and its change for each pixel in x and in y.
/// For perspective, attributes are divided by w, taking w at the origin as 1.
pub mod slot {
    /// The first corner in window space, less half a pixel: x, y.
    pub const ORIGIN: usize = 0;
    /// A plane.
    pub const DEPTH: usize = 2;
    /// The two changes of 1 / w.
    pub const INVERSE_W: usize = 5;
    /// The two changes of the second corner's weight, then of the third's.
    pub const WEIGHTS: usize = 7;
    pub const WEIGHT_ONE: f32 = 32768.0;
    /// Red and blue, then green and alpha, in 8.7 fixed point: the first corner's plus one half,
    /// and the differences to the second's and the third's.
    pub const COLOR: usize = 11;
    /// A plane.
    pub const FOG: usize = 17;
    /// The width of a point or a line; then a line's length and its unit direction.
    pub const EXTENT: usize = 20;
    /// For each stage, three planes: s, t, and q or a cube map's r.
    pub const TEXCOORDS: usize = 24;
    pub const PER_STAGE: usize = 9;
    pub const COUNT: usize = TEXCOORDS + PER_STAGE * super::MAX_TEXTURE_UNITS;
}

/// What a primitive needs, so that the rest can be skipped.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub shape: Shape,
    /// The corners have different values of w.
    pub perspective: bool,
    /// The corners have different colours.
    pub gradient: bool,
    /// Texture coordinates need dividing by q.
    pub projective: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shape {
    #[default]
    Solid,
    Line,
    SmoothLine,
    SmoothPoint,
}

impl Shape {
    #[inline(always)]
    pub fn is_smooth(self) -> bool {
        matches!(self, Self::SmoothLine | Self::SmoothPoint)
    }
}

/// One value for each fragment. A vector may be read or written at any place below the capacity.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(64))]
pub struct Column([u32; CAPACITY + 2 * LANES]);

impl Column {
    #[inline(always)]
    pub fn word(&self, at: usize) -> u32 {
        self.0[at]
    }

    #[inline(always)]
    pub fn set_word(&mut self, at: usize, word: u32) {
        self.0[at] = word;
    }

    #[inline(always)]
    pub fn get<S: Lanes>(&self, s: S, at: usize) -> u32x16<S> {
        u32x16::load_array_ref(s, group(&self.0, at))
    }

    #[inline(always)]
    pub fn set<S: Lanes>(&mut self, at: usize, values: u32x16<S>) {
        values.store_array(group_mut(&mut self.0, at));
    }

    #[inline(always)]
    pub fn floats<S: Lanes>(&self, s: S, at: usize) -> f32x16<S> {
        self.get(s, at).bitcast()
    }

    #[inline(always)]
    pub fn set_floats<S: Lanes>(&mut self, at: usize, values: f32x16<S>) {
        self.set(at, values.to_bits());
    }
}

/// Where to sample one texture.
#[derive(Clone, Copy, Zeroable)]
pub struct Coordinates {
    pub s: Column,
    pub t: Column,
    /// The square of the scale factor, in texels of level 0.
    pub scale: Column,
    pub face: Column,
}

#[derive(Zeroable)]
pub struct Fragments {
    pub count: usize,
    /// Whether `coverage` counts. Smooth and solid fragments are not mixed.
    pub smooth: bool,
    /// `x | y << 16`.
    pub places: Column,
    pub depth: Column,
    /// The primary colour, and after shading the final one, in the target's order of channels.
    pub color: Column,
    fog: Column,
    pub coverage: Column,
    coordinates: [Coordinates; MAX_TEXTURE_UNITS],
    /// By unit.
    texels: [Column; MAX_TEXTURE_UNITS],
    primary: Column,
    /// For a combiner to work in.
    spare: [Column; 3],
    footprints: sample::Footprints,
}

impl Default for Fragments {
    fn default() -> Self {
        Self::zeroed()
    }
}

/// A program with the textures that it names.
#[derive(Clone, Copy)]
pub struct Shader<'a> {
    pub program: &'a Program,
    pub textures: &'a Slots<Texture>,
}

impl Shader<'_> {
    /// Whether shading may discard a fragment, so that the depth and stencil tests must wait.
    #[inline(always)]
    pub fn discards(&self, smooth: bool) -> bool {
        smooth || self.program.state.alpha_test.is_some()
    }
}

/// Takes interpolated fragments to their final colour, and marks those that are discarded.
#[inline(always)]
pub fn shade<S: Lanes>(s: S, shader: Shader, fragments: &mut Fragments) {
    let (program, count) = (shader.program, fragments.count);
    for (stage, coordinates) in program.stages().zip(&fragments.coordinates) {
        let texture = &shader.textures[stage.sampler.texture.0];
        let out = &mut sample::Outlet {
            texels: &mut fragments.texels[stage.unit],
            colors: &mut fragments.color,
            product: stage.recipe.product.filter(|_| program.only_products),
        };
        let room = &mut fragments.footprints;
        sample::sample(s, &stage.sampler, texture, (coordinates, count), room, out);
    }
    if !program.only_products {
        if program.keeps_primary {
            fragments.primary = fragments.color;
        }
        for stage in program.stages() {
            combine::combine(s, &stage.recipe, stage.unit, fragments);
        }
    }
    if let Some(fog) = &program.state.fog {
        finish::fog(s, fog, fragments);
    }
    if fragments.smooth {
        finish::cover(s, fragments);
    }
    if let Some(test) = &program.state.alpha_test {
        finish::test_alpha(s, test, fragments);
    }
    if program.output.swaps_red_blue {
        finish::swap_red_and_blue(s, fragments);
    }
}

/// The place of each vector among `count` fragments.
#[inline(always)]
pub fn vectors(count: usize) -> impl Iterator<Item = usize> {
    (0..count.div_ceil(LANES).min(MOST_VECTORS)).map(|vector| vector * LANES)
}

impl Default for Column {
    fn default() -> Self {
        Self::zeroed()
    }
}
