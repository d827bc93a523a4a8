//! Finding and cutting the few primitives that cross the near or far plane or leave the guard band.

use glam::{Mat4, Vec4};

use super::group::WindowBatch;
use super::project::{INVALID, to_clip_space};
use crate::backend::{Batch, Colors, CutWeights, Primitive};
use crate::clip::cut::ClipVertex;
use crate::clip::cutter::{Barycentric, Cutter, segment_inside};
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::*;

/// A line or a triangle that must be cut.
pub struct Crossing<'a> {
    indices: &'a [u32],
    /// The union of the outcodes of its vertices.
    planes: u32,
}

/// Takes primitives from `rest`, up to and with the first that must be cut. Those that are wholly
/// inside go to the front of `inside`; returns how many indices they have.
#[simd]
pub fn take_inside<'a, S: Lanes, const N: usize>(
    s: S,
    rest: &mut &'a [u32],
    outcodes: &[u32],
    inside: &mut Vec<u32>,
) -> (usize, Option<Crossing<'a>>) {
    inside.resize(inside.len().max(rest.len() + N * LANES), 0);
    let (inside, mut spare, mut kept) = (inside.as_chunks_mut::<N>().0, [[0; N]; LANES], 0);
    for some in rest.as_chunks::<N>().0.chunks(LANES) {
        let primitives = padded(some, &mut spare);
        let [any, all] = any_and_all(s, primitives, outcodes);
        let crossing = bits(any.simd_ne(0) & any.simd_lt(INVALID) & all.simd_eq(0));
        let before = some.len().min(crossing.trailing_zeros() as usize);
        let accepted = bits(any.simd_eq(0)) & first_lanes(before);
        kept += keep_lanes(s, primitives, accepted, group_mut(inside, kept));
        *rest = &rest[some.len().min(before + 1) * N..];
        if let Some(indices) = some.get(before) {
            return (kept * N, Some(Crossing { indices, planes: any[before] }));
        }
    }
    (kept * N, None)
}

#[derive(Default)]
pub struct ViewClipper {
    cutter: Cutter,
    indices: Vec<u32>,
    vertices: CutVertices,
}

/// What is left of one primitive, in clip space. Six planes leave at most nine vertices.
#[derive(Default)]
struct CutVertices {
    positions: [Vec4; LANES],
    colors: [[Vec4; LANES]; 2],
    texcoords: [[Vec4; LANES]; MAX_TEXTURE_UNITS],
    eye_depths: [f32; LANES],
}

impl ViewClipper {
    /// The part of a primitive that is inside, as a batch of its own.
    pub fn cut<'a, S: Lanes>(
        &'a mut self,
        s: S,
        source: WindowBatch<'a>,
        Crossing { indices, planes }: Crossing,
    ) -> Batch<'a> {
        let (batch, planes) = (source.batch, source.view.planes(planes));
        let original =
            [indices[0], indices[1], indices[indices.len() - 1]].map(|index| index as usize);
        let triangle @ [start, end, _] = to_clip_space(s, source.view, batch, original);
        self.indices.clear();
        if batch.primitive == Primitive::Triangle {
            let polygon = self.cutter.inside(triangle, planes);
            let polygon = &polygon[..polygon.len().min(LANES)];
            self.vertices.fill(source, original, polygon);
            self.indices.extend((2..polygon.len() as u32).flat_map(|last| [0, last - 1, last]));
        } else if let Some(ends) = segment_inside([start, end], planes) {
            self.vertices.fill(source, original, &ends);
            self.indices.extend([0, 1]);
        }

        // Whatever passes through (0, 0, 0, 0) is seen edge-on.
        if self.indices.iter().any(|&index| self.vertices.positions[index as usize].w <= 0.0) {
            self.indices.clear();
        }

        let CutVertices { positions, colors: [front, back], texcoords, eye_depths } =
            &self.vertices;
        Batch {
            matrix: &Mat4::IDENTITY,
            projection: &Mat4::IDENTITY,
            modelview: &Mat4::IDENTITY,
            indices: &self.indices,
            positions,
            colors: match batch.colors {
                constant @ Colors::Constant(_) => constant,
                Colors::PerVertex(_) => Colors::PerVertex(front),
                Colors::TwoSided { .. } => Colors::TwoSided { front, back },
            },
            texcoords: std::array::from_fn(|unit| {
                &texcoords[unit][..batch.texcoords[unit].len().min(LANES)]
            }),
            eye_depths: &eye_depths[..batch.eye_depths.len().min(LANES)],
            ..*batch
        }
    }
}

impl CutVertices {
    fn fill(
        &mut self,
        source: WindowBatch,
        original: [usize; 3],
        vertices: &[ClipVertex<Barycentric>],
    ) {
        let (batch, flat_shading) = (source.batch, source.shader.program.state.flat_shading);
        let sides: [&[Vec4]; 2] = match batch.colors {
            Colors::Constant(_) => [&[], &[]],
            Colors::PerVertex(colors) => [colors, &[]],
            Colors::TwoSided { front, back } => [front, back],
        };
        let at_original = |values: &[Vec4]| original.map(|index| values[index]);
        for (number, ClipVertex { position, data }) in vertices.iter().enumerate() {
            let weights = CutWeights(data.weights);
            self.positions[number] = position.as_vec4();
            for (out, colors) in
                self.colors.iter_mut().zip(sides).filter(|(_, from)| !from.is_empty())
            {
                out[number] = weights.color(at_original(colors), flat_shading);
            }
            for (out, texcoords) in
                self.texcoords.iter_mut().zip(batch.texcoords).filter(|(_, from)| !from.is_empty())
            {
                out[number] = weights.interpolate(at_original(texcoords));
            }
            if !batch.eye_depths.is_empty() {
                self.eye_depths[number] =
                    weights.eye_depth(original.map(|index| batch.eye_depths[index]));
            }
        }
    }
}
