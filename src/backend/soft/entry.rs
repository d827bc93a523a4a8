//! The sixteen bytes that a bin holds for each thing to be drawn.
//!
//! An entry is either a *pre-shaded fragment* or a reference to a binned primitive. Small triangles
//! and points are shaded during set-up, because their few fragments are less data than their
//! parameters. A pre-shaded fragment has one depth and one colour, and may cover a rectangle of
//! pixels: a whole point, or one step of a wide line. In the bins of a multisampled target, every
//! fragment is a [`MultisampleFragment`] instead, which takes two entries.

#![forbid(unsafe_code)]

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::position::{Position, Positions};
use super::samples::SAMPLES;
use crate::image::Rect;
use crate::simd::*;

/// Numbers a program within its scene.
pub type ProgramId = u16;

/// `width | height << 8 | program << 16`. The tag of a binned primitive has no width or height.
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Tag(u32);

impl Tag {
    /// The longest side of a pre-shaded fragment.
    pub const MAX_SIDE: u8 = u8::MAX;

    #[inline(always)]
    pub fn primitive(program: ProgramId) -> Self {
        Self(u32::from(program) << 16)
    }

    #[inline(always)]
    pub fn one_pixel(program: ProgramId) -> Self {
        Self(Self::primitive(program).0 | 0x0101)
    }

    #[inline(always)]
    pub fn program(self) -> ProgramId {
        (self.0 >> 16) as ProgramId
    }

    #[inline(always)]
    pub fn is_primitive(self) -> bool {
        self.width() == 0
    }

    #[inline(always)]
    pub fn width(self) -> usize {
        self.0 as u8 as usize
    }

    #[inline(always)]
    fn height(self) -> usize {
        (self.0 >> 8) as u8 as usize
    }
}

/// Sixteen [`Tag`]s.
#[derive(Clone, Copy)]
pub struct Tags<S: Lanes>(u32x16<S>);

impl<S: Lanes> Tags<S> {
    /// A lane with a side above [`Tag::MAX_SIDE`] gets a meaningless tag.
    #[inline(always)]
    pub fn new(program: ProgramId, width: i32x16<S>, height: i32x16<S>) -> Self {
        Self((width | (height << 8)).cast_unsigned() | Tag::primitive(program).0)
    }

    /// Makes the tags of some lanes those of binned primitives.
    #[inline(always)]
    pub fn with_primitives(self, lanes: u16) -> Self {
        Self(mask_of(self.0.simd, lanes).select(self.0 & 0xffff_0000, self.0))
    }

    #[inline(always)]
    pub fn all_are(self, tag: Tag) -> bool {
        self.0.simd_eq(tag.0).all_true()
    }

    #[inline(always)]
    pub fn primitives(self) -> u16 {
        bits((self.0 & 0xff).simd_eq(0))
    }

    /// The lanes that have both a width and a height.
    #[inline(always)]
    pub fn not_empty(self) -> u16 {
        bits((self.0 & 0xff).simd_ne(0) & (self.0 & 0xff00).simd_ne(0))
    }

    #[inline(always)]
    pub fn heights(self) -> i32x16<S> {
        ((self.0 >> 8) & 0xff).cast_signed()
    }
}

packed!(Tag, Tags);

/// Where a binned primitive is in its bins. The parameters are named here too, so that both can be
/// prefetched at once.
#[derive(Clone, Copy)]
pub struct PrimitiveIndex {
    pub number: u32,
    pub parameters: u32,
}

/// The tag says how to read the other three words.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(16))]
pub struct Entry {
    /// Position, depth and colour; or the two words of a [`PrimitiveIndex`].
    words: [u32; 3],
    tag: Tag,
}

impl Entry {
    #[inline(always)]
    pub fn of_primitive(index: PrimitiveIndex, program: ProgramId) -> Self {
        Self { words: [index.number, index.parameters, 0], tag: Tag::primitive(program) }
    }

    /// One pixel of a fragment, as a fragment of its own.
    #[inline(always)]
    pub fn pixel(&self, at: Position) -> Self {
        Self {
            words: [bytemuck::cast(at), self.depth(), self.color()],
            tag: Tag::one_pixel(self.tag.program()),
        }
    }

    #[inline(always)]
    pub fn tag(&self) -> Tag {
        self.tag
    }

    #[inline(always)]
    pub fn primitive(&self) -> PrimitiveIndex {
        debug_assert!(self.tag.is_primitive());
        PrimitiveIndex { number: self.words[0], parameters: self.words[1] }
    }

    /// The lower left pixel of a fragment. That of a primitive means nothing.
    #[inline(always)]
    pub fn position(&self) -> Position {
        bytemuck::cast(self.words[0])
    }

    #[inline(always)]
    pub fn columns(&self) -> Range<usize> {
        self.position().x()..self.position().x() + self.tag.width()
    }

    #[inline(always)]
    pub fn rows(&self) -> Range<usize> {
        self.position().y()..self.position().y() + self.tag.height()
    }

    #[inline(always)]
    pub fn area(&self) -> Rect {
        let (at, tag) = (self.position(), self.tag);
        Rect {
            x: at.x() as i32,
            y: at.y() as i32,
            width: tag.width() as i32,
            height: tag.height() as i32,
        }
    }

    #[inline(always)]
    pub fn depth(&self) -> u32 {
        debug_assert!(!self.tag.is_primitive());
        self.words[1]
    }

    /// In the target's order of channels.
    #[inline(always)]
    pub fn color(&self) -> u32 {
        debug_assert!(!self.tag.is_primitive());
        self.words[2]
    }
}

/// A pre-shaded fragment on a multisampled target: one pixel, in two entries with the same tag.
#[derive(Clone, Copy)]
pub struct MultisampleFragment {
    pub position: Position,
    pub color: u32,
    pub depths: [u32; SAMPLES],
}

impl MultisampleFragment {
    /// The depth of a sample that the fragment lacks.
    pub const NOT_COVERED: u32 = u32::MAX;

    #[inline(always)]
    pub fn to_entries(self, program: ProgramId) -> [Entry; 2] {
        let ([a, b, c, d], tag) = (self.depths, Tag::one_pixel(program));
        [
            Entry { words: [bytemuck::cast(self.position), a, self.color], tag },
            Entry { words: [b, c, d], tag },
        ]
    }

    #[inline(always)]
    pub fn from_entries([first, second]: &[Entry; 2]) -> Self {
        debug_assert!(first.tag == second.tag);
        let [b, c, d] = second.words;
        Self { position: first.position(), color: first.color(), depths: [first.depth(), b, c, d] }
    }
}

/// Sixteen pre-shaded fragments.
#[derive(Clone, Copy)]
pub struct Entries<S: Lanes> {
    pub positions: Positions<S>,
    pub depths: u32x16<S>,
    pub colors: u32x16<S>,
    pub tags: Tags<S>,
}

impl<S: Lanes> Entries<S> {
    #[inline(always)]
    pub fn load(s: S, entries: &[Entry; LANES]) -> Self {
        let [a, b, c, d] = load_columns(s, bytemuck::cast_ref(entries));
        Self::from_words([a.bitcast(), b.bitcast(), c.bitcast(), d.bitcast()])
    }

    #[inline(always)]
    pub fn store(self, entries: &mut [Entry; LANES]) {
        let [a, b, c, d] = self.words();
        let columns = [a.bitcast(), b.bitcast(), c.bitcast(), d.bitcast()];
        store_columns::<S>(columns, bytemuck::cast_mut(entries));
    }

    /// Moves the chosen lanes to the front.
    #[inline(always)]
    pub fn compress(self, lanes: mask32x16<S>) -> Self {
        let ([a, b, c, d], s) = (self.words(), self.depths.simd);
        Self::from_words([
            s.compress_lanes(a, lanes),
            s.compress_lanes(b, lanes),
            s.compress_lanes(c, lanes),
            s.compress_lanes(d, lanes),
        ])
    }

    #[inline(always)]
    fn words(self) -> [u32x16<S>; 4] {
        [Position::to_words(self.positions), self.depths, self.colors, self.tags.0]
    }

    #[inline(always)]
    fn from_words([positions, depths, colors, tags]: [u32x16<S>; 4]) -> Self {
        Self { positions: Position::from_words(positions), depths, colors, tags: Tags(tags) }
    }
}
