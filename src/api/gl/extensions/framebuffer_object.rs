//! `GL_OES_framebuffer_object`.

use crate::api::gl::arguments::{slice, slice_mut, write_query};
use crate::api::gl::dispatch::{apply, call};
use crate::gl::*;
use crate::state::Samples;

pub unsafe extern "C" fn glGenRenderbuffersOES(n: GLsizei, renderbuffers: *mut GLuint) {
    // SAFETY: `renderbuffers` has room for `n` names.
    unsafe { call(|gl| gl.gen_renderbuffers(slice_mut("n", n, renderbuffers)?)) }
}

pub unsafe extern "C" fn glDeleteRenderbuffersOES(n: GLsizei, renderbuffers: *const GLuint) {
    // SAFETY: `renderbuffers` holds `n` names.
    unsafe { call(|gl| slice("n", n, renderbuffers).map(|names| gl.delete_renderbuffers(names))) }
}

pub unsafe extern "C" fn glIsRenderbufferOES(renderbuffer: GLuint) -> GLboolean {
    apply(|gl| gl.is_renderbuffer(renderbuffer).into())
}

pub unsafe extern "C" fn glBindRenderbufferOES(target: GLenum, renderbuffer: GLuint) {
    call(|gl| gl.bind_renderbuffer(target, renderbuffer));
}

pub unsafe extern "C" fn glRenderbufferStorageOES(
    target: GLenum,
    internal_format: GLenum,
    width: GLsizei,
    height: GLsizei,
) {
    call(|gl| {
        gl.renderbuffer_storage(target, internal_format, [width, height], Samples::default())
    });
}

pub unsafe extern "C" fn glGetRenderbufferParameterivOES(
    target: GLenum,
    pname: GLenum,
    params: *mut GLint,
) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe { call(|gl| write_query(params, gl.get_renderbuffer_parameter(target, pname)?)) }
}

pub unsafe extern "C" fn glGenFramebuffersOES(n: GLsizei, framebuffers: *mut GLuint) {
    // SAFETY: `framebuffers` has room for `n` names.
    unsafe { call(|gl| gl.gen_framebuffers(slice_mut("n", n, framebuffers)?)) }
}

pub unsafe extern "C" fn glDeleteFramebuffersOES(n: GLsizei, framebuffers: *const GLuint) {
    // SAFETY: `framebuffers` holds `n` names.
    unsafe { call(|gl| slice("n", n, framebuffers).map(|names| gl.delete_framebuffers(names))) }
}

pub unsafe extern "C" fn glIsFramebufferOES(framebuffer: GLuint) -> GLboolean {
    apply(|gl| gl.is_framebuffer(framebuffer).into())
}

pub unsafe extern "C" fn glBindFramebufferOES(target: GLenum, framebuffer: GLuint) {
    call(|gl| gl.bind_framebuffer(target, framebuffer));
}

pub unsafe extern "C" fn glCheckFramebufferStatusOES(target: GLenum) -> GLenum {
    call(|gl| gl.framebuffer_status(target))
}

pub unsafe extern "C" fn glFramebufferRenderbufferOES(
    target: GLenum,
    attachment: GLenum,
    renderbuffer_target: GLenum,
    renderbuffer: GLuint,
) {
    call(|gl| gl.attach_renderbuffer(target, attachment, renderbuffer_target, renderbuffer));
}

pub unsafe extern "C" fn glFramebufferTexture2DOES(
    target: GLenum,
    attachment: GLenum,
    textarget: GLenum,
    texture: GLuint,
    level: GLint,
) {
    call(|gl| gl.attach_texture(target, attachment, textarget, texture, level, None));
}

pub unsafe extern "C" fn glGetFramebufferAttachmentParameterivOES(
    target: GLenum,
    attachment: GLenum,
    pname: GLenum,
    params: *mut GLint,
) {
    // SAFETY: `params` has room for the values of `pname`.
    unsafe {
        call(|gl| write_query(params, gl.get_attachment_parameter(target, attachment, pname)?))
    }
}

pub unsafe extern "C" fn glGenerateMipmapOES(target: GLenum) {
    call(|gl| gl.generate_mipmap(target));
}
