//! The matrix stacks and the matrix palette (section 2.10.2).

#![forbid(unsafe_code)]

use glam::{DVec3, Mat4, Vec3A, Vec4};

use super::Context;
use super::error::{Error, ErrorCode, Result, within};
use super::value::Fixed;
use crate::draw::{MAX_PALETTE_MATRICES, MAX_TEXTURE_UNITS};
use crate::gl::*;

pub const MAX_STACK_DEPTH: usize = 32;

// Indices of `Transform::tops`.
pub const MODELVIEW: usize = 0;
pub const PROJECTION: usize = 1;
pub const FIRST_TEXTURE: usize = 2;
const FIRST_PALETTE: usize = FIRST_TEXTURE + MAX_TEXTURE_UNITS;

gl_enum! {
    pub enum MatrixMode {
        Modelview = GL_MODELVIEW,
        Projection = GL_PROJECTION,
        Texture = GL_TEXTURE,
        Palette = GL_MATRIX_PALETTE_OES,
    }
}

pub struct Transform {
    pub tops: [Mat4; FIRST_PALETTE + MAX_PALETTE_MATRICES],
    /// What lies under the top of each stack. The palette has no stacks.
    saved: [Vec<Mat4>; FIRST_PALETTE],
    pub mode: MatrixMode,
    pub palette_index: usize,
    /// The index of the current matrix, which follows from the mode and the selectors.
    selected: usize,
}

impl Default for Transform {
    fn default() -> Self {
        Self {
            tops: [Mat4::IDENTITY; _],
            saved: Default::default(),
            mode: MatrixMode::Modelview,
            palette_index: 0,
            selected: MODELVIEW,
        }
    }
}

impl Transform {
    pub fn modelview(&self) -> &Mat4 {
        &self.tops[MODELVIEW]
    }

    pub fn palette(&self) -> &[Mat4] {
        &self.tops[FIRST_PALETTE..]
    }

    pub fn depth(&self, stack: usize) -> usize {
        self.saved[stack].len() + 1
    }

    pub fn select(&mut self, active_unit: usize) {
        self.selected = match self.mode {
            MatrixMode::Modelview => MODELVIEW,
            MatrixMode::Projection => PROJECTION,
            MatrixMode::Texture => FIRST_TEXTURE + active_unit,
            MatrixMode::Palette => FIRST_PALETTE + self.palette_index,
        };
    }
}

impl Context {
    pub fn set_matrix_mode(&mut self, mode: GLenum) -> Result {
        self.transform.mode = self.features().parse("mode", mode)?;
        self.transform.select(self.texturing.active);
        Ok(())
    }

    pub fn set_palette_matrix(&mut self, index: GLuint) -> Result {
        let last = (MAX_PALETTE_MATRICES - 1) as f64;
        self.transform.palette_index = within("index", index, 0.0..=last)? as usize;
        self.transform.select(self.texturing.active);
        Ok(())
    }

    pub fn load_palette_from_modelview(&mut self) {
        let transform = &mut self.transform;
        transform.tops[FIRST_PALETTE + transform.palette_index] = transform.tops[MODELVIEW];
    }

    /// The current matrix, to be changed.
    #[inline]
    fn matrix(&mut self) -> &mut Mat4 {
        let selected = self.transform.selected;
        // The modelview and the palette go with each draw; the others are resolved state.
        self.stale.vertex |= (PROJECTION..FIRST_PALETTE).contains(&selected);
        &mut self.transform.tops[selected]
    }

    #[inline]
    pub fn push_matrix(&mut self) -> Result {
        let Transform { tops, saved, selected, .. } = &mut self.transform;
        let stack = saved.get_mut(*selected).filter(|stack| stack.len() + 1 < MAX_STACK_DEPTH);
        let full = || Error::new(ErrorCode::StackOverflow, "the current matrix stack is full");
        stack.ok_or_else(full)?.push(tops[*selected]);
        Ok(())
    }

    #[inline]
    pub fn pop_matrix(&mut self) -> Result {
        let below = self.transform.saved.get_mut(self.transform.selected).and_then(Vec::pop);
        let empty =
            || Error::new(ErrorCode::StackUnderflow, "the current stack has only one matrix");
        self.load_matrix(below.ok_or_else(empty)?)
    }

    #[inline]
    pub fn load_matrix(&mut self, matrix: Mat4) -> Result {
        *self.matrix() = matrix;
        Ok(())
    }

    #[inline]
    pub fn multiply_matrix(&mut self, matrix: Mat4) {
        *self.matrix() *= matrix;
    }

    #[inline]
    pub fn translate(&mut self, [x, y, z]: [f32; 3]) {
        let m = self.matrix();
        m.w_axis += m.x_axis * x + m.y_axis * y + m.z_axis * z;
    }

    #[inline]
    pub fn scale(&mut self, [x, y, z]: [f32; 3]) {
        let m = self.matrix();
        m.x_axis *= x;
        m.y_axis *= y;
        m.z_axis *= z;
    }

    /// An axis of no length leaves the matrix as it is.
    #[inline]
    pub fn rotate(&mut self, [degrees, x, y, z]: [f32; 4]) {
        // In double precision no axis is too long or too short to square.
        let axis = DVec3::new(x.into(), y.into(), z.into());
        let length = axis.length();
        if length == 0.0 {
            return;
        }
        let axis = Vec3A::from((axis / length).as_vec3());
        let (sin, cos) = sin_cos_degrees(degrees.into());
        let m = self.matrix();
        let turned = |basis: Vec3A, cosine_to_axis: f32| {
            let along = axis * cosine_to_axis;
            let column = along + (basis - along) * cos as f32 + axis.cross(basis) * sin as f32;
            m.x_axis * column.x + m.y_axis * column.y + m.z_axis * column.z
        };
        (m.x_axis, m.y_axis, m.z_axis) =
            (turned(Vec3A::X, axis.x), turned(Vec3A::Y, axis.y), turned(Vec3A::Z, axis.z));
    }

    pub fn frustum(&mut self, bounds: [f32; 6]) -> Result {
        let [.., near, far] = bounds.map(f64::from);
        for (argument, distance) in [("near", near), ("far", far)] {
            if distance <= 0.0 {
                return Err(Error::value(argument, distance, "must be greater than 0"));
            }
        }
        let (extent, offset) = view_box(bounds)?;
        let scale = (2.0 * near / extent).as_vec3();
        let shift = (-2.0 * far * near / extent.z) as f32;
        self.multiply_matrix(Mat4::from_cols(
            Vec4::new(scale.x, 0.0, 0.0, 0.0),
            Vec4::new(0.0, scale.y, 0.0, 0.0),
            offset.with_z(-offset.z).as_vec3().extend(-1.0),
            Vec4::new(0.0, 0.0, shift, 0.0),
        ));
        Ok(())
    }

    pub fn ortho(&mut self, bounds: [f32; 6]) -> Result {
        let (extent, offset) = view_box(bounds)?;
        self.translate((-offset).as_vec3().into());
        self.scale((DVec3::new(2.0, 2.0, -2.0) / extent).as_vec3().into());
        Ok(())
    }

    /// The current matrix as mantissas and exponents, and a bit for each element that is not finite.
    pub fn query_matrix(&self) -> ([GLfixed; 16], [GLint; 16], GLbitfield) {
        let (mut mantissas, mut exponents, mut invalid) = ([0; 16], [0; 16], 0);
        let elements = self.transform.tops[self.transform.selected].to_cols_array();
        for (index, element) in elements.map(f64::from).into_iter().enumerate() {
            if !element.is_finite() {
                invalid |= 1 << index;
            } else if element != 0.0 {
                // A mantissa from 128 to 256 holds all 24 bits of a float.
                let exponent = (element.abs().to_bits() >> 52) as i32 - 1023 - 7;
                mantissas[index] = (element / 2f64.powi(exponent) * Fixed::ONE) as GLfixed;
                exponents[index] = exponent;
            }
        }
        (mantissas, exponents, invalid)
    }
}

/// For each axis of `[left, right, bottom, top, near, far]`: high - low, and (high + low) over that.
fn view_box(bounds: [f32; 6]) -> Result<(DVec3, DVec3)> {
    let [left, right, bottom, top, near, far] = bounds.map(f64::from);
    for (argument, high, low, rule) in [
        ("right", right, left, "must differ from left"),
        ("top", top, bottom, "must differ from bottom"),
        ("far", far, near, "must differ from near"),
    ] {
        if high == low {
            return Err(Error::value(argument, high, rule));
        }
    }
    let (low, high) = (DVec3::new(left, bottom, near), DVec3::new(right, top, far));
    Ok((high - low, (high + low) / (high - low)))
}

/// Exact at multiples of 90 degrees, and the same with every C library.
#[inline]
fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let degrees = if degrees.abs() < 1e9 { degrees } else { degrees % 360.0 };
    let quarters = (degrees * (1.0 / 90.0) + 0.5f64.copysign(degrees)) as i32;
    let x = (degrees - f64::from(quarters) * 90.0).to_radians();
    // Within 45 degrees, the first terms left out of these Taylor series are below 2e-10.
    let (x2, x4) = (x * x, (x * x) * (x * x));
    let series =
        |[a, b, c, d, e, f]: [f64; 6]| (a - b * x2) + x4 * ((c - d * x2) + x4 * (e - f * x2));
    let sin = x * series([
        1.0,
        1.0 / 6.0,
        1.0 / 120.0,
        1.0 / 5040.0,
        1.0 / 362_880.0,
        1.0 / 39_916_800.0,
    ]);
    let cos = series([1.0, 0.5, 1.0 / 24.0, 1.0 / 720.0, 1.0 / 40_320.0, 1.0 / 3_628_800.0]);
    match quarters & 3 {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}
