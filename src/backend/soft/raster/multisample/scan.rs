//! Scan conversion for each sample: the same edges, taken at four offsets.

use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{Limits, ParameterWords, Shape, slot};
use crate::backend::soft::raster::deferred::Deferred;
use crate::backend::soft::raster::row_ends::{
    EdgeCrossings, SIDE, columns_to_try, shifts_to_sample,
};
use crate::backend::soft::raster::scan::Scanner;
use crate::backend::soft::samples::{SAMPLES, SampleMasks, SamplePattern};
use crate::backend::soft::tile::{RowEnds, Tile};
use crate::simd::*;

/// Appends the tiles of a primitive, and their sample masks.
#[simd]
#[inline(never)]
pub fn scan<S: Lanes>(
    s: S,
    scanner: &Scanner,
    parameters: &ParameterWords,
    pattern: &SamplePattern,
    deferred: &mut Deferred,
) {
    align_stack();
    let (binned, mut y) = (scanner.binned, scanner.rows.start & -SIDE);
    let is_enabled =
        ((i32x16::splat(s, pattern.enabled.into()) >> (lane_numbers(s) >> 2)) & 1).simd_ne(0);
    let bounds = is_enabled.select(binned.bounds_of_samples(s), i32x16::splat(s, 0)).to_array();
    let shifts = unroll!(sample in SAMPLES => shifts_to_sample(binned, pattern.offsets[sample]));
    // From memory, a number fills a vector for free.
    let (bounds, shifts) =
        std::hint::black_box((bytemuck::cast_ref::<_, [Limits; SAMPLES]>(&bounds), &shifts));
    while y < scanner.rows.end {
        let rows = lane_numbers(s) + y;
        let crossings = EdgeCrossings::new(binned, rows);
        let mut ends =
            unroll!(sample in SAMPLES => crossings.row_ends(bounds[sample], Some(&shifts[sample])));
        if binned.shape == Shape::Disc {
            ends = unroll!(sample in SAMPLES => within_disc(parameters, pattern.offsets[sample], rows, ends[sample]));
        }
        let (columns, row) = (columns_to_try(binned, &ends), scanner.row_of_tiles(y));
        let (ends, mut x) =
            (unroll!(sample in SAMPLES => RowEnds::new(ends[sample])), columns.start & -SIDE);
        while x < columns.end {
            let not_hidden = row.not_hidden(s, x);
            let coverage = SampleMasks(
                unroll!(sample in SAMPLES => (ends[sample].in_tile(x) & not_hidden).store()),
            );
            let (pixels, number) = (coverage.any(s), deferred.sample_masks.len());
            let tile = Tile {
                spans: pixels.store(),
                corner: Position::new(x as usize, y as usize),
                primitive: scanner.number,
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

/// Gives sample masks to the last tiles, which were scanned by their centres.
#[inline(always)]
pub fn cover_whole_pixels(deferred: &mut Deferred) {
    let Deferred { tiles, sample_masks, .. } = deferred;
    for tile in &mut tiles[sample_masks.len()..] {
        tile.sample_mask_index = sample_masks.len() as u16;
        sample_masks.push(SampleMasks::whole_pixels(tile.spans));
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
    let (left, right) = ((centre_x - half_width).ceil(), (centre_x + half_width).ceil());
    [starts.max(s.round_to_int(left)).min(ends), ends.min(s.round_to_int(right)).max(starts)]
}
