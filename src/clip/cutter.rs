//! Cutting one triangle or segment by several planes, remembering where each vertex came from.

#![forbid(unsafe_code)]

use std::ops::Range;

use glam::{DVec4, Vec3, Vec4};

use super::cut::{ClipVertex, crossing, cut_polygon, distance};

/// Where a vertex lies in the uncut primitive. Its attributes are interpolated with these weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Barycentric {
    pub weights: Vec3,
    /// Its index in the uncut primitive, or `None` if a cut made it.
    pub original: Option<u8>,
}

impl Barycentric {
    #[inline]
    fn blend(from: Self, to: Self, t: f64) -> Self {
        Self { weights: from.weights + (to.weights - from.weights) * t as f32, original: None }
    }

    /// Interpolates an attribute of the uncut primitive. Along an edge one weight is zero, so both
    /// triangles that share the edge get the same bits.
    #[inline]
    pub fn mix(&self, [a, b, c]: [Vec4; 3]) -> Vec4 {
        a * self.weights.x + b * self.weights.y + c * self.weights.z
    }
}

#[inline]
fn original_vertex(index: usize, position: Vec4) -> ClipVertex<Barycentric> {
    ClipVertex {
        position: position.as_dvec4(),
        data: Barycentric { weights: Vec3::AXES[index], original: Some(index as u8) },
    }
}

#[inline]
fn original_vertices([a, b, c]: [Vec4; 3]) -> [ClipVertex<Barycentric>; 3] {
    [original_vertex(0, a), original_vertex(1, b), original_vertex(2, c)]
}

/// A plane to cut triangles with.
///
/// A plane that is aimed through vertices misses them by rounding. The slivers that it would cut
/// off can turn over when snapped to subpixels, and cover pixels twice. So a vertex within the
/// rounding error counts as on the plane.
#[derive(Clone, Copy, Default)]
pub struct ClipPlane {
    pub equation: DVec4,
    /// The rounding error of a distance, for each unit of each coordinate.
    pub tolerance: Vec4,
}

impl ClipPlane {
    #[inline]
    pub fn exact(equation: DVec4) -> Self {
        Self { equation, tolerance: Vec4::ZERO }
    }

    /// The signed distance, or zero within the tolerance.
    #[inline]
    pub fn distance(&self, position: DVec4) -> f64 {
        let exact = distance(self.equation, position);
        if exact.abs() > distance(self.tolerance.as_dvec4(), position.abs()) { exact } else { 0.0 }
    }

    #[inline]
    fn measure(&self, vertex: &ClipVertex<Barycentric>) -> f64 {
        self.distance(vertex.position)
    }

    /// Drops the tolerance if the whole triangle is within it, or both sides would keep it.
    #[inline]
    fn for_triangle(self, triangle: &[ClipVertex<Barycentric>; 3]) -> Self {
        if triangle.iter().all(|vertex| self.measure(vertex) == 0.0) {
            Self::exact(self.equation)
        } else {
            self
        }
    }

    #[inline]
    fn cut(&self, polygon: &[ClipVertex<Barycentric>], kept: &mut Vec<ClipVertex<Barycentric>>) {
        cut_polygon(
            polygon,
            |vertex| self.measure(vertex),
            |a, b| crossing(a, b, &mut Barycentric::blend),
            kept,
        );
    }
}

/// The range of the parameter `t` over which a segment is inside some planes.
///
/// `t` is measured from the end nearer the origin, for precision. So it is the same whichever way
/// the segment runs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Interval {
    /// Whether `t` is 0 at the segment's first vertex.
    pub forwards: bool,
    pub entry: f64,
    pub exit: f64,
}

impl Interval {
    #[inline]
    pub fn inside(ends: [Vec4; 2], planes: impl Iterator<Item = ClipPlane>) -> Self {
        let [start, end] = ends.map(|end| end.as_dvec4());
        let rank = |end: DVec4| (end.abs().element_sum(), end.to_array());
        let forwards = rank(start) <= rank(end);
        let (from, to) = if forwards { (start, end) } else { (end, start) };
        let (mut entry, mut exit) = (0.0, 1.0);
        for ClipPlane { equation, .. } in planes {
            let (at_from, at_to) = (distance(equation, from), distance(equation, to));
            let t = at_from / (at_from - at_to);
            entry = if (at_from < 0.0) & (t > entry) { t } else { entry };
            exit = if (at_to < 0.0) & (t < exit) { t } else { exit };
            if (at_from < 0.0) & (at_to < 0.0) | (at_from + at_to).is_nan() {
                exit = 0.0;
            }
        }
        Self { forwards, entry, exit }
    }

    /// A segment that only touches the planes from outside has an empty interval.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.entry >= self.exit
    }

    /// The vertices at the ends of the interval, in the direction of the segment.
    #[inline]
    pub fn piece(self, ends: [Vec4; 2]) -> Option<[ClipVertex<Barycentric>; 2]> {
        // Indexing avoids a branch on the direction, which is unpredictable.
        let first = usize::from(!self.forwards);
        let (from, to) =
            (original_vertex(first, ends[first]), original_vertex(1 - first, ends[1 - first]));
        let at = |t: f64| ClipVertex {
            position: from.position + (to.position - from.position) * t,
            data: Barycentric::blend(from.data, to.data, t),
        };
        (!self.is_empty()).then(|| {
            let both = [
                if self.entry > 0.0 { at(self.entry) } else { from },
                if self.exit < 1.0 { at(self.exit) } else { to },
            ];
            [both[first], both[1 - first]]
        })
    }

    /// The parts of the segment before and after the interval.
    pub fn remainder(self, ends: [Vec4; 2]) -> [Option<[ClipVertex<Barycentric>; 2]>; 2] {
        let (start, end) = (original_vertex(0, ends[0]), original_vertex(1, ends[1]));
        match self.piece(ends) {
            None => [Some([start, end]), None],
            Some([entry, exit]) => [
                entry.data.original.is_none().then_some([start, entry]),
                exit.data.original.is_none().then_some([exit, end]),
            ],
        }
    }
}

/// The part of a segment that is inside every plane.
#[inline]
pub fn segment_inside(
    ends: [Vec4; 2],
    planes: impl Iterator<Item = ClipPlane>,
) -> Option<[ClipVertex<Barycentric>; 2]> {
    Interval::inside(ends, planes).piece(ends)
}

/// Cuts triangles, and keeps its buffers from one to the next.
#[derive(Default)]
pub struct Cutter {
    vertices: Vec<ClipVertex<Barycentric>>,
    scratch: Vec<ClipVertex<Barycentric>>,
    cells: Vec<Cell>,
}

/// A convex piece of a triangle.
struct Cell {
    vertices: Range<usize>,
    outside: bool,
}

impl Cutter {
    /// The convex part of a triangle that is inside every plane; empty if there is none.
    #[inline]
    pub fn inside(
        &mut self,
        triangle: [Vec4; 3],
        planes: impl Iterator<Item = ClipPlane>,
    ) -> &[ClipVertex<Barycentric>] {
        let triangle = original_vertices(triangle);
        self.vertices.clear();
        self.vertices.extend_from_slice(&triangle);
        for plane in planes {
            plane.for_triangle(&triangle).cut(&self.vertices, &mut self.scratch);
            std::mem::swap(&mut self.vertices, &mut self.scratch);
        }
        &self.vertices
    }

    /// Convex pieces that cover the rest of the triangle.
    ///
    /// Every piece is split by every plane, even when it is already known to be outside. Otherwise
    /// a vertex of one would lie in the middle of another's edge, and rounding would open a crack.
    pub fn outside(
        &mut self,
        triangle: [Vec4; 3],
        planes: impl Iterator<Item = ClipPlane>,
    ) -> impl Iterator<Item = &[ClipVertex<Barycentric>]> {
        let Self { vertices, scratch, cells } = self;
        let triangle = original_vertices(triangle);
        vertices.clear();
        vertices.extend_from_slice(&triangle);
        cells.clear();
        cells.push(Cell { vertices: 0..3, outside: false });
        for plane in planes.map(|plane| plane.for_triangle(&triangle)) {
            for number in 0..cells.len() {
                let (whole, outside) = (cells[number].vertices.clone(), cells[number].outside);
                if vertices[whole.clone()].iter().all(|at| plane.measure(at) >= 0.0) {
                    continue;
                }
                let [kept, beyond] = [plane.equation, -plane.equation].map(|equation| {
                    ClipPlane { equation, ..plane }.cut(&vertices[whole.clone()], scratch);
                    vertices.extend_from_slice(scratch);
                    vertices.len() - scratch.len()..vertices.len()
                });
                cells[number] = Cell { vertices: beyond, outside: true };
                if !kept.is_empty() {
                    cells.push(Cell { vertices: kept, outside });
                }
            }
        }
        cells.iter().filter(|cell| cell.outside).map(|cell| &vertices[cell.vertices.clone()])
    }
}
