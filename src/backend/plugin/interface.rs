//! The interface of `kerf_core.h`. Its comments become that header's.

#![forbid(unsafe_code)]

use std::ffi::{c_char, c_void};

/// Changes only if the interface changes in a way that `size` fields cannot express.
pub const KERF_CORE_VERSION: u32 = 1;
/// The length of the arrays that have an element for each texture unit.
pub const KERF_CORE_UNITS: usize = 4;

/// Four bytes: red, green, blue, alpha.
pub const KERF_CORE_RGBA8: u32 = 0;
/// Four bytes: blue, green, red, alpha.
pub const KERF_CORE_BGRA8: u32 = 1;
/// A 16-bit word with red in its high bits.
pub const KERF_CORE_RGB565: u32 = 2;
/// As KERF_CORE_RGBA8, but the fourth byte is written and read as 255.
pub const KERF_CORE_RGBX8: u32 = 3;
/// As KERF_CORE_BGRA8, but the fourth byte is written and read as 255.
pub const KERF_CORE_BGRX8: u32 = 4;

/// In window coordinates, where y grows upwards.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct KerfCoreRect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

/// One level of one face of a texture.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct KerfCoreImage {
    /// Kerf numbers textures from 1.
    pub texture: u32,
    /// GL_TEXTURE_2D, or a face such as GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES.
    pub face: u32,
    pub level: u32,
}

/// Where pixels are drawn or read: a surface if `pixels` is not NULL, and else attachments.
#[repr(C)]
#[derive(Default)]
pub struct KerfCoreTarget {
    pub size: usize,
    pub width: u32,
    pub height: u32,
    /// The bottom left pixel. A surface's memory is the core's to use until `finish` returns.
    pub pixels: *mut u8,
    /// Bytes from a row to the one above it, which may be negative.
    pub stride: isize,
    /// Room for the surface's depth values, row by row without padding, or NULL if it has none.
    pub depths: *mut u32,
    /// The same for its stencil values.
    pub stencils: *mut u8,
    /// KERF_CORE_RGBA8 or one of its like.
    pub format: u32,
    /// 0, 16, 24 or 32.
    pub depth_bits: u32,
    /// The attachments. What is absent has the number 0.
    pub color_image: KerfCoreImage,
    pub color_renderbuffer: u32,
    pub depth_renderbuffer: u32,
    pub stencil_renderbuffer: u32,
    /// For a surface with samples, a word for the colour of each, in `format`: an image for each
    /// sample, row by row without padding. `depths` and `stencils` then hold as many images, and
    /// `finish` leaves the mean of each pixel's samples in `pixels`. Else NULL.
    pub sample_colors: *mut u32,
    /// Of each pixel, in a surface or in every attachment: 0, or one of the core's `sample_counts`.
    pub samples: usize,
}

/// One glClear. A buffer that the target lacks is left alone.
#[repr(C)]
pub struct KerfCoreClear {
    pub size: usize,
    /// Within the target.
    pub area: KerfCoreRect,
    /// GL_COLOR_BUFFER_BIT and its like.
    pub buffers: u32,
    pub color: [f32; 4],
    pub depth: f32,
    pub stencil: u8,
    pub stencil_mask: u8,
    pub color_mask: [bool; 4],
    pub dither: bool,
}

/// Half of a texture environment. Every mode is given as GL_COMBINE would express it.
#[repr(C)]
#[derive(Default)]
pub struct KerfCoreCombine {
    /// GL_MODULATE or another value of GL_COMBINE_RGB.
    pub function: u32,
    /// GL_PRIMARY_COLOR, GL_PREVIOUS, GL_CONSTANT, or GL_TEXTURE0 + i for the texel of unit i.
    pub sources: [u32; 3],
    pub operands: [u32; 3],
    pub scale: f32,
}

/// An enabled unit, whose texture is complete.
#[repr(C)]
#[derive(Default)]
pub struct KerfCoreUnit {
    pub size: usize,
    pub texture: u32,
    /// GL_TEXTURE_2D or GL_TEXTURE_CUBE_MAP_OES.
    pub kind: u32,
    pub min_filter: u32,
    pub mag_filter: u32,
    /// For s, then t.
    pub wrap: [u32; 2],
    pub lod_bias: f32,
    pub rgb: KerfCoreCombine,
    pub alpha: KerfCoreCombine,
    pub constant: [f32; 4],
    /// Sprites take their coordinates from their corners.
    pub coord_replace: bool,
    /// From 1, which is isotropic filtering, to the core's `max_anisotropy`.
    pub anisotropy: u32,
}

/// Multisample rasterisation, with the fragment operations of section 4.1.3 of OpenGL ES 1.1.
#[repr(C)]
pub struct KerfCoreMultisample {
    pub size: usize,
    /// 1, not inverted, if GL_SAMPLE_COVERAGE is disabled.
    pub coverage: f32,
    pub invert_coverage: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
}

/// What becomes of a primitive once it is in clip space. Modes are GL's constants, and 0 where a
/// comment says so is a step that is disabled.
#[repr(C)]
#[derive(Default)]
pub struct KerfCoreState {
    pub size: usize,
    /// May reach outside the target.
    pub viewport: KerfCoreRect,
    /// Within the target; the whole of it if the test is disabled.
    pub scissor: KerfCoreRect,
    pub depth_range: [f32; 2],
    pub front_face: u32,
    /// Or 0.
    pub cull_face: u32,
    /// Factor and units; zeros if disabled.
    pub polygon_offset: [f32; 2],
    pub line_width: f32,
    /// GL_POINT_SMOOTH, GL_POINT_SPRITE_OES or 0.
    pub point_style: u32,
    /// NULL for a unit that is disabled.
    pub units: [*const KerfCoreUnit; KERF_CORE_UNITS],
    /// Or 0.
    pub fog_mode: u32,
    pub fog_density: f32,
    pub fog_start: f32,
    pub fog_end: f32,
    pub fog_color: [f32; 4],
    /// Or 0.
    pub alpha_func: u32,
    pub alpha_reference: f32,
    /// Or 0.
    pub stencil_func: u32,
    /// When the stencil test fails, when the depth test fails, and when both pass.
    pub stencil_ops: [u32; 3],
    /// Or 0.
    pub depth_func: u32,
    /// For colour, then alpha; or 0.
    pub blend_equations: [u32; 2],
    pub blend_sources: [u32; 2],
    pub blend_destinations: [u32; 2],
    /// Or 0.
    pub logic_op: u32,
    pub stencil_reference: u8,
    pub stencil_value_mask: u8,
    pub stencil_write_mask: u8,
    pub depth_mask: bool,
    pub color_mask: [bool; 4],
    pub smooth_lines: bool,
    pub dither: bool,
    /// NULL if the target has no samples, or GL_MULTISAMPLE is disabled.
    pub multisample: *const KerfCoreMultisample,
    /// `eye_depths` are negative behind the eye, and a fragment's distance is the absolute value.
    pub fog_per_fragment: bool,
}

/// Primitives that are lit, flat-shaded and cut by the user's planes, but not by the view volume.
/// There is at least one, and every vertex belongs to one.
#[repr(C)]
pub struct KerfCoreBatch {
    pub size: usize,
    /// From `positions` to clip space, column by column: projection x modelview.
    pub matrix: [f32; 16],
    /// The vertices of a primitive: 1, 2 or 3.
    pub corners: u32,
    pub index_count: u32,
    pub vertex_count: u32,
    pub indices: *const u32,
    /// x, y, z and w of each vertex, in object space; under a matrix palette, in eye space.
    pub positions: *const f32,
    /// Red, green, blue and alpha of each vertex, from 0 to 1.
    pub colors: *const f32,
    /// s, t, r and q of each vertex after the texture matrix; NULL for a unit that is disabled.
    pub texcoords: [*const f32; KERF_CORE_UNITS],
    /// With fog, each vertex's distance from the eye; else NULL.
    pub eye_depths: *const f32,
    /// For points, each one's size after attenuation; else NULL.
    pub point_sizes: *const f32,
}

/// A core: its limits and its functions. Each function gets what `create` returned, and is called
/// by one thread at a time. What a pointer argument leads to is valid only during the call.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct KerfCore {
    /// sizeof(KerfCore)
    pub size: usize,
    /// KERF_CORE_VERSION
    pub version: u32,
    /// 2 to KERF_CORE_UNITS.
    pub texture_units: u32,
    /// The longest side of a texture, a renderbuffer and the viewport: a power of two, from 64.
    pub max_size: u32,
    pub subpixel_bits: u32,
    /// The largest aliased one, then the largest smooth one.
    pub max_point_sizes: [f32; 2],
    pub max_line_widths: [f32; 2],
    /// Follows "Kerf " in GL_RENDERER.
    pub name: *const c_char,
    /// The GL extensions that the core carries out, with spaces between them; or NULL.
    pub extensions: *const c_char,

    /// Makes the state for a group of contexts that share objects. NULL is a failure.
    pub create: Option<unsafe extern "C" fn() -> *mut c_void>,
    /// Frees that state, with any objects that are left.
    pub destroy: Option<unsafe extern "C" fn(core: *mut c_void)>,
    pub clear: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            target: *const KerfCoreTarget,
            clear: *const KerfCoreClear,
        ),
    >,
    pub draw: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            target: *const KerfCoreTarget,
            state: *const KerfCoreState,
            batch: *const KerfCoreBatch,
        ),
    >,
    /// Gives the rows of `area` from the bottom up, with all that was drawn so far.
    pub read_pixels: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            source: *const KerfCoreTarget,
            area: KerfCoreRect,
            rgba: *mut u8,
        ),
    >,

    /// This and the functions after it may be NULL. Starts the work that is waiting.
    pub flush: Option<unsafe extern "C" fn(core: *mut c_void)>,
    /// Returns when all that was drawn is in its target.
    pub finish: Option<unsafe extern "C" fn(core: *mut c_void)>,
    /// Gives an image a size, which may be empty, and a format from GL_ALPHA to
    /// GL_LUMINANCE_ALPHA. Returns false, and keeps the old image, if there is no room.
    pub define_image: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            image: KerfCoreImage,
            width: u32,
            height: u32,
            format: u32,
        ) -> bool,
    >,
    /// Takes the rows of `area` from the bottom up, as sampling returns them in any format.
    pub write_image: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            image: KerfCoreImage,
            area: KerfCoreRect,
            rgba: *const u8,
        ),
    >,
    pub delete_texture: Option<unsafe extern "C" fn(core: *mut c_void, texture: u32)>,
    /// Kerf numbers renderbuffers from 1. `format` is GL_RGB8_OES, GL_RGBA8_OES, or one for depth
    /// or stencil. Returns false if there is no room.
    pub create_renderbuffer: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            renderbuffer: u32,
            width: u32,
            height: u32,
            format: u32,
        ) -> bool,
    >,
    pub delete_renderbuffer: Option<unsafe extern "C" fn(core: *mut c_void, renderbuffer: u32)>,

    /// The rest is what a core may offer besides; 0 or NULL offers nothing. The numbers of samples
    /// that a pixel may have, ORed together: powers of two from 2 to 64.
    pub sample_counts: u32,
    /// The most anisotropy that it filters with, up to 255.
    pub max_anisotropy: u32,
    /// 32 if it has depth buffers of that many bits.
    pub max_depth_bits: u32,
    /// Not 0 if it heeds `fog_per_fragment`.
    pub has_fog_per_fragment: u32,
    /// As `create_renderbuffer`, with one of `sample_counts`. A core that has both needs it.
    pub create_multisampled_renderbuffer: Option<
        unsafe extern "C" fn(
            core: *mut c_void,
            renderbuffer: u32,
            width: u32,
            height: u32,
            format: u32,
            samples: u32,
        ) -> bool,
    >,
}

/// The type of `kerfCoreEntry`, the one function that a core exports. It is given the latest
/// version that this Kerf knows, and returns a description that stays valid.
pub type KerfCoreEntry = Option<unsafe extern "C" fn(version: u32) -> *const KerfCore>;
