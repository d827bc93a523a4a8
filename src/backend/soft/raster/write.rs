//! Blending the colours of tiles into whole pixels.

use crate::backend::soft::band::{Band, BandBuffer, SpareTile};
use crate::backend::soft::fragment::array::{Array, SpanStart};
use crate::backend::soft::fragment::blend::{CommonBlend, mix, with_common_blend};
use crate::backend::soft::fragment::color::{Pixels, Rgba16};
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

    /// The same for the rows from `first` on, whose colours start at `at`.
    #[inline(always)]
    pub fn from_row<S: Lanes>(s: S, tile: &Tile, first: usize, at: usize) -> Self {
        let indices = (lane_numbers(s) - first as i32).max(0) * TILE_SIDE as i32 + at as i32;
        Self { tile: *tile, starts: SpanStart::of_spans(indices, i32x16::splat(s, 0)) }
    }

    /// Every row has the first sixteen.
    #[inline(always)]
    pub fn repeated(tile: Tile) -> Self {
        Self { tile, starts: const { [SpanStart::new(0, 0); TILE_SIDE] } }
    }
}

/// The RGBA colours of a tile, worked out a row at a time.
pub trait SpanColors<S: Lanes> {
    fn span(&self, s: S, row: usize) -> Rgba16<S>;
}

/// Gives each pixel of a tile in a 32-bit buffer the `$result` for its row and its old value.
macro_rules! each_span {
    ($s:ident, $output:expr, $tile:ident, $buffer:ident, |$row:ident, $destination:pat_param| $result:expr) => {{
        let mut spare = SpareTile::default();
        let mut pixels = $buffer.tile($tile.corner, &mut spare);
        macro_rules! write_span {
            ($lanes:expr, $number:ident) => {
                let $row = $number;
                let span = pixels.span($row);

                // Tiles come from left to right, which the hardware's prefetching does not follow.
                prefetch(span.as_ptr().wrapping_add(2 * TILE_SIDE));
                let stored = u32::load($s, span);
                let $destination = stored;
                u32::store($lanes.select($result | $output.missing_alpha, stored), span);
            };
        }
        let mask = $tile.spans.load($s);
        if mask.is_full() {
            for row in 0..TILE_SIDE {
                write_span!(mask32x16::splat($s, true), row);
            }
        } else {
            for row in set_bits(mask.rows()) {
                write_span!(mask_of($s, $tile.spans.get(row)), row);
            }
        }
    }};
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
    macro_rules! each_tile {
        (|$source:ident, $destination:pat_param| $result:expr) => {
            for ShadedTile { tile, starts } in tiles {
                each_span!(s, output, tile, buffer, |row, $destination| {
                    let $source: Pixels<S> =
                        output.in_target_order(colors.span(s, starts[row % TILE_SIDE]));
                    $result
                });
            }
        };
    }
    match output.common_blend {
        Some(blend) => with_common_blend!(blend, each_tile),
        None => each_tile!(|source, destination| output.merge_in_general(source, destination)),
    }
}

/// Writes colours straight from registers, if the target and the blend are the usual ones. Returns
/// whether it has.
#[inline(always)]
pub fn write_directly<S: Lanes>(
    s: S,
    output: &Output,
    tile: &Tile,
    colors: &impl SpanColors<S>,
    band: &mut Band,
) -> bool {
    let (output, is_usual) = (&{ *output }, band.color.is_present() && band.samples.is_none());
    let buffer = &mut band.color;
    match output.common_blend {
        Some(CommonBlend::Replace) if is_usual => {
            each_span!(s, output, tile, buffer, |row, _| output
                .in_target_order(colors.span(s, row).pack()))
        }
        Some(CommonBlend::Over) if is_usual => each_span!(s, output, tile, buffer, |row, below| {
            let mut color = colors.span(s, row);
            if output.swaps_red_blue {
                color.red_blue =
                    s.shuffle_channels(color.red_blue.bitcast(), [2, 3, 0, 1]).bitcast();
            }
            mix(
                color,
                s.shuffle_channels(color.green_alpha.bitcast(), [2, 3, 2, 3]).bitcast(),
                below,
            )
        }),
        _ => return false,
    }
    true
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
