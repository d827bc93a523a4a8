//! Sections: the lines along which the interior of a mesh ends on the planes.

use rustc_hash::FxHashSet;

use super::error::{Error, TryGrow, try_collect};
use super::near::{self, NearTriangle, Zones};
use super::outline::{EdgeKind, Facets, Outline, PlaneEdge, chain, snap_seams, vertices_along};
use super::pool::VertexPool;
use super::rounding::Tolerance;
use super::splitter::{Splitter, edges};
use super::vertices::Vertices;
use super::volume::{Keep, Volume};

/// One line of a section, from [`Volume::section`] or [`slice`](super::slice()).
///
/// ```
/// # use kerf::clip::{Vertices, Volume};
/// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
/// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
/// let line = &left.section(triangle, &[[0, 1, 2]])?[0];
/// assert_eq!((&line.vertices[..], line.closed), (&[1.0, 0.0, 1.0, 1.0][..], false));
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polyline {
    /// In the layout of the input.
    pub vertices: Vec<f32>,
    /// Whether an edge leads from the last vertex back to the first, which is not repeated.
    pub closed: bool,
}

impl Volume {
    /// The lines along which the interior of a mesh ends on the boundary of the volume.
    ///
    /// They are closed where the mesh is, even across seams with gaps of the size of rounding. They
    /// run the way the triangles of the interior are wound.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// let tetrahedron = [[0., 0., 0.], [2., 0., 0.], [0., 2., 0.], [0., 0., 2.]];
    /// let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    /// let above = Volume::from_planes(&[[0.0, 0.0, 1.0, -1.0]])?;
    /// let lines = above.section(Vertices::positions(&tetrahedron), &faces)?;
    /// assert!(lines.len() == 1 && lines[0].closed);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn section(
        &self,
        vertices: Vertices,
        triangles: &[[u32; 3]],
    ) -> Result<Vec<Polyline>, Error> {
        self.section_with_tolerance(vertices, triangles, 0.0)
    }

    /// [`Self::section`], closing the gaps in the mesh that are up to `tolerance` wide.
    ///
    /// ```
    /// # use kerf::clip::{Vertices, Volume};
    /// // A tetrahedron whose last face misses one vertex by 0.01.
    /// let positions = [[0., 0., 0.], [2., 0., 0.], [0., 2., 0.], [0., 0., 2.], [2.01, 0., 0.]];
    /// let (vertices, faces) = (Vertices::positions(&positions), [[0, 1, 3], [0, 3, 2], [4, 2, 3]]);
    /// let above = Volume::from_planes(&[[0.0, 0.0, 1.0, -1.0]])?;
    /// assert!(!above.section(vertices, &faces)?[0].closed);
    /// assert!(above.section_with_tolerance(vertices, &faces, 0.02)?[0].closed);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn section_with_tolerance(
        &self,
        vertices: Vertices,
        triangles: &[[u32; 3]],
        tolerance: f32,
    ) -> Result<Vec<Polyline>, Error> {
        let (planes, tolerance) = (self.planes_for(vertices), Tolerance::of(vertices, tolerance)?);
        let near = Zones::new(&planes, vertices, tolerance)?.near(triangles, |_, _| Ok(()))?;
        section_of(VertexPool::new(&planes, vertices), near, tolerance)
    }
}

/// The section of some triangles, which include all that are near the planes of `pool`.
pub(super) fn section_of(
    mut pool: VertexPool,
    mut near: Vec<NearTriangle>,
    tolerance: Tolerance,
) -> Result<Vec<Polyline>, Error> {
    near::load(&mut pool, &mut near)?;
    snap_seams(&mut pool, &near, tolerance)?;
    let mut outline = outline_of(&mut pool, &near, tolerance)?;
    outline.drop_repeated_loops()?;

    let mut polylines = Vec::new();
    let mut add = |mut line: Vec<u32>, closed: bool| {
        // An edge may be too short to survive rounding.
        line.dedup_by(|next, previous| pool.coincide([*previous, *next]));
        if closed && line.len() > 1 && pool.coincide([line[0], line[line.len() - 1]]) {
            line.pop();
        }
        let from_start = |&vertex: &u32| pool.position(vertex).distance(pool.position(line[0]));
        if line.len() > 1 && (closed || line.iter().any(|v| from_start(v) > tolerance.gap)) {
            polylines.try_push(Polyline { vertices: pool.rows(&line)?, closed })?;
        }
        Ok::<(), Error>(())
    };
    for line in chain(outline.open)? {
        add(vertices_along(&pool, &line, false, tolerance.rounding)?, false)?;
    }
    for edges in outline.loops {
        add(vertices_along(&pool, &edges, true, tolerance.rounding)?, true)?;
    }
    for mut line in chain(outline.two_sided)? {
        let back = try_collect(line.iter().rev().map(|edge| edge.reverse()))?;
        line.try_extend(back.into_iter())?;
        add(vertices_along(&pool, &line, true, tolerance.rounding)?, true)?;
    }
    Ok(polylines)
}

fn outline_of(
    pool: &mut VertexPool,
    near: &[NearTriangle],
    tolerance: Tolerance,
) -> Result<Outline, Error> {
    let candidates = edges_in_planes(pool, near, Facets::MayBeFaulty)?;
    let mended = Outline::new(pool, &candidates, Facets::MayBeFaulty, tolerance)?;
    // Bodies that overlap may rightly have the same facet.
    let touches = |triangle: &NearTriangle| {
        triangle.vertices.iter().any(|&vertex| pool.planes_through([vertex]) != 0)
    };
    let may_differ =
        || near.iter().any(touches) || candidates.iter().any(|edge| edge.kind != EdgeKind::Cut);
    if !mended.open.is_empty() && may_differ() {
        let candidates = edges_in_planes(pool, near, Facets::AsListed)?;
        let as_listed = Outline::new(pool, &candidates, Facets::AsListed, tolerance)?;
        if as_listed.open.is_empty() {
            return Ok(as_listed);
        }
    }
    Ok(mended)
}

/// Splits the triangles, and lists the edges of their interiors that lie in a plane.
fn edges_in_planes(
    pool: &mut VertexPool,
    near: &[NearTriangle],
    facets: Facets,
) -> Result<Vec<PlaneEdge>, Error> {
    let (mut splitter, mut found) = (Splitter::new(Keep::Interior), Vec::new());
    found.try_reserve(near.len())?;
    let mut with_an_edge_in_a_plane = FxHashSet::default();
    for &NearTriangle { vertices: triangle @ [a, b, c], .. } in near {
        if let Some((plane, edge)) = pool.cut_across(triangle)? {
            found.try_push(PlaneEdge::new(edge, plane, EdgeKind::Cut))?;
            continue;
        }
        let own_edges = [[a, b], [b, c], [c, a]];
        let own_planes = own_edges.map(|edge| pool.planes_through(edge));
        if facets == Facets::MayBeFaulty && own_planes != [0; 3] {
            // The edges of a facet that is listed twice would cancel, or fail to.
            let mut key = triangle.map(|vertex| pool.position_key(vertex));
            let lowest = (0..3).min_by_key(|&index| key[index]).unwrap_or(0);
            key.rotate_left(lowest);
            with_an_edge_in_a_plane.try_reserve(1)?;
            if !with_an_edge_in_a_plane.insert(key) {
                continue;
            }
        }
        splitter.split(pool, &triangle)?;
        for (from, to) in edges(splitter.interior()) {
            let ends = [from.vertex, to.vertex];
            let planes = pool.planes_through(ends);
            if planes != 0 {
                let cut = PlaneEdge::new(ends, planes.trailing_zeros(), EdgeKind::Cut);
                found.try_push(from.edge_to(to).map_or(cut, |edge| PlaneEdge {
                    whole: own_edges[edge as usize],
                    kind: EdgeKind::Kept,
                    ..cut
                }))?;
            }
        }
        if splitter.interior().is_empty() {
            for (edge, planes) in own_edges.into_iter().zip(own_planes).filter(|own| own.1 != 0) {
                found.try_push(PlaneEdge::new(edge, planes.trailing_zeros(), EdgeKind::Dropped))?;
            }
        }
    }
    Ok(found)
}
