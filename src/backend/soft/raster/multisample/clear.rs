//! Clearing the depth and stencil values of some samples.

use fearless_simd::u8x64;

use crate::backend::soft::fragment::stencil::Update;
use crate::backend::soft::samples::MultisampleTiles;
use crate::backend::soft::tile::{Tile, TileGrid};
use crate::image::Rect;
use crate::simd::*;

#[inline(always)]
pub fn clear_depth<S: Lanes>(
    s: S,
    buffers: &mut MultisampleTiles,
    grid: TileGrid,
    area: Rect,
    depth: u32,
) {
    for tile in Tile::covering(area) {
        let Some(stored) = buffers.depths.get_mut(grid.number(tile.corner)) else { return };
        for sample in stored.stored() {
            for (row, span) in sample.iter_mut().enumerate() {
                u32::store(
                    mask_of(s, tile.spans.get(row)).select(depth.splat(s), u32::load(s, span)),
                    span,
                );
            }
        }
    }
}

#[inline(always)]
pub fn clear_stencil<S: Lanes>(
    s: S,
    buffers: &mut MultisampleTiles,
    grid: TileGrid,
    area: Rect,
    update: Update,
) {
    for tile in Tile::covering(area) {
        let Some(stored) = buffers.stencils.get_mut(grid.number(tile.corner)) else { return };
        for sample in stored {
            for (values, lanes) in sample.iter_mut().zip(tile.spans.quarters()) {
                update.apply(u8x64::load_array_ref(s, values), lanes).store_array(values);
            }
        }
    }
}
