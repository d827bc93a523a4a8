//! The stages that can discard a shaded fragment or some of its samples: antialiasing, the
//! multisample operations and the alpha test.

use glam::Vec4;

use super::Fragments;
use super::array::vectors;
use super::color::{pack_color, with_alpha};
use super::depth::Comparison;
use crate::draw;
use crate::image::OPAQUE;
use crate::simd::*;

/// Section 3.9. A pixel that a smooth primitive misses has no fragment.
#[simd]
#[inline(never)]
pub fn apply_coverage<S: Lanes>(s: S, fragments: &mut Fragments) {
    for at in vectors(fragments.count) {
        let (color, coverage) = (fragments.colors.get(s, at), fragments.coverage.get(s, at));
        let alpha = s.round_to_int(to_float((color >> 24).bitcast()) * coverage);
        fragments.colors.set(at, with_alpha(color, (alpha << 24).bitcast()));
        fragments.survivors.retain(at, bits(coverage.simd_gt(0.0)));
    }
}

/// Section 4.1.3. Four samples give five levels, and a 2 x 2 dither makes seventeen of those.
#[simd]
#[inline(never)]
pub fn alpha_to_coverage<S: Lanes>(s: S, fragments: &mut Fragments) {
    for (sample, covered) in (0..).zip(&mut fragments.covered_samples) {
        covered.set_all();
        for at in vectors(fragments.count) {
            let (positions, alpha) =
                (fragments.positions.get(s, at), (fragments.colors.get(s, at) >> 24).cast_signed());
            let dither = (((positions.x() ^ positions.y()) & 1) << 1) | (positions.y() & 1);
            covered.retain(at, bits(alpha.simd_ge((dither << 4) + (64 * sample + 8))));
        }
    }
}

#[inline(always)]
pub fn alpha_to_one<S: Lanes>(s: S, fragments: &mut Fragments) {
    for at in vectors(fragments.count) {
        fragments.colors.set(at, fragments.colors.get(s, at) | OPAQUE);
    }
}

/// Section 4.1.4, on 8-bit values.
#[derive(Clone, Copy)]
pub struct AlphaTest {
    comparison: Comparison,
    reference: u32,
}

impl AlphaTest {
    pub fn new(test: draw::AlphaTest) -> Self {
        let reference = pack_color(Vec4::splat(test.reference)) >> 24;
        Self { comparison: Comparison::of(test.compare), reference }
    }

    pub fn passes_opaque(self) -> bool {
        self.comparison.holds(255, self.reference)
    }
}

#[simd]
#[inline(never)]
pub fn test_alpha<S: Lanes>(s: S, test: AlphaTest, fragments: &mut Fragments) {
    let reference = i32x16::splat(s, test.reference as i32);
    for at in vectors(fragments.count) {
        let alpha = (fragments.colors.get(s, at) >> 24).cast_signed();
        fragments.survivors.retain(at, bits(test.comparison.holds_in(alpha, reference)));
    }
}
