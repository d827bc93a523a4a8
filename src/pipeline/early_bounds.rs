//! Testing the bounds of a whole draw before it is queued.
//!
//! That takes the caller's time, which no other thread can share, so it is left to the workers
//! unless it pays: for a draw that is to be divided, forwarded to a driver, or copied in vain.

#![forbid(unsafe_code)]

use super::classify::{ObjectPlanes, bounds_of_view, cached_bounds};
use super::extent::Extent;
use super::fetch::ArrayView;
use super::queue::{CHUNK_PRIMITIVES, CHUNK_WEIGHT};
use super::worker::Visibility;
use crate::draw::{DrawCall, Memory};
use crate::simd::Lanes;

/// A shorter draw is copied, or dropped by a driver, about as fast as its bounds could be found.
const MIN_BOUNDED_VERTICES: usize = 64;

/// Testing before a copy pays only if the program leaves its culling to GL. So each rejected draw
/// earns some more tests, and otherwise just one draw in an interval is tried.
const TESTS_PER_REJECTION: u32 = 3;
const MAX_EARNED_TESTS: u32 = 64;
const TRIAL_INTERVAL: u32 = 16;

#[derive(Default)]
pub struct EarlyBounds {
    planes: ObjectPlanes,
    earned_tests: u32,
    draws_since_trial: u32,
}

impl EarlyBounds {
    /// `None` leaves the test to the workers.
    #[inline]
    pub fn test<S: Lanes>(
        &mut self,
        s: S,
        call: &DrawCall,
        extent: &Extent,
        queues_draws: bool,
    ) -> Option<Visibility> {
        let (position, run) = (call.arrays.position, extent.vertices.clone());
        let clipping = &call.vertex.clipping;
        let is_dense = run.len().div_ceil(16) <= extent.element_count as usize;
        let is_large = extent.primitive_count > CHUNK_WEIGHT && is_dense;
        let is_long = run.len() >= MIN_BOUNDED_VERTICES;
        let needs_bounds = !queues_draws && clipping.plane_count > 0;
        let may_spare_driver = !queues_draws && is_long && is_dense;
        let may_spare_copy = queues_draws
            && is_long
            && matches!(position.memory, Memory::Client(_))
            && extent.primitive_count <= CHUNK_PRIMITIVES
            && (is_large || self.take_turn());
        let may_spare_work = may_spare_driver || may_spare_copy;
        if call.palette.is_some() || !(is_large || needs_bounds || may_spare_work) {
            return None;
        }

        let cached = match position.memory {
            Memory::Buffer(buffer, offset) => {
                cached_bounds(s, buffer, offset, position.layout, run.clone())
            }
            Memory::Client(_) => None,
        };
        let bounds = cached.or_else(|| {
            let pays = may_spare_work && run.len() <= extent.element_count as usize;
            (needs_bounds || pays).then(|| bounds_of_view(s, ArrayView::of(position, &run), run))
        })?;
        self.planes.set(clipping.planes(), call.modelview, call.caps.is_some());
        let exterior = clipping.exterior && clipping.plane_count > 0;
        let matrix = call.vertex.projection * *call.modelview;
        let visibility = Visibility::of(&bounds, &self.planes, exterior, &matrix);
        if visibility == Visibility::Rejected {
            self.earned_tests = (self.earned_tests + TESTS_PER_REJECTION).min(MAX_EARNED_TESTS);
        }
        Some(visibility)
    }

    #[inline]
    fn take_turn(&mut self) -> bool {
        let is_earned = self.earned_tests > 0;
        self.earned_tests -= u32::from(is_earned);
        self.draws_since_trial = (self.draws_since_trial + 1) % TRIAL_INTERVAL;
        is_earned || self.draws_since_trial == 0
    }
}
