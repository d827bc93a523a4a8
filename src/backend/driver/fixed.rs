//! `gles1`: the stages of a driver's fixed-function pipeline.
//!
//! Lighting is always Kerf's. A mesh then has the same colours cut or whole, and they are clamped
//! at the vertices, which Mesa's ES 1.1 omits.

#![forbid(unsafe_code)]

use glam::{Mat4, Vec4};

use super::draw::{DriverDraw, Input, Stages};
use super::functions::FixedFunction;
use super::resources::Resources;
use super::shadow::{Shadow, ShadowCapability};
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;
use crate::image::*;

pub struct FixedStages {
    gl: FixedFunction,
    shadow: FixedShadow,
}

#[derive(Default)]
struct FixedShadow {
    /// The [`Resources::state_revision`] that the fragment state follows.
    revision: Shadow<u64>,
    flat_shading: Shadow<bool>,
    smooth_lines: Shadow<bool>,
    point_style: Shadow<PointStyle>,
    fog: ShadowCapability<Fog>,
    alpha_test: ShadowCapability<AlphaTest>,
    logic_op: ShadowCapability<LogicOp>,
    units: [UnitShadow; MAX_TEXTURE_UNITS],
    matrix_mode: Shadow<GLenum>,
    projection: Shadow<Mat4>,
    modelview: Shadow<Mat4>,
    /// The enabled ones.
    planes: Option<Vec<Vec4>>,
    client_unit: Shadow<usize>,
    /// Position, colour, point size, and then the texture coordinates.
    inputs: [Shadow<Input>; 3 + MAX_TEXTURE_UNITS],
}

#[derive(Default)]
struct UnitShadow {
    kind: Shadow<Option<TextureKind>>,
    combiner: Shadow<Combiner>,
    lod_bias: Shadow<f32>,
    coord_replace: Shadow<bool>,
    matrix: Shadow<Mat4>,
}

impl FixedStages {
    pub fn new(gl: FixedFunction) -> Self {
        Self { gl, shadow: FixedShadow::default() }
    }

    fn send_fragment_state(&mut self, resources: &mut Resources, state: &RasterState) {
        let (gl, shadow, driver) = (&self.gl, &mut self.shadow, &*resources.cache.driver);
        shadow.flat_shading.update(state.flat_shading, |flat| {
            gl.shade_model(if flat { GL_FLAT } else { GL_SMOOTH })
        });
        shadow
            .smooth_lines
            .update(state.smooth_lines, |on| driver.gl.set_enabled(GL_LINE_SMOOTH, on));
        shadow.point_style.update(state.point_style, |style| {
            driver.gl.set_enabled(GL_POINT_SMOOTH, style == PointStyle::Smooth);
            driver.gl.set_enabled(GL_POINT_SPRITE_OES, style == PointStyle::Sprite);
        });
        shadow.fog.update(&driver.gl, GL_FOG, state.fog, |fog| {
            gl.fog(GL_FOG_MODE, fog.mode.to_gl() as f32);
            gl.fog(GL_FOG_DENSITY, fog.density);
            gl.fog(GL_FOG_START, fog.start);
            gl.fog(GL_FOG_END, fog.end);
            gl.fog_vector(GL_FOG_COLOR, fog.color.as_ref());
            gl.hint(GL_FOG_HINT, if fog.per_fragment { GL_NICEST } else { GL_DONT_CARE });
        });
        shadow.alpha_test.update(&driver.gl, GL_ALPHA_TEST, state.alpha_test, |test| {
            gl.alpha_func(test.compare.to_gl(), test.reference);
        });
        let operation = if let Mix::Logic(operation) = state.mix { Some(operation) } else { None };
        shadow
            .logic_op
            .update(&driver.gl, GL_COLOR_LOGIC_OP, operation, |to| gl.logic_op(to.to_gl()));
        for number in 0..driver.caps.texture_units {
            self.send_unit(resources, number, state.units[number].as_ref());
        }
    }

    fn send_unit(&mut self, resources: &mut Resources, number: usize, unit: Option<&TextureUnit>) {
        let (gl, shadow) = (&self.gl, &mut self.shadow.units[number]);
        shadow.kind.update(unit.map(|unit| unit.kind), |kind| {
            resources.cache.select_unit(number);
            resources.cache.driver.gl.set_enabled(GL_TEXTURE_2D, kind == Some(TextureKind::Flat));
            if resources.cache.driver.has("GL_OES_texture_cube_map") {
                resources
                    .cache
                    .driver
                    .gl
                    .set_enabled(GL_TEXTURE_CUBE_MAP_OES, kind == Some(TextureKind::Cube));
            }
        });
        let Some(unit) = unit else { return };
        shadow.combiner.update(unit.combiner, |combiner| {
            resources.cache.select_unit(number);
            send_combiner(gl, number, &combiner);
        });
        shadow.lod_bias.update(unit.lod_bias, |bias| {
            if resources.cache.driver.has("GL_EXT_texture_lod_bias") {
                resources.cache.select_unit(number);
                gl.tex_env_float(GL_TEXTURE_FILTER_CONTROL_EXT, GL_TEXTURE_LOD_BIAS_EXT, bias);
            }
        });
        shadow.coord_replace.update(unit.coord_replace, |on| {
            resources.cache.select_unit(number);
            gl.tex_env(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, on.into());
        });
    }

    fn send_transform(&mut self, resources: &mut Resources, draw: &DriverDraw) {
        let (gl, shadow) = (&self.gl, &mut self.shadow);
        let mut load = |mode: GLenum, matrix: Mat4| {
            shadow.matrix_mode.update(mode, |mode| gl.matrix_mode(mode));
            gl.load_matrix(matrix.as_ref());
        };
        if shadow.planes.as_deref() != Some(draw.planes) {
            shadow.modelview.update(Mat4::IDENTITY, |matrix| load(GL_MODELVIEW, matrix));
            for number in 0..resources.cache.driver.caps.clip_planes {
                let (name, plane) = (GL_CLIP_PLANE0 + number as GLenum, draw.planes.get(number));
                resources.cache.driver.gl.set_enabled(name, plane.is_some());
                plane.inspect(|plane| gl.clip_plane(name, plane.as_ref()));
            }
            shadow.planes = Some(draw.planes.to_vec());
        }
        shadow.projection.update(*draw.projection, |matrix| load(GL_PROJECTION, matrix));
        shadow.modelview.update(*draw.modelview, |matrix| load(GL_MODELVIEW, matrix));
        for (number, unit) in shadow.units.iter_mut().enumerate() {
            if draw.raster.units[number].is_some() {
                let matrix = draw.texture_matrix(number).unwrap_or(&Mat4::IDENTITY);
                unit.matrix.update(*matrix, |matrix| {
                    resources.cache.select_unit(number);
                    load(GL_TEXTURE, matrix);
                });
            }
        }
    }

    #[inline]
    fn send_input(&mut self, resources: &mut Resources, slot: usize, array: GLenum, input: Input) {
        let (gl, FixedShadow { inputs, client_unit, .. }) = (&self.gl, &mut self.shadow);
        let was_array = inputs[slot].get().map(|old| matches!(old, Input::Array(..)));
        inputs[slot].update(input, |input| {
            let unit = GL_TEXTURE0 + slot.saturating_sub(3) as GLenum;
            if array == GL_TEXTURE_COORD_ARRAY {
                client_unit.update(slot, |_| gl.client_active_texture(unit));
            }
            match (input, was_array) {
                (Input::Array(..), None | Some(false)) => gl.enable_array(array),
                (Input::Constant(_), None | Some(true)) => gl.disable_array(array),
                _ => {}
            }
            match input {
                Input::Constant(value) => match array {
                    GL_COLOR_ARRAY => gl.color(value.x, value.y, value.z, value.w),
                    GL_POINT_SIZE_ARRAY_OES => gl.point_size(value.x.max(f32::MIN_POSITIVE)),
                    _ => gl.texcoord(unit, value.x, value.y, value.z, value.w),
                },
                Input::Array(pointer, layout) => {
                    resources.cache.bind_buffer(GL_ARRAY_BUFFER, pointer.buffer);
                    let (size, kind) = (layout.size.into(), layout.component.to_gl());
                    let (stride, at) = (layout.stride as GLsizei, pointer.address);
                    match array {
                        GL_VERTEX_ARRAY => gl.vertex_pointer(size, kind, stride, at),
                        GL_COLOR_ARRAY => gl.color_pointer(size, kind, stride, at),
                        GL_POINT_SIZE_ARRAY_OES => gl.point_size_pointer(kind, stride, at),
                        _ => gl.texcoord_pointer(size, kind, stride, at),
                    }
                }
            }
        });
    }
}

fn send_combiner(gl: &FixedFunction, unit: usize, combiner: &Combiner) {
    let set = |name, value: GLenum| gl.tex_env(GL_TEXTURE_ENV, name, value as GLint);
    set(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    gl.tex_env_vector(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, combiner.constant.as_ref());
    for (combine, [function, scale, sources, operands]) in [
        (combiner.rgb, [GL_COMBINE_RGB, GL_RGB_SCALE, GL_SRC0_RGB, GL_OPERAND0_RGB]),
        (combiner.alpha, [GL_COMBINE_ALPHA, GL_ALPHA_SCALE, GL_SRC0_ALPHA, GL_OPERAND0_ALPHA]),
    ] {
        set(function, combine.function.to_gl());
        set(scale, 1 << combine.scale_shift);
        for (number, argument) in (0..).zip(&combine.arguments[..combine.function.arity()]) {
            let source = match argument.source {
                CombineSource::Texture(other) if usize::from(other) == unit => GL_TEXTURE,
                source => source.to_gl(),
            };
            let operand = match (function, argument.operand) {
                (GL_COMBINE_ALPHA, Operand::Color) => Operand::Alpha,
                (GL_COMBINE_ALPHA, Operand::OneMinusColor) => Operand::OneMinusAlpha,
                (_, operand) => operand,
            };
            set(sources + number, source);
            set(operands + number, operand.to_gl());
        }
    }
}

impl Stages for FixedStages {
    fn invalidate(&mut self) {
        self.shadow = FixedShadow::default();
    }

    fn can_forward(&self, call: &DrawCall) -> bool {
        call.vertex.lighting.is_none()
    }

    fn clamps_colors(&self) -> bool {
        false
    }

    fn has_flat_shading(&self) -> bool {
        true
    }

    fn prepare_draw(&mut self, resources: &mut Resources, draw: &DriverDraw) -> bool {
        let simpler = draw.simpler_state();
        let draw = &DriverDraw { raster: simpler.as_ref().unwrap_or(draw.raster), ..*draw };
        resources.send_state(draw.raster);
        if self.shadow.revision.get() != Some(resources.state_revision) {
            self.shadow.revision.set(resources.state_revision);
            self.send_fragment_state(resources, draw.raster);
        }
        self.send_transform(resources, draw);
        let inputs = draw.inputs;
        self.send_input(resources, 0, GL_VERTEX_ARRAY, inputs.position);
        self.send_input(resources, 1, GL_COLOR_ARRAY, inputs.color);
        let point_size = match draw.primitive {
            Primitive::Point => inputs.point_size,
            _ => Input::Constant(Vec4::ONE),
        };
        self.send_input(resources, 2, GL_POINT_SIZE_ARRAY_OES, point_size);
        for unit in 0..resources.cache.driver.caps.texture_units {
            self.send_input(resources, 3 + unit, GL_TEXTURE_COORD_ARRAY, inputs.texcoords[unit]);
        }
        true
    }
}
