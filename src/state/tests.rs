//! What a C program cannot see: which calls disturb resolved state, and what a backend is told.

use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use super::*;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;
use crate::image::*;
use crate::memory::*;
use crate::options::Options;

/// Draws nothing, counts its live objects, and has no memory for an image wider than 64.
struct StubBackend {
    caps: Caps,
    made: u32,
    live: Arc<AtomicI32>,
}

impl StubBackend {
    fn make(&mut self) -> u32 {
        self.live.fetch_add(1, Relaxed);
        self.made += 1;
        self.made
    }
}

impl Backend for StubBackend {
    fn caps(&self) -> &Caps {
        &self.caps
    }
    fn create_texture(&mut self, _: TextureKind) -> std::result::Result<TextureId, OutOfMemory> {
        Ok(TextureId(self.make()))
    }
    fn define_image(
        &mut self,
        _: Image,
        size: Size,
        _: BaseFormat,
    ) -> std::result::Result<(), OutOfMemory> {
        if size.width > 64 { Err(OutOfMemory) } else { Ok(()) }
    }
    fn write_image(&mut self, _: Image, _: Rect, _: &[Rgba8]) {}
    fn generate_mipmaps(
        &mut self,
        _: TextureId,
        _: u8,
        _: u8,
    ) -> std::result::Result<(), OutOfMemory> {
        Ok(())
    }
    fn delete_texture(&mut self, _: TextureId) {
        self.live.fetch_sub(1, Relaxed);
    }
    fn create_renderbuffer(
        &mut self,
        _: RenderbufferFormat,
        _: Size,
        _: u8,
    ) -> std::result::Result<RenderbufferId, OutOfMemory> {
        Ok(RenderbufferId(self.make()))
    }
    fn delete_renderbuffer(&mut self, _: RenderbufferId) {
        self.live.fetch_sub(1, Relaxed);
    }
    fn clear(&mut self, _: &Target, _: &Clear) {}
    fn render(&mut self, _: &Target, _: &dyn DrawList) {}
    fn read_pixels(&mut self, _: &Target, _: Rect, _: &mut [Rgba8]) {}
    fn flush(&mut self) {}
}

/// A share group whose backend lacks some extensions, and that backend's count of live objects.
fn group_without(missing: &[&'static str]) -> (Arc<ShareGroup>, Arc<AtomicI32>) {
    group_with(missing, &Options::default())
}

fn group_with(missing: &[&'static str], options: &Options) -> (Arc<ShareGroup>, Arc<AtomicI32>) {
    let caps = Caps {
        name: "stub".into(),
        texture_units: 2,
        max_sizes: crate::backend::MaxSizes::all(256),
        subpixel_bits: 4,
        max_point_size: 1.0,
        max_smooth_point_size: 1.0,
        max_line_width: 1.0,
        max_smooth_line_width: 1.0,
        buffers: crate::backend::BufferCaps::PLAIN,
        max_anisotropy: 1,
        fog_per_fragment: false,
        missing_extensions: missing.to_vec(),
        separate_depth_stencil: true,
        reads_every_format: false,
        clip_planes: 0,
        workers: 1,
        queues_draws: false,
    };
    let live = Arc::new(AtomicI32::new(0));
    let backend = StubBackend { caps, made: 0, live: live.clone() };
    (ShareGroup::new(Box::new(backend), options), live)
}

fn context(group: &Arc<ShareGroup>) -> Context {
    let format =
        CanvasFormat { color: PixelFormat::Rgba8, depth_bits: 24, stencil_bits: 8, samples: 0 };
    let surface = Drawable {
        target: Target::Driver { surface: 0, size: Size { width: 8, height: 8 } },
        format,
    };
    let mut gl = Context::new(group.clone());
    gl.set_drawables(Some((surface.clone(), surface)));
    gl
}

fn define(gl: &mut Context, size: [GLsizei; 2]) -> Result {
    let image = ImageDefinition {
        target: GL_TEXTURE_2D,
        level: 0,
        internal_format: GL_RGBA,
        size,
        border: 0,
    };
    gl.tex_image(image, PixelFormatAndType { format: GL_RGBA, kind: GL_UNSIGNED_BYTE }, None)
}

fn set_parameter(gl: &mut Context, pname: GLenum, value: GLenum) -> Result {
    gl.set_tex_parameter(GL_TEXTURE_2D, pname, Params::one(value as GLint))
}

/// Enables a texture that is complete if the backend allows its size.
fn texture(gl: &mut Context, name: GLuint, size: [GLsizei; 2]) -> Result {
    gl.bind_texture(GL_TEXTURE_2D, name)?;
    gl.set_enabled(GL_TEXTURE_2D, true)?;
    set_parameter(gl, GL_TEXTURE_MIN_FILTER, GL_LINEAR)?;
    define(gl, size)
}

fn resolved(gl: &mut Context) -> (Stamped<RasterState>, Stamped<VertexState>) {
    let mut states = None;
    let outcome = gl.with_draw_state(|_, state, _| {
        states = Some((state.raster.clone(), state.vertex.clone()));
        Ok(())
    });
    outcome.ok().and(states).expect("the context has somewhere to draw")
}

fn stamps(gl: &mut Context) -> [u64; 2] {
    let (raster, vertex) = resolved(gl);
    [raster.stamp(), vertex.stamp()]
}

fn code<T>(outcome: Result<T>) -> Option<ErrorCode> {
    outcome.err().map(|error| error.code)
}

#[test]
fn the_calls_between_draws_leave_resolved_state_alone() -> Result {
    let gl = &mut context(&group_without(&[]).0);
    texture(gl, 1, [4, 4])?;
    gl.set_enabled(GL_LIGHTING, true)?;
    gl.set_enabled(GL_COLOR_MATERIAL, true)?;
    let before = stamps(gl);

    gl.push_matrix()?;
    gl.translate([1.0, 2.0, 3.0]);
    gl.rotate([30.0, 1.0, 0.0, 1.0]);
    gl.pop_matrix()?;
    gl.set_color([1.0, 0.0, 0.0, 0.5])?;
    gl.set_array(ArrayKind::Position, 2, GL_SHORT, 0, std::ptr::null())?;
    gl.bind_texture(GL_TEXTURE_2D, 1)?;
    gl.set_enabled(GL_LIGHTING, true)?;
    gl.set_depth_func(GL_LESS)?;
    assert!(gl.stale == resolve::Stale::NONE);

    texture(gl, 1, [4, 4])?;
    gl.set_enabled(GL_FOG, true)?;
    gl.set_enabled(GL_FOG, false)?;
    assert_eq!(stamps(gl), before);
    Ok(())
}

#[test]
fn a_texture_changed_by_another_context_is_noticed() -> Result {
    let (group, _) = group_without(&[]);
    let (first, second) = (&mut context(&group), &mut context(&group));
    texture(first, 1, [4, 4])?;
    assert!(resolved(first).0.units[0].is_some());
    second.bind_texture(GL_TEXTURE_2D, 1)?;
    set_parameter(second, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR)?;
    assert_eq!(resolved(first).0.units[0], None);
    Ok(())
}

#[test]
fn an_object_is_freed_with_its_last_reference() -> Result {
    let (group, live) = group_without(&[]);
    let (mut first, mut second) = (context(&group), context(&group));
    texture(&mut first, 0, [4, 4])?;
    texture(&mut first, GLuint::MAX, [4, 4])?;
    second.bind_framebuffer(GL_FRAMEBUFFER_OES, 1)?;
    second.bind_renderbuffer(GL_RENDERBUFFER_OES, 1)?;
    second.renderbuffer_storage(GL_RENDERBUFFER_OES, GL_RGBA4_OES, [4, 4], Default::default())?;
    second.attach_renderbuffer(
        GL_FRAMEBUFFER_OES,
        GL_COLOR_ATTACHMENT0_OES,
        GL_RENDERBUFFER_OES,
        1,
    )?;
    second.bind_framebuffer(GL_FRAMEBUFFER_OES, 0)?;

    second.delete_textures(&[GLuint::MAX]);
    second.delete_renderbuffers(&[1]);
    assert_eq!(live.load(Relaxed), 3, "one is bound in a context, one attached to a framebuffer");
    second.delete_framebuffers(&[1]);
    assert_eq!(live.load(Relaxed), 2);
    drop(first);
    assert_eq!(live.load(Relaxed), 0);
    Ok(())
}

#[test]
fn an_image_that_does_not_fit_in_memory_keeps_the_old_one() -> Result {
    let gl = &mut context(&group_without(&[]).0);
    texture(gl, 1, [4, 4])?;
    assert_eq!(code(define(gl, [128, 128])), Some(ErrorCode::OutOfMemory));
    assert!(resolved(gl).0.units[0].is_some());
    let part = SubImage { target: GL_TEXTURE_2D, level: 0, area: [4, 0, 1, 1] };
    let past_the_old_edge = gl.copy_tex_sub_image(part, [0, 0]);
    assert_eq!(code(past_the_old_edge), Some(ErrorCode::InvalidValue));
    Ok(())
}

#[test]
fn a_texture_is_not_sampled_while_it_is_the_target() -> Result {
    let gl = &mut context(&group_without(&[]).0);
    texture(gl, 1, [4, 4])?;
    gl.generate_mipmap(GL_TEXTURE_2D)?;
    gl.bind_framebuffer(GL_FRAMEBUFFER_OES, 1)?;
    for (level, sampled) in [(0, false), (1, true)] {
        gl.attach_texture(
            GL_FRAMEBUFFER_OES,
            GL_COLOR_ATTACHMENT0_OES,
            GL_TEXTURE_2D,
            1,
            level,
            None,
        )?;
        assert_eq!(resolved(gl).0.units[0].is_some(), sampled, "drawing to level {level}");
    }
    Ok(())
}

#[test]
fn the_lenient_mode_clamps_what_a_limited_backend_cannot_repeat() -> Result {
    let lenient = Options { lenient: true, ..Options::default() };
    let gl = &mut context(&group_with(&["GL_OES_texture_npot"], &lenient).0);
    texture(gl, 1, [3, 5])?;
    set_parameter(gl, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR)?;
    let sampling = resolved(gl).0.units[0].expect("the texture is usable").sampling;
    assert_eq!((sampling.min, sampling.wrap), (MinFilter::Linear, [Wrap::ClampToEdge; 2]));
    Ok(())
}

#[test]
fn what_the_backend_lacks_is_neither_advertised_nor_accepted() -> Result {
    let missing = ["GL_OES_texture_cube_map", "GL_EXT_blend_minmax", "GL_OES_texture_npot"];
    let gl = &mut context(&group_without(&missing).0);
    let advertised = gl.string(GL_EXTENSIONS)?.to_string_lossy();
    assert!(advertised.contains("GL_OES_blend_subtract "));
    assert!(!missing.iter().any(|name| advertised.contains(name)));

    let refused = Some(ErrorCode::InvalidEnum);
    assert_eq!(code(gl.bind_texture(GL_TEXTURE_CUBE_MAP_OES, 1)), refused);
    assert_eq!(code(gl.set_blend_equation(GL_MIN_EXT, GL_MIN_EXT)), refused);
    assert_eq!(code(gl.set_active_texture(GL_TEXTURE0 + 2)), refused);

    // GL_APPLE_texture_2D_limited_npot is left, and wants both coordinates clamped.
    texture(gl, 1, [3, 5])?;
    assert_eq!(resolved(gl).0.units[0], None);
    set_parameter(gl, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE)?;
    set_parameter(gl, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE)?;
    assert!(resolved(gl).0.units[0].is_some());
    Ok(())
}
