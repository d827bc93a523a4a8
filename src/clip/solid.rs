//! Clipping a mesh as a solid: the cut surface, and the caps that close it.

use super::assembly::Assembly;
use super::caps::Capper;
use super::error::{Error, TryGrow};
use super::mesh::{Mesh, Surface};
use super::near::{self, Zones};
use super::outline::snap_seams;
use super::pool::VertexPool;
use super::rounding::Tolerance;
use super::slivers::{Source, remove_slivers, weld_caps};
use super::splitter::Splitter;
use super::vertices::Vertices;
use super::volume::{Keep, Volume};

/// A clipped mesh with its caps, from [`Volume::clip_solid`].
///
/// ```
/// # use kerf::clip::{Keep, Vertices, Volume};
/// // A lone triangle is no solid, so its cut stays open.
/// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
/// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
/// let solid = left.clip_solid(triangle, &[[0, 1, 2]], Keep::Interior, 0.0)?;
/// assert_eq!(solid.open_edges.len(), 1);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solid {
    /// In the layout of the input: those of its vertices that are still used, then the new ones.
    pub vertices: Vec<f32>,
    /// What is left of the input's triangles, in their order, and then the caps, plane by plane.
    pub triangles: Vec<[u32; 3]>,
    /// One for each triangle.
    pub sources: Vec<Source>,
    /// The edges of the cut that have no cap because their outline does not close, as pairs of
    /// indices into `vertices`. There are none if the input is closed.
    pub open_edges: Vec<[u32; 2]>,
}

impl Volume {
    /// The part of a solid that is inside or outside, closed by caps where it was cut.
    ///
    /// The triangles run anticlockwise seen from outside the solid. One that lies in a plane goes
    /// with the material behind it. Gaps in the mesh count as closed if they are of the size of
    /// rounding, or up to `tolerance` wide.
    ///
    /// ```
    /// # use kerf::clip::{Keep, Source, Vertices, Volume};
    /// let tetrahedron = Vertices::positions(&[[0., 0., 0.], [2., 0., 0.], [0., 2., 0.], [0., 0., 2.]]);
    /// let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    /// let above = Volume::from_planes(&[[0.0, 0.0, 1.0, -1.0]])?;
    /// let tip = above.clip_solid(tetrahedron, &faces, Keep::Interior, 0.0)?;
    /// assert_eq!(tip.triangles.len(), 4);
    /// assert_eq!(tip.sources[3], Source::Plane(0));
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn clip_solid(
        &self,
        vertices: Vertices,
        triangles: &[[u32; 3]],
        keep: Keep,
        tolerance: f32,
    ) -> Result<Solid, Error> {
        let (planes, tolerance) = (self.planes_for(vertices), Tolerance::of(vertices, tolerance)?);
        let (assembly, mut near) =
            Assembly::new(&Zones::new(&planes, vertices, tolerance)?, triangles, keep)?;
        let mut pool = VertexPool::new(&planes, vertices);
        near::load(&mut pool, &mut near)?;
        snap_seams(&mut pool, &near, tolerance)?;

        let (mut splitter, mut surface) = (Splitter::new(keep), Surface::default());
        let mut capper = Capper::new(&pool, tolerance);
        for triangle in near {
            capper.split(&mut pool, &mut splitter, triangle.vertices)?;
            surface.add(&pool, &splitter, triangle.index)?;
        }
        let caps = capper.finish(&mut pool, keep)?;
        let (mut faces, mut open_edges) = (surface.into_faces(&mut pool)?, caps.open_edges);
        faces.try_extend(caps.faces.into_iter())?;
        remove_slivers(&mut pool, &mut faces, open_edges.as_flattened_mut())?;
        weld_caps(&pool, &mut faces, open_edges.as_flattened_mut())?;
        faces.retain(|face| !near::repeats_a_vertex(face.vertices));
        open_edges.retain(|&edge| !pool.coincide(edge));

        let mut sources = Vec::new();
        let Mesh { vertices, triangles } =
            assembly.finish(&pool, &faces, open_edges.as_flattened_mut(), Some(&mut sources))?;
        Ok(Solid { vertices, triangles, sources, open_edges })
    }
}
