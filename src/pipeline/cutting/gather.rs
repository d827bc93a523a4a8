//! Gathers sixteen primitives that are to be cut, as two halves of eight in double precision.

use fearless_simd::f64x8;
use glam::{DVec4, Vec4};

use crate::pipeline::classify::ObjectPlanes;
use crate::simd::*;

/// The x, y, z and w of eight vertices.
pub type Positions<S> = [f64x8<S>; 4];

/// Primitives and what is needed to cut them.
#[derive(Clone, Copy)]
pub struct CutInput<'a> {
    pub planes: &'a ObjectPlanes,
    pub outcodes: &'a [u32],
    pub indices: &'a [u32],
    /// Where those that must be cut start in `indices`.
    pub to_cut: &'a [u32],
}

impl CutInput<'_> {
    /// The vertices and the outcodes of up to sixteen primitives; the first fills the other lanes.
    #[inline(always)]
    pub fn gather<S: Lanes, const N: usize>(
        &self,
        s: S,
        starts: &[u32],
        positions: &[Vec4],
    ) -> ([[Positions<S>; N]; 2], u32x16<S>) {
        let vertices =
            |start: u32| *self.indices[start as usize..].first_chunk().expect("it is whole");
        let mut primitives: [[u32; N]; LANES] = [vertices(starts[0]); LANES];
        for (primitive, &start) in primitives.iter_mut().zip(starts) {
            *primitive = vertices(start);
        }
        let (picks, [any, _]) =
            (GatherIndices::new(s, &primitives), any_and_all(s, &primitives, self.outcodes));
        let [mut low, mut high] = [[[f64x8::splat(s, 0.0); 4]; N]; 2];
        for (vertex, (low, high)) in low.iter_mut().zip(&mut high).enumerate() {
            for (axis, column) in picks.columns(s, vertex, positions).iter().enumerate() {
                (low[axis], high[axis]) = column.widen();
            }
        }
        ([low, high], any)
    }
}

/// [`crate::clip::cut::distance`], to the bit.
#[inline(always)]
pub fn distances<S: Lanes>(plane: DVec4, [x, y, z, w]: Positions<S>) -> f64x8<S> {
    x * plane.x + y * plane.y + z * plane.z + w * plane.w
}

#[inline(always)]
pub fn magnitudes<S: Lanes>([x, y, z, w]: Positions<S>) -> Positions<S> {
    [x.abs(), y.abs(), z.abs(), w.abs()]
}

#[inline(always)]
pub fn choose<S: Lanes>(
    lanes: fearless_simd::mask64x8<S>,
    a: Positions<S>,
    b: Positions<S>,
) -> Positions<S> {
    [
        lanes.select(a[0], b[0]),
        lanes.select(a[1], b[1]),
        lanes.select(a[2], b[2]),
        lanes.select(a[3], b[3]),
    ]
}

/// The planes that any of the outcodes names.
#[inline(always)]
pub fn union<S: Lanes>(outcodes: u32x16<S>) -> u32 {
    outcodes.to_array().iter().fold(0, |all, code| all | code)
}
