//! Hierarchical depth: bounds on the stored depths of each column of each tile of a band.
//!
//! One comparison of vectors then decides a hidden tile without reading its depths.
//! The bounds last only while a thread draws the band, and start out unknown.

use crate::backend::soft::band::TileRows;
use crate::backend::soft::fragment::depth::DepthTest;
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct ColumnDepths([i32; TILE_SIDE]);

impl ColumnDepths {
    #[inline(always)]
    pub fn of<S: Lanes>(depths: i32x16<S>) -> Self {
        Self(depths.to_array())
    }

    /// The columns in which `depths` is farther.
    #[inline(always)]
    pub fn hides<S: Lanes>(&self, depths: i32x16<S>) -> u16 {
        bits(depths.simd_gt(i32x16::load_array_ref(depths.simd, &self.0)))
    }
}

const UNKNOWN: ColumnDepths = ColumnDepths([i32::MAX; TILE_SIDE]);

#[derive(Default)]
pub struct CoarseDepth {
    /// For each tile: no depth of a column is beyond this. Writes by tiles keep it exact.
    farthest: Vec<ColumnDepths>,
    knows_farthest: bool,
    /// For each tile: the least depth of each column, as of some `version`. Only shadow volumes,
    /// which pile up over depths that stay as they are, repay finding it.
    nearest: Vec<(ColumnDepths, u64)>,
    version: u64,
}

impl CoarseDepth {
    pub fn start_band(&mut self, tile_count: usize) {
        self.farthest.resize(tile_count, UNKNOWN);
        self.nearest.resize(tile_count, (UNKNOWN, 0));
        self.forget();
    }

    #[inline(always)]
    pub fn forget(&mut self) {
        self.version += 1;
        if std::mem::take(&mut self.knows_farthest) {
            self.farthest.fill(UNKNOWN);
        }
    }

    /// Says that the whole band has been cleared.
    #[inline(always)]
    pub fn set_all(&mut self, depth: u32) {
        self.farthest.fill(ColumnDepths([depth as i32; TILE_SIDE]));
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
    pub fn farthest(&mut self, tile: usize) -> &mut ColumnDepths {
        &mut self.farthest[tile]
    }

    /// Reads the tile's depths if any have been written since it last did.
    #[inline(always)]
    pub fn find_nearest<S: Lanes>(
        &mut self,
        s: S,
        tile: usize,
        depths: &mut TileRows<u32>,
    ) -> i32x16<S> {
        let ((nearest, version), farthest) = (&mut self.nearest[tile], &mut self.farthest[tile]);
        if std::mem::replace(version, self.version) != self.version {
            let (mut least, mut most) = (i32x16::splat(s, i32::MAX), i32x16::splat(s, 0));
            for row in 0..TILE_SIDE {
                let span = u32::load(s, depths.span(row)).cast_signed();
                (least, most) = (least.min(span), most.max(span));
            }
            (nearest.0, farthest.0) = (least.to_array(), most.to_array());
        }
        i32x16::load_array_ref(s, &nearest.0)
    }
}
