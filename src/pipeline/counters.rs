//! Counts of what became of the geometry, for `kerfGetCounters` and `KERF_LOG=stats`.

use super::worker::Visibility;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub draws: u64,
    /// Draws with planes whose bounds showed that none of them matters.
    pub draws_accepted: u64,
    /// Draws whose bounds showed that nothing of them is seen.
    pub draws_rejected: u64,
    pub primitives_passed: u64,
    pub primitives_cut: u64,
    pub primitives_dropped: u64,
    pub eye_space_vertices: u64,
}

impl Counters {
    pub(super) fn count_bounds_test(&mut self, visibility: Visibility, has_planes: bool) {
        self.draws_accepted += u64::from(visibility == Visibility::Accepted && has_planes);
        self.draws_rejected += u64::from(visibility == Visibility::Rejected);
    }

    pub(super) fn add(&mut self, other: Self) {
        self.draws += other.draws;
        self.draws_accepted += other.draws_accepted;
        self.draws_rejected += other.draws_rejected;
        self.primitives_passed += other.primitives_passed;
        self.primitives_cut += other.primitives_cut;
        self.primitives_dropped += other.primitives_dropped;
        self.eye_space_vertices += other.eye_space_vertices;
    }
}
