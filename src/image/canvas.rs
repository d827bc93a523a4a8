//! The buffers of a window, a pbuffer or a piece of the caller's memory.

use parking_lot::{Mutex, MutexGuard};

use super::{BufferLengths, PixelFormat, Size};
use crate::memory::{OutOfMemory, Pages};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CanvasFormat {
    pub color: PixelFormat,
    /// 0, 16, 24 or 32.
    pub depth_bits: u8,
    /// 0 or 8.
    pub stencil_bits: u8,
    /// Of each pixel; 0 without multisampling.
    pub samples: u8,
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
    /// With multisampling, the mean of each pixel's samples.
    pub color: Rows,
    /// With multisampling, a word for the colour of each sample; else empty.
    pub sample_colors: Pages<u32>,
    /// Whether `color` has changed behind the backend's back. Before it next draws, the backend
    /// gives every sample the colour of its pixel, and resets this.
    pub sample_colors_outdated: bool,
    /// Rows from the bottom up, without padding; empty when the format has none. A plug-in has such
    /// an image for each sample, and the software core keeps samples in tiles.
    pub depth: Pages<u32>,
    pub stencil: Pages<u8>,
    _owned_color: Pages<u32>,
}

// SAFETY: `color` points into `_owned_color` or into memory that was lent for use on any thread.
unsafe impl Send for CanvasMemory {}

impl CanvasMemory {
    /// Says that the colour rows have been written by someone other than the backend.
    pub fn mark_color_changed(&mut self) {
        self.sample_colors_outdated = !self.sample_colors.is_empty();
    }

    /// Brings outdated sample colours up to date, laid out like `depth` and in the format of
    /// `color`. The arguments are those of its canvas.
    pub fn load_sample_colors(&mut self, size: Size, format: PixelFormat) {
        if !std::mem::take(&mut self.sample_colors_outdated) {
            return;
        }
        let rows = self.sample_colors.chunks_exact_mut(size.width as usize);
        for (row, y) in rows.zip((0..size.height as isize).cycle()) {
            let pixels = self.color.bottom.wrapping_offset(self.color.stride * y);
            for (x, sample) in row.iter_mut().enumerate() {
                // SAFETY: the canvas has this pixel, which is aligned to its size.
                *sample = unsafe {
                    match format {
                        PixelFormat::Rgb565 => pixels.cast::<u16>().add(x).read().into(),
                        _ => pixels.cast::<u32>().add(x).read(),
                    }
                };
            }
        }
    }
}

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
    /// Nobody sees it before a swap, but through calls that wait for the drawing.
    pub is_back_buffer: bool,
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

    pub fn into_back_buffer(self) -> Self {
        Self { is_back_buffer: true, ..self }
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
        let BufferLengths { values, sample_colors } = BufferLengths::of(size, format.samples)?;
        let len = |bits: u8| if bits == 0 { 0 } else { values };
        let memory = CanvasMemory {
            color,
            sample_colors: Pages::zeroed(sample_colors)?,
            sample_colors_outdated: sample_colors > 0,
            depth: Pages::zeroed(len(format.depth_bits))?,
            stencil: Pages::zeroed(len(format.stencil_bits))?,
            _owned_color: owned_color,
        };
        Ok(Self {
            size,
            format,
            is_back_buffer: false,
            memory: Mutex::new(memory),
            preparation: Mutex::new(None),
        })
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
