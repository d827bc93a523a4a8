//! Geometry that is lit and cut, as backends receive it.

#![forbid(unsafe_code)]

use glam::{Mat4, Vec4};

use crate::draw::{MAX_TEXTURE_UNITS, Mode, RasterState};

/// Draws that share a target, divided into chunks that can be worked on independently.
pub trait DrawList: Sync {
    /// The states that batches refer to.
    fn states(&self) -> &[RasterState];
    fn chunk_count(&self) -> usize;
    /// Takes one chunk through the pipeline and hands its batches to `sink` in drawing order.
    /// Threads that run at the same time give different numbers below `Caps::workers`.
    fn run(&self, chunk: usize, worker: usize, sink: &mut dyn FnMut(&Batch));
}

/// The discriminant is the number of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Point = 1,
    Line = 2,
    Triangle = 3,
}

pub fn primitive_of(mode: Mode) -> Primitive {
    match mode {
        Mode::Points => Primitive::Point,
        Mode::Lines | Mode::LineLoop | Mode::LineStrip => Primitive::Line,
        Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan => Primitive::Triangle,
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Colors<'a> {
    Constant(Vec4),
    PerVertex(&'a [Vec4]),
    /// Only for triangles; each takes the side that faces the viewer.
    TwoSided {
        front: &'a [Vec4],
        back: &'a [Vec4],
    },
}

/// Primitives of one kind under one state. It is never empty.
///
/// The vertex arrays that the state needs have one length, a multiple of 16; the others are empty.
/// Vertices that no index names hold arbitrary numbers.
#[derive(Clone, Copy, Debug)]
pub struct Batch<'a> {
    /// An index into [`DrawList::states`].
    pub state: usize,
    /// From `positions` to clip space: projection x modelview.
    pub matrix: &'a Mat4,
    /// Its two factors, for a driver that is given them in forwarded draws.
    pub projection: &'a Mat4,
    pub modelview: &'a Mat4,
    pub primitive: Primitive,
    /// `primitive as usize` for each primitive. The last gives a flat-shaded one its colour.
    pub indices: &'a [u32],
    pub positions: &'a [Vec4],
    /// Within 0 to 1.
    pub colors: Colors<'a>,
    /// For each enabled unit, after the texture matrix.
    pub texcoords: [&'a [Vec4]; MAX_TEXTURE_UNITS],
    /// Whether any texture coordinate may have a q other than 1.
    pub projective: bool,
    /// With fog: |z| in eye space, taken at the vertices before they were cut. If the fog is
    /// `per_fragment`, -z.
    pub eye_depths: &'a [f32],
    /// For points: sizes after attenuation and the program's limits.
    pub point_sizes: &'a [f32],
}
