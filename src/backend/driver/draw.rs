//! A draw as the driver gets it, whether it comes from the program or from the pipeline.

use glam::{Mat4, Vec3, Vec4};

use super::buffers::Place;
use super::link::Link;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;

/// The most indices in a call. It holds whole primitives, and 16 bits can number its vertices.
pub const MAX_INDICES: usize = 65532;
/// What every driver accepts.
const MAX_STRIDE: u32 = 2048;

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Constant(Vec4),
    Array(Place, Layout),
}

impl Input {
    pub const UNUSED: Self = Self::Constant(Vec4::W);

    /// An array of one to four floats for each vertex; an empty one is unused.
    pub fn floats<T>(items: &[T]) -> Self {
        if items.is_empty() {
            return Self::UNUSED;
        }
        let (size, stride) = (size_of::<T>() as u8 / 4, size_of::<T>() as u32);
        let layout = Layout { component: ComponentType::Float, size, normalized: false, stride };
        Self::Array(Place::of(items.as_ptr()), layout)
    }
}

#[derive(Clone, Copy)]
pub struct Inputs {
    pub position: Input,
    pub color: Input,
    /// A batch is lit already, and has its distances for fog here.
    pub normal: Input,
    pub point_size: Input,
    pub texcoords: [Input; MAX_TEXTURE_UNITS],
}

#[derive(Clone, Copy)]
pub struct Draw<'a> {
    pub raster: &'a RasterState,
    pub primitive: Primitive,
    pub projection: &'a Mat4,
    pub modelview: &'a Mat4,
    /// `None` when lighting and the texture matrices have been applied.
    pub vertex: Option<&'a Stamped<VertexState>>,
    /// In eye space, for the driver to clip against.
    pub planes: &'a [Vec4],
    pub inputs: &'a Inputs,
}

impl Draw<'_> {
    pub fn texture_matrix(&self, unit: usize) -> Option<&Mat4> {
        self.vertex?.texture_matrices[unit].as_ref()
    }
}

/// The half of a backend that differs between drivers: what happens to vertices and fragments.
pub trait Stages: Send {
    /// Says that nothing is known of the context's state.
    fn forget(&mut self);
    /// Whether the driver would do with this call what the specification says.
    fn takes(&self, call: &DrawCall) -> bool;
    /// Whether the driver can give a primitive the colour of its last vertex.
    fn shades_flat(&self) -> bool;
    /// Sends all state and inputs. Returns whether the driver is ready to draw.
    fn set_up(&mut self, link: &mut Link, draw: &Draw) -> bool;

    /// Draws a batch whose colours the driver can take as they are.
    fn draw_batch(&mut self, link: &mut Link, draw: &Draw, _batch: &Batch, indices: &[u16]) {
        if self.set_up(link, draw) {
            // SAFETY: the inputs are the arrays of the batch that these indices belong to.
            unsafe { link.draw_indices(draw.primitive, indices) };
        }
    }

    /// Deletes what the stages have made in the driver.
    fn release(&mut self) {}
}

impl Inputs {
    pub fn of_batch(batch: &Batch) -> Self {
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
        }
    }

    /// `None` for a call whose vertices need work that is left to the pipeline.
    #[inline]
    pub fn of_call(link: &mut Link, call: &DrawCall) -> Option<Self> {
        let (arrays, vertex) = (call.arrays, call.vertex);
        let mut inputs = Self {
            position: link.input(&Attribute::Array(arrays.position))?,
            color: link.input(&arrays.color)?,
            normal: Input::UNUSED,
            point_size: Input::UNUSED,
            texcoords: [Input::UNUSED; _],
        };
        match (&vertex.lighting, &mut inputs.color) {
            (Some(_), _) => inputs.normal = link.input(&arrays.normal)?,
            // In this order NaN becomes zero.
            (None, Input::Constant(color)) => {
                *color = Vec4::select(color.cmpgt(Vec4::ZERO), *color, Vec4::ZERO).min(Vec4::ONE);
            }
            (None, Input::Array(..)) => {}
        }
        for unit in (0..MAX_TEXTURE_UNITS).filter(|&unit| call.raster.units[unit].is_some()) {
            vertex.texgen[unit].is_none().then_some(())?;
            inputs.texcoords[unit] = link.input(&arrays.texcoords[unit])?;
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

impl Link {
    /// `None` for an array that some driver would stumble over.
    #[inline]
    fn input(&mut self, attribute: &Attribute) -> Option<Input> {
        let Array { memory, layout } = match *attribute {
            Attribute::Constant(value) => return Some(Input::Constant(value)),
            Attribute::Array(array) => array,
        };
        let known =
            layout.component != ComponentType::Fixed || self.driver.api != super::Api::Desktop;
        (known && layout.stride <= MAX_STRIDE).then_some(())?;
        let place = self.locate(GL_ARRAY_BUFFER, memory)?;
        let aligned =
            (place.address | layout.stride as usize) & (layout.component.bytes() - 1) == 0;
        aligned.then_some(Input::Array(place, layout))
    }

    /// Where the driver finds a call's indices; `None` if it cannot use them.
    #[inline]
    pub fn locate_indices(&mut self, indices: Memory, kind: IndexType) -> Option<Place> {
        (kind != IndexType::Int || self.driver.wide_indices).then_some(())?;
        let place = self.locate(GL_ELEMENT_ARRAY_BUFFER, indices)?;
        place.address.is_multiple_of(kind.bytes()).then_some(place)
    }

    /// # Safety
    /// The place holds `count` indices, and the inputs that were last sent have those vertices.
    #[inline]
    pub unsafe fn draw_elements(&mut self, mode: Mode, count: u32, kind: IndexType, place: Place) {
        self.bind_buffer(GL_ELEMENT_ARRAY_BUFFER, place.buffer);
        let indices = std::ptr::with_exposed_provenance(place.address);
        // SAFETY: as the caller promises.
        unsafe {
            self.driver.gl.draw_elements(mode.to_gl(), count as GLsizei, kind.to_gl(), indices)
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
        let (count, place) = (indices.len() as u32, Place::of(indices.as_ptr()));
        // SAFETY: as the caller promises.
        unsafe { self.draw_elements(mode, count, IndexType::Short, place) };
    }
}
