//! Replacing the primitives that cross a plane by their pieces, in the order drawn.

#![forbid(unsafe_code)]

mod segments;
#[cfg(test)]
mod tests;
mod tips;
mod wide;

use glam::Vec4;
use tips::Tips;
pub use wide::Work;

use super::attributes::Job;
use super::sift::Outcodes;
use super::vertices::Vertices;
use crate::backend::Primitive;
use crate::clip::cut::ClipVertex;
use crate::clip::cutter::{Barycentric, ClipPlane, Cutter, Interval};
use crate::simd::{LANES, Lanes};

/// A batch is sent on once cuts have added this many vertices, which bounds the memory.
const MAX_NEW_VERTICES: usize = 8192;

#[derive(Default)]
pub struct Cutting {
    cutter: Cutter,
    tips: Tips,
    indices: Vec<u32>,
}

impl Cutting {
    /// Emits the primitives of `work`, whole or cut.
    #[inline]
    pub fn cut_all<S: Lanes>(
        &mut self,
        s: S,
        job: Job,
        work: &Work,
        vertices: &mut Vertices,
        emit: &mut impl FnMut(&Vertices, &[u32]),
    ) {
        let (own_count, exterior, mut done) = (vertices.count, job.vertex.clipping.exterior, 0);
        let flat = job.raster.flat_shading && vertices.colors[0].in_use();
        self.indices.clear();
        for starts in work.to_cut.chunks(LANES) {
            let positions = vertices.positions.get(own_count);
            let intervals = (job.primitive == Primitive::Line)
                .then(|| segments::intervals(s, work, starts, positions));
            self.tips.lanes = 0;
            if job.primitive == Primitive::Triangle && !exterior {
                tips::cut(s, work, starts, positions, &mut self.tips);
            }
            for (lane, start) in starts.iter().map(|&start| start as usize).enumerate() {
                if done < start {
                    self.indices.extend_from_slice(&work.indices[done..start]);
                }
                done = start + job.primitive as usize;
                let corners = &work.indices[start..done];
                let whole = [corners[0], corners[1], corners[corners.len() - 1]];
                let mut pieces = Pieces { whole, flat, vertices, out: &mut self.indices };
                if let Some(intervals) = &intervals {
                    pieces.of_line(intervals[lane], exterior);
                } else if self.tips.lanes >> lane & 1 == 1 {
                    pieces.of_tip(&self.tips, lane);
                } else {
                    let planes = work.planes.chosen(Outcodes::of(corners, work.codes).any);
                    pieces.of_triangle(&mut self.cutter, planes, exterior);
                }
                if vertices.waiting() >= MAX_NEW_VERTICES {
                    vertices.mix_new(flat);
                    emit(vertices, &self.indices);
                    self.indices.clear();
                    vertices.count = own_count;
                }
            }
        }
        self.indices.extend_from_slice(&work.indices[done..]);
        vertices.mix_new(flat);
        emit(vertices, &self.indices);
    }

    /// Whether a part of a line or triangle is inside all the planes.
    pub fn enters(
        &mut self,
        corners: &[u32],
        positions: &[Vec4],
        planes: impl Iterator<Item = ClipPlane>,
    ) -> bool {
        let position = |corner: usize| positions[corners[corner] as usize];
        match corners.len() {
            2 => !Interval::inside([0, 1].map(position), planes).is_empty(),
            _ => !self.cutter.inside([0, 1, 2].map(position), planes).is_empty(),
        }
    }
}

/// Where the pieces of one primitive go.
struct Pieces<'a> {
    /// Its corners; a line repeats its last.
    whole: [u32; 3],
    flat: bool,
    vertices: &'a mut Vertices,
    out: &'a mut Vec<u32>,
}

impl Pieces<'_> {
    #[inline(always)]
    fn positions(&self) -> [Vec4; 3] {
        let positions = self.vertices.positions.get(self.vertices.count);
        self.whole.map(|corner| positions[corner as usize])
    }

    /// Under flat shading any corner may come last in a new primitive, so each is made anew, to be
    /// given the colour of the whole.
    #[inline(always)]
    fn vertex(&mut self, corner: &ClipVertex<Barycentric>) -> u32 {
        match corner.data.original {
            Some(own) if !self.flat => self.whole[own as usize],
            _ => self.vertices.add(
                corner.position.as_vec4(),
                self.whole,
                corner.data.weights.extend(0.0),
            ),
        }
    }

    #[inline(always)]
    fn of_tip(&mut self, tips: &Tips, lane: usize) {
        let [arriving, leaving] = [0, 1].map(|edge| {
            self.vertices.add(tips.positions[edge][lane], self.whole, tips.weights[edge][lane])
        });
        let ([mut a, mut b, c], at) = (self.whole, tips.corner(lane));
        if self.flat {
            let [first, second, _] = self.positions();
            a = self.vertices.add(first, self.whole, Vec4::X);
            b = self.vertices.add(second, self.whole, Vec4::Y);
        }
        let [tip, next, previous] = [[a, b, c], [b, c, a], [c, a, b]][at % 3];
        // Both are written, because which is wanted is as good as random.
        let kept = usize::from(tips.kept >> lane & 1);
        self.out.extend_from_slice(&[
            arriving,
            [leaving, tip][kept],
            [next, leaving][kept],
            arriving,
            next,
            previous,
        ]);
        self.out.truncate(self.out.len() - 3 * kept);
    }

    #[inline(always)]
    fn of_line(&mut self, interval: Interval, exterior: bool) {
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
    fn of_triangle(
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
        for corner in rest {
            let next = self.vertex(corner);
            self.out.extend_from_slice(&[first, previous, next]);
            previous = next;
        }
    }
}
