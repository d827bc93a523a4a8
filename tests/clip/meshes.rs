use glam::DVec3;
use kerf::clip::{Error, Keep, Vertices, Volume};

use crate::reference::{
    Random, Sampling, assert_near, for_seeds, fraction_inside, planes, positions, vector_area,
};
use crate::shapes::{Shape, above, length};

/// The cube from -2 to 2, wound outwards, with each face in 4 by 4 squares.
fn gridded_cube() -> Shape {
    let squares = (0..6 * 16_u8).map(|square| {
        let (axis, side) = (usize::from(square / 32), usize::from(square / 16 % 2));
        let mut min =
            [3 * side as u8, square % 4, square / 4 % 4].map(|step| f32::from(step) - 2.0);
        min.rotate_right(axis);
        Shape::box_face([min, min.map(|bound| bound + 1.0)], axis, side)
    });
    Shape::union(squares).welded()
}

/// That cube, moved by whole steps on the lattice and dented otherwise.
fn random_cube(random: &mut Random) -> Shape {
    let (mut cube, shift) = (gridded_cube(), random.point::<3>(2));
    for position in &mut cube.positions {
        let dent = if random.sampling == Sampling::Continuous { random.point(1) } else { [0.0; 3] };
        *position = [0, 1, 2].map(|axis| position[axis] + shift[axis] + 0.4 * dent[axis]);
    }
    cube
}

#[test]
fn inside_and_outside_areas_make_the_whole() {
    for_seeds(300, |random| {
        let (solid, volume) = (random_cube(random), random.volume());
        let shares = solid.faces().map(|f| vector_area(&f).length() * fraction_inside(f, &volume));
        let inside = shares.sum();
        assert_near(solid.clip(&volume, Keep::Interior).area(), inside, 1e-4);
        assert_near(solid.clip(&volume, Keep::Exterior).area(), solid.area() - inside, 1e-4);
    });
}

#[test]
fn clipping_twice_changes_nothing() {
    for_seeds(300, |random| {
        let (solid, volume) = (random_cube(random), random.volume());
        for keep in [Keep::Interior, Keep::Exterior] {
            let once = solid.clip(&volume, keep);
            let twice = once.clip(&volume, keep);
            assert_eq!((twice.positions, twice.triangles), (once.positions, once.triangles));
        }
    });
}

/// An unshared vertex or a T-junction would add to the border.
#[test]
fn both_parts_are_welded_and_open_only_along_the_section() {
    for_seeds(300, |random| {
        let (solid, volume) = (random_cube(random), random.volume());
        let outline = length(&solid.section(&volume));
        for keep in [Keep::Interior, Keep::Exterior] {
            let part = solid.clip(&volume, keep);
            assert_near(part.border(|index| index), outline, 1e-4);
            assert!(part.faces().all(|face| vector_area(&face) != DVec3::ZERO));

            let part = solid.unwelded().clip(&volume, keep);
            assert_near(part.border(|index| part.position_key(index)), outline, 1e-4);
        }
    });
}

#[test]
fn a_closed_mesh_has_closed_outlines_on_the_boundary() {
    for_seeds(300, |random| {
        let (solid, volume) = (random_cube(random), random.volume());
        let mut soup = solid.unwelded();
        soup.triangles
            .iter_mut()
            .filter(|_| random.rng.bool())
            .for_each(|triangle| triangle.reverse());
        let outlines = [solid.section(&volume), soup.section(&volume)];
        assert_near(length(&outlines[0]), length(&outlines[1]), 1e-4);
        for line in outlines.iter().flatten() {
            assert!(line.closed);
            for point in positions(&line.vertices, 3) {
                let real = planes(&volume).filter(|plane| *plane != glam::DVec4::ZERO);
                let nearest = real.map(|plane| plane.dot(point.extend(1.0))).fold(1.0, f64::min);
                assert_near(nearest, 0.0, 1e-5);
            }
        }
    });
}

#[test]
fn a_cube_has_the_sections_that_geometry_gives_it() {
    let hexagon = (12.0 * 2_f64.sqrt(), DVec3::splat(12.0));
    let square = (16.0, DVec3::Z * 16.0);
    let cases =
        [([1.0, 1.0, 1.0, 0.0], hexagon), ([0., 0., 1., 0.5], square), ([0., 0., 1., 0.], square)];
    for (plane, (perimeter, area)) in cases {
        let outline = gridded_cube().section(&Volume::from_planes(&[plane]).unwrap());
        assert_eq!(outline.len(), 1);
        assert_near(length(&outline), perimeter, 1e-6);
        assert_near(vector_area(&positions(&outline[0].vertices, 3)).distance(area), 0.0, 1e-6);
    }
}

#[test]
fn an_open_mesh_has_an_open_outline_with_attributes() {
    let square = [0., 0., 10., 4., 0., 14., 4., 4., 54., 0., 4., 50.];
    let (square, halves) = (Vertices::new(&square, 2, 3).unwrap(), [[0, 1, 2], [0, 2, 3]]);
    let volume = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]]).unwrap();
    let outline = volume.section(square, &halves).unwrap();
    assert_eq!((outline.len(), outline[0].closed), (1, false));
    assert_eq!(outline[0].vertices, [1., 0., 11., 1., 1., 21., 1., 4., 51.]);

    let mesh = volume.clip_mesh(square, &halves, Keep::Interior).unwrap();
    assert_eq!((mesh.vertices.len(), mesh.triangles.len()), (5 * 3, 3));
    assert!(mesh.vertices.chunks(3).all(|row| row[2] == 10.0 + row[0] + 10.0 * row[1]));
}

#[test]
fn a_cut_makes_no_triangle_without_area() {
    let tip = Shape::polygon(&[[100.0, 100.0, 1.0], [101.0, 100.0, 0.0], [100.0, 101.0, 0.0]]);
    assert_eq!(tip.clip(&above(0.99999994), Keep::Interior).triangles.len(), 0);
    assert_eq!(tip.clip(&above(0.99999994), Keep::Exterior).triangles.len(), 1);

    // Far from the origin, with a plane that misses a vertex by a few floats.
    for_seeds(300, |random| {
        let mut cube = random_cube(random);
        cube.positions.iter_mut().for_each(|at| *at = [at[0] + 100.0, at[1] + 3000.0, at[2]]);
        let normal = [random.number(1) / 64.0, 0.0, 1.0];
        let [x, _, z] = cube.positions[random.rng.usize(..cube.positions.len())];
        let miss = random.rng.f32() * [1e-6, 1e-5, 1e-4][random.rng.usize(..3)];
        let volume =
            Volume::from_planes(&[[normal[0], 0.0, 1.0, miss - normal[0] * x - z]]).unwrap();
        for keep in [Keep::Interior, Keep::Exterior] {
            assert_eq!(cube.clip(&volume, keep).triangles_without_area(), 0);
            let (part, _) = cube.capped(&volume, keep);
            assert_eq!((part.triangles_without_area(), part.border(|index| index)), (0, 0.0));
            let (part, _) = cube.unwelded().capped(&volume, keep);
            let border = part.border(|index| part.position_key(index));
            assert_eq!((part.triangles_without_area(), border), (0, 0.0));
        }
    });
}

#[test]
fn bad_input_is_named() {
    let volume = Volume::homogeneous();
    for (position, index, error) in
        [(0.0, 3, Error::IndexOutOfRange), (f32::NAN, 2, Error::NotFinite)]
    {
        let (positions, triangle) = ([[position; 3]; 3], [[0, 1, index]]);
        let vertices = Vertices::positions(&positions);
        assert_eq!(volume.clip_mesh(vertices, &triangle, Keep::Exterior), Err(error));
        assert_eq!(volume.section(vertices, &triangle), Err(error));
    }
}
