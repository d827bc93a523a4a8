//! Cuts sixteen triangles at a time in the common case, where only one plane crosses a triangle.
//!
//! One vertex is then alone on its side, and the two edges that meet there each get a new vertex.
//! These have the bits that `clip::cutter` gives them, which takes every other case.

use fearless_simd::{f64x8, mask64x8};
use glam::Vec4;

use super::gather::{CutInput, Positions, choose, distances, magnitudes, union};
use crate::simd::*;

/// What becomes of sixteen triangles.
#[derive(Default)]
pub struct SinglePlaneCuts {
    /// The lanes that are such a case; the other fields mean nothing elsewhere.
    pub lanes: u16,
    pub lone_is_kept: u16,
    /// Whether the lone vertex is the second, and whether it is the third.
    lone_index: [u16; 2],
    /// The new vertices on the edge that arrives at the lone vertex, and on the one that leaves it.
    pub positions: [[Vec4; LANES]; 2],
    /// For each new vertex, the weights of the triangle's own.
    pub weights: [[Vec4; LANES]; 2],
}

impl SinglePlaneCuts {
    /// Its place in the triangle: 0, 1 or 2.
    #[inline(always)]
    pub fn lone_vertex(&self, lane: usize) -> usize {
        usize::from((self.lone_index[0] >> lane & 1) + 2 * (self.lone_index[1] >> lane & 1))
    }
}

#[simd]
#[inline(never)]
pub fn cut<S: Lanes>(
    s: S,
    input: &CutInput,
    starts: &[u32],
    positions: &[Vec4],
    out: &mut SinglePlaneCuts,
) {
    let (halves, any) = input.gather::<S, 3>(s, starts, positions);
    let (low, high) = (cut_eight(input, halves[0], any, 0), cut_eight(input, halves[1], any, 8));
    let join =
        |low: mask64x8<S>, high: mask64x8<S>| (low.to_bitmask() | high.to_bitmask() << 8) as u16;
    (out.lanes, out.lone_is_kept) =
        (join(low.handled, high.handled), join(low.lone_is_kept, high.lone_is_kept));
    out.lone_index =
        [join(low.lone_index[0], high.lone_index[0]), join(low.lone_index[1], high.lone_index[1])];
    let (second, third) = (mask_of(s, out.lone_index[0]), mask_of(s, out.lone_index[1]));
    for edge in 0..2 {
        let (a, b) = (&low.crossings[edge], &high.crossings[edge]);
        let ([x, y, z, w], [next_x, next_y, next_z, next_w]) = (a.position, b.position);
        let position = [x.narrow(next_x), y.narrow(next_y), z.narrow(next_z), w.narrow(next_w)];
        store_columns(position, &mut out.positions[edge]);

        let (t, from_lone, zero) =
            (a.t.narrow(b.t), mask_of(s, join(a.from_lone, b.from_lone)), splat(s, 0.0));
        let (lone, other) = (from_lone.select(1.0 - t, t), from_lone.select(t, 1.0 - t));
        // From the lone vertex onwards, and then rotated back to the triangle's own order.
        let [p, q, r] = if edge == 0 { [lone, zero, other] } else { [lone, other, zero] };
        let weights = [
            second.select(r, third.select(q, p)),
            second.select(p, third.select(r, q)),
            second.select(q, third.select(p, r)),
            zero,
        ];
        store_columns(weights, &mut out.weights[edge]);
    }
}

struct HalfCuts<S: Lanes> {
    handled: mask64x8<S>,
    lone_is_kept: mask64x8<S>,
    lone_index: [mask64x8<S>; 2],
    crossings: [Crossing<S>; 2],
}

#[derive(Clone, Copy)]
struct EdgeEnd<S: Lanes> {
    position: Positions<S>,
    /// From the plane, and positive inside.
    distance: f64x8<S>,
}

/// Where an edge meets the plane. It is measured from the nearer end, so that both triangles on
/// the edge get the same bits.
struct Crossing<S: Lanes> {
    position: Positions<S>,
    t: f64x8<S>,
    /// Whether `t` counts from the lone vertex.
    from_lone: mask64x8<S>,
}

#[inline(always)]
fn cut_eight<S: Lanes>(
    input: &CutInput,
    [a, b, c]: [Positions<S>; 3],
    any: u32x16<S>,
    first_lane: u32,
) -> HalfCuts<S> {
    let s = any.simd;
    let (mut signed, mut handled) = ([f64x8::splat(s, 0.0); 3], mask64x8::from_bitmask(s, 0));
    let crossed = union(any);
    for (number, plane) in set_bits(crossed).zip(input.planes.in_mask(crossed)) {
        let mut lanes =
            mask64x8::from_bitmask(s, (bits(any.simd_eq(1 << number)) >> first_lane & 0xff).into());
        for (side, vertex) in signed.iter_mut().zip([&a, &b, &c]) {
            let distance = distances(plane.equation, *vertex);
            lanes &=
                distance.abs().simd_gt(distances(plane.tolerance.as_dvec4(), magnitudes(*vertex)));
            *side = lanes.select(distance, *side);
        }
        handled |= lanes;
    }
    let inside = [signed[0].simd_gt(0.0), signed[1].simd_gt(0.0), signed[2].simd_gt(0.0)];
    let (second, third) = (!(inside[0] ^ inside[2]), !(inside[0] ^ inside[1]));
    macro_rules! rotated {
        ($a:literal $b:literal $c:literal) => {{
            let vertices = [&a, &b, &c];
            let position =
                choose(second, *vertices[$b], choose(third, *vertices[$c], *vertices[$a]));
            let distance = second.select(signed[$b], third.select(signed[$c], signed[$a]));
            EdgeEnd { position, distance }
        }};
    }
    let (lone, next, previous) = (rotated!(0 1 2), rotated!(1 2 0), rotated!(2 0 1));
    // The scalar cutter orders equally distant ends by their positions, so ties are left to it.
    handled &= lone.distance.abs().simd_ne(next.distance.abs())
        & lone.distance.abs().simd_ne(previous.distance.abs());
    let crossings = [crossing(lone, previous), crossing(lone, next)];
    HalfCuts {
        handled,
        lone_is_kept: lone.distance.simd_gt(0.0),
        lone_index: [second, third],
        crossings,
    }
}

#[inline(always)]
fn crossing<S: Lanes>(lone: EdgeEnd<S>, other: EdgeEnd<S>) -> Crossing<S> {
    let from_lone = lone.distance.abs().simd_lt(other.distance.abs());
    let (near, far) = (
        from_lone.select(lone.distance, other.distance),
        from_lone.select(other.distance, lone.distance),
    );
    let (mut position, to) = (
        choose(from_lone, lone.position, other.position),
        choose(from_lone, other.position, lone.position),
    );
    let t = near / (near - far);
    for (from, to) in position.iter_mut().zip(&to) {
        *from += (*to - *from) * t;
    }
    Crossing { position, t, from_lone }
}
