//! Switches, hints, errors, flushing and finishing.

use super::dispatch::{apply, call, store};
use crate::api::guard;
use crate::egl::binding::update_pixmap;
use crate::gl::*;

pub unsafe extern "C" fn glEnable(cap: GLenum) {
    store(|gl| gl.set_enabled(cap, true));
}

pub unsafe extern "C" fn glDisable(cap: GLenum) {
    store(|gl| gl.set_enabled(cap, false));
}

pub unsafe extern "C" fn glHint(target: GLenum, mode: GLenum) {
    call(|gl| gl.set_hint(target, mode));
}

pub unsafe extern "C" fn glGetError() -> GLenum {
    apply(|gl| gl.take_error())
}

pub unsafe extern "C" fn glFlush() {
    apply(|gl| gl.flush());
    guard::catch("glFlush", (), update_pixmap);
}

pub unsafe extern "C" fn glFinish() {
    apply(|gl| gl.finish());
    guard::catch("glFinish", (), update_pixmap);
}
