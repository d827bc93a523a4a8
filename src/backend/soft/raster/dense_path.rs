//! The path for tiles that a primitive mostly covers: they are shaded in whole spans, as they lie.
//!
//! That wastes a few lanes, but saves packing, and lets the sampler treat the tile as a whole. The
//! stages after sampling are those of the general path, and so are the bits.

use super::scene_data::PrimitiveView;
use super::sink::Sink;
use super::write::ShadedTile;
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::BATCH;
use crate::backend::soft::fragment::color::modulate;
use crate::backend::soft::fragment::interpolate::{color_at, fog_distance, w_at};
use crate::backend::soft::fragment::parameters::{Offset, Parameters, SpanOffsets, Uniform};
use crate::backend::soft::fragment::sample::footprint::{Footprints, HALF_TILE};
use crate::backend::soft::fragment::sample::spans::{SpanRequest, sample_spans};
use crate::backend::soft::fragment::texcoords::planes;
use crate::backend::soft::position::Position;
use crate::backend::soft::program::{Alpha, Program};
use crate::backend::soft::tile::{TILE_SIDE, Tile};
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::*;

/// A tile is dense with this many pixels, and this many more for each row that it takes up.
const LEAST_PIXELS: usize = 64;
const LEAST_PIXELS_PER_ROW: usize = 7;

/// Whether any primitive of a program may take this path.
#[inline(always)]
pub fn may_apply(program: &Program, alpha: Alpha) -> bool {
    // Alpha to coverage dithers by the positions of fragments, which this path does not list.
    let dithers_coverage = program.alpha_to_coverage && alpha != Alpha::Opaque;
    program.has_plain_stages && alpha != Alpha::Coverage && !dithers_coverage
}

#[inline(always)]
pub fn is_dense<S: Lanes>(s: S, tile: &Tile) -> bool {
    let rows = tile.spans.load(s).row_range();
    tile.spans.count() >= LEAST_PIXELS + LEAST_PIXELS_PER_ROW * rows.len()
}

pub struct DensePath {
    /// By stage, for the tiles that were last chosen from.
    footprints: Box<[Footprints; MAX_TEXTURE_UNITS]>,
    /// Sampled, but not yet finished and written.
    tiles: Vec<ShadedTile>,
}

impl Default for DensePath {
    fn default() -> Self {
        Self { footprints: bytemuck::zeroed_box(), tiles: Vec::with_capacity(BATCH / TILE_SIDE) }
    }
}

/// Of up to sixteen tiles of one primitive, those that [`draw`] can take.
#[simd]
#[inline(never)]
pub fn choose<S: Lanes>(
    s: S,
    path: &mut DensePath,
    primitive: &PrimitiveView,
    tiles: &[Tile],
) -> u16 {
    align_stack();
    let (mut chosen, mut corners) = (0, Position::default().splat(s));
    for (lane, tile) in tiles.iter().enumerate().take(LANES) {
        chosen |= u16::from(is_dense(s, tile)) << lane;
        corners = corners.with_next(tile.corner, lane);
    }
    let of = Uniform(s, primitive.parameters);
    let corners = of.offset_of(corners);
    let centres = Offset { x: corners.x + HALF_TILE, y: corners.y + HALF_TILE };
    let stages = primitive.shader.program.stages().zip(&mut *path.footprints);
    for (number, (stage, footprints)) in stages.enumerate() {
        chosen &= footprints.find(
            &stage.sampler,
            planes(of, number),
            centres,
            primitive.rho_squared(number),
        );
    }
    chosen
}

/// Shades and writes the tiles that were just chosen. It uses `fragments`, but not their positions.
#[simd]
#[inline(never)]
pub fn draw<S: Lanes>(
    s: S,
    path: &mut DensePath,
    primitive: &PrimitiveView,
    (tiles, chosen): (&[Tile], u16),
    fragments: &mut Fragments,
    sink: &mut Sink,
) {
    align_stack();
    let (&PrimitiveView { shader, alpha, .. }, of) = (primitive, Uniform(s, primitive.parameters));
    let (program, count_before) = (shader.program, std::mem::take(&mut fragments.count));
    let is_final = program.only_modulates
        && program.state.fog.is_none()
        && !program.discards(alpha)
        && !program.alpha_to_one;
    let mut rest = set_bits(chosen).peekable();
    while let Some(lane) = rest.next() {
        let (tile, at) = (&tiles[lane], fragments.count);
        let rows = tile.spans.load(s).row_range();
        let (x, y) =
            (lane_numbers(s) + tile.corner.x() as i32, lane_numbers(s) + tile.corner.y() as i32);
        let offsets = &SpanOffsets { diagonal: of.offset(x, y), rows: rows.clone() };
        if let Some(&next) = rest.peek() {
            for (stage, footprints) in program.stages().zip(&*path.footprints) {
                footprints.prefetch(next, &stage.sampler, shader.texture(stage));
            }
        }
        for row in 0..TILE_SIDE {
            sink.buffers.band.color.prefetch(tile.corner.x(), tile.corner.y() + row);
        }
        let color = sample_tile(s, primitive, (&path.footprints, lane), offsets, fragments);
        if !color.is_some_and(|color| is_final && program.output(alpha).is_unchanged_by(color)) {
            if let Some(color) = color {
                fill(s, fragments.colors.spans_mut(at, rows.len()), color);
            }
            fragments.count += rows.len() * TILE_SIDE;
            path.tiles.push(ShadedTile::from_row(s, tile, rows.start, at));
        }
        if fragments.count >= BATCH || (fragments.count > 0 && rest.peek().is_none()) {
            sink.finish(s, shader, alpha, fragments, &mut path.tiles);
        }
    }
    fragments.count = count_before;
}

/// Interpolates and samples some rows into the fragments after the last. If they all have one colour
/// so far, it is returned instead of stored.
#[inline(always)]
fn sample_tile<S: Lanes>(
    s: S,
    primitive: &PrimitiveView,
    (footprints, lane): (&[Footprints; MAX_TEXTURE_UNITS], usize),
    offsets: &SpanOffsets<S>,
    fragments: &mut Fragments,
) -> Option<u32> {
    let &PrimitiveView { shader, parameters, binned, .. } = primitive;
    let (program, of, at, rows) =
        (shader.program, Uniform(s, parameters), fragments.count, offsets.rows.len());
    if binned.varyings.gradient || program.state.fog.is_some() {
        interpolate_color_and_fog(s, primitive, offsets, fragments);
    }
    let mut constant = (!binned.varyings.gradient).then_some(color_at(of, None).pack()[0]);
    let Fragments { colors, texels, filter_scratch, .. } = fragments;
    let colors = colors.spans_mut(at, rows);
    for (number, (stage, footprints)) in program.stages().zip(footprints).enumerate() {
        let modulation = stage.combiner.modulation.filter(|_| program.only_modulates);
        let [ones_in_color, ones] =
            modulation.map_or([0; 2], |modulation| modulation.factors(0, 0));
        let request = &SpanRequest {
            sampler: &stage.sampler,
            texture: shader.texture(stage),
            footprint: footprints.of_tile(lane),
            parameters,
            stage: number,
            offsets,
            ones,
        };
        let texels = texels[stage.unit].spans_mut(at, rows);
        let factor = constant.filter(|_| modulation.is_some()).map(|color| color | ones_in_color);
        let out = if factor.is_some() { &mut *colors } else { &mut *texels };
        match (sample_spans(s, request, filter_scratch, out), factor) {
            (Some(texel), Some(factor)) => {
                constant = Some(modulate(factor.splat(s), texel.splat(s))[0])
            }
            (None, Some(factor)) => {
                constant = None;
                modulate_by(s, colors, 0, factor);
            }
            (Some(texel), None) if modulation.is_some() => {
                modulate_by(s, colors, ones_in_color, texel)
            }
            (Some(texel), None) => fill(s, texels, texel),
            (None, None) if modulation.is_some() => {
                for (colors, texels) in colors.iter_mut().zip(texels) {
                    u32::store(
                        modulate(u32::load(s, colors) | ones_in_color, u32::load(s, texels)),
                        colors,
                    );
                }
            }
            (None, None) => {}
        }
    }
    constant
}

/// Whichever of them varies.
#[simd]
#[inline(never)]
fn interpolate_color_and_fog<S: Lanes>(
    s: S,
    primitive: &PrimitiveView,
    offsets: &SpanOffsets<S>,
    fragments: &mut Fragments,
) {
    align_stack();
    // A copy, which the compiler knows that the stores leave alone.
    let (parameters, varyings) = (*primitive.parameters, primitive.binned.varyings);
    let (of, x, y) = (Uniform(s, &parameters), offsets.diagonal.x, offsets.diagonal.y.to_array());
    let (y, at) = (&y[offsets.rows.clone()], fragments.count);
    let Fragments { w, colors, fog_distances, .. } = fragments;
    let w = w.spans_mut(at, y.len());
    for (w, &y) in w.iter_mut().zip(y) {
        f32::store(w_at(of, varyings, Offset { x, y: splat(s, y) }), w);
    }
    if varyings.gradient {
        for ((colors, w), &y) in colors.spans_mut(at, y.len()).iter_mut().zip(&*w).zip(y) {
            u32::store(
                color_at(of, Some((Offset { x, y: splat(s, y) }, f32::load(s, w)))).pack(),
                colors,
            );
        }
    }
    if primitive.shader.program.state.fog.is_some() {
        for ((distances, w), &y) in fog_distances.spans_mut(at, y.len()).iter_mut().zip(&*w).zip(y)
        {
            f32::store(fog_distance(of, Offset { x, y: splat(s, y) }, f32::load(s, w)), distances);
        }
    }
}

#[inline(always)]
fn fill<S: Lanes>(s: S, spans: &mut [[u32; LANES]], value: u32) {
    for span in spans {
        u32::store(value.splat(s), span);
    }
}

/// Sets some bits of each colour, and multiplies it.
#[inline(always)]
fn modulate_by<S: Lanes>(s: S, colors: &mut [[u32; LANES]], ones: u32, factor: u32) {
    if (ones, factor) != (0, u32::MAX) {
        for span in colors {
            u32::store(modulate(u32::load(s, span) | ones, factor.splat(s)), span);
        }
    }
}
