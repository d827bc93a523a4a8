//! Strips that have passed the depth and stencil tests and wait for their colour.
//!
//! Most colours of a scene with depth are painted over later. So a band's figures are all tested
//! first, and then only the pixels that no later opaque figure covers are shaded.

use std::ops::Range;

use super::strips::Strips;
use crate::backend::soft::fragment::CAPACITY;
use crate::image::Rect;
use crate::simd::*;

/// Enough for a band that is covered six times.
const MOST_STRIPS: usize = 1 << 14;
const MOST_RUNS: usize = 1 << 10;

/// Fewer strips than this are shaded in less time than it takes to look for the hidden ones.
const WORTH_HIDING: usize = 64;

/// The strips of one figure, or of some dots that have been painted already.
#[derive(Clone)]
pub struct Run<F> {
    pub figure: Option<F>,
    /// Its colours replace what is there.
    opaque: bool,
    strips: Range<usize>,
}

pub struct Waiting<F> {
    places: Vec<u32>,
    /// `mask | cell << 16`, where the cell numbers the strip within the band.
    lanes: Vec<u32>,
    count: usize,
    runs: Vec<Run<F>>,
    /// How many of the strips stand for dots.
    dots: usize,
    /// For each cell, the pixels of the opaque runs that `hide` has seen.
    covered: Vec<u16>,
}

impl<F> Default for Waiting<F> {
    fn default() -> Self {
        let room = || vec![0; MOST_STRIPS + 4 * CAPACITY];
        let (runs, covered) = (Vec::with_capacity(MOST_RUNS + 1), Vec::new());
        Self { places: room(), lanes: room(), count: 0, runs, dots: 0, covered }
    }
}

macro_rules! cell {
    ($x:expr, $y:expr, $band:expr) => {{
        let rows_below = ($y - $band.y as u32) * ($band.width as u32).div_ceil(LANES as u32);
        rows_below + ($x >> LANES.ilog2())
    }};
}

impl<F: Copy + PartialEq> Waiting<F> {
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// If not, there is room for one more list of strips or for `CAPACITY` pixels of dots.
    pub fn is_full(&self) -> bool {
        self.count >= MOST_STRIPS || self.runs.len() >= MOST_RUNS
    }

    /// Whether what may yet be hidden is worth the keeping of more dots.
    pub fn outweighs_dots(&self) -> bool {
        self.count >= WORTH_HIDING + 8 * self.dots && !self.is_full()
    }

    #[inline(always)]
    pub fn add<S: Lanes>(&mut self, s: S, (figure, opaque): (F, bool), new: &Strips, band: Rect) {
        let start = self.count;
        for at in new.numbers().step_by(LANES) {
            let (places, lanes) = (new.places.get(s, at), new.lanes.get(s, at));
            let present = lanes.simd_ne(0) & mask_of(s, first_lanes(new.count - at));
            let lanes = lanes | (cell!(places & 0xffff, places >> 16, band) << 16);
            places.compress(present).store_array(group_mut(&mut self.places, self.count));
            lanes.compress(present).store_array(group_mut(&mut self.lanes, self.count));
            self.count += bits(present).count_ones() as usize;
        }
        self.extend_runs(Some(figure), opaque, start);
    }

    /// Notes that a pixel has been painted ahead of its turn, so that earlier strips spare it.
    #[inline(always)]
    pub fn add_dot(&mut self, x: u32, y: u32, band: Rect) {
        self.lanes[self.count] = 1 << (x % LANES as u32) | cell!(x, y, band) << 16;
        (self.count, self.dots) = (self.count + 1, self.dots + 1);
        self.extend_runs(None, true, self.count - 1);
    }

    #[inline(always)]
    fn extend_runs(&mut self, figure: Option<F>, opaque: bool, start: usize) {
        match self.runs.last_mut() {
            _ if start == self.count => {}
            Some(last) if last.figure == figure => last.strips.end = self.count,
            _ => self.runs.push(Run { figure, opaque, strips: start..self.count }),
        }
    }

    /// Takes out of each mask the pixels that a later opaque run has.
    pub fn hide(&mut self, band: Rect) {
        let last = self.runs.iter().rposition(|run| run.opaque).unwrap_or(0);
        if last == 0 || self.count < WORTH_HIDING {
            return;
        }
        self.covered.clear();
        self.covered.resize(cell!(0, band.top() as u32, band) as usize, 0);
        for run in self.runs[..=last].iter().rev() {
            let covers = if run.opaque { u16::MAX } else { 0 };
            // The strips of a figure have no pixel in common, so their order does not matter.
            for lanes in &mut self.lanes[run.strips.clone()] {
                let covered = &mut self.covered[(*lanes >> 16) as usize];
                (*lanes, *covered) =
                    (*lanes & !u32::from(*covered), *covered | *lanes as u16 & covers);
            }
        }
    }

    pub fn runs(&self) -> &[Run<F>] {
        &self.runs
    }

    /// Lists some of the strips of a run that still have a pixel, after the first `done` of them.
    #[inline(always)]
    pub fn take<S: Lanes>(&self, s: S, run: &Run<F>, done: &mut usize, out: &mut Strips) -> bool {
        out.count = 0;
        while *done < run.strips.len() && out.count < CAPACITY - LANES {
            let at = run.strips.start + *done;
            let lanes = u32x16::load_array_ref(s, group(&self.lanes, at));
            let within = mask_of(s, first_lanes(run.strips.end - at));
            let places = u32x16::load_array_ref(s, group(&self.places, at));
            out.add(places, within.select(lanes, u32x16::splat(s, 0)));
            *done += LANES;
        }
        out.count > 0
    }

    pub fn clear(&mut self) {
        (self.count, self.dots) = (0, 0);
        self.runs.clear();
    }
}
