//! Memory for the pixels of a window, which its server can map too.

use std::fs::File;
use std::os::fd::{AsRawFd, FromRawFd};

use crate::image::Rows;
use crate::memory::OutOfMemory;

/// Zeroed pages.
pub struct Mapping {
    start: *mut u8,
    len: usize,
}

// SAFETY: the pages belong to no thread in particular.
unsafe impl Send for Mapping {}

impl Mapping {
    pub fn private(len: usize) -> Result<Self, OutOfMemory> {
        Self::new(len, None)
    }

    /// Also returns the file through which another process can map the pages.
    pub fn shared(len: usize) -> Result<(Self, File), OutOfMemory> {
        // SAFETY: the name is a C string.
        let descriptor = unsafe { libc::memfd_create(c"kerf".as_ptr(), libc::MFD_CLOEXEC) };
        // SAFETY: the descriptor is new, and owned by nothing else.
        let file = (descriptor >= 0).then(|| unsafe { File::from_raw_fd(descriptor) });
        let file = file.filter(|file| file.set_len(len as u64).is_ok()).ok_or(OutOfMemory)?;
        Ok((Self::new(len, Some(&file))?, file))
    }

    /// The pages as an image whose top row comes first.
    pub fn rows(&self, stride: usize) -> Rows {
        Rows { bottom: self.start.wrapping_add(self.len - stride), stride: -(stride as isize) }
    }

    /// Copies pages of the same length.
    ///
    /// # Safety
    /// No backend may be drawing to a canvas over either.
    pub unsafe fn copy_from(&mut self, source: &Self) {
        assert_eq!(self.len, source.len);
        // SAFETY: two mappings do not overlap, and a server only reads them.
        unsafe { self.start.copy_from_nonoverlapping(source.start, self.len) };
    }

    /// # Safety
    /// No backend may be drawing to a canvas over these pages.
    pub unsafe fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: the pages are mapped, and a server only reads them.
        unsafe { std::slice::from_raw_parts_mut(self.start, self.len) }
    }

    fn new(len: usize, file: Option<&File>) -> Result<Self, OutOfMemory> {
        let (flags, descriptor) = match file {
            Some(file) => (libc::MAP_SHARED, file.as_raw_fd()),
            None => (libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, -1),
        };
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: a new mapping at an address of the kernel's choice disturbs nothing.
        let start = unsafe { libc::mmap(std::ptr::null_mut(), len, access, flags, descriptor, 0) };
        (start != libc::MAP_FAILED).then(|| Self { start: start.cast(), len }).ok_or(OutOfMemory)
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: these are the pages that `new` mapped, and nothing uses them any more.
        unsafe { libc::munmap(self.start.cast(), self.len) };
    }
}
