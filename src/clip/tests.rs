//! The rules that the pipeline and the library share.

use fastrand::Rng;
use glam::{DVec4, Vec4};

use super::bounds::{Bounds, Verdict};
use super::cut::{ClipVertex, Measured, crossing, cut_polygon, distance, opposite};
#[cfg(feature = "gl")]
use super::cutter::{ClipPlane, segment_inside};

const RIGHT_HALF: DVec4 = DVec4::X;

fn lerp(from: f64, to: f64, t: f64) -> f64 {
    from + (to - from) * t
}

/// Carries its own `x` as data, so that blending can be checked.
fn vertex(position: DVec4) -> ClipVertex<f64> {
    ClipVertex { position, data: position.x }
}

fn at(x: f64, y: f64) -> ClipVertex<f64> {
    vertex(DVec4::new(x, y, 0.0, 1.0))
}

fn cut(polygon: &[ClipVertex<f64>], plane: DVec4) -> Vec<ClipVertex<f64>> {
    let mut kept = vec![at(9.0, 9.0)];
    cut_polygon(
        polygon,
        |at| distance(plane, at.position),
        |a, b| crossing(a, b, &mut lerp),
        &mut kept,
    );
    kept
}

#[cfg(feature = "gl")]
fn cut_segment(ends: [ClipVertex<f64>; 2]) -> Option<[ClipVertex<f64>; 2]> {
    let positions @ [a, b] = ends.map(|end| end.position.as_vec4());
    let kept = segment_inside(positions, [ClipPlane::exact(RIGHT_HALF)].into_iter())?;
    Some(
        kept.map(|end| ClipVertex {
            position: end.position,
            data: end.data.mix([a, b, b]).x.into(),
        }),
    )
}

/// Half are small whole numbers, so that points often lie on planes.
fn random(rng: &mut Rng) -> Vec4 {
    let vector = Vec4::from_array([(); 4].map(|()| rng.f32() * 6.0 - 3.0));
    if rng.bool() { vector.round() } else { vector }
}

fn area(polygon: &[ClipVertex<f64>]) -> f64 {
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    edges.map(|(a, b)| a.position.x * b.position.y - a.position.y * b.position.x).sum::<f64>() / 2.0
}

#[test]
fn a_crossing_depends_on_neither_direction_nor_sign() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let [a, b, plane] = [(); 3].map(|()| random(&mut rng).as_dvec4());
        let meet = |from, to, plane| {
            let ends = [vertex(from), vertex(to)];
            let [from, to] = ends.each_ref().map(|end| Measured::against(plane, end));
            crossing(from, to, &mut lerp)
        };
        if opposite(distance(plane, a), distance(plane, b)) {
            let point = meet(a, b, plane);
            assert_eq!([meet(b, a, plane), meet(a, b, -plane), meet(b, a, -plane)], [point; 3]);
            assert!(distance(plane, point.position).abs() < 1e-13);
            assert_eq!(point.data, point.position.x);
        }
    }
}

#[test]
fn the_two_sides_of_a_plane_make_the_whole_and_double_no_vertex() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..5000 {
        let triangle = [(); 3].map(|()| vertex(random(&mut rng).as_dvec4()));
        let plane = random(&mut rng).as_dvec4();
        if area(&triangle) == 0.0 || triangle.iter().all(|c| distance(plane, c.position) == 0.0) {
            continue;
        }
        let halves = [plane, -plane].map(|side| (side, cut(&triangle, side)));
        assert!((area(&halves[0].1) + area(&halves[1].1) - area(&triangle)).abs() < 1e-12);
        for (side, half) in halves {
            assert!(half.iter().all(|kept| distance(side, kept.position) > -1e-13));
            assert!((1..half.len()).all(|index| !half[..index].contains(&half[index])));
        }
    }
}

#[test]
fn a_vertex_on_the_plane_is_kept_once() {
    let [a, b, c, d] = [at(1.0, 0.0), at(0.0, 1.0), at(-1.0, 0.0), at(0.0, -1.0)];
    assert_eq!(cut(&[a, b, c, d], RIGHT_HALF), [a, b, d]);
    assert_eq!(cut(&[a, b, c], RIGHT_HALF), [at(0.0, 0.0), a, b]);
    assert_eq!(cut(&[b, c, d], RIGHT_HALF), [], "it only touches");
    assert_eq!(cut(&[a, b, c], DVec4::Z), [a, b, c], "it lies in the plane");
    assert_eq!(cut(&[], RIGHT_HALF), []);
}

#[test]
#[cfg(feature = "gl")]
fn a_segment_is_cut_by_the_classes_of_its_ends() {
    let [inside, on, outside] = [at(3.0, 4.0), at(0.0, 7.0), at(-1.0, 0.0)];
    let middle = at(0.0, 1.0);
    for (ends, expected) in [
        ([inside, inside], Some([inside, inside])),
        ([inside, on], Some([inside, on])),
        ([on, on], Some([on, on])),
        ([inside, outside], Some([inside, middle])),
        ([on, outside], None),
        ([outside, outside], None),
        ([inside, at(f64::NAN, 0.0)], None),
    ] {
        let reversed = |[from, to]: [ClipVertex<f64>; 2]| [to, from];
        assert_eq!(cut_segment(ends), expected);
        assert_eq!(cut_segment(reversed(ends)), expected.map(reversed));
    }
}

#[test]
fn bounds_are_judged_as_their_sixteen_corners_are() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..5000 {
        let (middle, plane) = (random(&mut rng), random(&mut rng).as_dvec4());
        let points = [(); 3].map(|()| middle + random(&mut rng) / 4.0);
        let bounds = Bounds::of(&points);
        assert_eq!(bounds.min, points[0].min(points[1]).min(points[2]));
        assert_eq!(bounds.max, points[0].max(points[1]).max(points[2]));
        let corners = (0..16).map(|corner| {
            Vec4::from_array(
                [0, 1, 2, 3].map(|axis| [bounds.min, bounds.max][corner >> axis & 1][axis]),
            )
        });
        let expected = match corners.filter(|at| distance(plane, at.as_dvec4()) >= 0.0).count() {
            0 => Verdict::Outside,
            16 => Verdict::Inside,
            _ => Verdict::Crossing,
        };
        assert_eq!(bounds.against(plane), expected);
    }
}

#[test]
fn a_point_that_is_not_finite_crosses_every_plane() {
    for odd in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        for index in 0..3 {
            let mut points = [Vec4::ONE; 3];
            points[index].y = odd;
            assert_eq!(Bounds::of(&points).against(RIGHT_HALF), Verdict::Crossing);
        }
    }
}
