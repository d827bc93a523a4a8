//! Sections and slices of meshes with the faults that CAD exports have.

use glam::DVec3;
use kerf::clip::{Error, Polyline, Volume, slice};

use crate::reference::{assert_near, for_seeds, random_rotation, rotated};
use crate::shapes::{Shape, above, length};

#[track_caller]
fn assert_lines(lines: &[Polyline], closed: &[f64], open: &[f64]) {
    for (is_closed, expected) in [(true, closed), (false, open)] {
        let chosen = lines.chunks(1).filter(|line| line[0].closed == is_closed);
        let mut found: Vec<_> = chosen.map(length).collect();
        found.sort_by(f64::total_cmp);
        assert_eq!(found.len(), expected.len(), "closed {is_closed}: {found:?}");
        found
            .iter()
            .zip(expected)
            .for_each(|(&found, &expected)| assert_near(found, expected, 2e-5));
    }
}

/// Cuts a shape half-way up: welded or not, wound either way, in any order and at any angle.
#[track_caller]
fn check(shape: &Shape, closed: &[f64], open: &[f64]) {
    for_seeds(20, |random| {
        for mut shape in
            [shape.clone(), shape.welded(), shape.unwelded(), shape.unwelded().inside_out()]
        {
            random.rng.shuffle(&mut shape.triangles);
            assert_lines(&shape.section(&above(0.5)), closed, open);
            let rotation = random_rotation(&mut random.rng);
            let turned = shape.transformed(rotation);
            assert_lines(&turned.section(&rotated(&above(0.5), rotation)), closed, open);
        }
    });
}

/// The unit cube, and the same with a ring of vertices half-way up.
fn cubes_at(x: f32) -> [Shape; 2] {
    let half = |z: f32, lid: usize| {
        let bounds = [[x, 0.0, z], [x + 1.0, 1.0, z + 0.5]];
        Shape::union([0, 1, 2, 3, lid].map(|face| Shape::box_face(bounds, face / 2, face % 2)))
    };
    let with_a_ring = Shape::union([half(0.0, 4), half(0.5, 5)]).welded();
    [Shape::cuboid([x, 0.0, 0.0], [x + 1.0, 1.0, 1.0]), with_a_ring]
}

fn sheet([x0, y0]: [f32; 2], [x1, y1]: [f32; 2]) -> Shape {
    Shape::walls([[x0, y0], [x1, y1]].into_iter())
}

#[test]
fn a_seam_with_a_gap_of_rounding_closes() {
    let mut tube = Shape::tube(16);
    check(&tube, &[6.24289], &[]);
    assert_eq!(tube.section(&above(0.5))[0].vertices.len(), 32 * 3);
    check(&Shape::union([tube.clone(), tube.clone()]), &[6.24289], &[]);
    tube.positions[32..].iter_mut().for_each(|seam| seam[1] = std::f32::consts::TAU.sin());
    check(&tube, &[6.24289], &[]);
}

#[test]
fn a_plane_may_run_through_the_gap_of_a_seam() {
    let mut closed = Shape::tube(16);
    closed.positions.extend([[0.0; 3], [0.0, 0.0, 1.0]]);
    closed.triangles.extend((0..32).step_by(2).flat_map(|a| [[34, a + 2, a], [35, a + 1, a + 3]]));
    for (sign, offset) in [(1.0, 0.0), (-1.0, 0.0), (1.0, 1e-16), (-1.0, -1e-16)] {
        let half = Volume::from_planes(&[[0.0, sign, 0.0, offset]]).unwrap();
        assert_lines(&closed.section(&half), &[6.0], &[]);
    }
}

#[test]
fn a_facet_that_is_listed_twice_counts_once() {
    for cube in cubes_at(0.0) {
        for &[a, b, c] in &cube.triangles {
            let mut shape = cube.clone();
            shape.triangles.push([b, c, a]);
            check(&shape, &[4.0], &[]);
            assert_lines(&shape.section(&above(0.0)), &[], &[]);
            assert_lines(&shape.section(&above(1.0)), &[4.0], &[]);
        }
    }
    let mut shape = Shape::unit_cube();
    let [a, b, c] = shape.triangles[0];
    shape.triangles.push([c, b, a]);
    check(&shape, &[4.0], &[]);
}

#[test]
fn a_body_or_a_sheet_that_is_listed_twice_counts_once() {
    for cube in cubes_at(0.0) {
        check(&Shape::union([cube.clone(), cube.clone()]), &[4.0], &[]);
        check(&Shape::union([cube.clone(), cube.clone(), cube]), &[4.0], &[]);
    }
    check(&Shape::union([(); 2].map(|()| sheet([0.0; 2], [3.0, 0.0]))), &[], &[3.0]);
}

#[test]
fn a_sheet_on_a_body_is_an_open_line() {
    let cube = Shape::unit_cube;
    check(&Shape::union([cube(), sheet([1.0, 1.0], [3.0, 1.0])]), &[4.0], &[2.0]);
    check(&Shape::union([cube(), sheet([3.0, 1.0], [1.0, 1.0])]), &[4.0], &[2.0]);
    check(&Shape::union([cube(), sheet([0.0; 2], [1.0; 2])]), &[4.0], &[2_f64.sqrt()]);
    let [other, _] = cubes_at(3.0);
    check(&Shape::union([cube(), sheet([1.0, 1.0], [3.0, 1.0]), other]), &[4.0; 2], &[2.0]);
}

#[test]
fn a_sheet_that_runs_through_a_slab_has_a_line_on_each_side() {
    let slab = Volume::from_planes(&[[1.0, 0.0, 0.0, -1.0], [-1.0, 0.0, 0.0, 2.0]]).unwrap();
    let triangle = Shape::polygon(&[[0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]]);
    assert_lines(&triangle.section(&slab), &[], &[2.0, 3.0]);
    assert_lines(&sheet([0.0; 2], [3.0, 0.0]).section(&slab), &[], &[1.0, 1.0]);
}

#[test]
fn a_sheet_with_two_sides_runs_there_and_back() {
    let front = sheet([0.0; 2], [3.0, 0.0]);
    check(&Shape::union([front.clone().inside_out(), front]), &[6.0], &[]);
}

#[test]
fn bodies_that_share_a_wall_keep_their_outlines() {
    for (left, right) in cubes_at(0.0).into_iter().zip(cubes_at(1.0)) {
        let pair = Shape::union([left, right]);
        check(&pair, &[4.0, 4.0], &[]);
        assert_lines(&pair.section(&above(1.0)), &[4.0, 4.0], &[]);
        assert_lines(&pair.section(&above(0.0)), &[], &[]);
    }
    let on_an_edge = Shape::cuboid([1.0, 1.0, 0.0], [3.0, 3.0, 1.0]);
    check(&Shape::union([Shape::unit_cube(), on_an_edge]), &[4.0, 8.0], &[]);
}

#[test]
fn bodies_that_overlap_may_have_the_same_facet() {
    let base = [[0.0, 0.0, 0.5], [3.0, 0.0, 0.5], [0.0, 4.0, 0.5]];
    let positions = [&base[..], &[[0.0, 0.0, -1.0], [1.0, 1.0, -2.0]]].concat();
    let triangles = [3, 4].map(|tip| [[0, 1, 2], [1, 0, tip], [2, 1, tip], [0, 2, tip]]).concat();
    let lines = Shape { positions, triangles }.section(&above(0.5));
    assert_lines(&lines, &[12.0], &[]);
}

/// One wall of a cube has a vertex a third of the way up an edge, which its neighbour lacks.
fn cube_with_a_t_junction() -> Shape {
    let wall = [[1., 0., 0.], [1., 1., 0.], [1., 1., 1. / 3.], [1., 1., 1.], [1., 0., 1.]];
    let others =
        [0, 2, 3, 4, 5].map(|face| Shape::box_face([[0.0; 3], [1.0; 3]], face / 2, face % 2));
    Shape::union(others.into_iter().chain([Shape::polygon(&wall)]))
}

#[test]
fn a_t_junction_closes_at_any_angle() {
    check(&cube_with_a_t_junction(), &[4.0], &[]);
    for_seeds(300, |random| {
        // The plane crosses the edge with the junction, and is almost or quite parallel to it.
        let tilt = [0.1, 1e-3, 1e-5, 1e-7, 0.0][random.rng.usize(..5)];
        let volume = Volume::from_planes(&[[1.0, -1.0, tilt, -tilt * random.rng.f32()]]).unwrap();
        let rotation = random_rotation(&mut random.rng);
        let lines =
            cube_with_a_t_junction().transformed(rotation).section(&rotated(&volume, rotation));
        assert!(lines.iter().all(|line| line.closed), "{tilt}: {lines:?}");
        assert_near(length(&lines), 2.0 + 2.0 * 2_f64.sqrt(), 0.2);
    });
}

#[test]
fn wider_gaps_close_only_on_request() {
    for_seeds(100, |random| {
        let mut shape = Shape::tube(16).unwelded();
        for position in shape.positions.as_flattened_mut() {
            *position += 0.002 * random.rng.f32();
        }
        let volume = above(0.05 + 0.9 * random.rng.f32());
        assert!(shape.section(&volume).iter().all(|line| !line.closed));
        for tolerance in [0.004, 10.0] {
            let lines =
                volume.section_with_tolerance(shape.vertices(), &shape.triangles, tolerance);
            let lines = lines.unwrap();
            assert!(lines.len() == 1 && lines[0].closed, "{tolerance}: {lines:?}");
            assert_near(length(&lines), 6.24289, 0.1);
        }
    });
}

#[test]
fn the_tolerance_leaves_a_closed_mesh_alone() {
    let pair =
        Shape::union([Shape::unit_cube(), Shape::cuboid([1.001, 0.0, 0.0], [2.0, 1.0, 1.0])]);
    for z in [1e-20, 0.5, 1.0_f32.next_down()] {
        let lines = above(z).section_with_tolerance(pair.vertices(), &pair.triangles, 0.1).unwrap();
        assert_lines(&lines, &[3.998, 4.0], &[]);
    }
}

#[test]
fn slices_are_the_sections_of_their_planes() {
    for_seeds(100, |random| {
        let boxes = (0..4).map(|_| {
            let min = random.point::<3>(2);
            Shape::cuboid(min, min.map(|bound| bound + 1.0 + random.number(1).abs()))
        });
        let shape = Shape::union(boxes.chain([Shape::tube(8)]));
        let (normal @ [a, b, c], heights) = (random.point(1), random.point::<20>(5));
        let layers = slice(shape.vertices(), &shape.triangles, normal, &heights, 0.0);
        if DVec3::from(normal.map(f64::from)) == DVec3::ZERO {
            return assert_eq!(layers, Err(Error::BadExtent));
        }
        let each = heights
            .map(|height| shape.section(&Volume::from_planes(&[[a, b, c, -height]]).unwrap()));
        assert_eq!(layers.unwrap(), each);
    });
}

#[test]
fn bad_input_to_slicing_is_named() {
    let (cube, up) = (Shape::unit_cube(), [0.0, 0.0, 1.0]);
    let run = |triangles, normal, heights, tolerance| {
        slice(cube.vertices(), triangles, normal, heights, tolerance)
    };
    assert_eq!(run(&cube.triangles, up, &[], 0.0), Ok(Vec::new()));
    assert_eq!(run(&cube.triangles, up, &[f32::NAN], 0.0), Err(Error::NotFinite));
    assert_eq!(run(&cube.triangles, [f32::INFINITY; 3], &[0.0], 0.0), Err(Error::NotFinite));
    assert_eq!(run(&cube.triangles, up, &[0.0], -1.0), Err(Error::BadExtent));
    assert_eq!(run(&[[0, 1, 8]], up, &[0.0], 0.0), Err(Error::IndexOutOfRange));
}
