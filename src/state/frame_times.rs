//! The times between a context's swaps, in memory that does not grow with their number.

#![forbid(unsafe_code)]

use std::fmt;
use std::time::{Duration, Instant};

/// A bucket is a time in nanoseconds as an `f32`, less this many bits of its mantissa. Seven bits
/// remain, so the middle of a bucket is within 0.4% of every time in it.
const DROPPED_BITS: u32 = 16;
const FIRST_BUCKET: u32 = 1f32.to_bits() >> DROPPED_BITS;
/// About 73 minutes. Longer times share the last bucket.
const LAST_BUCKET: u32 = ((1u64 << 42) as f32).to_bits() >> DROPPED_BITS;

pub struct FrameTimes {
    frames: u64,
    last_swap: Option<Instant>,
    total: Duration,
    shortest: Duration,
    longest: Duration,
    histogram: Box<[u64]>,
}

impl FrameTimes {
    pub fn new() -> Self {
        Self {
            frames: 0,
            last_swap: None,
            total: Duration::ZERO,
            shortest: Duration::MAX,
            longest: Duration::ZERO,
            histogram: vec![0; (LAST_BUCKET - FIRST_BUCKET + 1) as usize].into(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.frames == 0
    }

    pub fn record_swap(&mut self, now: Instant) {
        self.frames += 1;
        let Some(last_swap) = self.last_swap.replace(now) else { return };
        let time = now - last_swap;
        self.total += time;
        self.shortest = self.shortest.min(time);
        self.longest = self.longest.max(time);
        let bucket = (time.as_nanos() as f32).to_bits() >> DROPPED_BITS;
        self.histogram[(bucket.clamp(FIRST_BUCKET, LAST_BUCKET) - FIRST_BUCKET) as usize] += 1;
    }

    /// The shortest time that at least `percent` of the times do not exceed. Needs two swaps.
    fn percentile(&self, percent: u64) -> Duration {
        let rank = ((self.frames - 1) * percent).div_ceil(100);
        let mut seen = 0;
        let bucket = (FIRST_BUCKET..LAST_BUCKET).zip(&self.histogram).find(|(_, count)| {
            seen += **count;
            seen >= rank
        });
        let Some((bucket, _)) = bucket else { return self.longest };
        let middle = f32::from_bits(bucket << DROPPED_BITS | 1 << (DROPPED_BITS - 1));
        Duration::from_nanos(middle as u64).clamp(self.shortest, self.longest)
    }
}

impl fmt::Display for FrameTimes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "frames: {}", self.frames)?;
        if self.frames < 2 {
            return Ok(());
        }
        let ms = |time: Duration| time.as_secs_f64() * 1e3;
        write!(
            f,
            "; ms between swaps: mean {:.3}, median {:.3}, 99th percentile {:.3}, longest {:.3}",
            ms(self.total) / (self.frames - 1) as f64,
            ms(self.percentile(50)),
            ms(self.percentile(99)),
            ms(self.longest),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn swaps_apart_by(times: &[Duration]) -> FrameTimes {
        let (mut frames, mut now) = (FrameTimes::new(), Instant::now());
        frames.record_swap(now);
        for &time in times {
            now += time;
            frames.record_swap(now);
        }
        frames
    }

    #[test]
    fn percentiles_are_within_their_stated_error_at_every_scale() {
        for unit in [1_000, 16_667, 999_983, 1_000_000_007].map(Duration::from_nanos) {
            // Each of 1 to 200 units, out of order.
            let times: Vec<_> = (0..200).map(|i| unit * (i * 77 % 200 + 1)).collect();
            for (percent, units) in [(50, 100), (99, 198)] {
                let found = swaps_apart_by(&times).percentile(percent);
                let error = found.div_duration_f64(unit * units) - 1.0;
                assert!(error.abs() < 0.004, "{found:?} for {units} x {unit:?}");
            }
        }
    }

    #[test]
    fn times_beyond_the_histogram_keep_an_exact_mean_and_maximum() {
        assert_eq!(
            swaps_apart_by(&[Duration::ZERO, Duration::ZERO, Duration::from_secs(9000)])
                .to_string(),
            "frames: 4; ms between swaps: mean 3000000.000, median 0.000, \
             99th percentile 9000000.000, longest 9000000.000"
        );
    }

    #[test]
    fn one_swap_has_no_times() {
        assert_eq!(swaps_apart_by(&[]).to_string(), "frames: 1");
    }
}
