//! Numbers on their way in and out, and the conversions of specification section 6.1.2.

#![forbid(unsafe_code)]

use bytemuck::{Pod, Zeroable};
use glam::Vec4;

use crate::gl::{GLboolean, GLenum, GlEnum};

/// A 16.16 number. In C it is the same type as `GLint`.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(transparent)]
pub struct Fixed(pub i32);

impl Fixed {
    pub const ONE: f64 = 65536.0;

    pub fn to_f32(self) -> f32 {
        self.0 as f32 / Self::ONE as f32
    }
}

/// NaN becomes 0, and an infinity the nearest finite number.
pub fn finite(number: f32) -> f32 {
    if number.is_nan() { 0.0 } else { number.clamp(f32::MIN, f32::MAX) }
}

/// Clamps to the range 0 to 1; NaN becomes 0.
pub fn saturate(number: f32) -> f32 {
    if number > 0.0 { number.min(1.0) } else { 0.0 }
}

/// The type of a piece of state, which decides how it converts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateType {
    Number,
    /// A colour, a depth or a normal: as an integer, 1 is the largest.
    Fraction,
    /// Not scaled as a fixed-point number.
    Enum,
    /// A name or a mask: as an integer, it keeps its 32 bits.
    Unsigned,
}

/// The longest answer is the list of compressed formats.
const MAX_ITEMS: usize = 22;

/// The answer to a query, before it is converted to the type asked for.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    state_type: StateType,
    len: usize,
    items: [f64; MAX_ITEMS],
}

impl Value {
    fn new(state_type: StateType, items: impl IntoIterator<Item = impl Into<f64>>) -> Self {
        let mut value = Self { state_type, len: 0, items: [0.0; _] };
        for item in items {
            value.items[value.len] = item.into();
            value.len += 1;
        }
        value
    }

    pub fn numbers(items: impl IntoIterator<Item = impl Into<f64>>) -> Self {
        Self::new(StateType::Number, items)
    }

    pub fn number(number: impl Into<f64>) -> Self {
        Self::numbers([number])
    }

    pub fn count(count: usize) -> Self {
        Self::number(count as f64)
    }

    pub fn fractions(items: impl IntoIterator<Item = f32>) -> Self {
        Self::new(StateType::Fraction, items)
    }

    pub fn color(color: Vec4) -> Self {
        Self::fractions(color.to_array())
    }

    pub fn enums(items: impl IntoIterator<Item = GLenum>) -> Self {
        Self::new(StateType::Enum, items)
    }

    pub fn constant(constant: GLenum) -> Self {
        Self::enums([constant])
    }

    pub fn unsigned(bits: u32) -> Self {
        Self::new(StateType::Unsigned, [bits])
    }

    pub fn converted<T: QueryType>(&self) -> impl Iterator<Item = T> {
        self.items[..self.len].iter().map(|&item| T::convert(item, self.state_type))
    }
}

impl<T: GlEnum> From<T> for Value {
    fn from(value: T) -> Self {
        Self::constant(value.to_gl())
    }
}

/// A type that a `glGet*` call returns.
pub trait QueryType {
    fn convert(item: f64, state_type: StateType) -> Self;
}

impl QueryType for GLboolean {
    fn convert(item: f64, _: StateType) -> Self {
        (item != 0.0).into()
    }
}

impl QueryType for f32 {
    fn convert(item: f64, _: StateType) -> Self {
        item as f32
    }
}

impl QueryType for i32 {
    fn convert(item: f64, state_type: StateType) -> Self {
        match state_type {
            StateType::Number | StateType::Enum => item.round() as i32,
            StateType::Fraction => ((f64::from(u32::MAX) * item - 1.0) / 2.0) as i32,
            StateType::Unsigned => item as u32 as i32,
        }
    }
}

impl QueryType for Fixed {
    fn convert(item: f64, state_type: StateType) -> Self {
        let scale = if state_type == StateType::Enum { 1.0 } else { Self::ONE };
        Self((item * scale).round() as i32)
    }
}
