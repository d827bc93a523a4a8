//! The limits, extensions and strings that follow from what the backend can do.

#![forbid(unsafe_code)]

use std::ffi::{CStr, CString};
use std::sync::OnceLock;

use super::error::{EnumRange, Error, Result, numbered, parse};
use crate::backend::Caps;
use crate::draw::MAX_TEXTURE_UNITS;
use crate::gl::*;
use crate::image::{BaseFormat, SampleCounts};

/// Every extension, with the constants to refuse when the backend lacks it. Those with none
/// either need nothing of the backend, or have a field in [`Features`].
const EXTENSIONS: &[(&str, &[GLenum])] = &[
    ("GL_AMD_compressed_ATC_texture", &[]),
    ("GL_ANGLE_texture_compression_dxt3", &[]),
    ("GL_ANGLE_texture_compression_dxt5", &[]),
    (
        "GL_APPLE_framebuffer_multisample",
        &[GL_READ_FRAMEBUFFER_APPLE, GL_DRAW_FRAMEBUFFER_APPLE, GL_READ_FRAMEBUFFER_BINDING_APPLE],
    ),
    ("GL_APPLE_texture_2D_limited_npot", &[]),
    ("GL_APPLE_texture_format_BGRA8888", &[]),
    ("GL_APPLE_texture_max_level", &[GL_TEXTURE_MAX_LEVEL_APPLE]),
    ("GL_ARM_rgba8", &[]),
    ("GL_EXT_blend_minmax", &[GL_MIN_EXT, GL_MAX_EXT]),
    ("GL_EXT_compressed_ETC1_RGB8_sub_texture", &[]),
    ("GL_EXT_discard_framebuffer", &[]),
    ("GL_EXT_map_buffer_range", &[]),
    ("GL_EXT_multi_draw_arrays", &[]),
    (
        "GL_EXT_multisampled_render_to_texture",
        &[
            GL_MAX_SAMPLES_EXT,
            GL_RENDERBUFFER_SAMPLES_EXT,
            GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT,
        ],
    ),
    ("GL_EXT_read_format_bgra", &[]),
    ("GL_EXT_texture_compression_dxt1", &[]),
    (
        "GL_EXT_texture_filter_anisotropic",
        &[GL_TEXTURE_MAX_ANISOTROPY_EXT, GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT],
    ),
    ("GL_EXT_texture_format_BGRA8888", &[]),
    ("GL_EXT_texture_lod_bias", &[GL_TEXTURE_FILTER_CONTROL_EXT, GL_MAX_TEXTURE_LOD_BIAS_EXT]),
    ("GL_EXT_texture_storage", &[]),
    (
        "GL_IMG_multisampled_render_to_texture",
        &[GL_MAX_SAMPLES_IMG, GL_RENDERBUFFER_SAMPLES_IMG, GL_TEXTURE_SAMPLES_IMG],
    ),
    ("GL_IMG_texture_compression_pvrtc", &[]),
    ("GL_KERF_clip_caps", &[]),
    ("GL_KERF_clip_modes", &[]),
    ("GL_KHR_debug", &[]),
    ("GL_OES_EGL_image", &[]),
    ("GL_OES_EGL_sync", &[]),
    ("GL_OES_blend_equation_separate", &[GL_BLEND_EQUATION_ALPHA_OES]),
    ("GL_OES_blend_func_separate", &[GL_BLEND_SRC_ALPHA_OES, GL_BLEND_DST_ALPHA_OES]),
    ("GL_OES_blend_subtract", &[GL_FUNC_SUBTRACT_OES, GL_FUNC_REVERSE_SUBTRACT_OES]),
    ("GL_OES_byte_coordinates", &[]),
    ("GL_OES_compressed_ETC1_RGB8_texture", &[]),
    ("GL_OES_compressed_paletted_texture", &[]),
    ("GL_OES_depth24", &[GL_DEPTH_COMPONENT24_OES]),
    ("GL_OES_depth32", &[GL_DEPTH_COMPONENT32_OES]),
    ("GL_OES_draw_texture", &[]),
    ("GL_OES_element_index_uint", &[GL_UNSIGNED_INT]),
    ("GL_OES_extended_matrix_palette", &[]),
    ("GL_OES_fbo_render_mipmap", &[]),
    ("GL_OES_fixed_point", &[]),
    (
        "GL_OES_framebuffer_object",
        &[
            GL_FRAMEBUFFER_OES,
            GL_RENDERBUFFER_OES,
            GL_FRAMEBUFFER_BINDING_OES,
            GL_RENDERBUFFER_BINDING_OES,
            GL_MAX_RENDERBUFFER_SIZE_OES,
        ],
    ),
    ("GL_OES_mapbuffer", &[]),
    ("GL_OES_matrix_get", &[]),
    ("GL_OES_matrix_palette", &[GL_MATRIX_PALETTE_OES]),
    ("GL_OES_packed_depth_stencil", &[GL_DEPTH24_STENCIL8_OES]),
    ("GL_OES_point_size_array", &[]),
    ("GL_OES_point_sprite", &[]),
    ("GL_OES_query_matrix", &[]),
    ("GL_OES_read_format", &[]),
    ("GL_OES_required_internalformat", &[]),
    ("GL_OES_rgb8_rgba8", &[GL_RGB8_OES, GL_RGBA8_OES]),
    ("GL_OES_single_precision", &[]),
    ("GL_OES_stencil8", &[GL_STENCIL_INDEX8_OES]),
    ("GL_OES_stencil_wrap", &[GL_INCR_WRAP_OES, GL_DECR_WRAP_OES]),
    ("GL_OES_surfaceless_context", &[]),
    (
        "GL_OES_texture_cube_map",
        &[
            GL_TEXTURE_CUBE_MAP_OES,
            GL_TEXTURE_GEN_STR_OES,
            GL_TEXTURE_BINDING_CUBE_MAP_OES,
            GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES,
        ],
    ),
    ("GL_OES_texture_env_crossbar", &[]),
    ("GL_OES_texture_mirrored_repeat", &[GL_MIRRORED_REPEAT_OES]),
    ("GL_OES_texture_npot", &[]),
    ("GL_OES_vertex_array_object", &[]),
];

/// Extensions that Kerf carries out itself, each with another that it takes of the backend.
const PREREQUISITES: &[(&str, &str)] = &[
    ("GL_ARM_rgba8", "GL_OES_rgb8_rgba8"),
    ("GL_OES_required_internalformat", "GL_OES_rgb8_rgba8"),
];

gl_enum! {
    enum StringName {
        Vendor = GL_VENDOR,
        Renderer = GL_RENDERER,
        Version = GL_VERSION,
        Extensions = GL_EXTENSIONS,
    }
}

/// What can be done with a texture whose sides are not powers of two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Npot {
    Nothing,
    /// Flat textures that clamp and have no mipmaps.
    Limited,
    Everything,
}

pub struct Features {
    pub caps: Caps,
    pub npot: Npot,
    pub crossbar: bool,
    pub render_to_mipmaps: bool,
    /// The counts that the attachments of a framebuffer object may have.
    pub off_screen_samples: SampleCounts,
    /// Whether a mipmap chain may end early.
    pub max_level: bool,
    pub sized_formats: bool,
    pub lenient: bool,
    unsupported_enums: Vec<GLenum>,
    renderer: &'static CStr,
    extensions: &'static CStr,
}

impl Features {
    pub fn new(caps: &Caps, lenient: bool) -> Self {
        let has = |name: &str| {
            let prerequisite = PREREQUISITES.iter().find(|row| row.0 == name).map(|row| row.1);
            !caps.lacks(name) && !prerequisite.is_some_and(|other| caps.lacks(other))
        };
        let names: Vec<_> = EXTENSIONS.iter().map(|row| row.0).filter(|name| has(name)).collect();
        let missing = EXTENSIONS.iter().filter(|row| !has(row.0));
        Self {
            caps: Caps { texture_units: caps.texture_units.min(MAX_TEXTURE_UNITS), ..caps.clone() },
            npot: match (has("GL_OES_texture_npot"), has("GL_APPLE_texture_2D_limited_npot")) {
                (true, _) => Npot::Everything,
                (false, true) => Npot::Limited,
                (false, false) => Npot::Nothing,
            },
            crossbar: has("GL_OES_texture_env_crossbar"),
            render_to_mipmaps: has("GL_OES_fbo_render_mipmap"),
            off_screen_samples: match has("GL_APPLE_framebuffer_multisample") {
                true => caps.buffers.sample_counts,
                false => SampleCounts::NONE,
            },
            max_level: has("GL_APPLE_texture_max_level"),
            sized_formats: has("GL_OES_required_internalformat"),
            lenient,
            unsupported_enums: missing.flat_map(|row| row.1).copied().collect(),
            renderer: intern(format!("Kerf {}", caps.name)),
            // Some programs look for a name with a space after it.
            extensions: intern(names.join(" ") + " "),
        }
    }

    /// Refuses a constant that belongs to an extension which the backend lacks.
    #[inline]
    pub fn check_supported(&self, argument: &'static str, value: GLenum) -> Result<GLenum> {
        if self.unsupported_enums.contains(&value) {
            let rule = "that needs an extension which this backend lacks";
            return Err(Error::enumerant(argument, value, rule));
        }
        Ok(value)
    }

    /// As [`parse`], for a type with variants from extensions.
    #[inline]
    pub fn parse<T: GlEnum>(&self, argument: &'static str, value: GLenum) -> Result<T> {
        parse(argument, self.check_supported(argument, value)?)
    }

    #[inline]
    pub fn texture_unit(&self, texture: GLenum) -> Result<usize> {
        numbered(
            "texture",
            texture,
            EnumRange {
                first: GL_TEXTURE0,
                first_name: "GL_TEXTURE0",
                count: self.caps.texture_units,
            },
        )
    }

    /// Whether the backend can give back the texels of a texture image.
    pub fn can_read(&self, level: u8, format: BaseFormat) -> bool {
        self.check_supported("", GL_FRAMEBUFFER_OES).is_ok()
            && (level == 0 || self.render_to_mipmaps)
            && (self.caps.reads_every_format
                || matches!(format, BaseFormat::Rgb | BaseFormat::Rgba))
    }

    pub fn max_point_size(&self) -> f32 {
        self.caps.max_point_size.max(self.caps.max_smooth_point_size)
    }

    pub fn string(&self, name: GLenum) -> Result<&'static CStr> {
        Ok(match parse("name", name)? {
            StringName::Vendor => c"Kerf",
            StringName::Renderer => self.renderer,
            StringName::Version => c"OpenGL ES-CM 1.1",
            StringName::Extensions => self.extensions,
        })
    }
}

/// Programs keep these strings after the context is gone, so each distinct one lives for ever.
pub fn intern(text: String) -> &'static CStr {
    /// A list that is read without a lock, which a forked child might find held.
    struct Known(OnceLock<(CString, Box<Known>)>);
    static KNOWN: Known = Known(OnceLock::new());
    let text = CString::new(text.replace('\0', " ")).unwrap_or_default();
    let mut rest = &KNOWN;
    loop {
        let (known, next) = rest.0.get_or_init(|| (text.clone(), Box::new(Known(OnceLock::new()))));
        if *known == text {
            return known;
        }
        rest = next;
    }
}
