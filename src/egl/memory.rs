//! The contexts of `kerf.h`, which draw into the program's own memory.

use std::sync::Arc;

use parking_lot::Mutex;

use super::binding::{self, CurrentHandles, SharedBuffers, SharedContext};
use super::canvas::{MAX_SIDE, canvas_drawable};
use super::device::DeviceContext;
use super::handles;
use super::prelude::*;
use super::software::CanvasContext;
use crate::image::{Canvas, CanvasFormat, Rows, Size};
use crate::options::{BadValue, Options};
use crate::state::ShareGroup;

struct Context {
    group: Arc<ShareGroup>,
    gl: Arc<SharedContext>,
    /// The last target, kept for its depth and stencil buffers.
    canvas: Mutex<Option<Arc<Canvas>>>,
}

fn find(handle: Handle) -> Result<Arc<Context>> {
    handles::find(Handle::NONE, handle)
        .ok_or(error(EGL_BAD_CONTEXT, "the context does not come from kerfCreateContext"))
}

/// A context that shares with another takes that one's options.
pub fn create(
    share: Handle,
    options: impl FnOnce() -> std::result::Result<Options, BadValue>,
) -> Result<Handle> {
    let group = if share == Handle::NONE {
        let options = options().map_err(cannot_start)?;
        ShareGroup::new(CanvasContext.create_backend(&options)?, &options)
    } else {
        find(share)?.group.clone()
    };
    let gl = SharedContext::in_group(&group, Arc::new(CanvasContext));
    Ok(handles::insert(Handle::NONE, Context { group, gl, canvas: Mutex::new(None) }))
}

/// Nothing is deferred: once this succeeds, the program may free its pixels.
pub fn destroy(handle: Handle) -> Result<()> {
    let context = find(handle)?;
    if context.gl.is_current_here() {
        binding::release();
    }
    require(!context.gl.is_claimed(), EGL_BAD_ACCESS, "the context is current on another thread")?;
    handles::remove::<Context>(Handle::NONE, handle);
    Ok(())
}

/// Makes a context current on an image whose top row starts at `pixels`.
///
/// # Safety
/// The rows must stay valid while the context is current on them.
pub unsafe fn make_current(
    handle: Handle,
    pixels: *mut u8,
    stride: isize,
    size: Size,
    format: CanvasFormat,
) -> Result<()> {
    let context = find(handle)?;
    let buffers = context.group.caps().buffers;
    let has_samples = buffers.sample_counts.round_up(format.samples.into()) == Some(format.samples);
    require(has_samples, EGL_BAD_PARAMETER, "the core does not have that many samples")?;
    let has_depth = format.depth_bits < 32 || buffers.depth32;
    require(has_depth, EGL_BAD_PARAMETER, "the core does not have 32 bits of depth")?;
    let rows = bottom_up(pixels, stride, size, format.color.bytes())?;
    let last = context.canvas.lock().clone();
    let canvas = match last.filter(|last| (last.size(), last.format()) == (size, format)) {
        Some(canvas) => canvas,
        // SAFETY: `bottom_up` checked the layout, and the caller vouches for the memory. The canvas
        // is used only while current, and gets new rows each time that it becomes so.
        None => Arc::new(unsafe { Canvas::over(rows, size, format) }?),
    };

    let buffers = SharedBuffers::from_buffers(Box::new(canvas_drawable(&canvas)));
    binding::bind(CurrentHandles::default(), &context.gl, Some([&buffers; 2]))?;
    // Binding has finished what was drawn to the old rows.
    canvas.lock().color = rows;
    canvas.lock().mark_color_changed();
    *context.canvas.lock() = Some(canvas);
    Ok(())
}

/// Checks the layout of an image. A stride of 0 means that its rows have no padding.
fn bottom_up(top: *mut u8, stride: isize, size: Size, pixel_bytes: usize) -> Result<Rows> {
    let check = |condition, why| require(condition, EGL_BAD_PARAMETER, why);
    let sides = 1..=MAX_SIDE;
    check(sides.contains(&size.width) && sides.contains(&size.height), "a side is not 1 to 8192")?;
    let row_bytes = size.width as usize * pixel_bytes;
    let stride = if stride == 0 { row_bytes as isize } else { stride };
    check(stride.unsigned_abs() >= row_bytes, "the stride is shorter than a row")?;
    check(stride.unsigned_abs() <= (isize::MAX as usize) / size.height as usize, "stride is huge")?;
    check(!top.is_null(), "pixels is null")?;
    let aligned = (top.addr() | stride.unsigned_abs()).is_multiple_of(pixel_bytes);
    check(aligned, "pixels and stride must be multiples of a pixel's size")?;
    Ok(Rows { bottom: top.wrapping_offset(stride * (size.height as isize - 1)), stride: -stride })
}
