//! `GL_KHR_debug`.

use crate::api::gl::arguments::{slice, write};
use crate::api::gl::dispatch::{apply, call};
use crate::gl::*;
use crate::state::{
    Callback, Error, ErrorCode, MAX_LABEL_LENGTH, MAX_MESSAGE_LENGTH, Result, not_negative, within,
};

/// A text of fewer than `limit` bytes.
///
/// # Safety
/// `text` is null or has `length` bytes, or ends with a null if `length` is negative.
unsafe fn read_text<'a>(
    name: &'static str,
    text: *const GLchar,
    length: GLsizei,
    limit: usize,
) -> Result<&'a [u8]> {
    let length = match length {
        0.. => length,
        _ if text.is_null() => return Err(Error::null(name)),
        // SAFETY: by this function's contract.
        _ => unsafe { libc::strnlen(text, limit) as GLsizei },
    };
    within("length", length, 0.0..=(limit - 1) as f64)?;
    // SAFETY: by this function's contract.
    unsafe { slice("length", length, text.cast()) }
}

/// # Safety
/// `array` is null or has room at `index`.
unsafe fn write_if_given<T>(array: *mut T, index: usize, value: T) {
    if !array.is_null() {
        // SAFETY: by this function's contract.
        unsafe { array.add(index).write_unaligned(value) };
    }
}

fn no_sync_objects() -> Result {
    Err(Error::new(ErrorCode::InvalidValue, "ptr must be a sync object, but ES 1.1 has none"))
}

pub unsafe extern "C" fn glDebugMessageCallbackKHR(
    callback: GLDEBUGPROCKHR,
    user_param: *const GLvoid,
) {
    // SAFETY: the program keeps its function callable until it gives another.
    apply(|gl| gl.set_debug_callback(unsafe { Callback::new(callback, user_param) }));
}

pub unsafe extern "C" fn glDebugMessageControlKHR(
    source: GLenum,
    kind: GLenum,
    severity: GLenum,
    count: GLsizei,
    ids: *const GLuint,
    enabled: GLboolean,
) {
    // SAFETY: `ids` holds `count` numbers.
    let ids = unsafe { slice("count", count, ids) };
    call(|gl| gl.control_debug_messages([source, kind, severity], ids, enabled != 0));
}

pub unsafe extern "C" fn glDebugMessageInsertKHR(
    source: GLenum,
    kind: GLenum,
    id: GLuint,
    severity: GLenum,
    length: GLsizei,
    buf: *const GLchar,
) {
    // SAFETY: `buf` is as long as `length` says.
    let text = || unsafe { read_text("buf", buf, length, MAX_MESSAGE_LENGTH) };
    call(|gl| gl.insert_debug_message([source, kind, severity], id, text()));
}

pub unsafe extern "C" fn glGetDebugMessageLogKHR(
    count: GLuint,
    buf_size: GLsizei,
    sources: *mut GLenum,
    types: *mut GLenum,
    ids: *mut GLuint,
    severities: *mut GLenum,
    lengths: *mut GLsizei,
    message_log: *mut GLchar,
) -> GLuint {
    call(|gl| {
        let room =
            if message_log.is_null() { usize::MAX } else { not_negative("bufSize", buf_size)? };
        let (mut fetched, mut used) = (0, 0);
        while fetched < count as usize
            && let Some(message) = gl.take_debug_message(room - used)
        {
            let (header, text) = (message.header, message.text_with_nul());
            // SAFETY: each array is null or has `count` items, and `message_log` `buf_size` bytes.
            unsafe {
                write_if_given(sources, fetched, header.source.to_gl());
                write_if_given(types, fetched, header.kind.to_gl());
                write_if_given(ids, fetched, header.id);
                write_if_given(severities, fetched, header.severity.to_gl());
                write_if_given(lengths, fetched, text.len() as GLsizei);
                for (at, &byte) in (used..).zip(text) {
                    write_if_given(message_log.cast(), at, byte);
                }
            }
            (fetched, used) = (fetched + 1, used + text.len());
        }
        Ok(fetched as GLuint)
    })
}

pub unsafe extern "C" fn glPushDebugGroupKHR(
    source: GLenum,
    id: GLuint,
    length: GLsizei,
    message: *const GLchar,
) {
    // SAFETY: `message` is as long as `length` says.
    let text = || unsafe { read_text("message", message, length, MAX_MESSAGE_LENGTH) };
    call(|gl| gl.push_debug_group(source, id, text()));
}

pub unsafe extern "C" fn glPopDebugGroupKHR() {
    call(|gl| gl.pop_debug_group());
}

pub unsafe extern "C" fn glObjectLabelKHR(
    identifier: GLenum,
    name: GLuint,
    length: GLsizei,
    label: *const GLchar,
) {
    let text = || match label.is_null() {
        true => Ok(&[][..]),
        // SAFETY: `label` is as long as `length` says.
        false => unsafe { read_text("label", label, length, MAX_LABEL_LENGTH) },
    };
    call(|gl| gl.with_label(identifier, name, |label| label.set(text()?)));
}

pub unsafe extern "C" fn glGetObjectLabelKHR(
    identifier: GLenum,
    name: GLuint,
    buf_size: GLsizei,
    length: *mut GLsizei,
    label: *mut GLchar,
) {
    call(|gl| {
        gl.with_label(identifier, name, |stored| {
            let (room, mut text) = (not_negative("bufSize", buf_size)?, stored.text());
            if !label.is_null() {
                text = &text[..text.len().min(room.saturating_sub(1))];
                let terminated = text.iter().copied().chain([0]).take(room);
                // SAFETY: `label` has room for `buf_size` bytes.
                unsafe { write("label", label.cast(), terminated) }?;
            }
            // SAFETY: `length` is null or has room for a number.
            unsafe { write_if_given(length, 0, text.len() as GLsizei) };
            Ok(())
        })
    });
}

pub unsafe extern "C" fn glObjectPtrLabelKHR(
    _ptr: *const GLvoid,
    _length: GLsizei,
    _label: *const GLchar,
) {
    call(|_| no_sync_objects());
}

pub unsafe extern "C" fn glGetObjectPtrLabelKHR(
    _ptr: *const GLvoid,
    _buf_size: GLsizei,
    _length: *mut GLsizei,
    _label: *mut GLchar,
) {
    call(|_| no_sync_objects());
}

pub unsafe extern "C" fn glGetPointervKHR(pname: GLenum, params: *mut *mut GLvoid) {
    // SAFETY: `params` has room for a pointer.
    unsafe { call(|gl| write("params", params, [gl.get_pointer(pname)?])) }
}
