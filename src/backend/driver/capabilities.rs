//! A driver's functions, limits and extensions. `probe` fills them in.

use super::functions::*;
use crate::backend::{Caps, extensions};
use crate::gl::*;
use crate::image::Size;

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
    pub(super) multisample: Option<MultisampleFramebuffers>,
    pub(super) blend_factors: Option<BlendFactors>,
    pub(super) blend_equation: Option<OneBlendEquation>,
    pub(super) blend_equations: Option<BlendEquations>,
    pub(super) vertex_arrays: Option<VertexArrays>,
    pub(super) core_profile: Option<CoreProfile>,
    pub(super) discard: Option<Discard>,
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
    VertexArray,
}

impl Driver {
    pub fn max_viewport(&self) -> Size {
        self.caps.max_sizes.viewport
    }

    /// The name under which the driver takes images of this compressed format, if it does.
    pub(super) fn compressed_format(&self, format: GLenum) -> Option<GLenum> {
        const COMPRESSED_RGB8_ETC2: GLenum = 0x9274;
        match format {
            GL_ETC1_RGB8_OES if self.lists("GL_OES_compressed_ETC1_RGB8_texture") => Some(format),
            // ETC2 extends ETC1. Desktop drivers have it too, but most decode it when it is given.
            GL_ETC1_RGB8_OES => {
                (self.api == Api::Es2 && self.version.0 >= 3).then_some(COMPRESSED_RGB8_ETC2)
            }
            GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG..=GL_COMPRESSED_RGBA_PVRTC_2BPPV1_IMG => {
                self.lists("GL_IMG_texture_compression_pvrtc").then_some(format)
            }
            _ => None,
        }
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
            match (kind, &self.framebuffers, &self.core_profile) {
                (ObjectKind::Buffer, ..) => self.gl.gen_buffers(1, &mut name),
                (ObjectKind::Texture, ..) => self.gl.gen_textures(1, &mut name),
                (ObjectKind::Renderbuffer, Some(gl), _) => gl.gen_renderbuffers(1, &mut name),
                (ObjectKind::Framebuffer, Some(gl), _) => gl.gen_framebuffers(1, &mut name),
                (ObjectKind::VertexArray, _, Some(gl)) => gl.gen_vertex_arrays(1, &mut name),
                _ => {}
            }
        }
        name
    }

    pub(super) fn delete(&self, kind: ObjectKind, name: GLuint) {
        // SAFETY: there is one name.
        unsafe {
            match (kind, &self.framebuffers, &self.core_profile) {
                (ObjectKind::Buffer, ..) => self.gl.delete_buffers(1, &name),
                (ObjectKind::Texture, ..) => self.gl.delete_textures(1, &name),
                (ObjectKind::Renderbuffer, Some(gl), _) => gl.delete_renderbuffers(1, &name),
                (ObjectKind::Framebuffer, Some(gl), _) => gl.delete_framebuffers(1, &name),
                (ObjectKind::VertexArray, _, Some(gl)) => gl.delete_vertex_arrays(1, &name),
                _ => {}
            }
        }
    }
}
