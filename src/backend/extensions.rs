//! The extensions that need something of a backend. The others are carried out above it.

#![forbid(unsafe_code)]

pub const MAX_LEVEL: &str = "GL_APPLE_texture_max_level";
use super::Caps;

pub const FRAMEBUFFERS: &str = "GL_OES_framebuffer_object";

/// Each with the first major version of OpenGL ES whose core can do the same.
pub const OF_BACKENDS: [(&str, u32); 18] = [
    ("GL_APPLE_texture_2D_limited_npot", 2),
    (MAX_LEVEL, 3),
    ("GL_EXT_blend_minmax", 3),
    ("GL_EXT_texture_lod_bias", 2),
    ("GL_OES_blend_equation_separate", 2),
    ("GL_OES_blend_func_separate", 2),
    ("GL_OES_blend_subtract", 2),
    ("GL_OES_depth24", 3),
    ("GL_OES_fbo_render_mipmap", 3),
    (FRAMEBUFFERS, 2),
    ("GL_OES_packed_depth_stencil", 3),
    ("GL_OES_rgb8_rgba8", 3),
    ("GL_OES_stencil8", 2),
    ("GL_OES_stencil_wrap", 2),
    ("GL_OES_texture_cube_map", 2),
    ("GL_OES_texture_env_crossbar", 2),
    ("GL_OES_texture_mirrored_repeat", 2),
    ("GL_OES_texture_npot", 3),
];

const NEED_FRAMEBUFFERS: [&str; 6] = [
    "GL_OES_depth24",
    "GL_OES_fbo_render_mipmap",
    "GL_OES_packed_depth_stencil",
    "GL_OES_rgb8_rgba8",
    "GL_OES_stencil8",
    "GL_EXT_discard_framebuffer",
];

/// The value of `Caps::missing_extensions` for a backend that `has` some of [`OF_BACKENDS`].
pub fn missing(has: impl Fn(&str) -> bool) -> Vec<&'static str> {
    let lacking = OF_BACKENDS.into_iter().map(|(name, _)| name).filter(|name| !has(name));
    lacking.chain(NEED_FRAMEBUFFERS.into_iter().filter(|_| !has(FRAMEBUFFERS))).collect()
}

impl Caps {
    /// Whether the backend falls short of what an extension needs.
    pub fn lacks(&self, extension: &str) -> bool {
        match extension {
            "GL_EXT_texture_filter_anisotropic" => self.max_anisotropy < 2,
            "GL_OES_depth32" => !self.buffers.depth32 || self.lacks(FRAMEBUFFERS),
            // Resolving goes through a texture of the framebuffer's size.
            "GL_APPLE_framebuffer_multisample"
            | "GL_EXT_multisampled_render_to_texture"
            | "GL_IMG_multisampled_render_to_texture" => {
                self.buffers.sample_counts.max() == 0
                    || self.lacks(FRAMEBUFFERS)
                    || (self.lacks("GL_APPLE_texture_2D_limited_npot")
                        && self.lacks("GL_OES_texture_npot"))
            }
            _ => self.missing_extensions.contains(&extension),
        }
    }
}
