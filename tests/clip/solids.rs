//! Caps.

use std::f32::consts::TAU;

use glam::DVec3;
use kerf::clip::{Error, Keep, Solid, Source, Vertices, Volume};

use crate::reference::{
    Random, Sampling, assert_near, for_seeds, planes, random_rotation, rotated, vector_area,
    volume_inside,
};
use crate::shapes::{Shape, above};

/// Unit cubes of a lattice. Together they have holes, cavities and bodies that meet along an edge.
struct Voxels(Vec<[f32; 3]>);

impl Voxels {
    fn random(random: &mut Random) -> Self {
        let density = 0.3 + 0.7 * random.rng.f32();
        let cells = (0..64_u8).map(|cell| [cell % 4, cell / 4 % 4, cell / 16]);
        let chosen = cells.filter(|_| random.rng.f32() < density);
        Self(chosen.map(|cell| cell.map(|step| f32::from(step) - 2.0)).collect())
    }

    /// Each as a body of its own.
    fn touching(&self) -> Shape {
        Shape::union(self.0.iter().map(|&min| Shape::cuboid(min, min.map(|bound| bound + 1.0))))
    }

    /// Without the walls between neighbours.
    fn fused(&self) -> Shape {
        let faces =
            self.0.iter().flat_map(|&min| (0..6).map(move |face| (min, face / 2, face % 2)));
        let outer = faces.filter(|&(mut neighbour, axis, side)| {
            neighbour[axis] += [-1.0, 1.0][side];
            !self.0.contains(&neighbour)
        });
        let bounds = |min: [f32; 3]| [min, min.map(|bound| bound + 1.0)];
        Shape::union(outer.map(|(min, axis, side)| Shape::box_face(bounds(min), axis, side)))
            .welded()
    }
}

/// Checks both parts of a closed mesh, and returns the volume of the interior.
#[track_caller]
fn check_parts(shape: &Shape, volume: &Volume) -> f64 {
    let is_welded = shape.unmatched_edges(|index| index).is_empty();
    let [interior, exterior] =
        [(Keep::Interior, -1.0), (Keep::Exterior, 1.0)].map(|(keep, sign)| {
            let (part, solid) = shape.capped(volume, keep);
            assert_eq!(
                part.unmatched_edges(|index| part.position_key(index)),
                [[0; 2]; 0],
                "{keep:?}"
            );
            if is_welded {
                assert_eq!(part.unmatched_edges(|index| index), [[0; 2]; 0], "{keep:?}");
            }
            assert_eq!((solid.open_edges.len(), part.triangles_without_area()), (0, 0), "{keep:?}");
            check_sources(shape, volume, (&part, &solid), sign * shape.volume().signum());
            part.volume()
        });
    assert_near(interior + exterior, shape.volume(), 1e-4);
    interior
}

/// Each triangle lies in its source and faces the same way; a cap faces as `sign` times its plane.
fn check_sources(shape: &Shape, volume: &Volume, (part, solid): (&Shape, &Solid), sign: f64) {
    assert_eq!(solid.sources.len(), solid.triangles.len());
    assert!(solid.sources.is_sorted_by_key(|source| match *source {
        Source::Triangle(index) => (0, index),
        Source::Plane(index) => (1, index),
    }));
    for (face, &source) in part.faces().zip(&solid.sources) {
        let plane = match source {
            Source::Plane(index) => planes(volume).nth(index as usize).unwrap() * sign,
            Source::Triangle(index) => {
                let whole = shape.triangles[index as usize].map(|vertex| shape.point(vertex));
                vector_area(&whole).extend(-vector_area(&whole).dot(whole[0]))
            }
        };
        let plane = plane / plane.truncate().length();
        face.iter().for_each(|point| assert_near(plane.dot(point.extend(1.0)), 0.0, 1e-5));
        assert!(vector_area(&face).dot(plane.truncate()) > -1e-5, "{source:?} is turned over");
    }
}

fn cap_area(shape: &Shape, volume: &Volume) -> f64 {
    let (part, solid) = shape.capped(volume, Keep::Interior);
    let caps = part.faces().zip(solid.sources).filter(|(_, of)| matches!(of, Source::Plane(_)));
    caps.map(|(face, _)| vector_area(&face).length()).sum()
}

#[test]
fn the_interior_has_the_volume_that_geometry_gives_it() {
    for_seeds(40, |random| {
        let (voxels, volume) = (Voxels::random(random), random.volume());
        let expected = voxels.0.iter().map(|&min| volume_inside(min, &volume)).sum();
        assert_near(check_parts(&voxels.fused(), &volume), expected, 1e-4);
    });
}

#[test]
fn a_solid_stays_closed_however_it_is_meshed() {
    for_seeds(100, |random| {
        let (voxels, volume) = (Voxels::random(random), random.volume());
        let (fused, touching) = (voxels.fused(), voxels.touching());
        let expected = check_parts(&fused, &volume);
        for shape in [fused.unwelded(), touching.welded(), touching.unwelded(), touching] {
            assert_near(check_parts(&shape, &volume), expected, 1e-4);
        }
    });
}

/// After a rotation, planes miss the vertices and faces that they went through by rounding.
#[test]
fn a_solid_stays_closed_when_planes_graze_it() {
    let case = |random: &mut Random| {
        let (voxels, volume) = (Voxels::random(random), random.volume());
        let (expected, rotation) =
            (check_parts(&voxels.fused(), &volume), random_rotation(&mut random.rng));
        for shape in [voxels.fused(), voxels.fused().unwelded(), voxels.touching()] {
            let found = check_parts(&shape.transformed(rotation), &rotated(&volume, rotation));
            assert_near(found, expected, 1e-4);
        }
    };
    for_seeds(100, case);
    // Here the last plane crosses a polygon that has an edge in it.
    case(&mut Random { rng: fastrand::Rng::with_seed(1854), sampling: Sampling::Lattice });
}

/// Two to six planes that run through vertices, edges and faces of a shape, or anywhere.
fn planes_through(shape: &Shape, rng: &mut fastrand::Rng) -> Volume {
    let planes = (0..rng.usize(2..=6)).map(|_| {
        let face = shape.triangles[rng.usize(..shape.triangles.len())];
        let [a, b, c] = face.map(|vertex| shape.point(vertex));
        let any = DVec3::from([(); 3].map(|()| rng.f64() - 0.5));
        let axis = DVec3::AXES[rng.usize(..3)];
        let choices = [(axis, a), ((b - a).cross(c - a), a), ((b - a).cross(any), a), (any, any)];
        let (normal, point) = choices[rng.usize(..choices.len())];
        let normal = normal * any.x.signum();
        normal.extend(-normal.dot(point)).as_vec4().to_array()
    });
    Volume::from_planes(&planes.collect::<Vec<_>>()).unwrap()
}

/// As in a CAD export, every edge is a seam. Its sides differ by the rounding of doubles, which
/// survives only near 0, or by that of floats.
#[test]
fn seams_are_capped_wherever_the_planes_meet_them() {
    for_seeds(400, |random| {
        let exact = Voxels::random(random).fused();
        let width = if random.sampling == Sampling::Lattice { 1e-15 } else { 5e-7 };
        let mut shape = exact.unwelded();
        for coordinate in shape.positions.as_flattened_mut() {
            *coordinate += (random.rng.f32() - 0.5) * width;
        }
        let volume = planes_through(&shape, &mut random.rng);
        assert!(shape.section(&volume).iter().all(|line| line.closed));
        for keep in [Keep::Interior, Keep::Exterior] {
            let (part, solid) = shape.capped(&volume, keep);
            assert_eq!(solid.open_edges.len(), 0, "{keep:?}");
            // The faces of a closed surface add up to nothing.
            let sum: DVec3 = part.faces().map(|face| vector_area(&face)).sum();
            assert_near(sum.length(), 0.0, 1e-3);
            assert_near(part.volume(), exact.capped(&volume, keep).0.volume(), 1e-3);
        }
    });
}

#[test]
fn nested_shells_alternate() {
    let shells = [4.0, 3.0, 2.0, 1.0].map(|size| Shape::cuboid([-size; 3], [size; 3]));
    let [a, b, c, d] = shells;
    let nest = Shape::union([d.inside_out(), a, c, b.inside_out()]);
    for shape in [nest.clone().inside_out(), nest] {
        assert_near(
            check_parts(&shape, &above(0.0)).abs(),
            (512 - 216 + 64 - 8) as f64 / 2.0,
            1e-9,
        );
        assert_near(cap_area(&shape, &above(0.0)), (64 - 36 + 16 - 4) as f64, 0.0);
    }
}

#[test]
fn a_pin_in_its_hole_has_a_cap_of_its_own() {
    let pin = Shape::unit_cube();
    let shape = Shape::union([Shape::cuboid([-1.0; 3], [2.0; 3]), pin.clone().inside_out(), pin]);
    assert_near(check_parts(&shape, &above(0.5)), 13.5, 1e-9);
    assert_near(cap_area(&shape, &above(0.5)), 9.0, 0.0);
}

#[test]
fn overlapping_bodies_are_capped_one_by_one() {
    let notch = Volume::cuboid([0.75, -9.0, 0.75], [9.0; 3]).unwrap();
    for (other, expected) in
        [(Shape::cuboid([0.5; 3], [1.5; 3]), 0.5625), (Shape::unit_cube(), 0.0625)]
    {
        let shape = Shape::union([Shape::unit_cube(), other]);
        assert_near(check_parts(&shape, &notch), 0.0625 + expected, 1e-9);
    }
}

#[test]
fn a_volume_may_lie_partly_or_wholly_inside_the_solid() {
    let block = Shape::cuboid([-2.0; 3], [2.0; 3]);
    // An edge of the volume, then a corner, then all of it.
    for (min, max, inside, area) in [
        ([0.0, 0.0, -9.0], [9.0; 3], 16.0, 16.0),
        ([0.0; 3], [9.0; 3], 8.0, 12.0),
        ([0.0; 3], [1.0; 3], 1.0, 6.0),
    ] {
        let volume = Volume::cuboid(min, max).unwrap();
        assert_near(check_parts(&block, &volume), inside, 1e-9);
        assert_near(cap_area(&block, &volume), area, 1e-9);
    }
}

#[test]
fn a_face_in_a_plane_goes_with_its_material() {
    let cube = Shape::unit_cube();
    for (z, whole, empty) in
        [(0.0, Keep::Interior, Keep::Exterior), (1.0, Keep::Exterior, Keep::Interior)]
    {
        let (part, _) = cube.capped(&above(z), whole);
        assert_eq!((&part.positions, &part.triangles), (&cube.positions, &cube.triangles));
        assert_eq!(cube.capped(&above(z), empty).0.triangles.len(), 0);
    }
}

#[test]
fn a_plane_that_takes_nothing_away_changes_nothing() {
    let half = above(0.5).planes()[0];
    for idle in [[0.0; 4], [0.0, 0.0, 0.0, 1.0], half] {
        for planes in [[half, idle], [idle, half]] {
            let volume = Volume::from_planes(&planes).unwrap();
            assert_near(check_parts(&Shape::unit_cube(), &volume), 0.5, 1e-9);
        }
    }
}

#[test]
fn a_flat_body_that_is_listed_twice_stays_closed() {
    // It leaves the volume through an edge, so its outline lies in two planes.
    let positions = vec![[0.25; 3], [0.0, 0.25, 0.25], [-0.25, -3.0, -3.0], [-3.0; 3]];
    let triangles = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]].repeat(2);
    assert_near(check_parts(&Shape { positions, triangles }, &Volume::homogeneous()), 0.0, 1e-9);
}

#[test]
fn gaps_of_the_size_of_rounding_are_capped() {
    let area_of_a_16_gon = 8.0 * f64::from(TAU / 16.0).sin();
    assert_near(cap_area(&Shape::tube(16), &above(0.5)), area_of_a_16_gon, 1e-6);
    assert_eq!(Shape::tube(16).capped(&above(0.5), Keep::Interior).1.open_edges.len(), 0);
}

#[test]
fn an_open_mesh_is_capped_where_its_outline_closes() {
    let sheet = Shape::polygon(&[[1., 1., 0.], [3., 1., 0.], [3., 1., 1.], [1., 1., 1.]]);
    let shape = Shape::union([Shape::unit_cube(), sheet]).welded();
    assert_near(cap_area(&shape, &above(0.5)), 1.0, 0.0);
    for keep in [Keep::Interior, Keep::Exterior] {
        let (part, mut solid) = shape.capped(&above(0.5), keep);
        let mut expected = part.unmatched_edges(|index| index);
        expected.retain(|edge| edge.iter().all(|&end| part.point(end).z == 0.5));
        expected.sort_unstable();
        solid.open_edges.sort_unstable();
        assert_eq!((expected.len(), &solid.open_edges), (2, &expected));
    }
}

#[test]
fn a_hole_in_the_mesh_that_is_cut_off_does_no_harm() {
    let lidless =
        Shape::union((0..5).map(|face| Shape::box_face([[-2.0; 3], [2.0; 3]], face / 2, face % 2)));
    let shape =
        Shape::union([lidless, Shape::cuboid([-1.0; 3], [1.0, 1.0, 0.0]).inside_out()]).welded();
    let (across, under_the_rim) = ([1.0, 0.0, 0.0, 0.0], [0.0, 0.0, -1.0, 1.0]);
    for planes in [[across, under_the_rim], [under_the_rim, across]] {
        let volume = Volume::from_planes(&planes).unwrap();
        let (part, solid) = shape.capped(&volume, Keep::Interior);
        assert_eq!((part.unmatched_edges(|index| index).len(), solid.open_edges.len()), (0, 0));
        assert_near(part.volume(), 24.0 - 2.0, 1e-9);
        assert_near(cap_area(&shape, &volume), 8.0 + 12.0 - 2.0, 1e-9);
    }
}

#[test]
fn homogeneous_positions_and_attributes_reach_the_caps() {
    let cube = Shape::cuboid([-2.0; 3], [2.0; 3]);
    // The attribute is linear in the homogeneous position.
    let rows = cube.positions.iter().zip([1.0, 2.0, 4.0].into_iter().cycle());
    let rows: Vec<_> =
        rows.flat_map(|(&[x, y, z], w)| [x * w, y * w, z * w, w, (x + y) * w]).collect();
    let vertices = Vertices::new(&rows, 4, 5).unwrap();
    let solid =
        Volume::canonical_parallel().clip_solid(vertices, &cube.triangles, Keep::Interior, 0.0);
    let Solid { vertices, triangles, .. } = solid.unwrap();
    let rows = vertices.as_chunks::<5>().0;
    rows.iter().for_each(|row| assert_near(row[4].into(), (row[0] + row[1]).into(), 1e-5));
    let positions = rows.iter().map(|row| [0, 1, 2].map(|axis| row[axis] / row[3])).collect();
    assert_near(Shape { positions, triangles }.volume(), 1.0, 1e-6);
}

#[test]
fn an_outline_of_100_000_vertices_is_capped() {
    let count = 50_000;
    let star = Shape::walls((0..=count).map(|step| {
        let (sin, cos) = (TAU * (step % count) as f32 / count as f32).sin_cos();
        [cos, sin].map(|coordinate| coordinate * [1.0, 1.01][step % 2])
    }));
    let expected = count as f64 * 1.01 * (f64::from(TAU) / count as f64).sin() / 2.0;
    assert_near(cap_area(&star, &above(0.5)), expected, 1e-4);
}

#[test]
fn an_outline_that_crosses_itself_is_closed_or_refused() {
    let scribble = |count: usize| {
        let mut rng = fastrand::Rng::with_seed(1);
        let points: Vec<_> = (0..count).map(|_| [rng.f32(), rng.f32()]).collect();
        Shape::walls(points.iter().chain(&points[..1]).copied()).welded()
    };
    let (part, _) = scribble(30).capped(&above(0.5), Keep::Interior);
    let ends = part.unmatched_edges(|index| index).into_iter().flatten().map(|end| part.point(end));
    assert!(ends.map(|end: DVec3| end.z).all(|z| z == 1.0), "only the top is open");

    let absurd = scribble(5000);
    let result = above(0.5).clip_solid(absurd.vertices(), &absurd.triangles, Keep::Interior, 0.0);
    assert_eq!(result.err(), Some(Error::SelfIntersecting));
}

#[test]
fn bad_input_is_named() {
    let cube = Shape::unit_cube();
    let clip = |vertices, triangles, tolerance| {
        above(0.5).clip_solid(vertices, triangles, Keep::Interior, tolerance).err()
    };
    assert_eq!(clip(cube.vertices(), &cube.triangles, -1.0), Some(Error::BadExtent));
    assert_eq!(clip(cube.vertices(), &cube.triangles, f32::NAN), Some(Error::NotFinite));
    assert_eq!(clip(cube.vertices(), &[[0, 1, 8]], 0.0), Some(Error::IndexOutOfRange));
    let behind: Vec<_> = cube.positions.iter().map(|&[x, y, z]| [-x, -y, -z, -1.0]).collect();
    assert_eq!(clip(Vertices::positions(&behind), &cube.triangles, 0.0), Some(Error::NotFinite));
}
