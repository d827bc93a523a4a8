//! From a fragment's offset in its primitive to its colour, fog distance and coverage.

use super::Fragments;
use super::color::{Rgba16, by_half};
use super::parameters::{Offset, Parameters};
use crate::backend::soft::primitive::{Shape, Varyings, slot};
use crate::simd::*;

/// w at an offset, taking it as 1 at the origin.
#[inline(always)]
pub fn w_at<S: Lanes>(of: impl Parameters<S>, varyings: Varyings, offset: Offset<S>) -> f32x16<S> {
    let one = splat(offset.x.simd, 1.0);
    if !varyings.perspective {
        return one;
    }
    one / (one + (of.float(slot::INVERSE_W) * offset.x + of.float(slot::INVERSE_W + 1) * offset.y))
}

/// Which attributes a program reads, small enough to stay in a register.
#[derive(Clone, Copy)]
pub struct Interpolation {
    pub varyings: Varyings,
    pub fog: bool,
    pub textured: bool,
}

impl Interpolation {
    /// Gives the sixteen fragments from `at` on their colour and fog distance, and keeps what
    /// their texture coordinates will need.
    #[inline(always)]
    pub fn run<S: Lanes>(
        self,
        of: impl Parameters<S>,
        offset: Offset<S>,
        fragments: &mut Fragments,
        at: usize,
    ) {
        if !(self.varyings.gradient || self.fog || self.textured) {
            return fragments.colors.set(at, color_at(of, None).pack());
        }
        let w = w_at(of, self.varyings, offset);
        if self.textured {
            fragments.set_offset(at, offset, w);
        }
        let color = color_at(of, if self.varyings.gradient { Some((offset, w)) } else { None });
        fragments.colors.set(at, color.pack());
        if self.fog {
            fragments.fog_distances.set(at, fog_distance(of, offset, w));
        }
    }
}

#[inline(always)]
pub fn fog_distance<S: Lanes>(
    of: impl Parameters<S>,
    offset: Offset<S>,
    w: f32x16<S>,
) -> f32x16<S> {
    of.plane(slot::FOG).at(offset) * w
}

/// The colour at an offset with its w, or else at the origin.
#[inline(always)]
pub fn color_at<S: Lanes>(
    of: impl Parameters<S>,
    point: Option<(Offset<S>, f32x16<S>)>,
) -> Rgba16<S> {
    let color = color_pair(of, slot::COLOR);
    let Some((Offset { x, y }, w)) = point else { return color.whole_part() };
    let u = (of.float(slot::WEIGHTS) * x + of.float(slot::WEIGHTS + 1) * y) * w;
    let v = (of.float(slot::WEIGHTS + 2) * x + of.float(slot::WEIGHTS + 3) * y) * w;
    let (s, u) = (w.simd, within(u, 0.0, slot::WEIGHT_ONE - 1.0));
    let v = at_most(at_least(v, 0.0), (slot::WEIGHT_ONE - 1.0) - u);
    let (u, v) =
        (Rgba16::gray(s.round_to_int(u).bitcast()), Rgba16::gray(s.round_to_int(v).bitcast()));
    let (to_second, to_third) = (color_pair(of, slot::COLOR + 2), color_pair(of, slot::COLOR + 4));
    by_half!(color, to_second, u, to_third, v => {
        color + s.mul_fraction(to_second, u) + s.mul_fraction(to_third, v)
    })
    .whole_part()
}

#[inline(always)]
fn color_pair<S: Lanes>(of: impl Parameters<S>, first: usize) -> Rgba16<S> {
    Rgba16 { red_blue: of.word(first).bitcast(), green_alpha: of.word(first + 1).bitcast() }
}

/// The share of a pixel that a smooth line or point covers.
#[inline(always)]
pub fn coverage<S: Lanes>(
    of: impl Parameters<S>,
    shape: Shape,
    Offset { x, y }: Offset<S>,
) -> f32x16<S> {
    let width = of.float(slot::EXTENT);
    if shape == Shape::SmoothLine {
        let [length, dx, dy] = of.plane(slot::EXTENT + 1).0;
        return overlap(x * dx + y * dy - length * 0.5, length) * overlap(y * dx - x * dy, width);
    }
    // A rim one pixel wide would add pi/12 to the area, so the radius shrinks to match.
    let (x, y, radius) =
        (x - width * 0.5, y + width * 0.5, (width * width * 0.25 - 1.0 / 12.0).sqrt());
    within(radius + 0.5 - (x * x + y * y).sqrt(), 0.0, 1.0)
}

/// How much of a unit interval around `centre` lies within `width` around zero.
#[inline(always)]
fn overlap<S: Lanes>(centre: f32x16<S>, width: f32x16<S>) -> f32x16<S> {
    at_least(at_most(centre + 0.5, width * 0.5) - at_least(centre - 0.5, width * -0.5), 0.0)
}
