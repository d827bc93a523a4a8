//! Sixteen lanes on every machine.
//!
//! Kernels are written once, generic over [`Lanes`], on vectors of one fixed width: one register
//! with AVX-512, two with AVX2, four with SSE2 or NEON. With one width, and with no fused
//! multiply-add or approximate reciprocal, every instruction set computes the same bits. Only
//! `raster/row_ends.rs` may fuse, as its results are exact either way.
//!
//! A kernel is marked `#[simd]` and its helpers `#[inline(always)]`. Helpers avoid closures,
//! because one that is not inlined is compiled without the instruction set. They also avoid
//! iterating over arrays of vectors by value, which leaves the vectors on the stack.

mod bilinear;
mod gather;
mod lanes;
mod math;
#[cfg(target_arch = "aarch64")]
mod neon;
mod packed;
mod primitives;
#[cfg(test)]
mod tests;
#[cfg(target_feature = "sse2")]
mod x86;

pub use bilinear::*;
pub use fearless_simd::prelude::*;
pub use fearless_simd::{f32x16, i32x16, mask32x16, u16x32, u32x16};
pub use fearless_simd_macros::simd;
pub use gather::*;
pub use lanes::*;
pub use math::*;
pub use packed::*;
pub use primitives::*;

use crate::options::InstructionSet;

pub const LANES: usize = 16;

/// An instruction set that this machine has.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    #[cfg(target_feature = "sse2")]
    Sse2(fearless_simd::Sse2),
    #[cfg(target_feature = "sse2")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_feature = "sse2")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    #[cfg(not(any(target_feature = "sse2", target_arch = "aarch64")))]
    Scalar(fearless_simd::Fallback),
}

impl Level {
    /// The best level that is not above `ceiling`.
    #[cfg(target_feature = "sse2")]
    pub fn detect(ceiling: Option<InstructionSet>) -> Self {
        let best = crate::cpu::best_level();
        match (ceiling.unwrap_or(InstructionSet::Avx512), best.as_avx512(), best.as_avx2()) {
            (InstructionSet::Avx512, Some(avx512), _) => Self::Avx512(avx512),
            (InstructionSet::Avx512 | InstructionSet::Avx2, _, Some(avx2)) => Self::Avx2(avx2),
            _ => Self::Sse2(best.as_sse2().expect("the target has SSE2")),
        }
    }

    #[cfg(target_arch = "aarch64")]
    pub fn detect(_ceiling: Option<InstructionSet>) -> Self {
        Self::Neon(crate::cpu::best_level().as_neon().expect("NEON is part of AArch64"))
    }

    #[cfg(not(any(target_feature = "sse2", target_arch = "aarch64")))]
    pub fn detect(_ceiling: Option<InstructionSet>) -> Self {
        Self::Scalar(fearless_simd::Fallback::new())
    }

    pub fn name(self) -> &'static str {
        fn name_of<S: Lanes>(_: S) -> &'static str {
            S::NAME
        }
        with_lanes!(self, s => name_of(s))
    }
}

/// Evaluates a generic expression with the token of a [`Level`].
macro_rules! with_lanes {
    ($level:expr, $token:ident => $body:expr) => {
        match $level {
            #[cfg(target_feature = "sse2")]
            $crate::simd::Level::Sse2($token) => $body,
            #[cfg(target_feature = "sse2")]
            $crate::simd::Level::Avx2($token) => $body,
            #[cfg(target_feature = "sse2")]
            $crate::simd::Level::Avx512($token) => $body,
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($token) => $body,
            #[cfg(not(any(target_feature = "sse2", target_arch = "aarch64")))]
            $crate::simd::Level::Scalar($token) => $body,
        }
    };
}
pub(crate) use with_lanes;

#[cfg(not(any(target_feature = "sse2", target_arch = "aarch64")))]
impl Lanes for fearless_simd::Fallback {
    const NAME: &str = "scalar";
}
