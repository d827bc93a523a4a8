//! The work for one target: set up chunk by chunk, then drawn band by band.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use parking_lot::Mutex;

use super::bins::Bins;
use super::fragment::Shader;
use super::frame::Frame;
use super::objects::Objects;
use super::pool::Pool;
use super::program::Program;
use super::raster::{self, Rasteriser};
use super::setup::Setup;
use crate::backend::DrawList;
use crate::draw::{Clear, RasterState};
use crate::image::{ColorAttachment, Image, Size, Target};
use crate::simd::{Level, with_lanes};

/// A scene is drawn when its bins hold this much. Most frames then visit each band once, straight
/// after clearing it; streaming the bins through memory costs far less than missing on pixels.
const BIN_BYTES: usize = 16 << 20;
const LEAST_BIN_BYTES_PER_THREAD: usize = 2 << 20;
const MAX_PROGRAMS: usize = 4096;
const RECENT_PROGRAMS: usize = 8;
const MAX_STEPS: usize = 4096;

/// The colour and depth of a band should sit in the second-level cache with room to spare.
const BAND_PIXELS: u32 = 48 << 10;

/// Fewer fragments than this are drawn before a sleeping thread could wake.
const WORTH_SHARING: usize = 32 << 10;

#[derive(Clone, Copy)]
enum Step {
    Clear(Clear),
    /// A chunk, by the thread that set it up and its number among that thread's.
    Chunk {
        thread: usize,
        number: usize,
    },
}

/// What one thread works with, kept apart from its neighbours' cache lines.
#[derive(Default)]
#[repr(align(128))]
struct Desk {
    /// Lent by the scene for the time of set-up.
    bins: Mutex<Bins>,
    setup: Mutex<Option<Box<Setup>>>,
    rasteriser: Mutex<Option<Box<Rasteriser>>>,
    /// The chunks it has set up lately: their places in the list, and their numbers in the bins.
    done: Mutex<Vec<(usize, usize)>>,
}

pub struct Scene {
    level: Level,
    pool: Pool,
    desks: Vec<Desk>,
    /// For each thread. Every thread reads them all while drawing.
    bins: Vec<Bins>,
    /// Counts from 1; textures remember the last that used them.
    pub number: u64,
    /// `None` while there is no work.
    target: Option<Target>,
    band_shift: u32,
    programs: Vec<Program>,
    /// For the states of the list that is being set up.
    program_of_state: Vec<usize>,
    steps: Vec<Step>,
    pub out_of_memory: bool,
}

impl Scene {
    pub fn new(level: Level, threads: usize) -> Self {
        Self {
            level,
            pool: Pool::new(threads),
            desks: (0..threads).map(|_| Desk::default()).collect(),
            bins: (0..threads).map(|_| Bins::default()).collect(),
            number: 1,
            target: None,
            band_shift: 0,
            programs: Vec::new(),
            program_of_state: Vec::new(),
            steps: Vec::new(),
            out_of_memory: false,
        }
    }

    pub fn clear(&mut self, objects: &mut Objects, target: &Target, clear: &Clear) {
        if !clear.area.is_empty() {
            self.begin(objects, target);
            self.steps.push(Step::Clear(*clear));
        }
    }

    pub fn render(&mut self, objects: &mut Objects, target: &Target, draws: &dyn DrawList) {
        let mut next = 0;
        while next < draws.chunk_count() && target.size().area() > 0 {
            self.begin(objects, target);
            self.compile(objects, target, draws.states());
            let full;
            (next, full) = self.set_up(objects, draws, next);
            if full {
                self.draw(objects);
            }
        }
    }

    /// Finds each state its program. Frames switch back and forth between a few, and sharing those
    /// keeps them in cache.
    fn compile(&mut self, objects: &mut Objects, target: &Target, states: &[RasterState]) {
        let destination = (target.size(), objects.format_of(target));
        self.program_of_state.clear();
        for state in states {
            let mut recent = self.programs.iter().enumerate().rev().take(RECENT_PROGRAMS);
            let first_texture =
                |state: &RasterState| state.units[0].as_ref().map(|unit| unit.texture);
            let known = recent.find(|(_, known)| {
                first_texture(&known.state) == first_texture(state) && known.state == *state
            });
            let number = known.map_or(self.programs.len(), |(number, _)| number);
            if number == self.programs.len() {
                for unit in state.units.iter().flatten() {
                    objects.textures[unit.texture.0].last_scene = self.number;
                }
                self.programs.push(Program::new(state, number, destination, &objects.textures));
            }
            self.program_of_state.push(number);
        }
    }

    fn bytes_per_thread(&self) -> usize {
        (BIN_BYTES / self.desks.len()).max(LEAST_BIN_BYTES_PER_THREAD)
    }

    /// Makes sure that the scene is for `target` and has room.
    fn begin(&mut self, objects: &mut Objects, target: &Target) {
        let crowded = self.programs.len() > MAX_PROGRAMS || self.steps.len() > MAX_STEPS;
        if self.target.as_ref() == Some(target) && !crowded {
            return;
        }
        self.draw(objects);
        self.target = Some(target.clone());
        self.programs.clear();
        self.steps.clear();
        self.band_shift = band_shift(target.size(), self.desks.len());
        let band_count = target.size().height.div_ceil(1 << self.band_shift) as usize;
        let most_bytes = 3 * self.bytes_per_thread();
        for bins in &mut self.bins {
            bins.reset(band_count, self.band_shift, most_bytes);
        }
        if let Some(image) = attached_image(target) {
            objects.textures[image.texture.0].last_scene = self.number;
        }
    }

    /// Sets up chunks from `first` on. Returns the next one, and whether the bins are full.
    fn set_up(&mut self, objects: &Objects, draws: &dyn DrawList, first: usize) -> (usize, bool) {
        // Should a chunk panic, the half-made scene is forgotten.
        let (target, most_bytes) = (self.target.take(), self.bytes_per_thread());
        let (next, full) = (AtomicUsize::new(first), AtomicBool::new(false));
        self.exchange_bins();
        let Self { desks, level, programs, program_of_state, .. } = self;
        let level = *level;
        desks.iter().for_each(|desk| desk.done.lock().clear());
        self.pool.run(draws.chunk_count() - first, &|thread| {
            let desk = &desks[thread];
            let (mut bins, mut setup) = (desk.bins.lock(), desk.setup.lock());
            // Held outside the desk meanwhile, so that a panic leaves no half-done work in it.
            let mut tools = setup.take().unwrap_or_default();
            while !full.load(Relaxed) {
                let chunk = next.fetch_add(1, Relaxed);
                if chunk >= draws.chunk_count() {
                    break;
                }
                let shader = |state: usize| Shader {
                    program: &programs[program_of_state[state]],
                    textures: &objects.textures,
                };
                let mut current = None;
                draws.run(chunk, thread, &mut |batch| {
                    if let Some(previous) =
                        current.replace(batch.state).filter(|&was| was != batch.state)
                    {
                        with_lanes!(level, s => tools.flush(s, shader(previous), &mut bins));
                    }
                    with_lanes!(level, s => tools.batch(s, shader(batch.state), batch, &mut bins));
                });
                if let Some(last) = current {
                    with_lanes!(level, s => tools.flush(s, shader(last), &mut bins));
                    desk.done.lock().push((chunk, bins.end_chunk()));
                }
                full.fetch_or(bins.bytes() > most_bytes, Relaxed);
            }
            *setup = Some(tools);
        });
        self.target = target;
        self.exchange_bins();
        self.list_chunks();
        (next.into_inner().min(draws.chunk_count()), full.into_inner())
    }

    fn exchange_bins(&mut self) {
        for (desk, bins) in self.desks.iter_mut().zip(&mut self.bins) {
            std::mem::swap(desk.bins.get_mut(), bins);
        }
    }

    /// Appends the chunks just set up to the steps, in drawing order.
    fn list_chunks(&mut self) {
        self.desks.iter_mut().for_each(|desk| desk.done.get_mut().reverse());
        loop {
            let heads = self.desks.iter_mut().enumerate();
            let earliest = heads
                .filter_map(|(thread, desk)| Some((*desk.done.get_mut().last()?, thread)))
                .min();
            let Some(((_, number), thread)) = earliest else { return };
            self.desks[thread].done.get_mut().pop();
            self.steps.push(Step::Chunk { thread, number });
        }
    }

    /// Draws all that is waiting.
    pub fn draw(&mut self, objects: &mut Objects) {
        let Some(target) = self.target.take() else { return };
        self.number += 1;
        for bins in &mut self.bins {
            self.out_of_memory |= std::mem::take(&mut bins.out_of_memory);
        }
        let image = attached_image(&target);
        let Ok(stand_in) = self.stand_in(objects, image) else {
            self.out_of_memory = true;
            return;
        };
        // SAFETY: until the frame is dropped, `objects` is only read by samplers, and they see
        // `stand_in` in place of the texels that are being written.
        let frame = unsafe { Frame::open(&target, objects) };
        let written = image.map(|image| {
            (image, std::mem::replace(&mut objects.textures[image.texture.0].texels, stand_in))
        });
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            self.draw_bands(&frame, target.size(), objects);
        }));
        drop(frame);
        if let Some((image, texels)) = written {
            let texture = &mut objects.textures[image.texture.0];
            texture.texels = texels;
            texture.mend_padding(image.face, image.level, target.size().into());
        }
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    }

    /// What samplers see of the texture that is being rendered to: a copy, if any of them looks.
    fn stand_in(
        &self,
        objects: &Objects,
        image: Option<Image>,
    ) -> Result<Vec<u32>, std::collections::TryReserveError> {
        let mut copy = Vec::new();
        let mut stages = self.programs.iter().flat_map(Program::stages);
        if let Some(image) =
            image.filter(|image| stages.any(|stage| stage.sampler.texture == image.texture))
        {
            let texels = &objects.textures[image.texture.0].texels;
            copy.try_reserve_exact(texels.len())?;
            copy.extend_from_slice(texels);
        }
        Ok(copy)
    }

    fn draw_bands(&mut self, frame: &Frame, size: Size, objects: &Objects) {
        let Self { level, pool, desks, bins, band_shift, programs, steps, .. } = self;
        let cleared = |step: &Step| {
            if let Step::Clear(clear) = step { clear.area.size().area() / 4 } else { 0 }
        };
        let drawn = |bins: &Bins| bins.figure_area + bins.bytes() / 8;
        let work = raster::Work { bins, programs, textures: &objects.textures };
        let load = steps.iter().map(cleared).sum::<usize>() + bins.iter().map(drawn).sum::<usize>();
        let (band_count, next) =
            (size.height.div_ceil(1 << *band_shift) as usize, AtomicUsize::new(0));
        pool.run(band_count.min(1 + load / WORTH_SHARING), &|thread| {
            let mut rasteriser = desks[thread].rasteriser.lock();
            let mut tools = rasteriser.take().unwrap_or_default();
            while let number = next.fetch_add(1, Relaxed)
                && number < band_count
            {
                let rows = (number as i32) << *band_shift..(number as i32 + 1) << *band_shift;
                // SAFETY: the counter gives each band to one thread, once.
                let mut band = unsafe { frame.band(rows) };
                if !matches!(steps.first(), Some(Step::Clear(_))) {
                    band.warm_for(bins.iter().map(|bins| bins.len_of(number)).sum());
                }
                with_lanes!(*level, s => {
                    for step in steps.iter() {
                        match *step {
                            Step::Clear(ref clear) => {
                                tools.finish(s, work, &mut band);
                                raster::clear(s, &mut band, clear);
                            }
                            Step::Chunk { thread, number: chunk } => {
                                let entries = bins[thread].entries(chunk, number);
                                tools.draw(s, work, (thread, entries), &mut band);
                            }
                        }
                    }
                    tools.finish(s, work, &mut band);
                });
            }
            *rasteriser = Some(tools);
        });
    }
}

fn attached_image(target: &Target) -> Option<Image> {
    match target {
        Target::Offscreen(attachments) => match attachments.color? {
            ColorAttachment::Image(image) => Some(image),
            ColorAttachment::Renderbuffer(_) => None,
        },
        _ => None,
    }
}

/// Bands are as tall as the cache allows, but each thread should get several.
fn band_shift(size: Size, threads: usize) -> u32 {
    let rows = (BAND_PIXELS / size.width).min(size.height / (4 * threads as u32));
    rows.clamp(8, 64).ilog2()
}
