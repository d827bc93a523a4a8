//! Tiles: the aligned squares of 16 x 16 pixels in which binned primitives are rasterised.
//!
//! A row of a tile is a *span*, and fills one vector. The coverage of a whole tile is 256 bits,
//! which is one vector too, so that masking one primitive by another takes an instruction or two.

#![forbid(unsafe_code)]

use std::ops::{BitAnd, BitOr, Deref, DerefMut, Not, Range};

use bytemuck::{Pod, Zeroable};
use fearless_simd::u16x16;

use super::position::Position;
use crate::image::Rect;
use crate::simd::*;

pub const TILE_SIDE: usize = LANES;
pub const TILE_PIXELS: usize = TILE_SIDE * TILE_SIDE;

/// Some pixels of a tile, in memory: bit x of word y stands for the pixel (x, y).
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub struct SpanMasks([u16; TILE_SIDE]);

impl SpanMasks {
    #[inline(always)]
    pub fn get(&self, row: usize) -> u16 {
        self.0[row % TILE_SIDE]
    }

    #[inline(always)]
    pub fn set(&mut self, row: usize, pixels: u16) {
        self.0[row % TILE_SIDE] = pixels;
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut u16 {
        &mut self.0[row % TILE_SIDE]
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.quarters().iter().map(|pixels| pixels.count_ones() as usize).sum()
    }

    /// Four rows at a time, the lowest first.
    #[inline(always)]
    pub fn quarters(self) -> [u64; 4] {
        bytemuck::cast(self.0)
    }

    #[inline(always)]
    pub fn load<S: Lanes>(&self, s: S) -> TileMask<S> {
        TileMask(u16x16::load_array_ref(s, &self.0))
    }
}

/// [`SpanMasks`] in a register.
#[derive(Clone, Copy)]
pub struct TileMask<S: Lanes>(u16x16<S>);

impl<S: Lanes> TileMask<S> {
    /// From [`SpanMasks::quarters`].
    #[inline(always)]
    pub fn from_quarters(s: S, quarters: [u64; 4]) -> Self {
        Self(fearless_simd::u64x4::load_array(s, quarters).bitcast())
    }

    /// Every pixel of the chosen columns.
    #[inline(always)]
    pub fn whole_columns(s: S, columns: u16) -> Self {
        Self(u16x16::splat(s, columns))
    }

    /// For each row, its first pixel and the distance from there to past its last; or 0 and 0.
    #[inline(always)]
    pub fn span_extents(self) -> (i32x16<S>, i32x16<S>) {
        let (low, high) = self.0.widen();
        let pixels = low.combine(high).cast_signed();
        // The exponent of a float is the number of its highest bit, plus 127.
        let lowest = (to_float(pixels & -pixels).to_bits() >> 23).cast_signed().max(127);
        let past_highest = (to_float(pixels).to_bits() >> 23).cast_signed().max(126) + 1;
        (lowest - 127, past_highest - lowest)
    }

    #[inline(always)]
    pub fn by_lane(self) -> WideSpanMasks {
        let (low, high) = self.0.widen();
        WideSpanMasks(low.combine(high).to_array())
    }

    /// With the rows of another mask in the high halves.
    #[inline(always)]
    pub fn by_lane_with(self, high: Self) -> WideSpanMasks {
        let (first, second) = self.0.interleave(high.0);
        WideSpanMasks(first.combine(second).bitcast::<u32x16<S>>().to_array())
    }

    /// The rows that have a pixel.
    #[inline(always)]
    pub fn rows(self) -> u16 {
        !(self.0.simd_eq(0).to_bitmask() as u16)
    }

    /// From the lowest row that has a pixel to the highest. There is one.
    #[inline(always)]
    pub fn row_range(self) -> Range<usize> {
        let rows = self.rows();
        rows.trailing_zeros() as usize % TILE_SIDE
            ..TILE_SIDE - rows.leading_zeros() as usize % TILE_SIDE
    }

    /// Eight rows that have all its pixels, or else both halves of the tile. A loop of any other
    /// length would end in a mispredicted branch, which costs more than the empty rows.
    #[inline(always)]
    pub fn halves(self) -> impl ExactSizeIterator<Item = Range<usize>> {
        const HALF: usize = TILE_SIDE / 2;
        let lowest = (self.rows().trailing_zeros() as usize).min(HALF);
        let is_half = self.rows() >> lowest >> HALF == 0;
        // Unknown to the compiler, or it would copy the caller's loop for each half.
        let (first, count) =
            (if is_half { lowest } else { 0 }, std::hint::black_box(2 - usize::from(is_half)));
        (0..count).map(move |half| (first + half * HALF).min(HALF)).map(|first| first..first + HALF)
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.simd_eq(0).all_true()
    }

    #[inline(always)]
    pub fn is_full(self) -> bool {
        self.0.simd_eq(u16::MAX).all_true()
    }

    #[inline(always)]
    pub fn store(self) -> SpanMasks {
        SpanMasks(self.0.to_array())
    }
}

/// The first pixel of each of sixteen rows, and then the one after the last of each.
#[derive(Clone, Copy)]
pub struct RowEnds<S: Lanes>(u16x32<S>);

impl<S: Lanes> RowEnds<S> {
    /// All lie within the target.
    #[inline(always)]
    pub fn new([starts, ends]: [i32x16<S>; 2]) -> Self {
        Self(starts.bitcast::<u16x32<S>>().unzip_low(ends.bitcast::<u16x32<S>>()))
    }

    /// Their pixels in the tile that begins at column `x`.
    #[inline(always)]
    pub fn in_tile(self, x: i32) -> TileMask<S> {
        let (from_start, from_end) = self.0.simd.bits_from(self.0.saturating_sub(x as u16)).split();
        TileMask(from_start & !from_end)
    }
}

/// [`SpanMasks`] with a word for each row, from which a row's lanes come in one vector instruction.
#[derive(Clone, Copy)]
pub struct WideSpanMasks([u32; TILE_SIDE]);

impl WideSpanMasks {
    #[inline(always)]
    pub fn look_up<S: Lanes>(&self, rows: i32x16<S>) -> u32x16<S> {
        u32::look_up(&self.0, rows)
    }

    #[inline(always)]
    pub fn lanes<S: Lanes>(&self, s: S, row: usize) -> mask32x16<S> {
        let lane_bits = u32x16::load_array(s, const { unroll!(lane in LANES => 1 << lane) });
        let own = lane_bits & self.0[row % TILE_SIDE];
        if S::HAS_MASK_REGISTERS { own.simd_ne(0) } else { own.simd_eq(lane_bits) }
    }
}

macro_rules! set_operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<S: Lanes> $operator for TileMask<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )+};
}
set_operators!(BitAnd bitand, BitOr bitor);

impl<S: Lanes> Not for TileMask<S> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// The pixels that one primitive has in one tile.
#[derive(Clone, Copy, Zeroable)]
pub struct Tile {
    pub spans: SpanMasks,
    /// The lower left pixel; both coordinates are multiples of [`TILE_SIDE`].
    pub corner: Position,
    /// Its number among the primitives whose colours are deferred.
    pub primitive: u16,
    /// On a multisampled target, where its sample masks are.
    pub sample_mask_index: u16,
}

impl Tile {
    /// The tiles of a rectangle, which belongs to no primitive.
    #[inline(always)]
    pub fn covering(area: Rect) -> impl Iterator<Item = Self> {
        let side = TILE_SIDE as i32;
        let aligned = move |start: i32, end: i32| (start & -side..end).step_by(TILE_SIDE);
        let corners = aligned(area.y, area.top())
            .flat_map(move |y| aligned(area.x, area.right()).map(move |x| (x, y)));
        corners.map(move |(x, y)| {
            let from = |column: i32| u32::MAX << (column - x).clamp(0, side);
            let (pixels, rows) =
                ((from(area.x) & !from(area.right())) as u16, area.y - y..area.top() - y);
            let spans = SpanMasks(std::array::from_fn(|row| {
                if rows.contains(&(row as i32)) { pixels } else { 0 }
            }));
            Self {
                spans,
                corner: Position::new(x as usize, y as usize),
                primitive: 0,
                sample_mask_index: 0,
            }
        })
    }
}

/// Numbers the tiles of a band, row by row.
#[derive(Clone, Copy)]
pub struct TileGrid {
    pub columns: usize,
    /// The band's lowest row of pixels.
    pub bottom: usize,
}

impl TileGrid {
    #[inline(always)]
    pub fn number(self, corner: Position) -> usize {
        (corner.y() - self.bottom) / TILE_SIDE * self.columns + corner.x() / TILE_SIDE
    }
}

/// Enough for a band that is covered a dozen times, edges included.
const MAX_TILES: usize = 1 << 12;
/// The most tiles of a band, and so of one primitive in it: one row across the widest target.
pub const MAX_BAND_TILES: usize = 1 << 9;

/// A vector of tiles that can be appended to without a branch.
#[derive(Zeroable)]
pub struct TileList {
    tiles: [Tile; MAX_TILES + MAX_BAND_TILES],
    len: usize,
}

impl TileList {
    /// If not, there is space for the tiles of one more primitive.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.len >= MAX_TILES
    }

    #[inline(always)]
    pub fn push_if(&mut self, tile: Tile, keeps: bool) {
        self.tiles[self.len] = tile;
        self.len += usize::from(keeps);
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}

impl Deref for TileList {
    type Target = [Tile];

    #[inline(always)]
    fn deref(&self) -> &[Tile] {
        &self.tiles[..self.len]
    }
}

impl DerefMut for TileList {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Tile] {
        &mut self.tiles[..self.len]
    }
}

/// Moves the items that meet a condition to the front, without a branch. Gives their number.
macro_rules! retain {
    ($items:expr, |$item:ident| $keeps:expr) => {{
        let mut kept = 0;
        for number in 0..$items.len() {
            let $item = &{ $items[number] };
            $items[kept] = *$item;
            kept += usize::from($keeps);
        }
        kept
    }};
}
pub(super) use retain;
