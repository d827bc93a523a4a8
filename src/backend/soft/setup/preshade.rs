//! Shading small primitives during set-up, while their parameters are at hand.
//!
//! The fragments of sixteen primitives are listed in drawing order and then shaded sixteen at a
//! time, each lane looking up the parameters of its own primitive. A large primitive among them is
//! listed as one fragment, which only keeps its place in the order.

use std::collections::VecDeque;

use bytemuck::Zeroable;

use super::coverage::{SMALL_SIDE, SmallCoverage};
use super::small_samples::SmallSamples;
use crate::backend::soft::bins::Bins;
use crate::backend::soft::entry::{Entry, MultisampleFragment, ProgramId, Tag, Tags};
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::{Array, BATCH, vectors, vectors_over};
use crate::backend::soft::fragment::parameters::{ParameterTable, Parameters, PerLane};
use crate::backend::soft::position::{Position, Positions};
use crate::backend::soft::primitive::{Varyings, slot};
use crate::backend::soft::program::Alpha;
use crate::backend::soft::shader::Shader;
use crate::memory::ScratchBox;
use crate::simd::*;

const MAX_LISTED: usize = LANES * (SMALL_SIDE * SMALL_SIDE) as usize;

/// The fragments of up to sixteen primitives.
#[derive(Zeroable)]
#[repr(C, align(64))]
pub struct FragmentList {
    /// For each primitive: the lower left pixel of its bounds, and the tag of its fragments.
    corners: [Position; LANES],
    tags: [Tag; LANES],
    /// A fragment is a bit in the coverage of all the primitives, laid end to end. These say which
    /// word of 64 bits, and which bit of it.
    words: [u8; MAX_LISTED + 128],
    bits: [u8; MAX_LISTED + 128],
    /// A primitive has 2 to this power of those bits.
    shift: u32,
    count: usize,
}

impl FragmentList {
    /// Lists a fragment for each covered pixel, and one for each lane that is `large`.
    #[inline(always)]
    pub fn set_pixels<S: Lanes>(
        &mut self,
        corners: Positions<S>,
        coverage: SmallCoverage<S>,
        large: u16,
        program: ProgramId,
    ) {
        let (s, SmallCoverage { lower, upper, is_tall }) = (coverage.lower.simd, coverage);
        let lower = mask_of(s, large).select(u32x16::splat(s, 1), lower);
        let (first, second) = if is_tall { lower.interleave(upper) } else { (lower, upper) };
        let masks: [u64; LANES] = bytemuck::cast([first.to_array(), second.to_array()]);
        self.set_primitives(corners, Tag::one_pixel(program).splat(s), large);
        self.shift = 5 + u32::from(is_tall);
        // Through memory, because extracting each word from a register is slower.
        self.list(s, &std::hint::black_box(&masks)[..8 << u32::from(is_tall)]);
    }

    /// Lists one fragment for each of `lanes`, which covers the rectangle that its tag gives.
    #[inline(always)]
    pub fn set_rectangles<S: Lanes>(
        &mut self,
        s: S,
        corners: Positions<S>,
        tags: Tags<S>,
        lanes: u16,
        large: u16,
    ) {
        self.set_primitives(corners, tags, large);
        self.shift = 0;
        self.list(s, &[lanes.into()]);
    }

    #[inline(always)]
    fn set_primitives<S: Lanes>(&mut self, corners: Positions<S>, tags: Tags<S>, large: u16) {
        Position::store(corners, &mut self.corners);
        Tag::store(tags.with_primitives(large), &mut self.tags);
    }

    #[inline(always)]
    fn list<S: Lanes>(&mut self, s: S, masks: &[u64]) {
        let mut count = 0;
        for (word, &mask) in masks.iter().enumerate() {
            let at = count % MAX_LISTED;
            self.words[at..at + 16].fill(word as u8);
            if mask.count_ones() > 16 {
                self.words[at + 16..at + 64].fill(word as u8);
            }
            count +=
                s.list_set_bits(mask, self.bits[at..].first_chunk_mut().expect("there is slack"));
        }
        self.count = count;
    }

    /// For sixteen fragments: the lane of the primitive that each belongs to, and its position.
    #[inline(always)]
    fn get<S: Lanes>(&self, s: S, first: usize) -> (i32x16<S>, Positions<S>) {
        let bit = (u8::to_lanes(s, group(&self.words, first)) << 6)
            | u8::to_lanes(s, group(&self.bits, first));
        let (owners, pixel) =
            ((bit >> self.shift).cast_signed(), (bit & ((1 << self.shift) - 1)).cast_signed());
        let from_corner = Positions::new(pixel & (SMALL_SIDE - 1), pixel >> SMALL_SIDE.ilog2());
        (owners, Position::look_up(&self.corners, owners).plus(from_corner))
    }
}

/// Fragments of one program that wait to be shaded.
#[derive(Zeroable)]
struct PendingFragments {
    fragments: Fragments,
    /// The lane of each fragment's primitive.
    owners: Array<u32>,
    tags: Array<Tag>,
}

pub struct Preshader {
    /// Filled for each group, before [`Self::add`].
    pub list: FragmentList,
    pub samples: ScratchBox<SmallSamples>,
    pending: ScratchBox<PendingFragments>,
    /// The numbers of the large primitives among the pending and the listed fragments, in order.
    large: VecDeque<u32>,
}

impl Default for Preshader {
    fn default() -> Self {
        let large = VecDeque::with_capacity(BATCH + 2 * LANES);
        Self {
            list: FragmentList::zeroed(),
            samples: ScratchBox::default(),
            pending: ScratchBox::default(),
            large,
        }
    }
}

impl Preshader {
    #[inline(always)]
    pub fn queue_large(&mut self, numbers: impl Iterator<Item = u32>) {
        for number in numbers {
            self.large.push_back(number);
        }
    }

    /// Interpolates the listed fragments. Some of them may wait for [`Self::flush`].
    #[inline(always)]
    pub fn add<S: Lanes>(
        &mut self,
        s: S,
        shader: Shader,
        table: &ParameterTable,
        varyings: Varyings,
        bins: &mut Bins,
    ) {
        interpolate_listed(s, self, shader, table, varyings, bins);
    }

    #[inline(always)]
    pub fn flush<S: Lanes>(&mut self, s: S, shader: Shader, bins: &mut Bins) {
        if self.pending.fragments.count > 0 {
            shade_and_bin(s, self, shader, bins);
        }
    }
}

#[simd]
fn interpolate_listed<S: Lanes>(
    s: S,
    preshader: &mut Preshader,
    shader: Shader,
    table: &ParameterTable,
    varyings: Varyings,
    bins: &mut Bins,
) {
    let (count, interpolation) =
        (preshader.list.count.min(MAX_LISTED), shader.interpolation(varyings));
    let (depth_format, mut done) = (shader.program.depth_format, 0);
    while done < count {
        let (list, PendingFragments { fragments, owners: all_owners, tags }) =
            (&preshader.list, &mut *preshader.pending);
        let start = fragments.count;
        let mut at = start;
        while done < count && at < BATCH {
            // Or the compiler copies the whole table to the stack, for a loop of two or three turns.
            let (list, table) = (std::hint::black_box(list), std::hint::black_box(table));
            let (owners, positions) = list.get(s, done);
            all_owners.set(at, owners.cast_unsigned());
            let of = PerLane { table, owners, all_owners };
            let offset = of.offset_of(positions);
            fragments.positions.set(at, positions);
            tags.set(at, Tag::look_up(&list.tags, owners));
            fragments
                .depths
                .set(at, depth_format.encode(of.plane(slot::DEPTH).at(offset)).cast_unsigned());
            interpolation.run(of, offset, fragments, at);
            at += (count - done).min(LANES);
            done += LANES;
        }
        fragments.count = at;
        let of = PerLane { table, owners: lane_numbers(s), all_owners };
        shader.interpolate_texcoords(s, of, varyings, fragments, start..at);
        if let Some(pattern) = &shader.program.sample_pattern {
            for at in vectors_over(start..at) {
                let of = of.for_fragments(at);
                let positions =
                    [fragments.positions.get(s, at), Position::look_up(&list.corners, of.owners)];
                preshader.samples.set_depths(at, of, positions, pattern, depth_format);
            }
        }
        if at >= BATCH {
            shade_and_bin(s, preshader, shader, bins);
        }
    }
}

#[simd]
#[inline(never)]
fn shade_and_bin<S: Lanes>(s: S, preshader: &mut Preshader, shader: Shader, bins: &mut Bins) {
    align_stack();
    let PendingFragments { fragments, tags, .. } = &mut *preshader.pending;
    shader.shade(s, Alpha::Unknown, fragments);
    let (count, shift) = (std::mem::take(&mut fragments.count), bins.band_shift);
    let mut one_by_one = [Entry::default(); LANES];
    for at in vectors(count) {
        let entries = shader.entries(s, fragments, at, tags.get(s, at));
        let large = entries.tags.primitives();
        let alive = first_lanes(count - at) & (large | fragments.survivors.get(at));
        if shader.program.sample_pattern.is_some() {
            entries.store(&mut one_by_one);
            for lane in set_bits(alive) {
                let entry = &one_by_one[lane % LANES];
                if large >> lane & 1 == 0 {
                    let depths =
                        preshader.samples.depths.each_ref().map(|depths| depths.value(at + lane));
                    let fragment = MultisampleFragment {
                        position: entry.position(),
                        color: entry.color(),
                        depths,
                    };
                    bins.push_pair(
                        entry.position().y() >> shift,
                        fragment.to_entries(shader.program.id),
                    );
                } else if let Some(number) = preshader.large.pop_front() {
                    bins.push_primitive(number, shader.program.id);
                }
            }
            continue;
        }
        let bottoms = entries.positions.y();
        let (low, high) = (bottoms >> shift, (bottoms + entries.tags.heights() - 1) >> shift);
        let band = low[0];
        if alive & !large & bits(low.simd_eq(band) & high.simd_eq(band)) == u16::MAX {
            bins.push_first(band as usize, entries, LANES);
            continue;
        }
        // The fragments of a mesh lie together, so they seldom reach beyond two bands.
        let band = low.reduce_min();
        if alive & (large | bits(high.simd_gt(band + 1))) == 0 {
            bins.push_lanes(band as usize, entries, low.simd_eq(band) & mask_of(s, alive));
            bins.push_lanes(band as usize + 1, entries, high.simd_ne(band) & mask_of(s, alive));
            continue;
        }
        entries.store(&mut one_by_one);
        let (bands, in_one_band) = (low.to_array(), bits(low.simd_eq(high)) & !large);
        for lane in set_bits(alive) {
            let entry = &one_by_one[lane % LANES];
            if in_one_band >> lane & 1 == 1 {
                bins.push(bands[lane % LANES] as usize, entry);
            } else if large >> lane & 1 == 0 {
                bins.push_fragment(entry);
            } else if let Some(number) = preshader.large.pop_front() {
                bins.push_primitive(number, shader.program.id);
            }
        }
    }
}
