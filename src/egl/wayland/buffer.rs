//! One colour buffer of a window, in memory that the compositor has mapped too.

#![forbid(unsafe_code)]

use std::os::fd::AsFd;

use wayland_client::protocol::wl_buffer::WlBuffer;
use wayland_client::protocol::wl_shm::Format;

use super::queue::{Pending, Queue};
use crate::egl::mapping::Mapping;
use crate::image::{PixelFormat, Rows, Size};
use crate::memory::OutOfMemory;

pub struct Buffer {
    pub proxy: WlBuffer,
    pub size: Size,
    pub pixels: Mapping,
    /// Set from the commit that shows the buffer until the compositor releases it.
    pub busy: Pending,
    /// How many swaps ago its contents were shown, or 0 if they never were.
    pub age: u32,
    stride: usize,
}

/// The format with the channels of `wanted` that `wl_shm` has, under both of its names.
pub fn shm_format(wanted: PixelFormat) -> (PixelFormat, Format) {
    match wanted {
        PixelFormat::Rgba8 | PixelFormat::Bgra8 => (PixelFormat::Bgra8, Format::Argb8888),
        PixelFormat::Rgbx8 | PixelFormat::Bgrx8 => (PixelFormat::Bgrx8, Format::Xrgb8888),
        PixelFormat::Rgb565 => (PixelFormat::Rgb565, Format::Rgb565),
    }
}

impl Buffer {
    pub fn new(queue: &Queue, size: Size, color: PixelFormat) -> Result<Self, OutOfMemory> {
        // Compositors that draw with pixman need rows of whole words.
        let stride = (size.width as usize * color.bytes()).next_multiple_of(4);
        let len = stride * size.height as usize;
        let (pixels, file) = Mapping::shared(len)?;
        let (width, height, busy) = (size.width as i32, size.height as i32, Pending::default());
        let (handle, (_, format)) = (queue.handle(), shm_format(color));
        let pool = queue.shm.create_pool(file.as_fd(), len as i32, &handle, ());
        let proxy =
            pool.create_buffer(0, width, height, stride as i32, format, &handle, busy.clone());
        pool.destroy();
        Ok(Self { proxy, size, pixels, busy, age: 0, stride })
    }

    pub fn rows(&self) -> Rows {
        self.pixels.rows(self.stride)
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.proxy.destroy();
    }
}
