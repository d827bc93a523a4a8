//! Caps: the faces that close a solid where the planes have cut it.
//!
//! The solid is cut by one plane after another. Each cut has an outline, which bounds that plane's
//! cap. Later planes cut the cap as well, while it is still only an outline, and the edges that
//! close it again become part of their own outlines. So neighbouring caps share their vertices, and
//! an edge or a corner of the volume inside the solid needs no special case. Only what is left at
//! the end is triangulated.
//!
//! The exterior has the same caps as the interior, turned over.

#[cfg(feature = "gl")]
pub mod drawn;
#[cfg(feature = "gl")]
mod fans;
mod regions;
mod triangulate;

use super::error::{Error, TryGrow, try_collect};
use super::outline::{Edge, EdgeKind, Facets, Outline, PlaneEdge};
use super::pool::VertexPool;
use super::rounding::Tolerance;
use super::slivers::{Face, Source};
use super::splitter::{Splitter, edges};
use super::volume::Keep;
use regions::Region;

pub(super) struct Caps {
    /// In the order of their planes.
    pub faces: Vec<Face>,
    pub open_edges: Vec<[u32; 2]>,
}

/// Gathers the outlines while the triangles are split, and then makes the caps.
pub(super) struct Capper {
    tolerance: Tolerance,
    /// For each plane, the edges that lie in it when its turn comes.
    candidates: Vec<Vec<PlaneEdge>>,
}

/// Whether a triangle that lies in a plane has its material outside: it faces the inside.
pub fn faces_inside([a, b, c]: [glam::DVec3; 3], normal: glam::DVec3) -> bool {
    (b - a).cross(c - a).dot(normal) > 0.0
}

impl Capper {
    pub fn new(pool: &VertexPool, tolerance: Tolerance) -> Self {
        Self { tolerance, candidates: vec![Vec::new(); pool.planes.len()] }
    }

    /// Splits a triangle of a solid. Unlike [`Splitter::split`], it looks ahead to no later plane:
    /// an outline must be whole, even where a later plane will cut it off.
    pub fn split(
        &mut self,
        pool: &mut VertexPool,
        splitter: &mut Splitter,
        triangle: [u32; 3],
    ) -> Result<(), Error> {
        splitter.start(&triangle)?;
        let lies_in = pool.planes_through(triangle);
        for (plane, candidates) in (0..).zip(&mut self.candidates) {
            let (sides, bit) = (splitter.sides(pool), 1 << plane);
            let kind = if lies_in & bit != 0 {
                let normal = pool.planes[plane as usize].normal();
                let dropped = faces_inside(triangle.map(|vertex| pool.point(vertex)), normal);
                if dropped { EdgeKind::Dropped } else { EdgeKind::Face }
            } else if sides.outside & bit == 0 {
                EdgeKind::Kept
            } else if sides.inside & bit == 0 {
                EdgeKind::Dropped
            } else {
                splitter.cut(pool, plane)?;
                EdgeKind::Cut
            };
            for (from, to) in edges(splitter.interior()) {
                let ends = [from.vertex, to.vertex];
                if pool.planes_through(ends) & bit != 0 {
                    candidates.try_push(PlaneEdge::new(ends, plane, kind))?;
                }
            }
            if kind == EdgeKind::Dropped {
                return splitter.reject(&triangle);
            }
        }
        Ok(())
    }

    pub fn finish(self, pool: &mut VertexPool, keep: Keep) -> Result<Caps, Error> {
        self.finish_with(pool, keep, |pool, region| triangulate::triangulate(pool, region))
    }

    fn finish_with(
        mut self,
        pool: &mut VertexPool,
        keep: Keep,
        triangulate: impl Fn(&mut VertexPool, &Region) -> Result<Vec<[u32; 3]>, Error>,
    ) -> Result<Caps, Error> {
        let mut caps = Caps { faces: Vec::new(), open_edges: Vec::new() };
        for plane in 0..pool.planes.len() as u32 {
            if pool.planes[plane as usize].normal() == glam::DVec3::ZERO {
                continue;
            }
            let outline = Outline::new(
                pool,
                &self.candidates[plane as usize],
                Facets::AsListed,
                self.tolerance,
            )?;
            let mut closed = regions::group(pool, plane, &outline.loops)?;
            let open_lines = try_collect(outline.open.iter().map(|edge| edge.ends))?;
            let mut open = Region { plane, edges: open_lines };
            for later in plane + 1..pool.planes.len() as u32 {
                for region in closed.iter_mut().chain([&mut open]) {
                    region.cut(pool, later, &mut self.candidates[later as usize])?;
                }
            }

            // The later planes may have cut off the place where an outline was open.
            let rest = open.edges.iter().map(|&ends| PlaneEdge::new(ends, plane, EdgeKind::Cut));
            let rest = Outline::new(pool, &try_collect(rest)?, Facets::AsListed, self.tolerance)?;
            if !rest.loops.is_empty() {
                closed = regions::regroup(pool, plane, closed, rest.loops, self.tolerance)?;
            }
            let as_kept = |edge: &Edge| if keep == Keep::Interior { *edge } else { edge.reverse() };
            caps.open_edges.try_extend(rest.open.iter().map(|edge| as_kept(edge).ends))?;

            for region in &closed {
                // An outline runs the way the interior's surface does, so its cap runs against it.
                let triangles = triangulate(pool, region)?.into_iter();
                caps.faces.try_extend(triangles.map(|[a, b, c]| Face {
                    vertices: if keep == Keep::Interior { [a, c, b] } else { [a, b, c] },
                    source: Source::Plane(plane),
                }))?;
            }
        }
        Ok(caps)
    }
}
