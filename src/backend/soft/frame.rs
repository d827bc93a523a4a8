//! The memory of a target, divided into bands of rows that threads can own.

use std::marker::PhantomData;
use std::ops::Range;

use parking_lot::MutexGuard;

use super::objects::Objects;
use crate::image::{
    CanvasFormat, CanvasMemory, ColorAttachment, PixelFormat, Rect, Rgba8, Rows, Size, Target,
};
use crate::simd::*;

/// The rows `rows` of one buffer. A buffer that the target lacks has none.
pub struct Plane<'a, T> {
    bottom: *mut T,
    stride: isize,
    width: usize,
    rows: Range<usize>,
    memory: PhantomData<&'a mut [T]>,
}

impl<T> Plane<'_, T> {
    #[inline(always)]
    pub fn row(&mut self, y: usize) -> &mut [T] {
        assert!(y.wrapping_sub(self.rows.start) < self.rows.end - self.rows.start);
        // SAFETY: the row is within the buffer and belongs to this plane alone; see `Frame::band`.
        unsafe {
            std::slice::from_raw_parts_mut(
                self.bottom.byte_offset(y as isize * self.stride),
                self.width,
            )
        }
    }

    #[inline(always)]
    fn address(&self, x: usize, y: usize) -> *mut T {
        self.bottom.wrapping_byte_offset((y as isize).wrapping_mul(self.stride)).wrapping_add(x)
    }

    /// A copy that the compiler can keep in registers while pixels are written.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Plane<'_, T> {
        Plane { rows: self.rows.clone(), ..*self }
    }

    #[inline(always)]
    pub fn is_present(&self) -> bool {
        !self.rows.is_empty()
    }
}

/// Some rows of every buffer.
pub struct Band<'a> {
    pub area: Rect,
    pub format: CanvasFormat,
    /// At most one of the two colour planes is present.
    pub color: Plane<'a, u32>,
    pub color_565: Plane<'a, u16>,
    pub depth: Plane<'a, u32>,
    pub stencil: Plane<'a, u8>,
}

impl Band<'_> {
    #[inline(always)]
    pub fn color_and_depth(&mut self) -> Option<ColorAndDepth<'_>> {
        let (color, depth) = (self.color.reborrow(), self.depth.reborrow());
        let near = |plane: &Plane<u32>| {
            plane.stride.unsigned_abs().saturating_mul(plane.rows.len()) < 1 << 31
        };
        (color.is_present()
            && color.rows == depth.rows
            && color.width == depth.width
            && near(&color)
            && near(&depth))
        .then_some(ColorAndDepth { color, depth })
    }

    /// Streams the band into cache if `entries` would otherwise miss on much of it, one at a time.
    pub fn warm_for(&self, entries: usize) {
        const LINE_PIXELS: usize = 16;
        if entries * 4 * LINE_PIXELS < self.area.size().area() {
            return;
        }
        for plane in [&self.color, &self.depth] {
            for y in plane.rows.clone() {
                (0..plane.width).step_by(LINE_PIXELS).for_each(|x| prefetch(plane.address(x, y)));
            }
        }
    }

    /// See [`Plane::reborrow`].
    #[inline(always)]
    pub fn reborrow(&mut self) -> Band<'_> {
        let (color, color_565) = (self.color.reborrow(), self.color_565.reborrow());
        Band {
            color,
            color_565,
            depth: self.depth.reborrow(),
            stencil: self.stencil.reborrow(),
            ..*self
        }
    }
}

/// Two planes with the same pixels, so that one bounds check serves both.
pub struct ColorAndDepth<'a> {
    color: Plane<'a, u32>,
    depth: Plane<'a, u32>,
}

impl ColorAndDepth<'_> {
    /// See [`Plane::reborrow`].
    #[inline(always)]
    pub fn reborrow(&mut self) -> ColorAndDepth<'_> {
        ColorAndDepth { color: self.color.reborrow(), depth: self.depth.reborrow() }
    }

    #[inline(always)]
    pub fn pixels<const N: usize>(&mut self, x: usize, y: usize) -> (&mut [u32; N], &mut [u32; N]) {
        let colors = self.color.row(y)[x..x + N].first_chunk_mut().expect("they are that many");
        // SAFETY: the colour plane has just been found to have these pixels. `color_and_depth` saw
        // that the depth plane, which is memory of its own, has the same rows and width.
        (colors, unsafe { &mut *self.depth.address(x, y).cast() })
    }

    /// Any place will do.
    #[inline(always)]
    pub fn prefetch(&self, x: usize, y: usize) {
        prefetch(self.color.address(x, y));
        prefetch(self.depth.address(x, y));
    }

    /// Visits sixteen pixels in turn, given as `x | y << 16`. They are checked and addressed together.
    #[inline(always)]
    pub fn sixteen<S: Lanes>(
        &mut self,
        places: u32x16<S>,
        mut visit: impl FnMut(usize, &mut u32, &mut u32),
    ) {
        let Self { color, depth } = self;
        let (x, y) = (places & 0xffff, (places >> 16) - color.rows.start as u32);
        assert!((x.simd_lt(color.width as u32) & y.simd_lt(color.rows.len() as u32)).all_true());
        let (x, y) = (x.cast_signed(), y.cast_signed());
        let offsets = [
            (x + y * (color.stride / 4) as i32).to_array(),
            (x + y * (depth.stride / 4) as i32).to_array(),
        ];
        let (colors, depths) =
            (color.address(0, color.rows.start), depth.address(0, color.rows.start));
        for (lane, to_color) in offsets[0].iter().enumerate() {
            // SAFETY: both planes have the pixel and they do not overlap. Their strides are whole
            // words, and `color_and_depth` saw that the offsets fit. Volatile keeps those plain loads.
            unsafe {
                let color = &mut *colors.offset(std::ptr::read_volatile(to_color) as isize);
                let depth =
                    &mut *depths.offset(std::ptr::read_volatile(&offsets[1][lane]) as isize);
                visit(lane, color, depth);
            }
        }
    }
}

pub struct Frame<'a> {
    size: Size,
    format: CanvasFormat,
    color: Option<Rows>,
    depth: Option<Rows>,
    stencil: Option<Rows>,
    _lock: Option<MutexGuard<'a, CanvasMemory>>,
}

// SAFETY: the memory is reached only through `band`, whose callers keep to their own rows.
unsafe impl Sync for Frame<'_> {}

/// The rows of `size` in `items`, if it has them.
fn rows_in<T>(items: &mut [T], pitch: usize, size: Size) -> Option<Rows> {
    let fits = pitch >= size.width as usize && items.len() >= pitch * size.height as usize;
    fits.then_some(Rows {
        bottom: items.as_mut_ptr().cast(),
        stride: (pitch * size_of::<T>()) as isize,
    })
}

impl<'a> Frame<'a> {
    /// # Safety
    /// While the frame lives, the pixels of the attached objects must not be freed or touched.
    pub unsafe fn open(target: &'a Target, objects: &mut Objects) -> Self {
        let (size, format) = (target.size(), objects.format_of(target));
        let mut frame = Self { size, format, color: None, depth: None, stencil: None, _lock: None };
        let (Objects { textures, renderbuffers }, width) = (objects, size.width as usize);
        match target {
            Target::Canvas(canvas) => {
                let memory = frame._lock.insert(canvas.lock());
                frame.color = Some(memory.color);
                frame.depth = rows_in(&mut memory.depth, width, size);
                frame.stencil = rows_in(&mut memory.stencil, width, size);
            }
            Target::Offscreen(attached) => {
                frame.color = attached.color.and_then(|color| match color {
                    ColorAttachment::Image(at) => {
                        let (texels, pitch) = textures[at.texture.0].image_mut(at.face, at.level);
                        rows_in(texels, pitch, size)
                    }
                    ColorAttachment::Renderbuffer(id) => {
                        rows_in(&mut renderbuffers[id.0].words, width, size)
                    }
                });
                frame.depth = attached
                    .depth
                    .and_then(|id| rows_in(&mut renderbuffers[id.0].words, width, size));
                frame.stencil = attached
                    .stencil
                    .and_then(|id| rows_in(&mut renderbuffers[id.0].stencil, width, size));
            }
            Target::Driver { .. } => {}
        }
        frame
    }

    /// # Safety
    /// Bands that live at the same time must not share a row.
    pub unsafe fn band(&self, rows: Range<i32>) -> Band<'_> {
        let width = self.size.width as i32;
        let area = Rect { x: 0, y: rows.start, width, height: rows.len() as i32 }
            .intersect(self.size.into());
        fn plane<'a, T>(rows: Option<Rows>, area: Rect) -> Plane<'a, T> {
            Plane {
                bottom: rows.map_or(std::ptr::null_mut(), |rows| rows.bottom.cast()),
                stride: rows.map_or(0, |rows| rows.stride),
                width: area.width as usize,
                rows: rows.map_or(0..0, |_| area.y as usize..area.top() as usize),
                memory: PhantomData,
            }
        }
        let narrow = self.format.color == PixelFormat::Rgb565;
        Band {
            area,
            format: self.format,
            color: plane(self.color.filter(|_| !narrow), area),
            color_565: plane(self.color.filter(|_| narrow), area),
            depth: plane(self.depth, area),
            stencil: plane(self.stencil, area),
        }
    }

    pub fn read(&mut self, area: Rect, pixels: &mut [Rgba8]) {
        if area.is_empty() || self.color.is_none() {
            return;
        }
        // SAFETY: the frame is borrowed exclusively, so there is no other band.
        let mut band = unsafe { self.band(area.y..area.top()) };
        let columns = area.x as usize..area.right() as usize;
        let missing_alpha = if band.format.color.channel_bits()[3] == 0 { OPAQUE } else { 0 };
        for (y, out) in
            (area.y as usize..area.top() as usize).zip(pixels.chunks_exact_mut(columns.len()))
        {
            match band.format.color {
                PixelFormat::Rgb565 => {
                    convert(&band.color_565.row(y)[columns.clone()], out, |pixel| {
                        expand_565!(u32::from(pixel))
                    })
                }
                PixelFormat::Bgra8 | PixelFormat::Bgrx8 => {
                    convert(&band.color.row(y)[columns.clone()], out, |pixel| {
                        swap_red_blue!(pixel) | missing_alpha
                    });
                }
                _ => {
                    convert(&band.color.row(y)[columns.clone()], out, |pixel| pixel | missing_alpha)
                }
            }
        }
    }
}

fn convert<T: Copy>(row: &[T], out: &mut [Rgba8], to_rgba: impl Fn(T) -> u32) {
    out.iter_mut().zip(row).for_each(|(out, &pixel)| *out = to_rgba(pixel).to_le_bytes());
}

/// A pixel is a little-endian word with red in its low byte.
pub const OPAQUE: u32 = 0xff00_0000;

// These serve both single pixels and vectors of them.

macro_rules! swap_red_blue {
    ($pixel:expr) => {{
        let pixel = $pixel;
        (pixel & 0xff00_ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16)
    }};
}

/// Rounds each channel to the nearest 8-bit value.
macro_rules! expand_565 {
    ($pixel:expr) => {{
        let pixel = $pixel;
        let red_blue = (((pixel >> 11) | ((pixel & 31) << 16)) * 527 + 0x0017_0017) >> 6;
        let green = (((pixel >> 5) & 63) * 259 + 33) >> 6;
        (red_blue & 0x00ff_00ff) | (green << 8) | $crate::backend::soft::frame::OPAQUE
    }};
}
pub(super) use {expand_565, swap_red_blue};
