//! Primitives simple enough to be coloured a tile at a time, without being packed for the stages.
//!
//! A feature that changes fragments must make [`may_apply`] decline the programs that use it.

use super::affine_gradient::AffineGradient;
use super::blit::{self, Blit, BlitScratch};
use super::general_path::GeneralPath;
use super::multisample::write::leave_pixels_whole;
use super::scene_data::PrimitiveView;
use super::sink::Sink;
use super::write::{ShadedTile, SpanColors, write_directly};
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::color::Rgba16;
use crate::backend::soft::fragment::combine::Modulation;
use crate::backend::soft::fragment::interpolate::{color_at, w_at};
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::fragment::parameters::{Offset, Parameters, Uniform};
use crate::backend::soft::fragment::sample::axis_aligned::AxisAligned;
use crate::backend::soft::primitive::{Shape, Varyings};
use crate::backend::soft::program::{Alpha, Program};
use crate::backend::soft::tile::{TILE_SIDE, Tile};
use crate::simd::*;

/// Whether any primitive of a program may take a fast path.
#[inline(always)]
pub fn may_apply(program: &Program, alpha: Alpha) -> bool {
    program.stage_count <= 1
        && program.state.fog.is_none()
        && !program.discards(alpha)
        && !program.alpha_to_one
}

/// Where the colours of a primitive come from.
enum FastPath<'a, S: Lanes> {
    Constant,
    AffineGradient(AffineGradient),
    Gradient,
    AxisAlignedTexture(AxisAligned<'a, S>, Modulation),
}

impl<'a, S: Lanes> FastPath<'a, S> {
    #[inline(always)]
    fn of(s: S, primitive: &PrimitiveView<'a>) -> Option<Self> {
        let (program, binned) = (primitive.shader.program, primitive.binned);
        debug_assert!(may_apply(program, primitive.alpha));
        let Varyings { gradient, perspective, projective, .. } = binned.varyings;
        let Some(stage) = program.stages().next() else {
            // The affine form rounds in its own way. So it is taken with fast paths off too, and never
            // under an alpha test, which must not change colours by whether it can be skipped. Under
            // multisampling, pixel centres lie outside the primitive, where it wraps around.
            if gradient
                && !perspective
                && program.alpha_test.is_none()
                && program.state.multisample.is_none()
                && let Some(gradient) = AffineGradient::of(primitive.parameters)
            {
                return Some(Self::AffineGradient(gradient));
            }
            return program.fast_paths.then_some(if gradient {
                Self::Gradient
            } else {
                Self::Constant
            });
        };
        let is_plain = program.fast_paths && binned.shape == Shape::Rectangle && !projective;
        let modulation = stage.combiner.modulation.filter(|_| is_plain)?;
        let (of, texture) = (Uniform(s, primitive.parameters), primitive.shader.texture(stage));
        Some(Self::AxisAlignedTexture(
            AxisAligned::new(of, &stage.sampler, texture, &binned.columns)?,
            modulation,
        ))
    }
}

/// Colours and writes a run of tiles. The primitives that have no fast path go to `general`.
#[simd]
#[inline(never)]
pub fn draw<S: Lanes>(
    s: S,
    tiles: &[Tile],
    general: &mut GeneralPath,
    blit: &mut BlitScratch,
    sink: &mut Sink,
) {
    align_stack();
    for tiles in tiles.chunk_by(|a, b| a.primitive == b.primitive) {
        let primitive = &sink.primitive(tiles[0].primitive);
        let Some(path) = FastPath::of(s, primitive) else {
            general.add(s, primitive, tiles, sink);
            continue;
        };
        general.flush(s, sink);
        let (of, scratch) = (Uniform(s, primitive.parameters), &mut general.fragments.colors);
        let output = primitive.shader.program.output(primitive.alpha);
        match path {
            FastPath::Constant => {
                let color = &Constant(color_at(of, None));
                for tile in tiles {
                    write(s, output, tile, color, scratch, sink);
                }
            }
            FastPath::AffineGradient(gradient) => {
                for tile in tiles {
                    write(s, output, tile, &gradient.across_tile(of, tile.corner), scratch, sink);
                }
            }
            FastPath::Gradient => {
                for tile in tiles {
                    let diagonal = of.offset(
                        lane_numbers(s) + tile.corner.x() as i32,
                        lane_numbers(s) + tile.corner.y() as i32,
                    );
                    let gradient = &Gradient {
                        of,
                        varyings: primitive.binned.varyings,
                        x: diagonal.x,
                        y: diagonal.y.to_array(),
                    };
                    write(s, output, tile, gradient, scratch, sink);
                }
            }
            FastPath::AxisAlignedTexture(texture, modulation) => {
                let (band, factors) =
                    (&mut *sink.buffers.band, modulation.factors(color_at(of, None).pack()[0], 0));
                let area = primitive.binned.bounds().intersect(band.area);
                let is_whole = band.color.is_present()
                    && leave_pixels_whole(s, tiles, sink.buffers.sample_masks, band)
                    && tiles.iter().map(|tile| tile.spans.count()).sum::<usize>()
                        == area.size().area();
                let whole = &Blit { texture: &texture, area, factors, output };
                if !(is_whole && blit::draw(s, whole, blit, &mut band.color)) {
                    draw_texture(s, &texture, modulation, primitive, tiles, scratch, sink);
                }
            }
        }
    }
}

/// Writes a tile as its colours are worked out, or failing that by way of `scratch`.
#[inline(always)]
fn write<S: Lanes>(
    s: S,
    output: &Output,
    tile: &Tile,
    colors: &impl SpanColors<S>,
    scratch: &mut Array<u32>,
    sink: &mut Sink,
) {
    if !write_directly(s, output, tile, colors, sink.buffers.band) {
        for row in set_bits(tile.spans.load(s).rows()) {
            scratch.set(row % TILE_SIDE * TILE_SIDE, colors.span(s, row).pack());
        }
        sink.write(s, output, std::slice::from_ref(&ShadedTile::in_rows(*tile)), scratch);
    }
}

#[simd]
#[inline(never)]
fn draw_texture<S: Lanes>(
    s: S,
    texture: &AxisAligned<S>,
    modulation: Modulation,
    primitive: &PrimitiveView,
    tiles: &[Tile],
    scratch: &mut Array<u32>,
    sink: &mut Sink,
) {
    align_stack();
    let (primary, output) = (
        color_at(Uniform(s, primitive.parameters), None).pack(),
        primitive.shader.program.output(primitive.alpha),
    );
    for tile in tiles {
        let (shaded, rows) = (&ShadedTile::in_rows(*tile), tile.spans.load(s).rows());
        texture.sample_tile(tile.corner, rows, scratch);
        if !modulation.keeps_texel(primary[0]) {
            for row in set_bits(rows) {
                let at = row % TILE_SIDE * TILE_SIDE;
                scratch.set(at, modulation.apply(primary, scratch.get(s, at)));
            }
        }
        sink.write(s, output, std::slice::from_ref(shaded), scratch);
    }
}

struct Constant<S: Lanes>(Rgba16<S>);

impl<S: Lanes> SpanColors<S> for Constant<S> {
    #[inline(always)]
    fn span(&self, _: S, _: usize) -> Rgba16<S> {
        self.0
    }
}

/// With the offsets of a tile's columns and rows.
struct Gradient<'a, S: Lanes> {
    of: Uniform<'a, S>,
    varyings: Varyings,
    x: f32x16<S>,
    y: [f32; TILE_SIDE],
}

impl<S: Lanes> SpanColors<S> for Gradient<'_, S> {
    #[inline(always)]
    fn span(&self, s: S, row: usize) -> Rgba16<S> {
        let offset = Offset { x: self.x, y: splat(s, self.y[row % TILE_SIDE]) };
        color_at(self.of, Some((offset, w_at(self.of, self.varyings, offset))))
    }
}
