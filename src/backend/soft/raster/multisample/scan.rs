//! Scan conversion for each sample: the same edges, taken at four offsets.

use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{BinnedPrimitive, Limits, ParameterWords, Shape, slot};
use crate::backend::soft::raster::deferred::Deferred;
use crate::backend::soft::raster::row_ends::{SIDE, columns_to_try, row_ends};
use crate::backend::soft::samples::{SAMPLES, SampleMasks, SamplePattern};
use crate::backend::soft::tile::{Tile, TileMask};
use crate::image::Rect;
use crate::simd::*;

/// Appends the tiles within `band` of the next of the deferred primitives.
#[simd]
#[inline(never)]
pub fn scan<S: Lanes>(
    s: S,
    binned: &BinnedPrimitive,
    parameters: &ParameterWords,
    pattern: &SamplePattern,
    band: Rect,
    deferred: &mut Deferred,
) {
    align_stack();
    let primitive = deferred.primitives.len() as u16;
    let bounds = unroll!(sample in SAMPLES => {
        let limits = binned.limits_of_sample(sample);
        if pattern.enabled >> sample & 1 == 1 { limits } else { Limits { rows: [0, 0], ..limits } }
    });
    let (mut y, top) = (binned.rows.start.max(band.y) & -SIDE, binned.rows.end.min(band.top()));
    while y < top {
        let rows = lane_numbers(s) + y;
        let ends = unroll!(sample in SAMPLES => {
            let [starts, ends] = row_ends(binned, bounds[sample], Some(pattern.offsets[sample]), rows);
            if binned.shape == Shape::Disc { within_disc(parameters, pattern.offsets[sample], rows, [starts, ends]) } else { [starts, ends] }
        });
        let columns = columns_to_try(binned, &ends);
        let mut x = columns.start & -SIDE;
        while x < columns.end {
            let coverage = SampleMasks(
                unroll!(sample in SAMPLES => TileMask::between(ends[sample][0] - x, ends[sample][1] - x).store()),
            );
            let (pixels, number) = (coverage.any(s), deferred.sample_masks.len());
            let tile = Tile {
                spans: pixels.store(),
                corner: Position::new(x as usize, y as usize),
                primitive,
                sample_mask_index: number as u16,
            };
            deferred.tiles.push_if(tile, !pixels.is_empty());
            deferred.sample_masks.push(coverage);
            deferred.sample_masks.truncate(number + usize::from(!pixels.is_empty()));
            x += SIDE;
        }
        y += SIDE;
    }
}

/// Shortens the rows of a point to its circle.
#[inline(always)]
fn within_disc<S: Lanes>(
    parameters: &ParameterWords,
    [x, y]: [f32; 2],
    rows: i32x16<S>,
    [starts, ends]: [i32x16<S>; 2],
) -> [i32x16<S>; 2] {
    let float = |slot: usize| f32::from_bits(parameters[slot]);
    // The origin of a point is its upper left corner.
    let radius = float(slot::EXTENT) * 0.5;
    let (centre_x, centre_y) =
        (float(slot::ORIGIN) + radius - x, float(slot::ORIGIN + 1) - radius - y);
    let height = to_float(rows) - centre_y;
    let half_width = at_least(radius * radius - height * height, 0.0).sqrt();
    let s = rows.simd;
    [
        starts.max(s.round_to_int((centre_x - half_width).ceil())),
        ends.min(s.round_to_int((centre_x + half_width).ceil())),
    ]
}
