//! `glDrawArrays`, `glDrawElements` and their multiple forms.

#![forbid(unsafe_code)]

use glam::Vec4;

use super::Context;
use super::arrays::ArrayBinding;
use super::buffers::BufferObject;
use super::error::{Result, not_negative, parse};
use super::objects::{Handle, Table};
use super::resolve::Frame;
use super::share_group::Shared;
use crate::draw::{
    Array, Arrays, Attribute, ClientPointer, DrawCall, Elements, IndexType, Memory, Mode,
};
use crate::gl::{GLenum, GLint, GLsizei};

type Buffers = Table<BufferObject>;

/// No program has memory this low: such a pointer is an offset whose buffer is no longer bound.
const LOWEST_ADDRESS: usize = 0x8000;

/// Where data is, or `None` if it is nowhere.
#[inline]
fn locate<'a>(
    buffer: &Option<Handle<BufferObject>>,
    pointer: Option<ClientPointer>,
    buffers: &'a Buffers,
) -> Result<Option<Memory<'a>>> {
    let address = pointer.map_or(0, |pointer| pointer.address().addr());
    Ok(match buffer {
        Some(handle) => Some(Memory::Buffer(buffers[handle].unmapped_store()?, address)),
        None => pointer.filter(|_| address >= LOWEST_ADDRESS).map(Memory::Client),
    })
}

/// The array, if it is enabled and has data.
#[inline]
fn source<'a>(array: &ArrayBinding, buffers: &'a Buffers) -> Result<Option<Array<'a>>> {
    if !array.enabled || array.orphaned {
        return Ok(None);
    }
    let memory = locate(&array.buffer, array.pointer, buffers)?;
    Ok(memory.map(|memory| Array { memory, layout: array.layout }))
}

impl Context {
    #[inline]
    pub fn draw_arrays(&mut self, mode: GLenum, first: GLint, count: GLsizei) -> Result {
        not_negative("first", first)?;
        not_negative("count", count)?;
        self.multi_draw_arrays(mode, &[first], &[count])
    }

    #[inline]
    pub fn draw_elements(
        &mut self,
        mode: GLenum,
        count: GLsizei,
        kind: GLenum,
        indices: Option<ClientPointer>,
    ) -> Result {
        not_negative("count", count)?;
        self.multi_draw_elements(mode, &[count], kind, |_| indices)
    }

    /// A draw whose count is not positive is skipped, and is no error.
    #[inline]
    pub fn multi_draw_arrays(
        &mut self,
        mode: GLenum,
        firsts: &[GLint],
        counts: &[GLsizei],
    ) -> Result {
        let mode = parse("mode", mode)?;
        for (&first, _) in firsts.iter().zip(counts).filter(|&(_, &count)| count > 0) {
            not_negative("first", first)?;
        }
        self.draw(mode, counts, |_, _, draw, count| {
            Ok(Some(Elements::Range { first: firsts[draw] as u32, count }))
        })
    }

    /// `indices` gives the pointer of each draw in `counts`.
    #[inline]
    pub fn multi_draw_elements(
        &mut self,
        mode: GLenum,
        counts: &[GLsizei],
        kind: GLenum,
        indices: impl Fn(usize) -> Option<ClientPointer>,
    ) -> Result {
        let mode = parse("mode", mode)?;
        let kind: IndexType = self.features().parse("type", kind)?;
        self.draw(mode, counts, |gl, buffers, draw, count| {
            let indices = locate(&gl.arrays.bound().indices, indices(draw), buffers)?;
            Ok(indices.map(|indices| Elements::Indexed { indices, kind, count }))
        })
    }

    #[inline]
    fn draw(
        &mut self,
        mode: Mode,
        counts: &[GLsizei],
        elements: impl for<'a> Fn(&Self, &'a Buffers, usize, u32) -> Result<Option<Elements<'a>>>,
    ) -> Result {
        self.with_frame(|gl, frame, Shared { renderer, buffers, .. }| {
            let mut arrays = None;
            let Some(arrays) = gl.gather(frame, mode, buffers, &mut arrays)? else {
                return Ok(());
            };
            for (draw, &count) in counts.iter().enumerate() {
                if let Some(elements) = elements(gl, buffers, draw, count as u32)?
                    && count > 0
                {
                    renderer.draw(&DrawCall {
                        target: &frame.drawable.target,
                        raster: frame.raster,
                        vertex: frame.vertex,
                        modelview: gl.transform.modelview(),
                        palette: gl.switches.matrix_palette.then(|| gl.transform.palette()),
                        arrays,
                        mode,
                        elements,
                    })?;
                }
            }
            Ok(())
        })
    }

    /// The attributes of a draw, built in `place` because they are large; `None` if it lacks an
    /// array that it cannot do without.
    ///
    /// An array that the state has no use for is left out, so a stale pointer in it does no harm.
    fn gather<'a, 'b>(
        &self,
        frame: Frame,
        mode: Mode,
        buffers: &'a Buffers,
        place: &'b mut Option<Arrays<'a>>,
    ) -> Result<Option<&'b Arrays<'a>>> {
        let (bound, current) = (self.arrays.bound(), &self.current);
        let Some(position) = source(&bound.position, buffers)? else {
            return Ok(None);
        };
        let arrays = place.insert(Arrays {
            position,
            normal: Attribute::Constant(current.normal.extend(1.0)),
            color: Attribute::Constant(current.color),
            point_size: Attribute::Constant(Vec4::W.with_x(self.raster.point_size)),
            texcoords: current.texcoords.map(Attribute::Constant),
            matrix_indices: Attribute::Constant(Vec4::ZERO),
            weights: Attribute::Constant(Vec4::X),
        });
        let take = |attribute: &mut Attribute<'a>, array: &ArrayBinding| -> Result {
            if let Some(array) = source(array, buffers)? {
                *attribute = Attribute::Array(array);
            }
            Ok(())
        };

        let lighting = frame.vertex.lighting.as_ref();
        let mut uses_normals = lighting.is_some();
        for (unit, _) in frame.raster.units.iter().enumerate().filter(|(_, unit)| unit.is_some()) {
            uses_normals |= frame.vertex.texgen[unit].is_some();
            take(&mut arrays.texcoords[unit], &bound.texcoords[unit])?;
        }
        if uses_normals {
            take(&mut arrays.normal, &bound.normal)?;
        }
        if lighting.is_none_or(|lighting| lighting.color_material) {
            take(&mut arrays.color, &bound.color)?;
        }
        if mode == Mode::Points {
            take(&mut arrays.point_size, &bound.point_size)?;
        }
        if self.switches.matrix_palette {
            let (Some(mut indices), Some(mut weights)) =
                (source(&bound.matrix_indices, buffers)?, source(&bound.weights, buffers)?)
            else {
                return Ok(None);
            };
            let units = indices.layout.size.min(weights.layout.size);
            (indices.layout.size, weights.layout.size) = (units, units);
            arrays.matrix_indices = Attribute::Array(indices);
            arrays.weights = Attribute::Array(weights);
        }
        Ok(Some(arrays))
    }
}
