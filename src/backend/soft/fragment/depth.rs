//! The depth test (specification section 4.1.6), and the comparison that the alpha test shares.

use crate::draw::{self, Compare};
use crate::simd::*;

/// How a depth becomes the word that is stored and compared, which is always below 2^30.
///
/// Up to 24 bits it is rounded to an integer. With 32 it is not rounded at all: the bits of a float
/// from 0 to 1 are in the order of its values.
#[derive(Clone, Copy)]
pub struct DepthFormat {
    /// What stands for the far end while depths are interpolated.
    pub max: f32,
    is_float: bool,
}

impl DepthFormat {
    pub fn new(bits: u8) -> Self {
        let is_float = bits > 24;
        Self { max: if is_float { 1.0 } else { ((1u32 << bits) - 1) as f32 }, is_float }
    }

    #[inline(always)]
    pub fn is_float(self) -> bool {
        self.is_float
    }

    /// The least difference that every depth can show.
    #[inline(always)]
    pub fn resolution(self) -> f32 {
        if self.is_float { f32::EPSILON / 2.0 } else { 1.0 }
    }

    #[inline(always)]
    pub fn encode<S: Lanes>(self, depth: f32x16<S>) -> i32x16<S> {
        let depth = within(depth, 0.0, self.max);
        if self.is_float { depth.bitcast() } else { depth.simd.round_to_int(depth) }
    }

    #[inline(always)]
    pub fn decode(self, word: u32) -> f32 {
        if self.is_float { f32::from_bits(word) } else { word as f32 }
    }
}

/// A comparison as "the difference lies in one interval of the wrapping integers", which takes no
/// branch. The interval is moved to start at `i32::MIN`, so that one signed test decides.
///
/// It holds for values below 2^30.
#[derive(Clone, Copy)]
pub struct Comparison {
    bias: i32,
    limit: i32,
}

impl Comparison {
    #[inline(always)]
    pub fn of(compare: Compare) -> Self {
        const FAR: i32 = 1 << 30;
        let (low, high) = match compare {
            Compare::Never => (FAR, FAR),
            Compare::Less => (-FAR, -1),
            Compare::Equal => (0, 0),
            Compare::LessOrEqual => (-FAR, 0),
            Compare::Greater => (1, FAR),
            // All the way round. The last value, -1, needs no more than a limit of `i32::MAX`.
            Compare::NotEqual => (1, -1),
            Compare::GreaterOrEqual => (0, FAR),
            Compare::Always => (-FAR, FAR),
        };
        let bias = i32::MIN.wrapping_sub(low);
        Self { bias, limit: high.wrapping_add(bias) + 1 }
    }

    #[inline(always)]
    pub fn holds(self, value: u32, other: u32) -> bool {
        (value as i32).wrapping_add(self.bias).wrapping_sub(other as i32) < self.limit
    }

    #[inline(always)]
    pub fn holds_in<S: Lanes, V: SimdInt<S, Element = i32>>(self, value: V, other: V) -> V::Mask {
        (value + self.bias - other).simd_lt(self.limit)
    }
}

#[derive(Clone, Copy)]
pub struct DepthTest {
    pub comparison: Comparison,
    pub writes: bool,
    /// A fragment beyond the stored depth always fails.
    pub rejects_farther: bool,
    /// A fragment in front of the stored depth always passes.
    pub accepts_nearer: bool,
}

impl DepthTest {
    pub fn new(draw::DepthTest { compare, write }: draw::DepthTest) -> Self {
        let comparison = Comparison::of(compare);
        let (rejects_farther, accepts_nearer) = (!comparison.holds(1, 0), comparison.holds(0, 1));
        Self { comparison, writes: write, rejects_farther, accepts_nearer }
    }

    /// Tests one fragment, and updates the stored depth.
    #[inline(always)]
    pub fn run(self, depth: u32, stored: &mut u32) -> bool {
        let passes = self.comparison.holds(depth, *stored);
        *stored = std::hint::select_unpredictable(passes && self.writes, depth, *stored);
        passes
    }

    /// The same for the lanes of `alive`.
    #[inline(always)]
    pub fn run_lanes<S: Lanes, V: SimdInt<S, Element = i32>>(
        self,
        depth: V,
        stored: &mut V,
        alive: V::Mask,
    ) -> V::Mask {
        let passed = self.comparison.holds_in(depth, *stored) & alive;
        if self.writes {
            *stored = passed.select(depth, *stored);
        }
        passed
    }
}
