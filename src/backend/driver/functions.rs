//! The functions that Kerf calls in a driver, in the groups in which drivers have them.
//!
//! A function that takes only numbers is safe: at worst it leaves a GL error.

use std::ffi::{c_char, c_void};

use crate::gl::*;

/// Gives the address of a driver's function, or null.
pub type Loader<'a> = &'a dyn Fn(&str) -> *const c_void;

/// Declares tables of a driver's functions, with a method to call each.
macro_rules! function_tables {
    ($($(#[$meta:meta])* $table:ident {$(
        $(#[$unsafety:ident])? $method:ident = $name:ident($($argument:ident: $kind:ty),*)
            $(-> $result:ty)?;
    )+})+) => {$(
        $(#[$meta])*
        #[derive(Clone)]
        pub struct $table {$(
            $method: unsafe extern "C" fn($($kind),*) $(-> $result)?,
        )+}

        impl $table {
            /// `suffix` follows every name. Fails with the first name that is missing.
            ///
            /// # Safety
            /// `loader` gives functions with their standard prototypes, which stay callable.
            pub unsafe fn load(
                loader: &dyn Fn(&str) -> *const std::ffi::c_void,
                suffix: &str,
            ) -> std::result::Result<Self, String> {
                Ok(Self {$($method: {
                    type Function = unsafe extern "C" fn($($kind),*) $(-> $result)?;
                    let name = [stringify!($name), suffix].concat();
                    // SAFETY: as the caller promises.
                    let function: Option<Function> = unsafe {
                        std::mem::transmute::<*const std::ffi::c_void, _>(loader(&name))
                    };
                    function.ok_or(name)?
                },)+})
            }
        $(
            #[inline(always)]
            #[allow(clippy::too_many_arguments, reason = "the standard's prototypes")]
            pub $($unsafety)? fn $method(&self, $($argument: $kind),*) $(-> $result)? {
                // SAFETY: `load` was promised the prototype, and the caller vouches for pointers.
                unsafe { (self.$method)($($argument),*) }
            }
        )+}
    )+};
}
pub(crate) use function_tables;

function_tables! {
    /// What ES 1.1, ES 2.0 and desktop GL 2.1 all have.
    Common {
        active_texture = glActiveTexture(unit: GLenum);
        bind_buffer = glBindBuffer(target: GLenum, name: GLuint);
        bind_texture = glBindTexture(target: GLenum, name: GLuint);
        blend_func = glBlendFunc(source: GLenum, destination: GLenum);
        clear = glClear(buffers: GLbitfield);
        clear_color = glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
        clear_stencil = glClearStencil(value: GLint);
        color_mask = glColorMask(red: u8, green: u8, blue: u8, alpha: u8);
        copy_tex_sub_image = glCopyTexSubImage2D(target: GLenum, level: GLint, to_x: GLint,
            to_y: GLint, x: GLint, y: GLint, width: GLsizei, height: GLsizei);
        cull_face = glCullFace(face: GLenum);
        depth_func = glDepthFunc(compare: GLenum);
        depth_mask = glDepthMask(write: u8);
        disable = glDisable(capability: GLenum);
        enable = glEnable(capability: GLenum);
        finish = glFinish();
        flush = glFlush();
        front_face = glFrontFace(winding: GLenum);
        get_error = glGetError() -> GLenum;
        get_string = glGetString(name: GLenum) -> *const c_char;
        line_width = glLineWidth(width: f32);
        pixel_store = glPixelStorei(name: GLenum, value: GLint);
        polygon_offset = glPolygonOffset(factor: f32, units: f32);
        sample_coverage = glSampleCoverage(value: f32, invert: u8);
        scissor = glScissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei);
        stencil_func = glStencilFunc(compare: GLenum, reference: GLint, mask: GLuint);
        stencil_mask = glStencilMask(mask: GLuint);
        stencil_op = glStencilOp(fail: GLenum, depth_fail: GLenum, pass: GLenum);
        tex_parameter = glTexParameteri(target: GLenum, name: GLenum, value: GLint);
        viewport = glViewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei);

        #[unsafe] buffer_data = glBufferData(target: GLenum, len: isize, data: *const u8,
            usage: GLenum);
        #[unsafe] buffer_sub_data = glBufferSubData(target: GLenum, offset: isize, len: isize,
            data: *const u8);
        #[unsafe] compressed_tex_image = glCompressedTexImage2D(target: GLenum, level: GLint,
            format: GLenum, width: GLsizei, height: GLsizei, border: GLint, len: GLsizei,
            data: *const u8);
        #[unsafe] delete_buffers = glDeleteBuffers(count: GLsizei, names: *const GLuint);
        #[unsafe] delete_textures = glDeleteTextures(count: GLsizei, names: *const GLuint);
        #[unsafe] draw_arrays = glDrawArrays(mode: GLenum, first: GLint, count: GLsizei);
        #[unsafe] draw_elements = glDrawElements(mode: GLenum, count: GLsizei, kind: GLenum,
            indices: *const u8);
        #[unsafe] gen_buffers = glGenBuffers(count: GLsizei, names: *mut GLuint);
        #[unsafe] gen_textures = glGenTextures(count: GLsizei, names: *mut GLuint);
        #[unsafe] get_floats = glGetFloatv(name: GLenum, values: *mut f32);
        #[unsafe] get_integers = glGetIntegerv(name: GLenum, values: *mut GLint);
        #[unsafe] read_pixels = glReadPixels(x: GLint, y: GLint, width: GLsizei, height: GLsizei,
            format: GLenum, kind: GLenum, pixels: *mut u8);
        #[unsafe] tex_image = glTexImage2D(target: GLenum, level: GLint, stored: GLenum,
            width: GLsizei, height: GLsizei, border: GLint, format: GLenum, kind: GLenum,
            texels: *const u8);
        #[unsafe] tex_sub_image = glTexSubImage2D(target: GLenum, level: GLint, x: GLint, y: GLint,
            width: GLsizei, height: GLsizei, format: GLenum, kind: GLenum, texels: *const u8);
    }

    EmbeddedDepth {
        clear_depth = glClearDepthf(depth: f32);
        depth_range = glDepthRangef(near: f32, far: f32);
    }

    /// What an attached desktop context has instead of [`EmbeddedDepth`], and besides.
    Desktop {
        clear_depth = glClearDepth(depth: f64);
        depth_range = glDepthRange(near: f64, far: f64);
        draw_buffer = glDrawBuffer(buffer: GLenum);
        polygon_mode = glPolygonMode(face: GLenum, mode: GLenum);
        read_buffer = glReadBuffer(buffer: GLenum);
    }

    /// What Kerf needs only in a core profile.
    CoreProfile {
        attachment_integer = glGetFramebufferAttachmentParameteriv(target: GLenum, point: GLenum,
            name: GLenum, value: &mut GLint);
        get_indexed_string = glGetStringi(name: GLenum, index: GLuint) -> *const c_char;

        #[unsafe] delete_vertex_arrays = glDeleteVertexArrays(count: GLsizei, names: *const GLuint);
        #[unsafe] gen_vertex_arrays = glGenVertexArrays(count: GLsizei, names: *mut GLuint);
    }

    /// `glInvalidateFramebuffer` has the same prototype and meaning.
    Discard {
        #[unsafe] discard = glDiscardFramebufferEXT(target: GLenum, count: GLsizei,
            buffers: *const GLenum);
    }

    VertexArrays {
        bind_vertex_array = glBindVertexArray(name: GLuint);
    }

    Samplers {
        bind_sampler = glBindSampler(unit: GLuint, name: GLuint);
        vertex_attrib_divisor = glVertexAttribDivisor(index: GLuint, divisor: GLuint);
    }

    BlendFactors {
        set = glBlendFuncSeparate(source: GLenum, destination: GLenum, alpha_source: GLenum,
            alpha_destination: GLenum);
    }

    OneBlendEquation {
        set = glBlendEquation(equation: GLenum);
    }

    BlendEquations {
        set = glBlendEquationSeparate(rgb: GLenum, alpha: GLenum);
    }

    Framebuffers {
        attach_renderbuffer = glFramebufferRenderbuffer(target: GLenum, point: GLenum,
            kind: GLenum, name: GLuint);
        attach_texture = glFramebufferTexture2D(target: GLenum, point: GLenum, face: GLenum,
            name: GLuint, level: GLint);
        bind_framebuffer = glBindFramebuffer(target: GLenum, name: GLuint);
        bind_renderbuffer = glBindRenderbuffer(target: GLenum, name: GLuint);
        generate_mipmap = glGenerateMipmap(target: GLenum);
        status = glCheckFramebufferStatus(target: GLenum) -> GLenum;
        storage = glRenderbufferStorage(target: GLenum, format: GLenum, width: GLsizei,
            height: GLsizei);

        #[unsafe] delete_framebuffers = glDeleteFramebuffers(count: GLsizei, names: *const GLuint);
        #[unsafe] delete_renderbuffers = glDeleteRenderbuffers(count: GLsizei,
            names: *const GLuint);
        #[unsafe] gen_framebuffers = glGenFramebuffers(count: GLsizei, names: *mut GLuint);
        #[unsafe] gen_renderbuffers = glGenRenderbuffers(count: GLsizei, names: *mut GLuint);
    }

    /// From OpenGL ES 3.0 and OpenGL 3.0 on.
    MultisampleFramebuffers {
        blit = glBlitFramebuffer(left: GLint, bottom: GLint, right: GLint, top: GLint,
            to_left: GLint, to_bottom: GLint, to_right: GLint, to_top: GLint, buffers: GLbitfield,
            filter: GLenum);
        parameter = glGetRenderbufferParameteriv(target: GLenum, name: GLenum, value: &mut GLint);
        storage = glRenderbufferStorageMultisample(target: GLenum, samples: GLsizei,
            format: GLenum, width: GLsizei, height: GLsizei);
    }

    FixedFunction {
        alpha_func = glAlphaFunc(compare: GLenum, reference: f32);
        client_active_texture = glClientActiveTexture(unit: GLenum);
        color = glColor4f(red: f32, green: f32, blue: f32, alpha: f32);
        disable_array = glDisableClientState(array: GLenum);
        enable_array = glEnableClientState(array: GLenum);
        fog = glFogf(name: GLenum, value: f32);
        hint = glHint(target: GLenum, mode: GLenum);
        logic_op = glLogicOp(operation: GLenum);
        matrix_mode = glMatrixMode(mode: GLenum);
        point_size = glPointSize(size: f32);
        shade_model = glShadeModel(model: GLenum);
        tex_env_float = glTexEnvf(target: GLenum, name: GLenum, value: f32);
        tex_env = glTexEnvi(target: GLenum, name: GLenum, value: GLint);
        texcoord = glMultiTexCoord4f(unit: GLenum, s: f32, t: f32, r: f32, q: f32);
        // These only note an address; it is drawing that reads from it.
        color_pointer = glColorPointer(size: GLint, kind: GLenum, stride: GLsizei, at: usize);
        point_size_pointer = glPointSizePointerOES(kind: GLenum, stride: GLsizei, at: usize);
        texcoord_pointer = glTexCoordPointer(size: GLint, kind: GLenum, stride: GLsizei, at: usize);
        vertex_pointer = glVertexPointer(size: GLint, kind: GLenum, stride: GLsizei, at: usize);
        // These read no more than the reference holds, with the names that Kerf gives them.
        clip_plane = glClipPlanef(plane: GLenum, equation: &[f32; 4]);
        fog_vector = glFogfv(name: GLenum, value: &[f32; 4]);
        load_matrix = glLoadMatrixf(matrix: &[f32; 16]);
        tex_env_vector = glTexEnvfv(target: GLenum, name: GLenum, value: &[f32; 4]);
    }

    Programmable {
        attach_shader = glAttachShader(program: GLuint, shader: GLuint);
        attribute = glVertexAttrib4f(index: GLuint, x: f32, y: f32, z: f32, w: f32);
        attribute_pointer = glVertexAttribPointer(index: GLuint, size: GLint, kind: GLenum,
            normalized: u8, stride: GLsizei, at: usize);
        compile_shader = glCompileShader(shader: GLuint);
        create_program = glCreateProgram() -> GLuint;
        create_shader = glCreateShader(kind: GLenum) -> GLuint;
        delete_program = glDeleteProgram(program: GLuint);
        delete_shader = glDeleteShader(shader: GLuint);
        disable_array = glDisableVertexAttribArray(index: GLuint);
        enable_array = glEnableVertexAttribArray(index: GLuint);
        link_program = glLinkProgram(program: GLuint);
        program_integer = glGetProgramiv(program: GLuint, name: GLenum, value: &mut GLint);
        uniform_integer = glUniform1i(location: GLint, value: GLint);
        use_program = glUseProgram(program: GLuint);

        #[unsafe] bind_attribute = glBindAttribLocation(program: GLuint, index: GLuint,
            name: *const c_char);
        #[unsafe] program_log = glGetProgramInfoLog(program: GLuint, capacity: GLsizei,
            len: &mut GLsizei, text: *mut u8);
        #[unsafe] shader_log = glGetShaderInfoLog(shader: GLuint, capacity: GLsizei,
            len: &mut GLsizei, text: *mut u8);
        #[unsafe] shader_source = glShaderSource(shader: GLuint, count: GLsizei,
            text: &*const u8, len: &GLint);
        #[unsafe] uniform_location = glGetUniformLocation(program: GLuint,
            name: *const c_char) -> GLint;
        #[unsafe] uniform_vectors = glUniform4fv(location: GLint, count: GLsizei,
            values: *const f32);
    }
}

impl Common {
    pub fn set_enabled(&self, capability: GLenum, on: bool) {
        if on { self.enable(capability) } else { self.disable(capability) }
    }

    /// A value that the driver does not know reads as 0.
    pub fn integers(&self, name: GLenum) -> [GLint; 2] {
        let mut values = [0; 16];
        // SAFETY: no value that Kerf asks for is longer.
        unsafe { self.get_integers(name, values.as_mut_ptr()) };
        [values[0], values[1]]
    }

    pub fn integer(&self, name: GLenum) -> u32 {
        self.integers(name)[0].max(0) as u32
    }

    /// The top of a range of sizes.
    pub fn range_maximum(&self, range: GLenum) -> f32 {
        let mut values = [1.0; 16];
        // SAFETY: no value that Kerf asks for is longer.
        unsafe { self.get_floats(range, values.as_mut_ptr()) };
        values[1]
    }

    pub fn string(&self, name: GLenum) -> Option<String> {
        // SAFETY: the driver gives a C string or null.
        unsafe { owned_string(self.get_string(name)) }
    }

    /// Whether the driver carries out `calls` without an error. Asking may stall the driver.
    pub fn accepts(&self, calls: impl FnOnce()) -> bool {
        // A lost context reports errors for ever.
        (0..8).find(|_| self.get_error() == GL_NO_ERROR);
        calls();
        self.get_error() == GL_NO_ERROR
    }

    /// The same, but does not ask if the driver is `trusted` for having accepted such calls before.
    pub fn accepts_or_trusted(&self, trusted: bool, calls: impl FnOnce()) -> bool {
        if trusted {
            calls();
            return true;
        }
        self.accepts(calls)
    }
}

impl CoreProfile {
    /// With spaces between them, as `GL_EXTENSIONS` is in other contexts.
    pub fn extensions(&self, gl: &Common) -> String {
        const NUM_EXTENSIONS: GLenum = 0x821D;
        // SAFETY: the driver gives a C string or null.
        let name = |index| unsafe { owned_string(self.get_indexed_string(GL_EXTENSIONS, index)) };
        (0..gl.integer(NUM_EXTENSIONS)).filter_map(name).collect::<Vec<_>>().join(" ")
    }
}

/// # Safety
/// `text` is a C string or null.
unsafe fn owned_string(text: *const c_char) -> Option<String> {
    // SAFETY: as the caller promises.
    let text = (!text.is_null()).then(|| unsafe { std::ffi::CStr::from_ptr(text) })?;
    Some(text.to_string_lossy().into_owned())
}
