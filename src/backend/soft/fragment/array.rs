//! The arrays in which fragments wait between stages.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::backend::soft::tile::{SpanMasks, TILE_PIXELS, TILE_SIDE};
use crate::simd::*;

/// Fragments are shaded once they are this many: enough to hide the cost of starting a stage, and
/// few enough for the first-level cache.
pub const BATCH: usize = 768;
/// A whole tile may be added to a batch that is one short.
pub const CAPACITY: usize = BATCH + TILE_PIXELS;
pub const MAX_VECTORS: usize = CAPACITY / LANES;

/// The index of the first lane of each vector that it takes to cover the first `count` fragments.
#[inline(always)]
pub fn vectors(count: usize) -> impl Iterator<Item = usize> {
    debug_assert!(count <= CAPACITY);
    // The limit lets the compiler drop the bounds checks of every array in the loop.
    (0..count.min(CAPACITY).div_ceil(LANES)).map(|vector| vector * LANES)
}

/// The same for a run of fragments. All but the first are aligned, so the second may overlap it.
#[inline(always)]
pub fn vectors_over(run: Range<usize>) -> impl Iterator<Item = usize> {
    debug_assert!(run.end <= CAPACITY);
    (run.start / LANES..run.end.min(CAPACITY).div_ceil(LANES))
        .map(move |vector| (vector * LANES).max(run.start).min(CAPACITY))
}

/// Where the values of a span's sixteen pixels start in an [`Array`].
///
/// The pixels left of a span's first fragment take up no space, so this may be before index 0.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct SpanStart(u16);

impl SpanStart {
    /// For a span whose pixel number `column` is the fragment at `index`.
    #[inline(always)]
    pub const fn new(index: usize, column: usize) -> Self {
        debug_assert!(index < CAPACITY && column < LANES);
        Self((LANES + index - column) as u16)
    }

    /// The same for sixteen spans.
    #[inline(always)]
    pub fn of_spans<S: Lanes>(indices: i32x16<S>, columns: i32x16<S>) -> [Self; LANES] {
        bytemuck::cast(u16::narrow((indices + LANES as i32 - columns).cast_unsigned()))
    }

    #[inline(always)]
    fn index_with_margin(self) -> usize {
        usize::from(self.0).min(LANES + CAPACITY)
    }
}

/// One value for each fragment, with a vector's margin at both ends.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(64))]
pub struct Array<T>([T; LANES + CAPACITY + LANES]);

impl<T: Packed> Array<T> {
    #[inline(always)]
    pub fn value(&self, at: usize) -> T {
        self.0[LANES + at]
    }

    #[inline(always)]
    pub fn sixteen(&self, at: usize) -> &[T; LANES] {
        group(&self.0, LANES + at)
    }

    #[inline(always)]
    pub fn sixteen_mut(&mut self, at: usize) -> &mut [T; LANES] {
        group_mut(&mut self.0, LANES + at)
    }

    #[inline(always)]
    pub fn get<S: Lanes>(&self, s: S, at: usize) -> T::Vector<S> {
        T::load(s, self.sixteen(at))
    }

    #[inline(always)]
    pub fn set<S: Lanes>(&mut self, at: usize, values: T::Vector<S>) {
        T::store(values, self.sixteen_mut(at));
    }

    /// `count` whole vectors from `at` on.
    #[inline(always)]
    pub fn spans_mut(&mut self, at: usize, count: usize) -> &mut [[T; LANES]] {
        &mut self.0[LANES + at..].as_chunks_mut().0[..count]
    }

    #[inline(always)]
    pub fn span<S: Lanes>(&self, s: S, start: SpanStart) -> T::Vector<S> {
        T::load(s, group(&self.0, start.index_with_margin()))
    }

    /// Sets some fragments, and the rest of their last vector.
    #[inline(always)]
    pub fn fill<S: Lanes>(&mut self, fragments: Range<usize>, values: T::Vector<S>) {
        for at in vectors_over(fragments) {
            self.set(at, values);
        }
    }
}

impl Array<u32> {
    /// The values of some pixels of a tile.
    #[inline(always)]
    pub fn gather<S: Lanes>(
        &self,
        starts: &[SpanStart; TILE_SIDE],
        rows: i32x16<S>,
        columns: u32x16<S>,
    ) -> u32x16<S> {
        let s = rows.simd;
        let starts = u16::to_lanes(s, bytemuck::cast_ref(starts)).to_array();
        let mut storage = IndexStorage::<1>::zeroed();
        let mut indices = ClampedIndices::new(&mut storage, self.0.len() - 1);
        indices.push(u32::look_up(&starts, rows) + columns);
        indices.get(0).words(s, 0, &self.0)
    }
}

/// One bit for each fragment, laid out like an [`Array`].
#[derive(Zeroable)]
pub struct Flags([u16; MAX_VECTORS + 3]);

impl Flags {
    #[inline(always)]
    pub fn set_all(&mut self) {
        self.0.fill(u16::MAX);
    }

    #[inline(always)]
    pub fn get(&self, at: usize) -> u16 {
        debug_assert!(at.is_multiple_of(LANES));
        self.0[1 + at / LANES]
    }

    /// Clears the flags of the vector at `at`, but for those of `lanes`.
    #[inline(always)]
    pub fn retain(&mut self, at: usize, lanes: u16) {
        debug_assert!(at.is_multiple_of(LANES));
        self.0[1 + at / LANES] &= lanes;
    }

    /// Takes from a tile the pixels whose fragments lack the flag.
    #[inline(always)]
    pub fn mask(&self, pixels: &mut SpanMasks, starts: &[SpanStart; TILE_SIDE]) {
        for (row, start) in starts.iter().enumerate() {
            let (word, bit) =
                (start.index_with_margin() / LANES, start.index_with_margin() % LANES);
            let flags = (u32::from(self.0[word]) | u32::from(self.0[word + 1]) << 16) >> bit;
            pixels.set(row, pixels.get(row) & flags as u16);
        }
    }
}
