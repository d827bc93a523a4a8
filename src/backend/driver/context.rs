//! Which of the driver's contexts is current on this thread, as far as Kerf knows.
//!
//! A backend belongs to a share group, and is also called when no context of that group is current,
//! as when one is destroyed. It must then leave the driver alone, or it would change another
//! group's objects. Asking the driver on every call would be slow, so whoever makes a context
//! current says so here.

#![forbid(unsafe_code)]

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::Mutex;

use super::capabilities::Driver;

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
    pub id: u64,
    pub group: u64,
    /// Changes whenever the driver's state may be other than Kerf left it.
    pub epoch: u64,
}

thread_local! {
    static CURRENT: Cell<Current> =
        const { Cell::new(Current { guard: 0, id: 0, group: 0, epoch: 0 }) };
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

/// The contexts that share objects.
pub struct ContextGroup {
    pub id: u64,
    members: Mutex<Vec<u64>>,
}

impl ContextGroup {
    pub fn has_context(&self, id: u64) -> bool {
        self.members.lock().contains(&id)
    }

    pub fn has_one_context(&self) -> bool {
        self.members.lock().len() == 1
    }
}

/// Kerf's record of one of the driver's contexts.
pub struct NativeContext {
    pub driver: Arc<Driver>,
    pub(super) group: Arc<ContextGroup>,
    id: u64,
}

/// Marks a context as current on this thread, until it is dropped or another guard is made.
pub struct NativeContextGuard(u64);

impl NativeContext {
    pub fn new(driver: Arc<Driver>, shares_with: Option<&Self>) -> Self {
        let new_group = || Arc::new(ContextGroup { id: unique_id(), members: Mutex::default() });
        let (group, id) =
            (shares_with.map_or_else(new_group, |other| other.group.clone()), unique_id());
        group.members.lock().push(id);
        Self { driver, group, id }
    }

    /// Says that the driver has made the context current on this thread.
    pub fn mark_current(&self) -> NativeContextGuard {
        let (guard, before) = (unique_id(), current());
        let epoch = if before.id == self.id { before.epoch } else { guard };
        CURRENT.set(Current { guard, id: self.id, group: self.group.id, epoch });
        NativeContextGuard(guard)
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

impl Drop for NativeContext {
    fn drop(&mut self) {
        self.group.members.lock().retain(|&id| id != self.id);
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
