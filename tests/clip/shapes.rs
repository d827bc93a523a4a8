//! Meshes to cut, and measures of them.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::hash::Hash;

use glam::{DMat3, DVec3, Vec3};
use kerf::clip::{Keep, Polyline, Solid, Vertices, Volume};

use crate::reference::{positions, vector_area};

#[derive(Clone, Default)]
pub struct Shape {
    pub positions: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Shape {
    /// A polygon with vertices of its own, as a fan.
    pub fn polygon(vertices: &[[f32; 3]]) -> Self {
        let triangles = (2..vertices.len() as u32).map(|last| [0, last - 1, last]).collect();
        Self { positions: vertices.to_vec(), triangles }
    }

    /// The face of a box on which `axis` is least (`side` 0) or greatest (1), wound outwards.
    pub fn box_face(bounds: [[f32; 3]; 2], axis: usize, side: usize) -> Self {
        let mut vertices = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| {
            let mut choice = [side, u, v];
            choice.rotate_right(axis);
            [0, 1, 2].map(|axis| bounds[choice[axis]][axis])
        });
        if side == 0 {
            vertices.reverse();
        }
        Self::polygon(&vertices)
    }

    pub fn cuboid(min: [f32; 3], max: [f32; 3]) -> Self {
        Self::union((0..6).map(|face| Self::box_face([min, max], face / 2, face % 2))).welded()
    }

    pub fn unit_cube() -> Self {
        Self::cuboid([0.0; 3], [1.0; 3])
    }

    /// The walls over a closed outline, from z = 0 to 1. The last point should repeat the first.
    pub fn walls(outline: impl Iterator<Item = [f32; 2]>) -> Self {
        let positions: Vec<_> = outline.flat_map(|[x, y]| [[x, y, 0.0], [x, y, 1.0]]).collect();
        let starts = (0..positions.len() as u32 - 2).step_by(2);
        let triangles = starts.flat_map(|a| [[a, a + 2, a + 3], [a, a + 3, a + 1]]).collect();
        Self { positions, triangles }
    }

    /// A tube of radius 1. Its seam is at sin(2 pi) and not at 0.
    pub fn tube(sides: u32) -> Self {
        let angles = (0..=sides).map(|side| TAU * f64::from(side) / f64::from(sides));
        Self::walls(angles.map(|angle| [angle.cos() as f32, angle.sin() as f32]))
    }

    /// All the shapes in one mesh, sharing no vertices.
    pub fn union(shapes: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        for shape in shapes {
            let first = all.positions.len() as u32;
            all.positions.extend(shape.positions);
            all.triangles.extend(shape.triangles.iter().map(|t| t.map(|index| index + first)));
        }
        all
    }

    /// The same surface with one vertex at each position.
    pub fn welded(&self) -> Self {
        let (mut positions, mut known) = (Vec::new(), HashMap::new());
        let mut number = |index: u32| {
            *known.entry(self.position_key(index)).or_insert_with(|| {
                positions.push(self.positions[index as usize]);
                positions.len() as u32 - 1
            })
        };
        let triangles = self.triangles.iter().map(|triangle| triangle.map(&mut number)).collect();
        Self { positions, triangles }
    }

    /// The same surface with no vertex shared.
    pub fn unwelded(&self) -> Self {
        let vertices = |triangle: &[u32; 3]| triangle.map(|index| self.positions[index as usize]);
        Self::union(self.triangles.iter().map(|triangle| Self::polygon(&vertices(triangle))))
    }

    pub fn inside_out(mut self) -> Self {
        self.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        self
    }

    pub fn transformed(mut self, matrix: DMat3) -> Self {
        for position in &mut self.positions {
            *position = (matrix * Vec3::from(*position).as_dvec3()).as_vec3().to_array();
        }
        self
    }

    pub fn vertices(&self) -> Vertices<'_> {
        Vertices::positions(&self.positions)
    }

    pub fn clip(&self, volume: &Volume, keep: Keep) -> Self {
        let mesh = volume.clip_mesh(self.vertices(), &self.triangles, keep).unwrap();
        Self { positions: mesh.vertices.as_chunks().0.to_vec(), triangles: mesh.triangles }
    }

    pub fn capped(&self, volume: &Volume, keep: Keep) -> (Self, Solid) {
        let solid = volume.clip_solid(self.vertices(), &self.triangles, keep, 0.0).unwrap();
        let positions = solid.vertices.as_chunks().0.to_vec();
        (Self { positions, triangles: solid.triangles.clone() }, solid)
    }

    pub fn section(&self, volume: &Volume) -> Vec<Polyline> {
        volume.section(self.vertices(), &self.triangles).unwrap()
    }

    pub fn point(&self, index: u32) -> DVec3 {
        self.positions[index as usize].map(f64::from).into()
    }

    pub fn position_key(&self, index: u32) -> [u32; 3] {
        self.positions[index as usize].map(|coordinate| (coordinate + 0.0).to_bits())
    }

    pub fn faces(&self) -> impl Iterator<Item = [DVec3; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|index| self.point(index)))
    }

    pub fn area(&self) -> f64 {
        self.faces().map(|face| vector_area(&face).length()).sum()
    }

    pub fn volume(&self) -> f64 {
        self.faces().map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
    }

    pub fn triangles_without_area(&self) -> usize {
        self.faces().filter(|[a, b, c]| (b - a).cross(c - a) == DVec3::ZERO).count()
    }

    /// The edges that no neighbour runs back along, with vertices known by `key`.
    pub fn unmatched_edges<K: Copy + Eq + Hash>(&self, key: impl Fn(u32) -> K) -> Vec<[u32; 2]> {
        let mut open = HashMap::<_, Vec<_>>::new();
        for [from, to] in self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
            if open.get_mut(&[key(to), key(from)]).and_then(Vec::pop).is_none() {
                open.entry([key(from), key(to)]).or_default().push([from, to]);
            }
        }
        open.into_values().flatten().collect()
    }

    /// The length of [`Self::unmatched_edges`].
    pub fn border<K: Copy + Eq + Hash>(&self, key: impl Fn(u32) -> K) -> f64 {
        let edges = self.unmatched_edges(key).into_iter();
        edges.map(|[from, to]| self.point(from).distance(self.point(to))).sum()
    }
}

pub fn above(z: f32) -> Volume {
    Volume::from_planes(&[[0.0, 0.0, 1.0, -z]]).unwrap()
}

pub fn length(polylines: &[Polyline]) -> f64 {
    let lengths = polylines.iter().map(|line| {
        let mut points = positions(&line.vertices, 3);
        points.extend(line.closed.then_some(points[0]));
        points.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>()
    });
    lengths.sum()
}
