//! Filling a region with triangles whose boundary is exactly the region's edges.
//!
//! `spade` makes a constrained Delaunay triangulation, and the winding number says which of its
//! triangles are in the region. An edge may be missing from it: the edge crosses another, passes
//! through a vertex, or ends where another vertex is. Then a path of edges stands in for it, and a
//! fan fills the space between the two. So the cap closes the mesh whatever the outline is like.

use std::iter::repeat_n;

use glam::DVec2;
use spade::handles::FixedVertexHandle;
use spade::{
    ConstrainedDelaunayTriangulation, HasPosition, Intersection, LineIntersectionIterator, Point2,
    Triangulation, mitigate_underflow,
};

use super::regions::{Projection, Region};
use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::numbering::Numbering;
use crate::clip::pool::VertexPool;

/// A point of the triangulation, with the first vertex of the pool that was found there.
#[derive(Clone, Copy)]
struct Site {
    point: DVec2,
    vertex: u32,
}

impl HasPosition for Site {
    type Scalar = f64;

    #[inline]
    fn position(&self) -> Point2<f64> {
        Point2::new(self.point.x, self.point.y)
    }
}

type Delaunay = ConstrainedDelaunayTriangulation<Site>;

/// `spade` aborts if it runs out of memory, so this much is first shown to be there.
const BYTES_FOR_A_SITE: usize = 512;

/// The triangles of a region, wound as its edges are.
pub fn triangulate(pool: &VertexPool, region: &Region) -> Result<Vec<[u32; 3]>, Error> {
    let (sites, site_edges) = sites_of(pool, region)?;
    let mut cap = Cap { triangles: Vec::new(), limit: 8 * region.edges.len() + 4096 };
    let Some(first_three) = spanning_triangle(&sites) else {
        // All is in one line, so any fan will do.
        for &[from, to] in &region.edges {
            cap.add([sites[0].vertex, from, to])?;
        }
        return Ok(cap.triangles);
    };
    Vec::<u8>::new().try_reserve_exact(sites.len().saturating_mul(BYTES_FOR_A_SITE))?;
    let mut delaunay = Delaunay::with_capacity(sites.len(), 3 * sites.len(), 2 * sites.len());
    let handles = insert_sites(&mut delaunay, &sites, first_three)?;
    let ends = site_edges.iter().map(|edge| edge.map(|site| handles[site as usize]));
    let constraints = split_at_touching_vertices(&delaunay, ends)?;
    for &Constraint { ends: [from, to], .. } in &constraints {
        if from != to {
            delaunay.try_add_constraint(from, to);
        }
    }

    // For each directed edge, how much higher the winding number is on its left than on its right.
    let mut steps = try_collect(repeat_n(0_i32, delaunay.num_directed_edges()))?;
    let mut path = Vec::new();
    for parts in constraints.chunk_by(|a, b| a.edge == b.edge) {
        path.clear();
        parts.iter().try_for_each(|part| extend_path(&delaunay, part.ends, &mut path))?;
        path.dedup();
        for pair in path.windows(2) {
            let edge = delaunay.get_edge_from_neighbors(pair[0], pair[1]);
            let edge = edge.ok_or(Error::SelfIntersecting)?;
            steps[edge.index()] += 1;
            steps[edge.rev().index()] -= 1;
        }
        let [from, to] = region.edges[parts[0].edge];
        let mut previous = from;
        for next in path.iter().map(|&handle| delaunay.vertex(handle).data().vertex).chain([to]) {
            cap.add([from, next, previous])?;
            previous = next;
        }
    }
    cap.fill(&delaunay, &steps)?;
    Ok(cap.triangles)
}

/// The distinct points of a region, in the order of its edges, and the edges as indices of those.
fn sites_of(pool: &VertexPool, region: &Region) -> Result<(Vec<Site>, Vec<[u32; 2]>), Error> {
    let projection = Projection::new(pool, region.plane);
    let (mut sites, mut numbers, mut edges) = (Vec::new(), Numbering::default(), Vec::new());
    numbers.reserve(region.edges.len() + 1)?;
    let mut site_of = |vertex: u32| {
        // `spade` refuses the smallest floats, unless they are scaled up.
        let point = projection.of(pool, vertex)? * 256.0;
        let Point2 { x, y } = mitigate_underflow(Point2::new(point.x, point.y));
        let point = DVec2::new(x, y) + 0.0;
        numbers.reserve(1)?;
        let (site, is_new) = numbers.number((point.x.to_bits(), point.y.to_bits()));
        if is_new {
            sites.try_push(Site { point, vertex })?;
        }
        Ok::<u32, Error>(site)
    };
    let mut last = None;
    for &[from, to] in &region.edges {
        let start = match last {
            Some((vertex, site)) if vertex == from => site,
            _ => site_of(from)?,
        };
        let end = site_of(to)?;
        edges.try_push([start, end])?;
        last = Some((to, end));
    }
    Ok((sites, edges))
}

/// Three sites that are far from being in line, unless all are. `spade` is slow until it has such.
fn spanning_triangle(sites: &[Site]) -> Option<[usize; 3]> {
    let offset = |site: usize| sites[site].point - sites[0].point;
    let largest = |measure: &dyn Fn(DVec2) -> f64| {
        let measures = (0..sites.len()).map(|site| (measure(offset(site)), site));
        measures.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 > 0.0).map(|best| best.1)
    };
    let second = largest(&DVec2::length_squared)?;
    let third = largest(&|other| other.perp_dot(offset(second)).abs())?;
    Some([0, second, third])
}

/// Inserts the sites in rounds, each a random sample twice as large as the last, in the order of the
/// outline. That keeps both the search and the flips short, where any regular order can take
/// quadratic time. `spade`'s own bulk loading is not used because its result can differ between runs.
fn insert_sites(
    delaunay: &mut Delaunay,
    sites: &[Site],
    first_three: [usize; 3],
) -> Result<Vec<FixedVertexHandle>, Error> {
    let mut first = None;
    for site in first_three.into_iter().rev() {
        first = delaunay.insert(sites[site]).ok();
    }
    let mut handles = try_collect(repeat_n(first.ok_or(Error::NotFinite)?, sites.len()))?;
    let top = sites.len().ilog2();
    let rounds =
        try_collect((0..sites.len()).map(|site| scramble(site).leading_zeros().min(top) as u8))?;
    for round in (0..=top as u8).rev() {
        let mut hint = handles[0];
        for (site, &own) in rounds.iter().enumerate().filter(|(_, own)| **own >= round) {
            if own == round {
                let inserted = delaunay.insert_with_hint(sites[site], hint);
                handles[site] = inserted.map_err(|_| Error::NotFinite)?;
            }
            hint = handles[site];
        }
    }
    Ok(handles)
}

/// Bits that look random, and are the same on every machine.
fn scramble(index: usize) -> u64 {
    // 2^64 divided by the golden ratio.
    let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mix(mix(mix(index as u64 + 1)))
}

/// An edge of the region, or a part of one.
struct Constraint {
    /// Its index in the region.
    edge: usize,
    ends: [FixedVertexHandle; 2],
}

/// Splits the edges at the vertices that lie on them. Rounding may have put such a vertex just on
/// the wrong side, and then its own edges would cross this one.
fn split_at_touching_vertices(
    delaunay: &Delaunay,
    edges: impl ExactSizeIterator<Item = [FixedVertexHandle; 2]>,
) -> Result<Vec<Constraint>, Error> {
    let point = |handle| delaunay.vertex(handle).data().point;
    let largest = delaunay.fixed_vertices().map(|site| point(site).abs().max_element());
    let rounding = 4.0 * f64::from(f32::EPSILON) * largest.fold(0.0, f64::max);
    // Long edges among dense points would take quadratic time.
    let mut steps_left = 64 * edges.len();
    let (mut constraints, mut touching) = (Vec::new(), Vec::new());
    constraints.try_reserve(edges.len())?;
    for (edge, [mut from, to]) in edges.enumerate() {
        if from != to && delaunay.get_edge_from_neighbors(from, to).is_none() {
            let (start, line) = (point(from), point(to) - point(from));
            for met in
                LineIntersectionIterator::new_from_handles(delaunay, from, to).take(steps_left)
            {
                steps_left -= 1;
                for vertex in met.as_edge_intersection().into_iter().flat_map(|met| met.vertices())
                {
                    let offset = vertex.data().point - start;
                    let (along, across) = (offset.dot(line), offset.perp_dot(line).abs());
                    if across <= rounding * line.length() && 0.0 < along && along < line.dot(line) {
                        touching.try_push((along.to_bits(), vertex.fix()))?;
                    }
                }
            }
            touching.sort_unstable();
        }
        for next in touching.drain(..).map(|(_, vertex)| vertex).chain([to]) {
            constraints.try_push(Constraint { edge, ends: [from, next] })?;
            from = next;
        }
    }
    Ok(constraints)
}

/// Adds to `path` neighbouring vertices that lead from one end to the other, beside the line.
fn extend_path(
    delaunay: &Delaunay,
    [from, to]: [FixedVertexHandle; 2],
    path: &mut Vec<FixedVertexHandle>,
) -> Result<(), Error> {
    path.try_push(from)?;
    if from != to && delaunay.get_edge_from_neighbors(from, to).is_none() {
        for met in LineIntersectionIterator::new_from_handles(delaunay, from, to) {
            path.try_push(match met {
                Intersection::VertexIntersection(vertex) => vertex.fix(),
                Intersection::EdgeIntersection(edge) => edge.from().fix(),
                Intersection::EdgeOverlap(_) => continue,
            })?;
        }
    }
    path.try_push(to)
}

struct Cap {
    triangles: Vec<[u32; 3]>,
    /// An outline that crosses itself everywhere would need a quadratic number of triangles.
    limit: usize,
}

impl Cap {
    #[inline]
    fn add(&mut self, triangle: [u32; 3]) -> Result<(), Error> {
        if crate::clip::near::repeats_a_vertex(triangle) {
            Ok(())
        } else if self.triangles.len() < self.limit {
            self.triangles.try_push(triangle)
        } else {
            Err(Error::SelfIntersecting)
        }
    }

    /// Adds each face as often as the outline winds round it, spreading inwards from the hull.
    fn fill(&mut self, delaunay: &Delaunay, steps: &[i32]) -> Result<(), Error> {
        let mut reached = try_collect(repeat_n(false, delaunay.num_all_faces()))?;
        // Edges to cross, each with the winding number on its left.
        let mut pending = Vec::new();
        delaunay.convex_hull().try_for_each(|edge| pending.try_push((edge.fix(), 0)))?;
        while let Some((edge, winding)) = pending.pop() {
            let edge = delaunay.directed_edge(edge).rev();
            if edge.face().is_outer() || std::mem::replace(&mut reached[edge.face().index()], true)
            {
                continue;
            }
            let winding = winding + steps[edge.index()];
            let [a, b, c] = [edge, edge.next(), edge.prev()].map(|side| side.from().data().vertex);
            for _ in 0..winding.abs() {
                self.add(if winding > 0 { [a, b, c] } else { [a, c, b] })?;
            }
            pending
                .try_extend([edge.next(), edge.prev()].map(|e| (e.fix(), winding)).into_iter())?;
        }
        Ok(())
    }
}
