//! A raster state with its stages chosen, once, for a given target.

#![forbid(unsafe_code)]

use glam::Vec4;

use super::fragment::combine::Recipe;
use super::fragment::depth_stencil::Tests;
use super::fragment::sample::Sampler;
use super::frame::{OPAQUE, swap_red_blue};
use super::objects::Slots;
use super::texture::Texture;
use crate::draw::{
    Blend, BlendEquation, BlendFactor, CombineSource, LogicOp, MAX_TEXTURE_UNITS, Mix, RasterState,
};
use crate::image::{CanvasFormat, PixelFormat, Rect, Size};

pub struct Program {
    pub state: RasterState,
    /// Its place in the scene, ready to be put into an entry's tag.
    pub tag: u32,
    /// The pixels that may be touched.
    pub scissor: Rect,
    pub depth_max: f32,
    /// The enabled units, packed to the front.
    stages: [Option<Stage>; MAX_TEXTURE_UNITS],
    pub stage_count: usize,
    /// Every stage is a product, so samples go straight into the colour.
    pub only_products: bool,
    /// A stage reads the primary colour after an earlier one has replaced it.
    pub keeps_primary: bool,
    pub tests: Tests,
    pub output: Output,
}

/// An enabled texture unit.
#[derive(Clone, Copy)]
pub struct Stage {
    pub unit: usize,
    pub sampler: Sampler,
    pub recipe: Recipe,
    pub coord_replace: bool,
}

/// How colours reach the colour buffer.
#[derive(Clone, Copy)]
pub struct Output {
    pub mix: Mix,
    /// The bits of a 32-bit pixel that are written.
    pub write_mask: u32,
    /// Set in every 32-bit pixel of a target without alpha.
    pub missing_alpha: u32,
    pub swaps_red_blue: bool,
    pub dither: bool,
}

pub const fn adding(source: BlendFactor, destination: BlendFactor) -> Mix {
    let blend = Blend { equation: BlendEquation::Add, source, destination };
    Mix::Blend { rgb: blend, alpha: blend }
}

/// The blend of most transparent things.
pub const OVER: Mix = adding(BlendFactor::SourceAlpha, BlendFactor::OneMinusSourceAlpha);

impl Output {
    pub fn new(format: PixelFormat, mix: Mix, color_mask: [bool; 4], dither: bool) -> Self {
        let missing_alpha = if format.channel_bits()[3] == 0 { OPAQUE } else { 0 };
        let swaps_red_blue = matches!(format, PixelFormat::Bgra8 | PixelFormat::Bgrx8);
        let mask = u32::from_le_bytes(color_mask.map(|on| if on { 0xff } else { 0 }));
        let mask = if swaps_red_blue { swap_red_blue!(mask) } else { mask };
        let copies =
            mix == adding(BlendFactor::One, BlendFactor::Zero) || mix == Mix::Logic(LogicOp::Copy);
        Self {
            mix: if copies { Mix::Replace } else { mix },
            write_mask: if mask & !missing_alpha == 0 { 0 } else { mask | missing_alpha },
            missing_alpha,
            swaps_red_blue,
            dither,
        }
    }

    /// Whether a fragment's colour simply becomes the pixel.
    pub fn overwrites(&self) -> bool {
        matches!(self.mix, Mix::Replace) && self.write_mask == u32::MAX
    }
}

pub fn pack_color(color: Vec4) -> u32 {
    u32::from_le_bytes((color * 255.0 + 0.5).to_array().map(|channel| channel as u8))
}

pub fn depth_max(format: CanvasFormat) -> f32 {
    ((1u32 << format.depth_bits) - 1) as f32
}

impl Program {
    pub fn new(
        state: &RasterState,
        number: usize,
        (size, format): (Size, CanvasFormat),
        textures: &Slots<Texture>,
    ) -> Self {
        let (mut stages, mut stage_count) = ([None; MAX_TEXTURE_UNITS], 0);
        for (number, unit) in state.units.iter().enumerate() {
            let Some(unit) = unit else { continue };
            let texture = &textures[unit.texture.0];
            stages[stage_count] = Some(Stage {
                unit: number,
                sampler: Sampler::new(unit, texture),
                recipe: Recipe::new(&unit.combiner, number, stage_count == 0),
                coord_replace: unit.coord_replace,
            });
            stage_count += 1;
        }
        let recipes = || stages.iter().flatten().map(|stage| &stage.recipe);
        let whole = Rect::from(size);
        Self {
            state: *state,
            tag: (number as u32) << 16,
            scissor: state.scissor.map_or(whole, |scissor| scissor.intersect(whole)),
            depth_max: depth_max(format),
            only_products: recipes().all(|recipe| recipe.product.is_some()),
            keeps_primary: recipes().any(|recipe| recipe.reads(CombineSource::Primary)),
            stages,
            stage_count,
            tests: Tests::new(state),
            output: Output::new(format.color, state.mix, state.color_mask, state.dither),
        }
    }

    #[inline(always)]
    pub fn stages(&self) -> impl Iterator<Item = &Stage> {
        self.stages.iter().map_while(Option::as_ref)
    }

    #[inline(always)]
    pub fn stage(&self, number: usize) -> &Stage {
        self.stages[number].as_ref().expect("the number is below `stage_count`")
    }
}
