//! `KERF_LOG=jobs`: the caller plays every thread in turn, so each job is timed undisturbed.

use std::fmt::Write;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::Job;
use crate::fault;

/// The log's clock stands still while a line is written. That time would count as serial.
static NANOSECONDS_OF_WRITING: AtomicU64 = AtomicU64::new(0);

/// Returns how many jobs have run.
pub fn run_and_log(count: usize, threads: usize, manner: &str, job: Job) -> usize {
    let writing = Duration::from_nanos(NANOSECONDS_OF_WRITING.load(Relaxed));
    let start = monotonic_time().saturating_sub(writing);
    let mut lengths = Vec::with_capacity(count);
    for number in 0..count {
        let job_start = Instant::now();
        let flow = job(number % threads, number);
        lengths.push(job_start.elapsed());
        if flow.is_break() {
            break;
        }
    }

    let (writing_start, mut list) = (Instant::now(), String::new());
    for length in &lengths {
        _ = write!(list, " {}", length.as_nanos());
    }
    fault::log(format_args!("jobs: {threads} threads{manner}:{list} at {}", start.as_nanos()));
    NANOSECONDS_OF_WRITING.fetch_add(writing_start.elapsed().as_nanos() as u64, Relaxed);
    lengths.len()
}

fn monotonic_time() -> Duration {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is from a reference.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut now) };
    Duration::new(now.tv_sec as u64, now.tv_nsec as u32)
}
