//! Keeps the host's floating-point modes out of Kerf's arithmetic.

use std::marker::PhantomData;

/// While this lives, its thread rounds to nearest, keeps denormals and traps on nothing.
pub struct DefaultFloatEnv {
    /// The host's control register, if it had to be changed.
    found: Option<register::Word>,
    _one_thread: PhantomData<*const ()>,
}

impl DefaultFloatEnv {
    #[inline(always)]
    pub fn enter() -> Self {
        let word = register::read();
        // Writing the register stalls the processor, and nearly every host leaves it alone.
        let found = (word & register::MODES != register::DEFAULT).then(|| {
            register::write(word & !register::MODES | register::DEFAULT);
            word
        });
        Self { found, _one_thread: PhantomData }
    }
}

impl Drop for DefaultFloatEnv {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(word) = self.found {
            register::write(word);
        }
    }
}

/// MXCSR.
#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub type Word = u32;
    /// Denormals-are-zero, the six exception masks, rounding and flush-to-zero.
    pub const MODES: Word = 0xFFC0;
    pub const DEFAULT: Word = 0x1F80;

    #[inline(always)]
    pub fn read() -> Word {
        let mut word = 0;
        // SAFETY: stores four bytes to `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut word, options(nostack, preserves_flags)) };
        word
    }

    #[cold]
    pub fn write(word: Word) {
        // SAFETY: no reserved bit is set. The modes are those that compiled code assumes, or the
        // host's own on the way back to it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &word, options(nostack)) };
    }
}

/// MXCSR, and above it the control word of the x87, on which the C library computes.
#[cfg(all(target_arch = "x86", target_feature = "sse2"))]
mod register {
    use std::arch::asm;

    pub type Word = u64;
    /// Those of MXCSR as on x86-64, and the x87's exception masks, precision and rounding.
    pub const MODES: Word = 0x0F3F << 32 | 0xFFC0;
    pub const DEFAULT: Word = 0x033F << 32 | 0x1F80;

    #[inline(always)]
    pub fn read() -> Word {
        let mut word = 0;
        // SAFETY: stores six bytes to `word`.
        unsafe {
            asm!("stmxcsr [{0}]", "fnstcw [{0} + 4]", in(reg) &mut word, options(nostack, preserves_flags));
        }
        word
    }

    #[cold]
    pub fn write(word: Word) {
        // SAFETY: no reserved bit is changed. The modes are those that compiled code assumes, or the
        // host's own on the way back to it. An x87 flag left raised would trap once it is unmasked.
        unsafe {
            asm!("ldmxcsr [{0}]", "fnclex", "fldcw [{0} + 4]", in(reg) &word, options(nostack))
        };
    }
}

/// FPSCR.
#[cfg(all(target_arch = "arm", target_abi = "eabihf"))]
mod register {
    use std::arch::asm;

    pub type Word = u32;
    /// The trap enables, rounding, flush-to-zero and default NaN.
    pub const MODES: Word = 0x03C0_9F00;
    pub const DEFAULT: Word = 0;

    #[inline(always)]
    pub fn read() -> Word {
        let word;
        // SAFETY: reads a register that programs may read.
        unsafe { asm!("vmrs {}, fpscr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[cold]
    pub fn write(word: Word) {
        // SAFETY: no reserved bit is set. The modes are those that compiled code assumes, or the
        // host's own on the way back to it.
        unsafe { asm!("vmsr fpscr, {}", in(reg) word, options(nostack)) };
    }
}

/// FPCR.
#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub type Word = u64;
    /// Alternate handling, the trap enables, rounding, flush-to-zero and default NaN.
    pub const MODES: Word = 0x03C8_9F07;
    pub const DEFAULT: Word = 0;

    #[inline(always)]
    pub fn read() -> Word {
        let word;
        // SAFETY: reads a register that programs may read.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[cold]
    pub fn write(word: Word) {
        // SAFETY: no reserved bit is set. The modes are those that compiled code assumes, or the
        // host's own on the way back to it.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}

/// Other processors keep the host's modes.
#[cfg(not(any(
    target_feature = "sse2",
    target_arch = "aarch64",
    all(target_arch = "arm", target_abi = "eabihf")
)))]
mod register {
    pub type Word = u32;
    pub const MODES: Word = 0;
    pub const DEFAULT: Word = 0;

    pub fn read() -> Word {
        DEFAULT
    }

    pub fn write(_: Word) {}
}

#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod tests {
    use std::hint::black_box;

    use super::*;

    /// Round towards zero and flush denormals; on x86 also trap on everything but "inexact".
    const HOSTILE: register::Word = if cfg!(target_arch = "x86_64") { 0xF040 } else { 0x01C0_0000 };

    #[test]
    fn the_modes_of_the_host_are_set_aside_and_put_back() {
        let original = register::read();
        register::write(HOSTILE);
        let results = {
            let _env = DefaultFloatEnv::enter();
            let quotient = |a: f32, b: f32| (black_box(a) / black_box(b)).to_bits();
            black_box([quotient(1.0, 3.0), quotient(f32::MIN_POSITIVE, 2.0), quotient(1.0, 0.0)])
        };
        let after = register::read();
        register::write(original);
        assert_eq!(results, [0x3EAA_AAAB, 0x0040_0000, 0x7F80_0000]);
        assert_eq!(after, HOSTILE);
    }
}
