//! Random geometry, and areas found without clipping.

use fastrand::Rng;
use glam::{DMat3, DQuat, DVec2, DVec3, DVec4, Vec3, Vec4};
use kerf::clip::Volume;

/// Where random numbers come from. On the lattice, points fall on planes, edges pass through
/// corners and segments lie in faces all the time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampling {
    Lattice,
    Continuous,
}

pub struct Random {
    pub rng: Rng,
    pub sampling: Sampling,
}

/// Runs `case` once for each seed, half of them on the lattice.
pub fn for_seeds(count: u64, case: impl Fn(&mut Random)) {
    let mut failed = Vec::new();
    for seed in 0..count {
        let sampling = if seed % 2 == 0 { Sampling::Lattice } else { Sampling::Continuous };
        let run = std::panic::AssertUnwindSafe(|| {
            case(&mut Random { rng: Rng::with_seed(seed), sampling })
        });
        failed.extend(std::panic::catch_unwind(run).is_err().then_some(seed));
    }
    assert!(failed.is_empty(), "{} of {count} seeds fail: {failed:?}", failed.len());
}

impl Random {
    pub fn number(&mut self, reach: i8) -> f32 {
        match self.sampling {
            Sampling::Lattice => self.rng.i8(-reach..=reach).into(),
            Sampling::Continuous => (self.rng.f32() * 2.0 - 1.0) * f32::from(reach),
        }
    }

    pub fn point<const N: usize>(&mut self, reach: i8) -> [f32; N] {
        [(); N].map(|()| self.number(reach))
    }

    /// A box, a window, a pyramid or up to eight planes, all near the origin.
    pub fn volume(&mut self) -> Volume {
        let min = self.point::<3>(2).map(|bound| -bound.abs());
        let max = self.point::<3>(3).map(f32::abs);
        match self.rng.u8(..6) {
            0 | 1 => Volume::cuboid(min, max),
            2 => Volume::window([min[0], min[1]], [max[0], max[1]]),
            3 => Volume::canonical_perspective(0.0),
            _ => {
                let planes = (0..self.rng.u8(..=8)).map(|_| {
                    let [a, b, c, d] = self.point(3);
                    [a, b, c, d.abs()]
                });
                Volume::from_planes(&planes.collect::<Vec<_>>())
            }
        }
        .unwrap()
    }
}

pub fn planes(volume: &Volume) -> impl Iterator<Item = DVec4> {
    volume.planes().iter().map(|&plane| Vec4::from_array(plane).as_dvec4())
}

/// The first three floats of each vertex.
pub fn positions(vertices: &[f32], stride: usize) -> Vec<DVec3> {
    vertices.chunks(stride).map(|row| Vec3::from_slice(row).as_dvec3()).collect()
}

/// The area of a flat polygon, along its normal.
pub fn vector_area(corners: &[DVec3]) -> DVec3 {
    let next = corners.iter().cycle().skip(1);
    corners.iter().zip(next).map(|(a, b)| a.cross(*b) / 2.0).sum()
}

/// How much of a triangle is inside. In barycentric coordinates every plane and edge is a line;
/// the corners of the inside are the crossings of two lines that offend no other.
pub fn fraction_inside(triangle: [DVec3; 3], volume: &Volume) -> f64 {
    let mut lines = vec![DVec3::X, DVec3::Y, DVec3::new(-1.0, -1.0, 1.0)];
    lines.extend(planes(volume).map(|plane| {
        let [a, b, c] = triangle.map(|corner| plane.dot(corner.extend(1.0)));
        DVec3::new(b - a, c - a, a)
    }));
    let crossings = lines.iter().flat_map(|a| lines.iter().map(|b| a.cross(*b)));
    let mut corners: Vec<DVec3> = crossings
        .filter(|point| point.z > 0.0)
        .map(|point| point / point.z)
        .filter(|&point| lines.iter().all(|line| line.dot(point) >= -1e-11))
        .collect();
    let middle = corners.iter().sum::<DVec3>() / corners.len() as f64;
    let angle = |corner: &DVec3| DVec2::to_angle((*corner - middle).truncate());
    corners.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    2.0 * vector_area(&corners).z
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected}");
}

/// The volume of the part of a unit cube that is inside: a pyramid on each face of that part.
pub fn volume_inside(min: [f32; 3], volume: &Volume) -> f64 {
    let cube = Volume::cuboid(min, min.map(|bound| bound + 1.0)).unwrap();
    let all: Vec<_> = cube.planes().iter().chain(volume.planes()).copied().collect();
    let unit = |plane: [f32; 4]| {
        let plane = Vec4::from_array(plane).as_dvec4();
        plane / plane.truncate().length()
    };
    let mut sum = 0.0;
    for (index, plane) in all.iter().map(|&plane| unit(plane)).enumerate() {
        if plane.is_finite() && !all[..index].iter().any(|&p| unit(p).abs_diff_eq(plane, 1e-12)) {
            let (u, v) = plane.truncate().any_orthonormal_pair();
            let cover =
                [u * 20.0, v * 20.0, (u + v) * -20.0].map(|p| p - plane.truncate() * plane.w);
            let share = fraction_inside(cover, &Volume::from_planes(&all).unwrap());
            sum += vector_area(&cover).length() * share * plane.w / 3.0;
        }
    }
    sum
}

pub fn random_rotation(rng: &mut Rng) -> DMat3 {
    let [x, y, z, w] = [(); 4].map(|()| rng.f64() - 0.5);
    DMat3::from_quat(DQuat::from_xyzw(x, y, z, w).normalize())
}

/// The volume turned about the origin, with its planes rounded.
pub fn rotated(volume: &Volume, rotation: DMat3) -> Volume {
    let turned = planes(volume).map(|plane| (rotation * plane.truncate()).extend(plane.w));
    Volume::from_planes(&turned.map(|plane| plane.as_vec4().to_array()).collect::<Vec<_>>())
        .unwrap()
}
