//! `GL_OES_mapbuffer` and `GL_EXT_map_buffer_range`.
//!
//! The program gets a pointer into the store itself. No draw takes a share of a mapped store, so it
//! stays where it is. The backend is told of the whole mapped range when the mapping ends, which
//! leaves an explicit flush nothing to do.

#![forbid(unsafe_code)]

use std::ffi::c_void;
use std::ops::Range;
use std::sync::Arc;

use super::Context;
use super::buffers::BufferObject;
use super::error::{Error, Result, not_negative, parse};
use super::lenient::Leniency;
use crate::gl::*;
use crate::pipeline::Renderer;

gl_enum! {
    enum Access {
        WriteOnly = GL_WRITE_ONLY_OES,
    }

    enum PointerParameter {
        Mapping = GL_BUFFER_MAP_POINTER_OES,
    }
}

const READ_AND_WRITE: GLbitfield = GL_MAP_READ_BIT_EXT | GL_MAP_WRITE_BIT_EXT;
/// These allow the mapped bytes to be out of date.
const STALE_BITS: GLbitfield = GL_MAP_INVALIDATE_RANGE_BIT_EXT
    | GL_MAP_INVALIDATE_BUFFER_BIT_EXT
    | GL_MAP_UNSYNCHRONIZED_BIT_EXT;

pub struct Mapping {
    /// What the program was given.
    address: usize,
    range: Range<usize>,
    access: GLbitfield,
}

/// The bytes that `offset` and `length` name, out of `available`.
fn byte_range(offset: GLintptr, length: GLsizeiptr, available: usize) -> Result<Range<usize>> {
    let start = not_negative("offset", offset)?;
    let end = start + not_negative("length", length)?;
    if end > available {
        let rule = "must not reach past the end of the buffer, or for a flush of the mapping";
        return Err(Error::value("offset + length", end as f64, rule));
    }
    Ok(start..end)
}

fn check_access(access: GLbitfield) -> Result {
    let refuse = |rule| Error::value("access", access, rule);
    let has = |bits| access & bits != 0;
    if has(!(READ_AND_WRITE | STALE_BITS | GL_MAP_FLUSH_EXPLICIT_BIT_EXT)) {
        return Err(refuse("may hold only the GL_MAP_ bits"));
    }
    let rule = if !has(READ_AND_WRITE) {
        "must have GL_MAP_READ_BIT_EXT or GL_MAP_WRITE_BIT_EXT"
    } else if has(GL_MAP_READ_BIT_EXT) && has(STALE_BITS) {
        "a mapping that is read can be neither invalidated nor unsynchronised"
    } else if has(GL_MAP_FLUSH_EXPLICIT_BIT_EXT) && !has(GL_MAP_WRITE_BIT_EXT) {
        "GL_MAP_FLUSH_EXPLICIT_BIT_EXT needs GL_MAP_WRITE_BIT_EXT"
    } else {
        return Ok(());
    };
    Err(refuse(rule).into_operation())
}

impl BufferObject {
    fn map(
        &mut self,
        renderer: &mut Renderer,
        range: Range<usize>,
        access: GLbitfield,
    ) -> Result<*mut c_void> {
        let is_queued = Arc::strong_count(self.unmapped_store()?) > 1;
        if is_queued && access & GL_MAP_INVALIDATE_BUFFER_BIT_EXT != 0 {
            self.replace_store(renderer, self.len())?;
            renderer.backend_without_flush().buffer_invalidated(&self.store);
        }
        let pointer = match access & GL_MAP_WRITE_BIT_EXT {
            0 => self.store.bytes()[range.clone()].as_ptr().cast_mut(),
            _ => renderer.edit_buffer(&mut self.store, range.clone()).as_mut_ptr(),
        };
        self.mapping = Some(Mapping { address: pointer.expose_provenance(), range, access });
        Ok(pointer.cast())
    }

    /// Returns whether the buffer was mapped.
    pub(super) fn unmap(&mut self, renderer: &mut Renderer) -> bool {
        let Some(Mapping { range, access, .. }) = self.mapping.take() else { return false };
        if access & GL_MAP_WRITE_BIT_EXT != 0 {
            // Bounds that were cached while the program was writing may be wrong.
            renderer.edit_buffer(&mut self.store, range.clone());
            let backend = renderer.backend_without_flush();
            if range.len() == self.len() {
                backend.buffer_invalidated(&self.store);
            } else {
                backend.buffer_changed(&self.store, range);
            }
        }
        true
    }
}

impl Context {
    pub fn map_buffer(&mut self, target: GLenum, access: GLenum) -> Result<*mut c_void> {
        let strict = parse::<Access>("access", access).map(drop);
        let relaxed = || matches!(access, GL_READ_ONLY | GL_READ_WRITE).then_some(());
        self.features().or_lenient(strict, Leniency::BufferAccess, relaxed)?;
        self.with_buffer(target, |buffer, renderer| {
            buffer.map(renderer, 0..buffer.len(), READ_AND_WRITE)
        })
    }

    pub fn map_buffer_range(
        &mut self,
        target: GLenum,
        offset: GLintptr,
        length: GLsizeiptr,
        access: GLbitfield,
    ) -> Result<*mut c_void> {
        self.with_buffer(target, |buffer, renderer| {
            let range = byte_range(offset, length, buffer.len())?;
            check_access(access)?;
            if range.is_empty() {
                return Err(Error::value("length", 0, "must not be 0").into_operation());
            }
            buffer.map(renderer, range, access)
        })
    }

    pub fn flush_mapped_range(
        &self,
        target: GLenum,
        offset: GLintptr,
        length: GLsizeiptr,
    ) -> Result {
        byte_range(offset, length, usize::MAX)?;
        self.with_buffer(target, |buffer, _| match &buffer.mapping {
            Some(mapping) if mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT_EXT != 0 => {
                byte_range(offset, length, mapping.range.len()).map(drop)
            }
            _ => {
                Err(Error::operation("the buffer is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT_EXT"))
            }
        })
    }

    pub fn unmap_buffer(&mut self, target: GLenum) -> Result {
        self.with_buffer(target, |buffer, renderer| match buffer.unmap(renderer) {
            true => Ok(()),
            false => Err(Error::operation("the buffer is not mapped")),
        })
    }

    pub fn get_buffer_pointer(&self, target: GLenum, pname: GLenum) -> Result<*mut c_void> {
        parse::<PointerParameter>("pname", pname)?;
        self.with_buffer(target, |buffer, _| {
            let address = buffer.mapping.as_ref().map_or(0, |mapping| mapping.address);
            Ok(std::ptr::with_exposed_provenance_mut(address))
        })
    }
}
