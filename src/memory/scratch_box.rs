//! Large scratch arrays, of which most frames use a small part.

use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use bytemuck::Zeroable;

/// A zeroed value that costs only the pages that are used.
///
/// For a type that is aligned to vectors, `Box` writes the zeros itself, and so takes a fault on
/// every page. Plain bytes come from `calloc`, which leaves new pages untouched.
pub struct ScratchBox<T> {
    /// Into `_room`.
    value: NonNull<T>,
    _room: Vec<u8>,
}

// SAFETY: it owns the value, as a `Box` does.
unsafe impl<T: Send> Send for ScratchBox<T> {}

impl<T: Zeroable> Default for ScratchBox<T> {
    fn default() -> Self {
        const { assert!(!std::mem::needs_drop::<T>()) };
        let mut room = vec![0_u8; size_of::<T>() + align_of::<T>()];
        let start = room.as_mut_ptr();
        let value = start.wrapping_add(start.addr().wrapping_neg() % align_of::<T>());
        Self { value: NonNull::new(value.cast()).expect("it is within a vector"), _room: room }
    }
}

impl<T> Deref for ScratchBox<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: the value is aligned and within the room, and it started as valid zeros.
        unsafe { self.value.as_ref() }
    }
}

impl<T> DerefMut for ScratchBox<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as in `deref`.
        unsafe { self.value.as_mut() }
    }
}
