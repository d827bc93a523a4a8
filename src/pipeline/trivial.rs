//! Trivial accept and reject: the outcodes of a primitive's vertices show whether it is wholly
//! kept, wholly dropped, or has to be cut.

use super::classify::INVALID;
use crate::backend::Primitive;
use crate::simd::*;

/// The planes that any, and that all, of a primitive's vertices are outside of.
#[derive(Clone, Copy)]
pub struct Outcodes {
    pub any: u32,
    pub all: u32,
}

impl Outcodes {
    #[inline(always)]
    pub fn of(vertices: &[u32], outcodes: &[u32]) -> Self {
        let (mut any, mut all) = (0, u32::MAX);
        for &vertex in vertices {
            let code = outcodes[vertex as usize];
            (any, all) = (any | code, all & code);
        }
        Self { any, all }
    }
}

/// The primitives of which something is left.
#[derive(Default)]
pub struct Survivors {
    /// Only grows; the first `len` count.
    indices: Vec<u32>,
    len: usize,
    /// Where in `indices` each primitive starts that must be cut.
    pub to_cut: Vec<u32>,
}

impl Survivors {
    pub fn indices(&self) -> &[u32] {
        &self.indices[..self.len]
    }

    /// Renumbers the indices as 0, 1, 2, ..., and moves the outcodes to match.
    pub fn renumber(&mut self, outcodes: &mut [u32]) {
        let indices = &mut self.indices[..self.len];
        if !self.to_cut.is_empty() {
            indices.iter_mut().for_each(|index| *index = outcodes[*index as usize]);
            outcodes[..indices.len()].copy_from_slice(indices);
        }
        indices.iter_mut().zip(0..).for_each(|(index, number)| *index = number);
    }
}

pub fn accept_and_reject<S: Lanes>(
    s: S,
    primitive: Primitive,
    exterior: bool,
    outcodes: &[u32],
    indices: &[u32],
    out: &mut Survivors,
) {
    let kernel = match primitive {
        Primitive::Point => accept_and_reject_as::<S, 1>,
        Primitive::Line => accept_and_reject_as::<S, 2>,
        Primitive::Triangle => accept_and_reject_as::<S, 3>,
    };
    kernel(s, exterior, outcodes, indices, out);
}

#[simd]
fn accept_and_reject_as<S: Lanes, const N: usize>(
    s: S,
    exterior: bool,
    outcodes: &[u32],
    indices: &[u32],
    out: &mut Survivors,
) {
    out.indices.resize(out.indices.len().max(indices.len() + N * LANES), 0);
    out.to_cut.clear();
    let (survivors, mut padding, mut kept) =
        (out.indices.as_chunks_mut::<N>().0, [[0; N]; LANES], 0);
    for some in indices.as_chunks::<N>().0.chunks(LANES) {
        let primitives = padded(some, &mut padding);
        let [any, all] = any_and_all(s, primitives, outcodes);
        let seen = if exterior { any.simd_ne(0) } else { all.simd_eq(0) };
        let keep = bits(seen & any.simd_lt(INVALID)) & first_lanes(some.len());
        for lane in set_bits(keep & bits(any.simd_ne(all))) {
            let before = (keep & first_lanes(lane)).count_ones() as usize;
            out.to_cut.push(((kept + before) * N) as u32);
        }
        kept += keep_lanes(s, primitives, keep, group_mut(survivors, kept));
    }
    out.len = kept * N;
}

/// Says of each group of lanes whether it holds a vertex that may be drawn: one on the side that
/// is kept, or a vertex of a primitive that is cut.
#[simd]
pub fn mark_needed<S: Lanes>(
    s: S,
    outcodes: &[u32],
    exterior: bool,
    survivors: &Survivors,
    primitive: Primitive,
    needed: &mut Vec<bool>,
) {
    for outcodes in outcodes.as_chunks().0 {
        let inside = u32x16::load_array_ref(s, outcodes).simd_eq(0);
        needed.push(if exterior { inside.any_false() } else { inside.any_true() });
    }
    for &start in &survivors.to_cut {
        for &vertex in &survivors.indices[start as usize..][..primitive as usize] {
            needed[vertex as usize / LANES] = true;
        }
    }
}
