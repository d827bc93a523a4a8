//! A texture whose rows lie along the window's, as in most 2D drawing.
//!
//! Each column of pixels then reads one column of texels and each row one row, so both are found
//! once for a tile. Neighbouring texels come from one load. The bits are those of the general path.

use std::ops::Range;

use super::Sampler;
use super::wrap::Filter;
use crate::backend::soft::fragment::array::Array;
use crate::backend::soft::fragment::parameters::{Offset, Parameters, Uniform};
use crate::backend::soft::fragment::texcoords::affine_rho_squared;
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::slot;
use crate::backend::soft::texture::Texture;
use crate::backend::soft::tile::TILE_SIDE;
use crate::simd::*;

/// The first texture stage of a primitive without perspective.
#[derive(Clone, Copy)]
pub struct AxisAligned<'a, S: Lanes> {
    of: Uniform<'a, S>,
    sampler: &'a Sampler,
    image: &'a [u32],
    size: [u32; 2],
    linear: bool,
    /// The first and the last column of pixels that count.
    columns: [i32; 2],
}

impl<'a, S: Lanes> AxisAligned<'a, S> {
    /// `None` if the texture is turned, or is read between two levels.
    #[inline(always)]
    pub fn new(
        of: Uniform<'a, S>,
        sampler: &'a Sampler,
        texture: &'a Texture,
        columns: &Range<i32>,
    ) -> Option<Self> {
        let parameter = |index: usize| f32::from_bits(of.1[slot::texcoords(0) + index]);
        let (s_in_y, t_in_x) = (parameter(2), parameter(4));
        if s_in_y != 0.0 || t_in_x != 0.0 || !sampler.is_plain() {
            return None;
        }
        let (mut lod, mut linear) = (0, sampler.magnifies_linearly());
        if sampler.needs_lod {
            let (lods, linear_lanes) = sampler.lod(affine_rho_squared(of, sampler).to_bits());
            (lod, linear) = (lods[0], linear_lanes != 0);
        }
        let (level, fraction) = (lod >> 8, lod & 255);
        let image = &texture.texels[texture.starts[0][level as usize % LANES] as usize..];
        let (size, columns) = (sampler.size.at_level(level), [columns.start, columns.end - 1]);
        let size = [size.width, size.height];
        (fraction == 0).then_some(Self { of, sampler, image, size, linear, columns })
    }

    #[inline(always)]
    fn locate<const BITS: u32>(&self, axis: usize, offset: Offset<S>) -> u32x16<S> {
        let filter = if self.linear { Filter::Linear } else { Filter::Nearest };
        let coordinate = self.of.plane(slot::texcoords(0) + 3 * axis).at(offset);
        let side = u32x16::splat(self.of.0, self.size[axis]);
        self.sampler.address_modes[axis].to_texels::<S, BITS>(filter, coordinate, side)
    }

    /// For sixteen columns of pixels from `x` on: their texels, and whether no neighbour has weight.
    #[inline(always)]
    pub fn columns(&self, x: i32) -> (u32x16<S>, bool) {
        let (s, [left, right]) = (self.of.0, self.columns);
        let offset = self.of.offset((lane_numbers(s) + x).clamp(left, right), i32x16::splat(s, 0));
        let across = self.locate::<ACROSS_BITS>(0, offset);
        (across >> ACROSS_BITS, (across & ((1 << ACROSS_BITS) - 1)).simd_eq(0).all_true())
    }

    /// The same for sixteen rows from `y` on, up to `last`: where each starts in [`Self::image`].
    #[inline(always)]
    pub fn rows(&self, y: i32, last: i32) -> (u32x16<S>, bool) {
        let s = self.of.0;
        let offset = self.of.offset(i32x16::splat(s, 0), (lane_numbers(s) + y).min(last));
        let up = self.locate::<UP_BITS>(1, offset);
        ((up >> UP_BITS) * (self.size[0] + 1), (up & ((1 << UP_BITS) - 1)).simd_eq(0).all_true())
    }

    #[inline(always)]
    pub fn image(&self) -> &'a [u32] {
        self.image
    }

    /// Samples the chosen rows of a tile into `out`, where each row has sixteen values.
    #[inline(always)]
    pub fn sample_tile(&self, corner: Position, rows: u16, out: &mut Array<u32>) {
        let (s, pitch, [left, right]) = (self.of.0, self.size[0] + 1, self.columns);
        // The tile's diagonal has each of its columns and each of its rows.
        let x = (lane_numbers(s) + corner.x() as i32).clamp(left, right);
        let diagonal = self.of.offset(x, lane_numbers(s) + corner.y() as i32);
        let across = self.locate::<ACROSS_BITS>(0, diagonal);
        let up = self.locate::<UP_BITS>(1, diagonal);
        let (columns, zero) = (across >> ACROSS_BITS, u32x16::splat(s, 0));
        let row_starts = ((up >> UP_BITS) * pitch).to_array();
        let (column_weights, row_weights) =
            (bilinear_weights(across, zero), bilinear_weights(zero, up).to_array());

        let mut rest = rows;
        macro_rules! each_row {
            (|$start:ident, $weights:pat_param| $texels:expr) => {
                while rest != 0 {
                    let row = rest.trailing_zeros() as usize % TILE_SIDE;
                    let ($start, $weights) = (row_starts[row], column_weights | row_weights[row]);
                    out.set(row * TILE_SIDE, $texels);
                    rest &= rest - 1;
                }
            };
        }

        // Texel for pixel, a span is one load. A loop that would read past the image leaves the rest
        // of the rows to the next.
        let first = columns[0].wrapping_sub((x[0] - corner.x() as i32) as u32);
        if !self.linear
            && (columns - first).simd_eq((x - corner.x() as i32).cast_unsigned()).all_true()
        {
            each_row!(|start, _| {
                let texels = self.image.get(start.wrapping_add(first) as usize..);
                let Some(texels) = texels.and_then(<[u32]>::first_chunk) else { break };
                prefetch(texels.as_ptr().wrapping_add(2 * TILE_SIDE));
                u32::load(s, texels)
            });
            if rest == 0 {
                return;
            }
        }

        let starts = [columns[0].min(columns[7]), columns[8].min(columns[15])];
        let near = columns - mask_of(s, 0xff).select(zero + starts[0], zero + starts[1]);
        if S::PERMUTES && near.simd_lt(LANES as u32 - 1).all_true() {
            let windows = TexelWindows::new(starts, pitch);
            if self.linear {
                each_row!(|start, weights| {
                    let Some([lower, upper]) = windows.get(self.image, start) else { break };
                    let lower = [s.permute_halves(lower, near), s.permute_halves(lower, near + 1)];
                    let upper = [s.permute_halves(upper, near), s.permute_halves(upper, near + 1)];
                    s.bilinear_of([lower, upper], weights)
                });
            } else {
                each_row!(|start, _| {
                    let Some([lower, _]) = windows.get(self.image, start) else { break };
                    s.permute_halves(lower, near)
                });
            }
            if rest == 0 {
                return;
            }
        }

        let columns: [[u32; 1]; LANES] = bytemuck::cast(columns.to_array());
        let columns = GatherIndices::new(s, &columns);
        each_row!(|start, weights| {
            let texels = &self.image[start as usize..];
            if self.linear {
                s.bilinear(TexelQuads::new(columns, None, texels, pitch), weights)
            } else {
                columns.words(s, 0, texels)
            }
        });
    }
}
