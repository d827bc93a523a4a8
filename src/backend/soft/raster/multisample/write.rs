//! Writing colours to samples.
//!
//! Pixels that stay whole are written by spans, as on any target. Those that are split lie along
//! edges, so they are listed and taken sixteen at a time, with a vector for each sample.

use glam::Vec4;

use crate::backend::soft::band::{Band, SpareTile, TileRows};
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::blend::{CommonBlend, with_common_blend};
use crate::backend::soft::fragment::color::{Pixels, Rgba16, by_half};
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::position::Positions;
use crate::backend::soft::raster::write::{ShadedTile, write_pixels};
use crate::backend::soft::samples::{ColorTile, SAMPLES, SampleMasks};
use crate::backend::soft::tile::{SpanMasks, TILE_PIXELS, TILE_SIDE, Tile};
use crate::simd::*;

#[simd]
#[inline(never)]
pub fn write_tiles<S: Lanes>(
    s: S,
    output: &Output,
    tiles: &[ShadedTile],
    coverage: &[SampleMasks],
    colors: &Array<u32>,
    band: &mut Band,
) {
    if output.write_mask == 0 {
        return;
    }
    let grid = band.tile_grid();
    for shaded in tiles {
        let (number, coverage) = (
            grid.number(shaded.tile.corner),
            &coverage[usize::from(shaded.tile.sample_mask_index)],
        );
        let Some(split) = band.samples.as_mut().and_then(|buffers| buffers.split.get_mut(number))
        else {
            return;
        };
        let (touched, covered, was_split) =
            (shaded.tile.spans.load(s), coverage.all(s), split.load(s));
        let is_split = (touched & !covered)
            | if output.overwrites() { was_split & !covered } else { was_split };
        *split = is_split.store();

        let whole = touched & !is_split;
        if !whole.is_empty() {
            let tile = Tile { spans: whole.store(), ..shaded.tile };
            write_pixels(
                s,
                output,
                std::slice::from_ref(&ShadedTile { tile, ..*shaded }),
                colors,
                band,
            );
        }
        if !(touched & is_split).is_empty() {
            let pixels = &SplitPixels {
                shaded,
                colors,
                coverage,
                touched: (touched & is_split).store(),
                was_split: was_split.store(),
            };
            write_split(s, output, pixels, band);
        }
    }
}

/// Whether tiles cover whole pixels, none of which is split: then only the ordinary buffer changes.
#[inline(always)]
pub fn leave_pixels_whole<S: Lanes>(
    s: S,
    tiles: &[Tile],
    coverage: &[SampleMasks],
    band: &Band,
) -> bool {
    let Some(buffers) = &band.samples else { return true };
    let (grid, mut all) = (band.tile_grid(), true);
    for tile in tiles {
        let Some(split) = buffers.split.get(grid.number(tile.corner)) else { return false };
        let covered = coverage[usize::from(tile.sample_mask_index)].all(s);
        all &= (tile.spans.load(s) & (split.load(s) | !covered)).is_empty();
    }
    all
}

/// The pixels of a tile whose samples get colours one by one.
struct SplitPixels<'a> {
    shaded: &'a ShadedTile,
    colors: &'a Array<u32>,
    coverage: &'a SampleMasks,
    touched: SpanMasks,
    /// The others have their one colour only in the ordinary buffer so far.
    was_split: SpanMasks,
}

#[simd]
#[inline(never)]
fn write_split<S: Lanes>(s: S, output: &Output, pixels: &SplitPixels, band: &mut Band) {
    let (corner, grid) = (pixels.shaded.tile.corner, band.tile_grid());
    let Some(buffers) = &mut band.samples else { return };
    let samples = &mut buffers.colors[grid.number(corner)];
    if band.color.is_present() {
        write_listed(
            s,
            output,
            pixels,
            samples,
            &mut band.color.tile(corner, &mut SpareTile::default()),
        );
    } else {
        write_listed(
            s,
            output,
            pixels,
            samples,
            &mut band.color_565.tile(corner, &mut SpareTile::default()),
        );
    }
}

#[inline(always)]
fn write_listed<S: Lanes, T: Word>(
    s: S,
    output: &Output,
    pixels: &SplitPixels,
    samples: &mut ColorTile,
    means: &mut TileRows<T>,
) {
    let is_565 = size_of::<T>() == 2;
    let mut list = PixelList { bits: [0; _], quarter_ends: [0; 4] };
    list.fill(s, pixels.touched);
    let [a, b, c, d] = &pixels.coverage.0;
    let (coverage, was_split) = (
        [a.load(s).by_lane_with(b.load(s)), c.load(s).by_lane_with(d.load(s))],
        pixels.was_split.load(s).by_lane(),
    );
    for first in (0..list.len()).step_by(LANES) {
        let numbers = list.sixteen(s, first);
        let (rows, columns) = ((numbers >> 4).cast_signed(), numbers & 15);
        let (bit, indices) = (u32x16::splat(s, 1) << columns, numbers.to_array());
        let indices = std::hint::black_box(&indices);

        let old = s.transpose(
            #[inline(always)]
            |lane| bytemuck::cast(samples[indices[lane] as usize % TILE_PIXELS]),
        );
        let mut values: [u32x16<S>; SAMPLES] = unroll!(sample in SAMPLES => old[sample].bitcast());
        let is_new = (was_split.look_up(rows) & bit).simd_eq(0);
        if is_new.any_true() {
            let whole = unroll!(lane in LANES => (*means.pixel(indices[lane])).into()).simd_into(s);
            values = unroll!(sample in SAMPLES => is_new.select(whole, values[sample]));
        }

        let source =
            output.in_target_order(pixels.colors.gather(&pixels.shaded.starts, rows, columns));
        let covered = [coverage[0].look_up(rows), coverage[1].look_up(rows)];
        let covered = unroll!(sample in SAMPLES => (covered[sample / 2] & (bit << (sample as u32 % 2 * 16))).simd_ne(0));
        if !is_565 && output.overwrites() {
            values = unroll!(sample in SAMPLES => covered[sample].select(source | output.missing_alpha, values[sample]));
        } else {
            let mut merged = values;
            if is_565 {
                let corner = pixels.shaded.tile.corner.splat(s);
                let positions = corner.plus(Positions::new(columns.cast_signed(), rows));
                for value in &mut merged {
                    *value = output.merge_565(source, *value, positions);
                }
            } else {
                merge_samples(s, output, &source, &mut merged);
            }
            values = unroll!(sample in SAMPLES => covered[sample].select(merged[sample], values[sample]));
        }

        let mut by_pixel = [Vec4::ZERO; LANES];
        store_columns::<S>(unroll!(sample in SAMPLES => values[sample].bitcast()), &mut by_pixel);
        let new_means = T::narrow(if is_565 { mean_565(values) } else { mean(values) });
        // From memory, because extracting each lane from a register is slower.
        let (indices, by_pixel, new_means) = std::hint::black_box((indices, &by_pixel, &new_means));
        for lane in 0..LANES {
            samples[indices[lane] as usize % TILE_PIXELS] = bytemuck::cast(by_pixel[lane]);
            *means.pixel(indices[lane]) = new_means[lane];
        }
    }
}

/// Apart, so that only the blend in use is prepared for.
#[simd]
#[inline(never)]
fn merge_samples<S: Lanes>(
    _: S,
    output: &Output,
    color: &Pixels<S>,
    values: &mut [Pixels<S>; SAMPLES],
) {
    macro_rules! each_sample {
        (|$source:ident, $destination:pat_param| $result:expr) => {{
            let $source = *color;
            for value in values {
                let $destination = *value;
                *value = $result | output.missing_alpha;
            }
        }};
    }
    match output.common_blend {
        Some(blend) => with_common_blend!(blend, each_sample),
        None => each_sample!(|source, destination| output.merge_in_general(source, destination)),
    }
}

/// The pixels of a mask, in order.
#[repr(C, align(64))]
struct PixelList {
    /// The number of each within its quarter of the tile.
    bits: [u8; TILE_PIXELS + 72],
    quarter_ends: [usize; 4],
}

impl PixelList {
    #[inline(always)]
    fn fill<S: Lanes>(&mut self, s: S, pixels: SpanMasks) {
        let mut count = 0;
        for (quarter, end) in pixels.quarters().into_iter().zip(&mut self.quarter_ends) {
            count += s.list_set_bits(
                quarter,
                self.bits[count % TILE_PIXELS..].first_chunk_mut().expect("there is slack"),
            );
            *end = count;
        }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.quarter_ends[3]
    }

    /// `x + 16 y` of sixteen pixels. Lanes past the end repeat the first, and so do the same work.
    #[inline(always)]
    fn sixteen<S: Lanes>(&self, s: S, first: usize) -> u32x16<S> {
        let (order, mut numbers) = (
            lane_numbers(s) + first as i32,
            u8::to_lanes(s, group(&self.bits, first % TILE_PIXELS)),
        );
        for &end in &self.quarter_ends[..3] {
            numbers = order.simd_ge(end as i32).select(numbers + 4 * TILE_SIDE as u32, numbers);
        }
        order.simd_lt(self.len() as i32).select(numbers, numbers[0].splat(s))
    }
}

#[inline(always)]
fn mean<S: Lanes>([a, b, c, d]: [Pixels<S>; SAMPLES]) -> Pixels<S> {
    let sum = (Rgba16::of(a) + Rgba16::of(b)) + (Rgba16::of(c) + Rgba16::of(d));
    by_half!(sum => (sum + 2) >> 2).pack()
}

#[inline(always)]
fn mean_565<S: Lanes>(values: [u32x16<S>; SAMPLES]) -> u32x16<S> {
    // Each mask with two of the least steps of its channels.
    let [red_blue, green] = unroll!(part in 2 => {
        let (mask, rounding): (u32, u32) = [(0xf81f, 0x1002), (0x07e0, 0x0040)][part];
        (((values[0] & mask) + (values[1] & mask) + (values[2] & mask) + (values[3] & mask) + rounding) >> 2) & mask
    });
    red_blue | green
}
