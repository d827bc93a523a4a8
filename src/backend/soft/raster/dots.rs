//! Drawing dots, which are shaded already and lie anywhere in the band.

use std::hint::select_unpredictable;

use fearless_simd::u32x4;

use super::pixels::{Pixels, Scattered};
use crate::backend::soft::bins::Entry;
use crate::backend::soft::fragment::depth_stencil::Interval;
use crate::backend::soft::frame::{Band, ColorAndDepth, Plane};
use crate::backend::soft::program::Program;
use crate::draw::Compare;
use crate::image::Rect;
use crate::simd::*;

/// Draws some of the dots of `program` that `entries` begins with, at least one. Returns how many.
#[inline(always)]
pub fn draw<S: Lanes>(s: S, program: &Program, entries: &[Entry], band: &mut Band) -> usize {
    let area = band.area;
    let plain = are_plain(program, band);
    match (program.state.depth, band.color_and_depth()) {
        (None, _) if plain => overwrite(program, entries, band),
        (Some(test), Some(planes)) if plain && test.write => {
            overwrite_nearer(s, program, test.compare, entries, (area, planes))
        }
        _ => draw_gathered(s, program, entries, band),
    }
}

/// Whether only the depth test comes between a dot's colour and a 32-bit pixel.
#[inline(always)]
pub fn are_plain(program: &Program, band: &Band) -> bool {
    program.output.overwrites() && program.state.stencil.is_none() && band.color.is_present()
}

/// Draws plain dots like [`draw`], and tells `painted` of each pixel that takes their colour.
pub fn draw_early(
    program: &Program,
    entries: &[Entry],
    band: &mut Band,
    mut painted: impl FnMut(usize, usize),
) -> usize {
    for_each_pixel((program, entries), band.area, band, |band, entry, x, y| {
        if let Some(test) = program.state.depth {
            let depth = &mut band.depth.row(y)[x];
            if !Interval::of(test.compare).admits(entry.depth, *depth) {
                return;
            }
            *depth = if test.write { entry.depth } else { *depth };
        }
        band.color.row(y)[x] = entry.color | program.output.missing_alpha;
        painted(x, y);
    })
}

// These write pixels in place, which beats gathering when there is so little to compute.

#[inline(never)]
fn overwrite(program: &Program, entries: &[Entry], band: &mut Band) -> usize {
    let (area, missing_alpha) = (band.area, program.output.missing_alpha);
    let visit = |colors: &mut Plane<u32>, entry: &Entry, x, y| {
        colors.row(y)[x] = entry.color | missing_alpha
    };
    for_each_pixel((program, entries), area, &mut band.color.reborrow(), visit)
}

#[simd]
#[inline(never)]
fn overwrite_nearer<S: Lanes>(
    s: S,
    program: &Program,
    compare: Compare,
    entries: &[Entry],
    (area, mut planes): (Rect, ColorAndDepth),
) -> usize {
    let (missing_alpha, interval) = (program.output.missing_alpha, Interval::of(compare));
    let write = |entry: &Entry, color: &mut u32, depth: &mut u32| {
        let passes = interval.admits(entry.depth, *depth);
        *depth = select_unpredictable(passes, entry.depth, *depth);
        *color = select_unpredictable(passes, entry.color | missing_alpha, *color);
    };
    let mut done = 0;
    while let Some(sixteen) = entries[done..].first_chunk::<LANES>() {
        for line in 0..4 {
            prefetch(sixteen.as_ptr().wrapping_add(4 * LANES + 4 * line));
        }
        if let Some(later) = entries.get(done + 2 * LANES..done + 3 * LANES) {
            for entry in later.iter().step_by(4) {
                planes.prefetch(entry.columns().start, entry.rows().start);
            }
        }
        let [places, _, _, tags] = load_columns(s, bytemuck::cast_ref(sixteen));
        if tags.to_bits().simd_ne(program.tag | Entry::ONE_PIXEL).any_true() {
            break;
        }
        planes.sixteen(places.to_bits(), |lane, color, depth| write(&sixteen[lane], color, depth));
        done += LANES;
    }
    if done == 0 {
        done = overwrite_blocks(s, program, interval, entries, (area, &mut planes));
    }
    // A few at a time, so that single pixels further on take the way above again.
    let rest = &entries[done..entries.len().min(done + 4 * LANES)];
    done + for_each_pixel((program, rest), area, &mut planes, |planes, entry, x, y| {
        let ([color], [depth]) = planes.pixels(x, y);
        write(entry, color, depth);
    })
}

/// Draws the leading dots that are two to four pixels wide, a row at a time. Returns how many.
#[simd]
#[inline(never)]
fn overwrite_blocks<S: Lanes>(
    s: S,
    program: &Program,
    interval: Interval,
    entries: &[Entry],
    (area, planes): (Rect, &mut ColorAndDepth),
) -> usize {
    let (mut planes, missing_alpha) = (planes.reborrow(), program.output.missing_alpha);
    let (columns, tag) = (u32x4::load_array(s, [0, 1, 2, 3]), program.tag);
    for (number, entry) in entries.iter().enumerate() {
        if ((entry.tag & !0xff00) ^ tag).wrapping_sub(2) > 2 || area.width < 4 {
            return number;
        }
        let (wanted, rows) = (entry.columns(), entry.rows());
        let x = wanted.start.min(area.width as usize - 4);
        let within = (columns - (wanted.start - x) as u32).simd_lt(wanted.len() as u32);
        let (depth, color) =
            (u32x4::splat(s, entry.depth), u32x4::splat(s, entry.color) | missing_alpha);
        for y in rows.start.max(area.y as usize)..rows.end.min(area.top() as usize) {
            let (colors, depths) = planes.pixels::<4>(x, y);
            let stored = u32x4::load_array_ref(s, depths);
            let passes = interval.admits_lanes(depth, stored) & within;
            passes.select(depth, stored).store_array(depths);
            passes.select(color, u32x4::load_array_ref(s, colors)).store_array(colors);
        }
    }
    entries.len()
}

#[inline(always)]
fn for_each_pixel<T>(
    (program, entries): (&Program, &[Entry]),
    area: Rect,
    target: &mut T,
    mut visit: impl FnMut(&mut T, &Entry, usize, usize),
) -> usize {
    let (one_pixel, mut rest) = (program.tag | Entry::ONE_PIXEL, entries);
    loop {
        while let Some((entry, after)) = rest.split_first()
            && entry.tag == one_pixel
        {
            visit(target, entry, entry.columns().start, entry.rows().start);
            rest = after;
        }
        let Some(entry) =
            rest.first().filter(|entry| !entry.is_figure() && entry.tag >> 16 == one_pixel >> 16)
        else {
            return entries.len() - rest.len();
        };
        let (columns, rows) = (entry.columns(), entry.rows());
        let rows = rows.start.max(area.y as usize)..rows.end.min(area.top() as usize);
        match columns.len() {
            1 => rows.for_each(|y| visit(target, entry, columns.start, y)),
            2 => rows.for_each(|y| {
                visit(target, entry, columns.start, y);
                visit(target, entry, columns.start + 1, y);
            }),
            _ => rows.for_each(|y| columns.clone().for_each(|x| visit(target, entry, x, y))),
        }
        rest = &rest[1..];
    }
}

/// Fragments on their way to being drawn sixteen at a time.
#[derive(Default)]
struct Gathered {
    places: [u32; LANES],
    depths: [u32; LANES],
    colors: [u32; LANES],
    count: usize,
}

#[inline(never)]
fn draw_gathered<S: Lanes>(s: S, program: &Program, entries: &[Entry], band: &mut Band) -> usize {
    // Every lane is read, so every lane names a pixel of the band from the start.
    let mut gathered =
        Gathered { places: [(band.area.y as u32) << 16; LANES], ..Gathered::default() };
    let drawn = for_each_pixel((program, entries), band.area, band, |band, entry, x, y| {
        let lane = gathered.count % LANES;
        gathered.places[lane] = (x | y << 16) as u32;
        (gathered.depths[lane], gathered.colors[lane]) = (entry.depth, entry.color);
        gathered.count = lane + 1;
        if gathered.count == LANES {
            merge(s, program, &mut gathered, band);
        }
    });
    merge(s, program, &mut gathered, band);
    drawn
}

/// Fragments for the same pixel take turns.
#[simd]
#[inline(never)]
fn merge<S: Lanes>(s: S, program: &Program, gathered: &mut Gathered, band: &mut Band) {
    let places = u32x16::load_array(s, gathered.places);
    let (depths, colors) = (gathered.depths.simd_into(s), gathered.colors.simd_into(s));
    let mut waiting = first_lanes(std::mem::take(&mut gathered.count));
    while waiting != 0 {
        let distinct = (!lane_numbers(s)).bitcast();
        let lanes = waiting & !s.repeats(mask_of(s, waiting).select(places, distinct));
        let mut pixels = Pixels(band, Scattered { s, places: &gathered.places, lanes });
        let passed = program.tests.run(&mut pixels, depths, mask_of(s, lanes));
        pixels.paint(&program.output, colors, passed);
        waiting &= !lanes;
    }
}
