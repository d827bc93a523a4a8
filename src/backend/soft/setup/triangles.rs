//! Triangle set-up (specification section 3.5).
//!
//! A pixel belongs to a triangle if its centre is inside, or on a left or bottom edge.

use super::dots::{Coverage, TINY, whole_rectangles};
use super::group::{Boxes, Group, Vertex, first_centre, plane, set_floats, set_origin};
use super::outline::Outlines;
use super::rectangles::first_halves;
use super::{ONE_PIXEL, Outlet, SUBPIXEL_BITS, SUBPIXELS};
use crate::backend::soft::bins::{Entry, Outline};
use crate::backend::soft::fragment::slot;
use crate::draw::{Face, Winding};
use crate::simd::*;

#[inline(always)]
pub fn set_up<S: Lanes>(group: &Group<S, 3>, present: u16, outlet: &mut Outlet) {
    let (s, program) = (group.s, group.source.shader.program);
    let vertices @ [a, b, c] = group.vertices();
    let unclipped = Boxes {
        left: first_centre(a.x.min(b.x).min(c.x)),
        right: first_centre(a.x.max(b.x).max(c.x)),
        bottom: first_centre(a.y.min(b.y).min(c.y)),
        top: first_centre(a.y.max(b.y).max(c.y)),
    };
    let boxes = unclipped.within(group.source.view.area);
    let mut live = present & bits(boxes.not_empty());
    let tiny = bits(
        (unclipped.right - unclipped.left).max(unclipped.top - unclipped.bottom).simd_le(TINY),
    );

    let (to_b, to_c) = ([b.x - a.x, b.y - a.y], [c.x - a.x, c.y - a.y]);
    let area = if live & !tiny == 0 {
        to_float(to_b[0] * to_c[1] - to_b[1] * to_c[0])
    } else {
        wide_cross(to_b, to_c)
    };
    let clockwise = area.simd_lt(0.0);
    let backs = if program.state.front_face == Winding::Clockwise {
        !bits(clockwise)
    } else {
        bits(clockwise)
    };
    live &= bits(area.simd_ne(0.0))
        & match program.state.cull {
            None => u16::MAX,
            Some(Face::Front) => backs,
            Some(Face::Back) => !backs,
            Some(Face::Both) => 0,
        };
    if live == 0 {
        return;
    }

    let table = &mut outlet.listing.table;
    let scale = SUBPIXELS / area;
    let gradients = [
        [to_float(to_c[1]) * scale, to_float(-to_c[0]) * scale],
        [to_float(-to_b[1]) * scale, to_float(to_b[0]) * scale],
    ];
    let needs = group.describe(vertices, group.paints(backs & live), gradients, table);
    set_origin(table, a.x, a.y);
    if let Some(offset) = program.state.polygon_offset {
        let [_, in_x, in_y] = plane([a.depth, b.depth, c.depth], gradients);
        // Two steps of the buffer: one could be lost to rounding.
        let shift = at_least(in_x.abs(), in_y.abs()) * offset.factor + offset.units * 2.0;
        set_floats(table, slot::DEPTH, [a.depth + shift]);
    }

    let (tiny, large) = (live & tiny, live & !tiny);
    let rectangles = first_halves(vertices, (large, needs), program, table);
    let large = large & !(rectangles << 1);
    if tiny != 0 {
        let (coverage, tall) = cover(vertices, clockwise, boxes, mask_of(s, tiny));
        let first_pixel = u32x16::splat(s, 1);
        outlet
            .listing
            .list_pixels([mask_of(s, large).select(first_pixel, coverage[0]), coverage[1]], tall);
    }

    outlet.listing.places = boxes.corner().to_array();
    outlet.listing.tags = [program.tag | Entry::ONE_PIXEL; LANES];
    if large != 0 {
        outlet.prepare_figures(group);
        for lane in set_bits(rectangles) {
            outlet.add_figure(group, lane, (boxes.rect(lane), Outline::BOX), needs);
        }
    }
    if large != rectangles {
        let outlines = Outlines::new(vertices, clockwise);
        for lane in set_bits(large & !rectangles) {
            let figure = (boxes.rect(lane), Outline::convex(outlines.of(lane)));
            outlet.add_figure(group, lane, figure, needs);
        }
    }
    outlet.send(s, group.source.shader, needs.of(tiny), tiny, large);
}

/// The cross product of coordinates too large for `i32`; its sign is exact.
#[inline(always)]
fn wide_cross<S: Lanes>(p: [i32x16<S>; 2], q: [i32x16<S>; 2]) -> f32x16<S> {
    let (px, py) = (to_float(p[0]).widen(), to_float(p[1]).widen());
    let (qx, qy) = (to_float(q[0]).widen(), to_float(q[1]).widen());
    (px.0 * qy.0 - py.0 * qx.0).narrow(px.1 * qy.1 - py.1 * qx.1)
}

/// An edge function: not negative at the pixel centres on the triangle's side.
///
/// It changes by whole multiples of a pixel, so dropping the subpixel bits leaves its sign alone and
/// makes it fit 16 bits within a tiny box. Each lane then has two rows, two apart.
#[derive(Clone, Copy)]
struct Edge<S: Lanes> {
    value: u16x32<S>,
    per_column: u16x32<S>,
    per_row: u16x32<S>,
}

impl<S: Lanes> Edge<S> {
    #[inline(always)]
    fn new(
        from: Vertex<S>,
        to: Vertex<S>,
        clockwise: mask32x16<S>,
        [x, y]: [i32x16<S>; 2],
    ) -> Self {
        #[inline(always)]
        fn halves<S: Lanes>(low: i32x16<S>, high: i32x16<S>) -> u16x32<S> {
            ((low & 0xffff) | (high << 16)).bitcast()
        }
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let (dx, dy) = (clockwise.select(-dx, dx), clockwise.select(-dy, dy));
        // Negative for an edge that goes up, or left along the top. A tiny dx has under 14 bits.
        let excluded = (dx - (dy << 14)) >> 31;
        let value = (dx * (y - from.y) - dy * (x - from.x) + excluded) >> SUBPIXEL_BITS;
        Self {
            value: halves(value, value + dx + dx),
            per_column: halves(-dy, -dy),
            per_row: halves(dx, dx),
        }
    }
}

/// The pixels of the tiny triangles in `lanes`, and whether any may be above the fourth row.
#[inline(always)]
fn cover<S: Lanes>(
    [a, b, c]: [Vertex<S>; 3],
    clockwise: mask32x16<S>,
    boxes: Boxes<S>,
    lanes: mask32x16<S>,
) -> (Coverage<S>, bool) {
    let zero = i32x16::splat(a.x.simd, 0);
    let width = lanes.select(boxes.right - boxes.left, zero);
    let height = lanes.select(boxes.top - boxes.bottom, zero);
    let centre = [
        (boxes.left << SUBPIXEL_BITS) + ONE_PIXEL / 2,
        (boxes.bottom << SUBPIXEL_BITS) + ONE_PIXEL / 2,
    ];
    let mut edges = [
        Edge::new(a, b, clockwise, centre),
        Edge::new(b, c, clockwise, centre),
        Edge::new(c, a, clockwise, centre),
    ];
    let (wide, tall) = (width.simd_gt(4).any_true(), height.simd_gt(4).any_true());
    let mut coverage = whole_rectangles(width, height);
    coverage[0] &= !if wide { scan::<S, 8>(edges) } else { scan::<S, 4>(edges) };
    if tall {
        for edge in &mut edges {
            edge.value += edge.per_row << 2;
        }
        coverage[1] &= !if wide { scan::<S, 8>(edges) } else { scan::<S, 4>(edges) };
    }
    (coverage, tall)
}

/// Sets the bit of each pixel in four rows whose centre is outside an edge.
#[inline(always)]
fn scan<S: Lanes, const COLUMNS: u32>(edges: [Edge<S>; 3]) -> u32x16<S> {
    let mut missed = u16x32::splat(edges[0].value.simd, 0);
    let mut starts = [edges[0].value, edges[1].value, edges[2].value];
    for _ in 0..2 {
        let mut values = starts;
        for _ in 0..COLUMNS {
            missed = (missed >> 1) | ((values[0] | values[1] | values[2]) & 1 << 15);
            for edge in 0..3 {
                values[edge] += edges[edge].per_column;
            }
        }
        missed >>= 8 - COLUMNS;
        for edge in 0..3 {
            starts[edge] += edges[edge].per_row;
        }
    }
    missed.bitcast()
}
