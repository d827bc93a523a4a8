//! The stencil and depth tests (specification sections 4.1.5 and 4.1.6).

use crate::draw::{Compare, RasterState, StencilOp, StencilTest};
use crate::simd::*;

/// Sixteen distinct pixels of a band, whether in a row or scattered.
pub trait Pixelset<S: Lanes> {
    fn depth(&mut self) -> u32x16<S>;
    fn set_depth(&mut self, depth: u32x16<S>);
    fn stencil(&mut self) -> u32x16<S>;
    fn set_stencil(&mut self, stencil: u32x16<S>);
    fn color(&mut self) -> u32x16<S>;
    fn set_color(&mut self, color: u32x16<S>);
    fn color_565(&mut self) -> u32x16<S>;
    fn set_color_565(&mut self, color: u32x16<S>);
    /// x and y.
    fn places(&self) -> [u32x16<S>; 2];
}

/// A comparison as "the difference lies in one interval of the wrapping integers", which takes no
/// branch. It holds for values below 2^30.
#[derive(Clone, Copy)]
pub struct Interval {
    low: u32,
    len: u32,
}

impl Interval {
    #[inline(always)]
    pub fn of(compare: Compare) -> Self {
        const FAR: i32 = 1 << 30;
        // In the order of the low bits of `Compare`.
        const ENDS: [(i32, i32); 8] =
            [(FAR, FAR), (-FAR, -1), (0, 0), (-FAR, 0), (1, FAR), (1, -1), (0, FAR), (-FAR, FAR)];
        let (low, high) = ENDS[compare as usize & 7];
        Self { low: low as u32, len: high.wrapping_sub(low) as u32 }
    }

    #[inline(always)]
    pub fn admits(self, value: u32, other: u32) -> bool {
        value.wrapping_sub(self.low).wrapping_sub(other) <= self.len
    }

    #[inline(always)]
    pub fn admits_lanes<S: Lanes, V: SimdInt<S, Element = u32>>(
        self,
        value: V,
        other: V,
    ) -> V::Mask {
        (value - self.low - other).simd_le(self.len)
    }
}

#[inline(always)]
pub fn passes<S: Lanes>(compare: Compare, value: u32x16<S>, other: u32x16<S>) -> mask32x16<S> {
    Interval::of(compare).admits_lanes(value, other)
}

/// The two tests in a form that needs no table and few branches.
#[derive(Clone, Copy)]
pub struct Tests {
    /// With whether it writes.
    depth: Option<(Interval, bool)>,
    stencil: Option<Stencil>,
}

#[derive(Clone, Copy)]
struct Stencil {
    interval: Interval,
    /// Masked.
    reference: u32,
    value_mask: u32,
    write_mask: u32,
    /// For failing, for failing the depth test, and for passing both; `None` to keep the value.
    updates: [Option<Update>; 3],
}

/// Any operation as `(value & keep ^ flip) + step` within `limits`, of which the low byte counts.
#[derive(Clone, Copy)]
struct Update {
    keep: i32,
    flip: i32,
    step: i32,
    limits: [i32; 2],
}

impl Update {
    fn of(operation: StencilOp, test: &StencilTest) -> Option<Self> {
        let (keep, flip, step, limits) = match operation {
            StencilOp::Keep => return None,
            StencilOp::Zero => (0, 0, 0, [0, 255]),
            StencilOp::Replace => (0, test.reference.into(), 0, [0, 255]),
            StencilOp::Invert => (255, 255, 0, [0, 255]),
            StencilOp::Increment => (255, 0, 1, [0, 255]),
            StencilOp::Decrement => (255, 0, -1, [0, 255]),
            StencilOp::IncrementWrap => (255, 0, 1, [-1, 256]),
            StencilOp::DecrementWrap => (255, 0, -1, [-1, 256]),
        };
        Some(Self { keep, flip, step, limits })
    }

    #[inline(always)]
    fn apply<S: Lanes>(self, value: u32x16<S>) -> u32x16<S> {
        let moved = ((value.cast_signed() & self.keep) ^ self.flip) + self.step;
        moved.max(self.limits[0]).min(self.limits[1]).cast_unsigned()
    }
}

impl Tests {
    pub fn new(state: &RasterState) -> Self {
        Self {
            depth: state.depth.map(|test| (Interval::of(test.compare), test.write)),
            stencil: state.stencil.map(|test| Stencil {
                interval: Interval::of(test.compare),
                reference: (test.reference & test.value_mask).into(),
                value_mask: test.value_mask.into(),
                write_mask: test.write_mask.into(),
                updates: [test.on_fail, test.on_depth_fail, test.on_pass]
                    .map(|operation| Update::of(operation, &test)),
            }),
        }
    }

    /// Tests the lanes of `alive`, updates the buffers, and returns the lanes that pass.
    #[inline(always)]
    pub fn run<S: Lanes>(
        &self,
        pixels: &mut impl Pixelset<S>,
        depth: u32x16<S>,
        alive: mask32x16<S>,
    ) -> mask32x16<S> {
        let Some(test) = &self.stencil else { return self.run_depth(pixels, depth, alive) };
        let (stencil, reference) = (pixels.stencil(), u32x16::splat(depth.simd, test.reference));
        let past_stencil = alive & test.interval.admits_lanes(reference, stencil & test.value_mask);
        let passed = self.run_depth(pixels, depth, past_stencil);
        let (outcomes, mut updated) =
            ([alive & !past_stencil, past_stencil & !passed, passed], stencil);
        for (number, update) in test.updates.iter().enumerate() {
            if let Some(update) = update {
                updated = outcomes[number].select(update.apply(stencil), updated);
            }
        }
        pixels.set_stencil(stencil ^ ((stencil ^ updated) & test.write_mask));
        passed
    }

    #[inline(always)]
    fn run_depth<S: Lanes>(
        &self,
        pixels: &mut impl Pixelset<S>,
        depth: u32x16<S>,
        alive: mask32x16<S>,
    ) -> mask32x16<S> {
        let Some((interval, writes)) = self.depth else { return alive };
        let stored = pixels.depth();
        let passed = alive & interval.admits_lanes(depth, stored);
        if writes {
            pixels.set_depth(passed.select(depth, stored));
        }
        passed
    }
}
