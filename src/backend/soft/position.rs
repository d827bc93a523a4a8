//! The position of a pixel, packed into one lane.

#![forbid(unsafe_code)]

use bytemuck::{Pod, Zeroable};

use crate::simd::*;

/// x in the low 16 bits and y in the high 16. No target is larger than 2^13 pixels a side. They are
/// ordered row by row.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Pod, Zeroable)]
#[repr(transparent)]
pub struct Position(u32);

impl Position {
    #[inline(always)]
    pub fn new(x: usize, y: usize) -> Self {
        debug_assert!(x < 1 << 16 && y < 1 << 16);
        Self((x | y << 16) as u32)
    }

    #[inline(always)]
    pub fn x(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline(always)]
    pub fn y(self) -> usize {
        (self.0 >> 16) as usize
    }

    /// This pixel and the fifteen to its right.
    #[inline(always)]
    pub fn span<S: Lanes>(self, s: S) -> Positions<S> {
        Positions(lane_numbers(s).cast_unsigned() + self.0)
    }
}

/// Sixteen [`Position`]s.
#[derive(Clone, Copy)]
pub struct Positions<S: Lanes>(u32x16<S>);

impl<S: Lanes> Positions<S> {
    /// A lane whose coordinates do not fit gets a meaningless position.
    #[inline(always)]
    pub fn new(x: i32x16<S>, y: i32x16<S>) -> Self {
        Self((x | (y << 16)).cast_unsigned())
    }

    #[inline(always)]
    pub fn x(self) -> i32x16<S> {
        (self.0 & 0xffff).cast_signed()
    }

    #[inline(always)]
    pub fn y(self) -> i32x16<S> {
        (self.0 >> 16).cast_signed()
    }

    /// The same with `position` in the lanes from `lane` on.
    #[inline(always)]
    pub fn with_next(self, position: Position, lane: usize) -> Self {
        let s = self.0.simd;
        Self(lane_numbers(s).simd_ge(lane as i32).select(position.0.splat(s), self.0))
    }

    /// Moves each lane right and up by its own amount.
    #[inline(always)]
    pub fn plus(self, offsets: Self) -> Self {
        Self(self.0 + offsets.0)
    }
}

packed!(Position, Positions);
