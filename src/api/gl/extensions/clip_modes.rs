//! `GL_KERF_clip_modes`.

use crate::api::gl::dispatch::call;
use crate::gl::*;

pub unsafe extern "C" fn glClipGroupSizeKERF(primitives: GLsizei) {
    call(|gl| gl.set_clip_group_size(primitives));
}
