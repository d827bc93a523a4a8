//! Rewrites a batch for a backend that has neither flat shading nor two-sided colours.
//!
//! Each vertex gets the colour that its primitive needs. A vertex that primitives need in different
//! colours is duplicated.

#![forbid(unsafe_code)]

use glam::{DMat3, Vec4, Vec4Swizzles};

use crate::backend::{Batch, Colors};
use crate::draw::{MAX_TEXTURE_UNITS, RasterState, Winding};

/// Scratch space for one batch at a time.
#[derive(Default)]
pub struct BatchSimplifier {
    indices: Vec<u32>,
    /// For each vertex of the batch, the index of its latest copy.
    latest_copies: Vec<Option<u32>>,
    /// For each copy, what it is made of.
    sources: Vec<VertexSource>,
    positions: Vec<Vec4>,
    colors: Vec<Vec4>,
    texcoords: [Vec<Vec4>; MAX_TEXTURE_UNITS],
    eye_depths: Vec<f32>,
    point_sizes: Vec<f32>,
}

#[derive(Clone, Copy, PartialEq)]
struct VertexSource {
    vertex: u32,
    /// Under flat shading, the last vertex of the primitive.
    color_vertex: u32,
    back_facing: bool,
}

impl BatchSimplifier {
    /// The same primitives with only the vertices that they name, without padding, and with
    /// colours that need only be interpolated.
    pub fn simplify<'a>(&'a mut self, batch: &Batch<'a>, raster: &RasterState) -> Batch<'a> {
        debug_assert!(batch.indices.len().is_multiple_of(batch.primitive as usize));
        self.renumber(batch, raster);
        let sources = &self.sources;
        gather(sources, batch.positions, &mut self.positions);
        gather(sources, batch.eye_depths, &mut self.eye_depths);
        gather(sources, batch.point_sizes, &mut self.point_sizes);
        for (from, to) in batch.texcoords.iter().zip(&mut self.texcoords) {
            gather(sources, from, to);
        }
        let sides = match batch.colors {
            Colors::Constant(_) => None,
            Colors::PerVertex(colors) => Some([colors; 2]),
            Colors::TwoSided { front, back } => Some([front, back]),
        };
        self.colors.clear();
        if let Some(sides) = sides {
            self.colors.extend(sources.iter().map(|source| {
                sides[usize::from(source.back_facing)][source.color_vertex as usize]
            }));
        }
        Batch {
            indices: &self.indices,
            positions: &self.positions,
            colors: sides.map_or(batch.colors, |_| Colors::PerVertex(&self.colors)),
            texcoords: self.texcoords.each_ref().map(Vec::as_slice),
            eye_depths: &self.eye_depths,
            point_sizes: &self.point_sizes,
            ..*batch
        }
    }

    fn renumber(&mut self, batch: &Batch, raster: &RasterState) {
        self.indices.clear();
        self.sources.clear();
        self.latest_copies.clear();
        self.latest_copies.resize(batch.positions.len(), None);
        let flat = raster.flat_shading && !matches!(batch.colors, Colors::Constant(_));
        let two_sided = matches!(batch.colors, Colors::TwoSided { .. });
        for primitive in batch.indices.chunks_exact(batch.primitive as usize) {
            let back_facing = two_sided && winding(batch, primitive) != raster.front_face;
            for &vertex in primitive {
                let color_vertex = if flat { primitive[primitive.len() - 1] } else { vertex };
                let source = VertexSource { vertex, color_vertex, back_facing };
                let latest = &mut self.latest_copies[vertex as usize];
                let reusable = latest.filter(|&copy| self.sources[copy as usize] == source);
                let copy = reusable.unwrap_or_else(|| {
                    self.sources.push(source);
                    *latest.insert(self.sources.len() as u32 - 1)
                });
                self.indices.push(copy);
            }
        }
    }
}

fn gather<T: Copy>(sources: &[VertexSource], from: &[T], to: &mut Vec<T>) {
    to.clear();
    if !from.is_empty() {
        to.extend(sources.iter().map(|source| from[source.vertex as usize]));
    }
}

/// Without a division by w, so it also holds for a triangle that reaches behind the eye.
fn winding(batch: &Batch, triangle: &[u32]) -> Winding {
    let vertex =
        |number: usize| (*batch.matrix * batch.positions[triangle[number] as usize]).xyw().into();
    if DMat3::from_cols(vertex(0), vertex(1), vertex(2)).determinant() > 0.0 {
        Winding::CounterClockwise
    } else {
        Winding::Clockwise
    }
}
