//! Convex volumes, and the tests that cut nothing: region codes, points, boxes and spheres.

use glam::{DVec4, Mat4, Vec3, Vec4};

use super::bounds::{Bounds, Verdict};
use super::cut::distance;
use super::error::{Error, TryGrow, finite, try_collect};
use super::rounding::Plane;
use super::vertices::Vertices;

/// Which part of the geometry is wanted. The boundary belongs to the interior.
///
/// ```
/// # use kerf::clip::{Keep, Vertices, Volume};
/// let points = Vertices::positions(&[[0.0, 0.0], [5.0, 0.0]]);
/// assert_eq!(Volume::homogeneous().clip_points(points, Keep::Exterior)?, [1]);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keep {
    /// What is inside every plane, or on it.
    #[default]
    Interior,
    /// What is outside at least one plane.
    Exterior,
}

/// The points that are inside all of up to 32 planes.
///
/// The ready-made volumes list their planes as left, right, bottom, top, near, far, which makes
/// those the bits 1, 2, 4, 8, 16 and 32 of a region code.
///
/// ```
/// # use kerf::clip::{Vertices, Volume};
/// let window = Volume::window([0.0, 0.0], [4.0, 4.0])?;
/// let left_and_above = Vertices::positions(&[[-1.0, 5.0]]);
/// assert_eq!(window.region_codes(left_and_above)?, [1 | 8]);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Volume {
    planes: [[f32; 4]; Self::MAX_PLANES],
    count: usize,
}

impl Volume {
    /// The most planes in a volume: one for each bit of a region code.
    ///
    /// ```
    /// # use kerf::clip::{Error, Volume};
    /// let planes = [[1.0, 0.0, 0.0, 0.0]; Volume::MAX_PLANES + 1];
    /// assert_eq!(Volume::from_planes(&planes), Err(Error::TooManyPlanes));
    /// ```
    pub const MAX_PLANES: usize = 32;

    /// Inside is where `a x + b y + c z + d w >= 0` for every plane `[a, b, c, d]`.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// let above_two = Volume::from_planes(&[[0.0, 0.0, 1.0, -2.0]])?;
    /// assert_eq!(above_two.region_codes(Vertices::positions(&[[0.0, 0.0, 3.0]]))?, [0]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn from_planes(planes: &[[f32; 4]]) -> Result<Self, Error> {
        if planes.len() > Self::MAX_PLANES {
            return Err(Error::TooManyPlanes);
        }
        finite(planes.as_flattened())?;
        Ok(Self::new(planes))
    }

    /// A rectangle in `x` and `y`, without limit in `z`.
    ///
    /// ```
    /// # use kerf::clip::Volume;
    /// let screen = Volume::window([0.0, 0.0], [640.0, 480.0])?;
    /// assert_eq!(screen.planes().len(), 4);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn window(min: [f32; 2], max: [f32; 2]) -> Result<Self, Error> {
        check_extent(&min, &max)?;
        Ok(Self::new(&box_planes([min[0], min[1], 0.0], [max[0], max[1], 0.0])[..4]))
    }

    /// A box whose faces are parallel to the axes. Near is the least `z`.
    ///
    /// ```
    /// # use kerf::clip::Volume;
    /// assert_eq!(Volume::cuboid([-1.0; 3], [1.0; 3])?, Volume::homogeneous());
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn cuboid(min: [f32; 3], max: [f32; 3]) -> Result<Self, Error> {
        check_extent(&min, &max)?;
        Ok(Self::new(&box_planes(min, max)))
    }

    /// The unit cube: `x`, `y` and `z` from 0 to 1.
    ///
    /// ```
    /// # use kerf::clip::Volume;
    /// assert_eq!(Volume::canonical_parallel(), Volume::cuboid([0.0; 3], [1.0; 3])?);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn canonical_parallel() -> Self {
        Self::new(&box_planes([0.0; 3], [1.0; 3]))
    }

    /// The truncated pyramid with `x` and `y` from `-z` to `z`, and `z` from `near` to 1.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// let too_near = Vertices::positions(&[[0.0, 0.0, 0.25]]);
    /// assert_eq!(Volume::canonical_perspective(0.5)?.region_codes(too_near)?, [16]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn canonical_perspective(near: f32) -> Result<Self, Error> {
        check_extent(&[0.0, near], &[near, 1.0])?;
        let mut planes = box_planes([0.0, 0.0, near], [0.0, 0.0, 1.0]);
        planes[..4].iter_mut().for_each(|side| side[2] = 1.0);
        Ok(Self::new(&planes))
    }

    /// OpenGL's clip volume: `x`, `y` and `z` from `-w` to `w`.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// let point = Vertices::positions(&[[2.0, 0.0, 0.0, 3.0]]);
    /// assert_eq!(Volume::homogeneous().region_codes(point)?, [0]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn homogeneous() -> Self {
        Self::new(&box_planes([-1.0; 3], [1.0; 3]))
    }

    /// The points that a column-major `matrix` takes into [`Self::homogeneous`].
    ///
    /// ```
    /// # use kerf::clip::{Verdict, Volume};
    /// // The matrix of glFrustumf(-1, 1, -1, 1, 1, 3).
    /// let matrix = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., -2., -1., 0., 0., -3., 0.];
    /// let view = Volume::frustum(&matrix)?;
    /// assert_eq!(view.classify_sphere([0.0, 0.0, -2.0], 0.5)?, Verdict::Inside);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn frustum(matrix: &[f32; 16]) -> Result<Self, Error> {
        let rows = Mat4::from_cols_array(matrix).transpose();
        let clip_planes = box_planes([-1.0; 3], [1.0; 3]);
        Self::from_planes(&clip_planes.map(|plane| (rows * Vec4::from_array(plane)).to_array()))
    }

    fn new(planes: &[[f32; 4]]) -> Self {
        let mut volume = Self { planes: [[0.0; 4]; Self::MAX_PLANES], count: planes.len() };
        volume.planes[..planes.len()].copy_from_slice(planes);
        volume
    }

    /// The equations `[a, b, c, d]`, in the order of the bits of a region code.
    ///
    /// ```
    /// # use kerf::clip::Volume;
    /// assert_eq!(Volume::homogeneous().planes()[0], [1.0, 0.0, 0.0, 1.0]);
    /// ```
    pub fn planes(&self) -> &[[f32; 4]] {
        &self.planes[..self.count]
    }

    /// For each point, a code whose bit `k` is set when the point is outside plane `k`.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// let points = Vertices::positions(&[[0.0, 0.0], [2.0, -2.0]]);
    /// assert_eq!(Volume::homogeneous().region_codes(points)?, [0, 2 | 4]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn region_codes(&self, points: Vertices) -> Result<Vec<u32>, Error> {
        try_collect(self.sides_of(points)?.map(|sides| sides.outside))
    }

    /// The indices of the points that are kept, in order.
    ///
    /// ```
    /// # use kerf::clip::{Keep, Vertices, Volume};
    /// let points = Vertices::positions(&[[0.0, 0.0], [5.0, 0.0], [1.0, 1.0]]);
    /// assert_eq!(Volume::homogeneous().clip_points(points, Keep::Interior)?, [0, 2]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn clip_points(&self, points: Vertices, keep: Keep) -> Result<Vec<usize>, Error> {
        let mut kept = Vec::new();
        for (index, sides) in self.sides_of(points)?.enumerate() {
            if (sides.outside == 0) == (keep == Keep::Interior) {
                kept.try_push(index)?;
            }
        }
        Ok(kept)
    }

    /// Where a box lies. `Outside` means outside one plane, so a box that narrowly misses an edge
    /// of the volume may be called `Crossing`.
    ///
    /// ```
    /// # use kerf::clip::{Verdict, Volume};
    /// assert_eq!(Volume::homogeneous().classify_box([2.0; 3], [3.0; 3])?, Verdict::Outside);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn classify_box(&self, min: [f32; 3], max: [f32; 3]) -> Result<Verdict, Error> {
        check_extent(&min, &max)?;
        let bounds = Bounds::of(&[min, max].map(|corner| Vec3::from(corner).extend(1.0)));
        Ok(self.classify(|plane| bounds.against(plane)))
    }

    /// Where a sphere lies, with the same caution as [`Self::classify_box`].
    ///
    /// ```
    /// # use kerf::clip::{Verdict, Volume};
    /// assert_eq!(Volume::homogeneous().classify_sphere([0.0; 3], 1.0)?, Verdict::Inside);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn classify_sphere(&self, centre: [f32; 3], radius: f32) -> Result<Verdict, Error> {
        finite(&centre)?;
        check_extent(&[0.0], &[radius])?;
        let centre = Vec3::from(centre).as_dvec3().extend(1.0);
        Ok(self.classify(|plane| {
            let reach = f64::from(radius) * plane.truncate().length();
            match distance(plane, centre) {
                height if height >= reach => Verdict::Inside,
                height if height < -reach => Verdict::Outside,
                _ => Verdict::Crossing,
            }
        }))
    }

    fn classify(&self, against: impl Fn(DVec4) -> Verdict) -> Verdict {
        let mut verdict = Verdict::Inside;
        for &plane in self.planes() {
            match against(Vec4::from_array(plane).as_dvec4()) {
                Verdict::Inside => {}
                Verdict::Outside => return Verdict::Outside,
                Verdict::Crossing => verdict = Verdict::Crossing,
            }
        }
        verdict
    }

    /// The planes, with the tolerance that suits the layout of these vertices.
    pub(super) fn planes_for(&self, vertices: Vertices) -> Vec<Plane> {
        self.planes().iter().map(|&plane| Plane::new(plane, vertices.is_homogeneous())).collect()
    }

    pub(super) fn sides_of(
        &self,
        points: Vertices,
    ) -> Result<impl ExactSizeIterator<Item = Sides>, Error> {
        points.check_finite()?;
        let planes = self.planes_for(points);
        Ok((0..points.len()).map(move |index| Sides::of(points.position(index), &planes)))
    }

    /// The least and the greatest corner, if the planes are those of a box or a window.
    pub(super) fn as_box(&self) -> Option<[[f32; 3]; 2]> {
        let (mut min, mut max) = ([f32::MIN; 3], [f32::MAX; 3]);
        for (axis, pair) in self.planes().chunks_exact(2).take(3).enumerate() {
            (min[axis], max[axis]) = (-pair[0][3], pair[1][3]);
        }
        let matches =
            matches!(self.count, 4 | 6) && box_planes(min, max).starts_with(self.planes());
        (matches && check_extent(&min, &max).is_ok()).then_some([min, max])
    }
}

/// The planes that a point is strictly inside and outside, as bit masks. It lies on the others.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sides {
    pub inside: u32,
    pub outside: u32,
}

impl Sides {
    #[inline]
    pub fn of(position: DVec4, planes: &[Plane]) -> Self {
        let mut sides = Self::default();
        for (bit, plane) in planes.iter().enumerate() {
            let distance = plane.distance(position);
            sides.inside |= u32::from(distance > 0.0) << bit;
            sides.outside |= u32::from(distance < 0.0) << bit;
        }
        sides
    }

    pub fn union(self, other: Self) -> Self {
        Self { inside: self.inside | other.inside, outside: self.outside | other.outside }
    }
}

fn box_planes(min: [f32; 3], max: [f32; 3]) -> [[f32; 4]; 6] {
    [
        [1.0, 0.0, 0.0, -min[0]],
        [-1.0, 0.0, 0.0, max[0]],
        [0.0, 1.0, 0.0, -min[1]],
        [0.0, -1.0, 0.0, max[1]],
        [0.0, 0.0, 1.0, -min[2]],
        [0.0, 0.0, -1.0, max[2]],
    ]
}

fn check_extent(min: &[f32], max: &[f32]) -> Result<(), Error> {
    finite(min)?;
    finite(max)?;
    if min.iter().zip(max).all(|(min, max)| min <= max) { Ok(()) } else { Err(Error::BadExtent) }
}
