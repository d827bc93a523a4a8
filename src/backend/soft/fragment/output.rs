//! Blending, dithering, logic operations and write masks (specification sections 4.1.7 to 4.2.2).

use fearless_simd::u8x64;

use super::color::{Pixels, Wide, alphas, by_half, with_alpha};
use super::depth_stencil::Pixelset;
use crate::backend::soft::frame::{OPAQUE, expand_565};
use crate::backend::soft::program::Output;
use crate::draw::{Blend, BlendEquation, BlendFactor, LogicOp, Mix};
use crate::simd::*;

/// Writes the lanes of `alive` to a 32-bit colour buffer.
#[inline(always)]
pub fn write<S: Lanes>(
    output: &Output,
    pixels: &mut impl Pixelset<S>,
    color: Pixels<S>,
    alive: mask32x16<S>,
) {
    let stored = pixels.color();
    let mixed = match output.mix {
        Mix::Replace => color,
        Mix::Blend { rgb, alpha } => blend(rgb, alpha, color, stored | output.missing_alpha),
        Mix::Logic(operation) => logic(operation, color, stored),
    };
    let changed = (stored ^ (mixed | output.missing_alpha)) & output.write_mask;
    pixels.set_color(alive.select(stored ^ changed, stored));
}

#[inline(always)]
pub fn write_565<S: Lanes>(
    output: &Output,
    pixels: &mut impl Pixelset<S>,
    mut color: Pixels<S>,
    alive: mask32x16<S>,
) {
    let stored = pixels.color_565();
    if let Mix::Blend { rgb, alpha } = output.mix {
        color = blend(rgb, alpha, color, expand_565!(stored));
    }
    let mut packed =
        if output.dither { dither_565(color, pixels.places()) } else { truncate_565(color) };
    if let Mix::Logic(operation) = output.mix {
        packed = logic(operation, packed, stored);
    }
    let changed = (stored ^ packed) & truncate_565(u32x16::splat(color.simd, output.write_mask));
    pixels.set_color_565(alive.select(stored ^ changed, stored));
}

/// Section 2.12.8 asks for the most significant bits.
#[inline(always)]
fn truncate_565<S: Lanes>(color: Pixels<S>) -> u32x16<S> {
    ((color << 8) & 0xf800) | ((color >> 5) & 0x07e0) | ((color >> 19) & 0x001f)
}

/// Picks one of the two nearest values by a 4x4 ordered pattern, so that the mean is right.
#[inline(always)]
fn dither_565<S: Lanes>(color: Pixels<S>, [x, y]: [u32x16<S>; 2]) -> u32x16<S> {
    const THRESHOLDS: [u32; LANES] =
        [8, 136, 40, 168, 200, 72, 232, 104, 56, 184, 24, 152, 248, 120, 216, 88];
    let s = color.simd;
    let threshold = Wide::gray(s.look_up(&THRESHOLDS, ((x & 3) | (y << 2)).bitcast()));
    // A stored level is up to half an 8-bit step off when it is read back. Within these limits it
    // dithers to itself, so blending nothing over a pixel leaves it alone.
    let threshold = Wide {
        red_blue: threshold.red_blue.clamp(15, 239),
        green_alpha: threshold.green_alpha.clamp(31, 223),
    };
    let levels = Wide { red_blue: u16x32::splat(s, 31), green_alpha: u16x32::splat(s, 63) };
    let packed =
        (Wide::of(color) * levels + threshold + Wide::splat(s, 1)).scaled(Wide::splat(s, 257));
    let (red_blue, green): (u32x16<S>, u32x16<S>) =
        (packed.red_blue.bitcast(), packed.green_alpha.bitcast());
    ((red_blue << 11) | (green << 5) | (red_blue >> 16)) & 0xffff
}

/// Source alpha and one minus source alpha, with the same bits as the general blend gives.
#[inline(always)]
pub fn over<S: Lanes>(source: Wide<S>, destination: Pixels<S>) -> Pixels<S> {
    let alpha = Wide::gray(source.green_alpha.bitcast::<u32x16<S>>() >> 16);
    let rest = Wide::splat(destination.simd, 255) - alpha;
    (source * alpha + Wide::of(destination) * rest).over_255()
}

#[inline(always)]
fn blend<S: Lanes>(
    rgb: Blend,
    alpha: Blend,
    source: Pixels<S>,
    destination: Pixels<S>,
) -> Pixels<S> {
    let mut result = equation(rgb, source, destination);
    if alpha != rgb {
        result = with_alpha(result, equation(alpha, source, destination));
    }
    result
}

/// Rounds once, at the end.
#[inline(always)]
fn equation<S: Lanes>(blend: Blend, source: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
    let from_source = Wide::of(source) * Wide::of(factor(blend.source, source, destination));
    let from_destination =
        Wide::of(destination) * Wide::of(factor(blend.destination, source, destination));
    let (a, b) = (from_source, from_destination);
    match blend.equation {
        BlendEquation::Add => by_half!(a, b => a.saturating_add(b)).clamped_over_255(),
        BlendEquation::Subtract => by_half!(a, b => a.saturating_sub(b)).over_255(),
        BlendEquation::ReverseSubtract => by_half!(a, b => b.saturating_sub(a)).over_255(),
        BlendEquation::Min => bytes(source).min(bytes(destination)).bitcast(),
        BlendEquation::Max => bytes(source).max(bytes(destination)).bitcast(),
    }
}

#[inline(always)]
fn bytes<S: Lanes>(pixels: Pixels<S>) -> u8x64<S> {
    pixels.bitcast()
}

#[inline(always)]
fn factor<S: Lanes>(factor: BlendFactor, source: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
    match factor {
        BlendFactor::Zero => u32x16::splat(source.simd, 0),
        BlendFactor::One => u32x16::splat(source.simd, u32::MAX),
        BlendFactor::SourceColor => source,
        BlendFactor::OneMinusSourceColor => !source,
        BlendFactor::SourceAlpha => alphas(source),
        BlendFactor::OneMinusSourceAlpha => !alphas(source),
        BlendFactor::DestinationAlpha => alphas(destination),
        BlendFactor::OneMinusDestinationAlpha => !alphas(destination),
        BlendFactor::DestinationColor => destination,
        BlendFactor::OneMinusDestinationColor => !destination,
        BlendFactor::SourceAlphaSaturate => alphas(source.min(!destination)) | OPAQUE,
    }
}

#[inline(always)]
fn logic<S: Lanes>(operation: LogicOp, source: u32x16<S>, destination: u32x16<S>) -> u32x16<S> {
    let [both, source_only, destination_only, neither] =
        [0, 1, 2, 3].map(|row| (operation as u32 >> row & 1).wrapping_neg());
    let with_source = (destination & both) | (!destination & source_only);
    let without_source = (destination & destination_only) | (!destination & neither);
    (source & with_source) | (!source & without_source)
}
