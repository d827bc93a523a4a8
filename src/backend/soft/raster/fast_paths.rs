//! Primitives simple enough to be coloured a tile at a time, without being packed for the stages.
//!
//! A feature that changes fragments must make [`FastPath::may_apply`] decline the programs that use it.

use glam::Vec4;

use super::scene_data::PrimitiveView;
use super::sink::Sink;
use super::write::ShadedTile;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::color::Rgba16;
use crate::backend::soft::fragment::combine::Modulation;
use crate::backend::soft::fragment::interpolate::{color_at, w_at};
use crate::backend::soft::fragment::parameters::{Offset, Parameters, Uniform};
use crate::backend::soft::fragment::sample::axis_aligned::AxisAligned;
use crate::backend::soft::primitive::{ParameterWords, Shape, Varyings, slot};
use crate::backend::soft::program::{Alpha, Program};
use crate::backend::soft::tile::{TILE_SIDE, Tile};
use crate::simd::*;

/// Where the colours of a primitive come from.
pub enum FastPath<'a, S: Lanes> {
    Constant,
    /// A gradient without perspective, with its change for each pixel in x and in y.
    AffineGradient([Vec4; 2]),
    Gradient,
    AxisAlignedTexture(AxisAligned<'a, S>, Modulation),
}

impl<'a, S: Lanes> FastPath<'a, S> {
    /// Whether any primitive of a program may take one.
    #[inline(always)]
    pub fn may_apply(program: &Program, alpha: Alpha) -> bool {
        program.stage_count <= 1
            && program.state.fog.is_none()
            && !program.discards(alpha)
            && !program.alpha_to_one
    }

    #[inline(always)]
    pub fn of(s: S, primitive: &PrimitiveView<'a>) -> Option<Self> {
        let (program, binned) = (primitive.shader.program, primitive.binned);
        debug_assert!(Self::may_apply(program, primitive.alpha));
        // The affine form rounds in its own way. So it is taken with fast paths off too, and never
        // under an alpha test, which must not change colours by whether it can be skipped.
        let Varyings { gradient, perspective, .. } = binned.varyings;
        let is_affine =
            program.stage_count == 0 && gradient && !perspective && program.alpha_test.is_none();
        // Under multisampling, pixel centres lie outside the primitive, where that form wraps around.
        let is_affine = is_affine && program.state.multisample.is_none();
        if is_affine && let Some(slopes) = gentle_slopes(primitive.parameters) {
            return Some(Self::AffineGradient(slopes));
        }
        if !program.fast_paths {
            return None;
        }
        let Some(stage) = program.stages().next() else {
            return Some(if gradient { Self::Gradient } else { Self::Constant });
        };
        let is_plain = binned.shape == Shape::Rectangle && !binned.varyings.projective;
        let modulation = stage.combiner.modulation.filter(|_| is_plain)?;
        let (of, texture) = (Uniform(s, primitive.parameters), primitive.shader.texture(stage));
        Some(Self::AxisAlignedTexture(
            AxisAligned::new(of, &stage.sampler, texture, &binned.columns)?,
            modulation,
        ))
    }
}

/// Colours and writes some tiles of a primitive, by way of `scratch`.
#[simd]
#[inline(never)]
pub fn draw<S: Lanes>(
    s: S,
    path: &FastPath<S>,
    primitive: &PrimitiveView,
    tiles: &[Tile],
    scratch: &mut Array<u32>,
    sink: &mut Sink,
) {
    align_stack();
    let (of, output) =
        (Uniform(s, primitive.parameters), primitive.shader.program.output(primitive.alpha));
    let primary = color_at(of, None).pack();
    if let FastPath::Constant = path {
        scratch.set(0, primary);
    }
    for tile in tiles {
        let rows = tile.spans.load(s).rows();
        let (x, y) = (tile.corner.x() as i32, tile.corner.y() as i32);
        match path {
            FastPath::Constant => {
                sink.write(s, output, &[ShadedTile::repeated(*tile)], scratch);
                continue;
            }
            FastPath::AffineGradient(slopes) => {
                let first_column = of.offset(i32x16::splat(s, x), lane_numbers(s) + y);
                affine_gradient(primitive.parameters, *slopes, first_column, rows, scratch);
            }
            FastPath::Gradient => {
                let diagonal = of.offset(lane_numbers(s) + x, lane_numbers(s) + y);
                let heights = diagonal.y.to_array();
                for row in set_bits(rows) {
                    let offset = Offset { x: diagonal.x, y: splat(s, heights[row % TILE_SIDE]) };
                    let point = (offset, w_at(of, primitive.binned.varyings, offset));
                    scratch.set(row % TILE_SIDE * TILE_SIDE, color_at(of, Some(point)).pack());
                }
            }
            FastPath::AxisAlignedTexture(texture, modulation) => {
                texture.sample_tile(tile.corner, rows, scratch);
                if !modulation.keeps_texel(primary[0]) {
                    for row in set_bits(rows) {
                        let at = row % TILE_SIDE * TILE_SIDE;
                        scratch.set(at, modulation.apply(primary, scratch.get(s, at)));
                    }
                }
            }
        }
        sink.write(s, output, &[ShadedTile::in_rows(*tile)], scratch);
    }
}

/// Red, blue, green and alpha of one of the pairs of words at [`slot::COLOR`].
#[inline(always)]
fn channels(parameters: &ParameterWords, pair: usize) -> Vec4 {
    let words = [parameters[slot::COLOR + 2 * pair], parameters[slot::COLOR + 2 * pair + 1]];
    Vec4::from_array(bytemuck::cast::<_, [i16; 4]>(words).map(f32::from))
}

/// How the channels change for each pixel in x and in y, unless it is by so much that rounding
/// across the largest primitive could make one wrap within it.
#[inline(always)]
fn gentle_slopes(parameters: &ParameterWords) -> Option<[Vec4; 2]> {
    let weight = |at: usize| f32::from_bits(parameters[slot::WEIGHTS + at]) / slot::WEIGHT_ONE;
    let terms =
        |axis| [channels(parameters, 1) * weight(axis), channels(parameters, 2) * weight(2 + axis)];
    let ([a, b], [c, d]) = (terms(0), terms(1));
    let steepest = a.abs() + b.abs() + c.abs() + d.abs();
    steepest.cmplt(Vec4::splat(2048.0)).all().then_some([a + b, c + d])
}

/// Without perspective, a gradient changes along every span in the same way, so a span takes one
/// addition in 8.7 fixed point. The channels wrap around outside the primitive, and so are right
/// within it.
#[inline(always)]
fn affine_gradient<S: Lanes>(
    parameters: &ParameterWords,
    [in_x, in_y]: [Vec4; 2],
    first_column: Offset<S>,
    rows: u16,
    out: &mut Array<u32>,
) {
    #[inline(always)]
    fn pair<S: Lanes>(low: f32x16<S>, high: f32x16<S>) -> u32x16<S> {
        let s = low.simd;
        ((s.round_to_int(low) & 0xffff) | (s.round_to_int(high) << 16)).bitcast()
    }
    let (Offset { x, y }, at_origin) = (first_column, channels(parameters, 0));
    let [r, b, g, a] =
        unroll!(channel in 4 => x * in_x[channel] + y * in_y[channel] + at_origin[channel]);
    let (s, starts) = (x.simd, [pair(r, b).to_array(), pair(g, a).to_array()]);
    let steps = to_float(lane_numbers(s));
    let along = Rgba16 {
        red_blue: pair(steps * in_x.x, steps * in_x.y).bitcast(),
        green_alpha: pair(steps * in_x.z, steps * in_x.w).bitcast(),
    };
    for row in set_bits(rows) {
        let row = row % TILE_SIDE;
        let start = Rgba16 {
            red_blue: u32x16::splat(s, starts[0][row]).bitcast(),
            green_alpha: u32x16::splat(s, starts[1][row]).bitcast(),
        };
        out.set(row * TILE_SIDE, (start + along).whole_part().pack());
    }
}
