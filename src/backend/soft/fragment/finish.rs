//! The stages between texturing and the framebuffer: fog, coverage, the alpha test.

use std::f32::consts::LOG2_E;

use super::color::{Wide, with_alpha};
use super::depth_stencil::passes;
use super::{DEAD, Fragments, vectors};
use crate::backend::soft::frame::swap_red_blue;
use crate::backend::soft::program::pack_color;
use crate::draw::{AlphaTest, Fog, FogMode};
use crate::simd::*;

/// Section 3.8. The distance is interpolated, and the factor worked out for each fragment.
#[simd]
pub fn fog<S: Lanes>(s: S, fog: &Fog, fragments: &mut Fragments) {
    let fog_color = Wide::of(u32x16::splat(s, pack_color(fog.color)));
    let per_distance = if fog.end == fog.start { f32::MAX } else { 1.0 / (fog.end - fog.start) };
    for at in vectors(fragments.count) {
        let distance = fragments.fog.floats(s, at);
        let thickness = distance * fog.density;
        let clearness = match fog.mode {
            FogMode::Linear => (fog.end - distance) * per_distance,
            FogMode::Exp => exp2(thickness * -LOG2_E),
            FogMode::Exp2 => exp2(thickness * thickness * -LOG2_E),
        };
        fragments.fog.set_floats(at, clearness);
    }
    // Two short loops overlap their iterations better than one long one.
    for at in vectors(fragments.count) {
        let clearness = within(fragments.fog.floats(s, at) * 256.0, 0.0, 256.0);
        let weight = Wide::gray(s.round_to_int(clearness).bitcast());
        let color = fragments.color.get(s, at);
        fragments
            .color
            .set(at, with_alpha(fog_color.towards(Wide::of(color), weight).rounded(), color));
    }
}

/// Section 3.9. A pixel that the primitive misses has no fragment.
#[simd]
pub fn cover<S: Lanes>(s: S, fragments: &mut Fragments) {
    for at in vectors(fragments.count) {
        let (color, coverage) = (fragments.color.get(s, at), fragments.coverage.floats(s, at));
        let alpha = s.round_to_int(to_float((color >> 24).bitcast()) * coverage);
        fragments.color.set(at, with_alpha(color, (alpha << 24).bitcast()));
        keep(fragments, at, coverage.simd_gt(0.0));
    }
}

#[simd]
pub fn test_alpha<S: Lanes>(s: S, test: &AlphaTest, fragments: &mut Fragments) {
    let reference = u32x16::splat(s, pack_color(glam::Vec4::splat(test.reference)) >> 24);
    for at in vectors(fragments.count) {
        keep(fragments, at, passes(test.compare, fragments.color.get(s, at) >> 24, reference));
    }
}

#[simd]
pub fn swap_red_and_blue<S: Lanes>(s: S, fragments: &mut Fragments) {
    for at in vectors(fragments.count) {
        fragments.color.set(at, swap_red_blue!(fragments.color.get(s, at)));
    }
}

#[inline(always)]
fn keep<S: Lanes>(fragments: &mut Fragments, at: usize, alive: mask32x16<S>) {
    let s = alive.token();
    fragments.depth.set(at, alive.select(fragments.depth.get(s, at), u32x16::splat(s, DEAD)));
}
