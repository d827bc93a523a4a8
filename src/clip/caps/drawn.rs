//! Caps for a solid that is being drawn, whose surface the pipeline cuts.
//!
//! The pool and [`Cutter`](crate::clip::cutter::Cutter) take the planes in the same order, with the
//! same tolerance, and cut an edge in the same way. So the caps have the surface's vertices to the
//! bit. Triangles without area are kept, since they may have some in the window.

use glam::Vec4;

use super::{Capper, fans};
use crate::clip::cutter::ClipPlane;
use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::near::{NearTriangle, repeats_a_vertex};
use crate::clip::numbering::Numbering;
use crate::clip::outline::{EdgeKind, PlaneEdge, snap_seams};
use crate::clip::pool::VertexPool;
use crate::clip::rounding::{Plane, Tolerance};
use crate::clip::splitter::Splitter;
use crate::clip::{Keep, Source, Vertices};

pub struct CapTriangle {
    pub plane: usize,
    pub positions: [Vec4; 3],
}

/// Gathers the triangles of a solid that are near the planes, and welds them by position.
#[derive(Default)]
pub struct DrawnSolid {
    positions: Vec<[f32; 4]>,
    numbers: Numbering<u128>,
    triangles: Vec<NearTriangle>,
}

impl DrawnSolid {
    pub fn reserve(&mut self, triangles: usize) -> Result<(), Error> {
        // Along a cut, each triangle of a welded mesh brings about one vertex.
        self.numbers.reserve(triangles + 3)?;
        self.positions.try_reserve(triangles + 3)?;
        Ok(self.triangles.try_reserve(triangles)?)
    }

    /// Adds a triangle that runs anticlockwise seen from outside.
    pub fn add(&mut self, [a, b, c]: [Vec4; 3]) -> Result<(), Error> {
        self.numbers.reserve(3)?;
        self.positions.try_reserve(3)?;
        let vertices = [self.number(a), self.number(b), self.number(c)];
        let triangle = NearTriangle { index: self.triangles.len() as u32, vertices };
        if repeats_a_vertex(vertices) { Ok(()) } else { self.triangles.try_push(triangle) }
    }

    #[inline(always)]
    fn number(&mut self, position: Vec4) -> u32 {
        // Adding zero turns -0 into 0.
        let (number, is_new) = self.numbers.number(bytemuck::cast(position + 0.0));
        if is_new {
            self.positions.push(position.to_array());
        }
        number
    }

    pub fn is_empty(&self) -> bool {
        self.triangles.is_empty()
    }

    /// The caps, plane by plane.
    pub fn caps(&self, planes: &[ClipPlane], keep: Keep) -> Result<Vec<CapTriangle>, Error> {
        let planes = try_collect(planes.iter().map(|plane| Plane {
            equation: plane.equation,
            tolerance: plane.tolerance.as_dvec4(),
        }))?;
        let vertices = Vertices::positions(&self.positions);
        let (mut pool, tolerance) =
            (VertexPool::new(&planes, vertices), Tolerance::of(vertices, 0.0)?);
        pool.load(0..self.positions.len() as u32)?;
        pool.reserve(self.triangles.len() + 4)?;
        snap_seams(&mut pool, &self.triangles, tolerance)?;

        let (mut splitter, mut capper) =
            (Splitter::new(Keep::Interior), Capper::new(&pool, tolerance));
        for &NearTriangle { vertices: triangle, .. } in &self.triangles {
            match pool.cut_across(triangle)? {
                Some((plane, edge)) => capper.candidates[plane as usize]
                    .try_push(PlaneEdge::new(edge, plane, EdgeKind::Cut))?,
                None => capper.split(&mut pool, &mut splitter, triangle)?,
            }
        }
        let faces = capper.finish_with(&mut pool, keep, fans::triangulate)?.faces;
        try_collect(faces.iter().map(|face| {
            let Source::Plane(plane) = face.source else { unreachable!("a cap lies in a plane") };
            let ([a, b, c], at) = (face.vertices, |vertex| Vec4::from_slice(pool.row(vertex)));
            CapTriangle { plane: plane as usize, positions: [at(a), at(b), at(c)] }
        }))
    }
}
