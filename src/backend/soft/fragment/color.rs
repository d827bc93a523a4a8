//! Colour arithmetic. A channel has 8 bits between stages and 16 within one, where 255 stands for 1
//! and multiplying by 0 or 1 is exact.

use std::ops::{Add, Mul, Sub};

use glam::Vec4;

use crate::simd::*;

/// From channels within 0 to 1.
pub fn pack_color(color: Vec4) -> u32 {
    u32::from_le_bytes((color * 255.0 + 0.5).to_array().map(|channel| channel as u8))
}

/// Sixteen pixels of four bytes, alpha last.
pub type Pixels<S> = u32x16<S>;

/// Sixteen colours with 16 bits a channel. Splitting pixels into even and odd bytes takes no shuffle.
#[derive(Clone, Copy)]
pub struct Rgba16<S: Lanes> {
    pub red_blue: u16x32<S>,
    pub green_alpha: u16x32<S>,
}

/// Applies an expression to both halves of its operands.
macro_rules! by_half {
    ($($operand:ident),+ => $value:expr) => {
        Rgba16 {
            red_blue: { $(let $operand = $operand.red_blue;)+ $value },
            green_alpha: { $(let $operand = $operand.green_alpha;)+ $value },
        }
    };
}
pub(crate) use by_half;

impl<S: Lanes> Rgba16<S> {
    #[inline(always)]
    pub fn of(pixels: Pixels<S>) -> Self {
        let pairs: u16x32<S> = pixels.bitcast();
        Self { red_blue: pairs & 0xff, green_alpha: pairs >> 8 }
    }

    /// The same 16-bit value in all four channels of each pixel.
    #[inline(always)]
    pub fn gray(values: u32x16<S>) -> Self {
        let both = ((values & 0xffff) | (values << 16)).bitcast();
        Self { red_blue: both, green_alpha: both }
    }

    #[inline(always)]
    pub fn splat(s: S, value: u16) -> Self {
        Self { red_blue: u16x32::splat(s, value), green_alpha: u16x32::splat(s, value) }
    }

    /// From channels that are at most 255.
    #[inline(always)]
    pub fn pack(self) -> Pixels<S> {
        (self.red_blue | (self.green_alpha << 8)).bitcast()
    }

    /// Of channels in 8.7 fixed point.
    #[inline(always)]
    pub fn whole_part(self) -> Self {
        let fixed = self;
        by_half!(fixed => fixed >> 7)
    }

    /// Rounds products, none above 255 x 255, to the nearest byte.
    #[inline(always)]
    pub fn div_255(self) -> Pixels<S> {
        let s = self.red_blue.simd;
        let whole = self;
        by_half!(whole => s.mul_high(whole + 128, u16x32::splat(s, 257))).pack()
    }

    /// As `div_255`, for sums that may exceed 1.
    #[inline(always)]
    pub fn saturating_div_255(self) -> Pixels<S> {
        let sum = self;
        by_half!(sum => sum.min(255 * 255)).div_255()
    }

    /// `self * weight / 65536`.
    #[inline(always)]
    pub fn scaled(self, weight: Self) -> Self {
        let (s, value) = (self.red_blue.simd, self);
        by_half!(value, weight => s.mul_high(value, weight))
    }

    /// In 8.8 fixed point, from bytes and a weight for `other` of 0 to 256.
    #[inline(always)]
    pub fn lerp(self, other: Self, weight: Self) -> Self {
        self * (Self::splat(self.red_blue.simd, 256) - weight) + other * weight
    }

    /// Rounds from 8.8 fixed point.
    #[inline(always)]
    pub fn rounded(self) -> Pixels<S> {
        let sum = self + Self::splat(self.red_blue.simd, 128);
        ((sum.red_blue >> 8) | (sum.green_alpha & 0xff00)).bitcast()
    }
}

macro_rules! wrapping_operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<S: Lanes> $operator for Rgba16<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, right: Self) -> Self {
                let left = self;
                by_half!(left, right => left.$method(right))
            }
        }
    )+};
}
wrapping_operators!(Add add, Sub sub, Mul mul);

/// Each pixel's alpha in all four of its bytes.
#[inline(always)]
pub fn alphas<S: Lanes>(pixels: Pixels<S>) -> Pixels<S> {
    pixels.simd.shuffle_channels(pixels, [3; 4])
}

#[inline(always)]
pub fn swap_red_and_blue<S: Lanes>(pixels: Pixels<S>) -> Pixels<S> {
    pixels.simd.shuffle_channels(pixels, [2, 1, 0, 3])
}

#[inline(always)]
pub fn bytes<S: Lanes>(pixels: Pixels<S>) -> fearless_simd::u8x64<S> {
    pixels.bitcast()
}

/// The colour of the first with the alpha of the second.
#[inline(always)]
pub fn with_alpha<S: Lanes>(color: Pixels<S>, alpha: Pixels<S>) -> Pixels<S> {
    (color & 0x00ff_ffff) | (alpha & 0xff00_0000)
}

#[inline(always)]
pub fn modulate<S: Lanes>(a: Pixels<S>, b: Pixels<S>) -> Pixels<S> {
    (Rgba16::of(a) * Rgba16::of(b)).div_255()
}
