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

/// Six planes leave at most nine vertices of a triangle. This allows for rounding.
const MOST_OF_ONE: usize = LANES;
const CAPACITY: usize = 4 * LANES;

/// Collects what is left of consecutive primitives, so that they share the lanes of set-up.
#[derive(Default)]
pub struct ViewClipper {
    cutter: Cutter,
    indices: Vec<u32>,
    vertices: CutVertices,
}

/// In clip space.
struct CutVertices {
    count: usize,
    positions: [Vec4; CAPACITY],
    colors: [[Vec4; CAPACITY]; 2],
    texcoords: [[Vec4; CAPACITY]; MAX_TEXTURE_UNITS],
    eye_depths: [f32; CAPACITY],
}

impl Default for CutVertices {
    fn default() -> Self {
        let zeros = [Vec4::ZERO; CAPACITY];
        Self {
            count: 0,
            positions: zeros,
            colors: [zeros; 2],
            texcoords: [zeros; _],
            eye_depths: [0.0; _],
        }
    }
}

impl ViewClipper {
    pub fn clear(&mut self) {
        self.indices.clear();
        self.vertices.count = 0;
    }

    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.vertices.count + MOST_OF_ONE > CAPACITY
    }

    /// Adds the part of a primitive that is inside.
    pub fn cut<S: Lanes>(
        &mut self,
        s: S,
        source: WindowBatch,
        Crossing { indices, planes }: Crossing,
    ) {
        let (batch, planes) = (source.batch, source.view.planes(planes));
        let original =
            [indices[0], indices[1], indices[indices.len() - 1]].map(|index| index as usize);
        let triangle @ [start, end, _] = to_clip_space(s, source.view, batch, original);
        let first = self.vertices.count as u32;
        if batch.primitive != Primitive::Triangle {
            if let Some(ends) = segment_inside([start, end], planes)
                && self.vertices.add(source, original, &ends)
            {
                self.indices.extend([first, first + 1]);
            }
        } else if !is_beside_viewport(triangle) {
            let polygon = self.cutter.inside(triangle, planes);
            let polygon = &polygon[..polygon.len().min(MOST_OF_ONE)];
            if self.vertices.add(source, original, polygon) {
                let lasts = first + 2..first + polygon.len() as u32;
                self.indices.extend(lasts.flat_map(|last| [first, last - 1, last]));
            }
        }
    }

    /// All that has been added from `batch`, as a batch of its own.
    pub fn as_batch<'a>(&'a self, batch: &Batch<'a>) -> Batch<'a> {
        let len = self.vertices.count.next_multiple_of(LANES);
        let CutVertices { positions, colors: [front, back], texcoords, eye_depths, .. } =
            &self.vertices;
        Batch {
            matrix: &Mat4::IDENTITY,
            projection: &Mat4::IDENTITY,
            modelview: &Mat4::IDENTITY,
            indices: &self.indices,
            positions: &positions[..len],
            colors: match batch.colors {
                constant @ Colors::Constant(_) => constant,
                Colors::PerVertex(_) => Colors::PerVertex(&front[..len]),
                Colors::TwoSided { .. } => {
                    Colors::TwoSided { front: &front[..len], back: &back[..len] }
                }
            },
            texcoords: std::array::from_fn(|unit| {
                &texcoords[unit][..if batch.texcoords[unit].is_empty() { 0 } else { len }]
            }),
            eye_depths: &eye_depths[..if batch.eye_depths.is_empty() { 0 } else { len }],
            ..*batch
        }
    }
}

/// Whether a triangle in clip space lies well beyond one side of the viewport.
fn is_beside_viewport(triangle: [Vec4; 3]) -> bool {
    const MARGIN: f32 = 1.0 + 1.0 / 64.0;
    let beyond = |at: Vec4| Vec4::new(at.x, -at.x, at.y, -at.y).cmpgt(Vec4::splat(at.w * MARGIN));
    (beyond(triangle[0]) & beyond(triangle[1]) & beyond(triangle[2])).any()
}

impl CutVertices {
    /// Returns whether it has: whatever passes through (0, 0, 0, 0) is seen edge-on.
    fn add(
        &mut self,
        source: WindowBatch,
        original: [usize; 3],
        vertices: &[ClipVertex<Barycentric>],
    ) -> bool {
        if vertices.iter().any(|vertex| vertex.position.w as f32 <= 0.0) {
            return false;
        }
        let (batch, flat_shading) = (source.batch, source.shader.program.state.flat_shading);
        let sides: [&[Vec4]; 2] = match batch.colors {
            Colors::Constant(_) => [&[], &[]],
            Colors::PerVertex(colors) => [colors, &[]],
            Colors::TwoSided { front, back } => [front, back],
        };
        let at_original = |values: &[Vec4]| original.map(|index| values[index]);
        for (number, ClipVertex { position, data }) in (self.count..).zip(vertices) {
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
        self.count += vertices.len();
        true
    }
}
