//! Buffer objects (section 2.9).

#![forbid(unsafe_code)]

use std::ops::Range;
use std::sync::Arc;

use super::buffer_mapping::Mapping;
use super::error::{Error, Result, not_negative, parse};
use super::lenient::Leniency;
use super::objects::Handle;
use super::share_group::Shared;
use super::{Context, Value};
use crate::draw::{Buffer, BufferId};
use crate::gl::*;
use crate::memory::ClientBytes;
use crate::pipeline::Renderer;

gl_enum! {
    enum BufferTarget {
        Vertices = GL_ARRAY_BUFFER,
        Indices = GL_ELEMENT_ARRAY_BUFFER,
    }

    enum Usage {
        Static = GL_STATIC_DRAW,
        Dynamic = GL_DYNAMIC_DRAW,
    }

    enum BufferParameter {
        Size = GL_BUFFER_SIZE,
        Usage = GL_BUFFER_USAGE,
        Access = GL_BUFFER_ACCESS_OES,
        Mapped = GL_BUFFER_MAPPED_OES,
    }
}

const DESKTOP_USAGES: [GLenum; 7] = [
    GL_STREAM_DRAW,
    GL_STREAM_READ,
    GL_STREAM_COPY,
    GL_STATIC_READ,
    GL_STATIC_COPY,
    GL_DYNAMIC_READ,
    GL_DYNAMIC_COPY,
];

pub struct BufferObject {
    pub(super) store: Arc<Buffer>,
    /// Only a hint, which is kept for its query.
    usage: GLenum,
    pub(super) mapping: Option<Mapping>,
}

impl BufferObject {
    /// The store, which is not to be used while the program may be writing to it.
    #[inline]
    pub fn unmapped_store(&self) -> Result<&Arc<Buffer>> {
        match self.mapping {
            None => Ok(&self.store),
            Some(_) => Err(Error::operation("the buffer is mapped; call glUnmapBufferOES first")),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.store.bytes().len()
    }

    pub(super) fn edit(
        &mut self,
        renderer: &mut Renderer,
        range: Range<usize>,
        edit: impl FnOnce(&mut [u8]),
    ) {
        edit(renderer.edit_buffer(&mut self.store, range.clone()));
        renderer.backend_without_flush().buffer_changed(&self.store, range);
    }

    /// Takes a new store of zeros, and leaves the old one to the draws that read it.
    pub(super) fn replace_store(&mut self, renderer: &mut Renderer, len: usize) -> Result {
        let store = Arc::new(Buffer::zeroed(self.store.id(), len)?);
        renderer.retire_buffer(std::mem::replace(&mut self.store, store));
        Ok(())
    }

    pub fn release(self, renderer: &mut Renderer) {
        renderer.backend_without_flush().delete_buffer(self.store.id());
        renderer.retire_buffer(self.store);
    }
}

impl Context {
    fn buffer_binding(&mut self, target: GLenum) -> Result<&mut Option<Handle<BufferObject>>> {
        Ok(match parse("target", target)? {
            BufferTarget::Vertices => &mut self.arrays.buffer,
            BufferTarget::Indices => &mut self.arrays.bound_mut().indices,
        })
    }

    pub(super) fn with_buffer<R>(
        &self,
        target: GLenum,
        body: impl FnOnce(&mut BufferObject, &mut Renderer) -> Result<R>,
    ) -> Result<R> {
        let binding = match parse("target", target)? {
            BufferTarget::Vertices => &self.arrays.buffer,
            BufferTarget::Indices => &self.arrays.bound().indices,
        };
        let unbound = || Error::operation("no buffer is bound to the target");
        let handle = binding.as_ref().ok_or_else(unbound)?;
        let Shared { buffers, renderer, .. } = &mut *self.member.lock();
        body(&mut buffers[handle], renderer)
    }

    pub fn gen_buffers(&mut self, names: &mut [GLuint]) -> Result {
        self.member.lock().buffers.generate(names)
    }

    pub fn is_buffer(&self, name: GLuint) -> bool {
        self.member.lock().buffers.find(name).is_some()
    }

    pub fn bind_buffer(&mut self, target: GLenum, name: GLuint) -> Result {
        parse::<BufferTarget>("target", target)?;
        let handle = match name {
            0 => None,
            _ => {
                let Shared { buffers, buffers_made, .. } = &mut *self.member.lock_objects();
                buffers.find_or_make(name, || {
                    *buffers_made += 1;
                    let empty = Buffer::zeroed(BufferId(*buffers_made), 0);
                    let store = Arc::new(empty.expect("an empty store needs no memory"));
                    BufferObject { store, usage: GL_STATIC_DRAW, mapping: None }
                })?
            }
        };
        *self.buffer_binding(target)? = handle;
        Ok(())
    }

    pub fn delete_buffers(&mut self, names: &[GLuint]) {
        let mut shared = self.member.lock();
        for &name in names {
            if let Some(handle) = shared.buffers.delete(name) {
                let Shared { buffers, renderer, .. } = &mut *shared;
                buffers[&handle].unmap(renderer);
                self.arrays.unbind_buffer(&handle);
            }
        }
        shared.collect();
    }

    pub fn buffer_data(
        &mut self,
        target: GLenum,
        size: GLsizeiptr,
        data: Option<ClientBytes>,
        usage: GLenum,
    ) -> Result {
        parse::<BufferTarget>("target", target)?;
        let len = not_negative("size", size)?;
        self.features().or_lenient(
            parse::<Usage>("usage", usage).map(drop),
            Leniency::BufferAccess,
            || DESKTOP_USAGES.contains(&usage).then_some(()),
        )?;
        self.with_buffer(target, |buffer, renderer| {
            // A program that streams gives the same size again and again.
            if data.is_none() || buffer.len() != len || Arc::strong_count(&buffer.store) > 1 {
                buffer.replace_store(renderer, len)?;
            }
            (buffer.usage, buffer.mapping) = (usage, None);
            match data {
                Some(data) => {
                    buffer.edit(renderer, 0..len, |bytes| bytes.copy_from_slice(data.get(0..len)))
                }
                None => renderer.backend_without_flush().buffer_invalidated(&buffer.store),
            }
            Ok(())
        })
    }

    pub fn buffer_sub_data(
        &mut self,
        target: GLenum,
        offset: GLintptr,
        size: GLsizeiptr,
        data: Option<ClientBytes>,
    ) -> Result {
        self.with_buffer(target, |buffer, renderer| {
            let (start, len) = (not_negative("offset", offset)?, not_negative("size", size)?);
            let end = start + len;
            if end > buffer.len() {
                let rule = "must not exceed the size of the buffer";
                return Err(Error::value("offset + size", end as f64, rule));
            }
            buffer.unmapped_store()?;
            if let Some(data) = data.filter(|_| len > 0) {
                buffer.edit(renderer, start..end, |bytes| bytes.copy_from_slice(data.get(0..len)));
            }
            Ok(())
        })
    }

    pub fn get_buffer_parameter(&self, target: GLenum, pname: GLenum) -> Result<Value> {
        let pname = parse("pname", pname)?;
        self.with_buffer(target, |buffer, _| {
            Ok(match pname {
                BufferParameter::Size => Value::count(buffer.len()),
                BufferParameter::Usage => Value::constant(buffer.usage),
                BufferParameter::Access => Value::constant(GL_WRITE_ONLY_OES),
                BufferParameter::Mapped => Value::number(buffer.mapping.is_some()),
            })
        })
    }
}
