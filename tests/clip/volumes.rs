use glam::{DVec3, Vec3};
use kerf::clip::{Error, Keep, Verdict, Vertices, Volume};

use crate::reference::{for_seeds, planes};

fn codes<const N: usize>(volume: &Volume, points: &[[f32; N]]) -> Vec<u32> {
    volume.region_codes(Vertices::positions(points)).unwrap()
}

#[test]
fn a_window_has_the_nine_classic_codes() {
    let window = Volume::window([10.0, 10.0], [50.0, 40.0]).unwrap();
    let grid = [50.0, 25.0, 0.0].map(|y| [0.0, 30.0, 65.0].map(|x| [x, y]));
    let expected = [0b1001, 0b1000, 0b1010, 0b0001, 0b0000, 0b0010, 0b0101, 0b0100, 0b0110];
    assert_eq!(codes(&window, grid.as_flattened()), expected);
    assert_eq!(codes(&window, &[[30.0, 25.0, 1e30]]), [0]);
}

#[test]
fn codes_run_left_right_bottom_top_near_far() {
    // Looks down -z with a right angle of view, from 1 to 3.
    let projection = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., -2., -1., 0., 0., -3., 0.];
    let cases = [
        (Volume::canonical_parallel(), [0.5, 0.5, 0.5], [0.6, 0.6, 0.6]),
        (Volume::canonical_perspective(0.5).unwrap(), [0.0, 0.0, 0.75], [0.8, 0.8, 0.3]),
        (Volume::homogeneous(), [0.0; 3], [1.1; 3]),
        (Volume::cuboid([1.0, 2.0, 3.0], [3.0, 6.0, 9.0]).unwrap(), [2., 4., 6.], [1.1, 2.1, 3.1]),
        (Volume::frustum(&projection).unwrap(), [0.0, 0.0, -2.0], [2.1, 2.1, -1.1]),
    ];
    for (volume, middle, reach) in cases {
        let probes = |scale: f32| {
            [0, 1, 2, 3, 4, 5].map(|face| {
                let mut point: [f32; 3] = middle;
                point[face / 2] += reach[face / 2] * [-scale, scale][face % 2];
                point
            })
        };
        assert_eq!(codes(&volume, &probes(1.0)), [1, 2, 4, 8, 16, 32], "{volume:?}");
        assert_eq!(codes(&volume, &probes(0.8)), [0; 6], "{volume:?}");
    }
}

#[test]
fn the_homogeneous_volume_heeds_w() {
    let points = [[3.0, -3.0, 3.0, 3.0], [4.0, 0.0, 0.0, 3.0], [0.0, 0.0, 0.0, -1.0]];
    assert_eq!(codes(&Volume::homogeneous(), &points), [0, 2, 63]);
}

#[test]
fn the_faces_of_a_box_are_exact() {
    for bound in [0.0, 1e-40, 0.1, 1.0_f32.next_down(), 1.0, -1.0, 1.5, 3e37] {
        let window = Volume::window([bound, 0.0], [bound, 0.0]).unwrap();
        let points = [bound.next_down(), bound, bound.next_up()].map(|x| [x, 0.0]);
        assert_eq!(codes(&window, &points), [1, 0, 2], "{bound}");
    }
}

#[test]
fn points_go_where_their_distances_say() {
    for_seeds(200, |random| {
        let volume = random.volume();
        let points: Vec<[f32; 3]> = (0..50).map(|_| random.point(3)).collect();
        let (inside, outside): (Vec<_>, Vec<_>) = (0..points.len()).partition(|&index| {
            let point = Vec3::from(points[index]).as_dvec3().extend(1.0);
            planes(&volume).all(|plane| plane.dot(point) >= 0.0)
        });
        let points = Vertices::positions(&points);
        assert_eq!(volume.clip_points(points, Keep::Interior), Ok(inside));
        assert_eq!(volume.clip_points(points, Keep::Exterior), Ok(outside));
    });
}

#[test]
fn a_box_is_judged_as_its_corners_are() {
    for_seeds(2000, |random| {
        let (volume, min) = (random.volume(), random.point::<3>(3));
        let max = min.map(|bound| bound + random.number(1).abs());
        let corners = [0, 1, 2, 3, 4, 5, 6, 7]
            .map(|corner| [0, 1, 2].map(|axis| [min, max][corner >> axis & 1][axis]));
        let codes = codes(&volume, &corners);
        let expected = if codes.iter().all(|&code| code == 0) {
            Verdict::Inside
        } else if codes.iter().fold(!0, |all, code| all & code) != 0 {
            Verdict::Outside
        } else {
            Verdict::Crossing
        };
        assert_eq!(volume.classify_box(min, max), Ok(expected));
    });
}

#[test]
fn a_sphere_is_measured_in_true_distances() {
    // The plane is 2 from the origin, and its normal is 5 long.
    let half_space = Volume::from_planes(&[[3.0, 4.0, 0.0, 10.0]]).unwrap();
    let beyond = (DVec3::new(3.0, 4.0, 0.0) * -1.0).as_vec3().to_array();
    for (centre, radius, expected) in [
        ([0.0; 3], 2.0, Verdict::Inside),
        ([0.0; 3], 2.1, Verdict::Crossing),
        (beyond, 3.0, Verdict::Crossing),
        (beyond, 2.9, Verdict::Outside),
    ] {
        assert_eq!(half_space.classify_sphere(centre, radius), Ok(expected));
    }
}

#[test]
fn the_last_of_32_planes_has_the_top_bit() {
    let planes: Vec<_> = (0..33_u8).map(|step| [1.0, 0.0, 0.0, -f32::from(step)]).collect();
    let volume = Volume::from_planes(&planes[..32]).unwrap();
    assert_eq!(codes(&volume, &[[30.5, 0.0], [-1.0, 0.0]]), [1 << 31, !0]);
    assert_eq!(Volume::from_planes(&planes), Err(Error::TooManyPlanes));
}

#[test]
fn bad_input_is_named() {
    let cube = Volume::canonical_parallel();
    assert_eq!(Volume::from_planes(&[[0.0, f32::NAN, 0.0, 0.0]]), Err(Error::NotFinite));
    assert_eq!(Volume::frustum(&[f32::INFINITY; 16]), Err(Error::NotFinite));
    assert_eq!(Volume::window([0.0, 1.0], [1.0, 0.0]), Err(Error::BadExtent));
    assert_eq!(Volume::canonical_perspective(1.5), Err(Error::BadExtent));
    assert_eq!(Volume::canonical_perspective(-0.5), Err(Error::BadExtent));
    assert_eq!(cube.classify_sphere([0.0; 3], -1.0), Err(Error::BadExtent));
    assert_eq!(cube.classify_box([0.0; 3], [f32::NAN; 3]), Err(Error::NotFinite));
    assert_eq!(cube.region_codes(Vertices::positions(&[[0.0, f32::NAN]])), Err(Error::NotFinite));
    assert_eq!(Vertices::new(&[0.0; 5], 5, 5).err(), Some(Error::BadLayout));
    assert_eq!(Vertices::new(&[0.0; 6], 3, 2).err(), Some(Error::BadLayout));
    assert_eq!(Vertices::new(&[0.0; 7], 3, 3).err(), Some(Error::BadCount));
}
