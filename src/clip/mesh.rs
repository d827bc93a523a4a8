//! Clipping an indexed triangle mesh so that it stays welded.

use rustc_hash::FxHashSet;

use super::assembly::Assembly;
use super::error::{Error, TryGrow};
use super::near::{self, Zones};
use super::pool::{PositionKey, VertexPool, undirected};
use super::rounding::Tolerance;
use super::slivers::{Face, Source, remove_slivers};
use super::splitter::Splitter;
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
    /// triangle's edge. The cut makes no triangle without area. A triangle that names a vertex
    /// twice is dropped.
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
        let (planes, tolerance) = (self.planes_for(vertices), Tolerance::of(vertices, 0.0)?);
        let (assembly, mut near) =
            Assembly::new(&Zones::new(&planes, vertices, tolerance)?, triangles, keep)?;
        let mut pool = VertexPool::new(&planes, vertices);
        let (mut splitter, mut surface) = (Splitter::new(keep), Surface::default());
        near::load(&mut pool, &mut near)?;
        for triangle in near {
            splitter.split(&mut pool, &triangle.vertices)?;
            surface.add(&pool, &splitter, triangle.index)?;
        }
        let mut faces = surface.into_faces(&mut pool)?;
        remove_slivers(&mut pool, &mut faces, &mut [])?;
        assembly.finish(&pool, &faces, &mut [], None)
    }
}

/// One triangle of the fan that fills a piece.
#[derive(Clone, Copy)]
struct FanTriangle {
    vertices: [u32; 3],
    /// Whether the edge that leaves each vertex is an edge of the piece, and not a diagonal.
    on_boundary: [bool; 3],
    source: Source,
}

/// What is kept of the triangles that are near the planes.
#[derive(Default)]
pub(super) struct Surface {
    fans: Vec<FanTriangle>,
    /// A piece of the exterior is not cut by later planes, but its neighbour may be, which would
    /// leave a T-junction. Edges are known by position, so that both sides of a seam agree as well.
    split_edges: FxHashSet<[PositionKey; 2]>,
}

impl Surface {
    fn key(pool: &VertexPool, edge: [u32; 2]) -> [PositionKey; 2] {
        undirected(edge.map(|vertex| pool.position_key(vertex)))
    }

    /// Adds the pieces that the triangle `index` has been split into.
    pub fn add(&mut self, pool: &VertexPool, splitter: &Splitter, index: u32) -> Result<(), Error> {
        self.split_edges.try_reserve(splitter.split_edges.len())?;
        self.split_edges.extend(splitter.split_edges.iter().map(|&edge| Self::key(pool, edge)));
        for piece in splitter.pieces() {
            let last = piece.len() - 2;
            self.fans.try_extend((1..last + 1).map(|step| FanTriangle {
                vertices: [0, step, step + 1].map(|index| piece[index].vertex),
                on_boundary: [step == 1, true, step == last],
                source: Source::Triangle(index),
            }))?;
        }
        Ok(())
    }

    pub fn into_faces(self, pool: &mut VertexPool) -> Result<Vec<Face>, Error> {
        let mut faces = Vec::new();
        self.fans.iter().try_for_each(|&triangle| self.weld(pool, triangle, &mut faces))?;
        Ok(faces)
    }

    /// Adds `triangle` to `faces`, divided wherever a neighbour has split one of its edges.
    fn weld(
        &self,
        pool: &mut VertexPool,
        triangle: FanTriangle,
        faces: &mut Vec<Face>,
    ) -> Result<(), Error> {
        let source = triangle.source;
        for rotation in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
            let [a, b, c] = rotation.map(|index| triangle.vertices[index]);
            let [ab, bc, ca] = rotation.map(|index| triangle.on_boundary[index]);
            let may_be_split = ab && pool.crosses_a_plane([a, b]);
            if may_be_split && self.split_edges.contains(&Self::key(pool, [a, b])) {
                pool.reserve(1)?;
                let middle = pool.split_edge([a, b]);
                let halves =
                    [([a, middle, c], [true, false, ca]), ([middle, b, c], [true, bc, false])];
                return halves.into_iter().try_for_each(|(vertices, on_boundary)| {
                    self.weld(pool, FanTriangle { vertices, on_boundary, source }, faces)
                });
            }
        }
        faces.try_push(Face { vertices: triangle.vertices, source })
    }
}
