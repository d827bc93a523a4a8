//! Memory for the buffers that every frame sweeps through.

use std::ops::{Deref, DerefMut, Range};

use super::{OutOfMemory, try_zeroed_vec};

const CACHE_LINE: usize = 64;
const HUGE_PAGE: usize = 2 << 20;

/// Zeroed items that start on a cache line and, if they are many, lie in huge pages. With small
/// pages, each row of a tall triangle would miss the address cache, and the first frame would
/// take hundreds of page faults.
#[derive(Debug)]
pub struct Pages<T> {
    room: Vec<T>,
    used: Range<usize>,
}

impl<T: bytemuck::Zeroable> Pages<T> {
    pub fn zeroed(len: usize) -> Result<Self, OutOfMemory> {
        let bytes = len.checked_mul(size_of::<T>()).ok_or(OutOfMemory)?;
        // The last huge page is worth having if most of it is used.
        let huge = (bytes + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE;
        let alignment = if huge > 0 { HUGE_PAGE } else { CACHE_LINE };
        let mut room: Vec<T> = try_zeroed_vec((bytes.max(huge) + alignment) / size_of::<T>())?;
        let start = room.as_ptr().addr().wrapping_neg() % alignment / size_of::<T>();
        if huge > 0 {
            // SAFETY: the range is within `room`, and the advice changes none of its bytes.
            unsafe { libc::madvise(room[start..].as_mut_ptr().cast(), huge, libc::MADV_HUGEPAGE) };
        }
        Ok(Self { room, used: start..start + len })
    }
}

impl<T> Default for Pages<T> {
    fn default() -> Self {
        Self { room: Vec::new(), used: 0..0 }
    }
}

impl<T> Deref for Pages<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.room[self.used.clone()]
    }
}

impl<T> DerefMut for Pages<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.room[self.used.clone()]
    }
}
