//! Takes one sub-draw through the stages: assemble, bound, fetch, classify, light, cut, emit.
//!
//! The cheap tests come first. Bounds may accept or reject everything before a position is read, and
//! outcodes drop primitives before their other attributes are fetched or lit.

use std::ops::Range;

use glam::Mat4;

use super::Counters;
use super::assemble::{Assembly, assemble};
use super::attributes::{AttributeLoader, Scratch};
use super::classify::{
    INVALID, ObjectPlanes, OutcodeInput, PlaneMasks, bounds_of, cached_bounds, classify,
    out_of_view,
};
use super::cutting::{Clipper, CutInput};
use super::inputs::DrawInputs;
use super::queue::{SubDraw, SubDrawKind};
use super::store::Stream;
use super::trivial::{Outcodes, Survivors, accept_and_reject, mark_needed};
use super::vertices::{AttributeArray, Vertices};
use crate::backend::{Batch, Colors};
use crate::clip::bounds::Bounds;
use crate::options::ClipSpace;
use crate::simd::Lanes;

/// One thread's scratch memory, which is reused so that warm draws do not allocate.
#[derive(Default)]
pub struct Worker {
    pub space: ClipSpace,
    /// Whether caps were left out for lack of memory.
    pub out_of_memory: bool,
    counters: Counters,
    pub(super) assembly: Assembly,
    pub(super) planes: ObjectPlanes,
    pub(super) vertices: Vertices,
    pub(super) scratch: Scratch,
    pub(super) outcodes: AttributeArray<u32>,
    pub(super) survivors: Survivors,
    /// As in `LitVertices`.
    needed: Vec<bool>,
    clipper: Clipper,
}

/// What bounds alone say about some primitives.
#[derive(Clone, Copy, PartialEq)]
pub enum Visibility {
    /// Nothing of them can be seen.
    Rejected,
    /// No clip plane takes anything from them.
    Accepted,
    /// The vertices must be tested against the planes in this mask.
    Partial(u32),
}

impl Visibility {
    #[inline]
    pub fn of(bounds: &Bounds, planes: &ObjectPlanes, exterior: bool, matrix: &Mat4) -> Self {
        let PlaneMasks { crossing, outside } = planes.test_bounds(bounds);
        if !bounds.is_finite() {
            Self::Partial(crossing)
        } else if out_of_view(bounds, matrix) {
            Self::Rejected
        } else if crossing != 0 && (exterior || outside == 0) {
            Self::Partial(crossing | outside)
        } else if (outside != 0) == exterior {
            Self::Accepted
        } else {
            Self::Rejected
        }
    }
}

impl Worker {
    pub fn take_counters(&mut self) -> Counters {
        let eye_space_vertices = std::mem::take(&mut self.scratch.eye_space_vertices);
        Counters { eye_space_vertices, ..std::mem::take(&mut self.counters) }
    }

    #[inline]
    pub fn run<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        sub_draw: &SubDraw,
        sink: &mut dyn FnMut(&Batch),
    ) {
        if sub_draw.kind == SubDrawKind::Caps {
            return self.draw_caps(s, inputs, sub_draw.primitives.clone(), sink);
        }
        let (total, per_primitive) = (sub_draw.primitives.len() as u64, inputs.primitive as usize);
        let matrix = inputs.vertex.projection * inputs.draw.modelview;
        let planes = if sub_draw.kind == SubDrawKind::Unclipped {
            &[]
        } else {
            inputs.vertex.clipping.planes()
        };
        self.planes.set(planes, &inputs.draw.modelview, inputs.is_capped());
        assemble(s, inputs.topology(), sub_draw.primitives.clone(), &mut self.assembly);

        let cached = self.cached_bounds(s, inputs);
        let bounds = cached.unwrap_or_else(|| {
            self.attributes(s, inputs).load_positions();
            bounds_of(s, self.vertices.positions.get(self.vertices.count))
        });
        let visibility =
            Visibility::of(&bounds, &self.planes, self.keeps_exterior(inputs), &matrix);
        if sub_draw.kind == SubDrawKind::WholeDraw {
            self.counters.count_bounds_test(visibility, !planes.is_empty());
        }
        if visibility == Visibility::Rejected {
            self.counters.primitives_dropped += total;
            return;
        }
        if cached.is_some() {
            self.attributes(s, inputs).load_positions();
        }

        self.needed.clear();
        let (indices, to_cut) = if let Visibility::Partial(mask) = visibility {
            self.find_survivors(s, inputs, sub_draw, mask);
            (self.survivors.indices(), &self.survivors.to_cut[..])
        } else {
            (&self.assembly.indices[..], &[][..])
        };
        let (kept, cut) = ((indices.len() / per_primitive) as u64, to_cut.len() as u64);
        self.counters.primitives_passed += kept - cut;
        self.counters.primitives_cut += cut;
        self.counters.primitives_dropped += total - kept;
        if kept == 0 {
            return;
        }

        let (vertices, scratch) = (&mut self.vertices, &mut self.scratch);
        AttributeLoader {
            s,
            inputs,
            selection: self.assembly.selected.selection(),
            vertices,
            scratch,
        }
        .load_rest(&self.needed);
        let mut emit = |vertices: &Vertices, indices: &[u32]| {
            if !indices.is_empty() {
                sink(&batch(inputs, &matrix, vertices, indices));
            }
        };
        if to_cut.is_empty() {
            emit(vertices, indices);
        } else {
            let outcodes = self.outcodes.get(vertices.count);
            let input = &CutInput { planes: &self.planes, outcodes, indices, to_cut };
            self.clipper.cut_all(s, inputs, input, vertices, &mut emit);
        }
    }

    /// Sets `clipped` to whether the planes take anything away, for each primitive in turn.
    pub fn find_clipped<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        primitives: Range<u32>,
        clipped: &mut Vec<bool>,
    ) {
        let clipping = &inputs.vertex.clipping;
        self.planes.set(clipping.planes(), &inputs.draw.modelview, false);
        assemble(s, inputs.topology(), primitives, &mut self.assembly);
        self.attributes(s, inputs).load_positions();
        self.classify(s, inputs, (1 << clipping.plane_count) - 1);
        let count = self.vertices.count;
        let (outcodes, positions) = (self.outcodes.get(count), self.vertices.positions.get(count));
        clipped.clear();
        clipped.extend(self.assembly.indices.chunks(inputs.primitive as usize).map(|primitive| {
            match Outcodes::of(primitive, outcodes) {
                Outcodes { any: INVALID.., .. } => true,
                Outcodes { any, .. } if !clipping.exterior => any != 0,
                Outcodes { any: 0, .. } => true,
                Outcodes { all: 1.., .. } => false,
                Outcodes { any, .. } => {
                    self.clipper.is_partly_inside(primitive, positions, self.planes.in_mask(any))
                }
            }
        }));
    }

    /// Finds the primitives of which something is left, and the vertices that they need.
    fn find_survivors<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        sub_draw: &SubDraw,
        mask: u32,
    ) {
        self.classify(s, inputs, mask);
        if inputs.is_capped() {
            self.accept_and_reject_solid(s, inputs, &sub_draw.primitives, mask);
        } else {
            self.accept_and_reject(s, inputs);
        }
        let (count, exterior) = (self.vertices.count, self.keeps_exterior(inputs));
        // When few are left, it pays to fetch only their vertices from here on.
        let survivors = self.survivors.indices();
        if (1..=count / 2).contains(&survivors.len()) {
            self.assembly.selected.narrow_to(survivors);
            self.survivors.renumber(self.outcodes.enable(count));
            self.attributes(s, inputs).load_positions();
        } else if inputs.vertex.lighting.is_some() {
            mark_needed(
                s,
                self.outcodes.get(count),
                exterior,
                &self.survivors,
                inputs.primitive,
                &mut self.needed,
            );
        }
    }

    /// An unclipped sub-draw has no planes to be outside of.
    pub(super) fn keeps_exterior(&self, inputs: DrawInputs) -> bool {
        inputs.vertex.clipping.exterior && !self.planes.all().is_empty()
    }

    pub(super) fn accept_and_reject<S: Lanes>(&mut self, s: S, inputs: DrawInputs) {
        accept_and_reject(
            s,
            inputs.primitive,
            self.keeps_exterior(inputs),
            self.outcodes.get(self.vertices.count),
            &self.assembly.indices,
            &mut self.survivors,
        );
    }

    pub(super) fn attributes<'a, S>(
        &'a mut self,
        s: S,
        inputs: DrawInputs<'a>,
    ) -> AttributeLoader<'a, S> {
        let selection = self.assembly.selected.selection();
        AttributeLoader {
            s,
            inputs,
            selection,
            vertices: &mut self.vertices,
            scratch: &mut self.scratch,
        }
    }

    pub(super) fn cached_bounds<S: Lanes>(&self, s: S, inputs: DrawInputs) -> Option<Bounds> {
        let Stream::Array { stored, layout, .. } = &inputs.draw.position else { return None };
        let span = self.assembly.selected.span.clone()?;
        // Beyond this, uniting the blocks costs more than reading the positions.
        let worthwhile = span.len() <= 64 * self.assembly.indices.len();
        if !worthwhile || inputs.queue.palette(inputs.draw).is_some() {
            return None;
        }
        let (buffer, offset) = inputs.queue.store.buffer(stored)?;
        cached_bounds(s, buffer, offset, *layout, span)
    }

    pub(super) fn classify<S: Lanes>(&mut self, s: S, inputs: DrawInputs, mask: u32) {
        let in_eye_space = match self.space {
            ClipSpace::Object => false,
            ClipSpace::Eye => true,
            ClipSpace::Auto | ClipSpace::Core => inputs.vertex.lighting.is_some(),
        };
        let Self { assembly, vertices, scratch, .. } = self;
        let (selection, count) = (assembly.selected.selection(), vertices.count);
        let mut attributes = AttributeLoader { s, inputs, selection, vertices, scratch };
        if in_eye_space {
            attributes.load_eye_positions();
        }
        let input = OutcodeInput {
            planes: &self.planes,
            mask,
            eye_planes: inputs.vertex.clipping.planes(),
            modelview: &inputs.draw.modelview,
            positions: attributes.vertices.positions.get(count),
            eye_positions: in_eye_space.then(|| attributes.eye_positions()),
        };
        classify(s, &input, self.outcodes.enable(count));
    }
}

pub(super) fn batch<'a>(
    inputs: DrawInputs<'a>,
    matrix: &'a Mat4,
    vertices: &'a Vertices,
    indices: &'a [u32],
) -> Batch<'a> {
    let count = vertices.count;
    debug_assert!(indices.len().is_multiple_of(inputs.primitive as usize));
    debug_assert!(indices.iter().all(|&index| (index as usize) < count));
    let colors = match (vertices.colors[0].get(count), vertices.colors[1].get(count)) {
        ([], _) => Colors::Constant(vertices.constant_color),
        (front, []) => Colors::PerVertex(front),
        (front, back) => Colors::TwoSided { front, back },
    };
    Batch {
        state: inputs.draw.raster,
        matrix,
        projection: &inputs.vertex.projection,
        modelview: &inputs.draw.modelview,
        primitive: inputs.primitive,
        indices,
        positions: vertices.positions.get(count),
        colors,
        texcoords: vertices.texcoords.each_ref().map(|texcoords| texcoords.get(count)),
        projective: vertices.projective,
        eye_depths: vertices.eye_depths.get(count),
        point_sizes: vertices.point_sizes.get(count),
    }
}
