//! Clearing a band just before it is drawn to, which leaves it in cache.

use super::pixels::{InRow, Pixels};
use crate::backend::soft::frame::{Band, swap_red_blue};
use crate::backend::soft::program::{Output, depth_max, pack_color};
use crate::draw::{Clear, Mix};
use crate::simd::*;

#[simd]
pub fn clear<S: Lanes>(s: S, band: &mut Band, clear: &Clear) {
    let area = clear.area.intersect(band.area);
    let (columns, rows) =
        (area.x as usize..area.right() as usize, area.y as usize..area.top() as usize);
    if let Some(color) = clear.color.map(pack_color) {
        let output = Output::new(band.format.color, Mix::Replace, clear.color_mask, clear.dither);
        let color = if output.swaps_red_blue { swap_red_blue!(color) } else { color }
            | output.missing_alpha;
        for y in rows.clone() {
            if output.overwrites() && band.color.is_present() {
                band.color.row(y)[columns.clone()].fill(color);
                continue;
            }
            for x in columns.clone().step_by(LANES) {
                let lanes = mask_of(s, first_lanes(columns.end - x));
                Pixels(band, InRow { s, x, y }).paint(&output, u32x16::splat(s, color), lanes);
            }
        }
    }
    if let Some(depth) = clear.depth.filter(|_| band.depth.is_present()) {
        let depth = (depth * depth_max(band.format)).round_ties_even() as u32;
        for y in rows.clone() {
            band.depth.row(y)[columns.clone()].fill(depth);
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
