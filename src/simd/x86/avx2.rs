//! [`Lanes`] for AVX2, where sixteen lanes are two registers.

use std::arch::asm;

use fearless_simd::{Avx2, SimdFrom, u16x16};
use glam::Vec4;

use super::*;
use crate::simd::lanes::SET_BITS;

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
