//! Smooth lines, as rectangles whose coverage the fragment shader works out (section 3.4.2).

#![forbid(unsafe_code)]

use glam::{Vec2, Vec4, Vec4Swizzles};

use crate::backend::driver::draw::{Input, Inputs};
use crate::backend::{Batch, Colors, CutWeights};
use crate::clip::cutter::{ClipPlane, segment_inside};
use crate::draw::{MAX_TEXTURE_UNITS, RasterState};

/// The most lines in one draw. Each makes four vertices, and indices have 16 bits.
pub const MAX_LINES: usize = 8192;

#[derive(Default)]
pub struct LineQuads {
    pub indices: Vec<u16>,
    /// On the line itself, and still in object space.
    pub positions: Vec<Vec4>,
    /// The distance for fog, the vertex's offset from the line in pixels, and its w as a fraction
    /// of the line's largest.
    offsets: Vec<Vec4>,
    /// In pixels: how far inside each end the vertex is, how far to the side, and half the width.
    /// Where they matter these are small, and so exact in `mediump`.
    line_coords: Vec<Vec4>,
    colors: Vec<Vec4>,
    texcoords: [Vec<Vec4>; MAX_TEXTURE_UNITS],
}

impl LineQuads {
    /// Replaces the rectangles with those of `lines`, and returns where the driver finds them.
    pub fn build(
        &mut self,
        batch: &Batch,
        lines: &[u16],
        state: &RasterState,
        width: f32,
    ) -> Inputs {
        debug_assert!(lines.len() <= 2 * MAX_LINES);
        self.indices.clear();
        let vectors =
            [&mut self.positions, &mut self.offsets, &mut self.line_coords, &mut self.colors];
        vectors.into_iter().chain(&mut self.texcoords).for_each(Vec::clear);
        let half_viewport =
            Vec2::new(state.viewport.width as f32, state.viewport.height as f32) / 2.0;
        for &ends in lines.as_chunks().0 {
            self.add(batch, ends, half_viewport, width / 2.0);
        }
        Inputs {
            position: Input::floats(&self.positions),
            color: match batch.colors {
                Colors::Constant(color) => Input::Constant(color),
                _ => Input::floats(&self.colors),
            },
            normal: Input::floats(&self.offsets),
            point_size: Input::floats(&self.line_coords),
            texcoords: self.texcoords.each_ref().map(|unit| Input::floats(unit)),
            projective: [batch.projective; _],
        }
    }

    fn add(&mut self, batch: &Batch, ends: [u16; 2], half_viewport: Vec2, half_width: f32) {
        let at_ends = |values: &[Vec4]| ends.map(|end| values[usize::from(end)]);
        let rows = batch.matrix.as_dmat4().transpose();
        let sides = [rows.x_axis, rows.y_axis, rows.z_axis];
        let view_volume = sides.into_iter().flat_map(|row| [rows.w_axis + row, rows.w_axis - row]);
        let Some(visible) =
            segment_inside(at_ends(batch.positions), view_volume.map(ClipPlane::exact))
        else {
            return;
        };
        let clip = visible.each_ref().map(|end| *batch.matrix * end.position.as_vec4());
        let [from, to] = clip.map(|end| end.xy() / end.w * half_viewport);
        let Some(along) = (to - from).try_normalize() else { return };

        let first = self.positions.len() as u16;
        self.indices.extend([0, 1, 2, 2, 1, 3].map(|vertex| first + vertex));
        // Half a pixel more on each side takes in every pixel that the line touches.
        let (length, reach) = (from.distance(to), half_width + 0.5);
        for ((end, outwards), w) in visible.iter().zip([-1.0, 1.0]).zip(clip.map(|end| end.w)) {
            let weights = CutWeights(end.data.weights);
            let at_vertices = |values: &[Vec4]| {
                let [a, b] = at_ends(values);
                [a, b, b]
            };
            let [a, b] =
                ends.map(|end| batch.eye_depths.get(usize::from(end)).map_or(0.0, |&depth| depth));
            let (eye_depth, w) = (weights.eye_depth([a, b, b]), w / clip[0].w.max(clip[1].w));
            let [inside_start, inside_end] =
                if outwards < 0.0 { [-0.5, length + 0.5] } else { [length + 0.5, -0.5] };
            for across in [-reach, reach] {
                self.positions.push(end.position.as_vec4());
                let offset = along * (outwards * 0.5) + along.perp() * across;
                self.offsets.push(Vec4::new(eye_depth, offset.x, offset.y, w));
                self.line_coords.push(Vec4::new(inside_start, inside_end, across, half_width));
                if let Colors::PerVertex(colors) = batch.colors {
                    self.colors.push(weights.color(at_vertices(colors), false));
                }
                for (to, from) in self.texcoords.iter_mut().zip(batch.texcoords) {
                    to.extend((!from.is_empty()).then(|| weights.interpolate(at_vertices(from))));
                }
            }
        }
    }
}
