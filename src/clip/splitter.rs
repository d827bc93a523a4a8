//! Splitting polygons that share vertices: the machinery behind polygons, meshes and sections.
//!
//! Planes are taken in order, and what each cuts off is one piece of the exterior. So an edge is
//! always split at the first plane that it crosses, whichever polygon it is met in, and the new
//! vertex can be looked up by the edge's ends alone.

use std::collections::HashMap;
use std::mem;

use glam::DVec4;

use super::cut::{ClipVertex, Measured, crossing, cut_polygon};
use super::error::{Error, TryGrow, try_collect};
use super::rounding::{Plane, without_noise};
use super::vertices::Vertices;
use super::volume::{Keep, Sides, Volume};

/// The bits of a position. Vertices that are doubled along a seam have the same key.
pub type PositionKey = [u64; 4];

/// The caller's vertices, followed by those that cutting has made.
pub struct VertexPool<'a> {
    planes: Vec<Plane>,
    given: Vertices<'a>,
    given_count: usize,
    sides: Vec<Sides>,
    made_positions: Vec<DVec4>,
    made_rows: Vec<f32>,
    by_edge: HashMap<[u32; 2], u32>,
}

impl<'a> VertexPool<'a> {
    pub fn new(volume: &Volume, given: Vertices<'a>) -> Result<Self, Error> {
        let mut pool = Self {
            planes: volume.planes_for(given),
            given,
            given_count: given.len(),
            sides: try_collect(volume.sides_of(given)?)?,
            made_positions: Vec::new(),
            made_rows: Vec::new(),
            by_edge: HashMap::new(),
        };
        pool.reserve(0)?;
        Ok(pool)
    }

    pub fn len(&self) -> usize {
        self.sides.len()
    }

    /// The vertex as it is handed back: the rounded position, then the attributes.
    pub fn row(&self, vertex: u32) -> &[f32] {
        match (vertex as usize).checked_sub(self.given_count) {
            None => self.given.row(vertex as usize),
            Some(made) => &self.made_rows[made * self.given.stride..][..self.given.stride],
        }
    }

    pub fn rows(&self, vertices: impl IntoIterator<Item = u32>) -> Result<Vec<f32>, Error> {
        let mut rows = Vec::new();
        for vertex in vertices {
            rows.try_extend(self.row(vertex).iter().copied())?;
        }
        Ok(rows)
    }

    fn position(&self, vertex: u32) -> DVec4 {
        match (vertex as usize).checked_sub(self.given_count) {
            None => self.given.position(vertex as usize),
            Some(made) => self.made_positions[made],
        }
    }

    pub fn position_key(&self, vertex: u32) -> PositionKey {
        // Adding zero turns -0 into 0.
        (self.position(vertex) + 0.0).to_array().map(f64::to_bits)
    }

    /// Whether the two will have the same position once they are rounded.
    pub fn coincide(&self, [a, b]: [u32; 2]) -> bool {
        self.row(a)[..self.given.dimensions] == self.row(b)[..self.given.dimensions]
    }

    fn sides(&self, vertices: impl IntoIterator<Item = u32>) -> Sides {
        let each = vertices.into_iter().map(|vertex| self.sides[vertex as usize]);
        each.fold(Sides::default(), Sides::union)
    }

    pub fn crosses_a_plane(&self, edge: [u32; 2]) -> bool {
        let sides = self.sides(edge);
        sides.inside & sides.outside != 0
    }

    pub fn lies_in_a_plane(&self, edge: [u32; 2]) -> bool {
        let sides = self.sides(edge);
        ((sides.inside | sides.outside).count_ones() as usize) < self.planes.len()
    }

    /// Makes room for `count` calls of [`Self::split_edge`].
    pub fn reserve(&mut self, count: usize) -> Result<(), Error> {
        u32::try_from(self.len() + count).map_err(|_| Error::OutOfMemory)?;
        self.sides.try_reserve(count)?;
        self.made_positions.try_reserve(count)?;
        self.made_rows.try_reserve(count.saturating_mul(self.given.stride))?;
        Ok(self.by_edge.try_reserve(count)?)
    }

    /// The vertex where an edge meets the first plane that it crosses.
    pub fn split_edge(&mut self, [a, b]: [u32; 2]) -> u32 {
        let edge = [a.min(b), a.max(b)];
        if let Some(&known) = self.by_edge.get(&edge) {
            return known;
        }
        let ends = self.sides(edge);
        debug_assert!(ends.inside & ends.outside != 0, "the edge crosses no plane");
        let plane = (ends.inside & ends.outside).trailing_zeros();
        let equation = self.planes[plane as usize].equation;
        let [a, b] =
            edge.map(|vertex| ClipVertex { position: self.position(vertex), data: vertex });
        let (vertex, row_start) = (self.len() as u32, self.made_rows.len());
        let mut blend = |from, to, t| {
            for column in 0..self.given.stride {
                let [from, to] = [from, to].map(|end| f64::from(self.row(end)[column]));
                self.made_rows.push((from + (to - from) * t) as f32);
            }
            vertex
        };
        let [from, to] = [&a, &b].map(|end| Measured::against(equation, end));
        let cut = crossing(from, to, &mut blend).position;
        let position = without_noise(cut, a.position.abs().max(b.position.abs()));
        let rounded = &position.as_vec4().to_array()[..self.given.dimensions];
        self.made_rows[row_start..][..rounded.len()].copy_from_slice(rounded);
        self.made_positions.push(position);

        // Whatever rounding says, the vertex is on its plane, and on no side that its ends are not.
        let (measured, others) = (Sides::of(position, &self.planes), !(1 << plane));
        self.sides.push(Sides {
            inside: measured.inside & ends.inside & others,
            outside: measured.outside & ends.outside & others,
        });
        self.by_edge.insert(edge, vertex);
        vertex
    }

    /// Replaces `kept` with the part of `polygon` that is inside a plane (`sign` 1) or outside (-1).
    fn cut(
        &mut self,
        polygon: &[PieceVertex],
        sign: i8,
        kept: &mut Vec<PieceVertex>,
    ) -> Result<(), Error> {
        self.reserve(polygon.len())?;
        kept.try_reserve(2 * polygon.len())?;
        let cross = |from: Measured<PieceVertex>, to: Measured<PieceVertex>| {
            let (from, to) = (from.vertex, to.vertex);
            let edge = from.edge_to(to);
            let vertex = self.split_edge([from.vertex, to.vertex]);
            PieceVertex { vertex, arrives_by: edge, leaves_by: edge, side: 0 }
        };
        cut_polygon(polygon, |entry| f64::from(entry.side * sign), cross, kept);
        Ok(())
    }
}

/// A vertex of a piece.
#[derive(Clone, Copy, Debug)]
pub struct PieceVertex {
    pub vertex: u32,
    /// The edges of the uncut polygon that meet here.
    arrives_by: Option<u32>,
    leaves_by: Option<u32>,
    /// 1, 0 or -1 for inside, on or outside the plane that is being cut with.
    side: i8,
}

impl PieceVertex {
    /// The edge of the uncut polygon that leads to `next`, or `None` if cutting made that edge.
    pub fn edge_to(&self, next: &Self) -> Option<u32> {
        self.leaves_by.filter(|_| self.leaves_by == next.arrives_by)
    }
}

/// Each vertex of a polygon with the one after it.
pub fn edges<T>(polygon: &[T]) -> impl Iterator<Item = (&T, &T)> {
    polygon.iter().zip(polygon.iter().cycle().skip(1))
}

/// The pieces of one polygon. It is reused, to keep its allocations.
#[derive(Default)]
pub struct Splitter {
    interior: Vec<PieceVertex>,
    exterior: Vec<PieceVertex>,
    exterior_ends: Vec<usize>,
    scratch: Vec<PieceVertex>,
    /// The edges that were split, if there is both an interior and an exterior.
    pub split_edges: Vec<[u32; 2]>,
}

impl Splitter {
    /// Splits a polygon. One that has no interior stays in one piece.
    pub fn split(&mut self, pool: &mut VertexPool, polygon: &[u32]) -> Result<(), Error> {
        let count = polygon.len() as u32;
        let uncut = (0..count).map(|edge| PieceVertex {
            vertex: polygon[edge as usize],
            arrives_by: Some(edge.checked_sub(1).unwrap_or(count - 1)),
            leaves_by: Some(edge),
            side: 0,
        });
        self.interior.clear();
        self.interior.try_extend(uncut.clone())?;
        self.forget_exterior();
        if !self.split_by_planes(pool)? {
            self.interior.clear();
            self.forget_exterior();
            self.exterior.try_extend(uncut)?;
            self.exterior_ends.push(polygon.len());
        }
        Ok(())
    }

    fn forget_exterior(&mut self) {
        self.exterior.clear();
        self.exterior_ends.clear();
        self.split_edges.clear();
    }

    /// Moves pieces from the interior to the exterior, and says whether any interior is left.
    fn split_by_planes(&mut self, pool: &mut VertexPool) -> Result<bool, Error> {
        loop {
            let sides = pool.sides(self.interior.iter().map(|entry| entry.vertex));
            if sides.outside == 0 || sides.outside & !sides.inside != 0 {
                return Ok(sides.outside == 0);
            }
            let plane = sides.outside.trailing_zeros();
            for entry in &mut self.interior {
                let Sides { inside, outside } = pool.sides([entry.vertex]);
                entry.side = (inside >> plane & 1) as i8 - (outside >> plane & 1) as i8;
            }
            for (from, to) in edges(&self.interior).filter(|(from, to)| from.side * to.side < 0) {
                self.split_edges.try_push([from.vertex, to.vertex])?;
            }
            pool.cut(&self.interior, -1, &mut self.scratch)?;
            self.exterior.try_extend(self.scratch.iter().copied())?;
            self.exterior_ends.push(self.exterior.len());
            pool.cut(&self.interior, 1, &mut self.scratch)?;
            mem::swap(&mut self.interior, &mut self.scratch);
        }
    }

    pub fn pieces(&self, keep: Keep) -> impl Iterator<Item = &[PieceVertex]> {
        let (interior, ends) = match keep {
            Keep::Interior => (Some(&self.interior[..]), &[][..]),
            Keep::Exterior => (None, &self.exterior_ends[..]),
        };
        let exterior =
            ends.iter().scan(0, |start, &end| Some(&self.exterior[mem::replace(start, end)..end]));
        interior.into_iter().chain(exterior).filter(|piece| !piece.is_empty())
    }
}
