//! [`Lanes`] in x86 intrinsics, where they beat the portable form: what the levels share, and SSE2.

#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::Sse2;

use super::lanes::unroll;
use super::*;

#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    // SAFETY: a prefetch cannot fault, and the target has SSE.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
}

/// Reinterprets a vector as its registers, or registers as a vector.
macro_rules! recast {
    ($value:expr) => {
        bytemuck::cast::<_, _>($value)
    };
}

/// Applies an intrinsic to each register of its operands.
macro_rules! by_register {
    ($token:expr, [$register:ty; $count:expr], $intrinsic:ident($($operand:ident),+) -> $array:ty) => {{
        $(let $operand: [$register; $count] = recast!($operand.to_array());)+
        // SAFETY: the token proves that the instruction set is there.
        let result = unroll!(part in $count => unsafe { $intrinsic($($operand[part]),+) });
        let result: $array = recast!(result);
        result.simd_into($token)
    }};
}

/// Transposes each 128-bit lane of four registers.
macro_rules! transpose_within_lanes {
    ($rows:expr, $low:ident, $high:ident) => {{
        let [a, b, c, d] = $rows;
        let (ac_low, ac_high, bd_low, bd_high) = ($low(a, c), $high(a, c), $low(b, d), $high(b, d));
        [
            $low(ac_low, bd_low),
            $high(ac_low, bd_low),
            $low(ac_high, bd_high),
            $high(ac_high, bd_high),
        ]
    }};
}

/// The lower and the upper pairs of two lanes.
#[inline(always)]
fn two_quads(quads: TexelQuads, first: usize) -> [__m128; 2] {
    let [low, high]: [[f64; 2]; 2] = recast!([quads.get(first), quads.get(first + 1)]);
    // SAFETY: this module is compiled only for targets with SSE2.
    unroll!(row in 2 => unsafe { _mm_castpd_ps(_mm_set_pd(high[row], low[row])) })
}

#[repr(align(64))]
struct Aligned<T>(T);

/// Byte shuffles that copy one weight of each of two lanes to its four channels: by half, and by axis.
static SPREAD_WEIGHTS: Aligned<[[[u32; LANES]; 2]; 2]> =
    Aligned(unroll!(half in 2 => unroll!(axis in 2 => {
        unroll!(word in LANES => 0x0100_0100 + 0x0202_0202 * (4 * half + axis + (word & 2)) as u32)
    })));

/// Both forms of [`bilinear::filter`], a register at a time.
///
/// Each 128 bits filter four lanes, in two halves. `$join` puts pieces of 128 bits side by side.
macro_rules! bilinear {
    ($register:ty, $count:expr, $join:expr, $shuffle:ident $zip_low:ident $zip_high:ident
     $multiply_add:ident $mul_low:ident $mul_fraction:ident $add:ident $sub:ident $pack:ident $pick:ident) => {
        #[inline(always)]
        fn gather_quads(self, quads: TexelQuads) -> [[u32x16<Self>; 2]; 2] {
            const PIECES: usize = 4 / $count;
            let parts = unroll!(part in $count => {
                let halves = unroll!(half in 2 => {
                    let pieces = unroll!(piece in PIECES => two_quads(quads, (part * PIECES + piece) * 4 + half * 2));
                    unroll!(row in 2 => $join(self, unroll!(piece in PIECES => pieces[piece][row])))
                });
                // SAFETY: the token proves that the instruction set is there.
                unroll!(row in 2 => unsafe {
                    [$pick::<0x88>(halves[0][row], halves[1][row]), $pick::<0xdd>(halves[0][row], halves[1][row])]
                })
            });
            unroll!(row in 2 => unroll!(side in 2 => {
                u32x16::load_array(self, recast!(unroll!(part in $count => parts[part][row][side])))
            }))
        }

        #[inline(always)]
        fn bilinear(self, quads: TexelQuads, weights: u32x16<Self>) -> u32x16<Self> {
            const PIECES: usize = 4 / $count;
            let by_channel = bilinear!(@repeat $count, [0x0501_0400, 0x0703_0602, 0x0d09_0c08, 0x0f0b_0e0a]);
            bilinear!(@filter self, weights, |part, half| {
                let pieces = unroll!(piece in PIECES => two_quads(quads, (part * PIECES + piece) * 4 + half * 2));
                unroll!(row in 2 => {
                    $shuffle(recast!($join(self, unroll!(piece in PIECES => pieces[piece][row]))), by_channel)
                })
            }, $register, $count, $shuffle $multiply_add $mul_low $mul_fraction $add $sub $pack)
        }

        #[inline(always)]
        fn bilinear_of(self, texels: [[u32x16<Self>; 2]; 2], weights: u32x16<Self>) -> u32x16<Self> {
            bilinear!(@filter self, weights, |part, half| {
                unroll!(row in 2 => {
                    let [left, right]: [[$register; $count]; 2] =
                        recast!([texels[row][0].to_array(), texels[row][1].to_array()]);
                    if half == 0 { $zip_low(left[part], right[part]) } else { $zip_high(left[part], right[part]) }
                })
            }, $register, $count, $shuffle $multiply_add $mul_low $mul_fraction $add $sub $pack)
        }
    };
    // `$rows` has the lower and the upper texels, with each channel's left and right together.
    (@filter $token:expr, $weights:expr, |$part:ident, $half:ident| $rows:expr, $register:ty, $count:expr,
     $shuffle:ident $multiply_add:ident $mul_low:ident $mul_fraction:ident $add:ident $sub:ident
     $pack:ident) => {{
        let weights: [$register; $count] = recast!($weights.to_array());
        // SAFETY: the token proves that the instruction set is there.
        let texels = unroll!($part in $count => unsafe {
            // From w to the bytes w - 128 and -w: a signed byte holds -128 but not 128.
            let negated = $mul_low(weights[$part], bilinear!(@repeat $count, [0x0001_ff01; 4]));
            let weights = $add(negated, bilinear!(@repeat $count, [128; 4]));
            let [first, second] = unroll!($half in 2 => {
                let [across, up] = unroll!(axis in 2 => {
                    // Volatile keeps the compiler from making two shuffles of one.
                    $shuffle(weights, std::ptr::read_volatile((&raw const SPREAD_WEIGHTS.0[$half][axis]).cast::<$register>()))
                });
                let [lower, upper] = $rows;
                let (lower, upper) = ($multiply_add(lower, across), $multiply_add(upper, across));
                let sum = $add(lower, $mul_fraction($sub(upper, lower), up));
                $mul_fraction(sum, bilinear!(@repeat $count, [0xff00_ff00; 4]))
            });
            $pack(first, second)
        });
        u32x16::load_array($token, recast!(texels))
    }};
    (@repeat $count:expr, $words:expr) => {
        bytemuck::cast::<[[u32; 4]; 4 / $count], _>([$words; 4 / $count])
    };
}

/// The operations that are one instruction at every level.
macro_rules! single_instructions {
    ($integers:ty, $floats:ty, $count:expr, $mul_high:ident, $round:ident, $max:ident, $min:ident) => {
        #[inline(always)]
        fn mul_high(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
            by_register!(self, [$integers; $count], $mul_high(a, b) -> [u16; 32])
        }

        #[inline(always)]
        fn round_to_int(self, value: f32x16<Self>) -> i32x16<Self> {
            by_register!(self, [$floats; $count], $round(value) -> [i32; 16])
        }

        #[inline(always)]
        fn at_least(self, value: f32x16<Self>, low: f32x16<Self>) -> f32x16<Self> {
            by_register!(self, [$floats; $count], $max(value, low) -> [f32; 16])
        }

        #[inline(always)]
        fn at_most(self, value: f32x16<Self>, high: f32x16<Self>) -> f32x16<Self> {
            by_register!(self, [$floats; $count], $min(value, high) -> [f32; 16])
        }
    };
}

/// `shuffle_channels` as one byte shuffle, in which an index with its top bit set gives zero.
macro_rules! shuffle_channels {
    ($register:ty, $count:expr, $shuffle:ident) => {
        #[inline(always)]
        fn shuffle_channels(self, pixels: u32x16<Self>, channels: [u8; 4]) -> u32x16<Self> {
            let first_bytes = (lane_numbers(self).cast_unsigned() & 3) * 0x0404_0404;
            let indices = first_bytes + u32::from_le_bytes(channels);
            by_register!(self, [$register; $count], $shuffle(pixels, indices) -> [u32; 16])
        }
    };
}

// After the macros, which they use.
mod avx2;
mod avx512;

impl Lanes for Sse2 {
    const NAME: &str = "sse2";

    single_instructions!(
        __m128i,
        __m128,
        4,
        _mm_mulhi_epu16,
        _mm_cvtps_epi32,
        _mm_max_ps,
        _mm_min_ps
    );

    #[inline(always)]
    fn mul_fraction(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
        let rounding = (((a * b) >> 14) + 1) >> 1;
        let high: u16x32<Self> =
            by_register!(self, [__m128i; 4], _mm_mulhi_epi16(a, b) -> [u16; 32]);
        high + high + rounding
    }
}
