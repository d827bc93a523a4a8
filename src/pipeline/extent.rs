//! How far a draw call reaches into its arrays, and how much of that is really there.

#![forbid(unsafe_code)]

use std::ops::Range;

use super::assemble::{index_extremes, primitive_count};
use super::fetch::element_count;
use super::store::bytes_at;
use crate::draw::{Attribute, DrawCall, Elements, MAX_TEXTURE_UNITS, Memory, Mode};
use crate::simd::Lanes;

/// The attributes that a draw reads besides its positions; `None` where its state ignores one.
pub struct Needs<'a> {
    pub normal: Option<&'a Attribute<'a>>,
    pub color: Option<&'a Attribute<'a>>,
    pub point_size: Option<&'a Attribute<'a>>,
    pub texcoords: [Option<&'a Attribute<'a>>; MAX_TEXTURE_UNITS],
    /// Matrix indices and weights.
    pub skin: [Option<&'a Attribute<'a>>; 2],
}

impl<'a> Needs<'a> {
    #[inline]
    pub fn of(call: &DrawCall<'a>) -> Self {
        let (arrays, vertex, units) = (call.arrays, call.vertex, &call.raster.units);
        let generated = |unit: usize| units[unit].is_some() && vertex.texgen[unit].is_some();
        let lighting = vertex.lighting.as_ref();
        Self {
            normal: (lighting.is_some() || (0..MAX_TEXTURE_UNITS).any(generated))
                .then_some(&arrays.normal),
            color: lighting.is_none_or(|lit| lit.color_material).then_some(&arrays.color),
            point_size: (call.mode == Mode::Points).then_some(&arrays.point_size),
            texcoords: std::array::from_fn(|unit| {
                units[unit].is_some().then_some(&arrays.texcoords[unit])
            }),
            skin: [&arrays.matrix_indices, &arrays.weights].map(|of| call.palette.and(Some(of))),
        }
    }

    #[inline]
    fn all(&self) -> impl Iterator<Item = &'a Attribute<'a>> {
        let ([a, b, c, d], [indices, weights]) = (self.texcoords, self.skin);
        [self.normal, self.color, self.point_size, a, b, c, d, indices, weights]
            .into_iter()
            .flatten()
    }
}

pub struct Extent {
    /// A loop that is cut short is not closed.
    pub mode: Mode,
    /// The elements that exist.
    pub element_count: u32,
    pub primitive_count: u32,
    /// The first vertex number that some buffer lacks.
    pub vertex_limit: u32,
    /// Holds every vertex that is drawn; empty if none is.
    pub vertices: Range<u32>,
    /// Whether all that the call names is known to be there.
    pub whole: bool,
    pub client_arrays: bool,
    pub client_indices: bool,
}

impl Extent {
    /// Indices into buffers are read only if `exact`; otherwise that is left to the workers.
    #[inline]
    pub fn of<S: Lanes>(s: S, call: &DrawCall, needs: &Needs, exact: bool) -> Self {
        let (mut vertex_limit, mut client_arrays) = (u32::MAX, false);
        let mut visit = |attribute: &Attribute| match attribute {
            Attribute::Constant(_) => {}
            Attribute::Array(array) => match array.memory {
                Memory::Client(_) => client_arrays = true,
                Memory::Buffer(buffer, offset) => {
                    let room = buffer.bytes().len().saturating_sub(offset);
                    vertex_limit = vertex_limit.min(element_count(room, array.layout));
                }
            },
        };
        visit(&Attribute::Array(call.arrays.position));
        needs.all().for_each(visit);

        let (named, element_count, (lowest, highest), client_indices) = match call.elements {
            Elements::Range { first, count } => {
                let present = count.min(vertex_limit.saturating_sub(first));
                (count, present, (first, first + present.saturating_sub(1)), false)
            }
            Elements::Indexed { indices, kind, count } => {
                let bytes = bytes_at(indices, 0..count as usize * kind.bytes());
                let known = exact || client_arrays;
                let extremes = if known { index_extremes(s, bytes, kind) } else { (0, u32::MAX) };
                let present = (bytes.len() >> kind.bytes().ilog2()) as u32;
                (count, present, extremes, matches!(indices, Memory::Client(_)))
            }
        };
        let open_loop = call.mode == Mode::LineLoop && element_count < named;
        let mode = if open_loop { Mode::LineStrip } else { call.mode };
        Self {
            mode,
            element_count,
            primitive_count: primitive_count(mode, element_count),
            vertex_limit,
            vertices: lowest..highest.saturating_add(1).min(vertex_limit),
            whole: element_count == named && highest < vertex_limit,
            client_arrays,
            client_indices,
        }
    }
}
