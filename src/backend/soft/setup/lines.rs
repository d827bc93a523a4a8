//! Line set-up (specification section 3.4).

use glam::{DVec2, IVec2};

use super::attributes::{Gradients, set_floats, set_origin, set_parameters};
use super::binner::{Binner, LanesBySize, Outline};
use super::edges::convex_edges;
use super::group::{Bounds, Group};
use super::sample_bounds::SampleBounds;
use super::{MAX_LINE_WIDTH, ONE_PIXEL, SUBPIXEL_BITS, SUBPIXELS};
use crate::backend::soft::primitive::{Edge, SampleInsets, Shape, slot};
use crate::image::Rect;
use crate::simd::*;

#[inline(always)]
pub fn set_up<S: Lanes>(group: &Group<S, 2>, present: u16, binner: &mut Binner) {
    let (s, state) = (group.s, &group.source.shader.program.state);
    let vertices @ [mut a, mut b, _] = group.vertices();
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let alive = present & bits((dx | dy).simd_ne(0));
    let table = &mut binner.parameters.table;

    let smooth = state.smooth_lines;
    let aliased = !smooth && state.multisample.is_none();
    let width = if aliased { state.line_width.round() } else { state.line_width }
        .clamp(1.0, MAX_LINE_WIDTH);
    let x_major = dx.abs().simd_ge(dy.abs());
    if aliased {
        // A wide line is the thin one along its lower or left side, repeated (section 3.4.2).
        let (shift, zero) =
            (i32x16::splat(s, (width as i32 - 1) * (ONE_PIXEL / 2)), i32x16::splat(s, 0));
        for end in [&mut a, &mut b] {
            (end.x, end.y) =
                (end.x - x_major.select(zero, shift), end.y - x_major.select(shift, zero));
        }
    }

    let (dx, dy) = (to_float(dx) * (1.0 / SUBPIXELS), to_float(dy) * (1.0 / SUBPIXELS));
    let squared = dx * dx + dy * dy;
    let length = squared.sqrt();
    let gradients = Gradients { second: [dx / squared, dy / squared], third: [splat(s, 0.0); 2] };
    let varyings = set_parameters(group, vertices, group.attributes(0), gradients, false, table);
    set_origin(table, a.x, a.y);
    set_floats(table, slot::EXTENT, [splat(s, width), length, dx / length, dy / length]);

    let (area, mut large) = (group.source.view.area, 0);
    binner.transpose_parameters(s);
    if state.multisample.is_some() {
        // Section 3.4.4: a rectangle, whose corners are snapped like any vertex.
        let reach = (width * SUBPIXELS * 0.5) / length;
        let (left_x, left_y) = (s.round_to_int(-dy * reach), s.round_to_int(dx * reach));
        let extent = Bounds {
            left: a.x.min(b.x) - left_x.abs(),
            right: a.x.max(b.x) + left_x.abs(),
            bottom: a.y.min(b.y) - left_y.abs(),
            top: a.y.max(b.y) + left_y.abs(),
        };
        let sampled =
            SampleBounds::new(extent, group.source.shader.program.sample_pattern.as_ref(), area);
        let large = alive & sampled.not_empty;
        for lane in set_bits(large) {
            let (a, b) = (IVec2::new(a.x[lane], a.y[lane]), IVec2::new(b.x[lane], b.y[lane]));
            let left = IVec2::new(left_x[lane], left_y[lane]);
            let edges = convex_edges([a - left, b - left, b + left, a + left]);
            let outline = Outline {
                bounds: sampled.bounds.rect(lane),
                shape: Shape::Convex,
                edges,
                insets: sampled.insets(lane),
            };
            binner.store_large(lane, outline, varyings);
        }
        return binner.end_group(s, LanesBySize { small: 0, large }, varyings);
    }
    for lane in set_bits(alive) {
        let ends = [[a.x[lane], a.y[lane]], [b.x[lane], b.y[lane]]];
        let outline =
            if smooth { smooth_outline(ends, width) } else { aliased_outline(ends, width as u8) };
        let bounds = outline.bounds.intersect(area);
        if !bounds.is_empty() {
            binner.store_large(lane, Outline { bounds, ..outline }, varyings);
            large |= 1 << lane;
        }
    }
    binner.end_group(s, LanesBySize { small: 0, large }, varyings);
}

/// The diamond-exit rule of section 3.4.1, exactly.
#[inline(always)]
fn aliased_outline([a, b]: [[i32; 2]; 2], width: u8) -> Outline {
    let x_major = (b[0] - a[0]).abs() >= (b[1] - a[1]).abs();
    let (major, minor) = if x_major { (0, 1) } else { (1, 0) };
    let direction = (b[major] - a[major]).signum();

    let from = first_step(a, x_major, direction);
    let to = first_step(b, x_major, direction);
    let (first, end) = if direction > 0 { (from, to) } else { (-to, -from) };

    let run = f64::from((b[major] - a[major]) * direction);
    let rise = f64::from((b[minor] - a[minor]) * direction);
    let nudge = if x_major && rise > 0.0 { 0.5 } else { -0.5 };
    let crossing = f64::from(a[minor]) * run + f64::from(ONE_PIXEL / 2 - a[major]) * rise;
    let per_run = 1.0 / run;
    let edge = Edge {
        at: (crossing + nudge) * per_run / f64::from(ONE_PIXEL) - 0.5,
        slope: rise * per_run,
    };

    let (steps, low) = ((end - first).max(0), (a[minor].min(b[minor]) >> SUBPIXEL_BITS) - 1);
    let breadth = (a[minor].max(b[minor]) >> SUBPIXEL_BITS) + 1 + i32::from(width) - low;
    let bounds = if x_major {
        Rect { x: first, y: low, width: steps, height: breadth }
    } else {
        Rect { x: low, y: first, width: breadth, height: steps }
    };
    Outline {
        bounds,
        shape: Shape::Line { width, x_major },
        edges: [edge; 4],
        insets: SampleInsets::default(),
    }
}

/// The first pixel, counting in `direction`, whose diamond the line leaves after the given position.
#[inline(always)]
fn first_step([x, y]: [i32; 2], x_major: bool, direction: i32) -> i32 {
    // Two more bits hold the specification's nudge of (-e, -e^2), which leaves no ties.
    let (x, y, half) = (4 * x - 2, 4 * y - 1, 2 * ONE_PIXEL);
    let (along, across) = if x_major { (x * direction, y) } else { (y * direction, x) };
    let (past_centre, off_centre) =
        ((along & (2 * half - 1)) - half, (across & (2 * half - 1)) - half);
    (along >> (SUBPIXEL_BITS + 2))
        + i32::from((past_centre > 0) & (past_centre + off_centre.abs() > half))
}

/// An outline that holds every pixel which a smooth line touches.
fn smooth_outline(ends: [[i32; 2]; 2], width: f32) -> Outline {
    let [a, b] = ends.map(|[x, y]| DVec2::new(x.into(), y.into()) / f64::from(ONE_PIXEL));
    let (reach, step) = (f64::from(width) * 0.5 + 1.0, b - a);
    let (low, high) = ((a.min(b) - reach).floor().as_ivec2(), (a.max(b) + reach).ceil().as_ivec2());
    let mut edges = Edge::OPEN;
    if step.y != 0.0 {
        let (slope, spread) = (step.x / step.y, reach * step.length() / step.y.abs());
        let middle = a.x + (0.5 - a.y) * slope;
        (edges[0], edges[2]) =
            (Edge { at: middle - spread, slope }, Edge { at: middle + spread, slope });
    }
    let bounds = Rect { x: low.x, y: low.y, width: high.x - low.x, height: high.y - low.y };
    Outline { bounds, shape: Shape::SmoothLine, edges, insets: SampleInsets::default() }
}
