//! The values that programs read. Each is an array of vectors.

#![forbid(unsafe_code)]

use std::ffi::CStr;

use glam::{Mat4, Vec3, Vec4, Vec4Swizzles};

use crate::backend::driver::draw::DriverDraw;
use crate::backend::*;
use crate::draw::*;

pub const VECTORS_PER_LIGHT: usize = 6;

#[derive(Clone, Copy)]
pub enum Uniform {
    /// Projection x modelview.
    Combined,
    Modelview,
    NormalMatrix,
    /// The primary colour, where it is constant.
    Primary,
    /// A pixel's width and height in normalised device coordinates, and the size of the largest
    /// smooth point.
    Pixel,
    /// The scene's ambient light, emission with shininess, and the ambient and diffuse colours.
    Material,
    /// For each: position, ambient, diffuse, specular, attenuation with the spot's exponent, and the
    /// spot's axis with the cosine of its cutoff.
    Lights,
    /// The colour of each unit's environment.
    Constants,
    LodBiases,
    /// What to subtract from the distance to the eye, and what then to multiply it by.
    FogTerms,
    FogColor,
    /// The bottom and the top of the box.
    Scissor,
    /// From 0 to 255.
    AlphaReference,
    /// For logic operations: the size of a texel, and the largest value of each channel.
    Destination,
    /// The first of one for each unit.
    TextureMatrix,
}

/// In the order of [`Uniform`].
pub const NAMES: [&CStr; Uniform::TextureMatrix as usize + MAX_TEXTURE_UNITS] = [
    c"combined",
    c"modelview",
    c"normal_matrix",
    c"primary",
    c"pixel",
    c"material",
    c"lights",
    c"constants",
    c"lod_biases",
    c"fog_terms",
    c"fog_color",
    c"scissor",
    c"alpha_reference",
    c"destination",
    c"texture_matrix0",
    c"texture_matrix1",
    c"texture_matrix2",
    c"texture_matrix3",
];

/// Takes the values of the uniform with the given number.
pub trait SetUniform: FnMut(usize, &[Vec4]) {}
impl<F: FnMut(usize, &[Vec4])> SetUniform for F {}

fn columns(matrix: &Mat4) -> &[Vec4; 4] {
    bytemuck::cast_ref(matrix)
}

/// Those that change with nearly every draw.
#[inline]
pub fn set_for_each_draw(draw: &DriverDraw, mut set: impl SetUniform) {
    set(Uniform::Combined as usize, columns(&(*draw.projection * *draw.modelview)));
    set(Uniform::Modelview as usize, columns(draw.modelview));
    if let Some(color) = draw.constant_color() {
        set(Uniform::Primary as usize, &[color]);
    }
    if let Some(vertex) = draw.vertex.filter(|vertex| vertex.lighting.is_some()) {
        let matrix = vertex.normal_scaling.matrix(draw.modelview);
        let columns = [matrix.x_axis, matrix.y_axis, matrix.z_axis];
        set(Uniform::NormalMatrix as usize, &columns.map(|column| column.extend(0.0)));
    }
}

pub fn set_raster_state(state: &RasterState, caps: &Caps, mut set: impl SetUniform) {
    let [width, height] =
        [state.viewport.width, state.viewport.height].map(|side| side.max(1) as f32);
    let pixel = Vec4::new(2.0 / width, 2.0 / height, caps.max_smooth_point_size, 0.0);
    set(Uniform::Pixel as usize, &[pixel]);
    let units = state.units.each_ref().map(Option::as_ref);
    let constants = units.map(|unit| unit.map_or(Vec4::ZERO, |unit| unit.combiner.constant));
    set(Uniform::Constants as usize, &constants);
    let biases = units.map(|unit| unit.map_or(0.0, |unit| unit.lod_bias));
    set(Uniform::LodBiases as usize, &[Vec4::from_array(biases)]);
    if let Some(Fog { mode, density, start, end, color, .. }) = state.fog {
        let (origin, scale) = match mode {
            FogMode::Linear => (end, -(end - start).recip()),
            FogMode::Exp | FogMode::Exp2 => (0.0, density),
        };
        // An infinite product would be interpolated as NaN.
        let scale = scale.clamp(-1e18, 1e18);
        set(Uniform::FogTerms as usize, &[Vec4::new(origin, scale, 0.0, 0.0)]);
        set(Uniform::FogColor as usize, &[color]);
    }
    if let Some(area) = state.scissor {
        set(Uniform::Scissor as usize, &[Vec4::new(area.y as f32, area.top() as f32, 0.0, 0.0)]);
    }
    if let Some(test) = state.alpha_test {
        set(Uniform::AlphaReference as usize, &[Vec4::splat((test.reference * 255.0).round())]);
    }
}

pub fn set_vertex_state(state: &VertexState, mut set: impl SetUniform) {
    for (unit, matrix) in state.texture_matrices.iter().enumerate() {
        if let Some(matrix) = matrix {
            set(Uniform::TextureMatrix as usize + unit, columns(matrix));
        }
    }
    let Some(Lighting { lights, scene_ambient, material, .. }) = &state.lighting else { return };
    let emission = material.emission.with_w(material.shininess);
    set(
        Uniform::Material as usize,
        &[*scene_ambient, emission, material.ambient, material.diffuse],
    );
    let (mut vectors, mut count) = ([[Vec4::ZERO; VECTORS_PER_LIGHT]; MAX_LIGHTS], 0);
    for light in lights.iter().flatten() {
        vectors[count] = light_vectors(light, material);
        count += 1;
    }
    set(Uniform::Lights as usize, vectors[..count].as_flattened());
}

fn light_vectors(light: &Light, material: &Material) -> [Vec4; VECTORS_PER_LIGHT] {
    let position: Vec3 = match light.position.w {
        0.0 => light.position.xyz().normalize_or_zero(),
        w => light.position.xyz() / w,
    };
    let cosine = f64::from(light.spot_cutoff).to_radians().cos() as f32;
    [
        position.extend(0.0),
        light.ambient,
        light.diffuse,
        light.specular * material.specular,
        light.attenuation.extend(light.spot_exponent),
        (-light.spot_direction.normalize_or_zero()).extend(cosine),
    ]
}
