//! Drawing pre-shaded fragments, which lie anywhere in the band.
//!
//! Where only the depth test comes between a colour and its pixel, each is written in place, which
//! beats gathering when there is so little to compute. The rest go through `scattered.rs`.

use std::hint::select_unpredictable;

use fearless_simd::i32x4;

use super::scattered;
use crate::backend::soft::band::{Band, ColorAndDepth};
use crate::backend::soft::entry::{Entries, Entry, ProgramId, Tag};
use crate::backend::soft::fragment::depth::DepthTest;
use crate::backend::soft::position::Position;
use crate::backend::soft::program::Operations;
use crate::backend::soft::tile::retain;
use crate::image::Rect;
use crate::simd::*;

/// Draws some of the fragments of one program that `entries` begins with, at least one. Returns
/// how many.
#[inline(always)]
pub fn draw<S: Lanes>(s: S, operations: &Operations, entries: &[Entry], band: &mut Band) -> usize {
    let Operations { stencil, depth, output } = operations;
    let in_place = output.overwrites() && stencil.is_none() && band.color.is_present();
    let run = FragmentSlice { entries, program: entries[0].tag().program(), area: band.area };
    match (*depth, band.color_and_depth()) {
        (None, _) if in_place => overwrite(run, output.missing_alpha, band),
        (Some(test), Some(buffers)) if in_place && test.writes => {
            overwrite_nearer(s, &run, test, output.missing_alpha, buffers)
        }
        _ => draw_scattered(s, run, operations, band),
    }
}

/// Makes the depth test of the leading fragments that have one pixel and one program. Appends those
/// that pass to `passed`, and returns how many it has tested.
#[inline(never)]
pub fn test_depth(
    test: Option<DepthTest>,
    entries: &[Entry],
    band: &mut Band,
    passed: &mut Vec<Entry>,
) -> usize {
    let (tag, mut depths) = (Tag::one_pixel(entries[0].tag().program()), band.depth.reborrow());
    let (count, first) =
        (entries.iter().take_while(|entry| entry.tag() == tag).count(), passed.len());
    passed.extend_from_slice(&entries[..count]);
    if let Some(test) = test {
        let tested = &mut passed[first..];
        let kept = retain!(tested, |entry| test.run(entry.depth(), depths.pixel(entry.position())));
        passed.truncate(first + kept);
    }
    count
}

/// The fragments of `program` that some entries begin with, and the band's area.
#[derive(Clone, Copy)]
struct FragmentSlice<'a> {
    entries: &'a [Entry],
    program: ProgramId,
    area: Rect,
}

impl FragmentSlice<'_> {
    /// The rows of a fragment that are in the band.
    #[inline(always)]
    fn rows_of(self, entry: &Entry) -> std::ops::Range<usize> {
        entry.rows().start.max(self.area.y as usize)..entry.rows().end.min(self.area.top() as usize)
    }

    /// Returns how many entries it has visited.
    #[inline(always)]
    fn for_each_pixel<T>(
        self,
        target: &mut T,
        mut visit: impl FnMut(&mut T, &Entry, Position),
    ) -> usize {
        let (one_pixel, mut rest) = (Tag::one_pixel(self.program), self.entries);
        loop {
            while let Some((entry, after)) = rest.split_first()
                && entry.tag() == one_pixel
            {
                visit(target, entry, entry.position());
                rest = after;
            }
            let belongs = |entry: &&Entry| {
                !entry.tag().is_primitive() && entry.tag().program() == self.program
            };
            let Some(entry) = rest.first().filter(belongs) else {
                return self.entries.len() - rest.len();
            };
            let (columns, rows) = (entry.columns(), self.rows_of(entry));
            let mut visit = |x, y| visit(target, entry, Position::new(x, y));
            match columns.len() {
                1 => rows.for_each(|y| visit(columns.start, y)),
                2 => rows.for_each(|y| {
                    visit(columns.start, y);
                    visit(columns.start + 1, y);
                }),
                _ => rows.for_each(|y| columns.clone().for_each(|x| visit(x, y))),
            }
            rest = &rest[1..];
        }
    }
}

#[inline(never)]
fn overwrite(run: FragmentSlice, missing_alpha: u32, band: &mut Band) -> usize {
    run.for_each_pixel(&mut band.color.reborrow(), |colors, entry, at| {
        *colors.pixel(at) = entry.color() | missing_alpha;
    })
}

#[simd]
#[inline(never)]
fn overwrite_nearer<S: Lanes>(
    s: S,
    run: &FragmentSlice,
    test: DepthTest,
    missing_alpha: u32,
    mut buffers: ColorAndDepth,
) -> usize {
    let (run @ FragmentSlice { entries, .. }, test) = (*run, DepthTest { writes: true, ..test });
    let write = |entry: &Entry, color: &mut u32, depth: &mut u32| {
        let passes = test.run(entry.depth(), depth);
        *color = select_unpredictable(passes, entry.color() | missing_alpha, *color);
    };
    let mut done = 0;
    while let Some(sixteen) = entries[done..].first_chunk::<LANES>() {
        for line in 0..4 {
            prefetch(sixteen.as_ptr().wrapping_add(4 * LANES + 4 * line));
        }
        if let Some(later) = entries.get(done + 2 * LANES..done + 3 * LANES) {
            for entry in later.iter().step_by(4) {
                buffers.prefetch(entry.position());
            }
        }
        let Entries { positions, tags, .. } = Entries::load(s, sixteen);
        if !tags.all_are(Tag::one_pixel(run.program)) {
            break;
        }
        buffers.for_each(positions, |lane, color, depth| write(&sixteen[lane], color, depth));
        done += LANES;
    }
    if done == 0 {
        done = overwrite_blocks(s, &run, test, missing_alpha, &mut buffers);
    }
    // A few at a time, so that single pixels further on take the loop above again.
    let rest =
        FragmentSlice { entries: &entries[done..entries.len().min(done + 4 * LANES)], ..run };
    done + rest.for_each_pixel(&mut buffers, |buffers, entry, at| {
        let ([color], [depth]) = buffers.pixels(at.x(), at.y());
        write(entry, color, depth);
    })
}

/// Draws the leading fragments that are two to four pixels wide, a row at a time. Returns how many.
#[simd]
#[inline(never)]
fn overwrite_blocks<S: Lanes>(
    s: S,
    run: &FragmentSlice,
    test: DepthTest,
    missing_alpha: u32,
    buffers: &mut ColorAndDepth,
) -> usize {
    let (run, mut buffers, test) = (*run, buffers.reborrow(), DepthTest { writes: true, ..test });
    let columns = i32x4::load_array(s, [0, 1, 2, 3]);
    for (number, entry) in run.entries.iter().enumerate() {
        let (tag, left) = (entry.tag(), entry.position().x());
        if tag.program() != run.program || !(2..=4).contains(&tag.width()) || run.area.width < 4 {
            return number;
        }
        let x = left.min(run.area.width as usize - 4);
        let within = (columns - (left - x) as i32).cast_unsigned().simd_lt(tag.width() as u32);
        let depth = i32x4::splat(s, entry.depth() as i32);
        let color = i32x4::splat(s, (entry.color() | missing_alpha) as i32);
        for y in run.rows_of(entry) {
            let (colors, depths) = buffers.pixels::<4>(x, y);
            let (colors, depths) = (bytemuck::cast_mut(colors), bytemuck::cast_mut(depths));
            let mut stored = i32x4::load_array_ref(s, depths);
            let passed = test.run_lanes(depth, &mut stored, within);
            stored.store_array(depths);
            passed.select(color, i32x4::load_array_ref(s, colors)).store_array(colors);
        }
    }
    run.entries.len()
}

#[simd]
#[inline(never)]
fn draw_scattered<S: Lanes>(
    s: S,
    run: FragmentSlice,
    operations: &Operations,
    band: &mut Band,
) -> usize {
    let (one_pixel, mut done) = (Tag::one_pixel(run.program), 0);
    while let Some(sixteen) = run.entries[done..].first_chunk()
        && Entries::load(s, sixteen).tags.all_are(one_pixel)
    {
        scattered::draw(s, sixteen, LANES, operations, band);
        done += LANES;
    }
    // A few at a time, so that single pixels further on take the loop above again.
    let rest = FragmentSlice {
        entries: &run.entries[done..run.entries.len().min(done + 4 * LANES)],
        ..run
    };
    let (mut pixels, mut count) =
        ([run.entries[0].pixel(Position::new(0, run.area.y as usize)); LANES], 0);
    done += rest.for_each_pixel(band, |band, entry, at| {
        pixels[count % LANES] = entry.pixel(at);
        count += 1;
        if count % LANES == 0 {
            scattered::draw(s, &pixels, LANES, operations, band);
        }
    });
    if count % LANES > 0 {
        scattered::draw(s, &pixels, count % LANES, operations, band);
    }
    done
}
