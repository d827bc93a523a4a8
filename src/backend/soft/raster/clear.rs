//! Clearing a band just before it is drawn to, which leaves it in cache.

use super::coarse_depth::CoarseDepth;
use super::multisample;
use super::write::{ShadedTile, write_pixels};
use crate::backend::soft::band::Band;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::color::pack_color;
use crate::backend::soft::fragment::depth::DepthFormat;
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::fragment::stencil::Update;
use crate::backend::soft::samples::SampleMasks;
use crate::backend::soft::tile::{SpanMasks, TILE_SIDE, Tile};
use crate::draw::{Clear, Mix};
use crate::image::{Rect, swap_red_blue};
use crate::simd::*;

fn output(band: &Band, clear: &Clear) -> Output {
    Output::new(band.format.color, Mix::Replace, clear.color_mask, clear.dither)
}

/// The value of every pixel after a clear, if it is a 32-bit word that depends on nothing else.
pub fn cleared_pixel(band: &Band, clear: &Clear) -> Option<u32> {
    let (color, output) = (pack_color(clear.color?), output(band, clear));
    let pixel = if output.swaps_red_blue { swap_red_blue!(color) } else { color };
    (output.overwrites() && band.color.is_present()).then_some(pixel | output.missing_alpha)
}

#[inline(always)]
fn fill_color(band: &mut Band, area: Rect, pixel: u32) {
    for y in area.y..area.top() {
        band.color.row(y as usize)[area.x as usize..area.right() as usize].fill(pixel);
    }
}

/// Fills the band, but for the tiles that are wholly `occluded`.
#[simd]
#[inline(never)]
pub fn fill_visible<S: Lanes>(s: S, band: &mut Band, pixel: u32, occluded: Option<&[SpanMasks]>) {
    if let Some(buffers) = &mut band.samples {
        buffers.join_split_pixels();
    }
    let Some(occluded) = occluded else { return fill_color(band, band.area, pixel) };
    let side = TILE_SIDE as i32;
    for (row, tiles) in (0..).zip(occluded.chunks(band.tile_columns())) {
        let mut x = 0;
        for (end, tile) in (0..).zip(tiles.iter().map(Some).chain([None])) {
            if let Some(tile) = tile
                && !tile.load(s).is_full()
            {
                continue;
            }
            let visible =
                Rect { x, y: band.area.y + row * side, width: end * side - x, height: side };
            fill_color(band, visible.intersect(band.area), pixel);
            x = (end + 1) * side;
        }
    }
}

#[simd]
#[inline(never)]
pub fn clear_color<S: Lanes>(s: S, band: &mut Band, clear: &Clear, scratch: &mut Array<u32>) {
    let (Some(color), area) = (clear.color, clear.area.intersect(band.area)) else { return };
    if let Some(pixel) = cleared_pixel(band, clear).filter(|_| band.samples.is_none()) {
        return fill_color(band, area, pixel);
    }
    scratch.set(0, pack_color(color).splat(s));
    let output = &output(band, clear);
    for tile in Tile::covering(area) {
        let shaded = &[ShadedTile::repeated(tile)];
        if band.samples.is_some() {
            multisample::write::write_tiles(
                s,
                output,
                shaded,
                &[SampleMasks::whole_pixels(tile.spans)],
                scratch,
                band,
            );
        } else {
            write_pixels(s, output, shaded, scratch, band);
        }
    }
}

#[simd]
#[inline(never)]
pub fn clear_depth_and_stencil<S: Lanes>(
    s: S,
    band: &mut Band,
    clear: &Clear,
    coarse: &mut CoarseDepth,
) {
    let area = clear.area.intersect(band.area);
    let (columns, rows) =
        (area.x as usize..area.right() as usize, area.y as usize..area.top() as usize);
    let grid = band.tile_grid();
    if let Some(depth) = clear.depth.filter(|_| band.format.depth_bits > 0) {
        let format = DepthFormat::new(band.format.depth_bits);
        let depth = format.encode(splat(s, depth * format.max))[0] as u32;
        if let Some(buffers) = &mut band.samples {
            if area == band.area {
                for tile in buffers.depths.iter_mut() {
                    tile.clear(depth);
                }
            } else {
                multisample::clear::clear_depth(s, buffers, grid, area, depth);
            }
        } else if band.depth.is_present() {
            for y in rows.clone() {
                band.depth.row(y)[columns.clone()].fill(depth);
            }
        }
        if area == band.area { coarse.set_all(depth) } else { coarse.forget() }
    }
    if let (Some(stencil), Some(buffers)) = (clear.stencil, &mut band.samples) {
        if area == band.area && clear.stencil_mask == u8::MAX {
            bytemuck::cast_slice_mut(buffers.stencils).fill(stencil);
        } else {
            let update = Update::of_clear(stencil, clear.stencil_mask);
            multisample::clear::clear_stencil(s, buffers, grid, area, update);
        }
    }
    if let Some(stencil) = clear.stencil.filter(|_| band.stencil.is_present()) {
        for y in rows {
            let row = &mut band.stencil.row(y)[columns.clone()];
            match clear.stencil_mask {
                u8::MAX => row.fill(stencil),
                mask => row.iter_mut().for_each(|value| *value ^= (*value ^ stencil) & mask),
            }
        }
    }
}
