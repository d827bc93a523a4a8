//! [`Lanes`] in x86 intrinsics, where they beat the portable form.

use std::arch::asm;
#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::{Avx2, Avx512, SimdFrom, Sse2, u16x16};
use glam::Vec4;

use super::lanes::{SET_BITS, unroll};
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

/// For the run starts of lanes 1 to 7, the number of each lane's run.
static RUN_NUMBERS: [[u32; 8]; 128] =
    unroll!(starts in 128 => unroll!(lane in 8 => (starts & ((1 << lane) - 1)).count_ones()));

impl Lanes for Avx2 {
    const NAME: &str = "avx2";
    const PERMUTES: bool = true;
    const FILTERS_IN_WINDOW: bool = true;
    const WINDOW_REACH: u32 = 4;

    single_instructions!(
        __m256i,
        __m256,
        2,
        _mm256_mulhi_epu16,
        _mm256_cvtps_epi32,
        _mm256_max_ps,
        _mm256_min_ps
    );

    /// The portable form narrows the lanes first, with five shuffles.
    #[inline(always)]
    fn mask_bits(self, mask: mask32x16<Self>) -> u16 {
        let halves: [__m256; 2] = recast!(<[i32; LANES]>::from(mask));
        // SAFETY: the token proves that AVX2 is there, and the assembly is empty.
        unsafe {
            let [low, mut high] = unroll!(half in 2 => _mm256_movemask_ps(halves[half]));
            // Or the compiler sees what is meant, and goes back to the shuffles.
            asm!("/* {:e} */", inout(reg) high, options(pure, nomem, nostack, preserves_flags));
            (low | high << 8) as u16
        }
    }

    /// AVX2 cannot shift 16-bit lanes by different amounts, so each byte is looked up.
    #[inline(always)]
    fn bits_from(self, first: u16x32<Self>) -> u16x32<Self> {
        const BYTES: [u8; 64] = unroll!(first in 64 => (0xffu32 << (first % 16)) as u8);
        let table = u16x32::load_array(self, recast!(BYTES));
        let in_bytes = first.min(8) | (first.saturating_sub(8).min(8) << 8);
        by_register!(self, [__m256i; 2], _mm256_shuffle_epi8(table, in_bytes) -> [u16; 32])
    }

    #[inline(always)]
    fn mul_fraction(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
        by_register!(self, [__m256i; 2], _mm256_mulhrs_epi16(a, b) -> [u16; 32])
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES], index: i32x16<Self>) -> u32x16<Self> {
        self.permute_halves([table; 2], index.cast_unsigned())
    }

    #[inline(always)]
    fn permute_halves(self, tables: [&[u32; LANES]; 2], index: u32x16<Self>) -> u32x16<Self> {
        let index: [__m256i; 2] = recast!(index.to_array());
        // SAFETY: the token proves that AVX2 is there.
        let found = unroll!(half in 2 => unsafe {
            let [low, high]: [__m256; 2] = recast!(*tables[half]);
            let in_high = _mm256_castsi256_ps(_mm256_slli_epi32::<28>(index[half]));
            let from_low = _mm256_permutevar8x32_ps(low, index[half]);
            _mm256_blendv_ps(from_low, _mm256_permutevar8x32_ps(high, index[half]), in_high)
        });
        u32x16::load_array(self, recast!(found))
    }

    #[inline(always)]
    fn transpose(self, rows: impl Fn(usize) -> Vec4) -> Columns<Self> {
        let [low, high] = unroll!(half in 2 => {

            // SAFETY: the token proves that AVX2 is there.
            let pairs = unroll!(row in 4 => unsafe {
                _mm256_set_m128(recast!(rows(half * 8 + row + 4)), recast!(rows(half * 8 + row)))
            });
            // SAFETY: as above.
            unsafe { transpose_within_lanes!(pairs, _mm256_unpacklo_ps, _mm256_unpackhi_ps) }
        });
        unroll!(axis in 4 => f32x16::load_array(self, recast!([low[axis], high[axis]])))
    }

    #[inline(always)]
    fn expand_runs(self, values: &[u32; LANES], starts: u16) -> u32x16<Self> {
        let starts = starts.to_le_bytes();
        let firsts = [0, starts[0].count_ones() as usize];
        // SAFETY: the token proves that AVX2 is there.
        let halves = unroll!(half in 2 => unsafe {
            let window: [u32; 8] = *values[firsts[half]..].first_chunk().expect("a half has at most 8 runs");
            _mm256_permutevar8x32_epi32(recast!(window), recast!(RUN_NUMBERS[usize::from(starts[half] >> 1)]))
        });
        u32x16::load_array(self, recast!(halves))
    }

    /// Each half by itself: joining them in registers takes three times as long.
    #[inline(always)]
    fn list_lanes(self, values: u32x16<Self>, lanes: u16, list: &mut [u32; LANES]) {
        let (values, mut count): ([__m256i; 2], _) = (recast!(values.to_array()), 0);
        for (values, lanes) in values.into_iter().zip(lanes.to_le_bytes()) {
            let order = recast!([SET_BITS[usize::from(lanes)], 0]);
            // SAFETY: the token proves that AVX2 is there.
            let listed: [u32; 8] = recast!(unsafe {
                _mm256_permutevar8x32_epi32(values, _mm256_cvtepu8_epi32(order))
            });
            list[count..count + 8].copy_from_slice(&listed);
            count += lanes.count_ones() as usize;
        }
    }

    /// The 4 x 4 bytes of each channel, in every 128 bits of a vector.
    #[inline(always)]
    fn arrange_window(self, texels: [u32x16<Self>; 4]) -> [u32x16<Self>; 4] {
        const BY_CHANNEL: [u8; 32] = unroll!(byte in 32 => (byte % 4 * 4 + byte / 4 % 4) as u8);
        let rows: [[__m128i; 2]; 4] = recast!([texels[0].to_array(), texels[1].to_array()]);
        // SAFETY: the token proves that AVX2 is there.
        let channels = unsafe {
            let rows = unroll!(row in 4 => {
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(rows[row][0]), recast!(BY_CHANNEL))
            });
            transpose_within_lanes!(rows, _mm256_unpacklo_epi32, _mm256_unpackhi_epi32)
        };
        unroll!(channel in 4 => u32x16::load_array(self, recast!([channels[channel]; 2])))
    }

    /// One shuffle of bytes gives all sixteen lanes the left and the right texel of a channel.
    #[inline(always)]
    fn bilinear_in_window(
        self,
        window: &[u32x16<Self>; 4],
        x: u32x16<Self>,
        y: u32x16<Self>,
    ) -> u32x16<Self> {
        let registers = |vector: u32x16<Self>| -> [__m256i; 2] { recast!(vector.to_array()) };
        let wide = [x, y >> UP_BITS, y & ((1 << UP_BITS) - 1)];
        // SAFETY: the token proves that AVX2 is there.
        let pixels = unsafe {
            // This interleaves the halves, and the unpacking at the end undoes it.
            let [x, row, up] = unroll!(number in 3 => {
                let [low, high] = registers(wide[number]);
                u16x16::simd_from(self, _mm256_packus_epi32(low, high))
            });
            let lower = ((x >> ACROSS_BITS) + (row << 2)) * 0x0101 + 0x0100;
            // From w to the bytes w - 128 and -w, as in `bilinear!`.
            let across = (x & ((1 << ACROSS_BITS) - 1)) * 0xff01 + 128;
            let [red, green, blue, alpha] = unroll!(channel in 4 => {
                let [lower, upper] = unroll!(row in 2 => {
                    let indices = lower + 0x0404 * row as u16;
                    let pairs = _mm256_shuffle_epi8(registers(window[channel])[0], indices.into());
                    _mm256_maddubs_epi16(pairs, across.into())
                });
                let rise = _mm256_mulhrs_epi16(_mm256_sub_epi16(upper, lower), up.into());
                let sum = _mm256_add_epi16(lower, rise);
                u16x16::simd_from(self, _mm256_mulhrs_epi16(sum, _mm256_set1_epi16(-256)))
            });
            let (low, high) = ((red | (green << 8)).into(), (blue | (alpha << 8)).into());
            [_mm256_unpacklo_epi16(low, high), _mm256_unpackhi_epi16(low, high)]
        };
        u32x16::load_array(self, recast!(pixels))
    }

    shuffle_channels!(__m256i, 2, _mm256_shuffle_epi8);

    bilinear!(__m256i, 2, join_two, _mm256_shuffle_epi8 _mm256_unpacklo_epi8 _mm256_unpackhi_epi8
        _mm256_maddubs_epi16 _mm256_mullo_epi16 _mm256_mulhrs_epi16 _mm256_add_epi16
        _mm256_sub_epi16 _mm256_packus_epi16 _mm256_shuffle_ps);
}

#[inline(always)]
fn join_two(_: Avx2, [low, high]: [__m128; 2]) -> __m256 {
    // SAFETY: the token proves that AVX2 is there.
    unsafe { _mm256_set_m128(high, low) }
}

/// Four 128-bit values in one register.
#[inline(always)]
fn join(_: Avx512, [a, b, c, d]: [__m128; 4]) -> __m512 {
    // SAFETY: the token proves that AVX-512 is there.
    unsafe {
        let low = _mm512_castps256_ps512(_mm256_set_m128(b, a));
        _mm512_insertf32x8::<1>(low, _mm256_set_m128(d, c))
    }
}

impl Lanes for Avx512 {
    const NAME: &str = "avx512";
    const PERMUTES: bool = true;
    const FILTERS_IN_WINDOW: bool = true;
    const HAS_MASK_REGISTERS: bool = true;

    single_instructions!(
        __m512i,
        __m512,
        1,
        _mm512_mulhi_epu16,
        _mm512_cvtps_epi32,
        _mm512_max_ps,
        _mm512_min_ps
    );

    #[inline(always)]
    fn bits_from(self, first: u16x32<Self>) -> u16x32<Self> {
        let all = u16x32::splat(self, u16::MAX);
        by_register!(self, [__m512i; 1], _mm512_sllv_epi16(all, first) -> [u16; 32])
    }

    #[inline(always)]
    fn mul_fraction(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
        by_register!(self, [__m512i; 1], _mm512_mulhrs_epi16(a, b) -> [u16; 32])
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES], index: i32x16<Self>) -> u32x16<Self> {
        // SAFETY: the token proves that AVX-512 is there.
        unsafe { _mm512_permutexvar_epi32(index.into(), recast!(*table)) }.simd_into(self)
    }

    #[inline(always)]
    fn transpose(self, rows: impl Fn(usize) -> Vec4) -> Columns<Self> {
        let rows = unroll!(row in 4 => {
            join(self, unroll!(quarter in 4 => recast!(rows(quarter * 4 + row))))
        });
        // SAFETY: the token proves that AVX-512 is there.
        let columns =
            unsafe { transpose_within_lanes!(rows, _mm512_unpacklo_ps, _mm512_unpackhi_ps) };
        unroll!(axis in 4 => columns[axis].simd_into(self))
    }

    shuffle_channels!(__m512i, 1, _mm512_shuffle_epi8);

    bilinear!(__m512i, 1, join, _mm512_shuffle_epi8 _mm512_unpacklo_epi8 _mm512_unpackhi_epi8
        _mm512_maddubs_epi16 _mm512_mullo_epi16 _mm512_mulhrs_epi16 _mm512_add_epi16
        _mm512_sub_epi16 _mm512_packus_epi16 _mm512_shuffle_ps);

    #[inline(always)]
    fn permute_halves(self, [low, high]: [&[u32; LANES]; 2], index: u32x16<Self>) -> u32x16<Self> {
        let index = index | (lane_numbers(self).cast_unsigned() << 1) & 16;
        // SAFETY: the token proves that AVX-512 is there.
        unsafe { _mm512_permutex2var_epi32(recast!(*low), index.into(), recast!(*high)) }
            .simd_into(self)
    }

    /// A register for each channel: red, blue, green and alpha.
    #[inline(always)]
    fn arrange_window(self, texels: [u32x16<Self>; 4]) -> [u32x16<Self>; 4] {
        const BY_CHANNEL: [[u8; 64]; 2] =
            unroll!(odd in 2 => unroll!(byte in 64 => (byte % 32 * 4 + byte / 32 * 2 + odd) as u8));
        // SAFETY: the token proves that AVX-512 VBMI is there.
        let channels = unroll!(odd in 2 => unsafe {
            let [low, high] = unroll!(half in 2 => {
                let (first, second) = (texels[2 * half].into(), texels[2 * half + 1].into());
                _mm512_permutex2var_epi8(first, recast!(BY_CHANNEL[odd]), second)
            });
            [_mm512_shuffle_i64x2::<0x44>(low, high), _mm512_shuffle_i64x2::<0xee>(low, high)]
        });
        unroll!(channel in 4 => channels[channel / 2][channel % 2].simd_into(self))
    }

    /// One permutation of bytes gives each lane the left and the right texel of two channels.
    #[inline(always)]
    fn bilinear_in_window(
        self,
        window: &[u32x16<Self>; 4],
        x: u32x16<Self>,
        y: u32x16<Self>,
    ) -> u32x16<Self> {
        let first = ((x >> ACROSS_BITS) & 7) | ((y >> (UP_BITS - 3)) & !7);
        let lower = self.shuffle_channels(first, [0; 4]) + 0x4140_0100;
        let upper = lower + WINDOW_SIDE * 0x0101_0101;
        // From w to the bytes w - 128 and -w, as in `bilinear!`.
        let across = (self.shuffle_channels(x, [0; 4]) ^ 0x7f00_7f00) | 0x8080_8080;
        let across: u16x32<Self> = across.bitcast::<u16x32<Self>>() + 0x0100;
        let up: u16x32<Self> = (self.shuffle_channels(y, [0, 1, 0, 1]) & 0x7fff_7fff).bitcast();
        let [even, odd] = unroll!(odd in 2 => {
            let (first, second) = (window[2 * odd].into(), window[2 * odd + 1].into());
            // SAFETY: the token proves that AVX-512 VBMI is there.
            let [lower, upper]: [u16x32<Self>; 2] = unroll!(row in 2 => unsafe {
                let pairs = _mm512_permutex2var_epi8(first, [lower, upper][row].into(), second);
                _mm512_maddubs_epi16(pairs, across.into()).simd_into(self)
            });
            let sum = lower + self.mul_fraction(upper - lower, up);
            self.mul_fraction(sum, u16x32::splat(self, 0xff00))
        });
        (even | (odd << 8)).bitcast()
    }

    #[inline(always)]
    fn list_set_bits(self, mask: u64, list: &mut [u8; 72]) -> usize {
        let numbers: __m512i = recast!(const { unroll!(bit in 64 => bit as u8) });
        // SAFETY: the token proves that AVX-512 VBMI2 is there.
        let listed: [u8; 64] = recast!(unsafe { _mm512_maskz_compress_epi8(mask, numbers) });
        // A store that crosses a cache line costs four short ones.
        list[..16].copy_from_slice(&listed[..16]);
        if mask.count_ones() > 16 {
            list[..64].copy_from_slice(&listed);
        }
        mask.count_ones() as usize
    }

    #[inline(always)]
    fn repeats(self, values: u32x16<Self>) -> u16 {
        // SAFETY: the token proves that AVX-512 CD is there.
        unsafe {
            let earlier = _mm512_conflict_epi32(values.into());
            _mm512_test_epi32_mask(earlier, earlier)
        }
    }
}
