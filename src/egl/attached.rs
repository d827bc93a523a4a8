//! The contexts of `kerf.h` that run on a context of the host's.

use std::sync::Arc;

use super::binding::{self, CurrentHandles, SharedBuffers, SharedContext};
use super::device::DeviceContext;
use super::handles;
use super::hardware::DriverContext;
use super::prelude::*;
use crate::backend::driver::{self, Api, Driver, Loader, NativeContext};
use crate::image::{Size, Target};
use crate::options::{BadValue, Options};
use crate::state::{Drawable, ShareGroup};

struct Context {
    host: Arc<DriverContext>,
    gl: Arc<SharedContext>,
}

const NOT_ATTACHED: Error = error(EGL_BAD_CONTEXT, "the context does not come from kerfAttach");

/// # Safety
/// `loader` gives the functions of the host's current context, which stay callable.
pub unsafe fn create(
    loader: Loader,
    options: impl FnOnce() -> std::result::Result<Options, BadValue>,
) -> Result<Handle> {
    let options = options().map_err(cannot_start)?;
    // SAFETY: as the caller promises.
    let driver =
        unsafe { Driver::probe(loader, &[Api::Es2, Api::Desktop]) }.map_err(cannot_start)?;
    driver::note_foreign_calls();
    let host = Arc::new(DriverContext::of_host(NativeContext::new(Arc::new(driver), None)));
    let group = ShareGroup::new(host.create_backend(&options)?, &options);
    let gl = SharedContext::in_group(&group, host.clone());
    Ok(handles::insert(Handle::NONE, Context { host, gl }))
}

pub fn is_one(handle: Handle) -> bool {
    handles::find::<Context>(Handle::NONE, handle).is_some()
}

pub fn make_current(handle: Handle, framebuffer: u32, size: Size) -> Result<()> {
    let context: Arc<Context> = handles::find(Handle::NONE, handle).ok_or(NOT_ATTACHED)?;
    let free = context.gl.is_current_here() || !context.gl.is_claimed();
    require(free, EGL_BAD_ACCESS, "the context is current on another thread")?;
    let driver = &context.host.native.driver;
    let max = driver.max_viewport();
    let fits = (1..=max.width).contains(&size.width) && (1..=max.height).contains(&size.height);
    require(fits, EGL_BAD_PARAMETER, "a side is 0 or over GL_MAX_VIEWPORT_DIMS")?;
    let format = driver.format_of(framebuffer);
    let format = format.ok_or(error(EGL_BAD_PARAMETER, "the framebuffer is not complete"))?;
    let target = Target::Driver { surface: framebuffer as usize, size };
    let buffers = SharedBuffers::from_buffers(Box::new(Drawable { target, format }));
    binding::bind(CurrentHandles::default(), &context.gl, Some([&buffers; 2]))
}

/// Deletes the context's objects from the host's, which is current.
pub fn destroy(handle: Handle) -> Result<()> {
    let context: Arc<Context> = handles::find(Handle::NONE, handle).ok_or(NOT_ATTACHED)?;
    if context.gl.is_current_here() {
        binding::release();
    }
    require(!context.gl.is_claimed(), EGL_BAD_ACCESS, "the context is current on another thread")?;
    handles::remove::<Context>(Handle::NONE, handle);
    context.host.clone().native.while_current(|| drop(context));
    Ok(())
}
