//! The attributes of a vertex that a cut has made, whichever plane made it.
//!
//! Each function takes the values at the three vertices of the original primitive. A line repeats
//! its last vertex.

#![forbid(unsafe_code)]

use glam::{Vec3, Vec4};

use crate::clip::cutter::Barycentric;

/// The weight of each of the original primitive's vertices in the new one.
#[derive(Clone, Copy)]
pub struct CutWeights(pub Vec3);

impl CutWeights {
    /// Flat shading keeps the colour of the provoking vertex. Rounding may carry a sum past 1.
    #[inline(always)]
    pub fn color(self, colors: [Vec4; 3], flat_shading: bool) -> Vec4 {
        if flat_shading { colors[2] } else { self.interpolate(colors).min(Vec4::ONE) }
    }

    /// For texture coordinates.
    #[inline(always)]
    pub fn interpolate(self, values: [Vec4; 3]) -> Vec4 {
        Barycentric { weights: self.0, original: None }.mix(values)
    }

    #[inline(always)]
    pub fn eye_depth(self, depths: [f32; 3]) -> f32 {
        self.0.dot(depths.into())
    }
}
