//! A quicker way to fill a long outline, for caps that are drawn and then forgotten.
//!
//! Each run of edges is joined by a fan to a new vertex just inside, and only the coarse outline
//! that is left goes to the Delaunay triangulation. Whatever the shape, the triangles add up to the
//! region. So if they all face the same way none overlaps, and no other test is needed.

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
    let area = |pool: &VertexPool, apex: DVec2, [from, to]: [u32; 2]| {
        Ok::<_, Error>(
            (projection.of(pool, from)? - apex).perp_dot(projection.of(pool, to)? - apex),
        )
    };
    let origin = projection.of(pool, region.edges[0][0])?;
    let sense =
        region.edges.iter().map(|&edge| area(pool, origin, edge)).sum::<Result<f64, _>>()?;
    let normal = pool.planes[region.plane as usize].normal().normalize() * sense.signum();

    let (mut fans, mut coarse) = (Vec::new(), Region { plane: region.plane, edges: Vec::new() });
    let chains = region.edges.chunk_by(|edge, next| edge[1] == next[0]);
    for run in chains.flat_map(|chain| chain.chunks(FAN_EDGES)) {
        let (first, last) = (run[0][0], run[run.len() - 1][1]);
        let (middle, chord) =
            (pool.point(run[run.len() / 2][0]), pool.point(last) - pool.point(first));
        let hub = pool.add_beside([first, last], middle + normal.cross(chord) / 4.0)?;
        let apex = projection.of(pool, hub)?;
        let sees = |&edge: &[u32; 2]| area(pool, apex, edge).is_ok_and(|area| area * sense >= 0.0);
        if 2 * run.len() >= FAN_EDGES && first != last && run.iter().all(sees) {
            fans.try_extend(run.iter().map(|&[from, to]| [from, to, hub]))?;
            coarse.edges.try_extend([[first, hub], [hub, last]].into_iter())?;
        } else {
            coarse.edges.try_extend(run.iter().copied())?;
        }
    }

    let middle = triangulate::triangulate(pool, &coarse)?;
    for &[apex, from, to] in &middle {
        if area(pool, projection.of(pool, apex)?, [from, to])? * sense < 0.0 {
            return Ok(None);
        }
    }
    fans.try_extend(middle.into_iter())?;
    Ok(Some(fans))
}
