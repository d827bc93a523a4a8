//! Finds out what a driver is and what it can do, once, from a context that is current.

use super::capabilities::*;
use super::functions::*;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;
use crate::image::Size;

const CONTEXT_FLAGS: GLenum = 0x821E;
const FORWARD_COMPATIBLE_BIT: u32 = 1;
const CONTEXT_PROFILE_MASK: GLenum = 0x9126;
const CONTEXT_CORE_PROFILE_BIT: u32 = 1;

fn parse_version(text: &str) -> (Api, (u32, u32)) {
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse);
    let version = (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0));
    match (text.starts_with("OpenGL ES"), version) {
        (true, (..2, _)) => (Api::Es1, version),
        (true, _) => (Api::Es2, version),
        (false, _) => (Api::Desktop, version),
    }
}

impl Driver {
    /// Fails with a line for the user, unless the current context is of one of the `wanted` kinds.
    ///
    /// # Safety
    /// `loader` gives the functions of the current context, and they stay callable.
    pub unsafe fn probe(loader: Loader, wanted: &[Api]) -> Result<Self, String> {
        macro_rules! load {
            ($table:ident, $suffix:expr) => {
                // SAFETY: as the caller promises.
                unsafe { $table::load(loader, $suffix) }
                    .map_err(|name| format!("the driver lacks {name}; use another driver"))?
            };
            ($table:ident, $suffix:expr, if $present:expr) => {
                if $present { Some(load!($table, $suffix)) } else { None }
            };
        }

        let gl = load!(Common, "");
        let text = gl.string(GL_VERSION).ok_or("make a context of the driver current first")?;
        let renderer = gl.string(GL_RENDERER).unwrap_or_default();
        let (api, version) = parse_version(&text);
        let oldest = match api {
            Api::Es1 => (1, 1),
            Api::Es2 => (2, 0),
            Api::Desktop => (2, 1),
        };
        let is_core = api == Api::Desktop
            && version >= (3, 2)
            && gl.integer(CONTEXT_PROFILE_MASK) & CONTEXT_CORE_PROFILE_BIT != 0;
        let core_profile = load!(CoreProfile, "", if is_core);
        // The forerunners of the core profile, in OpenGL 3.0 and 3.1, have no such string either.
        let extensions = match &core_profile {
            Some(core) => Some(core.extensions(&gl)),
            None => gl.string(GL_EXTENSIONS),
        };
        let extensions = extensions.filter(|_| wanted.contains(&api) && version >= oldest);
        let extensions = extensions.ok_or_else(|| {
            let needed = match wanted {
                [Api::Es1] => "OpenGL ES 1.1",
                _ => "OpenGL ES 2.0, OpenGL 2.1, or a core profile of OpenGL 3.2",
            };
            format!("the driver's context is {text:?}, but Kerf needs {needed}")
        })?;

        let lists = |name: &str| extensions.split(' ').any(|listed| listed == name);
        let (is_version_3, shaders) = (version.0 >= 3, api != Api::Es1);
        let suffix = if shaders { "" } else { "OES" };
        let framebuffer_suffix = match api {
            Api::Desktop if is_version_3 || lists("GL_ARB_framebuffer_object") => Some(""),
            Api::Desktop => lists("GL_EXT_framebuffer_object").then_some("EXT"),
            Api::Es2 => Some(""),
            Api::Es1 => lists("GL_OES_framebuffer_object").then_some("OES"),
        };
        let array_suffix = match api {
            _ if is_version_3 || lists("GL_ARB_vertex_array_object") => Some(""),
            Api::Es2 => lists("GL_OES_vertex_array_object").then_some("OES"),
            _ => None,
        };
        let invalidates = version >= if api == Api::Desktop { (4, 3) } else { (3, 0) };
        let discard_name = match lists("GL_EXT_discard_framebuffer") {
            true => Some("glDiscardFramebufferEXT"),
            false => invalidates.then_some("glInvalidateFramebuffer"),
        };
        // SAFETY: as the caller promises, and the two functions have one prototype.
        let discard =
            discard_name.and_then(|name| unsafe { Discard::load(&|_| loader(name), "") }.ok());
        let has = |name| shaders || lists(name);
        let mut driver = Self {
            caps: limits(&gl, api, is_core, &renderer),
            api,
            version,
            dialect: match api {
                Api::Desktop => Dialect::Desktop(load!(Desktop, "")),
                _ => Dialect::Embedded(load!(EmbeddedDepth, "")),
            },
            stages: match api {
                Api::Es1 => StageFunctions::Fixed(load!(FixedFunction, "")),
                _ => StageFunctions::Programmable(load!(Programmable, "")),
            },
            framebuffers: load!(
                Framebuffers,
                framebuffer_suffix.unwrap_or(""),
                if framebuffer_suffix.is_some()
            ),
            multisample: load!(
                MultisampleFramebuffers,
                "",
                if is_version_3 || lists("GL_ARB_framebuffer_object")
            ),
            blend_factors: load!(BlendFactors, suffix, if has("GL_OES_blend_func_separate")),
            blend_equation: load!(OneBlendEquation, suffix, if has("GL_OES_blend_subtract")),
            blend_equations: load!(
                BlendEquations,
                suffix,
                if has("GL_OES_blend_equation_separate")
            ),
            vertex_arrays: load!(
                VertexArrays,
                array_suffix.unwrap_or(""),
                if array_suffix.is_some()
            ),
            samplers: load!(Samplers, "", if version >= (3, if api == Api::Es2 { 0 } else { 3 })),
            core_profile,
            discard,
            wide_indices: api == Api::Desktop || is_version_3 || lists("GL_OES_element_index_uint"),
            any_texture_size: false,
            packs_depth_stencil: false,
            gl,
            extensions,
        };
        driver.probe_extensions();
        Ok(driver)
    }

    fn probe_extensions(&mut self) {
        self.any_texture_size = self.has(LIMITED_NPOT) && self.accepts_npot_texture();
        self.caps.missing_extensions = extensions::missing(|name| match name {
            extensions::FRAMEBUFFERS => self.framebuffers.is_some(),
            LIMITED_NPOT => self.any_texture_size,
            // A texture can stand in for such a renderbuffer.
            "GL_OES_rgb8_rgba8" => self.has(name) || self.any_texture_size,
            _ => self.has(name),
        });
        let apart = self.accepts_separate_depth_stencil();
        self.packs_depth_stencil = !apart && self.has("GL_OES_packed_depth_stencil");
        self.caps.separate_depth_stencil = apart || self.packs_depth_stencil;
        self.caps.buffers = BufferCaps {
            sample_counts: self.probe_sample_counts(),
            // No packed format has 32 bits of depth.
            depth32: self.lists("GL_OES_depth32") && !self.packs_depth_stencil,
        };
        if self.lists("GL_EXT_texture_filter_anisotropic") {
            let most = self.gl.integer(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT);
            self.caps.max_anisotropy = most.clamp(1, u8::MAX.into()) as u8;
        }
    }

    /// ES 2.0 promises it, but Mesa goes back on that without `GL_OES_texture_npot`.
    fn accepts_npot_texture(&self) -> bool {
        if self.has("GL_OES_texture_npot") {
            return true;
        }
        let (gl, name, kind) = (&self.gl, self.generate(ObjectKind::Texture), GL_UNSIGNED_BYTE);
        gl.bind_texture(GL_TEXTURE_2D, name);
        // SAFETY: no texels are given.
        let taken = gl.accepts(|| unsafe {
            gl.tex_image(GL_TEXTURE_2D, 0, GL_RGBA, 3, 3, 0, GL_RGBA, kind, std::ptr::null());
        });
        self.delete(ObjectKind::Texture, name);
        taken
    }

    fn accepts_separate_depth_stencil(&self) -> bool {
        let Some(gl) = &self.framebuffers else { return false };
        let before = self.gl.integer(GL_FRAMEBUFFER_BINDING_OES);
        let framebuffer = self.generate(ObjectKind::Framebuffer);
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, framebuffer);
        let color = if self.api == Api::Desktop { GL_RGBA8_OES } else { GL_RGBA4_OES };
        let buffers = [
            (GL_COLOR_ATTACHMENT0_OES, color),
            (GL_DEPTH_ATTACHMENT_OES, GL_DEPTH_COMPONENT16_OES),
            (GL_STENCIL_ATTACHMENT_OES, GL_STENCIL_INDEX8_OES),
        ]
        .map(|(point, format)| {
            let name = self.generate(ObjectKind::Renderbuffer);
            gl.bind_renderbuffer(GL_RENDERBUFFER_OES, name);
            gl.storage(GL_RENDERBUFFER_OES, format, 1, 1);
            gl.attach_renderbuffer(GL_FRAMEBUFFER_OES, point, GL_RENDERBUFFER_OES, name);
            name
        });
        let complete = gl.status(GL_FRAMEBUFFER_OES) == GL_FRAMEBUFFER_COMPLETE_OES;
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, before);
        self.delete(ObjectKind::Framebuffer, framebuffer);
        buffers.into_iter().for_each(|name| self.delete(ObjectKind::Renderbuffer, name));
        complete
    }
}

fn max_sizes(gl: &Common) -> MaxSizes {
    // The limit of something that the driver lacks reads as 0, and is never used.
    let side = |side: GLint| (side.max(1) as u32).min(MAX_SIZE);
    let limit = |name| side(gl.integers(name)[0]);
    let [width, height] = gl.integers(GL_MAX_VIEWPORT_DIMS).map(side);
    MaxSizes {
        texture: 1 << limit(GL_MAX_TEXTURE_SIZE).ilog2(),
        cube_map: 1 << limit(GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES).ilog2(),
        renderbuffer: limit(GL_MAX_RENDERBUFFER_SIZE_OES),
        viewport: Size { width, height },
    }
}

fn limits(gl: &Common, api: Api, is_core: bool, renderer: &str) -> Caps {
    // A core profile has one kind of point, whose range has the smooth one's name.
    let point_sizes =
        if is_core { GL_SMOOTH_POINT_SIZE_RANGE } else { GL_ALIASED_POINT_SIZE_RANGE };
    let max_point_size = gl.range_maximum(point_sizes);
    let refuses_wide_lines = is_core && gl.integer(CONTEXT_FLAGS) & FORWARD_COMPATIBLE_BIT != 0;
    let max_line_width =
        if refuses_wide_lines { 1.0 } else { gl.range_maximum(GL_ALIASED_LINE_WIDTH_RANGE) };
    let with_shaders = Caps {
        name: format!("gles2 ({renderer})"),
        texture_units: MAX_TEXTURE_UNITS,
        max_sizes: max_sizes(gl),
        subpixel_bits: gl.integer(GL_SUBPIXEL_BITS),
        max_point_size,
        // A smooth point is drawn as a square one that is a pixel wider.
        max_smooth_point_size: (max_point_size - 1.0).max(1.0),
        max_line_width,
        max_smooth_line_width: max_line_width,
        buffers: BufferCaps::PLAIN,
        max_anisotropy: 1,
        fog_per_fragment: true,
        missing_extensions: Vec::new(),
        separate_depth_stencil: false,
        reads_every_format: false,
        clip_planes: 0,
        workers: 1,
        queues_draws: false,
    };
    if api != Api::Es1 {
        return with_shaders;
    }
    Caps {
        name: format!("gles1 ({renderer})"),
        texture_units: MAX_TEXTURE_UNITS.min(gl.integer(GL_MAX_TEXTURE_UNITS) as usize),
        max_smooth_point_size: gl.range_maximum(GL_SMOOTH_POINT_SIZE_RANGE),
        max_smooth_line_width: gl.range_maximum(GL_SMOOTH_LINE_WIDTH_RANGE),
        clip_planes: MAX_CLIP_PLANES.min(gl.integer(GL_MAX_CLIP_PLANES) as usize),
        ..with_shaders
    }
}
