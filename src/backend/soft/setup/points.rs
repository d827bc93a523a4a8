//! Point set-up (specification section 3.3).

use super::dots::{TINY, whole_rectangles};
use super::group::{Boxes, Group, first_centre, set_floats, set_origin};
use super::{MAX_POINT_SIZE, ONE_PIXEL, Outlet, SUBPIXELS};
use crate::backend::soft::bins::{Entry, Outline};
use crate::backend::soft::fragment::interpolate::Table;
use crate::backend::soft::fragment::{Shape, slot};
use crate::backend::soft::program::Program;
use crate::draw::PointStyle;
use crate::simd::*;

#[inline(always)]
pub fn set_up<S: Lanes>(group: &Group<S, 1>, present: u16, outlet: &mut Outlet) {
    let (s, program) = (group.s, group.source.shader.program);
    let style = program.state.point_style;
    let (vertices @ [centre, ..], paints) = (group.vertices(), group.paints(0));
    let mut size = within(paints[0][3], 1.0, MAX_POINT_SIZE);
    if style == PointStyle::Square {
        size = (size + 0.5).floor();
    }
    let half = s.round_to_int(size * (SUBPIXELS / 2.0));
    // A square point on a tie goes right and up; a smooth one touches pixels half a pixel further.
    let (x, y) = if style == PointStyle::Square {
        (centre.x + 1, centre.y + 1)
    } else {
        (centre.x, centre.y)
    };
    let reach = if style == PointStyle::Smooth { half + ONE_PIXEL / 2 } else { half };
    let boxes = Boxes {
        left: first_centre(x - reach),
        right: first_centre(x + reach),
        bottom: first_centre(y - reach),
        top: first_centre(y + reach),
    };
    let boxes = boxes.within(group.source.view.area);
    let live = present & bits(boxes.not_empty());
    let (width, height) = (boxes.right - boxes.left, boxes.top - boxes.bottom);
    let fits = if style == PointStyle::Smooth { 0 } else { bits(width.max(height).simd_le(TINY)) };
    let (tiny, large) = (live & fits, live & !fits);

    let table = &mut outlet.listing.table;
    let mut needs = group.describe(vertices, paints, [[splat(s, 0.0); 2]; 2], table);
    set_origin(table, centre.x - half, centre.y + half);
    set_floats(table, slot::EXTENT, [size]);
    if style == PointStyle::Smooth {
        needs.shape = Shape::SmoothPoint;
    }

    outlet.listing.places = boxes.corner().to_array();
    if style == PointStyle::Sprite && replace_coordinates(size, program, &mut outlet.listing.table)
    {
        // A figure keeps its turn with one pixel.
        let (lanes, otherwise) =
            (mask_of(s, tiny), mask_of(s, large).select(i32x16::splat(s, 1), i32x16::splat(s, 0)));
        let coverage =
            whole_rectangles(lanes.select(width, otherwise), lanes.select(height, otherwise));
        outlet.listing.list_pixels(coverage, height.simd_gt(4).any_true());
        outlet.listing.tags = [program.tag | Entry::ONE_PIXEL; LANES];
    } else {
        // Every fragment is the same, so one is shaded for all.
        outlet.listing.list_lanes(s, live);
        outlet.listing.tags = (boxes.sides() | program.tag).to_array();
    }
    if large != 0 {
        outlet.prepare_figures(group);
        for lane in set_bits(large) {
            outlet.add_figure(group, lane, (boxes.rect(lane), Outline::BOX), needs);
        }
    }
    outlet.send(s, group.source.shader, needs.of(tiny), tiny, large);
}

/// Gives the stages that ask for it s and t from 0 at the top left to 1. Returns whether any does.
#[inline(always)]
fn replace_coordinates<S: Lanes>(size: f32x16<S>, program: &Program, table: &mut Table) -> bool {
    let (s, step) = (size.simd, 1.0 / size);
    let (zero, one, mut any) = (splat(s, 0.0), splat(s, 1.0), false);
    for (number, stage) in program.stages().enumerate().filter(|(_, stage)| stage.coord_replace) {
        let third = if stage.sampler.cube { zero } else { one };
        let slots = [zero, step, zero, zero, zero, -step, third, zero, zero];
        set_floats(table, slot::TEXCOORDS + number * slot::PER_STAGE, slots);
        any = true;
    }
    any
}
