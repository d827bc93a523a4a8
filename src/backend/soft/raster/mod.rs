//! The second phase: drawing one band's entries, in order.
//!
//! A binned primitive is drawn in two steps. At once, `scan` finds its tiles and `depth_stencil`
//! tests them. Its colours wait in `deferred`, where later opaque primitives cull them. What is
//! left is coloured by one of the `fast_paths`, the `dense_path` or the `general_path`, and goes to
//! `write`.
//!
//! Pre-shaded fragments need only their tests and a write, in `preshaded`. Aliased `lines` are
//! turned into such fragments here. `multisample` has what differs on a target with samples.

#![forbid(unsafe_code)]

mod affine_gradient;
mod blit;
mod clear;
mod coarse_depth;
mod deferred;
mod dense_path;
mod depth_plane;
mod depth_stencil;
mod depth_test;
mod fast_paths;
mod general_path;
mod interpolate;
mod lines;
mod multisample;
mod preshaded;
mod row_ends;
mod scan;
mod scattered;
mod scene_data;
mod sink;
mod write;

use blit::BlitScratch;
use coarse_depth::CoarseDepth;
use deferred::{Deferred, DeferredRun, MAX_FRAGMENTS, cull_occluded, drop_empty_tiles};
use depth_stencil::{Buffers, TileTests};
use general_path::GeneralPath;
use lines::LineScratch;
use scan::{PrimitiveEntries, scan_primitives};
use scene_data::PrimitiveView;
pub use scene_data::SceneData;
use sink::Sink;

use super::band::Band;
use super::entry::{Entry, ProgramId};
use super::primitive::Shape;
use super::program::Operations;
use super::tile::{MAX_BAND_TILES, retain};
use crate::draw::Clear;
use crate::memory::ScratchBox;
use crate::simd::*;

/// The tests of later primitives wait for late tests, and cull the better the sooner those are made.
const MAX_LATE_TILES: usize = 24;

/// Deferred tiles whose depth and stencil tests have yet to be made. They are always the last.
#[derive(Clone, Copy)]
struct LateTests {
    program: ProgramId,
    tile_count: usize,
}

/// One thread's state for drawing a band.
pub struct Rasteriser {
    deferred: Deferred,
    /// The pixel that the whole band is to be cleared to, before all that is deferred.
    deferred_clear: Option<u32>,
    late: Option<LateTests>,
    coarse: CoarseDepth,
    general: GeneralPath,
    lines: Box<LineScratch>,
    blit: ScratchBox<BlitScratch>,
}

impl Default for Rasteriser {
    fn default() -> Self {
        Self {
            deferred: Deferred::default(),
            deferred_clear: None,
            late: None,
            coarse: CoarseDepth::default(),
            general: GeneralPath::default(),
            lines: bytemuck::zeroed_box(),
            blit: ScratchBox::default(),
        }
    }
}

impl Rasteriser {
    pub fn start_band(&mut self, band: &Band) {
        debug_assert!(self.deferred.runs.is_empty() && self.deferred_clear.is_none());
        debug_assert!(band.tile_count() <= MAX_BAND_TILES);
        self.coarse.start_band(band.tile_count());
    }

    pub fn clear<S: Lanes>(&mut self, s: S, scene: SceneData, clear: &Clear, band: &mut Band) {
        let area = clear.area.intersect(band.area);
        if area.is_empty() {
            return;
        }
        if self.late.is_some() {
            self.write_deferred(s, scene, band);
        }
        clear::clear_depth_and_stencil(s, band, clear, &mut self.coarse);
        if let Some(pixel) = clear::cleared_pixel(band, clear).filter(|_| area == band.area) {
            self.deferred.clear();
            self.deferred_clear = Some(pixel);
        } else if clear.color.is_some() {
            self.write_deferred(s, scene, band);
            clear::clear_color(s, band, clear, &mut self.general.fragments.colors);
        }
    }

    /// Draws some entries of the bins of `thread`. Their colours may wait for [`Self::write_deferred`].
    pub fn draw<S: Lanes>(
        &mut self,
        s: S,
        scene: SceneData,
        thread: usize,
        mut entries: &[Entry],
        band: &mut Band,
    ) {
        while let Some(first) = entries.first() {
            let drawn = if first.tag().is_primitive() {
                self.draw_primitives(s, scene, thread, entries, band)
            } else {
                self.draw_fragments(s, scene, entries, band)
            };
            entries = &entries[drawn..];
        }
    }

    /// Draws or defers some of the pre-shaded fragments that `entries` begins with. Returns how many.
    fn draw_fragments<S: Lanes>(
        &mut self,
        s: S,
        scene: SceneData,
        entries: &[Entry],
        band: &mut Band,
    ) -> usize {
        let program = scene.shader(entries[0].tag().program()).program;
        let operations = &program.operations;
        if band.samples.is_some() {
            if self.late.is_some() || self.deferred.fragments_worth_deferring() == 0 {
                self.write_deferred(s, scene, band);
            }
            self.coarse.before_fragments(operations.depth);
            let (some, passed) =
                (&entries[..entries.len().min(MAX_FRAGMENTS)], &mut self.deferred.samples);
            let first = passed.len();
            let count = multisample::preshaded::test_depth(s, operations.depth, some, band, passed);
            self.deferred.runs.push(DeferredRun::Samples(first..passed.len()));
            return count;
        }
        let some = &entries[..entries.len().min(self.deferred.fragments_worth_deferring())];
        if program.fast_paths
            && self.late.is_none()
            && operations.stencil.is_none()
            && !some.is_empty()
        {
            self.coarse.before_fragments(operations.depth);
            let first = self.deferred.fragments.len();
            let count =
                preshaded::test_depth(operations.depth, some, band, &mut self.deferred.fragments);
            self.deferred.end_fragments(first);
            if count > 0 {
                return count;
            }
        }
        self.write_deferred(s, scene, band);
        self.coarse.before_fragments(operations.depth);
        preshaded::draw(s, operations, entries, band)
    }

    /// Draws the first primitive and some that follow. Returns how many they are.
    fn draw_primitives<S: Lanes>(
        &mut self,
        s: S,
        scene: SceneData,
        thread: usize,
        entries: &[Entry],
        band: &mut Band,
    ) -> usize {
        let PrimitiveView { shader, binned, alpha, .. } = scene.primitive_of(thread, &entries[0]);
        let program = shader.program;
        if let Shape::Line { .. } = binned.shape {
            self.write_deferred(s, scene, band);
            self.coarse.before_fragments(program.operations.depth);
            let buffers =
                Buffers { planes: &[], sample_masks: &mut [], band, coarse: &mut self.coarse };
            let sink = &mut Sink { scene, primitives: &[], buffers };
            return lines::draw(
                s,
                thread,
                entries,
                &mut self.lines,
                &mut self.general.fragments,
                sink,
            );
        }

        let (is_late, output) = (program.tests_late(alpha), program.output(alpha));
        let must_come_first = |late: LateTests| {
            !is_late || late.program != program.id || late.tile_count > MAX_LATE_TILES
        };
        if self.deferred.is_full() || self.late.is_some_and(must_come_first) {
            self.write_deferred(s, scene, band);
        }
        let deferred = &mut self.deferred;
        let (first, first_primitive) = (deferred.tiles.len(), deferred.primitives.len());
        let tests = TileTests::new(program);
        let tests = &if is_late { tests.without_writes() } else { tests };
        let from = &PrimitiveEntries { scene, thread, entries, alpha };
        let occluders = tests.ignores_hidden().then(|| self.coarse.all_farthest());
        let scanned = scan_primitives(s, from, band, occluders, deferred);
        let Deferred { tiles, planes, sample_masks, .. } = deferred;
        let buffers = &mut Buffers { planes, sample_masks, band, coarse: &mut self.coarse };
        tests.run(s, &mut tiles[first..], buffers);
        if is_late || output.write_mask != 0 {
            drop_empty_tiles(s, deferred, first);
        } else {
            deferred.truncate_tiles(first);
        }

        let kept = deferred.tiles.len() - first;
        if kept == 0 {
            deferred.truncate_primitives(first_primitive);
        } else if is_late {
            self.late.get_or_insert(LateTests { program: program.id, tile_count: 0 }).tile_count +=
                kept;
        }
        deferred.end_tiles(first, output.overwrites() && !program.discards(alpha));
        scanned
    }

    /// Gives the band every colour that is waiting.
    #[inline(always)]
    pub fn write_deferred<S: Lanes>(&mut self, s: S, scene: SceneData, band: &mut Band) {
        if !self.deferred.runs.is_empty() || self.deferred_clear.is_some() {
            shade_deferred(s, self, scene, band);
        }
    }
}

#[simd]
#[inline(never)]
fn shade_deferred<S: Lanes>(s: S, rasteriser: &mut Rasteriser, scene: SceneData, band: &mut Band) {
    let Rasteriser { deferred, deferred_clear, late, coarse, general, blit, .. } = rasteriser;
    let culled = cull_occluded(s, deferred, band);
    if let Some(pixel) = deferred_clear.take() {
        clear::fill_visible(s, band, pixel, culled.then_some(&deferred.occluded));
    }
    let buffers = Buffers {
        planes: &deferred.planes,
        sample_masks: &mut deferred.sample_masks,
        band,
        coarse,
    };
    let sink = &mut Sink { scene, primitives: &deferred.primitives, buffers };
    for run in &deferred.runs {
        match run {
            DeferredRun::Tiles { tiles, .. } => {
                let tiles = &mut deferred.tiles[tiles.clone()];
                let first = &sink.primitive(tiles[0].primitive);
                let visible = retain!(tiles, |tile| !tile.spans.load(s).is_empty());
                if fast_paths::may_apply(first.shader.program, first.alpha) {
                    fast_paths::draw(s, &tiles[..visible], general, blit, sink);
                } else {
                    general.add(s, first, &tiles[..visible], sink);
                }
            }
            DeferredRun::Samples(fragments) => {
                general.flush(s, sink);
                multisample::preshaded::overwrite(
                    s,
                    &deferred.samples[fragments.clone()],
                    sink.buffers.band,
                );
            }
            DeferredRun::Fragments(fragments) => {
                general.flush(s, sink);
                let mut rest = &deferred.fragments[fragments.clone()];
                let output = scene.shader(rest[0].tag().program()).program.operations.output;
                let untested = &Operations { stencil: None, depth: None, output };
                while !rest.is_empty() {
                    rest = &rest[preshaded::draw(s, untested, rest, sink.buffers.band)..];
                }
            }
        }
    }
    general.flush(s, sink);
    deferred.clear();
    *late = None;
}
