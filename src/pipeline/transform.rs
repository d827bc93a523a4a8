//! What matrices do to vertices: eye space, normals, the palette, generated coordinates.

use glam::{Mat3A, Mat4, Vec3A, Vec4};

use crate::draw::{MAX_PALETTE_MATRICES, NormalScaling, PointSizing, TexGen};
use crate::simd::*;

#[simd]
pub fn transform_all<S: Lanes>(_: S, matrix: &Mat4, from: &[Vec4], to: &mut [Vec4]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *matrix * *from;
    }
}

#[simd]
pub fn transform_in_place<S: Lanes>(_: S, matrix: &Mat4, vectors: &mut [Vec4]) {
    for vector in vectors {
        *vector = *matrix * *vector;
    }
}

#[simd]
pub fn normals_to_eye<S: Lanes>(s: S, matrix: &Mat3A, unit_length: bool, normals: &mut [Vec4]) {
    let rows = [0, 1, 2].map(|row| matrix.row(row).into());
    for normals in normals.as_chunks_mut().0 {
        let [x, y, z, w] = load_columns(s, normals);
        let mut normal = [x, y, z];
        for axis in 0..3 {
            normal[axis] = dot3([x, y, z], splat3(s, rows[axis]));
        }
        if unit_length {
            normal = normalize(normal);
        }
        store_columns([normal[0], normal[1], normal[2], w], normals);
    }
}

/// The matrices of `GL_OES_matrix_palette`, with each vertex's choice of them.
pub struct Skin<'a> {
    pub palette: &'a [Mat4],
    pub indices: &'a [Vec4],
    pub weights: &'a [Vec4],
    pub units: usize,
}

impl Skin<'_> {
    /// Replaces each vector by the weighted sum of `apply(matrix number, vector)`. A number that
    /// is not in the palette contributes nothing.
    #[inline(always)]
    fn blend(&self, vectors: &mut [Vec4], mut apply: impl FnMut(usize, Vec4) -> Vec4) {
        for ((vector, indices), weights) in vectors.iter_mut().zip(self.indices).zip(self.weights) {
            let terms = indices.to_array().into_iter().zip(weights.to_array()).take(self.units);
            *vector = terms
                .filter(|&(index, _)| (index as usize) < self.palette.len())
                .map(|(index, weight)| apply(index as usize, *vector) * weight)
                .sum();
        }
    }

    pub fn move_positions(&self, positions: &mut [Vec4]) {
        self.blend(positions, |number, position| self.palette[number] * position);
    }

    pub fn move_normals(&self, normals: &mut [Vec4], scaling: NormalScaling) {
        let mut matrices = [None; MAX_PALETTE_MATRICES];
        self.blend(normals, |number, normal| {
            let matrix =
                matrices[number].get_or_insert_with(|| scaling.matrix(&self.palette[number]));
            (*matrix * Vec3A::from_vec4(normal)).extend(0.0)
        });
    }
}

/// Fog needs one row of the modelview, not a whole position in eye space.
#[simd]
pub fn eye_depths<S: Lanes>(
    s: S,
    modelview: &Mat4,
    signed: bool,
    positions: &[Vec4],
    depths: &mut [f32],
) {
    for (depths, positions) in depths.as_chunks_mut().0.iter_mut().zip(positions.as_chunks().0) {
        let z = dot4(modelview.row(2), load_columns(s, positions));
        *depths = if signed { -z } else { z.abs() }.to_array();
    }
}

/// Replaces s, t and r with a direction for a cube map, from positions and normals in eye space.
#[simd]
pub fn generate_texcoords<S: Lanes>(
    s: S,
    mode: TexGen,
    eye: &[Vec4],
    normals: &[Vec4],
    out: &mut [Vec4],
) {
    for start in (0..out.len()).step_by(LANES) {
        let [x, y, z, _] = load_columns(s, group(normals, start));
        let mut direction = [x, y, z];
        if mode == TexGen::ReflectionMap {
            let [x, y, z, _] = load_columns(s, group(eye, start));
            let view = normalize([x, y, z]);
            direction = add_scaled(view, direction, dot3(direction, view) * -2.0);
        }
        let [x, y, z] = direction;
        let [.., q] = load_columns(s, group(out, start));
        store_columns([x, y, z, q], group_mut(out, start));
    }
}

/// Attenuates and limits point sizes (section 3.3). `eye` is empty without attenuation.
#[simd]
pub fn size_points<S: Lanes>(s: S, sizing: &PointSizing, eye: &[Vec4], sizes: &mut [f32]) {
    for (number, sizes) in sizes.as_chunks_mut().0.iter_mut().enumerate() {
        let mut size = f32x16::load_array(s, *sizes);
        if !eye.is_empty() {
            let position = dehomogenize(load_columns(s, group(eye, number * LANES)));
            let (squared, terms) = (dot3(position, position), sizing.attenuation);
            size /= (squared * terms.z + squared.sqrt() * terms.y + terms.x).sqrt();
        }
        *sizes = within(size, sizing.min, sizing.max).to_array();
    }
}

/// A point at infinity becomes a very distant one.
#[inline(always)]
pub fn dehomogenize<S: Lanes>([x, y, z, w]: Columns<S>) -> Triple<S> {
    if w.simd_eq(1.0).all_true() {
        return [x, y, z];
    }
    scale3([x, y, z], w.simd_eq(0.0).select(splat(w.simd, 1e9), 1.0 / w))
}
