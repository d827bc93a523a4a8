//! `GL_EXT_discard_framebuffer`.

use crate::api::gl::arguments::slice;
use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glDiscardFramebufferEXT(
    target: GLenum,
    count: GLsizei,
    attachments: *const GLenum,
) {
    // SAFETY: `attachments` holds `count` constants.
    unsafe {
        call(|gl| gl.discard_framebuffer(target, slice("numAttachments", count, attachments)))
    }
}
