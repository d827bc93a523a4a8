//! Logic operations, which the shader carries out on a copy of the destination (section 4.1.9).

#![forbid(unsafe_code)]

use glam::{Mat4, Vec2, Vec4, Vec4Swizzles};

use crate::backend::driver::resources::Resources;
use crate::draw::*;
use crate::gl::*;
use crate::image::*;

const ONE_TO_ONE: Sampling =
    Sampling { min: MinFilter::Nearest, mag: MagFilter::Nearest, wrap: [Wrap::ClampToEdge; 2] };

/// The operation, if it is one that changes anything.
pub fn operation(state: &RasterState) -> Option<LogicOp> {
    match state.mix {
        Mix::Logic(operation) if operation != LogicOp::Copy => Some(operation),
        _ => None,
    }
}

/// The texture that pixels are copied to. Its sides are the powers of two that hold the target.
#[derive(Default)]
pub struct DestinationCopy(Option<CopyTexture>);

#[derive(Clone, Copy)]
struct CopyTexture {
    id: TextureId,
    size: Size,
    format: BaseFormat,
}

/// What a program needs to read the copy.
pub struct Sampler {
    pub texture: TextureId,
    /// The value of `Uniform::Destination`.
    pub uniform: [Vec4; 2],
}

impl DestinationCopy {
    /// Fits the texture to the bound target. `None` if the target has no colour, or there is no
    /// room.
    pub fn prepare(&mut self, resources: &mut Resources) -> Option<Sampler> {
        let Resources { cache, textures, .. } = resources;
        let bits = [GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS, GL_ALPHA_BITS]
            .map(|name| cache.driver.gl.integer(name).min(8));
        (bits[0] > 0).then_some(())?;
        let format = if bits[3] == 0 { BaseFormat::Rgb } else { BaseFormat::Rgba };
        let Size { width, height } = cache.shadow.target_size;
        let size = Size { width: width.next_power_of_two(), height: height.next_power_of_two() };
        if let Some(old) = self.0.take_if(|old| (old.size, old.format) != (size, format)) {
            textures.delete(cache, old.id);
        }
        if self.0.is_none() {
            let id = textures.create_blank(cache, size, format).ok();
            self.0 = id.map(|id| CopyTexture { id, size, format });
            cache.dropped_work |= self.0.is_none();
        }
        let texel = Vec4::new(size.width as f32, size.height as f32, 1.0, 1.0).recip();
        let largest = Vec4::from_array(bits.map(|bits| ((1 << bits.max(1)) - 1) as f32));
        self.0.map(|copy| Sampler { texture: copy.id, uniform: [texel, largest] })
    }
}

pub fn copy_pixels(resources: &mut Resources, texture: TextureId, area: Rect) {
    resources.textures.bind_to_sample(&mut resources.cache, MAX_TEXTURE_UNITS, texture, ONE_TO_ONE);
    resources.cache.select_unit(MAX_TEXTURE_UNITS);
    resources.textures.copy_into(
        &mut resources.cache,
        Image { texture, face: 0, level: 0 },
        area,
        [area.x, area.y],
    );
}

/// Where primitives fall in the window.
pub struct WindowBounds<'a> {
    pub matrix: &'a Mat4,
    pub positions: &'a [Vec4],
    pub viewport: Rect,
    pub target: Rect,
    /// How many pixels beyond its vertices a primitive may reach.
    pub margin: f32,
}

impl WindowBounds<'_> {
    /// How many of `indices` make primitives that cannot overlap, and the area that those cover.
    pub fn disjoint_prefix(&self, indices: &[u16], vertices_each: usize) -> (usize, Rect) {
        let mut areas = indices.chunks(vertices_each).map(|primitive| self.of(primitive));
        let (mut all, mut count) = (areas.next().unwrap_or_default(), 1);
        for area in areas {
            if !area.intersect(all).is_empty() {
                break;
            }
            all = union(all, area);
            count += 1;
        }
        (count * vertices_each, all)
    }

    fn of(&self, primitive: &[u16]) -> Rect {
        let Rect { x, y, width, height } = self.viewport;
        let half = Vec2::new(width as f32, height as f32) / 2.0;
        let middle = Vec2::new(x as f32, y as f32) + half;
        let (mut low, mut high) = (Vec2::INFINITY, Vec2::NEG_INFINITY);
        for &vertex in primitive {
            let clip = *self.matrix * self.positions[usize::from(vertex)];
            if clip.w <= 0.0 {
                return self.target;
            }
            let window = middle + (clip.xy() / clip.w).clamp(Vec2::NEG_ONE, Vec2::ONE) * half;
            (low, high) = (low.min(window), high.max(window));
        }
        let (low, high) =
            ((low - self.margin).floor().as_ivec2(), (high + self.margin).ceil().as_ivec2());
        let sides = high.saturating_sub(low);
        Rect { x: low.x, y: low.y, width: sides.x, height: sides.y }.intersect(self.target)
    }
}

fn union(a: Rect, b: Rect) -> Rect {
    if a.is_empty() || b.is_empty() {
        return if a.is_empty() { b } else { a };
    }
    let (x, y) = (a.x.min(b.x), a.y.min(b.y));
    Rect { x, y, width: a.right().max(b.right()) - x, height: a.top().max(b.top()) - y }
}
