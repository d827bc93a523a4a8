//! Reads the array types of desktop OpenGL, for the lenient mode. They are rare, so one scalar loop
//! serves them all.

use bytemuck::pod_read_unaligned as read;
use glam::{Vec4, Vec4Swizzles};

use super::fetch::{ArrayView, Selection};
use crate::draw::{ComponentType, Layout};

/// As [`super::fetch::fetch`].
#[cold]
#[inline(never)]
pub fn fetch(
    ArrayView { bytes, first, layout }: ArrayView,
    selection: Selection,
    out: &mut [Vec4],
) {
    let element = |number: u32| {
        let start = (number.wrapping_sub(first) as usize).saturating_mul(layout.stride as usize);
        let element = bytes.get(start..).and_then(|rest| rest.get(..layout.element_bytes()));
        element.map_or(Vec4::NAN, |element| convert(element, layout))
    };
    match selection {
        Selection::Run(run) => out.iter_mut().zip(run).for_each(|(slot, at)| *slot = element(at)),
        Selection::Listed(list) => {
            out.iter_mut().zip(list).for_each(|(slot, &at)| *slot = element(at));
        }
    }
}

fn convert(element: &[u8], Layout { component, normalized, .. }: Layout) -> Vec4 {
    let mut vector = Vec4::W;
    for (axis, bytes) in element.chunks(component.bytes()).enumerate() {
        let (value, largest): (f64, f64) = match component {
            ComponentType::Bgra => (bytes[0].into(), u8::MAX.into()),
            ComponentType::UnsignedShort => (read::<u16>(bytes).into(), u16::MAX.into()),
            ComponentType::Int => (read::<i32>(bytes).into(), i32::MAX.into()),
            ComponentType::UnsignedInt => (read::<u32>(bytes).into(), u32::MAX.into()),
            ComponentType::Half => (half_to_f32(read(bytes)).into(), 1.0),
            ComponentType::Double => (read(bytes), 1.0),
            _ => unreachable!("{component:?} is a type of ES"),
        };
        vector[axis] = if normalized { value / largest } else { value } as f32;
    }
    if component == ComponentType::Bgra { vector.zyxw() } else { vector }
}

fn half_to_f32(half: u16) -> f32 {
    // In an `f32`, the same exponent bits mean 2^112 times less.
    let bits = u32::from(half & 0x7FFF) << 13;
    let magnitude = match half & 0x7C00 {
        0x7C00 => f32::from_bits(bits | f32::INFINITY.to_bits()),
        _ => f32::from_bits(bits) * (1u128 << 112) as f32,
    };
    if half & 0x8000 == 0 { magnitude } else { -magnitude }
}
