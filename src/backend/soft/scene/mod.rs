//! The work for one target: set up chunk by chunk, then drawn band by band.
//!
//! A scene collects clears and chunks of geometry until their pixels are needed, the target
//! changes, or its bins are full. `geometry` runs the first phase as the chunks arrive, perhaps in
//! the background, and `bands` runs the second at the end.

mod bands;
mod geometry;
mod programs;
mod transient_samples;

use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use bands::{BandPhase, Keep};
use geometry::{GeometryPhase, OwnedInput};
use programs::Programs;

use super::bins::Bins;
use super::framebuffer::Framebuffer;
use super::objects::Objects;
use super::pool::Pool;
use super::program::Destination;
use super::raster::SceneData;
use crate::backend::DrawList;
use crate::draw::Clear;
use crate::image::{ColorAttachment, Image, Target};
use crate::memory::OutOfMemory;
use crate::options::Options;
use crate::simd::Level;

/// A scene is drawn when its bins hold this much. Most frames then visit each band once, straight
/// after clearing it; streaming the bins through memory costs far less than missing on pixels.
const BIN_BYTES: usize = 16 << 20;
const LEAST_BIN_BYTES_PER_THREAD: usize = 2 << 20;
const MAX_STEPS: usize = 4096;

/// What each band goes through, in order.
#[derive(Clone, Copy)]
enum Step {
    Clear(Clear),
    /// A chunk, by the thread that set it up and its number among that thread's.
    Chunk {
        thread: usize,
        number: usize,
    },
}

pub struct Scene {
    pool: Pool,
    geometry: Arc<GeometryPhase>,
    bands: BandPhase,
    fast_paths: bool,
    /// Counts from 1; textures remember the last that used them.
    pub number: u64,
    /// `None` while there is no work.
    target: Option<Target>,
    /// The target is here instead while the first phase runs in the background.
    background_target: Option<Target>,
    programs: Programs,
    steps: Vec<Step>,
    /// For each thread. Every thread reads them all while drawing.
    bins: Vec<Bins>,
    pub out_of_memory: bool,
}

impl Scene {
    pub fn new(level: Level, threads: usize, options: &Options) -> Self {
        Self {
            pool: Pool::new(threads, options.log_jobs),
            geometry: Arc::new(GeometryPhase::new(level, threads, bin_bytes_per_thread(threads))),
            bands: BandPhase::new(level, threads),
            fast_paths: !options.general_path_only,
            number: 1,
            target: None,
            background_target: None,
            programs: Programs::default(),
            steps: Vec::new(),
            bins: (0..threads).map(|_| Bins::default()).collect(),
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
        self.render_from(0, objects, target, draws);
    }

    fn render_from(
        &mut self,
        mut next: usize,
        objects: &mut Objects,
        target: &Target,
        draws: &dyn DrawList,
    ) {
        while next < draws.chunk_count() && target.size().area() > 0 {
            self.compile(objects, target, draws);

            // Should a chunk panic, the half-made scene is forgotten.
            let target = self.target.take();
            let input = geometry::Input {
                draws,
                first_chunk: next,
                programs: &self.programs,
                textures: &objects.textures,
            };
            let outcome = self.geometry.run(&mut self.pool, input, &mut self.bins, &mut self.steps);
            (self.target, next) = (target, outcome.next_chunk);
            if outcome.bins_are_full {
                self.draw(objects);
            }
        }
    }

    pub fn has_idle_helpers(&self) -> bool {
        self.pool.threads() > 1 && !self.pool.is_busy()
    }

    /// Leaves the first phase to the helpers. They keep the textures, so nothing else may be done
    /// with the scene or the objects before [`Self::finish_background`].
    pub fn render_in_background(
        &mut self,
        objects: &mut Objects,
        target: &Target,
        draws: Arc<dyn DrawList + Send>,
    ) {
        if target.size().area() == 0 {
            return;
        }
        self.compile(objects, target, &*draws);
        self.background_target = self.target.take();
        let input = OwnedInput {
            draws,
            programs: take(&mut self.programs),
            textures: take(&mut objects.textures),
        };
        self.geometry.start(&mut self.pool, input, &mut self.bins);
    }

    #[inline]
    pub fn finish_background(&mut self, objects: &mut Objects) {
        let Some(target) = self.background_target.take() else { return };
        let done = catch_unwind(AssertUnwindSafe(|| self.pool.finish()));
        let OwnedInput { draws, programs, textures } =
            self.geometry.take_input().expect("it was started");
        (self.programs, objects.textures) = (programs, textures);
        let done = done.unwrap_or_else(|panic| resume_unwind(panic));

        let outcome = self.geometry.end(done, &mut self.bins, &mut self.steps);
        self.target = Some(target.clone());
        if outcome.bins_are_full {
            self.draw(objects);
        }
        self.render_from(outcome.next_chunk, objects, &target, &*draws);
    }

    fn compile(&mut self, objects: &mut Objects, target: &Target, draws: &dyn DrawList) {
        self.begin(objects, target);
        let destination = Destination {
            size: target.size(),
            format: objects.format_of(target),
            has_color: target.has_color(),
            fast_paths: self.fast_paths,
        };
        self.programs.compile(draws.states(), destination, &mut objects.textures, self.number);
    }

    /// Makes sure that the scene is for `target` and has space for more.
    fn begin(&mut self, objects: &mut Objects, target: &Target) {
        let is_full = self.programs.is_full() || self.steps.len() > MAX_STEPS;
        if self.target.as_ref() == Some(target) && !is_full {
            return;
        }
        self.draw(objects);
        self.target = Some(target.clone());
        self.programs.clear();
        self.steps.clear();
        let (size, threads) = (target.size(), self.bins.len());
        let band_shift = bands::band_shift(size, objects.format_of(target).samples, threads);
        for bins in &mut self.bins {
            bins.reset(
                size.height.div_ceil(1 << band_shift) as usize,
                band_shift,
                3 * bin_bytes_per_thread(threads),
            );
        }
        if let Some(image) = attached_image(target) {
            let texture = &mut objects.textures[image.texture.0];
            texture.last_scene = self.number;
            texture.note_rendering();
        }
    }

    /// Draws all that is waiting.
    pub fn draw(&mut self, objects: &mut Objects) {
        self.draw_keeping(objects, Keep::Everything);
    }

    /// A window's frame waits for its swap, so that each band is visited once, and the exchange with
    /// the window system overlaps the drawing.
    pub fn flush(&mut self, objects: &mut Objects) {
        match &self.target {
            Some(Target::Canvas(canvas)) if canvas.is_back_buffer => self.note_lost_work(),
            _ => self.draw(objects),
        }
    }

    fn note_lost_work(&mut self) {
        for bins in &mut self.bins {
            self.out_of_memory |= take(&mut bins.out_of_memory);
        }
    }

    pub fn draw_before_swap(&mut self, objects: &mut Objects, window: &Target) {
        let keep =
            if self.target.as_ref() == Some(window) { Keep::PixelColors } else { Keep::Everything };
        // With no core idle, the window system would take the caller's to copy the frame.
        self.pool.rest_after_jobs(true);
        self.draw_keeping(objects, keep);
        self.pool.rest_after_jobs(false);
        // The colours of the samples may have been transient, so each pixel has just its mean.
        if let Target::Canvas(canvas) = window
            && canvas.format().samples > 0
        {
            canvas.lock().mark_color_changed();
        }
    }

    fn draw_keeping(&mut self, objects: &mut Objects, keep: Keep) {
        let Some(target) = self.target.take() else { return };
        self.number += 1;
        self.note_lost_work();
        let image = attached_image(&target);
        let Ok(snapshot) = self.feedback_snapshot(objects, image) else {
            self.out_of_memory = true;
            return;
        };
        if image.is_some_and(|image| objects.textures[image.texture.0].take_pending_blank()) {
            self.steps.insert(0, Step::Clear(Clear::blank(target.size().into())));
        }
        // SAFETY: until the framebuffer is dropped, `objects` is only read by samplers, and they
        // see `snapshot` in place of the texels that are being written.
        let framebuffer = unsafe { Framebuffer::open(&target, objects) };
        let written = image.map(|image| {
            (image, std::mem::replace(&mut objects.textures[image.texture.0].texels, snapshot))
        });
        let data = SceneData {
            bins: &self.bins,
            programs: self.programs.all(),
            textures: &objects.textures,
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            self.bands.run(&mut self.pool, data, &self.steps, keep, &framebuffer)
        }));
        drop(framebuffer);
        if let Some((image, texels)) = written {
            let texture = &mut objects.textures[image.texture.0];
            texture.texels = texels;
            texture.update_padding(image.face, image.level, target.size().into());
        }
        outcome.unwrap_or_else(|panic| resume_unwind(panic));
    }

    /// What samplers see of the texture that is being rendered to: a copy, if any of them looks.
    fn feedback_snapshot(
        &self,
        objects: &Objects,
        image: Option<Image>,
    ) -> Result<Vec<u32>, OutOfMemory> {
        let mut copy = Vec::new();
        if let Some(image) = image.filter(|image| self.programs.read(image.texture)) {
            let texels = &objects.textures[image.texture.0].texels;
            copy.try_reserve_exact(texels.len()).map_err(|_| OutOfMemory)?;
            copy.extend_from_slice(texels);
        }
        Ok(copy)
    }
}

fn bin_bytes_per_thread(threads: usize) -> usize {
    (BIN_BYTES / threads).max(LEAST_BIN_BYTES_PER_THREAD)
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
