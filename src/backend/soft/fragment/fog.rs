//! Fog (specification section 3.8). The distance is interpolated, and the factor worked out for
//! each fragment.

use std::f32::consts::LOG2_E;

use super::Fragments;
use super::array::vectors;
use super::color::{Rgba16, pack_color, with_alpha};
use crate::draw::{Fog, FogMode};
use crate::simd::*;

#[simd]
#[inline(never)]
pub fn apply<S: Lanes>(s: S, fog: &Fog, fragments: &mut Fragments) {
    let Fragments { count, colors, fog_distances: values, .. } = fragments;
    let fog_color = Rgba16::of(u32x16::splat(s, pack_color(fog.color)));
    let per_distance = if fog.end == fog.start { f32::MAX } else { 1.0 / (fog.end - fog.start) };
    for at in vectors(*count) {
        let depth = values.get(s, at);
        let distance = if fog.per_fragment { depth.abs() } else { depth };
        let thickness = distance * fog.density;
        let factor = match fog.mode {
            FogMode::Linear => (fog.end - distance) * per_distance,
            FogMode::Exp => exp2(thickness * -LOG2_E),
            FogMode::Exp2 => exp2(thickness * thickness * -LOG2_E),
        };
        values.set(at, factor);
    }
    for at in vectors(*count) {
        let factor = within(values.get(s, at) * 256.0, 0.0, 256.0);
        let (weight, color) = (Rgba16::gray(s.round_to_int(factor).bitcast()), colors.get(s, at));
        colors.set(at, with_alpha(fog_color.lerp(Rgba16::of(color), weight).rounded(), color));
    }
}
