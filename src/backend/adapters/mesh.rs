//! A batch in its plainest form, for cores that know neither flat shading nor two-sided colours.

#![forbid(unsafe_code)]

use glam::{DMat3, Vec4, Vec4Swizzles};

use crate::backend::{Batch, Colors};
use crate::draw::{MAX_TEXTURE_UNITS, RasterState, Winding};

/// Room for the vertices of one batch at a time.
#[derive(Default)]
pub struct Mesh {
    indices: Vec<u32>,
    /// For each vertex of the batch, its latest copy.
    copies: Vec<Option<(Paint, u32)>>,
    /// For each copy, its vertex and where its colour comes from.
    originals: Vec<(u32, Paint)>,
    positions: Vec<Vec4>,
    colors: Vec<Vec4>,
    texcoords: [Vec<Vec4>; MAX_TEXTURE_UNITS],
    eye_depths: Vec<f32>,
    point_sizes: Vec<f32>,
}

#[derive(Clone, Copy, PartialEq)]
struct Paint {
    vertex: u32,
    back: bool,
}

impl Mesh {
    /// The same primitives with only the vertices that they name, without padding, and with
    /// colours that need only be interpolated.
    pub fn simplify<'a>(&'a mut self, batch: &Batch<'a>, raster: &RasterState) -> Batch<'a> {
        self.renumber(batch, raster);
        let originals = &self.originals;
        gather(originals, batch.positions, &mut self.positions);
        gather(originals, batch.eye_depths, &mut self.eye_depths);
        gather(originals, batch.point_sizes, &mut self.point_sizes);
        for (from, to) in batch.texcoords.iter().zip(&mut self.texcoords) {
            gather(originals, from, to);
        }
        let sides = match batch.colors {
            Colors::Constant(_) => None,
            Colors::PerVertex(colors) => Some([colors; 2]),
            Colors::TwoSided { front, back } => Some([front, back]),
        };
        self.colors.clear();
        if let Some(sides) = sides {
            let color = |paint: Paint| sides[usize::from(paint.back)][paint.vertex as usize];
            self.colors.extend(originals.iter().map(|&(_, paint)| color(paint)));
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
        self.originals.clear();
        self.copies.clear();
        self.copies.resize(batch.positions.len(), None);
        let flat = raster.flat_shading && !matches!(batch.colors, Colors::Constant(_));
        let two_sided = matches!(batch.colors, Colors::TwoSided { .. });
        for corners in batch.indices.chunks_exact(batch.primitive as usize) {
            let back = two_sided && winding(batch, corners) != raster.front_face;
            for &vertex in corners {
                let paint =
                    Paint { vertex: if flat { corners[corners.len() - 1] } else { vertex }, back };
                let latest = &mut self.copies[vertex as usize];
                let (_, copy) = latest.filter(|copy| copy.0 == paint).unwrap_or_else(|| {
                    self.originals.push((vertex, paint));
                    *latest.insert((paint, self.originals.len() as u32 - 1))
                });
                self.indices.push(copy);
            }
        }
    }
}

fn gather<T: Copy>(originals: &[(u32, Paint)], from: &[T], to: &mut Vec<T>) {
    to.clear();
    if !from.is_empty() {
        to.extend(originals.iter().map(|&(vertex, _)| from[vertex as usize]));
    }
}

/// Without a division by w, so it also holds for a triangle that reaches behind the eye.
fn winding(batch: &Batch, triangle: &[u32]) -> Winding {
    let corner =
        |number: usize| (*batch.matrix * batch.positions[triangle[number] as usize]).xyw().into();
    if DMat3::from_cols(corner(0), corner(1), corner(2)).determinant() > 0.0 {
        Winding::CounterClockwise
    } else {
        Winding::Clockwise
    }
}
