//! `GL_OES_EGL_image`.

use crate::api::gl::dispatch::call;
use crate::egl::find_image;
use crate::gl::*;

pub unsafe extern "C" fn glEGLImageTargetTexture2DOES(target: GLenum, image: GLeglImageOES) {
    call(|gl| gl.image_target_texture(target, find_image(image.into()).as_deref()));
}

pub unsafe extern "C" fn glEGLImageTargetRenderbufferStorageOES(
    target: GLenum,
    image: GLeglImageOES,
) {
    call(|gl| gl.image_target_renderbuffer(target, find_image(image.into()).as_deref()));
}
