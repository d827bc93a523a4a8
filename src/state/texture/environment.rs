//! Texture environments, and each of them written as a combiner (section 3.7.12).

use glam::Vec4;

use crate::draw::{Argument, Combine, CombineFunction, CombineSource, Combiner, Operand};
use crate::gl::*;
use crate::image::BaseFormat;
use crate::state::error::{Error, Result, parse};
use crate::state::features::Features;
use crate::state::{Context, Params, Value, assign};

gl_enum! {
    enum EnvironmentTarget {
        Environment = GL_TEXTURE_ENV,
        PointSprite = GL_POINT_SPRITE_OES,
        FilterControl = GL_TEXTURE_FILTER_CONTROL_EXT,
    }

    enum Mode {
        Replace = GL_REPLACE,
        Modulate = GL_MODULATE,
        Decal = GL_DECAL,
        Blend = GL_BLEND,
        Add = GL_ADD,
        Combine = GL_COMBINE,
    }
}

/// Indexes the two halves of a combiner.
const RGB: usize = 0;
const ALPHA: usize = 1;

/// A `pname` of `glTexEnv`, with the half of the combiner and the argument that it means.
#[derive(Clone, Copy)]
enum Parameter {
    Mode,
    Color,
    Function(usize),
    Scale(usize),
    Source(usize, usize),
    Operand(usize, usize),
    CoordReplace,
    LodBias,
}

impl Parameter {
    fn parse(features: &Features, target: GLenum, pname: GLenum) -> Result<Self> {
        use EnvironmentTarget::*;
        let after = |first: GLenum| (pname - first) as usize;
        let refuse = |rule| Err(Error::enumerant("pname", pname, rule));
        match (features.parse("target", target)?, pname) {
            (Environment, GL_TEXTURE_ENV_MODE) => Ok(Self::Mode),
            (Environment, GL_TEXTURE_ENV_COLOR) => Ok(Self::Color),
            (Environment, GL_COMBINE_RGB) => Ok(Self::Function(RGB)),
            (Environment, GL_COMBINE_ALPHA) => Ok(Self::Function(ALPHA)),
            (Environment, GL_RGB_SCALE) => Ok(Self::Scale(RGB)),
            (Environment, GL_ALPHA_SCALE) => Ok(Self::Scale(ALPHA)),
            (Environment, GL_SRC0_RGB..=GL_SRC2_RGB) => Ok(Self::Source(RGB, after(GL_SRC0_RGB))),
            (Environment, GL_SRC0_ALPHA..=GL_SRC2_ALPHA) => {
                Ok(Self::Source(ALPHA, after(GL_SRC0_ALPHA)))
            }
            (Environment, GL_OPERAND0_RGB..=GL_OPERAND2_RGB) => {
                Ok(Self::Operand(RGB, after(GL_OPERAND0_RGB)))
            }
            (Environment, GL_OPERAND0_ALPHA..=GL_OPERAND2_ALPHA) => {
                Ok(Self::Operand(ALPHA, after(GL_OPERAND0_ALPHA)))
            }
            (Environment, _) => refuse(
                "must be GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR, or the function, a source, \
                 an operand or the scale of a combiner",
            ),
            (PointSprite, GL_COORD_REPLACE_OES) => Ok(Self::CoordReplace),
            (PointSprite, _) => refuse("must be GL_COORD_REPLACE_OES"),
            (FilterControl, GL_TEXTURE_LOD_BIAS_EXT) => Ok(Self::LodBias),
            (FilterControl, _) => refuse("must be GL_TEXTURE_LOD_BIAS_EXT"),
        }
    }
}

/// One half of a combiner as the program set it.
struct Half {
    function: CombineFunction,
    /// Valid sources, kept as given because `GL_TEXTURE` and `GL_TEXTURE0` are told apart.
    sources: [GLenum; 3],
    operands: [Operand; 3],
    scale_shift: u8,
}

pub struct Environment {
    mode: Mode,
    color: Vec4,
    halves: [Half; 2],
    pub coord_replace: bool,
    pub lod_bias: f32,
}

impl Default for Environment {
    fn default() -> Self {
        let half = |operand| Half {
            function: CombineFunction::Modulate,
            sources: [GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT],
            operands: [operand, operand, Operand::Alpha],
            scale_shift: 0,
        };
        Self {
            mode: Mode::Modulate,
            color: Vec4::ZERO,
            halves: [half(Operand::Color), half(Operand::Alpha)],
            coord_replace: false,
            lod_bias: 0.0,
        }
    }
}

/// An unscaled combine. Arguments that it does not read are all alike, so that states which act
/// the same compare equal.
#[inline]
fn combine(function: CombineFunction, used: &[Argument]) -> Combine {
    let unused = Argument { source: CombineSource::Previous, operand: Operand::Alpha };
    let mut arguments = [unused; 3];
    arguments[..used.len()].copy_from_slice(used);
    Combine { function, arguments, scale_shift: 0 }
}

const fn color_of(source: CombineSource) -> Argument {
    Argument { source, operand: Operand::Color }
}

const fn alpha_of(source: CombineSource) -> Argument {
    Argument { source, operand: Operand::Alpha }
}

const PREVIOUS_COLOR: Argument = color_of(CombineSource::Previous);
const PREVIOUS_ALPHA: Argument = alpha_of(CombineSource::Previous);

/// Tells whether a unit is enabled and has a usable texture.
type UsableUnits<'a> = &'a dyn Fn(u8) -> bool;

impl Half {
    /// `None` if it reads a unit that has no usable texture.
    fn resolve(&self, own_unit: u8, usable: UsableUnits) -> Option<Combine> {
        let arguments: [_; 3] = std::array::from_fn(|n| {
            let source = match self.sources[n] {
                GL_CONSTANT => CombineSource::Constant,
                GL_PRIMARY_COLOR => CombineSource::Primary,
                GL_PREVIOUS => CombineSource::Previous,
                GL_TEXTURE => CombineSource::Texture(own_unit),
                numbered => CombineSource::Texture((numbered - GL_TEXTURE0) as u8),
            };
            Argument { source, operand: self.operands[n] }
        });
        let used = &arguments[..self.function.arity()];
        let missing = |it: &Argument| matches!(it.source, CombineSource::Texture(n) if !usable(n));
        let resolved = Combine { scale_shift: self.scale_shift, ..combine(self.function, used) };
        (!used.iter().any(missing)).then_some(resolved)
    }
}

impl Environment {
    #[inline]
    pub fn resolve(&self, unit: u8, format: BaseFormat, usable: UsableUnits) -> Combiner {
        let (rgb, alpha) = match self.mode {
            Mode::Combine => self.programmed(unit, usable).unwrap_or((None, None)),
            _ => self.fixed(unit, format),
        };
        Combiner {
            rgb: rgb.unwrap_or(combine(CombineFunction::Replace, &[PREVIOUS_COLOR])),
            alpha: alpha.unwrap_or(combine(CombineFunction::Replace, &[PREVIOUS_ALPHA])),
            constant: self.color,
        }
    }

    /// `None` turns the unit's blending off, as `GL_OES_texture_env_crossbar` asks.
    fn programmed(
        &self,
        unit: u8,
        usable: UsableUnits,
    ) -> Option<(Option<Combine>, Option<Combine>)> {
        let [rgb, alpha] = &self.halves;
        let alpha = match rgb.function {
            // This function makes the alpha too, and only the scale of the other half counts.
            CombineFunction::Dot3Rgba => Combine {
                scale_shift: alpha.scale_shift,
                ..combine(CombineFunction::Replace, &[PREVIOUS_ALPHA])
            },
            _ => alpha.resolve(unit, usable)?,
        };
        Some((Some(rgb.resolve(unit, usable)?), Some(alpha)))
    }

    /// Tables 3.15 and 3.16. A half that is `None` passes the previous value on.
    #[inline]
    fn fixed(&self, unit: u8, format: BaseFormat) -> (Option<Combine>, Option<Combine>) {
        use CombineFunction::*;
        let texel = CombineSource::Texture(unit);
        let (color, alpha) = (color_of(texel), alpha_of(texel));
        let rgb = match (self.mode, format) {
            (_, BaseFormat::Alpha) => None,
            (Mode::Replace, _) | (Mode::Decal, BaseFormat::Rgb) => Some(combine(Replace, &[color])),
            (Mode::Modulate, _) => Some(combine(Modulate, &[color, PREVIOUS_COLOR])),
            (Mode::Add, _) => Some(combine(Add, &[color, PREVIOUS_COLOR])),
            (Mode::Decal, BaseFormat::Rgba) => {
                Some(combine(Interpolate, &[color, PREVIOUS_COLOR, alpha]))
            }
            (Mode::Blend, _) => Some(combine(
                Interpolate,
                &[color_of(CombineSource::Constant), PREVIOUS_COLOR, color],
            )),
            _ => None,
        };
        let alpha = match (self.mode, format) {
            (Mode::Decal, _) | (_, BaseFormat::Luminance | BaseFormat::Rgb) => None,
            (Mode::Replace, _) => Some(combine(Replace, &[alpha])),
            _ => Some(combine(Modulate, &[alpha, PREVIOUS_ALPHA])),
        };
        (rgb, alpha)
    }
}

fn function(half: usize, params: Params) -> Result<CombineFunction> {
    match params.choice()? {
        dot @ (CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba) if half == ALPHA => {
            Err(Error::enumerant("param", dot.to_gl(), "that is only for GL_COMBINE_RGB"))
        }
        function => Ok(function),
    }
}

fn operand(half: usize, params: Params) -> Result<Operand> {
    match params.choice()? {
        color @ (Operand::Color | Operand::OneMinusColor) if half == ALPHA => {
            let rule = "must be GL_SRC_ALPHA or GL_ONE_MINUS_SRC_ALPHA";
            Err(Error::enumerant("param", color.to_gl(), rule))
        }
        operand => Ok(operand),
    }
}

fn source(features: &Features, params: Params) -> Result<GLenum> {
    match params.constant()? {
        source @ (GL_TEXTURE | GL_CONSTANT | GL_PRIMARY_COLOR | GL_PREVIOUS) => Ok(source),
        unit if features.crossbar && features.texture_unit(unit).is_ok() => Ok(unit),
        other => {
            let rule = "must be GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS or a unit";
            Err(Error::enumerant("param", other, rule))
        }
    }
}

fn scale_shift(params: Params) -> Result<u8> {
    match params.number()? {
        1.0 => Ok(0),
        2.0 => Ok(1),
        4.0 => Ok(2),
        other => Err(Error::value("param", other, "must be 1, 2 or 4")),
    }
}

impl Context {
    pub fn set_tex_env(&mut self, target: GLenum, pname: GLenum, params: Params) -> Result {
        let features = self.member.features();
        let Environment { mode, color, halves, coord_replace, lod_bias } =
            &mut self.texturing.active_mut().environment;
        self.stale.raster |= match Parameter::parse(features, target, pname)? {
            Parameter::Mode => assign(mode, parse("param", params.constant()?)?),
            Parameter::Color => assign(color, params.clamped_color()?),
            Parameter::Function(half) => {
                assign(&mut halves[half].function, function(half, params)?)
            }
            Parameter::Scale(half) => assign(&mut halves[half].scale_shift, scale_shift(params)?),
            Parameter::Source(half, n) => {
                assign(&mut halves[half].sources[n], source(features, params)?)
            }
            Parameter::Operand(half, n) => {
                assign(&mut halves[half].operands[n], operand(half, params)?)
            }
            Parameter::CoordReplace => assign(coord_replace, params.flag()?),
            Parameter::LodBias => assign(lod_bias, params.number()?),
        };
        Ok(())
    }

    pub fn get_tex_env(&self, target: GLenum, pname: GLenum) -> Result<Value> {
        let environment = &self.texturing.active().environment;
        Ok(match Parameter::parse(self.features(), target, pname)? {
            Parameter::Mode => environment.mode.into(),
            Parameter::Color => Value::color(environment.color),
            Parameter::Function(half) => environment.halves[half].function.into(),
            Parameter::Scale(half) => Value::number(1 << environment.halves[half].scale_shift),
            Parameter::Source(half, n) => Value::constant(environment.halves[half].sources[n]),
            Parameter::Operand(half, n) => environment.halves[half].operands[n].into(),
            Parameter::CoordReplace => Value::number(environment.coord_replace),
            Parameter::LodBias => Value::number(environment.lod_bias),
        })
    }
}
