//! Giving strips their colours.

use std::ops::Range;

use super::pixels::{Pixels, Where};
use super::strips::Strips;
use crate::backend::soft::fragment::color::Wide;
use crate::backend::soft::fragment::output::{over, write, write_565};
use crate::backend::soft::fragment::{CAPACITY, Column};
use crate::backend::soft::frame::Band;
use crate::backend::soft::program::{OVER, Output, adding};
use crate::draw::BlendFactor::{DestinationColor, One, OneMinusSourceAlpha, SourceAlpha, Zero};
use crate::draw::Mix;
use crate::simd::*;

/// Where the colours of strips come from. Implement whichever form comes naturally, or both.
pub trait Tint<S: Lanes>: Copy {
    #[inline(always)]
    fn wide(self, number: usize) -> Wide<S> {
        Wide::of(self.packed(number))
    }

    #[inline(always)]
    fn packed(self, number: usize) -> u32x16<S> {
        self.wide(number).low_bytes()
    }
}

/// A column in which each strip has its values from a place of its own on.
#[derive(Clone, Copy)]
pub struct Stored<'a, S>(pub S, pub &'a Column, pub &'a Strips);

impl<S: Lanes> Tint<S> for Stored<'_, S> {
    #[inline(always)]
    fn packed(self, number: usize) -> u32x16<S> {
        self.1.get(self.0, (self.2.lanes.word(number) >> 16) as usize % CAPACITY)
    }
}

/// Paints with the two outputs that most pixels go through, and says whether this is one of them.
#[inline(always)]
pub fn plainly<S: Lanes>(
    s: S,
    output: Output,
    strips: &Strips,
    tint: impl Tint<S>,
    band: &mut Band,
) -> bool {
    let band = &mut band.reborrow();
    macro_rules! write {
        (|$number:ident, $stored:ident| $color:expr) => {
            for $number in strips.numbers() {
                let (pixels, lanes) = strips.get(s, $number);
                let $stored = pixels.load(&mut band.color);
                pixels.store(&mut band.color, lanes.select($color | output.missing_alpha, $stored));
            }
        };
    }
    match output.mix {
        _ if output.write_mask != u32::MAX || !band.color.is_present() => return false,
        Mix::Replace => write!(|number, stored| tint.packed(number)),
        OVER => write!(|number, stored| over(tint.wide(number), stored)),
        _ => return false,
    }
    true
}

/// Paints with any output, by way of `spare`.
#[inline(always)]
pub fn paint<S: Lanes>(
    s: S,
    output: Output,
    (strips, tint): (&Strips, impl Tint<S>),
    spare: &mut Column,
    band: &mut Band,
) {
    if plainly(s, output, strips, tint, band) {
        return;
    }
    for first in strips.numbers().step_by(CAPACITY / LANES) {
        let numbers = first..strips.numbers().end.min(first + CAPACITY / LANES);
        for number in numbers.clone() {
            spare.set(number * LANES % CAPACITY, tint.packed(number));
        }
        from_column(s, &output, (strips, numbers), (spare, false), band);
    }
}

/// The colours are [`Stored`] if `stored`, and else a vector apart.
#[simd]
#[inline(never)]
pub fn from_column<S: Lanes>(
    s: S,
    output: &Output,
    (strips, numbers): (&Strips, Range<usize>),
    (colors, stored): (&Column, bool),
    band: &mut Band,
) {
    let band = &mut band.reborrow();
    // Each of the listed mixes gets a loop with no choice left in it.
    macro_rules! loops {
        ($write:ident: $($mix:expr),+) => {{
            $(if output.mix == $mix {
                return loops!($write, Output { mix: $mix, ..*output });
            })+
            loops!($write, *output)
        }};
        ($write:ident, $output:expr) => {{
            let output = $output;
            for number in numbers {
                let (pixels, lanes) = strips.get(s, number);
                let at = if stored { strips.lanes.word(number) as usize >> 16 } else { number * LANES };
                $write(&output, &mut Pixels(band, pixels), colors.get(s, at % CAPACITY), lanes);
            }
        }};
    }
    if output.write_mask == 0 {
    } else if band.color.is_present() {
        loops!(write: Mix::Replace, OVER, adding(One, OneMinusSourceAlpha), adding(SourceAlpha, One), adding(One, One), adding(DestinationColor, Zero))
    } else if band.color_565.is_present() {
        loops!(write_565: Mix::Replace, OVER)
    }
}
