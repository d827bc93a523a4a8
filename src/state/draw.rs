//! `glDrawArrays`, `glDrawElements` and their multiple forms.
//!
//! Setting an array only stores an address. It is the draw that says which elements exist, so the
//! draws are unsafe, and this is where addresses become [`ClientBytes`] with an extent.

use std::ffi::c_void;

use glam::Vec4;

use super::Context;
use super::arrays::ArrayBinding;
use super::buffers::BufferObject;
use super::error::{Result, not_negative};
use super::objects::{Handle, Table};
use super::polygons::DrawMode;
use super::resolve::DrawState;
use super::share_group::Shared;
use crate::backend::{Primitive, primitive_of};
use crate::draw::{
    Array, Arrays, Attribute, CapAttributes, DrawCall, Elements, IndexType, Memory, Mode,
    UsedAttributes,
};
use crate::gl::{GLenum, GLint, GLsizei};
use crate::memory::ClientBytes;

pub(super) type Buffers = Table<BufferObject>;

/// No program has memory this low: such a pointer is an offset whose buffer is no longer bound.
const LOWEST_ADDRESS: usize = 0x8000;

/// Where data is, or `None` if it is nowhere. Client memory is not readable yet.
#[inline]
pub(super) fn locate<'a>(
    buffer: &Option<Handle<BufferObject>>,
    pointer: usize,
    buffers: &'a Buffers,
) -> Result<Option<Memory<'a>>> {
    Ok(match buffer {
        Some(handle) => Some(Memory::Buffer(buffers[handle].unmapped_store()?, pointer)),
        None if pointer < LOWEST_ADDRESS => None,
        None => ClientBytes::unreadable(std::ptr::with_exposed_provenance::<u8>(pointer))
            .map(Memory::Client),
    })
}

/// Finds the data of a draw's arrays.
struct ArrayLocator<'a> {
    buffers: &'a Buffers,
    found_client_memory: bool,
    found_desktop_layout: bool,
}

impl<'a> ArrayLocator<'a> {
    /// The array, if it is enabled and has data.
    #[inline]
    fn find(&mut self, array: &ArrayBinding) -> Result<Option<Array<'a>>> {
        if !array.enabled || array.orphaned {
            return Ok(None);
        }
        let memory = locate(&array.buffer, array.pointer, self.buffers)?;
        self.found_client_memory |= matches!(memory, Some(Memory::Client(_)));
        self.found_desktop_layout |= array.has_desktop_layout;
        Ok(memory.map(|memory| Array { memory, layout: array.layout }))
    }
}

impl Context {
    #[inline]
    pub fn index_type(&self, kind: GLenum) -> Result<IndexType> {
        self.features().parse("type", kind)
    }

    /// # Safety
    /// As for [`Self::multi_draw_arrays`].
    #[inline]
    pub unsafe fn draw_arrays(&mut self, mode: GLenum, first: GLint, count: GLsizei) -> Result {
        not_negative("first", first)?;
        not_negative("count", count)?;
        // SAFETY: passed on to the caller.
        unsafe { self.multi_draw_arrays("glDrawArrays", self.draw_mode(mode)?, &[first], &[count]) }
    }

    /// # Safety
    /// As for [`Self::multi_draw_elements`].
    #[inline]
    pub unsafe fn draw_elements(
        &mut self,
        mode: GLenum,
        count: GLsizei,
        kind: GLenum,
        indices: *const c_void,
    ) -> Result {
        not_negative("count", count)?;
        // SAFETY: passed on to the caller.
        unsafe {
            self.multi_draw_elements(
                "glDrawElements",
                self.draw_mode(mode)?,
                &[count],
                self.index_type(kind)?,
                &[indices],
            )
        }
    }

    /// A draw whose count is not positive is skipped, and is no error. Warnings name `call`.
    ///
    /// # Safety
    /// Each enabled client array must be readable from the lowest vertex of a draw to its highest.
    #[inline]
    pub unsafe fn multi_draw_arrays(
        &mut self,
        call: &str,
        mode: DrawMode,
        firsts: &[GLint],
        counts: &[GLsizei],
    ) -> Result {
        for (&first, _) in firsts.iter().zip(counts).filter(|&(_, &count)| count > 0) {
            not_negative("first", first)?;
        }
        // SAFETY: passed on to the caller.
        unsafe {
            self.draw(call, mode, counts, |_, _, draw, count| {
                Ok(Some(Elements::Range { first: firsts[draw] as u32, count }))
            })
        }
    }

    /// # Safety
    /// As for [`Self::multi_draw_arrays`]. Unless an index buffer is bound, each of `indices` must
    /// point to as many indices as its count says.
    #[inline]
    pub unsafe fn multi_draw_elements(
        &mut self,
        call: &str,
        mode: DrawMode,
        counts: &[GLsizei],
        kind: IndexType,
        indices: &[*const c_void],
    ) -> Result {
        // SAFETY: the caller vouches for the arrays, and for `count` indices.
        unsafe {
            self.draw(call, mode, counts, |gl, buffers, draw, count| {
                let pointer = indices[draw].expose_provenance();
                let mut indices = locate(&gl.arrays.bound().indices, pointer, buffers)?;
                if let Some(Memory::Client(bytes)) = &mut indices {
                    *bytes = bytes.with_extent(0..(count as usize).saturating_mul(kind.bytes()));
                }
                Ok(indices.map(|indices| Elements::Indexed { indices, kind, count }))
            })
        }
    }

    /// # Safety
    /// As for [`Self::multi_draw_arrays`].
    #[inline]
    unsafe fn draw(
        &mut self,
        call: &str,
        DrawMode { mode, polygons }: DrawMode,
        counts: &[GLsizei],
        elements: impl for<'a> Fn(&Self, &'a Buffers, usize, u32) -> Result<Option<Elements<'a>>>,
    ) -> Result {
        if self.wants_warnings() {
            self.inspect_draw(call, mode, counts, &elements);
        }
        self.with_draw_state(|gl, resolved, Shared { renderer, buffers, .. }| {
            let mut locator =
                ArrayLocator { buffers, found_client_memory: false, found_desktop_layout: false };
            let mut arrays = None;
            let Some(arrays) = gl.gather_arrays(resolved, mode, &mut locator, &mut arrays)? else {
                return Ok(());
            };
            let is_solid =
                resolved.vertex.clipping.caps && primitive_of(mode) == Primitive::Triangle;
            let caps = is_solid.then(|| gl.cap_attributes());
            for (draw, &count) in counts.iter().enumerate() {
                let elements = elements(gl, buffers, draw, count.max(0) as u32)?;
                let Some(elements) = elements.filter(|_| count > 0) else { continue };
                let mut index_bounds = None;
                if locator.found_client_memory {
                    let vertices = match elements {
                        Elements::Range { first, count } => first..first + count,
                        Elements::Indexed { indices, kind, count } => {
                            let bytes = indices.bytes(kind.byte_range(count));
                            let (lowest, highest) = renderer.index_bounds(bytes, kind);
                            index_bounds = Some((lowest, highest));
                            lowest..highest.saturating_add(1)
                        }
                    };
                    if !vertices.is_empty() {
                        // SAFETY: these are the vertices that the caller vouches for.
                        unsafe { arrays.grant(&vertices) };
                    }
                }
                let call = DrawCall {
                    target: &resolved.drawable.target,
                    raster: resolved.raster,
                    vertex: resolved.vertex,
                    modelview: gl.transform.modelview(),
                    palette: gl.switches.matrix_palette.then(|| gl.transform.palette()),
                    arrays,
                    mode,
                    elements,
                    index_bounds,
                    caps: caps.as_ref(),
                };
                match polygons {
                    None => renderer.draw(&call)?,
                    Some(polygons) => polygons.draw(renderer, &call)?,
                }
            }
            Ok(())
        })
    }

    fn cap_attributes(&self) -> CapAttributes {
        CapAttributes { color: self.current.color, texcoords: self.current.texcoords }
    }

    /// The attributes of a draw, built in `storage` because they are large; `None` if it lacks an
    /// array that it cannot do without.
    ///
    /// An array that the state has no use for is left out, so a stale pointer in it does no harm.
    fn gather_arrays<'a, 'b>(
        &self,
        resolved: DrawState,
        mode: Mode,
        locator: &mut ArrayLocator<'a>,
        storage: &'b mut Option<Arrays<'a>>,
    ) -> Result<Option<&'b mut Arrays<'a>>> {
        let (bound, current) = (self.arrays.bound(), &self.current);
        let Some(position) = locator.find(&bound.position)? else {
            return Ok(None);
        };
        let used = UsedAttributes::of(
            resolved.raster,
            resolved.vertex,
            mode,
            self.switches.matrix_palette,
        );
        let arrays = storage.insert(Arrays {
            position,
            normal: Attribute::Constant(current.normal.extend(1.0)),
            color: Attribute::Constant(current.color),
            point_size: Attribute::Constant(Vec4::W.with_x(self.raster.point_size)),
            texcoords: current.texcoords.map(Attribute::Constant),
            matrix_indices: Attribute::Constant(Vec4::ZERO),
            weights: Attribute::Constant(Vec4::X),
            used,
            has_desktop_layouts: false,
        });
        let mut take = |is_used, attribute: &mut Attribute<'a>, array: &ArrayBinding| -> Result {
            if is_used && let Some(array) = locator.find(array)? {
                *attribute = Attribute::Array(array);
            }
            Ok(())
        };
        for (unit, texcoords) in arrays.texcoords.iter_mut().enumerate() {
            take(used.texcoords[unit], texcoords, &bound.texcoords[unit])?;
        }
        take(used.normal, &mut arrays.normal, &bound.normal)?;
        take(used.color, &mut arrays.color, &bound.color)?;
        take(used.point_size, &mut arrays.point_size, &bound.point_size)?;
        if used.skin {
            let (Some(mut indices), Some(mut weights)) =
                (locator.find(&bound.matrix_indices)?, locator.find(&bound.weights)?)
            else {
                return Ok(None);
            };
            let units = indices.layout.size.min(weights.layout.size);
            (indices.layout.size, weights.layout.size) = (units, units);
            arrays.matrix_indices = Attribute::Array(indices);
            arrays.weights = Attribute::Array(weights);
        }
        arrays.has_desktop_layouts = locator.found_desktop_layout;
        Ok(Some(arrays))
    }
}
