//! Pixels on their way to an X server: through MIT-SHM where possible, and else in requests.

use std::fs::File;
use std::os::fd::{AsRawFd, FromRawFd};

use x11rb::connection::{Connection, RequestConnection};
use x11rb::protocol::shm::{ConnectionExt as _, Seg};
use x11rb::protocol::xproto::{ConnectionExt as _, CreateGCAux, Drawable, ImageFormat};

use super::layout::{Converter, Layout};
use super::server::Server;
use crate::image::{Canvas, Rows, Size};
use crate::memory::OutOfMemory;

/// What a `PutImage` request needs besides its pixels.
const REQUEST_HEADER_BYTES: usize = 28;

/// Zeroed pages, which are those of `file` if there is one.
struct Mapping {
    start: *mut u8,
    len: usize,
}

// SAFETY: the pages belong to no thread in particular.
unsafe impl Send for Mapping {}

impl Mapping {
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

/// Memory that the server has mapped too.
fn share(server: &Server, len: usize) -> Option<(Mapping, Seg)> {
    // SAFETY: the name is a C string.
    let descriptor = unsafe { libc::memfd_create(c"kerf".as_ptr(), libc::MFD_CLOEXEC) };
    // SAFETY: the descriptor is new, and owned by nothing else.
    let file = (descriptor >= 0).then(|| unsafe { File::from_raw_fd(descriptor) })?;
    file.set_len(len as u64).ok()?;
    let mapping = Mapping::new(len, Some(&file)).ok()?;
    server.request(|xcb| {
        let segment = xcb.generate_id()?;
        xcb.shm_attach_fd(segment, file, true)?.check()?;
        Ok((mapping, segment))
    })
}

/// An image in a server's layout, with the top row first. It is never empty.
pub struct Image {
    server: Server,
    layout: Layout,
    size: Size,
    pixels: Mapping,
    segment: Option<Seg>,
}

impl Image {
    pub fn new(server: &Server, layout: Layout, size: Size) -> Result<Self, OutOfMemory> {
        let len = layout.stride(size.width) * size.height as usize;
        let (pixels, segment) = match server.shares_memory.then(|| share(server, len)).flatten() {
            Some((pixels, segment)) => (pixels, Some(segment)),
            None => (Mapping::new(len, None)?, None),
        };
        Ok(Self { server: server.clone(), layout, size, pixels, segment })
    }

    fn stride(&self) -> usize {
        self.layout.stride(self.size.width)
    }

    /// For a canvas that draws straight into the image.
    pub fn rows(&self) -> Rows {
        let bottom = self.pixels.start.wrapping_add(self.pixels.len - self.stride());
        Rows { bottom, stride: -(self.stride() as isize) }
    }

    fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: the pages are mapped. A canvas over them is finished whenever the image is used,
        // and the server only reads them.
        unsafe { std::slice::from_raw_parts_mut(self.pixels.start, self.pixels.len) }
    }

    /// Fills the image from a canvas of its size that has memory of its own.
    pub fn convert(&mut self, canvas: &Canvas) {
        let (memory, format) = (canvas.lock(), canvas.format().color);
        let converter = Converter::new(format, self.layout);
        let (stride, len) = (self.stride(), canvas.size().width as usize * format.bytes());
        let rows = self.bytes().chunks_exact_mut(stride).rev();
        for (y, row) in (0..canvas.size().height).zip(rows) {
            // SAFETY: the canvas has this row, and its lock is held.
            let source = unsafe { std::slice::from_raw_parts(row_start(memory.color, y), len) };
            converter.convert_row(source, row);
        }
    }

    /// Draws the image with its top left corner at `(0, top)`, and returns when the server has.
    pub fn put(&mut self, drawable: Drawable, top: i16) -> Option<()> {
        let (server, segment, depth) = (self.server.clone(), self.segment, self.layout.depth);
        let (width, height) = (self.size.width as u16, self.size.height as u16);
        let (stride, bytes, format) = (self.stride(), self.bytes(), ImageFormat::Z_PIXMAP);
        server.request(|xcb| {
            let gc = xcb.generate_id()?;
            let no_events = CreateGCAux::new().graphics_exposures(0);
            let mut requests = vec![xcb.create_gc(gc, drawable, &no_events)?];
            if let Some(segment) = segment {
                let format = format.into();
                #[rustfmt::skip]
                requests.push(xcb.shm_put_image(
                    drawable, gc, width, height, 0, 0, width, height, 0, top, depth, format, false,
                    segment, 0,
                )?);
            } else {
                let rows = ((xcb.maximum_request_bytes() - REQUEST_HEADER_BYTES) / stride).max(1);
                for (index, band) in bytes.chunks(rows * stride).enumerate() {
                    let (y, rows) = (top + (index * rows) as i16, (band.len() / stride) as u16);
                    let put =
                        xcb.put_image(format, drawable, gc, width, rows, 0, y, 0, depth, band);
                    requests.push(put?);
                }
            }
            requests.push(xcb.free_gc(gc)?);
            // Every outcome is collected, so that no error is left for the program's handler.
            let outcomes: Vec<_> = requests.into_iter().map(|request| request.check()).collect();
            Ok(outcomes.into_iter().collect::<Result<(), _>>()?)
        })
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        if let Some(segment) = self.segment {
            self.server.request(|xcb| Ok(xcb.shm_detach(segment)?.check()?));
        }
    }
}

pub fn row_start(rows: Rows, y: u32) -> *mut u8 {
    rows.bottom.wrapping_offset(rows.stride * y as isize)
}
