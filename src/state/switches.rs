//! `glEnable` and its relatives.

#![forbid(unsafe_code)]

use super::ArrayKind;
use super::error::{Error, Result};
use super::lenient::Leniency;
use super::resolve::Stale;
use super::{Context, assign};
use crate::draw::{MAX_CLIP_PLANES, MAX_LIGHTS};
use crate::gl::*;

/// The switches that are not kept with a texture unit or a vertex array.
#[derive(Default)]
pub struct Switches {
    pub normalize: bool,
    pub rescale_normal: bool,
    pub matrix_palette: bool,
    pub clip_planes: [bool; MAX_CLIP_PLANES],
    pub clip_exterior: bool,
    pub clip_all_or_none: bool,
    pub clip_caps: bool,
    pub lighting: bool,
    pub lights: [bool; MAX_LIGHTS],
    pub color_material: bool,
    pub point_smooth: bool,
    pub point_sprite: bool,
    pub line_smooth: bool,
    pub cull_face: bool,
    pub polygon_offset: bool,
    pub fog: bool,
    pub scissor_test: bool,
    pub alpha_test: bool,
    pub stencil_test: bool,
    pub depth_test: bool,
    pub blend: bool,
    pub dither: bool,
    pub logic_op: bool,
    pub multisample: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub sample_coverage: bool,
}

impl Switches {
    pub fn initial() -> Self {
        Self { dither: true, multisample: true, ..Self::default() }
    }
}

const LAST_CLIP_PLANE: GLenum = GL_CLIP_PLANE0 + MAX_CLIP_PLANES as GLenum - 1;
const LAST_LIGHT: GLenum = GL_LIGHT0 + MAX_LIGHTS as GLenum - 1;

impl Context {
    /// The switch that `cap` names, and what turning it makes stale.
    #[inline]
    fn switch(&mut self, cap: GLenum) -> Option<(&mut bool, Stale)> {
        let on = &mut self.switches;
        let unit = self.texturing.active_mut();
        Some(match cap {
            GL_NORMALIZE => (&mut on.normalize, Stale::VERTEX),
            GL_RESCALE_NORMAL => (&mut on.rescale_normal, Stale::VERTEX),
            GL_MATRIX_PALETTE_OES => (&mut on.matrix_palette, Stale::NONE),
            GL_CLIP_PLANE0..=LAST_CLIP_PLANE => {
                (&mut on.clip_planes[(cap - GL_CLIP_PLANE0) as usize], Stale::VERTEX)
            }
            GL_CLIP_EXTERIOR_KERF => (&mut on.clip_exterior, Stale::VERTEX),
            GL_CLIP_ALL_OR_NONE_KERF => (&mut on.clip_all_or_none, Stale::VERTEX),
            GL_CLIP_CAPS_KERF => (&mut on.clip_caps, Stale::VERTEX),
            GL_LIGHTING => (&mut on.lighting, Stale::VERTEX),
            GL_LIGHT0..=LAST_LIGHT => (&mut on.lights[(cap - GL_LIGHT0) as usize], Stale::VERTEX),
            GL_COLOR_MATERIAL => (&mut on.color_material, Stale::VERTEX),
            GL_TEXTURE_GEN_STR_OES => (&mut unit.generates_coords, Stale::VERTEX),
            GL_TEXTURE_2D => (&mut unit.flat.enabled, Stale::RASTER),
            GL_TEXTURE_CUBE_MAP_OES => (&mut unit.cube.enabled, Stale::RASTER),
            GL_POINT_SMOOTH => (&mut on.point_smooth, Stale::RASTER),
            GL_POINT_SPRITE_OES => (&mut on.point_sprite, Stale::RASTER),
            GL_LINE_SMOOTH => (&mut on.line_smooth, Stale::RASTER),
            GL_CULL_FACE => (&mut on.cull_face, Stale::RASTER),
            GL_POLYGON_OFFSET_FILL => (&mut on.polygon_offset, Stale::RASTER),
            GL_FOG => (&mut on.fog, Stale::RASTER),
            GL_SCISSOR_TEST => (&mut on.scissor_test, Stale::RASTER),
            GL_ALPHA_TEST => (&mut on.alpha_test, Stale::RASTER),
            GL_STENCIL_TEST => (&mut on.stencil_test, Stale::RASTER),
            GL_DEPTH_TEST => (&mut on.depth_test, Stale::RASTER),
            GL_BLEND => (&mut on.blend, Stale::RASTER),
            GL_DITHER => (&mut on.dither, Stale::RASTER),
            GL_COLOR_LOGIC_OP => (&mut on.logic_op, Stale::RASTER),
            GL_MULTISAMPLE => (&mut on.multisample, Stale::RASTER),
            GL_SAMPLE_ALPHA_TO_COVERAGE => (&mut on.alpha_to_coverage, Stale::RASTER),
            GL_SAMPLE_ALPHA_TO_ONE => (&mut on.alpha_to_one, Stale::RASTER),
            GL_SAMPLE_COVERAGE => (&mut on.sample_coverage, Stale::RASTER),
            GL_DEBUG_OUTPUT_KHR => (&mut self.debug.enabled, Stale::NONE),
            GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR => (&mut self.debug.synchronous, Stale::NONE),
            _ => return None,
        })
    }

    pub fn set_enabled(&mut self, cap: GLenum, enabled: bool) -> Result {
        self.features().check_supported("cap", cap)?;
        if cap == GL_COLOR_MATERIAL {
            // What the material took from the current colour stays when the tracking ends.
            self.lighting.material = self.material();
        }
        let Some((switch, affected)) = self.switch(cap) else {
            return self.set_unknown(cap, enabled);
        };
        if assign(switch, enabled) {
            self.stale.add(affected);
        }
        Ok(())
    }

    #[cold]
    fn set_unknown(&mut self, cap: GLenum, enabled: bool) -> Result {
        if ArrayKind::from_gl(cap).is_some() {
            self.features().tolerate(Leniency::ArraySwitch, unknown_capability(cap))?;
            return self.set_array_enabled(cap, enabled);
        }
        self.features().ignore_if(is_desktop_capability(cap) && !enabled, unknown_capability(cap))
    }

    pub fn is_enabled(&mut self, cap: GLenum) -> Result<bool> {
        self.features().check_supported("cap", cap)?;
        self.enabled(cap).map_or_else(
            || {
                self.features()
                    .ignore_if(is_desktop_capability(cap), unknown_capability(cap))
                    .map(|()| false)
            },
            Ok,
        )
    }

    pub(super) fn enabled(&mut self, cap: GLenum) -> Option<bool> {
        self.switch(cap).map(|(switch, _)| *switch).or_else(|| self.arrays.enabled(cap))
    }
}

/// Those that start off in desktop OpenGL, and that programs turn off just to be sure.
fn is_desktop_capability(cap: GLenum) -> bool {
    let is_texgen = (GL_TEXTURE_GEN_S..=GL_TEXTURE_GEN_Q).contains(&cap);
    is_texgen
        || matches!(
            cap,
            GL_LINE_STIPPLE
                | GL_POLYGON_SMOOTH
                | GL_POLYGON_STIPPLE
                | GL_INDEX_LOGIC_OP
                | GL_AUTO_NORMAL
                | GL_TEXTURE_1D
                | GL_TEXTURE_3D
                | GL_TEXTURE_RECTANGLE
                | GL_POLYGON_OFFSET_POINT
                | GL_POLYGON_OFFSET_LINE
                | GL_COLOR_SUM
        )
}

fn unknown_capability(cap: GLenum) -> Error {
    let rule = "must be a capability of OpenGL ES 1.1, such as GL_BLEND, GL_LIGHT0 plus 0 to 7 or \
                GL_CLIP_PLANE0 plus 0 to 15; arrays are switched by glEnableClientState";
    Error::enumerant("cap", cap, rule)
}
