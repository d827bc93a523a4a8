//! Which side of each clip plane things are on: bounding boxes first, then vertices (outcodes).

use std::ops::Range;

use glam::{Mat4, Vec4, Vec4Swizzles};

use super::fetch::{ArrayView, Selection, element_count, fetch};
use crate::clip::bounds::{Bounds, Verdict};
use crate::clip::cut::distance;
use crate::clip::cutter::ClipPlane;
use crate::draw::{BoundsCache, Buffer, Layout, MAX_CLIP_PLANES};
use crate::simd::*;

/// An outcode has bit `i` set outside plane `i`, and this one for a position that is not finite.
pub const INVALID: u32 = 1 << MAX_CLIP_PLANES;
/// Under caps, [`classify`] also sets this bit for a vertex that is on a plane, or nearly.
pub const NEAR: u32 = INVALID << 1;

/// The planes of a draw in object space.
#[derive(Default)]
pub struct ObjectPlanes {
    planes: [ClipPlane; MAX_CLIP_PLANES],
    count: usize,
    /// Whether the cut is capped. Then a vertex within a plane's tolerance is on it for every test.
    capped: bool,
}

/// The planes that cross a box, and those that it is wholly outside of, as in outcodes.
#[derive(Clone, Copy, Default)]
pub struct PlaneMasks {
    pub crossing: u32,
    pub outside: u32,
}

impl ObjectPlanes {
    /// `P_obj = P_eye * M`, which needs no inverse.
    #[inline]
    pub fn set(&mut self, eye_planes: &[Vec4], modelview: &Mat4, capped: bool) {
        (self.count, self.capped) = (eye_planes.len(), capped);
        if !eye_planes.is_empty() {
            // How far from a plane a vertex still counts as on it, relative to its coordinates.
            // Four roundings of 2^-24: the plane's own in eye space, and a few in a computed vertex.
            const TOLERANCE: f32 = 1.0 / (1 << 22) as f32;
            let rows = modelview.transpose();
            let (exact_rows, magnitudes) = (rows.as_dmat4(), rows.abs() * TOLERANCE);
            for (object, eye) in self.planes.iter_mut().zip(eye_planes) {
                *object = ClipPlane {
                    equation: exact_rows * eye.as_dvec4(),
                    tolerance: magnitudes * eye.abs(),
                };
            }
        }
    }

    pub fn all(&self) -> &[ClipPlane] {
        &self.planes[..self.count]
    }

    #[inline]
    pub fn in_mask(&self, mask: u32) -> impl Iterator<Item = ClipPlane> {
        debug_assert!(mask >> self.count == 0);
        set_bits(mask).map(
            #[inline(always)]
            |number| self.planes[number % MAX_CLIP_PLANES],
        )
    }

    #[inline]
    pub fn test_bounds(&self, bounds: &Bounds) -> PlaneMasks {
        let mut sides = PlaneMasks::default();
        for (number, plane) in self.all().iter().enumerate() {
            let verdict = if self.capped {
                let margin = 2.0 * reach(plane, bounds.min.abs().max(bounds.max.abs()));
                bounds.against_with_margin(plane.equation, margin)
            } else {
                bounds.against(plane.equation)
            };
            match verdict {
                Verdict::Inside => {}
                Verdict::Outside => sides.outside |= 1 << number,
                Verdict::Crossing => sides.crossing |= 1 << number,
            }
        }
        sides
    }
}

/// Whether a box is certainly outside the view volume of `matrix`.
#[inline]
pub fn out_of_view(bounds: &Bounds, matrix: &Mat4) -> bool {
    let centre = (bounds.min + bounds.max) * 0.5;
    let margin = bounds.min.abs().max(bounds.max.abs()) * 1e-5;
    let (centre, radius) = (*matrix * centre, matrix.abs() * (bounds.max - centre + margin));
    (centre.abs() - radius).cmpgt((centre + radius).wwww()).bitmask() & 0b111 != 0
}

/// [`Bounds::of`] for whole groups of lanes.
#[simd]
pub fn bounds_of<S: Lanes>(s: S, positions: &[Vec4]) -> Bounds {
    let (mut min, mut max) = (splat(s, f32::INFINITY), splat(s, f32::NEG_INFINITY));
    let mut largest = u32x16::splat(s, 0);
    for four in bytemuck::cast_slice::<Vec4, f32>(positions).as_chunks().0 {
        let four = f32x16::load_array_ref(s, four);
        (min, max, largest) =
            (at_most(four, min), at_least(four, max), largest.max(four.abs().to_bits()));
    }
    if largest.simd_ge(f32::INFINITY.to_bits()).any_true() {
        return Bounds::EVERYTHING;
    }
    let quarter = |values: f32x16<S>, at: usize| {
        Vec4::new(values[at], values[at + 1], values[at + 2], values[at + 3])
    };
    let [a, b, c, d] = [0, 4, 8, 12];
    Bounds {
        min: quarter(min, a).min(quarter(min, b)).min(quarter(min, c).min(quarter(min, d))),
        max: quarter(max, a).max(quarter(max, b)).max(quarter(max, c).max(quarter(max, d))),
    }
}

/// The bounds of `run` of an array, without keeping its elements.
pub fn bounds_of_view<S: Lanes>(s: S, view: ArrayView, run: Range<u32>) -> Bounds {
    let mut block = [Vec4::ZERO; BoundsCache::BLOCK_ELEMENTS];
    run.clone().step_by(block.len()).fold(Bounds::EMPTY, |bounds, start| {
        let part = start..start + (run.end - start).min(block.len() as u32);
        fetch(s, view, Selection::Run(part.clone()), &mut block);
        // Four positions fill a vector.
        let (first, padded) = (block[0], &mut block[..part.len().next_multiple_of(4)]);
        padded[part.len()..].fill(first);
        bounds.union(bounds_of(s, padded))
    })
}

/// Bounds that hold `run` of an array in a buffer, from the buffer's cache. A short run gets none:
/// its own positions give tighter ones just as fast.
pub fn cached_bounds<S: Lanes>(
    s: S,
    buffer: &Buffer,
    offset: usize,
    layout: Layout,
    run: Range<u32>,
) -> Option<Bounds> {
    const BLOCK: usize = BoundsCache::BLOCK_ELEMENTS;
    if run.len() < 2 * BLOCK {
        return None;
    }
    let cache = buffer.bounds_cache(layout, offset)?;
    let view = ArrayView { bytes: &buffer.bytes()[cache.phase..], first: 0, layout };
    let (skipped, total) =
        (offset / layout.stride as usize, element_count(view.bytes.len(), layout));
    let blocks =
        (skipped + run.start as usize) / BLOCK..(skipped + run.end as usize).div_ceil(BLOCK);
    Some(blocks.fold(Bounds::EMPTY, |bounds, block| {
        let elements = (block * BLOCK) as u32..total.min(((block + 1) * BLOCK) as u32);
        bounds.union(*cache.blocks[block].get_or_init(|| bounds_of_view(s, view, elements)))
    }))
}

/// What [`classify`] tests: the positions, against the planes in `mask`.
pub struct OutcodeInput<'a> {
    pub planes: &'a ObjectPlanes,
    pub mask: u32,
    pub eye_planes: &'a [Vec4],
    pub modelview: &'a Mat4,
    pub positions: &'a [Vec4],
    /// The positions in eye space, to test there.
    pub eye_positions: Option<&'a [Vec4]>,
}

/// Writes the outcode of every vertex.
///
/// The distance is taken in `f32`, in either space. Where it is too near zero for its sign to be
/// trusted, the `f64` distance in object space decides, so both spaces give the same outcodes.
#[simd]
pub fn classify<S: Lanes>(s: S, input: &OutcodeInput, outcodes: &mut [u32]) {
    // At most ten roundings of 2^-24 each lie between either `f32` distance and the true one.
    const ERROR: f32 = 1.0 / (1 << 20) as f32;
    let mut approximate = [(Vec4::ZERO, 0.0); MAX_CLIP_PLANES];
    let magnitudes = input.modelview.abs() * Vec4::ONE;
    for number in set_bits(input.mask) {
        let (eye, object) =
            (input.eye_planes[number], input.planes.planes[number].equation.as_vec4());
        let plane = if input.eye_positions.is_some() { eye } else { object };
        approximate[number] = (plane, eye.abs().dot(magnitudes) * ERROR);
    }
    let groups =
        input.positions.as_chunks::<LANES>().0.iter().zip(outcodes.as_chunks_mut::<LANES>().0);
    for (group_number, (positions, outcodes)) in groups.enumerate() {
        let object @ [x, y, z, w] = load_columns(s, positions);
        let largest = (x.abs().to_bits().max(y.abs().to_bits()))
            .max(z.abs().to_bits().max(w.abs().to_bits()));
        let tested = match input.eye_positions {
            Some(eye) => load_columns(s, group(eye, group_number * LANES)),
            None => object,
        };
        let zero = u32x16::splat(s, 0);
        let mut code = largest.simd_ge(f32::INFINITY.to_bits()).select(zero | INVALID, zero);
        for number in set_bits(input.mask) {
            let (plane, error) = approximate[number];
            let approximate = dot4(plane, tested);
            let mut outside = approximate.simd_lt(0.0);
            let error = at_least(f32x16::from_bits(largest) * error, 1e-30);
            let uncertain =
                !bits(approximate.abs().simd_gt(error) & approximate.abs().simd_lt(f32::INFINITY));
            if uncertain != 0 {
                let mut plane = input.planes.planes[number];
                if input.planes.capped {
                    code = mask_of(s, near_lanes(plane, positions, uncertain))
                        .select(code | NEAR, code);
                } else {
                    plane = ClipPlane::exact(plane.equation);
                }
                let exact = exactly_outside(plane, positions, uncertain);
                outside = mask_of(s, bits(outside) & !uncertain | exact);
            }
            code = outside.select(code | 1 << number, code);
        }
        *outcodes = code.to_array();
    }
}

/// How far [`NEAR`] reaches. It holds the tolerance, and lies within what `classify` finds uncertain.
#[inline]
fn reach(plane: &ClipPlane, largest: Vec4) -> f64 {
    f64::from(largest.max_element()) * f64::from(plane.tolerance.element_sum())
}

#[cold]
fn near_lanes(plane: ClipPlane, positions: &[Vec4; LANES], lanes: u16) -> u16 {
    let is_near =
        |at: Vec4| distance(plane.equation, at.as_dvec4()).abs() <= reach(&plane, at.abs());
    set_bits(lanes).filter(|&lane| is_near(positions[lane])).map(|lane| 1 << lane).sum()
}

#[cold]
fn exactly_outside(plane: ClipPlane, positions: &[Vec4; LANES], lanes: u16) -> u16 {
    let inside = |lane: usize| plane.distance(positions[lane].as_dvec4()) >= 0.0;
    set_bits(lanes).filter(|&lane| !inside(lane)).map(|lane| 1 << lane).sum()
}
