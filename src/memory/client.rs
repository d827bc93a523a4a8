//! The program's own memory, with the extent and the lifetime that a GL call grants to Kerf.
//!
//! These are not slices, because a call names its bytes before its arguments are validated, and
//! the program owes Kerf nothing if they turn out to be wrong. Making one is unsafe. After that
//! every access is checked against the extent, so code that takes one needs no `unsafe`.

use std::marker::PhantomData;
use std::ops::Range;
use std::ptr::NonNull;

/// Bytes that a call may read. They need not start at the address: a draw names only some elements
/// of an array, and those before them may not exist.
#[derive(Clone, Copy, Debug)]
pub struct ClientBytes<'a> {
    address: NonNull<u8>,
    start: usize,
    end: usize,
    lifetime: PhantomData<&'a [u8]>,
}

impl<'a> ClientBytes<'a> {
    /// Returns `None` for null.
    ///
    /// # Safety
    /// If the call is valid, `len` bytes at `address` must be readable and unchanged for `'a`.
    #[inline]
    pub unsafe fn new<T>(address: *const T, len: usize) -> Option<Self> {
        // SAFETY: passed on to the caller.
        Self::unreadable(address).map(|bytes| unsafe { bytes.with_extent(0..len) })
    }

    /// An address whose extent is not known yet. Returns `None` for null.
    #[inline]
    pub fn unreadable<T>(address: *const T) -> Option<Self> {
        let address = NonNull::new(address.cast_mut().cast())?;
        Some(Self { address, start: 0, end: 0, lifetime: PhantomData })
    }

    /// # Safety
    /// As for [`Self::new`], of the bytes at the offsets `extent` from the address.
    #[inline]
    pub unsafe fn with_extent(self, extent: Range<usize>) -> Self {
        Self { start: extent.start, end: extent.end, ..self }
    }

    pub fn address(self) -> *const u8 {
        self.address.as_ptr()
    }

    /// The bytes at some offsets from the address. Panics if they are not within the extent.
    #[inline]
    pub fn get(self, range: Range<usize>) -> &'a [u8] {
        assert!(self.start <= range.start && range.end <= self.end, "not the call's memory");
        // SAFETY: the bytes are within the extent, which was promised to be readable.
        unsafe { std::slice::from_raw_parts(self.address().wrapping_add(range.start), range.len()) }
    }
}

impl<'a> From<&'a [u8]> for ClientBytes<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        let address = NonNull::from_ref(bytes).cast();
        Self { address, start: 0, end: bytes.len(), lifetime: PhantomData }
    }
}

/// Bytes that a call may write, such as the pixels of `glReadPixels`.
pub struct ClientBytesMut<'a> {
    address: NonNull<u8>,
    len: usize,
    lifetime: PhantomData<&'a mut [u8]>,
}

impl ClientBytesMut<'_> {
    /// Returns `None` for null.
    ///
    /// # Safety
    /// If the call is valid, `len` bytes at `address` must be writable, and used by nothing else,
    /// for the lifetime.
    pub unsafe fn new<T>(address: *mut T, len: usize) -> Option<Self> {
        Some(Self { address: NonNull::new(address.cast())?, len, lifetime: PhantomData })
    }

    /// The bytes at some offsets from the address. Panics if they are not within the length.
    pub fn get(&mut self, range: Range<usize>) -> &mut [u8] {
        assert!(range.end <= self.len, "not the call's memory");
        let start = self.address.as_ptr().wrapping_add(range.start);
        // SAFETY: the bytes are within the length, which was promised to be writable.
        unsafe { std::slice::from_raw_parts_mut(start, range.len()) }
    }
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;

    use super::*;

    #[test]
    fn only_the_extent_can_be_read() {
        // SAFETY: the extent lies within the array.
        let bytes = unsafe { ClientBytes::from(&[0, 1, 2, 3, 4][..]).with_extent(1..4) };
        assert_eq!(bytes.get(1..4), [1, 2, 3]);
        for outside in [0..2, 3..5] {
            assert!(catch_unwind(|| bytes.get(outside)).is_err());
        }
    }
}
