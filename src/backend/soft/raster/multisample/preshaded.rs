//! The pre-shaded fragments of small triangles on a multisampled target.

use std::hint::select_unpredictable;

use crate::backend::soft::band::Band;
use crate::backend::soft::entry::{Entry, MultisampleFragment};
use crate::backend::soft::fragment::depth::DepthTest;
use crate::backend::soft::raster::deferred::PassedSamples;
use crate::backend::soft::samples::SAMPLES;
use crate::backend::soft::tile::TILE_SIDE;
use crate::image::mean_of_four;
use crate::simd::*;

/// Makes the depth test of the leading [`MultisampleFragment`]s of one program. Appends those with a sample
/// left to `passed`, and returns how many entries it has taken.
#[simd]
#[inline(never)]
pub fn test_depth<S: Lanes>(
    s: S,
    test: Option<DepthTest>,
    entries: &[Entry],
    band: &mut Band,
    passed: &mut Vec<PassedSamples>,
) -> usize {
    let (tag, grid, mut taken) = (entries[0].tag(), band.tile_grid(), 0);
    let Some(buffers) = &mut band.samples else { return entries.len() };
    for pair in entries.as_chunks().0.iter().take_while(|[first, _]| first.tag() == tag) {
        let MultisampleFragment { position, color, depths } =
            MultisampleFragment::from_entries(pair);
        let mut samples = 0;
        if let Some(test) = test {
            let tile = buffers.depths[grid.number(position)].by_sample(s);
            for (sample, (&depth, rows)) in depths.iter().zip(tile).enumerate() {
                let stored = &mut rows[position.y() % TILE_SIDE][position.x() % TILE_SIDE];
                let passes = test.comparison.holds(depth, *stored)
                    & (depth != MultisampleFragment::NOT_COVERED);
                *stored = select_unpredictable(passes & test.writes, depth, *stored);
                samples |= u8::from(passes) << sample;
            }
        } else {
            samples = depths.iter().rev().fold(0, |bits, &depth| {
                bits << 1 | u8::from(depth != MultisampleFragment::NOT_COVERED)
            });
        }
        passed.push(PassedSamples { position, color, samples });
        passed.truncate(passed.len() - usize::from(samples == 0));
        taken += pair.len();
    }
    taken
}

/// Replaces the colours of their samples, on a 32-bit target.
#[simd]
#[inline(never)]
pub fn overwrite<S: Lanes>(s: S, fragments: &[PassedSamples], band: &mut Band) {
    let missing_alpha = band.format.color.missing_alpha();
    use fearless_simd::u32x4;
    let (grid, mut means, sample_bits) =
        (band.tile_grid(), band.color.reborrow(), u32x4::load_array(s, [1, 2, 4, 8]));
    let Some(buffers) = &mut band.samples else { return };
    for &PassedSamples { position, color, samples } in fragments {
        let (tile, x, y) =
            (grid.number(position), position.x() % TILE_SIDE, position.y() % TILE_SIDE);
        let (split, stored, mean) = (
            &mut buffers.split[tile],
            &mut buffers.colors[tile][y * TILE_SIDE + x],
            means.pixel(position),
        );
        let was_split = u32x4::splat(s, u32::from(split.get(y) >> x & 1)).simd_eq(1);
        let old = was_split.select(u32x4::load_array_ref(s, stored), u32x4::splat(s, *mean));
        let new = (sample_bits & u32::from(samples))
            .simd_eq(sample_bits)
            .select(u32x4::splat(s, color | missing_alpha), old);
        new.store_array(stored);
        *mean = mean_of_four(*stored);
        split.set(y, split.get(y) & !(1 << x) | u16::from(samples != (1 << SAMPLES) - 1) << x);
    }
}
