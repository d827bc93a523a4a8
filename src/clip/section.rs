//! The outline of a section: where the interior of a mesh ends on the planes.
//!
//! Each piece of the interior offers its edges that lie in a plane. An edge that is offered twice
//! has surface on both sides and is dropped. If the mesh is closed, an even number of the others
//! meet at every point, so they chain into loops.

use std::collections::HashMap;
use std::iter::repeat_n;

use super::error::{Error, TryGrow, try_collect};
use super::mesh::split_each;
use super::splitter::{VertexPool, edges};
use super::vertices::Vertices;
use super::volume::{Keep, Volume};
/// One line of a section, from [`Volume::section`].
///
/// ```
/// # use kerf::clip::{Vertices, Volume};
/// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
/// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
/// let line = &left.section(triangle, &[[0, 1, 2]])?[0];
/// assert_eq!((&line.vertices[..], line.closed), (&[1.0, 0.0, 1.0, 1.0][..], false));
/// # Ok::<(), kerf::clip::Error>(())
/// ```

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polyline {
    /// In the layout of the input.
    pub vertices: Vec<f32>,
    /// Whether an edge leads from the last vertex back to the first, which is not repeated.
    pub closed: bool,
}

impl Volume {
    /// The lines along which the interior of a mesh ends on the boundary of the volume.
    ///
    /// They are closed where the mesh is, even across seams whose vertices are doubled. They run
    /// the way the triangles of the interior are wound.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// let tetrahedron = [[0., 0., 0.], [2., 0., 0.], [0., 2., 0.], [0., 0., 2.]];
    /// let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    /// let above = Volume::from_planes(&[[0.0, 0.0, 1.0, -1.0]])?;
    /// let lines = above.section(Vertices::positions(&tetrahedron), &faces)?;
    /// assert!(lines.len() == 1 && lines[0].closed);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn section(
        &self,
        vertices: Vertices,
        triangles: &[[u32; 3]],
    ) -> Result<Vec<Polyline>, Error> {
        let mut pool = VertexPool::new(self, vertices)?;
        let mut graph = Graph::new(outline(&mut pool, triangles)?)?;
        let mut polylines = Vec::new();
        // Open lines go first, so that none is entered in its middle.
        for closed in [false, true] {
            for start in 0..graph.exits.len() {
                while let Some(mut trail) = graph.trail(graph.exits[start].from, closed)? {
                    trail.dedup_by(|next, previous| pool.coincide([*previous, *next]));
                    trail.truncate(trail.len() - usize::from(closed));
                    if trail.len() >= 2 {
                        polylines.try_push(Polyline { vertices: pool.rows(trail)?, closed })?;
                    }
                }
            }
        }
        Ok(polylines)
    }
}

/// The edges of the outline. The first vertex met at each place stands for all that are there.
fn outline(pool: &mut VertexPool, triangles: &[[u32; 3]]) -> Result<Vec<[u32; 2]>, Error> {
    let (mut offered, mut first_at) = (Vec::new(), HashMap::new());
    split_each(pool, triangles, |pool, splitter| {
        for (from, to) in splitter.pieces(Keep::Interior).flat_map(edges) {
            let edge = [from.vertex, to.vertex];
            if pool.lies_in_a_plane(edge) {
                first_at.try_reserve(2)?;
                offered.try_push(
                    edge.map(|end| *first_at.entry(pool.position_key(end)).or_insert(end)),
                )?;
            }
        }
        Ok(())
    })?;
    let undirected = |&[a, b]: &[u32; 2]| [a.min(b), a.max(b)];
    offered.retain(|[from, to]| from != to);
    offered.sort_unstable_by_key(|edge| (undirected(edge), *edge));
    let mut outline = Vec::new();
    for copies in offered.chunk_by(|a, b| undirected(a) == undirected(b)) {
        if copies.len() % 2 == 1 {
            // The middle copy runs the way that most do.
            outline.try_push(copies[copies.len() / 2])?;
        }
    }
    Ok(outline)
}

/// A way out of a vertex. Edges can be walked backwards, since not every mesh is wound
/// consistently, but forward ways sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Exit {
    from: u32,
    backwards: bool,
    to: u32,
    edge: usize,
}

struct Graph {
    exits: Vec<Exit>,
    walked: Vec<bool>,
    /// For each vertex, kept at the index of its first exit.
    junctions: Vec<Junction>,
}

#[derive(Clone, Copy, Default)]
struct Junction {
    tried: usize,
    unwalked: usize,
}

impl Graph {
    fn new(edges: Vec<[u32; 2]>) -> Result<Self, Error> {
        let mut exits = Vec::new();
        for (edge, &[from, to]) in edges.iter().enumerate() {
            exits.try_push(Exit { from, backwards: false, to, edge })?;
            exits.try_push(Exit { from: to, backwards: true, to: from, edge })?;
        }
        exits.sort_unstable();
        let mut junctions = Vec::new();
        for fan in exits.chunk_by(|a, b| a.from == b.from) {
            junctions
                .try_extend(repeat_n(Junction { tried: 0, unwalked: fan.len() }, fan.len()))?;
        }
        Ok(Self { exits, walked: try_collect(repeat_n(false, edges.len()))?, junctions })
    }

    fn first_exit(&self, vertex: u32) -> usize {
        self.exits.partition_point(|exit| exit.from < vertex)
    }

    /// Walks one edge that has not been walked.
    fn leave(&mut self, vertex: u32) -> Option<Exit> {
        let first = self.first_exit(vertex);
        let junction = &mut self.junctions[first];
        junction.unwalked = junction.unwalked.checked_sub(1)?;
        while self.walked[self.exits[first + junction.tried].edge] {
            junction.tried += 1;
        }
        let exit = self.exits[first + junction.tried];
        self.walked[exit.edge] = true;
        let arrival = self.first_exit(exit.to);
        self.junctions[arrival].unwalked -= 1;
        Some(exit)
    }

    /// A loop back to `start` if `closed`; otherwise a line that has to end at `start`.
    fn trail(&mut self, start: u32, closed: bool) -> Result<Option<Vec<u32>>, Error> {
        let unwalked = self.junctions[self.first_exit(start)].unwalked;
        if unwalked == 0 || unwalked.is_multiple_of(2) != closed {
            return Ok(None);
        }
        let (mut trail, mut at, mut backward_steps) = (vec![start], start, 0);
        while let Some(exit) = self.leave(at) {
            at = exit.to;
            trail.try_push(at)?;
            backward_steps += usize::from(exit.backwards);
            if closed && at == start {
                break;
            }
        }
        if 2 * backward_steps >= trail.len() {
            trail.reverse();
        }
        Ok(Some(trail))
    }
}
