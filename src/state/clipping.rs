//! User clip planes (section 2.11), `GL_KERF_clip_modes` and `GL_KERF_clip_caps`.

#![forbid(unsafe_code)]

use std::num::NonZeroU32;

use glam::{Mat4, Vec4};

use super::error::{EnumRange, Result, not_negative, numbered};
use super::value::{Value, finite};
use super::{Context, assign};
use crate::draw::{Clipping, Grouping, MAX_CLIP_PLANES};
use crate::gl::*;

#[derive(Default)]
pub struct ClipState {
    /// In eye space, and always finite.
    planes: [Vec4; MAX_CLIP_PLANES],
    /// 0 stands for the whole draw.
    pub group_size: u32,
}

fn plane_number(plane: GLenum) -> Result<usize> {
    numbered(
        "plane",
        plane,
        EnumRange { first: GL_CLIP_PLANE0, first_name: "GL_CLIP_PLANE0", count: MAX_CLIP_PLANES },
    )
}

/// `plane` times the inverse of `modelview`, or `plane` itself if there is no inverse.
///
/// Every step is symmetric in sign, so opposite planes stay exactly opposite.
fn to_eye_space(plane: Vec4, modelview: &Mat4) -> Vec4 {
    let eye = modelview.as_dmat4().inverse().transpose() * plane.as_dvec4();
    if !eye.is_finite() {
        return plane;
    }
    let largest = eye.abs().max_element();
    if largest > f32::MAX.into() { eye / largest } else { eye }.as_vec4()
}

impl Context {
    /// `equation` is read only once `plane` is known to be valid.
    pub fn set_clip_plane(
        &mut self,
        plane: GLenum,
        equation: impl FnOnce() -> Result<[f32; 4]>,
    ) -> Result {
        let (number, equation) = (plane_number(plane)?, equation()?);
        let eye = to_eye_space(Vec4::from_array(equation.map(finite)), self.transform.modelview());
        self.stale.vertex |= assign(&mut self.clip.planes[number], eye);
        Ok(())
    }

    pub fn get_clip_plane(&self, plane: GLenum) -> Result<Value> {
        Ok(Value::numbers(self.clip.planes[plane_number(plane)?].to_array()))
    }

    pub fn set_clip_group_size(&mut self, primitives: GLsizei) -> Result {
        let size = not_negative("primitives", primitives)? as u32;
        self.stale.vertex |= assign(&mut self.clip.group_size, size);
        Ok(())
    }

    pub(super) fn resolve_clipping(&self) -> Clipping {
        let mut clipping = Clipping::default();
        for (plane, _) in self.clip.planes.iter().zip(self.switches.clip_planes).filter(|p| p.1) {
            clipping.planes[clipping.plane_count] = *plane;
            clipping.plane_count += 1;
        }
        if clipping.plane_count > 0 {
            clipping.exterior = self.switches.clip_exterior;
            if self.switches.clip_all_or_none {
                let size = NonZeroU32::new(self.clip.group_size);
                clipping.grouping = size.map_or(Grouping::Draw, Grouping::Every);
            }
            clipping.caps = self.switches.clip_caps && clipping.grouping == Grouping::Cut;
        }
        clipping
    }
}
