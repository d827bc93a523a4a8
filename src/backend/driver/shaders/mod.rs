//! `gles2`: the stages as shaders, which are written from the state and kept.
//!
//! A triangle's fragments are discarded only by the alpha test, so a driver can test depth early
//! whether it is clipped or not.

mod key;
mod logic;
mod program;
mod smooth_lines;
mod source;
mod uniforms;
mod window_bounds;

use glam::{Mat4, Vec4};
use key::ProgramKey;
use logic::TargetCopy;
use program::{ATTRIBUTES, Program};
use rustc_hash::FxHashMap;
use smooth_lines::LineQuads;
use uniforms::Uniform;
use window_bounds::WindowBounds;

use super::buffers::StreamBuffer;
use super::draw::{DriverDraw, Input, Inputs, Stages};
use super::functions::Programmable;
use super::resources::Resources;
use super::shadow::Shadow;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;
use crate::image::{Rect, Size};

/// When the cache is full, it is emptied.
const MAX_PROGRAMS: usize = 1024;

pub struct ShaderStages {
    gl: Programmable,
    programs: Vec<Program>,
    /// Indices into `programs`; `None` for one that the driver has refused.
    program_indices: FxHashMap<ProgramKey, Option<usize>>,
    shadow: ProgramShadow,
    line_quads: LineQuads,
    vertex_stream: StreamBuffer,
    /// For the quad of a logic operation, which is drawn between uses of `vertex_stream`.
    quad_stream: StreamBuffer,
    destination: TargetCopy,
    tile_destination: TargetCopy,
    tile_sources: [TargetCopy; 2],
}

#[derive(Default)]
struct ProgramShadow {
    uniform_source: Option<UniformSource>,
    program: Option<(ProgramKey, usize)>,
    inputs: [Shadow<Input>; ATTRIBUTES.len()],
}

/// While this stays the same, so do the program and all its uniforms but the matrices and the
/// constant colour.
#[derive(Clone, Copy, PartialEq)]
struct UniformSource {
    /// [`Resources::state_revision`].
    raster_revision: u64,
    /// 0 for a batch.
    vertex_stamp: u64,
    primitive: Primitive,
    has_constant_color: bool,
    projective: [bool; MAX_TEXTURE_UNITS],
}

impl ShaderStages {
    pub fn new(gl: Programmable) -> Self {
        Self {
            gl,
            programs: Vec::new(),
            program_indices: FxHashMap::default(),
            shadow: ProgramShadow::default(),
            line_quads: LineQuads::default(),
            vertex_stream: Default::default(),
            quad_stream: Default::default(),
            destination: Default::default(),
            tile_destination: Default::default(),
            tile_sources: Default::default(),
        }
    }

    /// Puts the program for a key in use, and returns its index.
    fn use_program(&mut self, resources: &Resources, key: ProgramKey) -> Option<usize> {
        if let Some((_, index)) = self.shadow.program.filter(|(current, _)| *current == key) {
            return Some(index);
        }
        if self.program_indices.len() >= MAX_PROGRAMS {
            self.delete_programs();
        }
        let index = *self.program_indices.entry(key).or_insert_with(|| {
            let built =
                Program::build(&self.gl, &key, &resources.cache.driver).inspect_err(|log| {
                    crate::fault::log(format_args!("the driver refuses a shader: {log}"));
                });
            self.programs.push(built.ok()?);
            Some(self.programs.len() - 1)
        });
        self.shadow.program = index.map(|index| (key, index));
        index.inspect(|&index| self.gl.use_program(self.programs[index].name))
    }

    #[inline]
    fn send_program(&mut self, resources: &Resources, draw: &DriverDraw) -> Option<()> {
        let uniform_source = UniformSource {
            raster_revision: resources.state_revision,
            vertex_stamp: draw.vertex.map_or(0, Stamped::stamp),
            primitive: draw.primitive,
            has_constant_color: draw.constant_color().is_some(),
            projective: draw.inputs.projective,
        };
        let unchanged = self.shadow.uniform_source.take() == Some(uniform_source);
        let index = if unchanged {
            self.shadow.program?.1
        } else {
            self.use_program(resources, ProgramKey::of(draw))?
        };
        let mut set =
            |uniform, values: &[Vec4]| self.programs[index].set(&self.gl, uniform, values);
        if !unchanged {
            uniforms::set_raster_state(draw.raster, &resources.cache.driver.caps, &mut set);
            draw.vertex.inspect(|vertex| uniforms::set_vertex_state(vertex, &mut set));
        }
        uniforms::set_for_each_draw(draw, set);
        self.shadow.uniform_source = Some(uniform_source);
        Some(())
    }

    #[inline]
    fn send_inputs(&mut self, resources: &mut Resources, inputs: &Inputs) {
        let (gl, Inputs { position, color, normal, point_size, texcoords, .. }) =
            (&self.gl, inputs);
        let all = [position, color, normal, point_size].into_iter().chain(texcoords);
        for ((location, shadow), input) in (0..).zip(&mut self.shadow.inputs).zip(all) {
            let was_array = shadow.get().map(|old| matches!(old, Input::Array(..)));
            shadow.update(*input, |input| match input {
                Input::Constant(value) => {
                    if was_array != Some(false) {
                        gl.disable_array(location);
                    }
                    gl.attribute(location, value.x, value.y, value.z, value.w);
                }
                Input::Array(pointer, Layout { component, size, normalized, stride }) => {
                    if was_array != Some(true) {
                        gl.enable_array(location);
                    }
                    resources.cache.bind_buffer(GL_ARRAY_BUFFER, pointer.buffer);
                    let (kind, stride, at) =
                        (component.to_gl(), stride as GLsizei, pointer.address);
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
    /// The draw's inputs are in the process's own memory, and have an element for each of the
    /// positions of `primitives`.
    unsafe fn draw_primitives(
        &mut self,
        resources: &mut Resources,
        draw: &DriverDraw,
        primitives: Primitives,
    ) {
        let Primitives { primitive, mut indices, matrix, positions, margin } = primitives;
        if indices.is_empty() {
            return;
        }
        let cache = &mut resources.cache;
        // SAFETY: as the caller promises.
        let inputs =
            &unsafe { draw.inputs.streamed(cache, &mut self.vertex_stream, positions.len()) };
        let draw = &DriverDraw { inputs, ..*draw };
        let Some(operation) = logic::operation(draw.raster).filter(|_| cache.color_bits()[0] > 0)
        else {
            if self.prepare_draw(resources, draw) {
                // SAFETY: as the caller promises.
                unsafe { resources.draw_indices(primitive, indices) };
            }
            return;
        };

        let target = Rect::from(cache.shadow.target_size);
        let drawable = draw.raster.scissor.map_or(target, |scissor| scissor.intersect(target));
        let bounds =
            WindowBounds { matrix, positions, viewport: draw.raster.viewport, drawable, margin };
        let direct_size = logic::direct_copy_size(&cache.driver, target.size());
        let tile_size = logic::tile_size(&cache.driver);
        while !indices.is_empty() {
            let (len, area) = bounds.disjoint_prefix(indices, primitive as usize);
            let run = Run { draw, primitive, indices: &indices[..len] };
            indices = &indices[len..];
            // SAFETY: as the caller promises. A failure has been noted as dropped work.
            unsafe {
                if area.intersect(direct_size.into()) == area {
                    self.draw_logic_directly(resources, run, area, direct_size);
                } else {
                    for tile in area.tiles(tile_size) {
                        self.draw_logic_tile(resources, run, operation, tile);
                    }
                }
            }
        }
    }

    /// # Safety
    /// The run's inputs have the vertices that it names.
    unsafe fn draw_logic_directly(
        &mut self,
        resources: &mut Resources,
        run: Run,
        area: Rect,
        copy_size: Size,
    ) -> Option<()> {
        self.destination.update(resources, copy_size, area, [area.x, area.y])?;
        self.prepare_draw(resources, run.draw).then_some(())?;
        self.destination.bind(resources, MAX_TEXTURE_UNITS);
        let (_, index) = self.shadow.program?;
        let uniform = logic::uniform(resources, copy_size);
        self.programs[index].set(&self.gl, Uniform::Destination as usize, &uniform);
        // SAFETY: as the caller promises.
        unsafe { resources.draw_indices(run.primitive, run.indices) };
        Some(())
    }

    /// The steps are those that [`logic`] lists.
    ///
    /// # Safety
    /// The run's inputs have the vertices that it names.
    unsafe fn draw_logic_tile(
        &mut self,
        resources: &mut Resources,
        run: Run,
        operation: LogicOp,
        tile: Rect,
    ) -> Option<()> {
        let (state, size) = (run.draw.raster, logic::tile_size(&resources.cache.driver));
        self.tile_destination.update(resources, size, tile, [0, 0])?;
        for (pass, background) in [Vec4::ZERO, Vec4::ONE].into_iter().enumerate() {
            resources.cache.clear(&logic::clear(state, tile, background));
            let raster = &logic::source_state(state, tile, pass == 1);
            if self.prepare_draw(resources, &DriverDraw { raster, ..*run.draw }) {
                // SAFETY: as the caller promises.
                unsafe { resources.draw_indices(run.primitive, run.indices) };
            }
            self.tile_sources[pass].update(resources, size, tile, [0, 0])?;
        }

        resources.send_state(&logic::resolve_state(state, tile));
        (0..2).for_each(|pass| self.tile_sources[pass].bind(resources, pass));
        self.tile_destination.bind(resources, MAX_TEXTURE_UNITS);
        self.shadow.uniform_source = None;
        let index = self.use_program(resources, ProgramKey::for_logic_resolve(operation));
        resources.cache.dropped_work |= index.is_none();
        let uniform = logic::uniform(resources, size);
        self.programs[index?].set(&self.gl, Uniform::Destination as usize, &uniform);
        // SAFETY: the quad has four vertices.
        unsafe {
            let inputs = logic::resolve_inputs(tile, size).streamed(
                &mut resources.cache,
                &mut self.quad_stream,
                4,
            );
            self.send_inputs(resources, &inputs);
            resources.draw_indices(Primitive::Triangle, &[0, 1, 2, 2, 1, 3]);
        }
        Some(())
    }

    fn delete_programs(&mut self) {
        self.gl.use_program(0);
        self.programs.drain(..).for_each(|program| self.gl.delete_program(program.name));
        self.program_indices.clear();
        (self.shadow.program, self.shadow.uniform_source) = (None, None);
    }
}

/// Primitives that do not overlap.
#[derive(Clone, Copy)]
struct Run<'a> {
    draw: &'a DriverDraw<'a>,
    primitive: Primitive,
    indices: &'a [u16],
}

/// Primitives as the driver draws them.
#[derive(Clone, Copy)]
struct Primitives<'a> {
    primitive: Primitive,
    indices: &'a [u16],
    matrix: &'a Mat4,
    positions: &'a [Vec4],
    /// How many pixels beyond its vertices one may reach.
    margin: f32,
}

impl Stages for ShaderStages {
    fn invalidate(&mut self) {
        self.shadow = ProgramShadow::default();
    }

    fn can_forward(&self, call: &DrawCall) -> bool {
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

    fn clamps_colors(&self) -> bool {
        true
    }

    fn has_flat_shading(&self) -> bool {
        false
    }

    #[inline]
    fn prepare_draw(&mut self, resources: &mut Resources, draw: &DriverDraw) -> bool {
        let simpler = draw.simpler_state();
        let draw = &DriverDraw { raster: simpler.as_ref().unwrap_or(draw.raster), ..*draw };
        resources.send_state(draw.raster);
        self.send_inputs(resources, draw.inputs);
        let ready = self.send_program(resources, draw).is_some();
        // A forwarded draw gets another chance, with a simpler program.
        resources.cache.dropped_work |= !ready && draw.vertex.is_none();
        ready
    }

    fn draw_batch(
        &mut self,
        resources: &mut Resources,
        draw: &DriverDraw,
        batch: &Batch,
        indices: &[u16],
    ) {
        let Batch { primitive, matrix, positions, .. } = *batch;
        let (state, caps) = (draw.raster, &resources.cache.driver.caps);
        let width = state.line_width.min(caps.max_line_width).max(1.0);
        let margin = match (primitive, draw.inputs.point_size) {
            (Primitive::Triangle, _) => 0.0,
            (Primitive::Line, _) => width / 2.0 + 2.0,
            (Primitive::Point, Input::Constant(size)) => size.x / 2.0 + 1.0,
            (Primitive::Point, Input::Array(..)) => caps.max_point_size / 2.0 + 1.0,
        };
        let primitives = Primitives { primitive, indices, matrix, positions, margin };
        if primitive != Primitive::Line || !state.smooth_lines {
            // SAFETY: the inputs are the arrays of the batch.
            return unsafe { self.draw_primitives(resources, draw, primitives) };
        }

        let mut line_quads = std::mem::take(&mut self.line_quads);
        let raster = &RasterState { cull: None, polygon_offset: None, ..*state };
        for lines in indices.chunks(2 * smooth_lines::MAX_LINES) {
            let inputs = &line_quads.build(batch, lines, state, width);
            let (indices, positions) = (&line_quads.indices, &line_quads.positions);
            let primitives =
                Primitives { primitive: Primitive::Triangle, indices, positions, ..primitives };
            // SAFETY: the inputs are the arrays of the quads.
            unsafe {
                self.draw_primitives(resources, &DriverDraw { raster, inputs, ..*draw }, primitives)
            };
        }
        self.line_quads = line_quads;
    }

    fn delete_all(&mut self, resources: &mut Resources) {
        self.delete_programs();
        self.vertex_stream.delete(&mut resources.cache);
        self.quad_stream.delete(&mut resources.cache);
    }
}
