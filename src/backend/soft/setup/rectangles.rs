//! Pairs of triangles that make an axis-aligned rectangle, as most of a 2D frame does.
//!
//! As one primitive they have no diagonal to share tiles along, and a texture on them can be read along its own rows.

use super::attributes::LaneVaryings;
use super::group::Vertex;
use crate::backend::soft::fragment::parameters::ParameterTable;
use crate::backend::soft::primitive::slot;
use crate::backend::soft::program::Program;
use crate::simd::*;

/// The lanes among `lanes` whose triangle can stand for the next one too.
#[inline(always)]
pub fn rectangle_pairs<S: Lanes>(
    [a, b, c]: [Vertex<S>; 3],
    lanes: u16,
    varyings: LaneVaryings,
    program: &Program,
    table: &ParameterTable,
) -> u16 {
    let (s, plain) = (a.x.simd, lanes & !varyings.perspective & !varyings.gradient);
    let mut pairs = plain & plain >> 1;
    if pairs == 0 {
        return 0;
    }
    pairs &= same_extent([a.x, b.x, c.x]) & same_extent([a.y, b.y, c.y]);
    if pairs == 0 {
        return 0;
    }
    let word = |slot: usize| u32x16::load_array_ref(s, &table[slot]);
    let float = |slot: usize| f32x16::from_bits(word(slot));
    // Depths must stay the same to the bit, for other passes over the same triangles.
    let mut alike = float(slot::DEPTH + 1).simd_eq(0.0) & float(slot::DEPTH + 2).simd_eq(0.0);
    for slot in [slot::DEPTH, slot::COLOR, slot::COLOR + 1] {
        alike &= word(slot).simd_eq(next(word(slot)));
    }
    let (x, y) = (float(slot::ORIGIN), float(slot::ORIGIN + 1));
    let (dx, dy) = (next(x) - x, next(y) - y);
    let texcoords = (0..3 * program.stage_count).map(|plane| slot::texcoords(0) + 3 * plane);
    let fog = program.state.fog.map(|_| slot::FOG);
    for slot in texcoords.chain(fog) {
        let (here, in_x, in_y) = (float(slot), float(slot + 1), float(slot + 2));
        let (across, up) = (in_x * dx, in_y * dy);
        let rounding = (here.abs() + across.abs() + up.abs()) * (1.0 / (1 << 21) as f32);
        let meets = (here + across + up - next(here)).abs().simd_le(rounding);
        alike &= meets & in_x.simd_eq(next(in_x)) & in_y.simd_eq(next(in_y));
    }
    pairs &= bits(alike);
    // A triangle can be half of only one.
    pairs & !(pairs << 1)
}

#[inline(always)]
fn next<S: Lanes, V: SimdBase<S>>(lanes: V) -> V {
    lanes.rotate_elements_left::<1>()
}

/// Whether, along one axis, the vertices of a triangle and of the next have the same two values,
/// three each. With both axes, the triangles then have the right angles at opposite corners.
#[inline(always)]
fn same_extent<S: Lanes>([a, b, c]: [i32x16<S>; 3]) -> u16 {
    let (low, high, sum) = (a.min(b).min(c), a.max(b).max(c), a + b + c);
    let middle = sum - low - high;
    let opposite = (middle.simd_eq(low) & next(middle).simd_eq(high))
        | (middle.simd_eq(high) & next(middle).simd_eq(low));
    bits(opposite & low.simd_eq(next(low)) & high.simd_eq(next(high)))
}
