//! What is current on this thread: a context and its surfaces (EGL 1.5, section 3.7.3).
//!
//! A context is finished before it stops being current. So a surface that is not current holds all
//! that was drawn to it, and nothing refers to its memory any more.

use std::cell::{RefCell, UnsafeCell};
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use super::device::Store;
use super::hardware::{Activation, Twin};
use super::*;
use crate::image::Rect;
use crate::state::{self, ShareGroup};

/// Something that can be current on one thread at a time.
pub struct Slot<T> {
    taken: AtomicBool,
    value: T,
}

impl<T> Slot<T> {
    fn new(value: T) -> Arc<Self> {
        Arc::new(Self { taken: AtomicBool::new(false), value })
    }

    pub fn is_taken(&self) -> bool {
        self.taken.load(Ordering::Acquire)
    }
}

pub struct GlContext(UnsafeCell<state::Context>, Option<Arc<Twin>>);

// SAFETY: the context is `Send`, and only the thread that holds its slot's lease reaches it.
unsafe impl Sync for GlContext {}

pub type ContextSlot = Slot<GlContext>;
pub type StoreSlot = Slot<Mutex<Box<dyn Store>>>;

impl ContextSlot {
    pub(super) fn in_group(group: &Arc<ShareGroup>, twin: Option<Arc<Twin>>) -> Arc<Self> {
        Self::new(GlContext(UnsafeCell::new(state::Context::new(group.clone())), twin))
    }

    pub(super) fn twin(&self) -> Option<&Twin> {
        self.value.1.as_deref()
    }

    pub(super) fn is_current_here(self: &Arc<Self>) -> bool {
        with(|binding| Arc::ptr_eq(&binding.context.0, self)).unwrap_or(false)
    }
}

impl StoreSlot {
    pub(super) fn holding(store: Box<dyn Store>) -> Arc<Self> {
        Self::new(Mutex::new(store))
    }

    pub(super) fn drawable(&self) -> state::Drawable {
        self.value.lock().drawable()
    }

    /// Takes on the native window's size, unless another thread may be drawing.
    pub(super) fn follow_window(self: &Arc<Self>) -> Result<()> {
        let here = with(|binding| binding.stores().any(|lease| Arc::ptr_eq(&lease.0, self)));
        if here == Some(true) {
            return follow_windows();
        }
        // A thread that takes the slot from now on waits for this lock before it draws.
        let mut store = self.value.lock();
        if self.is_taken() { Ok(()) } else { store.follow_window(&mut || ()) }
    }
}

/// This thread's hold on a slot.
struct Lease<T>(Arc<Slot<T>>);

impl<T: 'static> Lease<T> {
    /// Takes a slot, or shares the lease on it that is among `held`.
    fn take<'a>(
        slot: &Arc<Slot<T>>,
        mut held: impl Iterator<Item = &'a Rc<Self>>,
    ) -> Result<Rc<Self>> {
        if let Some(lease) = held.find(|lease| Arc::ptr_eq(&lease.0, slot)) {
            return Ok(lease.clone());
        }
        let free = !slot.taken.swap(true, Ordering::Acquire);
        require(free, EGL_BAD_ACCESS, "the context or a surface is current on another thread")?;
        Ok(Rc::new(Self(slot.clone())))
    }
}

impl<T> Drop for Lease<T> {
    fn drop(&mut self) {
        self.0.taken.store(false, Ordering::Release);
    }
}

/// The handles that EGL reports as current. A context of `kerf.h` has none.
#[derive(Clone, Copy, Default)]
pub struct Names {
    pub display: Handle,
    pub context: Handle,
    pub draw: Handle,
    pub read: Handle,
}

type StoreLease = Rc<Lease<Mutex<Box<dyn Store>>>>;

struct Binding {
    /// Dropped first: the driver must let go before another thread can take the leases.
    activation: Option<Activation>,
    names: Names,
    context: Rc<Lease<GlContext>>,
    /// To draw to and to read from.
    stores: Option<[StoreLease; 2]>,
}

impl Binding {
    fn stores(&self) -> impl Iterator<Item = &StoreLease> {
        self.stores.iter().flatten()
    }

    fn draw_store(&self) -> Option<&Mutex<Box<dyn Store>>> {
        self.stores().next().map(|lease| &lease.0.value)
    }

    /// The context of this thread must be the one that last drew to the surfaces.
    fn follow_windows(&self) -> Result<()> {
        let distinct = match &self.stores {
            Some([draw, read]) if Rc::ptr_eq(draw, read) => 1,
            _ => 2,
        };
        let follow = |lease: &StoreLease| lease.0.value.lock().follow_window(&mut finish);
        self.stores().take(distinct).try_for_each(follow)
    }

    fn give_drawables(&self) {
        let drawables = self.stores.as_ref().map(|[draw, read]| (draw, read));
        let drawables = drawables.map(|(draw, read)| (draw.0.drawable(), read.0.drawable()));
        state::current::with(|context| context.set_drawables(drawables));
    }
}

thread_local! {
    // Rust would drop this before the `atexit` handlers of the main thread, which may still draw.
    // `release_at_thread_exit` does it instead.
    static BINDING: RefCell<ManuallyDrop<Option<Binding>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

fn with<R>(body: impl FnOnce(&Binding) -> R) -> Option<R> {
    BINDING.with_borrow(|binding| binding.as_ref().map(body))
}

/// Whether a call that uses this thread's context is under way, as a signal handler may find.
pub fn is_in_use() -> bool {
    state::current::is_lent() || BINDING.with(|binding| binding.try_borrow_mut().is_err())
}

pub fn names() -> Names {
    with(|binding| binding.names).unwrap_or_default()
}

/// Returns when everything that this thread's context was given is drawn.
pub fn finish() {
    state::current::with(state::Context::finish);
}

/// Replaces what is current. Failure changes nothing.
pub(super) fn bind(
    names: Names,
    context: &Arc<ContextSlot>,
    stores: Option<[&Arc<StoreSlot>; 2]>,
) -> Result<()> {
    let mut binding = BINDING.with_borrow(|old| -> Result<_> {
        let context = Lease::take(context, old.iter().map(|old| &old.context))?;
        let held = || old.iter().flat_map(Binding::stores);
        let lease_both = |[draw, read]: [_; 2]| -> Result<_> {
            let draw = Lease::take(draw, held())?;
            let read =
                if Arc::ptr_eq(read, &draw.0) { draw.clone() } else { Lease::take(read, held())? };
            Ok([draw, read])
        };
        Ok(Binding {
            activation: None,
            names,
            context,
            stores: stores.map(lease_both).transpose()?,
        })
    })?;
    // A window of the old binding may have been resized, even if another one is gone.
    binding.follow_windows().inspect_err(|_| _ = with(Binding::give_drawables))?;
    if let Some(twin) = context.twin() {
        finish();
        binding.activation = Some(twin.activate(stores.map(|[draw, _]| draw.drawable()))?);
    }

    release();
    // SAFETY: the lease keeps the context alive and for this thread alone, until `release` has
    // made it no longer current.
    unsafe { state::current::set(binding.context.0.value.0.get()) };
    BINDING.with_borrow_mut(|current| **current = Some(binding));
    with(Binding::give_drawables);
    release_at_thread_exit();
    Ok(())
}

/// Leaves this thread with nothing current.
pub fn release() {
    finish();
    state::current::with(|context| context.set_drawables(None));
    // SAFETY: null makes no context current.
    unsafe { state::current::set(std::ptr::null_mut()) };
    let binding = BINDING.with_borrow_mut(|binding| binding.take());
    drop(binding);
}

/// Destructors run in the order in which their keys were made, and a driver has one too.
pub(super) fn thread_exit_key() -> Option<libc::pthread_key_t> {
    extern "C" fn at_exit(_: *mut c_void) {
        crate::fault::contain(|| "thread exit", release);
    }

    static KEY: OnceLock<Option<libc::pthread_key_t>> = OnceLock::new();
    *KEY.get_or_init(|| {
        let mut key = 0;
        // SAFETY: `key` is writable, and the library is never unloaded.
        (unsafe { libc::pthread_key_create(&mut key, Some(at_exit)) } == 0).then_some(key)
    })
}

fn release_at_thread_exit() {
    if let Some(key) = thread_exit_key() {
        // SAFETY: the key exists. Its value only has to differ from null.
        unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
    }
}

/// Gives the current surfaces the sizes of their native windows.
pub fn follow_windows() -> Result<()> {
    let follow = |binding: &Binding| {
        let followed = binding.follow_windows();
        binding.give_drawables();
        followed
    };
    with(follow).unwrap_or(Ok(()))
}

/// A viewport that reaches past a window is the first sign that the window has grown. Waiting for
/// the swap would crop the frame, which may be the only one that the program draws.
pub fn anticipate_viewport(viewport: Rect) {
    let outgrown = |binding: &Binding| {
        let size = Rect::from(binding.draw_store()?.lock().drawable().target.size());
        Some(viewport.right() > size.width || viewport.top() > size.height)
    };
    if with(outgrown).flatten() == Some(true) {
        // A window that is gone is reported by the next swap.
        _ = follow_windows();
    }
}

pub(super) fn swap_buffers() -> Result<()> {
    state::current::with(state::Context::flush);
    follow_windows()?;
    let present = |binding: &Binding| {
        let presented = binding.draw_store()?.lock().present(&mut finish);
        binding.give_drawables();
        Some(presented)
    };
    with(present).flatten().unwrap_or(Ok(()))
}

pub(super) fn set_swap_interval(interval: u32) -> Option<()> {
    with(|binding| binding.draw_store().map(|store| store.lock().set_swap_interval(interval)))?
}
