//! Reading the parameters of the primitives that sixteen fragments belong to.

use std::ops::Range;

use super::array::Array;
use crate::backend::soft::position::Positions;
use crate::backend::soft::primitive::{ParameterWords, slot};
use crate::simd::*;

/// Gives each lane the parameters of its own primitive.
pub trait Parameters<S: Lanes>: Copy {
    fn word(self, slot: usize) -> u32x16<S>;

    /// The same for the sixteen fragments from `at` on.
    fn for_fragments(self, at: usize) -> Self;

    #[inline(always)]
    fn float(self, slot: usize) -> f32x16<S> {
        self.word(slot).bitcast()
    }

    #[inline(always)]
    fn plane(self, slot: usize) -> PlaneEquation<S> {
        PlaneEquation([self.float(slot), self.float(slot + 1), self.float(slot + 2)])
    }

    /// The offsets of the centres of pixels, which are exact.
    #[inline(always)]
    fn offset(self, x: i32x16<S>, y: i32x16<S>) -> Offset<S> {
        let (origin_x, origin_y) = (self.float(slot::ORIGIN), self.float(slot::ORIGIN + 1));
        Offset { x: to_float(x) - origin_x, y: to_float(y) - origin_y }
    }

    #[inline(always)]
    fn offset_of(self, positions: Positions<S>) -> Offset<S> {
        self.offset(positions.x(), positions.y())
    }

    /// The nearest point of a line, so that a fragment beyond an end has the attributes of that end.
    #[inline(always)]
    fn onto_line(self, offset: Offset<S>) -> Offset<S> {
        let [length, dx, dy] = self.plane(slot::EXTENT + 1).0;
        let along = at_most(at_least(offset.x * dx + offset.y * dy, 0.0), length);
        Offset { x: dx * along, y: dy * along }
    }
}

/// Every lane belongs to one primitive.
#[derive(Clone, Copy)]
pub struct Uniform<'a, S>(pub S, pub &'a ParameterWords);

impl<S: Lanes> Parameters<S> for Uniform<'_, S> {
    #[inline(always)]
    fn word(self, slot: usize) -> u32x16<S> {
        u32x16::splat(self.0, self.1[slot])
    }

    #[inline(always)]
    fn for_fragments(self, _: usize) -> Self {
        self
    }
}

/// The parameters of sixteen primitives, a vector for each slot.
pub type ParameterTable = [[u32; LANES]; slot::COUNT];

/// Each lane belongs to any of sixteen primitives.
#[derive(Clone, Copy)]
pub struct PerLane<'a, S: Lanes> {
    pub table: &'a ParameterTable,
    /// Which of them each lane belongs to.
    pub owners: i32x16<S>,
    /// The same for every fragment of the batch.
    pub all_owners: &'a Array<u32>,
}

impl<S: Lanes> Parameters<S> for PerLane<'_, S> {
    #[inline(always)]
    fn word(self, slot: usize) -> u32x16<S> {
        u32::look_up(&self.table[slot], self.owners)
    }

    #[inline(always)]
    fn for_fragments(self, at: usize) -> Self {
        Self { owners: self.all_owners.get(self.owners.simd, at).bitcast(), ..self }
    }
}

/// From a primitive's origin, in pixels.
#[derive(Clone, Copy)]
pub struct Offset<S: Lanes> {
    pub x: f32x16<S>,
    pub y: f32x16<S>,
}

/// The offsets of the columns of a tile in `x`, of its rows in `y`, and the rows that are wanted.
#[derive(Clone)]
pub struct SpanOffsets<S: Lanes> {
    pub diagonal: Offset<S>,
    pub rows: Range<usize>,
}

/// A value that is linear across the window: at the origin, for each pixel in x, and for each in y.
#[derive(Clone, Copy)]
pub struct PlaneEquation<S: Lanes>(pub Triple<S>);

impl<S: Lanes> PlaneEquation<S> {
    #[inline(always)]
    pub fn at(self, offset: Offset<S>) -> f32x16<S> {
        self.0[0] + (self.0[1] * offset.x + self.0[2] * offset.y)
    }

    #[inline(always)]
    pub fn select(self, other: Self, take_self: mask32x16<S>) -> Self {
        let ([a, b, c], [d, e, f]) = (self.0, other.0);
        Self([take_self.select(a, d), take_self.select(b, e), take_self.select(c, f)])
    }

    #[inline(always)]
    pub fn scaled(self, factor: f32x16<S>) -> Self {
        Self(scale3(self.0, factor))
    }
}
