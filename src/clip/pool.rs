//! The vertices that a cut works on: those of the caller's that it needs, then those that it makes.
//!
//! Planes are taken in order, so an edge is always split at the first plane that it crosses,
//! whichever polygon it is met in. The new vertex can therefore be looked up by the edge's ends.

use glam::{DVec3, DVec4};

use super::cut::{ClipVertex, Measured, crossing};
use super::error::Error;
use super::numbering::Numbering;
use super::rounding::{Plane, without_noise};
use super::vertices::{Vertices, position};
use super::volume::Sides;

/// The bits of a position. Vertices that are doubled along a seam have the same key.
pub type PositionKey = [u64; 4];

#[inline]
pub fn key_of(position: DVec4) -> PositionKey {
    // Adding zero turns -0 into 0.
    let [x, y, z, w] = (position + 0.0).to_array();
    [x.to_bits(), y.to_bits(), z.to_bits(), w.to_bits()]
}

/// An edge with its lower end first.
#[inline]
pub fn undirected<T: Copy + Ord>([a, b]: [T; 2]) -> [T; 2] {
    [a.min(b), a.max(b)]
}

/// Where a vertex of the pool comes from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// The caller's vertex with this index.
    Given(u32),
    /// A point of the edge between these two vertices of the pool.
    Edge([u32; 2]),
}

struct PoolVertex {
    position: DVec4,
    sides: Sides,
    origin: Origin,
}

pub struct VertexPool<'a> {
    pub planes: &'a [Plane],
    pub given: Vertices<'a>,
    vertices: Vec<PoolVertex>,
    /// Each vertex as it is handed back: the rounded position, then the attributes.
    rows: Vec<f32>,
    /// The edges that have been split, with their two ends in the halves of the key.
    split_edges: Numbering<u64>,
    /// The vertex at which each of those was split.
    split_at: Vec<u32>,
}

impl<'a> VertexPool<'a> {
    pub fn new(planes: &'a [Plane], given: Vertices<'a>) -> Self {
        let (vertices, rows, split_edges, split_at) = Default::default();
        Self { planes, given, vertices, rows, split_edges, split_at }
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// Makes room for `count` more vertices.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> Result<(), Error> {
        self.reserve_rows(count)?;
        self.split_at.try_reserve(count)?;
        self.split_edges.reserve(count)
    }

    #[inline]
    fn reserve_rows(&mut self, count: usize) -> Result<(), Error> {
        u32::try_from(self.len() + count).map_err(|_| Error::OutOfMemory)?;
        self.vertices.try_reserve(count)?;
        // `push` may overrun the last row for a moment.
        Ok(self.rows.try_reserve((count + 1).saturating_mul(self.given.stride))?)
    }

    /// Fills an empty pool with some of the caller's vertices.
    pub fn load(
        &mut self,
        indices: impl ExactSizeIterator<Item = u32> + Clone,
    ) -> Result<(), Error> {
        debug_assert!(self.vertices.is_empty());
        // A cut makes about as many again.
        self.reserve_rows(2 * indices.len() + 8)?;
        // A loop of its own lets the cache misses overlap.
        self.given.gather(indices.clone(), &mut self.rows);
        let rows = self.rows.chunks_exact(self.given.stride);
        self.vertices.extend(indices.zip(rows).map(|(index, row)| {
            let position = position(&row[..self.given.dimensions]);
            let sides = Sides::of(position, self.planes);
            PoolVertex { position, sides, origin: Origin::Given(index) }
        }));
        Ok(())
    }

    #[inline]
    pub fn origin(&self, vertex: u32) -> Origin {
        self.vertices[vertex as usize].origin
    }

    #[inline]
    pub fn row(&self, vertex: u32) -> &[f32] {
        &self.rows[vertex as usize * self.given.stride..][..self.given.stride]
    }

    pub fn all_rows(&self) -> &[f32] {
        &self.rows
    }

    pub fn rows(&self, vertices: &[u32]) -> Result<Vec<f32>, Error> {
        let mut rows = Vec::new();
        rows.try_reserve(vertices.len().saturating_mul(self.given.stride))?;
        Vertices { data: &self.rows, ..self.given }.gather(vertices.iter().copied(), &mut rows);
        Ok(rows)
    }

    /// The position before rounding.
    #[inline]
    pub fn position(&self, vertex: u32) -> DVec4 {
        self.vertices[vertex as usize].position
    }

    /// The position that is handed back.
    #[inline]
    pub fn rounded(&self, vertex: u32) -> DVec4 {
        position(&self.row(vertex)[..self.given.dimensions])
    }

    /// The position before rounding, divided by `w`.
    #[inline]
    pub fn point(&self, vertex: u32) -> DVec3 {
        let position = self.position(vertex);
        position.truncate() / position.w
    }

    #[inline]
    pub fn position_key(&self, vertex: u32) -> PositionKey {
        key_of(self.position(vertex))
    }

    /// Whether the two have the same position once they are rounded.
    #[inline]
    pub fn coincide(&self, [a, b]: [u32; 2]) -> bool {
        let (a, b) = (&self.row(a)[..self.given.dimensions], self.row(b));
        a.iter().zip(b).all(|(a, b)| a == b)
    }

    /// The planes that any of the vertices is inside, and those that any is outside.
    #[inline]
    pub fn sides(&self, vertices: impl IntoIterator<Item = u32>) -> Sides {
        let each = vertices.into_iter().map(|vertex| self.vertices[vertex as usize].sides);
        each.fold(Sides::default(), Sides::union)
    }

    /// The planes that all of the vertices lie on, as a bit mask.
    #[inline]
    pub fn planes_through(&self, vertices: impl IntoIterator<Item = u32>) -> u32 {
        let sides = self.sides(vertices);
        !(sides.inside | sides.outside) & ((1_u64 << self.planes.len()) - 1) as u32
    }

    pub fn crosses_a_plane(&self, edge: [u32; 2]) -> bool {
        let sides = self.sides(edge);
        sides.inside & sides.outside != 0
    }

    /// Makes a vertex count as lying on a plane, without moving it.
    pub fn put_on_plane(&mut self, vertex: u32, plane: usize) {
        debug_assert!(self.split_at.is_empty(), "edges have been split by the old sides");
        let sides = &mut self.vertices[vertex as usize].sides;
        sides.inside &= !(1 << plane);
        sides.outside &= !(1 << plane);
    }

    /// The vertex where an edge meets the first plane that it crosses. Room has been reserved.
    #[inline(always)]
    pub fn split_edge(&mut self, edge: [u32; 2]) -> u32 {
        let edge = undirected(edge);
        let (number, is_new) =
            self.split_edges.number(u64::from(edge[0]) << 32 | u64::from(edge[1]));
        if is_new { self.add_crossing(edge) } else { self.split_at[number as usize] }
    }

    fn add_crossing(&mut self, edge: [u32; 2]) -> u32 {
        let ends = self.sides(edge);
        debug_assert!(ends.inside & ends.outside != 0, "the edge crosses no plane");
        let plane = (ends.inside & ends.outside).trailing_zeros();
        let equation = self.planes[plane as usize].equation;
        let end = |vertex: u32| ClipVertex { position: self.position(vertex), data: vertex };
        let (a, b, mut along) = (end(edge[0]), end(edge[1]), (edge, 0.0));
        let (from, to) = (Measured::against(equation, &a), Measured::against(equation, &b));
        let cut = crossing(from, to, &mut |from, to, t| {
            along = ([from, to], t);
            from
        });
        let position = without_noise(cut.position, a.position.abs().max(b.position.abs()));

        // Whatever rounding says, the vertex is on its plane, and on no side that its ends are not.
        let others = !(1 << plane);
        let mut sides = Sides { inside: ends.inside & others, outside: ends.outside & others };
        if sides.inside | sides.outside != 0 {
            let measured = Sides::of(position, self.planes);
            sides.inside &= measured.inside;
            sides.outside &= measured.outside;
        }
        let vertex = self.push(PoolVertex { position, sides, origin: Origin::Edge(edge) }, along);
        self.split_at.push(vertex);
        vertex
    }

    /// The usual case, which needs no splitter: one plane crosses the triangle, and no vertex is on
    /// or outside another. Returns that plane, and the edge that it gives the interior.
    #[inline]
    pub fn cut_across(&mut self, [a, b, c]: [u32; 3]) -> Result<Option<(u32, [u32; 2])>, Error> {
        let Sides { inside, outside } = self.sides([a, b, c]);
        let touched =
            self.planes_through([a]) | self.planes_through([b]) | self.planes_through([c]);
        if touched != 0 || !outside.is_power_of_two() || inside & outside == 0 {
            return Ok(None);
        }
        let is_outside = |vertex: u32| self.sides([vertex]).outside != 0;
        let [lone, next, previous] = match (is_outside(a), is_outside(b), is_outside(c)) {
            (a_is, b_is, _) if a_is == b_is => [c, a, b],
            (a_is, _, c_is) if a_is == c_is => [b, c, a],
            _ => [a, b, c],
        };
        let (leaving, entering) =
            if is_outside(lone) { (previous, next) } else { (next, previous) };
        self.reserve(2)?;
        let edge = [self.split_edge([lone, leaving]), self.split_edge([lone, entering])];
        Ok(Some((outside.trailing_zeros(), edge)))
    }

    /// A new vertex at the position of `model`, which lies on `edge`, with the edge's attributes.
    pub fn copy_onto_edge(&mut self, model: u32, edge: [u32; 2]) -> Result<u32, Error> {
        self.reserve(1)?;
        let ([from, to], position) = (edge.map(|end| self.rounded(end)), self.rounded(model));
        let (t, sides) = (position.distance(from) / to.distance(from), self.sides([model]));
        Ok(self.push(PoolVertex { position, sides, origin: Origin::Edge(edge) }, (edge, t)))
    }

    /// A new vertex of a cap, beside `edge`, whose first end gives it its attributes.
    #[cfg(feature = "gl")]
    pub fn add_beside(&mut self, edge: [u32; 2], point: DVec3) -> Result<u32, Error> {
        self.reserve(1)?;
        let (position, sides) = (point.extend(1.0), self.sides(edge));
        Ok(self.push(PoolVertex { position, sides, origin: Origin::Edge(edge) }, (edge, 0.0)))
    }

    /// Adds a vertex with the attributes that an edge has at `t`, and returns its number.
    #[inline(always)]
    fn push(&mut self, vertex: PoolVertex, ([from, to], t): ([u32; 2], f64)) -> u32 {
        let Vertices { dimensions, stride, .. } = self.given;
        // Four coordinates are quicker to copy than a number that varies.
        self.rows.extend_from_slice(&vertex.position.as_vec4().to_array());
        self.rows.truncate(self.len() * stride + dimensions);
        for column in dimensions..stride {
            let at = |end: u32| f64::from(self.rows[end as usize * stride + column]);
            self.rows.push((at(from) + (at(to) - at(from)) * t) as f32);
        }
        self.vertices.push(vertex);
        self.len() as u32 - 1
    }
}
