//! `GL_APPLE_framebuffer_multisample`, and `GL_EXT_multisampled_render_to_texture` with its twin
//! from IMG.

use crate::api::gl::dispatch::call;
use crate::gl::*;
use crate::state::MultisampleExtension::{Apple, Ext, Img};

pub unsafe extern "C" fn glResolveMultisampleFramebufferAPPLE() {
    call(|gl| gl.resolve_multisample_framebuffer());
}

pub unsafe extern "C" fn glRenderbufferStorageMultisampleAPPLE(
    target: GLenum,
    samples: GLsizei,
    internal_format: GLenum,
    width: GLsizei,
    height: GLsizei,
) {
    call(|gl| {
        gl.renderbuffer_storage(
            target,
            internal_format,
            [width, height],
            gl.samples(samples, Apple)?,
        )
    });
}

pub unsafe extern "C" fn glRenderbufferStorageMultisampleEXT(
    target: GLenum,
    samples: GLsizei,
    internal_format: GLenum,
    width: GLsizei,
    height: GLsizei,
) {
    call(|gl| {
        gl.renderbuffer_storage(target, internal_format, [width, height], gl.samples(samples, Ext)?)
    });
}

pub unsafe extern "C" fn glFramebufferTexture2DMultisampleEXT(
    target: GLenum,
    attachment: GLenum,
    textarget: GLenum,
    texture: GLuint,
    level: GLint,
    samples: GLsizei,
) {
    call(|gl| {
        let samples = Some(gl.samples(samples, Ext)?);
        gl.attach_texture(target, attachment, textarget, texture, level, samples)
    });
}

pub unsafe extern "C" fn glRenderbufferStorageMultisampleIMG(
    target: GLenum,
    samples: GLsizei,
    internal_format: GLenum,
    width: GLsizei,
    height: GLsizei,
) {
    call(|gl| {
        gl.renderbuffer_storage(target, internal_format, [width, height], gl.samples(samples, Img)?)
    });
}

pub unsafe extern "C" fn glFramebufferTexture2DMultisampleIMG(
    target: GLenum,
    attachment: GLenum,
    textarget: GLenum,
    texture: GLuint,
    level: GLint,
    samples: GLsizei,
) {
    call(|gl| {
        let samples = Some(gl.samples(samples, Img)?);
        gl.attach_texture(target, attachment, textarget, texture, level, samples)
    });
}
