//! Running numbered jobs on several threads, of which the caller is one.

mod helpers;

use std::fmt::Write;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Instant;

use helpers::Helpers;
use parking_lot::Mutex;

use crate::fault;

/// Takes the number of its thread and its own. After a `Break`, no more jobs are started.
pub type Job<'a> = &'a (dyn Fn(usize, usize) -> ControlFlow<()> + Sync);

pub struct Pool {
    threads: usize,
    /// Started by the first jobs that want them.
    helpers: Option<Helpers>,
    logs_jobs: bool,
}

impl Pool {
    pub fn new(threads: usize, logs_jobs: bool) -> Self {
        Self { threads, helpers: None, logs_jobs }
    }

    /// Starts the jobs `0..count` in order, on up to `most_threads`. Returns how many have run.
    pub fn run(&mut self, count: usize, most_threads: usize, job: Job) -> usize {
        let threads = most_threads.min(count).clamp(1, self.threads);
        if self.logs_jobs {
            return run_and_log(count, threads, job);
        }
        let (next, stopped) = (AtomicUsize::new(0), AtomicBool::new(false));
        let take_jobs = |thread| {
            while !stopped.load(Relaxed)
                && let number = next.fetch_add(1, Relaxed)
                && number < count
            {
                if job(thread, number).is_break() {
                    stopped.store(true, Relaxed);
                }
            }
        };
        if threads == 1 {
            take_jobs(0);
        } else {
            self.helpers.take_if(|helpers| helpers.were_lost_in_fork());
            self.helpers
                .get_or_insert_with(|| Helpers::start(self.threads - 1))
                .share(threads - 1, &take_jobs);
        }
        next.into_inner().min(count)
    }
}

/// For `KERF_LOG=jobs`: the caller plays every thread in turn, so each job is timed undisturbed.
fn run_and_log(count: usize, threads: usize, job: Job) -> usize {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is from a reference.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut now) };
    let (mut lengths, mut done) = (String::new(), 0);
    for number in 0..count {
        let start = Instant::now();
        let flow = job(number % threads, number);
        let _ = write!(lengths, " {}", start.elapsed().as_nanos());
        done += 1;
        if flow.is_break() {
            break;
        }
    }
    fault::log(format_args!(
        "jobs: {threads} threads:{lengths} at {}{:09}",
        now.tv_sec, now.tv_nsec
    ));
    done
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
