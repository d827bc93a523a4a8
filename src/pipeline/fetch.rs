//! Reading attributes of any ES 1.1 type as four floats.

use std::ops::Range;

use bytemuck::Pod;
use glam::{BVec4A, IVec4, Vec4};

use crate::draw::{Array, ComponentType, Layout};
use crate::simd::*;

/// An array's bytes, starting with those of element `first`.
#[derive(Clone, Copy)]
pub struct ArrayView<'a> {
    pub bytes: &'a [u8],
    pub first: u32,
    pub layout: Layout,
}

impl<'a> ArrayView<'a> {
    /// A run of an array's elements, which is not empty.
    #[inline]
    pub fn of(Array { memory, layout }: Array<'a>, run: &Range<u32>) -> Self {
        Self { bytes: memory.bytes(layout.byte_range(run)), first: run.start, layout }
    }
}

/// The vertices to work on.
#[derive(Clone)]
pub enum Selection<'a> {
    Run(Range<u32>),
    /// An element past the end of an array reads as NaN, which drops its primitives.
    Listed(&'a [u32]),
}

impl Selection<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Run(run) => run.len(),
            Self::Listed(list) => list.len(),
        }
    }
}

/// How many whole elements `byte_count` bytes hold.
pub fn element_count(byte_count: usize, layout: Layout) -> u32 {
    match byte_count.checked_sub(layout.element_bytes()) {
        Some(rest) => (rest / layout.stride as usize + 1).min(u32::MAX as usize) as u32,
        None => 0,
    }
}

#[simd]
pub fn fetch<S: Lanes>(_: S, view: ArrayView, selection: Selection, out: &mut [Vec4]) {
    // Specification table 2.7: a signed integer c of b bits stands for (2c + 1) / (2^b - 1).
    let (scale, bias) = match (view.layout.component, view.layout.normalized) {
        (ComponentType::Fixed, _) => (1.0 / 65536.0, 0.0),
        (ComponentType::UnsignedByte, true) => (1.0 / 255.0, 0.0),
        (ComponentType::Byte, true) => (2.0 / 255.0, 1.0 / 255.0),
        (ComponentType::Short, true) => (2.0 / 65535.0, 1.0 / 65535.0),
        _ => (1.0, 0.0),
    };
    let reader =
        Reader { view, selection, scale, bias, given: GIVEN[view.layout.size as usize % 4] };
    match view.layout.component {
        ComponentType::Byte => reader.read::<i8>(out),
        ComponentType::UnsignedByte => reader.read::<u8>(out),
        ComponentType::Short => reader.read::<i16>(out),
        ComponentType::Fixed => reader.read::<i32>(out),
        ComponentType::Float => reader.read::<f32>(out),
        _ => super::fetch_desktop::fetch(view, reader.selection, out),
    }
}

trait Component: Pod {
    fn to_floats(components: [Self; 4], scale: f32, bias: f32) -> Vec4;
}

impl Component for f32 {
    #[inline(always)]
    fn to_floats(components: [f32; 4], _: f32, _: f32) -> Vec4 {
        Vec4::from_array(components)
    }
}

macro_rules! integer_components {
    ($($integer:ty),+) => {$(
        impl Component for $integer {
            #[inline(always)]
            fn to_floats(components: [Self; 4], scale: f32, bias: f32) -> Vec4 {
                IVec4::from_array(components.map(i32::from)).as_vec4() * scale + bias
            }
        }
    )+};
}
integer_components!(i8, u8, i16, i32);

/// The components that an array has, by its size modulo 4.
const GIVEN: [BVec4A; 4] = [
    BVec4A::TRUE,
    BVec4A::new(true, false, false, false),
    BVec4A::new(true, true, false, false),
    BVec4A::new(true, true, true, false),
];

struct Reader<'a> {
    view: ArrayView<'a>,
    selection: Selection<'a>,
    scale: f32,
    bias: f32,
    given: BVec4A,
}

impl Reader<'_> {
    /// Loads four components and masks them, which is cheaper than loading three. Only the last
    /// elements, where that would overrun the array, are read component by component.
    #[inline(always)]
    fn read<C: Component>(&self, out: &mut [Vec4]) {
        let ArrayView { bytes, first, layout } = self.view;
        let offset = |number: u32| {
            (number.wrapping_sub(first) as usize).saturating_mul(layout.stride as usize)
        };
        match self.selection.clone() {
            Selection::Run(run) => {
                let whole = strided(bytes, offset(run.start), layout.stride as usize, run.len());
                let (most, last) = out[..run.len()].split_at_mut(whole.len());
                for (slot, components) in most.iter_mut().zip(whole) {
                    *slot = self.convert::<C>(components);
                }
                for (slot, number) in last.iter_mut().zip(run.start + most.len() as u32..run.end) {
                    *slot = self.last_element::<C>(offset(number));
                }
            }
            Selection::Listed(list) => {
                for (slot, &number) in out.iter_mut().zip(list) {
                    let whole = bytes
                        .get(offset(number)..)
                        .and_then(|rest| rest.get(..size_of::<[C; 4]>()));
                    *slot = match whole {
                        Some(whole) => self.convert::<C>(bytemuck::pod_read_unaligned(whole)),
                        None => self.last_element::<C>(offset(number)),
                    };
                }
            }
        }
    }

    #[inline(always)]
    fn convert<C: Component>(&self, components: [C; 4]) -> Vec4 {
        Vec4::select(self.given, C::to_floats(components, self.scale, self.bias), Vec4::W)
    }

    #[inline(always)]
    fn last_element<C: Component>(&self, offset: usize) -> Vec4 {
        let rest = self.view.bytes.get(offset..).unwrap_or_default();
        let component = |number: usize| {
            let number = number.min(self.view.layout.size as usize - 1);
            rest.get(number * size_of::<C>()..(number + 1) * size_of::<C>())
                .map(bytemuck::pod_read_unaligned)
        };
        match (component(0), component(1), component(2), component(3)) {
            (Some(x), Some(y), Some(z), Some(w)) => self.convert::<C>([x, y, z, w]),
            _ => Vec4::NAN,
        }
    }
}
