//! Lights, the material and the lighting model (section 2.12).

#![forbid(unsafe_code)]

use glam::{Mat3, Vec3, Vec4};

use super::error::{EnumRange, Error, Result, numbered, parse, within};
use super::lenient::Leniency;
use super::{Context, Params, Value, assign};
use crate::draw::{Light, Lighting, MAX_LIGHTS, Material};
use crate::gl::*;

gl_enum! {
    enum LightParameter {
        Ambient = GL_AMBIENT,
        Diffuse = GL_DIFFUSE,
        Specular = GL_SPECULAR,
        Position = GL_POSITION,
        SpotDirection = GL_SPOT_DIRECTION,
        SpotExponent = GL_SPOT_EXPONENT,
        SpotCutoff = GL_SPOT_CUTOFF,
        ConstantAttenuation = GL_CONSTANT_ATTENUATION,
        LinearAttenuation = GL_LINEAR_ATTENUATION,
        QuadraticAttenuation = GL_QUADRATIC_ATTENUATION,
    }

    enum MaterialParameter {
        Ambient = GL_AMBIENT,
        Diffuse = GL_DIFFUSE,
        AmbientAndDiffuse = GL_AMBIENT_AND_DIFFUSE,
        Specular = GL_SPECULAR,
        Emission = GL_EMISSION,
        Shininess = GL_SHININESS,
    }

    enum ModelParameter {
        Ambient = GL_LIGHT_MODEL_AMBIENT,
        TwoSide = GL_LIGHT_MODEL_TWO_SIDE,
    }

    enum Side {
        Front = GL_FRONT,
        Back = GL_BACK,
    }
}

pub struct LightingState {
    lights: [Light; MAX_LIGHTS],
    /// Read it through [`Context::material`], which adds colour tracking.
    pub material: Material,
    pub scene_ambient: Vec4,
    pub two_sided: bool,
}

const fn grey(level: f32) -> Vec4 {
    Vec4::new(level, level, level, 1.0)
}

impl Default for LightingState {
    fn default() -> Self {
        let light = |number| Light {
            ambient: grey(0.0),
            diffuse: grey(if number == 0 { 1.0 } else { 0.0 }),
            specular: grey(if number == 0 { 1.0 } else { 0.0 }),
            position: Vec4::Z,
            spot_direction: Vec3::NEG_Z,
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: Vec3::X,
        };
        let material = Material {
            ambient: grey(0.2),
            diffuse: grey(0.8),
            specular: grey(0.0),
            emission: grey(0.0),
            shininess: 0.0,
        };
        let lights = std::array::from_fn(light);
        Self { lights, material, scene_ambient: grey(0.2), two_sided: false }
    }
}

fn light_number(light: GLenum) -> Result<usize> {
    numbered(
        "light",
        light,
        EnumRange { first: GL_LIGHT0, first_name: "GL_LIGHT0", count: MAX_LIGHTS },
    )
}

fn exponent(params: Params) -> Result<f32> {
    within("param", params.number()?, 0.0..=128.0)
}

fn cutoff(params: Params) -> Result<f32> {
    match params.number()? {
        degrees @ (0.0..=90.0 | 180.0) => Ok(degrees),
        degrees => Err(Error::value("param", degrees, "must be from 0 to 90, or 180")),
    }
}

impl Context {
    pub fn set_light(&mut self, light: GLenum, pname: GLenum, params: Params) -> Result {
        use LightParameter::*;
        let light = &mut self.lighting.lights[light_number(light)?];
        let modelview = *self.transform.modelview();
        self.stale.vertex |= match parse("pname", pname)? {
            Ambient => assign(&mut light.ambient, params.vec4()?),
            Diffuse => assign(&mut light.diffuse, params.vec4()?),
            Specular => assign(&mut light.specular, params.vec4()?),
            Position => assign(&mut light.position, modelview * params.vec4()?),
            SpotDirection => {
                let direction = Mat3::from_mat4(modelview) * Vec3::from_array(params.numbers()?);
                assign(&mut light.spot_direction, direction)
            }
            SpotExponent => assign(&mut light.spot_exponent, exponent(params)?),
            SpotCutoff => assign(&mut light.spot_cutoff, cutoff(params)?),
            ConstantAttenuation => assign(&mut light.attenuation.x, params.not_negative()?),
            LinearAttenuation => assign(&mut light.attenuation.y, params.not_negative()?),
            QuadraticAttenuation => assign(&mut light.attenuation.z, params.not_negative()?),
        };
        Ok(())
    }

    pub fn get_light(&self, light: GLenum, pname: GLenum) -> Result<Value> {
        use LightParameter::*;
        let light = &self.lighting.lights[light_number(light)?];
        Ok(match parse("pname", pname)? {
            Ambient => Value::color(light.ambient),
            Diffuse => Value::color(light.diffuse),
            Specular => Value::color(light.specular),
            Position => Value::numbers(light.position.to_array()),
            SpotDirection => Value::numbers(light.spot_direction.to_array()),
            SpotExponent => Value::number(light.spot_exponent),
            SpotCutoff => Value::number(light.spot_cutoff),
            ConstantAttenuation => Value::number(light.attenuation.x),
            LinearAttenuation => Value::number(light.attenuation.y),
            QuadraticAttenuation => Value::number(light.attenuation.z),
        })
    }

    /// The material as the program sees it. Tracking is applied here, so `glColor` need not.
    pub(super) fn material(&self) -> Material {
        let (stored, color) = (self.lighting.material, self.current.color);
        match self.switches.color_material {
            true => Material { ambient: color, diffuse: color, ..stored },
            false => stored,
        }
    }

    pub fn set_material(&mut self, face: GLenum, pname: GLenum, params: Params) -> Result {
        use MaterialParameter::*;
        let features = self.member.features();
        if face != GL_FRONT_AND_BACK {
            let error = Error::enumerant("face", face, "must be GL_FRONT_AND_BACK");
            features.or_lenient(Err(error), Leniency::MaterialFace, || Side::from_gl(face))?;
        }
        // There is only one material, and a call for the back must not change the front.
        let mut back = self.lighting.material;
        let material = if face == GL_BACK { &mut back } else { &mut self.lighting.material };
        self.stale.vertex |= match parse("pname", pname)? {
            Ambient => assign(&mut material.ambient, params.vec4()?),
            Diffuse => assign(&mut material.diffuse, params.vec4()?),
            AmbientAndDiffuse => {
                let color = params.vec4()?;
                assign(&mut material.ambient, color) | assign(&mut material.diffuse, color)
            }
            Specular => assign(&mut material.specular, params.vec4()?),
            Emission => assign(&mut material.emission, params.vec4()?),
            Shininess => {
                let relaxed = || params.number().ok().filter(|it| (0.0..=1024.0).contains(it));
                let shininess =
                    features.or_lenient(exponent(params), Leniency::Shininess, relaxed)?;
                assign(&mut material.shininess, shininess)
            }
        };
        Ok(())
    }

    pub fn get_material(&self, face: GLenum, pname: GLenum) -> Result<Value> {
        use MaterialParameter::*;
        let relaxed = || (face == GL_FRONT_AND_BACK).then_some(Side::Front);
        self.features().or_lenient(parse("face", face), Leniency::MaterialFace, relaxed)?;
        let material = self.material();
        Ok(match parse("pname", pname)? {
            Ambient => Value::color(material.ambient),
            Diffuse => Value::color(material.diffuse),
            Specular => Value::color(material.specular),
            Emission => Value::color(material.emission),
            Shininess => Value::number(material.shininess),
            AmbientAndDiffuse => {
                return Err(Error::enumerant("pname", pname, "must name only one colour"));
            }
        })
    }

    pub fn set_light_model(&mut self, pname: GLenum, params: Params) -> Result {
        self.stale.vertex |= match parse("pname", pname) {
            Ok(ModelParameter::Ambient) => assign(&mut self.lighting.scene_ambient, params.vec4()?),
            Ok(ModelParameter::TwoSide) => assign(&mut self.lighting.two_sided, params.flag()?),
            Err(error) => {
                let is_default = match pname {
                    GL_LIGHT_MODEL_LOCAL_VIEWER => params.is_zero(),
                    GL_LIGHT_MODEL_COLOR_CONTROL => {
                        matches!(params.constant(), Ok(GL_SINGLE_COLOR))
                    }
                    _ => false,
                };
                return self.features().ignore_if(is_default, error);
            }
        };
        Ok(())
    }

    pub(super) fn resolve_lighting(&self) -> Option<Lighting> {
        let (state, on) = (&self.lighting, &self.switches);
        let mut lighting = on.lighting.then_some(Lighting {
            lights: [None; _],
            scene_ambient: state.scene_ambient,
            material: state.material,
            color_material: on.color_material,
            two_sided: state.two_sided,
        })?;
        for number in (0..MAX_LIGHTS).filter(|&number| on.lights[number]) {
            lighting.lights[number] = Some(state.lights[number]);
        }
        Some(lighting)
    }
}
