//! The buffers of a window, a pbuffer or a piece of the caller's memory.

use parking_lot::{Mutex, MutexGuard};

use super::{PixelFormat, Size};
use crate::memory::{OutOfMemory, Pages};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CanvasFormat {
    pub color: PixelFormat,
    /// 0, 16 or 24.
    pub depth_bits: u8,
    /// 0 or 8.
    pub stencil_bits: u8,
}

/// Rows of pixels in memory that belongs to someone else.
#[derive(Clone, Copy, Debug)]
pub struct Rows {
    /// The first byte of the row at y = 0.
    pub bottom: *mut u8,
    /// Bytes from a row to the one above it; negative when the top row comes first in memory.
    pub stride: isize,
}

/// The memory of a canvas. Whoever holds it may read and write the colour rows.
#[derive(Debug)]
pub struct CanvasMemory {
    pub color: Rows,
    /// Rows from the bottom up, without padding; empty when the format has none.
    pub depth: Pages<u32>,
    pub stencil: Pages<u8>,
    _owned_color: Pages<u32>,
}

// SAFETY: `color` points into `_owned_color` or into memory that was lent for use on any thread.
unsafe impl Send for CanvasMemory {}

/// Work that must be done before anyone next touches the memory of a canvas.
struct Preparation(Box<dyn FnOnce(&mut CanvasMemory) + Send>);

impl std::fmt::Debug for Preparation {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("Preparation")
    }
}

/// A canvas keeps its size; a resized window gets a new one.
#[derive(Debug)]
pub struct Canvas {
    size: Size,
    format: CanvasFormat,
    memory: Mutex<CanvasMemory>,
    preparation: Mutex<Option<Preparation>>,
}

impl Canvas {
    pub fn new(size: Size, format: CanvasFormat) -> Result<Self, OutOfMemory> {
        let row_words = (size.width as usize * format.color.bytes()).div_ceil(4);
        let mut color: Pages<u32> = Pages::zeroed(row_words * size.height as usize)?;
        let rows = Rows { bottom: color.as_mut_ptr().cast(), stride: row_words as isize * 4 };
        Self::with_color(size, format, rows, color)
    }

    /// A canvas whose colour buffer is the given memory.
    ///
    /// # Safety
    /// `rows` must describe `size.height` rows of `size.width` pixels that do not overlap and are
    /// aligned to the size of a pixel. They must stay valid until the last backend that was given
    /// the canvas has finished, and nothing else may touch them during a call that uses it.
    pub unsafe fn over(rows: Rows, size: Size, format: CanvasFormat) -> Result<Self, OutOfMemory> {
        Self::with_color(size, format, rows, Pages::default())
    }

    fn with_color(
        size: Size,
        format: CanvasFormat,
        color: Rows,
        owned_color: Pages<u32>,
    ) -> Result<Self, OutOfMemory> {
        let len = |bits: u8| if bits == 0 { 0 } else { size.area() };
        let memory = CanvasMemory {
            color,
            depth: Pages::zeroed(len(format.depth_bits))?,
            stencil: Pages::zeroed(len(format.stencil_bits))?,
            _owned_color: owned_color,
        };
        Ok(Self { size, format, memory: Mutex::new(memory), preparation: Mutex::new(None) })
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn format(&self) -> CanvasFormat {
        self.format
    }

    /// May wait for the window system, so lock only when there are pixels to read or write.
    pub fn lock(&self) -> MutexGuard<'_, CanvasMemory> {
        let mut memory = self.memory.lock();
        if let Some(Preparation(prepare)) = self.preparation.lock().take() {
            prepare(&mut memory);
        }
        memory
    }

    /// Has the next [`lock`](Self::lock) run `prepare` first, in place of any earlier one. A window
    /// uses this to wait for its server as late as possible.
    pub fn before_next_lock(&self, prepare: impl FnOnce(&mut CanvasMemory) + Send + 'static) {
        *self.preparation.lock() = Some(Preparation(Box::new(prepare)));
    }

    /// Whether it has been locked since [`before_next_lock`](Self::before_next_lock).
    pub fn was_locked(&self) -> bool {
        self.preparation.lock().is_none()
    }
}

/// A canvas equals only itself.
impl PartialEq for Canvas {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
