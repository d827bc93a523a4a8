//! A quicker way to fill a long outline, for caps that are drawn and then forgotten.
//!
//! Each run of edges is joined by a fan to a new vertex just inside, its hub, and only the coarse
//! outline through the hubs is left to fill. Whatever the shape, the triangles add up to the region.
//! So if they all face the same way none overlaps, and no other test is needed.

use glam::DVec2;

use super::regions::{Projection, Region};
use super::triangulate;
use crate::clip::error::{Error, TryGrow};
use crate::clip::pool::VertexPool;

const FAN_EDGES: usize = 16;
/// A shorter outline turns too much within one fan.
const MIN_EDGES: usize = 6 * FAN_EDGES;

pub fn triangulate(pool: &mut VertexPool, region: &Region) -> Result<Vec<[u32; 3]>, Error> {
    if region.edges.len() >= MIN_EDGES {
        match with_fans(pool, region) {
            Ok(Some(triangles)) => return Ok(triangles),
            Err(Error::OutOfMemory) => return Err(Error::OutOfMemory),
            // The region is too thin somewhere.
            Ok(None) | Err(_) => {}
        }
    }
    triangulate::triangulate(pool, region)
}

fn with_fans(pool: &mut VertexPool, region: &Region) -> Result<Option<Vec<[u32; 3]>>, Error> {
    let projection = Projection::new(pool, region.plane);
    let mut ends: Vec<[DVec2; 2]> = Vec::new();
    ends.try_reserve_exact(region.edges.len())?;
    for &[from, to] in &region.edges {
        ends.push([projection.of(pool, from)?, projection.of(pool, to)?]);
    }
    let area = |apex: DVec2, [from, to]: [DVec2; 2]| (from - apex).perp_dot(to - apex);
    let sense = ends.iter().map(|&edge| area(ends[0][0], edge)).sum::<f64>().signum();
    let normal = pool.planes[region.plane as usize].normal().normalize() * sense;
    let faces_right = |pool: &VertexPool, [a, b, c]: [u32; 3]| {
        let edge = [projection.of(pool, b)?, projection.of(pool, c)?];
        Ok::<_, Error>(area(projection.of(pool, a)?, edge) * sense >= 0.0)
    };

    let (mut fans, mut coarse) = (Vec::new(), Region { plane: region.plane, edges: Vec::new() });
    fans.try_reserve(2 * region.edges.len())?;
    let (chains, mut rest) = (region.edges.chunk_by(|edge, next| edge[1] == next[0]), &ends[..]);
    for run in chains.flat_map(|chain| chain.chunks(FAN_EDGES)) {
        let (first, last) = (run[0][0], run[run.len() - 1][1]);
        let (middle, chord) =
            (pool.point(run[run.len() / 2][0]), pool.point(last) - pool.point(first));
        let hub = pool.add_beside([first, last], middle + normal.cross(chord) / 4.0)?;
        let (apex, run_ends) = (projection.of(pool, hub)?, &rest[..run.len()]);
        rest = &rest[run.len()..];
        let sees = |&edge: &[DVec2; 2]| area(apex, edge) * sense >= 0.0;
        if 2 * run.len() < FAN_EDGES || first == last || !run_ends.iter().all(sees) {
            coarse.edges.try_extend(run.iter().copied())?;
            continue;
        }
        fans.try_extend(run.iter().map(|&[from, to]| [from, to, hub]))?;
        // One more triangle fills the notch between two fans.
        let mut start = first;
        if let Some(&[previous, end]) = coarse.edges.last()
            && end == first
            && previous != first
            && faces_right(pool, [previous, first, hub])?
        {
            fans.try_push([previous, first, hub])?;
            coarse.edges.pop();
            start = previous;
        }
        coarse.edges.try_extend([[start, hub], [hub, last]].into_iter())?;
    }

    let middle = triangulate::triangulate(pool, &coarse)?;
    for &triangle in &middle {
        if !faces_right(pool, triangle)? {
            return Ok(None);
        }
    }
    fans.try_extend(middle.into_iter())?;
    Ok(Some(fans))
}
