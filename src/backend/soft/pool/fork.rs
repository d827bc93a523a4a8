//! Keeping `fork` from catching a helper in the middle of a job while the program runs.
//!
//! The child has no helpers, so their locks would stay held. A fork therefore waits for the jobs
//! that are under way, and no other starts meanwhile. What is left falls to the caller, on both sides.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

// Plain counters, since a lock would keep a queue of threads that the child lacks.
static FORKS: AtomicUsize = AtomicUsize::new(0);
static JOBS: AtomicUsize = AtomicUsize::new(0);

/// Must come before the first [`ForkGuard`].
pub fn watch_forks() {
    extern "C" fn before() {
        FORKS.fetch_add(1, SeqCst);
        while JOBS.load(SeqCst) != 0 {
            std::thread::yield_now();
        }
    }
    extern "C" fn in_parent() {
        FORKS.fetch_sub(1, SeqCst);
    }
    extern "C" fn in_child() {
        FORKS.store(0, SeqCst);
        JOBS.store(0, SeqCst);
    }

    // A `Once` could be running when another thread forks, and would hang the child. The handlers
    // may be registered twice.
    static WATCHING: AtomicBool = AtomicBool::new(false);
    if !WATCHING.load(SeqCst) {
        // SAFETY: the handlers take no arguments, and the library is never unloaded.
        unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
        WATCHING.store(true, SeqCst);
    }
}

/// While it lives, the process does not fork.
pub struct ForkGuard(());

impl ForkGuard {
    /// `None` if a fork is waiting.
    pub fn new() -> Option<Self> {
        JOBS.fetch_add(1, SeqCst);
        Some(Self(())).filter(|_| FORKS.load(SeqCst) == 0)
    }
}

impl Drop for ForkGuard {
    fn drop(&mut self) {
        JOBS.fetch_sub(1, SeqCst);
    }
}
