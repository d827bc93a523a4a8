//! Copies colours between targets by way of a texture, which any backend can draw with.

#![forbid(unsafe_code)]

use glam::{Mat4, Vec4};

use crate::backend::*;
use crate::draw::*;

/// [`Backend::blit`], a texture's worth at a time.
pub fn through_texture<B: Backend + ?Sized>(
    backend: &mut B,
    source: &Target,
    destination: &Target,
    area: Rect,
    format: BaseFormat,
) -> Result<(), OutOfMemory> {
    let MaxSizes { texture: side, viewport, .. } = backend.caps().max_sizes;
    let largest = Size { width: side.min(viewport.width), height: side.min(viewport.height) };
    let texture = backend.create_texture(TextureKind::Flat)?;
    let image = Image { texture, face: 0, level: 0 };
    let copied = area.tiles(largest).try_for_each(|tile| {
        backend.define_image(image, tile.size(), format)?;
        backend.copy_to_image(source, tile, image, [0, 0], format)?;
        backend.render(destination, &TexturedQuad::filling(tile, texture));
        Ok(())
    });
    backend.delete_texture(texture);
    copied
}

/// One draw that puts each texel into all the samples of its pixel.
struct TexturedQuad(RasterState);

impl TexturedQuad {
    fn filling(viewport: Rect, texture: TextureId) -> Self {
        let replace = |operand| Combine {
            function: CombineFunction::Replace,
            arguments: [Argument { source: CombineSource::Texture(0), operand }; 3],
            scale_shift: 0,
        };
        let mut units = [None; _];
        units[0] = Some(TextureUnit {
            texture,
            kind: TextureKind::Flat,
            sampling: Sampling::NEAREST,
            lod_bias: 0.0,
            combiner: Combiner {
                rgb: replace(Operand::Color),
                alpha: replace(Operand::Alpha),
                constant: Vec4::ZERO,
            },
            coord_replace: false,
        });
        Self(RasterState {
            viewport,
            depth_range: [0.0, 1.0],
            scissor: None,
            front_face: Winding::CounterClockwise,
            cull: None,
            flat_shading: false,
            polygon_offset: None,
            multisample: None,
            line_width: 1.0,
            smooth_lines: false,
            point_style: PointStyle::Square,
            units,
            fog: None,
            alpha_test: None,
            stencil: None,
            depth: None,
            mix: Mix::Replace,
            dither: false,
            color_mask: [true; 4],
        })
    }
}

impl DrawList for TexturedQuad {
    fn states(&self) -> &[RasterState] {
        std::slice::from_ref(&self.0)
    }

    fn chunk_count(&self) -> usize {
        1
    }

    fn run(&self, _chunk: usize, _worker: usize, sink: &mut dyn FnMut(&Batch)) {
        // The arrays of a batch are padded to sixteen vertices.
        let corners: [Vec4; 16] =
            std::array::from_fn(|i| Vec4::new((i & 1) as f32, (i >> 1 & 1) as f32, 0.0, 1.0));
        let positions = corners.map(|corner| corner * 2.0 - Vec4::new(1.0, 1.0, 0.0, 1.0));
        let mut texcoords = [&[][..]; _];
        texcoords[0] = &corners;
        sink(&Batch {
            state: 0,
            matrix: &Mat4::IDENTITY,
            projection: &Mat4::IDENTITY,
            modelview: &Mat4::IDENTITY,
            primitive: Primitive::Triangle,
            indices: &[0, 1, 2, 2, 1, 3],
            positions: &positions,
            colors: Colors::Constant(Vec4::ONE),
            texcoords,
            projective: false,
            eye_depths: &[],
            point_sizes: &[],
        });
    }
}
