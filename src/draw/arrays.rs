//! Where a draw's vertices and indices are, and in what form.

use std::ops::Range;
use std::sync::Arc;

use glam::Vec4;

use super::{Buffer, MAX_TEXTURE_UNITS};
use crate::gl::gl_enum;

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
            Self::Byte | Self::UnsignedByte => 1,
            Self::Short => 2,
            Self::Fixed | Self::Float => 4,
        }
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
}

/// An address in the program's own memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClientPointer(*const u8);

// SAFETY: the memory is only read, and only while the program waits in a draw call.
unsafe impl Send for ClientPointer {}
// SAFETY: as for `Send`.
unsafe impl Sync for ClientPointer {}

impl ClientPointer {
    /// Returns `None` for null.
    ///
    /// # Safety
    /// During every draw call that uses the pointer, all the bytes from the first to the last
    /// element that the draw names must be readable.
    pub unsafe fn new(address: *const u8) -> Option<Self> {
        (!address.is_null()).then_some(Self(address))
    }

    pub fn address(self) -> *const u8 {
        self.0
    }

    /// # Safety
    /// The draw call that names `range` must be under way for as long as the slice is used.
    pub unsafe fn bytes<'a>(self, range: Range<usize>) -> &'a [u8] {
        // SAFETY: by the contracts of `new` and of this function.
        unsafe { std::slice::from_raw_parts(self.0.wrapping_add(range.start), range.len()) }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Memory<'a> {
    Client(ClientPointer),
    /// The offset is not checked: it may lie past the end.
    Buffer(&'a Arc<Buffer>, usize),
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
}

/// Which vertices a draw uses. A primitive that reaches past a buffer object is not drawn.
#[derive(Clone, Copy, Debug)]
pub enum Elements<'a> {
    Range { first: u32, count: u32 },
    Indexed { indices: Memory<'a>, kind: IndexType, count: u32 },
}
