//! Giving the packed fragments of a binned primitive their attributes.

use std::ops::Range;

use super::scene_data::PrimitiveView;
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::vectors_over;
use crate::backend::soft::fragment::interpolate::{color_at, coverage, fog_distance, w_at};
use crate::backend::soft::fragment::parameters::{Parameters, Uniform};
use crate::backend::soft::fragment::texcoords::Texcoords;
use crate::backend::soft::primitive::Shape;
use crate::simd::*;

/// For a run of fragments whose positions are set.
#[inline(always)]
pub fn interpolate<S: Lanes>(
    s: S,
    primitive: &PrimitiveView,
    fragments: &mut Fragments,
    run: Range<usize>,
) {
    let (program, binned) = (primitive.shader.program, primitive.binned);
    let is_plain =
        program.has_plain_stages && !binned.varyings.projective && !binned.shape.is_smooth();
    match program.stage_count {
        1 if is_plain => interpolate_plain::<S, 1>(s, primitive, fragments, run),
        2 if is_plain => interpolate_plain::<S, 2>(s, primitive, fragments, run),
        _ => interpolate_any(s, primitive, fragments, run),
    }
}

/// For the one or two 2D textures of most primitives, a single loop gives w and all coordinates.
#[simd]
#[inline(never)]
fn interpolate_plain<S: Lanes, const STAGES: usize>(
    s: S,
    primitive: &PrimitiveView,
    fragments: &mut Fragments,
    run: Range<usize>,
) {
    align_stack();
    // A copy, which the compiler knows that the stores leave alone.
    let (parameters, shader, varyings) =
        (*primitive.parameters, primitive.shader, primitive.binned.varyings);
    let of = Uniform(s, &parameters);
    let (keeps_offsets, color) =
        (varyings.gradient || shader.program.state.fog.is_some(), color_at(of, None).pack());
    let samplers = unroll!(stage in STAGES => shader.program.stage(stage).sampler);
    let rho_squared = unroll!(stage in STAGES => primitive.rho_squared(stage));
    for at in vectors_over(run.clone()) {
        let offset = of.offset_of(fragments.positions.get(s, at));
        let w = w_at(of, varyings, offset);
        if keeps_offsets {
            fragments.set_offset(at, offset, w);
        } else {
            fragments.colors.set(at, color);
        }
        for (stage, sampler) in samplers.iter().enumerate() {
            let texcoords = Texcoords { of, stage, sampler, projective: false };
            texcoords.set_unprojected(
                offset,
                w,
                rho_squared[stage],
                &mut fragments.coordinates[stage],
                at,
            );
        }
    }
    if keeps_offsets {
        interpolate_color_and_fog(s, primitive, fragments, run);
    }
}

#[simd]
#[inline(never)]
fn interpolate_any<S: Lanes>(
    s: S,
    primitive: &PrimitiveView,
    fragments: &mut Fragments,
    run: Range<usize>,
) {
    let (of, shape, varyings) =
        (Uniform(s, primitive.parameters), primitive.binned.shape, primitive.binned.varyings);
    for at in vectors_over(run.clone()) {
        let mut offset = of.offset_of(fragments.positions.get(s, at));
        if shape.is_smooth() {
            fragments.coverage.set(at, coverage(of, shape, offset));
            if shape == Shape::SmoothLine {
                offset = of.onto_line(offset);
            }
        }
        fragments.set_offset(at, offset, w_at(of, varyings, offset));
    }
    interpolate_color_and_fog(s, primitive, fragments, run.clone());
    primitive.shader.interpolate_texcoords(s, of, varyings, fragments, run);
}

/// For fragments whose offsets and w are set.
#[inline(always)]
fn interpolate_color_and_fog<S: Lanes>(
    s: S,
    primitive: &PrimitiveView,
    fragments: &mut Fragments,
    run: Range<usize>,
) {
    let of = Uniform(s, primitive.parameters);
    if primitive.binned.varyings.gradient {
        for at in vectors_over(run.clone()) {
            let point = (fragments.offset(s, at), fragments.w.get(s, at));
            fragments.colors.set(at, color_at(of, Some(point)).pack());
        }
    } else {
        fragments.colors.fill(run.clone(), color_at(of, None).pack());
    }
    if primitive.shader.program.state.fog.is_some() {
        for at in vectors_over(run) {
            let distance = fog_distance(of, fragments.offset(s, at), fragments.w.get(s, at));
            fragments.fog_distances.set(at, distance);
        }
    }
}
