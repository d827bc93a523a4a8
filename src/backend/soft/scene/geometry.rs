//! Sharing the first phase among threads: each takes a chunk, and sets it up into its own bins.

#![forbid(unsafe_code)]

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use parking_lot::Mutex;

use super::Step;
use super::programs::Programs;
use crate::backend::DrawList;
use crate::backend::soft::bins::Bins;
use crate::backend::soft::objects::Slots;
use crate::backend::soft::pool::{PerThread, Pool};
use crate::backend::soft::setup::Setup;
use crate::backend::soft::shader::Shader;
use crate::backend::soft::texture::Texture;
use crate::simd::{Lanes, Level, with_lanes};

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub draws: &'a dyn DrawList,
    pub first_chunk: usize,
    pub programs: &'a Programs,
    pub textures: &'a Slots<Texture>,
}

pub struct Outcome {
    /// The first that has not been set up.
    pub next_chunk: usize,
    pub bins_are_full: bool,
}

pub struct GeometryPhase {
    level: Level,
    most_bytes_per_thread: usize,
    setups: PerThread<Setup>,
    /// The scene's bins are here while the phase runs.
    lent_bins: Vec<Mutex<Bins>>,
    /// The chunks that have left anything in the bins, by their numbers in the draw list.
    finished: Mutex<Vec<(usize, Step)>>,
}

impl GeometryPhase {
    pub fn new(level: Level, threads: usize, most_bytes_per_thread: usize) -> Self {
        let lent_bins = (0..threads).map(|_| Mutex::default()).collect();
        Self {
            level,
            most_bytes_per_thread,
            setups: PerThread::new(threads),
            lent_bins,
            finished: Mutex::default(),
        }
    }

    /// Sets up chunks until none is left or some bins are full, and appends them to `steps`.
    pub fn run(
        &mut self,
        pool: &mut Pool,
        input: Input,
        bins: &mut [Bins],
        steps: &mut Vec<Step>,
    ) -> Outcome {
        let (count, full) = (input.draws.chunk_count() - input.first_chunk, AtomicBool::new(false));
        self.finished.get_mut().clear();
        self.exchange(bins);
        let done = pool.run(count, count, &|thread, job| {
            let (chunk, bins) = (input.first_chunk + job, &mut *self.lent_bins[thread].lock());
            let has_entries = self.setups.with(thread, |setup| {
                with_lanes!(self.level, s => set_up_chunk(s, input, chunk, thread, setup, bins))
            });
            if has_entries {
                let step = Step::Chunk { thread, number: bins.end_chunk() };
                self.finished.lock().push((chunk, step));
            }
            if bins.bytes() <= self.most_bytes_per_thread {
                return ControlFlow::Continue(());
            }
            full.store(true, Relaxed);
            ControlFlow::Break(())
        });
        self.exchange(bins);
        let finished = self.finished.get_mut();
        finished.sort_unstable_by_key(|&(chunk, _)| chunk);
        steps.extend(finished.iter().map(|&(_, step)| step));
        Outcome { next_chunk: input.first_chunk + done, bins_are_full: full.into_inner() }
    }

    fn exchange(&mut self, bins: &mut [Bins]) {
        for (lent, bins) in self.lent_bins.iter_mut().zip(bins) {
            std::mem::swap(lent.get_mut(), bins);
        }
    }
}

/// Returns whether the chunk had any batch.
fn set_up_chunk<S: Lanes>(
    s: S,
    input: Input,
    chunk: usize,
    thread: usize,
    setup: &mut Setup,
    bins: &mut Bins,
) -> bool {
    let mut current: Option<Shader> = None;
    input.draws.run(chunk, thread, &mut |batch| {
        let shader =
            Shader { program: input.programs.of_state(batch.state), textures: input.textures };
        if let Some(previous) = current.replace(shader)
            && previous.program.id != shader.program.id
        {
            setup.flush(s, previous, bins);
        }
        setup.batch(s, shader, batch, bins);
    });
    current.map(|last| setup.flush(s, last, bins)).is_some()
}
