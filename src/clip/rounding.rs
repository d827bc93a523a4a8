//! What the library adds to the cutting rules because its results are rounded to `f32`.
//!
//! A cut point seldom has an `f32` that lies exactly on its plane. If such a point counted as
//! outside, clipping a result again would shave it and double its vertices. So a point is on a
//! plane whenever rounding alone could have moved it off.

use glam::{DVec3, DVec4};

use super::cut::distance;
use super::error::{Error, finite};
use super::vertices::Vertices;

/// The most that rounding to `f32` moves a number, as a fraction of it. Neighbouring floats are
/// at least this far apart, so the faces of a box are still tested exactly.
const ROUNDING: f64 = f32::EPSILON as f64 / 2.0;

/// The most that a few cuts in `f64` leave of a sum that should be zero, as a fraction of its terms.
pub const NOISE: f64 = 256.0 * f64::EPSILON;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    pub equation: DVec4,
    /// What the rounding of each coordinate can add to a distance, for each unit of its size.
    pub tolerance: DVec4,
}

impl Plane {
    /// The `w` of a point that is not `homogeneous` is exactly 1, so it adds no tolerance.
    #[inline]
    pub fn new(equation: [f32; 4], homogeneous: bool) -> Self {
        let equation = DVec4::from(equation.map(f64::from));
        let tolerance = equation.abs() * ROUNDING;
        Self { equation, tolerance: if homogeneous { tolerance } else { tolerance.with_w(0.0) } }
    }

    /// Points inside, and is not of unit length.
    #[inline]
    pub fn normal(&self) -> DVec3 {
        self.equation.truncate()
    }

    /// The signed distance, which is zero for a point that is on the plane.
    #[inline(always)]
    pub fn distance(&self, position: DVec4) -> f64 {
        let exact = distance(self.equation, position);
        if exact.abs() < distance(self.tolerance, position.abs()) { 0.0 } else { exact }
    }
}

/// Zeroes the coordinates that are only the noise of cancelling terms of the size `scale`. The tolerance
/// is relative, so a point that misses a plane through the origin by 1e-17 would not be on it.
#[inline(always)]
pub fn without_noise(position: DVec4, scale: DVec4) -> DVec4 {
    DVec4::select(position.abs().cmplt(scale * NOISE), DVec4::ZERO, position)
}

/// How wide a gap in a mesh may be and still count as closed.
#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    /// The largest magnitude of each coordinate in the mesh.
    largest: DVec4,
    /// The widest gap that is put down to rounding.
    pub rounding: f64,
    /// The widest gap that is closed: `rounding`, or more if the caller asks.
    pub gap: f64,
}

impl Tolerance {
    /// Of the largest coordinate. It allows for a seam that a few operations in `f32` computed.
    const RELATIVE: f64 = 16.0 * ROUNDING;

    pub fn new(largest: DVec4, requested: f32) -> Self {
        let rounding = largest.truncate().max_element() * Self::RELATIVE;
        Self { largest, rounding, gap: rounding.max(requested.into()) }
    }

    /// Also checks that the positions are finite.
    pub fn of(vertices: Vertices, requested: f32) -> Result<Self, Error> {
        finite(&[requested])?;
        if requested < 0.0 {
            return Err(Error::BadExtent);
        }
        Ok(Self::new(vertices.largest_coordinates()?, requested))
    }

    /// The greatest signed distance of a vertex that may be put on a plane: it is within a gap of
    /// another, which is within a gap of the plane.
    pub fn reach(&self, plane: &Plane) -> f64 {
        2.0 * self.gap * plane.normal().length()
    }

    /// A vertex whose signed distance exceeds this is neither on the plane nor within reach of it.
    pub fn margin(&self, plane: &Plane) -> f64 {
        self.reach(plane) + distance(plane.tolerance, self.largest)
    }
}
