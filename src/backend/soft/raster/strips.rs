//! Convex figures as strips: aligned runs of sixteen pixels, with a mask of those that count.
//!
//! The ends of each row are computed, so no pixel is tested against an edge. Listing the strips
//! first leaves the loops that test and paint them without a branch that depends on the shape.

use bytemuck::Zeroable;

use super::Job;
use super::pixels::{InRow, Pixels, Where};
use crate::backend::soft::bins::Slant;
use crate::backend::soft::fragment::depth_stencil::Interval;
use crate::backend::soft::fragment::interpolate::{Offset, One, Parameters};
use crate::backend::soft::fragment::{CAPACITY, Column, slot};
use crate::backend::soft::frame::Band;
use crate::draw::{Compare, DepthTest};
use crate::simd::*;

/// Up to [`CAPACITY`] strips.
#[derive(Zeroable)]
pub struct Strips {
    /// `x | y << 16`.
    pub places: Column,
    /// The mask in the low half. The high half belongs to whoever holds the list.
    pub lanes: Column,
    pub count: usize,
}

impl Default for Strips {
    fn default() -> Self {
        Self::zeroed()
    }
}

impl Strips {
    /// Adds those that have a pixel.
    #[inline(always)]
    pub fn add<S: Lanes>(&mut self, places: u32x16<S>, lanes: u32x16<S>) {
        let (present, at) = ((lanes & 0xffff).simd_ne(0), self.count % CAPACITY);
        self.places.set(at, places.compress(present));
        self.lanes.set(at, lanes.compress(present));
        self.count = at + bits(present).count_ones() as usize;
    }

    #[inline(always)]
    pub fn numbers(&self) -> std::ops::Range<usize> {
        0..self.count.min(CAPACITY + LANES)
    }

    #[inline(always)]
    pub fn get<S: Lanes>(&self, s: S, number: usize) -> (InRow<S>, mask32x16<S>) {
        let place = self.places.word(number);
        let pixels = InRow { s, x: place as u16 as usize, y: (place >> 16) as usize };
        (pixels, mask_of(s, self.lanes.word(number) as u16))
    }
}

/// The offsets of the first pixels of some strips from their figure's origin.
#[derive(Default)]
pub struct Offsets([Column; 2]);

impl Offsets {
    #[inline(always)]
    pub fn find<S: Lanes>(&mut self, of: One<S>, strips: &Strips) {
        for at in strips.numbers().step_by(LANES) {
            let offset = of.locate(strips.places.get(of.0, at));
            self.0[0].set_floats(at, offset.x);
            self.0[1].set_floats(at, offset.y);
        }
    }

    /// Those of all the pixels of one strip.
    #[inline(always)]
    pub fn get<S: Lanes>(&self, s: S, number: usize) -> Offset<S> {
        let [x, y] = [self.0[0].word(number), self.0[1].word(number)].map(f32::from_bits);
        Offset { x: to_float(lane_numbers(s)) + x, y: splat(s, y) }
    }
}

/// Rows up to this long are listed side by side; longer ones in turn, which suits the cache.
const SHORT_ROW: i32 = 6 * LANES as i32;

/// Lists the strips of a figure from the row `bottom` on, until there are enough to be worth
/// testing. Returns the row to go on from.
#[simd]
#[inline(never)]
pub fn list<S: Lanes>(
    s: S,
    slants: &[Slant; 4],
    limits: [i32; 2],
    (mut bottom, top): (i32, i32),
    resume_at: &mut i32,
    strips: &mut Strips,
) -> i32 {
    const STEP: i32 = LANES as i32;
    while bottom < top && strips.count < CAPACITY / 2 {
        let y = lane_numbers(s) + bottom;
        let starts = on(slants[0], y, limits).max(on(slants[1], y, limits));
        let ends =
            y.simd_lt(top).select(on(slants[2], y, limits).min(on(slants[3], y, limits)), starts);
        let mut x = starts & -STEP;
        if (ends - x).simd_le(SHORT_ROW).all_true() && *resume_at == 0 {
            while x.simd_lt(ends).any_true() {
                strips.add((x | (y << 16)).bitcast(), lanes_between(starts - x, ends - x));
                x += STEP;
            }
        } else {
            for row in set_bits(bits(starts.simd_lt(ends))) {
                let mut first = x[row].max(std::mem::take(resume_at));
                while first < ends[row] {
                    if strips.count > CAPACITY - 2 * LANES {
                        *resume_at = first;
                        return y[row];
                    }
                    let x = lane_numbers(s) * STEP + first;
                    let lanes = lanes_between(-x + starts[row], -x + ends[row]);
                    strips.add((x | (y[row] << 16)).bitcast(), lanes);
                    first += STEP * STEP;
                }
            }
        }
        bottom += STEP;
    }
    bottom
}

#[inline(always)]
fn on<S: Lanes>(slant: Slant, y: i32x16<S>, limits: [i32; 2]) -> i32x16<S> {
    along_line(slant.at, slant.slope, y, limits)
}

#[inline(always)]
fn lanes_between<S: Lanes>(start: i32x16<S>, end: i32x16<S>) -> u32x16<S> {
    let all = i32x16::splat(start.simd, -1);
    ((all << start.max(0)) & !(all << end.clamp(0, LANES as i32))).bitcast()
}

/// Makes the tests that can come before shading, and takes the pixels that fail out of the masks.
#[simd]
#[inline(never)]
pub fn test<S: Lanes>(
    s: S,
    job: &Job,
    strips: &mut Strips,
    offsets: &mut Offsets,
    band: &mut Band,
) {
    let (of, program, band) = (One(s, job.parameters), job.shader.program, &mut band.reborrow());
    let (depths, depth_max) = (of.plane(slot::DEPTH), program.depth_max);
    offsets.find(of, strips);
    macro_rules! keep {
        (|$pixels:ident, $depth:ident, $alive:ident| $passed:expr) => {
            for number in strips.numbers() {
                let ($pixels, $alive) = strips.get(s, number);
                let $depth = depths.depth_at(offsets.get(s, number), depth_max);
                strips.lanes.set_word(number, bits($passed).into());
            }
        };
    }
    match (&program.state.stencil, program.state.depth, job.tests_late()) {
        (Some(_), _, false) => {
            let tests = program.tests;
            keep!(|pixels, depth, alive| tests.run(&mut Pixels(band, pixels), depth, alive))
        }
        (None, Some(DepthTest { compare, write: true }), false) => {
            let interval = Interval::of(compare);
            keep!(|pixels, depth, alive| {
                let stored = pixels.load(&mut band.depth);
                let passed = interval.admits_lanes(depth, stored) & alive;
                pixels.store(&mut band.depth, passed.select(depth, stored));
                passed
            })
        }
        // The late tests that are waiting may bring back what these two hide now.
        (None, Some(DepthTest { compare: Compare::NotEqual | Compare::Always, .. }), true) => {}
        (None, Some(test), _) => {
            let interval = Interval::of(test.compare);
            keep!(|pixels, depth, alive| {
                interval.admits_lanes(depth, pixels.load(&mut band.depth)) & alive
            })
        }
        (Some(_), _, true) | (None, None, _) => {}
    }
}
