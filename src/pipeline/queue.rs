//! Draws waiting to be rendered, divided into chunks of about equal work.
//!
//! Queueing lets thousands of small draws share the threads just as one large draw does: a chunk
//! is a list of sub-draws, each a run of one draw's primitives.

use std::ops::Range;
use std::sync::OnceLock;

use glam::{Mat4, Vec4};

use super::extent::Extent;
use super::store::Borrowed;
use super::store::{Store, StoredBytes, Stream};
use crate::draw::{
    Attribute, CapAttributes, DrawCall, Elements, IndexType, MAX_TEXTURE_UNITS, Mode, RasterState,
    VertexState,
};
use crate::image::{ColorAttachment, Target, TextureId};
use crate::simd::Lanes;

/// Small enough for a chunk's vertices to stay in the second-level cache, and large enough that
/// few of a mesh's vertices are shared between chunks and so worked on twice.
pub const CHUNK_PRIMITIVES: u32 = 4096;

/// Short sub-draws share a chunk up to this many primitives, and a longer draw may be divided. A
/// game's frame then has enough chunks for many threads.
pub const CHUNK_WEIGHT: u32 = 512;

/// A draw is divided into this many runs, as far as their lengths stay between the two above.
const RUNS_PER_DRAW: u32 = 8;

/// What starting on a draw costs, in primitives.
const DRAW_WEIGHT: u32 = 24;

const MAX_DRAWS: usize = 1024;
const MAX_SUB_DRAWS: usize = 4096;
const MAX_COPIED_BYTES: usize = 1 << 20;

#[derive(Clone)]
pub struct QueuedDraw {
    /// Indices into `Queue::raster_states` and `Queue::vertex_states`.
    pub raster: usize,
    pub vertex: usize,
    pub modelview: Mat4,
    palette: Option<Range<usize>>,
    pub mode: Mode,
    pub elements: QueuedElements,
    pub element_count: u32,
    /// The first vertex number that some buffer lacks.
    pub vertex_limit: u32,
    pub position: Stream,
    /// Indices into `Queue::streams`, which keep this struct small; `None` for what is not read.
    pub normal: Option<u16>,
    pub color: Option<u16>,
    pub point_size: Option<u16>,
    pub texcoords: [Option<u16>; MAX_TEXTURE_UNITS],
    pub skin: [Option<u16>; 2],
    /// Where its runs start in `Queue::near_triangles`, if it is capped.
    first_run: u32,
}

#[derive(Clone)]
pub enum QueuedElements {
    From(u32),
    Indices(StoredBytes, IndexType),
}

/// A run of a draw's primitives.
#[derive(Clone)]
pub struct SubDraw {
    pub draw: usize,
    pub primitives: Range<u32>,
    pub kind: SubDrawKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SubDrawKind {
    /// Its bounds are yet to be tested, and the outcome counts as the draw's.
    WholeDraw,
    Part,
    /// No clip plane takes anything from it.
    Unclipped,
    /// Not the triangles themselves, but the caps of the solid that they all make.
    Caps,
}

#[derive(Default)]
pub struct Queue {
    pub target: Option<Target>,
    pub raster_states: Vec<RasterState>,
    pub vertex_states: Vec<VertexState>,
    /// The stamps of the last raster state and the last vertex state, which draws then share.
    stamps: [u64; 2],
    pub draws: Vec<QueuedDraw>,
    pub streams: Vec<Stream>,
    palettes: Vec<Mat4>,
    pub store: Store,
    /// For each run of a capped draw, the triangles near the planes, once a worker has found them.
    near_triangles: Vec<OnceLock<Vec<[Vec4; 3]>>>,
    sub_draws: Vec<SubDraw>,
    /// Where each chunk starts in `sub_draws`.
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
        self.near_triangles.clear();
        self.clear_sub_draws();
    }

    pub fn clear_sub_draws(&mut self) {
        self.sub_draws.clear();
        self.chunk_starts.clear();
    }

    pub fn is_full(&self) -> bool {
        self.draws.len() >= MAX_DRAWS || self.store.copied_bytes() >= MAX_COPIED_BYTES
    }

    pub fn is_full_of_sub_draws(&self) -> bool {
        self.sub_draws.len() >= MAX_SUB_DRAWS
    }

    /// Whether a queued draw samples the texture or renders to it.
    pub fn uses(&self, texture: TextureId) -> bool {
        let rendered_to = matches!(&self.target, Some(Target::Offscreen(attachments))
            if matches!(attachments.color, Some(ColorAttachment::Image(image)) if image.texture == texture));
        let mut units = self.raster_states.iter().flat_map(|state| state.units.iter().flatten());
        rendered_to || units.any(|unit| unit.texture == texture)
    }

    /// Adds a draw, as yet without sub-draws, and returns its number. Its client memory is copied
    /// unless it can go into `borrowed`.
    #[inline]
    pub fn push_draw<'a, S: Lanes>(
        &mut self,
        s: S,
        call: &DrawCall<'a>,
        extent: &Extent,
        mut borrowed: Option<&mut Borrowed<'a>>,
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
                QueuedElements::Indices(
                    self.store.add_indices(indices, len, borrowed.as_deref_mut()),
                    kind,
                )
            }
        };
        let palette = call.palette.map(|palette| {
            self.palettes.extend_from_slice(palette);
            self.palettes.len() - palette.len()..self.palettes.len()
        });
        let first_run = self.near_triangles.len();
        if call.caps.is_some() {
            let runs = extent.primitive_count.div_ceil(CHUNK_PRIMITIVES) as usize;
            self.near_triangles.resize_with(first_run + runs, OnceLock::new);
        }
        let (arrays, used, run) = (call.arrays, call.arrays.used, &extent.vertices);
        let position = Attribute::Array(arrays.position);
        let position = self.store.add_attribute(s, &position, run, borrowed.as_deref_mut());
        let mut add = |is_used: bool, attribute: &Attribute<'a>| {
            is_used.then(|| {
                let stream = self.store.add_attribute(s, attribute, run, borrowed.as_deref_mut());
                self.streams.push(stream);
                self.streams.len() as u16 - 1
            })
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
            normal: add(used.normal, &arrays.normal),
            color: add(used.color, &arrays.color),
            point_size: add(used.point_size, &arrays.point_size),
            texcoords: std::array::from_fn(|unit| {
                add(used.texcoords[unit], &arrays.texcoords[unit])
            }),
            skin: [add(used.skin, &arrays.matrix_indices), add(used.skin, &arrays.weights)],
            first_run: first_run as u32,
        });
        self.draws.len() - 1
    }

    /// Adds the caps of a draw, as a copy of it that has their colour and texture coordinates.
    pub fn push_caps(&mut self, draw: usize, triangles: u32, attributes: &CapAttributes) {
        let mut caps = self.draws[draw].clone();
        let texcoords = caps.texcoords.iter_mut().zip(attributes.texcoords);
        for (stream, value) in texcoords.chain([(&mut caps.color, attributes.color)]) {
            if let Some(stream) = stream {
                *stream = self.streams.len() as u16;
                self.streams.push(Stream::Constant(value));
            }
        }
        self.draws.push(caps);
        let draw = self.draws.len() - 1;
        self.push_sub_draw(SubDraw { draw, primitives: 0..triangles, kind: SubDrawKind::Caps });
    }

    /// Adds at most [`CHUNK_PRIMITIVES`] primitives, or the caps of any number.
    #[inline]
    pub fn push_sub_draw(&mut self, sub_draw: SubDraw) {
        let count = sub_draw.primitives.len() as u32;
        debug_assert!(
            (1..=CHUNK_PRIMITIVES).contains(&count) || sub_draw.kind == SubDrawKind::Caps
        );
        let weight = count.min(CHUNK_PRIMITIVES) + DRAW_WEIGHT;
        if self.sub_draws.is_empty() || self.last_chunk_weight + weight > CHUNK_WEIGHT {
            self.chunk_starts.push(self.sub_draws.len());
            self.last_chunk_weight = 0;
        }
        self.last_chunk_weight += weight;
        self.sub_draws.push(sub_draw);
    }

    pub fn chunk_count(&self) -> usize {
        self.chunk_starts.len()
    }

    pub fn chunk(&self, number: usize) -> &[SubDraw] {
        let end = self.chunk_starts.get(number + 1).map_or(self.sub_draws.len(), |&next| next);
        &self.sub_draws[self.chunk_starts[number]..end]
    }

    pub fn stream(&self, index: Option<u16>) -> Option<&Stream> {
        index.map(|index| &self.streams[index as usize])
    }

    /// For one of the runs that [`in_chunks`] makes of all of a capped draw.
    pub fn near_triangles(&self, draw: &QueuedDraw, run: &Range<u32>) -> &OnceLock<Vec<[Vec4; 3]>> {
        debug_assert!(run.start.is_multiple_of(CHUNK_PRIMITIVES));
        &self.near_triangles[(draw.first_run + run.start / CHUNK_PRIMITIVES) as usize]
    }

    pub fn palette(&self, draw: &QueuedDraw) -> Option<&[Mat4]> {
        draw.palette.clone().map(|range| &self.palettes[range])
    }
}

/// Divides a run of primitives into runs that fit a chunk.
pub fn in_chunks(run: Range<u32>) -> impl Iterator<Item = Range<u32>> {
    in_runs(run, CHUNK_PRIMITIVES)
}

pub fn in_runs(run: Range<u32>, length: u32) -> impl Iterator<Item = Range<u32>> {
    let end = run.end;
    run.step_by(length as usize).map(move |at| at..at + (end - at).min(length))
}

/// The length of the runs in which threads share some primitives. With few long ones, the other
/// threads would wait for the last.
pub fn shared_run_length(primitives: u32) -> u32 {
    (primitives / RUNS_PER_DRAW).clamp(CHUNK_WEIGHT, CHUNK_PRIMITIVES).next_power_of_two()
}
