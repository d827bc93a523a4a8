//! Blending and logic operations (specification sections 4.1.7 and 4.1.9).
//!
//! Each result is rounded once. The forms for factors of 0 and 1 give the bits of the full sum.

use super::color::{Pixels, Rgba16, alphas, by_half, bytes, with_alpha};
use crate::draw::{Blend, BlendEquation, BlendFactor, LogicOp, Mix};
use crate::image::OPAQUE;
use crate::simd::*;

/// The blends that programs use most, which get loops with no choice left in them.
#[derive(Clone, Copy, PartialEq)]
pub enum CommonBlend {
    Replace,
    Over,
    /// As `Over`, but the source's alpha is not multiplied by itself.
    OverAddingAlpha,
    Premultiplied,
    Add,
    AddByAlpha,
    Multiply,
    MultiplyTwice,
    Brighten,
    Screen,
}

impl CommonBlend {
    pub fn of(mix: Mix) -> Option<Self> {
        use BlendFactor::*;
        let (rgb, alpha) = match mix {
            Mix::Replace => return Some(Self::Replace),
            Mix::Blend { rgb, alpha } if rgb.equation == BlendEquation::Add => (rgb, alpha),
            _ => return None,
        };
        Some(match (rgb.source, rgb.destination) {
            (SourceAlpha, OneMinusSourceAlpha) if alpha == Blend { source: One, ..rgb } => {
                Self::OverAddingAlpha
            }
            _ if alpha != rgb => return None,
            (SourceAlpha, OneMinusSourceAlpha) => Self::Over,
            (One, OneMinusSourceAlpha) => Self::Premultiplied,
            (One, One) => Self::Add,
            (SourceAlpha, One) => Self::AddByAlpha,
            (DestinationColor, Zero) | (Zero, SourceColor) => Self::Multiply,
            (DestinationColor, SourceColor) => Self::MultiplyTwice,
            (DestinationColor, One) => Self::Brighten,
            (One, OneMinusSourceColor) => Self::Screen,
            _ => return None,
        })
    }
}

/// Hands `$apply!` the expression of a [`CommonBlend`], in the form of a closure.
macro_rules! with_common_blend {
    ($blend:expr, $apply:ident) => {{
        use $crate::backend::soft::fragment::blend::{add, over, twice};
        use $crate::backend::soft::fragment::color::{Rgba16, alphas, modulate};
        match $blend {
            CommonBlend::Replace => $apply!(|source, _| source),
            CommonBlend::Over => $apply!(|source, below| over(source, source, below)),
            CommonBlend::OverAddingAlpha => {
                $apply!(|source, below| over(source | $crate::image::OPAQUE, source, below))
            }
            CommonBlend::Premultiplied => {
                $apply!(|source, below| add(source, modulate(below, !alphas(source))))
            }
            CommonBlend::Add => $apply!(|source, below| add(source, below)),
            CommonBlend::AddByAlpha => {
                $apply!(|source, below| add(modulate(source, alphas(source)), below))
            }
            CommonBlend::Multiply => $apply!(|source, below| modulate(source, below)),
            CommonBlend::MultiplyTwice => {
                $apply!(|source, below| twice(Rgba16::of(source) * Rgba16::of(below)))
            }
            CommonBlend::Brighten => $apply!(|source, below| add(modulate(source, below), below)),
            CommonBlend::Screen => $apply!(|source, below| add(source, modulate(below, !source))),
        }
    }};
}
pub(crate) use with_common_blend;

/// Mixes a colour into the destination by the alpha of `weight`.
#[inline(always)]
pub fn over<S: Lanes>(color: Pixels<S>, weight: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
    let alpha = weight.simd.shuffle_channels(weight, [3, ZERO_CHANNEL, 3, ZERO_CHANNEL]).bitcast();
    let alpha = Rgba16 { red_blue: alpha, green_alpha: alpha };
    let rest = by_half!(alpha => alpha ^ 255);
    (Rgba16::of(color) * alpha + Rgba16::of(destination) * rest).div_255()
}

#[inline(always)]
pub fn twice<S: Lanes>(product: Rgba16<S>) -> Pixels<S> {
    by_half!(product => product.saturating_add(product)).saturating_div_255()
}

#[inline(always)]
pub fn blend<S: Lanes>(
    rgb: Blend,
    alpha: Blend,
    source: Pixels<S>,
    destination: Pixels<S>,
) -> Pixels<S> {
    let mut weights =
        [factor(rgb.source, source, destination), factor(rgb.destination, source, destination)];
    if alpha != rgb {
        weights[0] = with_alpha(weights[0], factor(alpha.source, source, destination));
        weights[1] = with_alpha(weights[1], factor(alpha.destination, source, destination));
    }
    let products = [
        Rgba16::of(source) * Rgba16::of(weights[0]),
        Rgba16::of(destination) * Rgba16::of(weights[1]),
    ];
    let color = equation(rgb.equation, products, source, destination);
    if rgb.equation == alpha.equation {
        color
    } else {
        with_alpha(color, equation(alpha.equation, products, source, destination))
    }
}

#[inline(always)]
fn equation<S: Lanes>(
    equation: BlendEquation,
    [a, b]: [Rgba16<S>; 2],
    source: Pixels<S>,
    destination: Pixels<S>,
) -> Pixels<S> {
    match equation {
        BlendEquation::Add => by_half!(a, b => a.saturating_add(b)).saturating_div_255(),
        BlendEquation::Subtract => by_half!(a, b => a.saturating_sub(b)).div_255(),
        BlendEquation::ReverseSubtract => by_half!(a, b => b.saturating_sub(a)).div_255(),
        BlendEquation::Min => bytes(source).min(bytes(destination)).bitcast(),
        BlendEquation::Max => bytes(source).max(bytes(destination)).bitcast(),
    }
}

#[inline(always)]
pub fn add<S: Lanes>(a: Pixels<S>, b: Pixels<S>) -> Pixels<S> {
    bytes(a).saturating_add(bytes(b)).bitcast()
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
pub fn logic<S: Lanes>(operation: LogicOp, source: u32x16<S>, destination: u32x16<S>) -> u32x16<S> {
    let [both, source_only, destination_only, neither] =
        [0, 1, 2, 3].map(|row| (operation as u32 >> row & 1).wrapping_neg());
    let with_source = (destination & both) | (!destination & source_only);
    let without_source = (destination & destination_only) | (!destination & neither);
    (source & with_source) | (!source & without_source)
}
