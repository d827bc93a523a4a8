//! How a colour reaches the colour buffer: blending or a logic operation, then dithering and the
//! write mask (specification sections 4.1.7 to 4.2.2).

use super::blend::{CommonBlend, GeneralBlend, logic, over, with_common_blend};
use super::color::{Pixels, Rgba16, swap_red_and_blue};
use crate::backend::soft::position::Positions;
use crate::draw::{Blend, BlendEquation, BlendFactor, LogicOp, Mix};
use crate::image::{OPAQUE, PixelFormat, expand_565, swap_red_blue};
use crate::simd::*;

#[derive(Clone, Copy)]
pub struct Output {
    pub mix: Mix,
    /// The same, if it is one of those and every channel is written.
    pub common_blend: Option<CommonBlend>,
    /// The same, if it is any blend.
    general_blend: Option<GeneralBlend>,
    /// The bits of a 32-bit pixel that are written.
    pub write_mask: u32,
    /// Set in every 32-bit pixel of a target without alpha.
    pub missing_alpha: u32,
    pub swaps_red_blue: bool,
    pub dither: bool,
}

/// Rewrites a blend in the plainest terms, so that more states share a specialised loop.
fn simplify(mix: Mix, has_alpha: bool) -> Mix {
    use BlendFactor::*;
    let mix = match mix {
        Mix::Blend { rgb, .. } if !has_alpha => {
            let [source, destination] = [rgb.source, rgb.destination].map(|factor| match factor {
                DestinationAlpha => One,
                OneMinusDestinationAlpha | SourceAlphaSaturate => Zero,
                other => other,
            });
            let rgb = Blend { source, destination, ..rgb };
            Mix::Blend { rgb, alpha: rgb }
        }
        other => other,
    };
    let replace = Blend { equation: BlendEquation::Add, source: One, destination: Zero };
    if mix == (Mix::Blend { rgb: replace, alpha: replace }) || mix == Mix::Logic(LogicOp::Copy) {
        Mix::Replace
    } else {
        mix
    }
}

impl Output {
    pub fn new(format: PixelFormat, mix: Mix, color_mask: [bool; 4], dither: bool) -> Self {
        let missing_alpha = format.missing_alpha();
        let swaps_red_blue = matches!(format, PixelFormat::Bgra8 | PixelFormat::Bgrx8);
        let mask = u32::from_le_bytes(color_mask.map(|on| if on { 0xff } else { 0 }));
        let mask = if swaps_red_blue { swap_red_blue!(mask) } else { mask };
        let output = Self {
            mix,
            common_blend: None,
            general_blend: None,
            write_mask: if mask & !missing_alpha == 0 { 0 } else { mask | missing_alpha },
            missing_alpha,
            swaps_red_blue,
            dither,
        };
        output.with_mix(mix)
    }

    fn with_mix(self, mix: Mix) -> Self {
        let mix = simplify(mix, self.missing_alpha == 0);
        Self {
            mix,
            general_blend: if let Mix::Blend { rgb, alpha } = mix {
                Some(GeneralBlend::new(rgb, alpha))
            } else {
                None
            },
            common_blend: CommonBlend::of(mix).filter(|_| self.write_mask == u32::MAX),
            ..self
        }
    }

    /// The same output through the general blend.
    pub fn without_fast_paths(self) -> Self {
        Self { common_blend: None, ..self }
    }

    /// The same output for colours whose alpha is 1.
    pub fn for_opaque_colors(self) -> Self {
        use BlendFactor::*;
        let Mix::Blend { rgb, alpha } = self.mix else { return self };
        let [rgb, alpha] = [rgb, alpha].map(|blend| {
            let [source, destination] =
                [blend.source, blend.destination].map(|factor| match factor {
                    SourceAlpha => One,
                    OneMinusSourceAlpha => Zero,
                    other => other,
                });
            Blend { source, destination, ..blend }
        });
        self.with_mix(Mix::Blend { rgb, alpha })
    }

    /// Whether a fragment's colour simply becomes the pixel.
    #[inline(always)]
    pub fn overwrites(&self) -> bool {
        self.common_blend == Some(CommonBlend::Replace)
    }

    /// Whether a fragment of this RGBA colour leaves any pixel as it is.
    #[inline(always)]
    pub fn is_unchanged_by(&self, color: u32) -> bool {
        use CommonBlend::*;
        match self.common_blend {
            Some(Over | OverAddingAlpha | AddByAlpha) => color & OPAQUE == 0,
            Some(Premultiplied) => color == 0,
            Some(Add | Brighten | Screen) => color & !self.missing_alpha == 0,
            Some(Multiply) => color | self.missing_alpha == u32::MAX,
            Some(Replace | MultiplyTwice) | None => false,
        }
    }

    /// Whether the alpha of a fragment can show in the result.
    pub fn reads_alpha(&self) -> bool {
        let by_alpha =
            |factor| matches!(factor, BlendFactor::SourceAlpha | BlendFactor::OneMinusSourceAlpha);
        self.missing_alpha == 0
            || matches!(self.mix, Mix::Blend { rgb, .. } if by_alpha(rgb.source) || by_alpha(rgb.destination))
    }

    #[inline(always)]
    pub fn in_target_order<S: Lanes>(&self, rgba: Pixels<S>) -> Pixels<S> {
        if self.swaps_red_blue { swap_red_and_blue(rgba) } else { rgba }
    }

    /// The new values of some 32-bit pixels, for colours in the target's order of channels.
    #[inline(always)]
    pub fn merge<S: Lanes>(&self, color: Pixels<S>, stored: Pixels<S>) -> Pixels<S> {
        macro_rules! apply {
            (|$source:ident, $destination:pat_param| $result:expr) => {{
                let ($source, $destination) = (color, stored);
                $result | self.missing_alpha
            }};
        }
        match self.common_blend {
            Some(blend) => with_common_blend!(blend, apply),
            None => self.merge_in_general(color, stored),
        }
    }

    #[inline(always)]
    pub fn merge_in_general<S: Lanes>(&self, color: Pixels<S>, stored: Pixels<S>) -> Pixels<S> {
        let mixed = match (&self.general_blend, self.mix) {
            // Without alpha in the target, `simplify` has left no factor that reads it.
            (Some(blend), _) => blend.apply(color, stored),
            (_, Mix::Logic(operation)) => logic(operation, color, stored),
            _ => color,
        };
        stored ^ ((stored ^ (mixed | self.missing_alpha)) & self.write_mask)
    }

    #[inline(always)]
    pub fn merge_565<S: Lanes>(
        &self,
        mut color: Pixels<S>,
        stored: u32x16<S>,
        positions: Positions<S>,
    ) -> u32x16<S> {
        if let Some(CommonBlend::Over) = self.common_blend {
            color = over(color, color, expand_565!(stored));
        } else if let Some(blend) = &self.general_blend {
            color = blend.apply(color, expand_565!(stored));
        }
        let mut packed =
            if self.dither { dither_565(color, positions) } else { truncate_565(color) };
        if let Mix::Logic(operation) = self.mix {
            packed = logic(operation, packed, stored);
        }
        stored ^ ((stored ^ packed) & truncate_565(u32x16::splat(color.simd, self.write_mask)))
    }
}

/// Section 2.12.8 asks for the most significant bits.
#[inline(always)]
fn truncate_565<S: Lanes>(color: Pixels<S>) -> u32x16<S> {
    ((color << 8) & 0xf800) | ((color >> 5) & 0x07e0) | ((color >> 19) & 0x001f)
}

/// Picks one of the two nearest values by a 4x4 ordered pattern, so that the mean is right.
#[inline(always)]
fn dither_565<S: Lanes>(color: Pixels<S>, positions: Positions<S>) -> u32x16<S> {
    const THRESHOLDS: [u32; LANES] =
        [8, 136, 40, 168, 200, 72, 232, 104, 56, 184, 24, 152, 248, 120, 216, 88];
    let s = color.simd;
    let threshold =
        Rgba16::gray(s.look_up(&THRESHOLDS, (positions.x() & 3) | (positions.y() << 2)));
    // A stored level is up to half an 8-bit step off when it is read back. Within these limits it
    // dithers to itself, so blending nothing over a pixel leaves it alone.
    let threshold = Rgba16 {
        red_blue: threshold.red_blue.clamp(15, 239),
        green_alpha: threshold.green_alpha.clamp(31, 223),
    };
    let levels = Rgba16 { red_blue: u16x32::splat(s, 31), green_alpha: u16x32::splat(s, 63) };
    let packed = (Rgba16::of(color) * levels + threshold + Rgba16::splat(s, 1))
        .scaled(Rgba16::splat(s, 257));
    let (red_blue, green): (u32x16<S>, u32x16<S>) =
        (packed.red_blue.bitcast(), packed.green_alpha.bitcast());
    ((red_blue << 11) | (green << 5) | (red_blue >> 16)) & 0xffff
}
