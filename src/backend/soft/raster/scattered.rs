//! Any per-fragment operations, on sixteen pixels from anywhere in the band.

use fearless_simd::u8x64;

use crate::backend::soft::band::{Band, BandBuffer};
use crate::backend::soft::entry::Entry;
use crate::backend::soft::position::Position;
use crate::backend::soft::program::Operations;
use crate::image::Rect;
use crate::simd::*;

/// Shaded fragments, a pixel each, on their way to being drawn together.
pub struct Scattered {
    /// Every lane is read, so every lane names a pixel of the band.
    positions: [Position; LANES],
    depths: [u32; LANES],
    colors: [u32; LANES],
    count: usize,
}

impl Scattered {
    #[inline(always)]
    pub fn new(band: Rect) -> Self {
        let positions = [Position::new(0, band.y as usize); LANES];
        Self { positions, depths: [0; LANES], colors: [0; LANES], count: 0 }
    }

    #[inline(always)]
    pub fn add<S: Lanes>(
        &mut self,
        s: S,
        entry: &Entry,
        at: Position,
        operations: &Operations,
        band: &mut Band,
    ) {
        let lane = self.count % LANES;
        (self.positions[lane], self.depths[lane], self.colors[lane]) =
            (at, entry.depth(), entry.color());
        self.count = lane + 1;
        if self.count == LANES {
            self.flush(s, operations, band);
        }
    }

    #[inline(always)]
    pub fn flush<S: Lanes>(&mut self, s: S, operations: &Operations, band: &mut Band) {
        draw(s, self, operations, band);
        self.count = 0;
    }

    #[inline(always)]
    fn load<T: Copy + Default>(&self, buffer: &mut BandBuffer<T>) -> [T; LANES] {
        let mut values = [T::default(); LANES];
        for (value, &position) in values.iter_mut().zip(&self.positions) {
            *value = *buffer.pixel(position);
        }
        values
    }

    #[inline(always)]
    fn store<T: Copy + Default>(&self, buffer: &mut BandBuffer<T>, values: &[T], lanes: u16) {
        for lane in set_bits(lanes) {
            *buffer.pixel(self.positions[lane % LANES]) = values[lane % LANES];
        }
    }

    /// The stencil and depth tests of some distinct pixels. Returns those that pass.
    #[inline(always)]
    fn test<S: Lanes>(&self, s: S, operations: &Operations, covered: u16, band: &mut Band) -> u16 {
        let (mut stencil, mut past_stencil) = (u8x64::splat(s, 0), covered);
        if let Some(test) = &operations.stencil {
            stencil = u8x64::load_array(s, bytemuck::cast([self.load(&mut band.stencil); 4]));
            if let Some(condition) = test.condition {
                past_stencil &= condition.passes(stencil) as u16;
            }
        }
        let mut passed = past_stencil;
        if let Some(test) = operations.depth {
            let mut stored = u32::load(s, &self.load(&mut band.depth)).cast_signed();
            let depths = u32::load(s, &self.depths).cast_signed();
            passed = bits(test.run_lanes(depths, &mut stored, mask_of(s, past_stencil)));
            if test.writes {
                self.store(&mut band.depth, &stored.cast_unsigned().to_array(), passed);
            }
        }
        if let Some(test) = &operations.stencil {
            for (update, lanes) in
                test.updates([covered & !past_stencil, past_stencil & !passed, passed])
            {
                if let Some(update) = update {
                    self.store(
                        &mut band.stencil,
                        &update.apply(stencil, lanes.into()).to_array(),
                        lanes,
                    );
                }
            }
        }
        passed
    }
}

/// Fragments for the same pixel take turns.
#[simd]
#[inline(never)]
fn draw<S: Lanes>(s: S, from: &Scattered, operations: &Operations, band: &mut Band) {
    align_stack();
    let (positions, colors) = (Position::load(s, &from.positions), u32::load(s, &from.colors));
    let (output, mut waiting) = (&operations.output, first_lanes(from.count));
    while waiting != 0 {
        let distinct = (!lane_numbers(s)).bitcast();
        let lanes = waiting
            & !s.repeats(mask_of(s, waiting).select(Position::to_words(positions), distinct));
        let passed = from.test(s, operations, lanes, band);
        if output.write_mask == 0 || passed == 0 {
        } else if band.color.is_present() {
            let merged = output.merge(colors, u32::load(s, &from.load(&mut band.color)));
            from.store(&mut band.color, &merged.to_array(), passed);
        } else if band.color_565.is_present() {
            let stored = u16::to_lanes(s, &from.load(&mut band.color_565));
            from.store(
                &mut band.color_565,
                &u16::narrow(output.merge_565(colors, stored, positions)),
                passed,
            );
        }
        waiting &= !lanes;
    }
}
