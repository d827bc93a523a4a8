//! `GL_OES_matrix_palette`.

use crate::api::gl::dispatch::{apply, call, store};
use crate::gl::*;
use crate::state::ArrayKind;

pub unsafe extern "C" fn glCurrentPaletteMatrixOES(index: GLuint) {
    call(|gl| gl.set_palette_matrix(index));
}

pub unsafe extern "C" fn glLoadPaletteFromModelViewMatrixOES() {
    apply(|gl| gl.load_palette_from_modelview());
}

pub unsafe extern "C" fn glMatrixIndexPointerOES(
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    store(|gl| gl.set_array(ArrayKind::MatrixIndices, size, kind, stride, pointer));
}

pub unsafe extern "C" fn glWeightPointerOES(
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    store(|gl| gl.set_array(ArrayKind::Weights, size, kind, stride, pointer));
}
