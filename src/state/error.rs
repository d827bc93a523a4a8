//! GL errors that can explain themselves. Nothing is formatted unless somebody listens.

#![forbid(unsafe_code)]

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use super::lenient::Leniency;
use crate::gl::{GLenum, GlEnum, gl_enum};
use crate::image::Rect;
use crate::memory::OutOfMemory;

pub type Result<T = ()> = std::result::Result<T, Error>;

gl_enum! {
    pub enum ErrorCode {
        InvalidEnum = GL_INVALID_ENUM,
        InvalidValue = GL_INVALID_VALUE,
        InvalidOperation = GL_INVALID_OPERATION,
        StackOverflow = GL_STACK_OVERFLOW,
        StackUnderflow = GL_STACK_UNDERFLOW,
        OutOfMemory = GL_OUT_OF_MEMORY,
        InvalidFramebufferOperation = GL_INVALID_FRAMEBUFFER_OPERATION_OES,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Error {
    pub code: ErrorCode,
    /// The name and value of the argument at fault, if it is one argument.
    argument: Option<(&'static str, ArgumentValue)>,
    rule: Rule,
    /// What the lenient mode would do instead.
    leniency: Option<Leniency>,
}

#[derive(Clone, Copy, Debug)]
enum ArgumentValue {
    Enum(GLenum),
    Number(f64),
}

#[derive(Clone, Copy, Debug)]
enum Rule {
    Text(&'static str),
    Between(f64, f64),
    OneOf(fn(&mut Formatter) -> fmt::Result),
    /// The first of a run of constants, and their number.
    Numbered(&'static str, usize),
}

impl Error {
    #[cold]
    pub fn new(code: ErrorCode, reason: &'static str) -> Self {
        Self { code, argument: None, rule: Rule::Text(reason), leniency: None }
    }

    pub fn operation(reason: &'static str) -> Self {
        Self::new(ErrorCode::InvalidOperation, reason)
    }

    /// `rule` continues the sentence "`argument` is 0x1234, but ...".
    pub fn enumerant(argument: &'static str, value: GLenum, rule: &'static str) -> Self {
        Self::about(ErrorCode::InvalidEnum, argument, ArgumentValue::Enum(value), Rule::Text(rule))
    }

    /// `rule` continues the sentence "`argument` is 12, but ...".
    pub fn value(argument: &'static str, value: impl Into<f64>, rule: &'static str) -> Self {
        Self::about(
            ErrorCode::InvalidValue,
            argument,
            ArgumentValue::Number(value.into()),
            Rule::Text(rule),
        )
    }

    pub fn null(argument: &'static str) -> Self {
        Self::value(argument, 0, "must not be null")
    }

    /// The same explanation, where the specification asks for `GL_INVALID_OPERATION`.
    pub fn into_operation(self) -> Self {
        Self { code: ErrorCode::InvalidOperation, ..self }
    }

    /// The same explanation, where the specification asks for `GL_INVALID_VALUE`.
    pub fn into_value(self) -> Self {
        Self { code: ErrorCode::InvalidValue, ..self }
    }

    pub fn with_leniency(self, choice: Leniency) -> Self {
        Self { leniency: Some(choice), ..self }
    }

    #[cold]
    fn about(code: ErrorCode, argument: &'static str, value: ArgumentValue, rule: Rule) -> Self {
        Self { code, argument: Some((argument, value)), rule, leniency: None }
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::new(ErrorCode::OutOfMemory, "there is not enough memory")
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        OutOfMemory.into()
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}: ", self.code.name())?;
        match self.argument {
            Some((name, ArgumentValue::Enum(value))) => write!(f, "{name} is {value:#06X}, but ")?,
            // A float argument is shown with the digits that the program wrote.
            Some((name, ArgumentValue::Number(value))) if value.fract() != 0.0 => {
                write!(f, "{name} is {}, but ", value as f32)?;
            }
            Some((name, ArgumentValue::Number(value))) => write!(f, "{name} is {value}, but ")?,
            None => {}
        }
        match self.rule {
            Rule::Text(text) => f.write_str(text),
            Rule::Between(low, f64::INFINITY) => write!(f, "must be at least {low}"),
            Rule::Between(low, high) if low == high => write!(f, "must be {low}"),
            Rule::Between(low, high) => write!(f, "must be from {low} to {high}"),
            Rule::OneOf(list) => list(f),
            Rule::Numbered(first, count) => write!(f, "must be {first} plus 0 to {}", count - 1),
        }?;
        self.leniency.map_or(Ok(()), |choice| write!(f, "; {choice}"))
    }
}

fn list_names<T: GlEnum>(f: &mut Formatter) -> fmt::Result {
    for (index, (_, name)) in T::NAMED.iter().enumerate() {
        let last = index + 1 == T::NAMED.len();
        let lead = if index == 0 {
            "must be"
        } else if last {
            " or"
        } else {
            ","
        };
        write!(f, "{lead} {name}")?;
    }
    Ok(())
}

/// The typed form of an enum argument.
#[inline]
pub fn parse<T: GlEnum>(argument: &'static str, value: GLenum) -> Result<T> {
    T::from_gl(value).ok_or_else(|| {
        let rule = Rule::OneOf(list_names::<T>);
        Error::about(ErrorCode::InvalidEnum, argument, ArgumentValue::Enum(value), rule)
    })
}

/// A run of constants, such as `GL_LIGHT0` to `GL_LIGHT7`.
pub struct EnumRange {
    pub first: GLenum,
    pub first_name: &'static str,
    pub count: usize,
}

/// The number of a constant such as `GL_LIGHT3`.
#[inline]
pub fn numbered(
    argument: &'static str,
    value: GLenum,
    EnumRange { first, first_name, count }: EnumRange,
) -> Result<usize> {
    let index = value.wrapping_sub(first) as usize;
    if index < count {
        return Ok(index);
    }
    let rule = Rule::Numbered(first_name, count);
    Err(Error::about(ErrorCode::InvalidEnum, argument, ArgumentValue::Enum(value), rule))
}

/// Checks a number against its range. NaN is in none.
#[inline]
pub fn within<T: Copy + Into<f64>>(
    argument: &'static str,
    value: T,
    range: RangeInclusive<f64>,
) -> Result<T> {
    if range.contains(&value.into()) {
        return Ok(value);
    }
    let rule = Rule::Between(*range.start(), *range.end());
    Err(Error::about(ErrorCode::InvalidValue, argument, ArgumentValue::Number(value.into()), rule))
}

/// A count, size or offset.
#[inline]
pub fn not_negative(argument: &'static str, value: impl TryInto<i64>) -> Result<usize> {
    let value = value.try_into().unwrap_or(i64::MAX);
    usize::try_from(value).map_err(|_| Error::value(argument, value as f64, "must not be negative"))
}

/// A width or size that must be more than zero.
pub fn positive(argument: &'static str, value: f32) -> Result<f32> {
    if value > 0.0 {
        return Ok(value.min(f32::MAX));
    }
    Err(Error::value(argument, value, "must be greater than 0"))
}

/// A rectangle from a call's `x`, `y`, `width` and `height`.
pub fn rectangle([x, y, width, height]: [i32; 4]) -> Result<Rect> {
    not_negative("width", width)?;
    not_negative("height", height)?;
    Ok(Rect { x, y, width, height })
}
