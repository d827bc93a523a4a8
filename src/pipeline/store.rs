//! Keeps a queued draw's data alive after the call that named it has returned.
//!
//! A buffer object is shared by reference count, and copied only if the program changes it. The
//! program's own memory is copied as it is, which leaves converting it to the workers. A draw that
//! is rendered before its call returns needs no copy: its memory is [`Borrowed`].

use std::ops::Range;
use std::sync::Arc;

use glam::Vec4;

use super::fetch::{ArrayView, Selection, fetch};
use crate::draw::{Array, Arrays, Attribute, Buffer, ComponentType, Layout, Memory};
use crate::simd::Lanes;

/// An array with more between its elements is converted to floats instead of copied whole.
const MAX_COPIED_STRIDE: u32 = 32;

/// Bytes that a queued draw reads.
#[derive(Clone)]
pub struct StoredBytes {
    location: Location,
    range: Range<usize>,
}

#[derive(Clone, Copy)]
enum Location {
    /// An index into `Store::buffers`.
    Buffer(u32),
    Copied,
    /// An index into [`Borrowed`].
    Borrowed(u32),
}

/// An attribute of a queued draw.
#[derive(Clone)]
pub enum Stream {
    /// The bytes start with those of element `first`.
    Array {
        stored: StoredBytes,
        first: u32,
        layout: Layout,
    },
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

/// The client arrays and indices of the draw call that is under way. They are kept apart from the
/// queue, which outlives that call.
#[derive(Default)]
pub struct Borrowed<'a> {
    slices: [&'a [u8]; Arrays::MAX + 1],
    count: u32,
}

impl<'a> Borrowed<'a> {
    fn add(&mut self, bytes: &'a [u8]) -> StoredBytes {
        self.slices[self.count as usize] = bytes;
        self.count += 1;
        StoredBytes { location: Location::Borrowed(self.count - 1), range: 0..bytes.len() }
    }
}

#[derive(Default)]
pub struct Store {
    buffers: Vec<Arc<Buffer>>,
    /// Only grows; the first `used` count.
    copied: Vec<Vec4>,
    used: usize,
}

impl Store {
    pub fn clear(&mut self) {
        self.buffers.clear();
        self.used = 0;
    }

    pub fn copied_bytes(&self) -> usize {
        self.used * size_of::<Vec4>()
    }

    fn add_buffer(&mut self, buffer: &Arc<Buffer>, range: Range<usize>) -> StoredBytes {
        // A short search is cheaper than counting one more reference.
        let mut recent = self.buffers.iter().enumerate().rev().take(8);
        let known = recent.find(|(_, kept)| Arc::ptr_eq(kept, buffer)).map(|(number, _)| number);
        let number = known.unwrap_or_else(|| {
            self.buffers.push(buffer.clone());
            self.buffers.len() - 1
        });
        StoredBytes { location: Location::Buffer(number as u32), range }
    }

    /// Keeps `len` bytes of indices. Client memory is copied unless it can go into `borrowed`.
    pub fn add_indices<'a>(
        &mut self,
        memory: Memory<'a>,
        len: usize,
        borrowed: Option<&mut Borrowed<'a>>,
    ) -> StoredBytes {
        debug_assert_eq!(memory.bytes(0..len).len(), len);
        match (memory, borrowed) {
            (Memory::Buffer(buffer, offset), _) => self.add_buffer(buffer, offset..offset + len),
            (Memory::Client(bytes), Some(borrowed)) => borrowed.add(bytes.get(0..len)),
            (Memory::Client(bytes), None) => {
                let StoredBytes { location, range } = self.copy(bytes.get(0..len));
                StoredBytes { location, range: range.start..range.start + len }
            }
        }
    }

    /// Keeps an attribute. Of a client array that is only `run`, the vertices that the draw uses.
    #[inline]
    pub fn add_attribute<'a, S: Lanes>(
        &mut self,
        s: S,
        attribute: &Attribute<'a>,
        run: &Range<u32>,
        borrowed: Option<&mut Borrowed<'a>>,
    ) -> Stream {
        let array @ Array { memory, layout } = match *attribute {
            Attribute::Array(array) => array,
            Attribute::Constant(value) => return Stream::Constant(value),
        };
        match (memory, borrowed) {
            (Memory::Buffer(buffer, offset), _) => {
                let stored = self.add_buffer(buffer, offset..buffer.bytes().len());
                Stream::Array { stored, first: 0, layout }
            }
            (Memory::Client(bytes), Some(borrowed)) => {
                let stored = borrowed.add(bytes.get(layout.byte_range(run)));
                Stream::Array { stored, first: run.start, layout }
            }
            (Memory::Client(bytes), None) if layout.stride <= MAX_COPIED_STRIDE => Stream::Array {
                stored: self.copy(bytes.get(layout.byte_range(run))),
                first: run.start,
                layout,
            },
            (Memory::Client(_), None) => {
                let (view, stride) = (ArrayView::of(array, run), size_of::<Vec4>());
                let (start, converted) = self.grow(run.len());
                fetch(s, view, Selection::Run(run.clone()), converted);
                let stored = StoredBytes {
                    location: Location::Copied,
                    range: start..start + run.len() * stride,
                };
                let layout =
                    Layout { component: ComponentType::Float, stride: stride as u32, ..layout };
                Stream::Array { stored, first: run.start, layout }
            }
        }
    }

    /// Takes `count` more items of `copied`. Returns their offset in bytes, and them.
    #[inline]
    fn grow(&mut self, count: usize) -> (usize, &mut [Vec4]) {
        let (start, end) = (self.used, self.used + count);
        if self.copied.len() < end {
            self.copied.resize(end, Vec4::ZERO);
        }
        self.used = end;
        (start * size_of::<Vec4>(), &mut self.copied[start..end])
    }

    /// The range has some slack, so that the last element of an array can be loaded like the others.
    #[inline]
    fn copy(&mut self, bytes: &[u8]) -> StoredBytes {
        let (start, space) = self.grow(bytes.len().div_ceil(size_of::<Vec4>()) + 1);
        bytemuck::cast_slice_mut(space)[..bytes.len()].copy_from_slice(bytes);
        StoredBytes { location: Location::Copied, range: start..start + size_of_val(space) }
    }

    #[inline]
    pub fn bytes<'a>(&'a self, stored: &StoredBytes, borrowed: Option<&Borrowed<'a>>) -> &'a [u8] {
        let all = match stored.location {
            Location::Buffer(number) => self.buffers[number as usize].bytes(),
            Location::Copied => bytemuck::cast_slice(&self.copied),
            Location::Borrowed(number) => {
                borrowed.expect("a draw that borrows is rendered at once").slices[number as usize]
            }
        };
        &all[stored.range.clone()]
    }

    /// The buffer that holds some bytes, and their offset in it.
    pub fn buffer(&self, stored: &StoredBytes) -> Option<(&Buffer, usize)> {
        match stored.location {
            Location::Buffer(number) => Some((&self.buffers[number as usize], stored.range.start)),
            _ => None,
        }
    }
}
