//! Takes out of a draw's state the work on fragments that leaves them as they are.
//!
//! Many games keep blending on for solid things too. That costs a read of each pixel, and keeps a
//! tile-based GPU from dropping the fragments that such a draw hides. And most textures modulate
//! white, which a driver cannot know when it compiles a shader.

#![forbid(unsafe_code)]

use glam::Vec4;

use super::draw::{DriverDraw, Input};
use crate::backend::Primitive;
use crate::draw::*;

impl DriverDraw<'_> {
    /// A state that gives the same pixels for less, if there is one.
    #[inline]
    pub fn simpler_state(&self) -> Option<RasterState> {
        let mut simpler = None;
        if self.is_blended_in_vain() {
            simpler.insert(*self.raster).mix = Mix::Replace;
        }
        if self.constant_color() == Some(Vec4::ONE) && self.raster.units[0].is_some() {
            let first = simpler.get_or_insert(*self.raster).units[0].as_mut()?;
            drop_white_factor(&mut first.combiner.rgb);
            drop_white_factor(&mut first.combiner.alpha);
        }
        simpler
    }

    fn is_blended_in_vain(&self) -> bool {
        let Mix::Blend { rgb, alpha } = self.raster.mix else { return false };
        // Points and lines may be smoothed, which changes their alpha.
        self.primitive == Primitive::Triangle
            && [rgb, alpha].into_iter().all(replaces_when_opaque)
            && self.raster.units.iter().flatten().all(|unit| keeps_alpha(&unit.combiner))
            && self.has_opaque_vertices()
    }

    fn has_opaque_vertices(&self) -> bool {
        match (self.vertex.and_then(|vertex| vertex.lighting.as_ref()), self.inputs.color) {
            (Some(lighting), _) if !lighting.color_material => lighting.material.diffuse.w >= 1.0,
            (_, Input::Constant(color)) => color.w >= 1.0,
            (_, Input::Array(..)) => self.color_array_is_opaque,
        }
    }
}

fn replaces_when_opaque(Blend { equation, source, destination }: Blend) -> bool {
    equation == BlendEquation::Add
        && matches!(source, BlendFactor::One | BlendFactor::SourceAlpha)
        && matches!(destination, BlendFactor::Zero | BlendFactor::OneMinusSourceAlpha)
}

/// Whether an alpha of 1 stays 1, as it does under any texture that has no alpha.
fn keeps_alpha(Combiner { rgb, alpha, .. }: &Combiner) -> bool {
    let Argument { source, operand } = alpha.arguments[0];
    rgb.function != CombineFunction::Dot3Rgba
        && alpha.function == CombineFunction::Replace
        && matches!(source, CombineSource::Previous | CombineSource::Primary)
        && operand == Operand::Alpha
}

/// For the first unit, if the primary colour is white.
fn drop_white_factor(combine: &mut Combine) {
    let Argument { source, operand } = combine.arguments[1];
    if combine.function == CombineFunction::Modulate
        && matches!(source, CombineSource::Previous | CombineSource::Primary)
        && matches!(operand, Operand::Color | Operand::Alpha)
    {
        combine.function = CombineFunction::Replace;
    }
}
