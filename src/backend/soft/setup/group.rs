//! Sixteen primitives side by side, one to a lane: their vertices, and their bounds.

use super::project::{Projected, VertexAttributes, View};
use super::{ONE_PIXEL, SUBPIXEL_BITS};
use crate::backend::soft::position::Positions;
use crate::backend::soft::shader::Shader;
use crate::backend::{Batch, Colors};
use crate::image::Rect;
use crate::simd::*;

/// A batch with its vertices in window space.
#[derive(Clone, Copy)]
pub struct WindowBatch<'a> {
    pub shader: Shader<'a>,
    pub batch: &'a Batch<'a>,
    pub view: &'a View,
    pub projected: &'a Projected,
}

/// One vertex of each primitive, with x and y in subpixels.
#[derive(Clone, Copy)]
pub struct Vertex<S: Lanes> {
    pub x: i32x16<S>,
    pub y: i32x16<S>,
    pub depth: f32x16<S>,
    pub inverse_w: f32x16<S>,
}

/// Sixteen primitives of `N` vertices. Lines and points are read as triangles too, with the first
/// vertex standing in for those that they lack.
pub struct Group<'a, S, const N: usize> {
    pub s: S,
    pub source: WindowBatch<'a>,
    indices: GatherIndices<'a, N>,
}

impl<'a, S: Lanes, const N: usize> Group<'a, S, N> {
    #[inline(always)]
    pub fn new(s: S, source: WindowBatch<'a>, indices: &'a [[u32; N]; LANES]) -> Self {
        Self { s, source, indices: GatherIndices::new(s, indices) }
    }

    #[inline(always)]
    pub fn gather(&self, items: &[glam::Vec4]) -> [Columns<S>; 3] {
        let first = self.indices.columns(self.s, 0, items);
        let second = if N > 1 { self.indices.columns(self.s, 1, items) } else { first };
        let third = if N > 2 { self.indices.columns(self.s, 2, items) } else { first };
        [first, second, third]
    }

    #[inline(always)]
    pub fn vertices(&self) -> [Vertex<S>; 3] {
        let records = self.gather(&self.source.projected.positions);
        unroll!(vertex in 3 => {
            let [x, y, depth, inverse_w] = records[vertex];
            Vertex { x: x.bitcast(), y: y.bitcast(), depth, inverse_w }
        })
    }

    /// With two-sided lighting, the lanes of `back_facing` get the colours of the back.
    #[inline(always)]
    pub fn attributes(&self, back_facing: u16) -> [VertexAttributes<S>; 3] {
        if let Some(attributes) = VertexAttributes::if_uniform(self.s, self.source.batch) {
            return [attributes; 3];
        }
        let [front, back] = &self.source.projected.attributes;
        let records = self.gather(front);
        let mut attributes = unroll!(vertex in 3 => VertexAttributes::from_record(records[vertex]));
        if back_facing != 0 && matches!(self.source.batch.colors, Colors::TwoSided { .. }) {
            let (records, lanes) = (self.gather(back), mask_of(self.s, back_facing));
            for (vertex, VertexAttributes { color, .. }) in attributes.iter_mut().enumerate() {
                let back = VertexAttributes::from_record(records[vertex]).color;
                *color = [lanes.select(back[0], color[0]), lanes.select(back[1], color[1])];
            }
        }
        attributes
    }
}

/// A rectangle in each lane; the right and the top are exclusive.
#[derive(Clone, Copy)]
pub struct Bounds<S: Lanes> {
    pub left: i32x16<S>,
    pub right: i32x16<S>,
    pub bottom: i32x16<S>,
    pub top: i32x16<S>,
}

impl<S: Lanes> Bounds<S> {
    /// From subpixels to the pixels whose centres lie within.
    #[inline(always)]
    pub fn pixel_centres(self) -> Self {
        const ROUNDING: i32 = ONE_PIXEL / 2 - 1;
        Self {
            left: (self.left + ROUNDING) >> SUBPIXEL_BITS,
            right: (self.right + ROUNDING) >> SUBPIXEL_BITS,
            bottom: (self.bottom + ROUNDING) >> SUBPIXEL_BITS,
            top: (self.top + ROUNDING) >> SUBPIXEL_BITS,
        }
    }

    #[inline(always)]
    pub fn within(self, area: Rect) -> Self {
        Self {
            left: self.left.max(area.x),
            right: self.right.min(area.right()),
            bottom: self.bottom.max(area.y),
            top: self.top.min(area.top()),
        }
    }

    #[inline(always)]
    pub fn width(self) -> i32x16<S> {
        self.right - self.left
    }

    #[inline(always)]
    pub fn height(self) -> i32x16<S> {
        self.top - self.bottom
    }

    #[inline(always)]
    pub fn not_empty(self) -> u16 {
        bits(self.left.simd_lt(self.right) & self.bottom.simd_lt(self.top))
    }

    #[inline(always)]
    pub fn fit_square(self, side: i32) -> u16 {
        bits(self.width().max(self.height()).simd_le(side))
    }

    #[inline(always)]
    pub fn lower_left(self) -> Positions<S> {
        Positions::new(self.left, self.bottom)
    }

    #[inline(always)]
    pub fn rect(&self, lane: usize) -> Rect {
        let (x, y) = (self.left[lane], self.bottom[lane]);
        Rect { x, y, width: self.right[lane] - x, height: self.top[lane] - y }
    }
}
