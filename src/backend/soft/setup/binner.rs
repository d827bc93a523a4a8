//! Putting the primitives of a group into bins, in drawing order.

use bytemuck::Zeroable;
use glam::Vec4;

use super::attributes::LaneVaryings;
use super::preshade::Preshader;
use crate::backend::soft::bins::{Bins, PARAMETER_QUADS};
use crate::backend::soft::fragment::parameters::ParameterTable;
use crate::backend::soft::primitive::{BinnedPrimitive, Edge, SampleInsets, Shape, slot};
use crate::backend::soft::shader::Shader;
use crate::image::Rect;
use crate::simd::*;

/// The parameters of the group that is being set up.
#[derive(Zeroable)]
#[repr(C, align(64))]
pub struct GroupParameters {
    pub table: ParameterTable,
    /// The same transposed, so that a large primitive can take its own four at a time.
    by_lane: [[Vec4; LANES]; PARAMETER_QUADS],
    /// What [`Bins::store_primitive`] has numbered each large primitive.
    numbers: [u32; LANES],
}

impl Default for GroupParameters {
    fn default() -> Self {
        Self::zeroed()
    }
}

/// The pixels of a large primitive.
pub struct Outline {
    pub bounds: Rect,
    pub shape: Shape,
    pub edges: [Edge; 4],
    pub insets: SampleInsets,
}

/// Which lanes of a group are drawn in which way.
#[derive(Clone, Copy)]
pub struct LanesBySize {
    /// Shaded during set-up.
    pub small: u16,
    /// Stored as a [`BinnedPrimitive`].
    pub large: u16,
}

pub struct Binner<'a> {
    pub shader: Shader<'a>,
    pub parameters: &'a mut GroupParameters,
    pub preshader: &'a mut Preshader,
    pub bins: &'a mut Bins,
}

impl Binner<'_> {
    #[inline(always)]
    fn quads_used(&self) -> usize {
        slot::texcoords(self.shader.program.stage_count).div_ceil(4).min(PARAMETER_QUADS)
    }

    /// Must come between the last change to the table and [`Self::store_large`].
    #[inline(always)]
    pub fn transpose_parameters<S: Lanes>(&mut self, s: S) {
        let used = self.quads_used();
        let GroupParameters { table, by_lane, .. } = self.parameters;
        for (quad, by_lane) in table.as_chunks::<4>().0.iter().zip(by_lane).take(used) {
            store_columns::<S>(unroll!(word in 4 => u32::load(s, &quad[word]).bitcast()), by_lane);
        }
    }

    #[inline(always)]
    pub fn store_large(
        &mut self,
        lane: usize,
        Outline { bounds, shape, edges, insets }: Outline,
        varyings: LaneVaryings,
    ) {
        let (columns, rows, lane) =
            (bounds.x..bounds.right(), bounds.y..bounds.top(), lane % LANES);
        let mut varyings = varyings.of(1 << lane);
        varyings.gradient &= varyings.translucent || !self.shader.program.ignores_primary_rgb;
        let primitive =
            BinnedPrimitive { columns, rows, edges, shape, insets, varyings, parameters: 0 };
        let parameters = self.parameters.by_lane[..self.quads_used()].iter().map(|quad| quad[lane]);
        self.parameters.numbers[lane] = self.bins.store_primitive(primitive, parameters);
    }

    /// Ends a group. Its large primitives have been stored; and if any is small, the preshader's
    /// list has the fragments of all.
    #[inline(always)]
    pub fn end_group<S: Lanes>(
        &mut self,
        s: S,
        LanesBySize { small, large }: LanesBySize,
        varyings: LaneVaryings,
    ) {
        let numbers = set_bits(large).map(|lane| self.parameters.numbers[lane % LANES]);
        if small != 0 {
            self.preshader.queue_large(numbers);
            self.preshader.add(
                s,
                self.shader,
                &self.parameters.table,
                varyings.of(small),
                self.bins,
            );
        } else if large != 0 {
            self.preshader.flush(s, self.shader, self.bins);
            for number in numbers {
                self.bins.push_primitive(number, self.shader.program.id);
            }
        }
    }
}
