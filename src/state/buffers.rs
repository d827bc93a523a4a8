//! Buffer objects (section 2.9) and `GL_OES_mapbuffer`.

#![forbid(unsafe_code)]

use std::ffi::c_void;
use std::ops::Range;
use std::sync::Arc;

use super::error::{Error, Result, not_negative, parse};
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

    enum Access {
        WriteOnly = GL_WRITE_ONLY_OES,
    }

    enum PointerParameter {
        Mapping = GL_BUFFER_MAP_POINTER_OES,
    }
}

pub struct BufferObject {
    store: Arc<Buffer>,
    usage: Usage,
    /// The address that the program was given, while the store is mapped.
    mapping: Option<usize>,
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

    fn len(&self) -> usize {
        self.store.bytes().len()
    }

    fn edit(&mut self, renderer: &mut Renderer, range: Range<usize>, edit: impl FnOnce(&mut [u8])) {
        edit(renderer.edit_buffer(&mut self.store, range.clone()));
        renderer.backend_without_flush().buffer_changed(&self.store, range);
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

    fn with_buffer<R>(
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
                    BufferObject { store, usage: Usage::Static, mapping: None }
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
                unmap(&mut buffers[&handle], renderer);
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
        let (len, usage) = (not_negative("size", size)?, parse("usage", usage)?);
        self.with_buffer(target, |buffer, renderer| {
            // A program that streams gives the same size again and again.
            if data.is_none() || buffer.len() != len || Arc::strong_count(&buffer.store) > 1 {
                let store = Arc::new(Buffer::zeroed(buffer.store.id(), len)?);
                renderer.retire_buffer(std::mem::replace(&mut buffer.store, store));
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

    pub fn map_buffer(&mut self, target: GLenum, access: GLenum) -> Result<*mut c_void> {
        parse::<Access>("access", access)?;
        self.with_buffer(target, |buffer, renderer| {
            let whole = 0..buffer.unmapped_store()?.bytes().len();
            // No draw takes a share of a mapped store, so it stays where it is.
            let bytes = renderer.edit_buffer(&mut buffer.store, whole).as_mut_ptr();
            buffer.mapping = Some(bytes.expose_provenance());
            Ok(bytes.cast())
        })
    }

    pub fn unmap_buffer(&mut self, target: GLenum) -> Result {
        self.with_buffer(target, |buffer, renderer| match unmap(buffer, renderer) {
            true => Ok(()),
            false => Err(Error::operation("the buffer is not mapped")),
        })
    }

    pub fn get_buffer_parameter(&self, target: GLenum, pname: GLenum) -> Result<Value> {
        let pname = parse("pname", pname)?;
        self.with_buffer(target, |buffer, _| {
            Ok(match pname {
                BufferParameter::Size => Value::count(buffer.len()),
                BufferParameter::Usage => buffer.usage.into(),
                BufferParameter::Access => Access::WriteOnly.into(),
                BufferParameter::Mapped => Value::number(buffer.mapping.is_some()),
            })
        })
    }

    pub fn get_buffer_pointer(&self, target: GLenum, pname: GLenum) -> Result<*mut c_void> {
        parse::<PointerParameter>("pname", pname)?;
        let address = self.with_buffer(target, |buffer, _| Ok(buffer.mapping))?;
        Ok(std::ptr::with_exposed_provenance_mut(address.unwrap_or(0)))
    }
}

/// Returns whether the buffer was mapped.
fn unmap(buffer: &mut BufferObject, renderer: &mut Renderer) -> bool {
    let was_mapped = buffer.mapping.take().is_some();
    if was_mapped {
        // Bounds that were cached while the program was writing may be wrong.
        let whole = 0..buffer.len();
        renderer.edit_buffer(&mut buffer.store, whole);
        renderer.backend_without_flush().buffer_invalidated(&buffer.store);
    }
    was_mapped
}
