//! Splitting polygons that share vertices: the machinery behind polygons, meshes and sections.
//!
//! Planes are taken in order. What each cuts off is one piece of the exterior, and what is left at
//! the end is the interior.

use std::mem;

use super::cut::{Measured, cut_polygon};
use super::error::{Error, TryGrow};
use super::pool::VertexPool;
use super::volume::{Keep, Sides};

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
#[inline]
pub fn edges<T>(polygon: &[T]) -> impl ExactSizeIterator<Item = (&T, &T)> + Clone {
    let next = |index: usize| polygon.get(index + 1).unwrap_or(&polygon[0]);
    polygon.iter().enumerate().map(move |(index, vertex)| (vertex, next(index)))
}

/// The pieces of one polygon that are to be kept. It is reused, to keep its allocations.
#[derive(Default)]
pub struct Splitter {
    keep: Keep,
    interior: Vec<PieceVertex>,
    exterior: Vec<PieceVertex>,
    exterior_ends: Vec<usize>,
    scratch: Vec<PieceVertex>,
    /// The edges that were split, if the exterior is kept and there is an interior.
    pub split_edges: Vec<[u32; 2]>,
}

impl Splitter {
    pub fn new(keep: Keep) -> Self {
        Self { keep, ..Self::default() }
    }

    /// Splits a polygon by every plane. One that has no interior stays in one piece.
    pub fn split(&mut self, pool: &mut VertexPool, polygon: &[u32]) -> Result<(), Error> {
        self.start(polygon)?;
        loop {
            let sides = self.sides(pool);
            if sides.outside == 0 {
                return Ok(());
            } else if sides.outside & !sides.inside != 0 {
                return self.reject(polygon);
            }
            self.cut(pool, sides.outside.trailing_zeros())?;
        }
    }

    /// Starts with all of a polygon as the interior.
    #[inline]
    pub fn start(&mut self, polygon: &[u32]) -> Result<(), Error> {
        self.interior.clear();
        self.exterior.clear();
        self.exterior_ends.clear();
        self.split_edges.clear();
        let count = polygon.len() as u32;
        self.interior.try_extend((0..count).map(|edge| PieceVertex {
            vertex: polygon[edge as usize],
            arrives_by: Some(edge.checked_sub(1).unwrap_or(count - 1)),
            leaves_by: Some(edge),
            side: 0,
        }))
    }

    /// Undoes the cuts, and makes all of the polygon exterior.
    pub fn reject(&mut self, polygon: &[u32]) -> Result<(), Error> {
        self.start(polygon)?;
        mem::swap(&mut self.interior, &mut self.exterior);
        self.exterior_ends.try_push(polygon.len())
    }

    /// What the cuts so far have left inside.
    #[inline]
    pub fn interior(&self) -> &[PieceVertex] {
        &self.interior
    }

    #[inline]
    pub fn sides(&self, pool: &VertexPool) -> Sides {
        pool.sides(self.interior.iter().map(|entry| entry.vertex))
    }

    /// Cuts the interior by the first plane that it crosses.
    pub fn cut(&mut self, pool: &mut VertexPool, plane: u32) -> Result<(), Error> {
        for entry in &mut self.interior {
            let Sides { inside, outside } = pool.sides([entry.vertex]);
            entry.side = (inside >> plane & 1) as i8 - (outside >> plane & 1) as i8;
        }
        if self.keep == Keep::Exterior {
            for (from, to) in edges(&self.interior).filter(|(from, to)| from.side * to.side < 0) {
                self.split_edges.try_push([from.vertex, to.vertex])?;
            }
            self.give_edges_in_the_plane_to_the_interior();
            self.cut_into_scratch(pool, -1)?;
            self.exterior.try_extend(self.scratch.iter().copied())?;
            self.exterior_ends.try_push(self.exterior.len())?;
        }
        self.cut_into_scratch(pool, 1)?;
        mem::swap(&mut self.interior, &mut self.scratch);
        Ok(())
    }

    /// A polygon that crosses a plane may also have a short edge in it, which only one piece may keep.
    fn give_edges_in_the_plane_to_the_interior(&mut self) {
        let count = self.interior.len();
        for index in 0..count {
            if [count - 1, 0, 1].iter().all(|step| self.interior[(index + step) % count].side >= 0)
            {
                self.interior[index].side = 1;
            }
        }
    }

    /// Takes the part of the interior that is inside the plane (`sign` 1) or outside it (-1).
    fn cut_into_scratch(&mut self, pool: &mut VertexPool, sign: i8) -> Result<(), Error> {
        pool.reserve(self.interior.len())?;
        self.scratch.try_reserve(2 * self.interior.len())?;
        let cross = |from: Measured<PieceVertex>, to: Measured<PieceVertex>| {
            let (from, to) = (from.vertex, to.vertex);
            let edge = from.edge_to(to);
            let vertex = pool.split_edge([from.vertex, to.vertex]);
            PieceVertex { vertex, arrives_by: edge, leaves_by: edge, side: 0 }
        };
        cut_polygon(&self.interior, |entry| f64::from(entry.side * sign), cross, &mut self.scratch);
        Ok(())
    }

    /// The pieces that are kept.
    pub fn pieces(&self) -> impl Iterator<Item = &[PieceVertex]> {
        let (interior, ends) = match self.keep {
            Keep::Interior => (Some(&self.interior[..]), &[][..]),
            Keep::Exterior => (None, &self.exterior_ends[..]),
        };
        let exterior =
            ends.iter().scan(0, |start, &end| Some(&self.exterior[mem::replace(start, end)..end]));
        interior.into_iter().chain(exterior).filter(|piece| !piece.is_empty())
    }
}
