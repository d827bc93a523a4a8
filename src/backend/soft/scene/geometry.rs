//! Sharing the first phase among threads: each takes a chunk, and sets it up into its own bins.

#![forbid(unsafe_code)]

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use parking_lot::{Mutex, RwLock};

use super::Step;
use super::programs::Programs;
use crate::backend::DrawList;
use crate::backend::soft::bins::Bins;
use crate::backend::soft::objects::Slots;
use crate::backend::soft::pool::{BackgroundJob, PerThread, Pool};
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

/// An [`Input`] that the phase keeps while it runs in the background.
pub struct OwnedInput {
    pub draws: Arc<dyn DrawList + Send>,
    pub programs: Programs,
    pub textures: Slots<Texture>,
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
    bins_are_full: AtomicBool,
    /// The chunks that have left anything in the bins, by their numbers in the draw list.
    finished: Mutex<Vec<(usize, Step)>>,
    background: RwLock<Option<OwnedInput>>,
}

impl GeometryPhase {
    pub fn new(level: Level, threads: usize, most_bytes_per_thread: usize) -> Self {
        let lent_bins = (0..threads).map(|_| Mutex::default()).collect();
        Self {
            level,
            most_bytes_per_thread,
            setups: PerThread::new(threads),
            lent_bins,
            bins_are_full: AtomicBool::new(false),
            finished: Mutex::default(),
            background: RwLock::default(),
        }
    }

    /// Sets up chunks until none is left or some bins are full, and appends them to `steps`.
    pub fn run(
        &self,
        pool: &mut Pool,
        input: Input,
        bins: &mut [Bins],
        steps: &mut Vec<Step>,
    ) -> Outcome {
        let count = input.draws.chunk_count() - input.first_chunk;
        self.begin(bins);
        let done = pool.run(count, count, &|thread, job| self.set_up(input, thread, job));
        self.end(input.first_chunk + done, bins, steps)
    }

    /// The same in the background. Then come [`Pool::finish`], [`Self::take_input`] and [`Self::end`].
    pub fn start(self: &Arc<Self>, pool: &mut Pool, input: OwnedInput, bins: &mut [Bins]) {
        let count = input.draws.chunk_count();
        self.begin(bins);
        *self.background.write() = Some(input);
        pool.start(count, self.clone());
    }

    pub fn take_input(&self) -> Option<OwnedInput> {
        self.background.write().take()
    }

    fn begin(&self, bins: &mut [Bins]) {
        self.finished.lock().clear();
        self.bins_are_full.store(false, Relaxed);
        self.exchange(bins);
    }

    pub fn end(&self, next_chunk: usize, bins: &mut [Bins], steps: &mut Vec<Step>) -> Outcome {
        self.exchange(bins);
        let mut finished = self.finished.lock();
        finished.sort_unstable_by_key(|&(chunk, _)| chunk);
        steps.extend(finished.iter().map(|&(_, step)| step));
        Outcome { next_chunk, bins_are_full: self.bins_are_full.load(Relaxed) }
    }

    fn exchange(&self, bins: &mut [Bins]) {
        for (lent, bins) in self.lent_bins.iter().zip(bins) {
            std::mem::swap(&mut *lent.lock(), bins);
        }
    }

    fn set_up(&self, input: Input, thread: usize, job: usize) -> ControlFlow<()> {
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
        self.bins_are_full.store(true, Relaxed);
        ControlFlow::Break(())
    }
}

impl BackgroundJob for GeometryPhase {
    fn run(&self, thread: usize, number: usize) -> ControlFlow<()> {
        let input = self.background.read();
        let OwnedInput { draws, programs, textures } = input.as_ref().expect("it has been started");
        self.set_up(Input { draws: &**draws, first_chunk: 0, programs, textures }, thread, number)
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
