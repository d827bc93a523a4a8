//! Texture environments (specification section 3.7.12), each written as a combiner.

use fearless_simd::u8x64;

use super::color::{Pixels, Wide, alphas, by_half, modulate};
use super::{Column, Fragments, vectors};
use crate::backend::soft::program::pack_color;
use crate::draw::{Argument, Combine, CombineFunction, CombineSource, Combiner, Operand};
use crate::simd::*;

const RGB: u32 = 0x00ff_ffff;
const ALPHA: u32 = !RGB;

#[derive(Clone, Copy)]
pub struct Recipe {
    rgb: Combine,
    alpha: Combine,
    constant: u32,
    /// The same, if it is that simple.
    pub product: Option<Product>,
}

/// The previous colour times the unit's own texel, either of which may count as 1 in some channels.
/// That is all of `GL_MODULATE` and `GL_REPLACE`.
#[derive(Clone, Copy)]
pub struct Product {
    ones_in_color: u32,
    ones_in_texel: u32,
}

impl Product {
    fn new(parts: [(Combine, Operand, u32); 2], unit: usize) -> Option<Self> {
        let mut product = Self { ones_in_color: 0, ones_in_texel: 0 };
        for (combine, operand, channels) in parts {
            let used = &combine.arguments[..combine.function.arity()];
            let [color, texel] = [CombineSource::Previous, CombineSource::Texture(unit as u8)]
                .map(|source| used.contains(&Argument { source, operand }));
            match (combine.function, combine.scale_shift, color, texel) {
                (CombineFunction::Modulate, 0, true, true) => {}
                (CombineFunction::Replace, 0, true, _) => product.ones_in_texel |= channels,
                (CombineFunction::Replace, 0, _, true) => product.ones_in_color |= channels,
                _ => return None,
            }
        }
        Some(product)
    }

    #[inline(always)]
    pub fn of<S: Lanes>(self, color: Pixels<S>, texel: Pixels<S>) -> Pixels<S> {
        let (color, texel) = (color | self.ones_in_color, texel | self.ones_in_texel);
        if color.simd_eq(u32::MAX).all_true() { texel } else { modulate(color, texel) }
    }
}

impl Recipe {
    pub fn new(combiner: &Combiner, unit: usize, first: bool) -> Self {
        let [rgb, mut alpha] = [combiner.rgb, combiner.alpha].map(|mut combine| {
            for argument in &mut combine.arguments {
                if first && argument.source == CombineSource::Primary {
                    argument.source = CombineSource::Previous;
                }
            }
            combine
        });
        if rgb.function == CombineFunction::Dot3Rgba {
            alpha = Combine { scale_shift: alpha.scale_shift, ..rgb };
        }
        let product =
            Product::new([(rgb, Operand::Color, RGB), (alpha, Operand::Alpha, ALPHA)], unit);
        Self { rgb, alpha, constant: pack_color(combiner.constant), product }
    }

    pub fn reads(&self, source: CombineSource) -> bool {
        let parts = [&self.rgb, &self.alpha].into_iter();
        parts
            .flat_map(|part| &part.arguments[..part.function.arity()])
            .any(|it| it.source == source)
    }
}

/// Runs a recipe over the fragments, whose texels have been sampled.
#[simd]
#[inline(never)]
pub fn combine<S: Lanes>(s: S, recipe: &Recipe, unit: usize, fragments: &mut Fragments) {
    let Fragments { count, color, texels, primary, spare, .. } = fragments;
    if let Some(product) = recipe.product {
        for at in vectors(*count) {
            color.set(at, product.of(color.get(s, at), texels[unit].get(s, at)));
        }
        return;
    }
    let [constant, rgb, alpha] = spare;
    constant.set(0, u32x16::splat(s, recipe.constant));
    for (combine, out) in [(&recipe.rgb, &mut *rgb), (&recipe.alpha, &mut *alpha)] {
        let inputs = combine.arguments.map(|Argument { source, operand }| Input {
            column: match source {
                CombineSource::Texture(unit) => &texels[unit as usize],
                CombineSource::Constant => constant,
                CombineSource::Primary => primary,
                CombineSource::Previous => color,
            },
            moving: if source == CombineSource::Constant { 0 } else { usize::MAX },
            spreads: matches!(operand, Operand::Alpha | Operand::OneMinusAlpha),
            inverts: matches!(operand, Operand::OneMinusColor | Operand::OneMinusAlpha),
        });
        evaluate(s, combine, &inputs, *count, out);
    }
    for at in vectors(*count) {
        color.set(at, (rgb.get(s, at) & RGB) | (alpha.get(s, at) & ALPHA));
    }
}

#[derive(Clone, Copy)]
struct Input<'a> {
    column: &'a Column,
    /// Masks the place in the column.
    moving: usize,
    spreads: bool,
    inverts: bool,
}

impl Input<'_> {
    #[inline(always)]
    fn get<S: Lanes>(self, s: S, at: usize) -> Pixels<S> {
        let value = self.column.get(s, at & self.moving);
        (if self.spreads { alphas(value) } else { value }) ^ u32::from(self.inverts).wrapping_neg()
    }
}

/// One function in all four channels. Scaling comes before the one rounding.
#[simd]
#[inline(never)]
fn evaluate<S: Lanes>(
    s: S,
    combine: &Combine,
    inputs: &[Input; 3],
    count: usize,
    out: &mut Column,
) {
    let shift = u32::from(combine.scale_shift);
    macro_rules! each {
        ($($argument:ident),+ => $value:expr) => {{
            let [$($argument),+, ..] = *inputs;
            for at in vectors(count) {
                $(let $argument = $argument.get(s, at);)+
                out.set(at, $value);
            }
        }};
    }
    match combine.function {
        CombineFunction::Replace => each!(a => scale_bytes(bytes(a), shift)),
        CombineFunction::Add => {
            each!(a, b => scale_bytes(bytes(a).saturating_add(bytes(b)), shift))
        }
        CombineFunction::Subtract => {
            each!(a, b => scale_bytes(bytes(a).saturating_sub(bytes(b)), shift))
        }
        CombineFunction::AddSigned => each!(a, b => add_signed(Wide::of(a), Wide::of(b), shift)),
        CombineFunction::Modulate => each!(a, b => scale_product(Wide::of(a) * Wide::of(b), shift)),
        CombineFunction::Interpolate => each!(a, b, c => {
            scale_product(Wide::of(a) * Wide::of(c) + Wide::of(b) * Wide::of(!c), shift)
        }),
        CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba => each!(a, b => dot3(a, b, shift)),
    }
}

#[inline(always)]
fn bytes<S: Lanes>(pixels: Pixels<S>) -> u8x64<S> {
    pixels.bitcast()
}

#[inline(always)]
fn scale_bytes<S: Lanes>(mut bytes: u8x64<S>, shift: u32) -> Pixels<S> {
    if shift > 0 {
        bytes = bytes.saturating_add(bytes);
    }
    if shift > 1 {
        bytes = bytes.saturating_add(bytes);
    }
    bytes.bitcast()
}

#[inline(always)]
fn scale_product<S: Lanes>(product: Wide<S>, shift: u32) -> Pixels<S> {
    if shift == 0 {
        return product.over_255();
    }
    by_half!(product => product.min((255 * 255) >> shift) << shift).over_255()
}

#[inline(always)]
fn add_signed<S: Lanes>(a: Wide<S>, b: Wide<S>, shift: u32) -> Pixels<S> {
    by_half!(a, b => {
        let halves = ((a + b) << 1).saturating_sub(255) << shift;
        ((halves + 1) >> 1).min(255)
    })
    .low_bytes()
}

#[inline(always)]
fn dot3<S: Lanes>(a: Pixels<S>, b: Pixels<S>, shift: u32) -> Pixels<S> {
    let mut sum = splat(a.simd, 0.0);
    for channel in [0, 8, 16] {
        let (a, b) = (
            to_float(((a >> channel) & 255).bitcast()),
            to_float(((b >> channel) & 255).bitcast()),
        );
        sum += (a - 127.5) * (b - 127.5);
    }
    let level = a.simd.round_to_int(within(sum * ((4 << shift) as f32 / 255.0), 0.0, 255.0));
    alphas((level << 24).bitcast())
}
