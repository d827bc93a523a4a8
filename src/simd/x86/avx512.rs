//! [`Lanes`] for AVX-512, where sixteen lanes are one register.

use fearless_simd::Avx512;
use glam::Vec4;

use super::*;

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
