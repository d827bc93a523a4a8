//! Point set-up (specification section 3.3).

use super::attributes::{Gradients, set_floats, set_origin, set_parameters};
use super::binner::{Binner, LanesBySize, Outline};
use super::coverage::{SMALL_SIDE, SmallCoverage};
use super::group::{Bounds, Group};
use super::sample_bounds::SampleBounds;
use super::ties::{EdgesOnCentres, follow_fill_rule};
use super::{MAX_POINT_SIZE, ONE_PIXEL, SUBPIXELS};
use crate::backend::soft::entry::Tags;
use crate::backend::soft::fragment::parameters::ParameterTable;
use crate::backend::soft::primitive::{Edge, Shape, slot};
use crate::backend::soft::program::Program;
use crate::draw::PointStyle;
use crate::simd::*;

#[inline(always)]
pub fn set_up<S: Lanes>(group: &Group<S, 1>, present: u16, binner: &mut Binner) {
    let (s, program) = (group.s, group.source.shader.program);
    let style = program.state.point_style;
    let (vertices @ [centre, ..], attributes) = (group.vertices(), group.attributes(0));
    let mut size = within(attributes[0].point_size, 1.0, MAX_POINT_SIZE);
    let shape = match style {
        PointStyle::Smooth => Shape::SmoothPoint,
        PointStyle::Square if program.state.multisample.is_some() => Shape::Disc,
        _ => Shape::Rectangle,
    };
    let is_square = style == PointStyle::Square && shape == Shape::Rectangle;
    if is_square {
        size = (size + 0.5).floor();
    }
    let half = s.round_to_int(size * (SUBPIXELS / 2.0));
    // A square point on a tie goes right and up; a smooth one touches pixels half a pixel further.
    let nudge = i32::from(is_square);
    let (x, y) = (centre.x + nudge, centre.y + nudge);
    let reach = if style == PointStyle::Smooth { half + ONE_PIXEL / 2 } else { half };
    let extent = Bounds { left: x - reach, right: x + reach, bottom: y - reach, top: y + reach };
    let sampled =
        SampleBounds::new(extent, program.sample_pattern.as_ref(), group.source.view.area);
    let (bounds, alive) = (sampled.bounds, present & sampled.not_empty);
    let fits = if style == PointStyle::Smooth || program.sample_pattern.is_some() {
        0
    } else {
        bounds.fit_square(SMALL_SIDE)
    };
    let (small, large) = (alive & fits, alive & !fits);

    let (table, constant) = (&mut binner.parameters.table, [splat(s, 0.0); 2]);
    let varyings = set_parameters(
        group,
        vertices,
        attributes,
        Gradients { second: constant, third: constant },
        false,
        table,
    );
    set_origin(table, centre.x - half, centre.y + half);
    set_floats(table, slot::EXTENT, [size]);

    let list = &mut binner.preshader.list;
    if style == PointStyle::Sprite && replace_texcoords(size, program, table) {
        follow_fill_rule(
            s,
            EdgesOnCentres::of_corner(extent.left, extent.bottom),
            alive,
            program,
            table,
        );
        list.set_pixels(
            bounds.lower_left(),
            SmallCoverage::of_bounds(bounds, small),
            large,
            program.id,
        );
    } else {
        // Every fragment is the same, so one is shaded for all.
        let tags = Tags::new(program.id, bounds.width(), bounds.height());
        list.set_rectangles(s, bounds.lower_left(), tags, alive, large);
    }
    if large != 0 {
        binner.transpose_parameters(s);

        for lane in set_bits(large) {
            binner.store_large(
                lane,
                Outline {
                    bounds: bounds.rect(lane),
                    shape,
                    edges: Edge::OPEN,
                    insets: sampled.insets(lane),
                },
                varyings,
            );
        }
    }
    binner.end_group(s, LanesBySize { small, large }, varyings);
}

/// Gives the stages that ask for it s and t from 0 at the top left to 1. Returns whether any does.
#[inline(always)]
fn replace_texcoords<S: Lanes>(
    size: f32x16<S>,
    program: &Program,
    table: &mut ParameterTable,
) -> bool {
    let (s, step) = (size.simd, 1.0 / size);
    let (zero, one, mut any) = (splat(s, 0.0), splat(s, 1.0), false);
    for (number, stage) in program.stages().enumerate().filter(|(_, stage)| stage.coord_replace) {
        let third = if stage.sampler.cube { zero } else { one };
        set_floats(
            table,
            slot::texcoords(number),
            [zero, step, zero, zero, zero, -step, third, zero, zero],
        );
        any = true;
    }
    any
}
