//! Bounding boxes in homogeneous space, for accepting or rejecting many points with one test.

#![forbid(unsafe_code)]

use glam::{DVec4, Vec4};

/// Where a box or a sphere lies in relation to a volume.
///
/// ```
/// use kerf::clip::{Verdict, Volume};
///
/// let verdict = Volume::homogeneous().classify_sphere([1.0, 0.0, 0.0], 0.5)?;
/// assert_eq!(verdict, Verdict::Crossing);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// All of it is inside.
    Inside,
    /// All of it is outside.
    Outside,
    /// It crosses the boundary, or narrowly misses an edge of the volume.
    Crossing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Vec4,
    pub max: Vec4,
}

impl Bounds {
    pub const EMPTY: Self = Self { min: Vec4::INFINITY, max: Vec4::NEG_INFINITY };
    /// Crosses every plane.
    pub const EVERYTHING: Self = Self { min: Vec4::NEG_INFINITY, max: Vec4::INFINITY };

    /// The bounds of `points`, or [`Self::EVERYTHING`] if one of them is not finite.
    pub fn of(points: &[Vec4]) -> Self {
        let (mut bounds, mut not_finite) = (Self::EMPTY, Vec4::ZERO);
        for &point in points {
            bounds = bounds.union(Self { min: point, max: point });
            // Infinity or NaN times zero is NaN, which stays in the sum.
            not_finite += point * 0.0;
        }
        if not_finite.is_nan() { Self::EVERYTHING } else { bounds }
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn is_finite(&self) -> bool {
        self.min.is_finite() && self.max.is_finite()
    }

    /// Agrees with [`super::cut::distance`] at every point of the box: it is evaluated in the same
    /// way at the two extreme corners, and rounding is monotonic.
    #[inline]
    pub fn against(&self, plane: DVec4) -> Verdict {
        self.against_with_margin(plane, 0.0)
    }

    /// The box is also `Crossing` if its distance from the plane is less than `margin`.
    #[inline]
    pub fn against_with_margin(&self, plane: DVec4, margin: f64) -> Verdict {
        let (at_min, at_max) = (plane * self.min.as_dvec4(), plane * self.max.as_dvec4());
        if !self.is_finite() {
            Verdict::Crossing
        } else if at_min.min(at_max).element_sum() >= margin {
            Verdict::Inside
        } else if at_min.max(at_max).element_sum() < -margin {
            Verdict::Outside
        } else {
            Verdict::Crossing
        }
    }
}
