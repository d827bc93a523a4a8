//! Running numbered jobs on several threads, of which the caller is one.
//!
//! The caller may also leave one list of jobs to the helpers, and join in on what is left of it later.

mod fork;
mod helpers;
mod job_log;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use fork::ForkGuard;
use helpers::Helpers;
use job_log::run_and_log;
use parking_lot::Mutex;

/// Takes the number of its thread and its own. After a `Break`, no more jobs are started.
pub type Job<'a> = &'a (dyn Fn(usize, usize) -> ControlFlow<()> + Sync);

/// A [`Job`] that owns all that it touches, so that it can run while the caller is away.
pub trait BackgroundJob: Send + Sync {
    fn run(&self, thread: usize, number: usize) -> ControlFlow<()>;
}

/// Hands out the numbers of some jobs in order.
#[derive(Default)]
struct Progress {
    count: AtomicUsize,
    next: AtomicUsize,
    stopped: AtomicBool,
}

impl Progress {
    fn reset(&self, count: usize) {
        self.count.store(count, Relaxed);
        self.next.store(0, Relaxed);
        self.stopped.store(false, Relaxed);
    }

    /// Returns whether there was a job left to run.
    fn run_next(&self, thread: usize, job: Job) -> bool {
        if self.stopped.load(Relaxed) {
            return false;
        }
        let number = self.next.fetch_add(1, Relaxed);
        let exists = number < self.count.load(Relaxed);
        if exists && job(thread, number).is_break() {
            self.stopped.store(true, Relaxed);
        }
        exists
    }

    fn started(&self) -> usize {
        self.next.load(Relaxed).min(self.count.load(Relaxed))
    }

    fn waiting(&self) -> usize {
        if self.stopped.load(Relaxed) { 0 } else { self.count.load(Relaxed) - self.started() }
    }
}

#[derive(Clone)]
struct Background {
    job: Arc<dyn BackgroundJob>,
    progress: Arc<Progress>,
}

impl Background {
    fn run_next(&self, thread: usize) -> bool {
        self.progress.run_next(thread, &|thread, number| self.job.run(thread, number))
    }

    fn run_on_helper(&self, thread: usize) {
        while let Some(_no_fork) = ForkGuard::new()
            && self.run_next(thread)
        {}
    }
}

pub struct Pool {
    threads: usize,
    /// Started by the first jobs that want them.
    helpers: Option<Helpers>,
    logs_jobs: bool,
    progress: Arc<Progress>,
    background: Option<Background>,
}

impl Pool {
    pub fn new(threads: usize, logs_jobs: bool) -> Self {
        Self { threads, helpers: None, logs_jobs, progress: Arc::default(), background: None }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Starts the jobs `0..count` in order, on up to `most_threads`. Returns how many have run.
    pub fn run(&mut self, count: usize, most_threads: usize, job: Job) -> usize {
        debug_assert!(self.background.is_none());
        let threads = most_threads.min(count).clamp(1, self.threads);
        if self.logs_jobs {
            return run_and_log(count, threads, "", job);
        }
        let progress = Progress { count: count.into(), ..Progress::default() };
        let take_jobs = |thread| while progress.run_next(thread, job) {};
        if threads == 1 {
            take_jobs(0);
        } else {
            self.helpers().share(threads - 1, &take_jobs);
        }
        progress.started()
    }

    /// Has the helpers start on the jobs `0..count`, and returns. [`Self::finish`] must come next.
    pub fn start(&mut self, count: usize, job: Arc<dyn BackgroundJob>) {
        debug_assert!(self.background.is_none() && self.threads > 1);
        if self.logs_jobs {
            let job = &|thread, number| job.run(thread, number);
            let done = run_and_log(count, self.threads, " in the background", job);
            self.progress.reset(done);
            return self.progress.next.store(done, Relaxed);
        }
        self.progress.reset(count);
        let background = Background { job, progress: self.progress.clone() };
        self.background = Some(background.clone());
        // Helpers that a fork has lost do nothing, and `finish` replaces them.
        let threads = self.threads;
        self.helpers.get_or_insert_with(|| Helpers::start(threads - 1)).leave(count, background);
    }

    /// While this is on, helpers sleep as soon as their jobs are done, and leave their cores free.
    pub fn rest_after_jobs(&self, rests: bool) {
        if let Some(helpers) = &self.helpers {
            helpers.rest_after_tasks(rests);
        }
    }

    /// Whether [`Self::finish`] would have to work or wait.
    pub fn is_busy(&self) -> bool {
        self.background.is_some()
            && (self.progress.waiting() > 0 || self.helpers.as_ref().is_some_and(Helpers::are_busy))
    }

    /// Joins in on the jobs that were started, to the last. Returns how many have run.
    pub fn finish(&mut self) -> usize {
        if let Some(background) = self.background.take() {
            let wanted = background.progress.waiting().saturating_sub(1);
            self.helpers().share(wanted, &|thread| while background.run_next(thread) {});
        }
        self.progress.started()
    }

    fn helpers(&mut self) -> &mut Helpers {
        self.helpers.take_if(|helpers| helpers.were_lost_in_fork());
        self.helpers.get_or_insert_with(|| Helpers::start(self.threads - 1))
    }
}

/// A value for each thread, made when the thread first needs it.
pub struct PerThread<T>(Vec<CacheAligned<Mutex<Option<Box<T>>>>>);

#[derive(Default)]
#[repr(align(128))]
struct CacheAligned<T>(T);

impl<T: Default> PerThread<T> {
    pub fn new(threads: usize) -> Self {
        Self((0..threads).map(|_| CacheAligned::default()).collect())
    }

    /// If `work` panics, the value is dropped, so that no half-done work stays in it.
    pub fn with<R>(&self, thread: usize, work: impl FnOnce(&mut T) -> R) -> R {
        let mut slot = self.0[thread].0.lock();
        let mut value = slot.take().unwrap_or_default();
        let result = work(&mut value);
        *slot = Some(value);
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_jobs_that_have_run_are_the_first_ones_once_each() {
        for (threads, last) in [(1, 10), (3, 40), (9, 1000)] {
            let runs: Vec<_> = (0..100).map(|_| AtomicUsize::new(0)).collect();
            let done = Pool::new(threads, false).run(runs.len(), threads, &|thread, job| {
                assert!(thread < threads);
                runs[job].fetch_add(1, Relaxed);
                if job >= last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            assert!((last + 1).min(100) <= done && done <= last + threads);
            assert!(
                runs.iter()
                    .enumerate()
                    .all(|(job, runs)| runs.load(Relaxed) == usize::from(job < done))
            );
        }
    }
}
