//! The threads that help a caller to render: with a task that it waits for, or in the background.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::sync::{Arc, OnceLock};
use std::thread::{self, JoinHandle, Thread};
use std::time::{Duration, Instant};

use libc::{SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};
use parking_lot::Mutex;

use super::Background;
use super::fork::{ForkGuard, watch_forks};
use crate::fault::HELPER_NAME;

/// How long a helper looks for more work before it sleeps. Waking one takes about as long as a
/// small job, and the jobs of a frame come close together.
const SPIN_TIME: Duration = Duration::from_micros(300);

const STACK_BYTES: usize = 1 << 20;

/// Takes the number of its thread: 0 for the caller, and from 1 on for the helpers.
type Task<'a> = &'a (dyn Fn(usize) + Sync);

#[derive(Default)]
struct Shared {
    /// Points to a `Task` while it may be joined.
    task: AtomicPtr<()>,
    /// What there is to do while there is no task.
    background: Mutex<Option<Background>>,
    /// Counts the tasks, so that a helper joins each only once.
    serial: AtomicUsize,
    /// How many helpers the task is worth waking.
    wanted: AtomicUsize,
    /// The helpers that may be looking at `task` or `background`.
    busy: AtomicUsize,
    /// The helpers sleep as soon as the task is done.
    rests_after_task: AtomicBool,
    closing: AtomicBool,
    panic: Mutex<Option<Box<dyn Any + Send>>>,
    threads: OnceLock<Vec<Thread>>,
}

impl Shared {
    fn announce(&self, wanted: usize) {
        self.wanted.store(wanted, Relaxed);
        self.serial.fetch_add(1, Release);
        self.wake_children_of(0);
    }

    /// The caller must have raised `busy`.
    fn work(&self, number: usize) {
        // SAFETY: `Helpers::share` keeps the task alive until it has cleared the pointer and then
        // seen `busy` at zero, and `busy` was raised before the pointer was read.
        if let Some(task) = unsafe { self.task.load(SeqCst).cast::<Task>().as_ref() } {
            return task(number);
        }
        let background = ForkGuard::new().and_then(|_no_fork| self.background.lock().clone());
        if let Some(background) = background {
            background.run_on_helper(number);
        }
    }

    /// Waking a thread takes a system call, so each wakes two more, as in a binary tree.
    fn wake_children_of(&self, number: usize) {
        let wanted = self.threads.get().into_iter().flatten().take(self.wanted.load(Relaxed));
        wanted.skip(2 * number).take(2).for_each(Thread::unpark);
    }
}

pub struct Helpers {
    shared: Arc<Shared>,
    handles: Vec<JoinHandle<()>>,
    process: u32,
}

impl Helpers {
    /// Starts as many as the system allows, which may be none.
    pub fn start(count: usize) -> Self {
        watch_forks();
        let shared = Arc::new(Shared::default());
        let spawn = |number| {
            let shared = shared.clone();
            let builder = thread::Builder::new().name(HELPER_NAME.into()).stack_size(STACK_BYTES);
            builder.spawn(move || help(&shared, number)).ok()
        };
        let handles: Vec<_> = with_signals_blocked(|| (1..=count).map_while(spawn).collect());
        shared
            .threads
            .get_or_init(|| handles.iter().map(|handle| handle.thread().clone()).collect());
        Self { shared, handles, process: std::process::id() }
    }

    pub fn were_lost_in_fork(&self) -> bool {
        self.process != std::process::id()
    }

    /// Wakes up to `wanted` helpers for work that the next [`Self::share`] ends.
    pub fn leave(&mut self, wanted: usize, background: Background) {
        *self.shared.background.lock() = Some(background);
        self.shared.announce(wanted);
    }

    pub fn rest_after_tasks(&self, rests: bool) {
        self.shared.rests_after_task.store(rests, Relaxed);
    }

    pub fn are_busy(&self) -> bool {
        self.shared.busy.load(SeqCst) != 0
    }

    /// Runs `task` here, and on every helper that gets there before that returns. So the task must
    /// share out its work as it goes. Up to `wanted` helpers are woken for it.
    pub fn share(&mut self, wanted: usize, task: Task) {
        let shared = &*self.shared;
        shared.task.store((&raw const task).cast_mut().cast(), SeqCst);
        *shared.background.lock() = None;
        if wanted > 0 {
            shared.announce(wanted);
        }

        let outcome = catch_unwind(AssertUnwindSafe(|| task(0)));
        shared.task.store(std::ptr::null_mut(), SeqCst);
        let mut backoff = Backoff::default();
        while shared.busy.load(SeqCst) != 0 {
            backoff.pause();
        }
        if let Some(panic) = shared.panic.lock().take().or(outcome.err()) {
            resume_unwind(panic);
        }
    }
}

impl Drop for Helpers {
    fn drop(&mut self) {
        self.shared.closing.store(true, Release);
        let handles = std::mem::take(&mut self.handles);
        if self.were_lost_in_fork() {
            return handles.into_iter().for_each(std::mem::forget);
        }
        for handle in handles {
            handle.thread().unpark();
            // A helper catches its own panics, so there is nothing to report.
            let _ = handle.join();
        }
    }
}

/// A new thread inherits the caller's floating-point mode, which the entry guard has made standard.
fn help(shared: &Shared, number: usize) {
    let (mut joined, mut idle_since, mut backoff) = (0, Instant::now(), Backoff::default());
    let mut rests = false;
    while !shared.closing.load(Relaxed) {
        let serial = shared.serial.load(Acquire);
        if serial == joined {
            if idle_since.elapsed() < SPIN_TIME && !rests {
                backoff.pause()
            } else {
                thread::park()
            }
            continue;
        }
        joined = serial;
        rests = shared.rests_after_task.load(Relaxed);
        shared.wake_children_of(number);
        shared.busy.fetch_add(1, SeqCst);
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| shared.work(number))) {
            *shared.panic.lock() = Some(panic);
        }
        shared.busy.fetch_sub(1, SeqCst);
        (idle_since, backoff) = (Instant::now(), Backoff::default());
    }
}

/// Spins at first, then makes way for whatever else wants the CPU.
#[derive(Default)]
struct Backoff(u32);

impl Backoff {
    fn pause(&mut self) {
        self.0 = self.0.saturating_add(1);
        if self.0 < 200 { std::hint::spin_loop() } else { thread::yield_now() }
    }
}

/// Threads started within inherit the mask, so the host's signals never land on them. Faults stay
/// open: a host that maps pages on demand must get to handle them.
fn with_signals_blocked<T>(start: impl FnOnce() -> T) -> T {
    // SAFETY: a zeroed `sigset_t` is valid, and both sets outlive the calls.
    unsafe {
        let (mut all, mut before) = std::mem::zeroed();
        libc::sigfillset(&mut all);
        for fault in [SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGSYS, SIGTRAP] {
            libc::sigdelset(&mut all, fault);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, &all, &mut before);
        let started = start();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        started
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn every_wanted_helper_is_woken() {
        let (mut helpers, meeting) = (Helpers::start(12), Barrier::new(13));
        for _ in 0..3 {
            let arrivals = AtomicUsize::new(0);
            thread::sleep(10 * SPIN_TIME);
            helpers.share(12, &|number| {
                arrivals.fetch_or(1 << number, Relaxed);
                meeting.wait();
            });
            assert_eq!(arrivals.into_inner(), (1 << 13) - 1);
        }
    }

    #[test]
    fn a_panic_on_either_side_reaches_the_caller_and_the_helpers_go_on() {
        let (mut helpers, meeting) = (Helpers::start(1), Barrier::new(2));
        for culprit in [1, 0, 1] {
            let task = |number| {
                meeting.wait();
                assert_ne!(number, culprit, "forced");
            };
            assert!(catch_unwind(AssertUnwindSafe(|| helpers.share(1, &task))).is_err());
        }
    }
}
