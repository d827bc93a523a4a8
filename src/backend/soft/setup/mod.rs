//! The first phase: from batches in object space to entries in bins, sixteen primitives at a time.

#![forbid(unsafe_code)]

mod dots;
mod group;
mod lines;
mod outline;
mod points;
mod project;
mod rectangles;
mod triangles;
mod volume;

use dots::{Dots, Listing};
use group::{Group, Needs, Source};
use project::{INVALID, Projected, View, project};
use volume::Remnant;

use super::bins::{Bins, Entry, Figure, Outline, QUADS};
use super::fragment::{Shader, Traits, slot};
use crate::backend::{Batch, Primitive};
use crate::image::Rect;
use crate::simd::*;

pub const SUBPIXEL_BITS: u32 = 8;
const ONE_PIXEL: i32 = 1 << SUBPIXEL_BITS;
const SUBPIXELS: f32 = ONE_PIXEL as f32;

pub const MAX_POINT_SIZE: f32 = 1024.0;
/// The longest side of a dot.
pub const MAX_LINE_WIDTH: f32 = 255.0;

/// One thread's room for set-up.
#[derive(Default)]
pub struct Setup {
    projected: Projected,
    /// The primitives that are in view, up to the next one that must be cut.
    in_view: Vec<u32>,
    remnant: Remnant,
    projected_remnant: Projected,
    listing: Listing,
    dots: Dots,
}

impl Setup {
    /// Some of the batch may wait for [`Self::flush`], which must come before a change of shader.
    pub fn batch<S: Lanes>(&mut self, s: S, shader: Shader, batch: &Batch, bins: &mut Bins) {
        let view = &View::new(shader.program, batch.primitive);
        if view.area.is_empty() {
            return;
        }
        let any_outside = project(s, view, batch, &mut self.projected);
        let source = Source { shader, batch, view, projected: &self.projected };
        let outlet = &mut Outlet { listing: &mut self.listing, dots: &mut self.dots, bins };
        if !any_outside {
            return set_up(s, source, batch.indices, outlet);
        }

        let mut rest = batch.indices;
        loop {
            let sift = match batch.primitive {
                Primitive::Point => sift::<S, 1>,
                Primitive::Line => sift::<S, 2>,
                Primitive::Triangle => sift::<S, 3>,
            };
            let (kept, crossing) = sift(s, &mut rest, &self.projected.codes, &mut self.in_view);
            set_up(s, source, &self.in_view[..kept], outlet);
            let Some((corners, planes)) = crossing else { return };
            let batch = &self.remnant.cut(
                batch,
                corners,
                (view, planes),
                shader.program.state.flat_shading,
            );
            project(s, view, batch, &mut self.projected_remnant);
            set_up(
                s,
                Source { batch, projected: &self.projected_remnant, ..source },
                batch.indices,
                outlet,
            );
        }
    }

    pub fn flush<S: Lanes>(&mut self, s: S, shader: Shader, bins: &mut Bins) {
        if !self.dots.is_empty() {
            dots::flush(s, &mut self.dots, shader, bins);
        }
    }
}

/// Takes primitives from `rest` up to the first that crosses the volume. Returns how many indices
/// of those in view it has put in `in_view`, and that primitive with the planes it crosses.
#[simd]
fn sift<'a, S: Lanes, const N: usize>(
    s: S,
    rest: &mut &'a [u32],
    codes: &[u32],
    in_view: &mut Vec<u32>,
) -> (usize, Option<(&'a [u32], u32)>) {
    in_view.resize(in_view.len().max(rest.len() + N * LANES), 0);
    let (in_view, mut spare, mut kept) = (in_view.as_chunks_mut::<N>().0, [[0; N]; LANES], 0);
    for some in rest.as_chunks::<N>().0.chunks(LANES) {
        let primitives = padded(some, &mut spare);
        let [any, all] = any_and_all(s, primitives, codes);
        let crossing = bits(any.simd_ne(0) & any.simd_lt(INVALID) & all.simd_eq(0));
        let before = some.len().min(crossing.trailing_zeros() as usize);
        kept += keep_lanes(
            s,
            primitives,
            bits(any.simd_eq(0)) & first_lanes(before),
            group_mut(in_view, kept),
        );
        *rest = &rest[some.len().min(before + 1) * N..];
        if let Some(corners) = some.get(before) {
            return (kept * N, Some((corners, any[before])));
        }
    }
    (kept * N, None)
}

/// Calls `$set_up` for each group of sixteen primitives.
macro_rules! in_groups {
    ($name:ident, $set_up:path, $corners:literal) => {
        #[simd]
        #[inline(never)]
        fn $name<S: Lanes>(s: S, source: Source, indices: &[u32], outlet: &mut Outlet) {
            let mut spare = [[0; $corners]; LANES];
            for primitives in indices.as_chunks::<$corners>().0.chunks(LANES) {
                let numbers = padded(primitives, &mut spare);
                $set_up(&Group::new(s, source, numbers), first_lanes(primitives.len()), outlet);
            }
        }
    };
}
in_groups!(set_up_points, points::set_up, 1);
in_groups!(set_up_lines, lines::set_up, 2);
in_groups!(set_up_triangles, triangles::set_up, 3);

fn set_up<S: Lanes>(s: S, source: Source, indices: &[u32], outlet: &mut Outlet) {
    match source.batch.primitive {
        Primitive::Point => set_up_points(s, source, indices, outlet),
        Primitive::Line => set_up_lines(s, source, indices, outlet),
        Primitive::Triangle => set_up_triangles(s, source, indices, outlet),
    }
}

#[inline(always)]
fn quads_used(shader: Shader) -> usize {
    (slot::TEXCOORDS + shader.program.stage_count * slot::PER_STAGE).div_ceil(4).min(QUADS)
}

/// Where a group's primitives go.
struct Outlet<'a> {
    listing: &'a mut Listing,
    dots: &'a mut Dots,
    bins: &'a mut Bins,
}

impl Outlet<'_> {
    /// Turns the table around, so that each figure can take its parameters four at a time.
    #[inline(always)]
    fn prepare_figures<S: Lanes, const N: usize>(&mut self, group: &Group<S, N>) {
        let (s, used) = (group.s, quads_used(group.source.shader));
        let quads = self.listing.table.as_chunks::<4>().0.iter().zip(&mut self.listing.by_lane);
        for ([a, b, c, d], by_lane) in quads.take(used) {
            let (a, b) = (u32x16::load_array_ref(s, a), u32x16::load_array_ref(s, b));
            let (c, d) = (u32x16::load_array_ref(s, c), u32x16::load_array_ref(s, d));
            store_columns::<S>([a.bitcast(), b.bitcast(), c.bitcast(), d.bitcast()], by_lane);
        }
    }

    /// Makes a lane a figure, after [`Self::prepare_figures`].
    #[inline(always)]
    fn add_figure<S: Lanes, const N: usize>(
        &mut self,
        group: &Group<S, N>,
        lane: usize,
        (area, outline): (Rect, Outline),
        needs: Needs,
    ) {
        let (shader, lane) = (group.source.shader, lane % LANES);
        let (columns, rows) = (area.x..area.right(), area.y..area.top());
        let figure = Figure { columns, rows, outline, traits: needs.of(1 << lane), parameters: 0 };
        let parameters = self.listing.by_lane[..quads_used(shader)].iter().map(|quad| quad[lane]);
        self.listing.places[lane] = self.bins.store(figure, parameters);
        self.listing.tags[lane] = shader.program.tag;
    }

    /// Sends the group on. If any lane is `tiny`, the entries of all have been listed.
    #[inline(always)]
    fn send<S: Lanes>(&mut self, s: S, shader: Shader, traits: Traits, tiny: u16, figures: u16) {
        if tiny != 0 {
            return dots::add(s, self.dots, shader, self.listing, traits, self.bins);
        }
        if figures != 0 && !self.dots.is_empty() {
            dots::flush(s, self.dots, shader, self.bins);
        }
        for lane in set_bits(figures) {
            let (place, tag) = (self.listing.places[lane], self.listing.tags[lane]);
            self.bins.spread(Entry { place, depth: 0, color: 0, tag });
        }
    }
}
