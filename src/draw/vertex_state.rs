//! The state that acts on the vertices of a draw.

#![forbid(unsafe_code)]

use glam::{Mat3, Mat3A, Mat4, Vec3, Vec4};

use super::{MAX_CLIP_PLANES, MAX_LIGHTS, MAX_TEXTURE_UNITS};
use crate::gl::gl_enum;

#[derive(Clone, Debug, PartialEq)]
pub struct VertexState {
    pub projection: Mat4,
    pub clipping: Clipping,
    pub lighting: Option<Lighting>,
    pub normal_scaling: NormalScaling,
    /// `None` is the identity.
    pub texture_matrices: [Option<Mat4>; MAX_TEXTURE_UNITS],
    pub texgen: [Option<TexGen>; MAX_TEXTURE_UNITS],
    pub points: PointSizing,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clipping {
    /// The enabled planes in eye space, in order of their numbers, packed to the front.
    pub planes: [Vec4; MAX_CLIP_PLANES],
    pub plane_count: usize,
    /// Keep what is outside the volume of the planes, not what is inside.
    pub exterior: bool,
    pub grouping: Grouping,
    /// Take each draw of triangles as a solid, and close its cut.
    pub caps: bool,
}

impl Clipping {
    pub fn planes(&self) -> &[Vec4] {
        &self.planes[..self.plane_count]
    }
}

/// What is dropped when a plane would take a part of a primitive away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grouping {
    /// Only that part.
    #[default]
    Cut,
    /// The whole draw.
    Draw,
    /// Its group; a draw is divided into groups of this many primitives.
    Every(std::num::NonZeroU32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NormalScaling {
    None,
    Rescale,
    Normalize,
}

impl NormalScaling {
    /// The inverse transpose of the modelview's upper left, rescaled if asked (section 2.10.3). For
    /// a singular modelview it is the cofactor matrix, which still points the right way.
    pub fn matrix(self, modelview: &Mat4) -> Mat3A {
        // Not `Vec3A`: on ARM its cross product is fused, and so gives other bits.
        let Mat3 { x_axis: x, y_axis: y, z_axis: z } = Mat3::from_mat4(*modelview);
        let cofactors = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let determinant = x.dot(cofactors.x_axis);
        let divisor = match self {
            Self::Rescale => cofactors.z_axis.length().copysign(determinant),
            _ => determinant,
        };
        if divisor.is_normal() { cofactors / divisor } else { cofactors }.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lighting {
    /// `None` for a disabled light.
    pub lights: [Option<Light>; MAX_LIGHTS],
    pub scene_ambient: Vec4,
    pub material: Material,
    /// The vertex colour stands for the material's ambient and diffuse colours.
    pub color_material: bool,
    pub two_sided: bool,
}

/// A light, with its position and direction in eye space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub position: Vec4,
    pub spot_direction: Vec3,
    pub spot_exponent: f32,
    /// In degrees; 180 for a light that is no spot.
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub emission: Vec4,
    pub shininess: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointSizing {
    /// Constant, linear and quadratic.
    pub attenuation: Vec3,
    pub min: f32,
    pub max: f32,
}

gl_enum! {
    pub enum TexGen {
        NormalMap = GL_NORMAL_MAP_OES,
        ReflectionMap = GL_REFLECTION_MAP_OES,
    }
}
