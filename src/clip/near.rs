//! Finding the few triangles of a mesh that are near the planes, so that only those are split.
//!
//! One pass gives each vertex a byte, and another compares the three bytes of each triangle.

use glam::DVec4;
use rustc_hash::FxHashMap;

use super::cut::distance;
use super::error::{Error, TryGrow, try_collect};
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
        let mut zones = try_collect(std::iter::repeat_n(Zone::INSIDE, vertices.len()))?;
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

    /// The side that all of a triangle is on, or `None` if it is near a plane.
    #[inline(always)]
    pub fn side_of(&self, [a, b, c]: [u32; 3]) -> Result<Option<Keep>, Error> {
        let zone = |index: u32| self.0.get(index as usize).copied().ok_or(Error::IndexOutOfRange);
        let (a, b, c) = (zone(a)?, zone(b)?, zone(c)?);
        let side = if a == Zone::INSIDE { Keep::Interior } else { Keep::Exterior };
        Ok(((a == b) & (a == c) & (a != Zone::NEAR)).then_some(side))
    }

    /// The indices of the triangles that are near a plane.
    pub fn near(&self, triangles: &[[u32; 3]]) -> Result<Vec<u32>, Error> {
        let mut near = Vec::new();
        for (index, &triangle) in (0..triangle_count(triangles)?).zip(triangles) {
            if self.side_of(triangle)?.is_none() {
                near.try_push(index)?;
            }
        }
        Ok(near)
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

/// A triangle of the caller's mesh, with its vertices in a pool.
#[derive(Clone, Copy)]
pub struct NearTriangle {
    pub index: u32,
    pub vertices: [u32; 3],
}

/// Brings the `chosen` triangles into an empty pool, except those that name a vertex twice.
pub fn load(
    pool: &mut VertexPool,
    triangles: &[[u32; 3]],
    chosen: &[u32],
) -> Result<Vec<NearTriangle>, Error> {
    // A loop of its own lets the cache misses overlap.
    let mut near = try_collect(
        chosen.iter().map(|&index| NearTriangle { index, vertices: triangles[index as usize] }),
    )?;
    near.retain(|triangle| !repeats_a_vertex(triangle.vertices));
    let (mut numbers, mut needed) = (FxHashMap::default(), Vec::new());
    numbers.try_reserve(near.len())?;
    for triangle in &mut near {
        numbers.try_reserve(3)?;
        needed.try_reserve(3)?;
        for vertex in &mut triangle.vertices {
            *vertex = *numbers.entry(*vertex).or_insert_with_key(|&index| {
                needed.push(index);
                needed.len() as u32 - 1
            });
        }
    }
    // In a welded mesh, a cut makes about one vertex for each triangle.
    pool.reserve(needed.len() + near.len() + 4)?;
    pool.load(needed.iter().copied());
    Ok(near)
}
