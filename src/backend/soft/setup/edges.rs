//! The edges of large primitives, as the first and the last pixel of each row.

use fearless_simd::f64x8;

use super::ONE_PIXEL;
use super::group::Vertex;
use crate::backend::soft::primitive::Edge;
use crate::simd::*;
use glam::IVec2;

/// The [`Edge`] that gives the first pixel of each row whose centre is not left of a rising line.
macro_rules! rising_edge {
    ($x:expr, $y:expr, $dx:expr, $dy:expr) => {{
        // An integer below 2^50, so exact. Taking half away turns rounding up into rounding to nearest.
        let (crossing, per_rise) = ($x * $dy - $y * $dx, 1.0 / $dy);
        ((crossing - 0.5) * per_rise * (1.0 / f64::from(ONE_PIXEL)) + 0.5, $dx * per_rise)
    }};
}

/// Of sixteen triangles.
pub struct TriangleEdges {
    /// `at` and `slope` of the edge from the lowest vertex to the highest, and of the other two.
    edges: [[[f64; LANES]; 2]; 3],
    long_on_left: u16,
    /// Which of the two short edges are horizontal. Such an edge bounds no row.
    horizontal: [u16; 2],
}

impl TriangleEdges {
    /// The lanes of triangles without an area mean nothing.
    #[inline(always)]
    pub fn new<S: Lanes>([a, b, c]: [Vertex<S>; 3], mut clockwise: mask32x16<S>) -> Self {
        let mut vertices = [[a.x, a.y], [b.x, b.y], [c.x, c.y]];
        for first in [0, 1, 0] {
            let ([x, y], [next_x, next_y]) = (vertices[first], vertices[first + 1]);
            let swaps = y.simd_gt(next_y);
            vertices[first] = [swaps.select(next_x, x), y.min(next_y)];
            vertices[first + 1] = [swaps.select(x, next_x), y.max(next_y)];
            clockwise ^= swaps;
        }
        let [low, middle, high] = vertices;
        Self {
            edges: [edge(low, high), edge(low, middle), edge(middle, high)],
            long_on_left: !bits(clockwise),
            horizontal: [bits(low[1].simd_eq(middle[1])), bits(middle[1].simd_eq(high[1]))],
        }
    }

    /// The two left edges of one triangle, then the two right ones.
    #[inline(always)]
    pub fn of(&self, lane: usize) -> [Edge; 4] {
        let lane = lane % LANES;
        let numbered =
            |edge: usize| Edge { at: self.edges[edge][0][lane], slope: self.edges[edge][1][lane] };
        let [lower_horizontal, upper_horizontal] =
            self.horizontal.map(|lanes| usize::from(lanes >> lane & 1));
        let (short, on_left) = (
            [1 + lower_horizontal, 2 - upper_horizontal],
            usize::from(self.long_on_left >> lane & 1),
        );
        // The long edge is number 0.
        let ([a, b], [c, d]) =
            (short.map(|edge| edge * (1 - on_left)), short.map(|edge| edge * on_left));
        [numbered(a), numbered(b), numbered(c), numbered(d)]
    }
}

/// The edges of a parallelogram whose corners, in subpixels, go counterclockwise.
pub fn convex_edges(corners: [IVec2; 4]) -> [Edge; 4] {
    let mut edges = Edge::OPEN;
    for (number, &from) in corners.iter().enumerate() {
        let to = corners[(number + 1) % 4];
        if from.y != to.y {
            let (low, high) = if from.y < to.y { (from, to) } else { (to, from) };
            let (start, step) = ((low - ONE_PIXEL / 2).as_dvec2(), (high - low).as_dvec2());
            let (at, slope) = rising_edge!(start.x, start.y, step.x, step.y);
            // Opposite sides go opposite ways, so each of the four has a place of its own.
            edges[2 * usize::from(from.y < to.y) + number % 2] = Edge { at, slope };
        }
    }
    edges
}

#[inline(always)]
fn edge<S: Lanes>(low: [i32x16<S>; 2], high: [i32x16<S>; 2]) -> [[f64; LANES]; 2] {
    #[inline(always)]
    fn half<S: Lanes>([x, y, dx, dy]: [f64x8<S>; 4]) -> [[f64; 8]; 2] {
        let (at, slope) = rising_edge!(x, y, dx, dy);
        [at.to_array(), slope.to_array()]
    }
    let (x, y) =
        (to_float(low[0] - ONE_PIXEL / 2).widen(), to_float(low[1] - ONE_PIXEL / 2).widen());
    let (dx, dy) = (to_float(high[0] - low[0]).widen(), to_float(high[1] - low[1]).widen());
    let (first, second) = (half([x.0, y.0, dx.0, dy.0]), half([x.1, y.1, dx.1, dy.1]));
    bytemuck::cast([first[0], second[0], first[1], second[1]])
}
