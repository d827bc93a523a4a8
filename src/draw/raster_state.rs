//! Everything that decides what becomes of a primitive once it is in clip space.
//!
//! It is resolved: what is disabled, incomplete or lacks its buffer is `None`, colours are within
//! 0 to 1, and every texture environment is written as a combiner.

#![forbid(unsafe_code)]

use glam::Vec4;

use super::MAX_TEXTURE_UNITS;
use crate::gl::{GL_CONSTANT, GL_PREVIOUS, GL_PRIMARY_COLOR, GL_TEXTURE0, GLenum, gl_enum};
use crate::image::{Rect, TextureId, TextureKind};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RasterState {
    /// Its sides are within `Caps::max_sizes`; its corner may be anywhere.
    pub viewport: Rect,
    pub depth_range: [f32; 2],
    pub scissor: Option<Rect>,
    pub front_face: Winding,
    pub cull: Option<Face>,
    /// Each primitive has the colour of its last vertex.
    pub flat_shading: bool,
    pub polygon_offset: Option<PolygonOffset>,
    /// `None` if the target has no samples, or if `GL_MULTISAMPLE` is disabled.
    pub multisample: Option<Multisample>,
    /// As the program gave it, neither rounded nor limited.
    pub line_width: f32,
    pub smooth_lines: bool,
    pub point_style: PointStyle,
    pub units: [Option<TextureUnit>; MAX_TEXTURE_UNITS],
    pub fog: Option<Fog>,
    pub alpha_test: Option<AlphaTest>,
    pub stencil: Option<StencilTest>,
    pub depth: Option<DepthTest>,
    pub mix: Mix,
    pub dither: bool,
    pub color_mask: [bool; 4],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PolygonOffset {
    pub factor: f32,
    pub units: f32,
}

/// Multisample rasterisation, with the fragment operations of section 4.1.3 in their order.
///
/// Under it a line is a rectangle of the unrounded width, and a point that is no sprite is a disc.
/// Smoothing plays no part, so `smooth_lines` is false and no point is [`PointStyle::Smooth`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Multisample {
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub coverage: Option<SampleCoverage>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SampleCoverage {
    pub value: f32,
    pub invert: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointStyle {
    Square,
    Smooth,
    Sprite,
}

/// An enabled unit with a complete texture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextureUnit {
    pub texture: TextureId,
    pub kind: TextureKind,
    pub sampling: Sampling,
    pub lod_bias: f32,
    pub combiner: Combiner,
    /// Sprites take their coordinates from their corners.
    pub coord_replace: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sampling {
    pub min: MinFilter,
    pub mag: MagFilter,
    /// For s, then t.
    pub wrap: [Wrap; 2],
    /// The last level that is sampled, if the mipmap chain ends early. It is at least 1.
    pub max_level: Option<u8>,
    /// The most taps along a pixel's footprint: from 1, which is isotropic filtering, to
    /// `Caps::max_anisotropy`.
    pub anisotropy: u8,
}

impl Sampling {
    /// For a texture whose texels are drawn one to a pixel.
    pub const NEAREST: Self = Self {
        min: MinFilter::Nearest,
        mag: MagFilter::Nearest,
        wrap: [Wrap::ClampToEdge; 2],
        max_level: None,
        anisotropy: 1,
    };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Combiner {
    pub rgb: Combine,
    pub alpha: Combine,
    pub constant: Vec4,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Combine {
    pub function: CombineFunction,
    /// The function reads the first [`CombineFunction::arity`] of them.
    pub arguments: [Argument; 3],
    /// The result is scaled by 2 to this power: 0, 1 or 2.
    pub scale_shift: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    pub source: CombineSource,
    pub operand: Operand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CombineSource {
    /// The texel of the given unit, which is enabled. `GL_TEXTURE` is the combiner's own unit.
    Texture(u8),
    Constant,
    Primary,
    Previous,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fog {
    pub mode: FogMode,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    pub color: Vec4,
    /// The eye depths keep their sign, and the distance is the absolute value at each fragment. It
    /// differs from interpolated distances only on a primitive that reaches behind the eye.
    pub per_fragment: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AlphaTest {
    pub compare: Compare,
    pub reference: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StencilTest {
    pub compare: Compare,
    pub reference: u8,
    pub value_mask: u8,
    pub write_mask: u8,
    pub on_fail: StencilOp,
    pub on_depth_fail: StencilOp,
    pub on_pass: StencilOp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DepthTest {
    pub compare: Compare,
    pub write: bool,
}

/// How a fragment's colour meets the pixel's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mix {
    Replace,
    Blend { rgb: Blend, alpha: Blend },
    Logic(LogicOp),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Blend {
    pub equation: BlendEquation,
    pub source: BlendFactor,
    pub destination: BlendFactor,
}

gl_enum! {
    pub enum Winding {
        Clockwise = GL_CW,
        CounterClockwise = GL_CCW,
    }

    pub enum Face {
        Front = GL_FRONT,
        Back = GL_BACK,
        Both = GL_FRONT_AND_BACK,
    }

    pub enum MinFilter {
        Nearest = GL_NEAREST,
        Linear = GL_LINEAR,
        NearestMipmapNearest = GL_NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = GL_LINEAR_MIPMAP_NEAREST,
        NearestMipmapLinear = GL_NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = GL_LINEAR_MIPMAP_LINEAR,
    }

    pub enum MagFilter {
        Nearest = GL_NEAREST,
        Linear = GL_LINEAR,
    }

    pub enum Wrap {
        Repeat = GL_REPEAT,
        ClampToEdge = GL_CLAMP_TO_EDGE,
        MirroredRepeat = GL_MIRRORED_REPEAT_OES,
    }

    pub enum CombineFunction {
        Replace = GL_REPLACE,
        Modulate = GL_MODULATE,
        Add = GL_ADD,
        AddSigned = GL_ADD_SIGNED,
        Interpolate = GL_INTERPOLATE,
        Subtract = GL_SUBTRACT,
        Dot3Rgb = GL_DOT3_RGB,
        Dot3Rgba = GL_DOT3_RGBA,
    }

    pub enum Operand {
        Color = GL_SRC_COLOR,
        OneMinusColor = GL_ONE_MINUS_SRC_COLOR,
        Alpha = GL_SRC_ALPHA,
        OneMinusAlpha = GL_ONE_MINUS_SRC_ALPHA,
    }

    pub enum FogMode {
        Linear = GL_LINEAR,
        Exp = GL_EXP,
        Exp2 = GL_EXP2,
    }

    /// The low three bits say whether "less", "equal" and "greater" pass.
    pub enum Compare {
        Never = GL_NEVER,
        Less = GL_LESS,
        Equal = GL_EQUAL,
        LessOrEqual = GL_LEQUAL,
        Greater = GL_GREATER,
        NotEqual = GL_NOTEQUAL,
        GreaterOrEqual = GL_GEQUAL,
        Always = GL_ALWAYS,
    }

    pub enum StencilOp {
        Keep = GL_KEEP,
        Zero = GL_ZERO,
        Replace = GL_REPLACE,
        Increment = GL_INCR,
        Decrement = GL_DECR,
        Invert = GL_INVERT,
        IncrementWrap = GL_INCR_WRAP_OES,
        DecrementWrap = GL_DECR_WRAP_OES,
    }

    pub enum BlendEquation {
        Add = GL_FUNC_ADD_OES,
        Subtract = GL_FUNC_SUBTRACT_OES,
        ReverseSubtract = GL_FUNC_REVERSE_SUBTRACT_OES,
        Min = GL_MIN_EXT,
        Max = GL_MAX_EXT,
    }

    pub enum BlendFactor {
        Zero = GL_ZERO,
        One = GL_ONE,
        SourceColor = GL_SRC_COLOR,
        OneMinusSourceColor = GL_ONE_MINUS_SRC_COLOR,
        SourceAlpha = GL_SRC_ALPHA,
        OneMinusSourceAlpha = GL_ONE_MINUS_SRC_ALPHA,
        DestinationAlpha = GL_DST_ALPHA,
        OneMinusDestinationAlpha = GL_ONE_MINUS_DST_ALPHA,
        DestinationColor = GL_DST_COLOR,
        OneMinusDestinationColor = GL_ONE_MINUS_DST_COLOR,
        SourceAlphaSaturate = GL_SRC_ALPHA_SATURATE,
    }

    /// The low four bits are the truth table: bit 0 for source 1 and destination 1, bit 1 for
    /// 1 and 0, bit 2 for 0 and 1, bit 3 for 0 and 0.
    pub enum LogicOp {
        Clear = GL_CLEAR,
        And = GL_AND,
        AndReverse = GL_AND_REVERSE,
        Copy = GL_COPY,
        AndInverted = GL_AND_INVERTED,
        Noop = GL_NOOP,
        Xor = GL_XOR,
        Or = GL_OR,
        Nor = GL_NOR,
        Equiv = GL_EQUIV,
        Invert = GL_INVERT,
        OrReverse = GL_OR_REVERSE,
        CopyInverted = GL_COPY_INVERTED,
        OrInverted = GL_OR_INVERTED,
        Nand = GL_NAND,
        Set = GL_SET,
    }
}

impl MinFilter {
    pub fn uses_mipmaps(self) -> bool {
        !matches!(self, Self::Nearest | Self::Linear)
    }
}

impl CombineSource {
    pub fn to_gl(self) -> GLenum {
        match self {
            Self::Texture(unit) => GL_TEXTURE0 + GLenum::from(unit),
            Self::Constant => GL_CONSTANT,
            Self::Primary => GL_PRIMARY_COLOR,
            Self::Previous => GL_PREVIOUS,
        }
    }
}

impl CombineFunction {
    pub fn arity(self) -> usize {
        match self {
            Self::Replace => 1,
            Self::Interpolate => 3,
            _ => 2,
        }
    }
}
