//! Cutting the few primitives that cross the near or far plane or leave the guard band.

use glam::{Mat4, Vec4};

use super::project::{View, to_clip_space};
use crate::backend::{Batch, Colors, Primitive};
use crate::clip::cut::ClipVertex;
use crate::clip::cutter::{Barycentric, Cutter, segment_inside};
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::LANES;

/// What is left of one primitive, in clip space. Six planes leave at most nine corners.
#[derive(Default)]
pub struct Remnant {
    cutter: Cutter,
    indices: Vec<u32>,
    vertices: Vertices,
}

#[derive(Default)]
struct Vertices {
    positions: [Vec4; LANES],
    colors: [[Vec4; LANES]; 2],
    texcoords: [[Vec4; LANES]; MAX_TEXTURE_UNITS],
    eye_depths: [f32; LANES],
}

impl Remnant {
    /// Cuts the line or triangle `corners` of a batch by the planes in `mask`.
    pub fn cut<'a>(
        &'a mut self,
        batch: &Batch<'a>,
        corners: &[u32],
        (view, mask): (&View, u32),
        flat: bool,
    ) -> Batch<'a> {
        let whole =
            [corners[0], corners[1], corners[corners.len() - 1]].map(|corner| corner as usize);
        let triangle @ [start, end, _] =
            whole.map(|corner| to_clip_space(batch.matrix, batch.positions[corner]));
        self.indices.clear();
        if batch.primitive == Primitive::Triangle {
            let polygon = self.cutter.inside(triangle, view.planes(mask));
            let polygon = &polygon[..polygon.len().min(LANES)];
            self.vertices.fill(batch, whole, polygon, flat);
            self.indices.extend((2..polygon.len() as u32).flat_map(|last| [0, last - 1, last]));
        } else if let Some(ends) = segment_inside([start, end], view.planes(mask)) {
            self.vertices.fill(batch, whole, &ends, flat);
            self.indices.extend([0, 1]);
        }

        // Whatever passes through (0, 0, 0, 0) is seen edge-on.
        if self.indices.iter().any(|&corner| self.vertices.positions[corner as usize].w <= 0.0) {
            self.indices.clear();
        }

        let Vertices { positions, colors: [front, back], texcoords, eye_depths } = &self.vertices;
        Batch {
            matrix: &Mat4::IDENTITY,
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

impl Vertices {
    fn fill(
        &mut self,
        batch: &Batch,
        whole: [usize; 3],
        corners: &[ClipVertex<Barycentric>],
        flat: bool,
    ) {
        let sides: [&[Vec4]; 2] = match batch.colors {
            Colors::Constant(_) => [&[], &[]],
            Colors::PerVertex(colors) => [colors, &[]],
            Colors::TwoSided { front, back } => [front, back],
        };
        for (place, ClipVertex { position, data: origin }) in corners.iter().enumerate() {
            let mix = |values: &[Vec4]| origin.mix(whole.map(|corner| values[corner]));
            self.positions[place] = position.as_vec4();
            for (out, colors) in
                self.colors.iter_mut().zip(sides).filter(|(_, from)| !from.is_empty())
            {
                out[place] = if flat { colors[whole[2]] } else { mix(colors).min(Vec4::ONE) };
            }
            for (out, texcoords) in
                self.texcoords.iter_mut().zip(batch.texcoords).filter(|(_, from)| !from.is_empty())
            {
                out[place] = mix(texcoords);
            }
            if !batch.eye_depths.is_empty() {
                self.eye_depths[place] =
                    origin.mix(whole.map(|corner| Vec4::splat(batch.eye_depths[corner]))).x;
            }
        }
    }
}
