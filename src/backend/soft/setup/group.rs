//! Sixteen primitives side by side, and what points, lines and triangles have in common.

use super::project::{Projected, View, uniform_paint};
use crate::backend::soft::fragment::interpolate::Table;
use crate::backend::soft::fragment::{Shader, Shape, Traits, slot};
use crate::backend::{Batch, Colors};
use crate::draw::MAX_TEXTURE_UNITS;
use crate::image::Rect;
use crate::simd::*;

/// A batch in window space.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub shader: Shader<'a>,
    pub batch: &'a Batch<'a>,
    pub view: &'a View,
    pub projected: &'a Projected,
}

/// One corner of each primitive.
#[derive(Clone, Copy)]
pub struct Vertex<S: Lanes> {
    pub x: i32x16<S>,
    pub y: i32x16<S>,
    pub depth: f32x16<S>,
    pub inverse_w: f32x16<S>,
}

/// A rectangle of pixels in each lane; the ends are exclusive.
#[derive(Clone, Copy)]
pub struct Boxes<S: Lanes> {
    pub left: i32x16<S>,
    pub right: i32x16<S>,
    pub bottom: i32x16<S>,
    pub top: i32x16<S>,
}

impl<S: Lanes> Boxes<S> {
    #[inline(always)]
    pub fn within(self, area: Rect) -> Self {
        Self {
            left: self.left.max(area.x),
            right: self.right.min(area.right()),
            bottom: self.bottom.max(area.y),
            top: self.top.min(area.top()),
        }
    }

    #[inline(always)]
    pub fn not_empty(self) -> mask32x16<S> {
        self.left.simd_lt(self.right) & self.bottom.simd_lt(self.top)
    }

    /// The `place` of an entry.
    #[inline(always)]
    pub fn corner(self) -> u32x16<S> {
        (self.left | (self.bottom << 16)).bitcast()
    }

    /// The low half of the `tag` of an entry.
    #[inline(always)]
    pub fn sides(self) -> u32x16<S> {
        ((self.right - self.left) | ((self.top - self.bottom) << 8)).bitcast()
    }
}

/// Which primitives need what.
#[derive(Clone, Copy)]
pub struct Needs {
    pub shape: Shape,
    pub perspective: u16,
    pub gradient: u16,
    pub projective: bool,
}

impl Needs {
    #[inline(always)]
    pub fn of(self, lanes: u16) -> Traits {
        let (perspective, gradient) = (self.perspective & lanes != 0, self.gradient & lanes != 0);
        Traits { shape: self.shape, perspective, gradient, projective: self.projective }
    }
}

pub struct Group<'a, S, const N: usize> {
    pub s: S,
    pub source: Source<'a>,
    corners: Picks<'a, N>,
}

/// How the weights of the second and the third corner change for each pixel in x and in y.
///
/// Lines and points are described as triangles too, with the first corner standing in for those
/// that they lack.
pub type Gradients<S> = [[f32x16<S>; 2]; 2];

/// The plane of `slot` through the values at the corners.
#[inline(always)]
pub fn plane<S: Lanes>([a, b, c]: Triple<S>, [second, third]: Gradients<S>) -> Triple<S> {
    [a, (b - a) * second[0] + (c - a) * third[0], (b - a) * second[1] + (c - a) * third[1]]
}

impl<'a, S: Lanes, const N: usize> Group<'a, S, N> {
    #[inline(always)]
    pub fn new(s: S, source: Source<'a>, numbers: &'a [[u32; N]; LANES]) -> Self {
        Self { s, source, corners: Picks::new(s, numbers) }
    }

    #[inline(always)]
    fn gather(&self, items: &[glam::Vec4]) -> [Columns<S>; 3] {
        let first = self.corners.columns(self.s, 0, items);
        let second = if N > 1 { self.corners.columns(self.s, 1, items) } else { first };
        let third = if N > 2 { self.corners.columns(self.s, 2, items) } else { first };
        [first, second, third]
    }

    #[inline(always)]
    pub fn vertices(&self) -> [Vertex<S>; 3] {
        #[inline(always)]
        fn vertex<S: Lanes>([x, y, depth, inverse_w]: Columns<S>) -> Vertex<S> {
            Vertex { x: x.bitcast(), y: y.bitcast(), depth, inverse_w }
        }
        let [a, b, c] = self.gather(&self.source.projected.places);
        [vertex(a), vertex(b), vertex(c)]
    }

    /// The records of `Projected::paints`, from the back in the lanes of `backs`.
    #[inline(always)]
    pub fn paints(&self, backs: u16) -> [Columns<S>; 3] {
        if let Some(paint) = uniform_paint(self.s, self.source.batch) {
            return [paint; 3];
        }
        let [front, back] = &self.source.projected.paints;
        let mut paints = self.gather(front);
        if backs != 0 && matches!(self.source.batch.colors, Colors::TwoSided { .. }) {
            let (others, backs) = (self.gather(back), mask_of(self.s, backs));
            for (corner, paint) in paints.iter_mut().enumerate() {
                paint[0] = backs.select(others[corner][0], paint[0]);
                paint[1] = backs.select(others[corner][1], paint[1]);
            }
        }
        paints
    }

    /// Fills in every slot but the origin and the extent.
    #[inline(always)]
    pub fn describe(
        &self,
        [a, b, c]: [Vertex<S>; 3],
        mut paints: [Columns<S>; 3],
        gradients: Gradients<S>,
        table: &mut Table,
    ) -> Needs {
        let (Source { shader, batch, .. }, one) = (self.source, splat(self.s, 1.0));
        set_floats(table, slot::DEPTH, plane([a.depth, b.depth, c.depth], gradients));
        let (near_b, near_c) = if N == 1 {
            (one, one)
        } else {
            (b.inverse_w / a.inverse_w, c.inverse_w / a.inverse_w)
        };
        let over_w = Perspective { near_b, near_c, gradients };
        let [_, in_x, in_y] = over_w.plane([one; 3]);
        set_floats(table, slot::INVERSE_W, [in_x, in_y]);
        if shader.program.state.fog.is_some() {
            set_floats(table, slot::FOG, over_w.plane([paints[0][2], paints[1][2], paints[2][2]]));
        }

        if shader.program.state.flat_shading {
            paints = [paints[N - 1]; 3];
        }
        let mut differences = u32x16::splat(self.s, 0);
        for word in 0..2 {
            let first: u16x32<S> = paints[0][word].bitcast();
            set_floats(table, slot::COLOR + word, [paints[0][word]]);
            for corner in 1..3 {
                let difference: u32x16<S> =
                    (paints[corner][word].bitcast::<u16x32<S>>() - first).bitcast();
                table[slot::COLOR + 2 * corner + word] = difference.to_array();
                differences |= difference;
            }
        }
        let ([second, third], to_b, to_c) =
            (gradients, near_b * slot::WEIGHT_ONE, near_c * slot::WEIGHT_ONE);
        set_floats(
            table,
            slot::WEIGHTS,
            [second[0] * to_b, second[1] * to_b, third[0] * to_c, third[1] * to_c],
        );

        for number in 0..shader.program.stage_count.min(MAX_TEXTURE_UNITS) {
            let (stage, first) =
                (shader.program.stage(number), slot::TEXCOORDS + number * slot::PER_STAGE);
            let [a, b, c] = self.gather(batch.texcoords[stage.unit]);
            set_floats(table, first, over_w.plane([a[0], b[0], c[0]]));
            set_floats(table, first + 3, over_w.plane([a[1], b[1], c[1]]));
            let third = match (stage.sampler.cube, batch.projective) {
                (true, _) => [a[2], b[2], c[2]],
                (false, true) => [a[3], b[3], c[3]],
                (false, false) => [one; 3],
            };
            set_floats(table, first + 6, over_w.plane(third));
        }
        Needs {
            shape: Shape::Solid,
            perspective: bits(near_b.simd_ne(one) | near_c.simd_ne(one)),
            gradient: bits(differences.simd_ne(0)),
            projective: batch.projective,
        }
    }
}

impl<S: Lanes> Boxes<S> {
    #[inline(always)]
    pub fn rect(&self, lane: usize) -> Rect {
        let (x, y) = (self.left[lane], self.bottom[lane]);
        Rect { x, y, width: self.right[lane] - x, height: self.top[lane] - y }
    }
}

#[inline(always)]
pub fn set_floats<S: Lanes, const N: usize>(
    table: &mut Table,
    first: usize,
    values: [f32x16<S>; N],
) {
    for (number, value) in values.iter().enumerate() {
        value.to_bits().store_array(&mut table[first + number]);
    }
}

/// 1 / w at the second and the third corner, relative to the first.
struct Perspective<S: Lanes> {
    near_b: f32x16<S>,
    near_c: f32x16<S>,
    gradients: Gradients<S>,
}

impl<S: Lanes> Perspective<S> {
    /// The plane of an attribute divided by w.
    #[inline(always)]
    fn plane(&self, [a, b, c]: Triple<S>) -> Triple<S> {
        plane([a, b * self.near_b, c * self.near_c], self.gradients)
    }
}

/// Sets `slot::ORIGIN` from a place in subpixels.
#[inline(always)]
pub fn set_origin<S: Lanes>(table: &mut Table, x: i32x16<S>, y: i32x16<S>) {
    let (half, scale) = (super::ONE_PIXEL / 2, 1.0 / super::SUBPIXELS);
    set_floats(table, slot::ORIGIN, [to_float(x - half) * scale, to_float(y - half) * scale]);
}

/// The first pixel whose centre is not before a place in subpixels.
#[inline(always)]
pub fn first_centre<S: Lanes>(place: i32x16<S>) -> i32x16<S> {
    (place + (super::ONE_PIXEL / 2 - 1)) >> super::SUBPIXEL_BITS
}
