//! Keeping a nearest filter within the texels of its own primitive.
//!
//! The fill rule decides a pixel centre on an edge as if it lay a little to the right, and less
//! far up. A centre on the edge of an atlas tile is also on a boundary between texels, and must be
//! decided by the same step, or it reads the neighbouring tile. The sampler takes the higher texel,
//! which is right where the coordinate rises along that step. Where it falls, this moves the
//! coordinate down by twice the sampler's allowance for rounding.
//!
//! Primitives whose edges miss the centres are left alone, and round down as section 3.7.7 says.

use super::ONE_PIXEL;
use super::attributes::set_floats;
use super::group::Vertex;
use crate::backend::soft::fragment::parameters::ParameterTable;
use crate::backend::soft::fragment::sample::{ALLOWANCE_IN_SIDES, ALLOWANCE_IN_TEXELS};
use crate::backend::soft::primitive::slot;
use crate::backend::soft::program::Program;
use crate::simd::*;

/// How much less far up than right the fill rule's step goes.
const STEP_UP: f32 = 1.0 / 256.0;

/// The lanes whose outline may pass through pixel centres.
#[derive(Clone, Copy)]
pub struct EdgesOnCentres {
    vertical: u16,
    horizontal: u16,
    slanted: u16,
}

impl EdgesOnCentres {
    /// For a rectangle with its lower left corner here.
    #[inline(always)]
    pub fn of_corner<S: Lanes>(x: i32x16<S>, y: i32x16<S>) -> Self {
        let [vertical, horizontal] =
            unroll!(axis in 2 => bits(([x, y][axis] & (ONE_PIXEL - 1)).simd_eq(ONE_PIXEL / 2)));
        Self { vertical, horizontal, slanted: 0 }
    }

    #[inline(always)]
    pub fn of_triangles<S: Lanes>([a, b, c]: [Vertex<S>; 3]) -> Self {
        let corners =
            [Self::of_corner(a.x, a.y), Self::of_corner(b.x, b.y), Self::of_corner(c.x, c.y)];
        let between_half_pixels = (a.x | a.y | b.x | b.y | c.x | c.y) & (ONE_PIXEL / 2 - 1);
        Self {
            vertical: corners[0].vertical | corners[1].vertical | corners[2].vertical,
            horizontal: corners[0].horizontal | corners[1].horizontal | corners[2].horizontal,
            slanted: bits(between_half_pixels.simd_eq(0)),
        }
    }
}

/// For `lanes`, which have no perspective.
#[inline(always)]
pub fn follow_fill_rule<S: Lanes>(
    s: S,
    edges: EdgesOnCentres,
    lanes: u16,
    program: &Program,
    table: &mut ParameterTable,
) {
    if lanes & (edges.vertical | edges.horizontal | edges.slanted) == 0 {
        return;
    }
    for (number, stage) in
        program.stages().enumerate().filter(|(_, stage)| stage.sampler.may_be_nearest())
    {
        let (first, size) = (slot::texcoords(number), stage.sampler.size);
        let sides = [size.width as f32, size.height as f32];
        let planes = unroll!(axis in 2 => unroll!(term in 3 => f32x16::from_bits(u32::load(s, &table[first + 3 * axis + term]))));
        // No texel of the mipmap level in use is wider than this many of level 0.
        let steepness =
            unroll!(axis in 2 => (planes[axis][1].abs() + planes[axis][2].abs()) * sides[axis]);
        let texel = at_least((steepness[0] + steepness[1]) * 2.0, 1.0);
        for (axis, &[at_origin, in_x, in_y]) in planes.iter().enumerate() {
            let varies_in_x = bits(in_x.abs().simd_gt(in_y.abs() * STEP_UP));
            let varies_in_y = bits(in_y.abs().simd_gt(in_x.abs() * STEP_UP));
            let has_ties = (edges.vertical & varies_in_x)
                | (edges.horizontal & varies_in_y)
                | (edges.slanted & varies_in_x & varies_in_y);
            let falls = (in_x + in_y * STEP_UP).simd_lt(0.0) & mask_of(s, has_ties & lanes);
            let allowance = at_least(at_origin.abs() * 0.5, 1.0) * ALLOWANCE_IN_SIDES
                + texel * (ALLOWANCE_IN_TEXELS / sides[axis]);
            set_floats(
                table,
                first + 3 * axis,
                [falls.select(at_origin - allowance * 2.0, at_origin)],
            );
        }
    }
}
