//! The values of calls such as `glLight`, in their float, integer, fixed-point and vector forms.

use bytemuck::Pod;
use glam::Vec4;

use super::error::{Error, ErrorCode, Result, parse, within};
use super::value::{Fixed, finite, saturate};
use crate::gl::*;
use crate::memory::ClientBytes;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Float,
    Integer,
    Fixed,
}

/// The argument type of the `f`, `i` or `x` form of a call. Each has four bytes.
pub trait Scalar: Pod {
    const FORM: Form;
}

impl Scalar for f32 {
    const FORM: Form = Form::Float;
}

impl Scalar for i32 {
    const FORM: Form = Form::Integer;
}

impl Scalar for Fixed {
    const FORM: Form = Form::Fixed;
}

#[derive(Clone, Copy)]
enum Words<'a> {
    One(u32),
    /// `None` for a null pointer.
    Many(Option<ClientBytes<'a>>),
}

/// The value given to any form of a call such as `glLight`, so that one table serves them all.
#[derive(Clone, Copy)]
pub struct Params<'a> {
    form: Form,
    words: Words<'a>,
}

/// How many values the vector form of a call takes for `pname`.
fn value_count(pname: GLenum) -> usize {
    match pname {
        GL_AMBIENT
        | GL_DIFFUSE
        | GL_AMBIENT_AND_DIFFUSE
        | GL_SPECULAR
        | GL_EMISSION
        | GL_POSITION
        | GL_LIGHT_MODEL_AMBIENT
        | GL_FOG_COLOR
        | GL_TEXTURE_ENV_COLOR
        | GL_TEXTURE_CROP_RECT_OES => 4,
        GL_SPOT_DIRECTION | GL_POINT_DISTANCE_ATTENUATION => 3,
        _ => 1,
    }
}

impl Params<'_> {
    pub fn one<T: Scalar>(value: T) -> Self {
        Self { form: T::FORM, words: Words::One(bytemuck::cast(value)) }
    }

    /// # Safety
    /// If the call is valid, `values` must be null or point to as many values as `pname` takes,
    /// for the lifetime.
    pub unsafe fn many<T: Scalar>(pname: GLenum, values: *const T) -> Self {
        // SAFETY: passed on to the caller.
        let bytes = unsafe { ClientBytes::new(values, value_count(pname) * size_of::<T>()) };
        Self { form: T::FORM, words: Words::Many(bytes) }
    }

    fn words<const N: usize>(self) -> Result<[u32; N]> {
        match self.words {
            Words::One(word) if N == 1 => Ok([word; N]),
            Words::One(_) => Err(Error::new(
                ErrorCode::InvalidEnum,
                "pname takes several values, so it needs the vector form of the call",
            )),
            Words::Many(None) => Err(Error::null("params")),
            Words::Many(Some(bytes)) => Ok(bytemuck::pod_read_unaligned(bytes.get(0..4 * N))),
        }
    }

    fn to_number(self, word: u32) -> f32 {
        match self.form {
            Form::Float => finite(f32::from_bits(word)),
            Form::Integer => word as i32 as f32,
            Form::Fixed => Fixed(word as i32).to_f32(),
        }
    }

    pub(super) fn numbers<const N: usize>(self) -> Result<[f32; N]> {
        Ok(self.words()?.map(|word| self.to_number(word)))
    }

    pub(super) fn number(self) -> Result<f32> {
        self.numbers().map(|[number]| number)
    }

    pub(super) fn not_negative(self) -> Result<f32> {
        within("param", self.number()?, 0.0..=f64::INFINITY)
    }

    pub(super) fn vec4(self) -> Result<Vec4> {
        self.numbers().map(Vec4::from_array)
    }

    pub(super) fn is_zero(self) -> bool {
        self.number().is_ok_and(|number| number == 0.0)
    }

    pub(super) fn flag(self) -> Result<bool> {
        Ok(self.number()? != 0.0)
    }

    pub(super) fn integers<const N: usize>(self) -> Result<[i32; N]> {
        Ok(self.words()?.map(|word| match self.form {
            Form::Integer => word as i32,
            _ => self.to_number(word).round() as i32,
        }))
    }

    /// A colour within 0 to 1. The largest integer stands for 1.
    pub(super) fn clamped_color(self) -> Result<Vec4> {
        let component = |word: u32| match self.form {
            Form::Integer => ((2.0 * f64::from(word as i32) + 1.0) / f64::from(u32::MAX)) as f32,
            _ => self.to_number(word),
        };
        Ok(Vec4::from_array(self.words()?.map(component).map(saturate)))
    }

    /// A symbolic constant, which the fixed-point forms pass without scaling.
    pub(super) fn constant(self) -> Result<GLenum> {
        let [word] = self.words()?;
        Ok(if self.form == Form::Float { f32::from_bits(word) as GLenum } else { word })
    }

    pub(super) fn choice<T: GlEnum>(self) -> Result<T> {
        parse("param", self.constant()?)
    }
}
