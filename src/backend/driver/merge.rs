//! Gathers small draws that follow one another under one state, to give them to the driver as one.
//!
//! A 2D game draws each sprite or letter by itself, and a driver spends longer on such a call than
//! on its vertices. Only unlit triangles from the program's own memory are merged: the driver would
//! copy those anyway. They keep their types and matrices, and so their depths.

#![forbid(unsafe_code)]

use std::ops::Range;
use std::ptr::null;

use glam::{Mat4, Vec4};

use super::buffers::DataPointer;
use super::colors;
use super::draw::{DriverDraw, Input, Inputs};
use crate::backend::{Primitive, primitive_of};
use crate::draw::*;
use crate::image::{ColorAttachment, RenderbufferId, Target, TextureId};

/// A longer draw is worth a call of its own.
const MAX_ELEMENTS: u32 = 96;
/// What is held stays in the cache.
const MAX_VERTICES: usize = 3 * 1024;

/// What the held draws have in common.
#[derive(PartialEq)]
pub struct MergeKey {
    /// The driver's context, which alone can draw them.
    context: u64,
    pub target: Target,
    /// Of the raster state and the vertex state.
    stamps: [u64; 2],
    modelview: Mat4,
    /// The arrays have their packed layouts, and no address.
    inputs: Inputs,
}

impl MergeKey {
    /// `None` for a draw that is not to be merged.
    #[inline]
    pub fn of(call: &DrawCall, context: u64) -> Option<Self> {
        let count = call.elements.count();
        let is_unlit = call.vertex.lighting.is_none();
        (count <= MAX_ELEMENTS && is_unlit && primitive_of(call.mode) == Primitive::Triangle)
            .then_some(())?;
        let inputs = Inputs::from_call(call, |Array { memory, layout }| {
            let stride = layout.element_bytes().next_multiple_of(4) as u32;
            let packed =
                Input::Array(DataPointer::client(null::<u8>()), Layout { stride, ..layout });
            matches!(memory, Memory::Client(_)).then_some(packed)
        })?;
        let stamps = [call.raster.stamp(), call.vertex.stamp()];
        let (target, modelview) = (call.target.clone(), *call.modelview);
        Some(Self { context, target, stamps, modelview, inputs })
    }
}

#[derive(Default)]
pub struct DrawMerger {
    /// That of the last small draw. Most have no like, so only those after it are held.
    key: Option<MergeKey>,
    raster: Option<Stamped<RasterState>>,
    vertex: Option<Stamped<VertexState>>,
    /// Three for each triangle.
    vertex_count: usize,
    positions: Vec<u32>,
    texcoords: [Vec<u32>; MAX_TEXTURE_UNITS],
    colors: Vec<Vec4>,
    /// Scratch space for the vertex numbers of one draw's triangles.
    triangles: Vec<[u32; 3]>,
}

impl DrawMerger {
    #[inline]
    fn held(&self) -> Option<&MergeKey> {
        self.key.as_ref().filter(|_| self.vertex_count > 0)
    }

    /// The context whose draws are held, if any are.
    #[inline]
    pub fn holder(&self) -> Option<u64> {
        self.held().map(|key| key.context)
    }

    #[inline]
    pub fn has_key(&self, key: &MergeKey) -> bool {
        self.key.as_ref() == Some(key)
    }

    /// Nothing is held.
    pub fn set_key(&mut self, key: MergeKey) {
        debug_assert!(self.held().is_none());
        self.key = Some(key);
    }

    pub fn is_full(&self) -> bool {
        self.vertex_count >= MAX_VERTICES
    }

    pub fn uses_texture(&self, id: TextureId) -> bool {
        self.held().zip(self.raster.as_ref()).is_some_and(|(key, raster)| {
            key.target.image().is_some_and(|image| image.texture == id)
                || raster.units.iter().flatten().any(|unit| unit.texture == id)
        })
    }

    pub fn uses_renderbuffer(&self, id: RenderbufferId) -> bool {
        matches!(self.held(), Some(MergeKey { target: Target::Offscreen(it), .. })
            if it.color == Some(ColorAttachment::Renderbuffer(id))
                || [it.depth, it.stencil].contains(&Some(id)))
    }

    /// The call has the merger's key, and every index of it is within `vertices`.
    pub fn add(&mut self, call: &DrawCall, vertices: &Range<u32>) {
        if self.vertex_count == 0 {
            self.start(call);
        }
        list_triangles(call, vertices.start, &mut self.triangles);
        let (numbers, arrays) = (self.triangles.as_flattened(), call.arrays);
        let elements = |array| elements(array, vertices, numbers);
        append_packed(&mut self.positions, elements(arrays.position), arrays.position.layout);
        for (to, attribute) in self.texcoords.iter_mut().zip(&arrays.texcoords) {
            if let &Attribute::Array(array) = attribute {
                append_packed(to, elements(array), array.layout);
            }
        }
        if let Attribute::Array(array) = arrays.color {
            let read = |bytes| colors::read(bytes, array.layout.component);
            self.colors.extend(elements(array).map(read));
        }
        self.vertex_count += numbers.len();
    }

    fn start(&mut self, call: &DrawCall) {
        fn keep<T: Clone>(kept: &mut Option<Stamped<T>>, state: &Stamped<T>) {
            if kept.as_ref().map(Stamped::stamp) != Some(state.stamp()) {
                *kept = Some(state.clone());
            }
        }
        keep(&mut self.raster, call.raster);
        keep(&mut self.vertex, call.vertex);
        self.positions.clear();
        self.texcoords.iter_mut().for_each(Vec::clear);
        self.colors.clear();
    }

    /// Gives `draw` what is held, with its target and the number of its vertices, and lets go of it.
    pub fn release(&mut self, draw: impl FnOnce(&Target, &DriverDraw, usize)) {
        let count = std::mem::take(&mut self.vertex_count);
        let (1.., Some(key), Some(raster), Some(vertex)) =
            (count, &self.key, &self.raster, &self.vertex)
        else {
            return;
        };
        let mut inputs = key.inputs;
        let packed = inputs.texcoords.iter_mut().zip(&self.texcoords);
        for (input, words) in packed.chain([(&mut inputs.position, &self.positions)]) {
            if let Input::Array(pointer, _) = input {
                *pointer = DataPointer::client(words.as_ptr());
            }
        }
        if !self.colors.is_empty() {
            let is_white = self.colors.iter().all(|&color| color == Vec4::ONE);
            inputs.color =
                if is_white { Input::Constant(Vec4::ONE) } else { Input::floats(&self.colors) };
        }
        let merged = DriverDraw {
            raster,
            primitive: Primitive::Triangle,
            projection: &vertex.projection,
            modelview: &key.modelview,
            vertex: Some(vertex),
            planes: &[],
            inputs: &inputs,
            color_array_is_opaque: self.colors.iter().all(|color| color.w == 1.0),
        };
        draw(&key.target, &merged, count);
    }
}

/// The vertex numbers, less `base`. Each triangle keeps its winding and its last vertex.
fn list_triangles(call: &DrawCall, base: u32, triangles: &mut Vec<[u32; 3]>) {
    let count = call.elements.count();
    let number = |element: u32| match call.elements {
        Elements::Range { first, .. } => first + element - base,
        Elements::Indexed { indices, kind, .. } => {
            let start = element as usize * kind.bytes();
            let index = match *indices.bytes(start..start + kind.bytes()) {
                [byte] => byte.into(),
                [a, b] => u16::from_ne_bytes([a, b]).into(),
                ref word => bytemuck::pod_read_unaligned(word),
            };
            u32::wrapping_sub(index, base)
        }
    };
    let total = if call.mode == Mode::Triangles { count / 3 } else { count.saturating_sub(2) };
    triangles.clear();
    triangles.extend((0..total).map(|at| {
        match call.mode {
            Mode::TriangleStrip => [at + at % 2, at + 1 - at % 2, at + 2],
            Mode::TriangleFan => [0, at + 1, at + 2],
            _ => [3 * at, 3 * at + 1, 3 * at + 2],
        }
        .map(number)
    }));
}

/// The bytes of the elements whose `numbers` count from the start of `vertices`.
#[inline]
fn elements<'a>(
    Array { memory, layout }: Array<'a>,
    vertices: &Range<u32>,
    numbers: &'a [u32],
) -> impl ExactSizeIterator<Item = &'a [u8]> + use<'a> {
    let (bytes, len) = (memory.bytes(layout.byte_range(vertices)), layout.element_bytes());
    numbers.iter().map(move |&number| &bytes[number as usize * layout.stride as usize..][..len])
}

fn append_packed<'a>(
    words: &mut Vec<u32>,
    elements: impl ExactSizeIterator<Item = &'a [u8]>,
    layout: Layout,
) {
    let (start, stride) = (words.len(), layout.element_bytes().div_ceil(4));
    words.resize(start + stride * elements.len(), 0);
    for (to, from) in words[start..].chunks_exact_mut(stride).zip(elements) {
        bytemuck::cast_slice_mut(to)[..from.len()].copy_from_slice(from);
    }
}
