//! Pixels on their way into textures and out of the framebuffer (sections 3.6, 3.7 and 4.3).

use super::dispatch::call;
use crate::gl::*;
use crate::memory::{ClientBytes, ClientBytesMut};
use crate::state::{ImageDefinition, PixelFormatAndType, SubImage};

pub unsafe extern "C" fn glPixelStorei(pname: GLenum, param: GLint) {
    call(|gl| gl.set_pixel_store(pname, param));
}

pub unsafe extern "C" fn glTexImage2D(
    target: GLenum,
    level: GLint,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
    format: GLenum,
    kind: GLenum,
    pixels: *const GLvoid,
) {
    let internal_format = internal_format as GLenum;
    let image = ImageDefinition { target, level, internal_format, size: [width, height], border };
    let layout = PixelFormatAndType { format, kind };
    call(|gl| {
        // SAFETY: `pixels` is null or holds the image that the other arguments describe.
        let pixels =
            unsafe { ClientBytes::new(pixels, gl.unpacked_bytes([width, height], layout)) };
        gl.tex_image(image, layout, pixels)
    });
}

pub unsafe extern "C" fn glTexSubImage2D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    yoffset: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    pixels: *const GLvoid,
) {
    let image = SubImage { target, level, area: [xoffset, yoffset, width, height] };
    let layout = PixelFormatAndType { format, kind };
    call(|gl| {
        // SAFETY: `pixels` is null or holds the image that the other arguments describe.
        let pixels =
            unsafe { ClientBytes::new(pixels, gl.unpacked_bytes([width, height], layout)) };
        gl.tex_sub_image(image, layout, pixels)
    });
}

pub unsafe extern "C" fn glCompressedTexImage2D(
    target: GLenum,
    level: GLint,
    internal_format: GLenum,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
    image_size: GLsizei,
    data: *const GLvoid,
) {
    let image = ImageDefinition { target, level, internal_format, size: [width, height], border };
    // SAFETY: `data` is null or holds `image_size` bytes.
    let data = unsafe { ClientBytes::new(data, image_size.max(0) as usize) };
    call(|gl| gl.compressed_tex_image(image, image_size, data));
}

pub unsafe extern "C" fn glCompressedTexSubImage2D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    yoffset: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    image_size: GLsizei,
    data: *const GLvoid,
) {
    let image = SubImage { target, level, area: [xoffset, yoffset, width, height] };
    // SAFETY: `data` is null or holds `image_size` bytes.
    let data = unsafe { ClientBytes::new(data, image_size.max(0) as usize) };
    call(|gl| gl.compressed_tex_sub_image(image, format, image_size, data));
}

pub unsafe extern "C" fn glCopyTexImage2D(
    target: GLenum,
    level: GLint,
    internal_format: GLenum,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
) {
    let image = ImageDefinition { target, level, internal_format, size: [width, height], border };
    call(|gl| gl.copy_tex_image(image, [x, y]));
}

pub unsafe extern "C" fn glCopyTexSubImage2D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    yoffset: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
) {
    let image = SubImage { target, level, area: [xoffset, yoffset, width, height] };
    call(|gl| gl.copy_tex_sub_image(image, [x, y]));
}

pub unsafe extern "C" fn glReadPixels(
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    pixels: *mut GLvoid,
) {
    let layout = PixelFormatAndType { format, kind };
    call(|gl| {
        // SAFETY: `pixels` is null or has room for the image that the other arguments describe.
        let pixels =
            unsafe { ClientBytesMut::new(pixels, gl.packed_bytes([width, height], layout)) };
        gl.read_pixels([x, y, width, height], layout, pixels)
    });
}
