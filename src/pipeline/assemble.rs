//! From a mode and its elements to a plain list of primitives, and the vertices that they use.

use std::ops::Range;

use fearless_simd::u8x64;

use super::fetch::Selection;
use crate::backend::primitive_of;
use crate::draw::{IndexType, Mode};
use crate::simd::*;

pub fn primitive_count(mode: Mode, elements: u32) -> u32 {
    match mode {
        Mode::Points | Mode::Lines | Mode::Triangles => elements / primitive_of(mode) as u32,
        Mode::LineLoop if elements >= 2 => elements,
        Mode::LineLoop | Mode::LineStrip => elements.saturating_sub(1),
        Mode::TriangleStrip | Mode::TriangleFan => elements.saturating_sub(2),
    }
}

/// The vertex numbers of a draw, in order.
#[derive(Clone, Copy)]
pub enum Sequence<'a> {
    From(u32),
    Indices(&'a [u8], IndexType),
}

impl Sequence<'_> {
    /// Appends the vertex numbers of some elements, less `base`.
    #[inline(always)]
    fn append(self, elements: Range<u32>, base: u32, out: &mut Vec<u32>) {
        match self {
            Self::From(first) => {
                out.extend(first + elements.start - base..first + elements.end - base)
            }
            Self::Indices(bytes, kind) => {
                let bytes = &bytes[byte_range(elements, kind)];
                match kind {
                    IndexType::Byte => decode::<1>(bytes, base, out),
                    IndexType::Short => decode::<2>(bytes, base, out),
                    IndexType::Int => decode::<4>(bytes, base, out),
                }
            }
        }
    }

    /// The lowest and the highest vertex number of some elements; there is at least one.
    #[inline(always)]
    fn min_and_max<S: Lanes>(self, s: S, elements: Range<u32>) -> (u32, u32) {
        match self {
            Self::From(first) => (first + elements.start, first + elements.end - 1),
            Self::Indices(bytes, kind) => index_bounds(s, &bytes[byte_range(elements, kind)], kind),
        }
    }
}

#[inline(always)]
fn byte_range(elements: Range<u32>, kind: IndexType) -> Range<usize> {
    elements.start as usize * kind.bytes()..elements.end as usize * kind.bytes()
}

#[inline(always)]
fn index<const BYTES: usize>(bytes: &[u8; BYTES]) -> u32 {
    match BYTES {
        1 => bytes[0].into(),
        2 => bytemuck::pod_read_unaligned::<u16>(bytes).into(),
        _ => bytemuck::pod_read_unaligned(bytes),
    }
}

#[inline(always)]
fn decode<const BYTES: usize>(bytes: &[u8], base: u32, out: &mut Vec<u32>) {
    out.extend(bytes.as_chunks::<BYTES>().0.iter().map(|bytes| index(bytes) - base));
}

/// In lanes of the indices' own width. The last vector overlaps the one before it.
macro_rules! min_and_max {
    ($s:expr, $bytes:expr, $vector:ident, $size:literal) => {
        if let Some(last) = $bytes.last_chunk::<64>() {
            let last = $vector::load_array($s, bytemuck::pod_read_unaligned(last));
            let (mut low, mut high) = (last, last);
            for some in $bytes.as_chunks::<64>().0 {
                let some = $vector::load_array($s, bytemuck::pod_read_unaligned(some));
                (low, high) = (low.min(some), high.max(some));
            }
            (low.reduce_min().into(), high.reduce_max().into())
        } else {
            let indices = $bytes.as_chunks::<$size>().0.iter().map(index);
            indices.fold((u32::MAX, 0), |(low, high), index| (low.min(index), high.max(index)))
        }
    };
}

/// The lowest and the highest of some indices.
#[simd]
pub fn index_bounds<S: Lanes>(s: S, bytes: &[u8], kind: IndexType) -> (u32, u32) {
    // A buffer may end in the middle of an index.
    let bytes = &bytes[..bytes.len() & !(kind.bytes() - 1)];
    match kind {
        IndexType::Byte => min_and_max!(s, bytes, u8x64, 1),
        IndexType::Short => min_and_max!(s, bytes, u16x32, 2),
        IndexType::Int => min_and_max!(s, bytes, u32x16, 4),
    }
}

/// The primitives of a part of a draw.
#[derive(Default)]
pub struct Assembly {
    /// Into the selection; the last of each primitive is the one that flat shading uses.
    pub indices: Vec<u32>,
    pub selected: Selected,
    elements: Vec<u32>,
}

/// The vertices that the primitives use.
#[derive(Default)]
pub struct Selected {
    /// From the lowest vertex number to the highest, unless one is past the arrays.
    pub span: Option<Range<u32>>,
    /// The vertex numbers, if they are too scattered to take the whole span.
    listed: Vec<u32>,
    scratch: Vec<u32>,
}

impl Selected {
    pub fn selection(&self) -> Selection<'_> {
        match &self.span {
            Some(span) if self.listed.is_empty() => Selection::Run(span.clone()),
            _ => Selection::Listed(&self.listed),
        }
    }

    /// Selects just the vertices that `indices` pick from the present selection, in that order.
    pub fn narrow_to(&mut self, indices: &[u32]) {
        self.scratch.clear();
        match &self.span {
            Some(span) if self.listed.is_empty() => {
                self.scratch.extend(indices.iter().map(|index| span.start + index))
            }
            _ => self.scratch.extend(indices.iter().map(|&index| self.listed[index as usize])),
        }
        std::mem::swap(&mut self.listed, &mut self.scratch);
    }
}

/// What the assembler needs to know of a draw.
#[derive(Clone, Copy)]
pub struct Topology<'a> {
    pub mode: Mode,
    pub sequence: Sequence<'a>,
    pub element_count: u32,
    /// The first vertex number that some array lacks.
    pub vertex_limit: u32,
}

#[simd]
pub fn assemble<S: Lanes>(s: S, topology: Topology, primitives: Range<u32>, out: &mut Assembly) {
    let per_primitive = primitive_of(topology.mode) as u32;
    let own = primitives.start * per_primitive..primitives.end * per_primitive;
    // The bounds of a list are quicker to find before its indices are widened.
    let is_list = matches!(topology.mode, Mode::Points | Mode::Lines | Mode::Triangles);
    let (low, high) = if is_list {
        topology.sequence.min_and_max(s, own.clone())
    } else {
        list_connected(topology, primitives, out);
        index_bounds(s, bytemuck::cast_slice(&out.indices), IndexType::Int)
    };
    out.selected.span = (high < topology.vertex_limit).then(|| low..high + 1);
    out.selected.listed.clear();
    let dense = out.selected.span.is_some() && (high - low) as usize <= own.len() + 64;
    let base = if dense { low } else { 0 };
    if is_list {
        out.indices.clear();
        topology.sequence.append(own, base, &mut out.indices);
    } else {
        out.indices.iter_mut().for_each(|index| *index -= base);
    }
    if !dense {
        list_vertices(&mut out.indices, topology.vertex_limit, &mut out.selected.listed);
    }
}

/// Lists the primitives of a strip, a fan or a loop.
#[inline(always)]
fn list_connected(topology: Topology, primitives: Range<u32>, out: &mut Assembly) {
    let (Topology { mode, sequence, element_count, .. }, Range { start, end }) =
        (topology, primitives);
    let Assembly { indices, elements, .. } = out;
    let per_primitive = primitive_of(mode) as u32;
    indices.clear();
    elements.clear();
    sequence.append(start..(end + per_primitive - 1).min(element_count), 0, elements);
    if matches!(mode, Mode::LineLoop | Mode::TriangleFan) {
        sequence.append(0..1, 0, elements);
    }
    let first = elements[elements.len() - 1];
    for (window, number) in elements.windows(per_primitive as usize).zip(start..end) {
        match (mode, window) {
            (Mode::TriangleFan, &[_, b, c]) => indices.extend([first, b, c]),
            (_, &[a, b, c]) => indices.extend(if number % 2 == 0 { [a, b, c] } else { [b, a, c] }),
            _ => indices.extend([window[0], window[1]]),
        }
    }
}

/// Renumbers scattered indices densely. A direct-mapped cache of vertex numbers, like a GPU's
/// post-transform cache, keeps most shared vertices from being listed twice.
fn list_vertices(indices: &mut [u32], limit: u32, listed: &mut Vec<u32>) {
    const MISSING: u32 = u32::MAX;
    debug_assert!(indices.len() <= usize::from(u16::MAX), "a chunk's vertices fit 16 bits");
    let mut recent = [0u16; 1024];
    for index in indices {
        let number = if *index < limit { *index } else { MISSING };
        let slot = &mut recent[number as usize % 1024];
        if listed.get(*slot as usize) != Some(&number) {
            *slot = listed.len() as u16;
            listed.push(number);
        }
        *index = (*slot).into();
    }
}
