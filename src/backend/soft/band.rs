//! A band: the rows of a target that one thread owns while it draws them.
//!
//! Rows may lie in the program's memory, with its own data between them, so a buffer is a pointer
//! and a stride rather than a slice. This file turns those into checked references: a row, a tile,
//! or sixteen scattered pixels. The last two take one check for all their pixels.

use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ops::Range;

use super::position::{Position, Positions};
use super::samples::MultisampleTiles;
use super::tile::{TILE_SIDE, TileGrid};
use crate::image::{CanvasFormat, Rect, Rows};
use crate::simd::*;

/// Some rows of every buffer.
pub struct Band<'a> {
    /// As wide as the target. It starts on a row of tiles.
    pub area: Rect,
    pub format: CanvasFormat,
    /// At most one of the two colour buffers is present.
    pub color: BandBuffer<'a, u32>,
    pub color_565: BandBuffer<'a, u16>,
    pub depth: BandBuffer<'a, u32>,
    pub stencil: BandBuffer<'a, u8>,
    /// A multisampled target has these in place of `depth` and `stencil`.
    pub samples: Option<MultisampleTiles<'a>>,
}

impl Band<'_> {
    #[inline(always)]
    pub fn tile_columns(&self) -> usize {
        (self.area.width as usize).div_ceil(TILE_SIDE)
    }

    #[inline(always)]
    pub fn tile_count(&self) -> usize {
        self.tile_columns() * (self.area.height as usize).div_ceil(TILE_SIDE)
    }

    #[inline(always)]
    pub fn tile_grid(&self) -> TileGrid {
        TileGrid { columns: self.tile_columns(), bottom: self.area.y as usize }
    }

    #[inline(always)]
    pub fn color_and_depth(&mut self) -> Option<ColorAndDepth<'_>> {
        let (color, depth) = (self.color.reborrow(), self.depth.reborrow());
        let offsets_fit = |buffer: &BandBuffer<u32>| {
            buffer.stride.unsigned_abs().saturating_mul(buffer.rows.len()) < 1 << 31
        };
        (color.is_present()
            && color.rows == depth.rows
            && color.width == depth.width
            && offsets_fit(&color)
            && offsets_fit(&depth))
        .then_some(ColorAndDepth { color, depth })
    }

    /// Streams the band into cache if `entries` would otherwise miss on much of it, one at a time.
    pub fn prefetch_for(&self, entries: usize) {
        const CACHE_LINE_PIXELS: usize = 16;
        if entries * 4 * CACHE_LINE_PIXELS < self.area.size().area() {
            return;
        }
        for buffer in [&self.color, &self.depth] {
            for y in buffer.rows.clone() {
                for x in (0..buffer.width).step_by(CACHE_LINE_PIXELS) {
                    prefetch(buffer.address(x, y));
                }
            }
        }
    }
}

/// A band's rows of one buffer. A buffer that the target lacks has none.
pub struct BandBuffer<'a, T> {
    /// The row at y = 0, which may belong to another band.
    bottom: *mut T,
    stride: isize,
    width: usize,
    rows: Range<usize>,
    memory: PhantomData<&'a mut [T]>,
}

impl<T: Copy + Default> BandBuffer<'_, T> {
    /// # Safety
    /// `memory` must have the rows of `area`, which starts at x = 0, and nothing else may touch
    /// them while the buffer lives.
    pub unsafe fn new(memory: Option<Rows>, area: Rect) -> Self {
        Self {
            bottom: memory.map_or(std::ptr::null_mut(), |rows| rows.bottom.cast()),
            stride: memory.map_or(0, |rows| rows.stride),
            width: area.width as usize,
            rows: memory.map_or(0..0, |_| area.y as usize..area.top() as usize),
            memory: PhantomData,
        }
    }

    #[inline(always)]
    pub fn is_present(&self) -> bool {
        !self.rows.is_empty()
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }

    /// A copy that the compiler can keep in registers while pixels are written.
    #[inline(always)]
    pub fn reborrow(&mut self) -> BandBuffer<'_, T> {
        BandBuffer { rows: self.rows.clone(), ..*self }
    }

    #[inline(always)]
    fn address(&self, x: usize, y: usize) -> *mut T {
        self.bottom.wrapping_byte_offset((y as isize).wrapping_mul(self.stride)).wrapping_add(x)
    }

    #[inline(always)]
    pub fn row(&mut self, y: usize) -> &mut [T] {
        assert!(y.wrapping_sub(self.rows.start) < self.rows.end - self.rows.start);
        // SAFETY: by the contract of `new`, the row exists and belongs to this buffer alone.
        unsafe { std::slice::from_raw_parts_mut(self.address(0, y), self.width) }
    }

    #[inline(always)]
    pub fn pixel(&mut self, at: Position) -> &mut T {
        &mut self.row(at.y())[at.x()]
    }

    /// Any position will do.
    #[inline(always)]
    pub fn prefetch(&self, x: usize, y: usize) {
        prefetch(self.address(x, y));
    }

    #[inline(always)]
    pub fn scattered<S: Lanes>(&mut self, positions: Positions<S>) -> ScatteredPixels<'_, T> {
        let (x, y) = (positions.x(), positions.y() - self.rows.start as i32);
        let within = x.cast_unsigned().simd_lt(self.width as u32)
            & y.cast_unsigned().simd_lt(self.rows.len() as u32);
        assert!(within.all_true());
        ScatteredPixels::new(
            self.address(0, self.rows.start),
            self.stride,
            x.cast_unsigned(),
            y.cast_unsigned(),
        )
    }

    /// The tile at `corner`. One that the target's edge cuts short is copied to `spare`, with zeros
    /// for the missing pixels, and copied back when the result is dropped.
    #[inline(always)]
    pub fn tile<'t>(
        &'t mut self,
        corner: Position,
        spare: &'t mut SpareTile<T>,
    ) -> TileRows<'t, T> {
        let (x, y) = (corner.x(), corner.y());
        if x + TILE_SIDE <= self.width && y >= self.rows.start && y + TILE_SIDE <= self.rows.end {
            return TileRows { first: self.address(x, y), stride: self.stride, edge: None };
        }
        let copy = self.copy_edge_tile(corner, spare);
        let stride = size_of::<[T; TILE_SIDE]>() as isize;
        // SAFETY: the pointer is from a reference. The two fields are borrowed apart.
        let (first, edge) = unsafe { ((&raw mut (*copy).pixels).cast(), &(*copy).original) };
        TileRows { first, stride, edge: Some(edge) }
    }

    #[cold]
    fn copy_edge_tile(&mut self, corner: Position, spare: &mut SpareTile<T>) -> *mut EdgeTile<T> {
        let (x, y) = (corner.x(), corner.y());
        assert!(x < self.width && self.rows.contains(&y));
        let (width, height) = ((self.width - x).min(TILE_SIDE), (self.rows.end - y).min(TILE_SIDE));
        let mut pixels = [[T::default(); TILE_SIDE]; TILE_SIDE];
        for (row, copy) in pixels[..height].iter_mut().enumerate() {
            copy[..width].copy_from_slice(&self.row(y + row)[x..x + width]);
        }
        let original =
            PartialTile { first: self.address(x, y), stride: self.stride, width, height };
        spare.0.write(EdgeTile { pixels, original })
    }
}

/// Space for [`BandBuffer::tile`], which costs nothing until it is used.
pub struct SpareTile<T>(MaybeUninit<EdgeTile<T>>);

impl<T> Default for SpareTile<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(MaybeUninit::uninit())
    }
}

struct EdgeTile<T> {
    pixels: [[T; TILE_SIDE]; TILE_SIDE],
    original: PartialTile<T>,
}

/// The part of a tile that is within its buffer.
struct PartialTile<T> {
    first: *mut T,
    stride: isize,
    width: usize,
    height: usize,
}

/// The sixteen spans of a tile.
pub struct TileRows<'a, T> {
    first: *mut T,
    stride: isize,
    /// Where the spans go back to, if they are a copy.
    edge: Option<&'a PartialTile<T>>,
}

impl<'a, T> TileRows<'a, T> {
    #[inline(always)]
    pub fn of(rows: &'a mut [[T; TILE_SIDE]; TILE_SIDE]) -> Self {
        Self {
            first: rows.as_mut_ptr().cast(),
            stride: size_of::<[T; TILE_SIDE]>() as isize,
            edge: None,
        }
    }

    #[inline(always)]
    pub fn span(&mut self, row: usize) -> &mut [T; TILE_SIDE] {
        // SAFETY: whoever made this saw that all sixteen are there, and they are still borrowed.
        unsafe { &mut *self.first.byte_offset((row % TILE_SIDE) as isize * self.stride).cast() }
    }

    /// The pixel `x + 16 y`.
    #[inline(always)]
    pub fn pixel(&mut self, number: u32) -> &mut T {
        &mut self.span(number as usize / TILE_SIDE)[number as usize % TILE_SIDE]
    }
}

impl<T> Drop for TileRows<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        fn copy_back<T>(copy: *const T, to: &PartialTile<T>) {
            for row in 0..to.height {
                // SAFETY: these are the pixels that `copy_edge_tile` read, still borrowed.
                unsafe {
                    let span = to.first.byte_offset(row as isize * to.stride);
                    span.copy_from_nonoverlapping(copy.add(row * TILE_SIDE), to.width);
                }
            }
        }
        if let Some(original) = self.edge {
            copy_back(self.first, original);
        }
    }
}

/// Sixteen pixels of a buffer, which have been found to be there. Some may be the same.
pub struct ScatteredPixels<'a, T> {
    addresses: [*mut T; LANES],
    buffer: PhantomData<&'a mut [T]>,
}

impl<T> ScatteredPixels<'_, T> {
    #[inline(always)]
    fn new<S: Lanes>(first: *mut T, stride: isize, x: u32x16<S>, y: u32x16<S>) -> Self {
        let (x, y) = (x.to_array(), y.to_array());
        let addresses = unroll!(lane in LANES => first.wrapping_byte_offset(y[lane] as isize * stride).wrapping_add(x[lane] as usize));
        Self { addresses, buffer: PhantomData }
    }
}

impl<T: Word> ScatteredPixels<'_, T> {
    #[inline(always)]
    pub fn load<S: Lanes>(&self, s: S) -> u32x16<S> {
        // From memory, because extracting each address from a register is slower.
        let addresses = std::hint::black_box(&self.addresses);
        // SAFETY: the pixels exist, and are borrowed.
        unroll!(lane in LANES => unsafe { *addresses[lane] }.into()).simd_into(s)
    }

    #[inline(always)]
    pub fn store<S: Lanes>(&mut self, values: u32x16<S>, lanes: u16) {
        let (values, mut unwanted) = (T::narrow(values), T::default());
        let (addresses, values) =
            (std::hint::black_box(&self.addresses), std::hint::black_box(&values));
        for (lane, &value) in values.iter().enumerate() {
            let address = std::hint::select_unpredictable(
                lanes >> lane & 1 == 1,
                addresses[lane],
                &raw mut unwanted,
            );
            // SAFETY: as in `load`, or it is the local variable.
            unsafe { *address = value };
        }
    }
}

/// Two buffers with the same pixels, so that one bounds check serves both.
pub struct ColorAndDepth<'a> {
    color: BandBuffer<'a, u32>,
    depth: BandBuffer<'a, u32>,
}

impl ColorAndDepth<'_> {
    /// See [`BandBuffer::reborrow`].
    #[inline(always)]
    pub fn reborrow(&mut self) -> ColorAndDepth<'_> {
        ColorAndDepth { color: self.color.reborrow(), depth: self.depth.reborrow() }
    }

    /// The colours and the depths of `N` pixels from (x, y) to the right.
    #[inline(always)]
    pub fn pixels<const N: usize>(&mut self, x: usize, y: usize) -> (&mut [u32; N], &mut [u32; N]) {
        let colors = self.color.row(y)[x..x + N].first_chunk_mut().expect("they are that many");
        // SAFETY: the colour buffer has just been found to have these pixels. `color_and_depth` saw
        // that the depth buffer, which is memory of its own, has the same rows and width.
        (colors, unsafe { &mut *self.depth.address(x, y).cast() })
    }

    /// Any position will do.
    #[inline(always)]
    pub fn prefetch(&self, at: Position) {
        self.color.prefetch(at.x(), at.y());
        self.depth.prefetch(at.x(), at.y());
    }

    /// Calls `visit` with each lane's number, colour and depth in turn.
    #[inline(always)]
    pub fn for_each<S: Lanes>(
        &mut self,
        positions: Positions<S>,
        mut visit: impl FnMut(usize, &mut u32, &mut u32),
    ) {
        let Self { color, depth } = self;
        let (x, y) = (positions.x(), positions.y() - color.rows.start as i32);
        let within = x.cast_unsigned().simd_lt(color.width as u32)
            & y.cast_unsigned().simd_lt(color.rows.len() as u32);
        assert!(within.all_true());
        let offsets = [
            (x + y * (color.stride / 4) as i32).to_array(),
            (x + y * (depth.stride / 4) as i32).to_array(),
        ];
        let (colors, depths) =
            (color.address(0, color.rows.start), depth.address(0, color.rows.start));
        for (lane, to_color) in offsets[0].iter().enumerate() {
            // SAFETY: both buffers have the pixel and they do not overlap. Their strides are whole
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
