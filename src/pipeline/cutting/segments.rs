//! Clips sixteen lines at a time, by the parametric method of Liang and Barsky.
//!
//! Long lines that cross several planes mostly miss the volume, and cost no more than this.

use fearless_simd::f64x8;
use glam::{DVec4, Vec4};

use super::gather::{CutInput, Positions, choose, distances, magnitudes, union};
use crate::clip::cutter::Interval;
use crate::pipeline::classify::ObjectPlanes;
use crate::simd::*;

/// [`Interval::inside`], to the bit, for the line at each of `starts`.
#[simd]
#[inline(never)]
pub fn intervals<S: Lanes>(
    s: S,
    input: &CutInput,
    starts: &[u32],
    positions: &[Vec4],
) -> [Interval; LANES] {
    let (halves, any) = input.gather::<S, 2>(s, starts, positions);
    let mut found = [Interval::default(); LANES];
    for (found, [start, end]) in found.as_chunks_mut().0.iter_mut().zip(&halves) {
        *found = clip_eight(*start, *end, input.planes, union(any));
    }
    found
}

#[inline(always)]
fn magnitude_sum<S: Lanes>(points: Positions<S>) -> f64x8<S> {
    distances(DVec4::ONE, magnitudes(points))
}

#[inline(always)]
fn clip_eight<S: Lanes>(
    start: Positions<S>,
    end: Positions<S>,
    planes: &ObjectPlanes,
    crossed: u32,
) -> [Interval; 8] {
    let mut forwards = start[3].simd_le(end[3]);
    for (a, b) in [
        (start[2], end[2]),
        (start[1], end[1]),
        (start[0], end[0]),
        (magnitude_sum(start), magnitude_sum(end)),
    ] {
        forwards = a.simd_lt(b) | (a.simd_eq(b) & forwards);
    }
    let (from, to) = (choose(forwards, start, end), choose(forwards, end, start));
    let zero = f64x8::splat(start[0].simd, 0.0);
    let (mut entry, mut exit) = (zero, zero + 1.0);
    for plane in planes.in_mask(crossed) {
        let (at_from, at_to) = (distances(plane.equation, from), distances(plane.equation, to));
        let (t, before, beyond) =
            (at_from / (at_from - at_to), at_from.simd_lt(0.0), at_to.simd_lt(0.0));
        entry = (before & t.simd_gt(entry)).select(t, entry);
        exit = (beyond & t.simd_lt(exit)).select(t, exit);
        exit = ((before & beyond) | (at_from + at_to).is_nan()).select(zero, exit);
    }
    let (forwards, entry, exit) = (forwards.to_bitmask(), entry.to_array(), exit.to_array());
    std::array::from_fn(|lane| Interval {
        forwards: forwards >> lane & 1 == 1,
        entry: entry[lane],
        exit: exit[lane],
    })
}
