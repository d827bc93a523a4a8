//! The lighting equation of specification section 2.12.1, sixteen vertices at a time.

use glam::{Vec3, Vec4, Vec4Swizzles};

use super::transform::dehomogenize;
use crate::draw::{Light, Lighting, MAX_LIGHTS};
use crate::simd::*;

/// A light with everything worked out that does not depend on the vertex.
#[derive(Clone, Copy, Default)]
struct PreparedLight {
    /// For a directional light, the unit vector towards it.
    position: Vec3,
    /// The half vector, which is constant for a directional light; `None` for a positional one.
    halfway: Option<Vec3>,
    ambient: Vec3,
    diffuse: Vec3,
    /// Times the material's; `None` for black.
    specular: Option<Vec3>,
    attenuation: Option<Vec3>,
    spot: Option<Spot>,
}

#[derive(Clone, Copy)]
struct Spot {
    /// The unit vector against the light's direction.
    axis: Vec3,
    cutoff_cosine: f32,
    exponent: f32,
}

impl PreparedLight {
    fn new(light: &Light, material_specular: Vec4) -> Self {
        let directional = light.position.w == 0.0;
        let xyz = light.position.xyz();
        let position = if directional { xyz.normalize_or_zero() } else { xyz / light.position.w };
        Self {
            position,
            halfway: directional.then(|| (position + Vec3::Z).normalize_or_zero()),
            ambient: light.ambient.xyz(),
            diffuse: light.diffuse.xyz(),
            specular: Some((light.specular * material_specular).xyz()).filter(|&c| c != Vec3::ZERO),
            attenuation: Some(light.attenuation).filter(|&terms| !directional && terms != Vec3::X),
            spot: (light.spot_cutoff != 180.0).then(|| Spot {
                axis: -light.spot_direction.normalize_or_zero(),
                cutoff_cosine: f64::from(light.spot_cutoff).to_radians().cos() as f32,
                exponent: light.spot_exponent,
            }),
        }
    }
}

/// Whether a light is positional, so that lighting needs positions in eye space.
pub fn needs_positions(lighting: &Lighting) -> bool {
    lighting.lights.iter().flatten().any(|light| light.position.w != 0.0)
}

pub struct LitVertices<'a> {
    /// In eye space, as are the normals; empty if no light needs them.
    pub positions: &'a [Vec4],
    pub normals: &'a [Vec4],
    /// Whether each group of lanes holds a vertex that is drawn; empty if all do.
    pub needed: &'a [bool],
    /// On entry, the vertex colours if the material follows them.
    pub front: &'a mut [Vec4],
    /// Empty for one-sided lighting.
    pub back: &'a mut [Vec4],
}

#[simd]
pub fn light<S: Lanes>(s: S, lighting: &Lighting, vertices: LitVertices) {
    let (mut lights, mut light_count) = ([PreparedLight::default(); MAX_LIGHTS], 0);
    for light in lighting.lights.iter().flatten() {
        lights[light_count] = PreparedLight::new(light, lighting.material.specular);
        light_count += 1;
    }
    let (lights, material) = (&lights[..light_count], &lighting.material);
    for start in (0..vertices.front.len()).step_by(LANES) {
        if vertices.needed.get(start / LANES) == Some(&false) {
            continue;
        }
        let position = match vertices.positions {
            [] => splat3(s, Vec3::ZERO),
            positions => dehomogenize(load_columns(s, group(positions, start))),
        };
        let (ambient, diffuse, alpha) = if lighting.color_material {
            let [r, g, b, a] = load_columns(s, group(vertices.front, start));
            ([r, g, b], [r, g, b], a)
        } else {
            let (ambient, diffuse) = (material.ambient.xyz(), material.diffuse);
            (splat3(s, ambient), splat3(s, diffuse.xyz()), splat(s, diffuse.w))
        };
        let [x, y, z, _] = load_columns(s, group(vertices.normals, start));
        let mut normal = [x, y, z];
        for side in [&mut *vertices.front, &mut *vertices.back] {
            if side.is_empty() {
                break;
            }
            let incident = sum_lights(lighting, lights, position, normal);
            let mut color = [within(alpha, 0.0, 1.0); 4];
            for channel in 0..3 {
                let sum = incident.ambient[channel] * ambient[channel]
                    + incident.diffuse[channel] * diffuse[channel]
                    + incident.emitted_and_specular[channel];
                color[channel] = within(sum, 0.0, 1.0);
            }
            store_columns(color, group_mut(side, start));
            normal = [-x, -y, -z];
        }
    }
}

/// The light at a vertex, in three sums by the material colour that is still to multiply them.
struct IncidentLight<S: Lanes> {
    ambient: Triple<S>,
    diffuse: Triple<S>,
    emitted_and_specular: Triple<S>,
}

#[inline(always)]
fn sum_lights<S: Lanes>(
    lighting: &Lighting,
    lights: &[PreparedLight],
    position: Triple<S>,
    normal: Triple<S>,
) -> IncidentLight<S> {
    let s = normal[0].simd;
    let (zero, one) = (splat(s, 0.0), splat(s, 1.0));
    let mut sum = IncidentLight {
        ambient: splat3(s, lighting.scene_ambient.xyz()),
        diffuse: [zero; 3],
        emitted_and_specular: splat3(s, lighting.material.emission.xyz()),
    };
    for light in lights {
        let (mut to_light, mut attenuation) = (splat3(s, light.position), one);
        if light.halfway.is_none() {
            to_light =
                [to_light[0] - position[0], to_light[1] - position[1], to_light[2] - position[2]];
            let squared = dot3(to_light, to_light);
            let inverse = inverse_length(squared);
            to_light = scale3(to_light, inverse);
            if let Some(terms) = light.attenuation {
                attenuation = 1.0 / (squared * terms.z + squared * inverse * terms.y + terms.x);
            }
        }
        if let Some(spot) = light.spot {
            let cosine = dot3(to_light, splat3(s, spot.axis));
            let in_cone = at_least(cosine, 0.0).simd_ge(spot.cutoff_cosine);
            attenuation = in_cone.select(attenuation * power(cosine, spot.exponent), zero);
        }
        let facing = at_least(dot3(normal, to_light), 0.0);
        sum.ambient = add_scaled(sum.ambient, splat3(s, light.ambient), attenuation);
        sum.diffuse = add_scaled(sum.diffuse, splat3(s, light.diffuse), attenuation * facing);
        let lit = facing.simd_gt(0.0);
        if let Some(specular) = light.specular.filter(|_| lit.any_true()) {
            let halfway = match light.halfway {
                Some(halfway) => splat3(s, halfway),
                None => normalize([to_light[0], to_light[1], to_light[2] + 1.0]),
            };
            let highlight = power(dot3(normal, halfway), lighting.material.shininess);
            sum.emitted_and_specular = add_scaled(
                sum.emitted_and_specular,
                splat3(s, specular),
                lit.select(attenuation * highlight, zero),
            );
        }
    }
    sum
}
