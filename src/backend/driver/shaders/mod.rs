//! `gles2`: the stages as shaders, which are written from the state and kept.
//!
//! A triangle's fragments are discarded only by the alpha test, so a driver can test depth early
//! whether it is clipped or not.

mod key;
mod logic;
mod program;
mod source;
mod strokes;
mod uniforms;

use glam::{Mat4, Vec4};
use key::Key;
use program::{ATTRIBUTES, Program};
use rustc_hash::FxHashMap;
use strokes::Strokes;
use uniforms::Uniform;

use super::draw::{Draw, Input, Inputs, Stages};
use super::functions::Programmable;
use super::link::Link;
use super::raster::Sent;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;

/// A program that makes more states than this starts the cache afresh.
const MAX_PROGRAMS: usize = 1024;

pub struct Shaders {
    gl: Programmable,
    programs: Vec<Program>,
    /// Places in `programs`; `None` for one that the driver has refused.
    known: FxHashMap<Key, Option<usize>>,
    told: Told,
    strokes: Strokes,
    beneath: logic::Beneath,
}

#[derive(Default)]
struct Told {
    /// What the program in use and its settled uniforms follow from: [`Link::revision`], the stamp
    /// of the vertex state, and the primitive.
    occasion: Option<(u64, u64, Primitive)>,
    program: Option<(Key, usize)>,
    inputs: [Sent<Input>; ATTRIBUTES.len()],
}

impl Shaders {
    pub fn new(gl: Programmable) -> Self {
        Self {
            gl,
            programs: Vec::new(),
            known: FxHashMap::default(),
            told: Told::default(),
            strokes: Strokes::default(),
            beneath: logic::Beneath::default(),
        }
    }

    /// Puts the program for a key in use, and returns its place.
    fn choose(&mut self, link: &Link, key: Key) -> Option<usize> {
        if let Some((_, place)) = self.told.program.filter(|(current, _)| *current == key) {
            return Some(place);
        }
        if self.known.len() >= MAX_PROGRAMS {
            self.release();
        }
        let place = *self.known.entry(key).or_insert_with(|| {
            let built = Program::build(&self.gl, &key, link.driver.api).inspect_err(|complaint| {
                crate::fault::log(format_args!("the driver refuses a shader: {complaint}"));
            });
            self.programs.push(built.ok()?);
            Some(self.programs.len() - 1)
        });
        self.told.program = place.map(|place| (key, place));
        place.inspect(|&place| self.gl.use_program(self.programs[place].name))
    }

    #[inline]
    fn send_program(&mut self, link: &Link, draw: &Draw) -> Option<()> {
        let occasion = (link.revision, draw.vertex.map_or(0, Stamped::stamp), draw.primitive);
        let settled = self.told.occasion.take() == Some(occasion);
        let place = if settled { self.told.program?.1 } else { self.choose(link, Key::of(draw))? };
        let mut set =
            |uniform, values: &[Vec4]| self.programs[place].set(&self.gl, uniform, values);
        if !settled {
            uniforms::of_raster_state(draw.raster, &link.driver.caps, &mut set);
            draw.vertex.inspect(|vertex| uniforms::of_vertex_state(vertex, &mut set));
        }
        uniforms::of_modelview(draw, set);
        self.told.occasion = Some(occasion);
        Some(())
    }

    #[inline]
    fn send_inputs(&mut self, link: &mut Link, inputs: &Inputs) {
        let (gl, Inputs { position, color, normal, point_size, texcoords }) = (&self.gl, inputs);
        let all = [position, color, normal, point_size].into_iter().chain(texcoords);
        for ((location, told), input) in (0..).zip(&mut self.told.inputs).zip(all) {
            let was_array = told.get().map(|old| matches!(old, Input::Array(..)));
            told.update(*input, |input| match input {
                Input::Constant(value) => {
                    if was_array != Some(false) {
                        gl.disable_array(location);
                    }
                    gl.attribute(location, value.x, value.y, value.z, value.w);
                }
                Input::Array(place, Layout { component, size, normalized, stride }) => {
                    if was_array != Some(true) {
                        gl.enable_array(location);
                    }
                    link.bind_buffer(GL_ARRAY_BUFFER, place.buffer);
                    let (kind, stride, at) = (component.to_gl(), stride as GLsizei, place.address);
                    gl.attribute_pointer(
                        location,
                        size.into(),
                        kind,
                        normalized.into(),
                        stride,
                        at,
                    );
                }
            });
        }
    }

    /// # Safety
    /// The draw's inputs have the vertices that `geometry` names.
    unsafe fn draw_geometry(&mut self, link: &mut Link, draw: &Draw, geometry: Geometry) {
        let Geometry { primitive, mut indices, matrix, positions, reach } = geometry;
        let beneath = logic::operation(draw.raster).and_then(|_| self.beneath.prepare(link));
        if indices.is_empty() || !self.set_up(link, draw) {
            return;
        }
        let (Some((texture, values)), Some((_, place))) = (beneath, self.told.program) else {
            // SAFETY: as the caller promises.
            return unsafe { link.draw_indices(primitive, indices) };
        };
        self.programs[place].set(&self.gl, Uniform::Beneath as usize, &values);
        let (viewport, target) = (draw.raster.viewport, link.told.target_size.into());
        let footprints = logic::Footprints { matrix, positions, viewport, target, reach };
        while !indices.is_empty() {
            let (len, area) = footprints.first_run(indices, primitive as usize);
            logic::copy_pixels(link, texture, area);
            // SAFETY: as the caller promises.
            unsafe { link.draw_indices(primitive, &indices[..len]) };
            indices = &indices[len..];
        }
    }
}

/// Primitives as the driver draws them.
#[derive(Clone, Copy)]
struct Geometry<'a> {
    primitive: Primitive,
    indices: &'a [u16],
    matrix: &'a Mat4,
    positions: &'a [Vec4],
    /// How many pixels beyond its vertices one may reach.
    reach: f32,
}

impl Stages for Shaders {
    fn forget(&mut self) {
        self.told = Told::default();
    }

    fn takes(&self, call: &DrawCall) -> bool {
        let (state, lighting) = (call.raster, call.vertex.lighting.as_ref());
        let colors_vary = lighting.is_some() || matches!(call.arrays.color, Attribute::Array(_));
        let needs_primitives = match primitive_of(call.mode) {
            Primitive::Point => false,
            _ if state.flat_shading && colors_vary => true,
            Primitive::Line => state.smooth_lines,
            Primitive::Triangle => lighting.is_some_and(|lighting| lighting.two_sided),
        };
        !needs_primitives && logic::operation(state).is_none()
    }

    fn shades_flat(&self) -> bool {
        false
    }

    #[inline]
    fn set_up(&mut self, link: &mut Link, draw: &Draw) -> bool {
        link.send_state(draw.raster);
        self.send_inputs(link, draw.inputs);
        let ready = self.send_program(link, draw).is_some();
        // A forwarded draw gets another chance, with a simpler program.
        link.lost_work |= !ready && draw.vertex.is_none();
        ready
    }

    fn draw_batch(&mut self, link: &mut Link, draw: &Draw, batch: &Batch, indices: &[u16]) {
        let Batch { primitive, matrix, positions, .. } = *batch;
        let (state, caps) = (draw.raster, &link.driver.caps);
        let width = state.line_width.min(caps.max_line_width).max(1.0);
        let reach = match (primitive, draw.inputs.point_size) {
            (Primitive::Triangle, _) => 0.0,
            (Primitive::Line, _) => width / 2.0 + 2.0,
            (Primitive::Point, Input::Constant(size)) => size.x / 2.0 + 1.0,
            (Primitive::Point, Input::Array(..)) => caps.max_point_size / 2.0 + 1.0,
        };
        let geometry = Geometry { primitive, indices, matrix, positions, reach };
        if primitive != Primitive::Line || !state.smooth_lines {
            // SAFETY: the inputs are the arrays of the batch.
            return unsafe { self.draw_geometry(link, draw, geometry) };
        }

        let mut strokes = std::mem::take(&mut self.strokes);
        let raster = &RasterState { cull: None, polygon_offset: None, ..*state };
        for lines in indices.chunks(2 * strokes::MAX_LINES) {
            let inputs = &strokes.outline(batch, lines, state, width);
            let (indices, positions) = (&strokes.indices, &strokes.positions);
            let geometry =
                Geometry { primitive: Primitive::Triangle, indices, positions, ..geometry };
            // SAFETY: the inputs are the arrays of the strokes.
            unsafe { self.draw_geometry(link, &Draw { raster, inputs, ..*draw }, geometry) };
        }
        self.strokes = strokes;
    }

    fn release(&mut self) {
        self.gl.use_program(0);
        self.programs.drain(..).for_each(|program| self.gl.delete_program(program.name));
        self.known.clear();
        (self.told.program, self.told.occasion) = (None, None);
    }
}
