//! Sharing the second phase among threads: each takes a band, and draws every step of the scene.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::Step;
use super::transient_samples::TransientSamples;
use crate::backend::soft::band::Band;
use crate::backend::soft::framebuffer::Framebuffer;
use crate::backend::soft::pool::{PerThread, Pool};
use crate::backend::soft::raster::{Rasteriser, SceneData};
use crate::backend::soft::tile::TILE_SIDE;
use crate::image::Size;
use crate::simd::{Lanes, Level, with_lanes};

/// The colour and depth of a band should sit in the second-level cache with space to spare.
const BAND_PIXELS: u32 = 48 << 10;

/// Fewer fragments than this are drawn before a sleeping thread could wake.
const WORTH_SHARING: usize = 32 << 10;

/// Clearing this many pixels costs about as much as one fragment.
const CLEARED_PIXELS_PER_FRAGMENT: usize = 4;

/// A band has 2 to this power rows: as many as the cache allows, but each thread should get several.
pub fn band_shift(size: Size, samples: u8, threads: usize) -> u32 {
    let rows = (BAND_PIXELS / size.width / u32::from(samples.max(1)))
        .min(size.height / (4 * threads as u32));
    rows.clamp(TILE_SIDE as u32, 64).ilog2()
}

/// What must be in the target once a scene has been drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Everything,
    PixelColors,
}

pub struct BandPhase {
    level: Level,
    rasterisers: PerThread<Rasteriser>,
    transient_samples: PerThread<TransientSamples>,
    /// Each band after its estimated fragments. With the heaviest first, the threads end together.
    order: Vec<(Reverse<usize>, usize)>,
}

impl BandPhase {
    pub fn new(level: Level, threads: usize) -> Self {
        Self {
            level,
            rasterisers: PerThread::new(threads),
            transient_samples: PerThread::new(threads),
            order: Vec::new(),
        }
    }

    pub fn run(
        &mut self,
        pool: &mut Pool,
        scene: SceneData,
        steps: &[Step],
        keep: Keep,
        framebuffer: &Framebuffer,
    ) {
        let shift = scene.bins[0].band_shift;
        let fragments_in =
            |band| scene.bins.iter().map(|bins| bins.estimated_fragments(band)).sum();
        let bands = 0..framebuffer.size().height.div_ceil(1 << shift) as usize;
        self.order.clear();
        self.order.extend(bands.map(|band| (Reverse(fragments_in(band)), band)));
        if !steps.iter().any(|step| matches!(step, Step::Clear(_))) {
            self.order.retain(|&(Reverse(fragments), _)| fragments > 0);
        }
        self.order.sort_unstable();

        let cleared =
            |step: &Step| if let Step::Clear(clear) = step { clear.area.size().area() } else { 0 };
        let drawn: usize = self.order.iter().map(|&(Reverse(fragments), _)| fragments).sum();
        let load = drawn + steps.iter().map(cleared).sum::<usize>() / CLEARED_PIXELS_PER_FRAGMENT;
        pool.run(self.order.len(), 1 + load / WORTH_SHARING, &|thread, job| {
            let number = self.order[job].1;
            // SAFETY: the pool runs each job once, and each names another band.
            let mut band = unsafe { framebuffer.band((number as i32) << shift..(number as i32 + 1) << shift) };
            let draw = |band: &mut Band| {
                self.rasterisers.with(thread, |rasteriser| with_lanes!(self.level, s => draw_band(s, rasteriser, scene, steps, number, band)));
            };
            match band.samples.take_if(|_| keep == Keep::PixelColors) {
                None => draw(&mut band),
                Some(samples) => self.transient_samples.with(thread, |transient| {
                    let clears = steps.iter().map_while(|step| if let Step::Clear(clear) = step { Some(clear) } else { None });
                    let samples = transient.substitute(samples, clears.filter(|clear| clear.area.intersect(band.area) == band.area));
                    draw(&mut Band { samples: Some(samples), ..band });
                }),
            }
            ControlFlow::Continue(())
        });
    }
}

fn draw_band<S: Lanes>(
    s: S,
    rasteriser: &mut Rasteriser,
    scene: SceneData,
    steps: &[Step],
    number: usize,
    band: &mut Band,
) {
    if !matches!(steps.first(), Some(Step::Clear(_))) {
        band.prefetch_for(scene.bins.iter().map(|bins| bins.entry_count(number)).sum());
    }
    rasteriser.start_band(band);
    let entries_of = |step: &Step| match *step {
        Step::Clear(_) => None,
        Step::Chunk { thread, number: chunk } => {
            Some((thread, scene.bins[thread].entries(chunk, number))).filter(|it| !it.1.is_empty())
        }
    };
    let mut upcoming = steps.iter().filter_map(entries_of).skip(1);
    for step in steps {
        if let Step::Clear(clear) = step {
            rasteriser.clear(s, scene, clear, band);
        } else if let Some((thread, entries)) = entries_of(step) {
            if let Some((thread, entries)) = upcoming.next() {
                scene.prefetch_first(thread, entries);
            }
            rasteriser.draw(s, scene, thread, entries, band);
        }
    }
    rasteriser.write_deferred(s, scene, band);
}
