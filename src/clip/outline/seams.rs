//! Putting a seam on a plane that runs through its gap. Such a plane would cut neither side of the
//! seam, and the outline would lack all of its length.
//!
//! Only the borders of a mesh are touched, so a mesh without gaps is cut in the same way whatever
//! the tolerance.

use std::iter::repeat_n;

use rustc_hash::FxHashMap;

use super::nearby::{for_nearby_pairs, radii};
use crate::clip::cut::distance;
use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::near::NearTriangle;
use crate::clip::pool::{PositionKey, VertexPool, key_of, undirected};
use crate::clip::rounding::Tolerance;
use crate::clip::sets::DisjointSets;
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
        let (pool, plane) = (self.pool, &self.pool.planes[self.plane]);
        let (reach, mut close) = (self.tolerance.reach(plane), Vec::new());
        for vertex in (0..pool.len() as u32).filter(|&vertex| self.height(vertex) <= reach) {
            close.try_push(vertex)?;
        }
        if !self.sides_differ(close.iter().copied()) {
            return Ok(Vec::new());
        }
        let border = self.border(triangles, &close)?;
        close.retain(|&vertex| border.contains_key(&pool.position_key(vertex)));

        // The vertices of a set must be on the same side. Those within rounding of the plane are one
        // set. That serves T-junctions, whose vertices have no twins.
        let (mut sets, mut first) = (DisjointSets::new(close.len())?, None);
        for (index, &vertex) in (0..).zip(&close) {
            if self.height(vertex) <= self.tolerance.rounding * plane.normal().length() {
                sets.unite([index, *first.get_or_insert(index)]);
            }
        }
        // Twins are within rounding of each other, or nearer to each other than to their neighbours.
        let (points, gap) =
            (try_collect(close.iter().map(|&vertex| pool.position(vertex)))?, self.tolerance.gap);
        for radius in radii(self.tolerance).take_while(|radius| *radius < 8.0 * gap) {
            for_nearby_pairs(&points, radius.min(gap), |pair, length| {
                let is_short = |&index: &usize| 2.0 * length < border[&key_of(points[index])];
                if length <= self.tolerance.rounding || pair.iter().all(is_short) {
                    sets.unite(pair.map(|index| index as u32));
                }
                Ok(())
            })?;
        }

        let mut members =
            try_collect((0..close.len()).map(|index| (sets.find(index as u32), close[index])))?;
        members.sort_unstable();
        let mut snapped = Vec::new();
        for set in members.chunk_by(|a, b| a.0 == b.0) {
            let vertices = set.iter().map(|&(_, vertex)| vertex);
            if self.sides_differ(vertices.clone()) {
                snapped.try_extend(vertices)?;
            }
        }
        Ok(snapped)
    }

    /// Whether an earlier plane cuts off all of an edge, whose neighbour may then not be in the pool.
    /// If only one end is cut off, that end still decides the side of what is left.
    fn is_cut_off(&self, edge: [u32; 2]) -> bool {
        let [from, to] = edge.map(|end| self.pool.sides([end]).outside);
        from & to & ((1 << self.plane) - 1) != 0
    }

    fn height(&self, vertex: u32) -> f64 {
        distance(self.pool.planes[self.plane].equation, self.pool.position(vertex)).abs()
    }

    fn sides_differ(&self, vertices: impl Iterator<Item = u32>) -> bool {
        let mut sides = vertices.map(|vertex| {
            let sides = self.pool.sides([vertex]);
            [sides.inside, sides.outside].map(|mask| mask >> self.plane & 1)
        });
        sides.next().is_some_and(|first| sides.any(|side| side != first))
    }

    /// The ends of the edges that meet a `close` vertex and lack a neighbour, each with the
    /// length of its shortest such edge.
    fn border(
        &self,
        triangles: &[NearTriangle],
        close: &[u32],
    ) -> Result<FxHashMap<PositionKey, f64>, Error> {
        let (pool, mut unpaired) = (self.pool, FxHashMap::default());
        let mut marks = try_collect(repeat_n(false, pool.len()))?;
        close.iter().for_each(|&vertex| marks[vertex as usize] = true);
        let any_is_close = |vertices: &[u32]| vertices.iter().any(|&vertex| marks[vertex as usize]);
        let chosen = triangles.iter().filter(|triangle| any_is_close(&triangle.vertices));
        for (&from, &to) in chosen.flat_map(|triangle| edges(&triangle.vertices)) {
            if any_is_close(&[from, to]) && !self.is_cut_off([from, to]) {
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
