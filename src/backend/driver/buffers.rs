//! The driver's copies of buffer objects, which are brought up to date when a draw needs them.
//!
//! Kerf's own copy is the original: the pipeline reads it, and a draw that is cut never needs the
//! driver's. A program that streams orphans or maps a large buffer and fills a little of it. So only
//! what is known to be written is uploaded outright, and the rest when a draw reaches it. The driver
//! then never sees other indices than Kerf has checked.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::capabilities::ObjectKind;
use super::range_set::RangeSet;
use super::state_cache::StateCache;
use crate::draw::{Buffer, BufferId, Memory};
use crate::gl::*;

#[derive(Default)]
pub struct Buffers(FxHashMap<BufferId, DriverBuffer>);

#[derive(Default)]
struct DriverBuffer {
    /// 0 until a draw needs the buffer.
    name: GLuint,
    /// Whether the driver's store has the right size and is worth keeping.
    has_store: bool,
    /// The largest store that the driver has accepted. It is trusted to accept that much again.
    largest_store: usize,
    /// Uploaded at the next draw.
    written: RangeSet,
    /// Uploaded when a draw reads it.
    on_demand: RangeSet,
    /// What has been uploaded on demand into this store. The next such upload reaches as much
    /// further, so that many small draws cause few uploads.
    demanded_bytes: usize,
}

/// Where the driver finds vertices or indices.
#[derive(Clone, Copy, PartialEq)]
pub struct DataPointer {
    /// 0 for the process's own memory.
    pub buffer: GLuint,
    /// In a buffer, the offset.
    pub address: usize,
    /// Tells apart the buffers that have had one name.
    generation: u32,
}

impl DataPointer {
    pub fn client<T>(data: *const T) -> Self {
        Self { buffer: 0, address: data.expose_provenance(), generation: 0 }
    }

    pub fn in_buffer(cache: &StateCache, buffer: GLuint, offset: usize) -> Self {
        Self { buffer, address: offset, generation: cache.shadow.buffer_generation }
    }
}

impl Buffers {
    pub fn mark_written(&mut self, buffer: &Buffer, bytes: Range<usize>) {
        if bytes.len() == buffer.bytes().len() {
            // A new store spares waiting for the draws that read the old one.
            self.invalidate(buffer);
        }
        let copy = self.0.entry(buffer.id()).or_default();
        copy.on_demand.remove(bytes.clone(), drop);
        copy.written.insert(bytes);
    }

    pub fn invalidate(&mut self, buffer: &Buffer) {
        let copy = self.0.entry(buffer.id()).or_default();
        let DriverBuffer { name, largest_store, .. } = *copy;
        let on_demand = RangeSet::of(0..buffer.bytes().len());
        *copy = DriverBuffer { name, largest_store, on_demand, ..DriverBuffer::default() };
    }

    pub fn delete(&mut self, cache: &mut StateCache, buffer: BufferId) {
        if let Some(copy) = self.0.remove(&buffer) {
            copy.delete(cache);
        }
    }

    pub fn delete_all(&mut self, cache: &mut StateCache) {
        self.0.drain().for_each(|(_, copy)| copy.delete(cache));
    }

    /// Sees to it that the driver has the `needed` bytes of `memory`. `None` if it has no room.
    #[inline]
    pub fn upload(
        &mut self,
        cache: &mut StateCache,
        target: GLenum,
        memory: Memory,
        needed: Range<usize>,
    ) -> Option<DataPointer> {
        let (buffer, offset) = match memory {
            Memory::Client(_) if cache.driver.core_profile.is_some() => return None,
            Memory::Client(bytes) => return Some(DataPointer::client(bytes.address())),
            Memory::Buffer(buffer, offset) => (buffer, offset),
        };
        let needed = offset + needed.start..offset + needed.end;
        debug_assert!(needed.end <= buffer.bytes().len());
        let copy = self.0.get_mut(&buffer.id())?;
        if !copy.has_store || !copy.written.is_empty() || copy.on_demand.overlaps(&needed) {
            copy.refresh(cache, target, buffer.bytes(), needed)?;
        }
        Some(DataPointer::in_buffer(cache, copy.name, offset))
    }
}

impl DriverBuffer {
    fn refresh(
        &mut self,
        cache: &mut StateCache,
        target: GLenum,
        all: &[u8],
        needed: Range<usize>,
    ) -> Option<()> {
        if self.name == 0 {
            self.name = cache.driver.generate(ObjectKind::Buffer);
        }
        cache.bind_buffer(target, self.name);
        if self.on_demand.overlaps(&needed) {
            let ahead = self.demanded_bytes;
            self.on_demand.remove(needed.start.saturating_sub(ahead)..needed.end + ahead, |part| {
                self.demanded_bytes += part.len();
                self.written.insert(part);
            });
        }

        let gl = &cache.driver.gl;
        if !self.has_store {
            let whole = matches!(self.written.ranges(), [only] if only.len() == all.len());
            let data = if whole { all.as_ptr() } else { std::ptr::null() };
            let usage = if self.largest_store == 0 { GL_STATIC_DRAW } else { GL_DYNAMIC_DRAW };
            // SAFETY: the data is null, or has that length.
            let allocate = || unsafe { gl.buffer_data(target, all.len() as isize, data, usage) };
            gl.accepts_or_trusted(all.len() <= self.largest_store, allocate).then_some(())?;
            (self.has_store, self.largest_store) = (true, self.largest_store.max(all.len()));
            if whole {
                self.written = RangeSet::default();
            }
        }
        self.written.remove(0..all.len(), |range| {
            let (offset, part) = (range.start as isize, &all[range]);
            // SAFETY: the length is the slice's.
            unsafe { gl.buffer_sub_data(target, offset, part.len() as isize, part.as_ptr()) };
        });
        Some(())
    }

    fn delete(self, cache: &mut StateCache) {
        if self.name != 0 {
            cache.delete(ObjectKind::Buffer, self.name);
        }
    }
}

/// A buffer for the data of one draw at a time, since a core profile has no client arrays.
#[derive(Default)]
pub struct StreamBuffer(GLuint);

impl StreamBuffer {
    /// Replaces the contents with `parts`, and returns where each one is.
    pub fn fill<const N: usize>(
        &mut self,
        cache: &mut StateCache,
        target: GLenum,
        parts: [&[u8]; N],
    ) -> [DataPointer; N] {
        const STREAM_DRAW: GLenum = 0x88E0;
        if self.0 == 0 {
            self.0 = cache.driver.generate(ObjectKind::Buffer);
        }
        cache.bind_buffer(target, self.0);
        let (gl, len) = (&cache.driver.gl, parts.iter().map(|part| part.len()).sum::<usize>());
        // SAFETY: no data is given.
        unsafe { gl.buffer_data(target, len as isize, std::ptr::null(), STREAM_DRAW) };
        let mut end = 0;
        parts.map(|part| {
            let offset = end;
            end += part.len();
            if !part.is_empty() {
                // SAFETY: the length is the slice's.
                unsafe {
                    gl.buffer_sub_data(target, offset as isize, part.len() as isize, part.as_ptr());
                }
            }
            DataPointer::in_buffer(cache, self.0, offset)
        })
    }

    pub fn delete(&mut self, cache: &mut StateCache) {
        if self.0 != 0 {
            cache.delete(ObjectKind::Buffer, std::mem::take(&mut self.0));
        }
    }
}
