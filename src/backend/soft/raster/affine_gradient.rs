//! Colours that vary without perspective.
//!
//! Such a gradient changes along every span in the same way, so a span takes one addition in 8.7
//! fixed point. The channels wrap around outside the primitive, and so are right within it.

use glam::Vec4;

use crate::backend::soft::fragment::color::Rgba16;
use crate::backend::soft::fragment::parameters::{Offset, Parameters, Uniform};
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{ParameterWords, slot};
use crate::backend::soft::raster::write::SpanColors;
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

/// Each vector has red, blue, green and alpha.
#[derive(Clone, Copy)]
pub struct AffineGradient {
    at_origin: Vec4,
    in_x: Vec4,
    in_y: Vec4,
}

impl AffineGradient {
    /// `None` if it is so steep that rounding across the largest primitive could make a channel wrap
    /// within it.
    #[inline(always)]
    pub fn of(parameters: &ParameterWords) -> Option<Self> {
        let [at_origin, to_second, to_third] = [0, 1, 2].map(|pair| {
            let words =
                [parameters[slot::COLOR + 2 * pair], parameters[slot::COLOR + 2 * pair + 1]];
            Vec4::from_array(bytemuck::cast::<_, [i16; 4]>(words).map(f32::from))
        });
        let weight = |at: usize| f32::from_bits(parameters[slot::WEIGHTS + at]) / slot::WEIGHT_ONE;
        let (a, b, c, d) = (
            to_second * weight(0),
            to_third * weight(2),
            to_second * weight(1),
            to_third * weight(3),
        );
        let steepest = a.abs() + b.abs() + c.abs() + d.abs();
        steepest.cmplt(Vec4::splat(2048.0)).all().then_some(Self {
            at_origin,
            in_x: a + b,
            in_y: c + d,
        })
    }

    #[inline(always)]
    pub fn across_tile<S: Lanes>(self, of: Uniform<S>, corner: Position) -> GradientSpans<S> {
        let (s, Self { at_origin, in_x, in_y }) = (of.0, self);
        let Offset { x, y } =
            of.offset(i32x16::splat(s, corner.x() as i32), lane_numbers(s) + corner.y() as i32);
        let [r, b, g, a] =
            unroll!(channel in 4 => x * in_x[channel] + y * in_y[channel] + at_origin[channel]);
        let steps = to_float(lane_numbers(s));
        let along = Rgba16 {
            red_blue: pair(steps * in_x.x, steps * in_x.y).bitcast(),
            green_alpha: pair(steps * in_x.z, steps * in_x.w).bitcast(),
        };
        GradientSpans { starts: [pair(r, b).to_array(), pair(g, a).to_array()], along }
    }
}

#[inline(always)]
fn pair<S: Lanes>(low: f32x16<S>, high: f32x16<S>) -> u32x16<S> {
    let s = low.simd;
    ((s.round_to_int(low) & 0xffff) | (s.round_to_int(high) << 16)).bitcast()
}

pub struct GradientSpans<S: Lanes> {
    /// The first colour of each row: red and blue, then green and alpha.
    starts: [[u32; TILE_SIDE]; 2],
    along: Rgba16<S>,
}

impl<S: Lanes> SpanColors<S> for GradientSpans<S> {
    #[inline(always)]
    fn span(&self, s: S, row: usize) -> Rgba16<S> {
        let [red_blue, green_alpha] =
            unroll!(half in 2 => self.starts[half][row % TILE_SIDE].splat(s).bitcast());
        (Rgba16 { red_blue, green_alpha } + self.along).whole_part()
    }
}
