//! [`Lanes`] in NEON intrinsics, where the portable form becomes scalar or several times as long.

use std::arch::aarch64::*;
use std::arch::asm;

use bytemuck::cast;
use fearless_simd::Neon;

use super::lanes::unroll;
use super::*;

#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    // SAFETY: a prefetch cannot fault.
    unsafe {
        asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags))
    };
}

/// Applies an intrinsic to each of the four registers of its operands.
macro_rules! by_register {
    ($token:expr, $register:ty, $intrinsic:ident($($operand:ident),+) -> $array:ty) => {{
        $(let $operand: [$register; 4] = cast($operand.to_array());)+
        // SAFETY: NEON is part of AArch64.
        let result: $array = cast(unroll!(part in 4 => unsafe { $intrinsic($($operand[part]),+) }));
        result.simd_into($token)
    }};
}

impl Lanes for Neon {
    const NAME: &str = "neon";

    #[inline(always)]
    fn mul_fraction(self, a: u16x32<Self>, b: u16x32<Self>) -> u16x32<Self> {
        by_register!(self, int16x8_t, vqrdmulhq_s16(a, b) -> [u16; 32])
    }

    #[inline(always)]
    fn round_to_int(self, value: f32x16<Self>) -> i32x16<Self> {
        by_register!(self, float32x4_t, vcvtnq_s32_f32(value) -> [i32; 16])
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES], index: i32x16<Self>) -> u32x16<Self> {
        let bytes = (index.cast_unsigned() & 15) * 0x0404_0404 + 0x0302_0100;
        let (bytes, [a, b, c, d]): ([uint8x16_t; 4], [uint8x16_t; 4]) =
            (cast(bytes.to_array()), cast(*table));
        let table = uint8x16x4_t(a, b, c, d);
        // SAFETY: NEON is part of AArch64.
        let found = unroll!(part in 4 => unsafe { vqtbl4q_u8(table, bytes[part]) });
        u32x16::load_array(self, cast(found))
    }

    /// `fearless_simd` does it byte by byte, in a scalar loop.
    #[inline(always)]
    fn compress_lanes(self, values: u32x16<Self>, mask: mask32x16<Self>) -> u32x16<Self> {
        let [low, high] = bits(mask).to_le_bytes();
        let high_numbers = SET_BITS[usize::from(high)] + 0x0808_0808_0808_0808;
        let numbers = u128::from(SET_BITS[usize::from(low)])
            | u128::from(high_numbers) << (8 * low.count_ones());
        let kept = self
            .look_up(&values.to_array(), u8::to_lanes(self, &numbers.to_le_bytes()).cast_signed());
        let is_used = lane_numbers(self).simd_lt(bits(mask).count_ones() as i32);
        is_used.select(kept, u32x16::splat(self, 0))
    }

    #[inline(always)]
    fn shuffle_channels(self, pixels: u32x16<Self>, channels: [u8; 4]) -> u32x16<Self> {
        // An index beyond the register, as `ZERO_CHANNEL` is, gives zero.
        let first_bytes = (lane_numbers(self).cast_unsigned() & 3) * 0x0404_0404;
        let indices = first_bytes + u32::from_le_bytes(channels);
        by_register!(self, uint8x16_t, vqtbl1q_u8(pixels, indices) -> [u32; 16])
    }

    #[inline(always)]
    fn bilinear_of(self, texels: [[u32x16<Self>; 2]; 2], weights: u32x16<Self>) -> u32x16<Self> {
        let rows: [[[uint8x16_t; 4]; 2]; 2] =
            unroll!(row in 2 => unroll!(side in 2 => cast(texels[row][side].to_array())));
        let weights: [uint8x16_t; 4] = cast(weights.to_array());
        let filtered = unroll!(part in 4 => {
            bilinear_of_four(unroll!(row in 2 => [rows[row][0][part], rows[row][1][part]]), weights[part])
        });
        u32x16::load_array(self, cast(filtered))
    }
}

/// [`bilinear::filter`] for four lanes, with multiplications that widen bytes.
#[inline(always)]
fn bilinear_of_four(texels: [[uint8x16_t; 2]; 2], weights: uint8x16_t) -> uint8x16_t {
    /// The bytes of `weights` that give each channel of four lanes its weight across.
    const ACROSS: [u32; 4] = [0, 0x0404_0404, 0x0808_0808, 0x0c0c_0c0c];
    /// The same for the 16-bit weight upwards, two lanes at a time.
    const UP: [[[u16; 4]; 2]; 2] = [[[0x0302; 4], [0x0706; 4]], [[0x0b0a; 4], [0x0f0e; 4]]];
    // SAFETY: NEON is part of AArch64.
    unsafe {
        let across = vqtbl1q_u8(weights, cast(ACROSS));
        let rest = vsubq_u8(vdupq_n_u8(1 << ACROSS_BITS), across);
        let [lower, upper] = unroll!(row in 2 => {
            let [left, right] = texels[row];
            let low = vmull_u8(vget_low_u8(left), vget_low_u8(rest));
            [
                vreinterpretq_s16_u16(vmlal_u8(low, vget_low_u8(right), vget_low_u8(across))),
                vreinterpretq_s16_u16(vmlal_high_u8(vmull_high_u8(left, rest), right, across)),
            ]
        });
        let [low, high] = unroll!(half in 2 => {
            let up = vreinterpretq_s16_u8(vqtbl1q_u8(weights, cast(UP[half])));
            let step = vqrdmulhq_s16(vsubq_s16(lower[half], upper[half]), up);
            vreinterpretq_u16_s16(vsubq_s16(lower[half], step))
        });
        const SHIFT: i32 = ACROSS_BITS as i32;
        vrshrn_high_n_u16::<SHIFT>(vrshrn_n_u16::<SHIFT>(low), high)
    }
}
