//! Cutting sixteen triangles at a time, in the usual case: one plane takes off or leaves one tip.
//!
//! The new corners have the bits that `clip::cutter` gives them, which takes every other case.

use fearless_simd::{f64x8, mask64x8};
use glam::Vec4;

use super::wide::{Points, Work, choose, distances, magnitudes, union};
use crate::simd::*;

/// What becomes of sixteen triangles.
#[derive(Default)]
pub struct Tips {
    /// The lanes that are such a case.
    pub lanes: u16,
    /// Whether the tip is the part that is kept.
    pub kept: u16,
    /// Whether the tip is the second corner, and whether it is the third.
    which: [u16; 2],
    /// The new corners on the edge that arrives at the tip, and on the one that leaves it.
    pub positions: [[Vec4; LANES]; 2],
    /// For each new corner, the weights of the triangle's own.
    pub weights: [[Vec4; LANES]; 2],
}

impl Tips {
    /// Which corner the tip is.
    #[inline(always)]
    pub fn corner(&self, lane: usize) -> usize {
        usize::from((self.which[0] >> lane & 1) + 2 * (self.which[1] >> lane & 1))
    }
}

#[simd]
#[inline(never)]
pub fn cut<S: Lanes>(s: S, work: &Work, starts: &[u32], positions: &[Vec4], out: &mut Tips) {
    let (halves, any) = work.gather::<S, 3>(s, starts, positions);
    let (low, high) = (eight(work, halves[0], any, 0), eight(work, halves[1], any, 8));
    let join =
        |low: mask64x8<S>, high: mask64x8<S>| (low.to_bitmask() | high.to_bitmask() << 8) as u16;
    (out.lanes, out.kept) = (join(low.usual, high.usual), join(low.kept, high.kept));
    out.which = [join(low.which[0], high.which[0]), join(low.which[1], high.which[1])];
    let (second, third) = (mask_of(s, out.which[0]), mask_of(s, out.which[1]));
    for edge in 0..2 {
        let (a, b) = (&low.crossings[edge], &high.crossings[edge]);
        let ([x, y, z, w], [next_x, next_y, next_z, next_w]) = (a.position, b.position);
        let position = [x.narrow(next_x), y.narrow(next_y), z.narrow(next_z), w.narrow(next_w)];
        store_columns(position, &mut out.positions[edge]);

        let (t, from_tip, zero) =
            (a.t.narrow(b.t), mask_of(s, join(a.from_tip, b.from_tip)), splat(s, 0.0));
        let (tip, other) = (from_tip.select(1.0 - t, t), from_tip.select(t, 1.0 - t));
        // From the tip onwards, and then turned back to the triangle's own order.
        let [p, q, r] = if edge == 0 { [tip, zero, other] } else { [tip, other, zero] };
        let weights = [
            second.select(r, third.select(q, p)),
            second.select(p, third.select(r, q)),
            second.select(q, third.select(p, r)),
            zero,
        ];
        store_columns(weights, &mut out.weights[edge]);
    }
}

struct Eight<S: Lanes> {
    usual: mask64x8<S>,
    kept: mask64x8<S>,
    which: [mask64x8<S>; 2],
    crossings: [Crossing<S>; 2],
}

struct Crossing<S: Lanes> {
    position: Points<S>,
    t: f64x8<S>,
    /// Whether `t` counts from the tip.
    from_tip: mask64x8<S>,
}

#[inline(always)]
fn eight<S: Lanes>(
    work: &Work,
    [a, b, c]: [Points<S>; 3],
    any: u32x16<S>,
    first_lane: u32,
) -> Eight<S> {
    let s = any.simd;
    let (mut sides, mut usual) = ([f64x8::splat(s, 0.0); 3], mask64x8::from_bitmask(s, 0));
    let crossed = union(any);
    for (number, plane) in set_bits(crossed).zip(work.planes.chosen(crossed)) {
        let mut lanes =
            mask64x8::from_bitmask(s, (bits(any.simd_eq(1 << number)) >> first_lane & 0xff).into());
        for (side, corner) in sides.iter_mut().zip([&a, &b, &c]) {
            let distance = distances(plane.equation, *corner);
            lanes &=
                distance.abs().simd_gt(distances(plane.tolerance.as_dvec4(), magnitudes(*corner)));
            *side = lanes.select(distance, *side);
        }
        usual |= lanes;
    }
    let inside = [sides[0].simd_gt(0.0), sides[1].simd_gt(0.0), sides[2].simd_gt(0.0)];
    let (second, third) = (!(inside[0] ^ inside[2]), !(inside[0] ^ inside[1]));
    macro_rules! turned {
        ($a:literal $b:literal $c:literal) => {{
            let corners = [&a, &b, &c];
            let position = choose(second, *corners[$b], choose(third, *corners[$c], *corners[$a]));
            (position, second.select(sides[$b], third.select(sides[$c], sides[$a])))
        }};
    }
    let (tip, next, previous) = (turned!(0 1 2), turned!(1 2 0), turned!(2 0 1));
    // Ends that are equally far from the plane are put in order by their positions.
    usual &= tip.1.abs().simd_ne(next.1.abs()) & tip.1.abs().simd_ne(previous.1.abs());
    let crossings = [crossing(tip, previous), crossing(tip, next)];
    Eight { usual, kept: tip.1.simd_gt(0.0), which: [second, third], crossings }
}

#[inline(always)]
fn crossing<S: Lanes>(tip: (Points<S>, f64x8<S>), other: (Points<S>, f64x8<S>)) -> Crossing<S> {
    let from_tip = tip.1.abs().simd_lt(other.1.abs());
    let (near, far) = (from_tip.select(tip.1, other.1), from_tip.select(other.1, tip.1));
    let (mut position, to) = (choose(from_tip, tip.0, other.0), choose(from_tip, other.0, tip.0));
    let t = near / (near - far);
    for (from, to) in position.iter_mut().zip(&to) {
        *from += (*to - *from) * t;
    }
    Crossing { position, t, from_tip }
}
