//! Putting a seam on a plane that runs through its gap. Such a plane would cut neither side of the
//! seam, and the outline would lack all of its length.
//!
//! Only the borders of a mesh are touched, so a mesh without gaps is cut in the same way whatever
//! the tolerance.

use rustc_hash::FxHashMap;

use super::nearby::{for_nearby_pairs, radii};
use crate::clip::cut::distance;
use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::near::NearTriangle;
use crate::clip::pool::{PositionKey, VertexPool, undirected};
use crate::clip::rounding::Tolerance;
use crate::clip::splitter::edges;

pub fn snap_seams(
    pool: &mut VertexPool,
    triangles: &[NearTriangle],
    tolerance: Tolerance,
) -> Result<(), Error> {
    for plane in 0..pool.planes.len() {
        for vertex in (Seams { pool, plane, tolerance }).vertices_to_snap(triangles)? {
            pool.put_on_plane(vertex, plane);
        }
    }
    Ok(())
}

struct Seams<'a> {
    pool: &'a VertexPool<'a>,
    plane: usize,
    tolerance: Tolerance,
}

impl Seams<'_> {
    fn vertices_to_snap(&self, triangles: &[NearTriangle]) -> Result<Vec<u32>, Error> {
        let (pool, Tolerance { rounding, gap, .. }) = (self.pool, self.tolerance);
        let (mut close, mut snapped) = (Vec::new(), Vec::new());
        let reach = gap * pool.planes[self.plane].normal().length();
        for vertex in (0..pool.len() as u32).filter(|&vertex| self.height(vertex) <= reach) {
            close.try_push(vertex)?;
        }
        if !self.sides_differ(&close) {
            return Ok(snapped);
        }
        let border = self.border(triangles, reach)?;
        close.retain(|&vertex| border.contains_key(&pool.position_key(vertex)));

        // Within rounding, all go together. That serves T-junctions, whose vertices have no twins.
        snapped.try_extend(close.iter().copied())?;
        snapped.retain(|&vertex| self.height(vertex) * gap <= reach * rounding);
        if !self.sides_differ(&snapped) {
            snapped.clear();
        }

        // A wider gap is between twins, which are nearer to each other than to their neighbours.
        let points = try_collect(close.iter().map(|&vertex| pool.position(vertex)))?;
        for radius in radii(self.tolerance).skip(1).take_while(|radius| *radius < 8.0 * gap) {
            for_nearby_pairs(&points, radius.min(gap), |pair, length| {
                let twins = pair.map(|index| close[index]);
                let is_short = |&vertex: &u32| 2.0 * length < border[&pool.position_key(vertex)];
                if self.sides_differ(&twins) && twins.iter().all(is_short) {
                    snapped.try_extend(twins.into_iter())?;
                }
                Ok(())
            })?;
        }
        Ok(snapped)
    }

    /// The distance from the plane, or infinity for a vertex that an earlier plane cuts off.
    fn height(&self, vertex: u32) -> f64 {
        if self.pool.sides([vertex]).outside & ((1 << self.plane) - 1) != 0 {
            return f64::INFINITY;
        }
        distance(self.pool.planes[self.plane].equation, self.pool.position(vertex)).abs()
    }

    fn sides_differ(&self, vertices: &[u32]) -> bool {
        let side = |vertex: u32| {
            let sides = self.pool.sides([vertex]);
            [sides.inside, sides.outside].map(|mask| mask >> self.plane & 1)
        };
        vertices.windows(2).any(|pair| side(pair[0]) != side(pair[1]))
    }

    /// The ends of the edges that come within `reach` of the plane and lack a neighbour, each with
    /// the length of its shortest such edge.
    fn border(
        &self,
        triangles: &[NearTriangle],
        reach: f64,
    ) -> Result<FxHashMap<PositionKey, f64>, Error> {
        let (pool, mut unpaired) = (self.pool, FxHashMap::default());
        for (&from, &to) in triangles.iter().flat_map(|triangle| edges(&triangle.vertices)) {
            if self.height(from).min(self.height(to)) <= reach {
                let edge @ [a, b] = undirected([from, to].map(|end| pool.position_key(end)));
                if a != b && unpaired.remove(&edge).is_none() {
                    unpaired.try_reserve(1)?;
                    unpaired.insert(edge, pool.position(from).distance(pool.position(to)));
                }
            }
        }
        let mut ends = FxHashMap::default();
        ends.try_reserve(2 * unpaired.len())?;
        for (edge, length) in unpaired {
            for end in edge {
                let shortest: &mut f64 = ends.entry(end).or_insert(length);
                *shortest = shortest.min(length);
            }
        }
        Ok(ends)
    }
}
