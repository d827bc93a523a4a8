//! Texture coordinates, and how fast they change (specification section 3.7.7).
//!
//! The scale factor rho comes from exact derivatives at each fragment, by the quotient rule. It is
//! kept squared, which saves a root: the level of detail is half the logarithm of that.

use std::ops::Range;

use super::Fragments;
use super::array::vectors_over;
use super::parameters::{Offset, Parameters, PlaneEquation, Uniform};
use super::sample::{Coordinates, Sampler};
use crate::backend::soft::primitive::slot;
use crate::simd::*;

/// One texture stage of some primitives.
#[derive(Clone, Copy)]
pub struct Texcoords<'a, P> {
    pub of: P,
    pub stage: usize,
    pub sampler: &'a Sampler,
    /// Whether q may differ from 1 at the vertices.
    pub projective: bool,
}

#[inline(always)]
pub fn planes<S: Lanes>(of: impl Parameters<S>, stage: usize) -> [PlaneEquation<S>; 3] {
    let first = slot::texcoords(stage);
    [of.plane(first), of.plane(first + 3), of.plane(first + 6)]
}

impl<P> Texcoords<'_, P> {
    /// Works out the coordinates of a run of fragments, whose offsets and w are set.
    #[inline(always)]
    pub fn interpolate<S: Lanes>(self, s: S, fragments: &mut Fragments, run: Range<usize>)
    where
        P: Parameters<S>,
    {
        let Self { of, stage, sampler, .. } = self;
        if !sampler.is_plain() || self.projective {
            for at in vectors_over(run) {
                let offset = fragments.offset(s, at);
                let (mut planes, mut centre) = (planes(of.for_fragments(at), stage), 0.0);
                let out = &mut fragments.coordinates[stage];
                if sampler.cube {
                    let face;
                    ((face, planes), centre) = (cube_face(planes, offset), 0.5);
                    out.face.set(at, face);
                }
                let inverse_q = 1.0 / planes[2].at(offset);
                let here = [planes[0].at(offset) * inverse_q, planes[1].at(offset) * inverse_q];
                out.s.set(at, here[0] + centre);
                out.t.set(at, here[1] + centre);
                if sampler.anisotropy > 1 {
                    let slopes = slopes_times_q(sampler, planes, here);
                    let slopes = unroll!(axis in 2 => [slopes[axis][0] * inverse_q, slopes[axis][1] * inverse_q]);
                    out.rho_squared.set(at, out.tap_steps.set(at, sampler, slopes));
                } else if sampler.needs_lod {
                    out.rho_squared.set(at, rho_squared(sampler, planes, here, inverse_q));
                }
            }
            return;
        }

        for at in vectors_over(run) {
            let (offset, w) = (fragments.offset(s, at), fragments.w.get(s, at));
            let texcoords = Self { of: of.for_fragments(at), ..self };
            texcoords.set_unprojected(offset, w, None, &mut fragments.coordinates[stage], at);
        }
    }

    /// With q = 1 at the vertices, dividing by the interpolated q / w is multiplying by w.
    #[inline(always)]
    pub fn set_unprojected<S: Lanes>(
        self,
        offset: Offset<S>,
        w: f32x16<S>,
        uniform_rho_squared: Option<f32>,
        out: &mut Coordinates,
        at: usize,
    ) where
        P: Parameters<S>,
    {
        let planes = planes(self.of, self.stage);
        let here = [planes[0].at(offset) * w, planes[1].at(offset) * w];
        out.s.set(at, here[0]);
        out.t.set(at, here[1]);
        if let Some(value) = uniform_rho_squared {
            out.rho_squared.set(at, splat(w.simd, value));
        } else if self.sampler.needs_lod {
            out.rho_squared.set(at, rho_squared(self.sampler, planes, here, w));
        }
    }
}

/// The change of u and v, in texels, for a pixel in x and for one in y; but not yet divided by q.
#[inline(always)]
fn slopes_times_q<S: Lanes>(
    sampler: &Sampler,
    [s, t, q]: [PlaneEquation<S>; 3],
    [s_here, t_here]: [f32x16<S>; 2],
) -> [[f32x16<S>; 2]; 2] {
    unroll!(axis in 2 => [
        (s.0[1 + axis] - s_here * q.0[1 + axis]) * sampler.size.width as f32,
        (t.0[1 + axis] - t_here * q.0[1 + axis]) * sampler.size.height as f32,
    ])
}

#[inline(always)]
fn rho_squared<S: Lanes>(
    sampler: &Sampler,
    planes: [PlaneEquation<S>; 3],
    here: [f32x16<S>; 2],
    inverse_q: f32x16<S>,
) -> f32x16<S> {
    let slopes = slopes_times_q(sampler, planes, here);
    let [in_x, in_y] =
        unroll!(axis in 2 => slopes[axis][0] * slopes[axis][0] + slopes[axis][1] * slopes[axis][1]);
    at_least(in_x, in_y) * (inverse_q * inverse_q)
}

/// Rho squared of the first stage, where q is 1 throughout.
#[inline(always)]
pub fn affine_rho_squared<S: Lanes>(of: Uniform<S>, sampler: &Sampler) -> f32x16<S> {
    let planes @ [s, t, q] = planes(of, 0);
    rho_squared(sampler, planes, [s.0[0], t.0[0]], q.0[0])
}

/// The face that a direction points at, and sc, tc and twice |ma| from `GL_OES_texture_cube_map`.
#[inline(always)]
fn cube_face<S: Lanes>(
    [x, y, z]: [PlaneEquation<S>; 3],
    offset: Offset<S>,
) -> (u32x16<S>, [PlaneEquation<S>; 3]) {
    let (s, here) = (offset.x.simd, [x.at(offset), y.at(offset), z.at(offset)]);
    let on_x = here[0].abs().simd_ge(here[1].abs()) & here[0].abs().simd_ge(here[2].abs());
    let on_y = !on_x & here[1].abs().simd_ge(here[2].abs());
    let negative = on_x.select(here[0], on_y.select(here[1], here[2])).simd_lt(0.0);
    let (one, zero) = (splat(s, 1.0), u32x16::splat(s, 0));
    let sign = negative.select(-one, one);
    let face = on_x.select(zero, on_y.select(zero + 2, zero + 4)) + negative.select(zero + 1, zero);
    let sc = z.select(x, on_x).scaled(on_x.select(-sign, on_y.select(one, sign)));
    let tc = z.select(y, on_y).scaled(on_y.select(sign, -one));
    (face, [sc, tc, x.select(y.select(z, on_y), on_x).scaled(sign * 2.0)])
}
