//! The `mode` of a draw, and the quads and polygons that the lenient mode draws as triangles.

#![forbid(unsafe_code)]

use super::Context;
use super::error::{Result, parse};
use super::lenient::Leniency;
use crate::draw::{DrawCall, Elements, IndexType, Memory, Mode};
use crate::gl::*;
use crate::pipeline::Renderer;

/// How many triangles are listed at a time, so that any draw needs a fixed amount of memory.
const BATCH_TRIANGLES: usize = 1024;

gl_enum! {
    pub enum Polygons {
        Quads = GL_QUADS,
        QuadStrip = GL_QUAD_STRIP,
        Polygon = GL_POLYGON,
    }
}

#[derive(Clone, Copy)]
pub struct DrawMode {
    pub(super) mode: Mode,
    /// What the program asked for, if `mode` is the triangles that stand in for it.
    pub(super) polygons: Option<Polygons>,
}

impl Context {
    #[inline]
    pub fn draw_mode(&self, mode: GLenum) -> Result<DrawMode> {
        let strict = parse("mode", mode).map(|mode| DrawMode { mode, polygons: None });
        self.features().or_lenient(strict, Leniency::Polygons, || {
            Some(DrawMode { mode: Mode::Triangles, polygons: Some(Polygons::from_gl(mode)?) })
        })
    }
}

impl Polygons {
    fn triangle_count(self, elements: u32) -> u32 {
        match self {
            Self::Quads => elements / 4 * 2,
            Self::QuadStrip => (elements & !1).saturating_sub(2),
            Self::Polygon => elements.saturating_sub(2),
        }
    }

    /// The elements of a triangle. The last is the one that flat shading takes in desktop OpenGL.
    fn triangle(self, number: u32) -> [u32; 3] {
        let (quad, half) = (number / 2, number as usize % 2);
        match self {
            Self::Quads => [[0, 1, 3], [1, 2, 3]][half].map(|vertex| 4 * quad + vertex),
            Self::QuadStrip => [[0, 1, 3], [2, 0, 3]][half].map(|vertex| 2 * quad + vertex),
            Self::Polygon => [number + 1, number + 2, 0],
        }
    }

    /// Draws the elements of `call`, whose mode is triangles, as these polygons.
    #[cold]
    pub(super) fn draw(self, renderer: &mut Renderer, call: &DrawCall) -> Result {
        let count = renderer.existing_elements(call);
        let (first, bytes, size) = match call.elements {
            Elements::Range { first, .. } => (first, &[][..], 0),
            Elements::Indexed { indices, kind, .. } => {
                (0, indices.bytes(kind.byte_range(count)), kind.bytes())
            }
        };
        let vertex = |element: u32| match bytes[element as usize * size..][..size] {
            [] => first + element,
            [byte] => byte.into(),
            [a, b] => u16::from_ne_bytes([a, b]).into(),
            ref word => bytemuck::pod_read_unaligned(word),
        };

        let (total, mut batch) = (self.triangle_count(count), [[0; 3]; BATCH_TRIANGLES]);
        for start in (0..total).step_by(BATCH_TRIANGLES) {
            let triangles = &mut batch[..BATCH_TRIANGLES.min((total - start) as usize)];
            for (triangle, number) in triangles.iter_mut().zip(start..) {
                *triangle = self.triangle(number).map(vertex);
            }
            let (bytes, kind): (&[u8], _) = (bytemuck::cast_slice(triangles), IndexType::Int);
            let (indices, count) = (Memory::Client(bytes.into()), 3 * triangles.len() as u32);
            renderer.draw(&DrawCall {
                elements: Elements::Indexed { indices, kind, count },
                index_bounds: Some(renderer.index_bounds(bytes, kind)),
                ..*call
            })?;
        }
        Ok(())
    }
}
