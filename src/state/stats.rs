//! `KERF_LOG=stats`: a report for each context, when it ends or else when the program does.
//!
//! At exit another thread may be drawing, and the memory of a target may be gone. So the report is
//! made from a copy of the counters, and the context itself is left alone.

use std::sync::{Arc, Once, Weak};
use std::time::{Duration, Instant};

use parking_lot::Mutex;

use super::frame_times::FrameTimes;
use crate::fault;
use crate::pipeline::Counters;

/// The locks are held for moments, but after a `fork` or a signal their holder may never go on.
const LOCK_TIMEOUT: Duration = Duration::from_millis(100);

static REPORTS: Mutex<Vec<Weak<Report>>> = Mutex::new(Vec::new());

/// Empty once it is printed.
pub struct Report(Mutex<Option<Figures>>);

struct Figures {
    counters: Counters,
    frames: FrameTimes,
    /// The process that last changed them.
    process: u32,
}

impl Report {
    pub fn new() -> Arc<Self> {
        extern "C" fn print_all() {
            let reports = REPORTS.try_lock_for(LOCK_TIMEOUT);
            let reports = reports.iter().flat_map(|reports| reports.iter());
            fault::contain(
                || "exit",
                || reports.filter_map(Weak::upgrade).for_each(|it| it.print()),
            );
        }
        static WATCH_EXIT: Once = Once::new();
        // SAFETY: the handler takes no arguments, and the library is never unloaded.
        WATCH_EXIT.call_once(|| _ = unsafe { libc::atexit(print_all) });

        let (counters, frames) = (Counters::default(), FrameTimes::new());
        let figures = Figures { counters, frames, process: std::process::id() };
        let report = Arc::new(Self(Mutex::new(Some(figures))));
        if let Some(mut reports) = REPORTS.try_lock_for(LOCK_TIMEOUT) {
            reports.retain(|report| report.strong_count() > 0);
            reports.push(Arc::downgrade(&report));
        }
        report
    }

    pub fn update(&self, counters: Counters) {
        self.change(|figures| figures.counters = counters);
    }

    pub fn record_swap(&self) {
        self.change(|figures| figures.frames.record_swap(Instant::now()));
    }

    fn change(&self, change: impl FnOnce(&mut Figures)) {
        if let Some(Some(figures)) = self.0.try_lock_for(LOCK_TIMEOUT).as_deref_mut() {
            change(figures);
            figures.process = std::process::id();
        }
    }

    /// Prints at most once. A forked child does not print its parent's counters.
    pub fn print(&self) {
        let figures = self.0.try_lock_for(LOCK_TIMEOUT).and_then(|mut figures| figures.take());
        let figures = figures.filter(|figures| figures.process == std::process::id());
        let Some(Figures { counters, frames, .. }) = figures else { return };
        fault::log(format_args!(
            "{} draws ({} accepted and {} rejected by bounds); \
             primitives: {} passed, {} cut, {} dropped; {} vertices taken to eye space",
            counters.draws,
            counters.draws_accepted,
            counters.draws_rejected,
            counters.primitives_passed,
            counters.primitives_cut,
            counters.primitives_dropped,
            counters.eye_space_vertices,
        ));
        if !frames.is_empty() {
            fault::log(format_args!("{frames}"));
        }
    }
}
