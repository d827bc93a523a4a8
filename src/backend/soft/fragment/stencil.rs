//! The stencil test and its operations (specification section 4.1.5), on 64 pixels at a time.

use fearless_simd::{mask8x64, u8x64};

use crate::draw::{self, Compare, StencilOp};
use crate::simd::*;

#[derive(Clone, Copy)]
pub struct StencilTest {
    /// `None` if every value passes.
    pub condition: Option<Condition>,
    /// `None` keeps the value.
    pub on_fail: Option<Update>,
    pub on_depth_fail: Option<Update>,
    pub on_pass: Option<Update>,
}

impl StencilTest {
    pub fn new(test: &draw::StencilTest) -> Self {
        Self {
            condition: Condition::of(test),
            on_fail: Update::of(test.on_fail, test),
            on_depth_fail: Update::of(test.on_depth_fail, test),
            on_pass: Update::of(test.on_pass, test),
        }
    }

    /// Pairs the updates with the pixels that fail, that fail the depth test, and that pass both.
    #[inline(always)]
    pub fn updates<T>(&self, [failed, failed_depth, passed]: [T; 3]) -> [(Option<Update>, T); 3] {
        [(self.on_fail, failed), (self.on_depth_fail, failed_depth), (self.on_pass, passed)]
    }

    #[inline(always)]
    pub fn writes(&self) -> bool {
        self.on_fail.or(self.on_depth_fail).or(self.on_pass).is_some()
    }
}

/// Any comparison with the reference, as `count` masked values from `first` on, wrapping around.
#[derive(Clone, Copy)]
pub struct Condition {
    value_mask: u8,
    first: u8,
    count: u8,
}

impl Condition {
    fn of(test: &draw::StencilTest) -> Option<Self> {
        let reference = u16::from(test.reference & test.value_mask);
        // The reference is on the left: `GL_LESS` passes the values above it.
        let (first, count) = match test.compare {
            Compare::Never => (0, 0),
            Compare::Less => (reference + 1, 255 - reference),
            Compare::Equal => (reference, 1),
            Compare::LessOrEqual => (reference, 256 - reference),
            Compare::Greater => (0, reference),
            Compare::NotEqual => (reference + 1, 255),
            Compare::GreaterOrEqual => (0, reference + 1),
            Compare::Always => (0, 256),
        };
        Some(Self {
            value_mask: test.value_mask,
            first: first as u8,
            count: count.try_into().ok()?,
        })
    }

    /// A bit for each value that passes.
    #[inline(always)]
    pub fn passes<S: Lanes>(self, values: u8x64<S>) -> u64 {
        !((values & self.value_mask) - self.first).simd_ge(self.count).to_bitmask()
    }
}

/// Any operation as `(value & keep) ^ flip`, plus `step` unless that is `limit`.
#[derive(Clone, Copy)]
pub struct Update {
    keep: u8,
    flip: u8,
    step: u8,
    limit: Option<u8>,
    write_mask: u8,
}

impl Update {
    fn of(operation: StencilOp, test: &draw::StencilTest) -> Option<Self> {
        const DOWN: u8 = 1u8.wrapping_neg();
        let (keep, flip, step, limit) = match operation {
            StencilOp::Keep => return None,
            StencilOp::Zero => (0, 0, 0, None),
            StencilOp::Replace => (0, test.reference, 0, None),
            StencilOp::Invert => (255, 255, 0, None),
            StencilOp::Increment => (255, 0, 1, Some(255)),
            StencilOp::Decrement => (255, 0, DOWN, Some(0)),
            StencilOp::IncrementWrap => (255, 0, 1, None),
            StencilOp::DecrementWrap => (255, 0, DOWN, None),
        };
        let write_mask = test.write_mask;
        (write_mask != 0).then_some(Self { keep, flip, step, limit, write_mask })
    }

    pub fn of_clear(value: u8, write_mask: u8) -> Self {
        Self { keep: 0, flip: value, step: 0, limit: None, write_mask }
    }

    /// Changes the values that have a bit in `lanes`.
    #[inline(always)]
    pub fn apply<S: Lanes>(self, values: u8x64<S>, lanes: u64) -> u8x64<S> {
        let mut lanes = mask8x64::from_bitmask(values.simd, lanes);
        if let Some(limit) = self.limit {
            lanes &= values.simd_ne(limit);
        }
        let updated = ((values & self.keep) ^ self.flip) + self.step;
        lanes.select(values ^ ((values ^ updated) & self.write_mask), values)
    }
}
