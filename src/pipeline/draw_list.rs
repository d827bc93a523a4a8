//! The queue as a backend sees it: chunks that its threads take through the pipeline.

use std::sync::Arc;

use parking_lot::Mutex;

use super::inputs::DrawInputs;
use super::queue::Queue;
use super::store::Borrowed;
use super::worker::Worker;
use crate::backend::{Batch, DrawList};
use crate::draw::RasterState;
use crate::simd::{Level, with_lanes};

/// One for each thread of the backend.
pub type Workers = Arc<[Mutex<Worker>]>;

/// Draws that are rendered while the caller waits.
pub struct Draws<'a> {
    pub level: Level,
    pub queue: &'a Queue,
    pub borrowed: Option<&'a Borrowed<'a>>,
    pub workers: &'a Workers,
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
        for sub_draw in self.queue.chunk(chunk) {
            let inputs = DrawInputs::new(self.queue, self.borrowed, sub_draw.draw);
            with_lanes!(self.level, s => worker.run(s, inputs, sub_draw, sink));
        }
    }
}

/// Draws that are rendered while the program goes on. They borrow none of its memory.
pub struct BackgroundDraws {
    pub level: Level,
    pub queue: Queue,
    pub workers: Workers,
}

impl DrawList for BackgroundDraws {
    fn states(&self) -> &[RasterState] {
        &self.queue.raster_states
    }

    fn chunk_count(&self) -> usize {
        self.queue.chunk_count()
    }

    fn run(&self, chunk: usize, worker: usize, sink: &mut dyn FnMut(&Batch)) {
        let Self { level, ref queue, ref workers } = *self;
        Draws { level, queue, borrowed: None, workers }.run(chunk, worker, sink);
    }
}
