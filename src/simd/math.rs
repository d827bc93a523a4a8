//! Arithmetic on sixteen lanes, from operations that IEEE 754 defines exactly.

#![forbid(unsafe_code)]

use std::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use glam::{Mat4, Vec3, Vec4};

use super::*;

/// Sixteen three-component vectors.
pub type Triple<S> = [f32x16<S>; 3];

#[inline(always)]
pub fn splat<S: Lanes>(s: S, value: f32) -> f32x16<S> {
    f32x16::splat(s, value)
}

#[inline(always)]
pub fn splat3<S: Lanes>(s: S, value: Vec3) -> Triple<S> {
    [splat(s, value.x), splat(s, value.y), splat(s, value.z)]
}

/// `low` for NaN.
#[inline(always)]
pub fn at_least<S: Lanes>(value: f32x16<S>, low: impl SimdInto<f32x16<S>, S>) -> f32x16<S> {
    value.simd.at_least(value, low.simd_into(value.simd))
}

/// `high` for NaN.
#[inline(always)]
pub fn at_most<S: Lanes>(value: f32x16<S>, high: impl SimdInto<f32x16<S>, S>) -> f32x16<S> {
    value.simd.at_most(value, high.simd_into(value.simd))
}

/// Clamps; NaN becomes `low`.
#[inline(always)]
pub fn within<S: Lanes>(value: f32x16<S>, low: f32, high: f32) -> f32x16<S> {
    at_most(at_least(value, low), high)
}

#[inline(always)]
pub fn to_float<S: Lanes>(value: i32x16<S>) -> f32x16<S> {
    value.to_float()
}

#[inline(always)]
pub fn dot3<S: Lanes>(a: Triple<S>, b: Triple<S>) -> f32x16<S> {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline(always)]
pub fn dot4<S: Lanes>(row: Vec4, [x, y, z, w]: Columns<S>) -> f32x16<S> {
    (x * row.x + y * row.y) + (z * row.z + w * row.w)
}

#[inline(always)]
pub fn transform<S: Lanes>(matrix: &Mat4, v: Columns<S>) -> Columns<S> {
    [dot4(matrix.row(0), v), dot4(matrix.row(1), v), dot4(matrix.row(2), v), dot4(matrix.row(3), v)]
}

#[inline(always)]
pub fn scale3<S: Lanes>([x, y, z]: Triple<S>, factor: f32x16<S>) -> Triple<S> {
    [x * factor, y * factor, z * factor]
}

/// `a + b * factor`.
#[inline(always)]
pub fn add_scaled<S: Lanes>(a: Triple<S>, b: Triple<S>, factor: f32x16<S>) -> Triple<S> {
    [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor]
}

/// One over the root of a squared length; finite for zero, so that a zero vector stays zero.
#[inline(always)]
pub fn inverse_length<S: Lanes>(squared: f32x16<S>) -> f32x16<S> {
    1.0 / at_least(squared, f32::MIN_POSITIVE).sqrt()
}

#[inline(always)]
pub fn normalize<S: Lanes>(v: Triple<S>) -> Triple<S> {
    scale3(v, inverse_length(dot3(v, v)))
}

/// Splits a positive value into an exponent and a factor between the roots of 1/2 and 2.
#[inline(always)]
fn split_exponent<S: Lanes>(value: f32x16<S>) -> (f32x16<S>, f32x16<S>) {
    let bits: i32x16<S> = value.bitcast();
    let exponent = (bits - FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    (to_float(exponent), (bits - (exponent << 23)).bitcast())
}

/// For positive values, with a relative error below 4e-6: the series of the inverse hyperbolic tangent.
#[inline(always)]
pub fn log2<S: Lanes>(value: f32x16<S>) -> f32x16<S> {
    let (exponent, factor) = split_exponent(value);
    let z = (factor - 1.0) / (factor + 1.0);
    let (z2, c) = (z * z, 2.0 * LOG2_E);
    exponent + z * ((z2 * (c / 5.0) + c / 3.0) * z2 + c)
}

/// For positive values, within 0.002 and exact at powers of two: enough for a level of detail.
#[inline(always)]
pub fn rough_log2<S: Lanes>(value: f32x16<S>) -> f32x16<S> {
    let (exponent, factor) = split_exponent(value);
    let x = factor - 1.0;
    exponent + x * ((x * 0.4452 - 0.7541) * x + 1.4452)
}

/// With a relative error below 6e-5, and exact for integers. Tiny for NaN and below -100.
#[inline(always)]
pub fn exp2<S: Lanes>(power: f32x16<S>) -> f32x16<S> {
    let power = within(power, -100.0, 100.0);
    let whole = power.simd.round_to_int(power);
    let x = (power - to_float(whole)) * LN_2;
    let square = x * x;
    let series = (x + 1.0) + square * ((x * (1.0 / 6.0) + 0.5) + square * (1.0 / 24.0));
    (series.bitcast::<i32x16<S>>() + (whole << 23)).bitcast()
}

/// `max(base, 0)` to a power that is not negative, with 0 to the power 0 being 1.
#[inline(always)]
pub fn power<S: Lanes>(base: f32x16<S>, exponent: f32) -> f32x16<S> {
    let s = base.simd;
    let at_zero = splat(s, if exponent == 0.0 { 1.0 } else { 0.0 });
    base.simd_gt(0.0).select(exp2(log2(base) * exponent), at_zero)
}
