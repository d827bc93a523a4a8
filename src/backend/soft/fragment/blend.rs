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
    mix(Rgba16::of(color), alpha, destination)
}

/// The same with the alpha in both halves of each lane.
#[inline(always)]
pub fn mix<S: Lanes>(color: Rgba16<S>, alpha: u16x32<S>, destination: Pixels<S>) -> Pixels<S> {
    let alpha = Rgba16 { red_blue: alpha, green_alpha: alpha };
    let rest = by_half!(alpha => alpha ^ 255);
    (color * alpha + Rgba16::of(destination) * rest).div_255()
}

#[inline(always)]
pub fn twice<S: Lanes>(product: Rgba16<S>) -> Pixels<S> {
    by_half!(product => product.saturating_add(product)).saturating_div_255()
}

/// Any blend, as constants for one sequence of instructions.
#[derive(Clone, Copy)]
pub struct GeneralBlend {
    /// For the source, and for the destination.
    factors: [Factor; 2],
    /// The RGB factor of the source is `GL_SRC_ALPHA_SATURATE`.
    saturates: bool,
    /// The channels in which each of the two products is subtracted.
    subtracted: [u32; 2],
    /// The channels whose equation is the minimum, and the maximum.
    extremes: [u32; 2],
}

/// Each channel is a byte of the source, a byte of the destination or zero; or one minus that.
#[derive(Clone, Copy)]
struct Factor {
    from_source: [u8; 4],
    from_destination: [u8; 4],
    inverted: u32,
}

impl Factor {
    fn new(rgb: BlendFactor, alpha: BlendFactor) -> Self {
        use BlendFactor::*;
        let mut this = Self {
            from_source: [ZERO_CHANNEL; 4],
            from_destination: [ZERO_CHANNEL; 4],
            inverted: 0,
        };
        let alpha = if alpha == SourceAlphaSaturate { One } else { alpha };
        for (channel, factor) in [rgb, rgb, rgb, alpha].into_iter().enumerate() {
            match factor {
                Zero | One => {}
                SourceColor | OneMinusSourceColor => this.from_source[channel] = channel as u8,
                SourceAlpha | OneMinusSourceAlpha | SourceAlphaSaturate => {
                    this.from_source[channel] = 3
                }
                DestinationColor | OneMinusDestinationColor => {
                    this.from_destination[channel] = channel as u8
                }
                DestinationAlpha | OneMinusDestinationAlpha => this.from_destination[channel] = 3,
            }
            if matches!(
                factor,
                One | OneMinusSourceColor
                    | OneMinusSourceAlpha
                    | OneMinusDestinationColor
                    | OneMinusDestinationAlpha
            ) {
                this.inverted |= 0xff << (8 * channel);
            }
        }
        this
    }

    #[inline(always)]
    fn of<S: Lanes>(&self, source: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
        let s = source.simd;
        (s.shuffle_channels(source, self.from_source)
            | s.shuffle_channels(destination, self.from_destination))
            ^ self.inverted
    }
}

impl GeneralBlend {
    pub fn new(rgb: Blend, alpha: Blend) -> Self {
        use BlendEquation::*;
        let channels_with = |equation| {
            (if rgb.equation == equation { !OPAQUE } else { 0 })
                | if alpha.equation == equation { OPAQUE } else { 0 }
        };
        Self {
            factors: [
                Factor::new(rgb.source, alpha.source),
                Factor::new(rgb.destination, alpha.destination),
            ],
            saturates: rgb.source == BlendFactor::SourceAlphaSaturate,
            subtracted: [ReverseSubtract, Subtract].map(channels_with),
            extremes: [Min, Max].map(channels_with),
        }
    }

    #[inline(always)]
    pub fn apply<S: Lanes>(&self, source: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
        let mut weights = unroll!(term in 2 => self.factors[term].of(source, destination));
        if self.saturates {
            weights[0] = with_alpha(
                bytes(weights[0]).min(bytes(alphas(!destination))).bitcast(),
                weights[0],
            );
        }
        let [a, b] = unroll!(term in 2 => Rgba16::of([source, destination][term]) * Rgba16::of(weights[term]));
        let mut result = if self.subtracted == [0; 2] {
            by_half!(a, b => a.saturating_add(b)).saturating_div_255()
        } else {
            // From masks of bytes to masks of 16 bits.
            let [less_a, less_b] = unroll!(term in 2 => Rgba16::of(self.subtracted[term].splat(source.simd)) * Rgba16::splat(source.simd, 257));
            by_half!(a, b, less_a, less_b => (a & !less_a).saturating_add(b & !less_b).saturating_sub((a & less_a) | (b & less_b)))
                .saturating_div_255()
        };
        let [minimum, maximum] = self.extremes;
        if minimum | maximum != 0 {
            let (least, most): (Pixels<S>, Pixels<S>) = (
                bytes(source).min(bytes(destination)).bitcast(),
                bytes(source).max(bytes(destination)).bitcast(),
            );
            result = (result & !(minimum | maximum)) | (least & minimum) | (most & maximum);
        }
        result
    }
}

#[inline(always)]
pub fn add<S: Lanes>(a: Pixels<S>, b: Pixels<S>) -> Pixels<S> {
    bytes(a).saturating_add(bytes(b)).bitcast()
}

#[inline(always)]
pub fn logic<S: Lanes>(operation: LogicOp, source: u32x16<S>, destination: u32x16<S>) -> u32x16<S> {
    let [both, source_only, destination_only, neither] =
        [0, 1, 2, 3].map(|row| (operation as u32 >> row & 1).wrapping_neg());
    let with_source = (destination & both) | (!destination & source_only);
    let without_source = (destination & destination_only) | (!destination & neither);
    (source & with_source) | (!source & without_source)
}
