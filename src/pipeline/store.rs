//! Keeping a queued draw's data alive after the call that named it has returned.

use std::ops::Range;
use std::sync::Arc;

use glam::Vec4;

use super::fetch::{Selection, View, fetch};
use crate::draw::{Array, Attribute, Buffer, ClientPointer, ComponentType, Layout, Memory};
use crate::simd::Lanes;

/// Bytes that a queued draw reads.
#[derive(Clone)]
pub struct Held {
    place: Place,
    range: Range<usize>,
}

#[derive(Clone, Copy)]
enum Place {
    Buffer(u32),
    CopiedVertices,
    CopiedIndices,
    /// Only in a queue that is emptied before the draw call returns.
    Client(ClientPointer),
}

/// An attribute of a queued draw.
#[derive(Clone)]
pub enum Stream {
    Array { held: Held, first: u32, layout: Layout },
    Constant(Vec4),
}

impl Stream {
    /// How many components an array gives.
    pub fn size(&self) -> Option<u8> {
        match self {
            Self::Array { layout, .. } => Some(layout.size),
            Self::Constant(_) => None,
        }
    }
}

/// What to do about the program's own memory.
#[derive(Clone, Copy, PartialEq)]
pub enum ClientMemory {
    Copy,
    Borrow,
}

#[derive(Default)]
pub struct Store {
    buffers: Vec<Arc<Buffer>>,
    /// Only grows; `vertices_used` of them count.
    vertices: Vec<Vec4>,
    vertices_used: usize,
    indices: Vec<u8>,
}

/// The bytes of `len` at the start of some memory, or as many as a buffer has.
pub fn bytes_at<'a>(memory: Memory<'a>, range: Range<usize>) -> &'a [u8] {
    match memory {
        // SAFETY: a `Memory` lives no longer than its draw call, which names these bytes.
        Memory::Client(pointer) => unsafe { pointer.bytes(range) },
        Memory::Buffer(buffer, offset) => {
            let rest = buffer.bytes().get(offset.saturating_add(range.start)..).unwrap_or_default();
            &rest[..range.len().min(rest.len())]
        }
    }
}

fn byte_range(layout: Layout, run: &Range<u32>) -> Range<usize> {
    let stride = layout.stride as usize;
    run.start as usize * stride..(run.end as usize - 1) * stride + layout.element_bytes()
}

/// A view of `run` of an array, which is not empty, during the draw call.
pub fn view_of<'a>(array: Array<'a>, run: &Range<u32>) -> View<'a> {
    let bytes = bytes_at(array.memory, byte_range(array.layout, run));
    View { bytes, first: run.start, layout: array.layout }
}

impl Store {
    pub fn clear(&mut self) {
        self.buffers.clear();
        self.vertices_used = 0;
        self.indices.clear();
    }

    pub fn copied_bytes(&self) -> usize {
        self.vertices_used * size_of::<Vec4>() + self.indices.len()
    }

    fn hold_buffer(&mut self, buffer: &Arc<Buffer>, range: Range<usize>) -> Held {
        let mut recent = self.buffers.iter().enumerate().rev().take(8);
        let known = recent.find(|(_, held)| Arc::ptr_eq(held, buffer)).map(|(number, _)| number);
        let number = known.unwrap_or_else(|| {
            self.buffers.push(buffer.clone());
            self.buffers.len() - 1
        });
        Held { place: Place::Buffer(number as u32), range }
    }

    /// Holds `len` bytes of indices, which are there.
    pub fn hold_indices(&mut self, memory: Memory, len: usize, client: ClientMemory) -> Held {
        match (memory, client) {
            (Memory::Buffer(buffer, offset), _) => self.hold_buffer(buffer, offset..offset + len),
            (Memory::Client(pointer), ClientMemory::Borrow) => {
                Held { place: Place::Client(pointer), range: 0..len }
            }
            (Memory::Client(_), ClientMemory::Copy) => {
                self.indices.extend_from_slice(bytes_at(memory, 0..len));
                let end = self.indices.len();
                Held { place: Place::CopiedIndices, range: end - len..end }
            }
        }
    }

    /// Holds an attribute. `run` is the part of a client array that the draw uses.
    #[inline]
    pub fn hold<S: Lanes>(
        &mut self,
        s: S,
        attribute: &Attribute,
        run: &Range<u32>,
        client: ClientMemory,
    ) -> Stream {
        let array @ Array { memory, layout } = match *attribute {
            Attribute::Array(array) => array,
            Attribute::Constant(value) => return Stream::Constant(value),
        };
        match (memory, client) {
            (Memory::Buffer(buffer, offset), _) => {
                let held = self.hold_buffer(buffer, offset..buffer.bytes().len());
                Stream::Array { held, first: 0, layout }
            }
            (Memory::Client(pointer), ClientMemory::Borrow) => {
                let held = Held { place: Place::Client(pointer), range: byte_range(layout, run) };
                Stream::Array { held, first: run.start, layout }
            }
            (Memory::Client(_), ClientMemory::Copy) => {
                let (start, end) = (self.vertices_used, self.vertices_used + run.len());
                if self.vertices.len() < end {
                    self.vertices.resize(end, Vec4::ZERO);
                }
                fetch(
                    s,
                    view_of(array, run),
                    Selection::Run(run.clone()),
                    &mut self.vertices[start..],
                );
                self.vertices_used = end;
                let stride = size_of::<Vec4>();
                let held =
                    Held { place: Place::CopiedVertices, range: start * stride..end * stride };
                let layout =
                    Layout { component: ComponentType::Float, stride: stride as u32, ..layout };
                Stream::Array { held, first: run.start, layout }
            }
        }
    }

    pub fn bytes(&self, held: &Held) -> &[u8] {
        let range = held.range.clone();
        match held.place {
            Place::Buffer(number) => &self.buffers[number as usize].bytes()[range],
            Place::CopiedVertices => &bytemuck::cast_slice(&self.vertices)[range],
            Place::CopiedIndices => &self.indices[range],
            // SAFETY: the draw call that named these bytes is still under way; see `Place`.
            Place::Client(pointer) => unsafe { pointer.bytes(range) },
        }
    }

    /// The buffer that holds some bytes, and their offset in it.
    pub fn buffer(&self, held: &Held) -> Option<(&Buffer, usize)> {
        match held.place {
            Place::Buffer(number) => Some((&self.buffers[number as usize], held.range.start)),
            _ => None,
        }
    }

    /// Reads the selected elements of a stream.
    #[inline]
    pub fn fetch<S: Lanes>(&self, s: S, stream: &Stream, selection: Selection, out: &mut [Vec4]) {
        match *stream {
            Stream::Array { ref held, first, layout } => {
                fetch(s, View { bytes: self.bytes(held), first, layout }, selection, out);
            }
            Stream::Constant(value) => out.fill(value),
        }
    }
}
