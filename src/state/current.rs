//! The context that is current on each thread.

use std::cell::Cell;

use super::Context;

thread_local! {
    static CURRENT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) };
}

/// Takes the place of the context while a call has borrowed it.
const LENT: *mut Context = std::ptr::dangling_mut();

/// Makes a context current on this thread; null makes none current.
///
/// # Safety
/// Until it is replaced, the context must stay alive and in place, no other thread may use it, and
/// this thread may hold no reference to it across a GL call.
pub unsafe fn set(context: *mut Context) {
    CURRENT.set(context);
}

/// Calls `body` with the current context, if there is one.
///
/// Meanwhile the thread has none, so a driver or a signal handler that calls back into Kerf cannot
/// get a second reference to it.
#[inline(always)]
pub fn with<R>(body: impl FnOnce(&mut Context) -> R) -> Option<R> {
    struct Lent(*mut Context);
    impl Drop for Lent {
        #[inline(always)]
        fn drop(&mut self) {
            CURRENT.with(|current| current.set(self.0));
        }
    }

    let context = CURRENT.get();
    if context.is_null() || context == LENT {
        return None;
    }
    let _lent = Lent(CURRENT.replace(LENT));
    // SAFETY: `set` was promised a live context for this thread alone, and it is lent only once.
    Some(body(unsafe { &mut *context }))
}

/// Whether this thread has a context, lent or not.
#[inline(always)]
pub fn is_set() -> bool {
    !CURRENT.get().is_null()
}

/// Whether this thread is within [`with`].
pub fn is_lent() -> bool {
    CURRENT.get() == LENT
}
