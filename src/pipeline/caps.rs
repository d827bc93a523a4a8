//! `GL_KERF_clip_caps`: what a worker does for a draw that is a solid.
//!
//! The caps are a sub-draw of their own, after the surface, whose chunks leave it the triangles that
//! are near the planes. It finds for itself those of a chunk that was out of view or is not yet done,
//! so it never waits.

use std::ops::Range;

use glam::{Mat3, Vec4};

use super::assemble::assemble;
use super::attributes::AttributeLoader;
use super::classify::{INVALID, NEAR, PlaneMasks, bounds_of};
use super::fetch::Selection;
use super::inputs::DrawInputs;
use super::queue::{CHUNK_PRIMITIVES, in_chunks};
use super::trivial::Outcodes;
use super::worker::{Worker, batch};
use crate::backend::Batch;
use crate::clip::caps::drawn::{CapTriangle, DrawnSolid};
use crate::clip::caps::faces_inside;
use crate::clip::{Error, Keep};
use crate::draw::Winding;
use crate::simd::*;

/// Whether triangles run clockwise in object space, seen from outside the solid.
fn is_clockwise(inputs: DrawInputs) -> bool {
    let mirrored = Mat3::from_mat4(inputs.draw.modelview).as_dmat3().determinant() < 0.0;
    mirrored != (inputs.raster.front_face == Winding::Clockwise)
}

fn reversed_if([a, b, c]: [Vec4; 3], reverse: bool) -> [Vec4; 3] {
    if reverse { [a, c, b] } else { [a, b, c] }
}

impl Worker {
    /// Draws the caps of a solid. There are none if its outline is absurd.
    pub(super) fn draw_caps<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        triangles: Range<u32>,
        sink: &mut dyn FnMut(&Batch),
    ) {
        let (clipping, clockwise) = (&inputs.vertex.clipping, is_clockwise(inputs));
        self.planes.set(clipping.planes(), &inputs.draw.modelview, true);
        let (keep, outwards) =
            if clipping.exterior { (Keep::Exterior, 1.0) } else { (Keep::Interior, -1.0) };
        let caps = self.find_caps(s, inputs, triangles, keep).unwrap_or_else(|error| {
            self.out_of_memory |= error == Error::OutOfMemory;
            Vec::new()
        });

        let matrix = inputs.vertex.projection * inputs.draw.modelview;
        let by_plane = caps.chunk_by(|a, b| a.plane == b.plane);
        for part in by_plane.flat_map(|cap| cap.chunks(CHUNK_PRIMITIVES as usize)) {
            let normal =
                self.planes.all()[part[0].plane].equation.truncate().normalize() * outwards;
            let positions = part.iter().flat_map(|cap| reversed_if(cap.positions, clockwise));
            let (all, Self { vertices, scratch, assembly, .. }) =
                (0..3 * part.len() as u32, &mut *self);
            AttributeLoader {
                s,
                inputs,
                selection: Selection::Run(all.clone()),
                vertices,
                scratch,
            }
            .load_cap(positions, normal.as_vec3());
            assembly.indices.clear();
            assembly.indices.extend(all);
            sink(&batch(inputs, &matrix, vertices, &assembly.indices));
        }
    }

    fn find_caps<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        triangles: Range<u32>,
        keep: Keep,
    ) -> Result<Vec<CapTriangle>, Error> {
        let (mut solid, clockwise) = (DrawnSolid::default(), is_clockwise(inputs));
        let known = |run: &Range<u32>| inputs.queue.near_triangles(inputs.draw, run).get();
        solid.reserve(
            in_chunks(triangles.clone()).filter_map(|run| known(&run)).map(Vec::len).sum(),
        )?;
        for run in in_chunks(triangles) {
            let near = match known(&run) {
                Some(near) => near,
                None => &self.search_run(s, inputs, run)?,
            };
            near.iter().try_for_each(|&triangle| solid.add(reversed_if(triangle, clockwise)))?;
        }
        if solid.is_empty() { Ok(Vec::new()) } else { solid.caps(self.planes.all(), keep) }
    }

    fn search_run<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        run: Range<u32>,
    ) -> Result<Vec<[Vec4; 3]>, Error> {
        assemble(s, inputs.topology(), run, &mut self.assembly);
        let cached = self.cached_bounds(s, inputs);
        let bounds = cached.unwrap_or_else(|| {
            self.attributes(s, inputs).load_positions();
            bounds_of(s, self.vertices.positions.get(self.vertices.count))
        });
        let PlaneMasks { crossing, outside } = self.planes.test_bounds(&bounds);
        // A run that the surface searches is searched here too, so that timing changes nothing.
        let is_cut_off = outside.trailing_zeros() < crossing.trailing_zeros();
        if crossing == 0 || (is_cut_off && !self.keeps_exterior(inputs)) {
            return Ok(Vec::new());
        }
        if cached.is_some() {
            self.attributes(s, inputs).load_positions();
        }
        self.classify(s, inputs, crossing | outside);
        self.near_among(s, &self.assembly.indices)
    }

    fn near_among<S: Lanes>(&self, s: S, indices: &[u32]) -> Result<Vec<[Vec4; 3]>, Error> {
        let count = self.vertices.count;
        find_near(s, self.outcodes.get(count), self.vertices.positions.get(count), indices)
    }

    /// Accepts and rejects a run of a solid's surface, and leaves its near triangles for the caps.
    pub(super) fn accept_and_reject_solid<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        run: &Range<u32>,
        mask: u32,
    ) {
        let touches = self.outcodes.get(self.vertices.count).iter().fold(0, |any, code| any | code)
            & NEAR
            != 0;
        let near = if !touches && (self.keeps_exterior(inputs) || mask.is_power_of_two()) {
            // Every near triangle is among those that are cut.
            self.accept_and_reject(s, inputs);
            let vertices = |&start: &u32| &self.survivors.indices()[start as usize..][..3];
            self.near_among(
                s,
                &Vec::from_iter(self.survivors.to_cut.iter().flat_map(vertices).copied()),
            )
        } else {
            let near = self.near_among(s, &self.assembly.indices);
            if touches {
                self.settle_faces_in_planes(s, inputs);
            }
            self.accept_and_reject(s, inputs);
            near
        };
        // Without memory, the caps fail in their turn and report it.
        if let Ok(near) = near {
            inputs.queue.near_triangles(inputs.draw, run).get_or_init(|| near);
        }
    }

    /// Puts a triangle that lies in a plane on the side where its material is, and clears [`NEAR`].
    fn settle_faces_in_planes<S: Lanes>(&mut self, s: S, inputs: DrawInputs) {
        let count = self.vertices.count;
        let (outcodes, positions) =
            (self.outcodes.enable(count), self.vertices.positions.get(count));
        let (clockwise, mut own_codes, mut any_outside) = (is_clockwise(inputs), Vec::new(), false);
        for triangle in self.assembly.indices.as_chunks::<3>().0 {
            let mut outside = 0;
            if Outcodes::of(triangle, outcodes).all & NEAR != 0 {
                let face =
                    reversed_if(triangle.map(|vertex| positions[vertex as usize]), clockwise);
                let face = face.map(|position| position.as_dvec4());
                let points = face.map(|position| position.truncate() / position.w);
                for (number, plane) in self.planes.all().iter().enumerate() {
                    let lies_in = face.iter().all(|&position| plane.distance(position) == 0.0);
                    let is_outside = lies_in && faces_inside(points, plane.equation.truncate());
                    outside |= u32::from(is_outside) << number;
                }
            }
            any_outside |= outside != 0;
            own_codes.extend(triangle.map(|vertex| outcodes[vertex as usize] & !NEAR | outside));
        }
        if !any_outside {
            return outcodes.iter_mut().for_each(|code| *code &= !NEAR);
        }
        // Each triangle gets vertices of its own, so that it can have outcodes of its own.
        self.assembly.selected.narrow_to(&self.assembly.indices);
        self.assembly.indices.iter_mut().zip(0..).for_each(|(index, number)| *index = number);
        self.attributes(s, inputs).load_positions();
        self.outcodes.enable(own_codes.len())[..own_codes.len()].copy_from_slice(&own_codes);
    }
}

/// Lists the triangles that may add to an outline: those that touch or cross a plane before an
/// earlier one has cut them off.
#[simd]
fn find_near<S: Lanes>(
    s: S,
    outcodes: &[u32],
    positions: &[Vec4],
    indices: &[u32],
) -> Result<Vec<[Vec4; 3]>, Error> {
    let (mut near, mut padding) = (Vec::new(), [[0; 3]; LANES]);
    for some in indices.as_chunks::<3>().0.chunks(LANES) {
        let [any, all] = any_and_all(s, padded(some, &mut padding), outcodes);
        let first_plane = any & !(any - 1);
        let chosen = ((first_plane & !all) | (any & NEAR)).simd_ne(0) & (any & INVALID).simd_eq(0);
        for lane in set_bits(bits(chosen) & first_lanes(some.len())) {
            let [a, b, c] = some[lane];
            near.try_reserve(1)?;
            near.push([positions[a as usize], positions[b as usize], positions[c as usize]]);
        }
    }
    Ok(near)
}
