//! Rectangles that copy texels as they are, the bulk of 2D drawing.
//!
//! If nothing hides any of it, such a rectangle is drawn in rows from its own left edge. That wastes
//! no lanes on the grid of tiles, and streams through memory.

use bytemuck::Zeroable;

use crate::backend::soft::band::BandBuffer;
use crate::backend::soft::fragment::blend::{CommonBlend, over};
use crate::backend::soft::fragment::color::modulate;
use crate::backend::soft::fragment::output::Output;
use crate::backend::soft::fragment::sample::axis_aligned::AxisAligned;
use crate::backend::soft::tile::TILE_SIDE;
use crate::image::{OPAQUE, Rect};
use crate::simd::*;

/// The most vectors across a rectangle.
const MAX_VECTORS: usize = 128;
/// The most rows of a band.
const MAX_ROWS: usize = 64;

#[derive(Zeroable)]
#[repr(C, align(64))]
pub struct BlitScratch {
    /// For each pixel of a row, its column of texels.
    columns: [[u32; LANES]; MAX_VECTORS],
    /// The colours of one row.
    colors: [[u32; LANES]; MAX_VECTORS],
    row_starts: [[u32; LANES]; MAX_ROWS / LANES],
}

pub struct Blit<'a, S: Lanes> {
    pub texture: &'a AxisAligned<'a, S>,
    /// Within the band.
    pub area: Rect,
    /// What each texel is multiplied by, and the bits that are set in it before.
    pub factors: [u32; 2],
    pub output: &'a Output,
}

/// Returns whether it has drawn the area, which it does not if that is very wide, or if any sample
/// mixes several texels.
#[simd]
#[inline(never)]
pub fn draw<S: Lanes>(
    s: S,
    blit: &Blit<S>,
    scratch: &mut BlitScratch,
    buffer: &mut BandBuffer<u32>,
) -> bool {
    align_stack();
    let &Blit { texture, area, factors: [factor, ones], output } = blit;
    let (width, height) = (area.width as usize, area.height as usize);
    let vectors = width.div_ceil(LANES);
    if vectors > MAX_VECTORS || height > MAX_ROWS || buffer.width() < TILE_SIDE {
        return false;
    }
    let BlitScratch { columns, colors, row_starts } = scratch;
    let (columns, colors) = (&mut columns[..vectors], &mut colors[..vectors]);
    let (mut are_whole_texels, mut is_one_to_one, mut first_column) = (true, true, 0);
    for (number, columns) in columns.iter_mut().enumerate() {
        let (texels, are_whole) = texture.columns(area.x + (number * LANES) as i32);
        if number == 0 {
            first_column = texels[0];
        }
        let pixels = (lane_numbers(s) + (number * LANES) as i32).min(area.width - 1);
        is_one_to_one &= (texels - first_column).simd_eq(pixels.cast_unsigned()).all_true();
        are_whole_texels &= are_whole;
        u32::store(texels, columns);
    }
    for (y, starts) in (area.y..area.top()).step_by(LANES).zip(&mut *row_starts) {
        let (texels, are_whole) = texture.rows(y, area.top() - 1);
        are_whole_texels &= are_whole;
        u32::store(texels, starts);
    }
    if !are_whole_texels {
        return false;
    }

    let (output, image, buffer) = (*output, texture.image(), &mut buffer.reborrow());
    let (left, mut row_in_colors) = (area.x as usize, None);
    for (y, &start) in (area.y as usize..).zip(&row_starts.as_flattened()[..height]) {
        let texels = &image[start as usize..];
        let in_place =
            texels.get(first_column as usize..).and_then(|rest| rest.as_chunks().0.get(..vectors));
        let source = match in_place {
            Some(texels) if is_one_to_one && factor == u32::MAX => texels,
            _ if row_in_colors == Some(start) => &*colors,
            _ => {
                match in_place.filter(|_| is_one_to_one) {
                    Some(texels) => modulate_row(s, texels, [factor, ones], colors),
                    None => sample_row(s, texels, columns, [factor, ones], colors),
                }
                row_in_colors = Some(start);
                &*colors
            }
        };
        let ones = if factor == u32::MAX { ones } else { 0 };
        let pixels = buffer.row(y);
        macro_rules! write_row {
            (|$source:ident, $below:pat_param| $result:expr) => {{
                let (whole, _) = pixels[left..left + width].as_chunks_mut();
                for (span, source) in whole.iter_mut().zip(source) {
                    let ($source, $below) =
                        (output.in_target_order(u32::load(s, source) | ones), u32::load(s, span));
                    u32::store($result | output.missing_alpha, span);
                }
            }};
        }
        match output.common_blend {
            Some(CommonBlend::Replace) => write_row!(|source, _| source),
            Some(CommonBlend::Over) => write_row!(|source, below| over(source, source, below)),
            Some(CommonBlend::OverAddingAlpha) => {
                write_row!(|source, below| over(source | OPAQUE, source, below))
            }
            _ => write_row!(|source, below| output.merge(source, below)),
        }
        let rest = width % LANES;
        if rest != 0 {
            // At the right edge of the target, the last vector starts further left.
            let x = left + width - rest;
            let shift = (x + LANES).saturating_sub(pixels.len());
            let source = u32::look_up(&source[vectors - 1], lane_numbers(s) - shift as i32);
            let span = group_mut(pixels, x - shift);
            let below = u32::load(s, span);
            let merged = output.merge(output.in_target_order(source | ones), below);
            u32::store(mask_of(s, first_lanes(rest) << shift).select(merged, below), span);
        }
    }
    true
}

#[inline(always)]
fn modulate_row<S: Lanes>(
    s: S,
    texels: &[[u32; LANES]],
    [factor, ones]: [u32; 2],
    colors: &mut [[u32; LANES]],
) {
    for (colors, texels) in colors.iter_mut().zip(texels) {
        u32::store(modulate(u32::load(s, texels) | ones, factor.splat(s)), colors);
    }
}

#[simd]
#[inline(never)]
fn sample_row<S: Lanes>(
    s: S,
    texels: &[u32],
    columns: &[[u32; LANES]],
    [factor, ones]: [u32; 2],
    colors: &mut [[u32; LANES]],
) {
    for (colors, columns) in colors.iter_mut().zip(columns) {
        // Unless the texture is much reduced, each half of the lanes reads from one vector of texels.
        let starts = [columns[0].min(columns[7]), columns[8].min(columns[15])];
        let near =
            u32::load(s, columns) - mask_of(s, 0xff).select(starts[0].splat(s), starts[1].splat(s));
        let samples = match TexelWindows::new(starts, 0).get(texels, 0) {
            Some([windows, _]) if S::PERMUTES && near.simd_lt(LANES as u32).all_true() => {
                s.permute_halves(windows, near)
            }
            _ => GatherIndices::<1>::new(s, bytemuck::cast_ref(columns)).words(s, 0, texels),
        };
        let tinted =
            if factor == u32::MAX { samples } else { modulate(samples | ones, factor.splat(s)) };
        u32::store(tinted, colors);
    }
}
