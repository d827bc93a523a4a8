//! Sampling whole spans of a tile whose [`Footprint`] is known. The bits are those of `sample`.
//!
//! No fragment needs its level of detail, what depends on x alone is worked out once, and the texels
//! of a magnified texture are read once for the tile.

use bytemuck::Zeroable;

use super::footprint::Footprint;
use super::window::Window;
use super::wrap::Filter;
use super::{FilterScratch, Sampler};
use crate::backend::soft::fragment::parameters::{SpanOffsets, Uniform};
use crate::backend::soft::fragment::texcoords::planes;
use crate::backend::soft::primitive::ParameterWords;
use crate::backend::soft::texture::Texture;
use crate::backend::soft::tile::TILE_SIDE;
use crate::image::Size;
use crate::simd::*;

/// What one texture stage samples for one tile.
pub struct SpanRequest<'a, S: Lanes> {
    pub sampler: &'a Sampler,
    pub texture: &'a Texture,
    pub footprint: Footprint,
    pub parameters: &'a ParameterWords,
    pub stage: usize,
    pub offsets: &'a SpanOffsets<S>,
    /// These bits are set in every sample.
    pub ones: u32,
}

/// Fills `out` with a span for each row. But if all samples are the same, it only returns that one.
#[simd]
#[inline(never)]
pub fn sample_spans<S: Lanes>(
    s: S,
    request: &SpanRequest<S>,
    scratch: &mut FilterScratch,
    out: &mut [[u32; LANES]],
) -> Option<u32> {
    align_stack();
    let &SpanRequest { sampler, texture, ref footprint, ones, .. } = request;
    if let Some(color) = sampler.edge_color.filter(|_| footprint.beyond_edge) {
        return Some(color | ones);
    }
    let image = &texture.texels[texture.starts[0][footprint.level as usize % LANES] as usize..];
    let pitch = sampler.size.at_level(footprint.level).width + 1;
    let rows = out.len().min(TILE_SIDE);
    let FilterScratch { weights, positions, rows: [indices, spare], runs, .. } = scratch;
    let (out, positions) = (&mut out[..rows], &mut positions.0[..rows]);
    if let Some(bounds @ [[left, _], [bottom, _]]) = footprint.bounds {
        let window = Window::new(image, pitch, bounds);
        if let Some(color) = window.one_color(s) {
            return Some(color | ones);
        }
        if S::FILTERS_IN_WINDOW
            && footprint.linear
            && let Some(window) = window.load(s, ones)
        {
            locate(s, request, [left, bottom], positions);
            for (out, [x, y]) in out.iter_mut().zip(positions) {
                u32::store(s.bilinear_in_window(&window, u32::load(s, x), u32::load(s, y)), out);
            }
            return None;
        }
    }

    locate(s, request, [0, 0], positions);
    let (weights, highest) = (weights.spans_mut(0, rows), image.len() - pitch as usize - 2);
    let mut indices = ClampedIndices::new(indices, highest);
    for (weights, [x, y]) in weights.iter_mut().zip(positions) {
        let (x, y) = (u32::load(s, x), u32::load(s, y));
        indices.push((x >> ACROSS_BITS) + (y >> UP_BITS) * pitch);
        u32::store(bilinear_weights(x, y), weights);
    }
    macro_rules! each_span {
        (|$row:ident, $weights:pat_param| $samples:expr) => {
            for ($row, (out, weights)) in out.iter_mut().zip(weights).enumerate() {
                let $weights = u32::load(s, weights);
                u32::store($samples | ones, out);
            }
        };
    }
    if !footprint.linear {
        each_span!(|row, _| indices.get(row).words(s, 0, image));
    } else if S::PERMUTES && footprint.has_long_runs {
        for row in 0..rows {
            runs.find(row * LANES, indices.vector(s, row));
        }
        let (spare, mut next_run) = (&mut ClampedIndices::new(spare, highest), 0);
        runs.fetch(s, &indices, rows * LANES, spare, image, pitch);
        each_span!(
            |row, weights| s.bilinear_of(runs.texels(s, row * LANES, &mut next_run), weights)
        );
    } else {
        each_span!(|row, weights| s
            .bilinear(TexelQuads::new(indices.get(row), None, image, pitch), weights));
    }
    None
}

/// For each span of a tile, x and y in an image, in fixed point.
#[derive(Zeroable)]
#[repr(align(64))]
pub struct TexelPositions([[[u32; LANES]; 2]; TILE_SIDE]);

/// Finds the position of each fragment's first texel, counting from `origin`.
#[simd]
#[inline(never)]
fn locate<S: Lanes>(
    s: S,
    request: &SpanRequest<S>,
    origin: [u32; 2],
    positions: &mut [[[u32; LANES]; 2]],
) {
    const BITS: [u32; 2] = [ACROSS_BITS, UP_BITS];
    align_stack();
    let SpanRequest { sampler, footprint, offsets, .. } = request;
    let Size { width, height } = sampler.size.at_level(footprint.level);
    let (sides, origin) = ([width, height], unroll!(axis in 2 => origin[axis] << BITS[axis]));
    let mut planes = planes(Uniform(s, request.parameters), request.stage);
    macro_rules! each_span {
        (|$coordinates:ident| $positions:expr) => {{
            let by_column = unroll!(plane in 3 => planes[plane].0[1] * offsets.diagonal.x);
            let by_row = unroll!(plane in 3 => (planes[plane].0[2] * offsets.diagonal.y).to_array());
            // From memory, a row's term fills a vector for free.
            let by_row = std::hint::black_box(&by_row);
            for (out, row) in positions.iter_mut().zip(offsets.rows.start..) {
                let [across, up, q] = unroll!(plane in 3 => {
                    planes[plane].0[0] + (by_column[plane] + by_row[plane][row % TILE_SIDE])
                });
                let w = 1.0 / q;
                let $coordinates = [across * w, up * w];
                let [x, y]: [u32x16<S>; 2] = $positions;
                *out = [x.to_array(), y.to_array()];
            }
        }};
    }
    if let Some(periods) = footprint.periods.filter(|_| footprint.linear) {
        // Scaling by a power of two is exact, so it may come first.
        let fixed_sides = unroll!(axis in 2 => sides[axis] << BITS[axis]);
        let scales = unroll!(axis in 2 => to_float(i32x16::splat(s, fixed_sides[axis] as i32)));
        (planes[0], planes[1]) = (planes[0].scaled(scales[0]), planes[1].scaled(scales[1]));
        each_span!(|scaled| unroll!(axis in 2 => {
            let texel = s.round_to_int(scaled[axis] - scales[axis] * periods[axis]).cast_unsigned();
            (texel - (origin[axis] + (1 << BITS[axis]) / 2)) & (fixed_sides[axis] - 1)
        }));
    } else {
        let ([across, up], sides) =
            (sampler.address_modes, unroll!(axis in 2 => sides[axis].splat(s)));
        let filter = if footprint.linear { Filter::Linear } else { Filter::Nearest };
        each_span!(|coordinates| [
            across.to_texels::<S, ACROSS_BITS>(filter, coordinates[0], sides[0]) - origin[0],
            up.to_texels::<S, UP_BITS>(filter, coordinates[1], sides[1]) - origin[1],
        ]);
    }
}
