//! The operations that `fearless_simd` lacks, in portable form. `x86/` and `neon.rs` have faster
//! twins.

#![forbid(unsafe_code)]

use fearless_simd::{f32x4, u8x16, u16x16};
use glam::Vec4;

use super::*;

/// Sixteen four-component vectors, a component to a register.
pub type Columns<S> = [f32x16<S>; 4];

/// Builds an array without the closure that `array::from_fn` needs.
macro_rules! unroll {
    ($index:ident in $count:expr => $value:expr) => {{
        let $index: usize = 0;
        let mut array = [$value; $count];
        let mut $index = 1;
        while $index != $count {
            array[$index] = $value;
            $index += 1;
        }
        array
    }};
}
pub(crate) use unroll;

pub const ZERO_CHANNEL: u8 = 0x80;

/// No run crosses the middle, so that a half can be decoded by itself.
pub const FORCED_RUN_STARTS: u16 = 0x0101;

pub trait Lanes: Simd {
    const NAME: &str;
    /// Whether [`Self::permute_halves`] beats reading each word for itself.
    const PERMUTES: bool = false;
    /// The same for [`Self::bilinear_in_window`].
    const FILTERS_IN_WINDOW: bool = false;
    /// How many of a window's rows and columns that function can reach.
    const WINDOW_REACH: u32 = WINDOW_SIDE;
    /// Whether a comparison gives sixteen bits, and can be limited to some lanes for free.
    const HAS_MASK_REGISTERS: bool = false;

    /// A bit for each lane.
    #[inline(always)]
    fn mask_bits(self, mask: mask32x16<Self>) -> u16 {
        mask.to_bitmask() as u16
    }

    /// All bits from the given one up, which are none from 16 on.
    #[inline(always)]
    fn bits_from(self, first: u16x32<Self>) -> u16x32<Self> {
        let all = u16x32::splat(self, u16::MAX);
        first.simd_lt(16).select(all << (first & 15), !all)
    }

    /// The high half of each product.
    #[inline(always)]
    fn mul_high(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
        let (low, high) = a.widening_mul(b);
        low.bitcast::<u16x32<Self>>().unzip_high(high.bitcast::<u16x32<Self>>())
    }

    /// `a * b / 32768`, rounded to nearest, for signed values that are not both -32768.
    #[inline(always)]
    fn mul_fraction(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
        let (low, high) = a.cast_signed().widening_mul(b.cast_signed());
        ((low + 0x4000) >> 15).narrow((high + 0x4000) >> 15).cast_unsigned()
    }

    /// The larger of the two; `low` for NaN. Unlike `max`, the same on every machine.
    #[inline(always)]
    fn at_least(self, value: f32x16<Self>, low: f32x16<Self>) -> f32x16<Self> {
        value.simd_gt(low).select(value, low)
    }

    /// The smaller of the two; `high` for NaN.
    #[inline(always)]
    fn at_most(self, value: f32x16<Self>, high: f32x16<Self>) -> f32x16<Self> {
        value.simd_lt(high).select(value, high)
    }

    /// Rounds half to even. The result for NaN or a value beyond `i32` depends on the machine.
    #[inline(always)]
    fn round_to_int(self, value: f32x16<Self>) -> i32x16<Self> {
        value.round_ties_even().to_int()
    }

    /// `table[index % 16]` in each lane.
    #[inline(always)]
    fn look_up(self, table: &[u32; LANES], index: i32x16<Self>) -> u32x16<Self> {
        let index = index.to_array();
        unroll!(lane in LANES => table[index[lane] as usize % LANES]).simd_into(self)
    }

    /// [`Self::look_up`] with one table for the first eight lanes and one for the rest; no index is above 15.
    #[inline(always)]
    fn permute_halves(self, tables: [&[u32; LANES]; 2], index: u32x16<Self>) -> u32x16<Self> {
        let index = index.to_array();
        unroll!(lane in LANES => tables[lane / 8][index[lane] as usize % LANES]).simd_into(self)
    }

    /// The lanes that `mask` has, moved to the front; the rest are zero.
    #[inline(always)]
    fn compress_lanes(self, values: u32x16<Self>, mask: mask32x16<Self>) -> u32x16<Self> {
        values.compress(mask)
    }

    /// The same into memory, where anything may follow them.
    #[inline(always)]
    fn list_lanes(self, values: u32x16<Self>, lanes: u16, list: &mut [u32; LANES]) {
        self.compress_lanes(values, mask_of(self, lanes)).store_array(list);
    }

    /// Rebuilds each pixel from its own bytes, numbered 0 to 3, or from [`ZERO_CHANNEL`].
    #[inline(always)]
    fn shuffle_channels(self, pixels: u32x16<Self>, channels: [u8; 4]) -> u32x16<Self> {
        let mut shuffled = u32x16::splat(self, 0);
        for (to, from) in (0u32..).zip(channels) {
            if from != ZERO_CHANNEL {
                shuffled |= ((pixels >> (8 * u32::from(from))) & 0xff) << (8 * to);
            }
        }
        shuffled
    }

    /// Transposes sixteen vectors from anywhere in memory.
    #[inline(always)]
    fn transpose(self, rows: impl Fn(usize) -> Vec4) -> Columns<Self> {
        let quarters = unroll!(quarter in 4 => {
            let [a, b, c, d] = unroll!(row in 4 => {
                f32x4::load_array(self, rows(quarter * 4 + row).to_array())
            });
            let ((ac_low, ac_high), (bd_low, bd_high)) = (a.interleave(c), b.interleave(d));
            let ((x, y), (z, w)) = (ac_low.interleave(bd_low), ac_high.interleave(bd_high));
            [x, y, z, w]
        });
        let [a, b, c, d] = quarters;
        unroll!(axis in 4 => a[axis].combine(b[axis]).combine(c[axis].combine(d[axis])))
    }

    /// Filters the four texels of each lane, given [`bilinear_weights`].
    #[inline(always)]
    fn bilinear(self, quads: TexelQuads, weights: u32x16<Self>) -> u32x16<Self> {
        self.bilinear_of(self.gather_quads(quads), weights)
    }

    /// The four texels of each lane, as [`Self::bilinear_of`] takes them.
    #[inline(always)]
    fn gather_quads(self, quads: TexelQuads) -> [[u32x16<Self>; 2]; 2] {
        bilinear::gather(self, quads)
    }

    /// Run-length decoding: each lane with a bit in `starts` takes the next of `values`, and the
    /// others repeat the lane before. `starts` includes [`FORCED_RUN_STARTS`].
    #[inline(always)]
    fn expand_runs(self, values: &[u32; LANES], starts: u16) -> u32x16<Self> {
        let up_to_lane =
            u32x16::load_array(self, const { unroll!(lane in LANES => (2 << lane) - 2) });
        self.look_up(values, (up_to_lane & u32::from(starts)).count_ones().cast_signed())
    }

    /// The same for texels at hand: the lower left and right, then the upper.
    #[inline(always)]
    fn bilinear_of(self, texels: [[u32x16<Self>; 2]; 2], weights: u32x16<Self>) -> u32x16<Self> {
        bilinear::filter(texels, weights)
    }

    /// Takes [`WINDOW_SIDE`] rows of as many texels into the order that the next function needs.
    #[inline(always)]
    fn arrange_window(self, texels: [u32x16<Self>; 4]) -> [u32x16<Self>; 4] {
        texels
    }

    /// Filters at positions within a window, which have [`ACROSS_BITS`] and [`UP_BITS`] of fraction.
    /// A texel beyond [`Self::WINDOW_REACH`] must have no weight.
    #[inline(always)]
    fn bilinear_in_window(
        self,
        window: &[u32x16<Self>; 4],
        x: u32x16<Self>,
        y: u32x16<Self>,
    ) -> u32x16<Self> {
        bilinear::filter_in_window(window, x, y)
    }

    /// Lists the numbers of the set bits of `mask` in rising order. Returns how many there are;
    /// the rest of `list` is overwritten with anything.
    #[inline(always)]
    fn list_set_bits(self, mask: u64, list: &mut [u8; 72]) -> usize {
        let mut count = 0;
        for (row, &byte) in mask.to_le_bytes().iter().enumerate() {
            let numbers = SET_BITS[byte as usize] + row as u64 * 0x0808_0808_0808_0808;
            list[count..count + 8].copy_from_slice(&numbers.to_le_bytes());
            count += byte.count_ones() as usize;
        }
        count
    }

    /// A mask of the lanes whose value also occurs in an earlier lane.
    #[inline(always)]
    fn repeats(self, values: u32x16<Self>) -> u16 {
        let mut repeated = 0;
        for (lane, value) in values.to_array().into_iter().enumerate() {
            repeated |= values.simd_eq(value).to_bitmask() & (!1 << lane);
        }
        repeated as u16
    }
}

/// For each byte, the numbers of its set bits, one to a byte.
pub(super) static SET_BITS: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1usize;
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    table
};

#[inline(always)]
pub fn load_columns<S: Lanes>(s: S, rows: &[Vec4; LANES]) -> Columns<S> {
    s.transpose(
        #[inline(always)]
        |lane| rows[lane],
    )
}

#[inline(always)]
pub fn store_columns<S: Lanes>([x, y, z, w]: Columns<S>, rows: &mut [Vec4; LANES]) {
    let ((xz_low, xz_high), (yw_low, yw_high)) = (x.interleave(z), y.interleave(w));
    let ((a, b), (c, d)) = (xz_low.interleave(yw_low), xz_high.interleave(yw_high));
    let out: &mut [[f32; LANES]; 4] = bytemuck::cast_mut(rows);
    a.store_array(&mut out[0]);
    b.store_array(&mut out[1]);
    c.store_array(&mut out[2]);
    d.store_array(&mut out[3]);
}

/// An unsigned integer that travels in a 32-bit lane.
pub trait Word: Copy + Default + Into<u32> {
    fn to_lanes<S: Lanes>(s: S, words: &[Self; LANES]) -> u32x16<S>;
    fn narrow<S: Lanes>(values: u32x16<S>) -> [Self; LANES];
}

impl Word for u32 {
    #[inline(always)]
    fn to_lanes<S: Lanes>(s: S, words: &[Self; LANES]) -> u32x16<S> {
        u32x16::load_array_ref(s, words)
    }

    #[inline(always)]
    fn narrow<S: Lanes>(values: u32x16<S>) -> [Self; LANES] {
        values.to_array()
    }
}

impl Word for u16 {
    #[inline(always)]
    fn to_lanes<S: Lanes>(s: S, words: &[Self; LANES]) -> u32x16<S> {
        let (low, high) = u16x16::load_array_ref(s, words).widen();
        low.combine(high)
    }

    #[inline(always)]
    fn narrow<S: Lanes>(values: u32x16<S>) -> [Self; LANES] {
        let (low, high) = values.split();
        low.narrow(high).to_array()
    }
}

impl Word for u8 {
    #[inline(always)]
    fn to_lanes<S: Lanes>(s: S, words: &[Self; LANES]) -> u32x16<S> {
        let (low, high) = u8x16::load_array_ref(s, words).widen();
        u16::to_lanes(s, &low.combine(high).to_array())
    }

    #[inline(always)]
    fn narrow<S: Lanes>(values: u32x16<S>) -> [Self; LANES] {
        let (low, high) = u16x16::load_array(values.simd, u16::narrow(values)).split();
        low.narrow(high).to_array()
    }
}

/// 0, 1, ... 15.
#[inline(always)]
pub fn lane_numbers<S: Lanes>(s: S) -> i32x16<S> {
    const { unroll!(lane in LANES => lane as i32) }.simd_into(s)
}

/// Makes the compiler align the caller's stack frame. It does not do so just for the vectors that
/// it spills, and one that then straddles two pages costs as much as a hundred instructions.
#[inline(always)]
pub fn align_stack() {
    #[repr(align(64))]
    struct Aligned(#[expect(dead_code)] u8);
    std::hint::black_box(&mut std::mem::MaybeUninit::<Aligned>::uninit());
}

/// Each lane plus all those before it.
#[inline(always)]
pub fn running_sum<S: Lanes>(mut values: i32x16<S>) -> i32x16<S> {
    values += values.shift_elements_right::<1>(0);
    values += values.shift_elements_right::<2>(0);
    values += values.shift_elements_right::<4>(0);
    values + values.shift_elements_right::<8>(0)
}

/// The mask of the first `count` lanes.
#[inline(always)]
pub fn first_lanes(count: usize) -> u16 {
    ((1u32 << count.min(LANES)) - 1) as u16
}

#[inline(always)]
pub fn bits<S: Lanes>(mask: mask32x16<S>) -> u16 {
    mask.token().mask_bits(mask)
}

#[inline(always)]
pub fn mask_of<S: Lanes>(s: S, bits: u16) -> mask32x16<S> {
    mask32x16::from_bitmask(s, bits.into())
}

/// The numbers of the set bits of a mask, in rising order.
#[inline(always)]
pub fn set_bits(mask: impl Into<u32>) -> impl Iterator<Item = usize> + Clone {
    let mut rest: u32 = mask.into();
    std::iter::from_fn(move || {
        let bit = (rest != 0).then(|| rest.trailing_zeros() as usize);
        rest &= rest.wrapping_sub(1);
        bit
    })
}

/// The sixteen items from `start` on.
#[inline(always)]
pub fn group<T>(items: &[T], start: usize) -> &[T; LANES] {
    items[start..start + LANES].try_into().expect("the slice has sixteen items")
}

#[inline(always)]
pub fn group_mut<T>(items: &mut [T], start: usize) -> &mut [T; LANES] {
    (&mut items[start..start + LANES]).try_into().expect("the slice has sixteen items")
}
