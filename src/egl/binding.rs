//! What is current on this thread: a context and its surfaces (EGL 1.5, section 3.7.3).
//!
//! A context is finished before it stops being current. So a surface that is not current holds all
//! that was drawn to it, and nothing refers to its memory any more. A driver's context is only
//! flushed.

use std::cell::{RefCell, UnsafeCell};
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

use super::device::{CurrentGuard, DeviceContext, SurfaceBuffers, Swap};
use super::fallback::{self, glvnd};
use super::prelude::*;
use super::thread_exit;
use crate::image::Rect;
use crate::state::{self, ShareGroup};

/// Something that can be current on one thread at a time.
pub struct Exclusive<T> {
    claimed: AtomicBool,
    value: T,
}

impl<T> Exclusive<T> {
    fn new(value: T) -> Arc<Self> {
        Arc::new(Self { claimed: AtomicBool::new(false), value })
    }

    pub fn is_claimed(&self) -> bool {
        self.claimed.load(Ordering::Acquire)
    }
}

pub struct GlContext {
    state: UnsafeCell<state::Context>,
    device: Arc<dyn DeviceContext>,
}

// SAFETY: the context is `Send`, and only the thread that has claimed it reaches it.
unsafe impl Sync for GlContext {}

pub type SharedContext = Exclusive<GlContext>;
pub type SharedBuffers = Exclusive<Mutex<Box<dyn SurfaceBuffers>>>;

impl SharedContext {
    pub(super) fn in_group(group: &Arc<ShareGroup>, device: Arc<dyn DeviceContext>) -> Arc<Self> {
        Self::with_state(state::Context::new(group.clone()), device)
    }

    pub(super) fn with_state(state: state::Context, device: Arc<dyn DeviceContext>) -> Arc<Self> {
        Self::new(GlContext { state: UnsafeCell::new(state), device })
    }

    pub(super) fn device_context(&self) -> &dyn DeviceContext {
        &*self.value.device
    }

    pub(super) fn is_current_here(self: &Arc<Self>) -> bool {
        with_binding(|binding| Arc::ptr_eq(&binding.context.0, self)).unwrap_or(false)
    }
}

impl SharedBuffers {
    pub(super) fn from_buffers(buffers: Box<dyn SurfaceBuffers>) -> Arc<Self> {
        Self::new(Mutex::new(buffers))
    }

    pub(super) fn drawable(&self) -> state::Drawable {
        self.value.lock().drawable()
    }

    /// Takes on the native window's size, unless another thread may be drawing.
    pub(super) fn update_size(self: &Arc<Self>) -> Result<()> {
        let here =
            with_binding(|binding| binding.surfaces().any(|claim| Arc::ptr_eq(&claim.0, self)));
        if here == Some(true) {
            return update_window_sizes();
        }
        // A thread that claims the buffers from now on waits for this lock before it draws.
        let mut buffers = self.value.lock();
        if self.is_claimed() { Ok(()) } else { buffers.update_size(&mut || ()) }
    }
}

/// This thread's right to use an [`Exclusive`], until it is dropped.
struct Claim<T>(Arc<Exclusive<T>>);

impl<T: 'static> Claim<T> {
    /// Claims `object`, or shares the claim on it that is among `held`.
    fn acquire<'a>(
        object: &Arc<Exclusive<T>>,
        mut held: impl Iterator<Item = &'a Rc<Self>>,
    ) -> Result<Rc<Self>> {
        if let Some(claim) = held.find(|claim| Arc::ptr_eq(&claim.0, object)) {
            return Ok(claim.clone());
        }
        let free = !object.claimed.swap(true, Ordering::Acquire);
        require(free, EGL_BAD_ACCESS, "the context or a surface is current on another thread")?;
        Ok(Rc::new(Self(object.clone())))
    }
}

impl<T> Drop for Claim<T> {
    fn drop(&mut self) {
        self.0.claimed.store(false, Ordering::Release);
    }
}

/// The handles that EGL reports as current. A context of `kerf.h` has none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct CurrentHandles {
    pub display: Handle,
    pub context: Handle,
    pub draw: Handle,
    pub read: Handle,
}

type BuffersClaim = Rc<Claim<Mutex<Box<dyn SurfaceBuffers>>>>;

struct Binding {
    /// Dropped first: the device must release the context before another thread can claim it.
    device_guard: CurrentGuard,
    handles: CurrentHandles,
    context: Rc<Claim<GlContext>>,
    /// To draw to and to read from.
    surfaces: Option<[BuffersClaim; 2]>,
}

impl Binding {
    fn surfaces(&self) -> impl Iterator<Item = &BuffersClaim> {
        self.surfaces.iter().flatten()
    }

    fn draw_buffers(&self) -> Option<&Mutex<Box<dyn SurfaceBuffers>>> {
        self.surfaces().next().map(|claim| &claim.0.value)
    }

    /// The context of this thread must be the one that last drew to the surfaces.
    fn update_window_sizes(&self) -> Result<()> {
        let distinct = match &self.surfaces {
            Some([draw, read]) if Rc::ptr_eq(draw, read) => 1,
            _ => 2,
        };
        let update = |claim: &BuffersClaim| claim.0.value.lock().update_size(&mut finish);
        self.surfaces().take(distinct).try_for_each(update)
    }

    fn set_context_drawables(&self) {
        let drawables = self.surfaces.as_ref().map(|[draw, read]| (draw, read));
        let drawables = drawables.map(|(draw, read)| (draw.0.drawable(), read.0.drawable()));
        state::current::with(|context| context.set_drawables(drawables));
    }
}

thread_local! {
    // Rust would drop this before the `atexit` handlers of the main thread, which may still draw.
    // `thread_exit` does it instead.
    static BINDING: RefCell<ManuallyDrop<Option<Binding>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

fn with_binding<R>(body: impl FnOnce(&Binding) -> R) -> Option<R> {
    BINDING.with_borrow(|binding| binding.as_ref().map(body))
}

/// Whether a call that uses this thread's context is under way, as a signal handler may find.
pub fn is_in_use() -> bool {
    state::current::is_lent() || BINDING.with(|binding| binding.try_borrow_mut().is_err())
}

pub fn handles() -> CurrentHandles {
    with_binding(|binding| binding.handles).unwrap_or_default()
}

/// Returns when everything that this thread's context was given is drawn.
pub fn finish() {
    state::current::with(state::Context::finish);
}

/// Replaces what is current. Failure changes nothing.
pub(super) fn bind(
    handles: CurrentHandles,
    context: &Arc<SharedContext>,
    surfaces: Option<[&Arc<SharedBuffers>; 2]>,
) -> Result<()> {
    let mut binding = BINDING.with_borrow(|old| -> Result<_> {
        let context = Claim::acquire(context, old.iter().map(|old| &old.context))?;
        let held = || old.iter().flat_map(Binding::surfaces);
        let claim_both = |[draw, read]: [_; 2]| -> Result<_> {
            let draw = Claim::acquire(draw, held())?;
            let read = if Arc::ptr_eq(read, &draw.0) {
                draw.clone()
            } else {
                Claim::acquire(read, held())?
            };
            Ok([draw, read])
        };
        Ok(Binding {
            device_guard: None,
            handles,
            context,
            surfaces: surfaces.map(claim_both).transpose()?,
        })
    })?;
    // A window of the old binding may have been resized, even if another one is gone.
    binding
        .update_window_sizes()
        .inspect_err(|_| _ = with_binding(Binding::set_context_drawables))?;
    submit_before_leaving();
    let draw = surfaces.map(|[draw, _]| draw.drawable());
    binding.device_guard = context.device_context().make_current(draw)?;

    unbind();
    // SAFETY: the claim keeps the context alive and for this thread alone, until `release` has
    // made it no longer current.
    unsafe { state::current::set(binding.context.0.value.state.get()) };
    BINDING.with_borrow_mut(|current| **current = Some(binding));
    with_binding(Binding::set_context_drawables);
    thread_exit::call_at_exit(release);
    // From here on, GL calls know whether they must look for a context of the system's.
    fallback::mode();
    Ok(())
}

/// Leaves this thread with nothing current.
pub fn release() {
    glvnd::release_table();
    submit_before_leaving();
    unbind();
}

/// `None` if no context is current.
fn draws_into_memory() -> Option<bool> {
    with_binding(|binding| binding.context.0.device_context().draws_into_memory())
}

fn submit_before_leaving() {
    match draws_into_memory() {
        Some(false) => _ = state::current::with(state::Context::flush),
        _ => finish(),
    }
}

fn unbind() {
    update_pixmap();
    state::current::with(|context| context.set_drawables(None));
    // SAFETY: null makes no context current.
    unsafe { state::current::set(std::ptr::null_mut()) };
    let binding = BINDING.with_borrow_mut(|binding| binding.take());
    drop(binding);
}

/// Gives the current surfaces the sizes of their native windows.
pub fn update_window_sizes() -> Result<()> {
    let update = |binding: &Binding| {
        let updated = binding.update_window_sizes();
        binding.set_context_drawables();
        updated
    };
    with_binding(update).unwrap_or(Ok(()))
}

/// Takes on a window's new size as soon as a viewport hints at it.
pub fn anticipate_viewport(viewport: Rect) {
    if with_draw_buffers(|buffers| buffers.may_have_resized(viewport)) == Some(true) {
        // A window that is gone is reported by the next swap.
        _ = update_window_sizes();
    }
}

/// Sends what has been drawn to the native pixmaps of the current surfaces, if they have any.
pub fn update_pixmap() {
    if !is_in_use() {
        with_binding(|binding| {
            binding.surfaces().for_each(|claim| claim.0.value.lock().update_pixmap(&mut finish));
        });
    }
}

/// `None` if this thread has no draw surface.
pub(super) fn with_draw_buffers<R>(body: impl FnOnce(&mut dyn SurfaceBuffers) -> R) -> Option<R> {
    with_binding(|binding| Some(body(&mut **binding.draw_buffers()?.lock())))?
}

pub(super) fn swap_buffers(swap: Swap, is_window: bool) -> Result<()> {
    with_draw_buffers(|buffers| buffers.begin_swap(swap));
    state::current::with(if is_window {
        state::Context::flush_before_swap
    } else {
        state::Context::flush
    });
    // A driver resizes its own buffers, and asking it may take round trips to the window system.
    if draws_into_memory() == Some(true) {
        update_window_sizes()?;
    }
    update_pixmap();
    let presented = with_draw_buffers(|buffers| buffers.present(&mut finish));
    with_binding(Binding::set_context_drawables);
    presented.unwrap_or(Ok(()))
}
