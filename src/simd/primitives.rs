//! Sixteen primitives at a time, each a row of indices.

#![forbid(unsafe_code)]

use super::*;

/// The union and the intersection of the outcodes of each primitive's vertices.
#[inline(always)]
pub fn any_and_all<S: Lanes, const N: usize>(
    s: S,
    primitives: &[[u32; N]; LANES],
    outcodes: &[u32],
) -> [u32x16<S>; 2] {
    let indices = GatherIndices::new(s, primitives);
    let (mut any, mut all) = (u32x16::splat(s, 0), u32x16::splat(s, u32::MAX));
    for vertex in 0..N {
        let code = indices.words(s, vertex, outcodes);
        (any, all) = (any | code, all & code);
    }
    [any, all]
}

/// The first sixteen of some items, which are not none; if they are fewer, the first is repeated.
#[inline(always)]
pub fn padded<'a, T: Copy>(items: &'a [T], spare: &'a mut [T; LANES]) -> &'a [T; LANES] {
    if let Some(whole) = items.first_chunk() {
        return whole;
    }
    for (lane, slot) in spare.iter_mut().enumerate() {
        *slot = *items.get(lane).unwrap_or(&items[0]);
    }
    spare
}

/// Copies the chosen lanes of `primitives` to the front of `to`, and returns how many they are.
#[inline(always)]
pub fn keep_lanes<S: Lanes, const N: usize>(
    s: S,
    primitives: &[[u32; N]; LANES],
    lanes: u16,
    to: &mut [[u32; N]; LANES],
) -> usize {
    if N == 1 {
        let kept =
            s.compress_lanes(u32x16::from_slice(s, primitives.as_flattened()), mask_of(s, lanes));
        kept.store_slice(to.as_flattened_mut());
    } else if lanes == u16::MAX {
        *to = *primitives;
    } else {
        for (slot, lane) in to.iter_mut().zip(set_bits(lanes)) {
            *slot = primitives[lane % LANES];
        }
    }
    lanes.count_ones() as usize
}
