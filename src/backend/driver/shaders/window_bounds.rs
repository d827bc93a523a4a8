//! The pixels that primitives may touch.

#![forbid(unsafe_code)]

use glam::{Mat4, Vec2, Vec4, Vec4Swizzles};

use crate::image::Rect;

/// Where primitives fall in the window.
pub struct WindowBounds<'a> {
    pub matrix: &'a Mat4,
    pub positions: &'a [Vec4],
    pub viewport: Rect,
    /// The part of the target within the scissor box.
    pub drawable: Rect,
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
                return self.drawable;
            }
            let window = middle + (clip.xy() / clip.w).clamp(Vec2::NEG_ONE, Vec2::ONE) * half;
            (low, high) = (low.min(window), high.max(window));
        }
        let (low, high) =
            ((low - self.margin).floor().as_ivec2(), (high + self.margin).ceil().as_ivec2());
        let sides = high.saturating_sub(low);
        Rect { x: low.x, y: low.y, width: sides.x, height: sides.y }.intersect(self.drawable)
    }
}

fn union(a: Rect, b: Rect) -> Rect {
    if a.is_empty() || b.is_empty() {
        return if a.is_empty() { b } else { a };
    }
    let (x, y) = (a.x.min(b.x), a.y.min(b.y));
    Rect { x, y, width: a.right().max(b.right()) - x, height: a.top().max(b.top()) - y }
}
