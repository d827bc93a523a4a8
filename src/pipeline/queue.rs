//! Draws waiting to be rendered, divided into chunks of about equal work.
//!
//! Queueing lets thousands of small draws share the threads just as one large draw does.

#![forbid(unsafe_code)]

use std::ops::Range;

use glam::Mat4;

use super::assemble::{Sequence, Topology};
use super::extent::{Extent, Needs};
use super::store::{ClientMemory, Held, Store, Stream};
use crate::draw::{
    Attribute, DrawCall, Elements, IndexType, MAX_TEXTURE_UNITS, Mode, RasterState, VertexState,
};
use crate::image::{ColorAttachment, Target, TextureId};
use crate::simd::Lanes;

/// Small enough for a chunk's vertices to stay in the second-level cache, and large enough that
/// few of a mesh's vertices are shared between chunks and so worked on twice.
pub const CHUNK_PRIMITIVES: u32 = 4096;

/// What starting on a draw costs, in primitives.
const DRAW_WEIGHT: u32 = 24;

const MAX_DRAWS: usize = 1024;
const MAX_PIECES: usize = 4096;
const MAX_COPIED_BYTES: usize = 1 << 20;

pub struct QueuedDraw {
    pub raster: usize,
    pub vertex: usize,
    pub modelview: Mat4,
    palette: Option<Range<usize>>,
    pub mode: Mode,
    elements: QueuedElements,
    element_count: u32,
    vertex_limit: u32,
    pub position: Stream,
    /// Places in `Queue::streams`.
    pub normal: Option<u16>,
    pub color: Option<u16>,
    pub point_size: Option<u16>,
    pub texcoords: [Option<u16>; MAX_TEXTURE_UNITS],
    pub skin: [Option<u16>; 2],
}

enum QueuedElements {
    From(u32),
    Indices(Held, IndexType),
}

/// A run of a draw's primitives.
#[derive(Clone)]
pub struct Piece {
    pub draw: usize,
    pub primitives: Range<u32>,
    pub scope: Scope,
}

/// What is left to decide about a piece.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// It is the whole draw, whose bounds have not been looked at.
    Draw,
    Part,
    /// The planes are known to leave it alone.
    Untouched,
}

#[derive(Default)]
pub struct Queue {
    pub target: Option<Target>,
    pub raster_states: Vec<RasterState>,
    pub vertex_states: Vec<VertexState>,
    /// Of the last raster state and the last vertex state.
    stamps: [u64; 2],
    pub draws: Vec<QueuedDraw>,
    pub streams: Vec<Stream>,
    palettes: Vec<Mat4>,
    pub store: Store,
    pieces: Vec<Piece>,
    /// Where each chunk starts in `pieces`.
    chunk_starts: Vec<usize>,
    last_chunk_weight: u32,
}

impl Queue {
    pub fn clear(&mut self) {
        self.target = None;
        self.raster_states.clear();
        self.vertex_states.clear();
        self.stamps = [0; 2];
        self.draws.clear();
        self.streams.clear();
        self.palettes.clear();
        self.store.clear();
        self.clear_pieces();
    }

    pub fn clear_pieces(&mut self) {
        self.pieces.clear();
        self.chunk_starts.clear();
    }

    pub fn is_full(&self) -> bool {
        self.draws.len() >= MAX_DRAWS || self.store.copied_bytes() >= MAX_COPIED_BYTES
    }

    pub fn has_enough_pieces(&self) -> bool {
        self.pieces.len() >= MAX_PIECES
    }

    /// Whether a queued draw samples the texture or renders to it.
    pub fn uses(&self, texture: TextureId) -> bool {
        let rendered_to = matches!(&self.target, Some(Target::Offscreen(attachments))
            if matches!(attachments.color, Some(ColorAttachment::Image(image)) if image.texture == texture));
        let mut units = self.raster_states.iter().flat_map(|state| state.units.iter().flatten());
        rendered_to || units.any(|unit| unit.texture == texture)
    }

    /// Adds a draw, as yet without pieces, and returns its number.
    #[inline]
    pub fn push_draw<S: Lanes>(
        &mut self,
        s: S,
        call: &DrawCall,
        needs: &Needs,
        extent: &Extent,
        client: ClientMemory,
    ) -> usize {
        self.target.get_or_insert_with(|| call.target.clone());
        if self.stamps[0] != call.raster.stamp() {
            self.raster_states.push(**call.raster);
        }
        if self.stamps[1] != call.vertex.stamp() {
            self.vertex_states.push((**call.vertex).clone());
        }
        self.stamps = [call.raster.stamp(), call.vertex.stamp()];

        let elements = match call.elements {
            Elements::Range { first, .. } => QueuedElements::From(first),
            Elements::Indexed { indices, kind, .. } => {
                let len = extent.element_count as usize * kind.bytes();
                QueuedElements::Indices(self.store.hold_indices(indices, len, client), kind)
            }
        };
        let palette = call.palette.map(|palette| {
            self.palettes.extend_from_slice(palette);
            self.palettes.len() - palette.len()..self.palettes.len()
        });
        let position = Attribute::Array(call.arrays.position);
        let position = self.store.hold(s, &position, &extent.vertices, client);
        let mut hold = |attribute: Option<&Attribute>| {
            self.streams.push(self.store.hold(s, attribute?, &extent.vertices, client));
            Some(self.streams.len() as u16 - 1)
        };
        self.draws.push(QueuedDraw {
            raster: self.raster_states.len() - 1,
            vertex: self.vertex_states.len() - 1,
            modelview: if palette.is_some() { Mat4::IDENTITY } else { *call.modelview },
            palette,
            mode: extent.mode,
            elements,
            element_count: extent.element_count,
            vertex_limit: extent.vertex_limit,
            position,
            normal: hold(needs.normal),
            color: hold(needs.color),
            point_size: hold(needs.point_size),
            texcoords: needs.texcoords.map(&mut hold),
            skin: needs.skin.map(&mut hold),
        });
        self.draws.len() - 1
    }

    /// Adds at most [`CHUNK_PRIMITIVES`] primitives.
    #[inline]
    pub fn push_piece(&mut self, piece: Piece) {
        let weight = piece.primitives.len() as u32 + DRAW_WEIGHT;
        if self.pieces.is_empty() || self.last_chunk_weight + weight > CHUNK_PRIMITIVES {
            self.chunk_starts.push(self.pieces.len());
            self.last_chunk_weight = 0;
        }
        self.last_chunk_weight += weight;
        self.pieces.push(piece);
    }

    pub fn chunk_count(&self) -> usize {
        self.chunk_starts.len()
    }

    pub fn chunk(&self, number: usize) -> &[Piece] {
        let end = self.chunk_starts.get(number + 1).map_or(self.pieces.len(), |&next| next);
        &self.pieces[self.chunk_starts[number]..end]
    }

    pub fn stream(&self, place: Option<u16>) -> Option<&Stream> {
        place.map(|place| &self.streams[place as usize])
    }

    pub fn palette(&self, draw: &QueuedDraw) -> Option<&[Mat4]> {
        draw.palette.clone().map(|range| &self.palettes[range])
    }

    pub fn topology(&self, draw: &QueuedDraw) -> Topology<'_> {
        let sequence = match &draw.elements {
            QueuedElements::From(first) => Sequence::From(*first),
            QueuedElements::Indices(held, kind) => Sequence::Indices(self.store.bytes(held), *kind),
        };
        let (element_count, vertex_limit) = (draw.element_count, draw.vertex_limit);
        Topology { mode: draw.mode, sequence, element_count, vertex_limit }
    }
}

/// Divides a run of primitives into runs that fit a chunk.
pub fn in_chunks(run: Range<u32>) -> impl Iterator<Item = Range<u32>> {
    let end = run.end;
    run.step_by(CHUNK_PRIMITIVES as usize).map(move |at| at..at + (end - at).min(CHUNK_PRIMITIVES))
}
