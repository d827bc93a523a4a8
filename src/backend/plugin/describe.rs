//! Kerf's types in the form that a core gets them.

#![forbid(unsafe_code)]

use glam::Vec4;

use super::interface::*;
use crate::backend::*;
use crate::draw::*;
use crate::gl::*;
use crate::image::*;

impl From<Rect> for KerfCoreRect {
    fn from(Rect { x, y, width, height }: Rect) -> Self {
        Self { x, y, width, height }
    }
}

pub fn image(image: Image, kind: TextureKind) -> KerfCoreImage {
    let face = match kind {
        TextureKind::Flat => GL_TEXTURE_2D,
        TextureKind::Cube => GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + GLenum::from(image.face),
    };
    KerfCoreImage { texture: image.texture.0, face, level: image.level.into() }
}

pub fn target(target: &Target, of_image: impl Fn(Image) -> KerfCoreImage) -> KerfCoreTarget {
    let Size { width, height } = target.size();
    let mut out =
        KerfCoreTarget { size: size_of::<KerfCoreTarget>(), width, height, ..<_>::default() };
    match target {
        Target::Canvas(canvas) => {
            let (format, memory) = (canvas.format(), &mut *canvas.lock());
            (out.pixels, out.stride) = (memory.color.bottom, memory.color.stride);
            if format.samples > 0 {
                memory.load_sample_colors(canvas.size(), format.color);
                (out.sample_colors, out.samples) =
                    (memory.sample_colors.as_mut_ptr(), format.samples.into());
            }
            if format.depth_bits > 0 {
                (out.depths, out.depth_bits) =
                    (memory.depth.as_mut_ptr(), format.depth_bits.into());
            }
            if format.stencil_bits > 0 {
                out.stencils = memory.stencil.as_mut_ptr();
            }
            out.format = match format.color {
                PixelFormat::Rgba8 => KERF_CORE_RGBA8,
                PixelFormat::Bgra8 => KERF_CORE_BGRA8,
                PixelFormat::Rgb565 => KERF_CORE_RGB565,
                PixelFormat::Rgbx8 => KERF_CORE_RGBX8,
                PixelFormat::Bgrx8 => KERF_CORE_BGRX8,
            };
        }
        Target::Offscreen(Attachments { color, depth, stencil, samples, .. }) => {
            out.samples = usize::from(*samples);
            match *color {
                Some(ColorAttachment::Image(image)) => out.color_image = of_image(image),
                Some(ColorAttachment::Renderbuffer(id)) => out.color_renderbuffer = id.0,
                None => {}
            }
            out.depth_renderbuffer = depth.map_or(0, |id| id.0);
            out.stencil_renderbuffer = stencil.map_or(0, |id| id.0);
        }
        Target::Driver { .. } => unreachable!("a core has no driver"),
    }
    out
}

pub fn clear(clear: &Clear) -> KerfCoreClear {
    KerfCoreClear {
        size: size_of::<KerfCoreClear>(),
        area: clear.area.into(),
        buffers: clear.color.map_or(0, |_| GL_COLOR_BUFFER_BIT)
            | clear.depth.map_or(0, |_| GL_DEPTH_BUFFER_BIT)
            | clear.stencil.map_or(0, |_| GL_STENCIL_BUFFER_BIT),
        color: clear.color.unwrap_or_default().to_array(),
        depth: clear.depth.unwrap_or_default(),
        stencil: clear.stencil.unwrap_or_default(),
        stencil_mask: clear.stencil_mask,
        color_mask: clear.color_mask,
        dither: clear.dither,
    }
}

fn combine(combine: &Combine) -> KerfCoreCombine {
    KerfCoreCombine {
        function: combine.function.to_gl(),
        sources: combine.arguments.map(|argument| argument.source.to_gl()),
        operands: combine.arguments.map(|argument| argument.operand.to_gl()),
        scale: (1 << combine.scale_shift) as f32,
    }
}

pub fn unit(unit: &TextureUnit) -> KerfCoreUnit {
    KerfCoreUnit {
        size: size_of::<KerfCoreUnit>(),
        texture: unit.texture.0,
        kind: unit.kind.to_gl(),
        min_filter: unit.sampling.min.to_gl(),
        mag_filter: unit.sampling.mag.to_gl(),
        wrap: unit.sampling.wrap.map(GlEnum::to_gl),
        lod_bias: unit.lod_bias,
        rgb: combine(&unit.combiner.rgb),
        alpha: combine(&unit.combiner.alpha),
        constant: unit.combiner.constant.to_array(),
        coord_replace: unit.coord_replace,
        anisotropy: unit.sampling.anisotropy.into(),
    }
}

pub fn multisample(state: Multisample) -> KerfCoreMultisample {
    KerfCoreMultisample {
        size: size_of::<KerfCoreMultisample>(),
        coverage: state.coverage.map_or(1.0, |coverage| coverage.value),
        invert_coverage: state.coverage.is_some_and(|coverage| coverage.invert),
        alpha_to_coverage: state.alpha_to_coverage,
        alpha_to_one: state.alpha_to_one,
    }
}

/// The result points into `units` and `multisample`.
pub fn state(
    state: &RasterState,
    units: &[Option<KerfCoreUnit>; MAX_TEXTURE_UNITS],
    multisample: Option<&KerfCoreMultisample>,
    target: Rect,
) -> KerfCoreState {
    let mut out = KerfCoreState {
        size: size_of::<KerfCoreState>(),
        viewport: state.viewport.into(),
        scissor: state.scissor.map_or(target, |area| area.intersect(target)).into(),
        depth_range: state.depth_range,
        front_face: state.front_face.to_gl(),
        cull_face: state.cull.map_or(0, GlEnum::to_gl),
        polygon_offset: state.polygon_offset.map_or([0.0; 2], |by| [by.factor, by.units]),
        line_width: state.line_width,
        point_style: match state.point_style {
            PointStyle::Square => 0,
            PointStyle::Smooth => GL_POINT_SMOOTH,
            PointStyle::Sprite => GL_POINT_SPRITE_OES,
        },
        units: units
            .each_ref()
            .map(|unit| unit.as_ref().map_or(std::ptr::null(), std::ptr::from_ref)),
        color_mask: state.color_mask,
        smooth_lines: state.smooth_lines,
        dither: state.dither,
        multisample: multisample.map_or(std::ptr::null(), std::ptr::from_ref),
        ..<_>::default()
    };
    if let Some(fog) = state.fog {
        (out.fog_mode, out.fog_color) = (fog.mode.to_gl(), fog.color.to_array());
        (out.fog_density, out.fog_start, out.fog_end) = (fog.density, fog.start, fog.end);
        out.fog_per_fragment = fog.per_fragment;
    }
    if let Some(test) = state.alpha_test {
        (out.alpha_func, out.alpha_reference) = (test.compare.to_gl(), test.reference);
    }
    if let Some(test) = state.stencil {
        (out.stencil_func, out.stencil_reference) = (test.compare.to_gl(), test.reference);
        (out.stencil_value_mask, out.stencil_write_mask) = (test.value_mask, test.write_mask);
        out.stencil_ops = [test.on_fail, test.on_depth_fail, test.on_pass].map(GlEnum::to_gl);
    }
    if let Some(test) = state.depth {
        (out.depth_func, out.depth_mask) = (test.compare.to_gl(), test.write);
    }
    match state.mix {
        Mix::Replace => {}
        Mix::Logic(operation) => out.logic_op = operation.to_gl(),
        Mix::Blend { rgb, alpha } => {
            out.blend_equations = [rgb, alpha].map(|blend| blend.equation.to_gl());
            out.blend_sources = [rgb, alpha].map(|blend| blend.source.to_gl());
            out.blend_destinations = [rgb, alpha].map(|blend| blend.destination.to_gl());
        }
    }
    out
}

/// The result points into `batch`, which has been simplified, and into `colors`.
pub fn batch(batch: &Batch, colors: &[Vec4]) -> KerfCoreBatch {
    fn floats<T>(items: &[T]) -> *const f32 {
        if items.is_empty() { std::ptr::null() } else { items.as_ptr().cast() }
    }
    KerfCoreBatch {
        size: size_of::<KerfCoreBatch>(),
        matrix: batch.matrix.to_cols_array(),
        corners: batch.primitive as u32,
        index_count: batch.indices.len() as u32,
        vertex_count: batch.positions.len() as u32,
        indices: batch.indices.as_ptr(),
        positions: floats(batch.positions),
        colors: floats(colors),
        texcoords: batch.texcoords.map(floats),
        eye_depths: floats(batch.eye_depths),
        point_sizes: floats(batch.point_sizes),
    }
}
