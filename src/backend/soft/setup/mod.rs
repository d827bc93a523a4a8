//! The first phase: from batches in object space to entries in bins, sixteen primitives at a time.
//!
//! `project` takes the vertices to the window, and `view_volume` cuts the few primitives that need
//! it. Each `group` of sixteen then goes to `points`, `lines` or `triangles`, which cull, find the
//! pixels, and have `attributes` work out the parameters. The `binner` stores large primitives as
//! they are, and sends small ones through `preshade`.
//!
//! On the way, `rectangles` joins pairs of triangles and `ties` adjusts texture coordinates. For a
//! multisampled target, `sample_bounds` and `small_samples` add what each sample needs.

#![forbid(unsafe_code)]

mod attributes;
mod binner;
mod coverage;
mod edges;
mod group;
mod lines;
mod points;
mod preshade;
mod project;
mod rectangles;
mod sample_bounds;
mod small_samples;
mod ties;
mod triangles;
mod view_volume;

use binner::{Binner, GroupParameters};
use group::{Group, WindowBatch};
use preshade::Preshader;
use project::{Projected, View, project};
use view_volume::{ViewClipper, take_inside};

use super::bins::Bins;
use super::entry::Tag;
use super::shader::Shader;
use crate::backend::{Batch, Primitive};
use crate::simd::*;

pub const SUBPIXEL_BITS: u32 = 8;
const ONE_PIXEL: i32 = 1 << SUBPIXEL_BITS;
const SUBPIXELS: f32 = ONE_PIXEL as f32;

pub const MAX_POINT_SIZE: f32 = 1024.0;
/// Each step of an aliased line is one pre-shaded fragment, as wide as the line.
pub const MAX_LINE_WIDTH: f32 = Tag::MAX_SIDE as f32;

/// One thread's state for set-up.
#[derive(Default)]
pub struct Setup {
    projected: Projected,
    /// The indices of the primitives within the view volume, up to the next one that must be cut.
    inside: Vec<u32>,
    clipper: ViewClipper,
    projected_after_cut: Projected,
    parameters: GroupParameters,
    preshader: Preshader,
}

impl Setup {
    /// Some of the batch may wait for [`Self::flush`], which must come before a change of shader.
    pub fn batch<S: Lanes>(&mut self, s: S, shader: Shader, batch: &Batch, bins: &mut Bins) {
        let view = &View::new(shader.program, batch.primitive);
        if view.area.is_empty() {
            return;
        }
        let any_outside = project(s, view, batch, &mut self.projected);
        let source = WindowBatch { shader, batch, view, projected: &self.projected };
        let binner = &mut Binner {
            shader,
            parameters: &mut self.parameters,
            preshader: &mut self.preshader,
            bins,
        };
        if !any_outside {
            return set_up(s, source, batch.indices, binner);
        }

        let take_inside = match batch.primitive {
            Primitive::Point => take_inside::<S, 1>,
            Primitive::Line => take_inside::<S, 2>,
            Primitive::Triangle => take_inside::<S, 3>,
        };
        let mut rest = batch.indices;
        self.clipper.clear();
        loop {
            let (count, crossing) =
                take_inside(s, &mut rest, &self.projected.outcodes, &mut self.inside);
            if !self.clipper.is_empty()
                && (count > 0 || crossing.is_none() || self.clipper.is_full())
            {
                let batch = &self.clipper.as_batch(batch);
                project(s, view, batch, &mut self.projected_after_cut);
                let source = WindowBatch { batch, projected: &self.projected_after_cut, ..source };
                set_up(s, source, batch.indices, binner);
                self.clipper.clear();
            }
            set_up(s, source, &self.inside[..count], binner);
            let Some(crossing) = crossing else { return };
            self.clipper.cut(s, source, crossing);
        }
    }

    pub fn flush<S: Lanes>(&mut self, s: S, shader: Shader, bins: &mut Bins) {
        self.preshader.flush(s, shader, bins);
    }
}

/// Defines a function that calls `$set_up` for each group of sixteen primitives.
macro_rules! in_groups {
    ($name:ident, $set_up:path, $vertices:literal) => {
        #[simd]
        #[inline(never)]
        fn $name<S: Lanes>(s: S, source: WindowBatch, indices: &[u32], binner: &mut Binner) {
            let mut spare = [[0; $vertices]; LANES];
            for primitives in indices.as_chunks::<$vertices>().0.chunks(LANES) {
                let group = Group::new(s, source, padded(primitives, &mut spare));
                $set_up(&group, first_lanes(primitives.len()), binner);
            }
        }
    };
}
in_groups!(set_up_points, points::set_up, 1);
in_groups!(set_up_lines, lines::set_up, 2);
in_groups!(set_up_triangles, triangles::set_up, 3);

fn set_up<S: Lanes>(s: S, source: WindowBatch, indices: &[u32], binner: &mut Binner) {
    match source.batch.primitive {
        Primitive::Point => set_up_points(s, source, indices, binner),
        Primitive::Line => set_up_lines(s, source, indices, binner),
        Primitive::Triangle => set_up_triangles(s, source, indices, binner),
    }
}
