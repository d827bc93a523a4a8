//! Pixels that have passed the depth and stencil tests and wait for their colour.
//!
//! Most colours of a scene with depth are drawn over later. So a band's primitives are all tested
//! first, and then only the pixels that no later opaque primitive covers are shaded.

use std::ops::Range;

use super::depth_plane::DepthPlane;
use super::scene_data::PrimitiveId;
use crate::backend::soft::band::Band;
use crate::backend::soft::entry::Entry;
use crate::backend::soft::position::Position;
use crate::backend::soft::samples::{SAMPLES, SampleMasks};
use crate::backend::soft::tile::{SpanMasks, Tile, TileGrid, TileList, retain};
use crate::simd::*;

const MAX_PRIMITIVES: usize = 1 << 12;
const MAX_RUNS: usize = 1 << 10;
pub const MAX_FRAGMENTS: usize = 1 << 12;

/// Fewer tiles than this are not worth culling, or keeping pre-shaded fragments waiting for.
const WORTH_DEFERRING: usize = 6;
/// A tile is worth keeping this many more fragments waiting for.
const FRAGMENTS_PER_TILE: usize = 8;

pub enum DeferredRun {
    /// Of primitives with one program and one [`Alpha`](crate::backend::soft::program::Alpha).
    Tiles {
        tiles: Range<usize>,
        /// Their colours replace what is there.
        occludes: bool,
    },
    /// Pre-shaded fragments of one program, a pixel each.
    Fragments(Range<usize>),
    /// The same on a multisampled target.
    Samples(Range<usize>),
}

/// A fragment of a small multisampled triangle after its depth test.
#[derive(Clone, Copy)]
pub struct PassedSamples {
    pub position: Position,
    pub color: u32,
    /// A bit for each.
    pub samples: u8,
}

/// The runs are in drawing order.
pub struct Deferred {
    pub runs: Vec<DeferredRun>,
    /// What `Tile::primitive` numbers, and the depths of each.
    pub primitives: Vec<PrimitiveId>,
    pub planes: Vec<DepthPlane>,
    pub tiles: Box<TileList>,
    /// On a multisampled target, the samples of each tile.
    pub sample_masks: Vec<SampleMasks>,
    pub fragments: Vec<Entry>,
    pub samples: Vec<PassedSamples>,
    /// For each tile of the band, after [`cull_occluded`]: the pixels that an opaque primitive has.
    pub occluded: Vec<SpanMasks>,
    pub occluded_samples: Vec<SampleMasks>,
}

impl Default for Deferred {
    fn default() -> Self {
        Self {
            runs: Vec::with_capacity(MAX_RUNS),
            primitives: Vec::with_capacity(MAX_PRIMITIVES),
            planes: Vec::with_capacity(MAX_PRIMITIVES),
            tiles: bytemuck::zeroed_box(),
            fragments: Vec::with_capacity(MAX_FRAGMENTS),
            occluded: Vec::new(),
            sample_masks: Vec::new(),
            samples: Vec::new(),
            occluded_samples: Vec::new(),
        }
    }
}

impl Deferred {
    /// If not, there is space for one more primitive.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.tiles.is_full()
            || self.primitives.len() >= MAX_PRIMITIVES
            || self.runs.len() >= MAX_RUNS
    }

    /// For how many more fragments it pays to keep the tiles waiting, as those may yet be occluded.
    #[inline(always)]
    pub fn fragments_worth_deferring(&self) -> usize {
        let total = (self.tiles.len().saturating_sub(WORTH_DEFERRING) * FRAGMENTS_PER_TILE)
            .min(MAX_FRAGMENTS);
        if self.is_full() {
            0
        } else {
            total.saturating_sub(self.fragments.len() + self.samples.len())
        }
    }

    #[inline(always)]
    pub fn truncate_tiles(&mut self, len: usize) {
        self.tiles.truncate(len);
        self.sample_masks.truncate(len);
    }

    #[inline(always)]
    pub fn truncate_primitives(&mut self, len: usize) {
        self.primitives.truncate(len);
        self.planes.truncate(len);
    }

    /// Makes a run of the tiles from `first` on.
    #[inline(always)]
    pub fn end_tiles(&mut self, first: usize, occludes: bool) {
        if first < self.tiles.len() {
            self.runs.push(DeferredRun::Tiles { tiles: first..self.tiles.len(), occludes });
        }
    }

    /// Makes a run of the fragments from `first` on.
    #[inline(always)]
    pub fn end_fragments(&mut self, first: usize) {
        if first < self.fragments.len() {
            self.runs.push(DeferredRun::Fragments(first..self.fragments.len()));
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.runs.clear();
        self.truncate_primitives(0);
        self.truncate_tiles(0);
        self.fragments.clear();
        self.samples.clear();
    }
}

/// Drops those of the tiles from `first` on that have no pixel left.
#[simd]
#[inline(never)]
pub fn drop_empty_tiles<S: Lanes>(s: S, deferred: &mut Deferred, first: usize) {
    let (tiles, sample_masks) = (&mut deferred.tiles[..], &mut deferred.sample_masks[..]);
    let mut end = first;
    if sample_masks.is_empty() {
        let tiles = &mut tiles[first..];
        end += retain!(tiles, |tile| !tile.spans.load(s).is_empty());
    } else {
        for number in first..tiles.len() {
            let tile = Tile { sample_mask_index: end as u16, ..tiles[number] };
            (tiles[end], sample_masks[end]) = (tile, sample_masks[number]);
            end += usize::from(!tile.spans.load(s).is_empty());
        }
    }
    deferred.truncate_tiles(end);
}

/// Takes out of each tile the pixels that a later opaque primitive has. Returns whether it has
/// filled in [`Deferred::occluded`], which it does not for a few tiles or none that are opaque.
#[inline(always)]
pub fn cull_occluded<S: Lanes>(s: S, deferred: &mut Deferred, band: &Band) -> bool {
    let Deferred { runs, tiles: all_tiles, occluded, .. } = deferred;
    let last =
        runs.iter().rposition(|run| matches!(run, DeferredRun::Tiles { occludes: true, .. }));
    let Some(last) = last.filter(|_| all_tiles.len() >= WORTH_DEFERRING) else { return false };
    occluded.clear();
    occluded.resize(band.tile_count(), SpanMasks::default());
    if band.samples.is_some() {
        cull_occluded_samples(s, deferred, last, band.tile_grid());
        return true;
    }
    let (grid, occluded) = (band.tile_grid(), &mut occluded[..]);
    for run in runs[..=last].iter().rev() {
        let DeferredRun::Tiles { tiles, occludes } = run else { continue };
        for tile in all_tiles[tiles.clone()].iter_mut().rev() {
            let occluded = &mut occluded[grid.number(tile.corner)];
            let (own, later) = (tile.spans.load(s), occluded.load(s));
            tile.spans = (own & !later).store();
            if *occludes {
                *occluded = (own | later).store();
            }
        }
    }
    true
}

/// The same by samples, for the runs up to `last`.
#[inline(always)]
fn cull_occluded_samples<S: Lanes>(s: S, deferred: &mut Deferred, last: usize, grid: TileGrid) {
    let Deferred { runs, tiles: all_tiles, sample_masks, occluded, occluded_samples, .. } =
        deferred;
    occluded_samples.clear();
    occluded_samples.resize(occluded.len(), SampleMasks::default());
    for run in runs[..=last].iter().rev() {
        let DeferredRun::Tiles { tiles, occludes } = run else { continue };
        for tile in all_tiles[tiles.clone()].iter_mut().rev() {
            let (coverage, occluded) = (
                &mut sample_masks[usize::from(tile.sample_mask_index)],
                &mut occluded_samples[grid.number(tile.corner)],
            );
            for sample in 0..SAMPLES {
                let (own, later) = (coverage.0[sample].load(s), occluded.0[sample].load(s));
                coverage.0[sample] = (own & !later).store();
                if *occludes {
                    occluded.0[sample] = (own | later).store();
                }
            }
            tile.spans = coverage.any(s).store();
        }
    }
    for (pixels, samples) in occluded.iter_mut().zip(occluded_samples) {
        *pixels = samples.all(s).store();
    }
}
