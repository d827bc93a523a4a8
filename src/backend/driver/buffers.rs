//! The driver's copies of buffer objects, which are brought up to date when a draw needs them.
//!
//! Kerf's own copy is the original: the pipeline reads it, and a draw that is cut never needs the
//! driver's.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::capabilities::ObjectKind;
use super::state_cache::StateCache;
use crate::draw::{Buffer, BufferId, Memory};
use crate::gl::*;

#[derive(Default)]
pub struct Buffers(FxHashMap<BufferId, DriverBuffer>);

struct DriverBuffer {
    name: GLuint,
    /// `None` until the driver has a store.
    len: Option<usize>,
    dirty: Option<Range<usize>>,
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
}

impl Buffers {
    pub fn mark_dirty(&mut self, buffer: BufferId, bytes: Range<usize>) {
        if let Some(DriverBuffer { dirty, .. }) = self.0.get_mut(&buffer) {
            let old = dirty.take().unwrap_or(bytes.clone());
            *dirty = Some(old.start.min(bytes.start)..old.end.max(bytes.end));
        }
    }

    pub fn delete(&mut self, cache: &mut StateCache, buffer: BufferId) {
        if let Some(copy) = self.0.remove(&buffer) {
            cache.delete(ObjectKind::Buffer, copy.name);
        }
    }

    pub fn delete_all(&mut self, cache: &mut StateCache) {
        self.0.drain().for_each(|(_, copy)| cache.delete(ObjectKind::Buffer, copy.name));
    }

    /// Uploads what the driver lacks of `memory`. `None` if it has no room for the buffer.
    #[inline]
    pub fn upload(
        &mut self,
        cache: &mut StateCache,
        target: GLenum,
        memory: Memory,
    ) -> Option<DataPointer> {
        let (buffer, address) = match memory {
            Memory::Client(pointer) => return Some(DataPointer::client(pointer.address())),
            Memory::Buffer(buffer, offset) => (buffer, offset),
        };
        let copy = self.0.entry(buffer.id()).or_insert_with(|| DriverBuffer {
            name: cache.driver.generate(ObjectKind::Buffer),
            len: None,
            dirty: None,
        });
        if copy.len.is_none() || copy.dirty.is_some() {
            copy.refresh(cache, target, buffer)?;
        }
        Some(DataPointer { buffer: copy.name, address, generation: cache.shadow.buffer_generation })
    }
}

impl DriverBuffer {
    fn refresh(&mut self, cache: &mut StateCache, target: GLenum, buffer: &Buffer) -> Option<()> {
        cache.bind_buffer(target, self.name);
        let (gl, all) = (&cache.driver.gl, buffer.bytes());
        let same_len = self.len == Some(all.len());
        let dirty = self.dirty.take();
        match dirty.filter(|dirty| same_len && dirty.end <= all.len() && dirty.len() < all.len()) {
            Some(dirty) => {
                let (offset, part) = (dirty.start as isize, &all[dirty]);
                // SAFETY: the length is the slice's.
                unsafe { gl.buffer_sub_data(target, offset, part.len() as isize, part.as_ptr()) };
            }
            None => {
                let usage = if same_len { GL_DYNAMIC_DRAW } else { GL_STATIC_DRAW };
                // SAFETY: the length is the slice's.
                let fill =
                    || unsafe { gl.buffer_data(target, all.len() as isize, all.as_ptr(), usage) };
                self.len = gl.accepts(fill).then_some(all.len());
            }
        }
        self.len.map(drop)
    }
}
