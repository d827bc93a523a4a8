//! Hierarchical depth: bounds on the stored depths of each tile of a band.
//!
//! One comparison of vectors then decides a hidden tile without reading its depths.
//! The bounds last only while a thread draws the band, and start out unknown.

use crate::backend::soft::fragment::depth::DepthTest;
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

/// A depth for each column of a tile.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct DepthBounds([i32; TILE_SIDE]);

impl DepthBounds {
    pub const UNKNOWN: Self = Self([i32::MAX; TILE_SIDE]);

    #[inline(always)]
    pub fn of<S: Lanes>(depths: i32x16<S>) -> Self {
        Self(depths.to_array())
    }

    #[inline(always)]
    pub fn load<S: Lanes>(&self, s: S) -> i32x16<S> {
        i32x16::load_array_ref(s, &self.0)
    }

    /// The lanes in which `depths` is nearer.
    #[inline(always)]
    pub fn accepts<S: Lanes>(&self, depths: i32x16<S>) -> u16 {
        bits(depths.simd_lt(self.load(depths.simd)))
    }

    /// The lanes in which `depths` is farther.
    #[inline(always)]
    pub fn rejects<S: Lanes>(&self, depths: i32x16<S>) -> u16 {
        bits(depths.simd_gt(self.load(depths.simd)))
    }
}

#[derive(Default)]
pub struct CoarseDepth {
    /// For each tile: no depth is beyond these. A write to a whole tile makes them exact.
    farthest: Vec<DepthBounds>,
    knows_farthest: bool,
    /// For each tile: the least depths, as of some `version`. Only shadow volumes,
    /// which pile up over depths that stay as they are, repay finding it.
    nearest: Vec<(DepthBounds, u64)>,
    version: u64,
}

impl CoarseDepth {
    pub fn start_band(&mut self, tile_count: usize) {
        self.farthest.resize(tile_count, DepthBounds::UNKNOWN);
        self.nearest.resize(tile_count, (DepthBounds::UNKNOWN, 0));
        self.forget();
    }

    #[inline(always)]
    pub fn forget(&mut self) {
        self.version += 1;
        if std::mem::take(&mut self.knows_farthest) {
            self.farthest.fill(DepthBounds::UNKNOWN);
        }
    }

    /// Says that the whole band has been cleared.
    #[inline(always)]
    pub fn set_all(&mut self, depth: u32) {
        self.farthest.fill(DepthBounds([depth as i32; TILE_SIDE]));
        (self.knows_farthest, self.version) = (true, self.version + 1);
    }

    /// Says that tiles are about to be tested, which update [`Self::farthest`] as they write.
    #[inline(always)]
    pub fn before_tiles(&mut self, test: DepthTest) {
        self.knows_farthest = true;
        self.version += u64::from(test.writes);
    }

    /// Says that fragments are about to be tested one by one, which update nothing here.
    #[inline(always)]
    pub fn before_fragments(&mut self, test: Option<DepthTest>) {
        match test {
            Some(DepthTest { writes: true, rejects_farther: true, .. }) => self.version += 1,
            Some(DepthTest { writes: true, .. }) => self.forget(),
            _ => {}
        }
    }

    #[inline(always)]
    pub fn all_farthest(&self) -> &[DepthBounds] {
        &self.farthest
    }

    #[inline(always)]
    pub fn farthest(&mut self, tile: usize) -> &mut DepthBounds {
        &mut self.farthest[tile]
    }

    /// Whether depths may have been written since the tile's last [`Self::set_bounds`].
    #[inline(always)]
    pub fn nearest_is_outdated(&self, tile: usize) -> bool {
        self.nearest[tile].1 != self.version
    }

    #[inline(always)]
    pub fn set_bounds(&mut self, tile: usize, [nearest, farthest]: [DepthBounds; 2]) {
        (self.nearest[tile], self.farthest[tile]) = ((nearest, self.version), farthest);
    }

    #[inline(always)]
    pub fn nearest(&self, tile: usize) -> &DepthBounds {
        debug_assert!(!self.nearest_is_outdated(tile));
        &self.nearest[tile].0
    }
}
