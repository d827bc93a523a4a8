//! A queued draw as a worker sees it, with its state and its data looked up.

use glam::Vec4;

use super::assemble::{Sequence, Topology};
use super::fetch::{ArrayView, Selection, fetch};
use super::queue::{Queue, QueuedDraw, QueuedElements};
use super::store::{Borrowed, Stream};
use crate::backend::{Primitive, primitive_of};
use crate::draw::{RasterState, VertexState};
use crate::simd::Lanes;

#[derive(Clone, Copy)]
pub struct DrawInputs<'a> {
    pub queue: &'a Queue,
    borrowed: Option<&'a Borrowed<'a>>,
    pub draw: &'a QueuedDraw,
    pub raster: &'a RasterState,
    pub vertex: &'a VertexState,
    pub primitive: Primitive,
}

impl<'a> DrawInputs<'a> {
    #[inline]
    pub fn new(queue: &'a Queue, borrowed: Option<&'a Borrowed<'a>>, draw: usize) -> Self {
        let draw = &queue.draws[draw];
        let (raster, vertex) =
            (&queue.raster_states[draw.raster], &queue.vertex_states[draw.vertex]);
        Self { queue, borrowed, draw, raster, vertex, primitive: primitive_of(draw.mode) }
    }

    #[inline]
    pub fn is_capped(&self) -> bool {
        self.vertex.clipping.caps && self.primitive == Primitive::Triangle
    }

    #[inline]
    pub fn topology(&self) -> Topology<'a> {
        let &QueuedDraw { mode, ref elements, element_count, vertex_limit, .. } = self.draw;
        let sequence = match elements {
            QueuedElements::From(first) => Sequence::From(*first),
            QueuedElements::Indices(stored, kind) => {
                Sequence::Indices(self.queue.store.bytes(stored, self.borrowed), *kind)
            }
        };
        Topology { mode, sequence, element_count, vertex_limit }
    }

    /// Reads the selected elements of one of the draw's streams.
    #[inline]
    pub fn fetch<S: Lanes>(&self, s: S, stream: &Stream, selection: Selection, out: &mut [Vec4]) {
        match *stream {
            Stream::Array { ref stored, first, layout } => {
                let bytes = self.queue.store.bytes(stored, self.borrowed);
                fetch(s, ArrayView { bytes, first, layout }, selection, out);
            }
            Stream::Constant(value) => out.fill(value),
        }
    }
}
