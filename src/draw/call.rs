//! A draw or a clear as the program asked for it.

#![forbid(unsafe_code)]

use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering};

use glam::{Mat4, Vec4};

use super::{Arrays, Elements, MAX_TEXTURE_UNITS, Mode, RasterState, VertexState};
use crate::image::{Rect, Target};

/// One validated draw.
#[derive(Clone, Copy)]
pub struct DrawCall<'a> {
    pub target: &'a Target,
    pub raster: &'a Stamped<RasterState>,
    pub vertex: &'a Stamped<VertexState>,
    /// Apart from `vertex` because it changes with nearly every draw.
    pub modelview: &'a Mat4,
    /// The matrices that replace `modelview` when the matrix palette is enabled.
    pub palette: Option<&'a [Mat4]>,
    pub arrays: &'a Arrays<'a>,
    pub mode: Mode,
    pub elements: Elements<'a>,
    /// The lowest and the highest index, if the indices have been read already.
    pub index_bounds: Option<(u32, u32)>,
    /// For triangles under `Clipping::caps`.
    pub caps: Option<&'a CapAttributes>,
}

/// The current values, which caps have even where the draw has arrays.
pub struct CapAttributes {
    pub color: Vec4,
    pub texcoords: [Vec4; MAX_TEXTURE_UNITS],
}

/// A value with a number that no other has, so that "unchanged since last time" is one comparison.
#[derive(Clone, Debug)]
pub struct Stamped<T> {
    value: T,
    stamp: u64,
}

impl<T> Stamped<T> {
    pub fn new(value: T) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Self { value, stamp: NEXT.fetch_add(1, Ordering::Relaxed) }
    }

    /// Never zero.
    pub fn stamp(&self) -> u64 {
        self.stamp
    }
}

impl<T> Deref for Stamped<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

/// One `glClear`. A buffer whose value is `None`, or that the target lacks, is left alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clear {
    /// The scissor box, within the target.
    pub area: Rect,
    pub color: Option<Vec4>,
    pub color_mask: [bool; 4],
    pub dither: bool,
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
    pub stencil_mask: u8,
}

impl Clear {
    /// Gives an image the texels that it is defined with.
    pub fn blank(area: Rect) -> Self {
        Self {
            area,
            color: Some(Vec4::ZERO),
            color_mask: [true; 4],
            dither: false,
            depth: None,
            stencil: None,
            stencil_mask: 0,
        }
    }
}
