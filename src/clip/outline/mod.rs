//! Outlines: where the surface that is kept ends on the planes.
//!
//! Splitting yields edges that lie in a plane, in no order. Their ends are welded by position into
//! the nodes of a graph. Edges with kept surface on both sides cancel, `gaps` joins the ends that
//! rounding has parted, and `trace` chains the rest into loops and open lines.

mod gaps;
mod nearby;
mod seams;
mod trace;

use rustc_hash::FxHashSet;

pub use seams::snap_seams;
pub use trace::{Edge, chain};

use super::error::{Error, TryGrow, try_collect};
use super::numbering::Numbering;
use super::pool::{Origin, PositionKey, VertexPool, undirected};
use super::rounding::Tolerance;

/// An edge that lies in a plane, directed as the polygon that it belongs to is wound.
#[derive(Clone, Copy)]
pub struct PlaneEdge {
    pub ends: [u32; 2],
    /// The edge that it is a part of, by which it is matched with its neighbours' edges.
    pub whole: [u32; 2],
    pub plane: u8,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum EdgeKind {
    /// A cut made it, so it is always part of the outline.
    Cut,
    /// Of a cap, or of a solid's face that lies in the plane. Nothing is left to close there, so it
    /// cancels any edge that runs the other way.
    Face,
    /// Of any other polygon that is kept.
    Kept,
    /// Of a polygon that is not kept. It shows that the surface goes on through the plane.
    Dropped,
}

impl PlaneEdge {
    pub fn new(ends: [u32; 2], plane: u32, kind: EdgeKind) -> Self {
        Self { ends, whole: ends, plane: plane as u8, kind }
    }
}

/// What is assumed of a mesh where its own edges lie in a plane.
#[derive(Clone, Copy, PartialEq)]
pub enum Facets {
    /// Each is meant as it is listed. Then a closed mesh always has closed outlines.
    AsListed,
    /// Some may be listed twice, or wound the wrong way.
    MayBeFaulty,
}

pub struct Outline {
    /// Each has three edges or more.
    pub loops: Vec<Vec<Edge>>,
    /// One edge of each pair that runs there and back: the section of a sheet with two sides.
    pub two_sided: Vec<Edge>,
    /// The edges that are in no loop, less those that repeat another edge.
    pub open: Vec<Edge>,
}

impl Outline {
    pub fn new(
        pool: &VertexPool,
        candidates: &[PlaneEdge],
        facets: Facets,
        tolerance: Tolerance,
    ) -> Result<Self, Error> {
        let mut nodes = Nodes::new(pool, candidates.len())?;
        let mut edges = boundary(&mut nodes, candidates, facets)?;
        gaps::close(pool, &mut edges, tolerance)?;
        let mut outline = trace::trace(pool, edges, tolerance)?;
        outline.drop_false_open_edges(pool)?;
        Ok(outline)
    }

    /// Drops the open edges that repeat another, as those of a facet that is listed twice do, and
    /// those that hang from a loop only because a part of a seam was snapped to the plane.
    fn drop_false_open_edges(&mut self, pool: &VertexPool) -> Result<(), Error> {
        if self.open.is_empty() {
            return Ok(());
        }
        let in_loops = self.loops.iter().flatten();
        let mut on_a_loop = trace::for_each_node(in_loops.clone().chain(&self.open), false)?;
        in_loops.clone().for_each(|edge| on_a_loop[edge.nodes[0] as usize] = true);
        let mut seen = FxHashSet::default();
        seen.try_reserve(self.open.len() + in_loops.clone().count())?;
        seen.extend(in_loops.map(|edge| undirected(edge.nodes)));
        self.open.retain(|edge| {
            let is_given = |&end: &u32| matches!(pool.origin(end), Origin::Given(_));
            let is_off =
                |&end: &u32| pool.planes[edge.plane as usize].distance(pool.position(end)) != 0.0;
            let snapped = edge.ends.iter().all(is_given) && edge.ends.iter().any(is_off);
            let hangs = edge.nodes.iter().any(|&node| on_a_loop[node as usize]);
            !(snapped && hangs) && seen.insert(undirected(edge.nodes))
        });
        Ok(())
    }

    /// Drops the loops that have no edge of their own, as those of a body that is listed twice.
    pub fn drop_repeated_loops(&mut self) -> Result<(), Error> {
        if self.loops.len() > 1 {
            // Loops can share an edge only if they share a node, which is rare and quick to test.
            let mut visited = trace::for_each_node(self.loops.iter().flatten(), false)?;
            let mut nodes = self.loops.iter().flatten().map(|edge| edge.nodes[0] as usize);
            if nodes.any(|node| std::mem::replace(&mut visited[node], true)) {
                let mut seen = FxHashSet::default();
                seen.try_reserve(self.loops.iter().map(Vec::len).sum())?;
                self.loops.retain(|edges| {
                    edges.iter().filter(|edge| seen.insert(edge.nodes)).count() > 0
                });
            }
        }
        Ok(())
    }
}

/// The vertices along a chain of edges. Where a gap wider than `ignored_gap` was closed, the
/// vertices on both sides of it are there.
pub fn vertices_along(
    pool: &VertexPool,
    chain: &[Edge],
    closed: bool,
    ignored_gap: f64,
) -> Result<Vec<u32>, Error> {
    let mut vertices = Vec::new();
    vertices.try_reserve(chain.len() + 1)?;
    for (index, &Edge { ends: [from, to], .. }) in chain.iter().enumerate() {
        vertices.try_push(from)?;
        let next = chain.get(index + 1).or(chain.first().filter(|_| closed));
        let meets = |next: &Edge| {
            next.ends[0] == to
                || pool.position(next.ends[0]).distance(pool.position(to)) <= ignored_gap
        };
        if !next.is_some_and(meets) {
            vertices.try_push(to)?;
        }
    }
    Ok(vertices)
}

/// Numbers the distinct positions of vertices, from 0.
struct Nodes<'a> {
    pool: &'a VertexPool<'a>,
    of_vertex: Vec<Option<u32>>,
    of_position: Numbering<PositionKey>,
}

impl<'a> Nodes<'a> {
    fn new(pool: &'a VertexPool, expected: usize) -> Result<Self, Error> {
        let mut of_position = Numbering::default();
        of_position.reserve(expected + 2)?;
        let of_vertex = try_collect(std::iter::repeat_n(None, pool.len()))?;
        Ok(Self { pool, of_vertex, of_position })
    }

    #[inline(always)]
    fn of(&mut self, [from, to]: [u32; 2]) -> Result<[u32; 2], Error> {
        self.of_position.reserve(2)?;
        Ok([self.node(from), self.node(to)])
    }

    #[inline(always)]
    fn node(&mut self, vertex: u32) -> u32 {
        match &mut self.of_vertex[vertex as usize] {
            Some(node) => *node,
            unknown => *unknown.insert(self.of_position.number(self.pool.position_key(vertex)).0),
        }
    }
}

/// An edge of the mesh that lies in a plane, as one of the polygons that meet there sees it.
#[derive(Clone, Copy)]
struct HalfEdge {
    /// The nodes of the whole edge, the lower first.
    key: [u32; 2],
    /// Its vertices, the lower first.
    vertices: [u32; 2],
    forward: bool,
    kind: EdgeKind,
    edge: Edge,
}

/// The edges at which the kept surface ends.
fn boundary(
    nodes: &mut Nodes,
    candidates: &[PlaneEdge],
    facets: Facets,
) -> Result<Vec<Edge>, Error> {
    let (mut edges, mut halves) = (Vec::new(), Vec::new());
    edges.try_reserve(candidates.len())?;
    for &PlaneEdge { ends, whole, plane, kind } in candidates {
        let edge = Edge { ends, nodes: nodes.of(ends)?, plane, reversed: false };
        if edge.nodes[0] == edge.nodes[1] {
            continue;
        } else if kind == EdgeKind::Cut {
            edges.push(edge);
        } else {
            let (vertices, whole) = (undirected(whole), nodes.of(whole)?);
            let forward = whole[0] < whole[1];
            halves.try_push(HalfEdge { key: undirected(whole), vertices, forward, kind, edge })?;
        }
    }
    // Neighbours that share their vertices are matched first, so that bodies which only touch stay
    // apart. The others are matched by position.
    let order =
        |half: &HalfEdge| (half.kind == EdgeKind::Dropped, half.forward, half.kind, half.edge.ends);
    halves.sort_unstable_by_key(|half| (half.vertices, order(half)));
    let mut unmatched = Vec::new();
    for group in halves.chunk_by(|a, b| a.vertices == b.vertices) {
        if 2 * group.iter().filter(|half| half.forward).count() == group.len() {
            edges.extend(uncancelled(group, facets).map(|half| half.edge));
        } else {
            unmatched.try_extend(group.iter().copied())?;
        }
    }
    unmatched.sort_unstable_by_key(|half| (half.key, order(half)));
    for group in unmatched.chunk_by(|a, b| a.key == b.key) {
        edges.extend(uncancelled(group, facets).map(|half| half.edge));
    }
    Ok(edges)
}

/// What is left of the half-edges along one edge once pairs have cancelled.
///
/// Two that are kept cancel where the surface only touches the plane. But where two bodies share a
/// wall that goes on through the plane, there are two dropped ones as well, and both are left.
fn uncancelled(group: &[HalfEdge], facets: Facets) -> impl Iterator<Item = &HalfEdge> {
    let (kept, dropped) = group.split_at(group.partition_point(|h| h.kind != EdgeKind::Dropped));
    let (backward, forward) = kept.split_at(kept.partition_point(|half| !half.forward));
    let faces = kept.iter().filter(|half| half.kind == EdgeKind::Face).count();
    let surplus = kept.len().saturating_sub(dropped.len()) / 2;
    let opposite = surplus.max(faces).min(backward.len()).min(forward.len());
    // If the winding is mixed, neighbours may run the same way.
    let same_way = if faces == 0 && facets == Facets::MayBeFaulty {
        surplus.saturating_sub(opposite)
    } else {
        0
    };
    backward[opposite..].iter().chain(&forward[opposite..]).skip(2 * same_way)
}
