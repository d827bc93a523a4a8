//! Writing the colours of tiles. Every binned primitive reaches the colour buffer through here.

use crate::backend::soft::band::{Band, BandBuffer, SpareTile};
use crate::backend::soft::fragment::array::{Array, SpanStart};
use crate::backend::soft::fragment::blend::{CommonBlend, with_common_blend};
use crate::backend::soft::fragment::color::Pixels;
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::position::Position;
use crate::backend::soft::tile::{TILE_SIDE, Tile};
use crate::simd::*;

/// A tile, and where the RGBA colours of its spans are in an [`Array`].
#[derive(Clone, Copy)]
pub struct ShadedTile {
    pub tile: Tile,
    pub starts: [SpanStart; TILE_SIDE],
}

impl ShadedTile {
    /// Each row has sixteen colours, whether it uses them or not.
    #[inline(always)]
    pub fn in_rows(tile: Tile) -> Self {
        Self {
            tile,
            starts: const { unroll!(row in TILE_SIDE => SpanStart::new(row * TILE_SIDE, 0)) },
        }
    }

    /// Every row has the first sixteen.
    #[inline(always)]
    pub fn repeated(tile: Tile) -> Self {
        Self { tile, starts: const { [SpanStart::new(0, 0); TILE_SIDE] } }
    }
}

#[inline(always)]
pub fn write_pixels<S: Lanes>(
    s: S,
    output: &Output,
    tiles: &[ShadedTile],
    colors: &Array<u32>,
    band: &mut Band,
) {
    if output.write_mask == 0 {
    } else if band.color.is_present() {
        write_32(s, output, tiles, colors, &mut band.color);
    } else if band.color_565.is_present() {
        write_565(s, output, tiles, colors, &mut band.color_565);
    }
}

#[simd]
#[inline(never)]
fn write_32<S: Lanes>(
    s: S,
    output: &Output,
    tiles: &[ShadedTile],
    colors: &Array<u32>,
    buffer: &mut BandBuffer<u32>,
) {
    align_stack();
    let (output, buffer) = (*output, &mut buffer.reborrow());
    macro_rules! each_span {
        (|$source:ident, $destination:pat_param| $result:expr) => {
            for ShadedTile { tile, starts } in tiles {
                let mut spare = SpareTile::default();
                let mut pixels = buffer.tile(tile.corner, &mut spare);
                for row in set_bits(tile.spans.load(s).rows()) {
                    let (span, lanes) = (pixels.span(row), mask_of(s, tile.spans.get(row)));
                    let $source: Pixels<S> = output.in_target_order(colors.span(s, starts[row % TILE_SIDE]));
                    // Tiles come from left to right, which the hardware's prefetching does not follow.
                    prefetch(span.as_ptr().wrapping_add(2 * TILE_SIDE));
                    let stored = u32::load(s, span);
 let $destination = stored;
                    u32::store(lanes.select($result | output.missing_alpha, stored), span);
                }
            }
        };
    }
    match output.common_blend {
        Some(blend) => with_common_blend!(blend, each_span),
        None => each_span!(|source, destination| output.merge(source, destination)),
    }
}

#[simd]
#[inline(never)]
fn write_565<S: Lanes>(
    s: S,
    output: &Output,
    tiles: &[ShadedTile],
    colors: &Array<u32>,
    buffer: &mut BandBuffer<u16>,
) {
    let (output, buffer) = (*output, &mut buffer.reborrow());
    for ShadedTile { tile, starts } in tiles {
        let mut spare = SpareTile::default();
        let mut pixels = buffer.tile(tile.corner, &mut spare);
        for row in set_bits(tile.spans.load(s).rows()) {
            let (span, color) = (pixels.span(row), colors.span(s, starts[row % TILE_SIDE]));
            let positions = Position::new(tile.corner.x(), tile.corner.y() + row).span(s);
            let stored = u16::to_lanes(s, span);
            let merged = output.merge_565(color, stored, positions);
            *span = u16::narrow(mask_of(s, tile.spans.get(row)).select(merged, stored));
        }
    }
}
