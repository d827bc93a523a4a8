//! Liang-Barsky in vectors.
//!
//! The spans are found in `f64`, by the very operations of the scalar clippers, so they are the
//! same on every instruction set. For bare planes there is a segment in each lane. For a box, a
//! prefilter in `f32` does that, and the few segments that pass it get an axis in each lane.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x4, f64x8};
use glam::{DVec3, DVec4};

use super::faces::Cuboid;
use super::{Collector, Piece, Segments};
use crate::clip::error::Error;
use crate::clip::rounding::{NOISE, Plane};
use crate::clip::volume::Keep;

/// The prefilter tests this many segments at once, with a bit of a `u64` for each.
const GROUP: usize = 64;

/// The widest `f64` vector.
const MAX_LANES: usize = 8;

pub fn clip(
    level: Level,
    planes: &[Plane],
    cuboid: Option<&Cuboid>,
    out: &mut Collector<impl FnMut(Piece) -> Result<(), Error>>,
) -> Result<(), Error> {
    // A constant stride gives the prefilter's loads fixed offsets.
    dispatch!(level, simd => match (cuboid, out.segments.0.dimensions, out.segments.0.stride) {
        (Some(cuboid), 2, 2) => to_box::<_, 2>(simd, cuboid, 2, out),
        (Some(cuboid), 3, 3) => to_box::<_, 3>(simd, cuboid, 3, out),
        (Some(cuboid), 2, stride) => to_box::<_, 2>(simd, cuboid, stride, out),
        (Some(cuboid), 3, stride) => to_box::<_, 3>(simd, cuboid, stride, out),
        _ => to_planes(simd, planes, out.segments, out),
    })
}

#[inline(always)]
fn to_box<S: Simd, const AXES: usize>(
    simd: S,
    cuboid: &Cuboid,
    stride: usize,
    out: &mut Collector<impl FnMut(Piece) -> Result<(), Error>>,
) -> Result<(), Error> {
    let (prefilter, data, count) =
        (Prefilter::new(cuboid), out.segments.0.data, out.segments.len());
    let min = f64x4::load_array(simd, cuboid.min.extend(1.0).to_array());
    let max = f64x4::load_array(simd, cuboid.max.extend(1.0).to_array());
    // The prefilter runs one group ahead, so that no branch has to wait for it.
    let mut passed_ahead = 0;
    for ahead in (0..count + GROUP).step_by(GROUP) {
        let mut passed = passed_ahead;
        passed_ahead = match count.saturating_sub(ahead) {
            few @ ..GROUP => (1 << few) - 1,
            _ => prefilter.pass::<S, AXES>(simd, &data[2 * ahead * stride..], stride),
        };
        while passed != 0 {
            let segment = ahead - GROUP + passed.trailing_zeros() as usize;
            passed &= passed - 1;
            let row = &data[2 * segment * stride..][..2 * stride];
            let [a, b] = [point::<S, AXES>(simd, row), point::<S, AXES>(simd, &row[stride..])];
            if a.combine(b).is_finite().any_false() {
                return Err(Error::NotFinite);
            }
            let [enter, leave] = span_in_box([min, max], [a, b]);
            if out.keep == Keep::Exterior {
                out.outside_of(segment, [enter, leave])?;
            } else if enter < leave {
                let ends = blend_twice([a, b], [enter, leave]);
                (out.deliver)(Piece { segment, t: [enter as f32, leave as f32], ends })?;
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn point<S: Simd, const AXES: usize>(simd: S, row: &[f32]) -> f64x4<S> {
    let z = if AXES == 3 { row[2] } else { 0.0 };
    f64x4::load_array(simd, [row[0].into(), row[1].into(), z.into(), 1.0])
}

/// The `t` at which a segment enters and leaves a box. Each coordinate of each end gives the `t` of
/// the face that it is beyond, or else the end's own `t`. `w` always gives the latter, which keeps
/// the result within 0 and 1.
#[inline(always)]
fn span_in_box<S: Simd>([min, max]: [f64x4<S>; 2], [a, b]: [f64x4<S>; 2]) -> [f64; 2] {
    let ends = a.combine(b);
    let faces = ends.max(min.combine(min)).min(max.combine(max));
    let (from, to) = (a.combine(a) - faces, b.combine(b) - faces);
    let own = halves(a.simd, [0.0, 1.0]);
    let (enter, leave) = faces.simd_eq(ends).select(own, from / (from - to)).split();
    [enter.reduce_max(), leave.reduce_min()]
}

/// [`super::blend`] at both ends of a span.
#[inline(always)]
fn blend_twice<S: Simd>([a, b]: [f64x4<S>; 2], span: [f64; 2]) -> [[f32; 4]; 2] {
    let (t, zero) = (halves(a.simd, span), f64x8::splat(a.simd, 0.0));
    let from = a.combine(a) * (-t + 1.0);
    let points = from + b.combine(b) * t;
    let p = points.abs().simd_lt(from.abs() * NOISE).select(zero, points).to_array();
    [DVec4::from_slice(&p).as_vec4().to_array(), DVec4::from_slice(&p[4..]).as_vec4().to_array()]
}

#[inline(always)]
fn halves<S: Simd>(simd: S, [low, high]: [f64; 2]) -> f64x8<S> {
    f64x4::splat(simd, low).combine(f64x4::splat(simd, high))
}

#[inline(always)]
fn to_planes<S: Simd>(
    simd: S,
    planes: &[Plane],
    segments: Segments,
    out: &mut Collector<impl FnMut(Piece) -> Result<(), Error>>,
) -> Result<(), Error> {
    let (zero, count) = (S::f64s::splat(simd, 0.0), segments.len());
    for first in (0..count).step_by(S::f64s::LEN) {
        let (mut ends, lanes) = ([[DVec4::ZERO; 2]; MAX_LANES], S::f64s::LEN.min(count - first));
        for (lane, ends) in ends[..lanes].iter_mut().enumerate() {
            *ends = segments.get(first + lane);
        }
        let (mut a, mut b, mut sum) = ([zero; 4], [zero; 4], zero);
        for axis in 0..4 {
            (a[axis], b[axis]) = (column(simd, &ends, 0, axis), column(simd, &ends, 1, axis));
            sum += a[axis] + b[axis];
        }
        if sum.is_finite().any_false() {
            return Err(Error::NotFinite);
        }
        let (mut enter, mut leave) = (zero, zero + 1.0);
        for plane in planes {
            let (from, to) = (distance(simd, plane, a), distance(simd, plane, b));
            // With both ends outside, `t` is beyond 0 or 1 on the side that empties the span.
            let t = from / (from - to);
            enter = (from.simd_lt(0.0) & t.simd_gt(enter)).select(t, enter);
            leave = (to.simd_lt(0.0) & t.simd_lt(leave)).select(t, leave);
        }
        let mut inside = enter.simd_lt(leave).to_bitmask() & ((1 << lanes) - 1);
        while inside != 0 {
            let lane = inside.trailing_zeros() as usize;
            inside &= inside - 1;
            out.inside(first + lane, ends[lane], [enter.as_slice()[lane], leave.as_slice()[lane]])?;
        }
    }
    Ok(())
}

#[inline(always)]
fn column<S: Simd>(simd: S, ends: &[[DVec4; 2]; MAX_LANES], end: usize, axis: usize) -> S::f64s {
    S::f64s::from_fn(
        simd,
        #[inline(always)]
        |lane| ends[lane][end][axis],
    )
}

/// [`Plane::distance`], in every lane.
#[inline(always)]
fn distance<S: Simd>(simd: S, plane: &Plane, [x, y, z, w]: [S::f64s; 4]) -> S::f64s {
    let Plane { equation: p, tolerance: s } = *plane;
    let exact = x * p.x + y * p.y + z * p.z + w * p.w;
    let tolerance = x.abs() * s.x + y.abs() * s.y + z.abs() * s.z + w.abs() * s.w;
    exact.abs().simd_lt(tolerance).select(S::f64s::splat(simd, 0.0), exact)
}

/// A box made slightly too large, for a test that errs only by letting a segment through.
struct Prefilter {
    min: [f32; 3],
    max: [f32; 3],
}

impl Prefilter {
    /// The error allowed in a `t` from 0 to 1. It is rounded four times, and once perhaps to a
    /// denormal that has lost two bits.
    const MARGIN: f32 = 16.0 * f32::EPSILON;

    /// The padding makes the two awkward cases harmless. A segment that is parallel to a padded
    /// face and lies in it gives NaN, but is outside the true box. A step too short to have a
    /// reciprocal counts as none, but cannot cross the padding.
    #[inline(always)]
    fn new(cuboid: &Cuboid) -> Self {
        let padding = |bound: DVec3| bound.abs() * f64::from(Self::MARGIN) + 1e-30;
        Self {
            min: (cuboid.min - padding(cuboid.min)).as_vec3().to_array(),
            max: (cuboid.max + padding(cuboid.max)).as_vec3().to_array(),
        }
    }

    /// A bit for each of the first [`GROUP`] segments that may meet the box, or whose step is not
    /// finite.
    #[inline(always)]
    fn pass<S: Simd, const AXES: usize>(&self, simd: S, rows: &[f32], stride: usize) -> u64 {
        let rows = &rows[..GROUP * 2 * stride];
        let mut passed = 0;
        for first in (0..GROUP).step_by(S::f32s::LEN) {
            let rows = &rows[first * 2 * stride..][..S::f32s::LEN * 2 * stride];
            // The second end is read up to its last coordinate, since nothing need follow it.
            let a = columns(simd, rows, 2 * stride);
            let b = columns(simd, &rows[stride + AXES - 4..], 2 * stride);
            let zero = S::f32s::splat(simd, 0.0);
            let (mut enter, mut leave, mut steps) = (zero, zero + 1.0, zero);
            for axis in 0..AXES {
                let (a, step) = (a[axis], b[4 - AXES + axis] - a[axis]);
                let rate = S::f32s::splat(simd, 1.0) / step;
                let at_min = (S::f32s::splat(simd, self.min[axis]) - a) * rate;
                let at_max = (S::f32s::splat(simd, self.max[axis]) - a) * rate;
                enter = enter.max(at_min.min(at_max));
                leave = leave.min(at_min.max(at_max));
                steps += step;
            }
            let misses = enter.simd_gt(leave + Self::MARGIN) & steps.is_finite();
            passed |= (!misses).to_bitmask() << first;
        }
        passed
    }
}

/// The first four columns of as many rows as there are lanes.
#[inline(always)]
fn columns<S: Simd>(simd: S, rows: &[f32], stride: usize) -> [S::f32s; 4] {
    let mut columns = [[0.0; 16]; 4];
    for first in (0..S::f32s::LEN).step_by(4) {
        let mut square = [0.0; 16];
        for (row, numbers) in square.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            numbers.copy_from_slice(&rows[(first + row) * stride..][..4]);
        }
        for (column, part) in columns.iter_mut().zip(simd.load_four_interleaved_f32x4(&square)) {
            part.store_slice(&mut column[first..][..4]);
        }
    }
    columns.map(
        #[inline(always)]
        |column| S::f32s::from_slice(simd, &column[..S::f32s::LEN]),
    )
}
