//! The settings under which folders run again.

/// One run of one folder's program.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub folder: &'a str,
    /// What the report adds to each case's name.
    pub label: &'a str,
    pub variables: &'a [(&'a str, &'a str)],
    /// The cases whose names contain any of these are left out.
    pub except: &'a [&'a str],
}

impl Run<'_> {
    pub fn needs_mesa(&self) -> bool {
        self.variables.contains(&LLVMPIPE)
    }
}

const LLVMPIPE: (&str, &str) = ("LIBGL_ALWAYS_SOFTWARE", "1");
const GLES1: &[(&str, &str)] = &[LLVMPIPE, ("KERF_BACKEND", "gles1")];
const GLES2: &[(&str, &str)] = &[LLVMPIPE, ("KERF_BACKEND", "gles2")];
/// Through `kerfAttach`.
const CORE_PROFILE: &[(&str, &str)] = &[LLVMPIPE, ("TEST_ON_CORE_PROFILE", "1")];
/// Without any of the extensions that Kerf looks for.
const BARE_ES2: &[(&str, &str)] = &[
    LLVMPIPE,
    ("KERF_BACKEND", "gles2"),
    ("MESA_GLES_VERSION_OVERRIDE", "2.0"),
    (
        "MESA_EXTENSION_OVERRIDE",
        "-GL_APPLE_texture_max_level \
         -GL_EXT_blend_minmax -GL_EXT_discard_framebuffer -GL_EXT_unpack_subimage \
         -GL_NV_pack_subimage -GL_OES_compressed_ETC1_RGB8_texture \
         -GL_NV_pixel_buffer_object -GL_OES_depth24 -GL_OES_element_index_uint \
         -GL_OES_fbo_render_mipmap -GL_OES_packed_depth_stencil -GL_OES_rgb8_rgba8 \
         -GL_OES_stencil8 -GL_OES_texture_npot -GL_OES_vertex_array_object",
    ),
];

/// A case may be excused only if it is about rasterisation and Mesa alone fails it as well, or
/// the driver's API cannot express it. `docs/backends.md` lists them.
const WIDE_LINES: &str = "lines/wide_lines_are_columns_or_rows";
const FILTER_CHANGE: &str = "texture_sampling/linear_magnification_lasts_longer";
const SMOOTH_POINTS: &str = "points/smooth_points_are_round";
/// These fence their drawing with a scissor box. Mesa lets sprites and huge coordinates out of it.
const ODD_ARGUMENTS: &str = "odd_numbers/in_every_float_argument";
const ODD_ATTRIBUTES: &str = "odd_numbers/in_every_attribute";
const ANISOTROPY_LIMIT: &str = "texture_anisotropy/the_value_limits_the_sharpness";
/// These are limits of `gles2` itself, whose shaders see only whole pixels.
const SAMPLE_LOGIC: &str = "multisample_fragments/each_sample_has_its_own_logic_operation";
const ROUND_POINTS: &str = "multisample_rasterization/points_are_round";
/// These need a switch that OpenGL ES 2 and 3 do not have.
const MULTISAMPLE_OFF: &str = "multisample_fragments/disabling_it_rasterises_at_pixel_centres";
const LATE_ALPHA_TO_ONE: &str = "multisample_fragments/alpha_to_one_comes_after_alpha_to_coverage";

const ON_ES1: &[&str] =
    &[WIDE_LINES, FILTER_CHANGE, ODD_ARGUMENTS, SMOOTH_POINTS, ODD_ATTRIBUTES, ANISOTROPY_LIMIT];
const ON_CORE_PROFILE: &[&str] =
    &[WIDE_LINES, FILTER_CHANGE, ANISOTROPY_LIMIT, SAMPLE_LOGIC, ROUND_POINTS];
const ON_ES2: &[&str] = &[
    WIDE_LINES,
    FILTER_CHANGE,
    ODD_ARGUMENTS,
    ANISOTROPY_LIMIT,
    SAMPLE_LOGIC,
    ROUND_POINTS,
    MULTISAMPLE_OFF,
    LATE_ALPHA_TO_ONE,
];

/// Every folder runs once as it is, and then as these say.
pub const RERUNS: &[Run] = &[
    Run { folder: "standard", label: "object", variables: &[("KERF_CLIP", "object")], except: &[] },
    Run { folder: "standard", label: "eye", variables: &[("KERF_CLIP", "eye")], except: &[] },
    Run { folder: "standard", label: "gles1", variables: GLES1, except: ON_ES1 },
    Run { folder: "standard", label: "gles2", variables: GLES2, except: ON_ES2 },
    Run { folder: "standard", label: "bare ES 2.0", variables: BARE_ES2, except: ON_ES2 },
    Run {
        folder: "standard",
        label: "core profile",
        variables: CORE_PROFILE,
        except: ON_CORE_PROFILE,
    },
    Run { folder: "kerf", label: "gles1", variables: GLES1, except: ON_ES1 },
    Run { folder: "kerf", label: "gles2", variables: GLES2, except: ON_ES2 },
];
