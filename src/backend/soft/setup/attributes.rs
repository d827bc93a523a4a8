//! From the attributes at the vertices of sixteen primitives to the parameters of `primitive::slot`.

use super::group::{Group, Vertex, WindowBatch};
use super::project::{OPAQUE_ALPHA, VertexAttributes};
use super::{ONE_PIXEL, SUBPIXELS};
use crate::backend::soft::fragment::parameters::ParameterTable;
use crate::backend::soft::primitive::{Varyings, slot};
use crate::draw::MAX_TEXTURE_UNITS;
use crate::image::Size;
use crate::simd::*;

/// Of a derivative, relative to its terms: far more than they lose in being set up and evaluated.
const ROUNDING: f32 = 1.0 / 65536.0;
/// The share by which bounds on rho squared are widened.
const LOD_MARGIN: f32 = 0.03;

/// How the barycentric weights of the second and the third vertex change for each pixel in x and y.
#[derive(Clone, Copy)]
pub struct Gradients<S: Lanes> {
    pub second: [f32x16<S>; 2],
    pub third: [f32x16<S>; 2],
}

impl<S: Lanes> Gradients<S> {
    /// The plane equation through the values at the vertices.
    #[inline(always)]
    pub fn plane(self, [a, b, c]: Triple<S>) -> Triple<S> {
        let Self { second, third } = self;
        [a, (b - a) * second[0] + (c - a) * third[0], (b - a) * second[1] + (c - a) * third[1]]
    }
}

/// [`Varyings`] for each lane.
#[derive(Clone, Copy)]
pub struct LaneVaryings {
    pub perspective: u16,
    pub gradient: u16,
    translucent: u16,
    uniform_lod: [u16; 2],
    projective: bool,
}

impl LaneVaryings {
    /// What varies in any of some lanes.
    #[inline(always)]
    pub fn of(self, lanes: u16) -> Varyings {
        Varyings {
            perspective: self.perspective & lanes != 0,
            gradient: self.gradient & lanes != 0,
            translucent: self.translucent & lanes != 0,
            uniform_lod_stages: u8::from(!self.uniform_lod[0] & lanes == 0)
                | u8::from(!self.uniform_lod[1] & lanes == 0) << 1,
            projective: self.projective,
        }
    }
}

/// Fills in every slot but the origin and the extent. `bounds_lod` is for triangles that are shaded
/// only between their vertices, with q = 1, and are large enough to repay it.
#[inline(always)]
pub fn set_parameters<S: Lanes, const N: usize>(
    group: &Group<S, N>,
    [a, b, c]: [Vertex<S>; 3],
    attributes: [VertexAttributes<S>; 3],
    gradients: Gradients<S>,
    bounds_lod: bool,
    table: &mut ParameterTable,
) -> LaneVaryings {
    let (WindowBatch { shader, batch, .. }, one) = (group.source, splat(group.s, 1.0));
    let state = &shader.program.state;
    set_floats(table, slot::DEPTH, gradients.plane([a.depth, b.depth, c.depth]));

    let inverse_w =
        if N == 1 { [one; 2] } else { [b.inverse_w / a.inverse_w, c.inverse_w / a.inverse_w] };
    let over_w = Perspective { inverse_w, gradients };
    let [_, in_x, in_y] = over_w.plane([one; 3]);
    set_floats(table, slot::INVERSE_W, [in_x, in_y]);
    let Gradients { second, third } = gradients;
    let (to_b, to_c) = (inverse_w[0] * slot::WEIGHT_ONE, inverse_w[1] * slot::WEIGHT_ONE);
    set_floats(
        table,
        slot::WEIGHTS,
        [second[0] * to_b, second[1] * to_b, third[0] * to_c, third[1] * to_c],
    );
    if state.fog.is_some() {
        set_floats(
            table,
            slot::FOG,
            over_w.plane(unroll!(vertex in 3 => attributes[vertex].eye_depth)),
        );
    }

    let provoking = attributes[N - 1].color;
    let colors = if state.flat_shading {
        [provoking; 3]
    } else {
        unroll!(vertex in 3 => attributes[vertex].color)
    };
    let mut differences = u32x16::splat(group.s, 0);
    for word in 0..2 {
        let first: u16x32<S> = colors[0][word].bitcast();
        table[slot::COLOR + word] = colors[0][word].to_array();
        for vertex in 1..3 {
            let difference: u32x16<S> =
                (colors[vertex][word].bitcast::<u16x32<S>>() - first).bitcast();
            table[slot::COLOR + 2 * vertex + word] = difference.to_array();
            differences |= difference;
        }
    }
    // Alpha is the high half of the second word.
    let least_alpha = colors[0][1].min(colors[1][1]).min(colors[2][1]) >> 16;

    let mut uniform_lod = [0; 2];
    for number in 0..shader.program.stage_count.min(MAX_TEXTURE_UNITS) {
        let (stage, first) = (shader.program.stage(number), slot::texcoords(number));
        let [a, b, c] = group.gather(batch.texcoords[stage.unit]);
        let coordinates = unroll!(axis in 2 => [a[axis], b[axis], c[axis]]);
        let planes = unroll!(axis in 2 => over_w.plane(coordinates[axis]));
        set_floats(table, first, planes[0]);
        set_floats(table, first + 3, planes[1]);
        if bounds_lod && number < uniform_lod.len() && stage.sampler.needs_lod {
            let range @ [_, most] =
                over_w.range_of_rho_squared(coordinates, planes, stage.sampler.size);
            (_, _, uniform_lod[number]) = stage.sampler.uniform_lod(range);
            set_floats(table, slot::RHO_SQUARED + number, [most]);
        }
        let third = match (stage.sampler.cube, batch.projective) {
            (true, _) => [a[2], b[2], c[2]],
            (false, true) => [a[3], b[3], c[3]],
            (false, false) => [one; 3],
        };
        set_floats(table, first + 6, over_w.plane(third));
    }
    LaneVaryings {
        perspective: bits(inverse_w[0].simd_ne(one) | inverse_w[1].simd_ne(one)),
        gradient: bits(differences.simd_ne(0)),
        translucent: bits(least_alpha.simd_lt(OPAQUE_ALPHA)),
        uniform_lod,
        projective: batch.projective,
    }
}

struct Perspective<S: Lanes> {
    /// At the second and the third vertex, relative to the first.
    inverse_w: [f32x16<S>; 2],
    gradients: Gradients<S>,
}

impl<S: Lanes> Perspective<S> {
    /// The plane equation of an attribute divided by w.
    #[inline(always)]
    fn plane(&self, [a, b, c]: Triple<S>) -> Triple<S> {
        self.gradients.plane([a, b * self.inverse_w[0], c * self.inverse_w[1]])
    }

    /// Bounds on the scale factor within a triangle, squared, given s and t at the vertices and their
    /// planes. With q for 1 / w, each derivative is a linear function divided by q squared. The squared
    /// length of such a function is a mean of the dot products of its values at the vertices.
    #[inline(always)]
    fn range_of_rho_squared(
        &self,
        coordinates: [Triple<S>; 2],
        planes: [Triple<S>; 2],
        size: Size,
    ) -> [f32x16<S>; 2] {
        let (one, sides) = (splat(planes[0][0].simd, 1.0), [size.width as f32, size.height as f32]);
        let (q, q_plane) = ([one, self.inverse_w[0], self.inverse_w[1]], self.plane([one; 3]));
        let (mut least, mut most) = (splat(one.simd, 0.0), splat(one.simd, 0.0));
        let mut terms = splat(one.simd, 0.0);
        for along in 1..3 {
            terms += planes[0][along].abs() * sides[0] + planes[1][along].abs() * sides[1];
            let at = unroll!(vertex in 3 => unroll!(axis in 2 => {
                (planes[axis][along] - coordinates[axis][vertex] * q_plane[along]) * (q[vertex] * sides[axis])
            }));
            let [[a, b, c], [ab, bc, ca]] = unroll!(step in 2 => unroll!(vertex in 3 => {
                at[vertex][0] * at[(vertex + step) % 3][0] + at[vertex][1] * at[(vertex + step) % 3][1]
            }));
            let lowest = at_most(at_most(at_most(a, b), c), at_most(at_most(ab, bc), ca));
            (least, most) = (at_least(lowest, least), at_least(most, at_least(at_least(a, b), c)));
        }
        let [least_q, most_q] =
            [at_most(at_most(q[1], q[2]), one), at_least(at_least(q[1], q[2]), one)];
        // Far from zero, a fragment's own derivatives are mostly rounding.
        let error = terms * (most_q * ROUNDING);
        let margin = error * error * (2.0 / LOD_MARGIN);
        [
            at_least(least * (1.0 - LOD_MARGIN) - margin, 0.0)
                / ((most_q * most_q) * (most_q * most_q)),
            (most * (1.0 + LOD_MARGIN) + margin) / ((least_q * least_q) * (least_q * least_q)),
        ]
    }
}

#[inline(always)]
pub fn set_floats<S: Lanes, const N: usize>(
    table: &mut ParameterTable,
    first: usize,
    values: [f32x16<S>; N],
) {
    for (number, value) in values.iter().enumerate() {
        value.to_bits().store_array(&mut table[first + number]);
    }
}

/// Sets [`slot::ORIGIN`] from a position in subpixels.
#[inline(always)]
pub fn set_origin<S: Lanes>(table: &mut ParameterTable, x: i32x16<S>, y: i32x16<S>) {
    let (half, scale) = (ONE_PIXEL / 2, 1.0 / SUBPIXELS);
    set_floats(table, slot::ORIGIN, [to_float(x - half) * scale, to_float(y - half) * scale]);
}
