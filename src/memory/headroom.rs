//! Refuses the program memory while there is still some left for Kerf to work in.
//!
//! Queues and scratch space are bounded, and grow without a way to fail. So the allocations that a
//! program can pile up must not be allowed to take the last of the memory.

use std::hint::black_box;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::OutOfMemory;

const HEADROOM: usize = 32 << 20;
/// How much may be allocated between two looks.
const STEP: usize = 1 << 20;

/// Says whether `bytes` that have just been allocated may be kept.
pub fn check(bytes: usize) -> Result<(), OutOfMemory> {
    static CREDIT: AtomicUsize = AtomicUsize::new(0);
    if CREDIT.fetch_update(Relaxed, Relaxed, |credit| credit.checked_sub(bytes)).is_ok() {
        return Ok(());
    }
    let is_left = system_has_room() || heap_has_room();
    CREDIT.store(if is_left { STEP } else { 0 }, Relaxed);
    is_left.then_some(()).ok_or(OutOfMemory)
}

fn system_has_room() -> bool {
    let access = libc::PROT_READ | libc::PROT_WRITE;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: a new mapping at an address of the kernel's choice is made and removed again.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), HEADROOM, access, flags, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, HEADROOM) == 0
    }
}

/// What the program has freed may never have gone back to the system.
#[cold]
fn heap_has_room() -> bool {
    let mut pieces = [const { Vec::<u8>::new() }; HEADROOM / STEP];
    pieces.iter_mut().all(|piece| black_box(piece).try_reserve_exact(STEP).is_ok())
}
