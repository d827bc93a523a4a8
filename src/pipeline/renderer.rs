//! Where draw calls enter the pipeline, and where the queue meets the backend.

#![forbid(unsafe_code)]

use std::ops::Range;
use std::sync::Arc;

use parking_lot::Mutex;

use super::Counters;
use super::classify::{Planes, bounds_of_view, cached_bounds};
use super::extent::{Extent, Needs};
use super::queue::{CHUNK_PRIMITIVES, Piece, Queue, Scope, in_chunks};
use super::store::{ClientMemory, view_of};
use super::worker::{Fate, Worker};
use crate::backend::{Backend, Batch, Caps, ContextId, DrawList};
use crate::draw::{Buffer, DrawCall, Grouping, Memory, RasterState};
use crate::image::TextureId;
use crate::memory::OutOfMemory;
use crate::options::{ClipSpace, Options};
use crate::simd::{Lanes, Level, with_lanes};

/// A draw from more of the program's own memory is rendered at once instead of being copied.
const MAX_COPIED_VERTICES: usize = 1 << 14;
const MAX_COPIED_ELEMENTS: u32 = 1 << 16;

/// A larger buffer is not copied to be changed under queued draws; they are rendered first.
const MAX_COPIED_BUFFER: usize = 1 << 14;
const MAX_COPIED_BUFFERS: usize = 1 << 21;

/// How many bytes of replaced or deleted buffers the queue may keep alive.
const MAX_RETIRED_BYTES: usize = 1 << 24;

/// The pipeline with the backend it feeds. A share group has one.
pub struct Renderer {
    backend: Box<dyn Backend>,
    queues_draws: bool,
    level: Level,
    space: ClipSpace,
    context: Option<ContextId>,
    queue: Queue,
    retired_bytes: usize,
    copied_bytes: usize,
    workers: Vec<Mutex<Worker>>,
    counters: Counters,
    planes: Planes,
    touched: Vec<bool>,
}

impl Renderer {
    pub fn new(backend: Box<dyn Backend>, options: &Options) -> Self {
        let worker = |_| {
            let mut worker = Worker::default();
            worker.space = options.clip;
            Mutex::new(worker)
        };
        Self {
            queues_draws: backend.caps().queues_draws,
            level: Level::detect(options.simd),
            space: options.clip,
            context: None,
            queue: Queue::default(),
            retired_bytes: 0,
            copied_bytes: 0,
            workers: (0..backend.caps().workers).map(worker).collect(),
            counters: Counters::default(),
            planes: Planes::default(),
            touched: Vec::new(),
            backend,
        }
    }

    pub fn caps(&self) -> &Caps {
        self.backend.caps()
    }

    /// Says which context the next calls come from. Cheap when it is the same as before.
    #[inline]
    pub fn enter(&mut self, context: ContextId) {
        if self.context != Some(context) {
            self.context = Some(context);
            self.backend().enter(context);
        }
    }

    /// Draws now or later; client memory is not read after the return.
    pub fn draw(&mut self, call: &DrawCall) -> Result<(), OutOfMemory> {
        let guard = DiscardOnPanic(self);
        with_lanes!(guard.0.level, s => guard.0.submit(s, call));
        std::mem::forget(guard);
        Ok(())
    }

    /// The backend, once it has been given every queued draw.
    pub fn backend(&mut self) -> &mut dyn Backend {
        let guard = DiscardOnPanic(self);
        guard.0.render_pieces();
        std::mem::forget(guard);
        self.queue.clear();
        (self.retired_bytes, self.copied_bytes) = (0, 0);
        &mut *self.backend
    }

    /// The backend, for work on one texture (`None`: for making a new object). Draws stay queued
    /// unless one of them samples that texture or renders to it.
    pub fn backend_for(&mut self, texture: Option<TextureId>) -> &mut dyn Backend {
        if texture.is_some_and(|texture| self.queue.uses(texture)) {
            return self.backend();
        }
        &mut *self.backend
    }

    /// The given bytes of a buffer, to be changed without disturbing queued draws. Tell the
    /// backend afterwards with [`Backend::buffer_changed`].
    pub fn edit_buffer<'a>(
        &mut self,
        buffer: &'a mut Arc<Buffer>,
        bytes: Range<usize>,
    ) -> &'a mut [u8] {
        if Arc::strong_count(buffer) > 1 {
            self.copied_bytes += buffer.bytes().len();
            if buffer.bytes().len() > MAX_COPIED_BUFFER || self.copied_bytes > MAX_COPIED_BUFFERS {
                self.backend();
            }
        }
        Arc::make_mut(buffer).edit(bytes)
    }

    /// Takes a store that its buffer object has given up, which queued draws may still read.
    pub fn retire_buffer(&mut self, buffer: Arc<Buffer>) {
        if Arc::strong_count(&buffer) > 1 {
            self.retired_bytes += buffer.bytes().len();
            if self.retired_bytes > MAX_RETIRED_BYTES {
                self.backend();
            }
        }
    }

    pub fn counters(&mut self) -> Counters {
        self.backend();
        for worker in &mut self.workers {
            self.counters.add(worker.get_mut().take_counters());
        }
        self.counters
    }

    fn submit<S: Lanes>(&mut self, s: S, call: &DrawCall) {
        self.counters.draws += 1;
        let needs = Needs::of(call);
        let extent = Extent::of(s, call, &needs, !self.queues_draws);
        let (count, clipping) = (extent.primitive_count, &call.vertex.clipping);
        if count == 0 || extent.vertices.is_empty() {
            return;
        }

        let fate = self.early_fate(s, call, &extent);
        if let Some(fate) = fate {
            self.counters.count_fate(fate, clipping.plane_count > 0);
        }
        if fate == Some(Fate::Unseen) {
            self.counters.primitives_dropped += u64::from(count);
            return;
        }
        let untouched = fate == Some(Fate::Untouched) || clipping.plane_count == 0;
        if !self.queues_draws && extent.whole && self.forward(call, untouched) {
            self.counters.primitives_passed += u64::from(count);
            return;
        }

        if self.queue.target.as_ref().is_some_and(|queued| queued != call.target) {
            self.backend();
        }
        let span = extent.vertices.len();
        let too_much = (extent.client_indices && extent.element_count > MAX_COPIED_ELEMENTS)
            || (extent.client_arrays
                && span > MAX_COPIED_VERTICES.min(extent.element_count as usize * 4 + 256));
        let at_once = too_much || !self.queues_draws;
        let client = if at_once { ClientMemory::Borrow } else { ClientMemory::Copy };
        let draw = self.queue.push_draw(s, call, &needs, &extent, client);
        match clipping.grouping {
            Grouping::Draw if !untouched => self.push_whole_groups(s, draw, count, count),
            Grouping::Every(size) if !untouched => {
                self.push_whole_groups(s, draw, count, size.get())
            }
            _ if fate.is_none() && count <= CHUNK_PRIMITIVES => {
                self.queue.push_piece(Piece { draw, primitives: 0..count, scope: Scope::Draw });
            }
            _ => self.push_run(
                draw,
                0..count,
                if untouched { Scope::Untouched } else { Scope::Part },
            ),
        }
        if at_once || self.queue.is_full() || self.queue.has_enough_pieces() {
            self.backend();
        }
    }

    /// What the bounds of a whole draw say, where it pays to know before queueing it.
    fn early_fate<S: Lanes>(&mut self, s: S, call: &DrawCall, extent: &Extent) -> Option<Fate> {
        let (position, run) = (call.arrays.position, extent.vertices.clone());
        let clipping = &call.vertex.clipping;
        let may_be_forwarded = !self.queues_draws && clipping.plane_count > 0;
        let large = extent.primitive_count > CHUNK_PRIMITIVES
            && run.len() <= 16 * extent.element_count as usize;
        if call.palette.is_some() || !(large || may_be_forwarded) {
            return None;
        }
        let cached = match position.memory {
            Memory::Buffer(buffer, offset) => {
                cached_bounds(s, (buffer, offset), position.layout, run.clone())
            }
            Memory::Client(_) => None,
        };
        let bounds = cached.or_else(|| {
            may_be_forwarded.then(|| bounds_of_view(s, view_of(position, &run), run))
        })?;
        self.planes.set(clipping.planes(), call.modelview);
        let exterior = clipping.exterior && clipping.plane_count > 0;
        match Fate::of(&bounds, &self.planes, exterior, &(call.vertex.projection * *call.modelview))
        {
            Fate::Undecided(_) => None,
            decided => Some(decided),
        }
    }

    fn forward(&mut self, call: &DrawCall, untouched: bool) -> bool {
        let clipping = &call.vertex.clipping;
        let core_clips = self.space == ClipSpace::Core
            && clipping.plane_count <= self.caps().clip_planes
            && !clipping.exterior
            && clipping.grouping == Grouping::Cut;
        (untouched || core_clips)
            && self.backend.forward(call, if untouched { &[] } else { clipping.planes() })
    }

    fn push_run(&mut self, draw: usize, run: Range<u32>, scope: Scope) {
        for primitives in in_chunks(run) {
            if self.queue.has_enough_pieces() {
                self.render_pieces();
            }
            self.queue.push_piece(Piece { draw, primitives, scope });
        }
    }

    /// All or none: queues the groups of `size` primitives that the planes leave alone.
    fn push_whole_groups<S: Lanes>(&mut self, s: S, draw: usize, count: u32, size: u32) {
        let mut touched = std::mem::take(&mut self.touched);
        // Everything before this is queued or dropped.
        let mut settled = 0;
        for run in in_chunks(0..count) {
            self.workers[0].get_mut().survey(s, &self.queue, draw, run.clone(), &mut touched);
            for (number, _) in run.zip(&touched).filter(|(_, touched)| **touched) {
                let start = number - number % size;
                if start >= settled {
                    self.push_run(draw, settled..start, Scope::Untouched);
                    settled = count.min(start.saturating_add(size));
                    self.counters.primitives_dropped += u64::from(settled - start);
                }
            }
        }
        self.push_run(draw, settled..count, Scope::Untouched);
        self.touched = touched;
    }

    fn render_pieces(&mut self) {
        if let Some(target) = self.queue.target.as_ref().filter(|_| self.queue.chunk_count() > 0) {
            let draws = Draws { level: self.level, queue: &self.queue, workers: &self.workers };
            self.backend.render(target, &draws);
        }
        self.queue.clear_pieces();
    }
}

/// After a panic the queue may point into memory that the program is about to free.
struct DiscardOnPanic<'a>(&'a mut Renderer);

impl Drop for DiscardOnPanic<'_> {
    fn drop(&mut self) {
        self.0.queue.clear();
    }
}

struct Draws<'a> {
    level: Level,
    queue: &'a Queue,
    workers: &'a [Mutex<Worker>],
}

impl DrawList for Draws<'_> {
    fn states(&self) -> &[RasterState] {
        &self.queue.raster_states
    }

    fn chunk_count(&self) -> usize {
        self.queue.chunk_count()
    }

    fn run(&self, chunk: usize, worker: usize, sink: &mut dyn FnMut(&Batch)) {
        let mut worker = self.workers[worker].lock();
        for piece in self.queue.chunk(chunk) {
            with_lanes!(self.level, s => worker.run(s, self.queue, piece, sink));
        }
    }
}
