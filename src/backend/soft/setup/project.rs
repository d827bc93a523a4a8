//! From object space to the window, by the one combined matrix.

use glam::{DVec4, Vec2, Vec4};

use super::{ONE_PIXEL, SUBPIXELS};
use crate::backend::soft::program::Program;
use crate::backend::{Batch, Colors, Primitive};
use crate::clip::cutter::ClipPlane;
use crate::image::Rect;
use crate::simd::*;

/// How far from the viewport's centre, in pixels, a vertex may lie before its triangle is cut.
/// With the limit on the viewport's corner, window coordinates fit the 24 bits of an `f32`.
const GUARD_BAND: f32 = 16384.0;
/// A viewport beyond this cannot reach the largest target.
const MAX_VIEWPORT_CORNER: i32 = 1 << 15;

/// Bits 0 to 5 of an outcode are the planes of [`View::planes`]; this one is for a position that is
/// not finite, or is (0, 0, 0, 0) and so no point at all.
pub const INVALID: u32 = 1 << 6;

/// The viewport transformation, and the volume that primitives are cut to.
#[derive(Clone, Copy)]
pub struct View {
    /// In subpixels. The centre is added after rounding, so moving the viewport moves the picture exactly.
    half_size: Vec2,
    centre: [i32; 2],
    depth_scale: f32,
    depth_centre: f32,
    /// The largest |x| / w and |y| / w that are not cut.
    limit: Vec2,
    /// The pixels that may be touched.
    pub area: Rect,
}

impl View {
    #[inline(always)]
    pub fn new(program: &Program, primitive: Primitive) -> Self {
        let (state, viewport) = (&program.state, program.state.viewport);
        let half_size = Vec2::new(viewport.width as f32, viewport.height as f32) * 0.5;
        let centre = |corner: i32, side: i32| {
            corner.clamp(-MAX_VIEWPORT_CORNER, MAX_VIEWPORT_CORNER) * ONE_PIXEL
                + side * (ONE_PIXEL / 2)
        };
        // Scissoring to the viewport stands in for cutting, except where the primitive has a width.
        let thin_line =
            primitive == Primitive::Line && state.line_width < 1.5 && !state.smooth_lines;
        let scissored = primitive == Primitive::Triangle || thin_line;
        let [near, far] = state.depth_range.map(|end| end * program.depth_format.max);
        Self {
            half_size: half_size * SUBPIXELS,
            centre: [centre(viewport.x, viewport.width), centre(viewport.y, viewport.height)],
            depth_scale: (far - near) * 0.5,
            depth_centre: (far + near) * 0.5,
            limit: if scissored { GUARD_BAND / half_size.max(Vec2::ONE) } else { Vec2::ONE },
            area: if scissored { program.scissor.intersect(viewport) } else { program.scissor },
        }
    }

    /// The chosen planes of the volume, in clip space.
    pub fn planes(&self, mask: u32) -> impl Iterator<Item = ClipPlane> {
        let limits = [1.0, self.limit.x.into(), self.limit.y.into()];
        set_bits(mask).map(move |bit| {
            let axis = [DVec4::Z, DVec4::X, DVec4::Y][bit / 2];
            ClipPlane::exact(if bit % 2 == 0 { axis } else { -axis } + DVec4::W * limits[bit / 2])
        })
    }
}

/// How far beyond a plane of the view volume a vertex is still on it, as a share of the terms of
/// its distance. The matrices and their product have each been rounded.
const ROUNDING: f32 = 1.0 / (1 << 21) as f32;
/// Far from the origin those terms are huge, so the same is also limited as a share of w.
const MOST_ROUNDING: f32 = 1.0 / (1 << 12) as f32;

/// Moves the vertices that are beyond a plane of the view volume only by rounding onto that plane.
#[inline(always)]
fn snap_to_planes<S: Lanes>(
    view: &View,
    batch: &Batch,
    object: Columns<S>,
    [x, y, z, w]: Columns<S>,
) -> Columns<S> {
    let (mut snapped, limits) = ([x, y, z, w], [view.limit.x, view.limit.y, 1.0]);
    let excess = unroll!(axis in 3 => snapped[axis].abs() - w * limits[axis]);
    let is_close =
        unroll!(axis in 3 => excess[axis].simd_gt(0.0) & excess[axis].simd_lt(w * MOST_ROUNDING));
    if !(is_close[0] | is_close[1] | is_close[2]).any_true() {
        return snapped;
    }
    let magnitudes = batch.projection.abs() * batch.modelview.abs();
    let terms = transform(&magnitudes, unroll!(axis in 4 => object[axis].abs()));
    for axis in 0..3 {
        let is_on = is_close[axis]
            & excess[axis].simd_le((terms[axis] + terms[3] * limits[axis]) * ROUNDING);
        snapped[axis] = is_on.select((w * limits[axis]).copysign(snapped[axis]), snapped[axis]);
    }
    snapped
}

/// Three vertices in clip space, to the bit as [`project`] has them.
#[simd]
pub fn to_clip_space<S: Lanes>(s: S, view: &View, batch: &Batch, indices: [usize; 3]) -> [Vec4; 3] {
    let positions = indices.map(|index| batch.positions[index]);
    let (object, mut clip) =
        (load_columns(s, &unroll!(lane in LANES => positions[lane.min(2)])), [Vec4::ZERO; LANES]);
    store_columns(snap_to_planes(view, batch, object, transform(batch.matrix, object)), &mut clip);
    [clip[0], clip[1], clip[2]]
}

/// The vertices of a batch, as records of four words that primitives gather.
#[derive(Default)]
pub struct Projected {
    /// x and y as integers in subpixels, depth in the buffer's units, and 1 / w.
    pub positions: Vec<Vec4>,
    /// [`VertexAttributes`] for the front and for the back, unless they are uniform.
    pub attributes: [Vec<Vec4>; 2],
    pub outcodes: Vec<u32>,
}

/// A colour channel is in 8.7 fixed point, plus one half so that truncating it rounds.
const CHANNEL_ONE: u32 = 255 << 7;
const CHANNEL_HALF_STEP: u32 = 1 << 6;
pub const OPAQUE_ALPHA: u32 = CHANNEL_ONE + CHANNEL_HALF_STEP;

/// What sixteen vertices have besides a position and texture coordinates.
#[derive(Clone, Copy)]
pub struct VertexAttributes<S: Lanes> {
    /// Red and blue, then green and alpha, as `slot::COLOR` has them.
    pub color: [u32x16<S>; 2],
    pub eye_depth: f32x16<S>,
    pub point_size: f32x16<S>,
}

impl<S: Lanes> VertexAttributes<S> {
    /// Those of every vertex of a batch, if they are all the same.
    #[inline(always)]
    pub fn if_uniform(s: S, batch: &Batch) -> Option<Self> {
        match (batch.colors, batch.eye_depths, batch.point_sizes) {
            (Colors::Constant(color), [], []) => Some(Self::of_color(splat4(s, color))),
            _ => None,
        }
    }

    #[inline(always)]
    fn of_color(color: Columns<S>) -> Self {
        let (s, zero) = (color[0].simd, splat(color[0].simd, 0.0));
        let [r, g, b, a] = unroll!(channel in 4 => {
            s.round_to_int(color[channel] * CHANNEL_ONE as f32).cast_unsigned() + CHANNEL_HALF_STEP
        });
        Self { color: [r | (b << 16), g | (a << 16)], eye_depth: zero, point_size: zero }
    }

    #[inline(always)]
    pub fn from_record([red_blue, green_alpha, eye_depth, point_size]: Columns<S>) -> Self {
        Self { color: [red_blue.to_bits(), green_alpha.to_bits()], eye_depth, point_size }
    }

    #[inline(always)]
    fn record(self) -> Columns<S> {
        [self.color[0].bitcast(), self.color[1].bitcast(), self.eye_depth, self.point_size]
    }
}

#[inline(always)]
fn splat4<S: Lanes>(s: S, v: Vec4) -> Columns<S> {
    [splat(s, v.x), splat(s, v.y), splat(s, v.z), splat(s, v.w)]
}

/// The first `count` items in sixteens, after growing the vector if it has fewer.
#[inline(always)]
fn grown_to<T: Clone + Default>(items: &mut Vec<T>, count: usize) -> &mut [[T; LANES]] {
    if items.len() < count {
        items.resize(count, T::default());
    }
    items[..count].as_chunks_mut().0
}

/// 1 below `-limit`, 2 above `limit`, and 3 for both when the limit is negative.
#[inline(always)]
fn beyond<S: Lanes>(value: f32x16<S>, limit: f32x16<S>) -> u32x16<S> {
    let zero = u32x16::splat(value.simd, 0);
    value.simd_lt(-limit).select(zero + 1, zero) | value.simd_gt(limit).select(zero + 2, zero)
}

/// Returns whether any vertex is outside the volume.
#[simd]
pub fn project<S: Lanes>(s: S, view: &View, batch: &Batch, out: &mut Projected) -> bool {
    align_stack();
    let (count, matrix, zero) = (batch.positions.len(), *batch.matrix, u32x16::splat(s, 0));
    let mut any_code = zero;
    let records =
        grown_to(&mut out.positions, count).iter_mut().zip(grown_to(&mut out.outcodes, count));
    for (positions, (in_window, outcodes)) in batch.positions.as_chunks().0.iter().zip(records) {
        let object = load_columns(s, positions);
        let [mut x, mut y, mut z, w] = transform(&matrix, object);
        let mut code = zero;
        let (limit_x, limit_y) = (w * view.limit.x, w * view.limit.y);
        let inside = z.abs().simd_le(w) & x.abs().simd_le(limit_x) & y.abs().simd_le(limit_y);
        if !(inside & w.simd_gt(0.0) & w.simd_lt(f32::INFINITY)).all_true() {
            [x, y, z, _] = snap_to_planes(view, batch, object, [x, y, z, w]);
            code = beyond(z, w) | (beyond(x, limit_x) << 2) | (beyond(y, limit_y) << 4);
            let finite = ((x * 0.0 + y * 0.0) + (z * 0.0 + w * 0.0)).simd_eq(0.0);
            code = (finite & (w.simd_ne(0.0) | code.simd_ne(0))).select(code, zero | INVALID);
            any_code |= code;
        }
        *outcodes = code.to_array();

        const REACH: f32 = GUARD_BAND * SUBPIXELS;
        let inverse_w = 1.0 / w;
        let x = s.round_to_int(within(x * inverse_w * view.half_size.x, -REACH, REACH))
            + view.centre[0];
        let y = s.round_to_int(within(y * inverse_w * view.half_size.y, -REACH, REACH))
            + view.centre[1];
        let depth = z * inverse_w * view.depth_scale + view.depth_centre;
        store_columns([x.bitcast(), y.bitcast(), depth, inverse_w], in_window);
    }

    if VertexAttributes::if_uniform(s, batch).is_none() {
        let (sides, constant) = match batch.colors {
            Colors::Constant(color) => ([Some(&[][..]), None], color),
            Colors::PerVertex(colors) => ([Some(colors), None], Vec4::ZERO),
            Colors::TwoSided { front, back } => ([Some(front), Some(back)], Vec4::ZERO),
        };
        for (colors, records) in sides.into_iter().flatten().zip(&mut out.attributes) {
            for (number, records) in grown_to(records, count).iter_mut().enumerate() {
                let at = number * LANES;
                let color = if colors.is_empty() {
                    splat4(s, constant)
                } else {
                    load_columns(s, group(colors, at))
                };
                let mut attributes = VertexAttributes::of_color(color);
                if !batch.eye_depths.is_empty() {
                    attributes.eye_depth = f32x16::load_array_ref(s, group(batch.eye_depths, at));
                }
                if !batch.point_sizes.is_empty() {
                    attributes.point_size = f32x16::load_array_ref(s, group(batch.point_sizes, at));
                }
                store_columns(attributes.record(), records);
            }
        }
    }
    any_code.simd_ne(0).any_true()
}
