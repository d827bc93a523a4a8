//! Cutting one segment or one polygon by one plane.
//!
//! Two rules make the pieces fit. A vertex is inside, on or outside, and one that is on the plane
//! is kept and makes no intersection, so no vertex is doubled. And an edge is always cut from the
//! same end, so neighbours, and the planes `P` and `-P`, get the same point to the bit.

#![forbid(unsafe_code)]

use glam::DVec4;

/// A position, in double precision from the first cut to the last, with the caller's data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClipVertex<T> {
    pub position: DVec4,
    pub data: T,
}

/// The one definition of a point's signed distance; every faster test defers to it.
#[inline]
pub fn distance(plane: DVec4, position: DVec4) -> f64 {
    (plane * position).element_sum()
}

/// A vertex with its signed distance from the plane that is being cut with.
pub struct Measured<'a, V> {
    pub vertex: &'a V,
    pub distance: f64,
}

impl<'a, T> Measured<'a, ClipVertex<T>> {
    #[inline]
    pub fn against(plane: DVec4, vertex: &'a ClipVertex<T>) -> Self {
        Self { vertex, distance: distance(plane, vertex.position) }
    }
}

/// Where the edge between two vertices on opposite sides meets the plane.
///
/// `blend(from, to, t)` makes the new vertex's data. Its ends come in an order that depends on
/// neither the direction of travel nor the plane's sign: the nearer first, for precision.
#[inline]
pub fn crossing<T: Copy>(
    a: Measured<ClipVertex<T>>,
    b: Measured<ClipVertex<T>>,
    blend: &mut impl FnMut(T, T, f64) -> T,
) -> ClipVertex<T> {
    let forwards = if a.distance.abs() == b.distance.abs() {
        a.vertex.position.to_array() <= b.vertex.position.to_array()
    } else {
        a.distance.abs() < b.distance.abs()
    };
    // Indexing avoids a branch on the direction, which is unpredictable.
    let ends = [b, a];
    let (from, to) = (&ends[usize::from(forwards)], &ends[usize::from(!forwards)]);
    let t = from.distance / (from.distance - to.distance);
    let (from, to) = (from.vertex, to.vertex);
    ClipVertex {
        position: from.position + (to.position - from.position) * t,
        data: blend(from.data, to.data, t),
    }
}

/// Replaces `kept` with the part of a convex polygon where `measure` is not negative, or with
/// nothing if that part has no area. A polygon that lies in the plane is inside.
///
/// `cross` gets an edge's ends in the order of travel.
#[inline]
pub fn cut_polygon<C: Copy>(
    polygon: &[C],
    measure: impl Fn(&C) -> f64,
    mut cross: impl FnMut(Measured<C>, Measured<C>) -> C,
    kept: &mut Vec<C>,
) {
    kept.clear();
    let Some(last) = polygon.last() else { return };
    let mut previous = Measured { vertex: last, distance: measure(last) };
    for vertex in polygon {
        let distance = measure(vertex);
        if opposite(previous.distance, distance) {
            kept.push(cross(previous, Measured { vertex, distance }));
        }
        if distance >= 0.0 {
            kept.push(*vertex);
        }
        previous = Measured { vertex, distance };
    }
    if kept.len() < 3 {
        kept.clear();
    }
}

/// Whether two distances are on opposite sides of a plane, and neither is on it.
#[inline]
pub fn opposite(a: f64, b: f64) -> bool {
    (a > 0.0 && b < 0.0) || (a < 0.0 && b > 0.0)
}
