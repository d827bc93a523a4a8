//! The labels that a program gives its objects.

#![forbid(unsafe_code)]

use crate::gl::*;
use crate::state::Context;
use crate::state::error::{Error, Result};
use crate::state::objects::Label;

/// With the terminating null.
pub const MAX_LABEL_LENGTH: usize = 256;

gl_enum! {
    enum ObjectType {
        Buffer = GL_BUFFER_KHR,
        VertexArray = GL_VERTEX_ARRAY_KHR,
        Texture = GL_TEXTURE,
        Renderbuffer = GL_RENDERBUFFER_OES,
        Framebuffer = GL_FRAMEBUFFER_OES,
    }
}

impl Context {
    /// Runs `body` on the label of an object, to read it or to change it.
    pub fn with_label<R>(
        &mut self,
        identifier: GLenum,
        name: GLuint,
        body: impl FnOnce(&mut Label) -> Result<R>,
    ) -> Result<R> {
        let mut shared = self.member.lock_objects();
        let label = match self.features().parse("identifier", identifier)? {
            ObjectType::Buffer => shared.buffers.label(name),
            ObjectType::VertexArray => self.arrays.objects.label(name),
            ObjectType::Texture => shared.textures.label(name),
            ObjectType::Renderbuffer => shared.renderbuffers.label(name),
            ObjectType::Framebuffer => shared.framebuffers.label(name),
        };
        let unknown =
            || Error::value("name", name, "must be an object of that type that was bound");
        body(label.ok_or_else(unknown)?)
    }
}
