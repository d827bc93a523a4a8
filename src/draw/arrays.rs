//! Where a draw's vertices and indices are, and in what form.

use std::ops::Range;
use std::sync::Arc;

use glam::Vec4;

use super::{Buffer, MAX_TEXTURE_UNITS};
use super::{RasterState, VertexState};
use crate::gl::gl_enum;
use crate::memory::ClientBytes;

gl_enum! {
    pub enum Mode {
        Points = GL_POINTS,
        Lines = GL_LINES,
        LineLoop = GL_LINE_LOOP,
        LineStrip = GL_LINE_STRIP,
        Triangles = GL_TRIANGLES,
        TriangleStrip = GL_TRIANGLE_STRIP,
        TriangleFan = GL_TRIANGLE_FAN,
    }

    pub enum ComponentType {
        Byte = GL_BYTE,
        UnsignedByte = GL_UNSIGNED_BYTE,
        Short = GL_SHORT,
        Fixed = GL_FIXED,
        Float = GL_FLOAT,
        // The rest are desktop OpenGL's, which only the lenient mode accepts.
        UnsignedShort = GL_UNSIGNED_SHORT,
        Int = GL_INT,
        UnsignedInt = GL_UNSIGNED_INT,
        Half = GL_HALF_FLOAT,
        Double = GL_DOUBLE,
        /// Unsigned bytes, with the first and the third exchanged.
        Bgra = GL_BGRA_EXT,
    }

    pub enum IndexType {
        Byte = GL_UNSIGNED_BYTE,
        Short = GL_UNSIGNED_SHORT,
        Int = GL_UNSIGNED_INT,
    }
}

impl ComponentType {
    pub fn bytes(self) -> usize {
        match self {
            Self::Byte | Self::UnsignedByte | Self::Bgra => 1,
            Self::Short | Self::UnsignedShort | Self::Half => 2,
            Self::Fixed | Self::Float | Self::Int | Self::UnsignedInt => 4,
            Self::Double => 8,
        }
    }

    pub fn is_integer(self) -> bool {
        !matches!(self, Self::Fixed | Self::Float | Self::Half | Self::Double)
    }
}

impl IndexType {
    pub fn bytes(self) -> usize {
        match self {
            Self::Byte => 1,
            Self::Short => 2,
            Self::Int => 4,
        }
    }

    /// Where the first `count` indices lie, as far as an address can reach.
    pub fn byte_range(self, count: u32) -> Range<usize> {
        0..(count as usize).saturating_mul(self.bytes())
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Memory<'a> {
    Client(ClientBytes<'a>),
    /// The offset is not checked: it may lie past the end.
    Buffer(&'a Arc<Buffer>, usize),
}

impl<'a> Memory<'a> {
    /// The bytes in `range`, or as many of them as a buffer has.
    #[inline]
    pub fn bytes(self, range: Range<usize>) -> &'a [u8] {
        match self {
            Self::Client(bytes) => bytes.get(range),
            Self::Buffer(buffer, offset) => {
                let start = offset.saturating_add(range.start);
                let rest = buffer.bytes().get(start..).unwrap_or_default();
                &rest[..range.len().min(rest.len())]
            }
        }
    }
}

/// The form of an array's elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub component: ComponentType,
    /// 1 to 4. Missing components are those of (0, 0, 0, 1).
    pub size: u8,
    /// Integers stand for fractions, as in colours and normals.
    pub normalized: bool,
    /// Bytes from one element to the next; never zero.
    pub stride: u32,
}

impl Layout {
    pub fn element_bytes(self) -> usize {
        self.component.bytes() * self.size as usize
    }

    /// Where a run of elements, which is not empty, lies in the array.
    #[inline]
    pub fn byte_range(self, elements: &Range<u32>) -> Range<usize> {
        debug_assert!(!elements.is_empty());
        let offset = |element: u32| (element as usize).wrapping_mul(self.stride as usize);
        offset(elements.start)..offset(elements.end - 1).wrapping_add(self.element_bytes())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Array<'a> {
    pub memory: Memory<'a>,
    pub layout: Layout,
}

/// A vertex attribute: an enabled array, or the current value.
#[derive(Clone, Copy, Debug)]
pub enum Attribute<'a> {
    Array(Array<'a>),
    Constant(Vec4),
}

#[derive(Clone, Copy, Debug)]
pub struct Arrays<'a> {
    pub position: Array<'a>,
    pub normal: Attribute<'a>,
    pub color: Attribute<'a>,
    pub point_size: Attribute<'a>,
    pub texcoords: [Attribute<'a>; MAX_TEXTURE_UNITS],
    pub matrix_indices: Attribute<'a>,
    pub weights: Attribute<'a>,
    /// The others are constants.
    pub used: UsedAttributes,
    /// Whether some array has a size or a type that an ES driver would refuse.
    pub has_desktop_layouts: bool,
}

/// The attributes that a draw reads besides its positions.
#[derive(Clone, Copy, Debug)]
pub struct UsedAttributes {
    pub normal: bool,
    pub color: bool,
    pub point_size: bool,
    pub texcoords: [bool; MAX_TEXTURE_UNITS],
    /// Matrix indices and weights.
    pub skin: bool,
}

impl UsedAttributes {
    #[inline]
    pub fn of(raster: &RasterState, vertex: &VertexState, mode: Mode, has_palette: bool) -> Self {
        let texcoords = raster.units.each_ref().map(Option::is_some);
        let generated = |unit: usize| texcoords[unit] && vertex.texgen[unit].is_some();
        let lighting = vertex.lighting.as_ref();
        Self {
            normal: lighting.is_some() || (0..MAX_TEXTURE_UNITS).any(generated),
            color: lighting.is_none_or(|lighting| lighting.color_material),
            point_size: mode == Mode::Points,
            texcoords,
            skin: has_palette,
        }
    }
}

impl<'a> Arrays<'a> {
    /// The most arrays that a draw can have.
    pub const MAX: usize = 6 + MAX_TEXTURE_UNITS;

    /// Calls `visit` with the position and each other attribute that is an array.
    #[inline(always)]
    pub fn for_each_array(&self, mut visit: impl FnMut(&Array<'a>)) {
        visit(&self.position);
        let Self { normal, color, point_size, matrix_indices, weights, .. } = self;
        let [a, b, c, d] = &self.texcoords;
        for attribute in [normal, color, point_size, a, b, c, d, matrix_indices, weights] {
            if let Attribute::Array(array) = attribute {
                visit(array);
            }
        }
    }

    /// Lets the draw read `vertices`, which is not empty, of the arrays in the program's memory.
    ///
    /// # Safety
    /// Those elements must be readable for `'a`.
    #[inline]
    pub unsafe fn grant(&mut self, vertices: &Range<u32>) {
        let grant = |array: &mut Array| {
            if let Memory::Client(bytes) = &mut array.memory {
                // SAFETY: passed on to the caller.
                *bytes = unsafe { bytes.with_extent(array.layout.byte_range(vertices)) };
            }
        };
        grant(&mut self.position);
        let Self { normal, color, point_size, texcoords, matrix_indices, weights, .. } = self;
        let [a, b, c, d] = texcoords;
        for attribute in [normal, color, point_size, a, b, c, d, matrix_indices, weights] {
            if let Attribute::Array(array) = attribute {
                grant(array);
            }
        }
    }
}

/// Which vertices a draw uses. A primitive that reaches past a buffer object is not drawn.
#[derive(Clone, Copy, Debug)]
pub enum Elements<'a> {
    Range { first: u32, count: u32 },
    Indexed { indices: Memory<'a>, kind: IndexType, count: u32 },
}

impl Elements<'_> {
    pub fn count(self) -> u32 {
        let (Self::Range { count, .. } | Self::Indexed { count, .. }) = self;
        count
    }
}
