//! A driver's functions, limits and extensions. `probe` fills them in.

use super::functions::*;
use crate::backend::{Caps, extensions};
use crate::gl::*;

pub(super) const LIMITED_NPOT: &str = "GL_APPLE_texture_2D_limited_npot";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Api {
    Es1,
    Es2,
    Desktop,
}

pub(super) enum Dialect {
    Embedded(EmbeddedDepth),
    Desktop(Desktop),
}

pub(super) enum StageFunctions {
    Fixed(FixedFunction),
    Programmable(Programmable),
}

/// A driver's functions and abilities.
pub struct Driver {
    pub(super) caps: Caps,
    pub(super) api: Api,
    /// Major and minor.
    pub(super) version: (u32, u32),
    pub(super) extensions: String,
    pub(super) gl: Common,
    pub(super) dialect: Dialect,
    pub(super) stages: StageFunctions,
    pub(super) framebuffers: Option<Framebuffers>,
    pub(super) blend_factors: Option<BlendFactors>,
    pub(super) blend_equation: Option<OneBlendEquation>,
    pub(super) blend_equations: Option<BlendEquations>,
    pub(super) vertex_arrays: Option<VertexArrays>,
    pub(super) samplers: Option<Samplers>,
    /// `GL_UNSIGNED_INT` indices.
    pub(super) wide_indices: bool,
    /// Sides that are not powers of two, at least without mipmaps and repeating.
    pub(super) any_texture_size: bool,
    /// Depth and stencil work together only when they are in one renderbuffer.
    pub(super) packs_depth_stencil: bool,
}

/// The kinds of object that are made and deleted by name.
#[derive(Clone, Copy)]
pub enum ObjectKind {
    Buffer,
    Texture,
    Renderbuffer,
    Framebuffer,
}

impl Driver {
    pub fn max_size(&self) -> u32 {
        self.caps.max_size
    }

    pub(super) fn lists(&self, extension: &str) -> bool {
        self.extensions.split(' ').any(|listed| listed == extension)
    }

    /// Whether the driver itself has one of the extensions in [`extensions::OF_BACKENDS`].
    pub(super) fn has(&self, extension: &str) -> bool {
        let major = self.version.0;
        let included =
            extensions::OF_BACKENDS.iter().any(|row| row.0 == extension && major >= row.1);
        match (self.api, extension) {
            _ if included || self.lists(extension) => true,
            (Api::Desktop, "GL_OES_packed_depth_stencil") => {
                self.lists("GL_ARB_framebuffer_object") || self.lists("GL_EXT_packed_depth_stencil")
            }
            (Api::Desktop, _) => true,
            (_, LIMITED_NPOT) => self.lists("GL_OES_texture_npot"),
            _ => false,
        }
    }

    pub(super) fn generate(&self, kind: ObjectKind) -> GLuint {
        let mut name = 0;
        // SAFETY: there is room for one name.
        unsafe {
            match (kind, &self.framebuffers) {
                (ObjectKind::Buffer, _) => self.gl.gen_buffers(1, &mut name),
                (ObjectKind::Texture, _) => self.gl.gen_textures(1, &mut name),
                (ObjectKind::Renderbuffer, Some(gl)) => gl.gen_renderbuffers(1, &mut name),
                (ObjectKind::Framebuffer, Some(gl)) => gl.gen_framebuffers(1, &mut name),
                (_, None) => {}
            }
        }
        name
    }

    pub(super) fn delete(&self, kind: ObjectKind, name: GLuint) {
        // SAFETY: there is one name.
        unsafe {
            match (kind, &self.framebuffers) {
                (ObjectKind::Buffer, _) => self.gl.delete_buffers(1, &name),
                (ObjectKind::Texture, _) => self.gl.delete_textures(1, &name),
                (ObjectKind::Renderbuffer, Some(gl)) => gl.delete_renderbuffers(1, &name),
                (ObjectKind::Framebuffer, Some(gl)) => gl.delete_framebuffers(1, &name),
                (_, None) => {}
            }
        }
    }
}
