//! Finding the best instruction set of this machine.

use fearless_simd::Level;

pub fn best_level() -> Level {
    #[cfg(target_feature = "sse2")]
    if let Some(avx512) = avx512() {
        return Level::Avx512(avx512);
    }
    Level::new()
}

/// `Level::new` also asks for `xsaves`, which some hypervisors hide from machines that have AVX-512.
#[cfg(target_feature = "sse2")]
fn avx512() -> Option<fearless_simd::Avx512> {
    macro_rules! has {
        ($($feature:tt)+) => { $(is_x86_feature_detected!($feature))&&+ };
    }
    let present = has!(
        "avx512f" "avx512bitalg" "avx512bw" "avx512cd" "avx512dq" "avx512ifma" "avx512vbmi"
        "avx512vbmi2" "avx512vl" "avx512vnni" "avx512vpopcntdq" "adx" "aes" "bmi1" "bmi2"
        "cmpxchg16b" "fma" "fxsr" "gfni" "lzcnt" "movbe" "pclmulqdq" "popcnt" "rdrand" "rdseed"
        "sha" "vaes" "vpclmulqdq" "xsave" "xsavec" "xsaveopt"
    );
    // SAFETY: these are the token's features in the version that Cargo.toml pins, less `xsaves`.
    // Only the kernel may run its instructions, so none is compiled into Kerf.
    present.then(|| unsafe { fearless_simd::Avx512::assume_supported() })
}
