//! Any per-fragment operations, on sixteen pixels from anywhere in the band.

use fearless_simd::u8x64;

use crate::backend::soft::band::Band;
use crate::backend::soft::entry::{Entries, Entry};
use crate::backend::soft::position::{Position, Positions};
use crate::backend::soft::program::Operations;
use crate::simd::*;

/// Draws the first `count` of sixteen fragments, a pixel each. The others name pixels of the band too.
///
/// Fragments for the same pixel take turns.
#[simd]
#[inline(never)]
pub fn draw<S: Lanes>(
    s: S,
    fragments: &[Entry; LANES],
    count: usize,
    operations: &Operations,
    band: &mut Band,
) {
    align_stack();
    let Entries { positions, depths, colors, .. } = Entries::load(s, fragments);
    let (output, mut waiting) = (&operations.output, first_lanes(count));
    while waiting != 0 {
        let distinct = (!lane_numbers(s)).bitcast();
        let lanes = waiting
            & !s.repeats(mask_of(s, waiting).select(Position::to_words(positions), distinct));
        let passed = test(positions, depths.cast_signed(), operations, lanes, band);
        if output.write_mask == 0 || passed == 0 {
        } else if band.color.is_present() {
            let mut pixels = band.color.scattered(positions);
            pixels.store(output.merge(colors, pixels.load(s)), passed);
        } else if band.color_565.is_present() {
            let mut pixels = band.color_565.scattered(positions);
            pixels.store(output.merge_565(colors, pixels.load(s), positions), passed);
        }
        waiting &= !lanes;
    }
}

/// The stencil and depth tests of some distinct pixels. Returns those that pass.
#[inline(always)]
fn test<S: Lanes>(
    positions: Positions<S>,
    depths: i32x16<S>,
    operations: &Operations,
    covered: u16,
    band: &mut Band,
) -> u16 {
    let s = depths.simd;
    let (mut stencil, mut past_stencil) = (u8x64::splat(s, 0), covered);
    if let Some(test) = &operations.stencil {
        stencil = u8x64::load_array(
            s,
            bytemuck::cast([u8::narrow(band.stencil.scattered(positions).load(s)); 4]),
        );
        if let Some(condition) = test.condition {
            past_stencil &= condition.passes(stencil) as u16;
        }
    }
    let mut passed = past_stencil;
    if let Some(test) = operations.depth {
        let mut pixels = band.depth.scattered(positions);
        let mut stored = pixels.load(s).cast_signed();
        passed = bits(test.run_lanes(depths, &mut stored, mask_of(s, past_stencil)));
        if test.writes {
            pixels.store(stored.cast_unsigned(), passed);
        }
    }
    if let Some(test) = &operations.stencil {
        for (update, lanes) in
            test.updates([covered & !past_stencil, past_stencil & !passed, passed])
        {
            if let Some(update) = update {
                let updated = update.apply(stencil, lanes.into()).to_array();
                band.stencil.scattered(positions).store(u8::to_lanes(s, group(&updated, 0)), lanes);
            }
        }
    }
    passed
}
