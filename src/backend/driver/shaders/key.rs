//! The part of the state that is written into a program. The rest is in uniforms.

#![forbid(unsafe_code)]

use glam::{Vec3, Vec4Swizzles};

use crate::backend::driver::draw::Draw;
use crate::backend::*;
use crate::draw::*;
use crate::image::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    pub shape: Shape,
    pub lighting: Option<Lit>,
    pub units: [Option<Stage>; MAX_TEXTURE_UNITS],
    pub fog: Option<FogMode>,
    /// Whether the vertices bring their distance for fog with them.
    pub given_depths: bool,
    /// Mesa 22 lets the points of ES 2 spill a row out of the scissor box, so the shader tests too.
    pub scissored: bool,
    pub alpha_test: Option<Compare>,
    pub logic_op: Option<LogicOp>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A triangle or an aliased line.
    Plain,
    Point(PointStyle),
    /// The triangles that stand for a smooth line.
    SmoothLine,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lit {
    /// The enabled lights, packed to the front.
    pub lamps: [Option<Lamp>; MAX_LIGHTS],
    pub color_material: bool,
    pub normalize: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lamp {
    pub local: bool,
    pub spot: bool,
    pub specular: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stage {
    pub kind: TextureKind,
    pub has_matrix: bool,
    pub from_sprite: bool,
    pub biased: bool,
    pub rgb: Combine,
    pub alpha: Combine,
}

impl Key {
    pub fn of(draw: &Draw) -> Self {
        let state = draw.raster;
        let shape = match draw.primitive {
            Primitive::Point => Shape::Point(state.point_style),
            Primitive::Line if state.smooth_lines => Shape::SmoothLine,
            Primitive::Line | Primitive::Triangle => Shape::Plain,
        };
        let stage = |number: usize| {
            state.units[number].as_ref().map(|unit| Stage {
                kind: unit.kind,
                has_matrix: draw.texture_matrix(number).is_some(),
                from_sprite: unit.coord_replace && shape == Shape::Point(PointStyle::Sprite),
                biased: unit.lod_bias != 0.0,
                rgb: unit.combiner.rgb,
                alpha: unit.combiner.alpha,
            })
        };
        Self {
            shape,
            lighting: draw.vertex.and_then(|vertex| Lit::of(vertex)),
            units: std::array::from_fn(stage),
            fog: state.fog.map(|fog| fog.mode),
            given_depths: state.fog.is_some() && draw.vertex.is_none(),
            scissored: state.scissor.is_some() && draw.primitive == Primitive::Point,
            alpha_test: state.alpha_test.map(|test| test.compare),
            logic_op: super::logic::operation(state),
        }
    }
}

impl Lit {
    fn of(vertex: &VertexState) -> Option<Self> {
        let lighting = vertex.lighting.as_ref()?;
        let mut lamps = lighting.lights.iter().flatten().map(|light| Lamp {
            local: light.position.w != 0.0,
            spot: light.spot_cutoff != 180.0,
            specular: (light.specular * lighting.material.specular).xyz() != Vec3::ZERO,
        });
        Some(Self {
            lamps: std::array::from_fn(|_| lamps.next()),
            color_material: lighting.color_material,
            normalize: vertex.normal_scaling == NormalScaling::Normalize,
        })
    }
}
