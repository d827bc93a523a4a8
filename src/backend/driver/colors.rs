//! Reading vertex colours, for the draws whose colours Kerf looks at before the driver does.

#![forbid(unsafe_code)]

use std::ops::Range;

use glam::{IVec4, U8Vec4, Vec4};

use crate::draw::*;

/// To 0 to 1. In this order NaN becomes zero.
#[inline]
pub fn clamp(color: Vec4) -> Vec4 {
    Vec4::select(color.cmpgt(Vec4::ZERO), color, Vec4::ZERO).min(Vec4::ONE)
}

/// One element of an array, clamped. OpenGL ES has four components, in these three types.
#[inline]
pub fn read(bytes: &[u8], component: ComponentType) -> Vec4 {
    use bytemuck::pod_read_unaligned as cast;
    clamp(match component {
        ComponentType::UnsignedByte => U8Vec4::from_array(cast(bytes)).as_vec4() / 255.0,
        ComponentType::Fixed => IVec4::from_array(cast(bytes)).as_vec4() / 65536.0,
        _ => Vec4::from_array(cast(bytes)),
    })
}

/// Whether an unlit draw has an array in the program's memory that makes all `vertices` white.
/// Engines keep the array enabled for plain textures too.
#[inline]
pub fn is_white_array(call: &DrawCall, vertices: &Range<u32>) -> bool {
    let Attribute::Array(Array { memory: memory @ Memory::Client(_), layout }) = call.arrays.color
    else {
        return false;
    };
    if call.vertex.lighting.is_some() || vertices.len() > call.elements.count() as usize {
        return false;
    }
    let mut elements = memory.bytes(layout.byte_range(vertices)).chunks(layout.stride as usize);
    match layout.component {
        _ if (layout.stride as usize) < layout.element_bytes() => false,
        ComponentType::UnsignedByte => elements.all(|bytes| bytes[..4] == [u8::MAX; 4]),
        component => elements.all(|bytes| read(&bytes[..16], component) == Vec4::ONE),
    }
}
