//! Where draw calls enter the pipeline, and where the queue meets the backend.
//!
//! Draws wait in the queue until it is full, their result is needed, or the backend has idle threads
//! for them. Anything else that reaches the backend must keep its place among them, so the methods
//! that hand the backend out say whether they render the queue first. The backend itself keeps the
//! order of draws that it has taken for the background.

use std::mem::take;
use std::ops::Range;
use std::sync::Arc;

use parking_lot::Mutex;

use super::Counters;
use super::assemble::index_bounds;
use super::draw_list::{BackgroundDraws, Draws, Workers};
use super::early_bounds::EarlyBounds;
use super::extent::Extent;
use super::implicit_buffer::ImplicitBuffer;
use super::inputs::DrawInputs;
use super::queue::{
    CHUNK_PRIMITIVES, Queue, SubDraw, SubDrawKind, in_chunks, in_runs, shared_run_length,
};
use super::store::Borrowed;
use super::worker::{Visibility, Worker};
use crate::backend::{Backend, Caps, ContextId};
use crate::draw::IndexType;
use crate::draw::{Buffer, Clear, DrawCall, Grouping};
use crate::image::{Target, TextureId};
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

/// With more chunks than this in the queue, idle threads are given them to start on.
const BACKGROUND_CHUNKS: usize = 4;

/// The pipeline with the backend it feeds. A share group has one.
pub struct Renderer {
    backend: Box<dyn Backend>,
    queues_draws: bool,
    level: Level,
    space: ClipSpace,
    context: Option<ContextId>,
    queue: Queue,
    /// The backend shares this while it works on the draws that came before those of `queue`.
    background: Arc<BackgroundDraws>,
    implicit_buffer: ImplicitBuffer,
    /// Of buffers that only the queue keeps alive.
    retired_bytes: usize,
    /// Of buffers that were copied to be changed, since the queue was last empty.
    copied_bytes: usize,
    workers: Workers,
    counters: Counters,
    early_bounds: EarlyBounds,
    /// Scratch for `push_whole_groups`.
    clipped: Vec<bool>,
}

impl Renderer {
    pub fn new(backend: Box<dyn Backend>, options: &Options) -> Self {
        let worker = |_| {
            let mut worker = Worker::default();
            worker.space = options.clip;
            Mutex::new(worker)
        };
        let workers: Workers = (0..backend.caps().workers).map(worker).collect();
        let level = Level::detect(options.simd);
        Self {
            queues_draws: backend.caps().queues_draws,
            level,
            space: options.clip,
            context: None,
            queue: Queue::default(),
            background: Arc::new(BackgroundDraws {
                level,
                queue: Queue::default(),
                workers: workers.clone(),
            }),
            implicit_buffer: ImplicitBuffer::default(),
            retired_bytes: 0,
            copied_bytes: 0,
            workers,
            counters: Counters::default(),
            early_bounds: EarlyBounds::default(),
            clipped: Vec::new(),
            backend,
        }
    }

    pub fn caps(&self) -> &Caps {
        self.backend.caps()
    }

    /// Says which context the next calls come from. A change renders the queue.
    #[inline]
    pub fn switch_context(&mut self, context: ContextId) {
        if self.context != Some(context) {
            self.context = Some(context);
            self.flush_queue().enter(context);
        }
    }

    /// Draws now or later; client memory is not read after the return.
    pub fn draw(&mut self, call: &DrawCall) -> Result<(), OutOfMemory> {
        let guard = DiscardOnPanic(self);
        with_lanes!(guard.0.level, s => guard.0.submit(s, call));
        std::mem::forget(guard);
        Ok(())
    }

    /// The lowest and the highest of some indices.
    #[inline]
    pub fn index_bounds(&self, indices: &[u8], kind: IndexType) -> (u32, u32) {
        with_lanes!(self.level, s => index_bounds(s, indices, kind))
    }

    /// How many of a call's elements come before the end of its buffers.
    pub fn existing_elements(&self, call: &DrawCall) -> u32 {
        with_lanes!(self.level, s => Extent::of(s, call, false).element_count)
    }

    pub fn clear(&mut self, target: &Target, clear: &Clear) {
        self.render_queue(None);
        let overwritten = clear.color.is_some()
            && clear.color_mask == [true; 4]
            && clear.area == target.size().into();
        if let Some(target) = self.implicit_buffer.prepare(&mut *self.backend, target, overwritten)
        {
            self.backend.clear(&target, clear);
        }
    }

    /// Whether work was dropped for lack of memory since the last time of asking.
    pub fn take_out_of_memory(&mut self) -> bool {
        // One that is at work reports the next time.
        let idle = self.workers.iter().filter_map(Mutex::try_lock);
        let flags = idle.map(|mut worker| take(&mut worker.out_of_memory));
        let lost =
            self.backend.take_out_of_memory() | take(&mut self.implicit_buffer.out_of_memory);
        flags.fold(lost, |any, lost| any | lost)
    }

    /// Renders every queued draw, and returns the backend.
    pub fn flush_queue(&mut self) -> &mut dyn Backend {
        self.render_queue(None);
        self.implicit_buffer.resolve(&mut *self.backend);
        &mut *self.backend
    }

    /// Renders the queue if a draw in it samples or renders to `texture`, and returns the backend.
    pub fn flush_if_using(&mut self, texture: TextureId) -> &mut dyn Backend {
        if self.queue.uses(texture) {
            self.render_queue(None);
        }
        if self.implicit_buffer.stands_in_for(texture) {
            self.implicit_buffer.resolve(&mut *self.backend);
        }
        &mut *self.backend
    }

    /// For work that no queued draw can notice, such as making an object.
    pub fn backend_without_flush(&mut self) -> &mut dyn Backend {
        &mut *self.backend
    }

    /// The given bytes of a buffer, to be changed. If queued draws read it, it is copied or they are
    /// rendered. Tell the backend afterwards with [`Backend::buffer_changed`].
    pub fn edit_buffer<'a>(
        &mut self,
        buffer: &'a mut Arc<Buffer>,
        bytes: Range<usize>,
    ) -> &'a mut [u8] {
        if Arc::strong_count(buffer) > 1 {
            self.copied_bytes += buffer.bytes().len();
            if buffer.bytes().len() > MAX_COPIED_BUFFER || self.copied_bytes > MAX_COPIED_BUFFERS {
                self.render_queue(None);
            }
        }
        Arc::make_mut(buffer).edit(bytes)
    }

    /// Takes a store that its buffer object has given up, which queued draws may still read.
    pub fn retire_buffer(&mut self, buffer: Arc<Buffer>) {
        if Arc::strong_count(&buffer) > 1 {
            self.retired_bytes += buffer.bytes().len();
            if self.retired_bytes > MAX_RETIRED_BYTES {
                self.render_queue(None);
            }
        }
    }

    /// Renders the queue, so that every draw is counted.
    pub fn flush_and_count(&mut self) -> Counters {
        self.render_queue(None);
        for worker in &*self.workers {
            self.counters.add(worker.lock().take_counters());
        }
        self.counters
    }

    fn submit<S: Lanes>(&mut self, s: S, call: &DrawCall) {
        self.counters.draws += 1;
        let extent = Extent::of(s, call, !self.queues_draws);
        let (count, clipping) = (extent.primitive_count, &call.vertex.clipping);
        if count == 0 || extent.vertices.is_empty() {
            return;
        }

        let visibility = self.early_bounds.test(s, call, &extent, self.queues_draws);
        if let Some(visibility) = visibility {
            self.counters.count_bounds_test(visibility, clipping.plane_count > 0);
        }
        if visibility == Some(Visibility::Rejected) {
            self.counters.primitives_dropped += u64::from(count);
            return;
        }
        let unclipped = visibility == Some(Visibility::Accepted) || clipping.plane_count == 0;
        if !self.queues_draws && extent.in_bounds && self.forward(call, &extent.vertices, unclipped)
        {
            self.counters.primitives_passed += u64::from(count);
            return;
        }

        if self.queue.target.as_ref().is_some_and(|queued| queued != call.target) {
            self.render_queue(None);
        }
        let span = extent.vertices.len();
        let too_much = (extent.client_indices && extent.element_count > MAX_COPIED_ELEMENTS)
            || (extent.client_arrays
                && (span > MAX_COPIED_VERTICES
                    || span.saturating_sub(256).div_ceil(4) > extent.element_count as usize));
        let at_once = too_much || !self.queues_draws;
        let mut borrowed = at_once.then(Borrowed::default);
        let index = self.queue.push_draw(s, call, &extent, borrowed.as_mut());
        let is_shared = self.queues_draws && call.caps.is_none();
        let run_length = if is_shared { shared_run_length(count) } else { CHUNK_PRIMITIVES };
        let draw = NewDraw { index, run_length, borrowed: borrowed.as_ref() };
        match clipping.grouping {
            Grouping::Draw if !unclipped => self.push_whole_groups(s, draw, count, count),
            Grouping::Every(size) if !unclipped => {
                self.push_whole_groups(s, draw, count, size.get())
            }
            _ if visibility.is_none() && count <= CHUNK_PRIMITIVES => {
                self.queue.push_sub_draw(SubDraw {
                    draw: index,
                    primitives: 0..count,
                    kind: SubDrawKind::WholeDraw,
                });
            }
            _ => self.push_run(
                draw,
                0..count,
                if unclipped { SubDrawKind::Unclipped } else { SubDrawKind::Part },
            ),
        }
        if let Some(attributes) = call.caps.filter(|_| !unclipped) {
            self.queue.push_caps(index, count, attributes);
        }
        if at_once || self.queue.is_full() || self.queue.is_full_of_sub_draws() {
            self.render_queue(draw.borrowed);
        } else if self.queue.chunk_count() > BACKGROUND_CHUNKS
            && self.backend.takes_background_work()
        {
            self.render_in_background();
        }
    }

    fn forward(&mut self, call: &DrawCall, vertices: &Range<u32>, unclipped: bool) -> bool {
        let clipping = &call.vertex.clipping;
        let driver_clips = self.space == ClipSpace::Core
            && clipping.plane_count <= self.caps().clip_planes
            && !clipping.exterior
            && call.caps.is_none()
            && clipping.grouping == Grouping::Cut;
        if !(unclipped || driver_clips) || call.arrays.has_desktop_layouts {
            return false;
        }
        let target = self.implicit_buffer.prepare(&mut *self.backend, call.target, false);
        target.is_some_and(|target| {
            self.backend.forward(
                &DrawCall { target: &target, ..*call },
                vertices,
                if unclipped { &[] } else { clipping.planes() },
            )
        })
    }

    fn push_run(&mut self, draw: NewDraw, run: Range<u32>, kind: SubDrawKind) {
        for primitives in in_runs(run, draw.run_length) {
            if self.queue.is_full_of_sub_draws() {
                self.render_sub_draws(draw.borrowed);
            }
            self.queue.push_sub_draw(SubDraw { draw: draw.index, primitives, kind });
        }
    }

    /// All or none: queues the groups of `size` primitives that the planes leave alone.
    fn push_whole_groups<S: Lanes>(&mut self, s: S, draw: NewDraw, count: u32, size: u32) {
        let mut clipped = take(&mut self.clipped);
        // Everything before this is queued or dropped.
        let mut settled = 0;
        for run in in_chunks(0..count) {
            let inputs = DrawInputs::new(&self.queue, draw.borrowed, draw.index);
            self.workers[0].lock().find_clipped(s, inputs, run.clone(), &mut clipped);
            for (number, _) in run.zip(&clipped).filter(|(_, clipped)| **clipped) {
                let start = number - number % size;
                if start >= settled {
                    self.push_run(draw, settled..start, SubDrawKind::Unclipped);
                    settled = count.min(start.saturating_add(size));
                    self.counters.primitives_dropped += u64::from(settled - start);
                }
            }
        }
        self.push_run(draw, settled..count, SubDrawKind::Unclipped);
        self.clipped = clipped;
    }

    fn render_queue(&mut self, borrowed: Option<&Borrowed>) {
        let guard = DiscardOnPanic(self);
        guard.0.finish_background();
        guard.0.render_sub_draws(borrowed);
        std::mem::forget(guard);
        self.queue.clear();
        (self.retired_bytes, self.copied_bytes) = (0, 0);
    }

    /// Gives the queue away, and goes on with the one that the backend had last.
    #[inline(never)]
    fn render_in_background(&mut self) {
        self.finish_background();
        let spare = Arc::get_mut(&mut self.background).expect("the backend has let go of it");
        std::mem::swap(&mut spare.queue, &mut self.queue);
        if let Some(target) = &self.background.queue.target
            && let Some(target) = self.implicit_buffer.prepare(&mut *self.backend, target, false)
        {
            self.backend.render_in_background(&target, self.background.clone());
        }
    }

    fn finish_background(&mut self) {
        if self.background.queue.target.is_some() {
            self.backend.finish_background();
            Arc::get_mut(&mut self.background).expect("the backend has let go of it").queue.clear();
        }
    }

    /// Keeps the draws themselves, since the last may have more sub-draws to come.
    fn render_sub_draws(&mut self, borrowed: Option<&Borrowed>) {
        if let Some(target) = self.queue.target.as_ref().filter(|_| self.queue.chunk_count() > 0)
            && let Some(target) = self.implicit_buffer.prepare(&mut *self.backend, target, false)
        {
            let draws =
                Draws { level: self.level, queue: &self.queue, borrowed, workers: &self.workers };
            self.backend.render(&target, &draws);
        }
        self.queue.clear_sub_draws();
    }
}

/// The draw that is being divided into sub-draws.
#[derive(Clone, Copy)]
struct NewDraw<'a> {
    /// Into `Queue::draws`.
    index: usize,
    /// Of its sub-draws.
    run_length: u32,
    borrowed: Option<&'a Borrowed<'a>>,
}

/// Empties the queue after a panic, which would otherwise come again with every later call.
struct DiscardOnPanic<'a>(&'a mut Renderer);

impl Drop for DiscardOnPanic<'_> {
    fn drop(&mut self) {
        self.0.queue.clear();
    }
}
