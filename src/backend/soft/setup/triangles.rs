//! Triangle set-up (specification section 3.5).
//!
//! A pixel centre, or a sample, belongs to a triangle if it is inside, or on a left or bottom edge.

use super::attributes::{Gradients, set_floats, set_origin, set_parameters};
use super::binner::{Binner, LanesBySize, Outline};
use super::coverage::{SMALL_SIDE, SmallCoverage};
use super::edges::TriangleEdges;
use super::group::{Bounds, Group};
use super::rectangles::rectangle_pairs;
use super::sample_bounds::{SampleBounds, in_subpixels};
use super::ties::{EdgesOnCentres, follow_fill_rule};
use super::{ONE_PIXEL, SUBPIXELS};
use crate::backend::soft::primitive::{Edge, Shape, slot};
use crate::backend::soft::samples::SAMPLES;
use crate::draw::{Face, Winding};
use crate::simd::*;

#[inline(always)]
pub fn set_up<S: Lanes>(group: &Group<S, 3>, present: u16, binner: &mut Binner) {
    let (s, program) = (group.s, group.source.shader.program);
    let vertices @ [a, b, c] = group.vertices();
    let extent = Bounds {
        left: a.x.min(b.x).min(c.x),
        right: a.x.max(b.x).max(c.x),
        bottom: a.y.min(b.y).min(c.y),
        top: a.y.max(b.y).max(c.y),
    };
    let sampled =
        SampleBounds::new(extent, program.sample_pattern.as_ref(), group.source.view.area);
    let (bounds, mut alive) = (sampled.bounds, present & sampled.not_empty);
    let small = match program.sample_pattern {
        None => extent.pixel_centres().fit_square(SMALL_SIDE),
        // Samples reach up to one pixel further than centres.
        Some(_) => extent.fit_square((SMALL_SIDE - 1) * ONE_PIXEL),
    };

    let (to_b, to_c) = ([b.x - a.x, b.y - a.y], [c.x - a.x, c.y - a.y]);
    let twice_area = if alive & !small == 0 {
        to_float(to_b[0] * to_c[1] - to_b[1] * to_c[0])
    } else {
        wide_cross(to_b, to_c)
    };
    let clockwise = twice_area.simd_lt(0.0);
    let back_facing = match program.state.front_face {
        Winding::Clockwise => !bits(clockwise),
        _ => bits(clockwise),
    };
    let culled = match program.state.cull {
        None => 0,
        Some(Face::Front) => !back_facing,
        Some(Face::Back) => back_facing,
        Some(Face::Both) => u16::MAX,
    };
    alive &= bits(twice_area.simd_ne(0.0)) & !culled;
    if alive == 0 {
        return;
    }

    let (table, scale) = (&mut binner.parameters.table, SUBPIXELS / twice_area);
    let gradients = Gradients {
        second: [to_float(to_c[1]) * scale, to_float(-to_c[0]) * scale],
        third: [to_float(-to_b[1]) * scale, to_float(to_b[0]) * scale],
    };
    let bounds_lod = alive & !small != 0
        && program.state.multisample.is_none()
        && program.has_plain_stages
        && program.stage_count <= 2
        && !group.source.batch.projective;
    let attributes = group.attributes(back_facing & alive);
    let varyings = set_parameters(group, vertices, attributes, gradients, bounds_lod, table);
    set_origin(table, a.x, a.y);
    if let Some(offset) = program.state.polygon_offset {
        let [_, in_x, in_y] = gradients.plane([a.depth, b.depth, c.depth]);
        // Two steps of the buffer: one could be lost to rounding.
        let shift = at_least(in_x.abs(), in_y.abs()) * offset.factor
            + offset.units * (2.0 * program.depth_format.resolution());
        set_floats(table, slot::DEPTH, [a.depth + shift]);
    }

    if program.may_sample_nearest {
        follow_fill_rule(
            s,
            EdgesOnCentres::of_triangles(vertices),
            alive & !varyings.perspective,
            program,
            table,
        );
    }

    let rectangles = rectangle_pairs(vertices, alive & !small, varyings, program, table);
    let small = if program.preshades { alive & small } else { 0 };
    let large = alive & !small & !(rectangles << 1);
    if small != 0 {
        let coverage = match &program.sample_pattern {
            None => SmallCoverage::of_triangles(vertices, clockwise, bounds, small, [0, 0]),
            Some(pattern) => {
                let mut of_samples = [SmallCoverage::of_bounds(bounds, 0); SAMPLES];
                for (sample, coverage) in of_samples.iter_mut().enumerate() {
                    let lanes = if pattern.enabled >> sample & 1 == 1 { small } else { 0 };
                    *coverage = SmallCoverage::of_triangles(
                        vertices,
                        clockwise,
                        bounds,
                        lanes,
                        in_subpixels(pattern.offsets[sample]),
                    );
                }
                binner.preshader.samples.set_coverage(&of_samples)
            }
        };
        binner.preshader.list.set_pixels(bounds.lower_left(), coverage, large, program.id);
    }
    if large != 0 {
        binner.transpose_parameters(s);
        for lane in set_bits(rectangles) {
            let outline = Outline {
                bounds: bounds.rect(lane),
                shape: Shape::Rectangle,
                edges: Edge::OPEN,
                insets: sampled.insets(lane),
            };
            binner.store_large(lane, outline, varyings);
        }
    }
    if large != rectangles {
        let edges = TriangleEdges::new(vertices, clockwise);
        for lane in set_bits(large & !rectangles) {
            let outline = Outline {
                bounds: bounds.rect(lane),
                shape: Shape::Convex,
                edges: edges.of(lane),
                insets: sampled.insets(lane),
            };
            binner.store_large(lane, outline, varyings);
        }
    }
    binner.end_group(s, LanesBySize { small, large }, varyings);
}

/// The cross product of coordinates too large for `i32`; its sign is exact.
#[inline(always)]
fn wide_cross<S: Lanes>(p: [i32x16<S>; 2], q: [i32x16<S>; 2]) -> f32x16<S> {
    let (px, py) = (to_float(p[0]).widen(), to_float(p[1]).widen());
    let (qx, qy) = (to_float(q[0]).widen(), to_float(q[1]).widen());
    (px.0 * qy.0 - py.0 * qx.0).narrow(px.1 * qy.1 - py.1 * qx.1)
}
