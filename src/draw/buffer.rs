//! The store of a buffer object, with the bounds of the positions in it.

#![forbid(unsafe_code)]

use std::ops::Range;
use std::sync::OnceLock;

use super::Layout;
use crate::clip::bounds::Bounds;
use crate::memory::{OutOfMemory, try_zeroed_vec};

/// Names a buffer object within its share group, through every change of its store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BufferId(pub u64);

#[derive(Clone, Debug)]
pub struct Buffer {
    id: BufferId,
    bytes: Vec<u8>,
    /// Few buffers are read as positions in more than one way; further ways go uncached.
    caches: [OnceLock<BoundsCache>; 2],
}

/// The bounds of each block of a buffer's elements, filled in as draws need them.
#[derive(Clone, Debug)]
pub struct BoundsCache {
    layout: Layout,
    /// Where element 0 starts; less than the stride.
    pub phase: usize,
    pub blocks: Vec<OnceLock<Bounds>>,
}

impl BoundsCache {
    pub const BLOCK_ELEMENTS: usize = 128;

    fn new(layout: Layout, phase: usize, buffer_len: usize) -> Self {
        let count = buffer_len / layout.stride as usize / Self::BLOCK_ELEMENTS + 1;
        let mut blocks = Vec::new();
        if blocks.try_reserve_exact(count).is_ok() {
            blocks.resize(count, OnceLock::new());
        }
        Self { layout, phase, blocks }
    }

    fn forget(&mut self, bytes: &Range<usize>) {
        let block_bytes = Self::BLOCK_ELEMENTS.saturating_mul(self.layout.stride as usize);
        let first = bytes.start.saturating_sub(self.phase + self.layout.element_bytes());
        let touched = self.blocks.iter_mut().take(bytes.end / block_bytes + 1);
        touched.skip(first / block_bytes).for_each(|block| *block = OnceLock::new());
    }
}

impl Buffer {
    pub fn zeroed(id: BufferId, len: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { id, bytes: try_zeroed_vec(len)?, caches: Default::default() })
    }

    pub fn id(&self) -> BufferId {
        self.id
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The given bytes, to be changed.
    pub fn edit(&mut self, range: Range<usize>) -> &mut [u8] {
        self.caches.iter_mut().filter_map(OnceLock::get_mut).for_each(|cache| cache.forget(&range));
        &mut self.bytes[range]
    }

    /// The cache for an array that starts at `offset`, if there is room for one.
    pub fn bounds_cache(&self, layout: Layout, offset: usize) -> Option<&BoundsCache> {
        let phase = offset % layout.stride as usize;
        self.caches
            .iter()
            .map(|slot| slot.get_or_init(|| BoundsCache::new(layout, phase, self.bytes.len())))
            .find(|cache| {
                cache.layout == layout && cache.phase == phase && !cache.blocks.is_empty()
            })
    }
}
