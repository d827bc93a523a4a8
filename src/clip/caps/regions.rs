//! The regions of a cap: each is one body's outer loop with its holes.
//!
//! Regions are cut and triangulated one by one, so bodies may touch or overlap.

use glam::{DVec2, DVec3, DVec4};

use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::outline::{Edge, EdgeKind, Facets, Outline, PlaneEdge, vertices_along};
use crate::clip::pool::VertexPool;
use crate::clip::rounding::Tolerance;
use crate::clip::splitter::edges;

/// A part of a plane, given by the directed edges round it.
pub struct Region {
    pub plane: u32,
    pub edges: Vec<[u32; 2]>,
}

impl Region {
    /// Keeps what is inside a later plane, and closes it along the line where the two planes meet.
    /// The closing edges are also added to that plane's `candidates`.
    pub fn cut(
        &mut self,
        pool: &mut VertexPool,
        later: u32,
        candidates: &mut Vec<PlaneEdge>,
    ) -> Result<(), Error> {
        // Every point is on a plane of zeros, which takes nothing away.
        if pool.planes[later as usize].equation == DVec4::ZERO {
            return Ok(());
        }
        let bit = 1 << later;
        // The vertices on the line: 1 where a kept edge arrives, -1 where one leaves, otherwise 0.
        let mut on_line = Vec::new();
        for mut edge in std::mem::take(&mut self.edges) {
            let sides = pool.sides(edge);
            if sides.inside & sides.outside & bit != 0 {
                pool.reserve(1)?;
                let outside = usize::from(pool.sides([edge[1]]).outside & bit != 0);
                edge[outside] = pool.split_edge(edge);
            }
            let kept = sides.inside & bit != 0;
            if kept {
                self.edges.try_push(edge)?;
            }
            for (end, balance) in edge.into_iter().zip([-1, 1]) {
                if pool.planes_through([end]) & bit != 0 {
                    on_line.try_push((end, if kept { balance } else { 0 }))?;
                }
            }
        }
        let [own, other] = [self.plane, later].map(|plane| pool.planes[plane as usize].normal());
        for edge @ [from, to] in close_along(pool, own.cross(other), on_line)? {
            self.edges.try_push(edge)?;
            candidates.try_push(PlaneEdge::new([to, from], later, EdgeKind::Face))?;
        }
        Ok(())
    }
}

/// Edges along a line that lead from where edges arrive to where others leave. They stop at every
/// vertex on the way, which avoids T-junctions.
fn close_along(
    pool: &VertexPool,
    direction: DVec3,
    mut on_line: Vec<(u32, i32)>,
) -> Result<Vec<[u32; 2]>, Error> {
    let along = |vertex: u32| pool.point(vertex).dot(direction);
    on_line.sort_unstable_by(|a, b| along(a.0).total_cmp(&along(b.0)).then(a.cmp(b)));
    // The vertices that wait for a partner. All have the same sign, and only absurd outlines have
    // more than one at a time.
    let (mut waiting, mut sign, mut closing) = (Vec::new(), 0, Vec::new());
    for at_vertex in on_line.chunk_by(|a, b| a.0 == b.0) {
        let (vertex, balance) = (at_vertex[0].0, at_vertex.iter().map(|end| end.1).sum::<i32>());
        let mut link = |previous: u32, sign: i32| match sign {
            _ if previous == vertex => Ok(()),
            1 => closing.try_push([previous, vertex]),
            _ => closing.try_push([vertex, previous]),
        };
        if let Some(last) = waiting.last_mut() {
            link(std::mem::replace(last, vertex), sign)?;
        }
        for _ in 0..balance.abs() {
            if let Some(partner) = waiting.pop_if(|_| sign != balance.signum()) {
                link(partner, sign)?;
            } else {
                sign = balance.signum();
                waiting.try_push(vertex)?;
            }
        }
    }
    Ok(closing)
}

/// Takes the rounded vertices of a plane to two dimensions, by leaving out one coordinate. That is
/// exact, so a triangle that has area there has it in the result.
#[derive(Clone, Copy)]
pub struct Projection([usize; 2]);

impl Projection {
    /// What is anticlockwise about the plane's normal stays so.
    pub fn new(pool: &VertexPool, plane: u32) -> Self {
        let normal = pool.planes[plane as usize].normal();
        let axis = normal.abs().max_position();
        let [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        Self(if normal[axis] > 0.0 { [u, v] } else { [v, u] })
    }

    #[inline(always)]
    pub fn of(self, pool: &VertexPool, vertex: u32) -> Result<DVec2, Error> {
        let position = pool.rounded(vertex);
        let point = DVec2::new(position[self.0[0]], position[self.0[1]]) / position.w;
        let fits = position.w > 0.0 && point.as_vec2().is_finite();
        if fits { Ok(point) } else { Err(Error::NotFinite) }
    }
}

/// A loop of an outline, in two dimensions.
struct Loop {
    vertices: Vec<u32>,
    points: Vec<DVec2>,
    /// Positive if the loop is anticlockwise.
    area: f64,
    min: DVec2,
    max: DVec2,
    /// How far rounding may have moved a point.
    rounding: f64,
    perimeter: f64,
    /// A point just inside the loop, where it is clear of a loop that this one touches.
    sample: DVec2,
}

impl Loop {
    fn new(pool: &VertexPool, projection: Projection, chain: &[Edge]) -> Result<Self, Error> {
        let (vertices, mut points) = (vertices_along(pool, chain, true, 0.0)?, Vec::new());
        points.try_reserve(vertices.len())?;
        for &vertex in &vertices {
            points.push(projection.of(pool, vertex)?);
        }
        let (origin, mut area, mut perimeter, mut longest) = (points[0], 0.0, 0.0, 0.0);
        let (mut min, mut max, mut side) = (origin, origin, [origin; 2]);
        for (&from, &to) in edges(&points) {
            area += (from - origin).perp_dot(to - origin) / 2.0;
            (min, max) = (min.min(to), max.max(to));
            let length = (to - from).abs().element_sum();
            perimeter += length;
            if length > longest {
                (longest, side) = (length, [from, to]);
            }
        }
        let rounding = min.abs().max(max.abs()).max_element() * f64::from(f32::EPSILON);
        let inwards = (side[1] - side[0]).perp().normalize_or_zero() * f64::signum(area);
        let sample = side[0].midpoint(side[1]) + inwards * 4.0 * rounding;
        Ok(Self { vertices, points, area, min, max, rounding, perimeter, sample })
    }

    /// A pin that fills a hole exactly is no larger than the hole, and so is not its owner.
    fn is_large_enough_for(&self, hole: &Self) -> bool {
        self.area.abs() > hole.area.abs() + hole.perimeter * hole.rounding
            && self.min.cmple(hole.min + self.rounding).all()
            && self.max.cmpge(hole.max - self.rounding).all()
    }
}

/// Gives each hole to the smallest outer loop round it. A hole that has none is a region too.
pub fn group(pool: &VertexPool, plane: u32, chains: &[Vec<Edge>]) -> Result<Vec<Region>, Error> {
    let (projection, mut loops) = (Projection::new(pool, plane), Vec::new());
    for chain in chains {
        loops.try_push(Loop::new(pool, projection, chain)?)?;
    }
    // In a mesh that is wound inside out, the outer loops are the clockwise ones.
    let sense = loops.iter().map(|each| each.area).sum::<f64>().signum();
    let (mut outers, mut holes) = (Vec::new(), Vec::new());
    for (index, each) in loops.iter().enumerate() {
        if each.area * sense < 0.0 { &mut holes } else { &mut outers }.try_push(index)?;
    }
    outers.sort_unstable_by_key(|&outer| (loops[outer].area.abs().to_bits(), outer));
    holes
        .sort_unstable_by(|&a, &b| loops[a].sample.y.total_cmp(&loops[b].sample.y).then(a.cmp(&b)));

    let mut owners = try_collect(0..loops.len())?;
    // The holes that an outer loop may own, each with whether it has been found inside.
    let mut tested: Vec<(usize, bool)> = Vec::new();
    for outer in outers {
        let Loop { min, max, points, .. } = &loops[outer];
        let first = holes.partition_point(|&hole| loops[hole].sample.y < min.y);
        for &hole in holes[first..].iter().take_while(|&&hole| loops[hole].sample.y <= max.y) {
            if owners[hole] == hole && loops[outer].is_large_enough_for(&loops[hole]) {
                tested.try_push((hole, false))?;
            }
        }
        // Each edge flips the holes whose rays along x it crosses.
        for (&from, &to) in edges(points) {
            let (low, high) = if from.y < to.y { (from, to) } else { (to, from) };
            let first = tested.partition_point(|&(hole, _)| loops[hole].sample.y < low.y);
            for (hole, inside) in &mut tested[first..] {
                let sample = loops[*hole].sample;
                if sample.y >= high.y {
                    break;
                }
                *inside ^= (high - low).perp_dot(sample - low) > 0.0;
            }
        }
        tested.drain(..).filter(|&(_, inside)| inside).for_each(|(hole, _)| owners[hole] = outer);
    }

    let mut regions = try_collect(loops.iter().map(|_| Region { plane, edges: Vec::new() }))?;
    for (each, owner) in loops.iter().zip(owners) {
        regions[owner].edges.try_extend(edges(&each.vertices).map(|(&from, &to)| [from, to]))?;
    }
    regions.retain(|region| !region.edges.is_empty());
    Ok(regions)
}

/// Groups the loops of `regions` again, along with more loops, which may be round some of them.
pub fn regroup(
    pool: &VertexPool,
    plane: u32,
    regions: Vec<Region>,
    mut loops: Vec<Vec<Edge>>,
    tolerance: Tolerance,
) -> Result<Vec<Region>, Error> {
    let mut known = Vec::new();
    for &ends in regions.iter().flat_map(|region| &region.edges) {
        known.try_push(PlaneEdge::new(ends, plane, EdgeKind::Cut))?;
    }
    loops.try_extend(Outline::new(pool, &known, Facets::AsListed, tolerance)?.loops.into_iter())?;
    group(pool, plane, &loops)
}
