//! What set-up leaves for each band to draw.
//!
//! Each thread fills bins of its own, so binning takes no lock. A bin is a list of [`Entry`]s in
//! drawing order, in which the chunks that the thread set up follow one another.

#![forbid(unsafe_code)]

use std::ops::Range;

use glam::Vec4;

use super::entry::{Entries, Entry, PrimitiveIndex, ProgramId};
use super::primitive::{BinnedPrimitive, ParameterWords, slot};
use crate::simd::*;

/// Parameters are stored four words at a time. This is the most that a primitive has.
pub const PARAMETER_QUADS: usize = slot::COUNT.div_ceil(4);

/// One thread's output, on cache lines of its own.
#[derive(Default)]
#[repr(align(128))]
pub struct Bins {
    /// A band has 2 to this power rows.
    pub band_shift: u32,
    bands: Vec<Bin>,
    primitives: Vec<BinnedPrimitive>,
    parameters: Vec<Vec4>,
    /// For each finished chunk, the length of each bin.
    chunk_ends: Vec<u32>,
    pub out_of_memory: bool,
}

/// The entries of one band. Those past `len` are spare, so that a whole vector can be stored.
#[derive(Default)]
struct Bin {
    entries: Vec<Entry>,
    len: usize,
    /// The sum of the widths of its primitives.
    columns: usize,
}

impl Bin {
    #[cold]
    fn grow(&mut self, out_of_memory: &mut bool) {
        const STEP: usize = 256;
        if reserve(&mut self.entries, STEP, out_of_memory) {
            self.entries.resize(self.entries.len() + STEP, Entry::default());
        }
    }
}

/// Returns whether there is space for `more` items, and notes it if not.
#[inline(always)]
fn reserve<T>(items: &mut Vec<T>, more: usize, out_of_memory: &mut bool) -> bool {
    let found = items.capacity() - items.len() >= more || items.try_reserve(more).is_ok();
    if !found {
        *out_of_memory = true;
    }
    found
}

impl Bins {
    /// Empties the bins. They keep their memory unless it has grown beyond `most_bytes`.
    pub fn reset(&mut self, band_count: usize, band_shift: u32, most_bytes: usize) {
        let allocated: usize = self.bands.iter().map(|bin| size_of_val(&bin.entries[..])).sum();
        if allocated > most_bytes {
            self.bands.clear();
        }
        self.bands.iter_mut().for_each(|bin| (bin.len, bin.columns) = (0, 0));
        self.bands.resize_with(band_count.max(self.bands.len()), Bin::default);
        self.band_shift = band_shift;
        self.primitives.clear();
        self.parameters.clear();
        self.chunk_ends.clear();
    }

    pub fn bytes(&self) -> usize {
        let entries: usize = self.bands.iter().map(|bin| bin.len).sum();
        entries * size_of::<Entry>()
            + size_of_val(&self.primitives[..])
            + size_of_val(&self.parameters[..])
            + size_of_val(&self.chunk_ends[..])
    }

    /// Ends a chunk, and returns its number among this thread's.
    pub fn end_chunk(&mut self) -> usize {
        self.chunk_ends.extend(self.bands.iter().map(|bin| bin.len as u32));
        // A primitive stores only the parameters that it uses, but is read as if it had them all.
        if reserve(&mut self.parameters, PARAMETER_QUADS, &mut self.out_of_memory) {
            self.parameters.extend([Vec4::ZERO; PARAMETER_QUADS]);
        }
        self.chunk_ends.len() / self.bands.len() - 1
    }

    pub fn entry_count(&self, band: usize) -> usize {
        self.bands[band].len
    }

    /// Roughly how many fragments a band's entries make.
    pub fn estimated_fragments(&self, band: usize) -> usize {
        let bin = &self.bands[band];
        2 * bin.len + (bin.columns << self.band_shift) / 2
    }

    pub fn entries(&self, chunk: usize, band: usize) -> &[Entry] {
        let end = |chunk: usize| self.chunk_ends[chunk * self.bands.len() + band] as usize;
        &self.bands[band].entries[chunk.checked_sub(1).map_or(0, end)..end(chunk)]
    }

    #[inline(always)]
    pub fn primitive(&self, number: u32) -> (&BinnedPrimitive, &ParameterWords) {
        let primitive = &self.primitives[number as usize];
        let words = bytemuck::cast_slice(&self.parameters[primitive.parameters as usize..]);
        (primitive, words.first_chunk().expect("each chunk ends with slack"))
    }

    /// Asks for a primitive that will soon be drawn; those of a band lie far apart.
    #[inline(always)]
    pub fn prefetch(&self, index: PrimitiveIndex) {
        let primitive = self.primitives.as_ptr().wrapping_add(index.number as usize);
        let parameters = self.parameters.as_ptr().wrapping_add(index.parameters as usize);
        for offset in [0, 64, 128] {
            prefetch(primitive.wrapping_byte_add(offset));
            prefetch(parameters.wrapping_byte_add(offset));
        }
    }

    #[inline(always)]
    pub fn push(&mut self, band: usize, entry: &Entry) {
        let bin = &mut self.bands[band];
        if bin.len == bin.entries.len() {
            bin.grow(&mut self.out_of_memory);
        }
        if let Some(spare) = bin.entries.get_mut(bin.len) {
            *spare = *entry;
            prefetch(std::ptr::from_ref(spare).wrapping_add(LANES));
            bin.len += 1;
        }
    }

    /// Adds the first `count` of sixteen fragments.
    #[inline(always)]
    pub fn push_first<S: Lanes>(&mut self, band: usize, entries: Entries<S>, count: usize) {
        let bin = &mut self.bands[band];
        if bin.len + LANES > bin.entries.len() {
            bin.grow(&mut self.out_of_memory);
        }
        if let Some(spare) = bin.entries[bin.len..].first_chunk_mut() {
            entries.store(spare);
            for line in 0..4 {
                prefetch(spare.as_ptr().wrapping_add(4 * LANES + 4 * line));
            }
            bin.len += count;
        }
    }

    /// Adds the chosen ones of sixteen fragments.
    #[inline(always)]
    pub fn push_lanes<S: Lanes>(&mut self, band: usize, entries: Entries<S>, lanes: mask32x16<S>) {
        if lanes.any_true() {
            self.push_first(band, entries.compress(lanes), bits(lanes).count_ones() as usize);
        }
    }

    /// Adds both entries, or for lack of memory neither.
    #[inline(always)]
    pub fn push_pair(&mut self, band: usize, entries: [Entry; 2]) {
        let bin = &mut self.bands[band];
        if bin.len + entries.len() > bin.entries.len() {
            bin.grow(&mut self.out_of_memory);
        }
        if let Some(spare) = bin.entries[bin.len..].first_chunk_mut() {
            *spare = entries;
            prefetch(spare.as_ptr().wrapping_add(LANES));
            bin.len += entries.len();
        }
    }

    /// Adds a fragment to every band that it touches.
    #[inline(always)]
    pub fn push_fragment(&mut self, entry: &Entry) {
        for band in self.bands_of(entry.rows()) {
            self.push(band, entry);
        }
    }

    /// Adds a stored primitive to every band that it touches.
    #[inline(always)]
    pub fn push_primitive(&mut self, number: u32, program: ProgramId) {
        let Some(primitive) = self.primitives.get(number as usize) else { return };
        let index = PrimitiveIndex { number, parameters: primitive.parameters };
        let (rows, width) = (&primitive.rows, primitive.columns.len());
        for band in self.bands_of(rows.start as usize..rows.end as usize) {
            self.push(band, &Entry::of_primitive(index, program));
            self.bands[band].columns += width;
        }
    }

    #[inline(always)]
    fn bands_of(&self, rows: Range<usize>) -> Range<usize> {
        debug_assert!(!rows.is_empty());
        rows.start >> self.band_shift..((rows.end - 1) >> self.band_shift) + 1
    }

    /// Stores a primitive, whose `parameters` it sets, and returns its number. Without memory for
    /// it, that is a number which [`Self::push_primitive`] ignores.
    #[inline(always)]
    pub fn store_primitive(
        &mut self,
        primitive: BinnedPrimitive,
        parameters: impl ExactSizeIterator<Item = Vec4>,
    ) -> u32 {
        debug_assert!(!primitive.columns.is_empty() && parameters.len() <= PARAMETER_QUADS);
        if !reserve(&mut self.primitives, 1, &mut self.out_of_memory)
            || !reserve(&mut self.parameters, 2 * PARAMETER_QUADS, &mut self.out_of_memory)
        {
            return u32::MAX;
        }
        let first = self.parameters.len() as u32;
        self.primitives.push(BinnedPrimitive { parameters: first, ..primitive });
        self.parameters.extend(parameters);
        self.primitives.len() as u32 - 1
    }
}
