//! Numbering distinct keys in the order in which they come.
//!
//! Welding is most of the work of a cut. A hash map that holds its keys scatters them over more
//! memory than the cache has. Here only four bytes a key are scattered, and the keys stay in order.

use std::hash::{BuildHasher, Hash};
use std::iter::repeat_n;

use rustc_hash::FxBuildHasher;

use super::error::{Error, try_collect};

const EMPTY: u32 = u32::MAX;
/// So few slots are taken that a search nearly always ends at the first.
const SLOTS_FOR_A_KEY: usize = 4;

pub struct Numbering<K> {
    keys: Vec<K>,
    /// The keys' numbers, with linear probing. The length is a power of two, or 0.
    slots: Vec<u32>,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Self { keys: Vec::new(), slots: Vec::new() }
    }
}

impl<K: Copy + Eq + Hash> Numbering<K> {
    /// In the order of their numbers.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    /// Makes room for `count` more keys.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) -> Result<(), Error> {
        let room = self.slots.len() / SLOTS_FOR_A_KEY - self.keys.len();
        if count <= room { Ok(()) } else { self.grow(count) }
    }

    #[cold]
    fn grow(&mut self, count: usize) -> Result<(), Error> {
        let needed = self.keys.len().saturating_add(count).saturating_mul(SLOTS_FOR_A_KEY);
        let length = u32::try_from(needed).ok().and_then(u32::checked_next_power_of_two);
        let length = length.ok_or(Error::OutOfMemory)? as usize;
        self.keys.try_reserve_exact(length / SLOTS_FOR_A_KEY - self.keys.len())?;
        self.slots = try_collect(repeat_n(EMPTY, length))?;
        for number in 0..self.keys.len() {
            let slot = self.slot_of(self.keys[number]);
            self.slots[slot] = number as u32;
        }
        Ok(())
    }

    /// The number of a key, and whether it is new. Room has been reserved.
    #[inline(always)]
    pub fn number(&mut self, key: K) -> (u32, bool) {
        let slot = self.slot_of(key);
        if self.slots[slot] != EMPTY {
            return (self.slots[slot], false);
        }
        debug_assert!(self.keys.len() < self.slots.len() / SLOTS_FOR_A_KEY);
        let number = self.keys.len() as u32;
        self.slots[slot] = number;
        self.keys.push(key);
        (number, true)
    }

    /// Where a key is, or else where it belongs.
    #[inline(always)]
    fn slot_of(&self, key: K) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = scramble(FxBuildHasher.hash_one(key)) as usize & mask;
        while self.keys.get(self.slots[slot] as usize).is_some_and(|other| *other != key) {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

/// Makes the low bits depend on all the others. Floats and the indices of a grid are so regular
/// that they would otherwise crowd into runs of slots.
#[inline(always)]
fn scramble(bits: u64) -> u64 {
    // 2^64 divided by the golden ratio.
    (bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32
}
