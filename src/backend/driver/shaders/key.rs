//! The part of the state that is written into a program. The rest is in uniforms.

#![forbid(unsafe_code)]

use glam::{Vec3, Vec4Swizzles};

use crate::backend::driver::draw::DriverDraw;
use crate::backend::*;
use crate::draw::*;
use crate::image::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ProgramKey {
    pub shape: Shape,
    pub lighting: Option<LightingKey>,
    /// The primary colour is a uniform, which spares interpolating it.
    pub has_constant_color: bool,
    pub units: [Option<UnitKey>; MAX_TEXTURE_UNITS],
    pub fog: Option<FogMode>,
    pub fog_per_fragment: bool,
    /// Whether the vertices have their distance for fog as an attribute.
    pub has_eye_depths: bool,
    /// Mesa 22 lets the points of ES 2 spill a row out of the scissor box, so the shader tests too.
    pub scissored: bool,
    /// Not beside alpha to coverage, which needs the alpha that the shader puts out.
    pub alpha_to_one: bool,
    pub alpha_test: Option<Compare>,
    pub logic_op: Option<LogicOp>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A triangle or an aliased line.
    Plain,
    Point(PointStyle),
    /// A point that is no sprite, under multisampling.
    Disc,
    /// The quad that is drawn in place of a smooth line.
    SmoothLine,
    /// The quad that ends a logic operation on a tile.
    LogicResolve,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LightingKey {
    /// The enabled lights, packed to the front.
    pub lights: [Option<LightKey>; MAX_LIGHTS],
    pub color_material: bool,
    pub normalize: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LightKey {
    pub local: bool,
    pub spot: bool,
    pub specular: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct UnitKey {
    pub kind: TextureKind,
    pub has_matrix: bool,
    /// Dividing by q costs time, and on some GPUs keeps texels from being fetched early.
    pub projective: bool,
    pub from_sprite: bool,
    pub biased: bool,
    pub rgb: Combine,
    pub alpha: Combine,
}

impl ProgramKey {
    pub fn for_logic_resolve(operation: LogicOp) -> Self {
        Self {
            shape: Shape::LogicResolve,
            lighting: None,
            has_constant_color: true,
            units: [None; _],
            fog: None,
            fog_per_fragment: false,
            has_eye_depths: false,
            scissored: false,
            alpha_to_one: false,
            alpha_test: None,
            logic_op: Some(operation),
        }
    }

    pub fn of(draw: &DriverDraw) -> Self {
        let state = draw.raster;
        let shape = match draw.primitive {
            Primitive::Point
                if state.multisample.is_some() && state.point_style != PointStyle::Sprite =>
            {
                Shape::Disc
            }
            Primitive::Point => Shape::Point(state.point_style),
            Primitive::Line if state.smooth_lines => Shape::SmoothLine,
            Primitive::Line | Primitive::Triangle => Shape::Plain,
        };
        let unit_key = |number: usize| {
            state.units[number].as_ref().map(|unit| UnitKey {
                kind: unit.kind,
                has_matrix: draw.texture_matrix(number).is_some(),
                projective: draw.inputs.projective[number] && unit.kind == TextureKind::Flat,
                from_sprite: unit.coord_replace && shape == Shape::Point(PointStyle::Sprite),
                biased: unit.lod_bias != 0.0,
                rgb: unit.combiner.rgb,
                alpha: unit.combiner.alpha,
            })
        };
        Self {
            shape,
            lighting: draw.vertex.and_then(|vertex| LightingKey::of(vertex)),
            has_constant_color: draw.constant_color().is_some(),
            units: std::array::from_fn(unit_key),
            fog: state.fog.map(|fog| fog.mode),
            fog_per_fragment: state.fog.is_some_and(|fog| fog.per_fragment),
            has_eye_depths: state.fog.is_some() && draw.vertex.is_none(),
            scissored: state.scissor.is_some() && draw.primitive == Primitive::Point,
            alpha_to_one: state
                .multisample
                .is_some_and(|it| it.alpha_to_one && !it.alpha_to_coverage),
            alpha_test: state.alpha_test.map(|test| test.compare),
            logic_op: super::logic::operation(state),
        }
    }
}

impl LightingKey {
    fn of(vertex: &VertexState) -> Option<Self> {
        let lighting = vertex.lighting.as_ref()?;
        let mut lights = lighting.lights.iter().flatten().map(|light| LightKey {
            local: light.position.w != 0.0,
            spot: light.spot_cutoff != 180.0,
            specular: (light.specular * lighting.material.specular).xyz() != Vec3::ZERO,
        });
        Some(Self {
            lights: std::array::from_fn(|_| lights.next()),
            color_material: lighting.color_material,
            normalize: vertex.normal_scaling == NormalScaling::Normalize,
        })
    }
}
