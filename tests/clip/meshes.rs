use std::collections::HashMap;

use glam::DVec3;
use kerf::clip::{Error, Keep, Mesh, Polyline, Vertices, Volume};

use crate::reference::{
    Random, Sampling, assert_near, for_seeds, fraction_inside, planes, positions, vector_area,
};

struct Solid {
    positions: Vec<[f32; 3]>,
    triangles: Vec<[u32; 3]>,
}

impl Solid {
    /// The cube from -2 to 2, wound outwards, with each face in 4 by 4 squares.
    fn cube() -> Self {
        let mut solid = Self { positions: Vec::new(), triangles: Vec::new() };
        for (axis, side) in (0..3).flat_map(|axis| [(axis, -1.0), (axis, 1.0)]) {
            for cell in 0..16_u8 {
                let [a, b, c, d] = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| {
                    let [u, v] = [cell % 4 + u, cell / 4 + v].map(|step| f32::from(step) - 2.0);
                    let mut position = [2.0 * side, u * side, v];
                    position.rotate_right(axis);
                    solid.index_of(position)
                });
                solid.triangles.extend([[a, b, c], [a, c, d]]);
            }
        }
        solid
    }

    fn index_of(&mut self, position: [f32; 3]) -> u32 {
        if !self.positions.contains(&position) {
            self.positions.push(position);
        }
        self.positions.iter().position(|&known| known == position).unwrap() as u32
    }

    /// The cube, moved by whole steps on the lattice and dented otherwise.
    fn random(random: &mut Random) -> Self {
        let (mut solid, shift) = (Self::cube(), random.point::<3>(2));
        for position in &mut solid.positions {
            let dent =
                if random.sampling == Sampling::Continuous { random.point(1) } else { [0.0; 3] };
            *position = [0, 1, 2].map(|axis| position[axis] + shift[axis] + 0.4 * dent[axis]);
        }
        solid
    }

    /// The same surface with no vertex shared.
    fn unwelded(&self) -> Self {
        let indices = self.triangles.as_flattened();
        Self {
            positions: indices.iter().map(|&index| self.positions[index as usize]).collect(),
            triangles: (0..indices.len() as u32).collect::<Vec<_>>().as_chunks().0.to_vec(),
        }
    }

    fn clip(&self, volume: &Volume, keep: Keep) -> Self {
        let mesh = volume.clip_mesh(Vertices::positions(&self.positions), &self.triangles, keep);
        let Mesh { vertices, triangles, .. } = mesh.unwrap();
        Self { positions: vertices.as_chunks().0.to_vec(), triangles }
    }

    fn section(&self, volume: &Volume) -> Vec<Polyline> {
        volume.section(Vertices::positions(&self.positions), &self.triangles).unwrap()
    }

    fn point(&self, index: u32) -> DVec3 {
        self.positions[index as usize].map(f64::from).into()
    }

    fn faces(&self) -> impl Iterator<Item = [DVec3; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|index| self.point(index)))
    }

    fn area(&self) -> f64 {
        self.faces().map(|face| vector_area(&face).length()).sum()
    }

    /// The length of the edges that no neighbour runs back along, with vertices known by `key`.
    fn border<K: Copy + Eq + std::hash::Hash>(&self, key: impl Fn(u32) -> K) -> f64 {
        let mut open = HashMap::new();
        for [from, to] in self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
            if open.remove(&[key(to), key(from)]).is_none() {
                open.insert([key(from), key(to)], self.point(from).distance(self.point(to)));
            }
        }
        open.values().sum()
    }
}

fn length(polylines: &[Polyline]) -> f64 {
    let lengths = polylines.iter().map(|line| {
        let mut points = positions(&line.vertices, 3);
        points.extend(line.closed.then_some(points[0]));
        points.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>()
    });
    lengths.sum()
}

#[test]
fn inside_and_outside_areas_make_the_whole() {
    for_seeds(300, |random| {
        let (solid, volume) = (Solid::random(random), random.volume());
        let shares = solid.faces().map(|f| vector_area(&f).length() * fraction_inside(f, &volume));
        let inside = shares.sum();
        assert_near(solid.clip(&volume, Keep::Interior).area(), inside, 1e-4);
        assert_near(solid.clip(&volume, Keep::Exterior).area(), solid.area() - inside, 1e-4);
    });
}

#[test]
fn clipping_twice_changes_nothing() {
    for_seeds(300, |random| {
        let (solid, volume) = (Solid::random(random), random.volume());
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
        let (solid, volume) = (Solid::random(random), random.volume());
        let outline = length(&solid.section(&volume));
        for keep in [Keep::Interior, Keep::Exterior] {
            let part = solid.clip(&volume, keep);
            assert_near(part.border(|index| index), outline, 1e-4);
            assert!(part.faces().all(|face| vector_area(&face) != DVec3::ZERO));

            let part = solid.unwelded().clip(&volume, keep);
            let key = |index: u32| part.positions[index as usize].map(|at| (at + 0.0).to_bits());
            assert_near(part.border(key), outline, 1e-4);
        }
    });
}

#[test]
fn a_closed_mesh_has_closed_outlines_on_the_boundary() {
    for_seeds(300, |random| {
        let (solid, volume) = (Solid::random(random), random.volume());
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
        let outline = Solid::cube().section(&Volume::from_planes(&[plane]).unwrap());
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
