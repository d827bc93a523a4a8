//! Reading sixteen items from anywhere in a slice, with one bounds check for all of them.
//!
//! Plain loads beat the gather instructions: 29 cycles against 45 for sixteen bilinear samples on
//! an AMD Zen 4. On an Intel Emerald Rapids, gathers gain only 1 to 7% of a textured frame.

use glam::Vec4;

use super::lanes::unroll;
use super::*;

/// Sixteen rows of `N` indices, in memory, and a number that none of them exceeds.
#[derive(Clone, Copy)]
pub struct GatherIndices<'a, const N: usize> {
    rows: &'a [[u32; N]; LANES],
    highest: usize,
}

impl<'a, const N: usize> GatherIndices<'a, N> {
    #[inline(always)]
    pub fn new<S: Lanes>(s: S, rows: &'a [[u32; N]; LANES]) -> Self {
        let mut highest = u32x16::splat(s, 0);
        for indices in rows.as_flattened().as_chunks().0 {
            highest = highest.max(u32x16::load_array_ref(s, indices));
        }
        Self { rows, highest: highest.reduce_max() as usize }
    }

    /// The items that one column of indices names.
    #[inline(always)]
    pub fn columns<S: Lanes>(self, s: S, column: usize, items: &[Vec4]) -> Columns<S> {
        assert!(self.highest < items.len() && column < N);
        // SAFETY: no index exceeds `highest`.
        s.transpose(
            #[inline(always)]
            |lane| unsafe { *items.get_unchecked(self.index(lane, column)) },
        )
    }

    #[inline(always)]
    pub fn words<S: Lanes>(self, s: S, column: usize, items: &[u32]) -> u32x16<S> {
        assert!(self.highest < items.len() && column < N);
        // SAFETY: no index exceeds `highest`.
        unroll!(lane in LANES => unsafe { *items.get_unchecked(self.index(lane, column)) })
            .simd_into(s)
    }

    #[inline(always)]
    fn index(self, lane: usize, column: usize) -> usize {
        // SAFETY: it is a reference. Volatile keeps this a load: extracting the lane from a
        // register, as the compiler prefers, costs three times as much.
        unsafe { std::ptr::read_volatile(&self.rows[lane][column]) as usize }
    }
}

/// For each lane, a pair of adjacent words and another pair above it.
#[derive(Clone, Copy)]
pub struct TexelQuads<'a> {
    lower: GatherIndices<'a, 1>,
    upper: Option<GatherIndices<'a, 1>>,
    words: &'a [u32],
    pitch: usize,
}

impl<'a> TexelQuads<'a> {
    /// The upper pairs are `pitch` words past the indices of `upper`, or else those of `lower`.
    #[inline(always)]
    pub fn new(
        lower: GatherIndices<'a, 1>,
        upper: Option<GatherIndices<'a, 1>>,
        words: &'a [u32],
        pitch: u32,
    ) -> Self {
        let (highest, pitch) = (lower.highest.max(upper.unwrap_or(lower).highest), pitch as usize);
        assert!((highest as u64 + pitch as u64) < words.len().saturating_sub(1) as u64);
        Self { lower, upper, words, pitch }
    }

    #[inline(always)]
    pub fn get(self, lane: usize) -> [[u32; 2]; 2] {
        let lower = self.lower.index(lane, 0);
        let upper = self.upper.map_or(lower, |upper| upper.index(lane, 0));
        // SAFETY: `new` saw that the highest index has a word after it, also after the pitch.
        unsafe {
            let words = self.words.as_ptr();
            [*words.add(lower).cast(), *words.add(self.pitch).add(upper).cast()]
        }
    }
}

/// Two runs of sixteen words in a row of an image, and the two above them.
#[derive(Clone, Copy)]
pub struct TexelWindows {
    starts: [u32; 2],
    pitch: u32,
    /// Just past the last word of all four.
    reach: u64,
}

impl TexelWindows {
    #[inline(always)]
    pub fn new(starts: [u32; 2], pitch: u32) -> Self {
        Self {
            starts,
            pitch,
            reach: u64::from(starts[0].max(starts[1])) + u64::from(pitch) + LANES as u64,
        }
    }

    /// The lower two and the upper two for the row that starts at `row`, if `words` has them.
    #[inline(always)]
    pub fn get(self, words: &[u32], row: u32) -> Option<[[&[u32; LANES]; 2]; 2]> {
        if u64::from(row) + self.reach > words.len() as u64 {
            return None;
        }
        let row = words.as_ptr().wrapping_add(row as usize);
        Some(unroll!(above in 2 => unroll!(half in 2 => {
            // SAFETY: it ends within `reach` of the row's start.
            unsafe { &*row.add(above * self.pitch as usize + self.starts[half] as usize).cast() }
        })))
    }
}

/// Space for vectors of indices.
#[derive(bytemuck::Zeroable)]
#[repr(C, align(64))]
pub struct IndexStorage<const COUNT: usize>([[[u32; 1]; LANES]; COUNT]);

/// Vectors of indices that are clamped as they are stored, so that they need no search for the highest.
pub struct ClampedIndices<'a, const COUNT: usize> {
    storage: &'a mut IndexStorage<COUNT>,
    len: usize,
    highest: u32,
}

impl<'a, const COUNT: usize> ClampedIndices<'a, COUNT> {
    #[inline(always)]
    pub fn new(storage: &'a mut IndexStorage<COUNT>, highest: usize) -> Self {
        Self { storage, len: 0, highest: highest as u32 }
    }

    #[inline(always)]
    pub fn push<S: Lanes>(&mut self, indices: u32x16<S>) {
        self.storage.0[self.len] = bytemuck::cast(indices.min(self.highest).to_array());
        self.len += 1;
    }

    #[inline(always)]
    pub fn vector<S: Lanes>(&self, s: S, number: usize) -> u32x16<S> {
        u32::load(s, bytemuck::cast_ref(&self.storage.0[number]))
    }

    #[inline(always)]
    pub fn get(&self, number: usize) -> GatherIndices<'_, 1> {
        GatherIndices { rows: &self.storage.0[..self.len][number], highest: self.highest as usize }
    }
}

/// The items at `offset`, `offset + stride` and so on, for as long as whole ones fit in `bytes`.
#[inline(always)]
pub fn strided<T: bytemuck::Pod>(
    bytes: &[u8],
    offset: usize,
    stride: usize,
    most: usize,
) -> impl ExactSizeIterator<Item = T> {
    let slack = bytes.len().checked_sub(offset).and_then(|rest| rest.checked_sub(size_of::<T>()));
    let count = match (slack, most.saturating_sub(1).checked_mul(stride)) {
        (None, _) => 0,
        (Some(slack), Some(reach)) if reach <= slack => most,
        (Some(slack), _) => slack / stride + 1,
    };
    let first = bytes.as_ptr().wrapping_add(offset);
    (0..count).map(
        #[inline(always)]
        move |number| {
            let item = first.wrapping_add(number * stride);
            // The hardware's own prefetching stops at the end of each page.
            prefetch(item.wrapping_add(2048));
            // SAFETY: `count` keeps the item within `bytes`, and any bytes make a `T`.
            unsafe { item.cast::<T>().read_unaligned() }
        },
    )
}

/// Stores a mask by itself. The compiler would rather join several in a vector, at three times the cost.
#[inline(always)]
pub fn store_bits<S: Lanes>(mask: mask32x16<S>, to: &mut u16) {
    // SAFETY: the pointer is from a reference.
    unsafe { std::ptr::write_volatile(to, bits(mask)) };
}

/// Asks for a cache line that will soon be needed. Any address will do.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(target_feature = "sse2")]
    super::x86::prefetch(address);
    #[cfg(target_arch = "aarch64")]
    super::neon::prefetch(address);
    #[cfg(not(any(target_feature = "sse2", target_arch = "aarch64")))]
    let _ = address;
}
