//! The driver's copies of buffer objects, which are brought up to date when a draw needs them.

use std::ops::Range;

use super::functions::Object;
use super::link::Link;
use crate::draw::{Buffer, BufferId, Memory};
use crate::gl::*;

pub struct Mirror {
    pub name: GLuint,
    /// `None` until the driver has a store.
    len: Option<usize>,
    stale: Option<Range<usize>>,
}

/// Where the driver finds some data.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    /// 0 for the process's own memory.
    pub buffer: GLuint,
    pub address: usize,
    /// Tells apart the buffers that have had one name.
    generation: u32,
}

impl Place {
    pub fn of<T>(data: *const T) -> Self {
        Self { buffer: 0, address: data.expose_provenance(), generation: 0 }
    }
}

impl Link {
    pub fn buffer_changed(&mut self, buffer: BufferId, bytes: Range<usize>) {
        if let Some(Mirror { stale, .. }) = self.mirrors.get_mut(&buffer) {
            let old = stale.take().unwrap_or(bytes.clone());
            *stale = Some(old.start.min(bytes.start)..old.end.max(bytes.end));
        }
    }

    pub fn delete_buffer(&mut self, buffer: BufferId) {
        if let Some(mirror) = self.mirrors.remove(&buffer) {
            self.discard(Object::Buffer, mirror.name);
        }
    }

    #[inline]
    pub fn bind_buffer(&mut self, target: GLenum, name: GLuint) {
        let told = &mut self.told;
        let sent =
            if target == GL_ARRAY_BUFFER { &mut told.array_buffer } else { &mut told.index_buffer };
        sent.update(name, |name| self.driver.gl.bind_buffer(target, name));
    }

    /// `None` if the driver has no room for the buffer.
    #[inline]
    pub fn locate(&mut self, target: GLenum, memory: Memory) -> Option<Place> {
        let (buffer, address) = match memory {
            Memory::Client(pointer) => return Some(Place::of(pointer.address())),
            Memory::Buffer(buffer, offset) => (buffer, offset),
        };
        let name = match self.mirrors.get(&buffer.id()) {
            Some(&Mirror { name, len: Some(_), stale: None }) => name,
            _ => self.refresh(target, buffer)?,
        };
        Some(Place { buffer: name, address, generation: self.told.buffer_deletions })
    }

    fn refresh(&mut self, target: GLenum, buffer: &Buffer) -> Option<GLuint> {
        let fresh =
            || Mirror { name: self.driver.generate(Object::Buffer), len: None, stale: None };
        let name = self.mirrors.entry(buffer.id()).or_insert_with(fresh).name;
        self.bind_buffer(target, name);
        let (mirror, gl, all) =
            (self.mirrors.get_mut(&buffer.id())?, &self.driver.gl, buffer.bytes());
        let same_len = mirror.len == Some(all.len());
        match mirror
            .stale
            .take()
            .filter(|stale| same_len && stale.end <= all.len() && stale.len() < all.len())
        {
            Some(stale) => {
                let (offset, part) = (stale.start as isize, &all[stale]);
                // SAFETY: the length is the slice's.
                unsafe { gl.buffer_sub_data(target, offset, part.len() as isize, part.as_ptr()) };
            }
            None => {
                let usage = if same_len { GL_DYNAMIC_DRAW } else { GL_STATIC_DRAW };
                // SAFETY: the length is the slice's.
                let fill =
                    || unsafe { gl.buffer_data(target, all.len() as isize, all.as_ptr(), usage) };
                mirror.len = gl.accepts(fill).then_some(all.len());
            }
        }
        mirror.len.and(Some(name))
    }
}
