//! Texture environments (specification section 3.7.12), each written as a combiner.
//!
//! A combiner works in place on the fragments' colours: one loop for RGB and one for alpha, or a
//! single loop where the two do the same.

use fearless_simd::u8x64;

use super::Fragments;
use super::array::{Array, vectors};
use super::color::{Pixels, Rgba16, alphas, by_half, bytes, modulate, pack_color};
use crate::draw::{self, Argument, Combine, CombineFunction, CombineSource, Operand};
use crate::simd::*;

const RGB: u32 = 0x00ff_ffff;
const ALPHA: u32 = !RGB;

#[derive(Clone, Copy)]
pub struct Combiner {
    rgb: Combine,
    alpha: Combine,
    constant: u32,
    /// The same, if it is that simple.
    pub modulation: Option<Modulation>,
}

/// The previous colour times the unit's own texel, either of which may count as 1 in some channels.
/// That is all of `GL_MODULATE` and `GL_REPLACE`, and a sampler can apply it as it goes.
#[derive(Clone, Copy)]
pub struct Modulation {
    ones_in_color: u32,
    ones_in_texel: u32,
}

impl Modulation {
    fn new(rgb: Combine, alpha: Combine, unit: usize) -> Option<Self> {
        let mut modulation = Self { ones_in_color: 0, ones_in_texel: 0 };
        for (combine, operand, channels) in
            [(rgb, Operand::Color, RGB), (alpha, Operand::Alpha, ALPHA)]
        {
            let [color, texel] = [CombineSource::Previous, CombineSource::Texture(unit as u8)]
                .map(|source| arguments(&combine).contains(&Argument { source, operand }));
            match (combine.function, combine.scale_shift, color, texel) {
                (CombineFunction::Modulate, 0, true, true) => {}
                (CombineFunction::Replace, 0, true, _) => modulation.ones_in_texel |= channels,
                (CombineFunction::Replace, 0, _, true) => modulation.ones_in_color |= channels,
                _ => return None,
            }
        }
        Some(modulation)
    }

    #[inline(always)]
    pub fn apply<S: Lanes>(self, color: Pixels<S>, texel: Pixels<S>) -> Pixels<S> {
        let (color, texel) = (color | self.ones_in_color, texel | self.ones_in_texel);
        if color.simd_eq(u32::MAX).all_true() { texel } else { modulate(color, texel) }
    }

    /// The two things that are multiplied: the previous colour, and the texel.
    #[inline(always)]
    pub fn factors(self, color: u32, texel: u32) -> [u32; 2] {
        [color | self.ones_in_color, texel | self.ones_in_texel]
    }

    /// Whether the result is just the texel, given this previous colour.
    #[inline(always)]
    pub fn keeps_texel(self, color: u32) -> bool {
        self.factors(color, 0) == [u32::MAX, 0]
    }
}

fn arguments(combine: &Combine) -> &[Argument] {
    &combine.arguments[..combine.function.arity()]
}

impl Combiner {
    /// In the `first` enabled unit, the primary colour is the previous one.
    pub fn new(combiner: &draw::Combiner, unit: usize, first: bool) -> Self {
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
        let modulation = Modulation::new(rgb, alpha, unit);
        Self { rgb, alpha, constant: pack_color(combiner.constant), modulation }
    }

    pub fn reads(&self, source: CombineSource) -> bool {
        arguments(&self.rgb).iter().chain(arguments(&self.alpha)).any(|it| it.source == source)
    }

    /// Whether it reads red, green or blue of a source.
    pub fn reads_color_of(&self, source: CombineSource) -> bool {
        let mut all = arguments(&self.rgb).iter().chain(arguments(&self.alpha));
        all.any(|it| {
            it.source == source && matches!(it.operand, Operand::Color | Operand::OneMinusColor)
        })
    }

    /// Whether the resulting alpha is certain to be 1, given the sources of which that is known.
    pub fn is_opaque(&self, mut source_is_opaque: impl FnMut(CombineSource) -> bool) -> bool {
        let mut is_one = |argument: &Argument| match argument.source {
            _ if argument.operand != Operand::Alpha => false,
            CombineSource::Constant => self.constant & ALPHA == ALPHA,
            source => source_is_opaque(source),
        };
        let [a, b, _] = &self.alpha.arguments;
        match self.alpha.function {
            CombineFunction::Replace => is_one(a),
            CombineFunction::Add => is_one(a) || is_one(b),
            CombineFunction::Modulate
            | CombineFunction::AddSigned
            | CombineFunction::Interpolate => is_one(a) && is_one(b),
            _ => false,
        }
    }

    /// Whether the RGB function, run on all four channels, gives the right alpha too.
    fn alpha_follows_rgb(&self) -> bool {
        let inverts = |argument: &Argument| Input::inverts(argument.operand);
        let mut pairs = arguments(&self.rgb).iter().zip(arguments(&self.alpha));
        (self.rgb.function, self.rgb.scale_shift) == (self.alpha.function, self.alpha.scale_shift)
            && pairs
                .all(|(rgb, alpha)| (rgb.source, inverts(rgb)) == (alpha.source, inverts(alpha)))
    }

    fn keeps_alpha(&self) -> bool {
        let previous = Argument { source: CombineSource::Previous, operand: Operand::Alpha };
        arguments(&self.alpha) == [previous] && self.alpha.scale_shift == 0
    }
}

/// Runs a combiner over the fragments, whose texels have been sampled. The resulting alpha may be
/// anything unless `needs_alpha`.
#[simd]
#[inline(never)]
pub fn combine<S: Lanes>(
    s: S,
    combiner: &Combiner,
    unit: usize,
    needs_alpha: bool,
    fragments: &mut Fragments,
) {
    let Fragments { count, colors, texels, primary, filter_scratch, .. } = fragments;
    if let Some(modulation) = combiner.modulation {
        for at in vectors(*count) {
            colors.set(at, modulation.apply(colors.get(s, at), texels[unit].get(s, at)));
        }
        return;
    }
    let sources = Sources { texels, primary, constant: combiner.constant, count: *count };
    if !needs_alpha || combiner.alpha_follows_rgb() {
        evaluate(s, &combiner.rgb, &sources, RGB | ALPHA, colors);
    } else if combiner.rgb.function == CombineFunction::Dot3Rgba {
        // Its alpha is made from the previous RGB, and its RGB may be made from the previous alpha.
        let alphas = filter_scratch.spare();
        *alphas = *colors;
        evaluate(s, &combiner.alpha, &sources, ALPHA, alphas);
        evaluate(s, &combiner.rgb, &sources, RGB, colors);
        for at in vectors(*count) {
            colors.set(at, (colors.get(s, at) & RGB) | (alphas.get(s, at) & ALPHA));
        }
    } else {
        // In this order, each function still finds the previous values of what it reads.
        evaluate(s, &combiner.rgb, &sources, RGB, colors);
        if !combiner.keeps_alpha() {
            evaluate(s, &combiner.alpha, &sources, ALPHA, colors);
        }
    }
}

/// What a combiner may read besides the previous colours.
struct Sources<'a> {
    texels: &'a [Array<u32>],
    primary: &'a Array<u32>,
    constant: u32,
    count: usize,
}

/// One argument of a function.
#[derive(Clone, Copy)]
struct Input<'a> {
    array: Option<&'a Array<u32>>,
    /// Without an array, the input is the previous colour under this mask.
    previous_mask: u32,
    /// Flips bits at the end: all for "one minus", and those of a constant.
    flip: u32,
    spreads_alpha: bool,
}

impl<'a> Input<'a> {
    fn inverts(operand: Operand) -> bool {
        matches!(operand, Operand::OneMinusColor | Operand::OneMinusAlpha)
    }

    #[inline(always)]
    fn new(Argument { source, operand }: Argument, sources: &Sources<'a>) -> Self {
        let spreads_alpha = matches!(operand, Operand::Alpha | Operand::OneMinusAlpha);
        let flip = u32::from(Self::inverts(operand)).wrapping_neg();
        let input = Self { array: None, previous_mask: u32::MAX, flip, spreads_alpha };
        match source {
            CombineSource::Previous => input,
            CombineSource::Primary => Self { array: Some(sources.primary), ..input },
            CombineSource::Texture(unit) => {
                Self { array: Some(&sources.texels[unit as usize]), ..input }
            }
            CombineSource::Constant => {
                let value = sources.constant;
                let value = if spreads_alpha { (value >> 24) * 0x0101_0101 } else { value };
                Self { previous_mask: 0, flip: flip ^ value, ..input }
            }
        }
    }

    #[inline(always)]
    fn get<S: Lanes>(self, previous: Pixels<S>, at: usize) -> Pixels<S> {
        let value = match self.array {
            Some(array) => array.get(previous.simd, at),
            None => previous & self.previous_mask,
        };
        (if self.spreads_alpha { alphas(value) } else { value }) ^ self.flip
    }
}

/// Puts the result of one function into some channels. Scaling comes before the one rounding.
#[simd]
#[inline(never)]
fn evaluate<S: Lanes>(
    s: S,
    combine: &Combine,
    sources: &Sources,
    channels: u32,
    colors: &mut Array<u32>,
) {
    let (shift, [a, b, c]) = (u32::from(combine.scale_shift), combine.arguments);
    let inputs = [Input::new(a, sources), Input::new(b, sources), Input::new(c, sources)];
    macro_rules! each {
        ($($argument:ident),+ => $value:expr) => {{
            let [$($argument),+, ..] = inputs;
            for at in vectors(sources.count) {
                let previous = colors.get(s, at);
                $(let $argument = $argument.get(previous, at);)+
                colors.set(at, previous ^ ((previous ^ $value) & channels));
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
        CombineFunction::AddSigned => {
            each!(a, b => add_signed(Rgba16::of(a), Rgba16::of(b), shift))
        }
        CombineFunction::Modulate => {
            each!(a, b => scale_product(Rgba16::of(a) * Rgba16::of(b), shift))
        }
        CombineFunction::Interpolate => each!(a, b, c => {
            scale_product(Rgba16::of(a) * Rgba16::of(c) + Rgba16::of(b) * Rgba16::of(!c), shift)
        }),
        CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba => each!(a, b => dot3(a, b, shift)),
    }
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
fn scale_product<S: Lanes>(product: Rgba16<S>, shift: u32) -> Pixels<S> {
    if shift == 0 {
        return product.div_255();
    }
    by_half!(product => product.min((255 * 255) >> shift) << shift).div_255()
}

#[inline(always)]
fn add_signed<S: Lanes>(a: Rgba16<S>, b: Rgba16<S>, shift: u32) -> Pixels<S> {
    by_half!(a, b => {
        let halves = ((a + b) << 1).saturating_sub(255) << shift;
        ((halves + 1) >> 1).min(255)
    })
    .pack()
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
