//! Values that fit one lane, each with a type for sixteen of them.

#![forbid(unsafe_code)]

use bytemuck::Pod;

use super::*;

pub trait Packed: Pod {
    type Vector<S: Lanes>: Copy;

    fn from_words<S: Lanes>(words: u32x16<S>) -> Self::Vector<S>;
    fn to_words<S: Lanes>(values: Self::Vector<S>) -> u32x16<S>;

    #[inline(always)]
    fn splat<S: Lanes>(self, s: S) -> Self::Vector<S> {
        Self::from_words(u32x16::splat(s, bytemuck::cast(self)))
    }

    #[inline(always)]
    fn load<S: Lanes>(s: S, values: &[Self; LANES]) -> Self::Vector<S> {
        Self::from_words(u32x16::load_array_ref(s, bytemuck::cast_ref(values)))
    }

    #[inline(always)]
    fn store<S: Lanes>(values: Self::Vector<S>, to: &mut [Self; LANES]) {
        Self::to_words(values).store_array(bytemuck::cast_mut(to));
    }

    /// `table[index % 16]` in each lane.
    #[inline(always)]
    fn look_up<S: Lanes>(table: &[Self; LANES], index: i32x16<S>) -> Self::Vector<S> {
        Self::from_words(index.simd.look_up(bytemuck::cast_ref(table), index))
    }
}

/// Implements [`Packed`] for a number, or for a newtype whose vector wraps a `u32x16`.
macro_rules! packed {
    ($value:ty, $vector:ident) => {
        packed!($value, $vector, |words| $vector(words), |values| values.0);
    };
    ($value:ty, $vector:ident, |$words:ident| $from:expr, |$values:ident| $to:expr) => {
        impl Packed for $value {
            type Vector<S: Lanes> = $vector<S>;

            #[inline(always)]
            fn from_words<S: Lanes>($words: u32x16<S>) -> $vector<S> {
                $from
            }

            #[inline(always)]
            fn to_words<S: Lanes>($values: $vector<S>) -> u32x16<S> {
                $to
            }
        }
    };
}
pub(crate) use packed;

packed!(u32, u32x16, |words| words, |values| values);
packed!(f32, f32x16, |words| words.bitcast(), |values| values.bitcast());
