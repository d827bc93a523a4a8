//! A set of byte ranges, for the parts of a buffer that have yet to be uploaded.

#![forbid(unsafe_code)]

use std::ops::Range;

/// Each range costs a call to the driver. Beyond this many, the two nearest are joined, so the set
/// may hold more than was put in.
const MAX_RANGES: usize = 64;

/// The ranges are in order, and are neither empty nor adjacent.
#[derive(Default)]
pub struct RangeSet(Vec<Range<usize>>);

impl RangeSet {
    pub fn of(range: Range<usize>) -> Self {
        let mut set = Self::default();
        set.insert(range);
        set
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn ranges(&self) -> &[Range<usize>] {
        &self.0
    }

    /// The indices of the ranges that have a byte in common with `range`.
    fn overlapping(&self, range: &Range<usize>) -> Range<usize> {
        self.0.partition_point(|each| each.end <= range.start)
            ..self.0.partition_point(|each| each.start < range.end)
    }

    pub fn overlaps(&self, range: &Range<usize>) -> bool {
        !range.is_empty() && !self.overlapping(range).is_empty()
    }

    pub fn insert(&mut self, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        let touched = self.overlapping(&(range.start.saturating_sub(1)..range.end + 1));
        let joined = self.0[touched.clone()]
            .iter()
            .fold(range, |all, each| all.start.min(each.start)..all.end.max(each.end));
        self.0.splice(touched, [joined]);
        self.limit_count();
    }

    /// Takes `range` out of the set, and calls `removed` with each part of it that was in it.
    pub fn remove(&mut self, range: Range<usize>, mut removed: impl FnMut(Range<usize>)) {
        if !self.overlaps(&range) {
            return;
        }
        let touched = self.overlapping(&range);
        for each in &self.0[touched.clone()] {
            removed(each.start.max(range.start)..each.end.min(range.end));
        }
        let ends =
            [self.0[touched.start].start..range.start, range.end..self.0[touched.end - 1].end];
        self.0.splice(touched, ends.into_iter().filter(|end| !end.is_empty()));
        self.limit_count();
    }

    fn limit_count(&mut self) {
        if self.0.len() > MAX_RANGES {
            let gap_before = |&index: &usize| self.0[index].start - self.0[index - 1].end;
            let nearest = (1..self.0.len()).min_by_key(gap_before).expect("there are several");
            self.0[nearest - 1].end = self.0.remove(nearest).end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn members(set: &RangeSet, len: usize) -> Vec<bool> {
        assert!(set.0.windows(2).all(|pair| pair[0].end < pair[1].start));
        (0..len).map(|byte| set.overlaps(&(byte..byte + 1))).collect()
    }

    #[test]
    fn a_small_set_holds_exactly_what_was_put_in() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut set, mut expected) = (RangeSet::default(), [false; 100]);
        for _ in 0..2000 {
            let start = rng.usize(..90);
            let (range, insert) = (start..start + rng.usize(..10), rng.bool());
            if insert {
                set.insert(range.clone());
            } else {
                let mut removed = Vec::new();
                set.remove(range.clone(), |part| removed.extend(part));
                assert!(range.clone().filter(|&byte| expected[byte]).eq(removed));
            }
            expected[range].fill(insert);
            assert_eq!(members(&set, 100), expected);
        }
    }

    #[test]
    fn a_large_set_loses_nothing_and_keeps_its_wide_gaps() {
        let mut set = RangeSet::of(5000..5001);
        (0..200).for_each(|number| set.insert(10 * number..10 * number + 1));
        let members = members(&set, 5001);
        assert_eq!(set.0.len(), MAX_RANGES);
        assert!((0..200).all(|number| members[10 * number]) && members[5000] && !members[3000]);
    }
}
