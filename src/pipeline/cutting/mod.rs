//! Replaces the primitives that cross a clip plane by their pieces, in the order drawn.
//!
//! `clip::cutter` defines the result, one primitive at a time. The common cases have vector forms
//! that give the same bits: all lines in `segments`, and most triangles in `single_plane`.

mod gather;
mod segments;
mod single_plane;
#[cfg(test)]
mod tests;

pub use gather::CutInput;
use glam::Vec4;
use single_plane::SinglePlaneCuts;

use super::inputs::DrawInputs;
use super::trivial::Outcodes;
use super::vertices::Vertices;
use crate::backend::Primitive;
use crate::clip::cut::ClipVertex;
use crate::clip::cutter::{Barycentric, ClipPlane, Cutter, Interval};
use crate::simd::{LANES, Lanes};

/// A batch is emitted once cuts have added this many vertices, which bounds the memory.
const MAX_NEW_VERTICES: usize = 8192;

#[derive(Default)]
pub struct Clipper {
    cutter: Cutter,
    cuts: SinglePlaneCuts,
    indices: Vec<u32>,
}

impl Clipper {
    /// Emits the primitives of `input`, whole or cut.
    #[inline]
    pub fn cut_all<S: Lanes>(
        &mut self,
        s: S,
        inputs: DrawInputs,
        input: &CutInput,
        vertices: &mut Vertices,
        emit: &mut impl FnMut(&Vertices, &[u32]),
    ) {
        let (original_count, exterior, mut done) =
            (vertices.count, inputs.vertex.clipping.exterior, 0);
        let flat = inputs.raster.flat_shading && vertices.colors[0].is_enabled();
        self.indices.clear();
        for starts in input.to_cut.chunks(LANES) {
            let positions = vertices.positions.get(original_count);
            let intervals = (inputs.primitive == Primitive::Line)
                .then(|| segments::intervals(s, input, starts, positions));
            self.cuts.lanes = 0;
            if inputs.primitive == Primitive::Triangle && !exterior {
                single_plane::cut(s, input, starts, positions, &mut self.cuts);
            }
            for (lane, start) in starts.iter().map(|&start| start as usize).enumerate() {
                if done < start {
                    self.indices.extend_from_slice(&input.indices[done..start]);
                }
                done = start + inputs.primitive as usize;
                let primitive = &input.indices[start..done];
                let original = [primitive[0], primitive[1], primitive[primitive.len() - 1]];
                let mut pieces = PieceWriter { original, flat, vertices, out: &mut self.indices };
                if let Some(intervals) = &intervals {
                    pieces.add_cut_line(intervals[lane], exterior);
                } else if self.cuts.lanes >> lane & 1 == 1 {
                    pieces.add_single_plane_cut(&self.cuts, lane);
                } else {
                    let Outcodes { any, all } = Outcodes::of(primitive, input.outcodes);
                    let mut add = |mask: u32, exterior: bool| {
                        pieces.add_cut_triangle(
                            &mut self.cutter,
                            input.planes.in_mask(mask),
                            exterior,
                        )
                    };
                    if all != 0 && inputs.is_capped() {
                        // It is all exterior, perhaps only by the way it faces, which the cutter
                        // cannot know. The other planes still split it as they do its neighbours.
                        add(any & !all, true);
                        add(any & !all, false);
                    } else {
                        add(any, exterior);
                    }
                }
                if vertices.new_count() >= MAX_NEW_VERTICES {
                    vertices.interpolate_new(flat);
                    emit(vertices, &self.indices);
                    self.indices.clear();
                    vertices.count = original_count;
                }
            }
        }
        self.indices.extend_from_slice(&input.indices[done..]);
        vertices.interpolate_new(flat);
        emit(vertices, &self.indices);
    }

    /// Whether a part of a line or triangle is inside all the planes.
    pub fn is_partly_inside(
        &mut self,
        primitive: &[u32],
        positions: &[Vec4],
        planes: impl Iterator<Item = ClipPlane>,
    ) -> bool {
        let position = |vertex: usize| positions[primitive[vertex] as usize];
        match primitive.len() {
            2 => !Interval::inside([0, 1].map(position), planes).is_empty(),
            _ => !self.cutter.inside([0, 1, 2].map(position), planes).is_empty(),
        }
    }
}

/// Where the pieces of one primitive go.
struct PieceWriter<'a> {
    /// The vertices of the original primitive; a line repeats its last.
    original: [u32; 3],
    flat: bool,
    vertices: &'a mut Vertices,
    out: &'a mut Vec<u32>,
}

impl PieceWriter<'_> {
    #[inline(always)]
    fn positions(&self) -> [Vec4; 3] {
        let positions = self.vertices.positions.get(self.vertices.count);
        self.original.map(|vertex| positions[vertex as usize])
    }

    /// Under flat shading any vertex may be the provoking one of a piece, so each is made anew, to
    /// be given the colour of the original primitive.
    #[inline(always)]
    fn vertex(&mut self, vertex: &ClipVertex<Barycentric>) -> u32 {
        match vertex.data.original {
            Some(own) if !self.flat => self.original[own as usize],
            _ => self.vertices.add(
                vertex.position.as_vec4(),
                self.original,
                vertex.data.weights.extend(0.0),
            ),
        }
    }

    #[inline(always)]
    fn add_single_plane_cut(&mut self, cuts: &SinglePlaneCuts, lane: usize) {
        let [arriving, leaving] = [0, 1].map(|edge| {
            self.vertices.add(cuts.positions[edge][lane], self.original, cuts.weights[edge][lane])
        });
        let ([mut a, mut b, c], at) = (self.original, cuts.lone_vertex(lane));
        if self.flat {
            let [first, second, _] = self.positions();
            a = self.vertices.add(first, self.original, Vec4::X);
            b = self.vertices.add(second, self.original, Vec4::Y);
        }
        let [lone, next, previous] = [[a, b, c], [b, c, a], [c, a, b]][at % 3];
        // One triangle is left if the lone vertex is kept, and two if not. Two are written either
        // way, because a branch on it would be unpredictable.
        let kept = usize::from(cuts.lone_is_kept >> lane & 1);
        self.out.extend_from_slice(&[
            arriving,
            [leaving, lone][kept],
            [next, leaving][kept],
            arriving,
            next,
            previous,
        ]);
        self.out.truncate(self.out.len() - 3 * kept);
    }

    #[inline(always)]
    fn add_cut_line(&mut self, interval: Interval, exterior: bool) {
        if interval.is_empty() && !exterior {
            return;
        }
        let [start, end, _] = self.positions();
        if exterior {
            interval.remainder([start, end]).iter().flatten().for_each(|line| self.add_line(line));
        } else if let Some(line) = &interval.piece([start, end]) {
            self.add_line(line);
        }
    }

    #[inline(always)]
    fn add_line(&mut self, [start, end]: &[ClipVertex<Barycentric>; 2]) {
        let line = [self.vertex(start), self.vertex(end)];
        self.out.extend_from_slice(&line);
    }

    #[inline(always)]
    fn add_cut_triangle(
        &mut self,
        cutter: &mut Cutter,
        planes: impl Iterator<Item = ClipPlane>,
        exterior: bool,
    ) {
        if exterior {
            cutter.outside(self.positions(), planes).for_each(|polygon| self.add_fan(polygon));
        } else {
            self.add_fan(cutter.inside(self.positions(), planes));
        }
    }

    #[inline(always)]
    fn add_fan(&mut self, polygon: &[ClipVertex<Barycentric>]) {
        let [first, second, rest @ ..] = polygon else { return };
        let (first, mut previous) = (self.vertex(first), self.vertex(second));
        for vertex in rest {
            let next = self.vertex(vertex);
            self.out.extend_from_slice(&[first, previous, next]);
            previous = next;
        }
    }
}
