//! Which of the driver's contexts is current on this thread, as far as Kerf knows.
//!
//! A backend belongs to a share group, and is also called when no context of that group is current,
//! as when one is destroyed. It must then leave the driver alone, or it would change another
//! group's objects. Asking the driver on every call would be slow, so whoever makes a context
//! current says so here.

#![forbid(unsafe_code)]

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::capabilities::{Driver, ObjectKind};
use crate::gl::GLuint;

/// Never 0.
fn unique_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// This thread's context. All zeros when there is none.
#[derive(Clone, Copy, Default)]
pub struct Current {
    /// The [`NativeContextGuard`] that made it current.
    guard: u64,
    pub group: u64,
    /// Changes whenever the driver's state may be other than Kerf left it.
    pub epoch: u64,
    pub framebuffer: GLuint,
}

thread_local! {
    static CURRENT: Cell<Current> =
        const { Cell::new(Current { guard: 0, group: 0, epoch: 0, framebuffer: 0 }) };
}

#[inline]
pub(super) fn current() -> Current {
    CURRENT.get()
}

/// Says that someone else has used this thread's context. Returns whether there is one.
pub fn note_foreign_calls() -> bool {
    CURRENT.set(Current { epoch: unique_id(), ..current() });
    current().group != 0
}

/// Kerf's record of one of the driver's contexts.
pub struct NativeContext {
    pub driver: Arc<Driver>,
    /// The same for contexts that share objects.
    pub(super) group: u64,
    /// Kerf's one framebuffer object, which contexts do not share.
    framebuffer: OnceLock<GLuint>,
}

/// Marks a context as current on this thread, until it is dropped or another guard is made.
pub struct NativeContextGuard(u64);

impl NativeContext {
    pub fn new(driver: Arc<Driver>, shares_with: Option<&Self>) -> Self {
        let group = shares_with.map_or_else(unique_id, |other| other.group);
        Self { driver, group, framebuffer: OnceLock::new() }
    }

    /// Says that the driver has made the context current on this thread.
    pub fn mark_current(&self) -> NativeContextGuard {
        let framebuffer =
            *self.framebuffer.get_or_init(|| self.driver.generate(ObjectKind::Framebuffer));
        let id = unique_id();
        CURRENT.set(Current { guard: id, group: self.group, epoch: id, framebuffer });
        NativeContextGuard(id)
    }

    /// Marks the context, which is current in the driver, as current only while `body` runs.
    pub fn while_current(&self, body: impl FnOnce()) {
        let before = current();
        let guard = self.mark_current();
        body();
        drop(guard);
        CURRENT.set(before);
        note_foreign_calls();
    }
}

impl NativeContextGuard {
    /// Whether no other guard has replaced this one.
    pub fn is_active(&self) -> bool {
        current().guard == self.0
    }
}

impl Drop for NativeContextGuard {
    fn drop(&mut self) {
        if self.is_active() {
            CURRENT.take();
        }
    }
}
