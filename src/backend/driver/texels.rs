//! Converts RGBA bytes to the format and type in which the driver holds an image.

#![forbid(unsafe_code)]

use std::borrow::Cow;

use crate::image::{BaseFormat, Rgba8, TexelType};
use crate::memory::{OutOfMemory, try_zeroed_vec};

pub fn pack(
    texels: &[Rgba8],
    format: BaseFormat,
    texel_type: TexelType,
) -> Result<Cow<'_, [u8]>, OutOfMemory> {
    match (texel_type, format) {
        (TexelType::Short565, _) => convert(texels, |texel| to_short(texel, [5, 6, 5, 0])),
        (TexelType::Short4444, _) => convert(texels, |texel| to_short(texel, [4, 4, 4, 4])),
        (TexelType::Short5551, _) => convert(texels, |texel| to_short(texel, [5, 5, 5, 1])),
        (TexelType::Bytes, BaseFormat::Alpha) => convert(texels, |[.., a]| [a]),
        (TexelType::Bytes, BaseFormat::Luminance) => convert(texels, |[l, ..]| [l]),
        (TexelType::Bytes, BaseFormat::LuminanceAlpha) => convert(texels, |[l, .., a]| [l, a]),
        (TexelType::Bytes, BaseFormat::Rgb) => convert(texels, |[r, g, b, _]| [r, g, b]),
        (TexelType::Bytes, BaseFormat::Rgba) => Ok(texels.as_flattened().into()),
    }
}

#[inline(always)]
fn convert<const N: usize>(
    texels: &[Rgba8],
    each: impl Fn(Rgba8) -> [u8; N],
) -> Result<Cow<'static, [u8]>, OutOfMemory> {
    let mut bytes = try_zeroed_vec(texels.len() * N)?;
    for (to, &from) in bytes.as_chunks_mut().0.iter_mut().zip(texels) {
        *to = each(from);
    }
    Ok(bytes.into())
}

/// Rounds to nearest, which gives a texel that came in this type its own bits back.
#[inline(always)]
fn to_short(texel: Rgba8, bits: [u32; 4]) -> [u8; 2] {
    let channel = |short: u16, index: usize| {
        let largest = (1 << bits[index]) - 1;
        short << bits[index] | ((u16::from(texel[index]) * largest + 127) / 255)
    };
    (0..4).fold(0, channel).to_ne_bytes()
}

/// The inverse of [`pack`] for the 16-bit types.
pub fn unpack(shorts: &[u8], texel_type: TexelType) -> Result<Vec<Rgba8>, OutOfMemory> {
    let bits = match texel_type {
        TexelType::Short565 => [5, 6, 5, 0],
        TexelType::Short4444 => [4, 4, 4, 4],
        TexelType::Short5551 => [5, 5, 5, 1],
        TexelType::Bytes => unreachable!("only 16-bit images are kept to be unpacked"),
    };
    let mut texels: Vec<Rgba8> = try_zeroed_vec(shorts.len() / 2)?;
    for (texel, &short) in texels.iter_mut().zip(shorts.as_chunks().0) {
        let mut shift = 16;
        *texel = bits.map(|bits| {
            shift -= bits;
            let largest = (1 << bits) - 1;
            let value = u32::from(u16::from_ne_bytes(short)) >> shift & largest;
            (value * 255 + largest / 2).checked_div(largest).unwrap_or(255) as u8
        });
    }
    Ok(texels)
}
