//! Clipping an indexed triangle mesh so that it stays welded.

use std::collections::HashSet;
use std::iter::repeat_n;

use super::error::{Error, TryGrow, try_collect};
use super::splitter::{PositionKey, Splitter, VertexPool};
use super::vertices::Vertices;
use super::volume::{Keep, Volume};
/// A clipped mesh, from [`Volume::clip_mesh`].
///
/// ```
/// # use kerf::clip::{Keep, Vertices, Volume};
/// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
/// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
/// let tip = left.clip_mesh(triangle, &[[0, 1, 2]], Keep::Exterior)?;
/// assert_eq!((tip.vertices.len(), tip.triangles.len()), (3 * 2, 1));
/// # Ok::<(), kerf::clip::Error>(())
/// ```

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// In the layout of the input: those of its vertices that are still used, then the new ones.
    pub vertices: Vec<f32>,
    /// In the order of the triangles that they are part of, and wound the same way.
    pub triangles: Vec<[u32; 3]>,
}

impl Volume {
    /// The part of a mesh that is inside or outside, with its attributes interpolated.
    ///
    /// Neighbours share each new vertex, and no new vertex lies in the middle of another
    /// triangle's edge. A triangle that names a vertex twice is dropped.
    ///
    /// ```
    /// # use kerf::clip::{Keep, Vertices, Volume};
    /// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
    /// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
    /// let quad = left.clip_mesh(triangle, &[[0, 1, 2]], Keep::Interior)?;
    /// assert_eq!(quad.triangles.len(), 2);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn clip_mesh(
        &self,
        vertices: Vertices,
        triangles: &[[u32; 3]],
        keep: Keep,
    ) -> Result<Mesh, Error> {
        let mut pool = VertexPool::new(self, vertices)?;
        let (mut kept, mut split_edges) = (Vec::new(), SplitEdges::default());
        split_each(&mut pool, triangles, |pool, splitter| {
            if keep == Keep::Exterior {
                split_edges.record(pool, &splitter.split_edges)?;
            }
            for piece in splitter.pieces(keep) {
                let last = piece.len() - 2;
                kept.try_extend((1..last + 1).map(|step| FanTriangle {
                    vertices: [0, step, step + 1].map(|index| piece[index].vertex),
                    on_boundary: [step == 1, true, step == last],
                }))?;
            }
            Ok(())
        })?;
        let mut triangles = Vec::new();
        for triangle in kept {
            split_edges.weld(&mut pool, triangle, &mut triangles)?;
        }
        compact(&pool, triangles)
    }
}

/// Splits the triangles one by one, and shows `visit` the pieces of each.
pub(super) fn split_each(
    pool: &mut VertexPool,
    triangles: &[[u32; 3]],
    mut visit: impl FnMut(&VertexPool, &Splitter) -> Result<(), Error>,
) -> Result<(), Error> {
    if triangles.as_flattened().iter().any(|&index| index as usize >= pool.len()) {
        return Err(Error::IndexOutOfRange);
    }
    let mut splitter = Splitter::default();
    for triangle in triangles.iter().filter(|[a, b, c]| a != b && b != c && c != a) {
        splitter.split(pool, triangle)?;
        visit(pool, &splitter)?;
    }
    Ok(())
}

/// One triangle of the fan that fills a piece.
#[derive(Clone, Copy)]
struct FanTriangle {
    vertices: [u32; 3],
    /// Whether the edge that leaves each vertex is an edge of the piece, and not a diagonal.
    on_boundary: [bool; 3],
}

/// The edges that some triangle has split.
///
/// A piece of the exterior is not cut by later planes, but its neighbour may be, which would leave
/// a T-junction. Edges are known by their positions, so that the two sides of a seam agree as well.
#[derive(Default)]
struct SplitEdges(HashSet<[PositionKey; 2]>);

impl SplitEdges {
    fn key(pool: &VertexPool, edge: [u32; 2]) -> [PositionKey; 2] {
        let [a, b] = edge.map(|vertex| pool.position_key(vertex));
        [a.min(b), a.max(b)]
    }

    fn record(&mut self, pool: &VertexPool, edges: &[[u32; 2]]) -> Result<(), Error> {
        self.0.try_reserve(edges.len())?;
        self.0.extend(edges.iter().map(|&edge| Self::key(pool, edge)));
        Ok(())
    }

    /// Adds `triangle` to `triangles`, divided wherever a neighbour has split one of its edges.
    fn weld(
        &self,
        pool: &mut VertexPool,
        triangle: FanTriangle,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<(), Error> {
        for rotation in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
            let [a, b, c] = rotation.map(|index| triangle.vertices[index]);
            let [ab, bc, ca] = rotation.map(|index| triangle.on_boundary[index]);
            if ab && pool.crosses_a_plane([a, b]) && self.0.contains(&Self::key(pool, [a, b])) {
                pool.reserve(1)?;
                let middle = pool.split_edge([a, b]);
                let first =
                    FanTriangle { vertices: [a, middle, c], on_boundary: [true, false, ca] };
                let second =
                    FanTriangle { vertices: [middle, b, c], on_boundary: [true, bc, false] };
                self.weld(pool, first, triangles)?;
                return self.weld(pool, second, triangles);
            }
        }
        triangles.try_push(triangle.vertices)
    }
}

/// Leaves out the vertices that no triangle uses.
fn compact(pool: &VertexPool, mut triangles: Vec<[u32; 3]>) -> Result<Mesh, Error> {
    let mut used = try_collect(repeat_n(false, pool.len()))?;
    for &vertex in triangles.as_flattened() {
        used[vertex as usize] = true;
    }
    let mut next = 0;
    let renumbered = try_collect(used.iter().map(|&used| {
        next += u32::from(used);
        next - u32::from(used)
    }))?;
    for vertex in triangles.as_flattened_mut() {
        *vertex = renumbered[*vertex as usize];
    }
    let vertices = pool.rows((0..pool.len() as u32).filter(|&vertex| used[vertex as usize]))?;
    Ok(Mesh { vertices, triangles })
}
