//! A draw as the driver gets it, whether it comes from the program or from the pipeline.

use std::ops::Range;

use glam::{Mat4, Vec3, Vec4};

use super::buffers::{DataPointer, StreamBuffer};
use super::capabilities::Api;
use super::colors;
use super::resources::Resources;
use super::state_cache::StateCache;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;

/// The most indices in one call: a multiple of 2 and 3, so that it holds whole primitives, and few
/// enough for 16-bit indices.
pub const MAX_INDICES: usize = 65532;
/// The longest stride that every driver accepts.
const MAX_STRIDE: u32 = 2048;

/// Where one vertex attribute comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Constant(Vec4),
    Array(DataPointer, Layout),
}

impl Input {
    pub const UNUSED: Self = Self::Constant(Vec4::W);

    /// An array of one to four floats for each vertex; an empty one is unused.
    pub fn floats<T>(items: &[T]) -> Self {
        if items.is_empty() {
            return Self::UNUSED;
        }
        const { assert!(matches!(size_of::<T>(), 4 | 8 | 12 | 16)) };
        let (size, stride) = (size_of::<T>() as u8 / 4, size_of::<T>() as u32);
        let layout = Layout { component: ComponentType::Float, size, normalized: false, stride };
        Self::Array(DataPointer::client(items.as_ptr()), layout)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Inputs {
    pub position: Input,
    pub color: Input,
    /// A batch is lit already and has no normals. It passes its eye depths for fog here instead.
    pub normal: Input,
    pub point_size: Input,
    pub texcoords: [Input; MAX_TEXTURE_UNITS],
    /// For each unit, whether q may be other than 1 after the texture matrix.
    pub projective: [bool; MAX_TEXTURE_UNITS],
}

#[derive(Clone, Copy)]
pub struct DriverDraw<'a> {
    pub raster: &'a RasterState,
    pub primitive: Primitive,
    pub projection: &'a Mat4,
    pub modelview: &'a Mat4,
    /// `None` when lighting and the texture matrices have been applied.
    pub vertex: Option<&'a Stamped<VertexState>>,
    /// In eye space, for the driver to clip against.
    pub planes: &'a [Vec4],
    pub inputs: &'a Inputs,
    /// Whether every colour in the array is known to have an alpha of 1.
    pub color_array_is_opaque: bool,
}

impl DriverDraw<'_> {
    /// The colour of every fragment before texturing, if they all have the same.
    #[inline]
    pub fn constant_color(&self) -> Option<Vec4> {
        let is_lit = self.vertex.is_some_and(|vertex| vertex.lighting.is_some());
        match self.inputs.color {
            Input::Constant(color) if !is_lit => Some(color),
            _ => None,
        }
    }

    pub fn texture_matrix(&self, unit: usize) -> Option<&Mat4> {
        self.vertex?.texture_matrices[unit].as_ref()
    }
}

/// The half of a backend that differs between drivers: what happens to vertices and fragments.
pub trait Stages: Send {
    /// Says that nothing is known of the context's state.
    fn invalidate(&mut self);
    /// Whether the driver would do with this call what the specification says, if its colours are
    /// within 0 to 1.
    fn can_forward(&self, call: &DrawCall) -> bool;
    /// Whether the driver can be trusted with colours outside 0 to 1.
    fn clamps_colors(&self) -> bool;
    /// Whether the driver can give a primitive the colour of its last vertex.
    fn has_flat_shading(&self) -> bool;
    /// Sends all state and inputs. Returns whether the driver is ready to draw.
    fn prepare_draw(&mut self, resources: &mut Resources, draw: &DriverDraw) -> bool;

    /// Draws a batch whose colours the driver can take as they are.
    fn draw_batch(
        &mut self,
        resources: &mut Resources,
        draw: &DriverDraw,
        _batch: &Batch,
        indices: &[u16],
    ) {
        if self.prepare_draw(resources, draw) {
            // SAFETY: the inputs are the arrays of the batch that these indices belong to.
            unsafe { resources.draw_indices(draw.primitive, indices) };
        }
    }

    /// Deletes what the stages have made in the driver.
    fn delete_all(&mut self, _resources: &mut Resources) {}
}

impl Inputs {
    pub fn from_batch(batch: &Batch) -> Self {
        let sizes = batch.point_sizes;
        let first_size = sizes.get(batch.indices[0] as usize);
        Self {
            position: Input::floats(batch.positions),
            color: match batch.colors {
                Colors::Constant(color) => Input::Constant(color),
                Colors::PerVertex(front) | Colors::TwoSided { front, .. } => Input::floats(front),
            },
            normal: Input::floats(batch.eye_depths),
            point_size: match first_size {
                Some(size) if sizes.iter().all(|other| other == size) => {
                    Input::Constant(Vec4::W.with_x(*size))
                }
                _ => Input::floats(sizes),
            },
            texcoords: batch.texcoords.map(Input::floats),
            projective: [batch.projective; _],
        }
    }

    /// The same inputs in a form that the driver takes: for a core profile, copied into `stream`.
    ///
    /// # Safety
    /// The arrays are in the process's own memory, and have `count` whole strides.
    pub unsafe fn streamed(
        mut self,
        cache: &mut StateCache,
        stream: &mut StreamBuffer,
        count: usize,
    ) -> Self {
        if cache.driver.core_profile.is_none() {
            return self;
        }
        let Self { position, color, normal, point_size, texcoords: [a, b, c, d], .. } = &mut self;
        let all = [position, color, normal, point_size, a, b, c, d];
        let parts = all.each_ref().map(|input| match **input {
            Input::Constant(_) => &[][..],
            Input::Array(DataPointer { address, .. }, layout) => {
                let start = std::ptr::with_exposed_provenance(address);
                // SAFETY: as the caller promises.
                unsafe { std::slice::from_raw_parts(start, count * layout.stride as usize) }
            }
        });
        for (input, streamed) in all.into_iter().zip(stream.fill(cache, GL_ARRAY_BUFFER, parts)) {
            if let Input::Array(pointer, _) = input {
                *pointer = streamed;
            }
        }
        self
    }

    /// `None` for a call whose vertices need work that is left to the pipeline, or that has an
    /// array which `locate` declines.
    #[inline]
    pub fn from_call(
        call: &DrawCall,
        mut locate: impl FnMut(Array) -> Option<Input>,
    ) -> Option<Self> {
        let (arrays, vertex) = (call.arrays, call.vertex);
        let mut input = |attribute: &Attribute| match *attribute {
            Attribute::Constant(value) => Some(Input::Constant(value)),
            Attribute::Array(array) => locate(array),
        };
        let mut inputs = Self {
            position: input(&Attribute::Array(arrays.position))?,
            color: input(&arrays.color)?,
            normal: Input::UNUSED,
            point_size: Input::UNUSED,
            texcoords: [Input::UNUSED; _],
            projective: [false; _],
        };
        match (&vertex.lighting, &mut inputs.color) {
            (Some(_), _) => inputs.normal = input(&arrays.normal)?,
            (None, Input::Constant(color)) => *color = colors::clamp(*color),
            (None, Input::Array(..)) => {}
        }
        for unit in (0..MAX_TEXTURE_UNITS).filter(|&unit| call.raster.units[unit].is_some()) {
            vertex.texgen[unit].is_none().then_some(())?;
            inputs.texcoords[unit] = input(&arrays.texcoords[unit])?;
            let has_q = match inputs.texcoords[unit] {
                Input::Constant(coords) => coords.w != 1.0,
                Input::Array(_, layout) => layout.size == 4,
            };
            let matrix = vertex.texture_matrices[unit].as_ref();
            inputs.projective[unit] = has_q || matrix.is_some_and(|it| it.row(3) != Vec4::W);
        }
        if call.mode == Mode::Points {
            let (Attribute::Constant(size), PointSizing { attenuation: Vec3::X, min, max }) =
                (arrays.point_size, vertex.points)
            else {
                return None;
            };
            inputs.point_size = Input::Constant(size.with_x(size.x.max(min).min(max)));
        }
        Some(inputs)
    }
}

impl Resources {
    /// `None` for an array whose type, stride or alignment not every driver accepts.
    #[inline]
    pub fn upload_array(&mut self, array: Array, vertices: &Range<u32>) -> Option<Input> {
        let Array { memory, layout } = array;
        let supported =
            layout.component != ComponentType::Fixed || self.cache.driver.api != Api::Desktop;
        (supported && layout.stride <= MAX_STRIDE).then_some(())?;
        let pointer = self.buffers.upload(
            &mut self.cache,
            GL_ARRAY_BUFFER,
            memory,
            layout.byte_range(vertices),
        )?;
        let aligned =
            (pointer.address | layout.stride as usize) & (layout.component.bytes() - 1) == 0;
        aligned.then_some(Input::Array(pointer, layout))
    }

    /// Where the driver finds a call's indices; `None` if it cannot use them.
    #[inline]
    pub fn upload_indices(
        &mut self,
        indices: Memory,
        kind: IndexType,
        count: u32,
    ) -> Option<DataPointer> {
        (kind != IndexType::Int || self.cache.driver.wide_indices).then_some(())?;
        let pointer = self.buffers.upload(
            &mut self.cache,
            GL_ELEMENT_ARRAY_BUFFER,
            indices,
            kind.byte_range(count),
        )?;
        pointer.address.is_multiple_of(kind.bytes()).then_some(pointer)
    }

    /// # Safety
    /// `pointer` leads to `count` indices, and the inputs that were last sent have those vertices.
    #[inline]
    pub unsafe fn draw_elements(
        &mut self,
        mode: Mode,
        count: u32,
        kind: IndexType,
        pointer: DataPointer,
    ) {
        self.cache.bind_buffer(GL_ELEMENT_ARRAY_BUFFER, pointer.buffer);
        let indices = std::ptr::with_exposed_provenance(pointer.address);
        // SAFETY: as the caller promises.
        unsafe {
            self.cache.driver.gl.draw_elements(
                mode.to_gl(),
                count as GLsizei,
                kind.to_gl(),
                indices,
            )
        };
    }

    /// # Safety
    /// The inputs that were last sent have these vertices.
    pub unsafe fn draw_indices(&mut self, primitive: Primitive, indices: &[u16]) {
        let mode = match primitive {
            Primitive::Point => Mode::Points,
            Primitive::Line => Mode::Lines,
            Primitive::Triangle => Mode::Triangles,
        };
        debug_assert!(indices.len().is_multiple_of(primitive as usize));
        let [pointer] = match self.cache.driver.core_profile {
            Some(_) => self.index_stream.fill(
                &mut self.cache,
                GL_ELEMENT_ARRAY_BUFFER,
                [bytemuck::cast_slice(indices)],
            ),
            None => [DataPointer::client(indices.as_ptr())],
        };
        let count = indices.len() as u32;
        // SAFETY: as the caller promises.
        unsafe { self.draw_elements(mode, count, IndexType::Short, pointer) };
    }
}
