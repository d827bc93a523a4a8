//! Finding the few triangles of a mesh that are near the planes, so that only those are split.
//!
//! One pass gives each vertex a byte, and another compares the three bytes of each triangle.

use std::iter::repeat_n;
use std::ops::Range;

use glam::DVec4;

use super::cut::distance;
use super::error::{Error, TryGrow, try_collect};
use super::numbering::Numbering;
use super::pool::VertexPool;
use super::rounding::{Plane, Tolerance};
use super::vertices::Vertices;
use super::volume::Keep;

/// Where a vertex is: clearly inside every plane, or else clearly outside or near the first plane
/// that it is not clearly inside.
#[derive(Clone, Copy, PartialEq)]
struct Zone(u8);

impl Zone {
    const INSIDE: Self = Self(0);
    const NEAR: Self = Self(u8::MAX);

    fn outside(plane: usize) -> Self {
        Self(plane as u8 + 1)
    }
}

/// The zones of all the vertices of a mesh.
pub struct Zones(Vec<Zone>);

impl Zones {
    pub fn new(planes: &[Plane], vertices: Vertices, tolerance: Tolerance) -> Result<Self, Error> {
        let mut zones = try_collect(repeat_n(Zone::INSIDE, vertices.len()))?;
        // Backwards, so that the first plane has the last word.
        for (number, plane) in planes.iter().enumerate().rev() {
            let (margin, outside) = (tolerance.margin(plane), Zone::outside(number));
            vertices.update_each(&mut zones, |zone, position: DVec4| {
                let distance = distance(plane.equation, position);
                let not_inside = if distance < -margin { outside } else { Zone::NEAR };
                *zone = if distance > margin { *zone } else { not_inside };
            });
        }
        Ok(Self(zones))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The triangles that are near a plane, or name a vertex twice. `visit` gets the runs of the
    /// others, with the side that each is on.
    #[inline(always)]
    pub fn near(
        &self,
        triangles: &[[u32; 3]],
        mut visit: impl FnMut(Keep, Range<u32>) -> Result<(), Error>,
    ) -> Result<Vec<NearTriangle>, Error> {
        triangle_count(triangles)?;
        let (mut near, mut index) = (Vec::new(), 0);
        while let Some(&vertices) = triangles.get(index as usize) {
            if vertices.iter().any(|&vertex| vertex as usize >= self.len()) {
                return Err(Error::IndexOutOfRange);
            }
            let zone = self.0[vertices[0] as usize];
            let end = index + self.run_length(zone, &triangles[index as usize..]) as u32;
            if end == index {
                near.try_push(NearTriangle { index, vertices })?;
            } else {
                let side = if zone == Zone::INSIDE { Keep::Interior } else { Keep::Exterior };
                visit(side, index..end)?;
            }
            index = end.max(index + 1);
        }
        Ok(near)
    }

    /// How many of the first triangles are clear of the planes, and in this zone.
    fn run_length(&self, zone: Zone, triangles: &[[u32; 3]]) -> usize {
        let is_in_zone = |vertex: u32| self.0.get(vertex as usize) == Some(&zone);
        let is_clear = |&&[a, b, c]: &&[u32; 3]| {
            is_in_zone(a) && is_in_zone(b) && is_in_zone(c) && !repeats_a_vertex([a, b, c])
        };
        if zone == Zone::NEAR { 0 } else { triangles.iter().take_while(is_clear).count() }
    }
}

pub fn triangle_count(triangles: &[[u32; 3]]) -> Result<u32, Error> {
    // C gets the index of a triangle in 31 bits.
    i32::try_from(triangles.len()).map(i32::cast_unsigned).map_err(|_| Error::OutOfMemory)
}

#[inline(always)]
pub fn repeats_a_vertex([a, b, c]: [u32; 3]) -> bool {
    (a == b) | (b == c) | (c == a)
}

/// A triangle of the caller's mesh, whose vertices [`load`] renumbers as those of a pool.
#[derive(Clone, Copy)]
pub struct NearTriangle {
    pub index: u32,
    pub vertices: [u32; 3],
}

/// Brings triangles into an empty pool, and drops those that name a vertex twice.
pub fn load(pool: &mut VertexPool, near: &mut Vec<NearTriangle>) -> Result<(), Error> {
    near.retain(|triangle| !repeats_a_vertex(triangle.vertices));
    // In a welded mesh, each triangle brings about one vertex, and its cut makes another.
    let mut needed = Numbering::default();
    needed.reserve(near.len() + 3)?;
    for triangle in near.iter_mut() {
        needed.reserve(3)?;
        for vertex in &mut triangle.vertices {
            *vertex = needed.number(*vertex).0;
        }
    }
    pool.load(needed.keys().iter().copied())?;
    pool.reserve(near.len() + 4)
}
