//! The contexts of `kerf.h` that run on a context of the host's.

use std::sync::Arc;

use super::binding::{ContextSlot, Names, StoreSlot};
use super::hardware::Twin;
use super::*;
use crate::backend::driver::{self, Api, Driver, Loader, Seat};
use crate::image::{Size, Target};
use crate::options::{BadValue, Options};
use crate::state::{Drawable, ShareGroup};

struct Context {
    twin: Arc<Twin>,
    slot: Arc<ContextSlot>,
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
        unsafe { Driver::survey(loader, &[Api::Es2, Api::Desktop]) }.map_err(cannot_start)?;
    driver::note_foreign_calls();
    let twin = Arc::new(Twin::of_host(Seat::new(Arc::new(driver), None)));
    let group = ShareGroup::new(twin.create_backend(), &options);
    let slot = ContextSlot::in_group(&group, Some(twin.clone()));
    Ok(handles::insert(Handle::NONE, Context { twin, slot }))
}

pub fn is_one(handle: Handle) -> bool {
    handles::find::<Context>(Handle::NONE, handle).is_some()
}

pub fn make_current(handle: Handle, framebuffer: u32, size: Size) -> Result<()> {
    let context: Arc<Context> = handles::find(Handle::NONE, handle).ok_or(NOT_ATTACHED)?;
    let free = context.slot.is_current_here() || !context.slot.is_taken();
    require(free, EGL_BAD_ACCESS, "the context is current on another thread")?;
    let driver = &context.twin.seat.driver;
    let fits = [size.width, size.height].iter().all(|side| (1..=driver.max_size()).contains(side));
    require(fits, EGL_BAD_PARAMETER, "a side is 0 or over GL_MAX_VIEWPORT_DIMS")?;
    let format = driver.format_of(framebuffer);
    let format = format.ok_or(error(EGL_BAD_PARAMETER, "the framebuffer is not complete"))?;
    let target = Target::Driver { surface: framebuffer as usize, size };
    let store = StoreSlot::holding(Box::new(Drawable { target, format }));
    binding::bind(Names::default(), &context.slot, Some([&store; 2]))
}

/// Deletes the context's objects from the host's, which is current.
pub fn destroy(handle: Handle) -> Result<()> {
    let context: Arc<Context> = handles::find(Handle::NONE, handle).ok_or(NOT_ATTACHED)?;
    if context.slot.is_current_here() {
        binding::release();
    }
    require(!context.slot.is_taken(), EGL_BAD_ACCESS, "the context is current on another thread")?;
    handles::remove::<Context>(Handle::NONE, handle);
    context.twin.clone().seat.borrow(|| drop(context));
    Ok(())
}
