//! Configs.

use super::call::*;
use crate::api::forward::forward;
use crate::egl::fallback::configs;
use crate::egl::*;

/// # Safety
/// `configs` is null or has room for `room` handles, and `count` is null or writable.
unsafe fn list(
    found: &[Handle],
    configs: *mut EGLConfig,
    room: EGLint,
    count: *mut EGLint,
) -> Result<()> {
    let room = if configs.is_null() { usize::MAX } else { room.max(0) as usize };
    let found = &found[..found.len().min(room)];
    // SAFETY: as the caller promises.
    unsafe { put(count, found.len() as EGLint) }?;
    for (index, config) in found.iter().enumerate().filter(|_| !configs.is_null()) {
        // SAFETY: `index` is less than `room`.
        unsafe { put(configs.add(index), config.pointer()) }?;
    }
    Ok(())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetConfigs(
    dpy: EGLDisplay,
    configs: *mut EGLConfig,
    config_size: EGLint,
    num_config: *mut EGLint,
) -> EGLBoolean {
    forward!(eglGetConfigs(dpy, configs, config_size, num_config) by display);
    boolean("eglGetConfigs", || {
        let all = configs::all(&*Display::find(dpy)?);
        // SAFETY: the program passes as much room as it says.
        unsafe { list(&all, configs, config_size, num_config) }
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglChooseConfig(
    dpy: EGLDisplay,
    attrib_list: *const EGLint,
    configs: *mut EGLConfig,
    config_size: EGLint,
    num_config: *mut EGLint,
) -> EGLBoolean {
    forward!(eglChooseConfig(dpy, attrib_list, configs, config_size, num_config) by display);
    boolean("eglChooseConfig", || {
        let display = Display::find(dpy)?;
        // SAFETY: the program passes an attribute list, and as much room as it says.
        unsafe {
            let chosen = configs::choose(&display, &attributes(attrib_list)?)?;
            list(&chosen, configs, config_size, num_config)
        }
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetConfigAttrib(
    dpy: EGLDisplay,
    config: EGLConfig,
    attribute: EGLint,
    value: *mut EGLint,
) -> EGLBoolean {
    forward!(eglGetConfigAttrib(dpy, config, attribute, value) by display);
    boolean("eglGetConfigAttrib", || {
        let answer = configs::attribute(&*Display::find(dpy)?, config.into(), attribute)?;
        // SAFETY: the program passes a place for the answer.
        unsafe { put(value, answer) }
    })
}

/// Finishes a query that the system has answered, in case that was for the id of one of its configs.
///
/// # Safety
/// `value` is what the query was given.
pub(super) unsafe fn renumber_config(
    succeeded: EGLBoolean,
    dpy: EGLDisplay,
    attribute: EGLint,
    value: *mut EGLint,
) -> EGLBoolean {
    if succeeded != 0 && attribute == EGL_CONFIG_ID && !fallback::is_system(dpy) {
        // SAFETY: the system has just written there.
        unsafe { value.write_unaligned(configs::id_for_program(value.read_unaligned())) };
    }
    succeeded
}
