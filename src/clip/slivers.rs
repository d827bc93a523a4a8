//! Removing the triangles that a cut leaves without area once their vertices are rounded.
//!
//! Dropping one would open the mesh. So an edge of no length is collapsed, and where three
//! vertices are in line, the neighbour across the long edge is split at the middle one.

use rustc_hash::FxHashMap;

use super::error::{Error, TryGrow, try_collect};
use super::near::repeats_a_vertex;
use super::pool::{Origin, VertexPool, key_of, undirected};
use super::sets::DisjointSets;

/// What a triangle of a [`Solid`](super::Solid) is a part of.
///
/// ```
/// # use kerf::clip::Source;
/// let colour_of = |source| match source {
///     Source::Triangle(_) => "grey",
///     Source::Plane(_) => "red",
/// };
/// assert_eq!(colour_of(Source::Plane(0)), "red");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The triangle of the input that has this index.
    Triangle(u32),
    /// The cap on the plane of the volume that has this index.
    Plane(u32),
}

/// A triangle of the result, with its vertices in a pool.
#[derive(Clone, Copy)]
pub struct Face {
    pub vertices: [u32; 3],
    pub source: Source,
}

impl Face {
    /// Whether it has no area, and is not one of the caller's own triangles.
    fn is_sliver(&self, pool: &VertexPool) -> bool {
        let [a, b, c] = self.vertices.map(|vertex| pool.rounded(vertex));
        let (u, v) = (b - a, c - a);
        let in_line = u.truncate().cross(v.truncate()) == glam::DVec3::ZERO && u * v.w == v * u.w;
        let is_uncut = || self.vertices.iter().all(|&vertex| is_given(pool, vertex));
        in_line && (matches!(self.source, Source::Plane(_)) || !is_uncut())
    }

    /// Its vertices, starting with each in turn.
    fn rotations(&self) -> [[u32; 3]; 3] {
        let [a, b, c] = self.vertices;
        [[a, b, c], [b, c, a], [c, a, b]]
    }
}

fn is_given(pool: &VertexPool, vertex: u32) -> bool {
    matches!(pool.origin(vertex), Origin::Given(_))
}

fn on_boundary(pool: &VertexPool, vertex: u32) -> bool {
    pool.planes_through([vertex]) != 0 && pool.sides([vertex]).outside == 0
}

/// A round removes one of each stack of slivers. Those that outlast this many stay, to keep the
/// mesh closed.
const MAX_ROUNDS: usize = 32;

/// Keeps the order of `faces`. The vertices in `also_used` follow those that are merged.
pub fn remove_slivers(
    pool: &mut VertexPool,
    faces: &mut Vec<Face>,
    also_used: &mut [u32],
) -> Result<(), Error> {
    for _ in 0..MAX_ROUNDS {
        let mut slivers = Vec::new();
        for (index, _) in faces.iter().enumerate().filter(|(_, face)| face.is_sliver(pool)) {
            slivers.try_push(index)?;
        }
        let changed = !slivers.is_empty()
            && (collapse_edges(pool, faces, &slivers, also_used)?
                || split_neighbours(pool, faces, &slivers)?);
        if !changed {
            break;
        }
    }
    Ok(())
}

/// Merges the ends of the edges that have no length, and says whether there were any.
fn collapse_edges(
    pool: &VertexPool,
    faces: &mut Vec<Face>,
    slivers: &[usize],
    also_used: &mut [u32],
) -> Result<bool, Error> {
    let mut merged = DisjointSets::new(pool.len())?;
    let count = faces.len();
    for &sliver in slivers {
        for [a, b, _] in faces[sliver].rotations() {
            if !pool.coincide([a, b]) {
                continue;
            }
            // The caller's vertices have the lowest numbers. Those on the boundary may be merged
            // with their equals, but others may be used by triangles that are not here.
            let [a, b] = [a, b].map(|vertex| merged.find(vertex));
            if !is_given(pool, a.max(b))
                || (on_boundary(pool, a.max(b)) && pool.row(a) == pool.row(b))
            {
                merged.unite([a, b]);
            } else if pool.row(a) != pool.row(b) {
                // The mesh has a seam here, which dropping the sliver does not widen.
                faces[sliver].vertices = [a; 3];
            }
        }
    }
    for vertex in faces.iter_mut().flat_map(|face| &mut face.vertices).chain(also_used) {
        *vertex = merged.find(*vertex);
    }
    faces.retain(|face| !repeats_a_vertex(face.vertices));
    Ok(faces.len() < count)
}

/// Merges equal vertices on the boundary where that joins a cap to its neighbours. Caps are put
/// together by position, so where bodies touch, one may have taken the other body's vertex.
pub fn weld_caps(
    pool: &VertexPool,
    faces: &mut [Face],
    also_used: &mut [u32],
) -> Result<(), Error> {
    let mut edges = Vec::new();
    for [a, b, _] in faces.iter().flat_map(Face::rotations) {
        if on_boundary(pool, a) && on_boundary(pool, b) {
            edges.try_push([a, b])?;
        }
    }
    edges.sort_unstable_by_key(|&edge| undirected(edge));
    let mut unmatched = Vec::new();
    for copies in edges.chunk_by(|&a, &b| undirected(a) == undirected(b)) {
        if 2 * copies.iter().filter(|[from, to]| from < to).count() != copies.len() {
            unmatched.try_extend(copies[0].into_iter())?;
        }
    }
    let (mut merged_into, mut first_at) =
        (try_collect(0..pool.len() as u32)?, FxHashMap::default());
    for vertex in unmatched {
        first_at.try_reserve(1)?;
        let first = *first_at.entry(key_of(pool.rounded(vertex))).or_insert(vertex);
        if pool.row(first) == pool.row(vertex) {
            merged_into[vertex as usize] = first;
        }
    }
    for vertex in faces.iter_mut().flat_map(|face| &mut face.vertices).chain(also_used) {
        *vertex = merged_into[*vertex as usize];
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    None,
    Remove,
    /// Split the edge that leaves the vertex with index `edge`.
    Split {
        edge: usize,
        middle: u32,
    },
}

/// Removes slivers whose three vertices are in line, and says whether it removed any.
fn split_neighbours(
    pool: &mut VertexPool,
    faces: &mut Vec<Face>,
    slivers: &[usize],
) -> Result<bool, Error> {
    let key = |pool: &VertexPool, edge: [u32; 2]| edge.map(|end| key_of(pool.rounded(end)));
    let length = |pool: &VertexPool, [a, b, _]: [u32; 3]| pool.rounded(a).distance(pool.rounded(b));

    // Each sliver with its long edge first. Longer ones go first, since they lie over shorter ones.
    let mut queue = Vec::new();
    for &sliver in slivers {
        let mut rotations = faces[sliver].rotations();
        rotations.sort_unstable_by(|&a, &b| length(pool, b).total_cmp(&length(pool, a)));
        if length(pool, rotations[2]) > 0.0 {
            queue.try_push((sliver, rotations[0]))?;
        }
    }
    queue.sort_unstable_by(|a, b| length(pool, b.1).total_cmp(&length(pool, a.1)).then(a.cmp(b)));

    // The faces, and which edge of each, that run back along a long edge.
    let mut neighbours = FxHashMap::default();
    neighbours.try_reserve(queue.len())?;
    neighbours.extend(queue.iter().map(|&(_, [a, b, _])| (key(pool, [b, a]), Vec::new())));
    for (index, face) in faces.iter().enumerate() {
        for (edge, [a, b, _]) in face.rotations().into_iter().enumerate() {
            if let Some(list) = neighbours.get_mut(&key(pool, [a, b])) {
                list.try_push((index, edge))?;
            }
        }
    }

    let mut changes = try_collect(std::iter::repeat_n(Change::None, faces.len()))?;
    for &(sliver, [a, b, middle]) in &queue {
        if changes[sliver] != Change::None {
            continue;
        }
        let ends = |&(face, edge): &(usize, usize)| {
            let [from, to, _] = faces[face].rotations()[edge];
            [from, to]
        };
        let candidates = &neighbours[&key(pool, [b, a])];
        let welded = candidates.iter().take(MAX_ROUNDS).find(|found| ends(found) == [b, a]);
        if let Some(found @ &(face, edge)) = welded.or(candidates.first()) {
            if changes[face] != Change::None {
                continue;
            }
            // Across a seam, the neighbour has attributes of its own.
            let middle =
                if welded.is_some() { middle } else { pool.copy_onto_edge(middle, ends(found))? };
            changes[face] = Change::Split { edge, middle };
        }
        changes[sliver] = Change::Remove;
    }

    for (face, change) in std::mem::take(faces).into_iter().zip(changes) {
        match change {
            Change::None => faces.try_push(face)?,
            Change::Remove => {}
            Change::Split { edge, middle } => {
                let [a, b, c] = face.rotations()[edge];
                let halves = [[a, middle, c], [middle, b, c]];
                faces.try_extend(halves.into_iter().map(|vertices| Face { vertices, ..face }))?;
            }
        }
    }
    faces.retain(|face| !repeats_a_vertex(face.vertices));
    Ok(!queue.is_empty())
}
