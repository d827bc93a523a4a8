//! The state tables of section 6.2, as `glGetIntegerv` and its relatives see them.

#![forbid(unsafe_code)]

use super::error::{Error, Result};
use super::framebuffers::FramebufferTarget;
use super::lenient::Leniency;
use super::objects::bound_name;
use super::pixels::{CompressedFormat, preferred_read_layout};
use super::rasterization::HintTarget;
use super::texture::MAX_LOD_BIAS;
use super::transform::{FIRST_TEXTURE, MAX_STACK_DEPTH, MODELVIEW, PROJECTION};
use super::{Context, Value};
use crate::draw::{MAX_CLIP_PLANES, MAX_LIGHTS, MAX_PALETTE_MATRICES, MAX_VERTEX_UNITS};
use crate::gl::*;
use crate::image::{Attachments, PixelFormat, Rect, Target};

fn rectangle(area: Rect) -> Value {
    Value::numbers([area.x, area.y, area.width, area.height])
}

impl Context {
    pub fn get(&mut self, pname: GLenum) -> Result<Value> {
        self.features().check_supported("pname", pname)?;
        let rule = "must name a state variable of OpenGL ES 1.1 or of an extension that Kerf has";
        let value = (self.vertex_state(pname))
            .or_else(|| self.rasterization_state(pname))
            .or_else(|| self.fragment_state(pname))
            .or_else(|| self.limit(pname))
            .or_else(|| self.framebuffer_state(pname))
            .or_else(|| self.enabled(pname).map(Value::number))
            .or_else(|| self.arrays.query(pname))
            .or_else(|| HintTarget::from_gl(pname).map(|target| (*self.raster.hint(target)).into()))
            .or_else(|| self.debug.query(pname))
            .ok_or_else(|| Error::enumerant("pname", pname, rule));
        let relaxed = || self.pixel_store.query_desktop(pname);
        self.member.features().or_lenient(value, Leniency::PixelStorage, relaxed)
    }

    fn vertex_state(&self, pname: GLenum) -> Option<Value> {
        let (transform, unit) = (&self.transform, self.texturing.active);
        let elements = |stack: usize| transform.tops[stack].to_cols_array();
        let bits = |stack| Value::numbers(elements(stack).map(|element| element.to_bits() as i32));
        let texture = FIRST_TEXTURE + unit;
        Some(match pname {
            GL_CURRENT_COLOR => Value::color(self.current.color),
            GL_CURRENT_NORMAL => Value::fractions(self.current.normal.to_array()),
            GL_CURRENT_TEXTURE_COORDS => Value::numbers(self.current.texcoords[unit].to_array()),
            GL_MATRIX_MODE => transform.mode.into(),
            GL_MODELVIEW_MATRIX => Value::numbers(elements(MODELVIEW)),
            GL_PROJECTION_MATRIX => Value::numbers(elements(PROJECTION)),
            GL_TEXTURE_MATRIX => Value::numbers(elements(texture)),
            GL_MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES => bits(MODELVIEW),
            GL_PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES => bits(PROJECTION),
            GL_TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES => bits(texture),
            GL_MODELVIEW_STACK_DEPTH => Value::count(transform.depth(MODELVIEW)),
            GL_PROJECTION_STACK_DEPTH => Value::count(transform.depth(PROJECTION)),
            GL_TEXTURE_STACK_DEPTH => Value::count(transform.depth(texture)),
            GL_CURRENT_PALETTE_MATRIX_OES => Value::count(transform.palette_index),
            GL_CLIP_GROUP_SIZE_KERF => Value::number(self.clip.group_size),
            GL_LIGHT_MODEL_AMBIENT => Value::color(self.lighting.scene_ambient),
            GL_LIGHT_MODEL_TWO_SIDE => Value::number(self.lighting.two_sided),
            _ => return None,
        })
    }

    fn rasterization_state(&self, pname: GLenum) -> Option<Value> {
        let (state, unit) = (&self.raster, self.texturing.active());
        Some(match pname {
            GL_VIEWPORT => rectangle(state.viewport),
            GL_DEPTH_RANGE => Value::fractions(state.depth_range),
            GL_SHADE_MODEL => state.shade_model.into(),
            GL_POINT_SIZE => Value::number(state.point_size),
            GL_POINT_SIZE_MIN => Value::number(state.points.min),
            GL_POINT_SIZE_MAX => Value::number(state.points.max),
            GL_POINT_FADE_THRESHOLD_SIZE => Value::number(state.point_fade_threshold),
            GL_POINT_DISTANCE_ATTENUATION => Value::numbers(state.points.attenuation.to_array()),
            GL_LINE_WIDTH => Value::number(state.line_width),
            GL_CULL_FACE_MODE => state.cull_face.into(),
            GL_FRONT_FACE => state.front_face.into(),
            GL_POLYGON_OFFSET_FACTOR => Value::number(state.polygon_offset.factor),
            GL_POLYGON_OFFSET_UNITS => Value::number(state.polygon_offset.units),
            GL_ACTIVE_TEXTURE => Value::constant(GL_TEXTURE0 + self.texturing.active as GLenum),
            GL_TEXTURE_BINDING_2D => Value::unsigned(unit.flat.texture.name()),
            GL_TEXTURE_BINDING_CUBE_MAP_OES => Value::unsigned(unit.cube.texture.name()),
            GL_FOG_MODE => state.fog.mode.into(),
            GL_FOG_DENSITY => Value::number(state.fog.density),
            GL_FOG_START => Value::number(state.fog.start),
            GL_FOG_END => Value::number(state.fog.end),
            GL_FOG_COLOR => Value::color(state.fog.color),
            GL_PACK_ALIGNMENT => Value::count(self.pixel_store.pack.alignment),
            GL_UNPACK_ALIGNMENT => Value::count(self.pixel_store.unpack.alignment),
            _ => return None,
        })
    }

    fn fragment_state(&self, pname: GLenum) -> Option<Value> {
        let (state, stencil) = (&self.fragment, &self.fragment.stencil);
        Some(match pname {
            GL_SCISSOR_BOX => rectangle(state.scissor),
            GL_SAMPLE_COVERAGE_VALUE => Value::number(state.sample_coverage.value),
            GL_SAMPLE_COVERAGE_INVERT => Value::number(state.sample_coverage.invert),
            GL_ALPHA_TEST_FUNC => state.alpha_test.compare.into(),
            GL_ALPHA_TEST_REF => Value::fractions([state.alpha_test.reference]),
            GL_STENCIL_FUNC => stencil.compare.into(),
            GL_STENCIL_REF => Value::number(stencil.resolve().reference),
            GL_STENCIL_VALUE_MASK => Value::unsigned(stencil.value_mask),
            GL_STENCIL_WRITEMASK => Value::unsigned(stencil.write_mask),
            GL_STENCIL_FAIL => stencil.operations[0].into(),
            GL_STENCIL_PASS_DEPTH_FAIL => stencil.operations[1].into(),
            GL_STENCIL_PASS_DEPTH_PASS => stencil.operations[2].into(),
            GL_DEPTH_FUNC => state.depth.compare.into(),
            GL_DEPTH_WRITEMASK => Value::number(state.depth.write),
            GL_BLEND_SRC | GL_BLEND_SRC_RGB_OES => state.blend_rgb.source.into(),
            GL_BLEND_DST | GL_BLEND_DST_RGB_OES => state.blend_rgb.destination.into(),
            GL_BLEND_SRC_ALPHA_OES => state.blend_alpha.source.into(),
            GL_BLEND_DST_ALPHA_OES => state.blend_alpha.destination.into(),
            GL_BLEND_EQUATION_RGB_OES => state.blend_rgb.equation.into(),
            GL_BLEND_EQUATION_ALPHA_OES => state.blend_alpha.equation.into(),
            GL_LOGIC_OP_MODE => state.logic_op.into(),
            GL_COLOR_WRITEMASK => Value::numbers(state.color_mask),
            GL_COLOR_CLEAR_VALUE => Value::color(state.clear_color),
            GL_DEPTH_CLEAR_VALUE => Value::fractions([state.clear_depth]),
            GL_STENCIL_CLEAR_VALUE => Value::number(state.clear_stencil),
            _ => return None,
        })
    }

    fn limit(&self, pname: GLenum) -> Option<Value> {
        let caps = &self.features().caps;
        let compressed_formats = CompressedFormat::NAMED.iter().map(|(format, _)| format.to_gl());
        Some(match pname {
            GL_MAX_LIGHTS => Value::count(MAX_LIGHTS),
            GL_MAX_CLIP_PLANES => Value::count(MAX_CLIP_PLANES),
            GL_MAX_MODELVIEW_STACK_DEPTH
            | GL_MAX_PROJECTION_STACK_DEPTH
            | GL_MAX_TEXTURE_STACK_DEPTH => Value::count(MAX_STACK_DEPTH),
            GL_MAX_PALETTE_MATRICES_OES => Value::count(MAX_PALETTE_MATRICES),
            GL_MAX_VERTEX_UNITS_OES => Value::count(MAX_VERTEX_UNITS),
            GL_SUBPIXEL_BITS => Value::number(caps.subpixel_bits),
            GL_MAX_TEXTURE_UNITS => Value::count(caps.texture_units),
            GL_MAX_TEXTURE_SIZE => Value::number(caps.max_sizes.texture),
            GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES => Value::number(caps.max_sizes.cube_map),
            GL_MAX_RENDERBUFFER_SIZE_OES => Value::number(caps.max_sizes.renderbuffer),
            GL_MAX_VIEWPORT_DIMS => {
                Value::numbers([caps.max_sizes.viewport.width, caps.max_sizes.viewport.height])
            }
            GL_MAX_TEXTURE_LOD_BIAS_EXT => Value::number(MAX_LOD_BIAS),
            GL_ALIASED_POINT_SIZE_RANGE => Value::numbers([1.0, caps.max_point_size]),
            GL_SMOOTH_POINT_SIZE_RANGE => Value::numbers([1.0, caps.max_smooth_point_size]),
            GL_ALIASED_LINE_WIDTH_RANGE => Value::numbers([1.0, caps.max_line_width]),
            GL_SMOOTH_LINE_WIDTH_RANGE => Value::numbers([1.0, caps.max_smooth_line_width]),
            GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT => Value::number(caps.max_anisotropy),
            GL_MAX_SAMPLES_EXT | GL_MAX_SAMPLES_IMG => {
                Value::number(self.features().off_screen_samples.max())
            }
            GL_NUM_COMPRESSED_TEXTURE_FORMATS => Value::count(compressed_formats.len()),
            GL_COMPRESSED_TEXTURE_FORMATS => Value::enums(compressed_formats),
            _ => return None,
        })
    }

    fn framebuffer_state(&self, pname: GLenum) -> Option<Value> {
        // Red, green, blue, alpha, depth and stencil; an incomplete framebuffer has none.
        let bits = || {
            let Some(surface) = self.surface(FramebufferTarget::Draw, &self.member.lock()) else {
                return [0; 6];
            };
            let [red, green, blue, alpha] = match surface.target {
                Target::Offscreen(Attachments { color: None, .. }) => [0; 4],
                _ => surface.format.color.channel_bits(),
            };
            [red, green, blue, alpha, surface.format.depth_bits, surface.format.stencil_bits]
        };
        let samples = || {
            let surface = self.surface(FramebufferTarget::Draw, &self.member.lock());
            surface.map_or(0, |surface| surface.format.samples)
        };
        let read_layout = || {
            let surface = self.surface(FramebufferTarget::Read, &self.member.lock());
            preferred_read_layout(surface.map_or(PixelFormat::Rgba8, |read| read.format.color))
        };
        Some(match pname {
            GL_RED_BITS => Value::number(bits()[0]),
            GL_GREEN_BITS => Value::number(bits()[1]),
            GL_BLUE_BITS => Value::number(bits()[2]),
            GL_ALPHA_BITS => Value::number(bits()[3]),
            GL_DEPTH_BITS => Value::number(bits()[4]),
            GL_STENCIL_BITS => Value::number(bits()[5]),
            GL_SAMPLE_BUFFERS => Value::number(samples().min(1)),
            GL_SAMPLES => Value::number(samples()),
            GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES => read_layout().format.into(),
            GL_IMPLEMENTATION_COLOR_READ_TYPE_OES => read_layout().packing.into(),
            GL_FRAMEBUFFER_BINDING_OES => Value::unsigned(bound_name(&self.framebuffers.draw)),
            GL_READ_FRAMEBUFFER_BINDING_APPLE => {
                Value::unsigned(bound_name(&self.framebuffers.read))
            }
            GL_RENDERBUFFER_BINDING_OES => Value::unsigned(bound_name(&self.renderbuffer)),
            _ => return None,
        })
    }
}
