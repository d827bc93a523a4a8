//! How far a draw call reaches into its arrays, and how much of that is really there.
//!
//! A buffer object has a known size, so a draw that overruns one loses the primitives past its end
//! instead of reading beyond it.

use std::ops::Range;

use super::assemble::{index_bounds, primitive_count};
use super::fetch::element_count;
use crate::draw::{DrawCall, Elements, Memory, Mode};
use crate::simd::Lanes;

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
    pub in_bounds: bool,
    pub client_arrays: bool,
    pub client_indices: bool,
}

impl Extent {
    /// Unless `exact`, indices that have not been read yet are left for the workers to read.
    #[inline]
    pub fn of<S: Lanes>(s: S, call: &DrawCall, exact: bool) -> Self {
        let (mut vertex_limit, mut client_arrays) = (u32::MAX, false);
        call.arrays.for_each_array(|array| match array.memory {
            Memory::Client(_) => client_arrays = true,
            Memory::Buffer(buffer, offset) => {
                let available = buffer.bytes().len().saturating_sub(offset);
                vertex_limit = vertex_limit.min(element_count(available, array.layout));
            }
        });

        let (requested, element_count, (lowest, highest), client_indices) = match call.elements {
            Elements::Range { first, count } => {
                let present = count.min(vertex_limit.saturating_sub(first));
                (count, present, (first, first + present.saturating_sub(1)), false)
            }
            Elements::Indexed { indices, kind, count } => {
                debug_assert!(call.index_bounds.is_some() || !client_arrays);
                let bytes = indices.bytes(kind.byte_range(count));
                let bounds = match call.index_bounds {
                    Some(bounds) => bounds,
                    None if exact => index_bounds(s, bytes, kind),
                    None => (0, u32::MAX),
                };
                let present = (bytes.len() >> kind.bytes().ilog2()) as u32;
                (count, present, bounds, matches!(indices, Memory::Client(_)))
            }
        };
        let open_loop = call.mode == Mode::LineLoop && element_count < requested;
        let mode = if open_loop { Mode::LineStrip } else { call.mode };
        Self {
            mode,
            element_count,
            primitive_count: primitive_count(mode, element_count),
            vertex_limit,
            vertices: lowest..highest.saturating_add(1).min(vertex_limit),
            in_bounds: element_count == requested && highest < vertex_limit,
            client_arrays,
            client_indices,
        }
    }
}
