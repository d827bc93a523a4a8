//! Slicing: the sections of a mesh by many parallel planes.
//!
//! One pass sorts the triangles by the planes that they are near. Each plane then sees only its own.

use std::iter::repeat_n;

use glam::Vec3;

use super::cut::distance;
use super::error::{Error, TryGrow, finite, try_collect};
use super::near::{NearTriangle, triangle_count};
use super::pool::VertexPool;
use super::rounding::{Plane, Tolerance};
use super::section::{Polyline, section_of};
use super::vertices::Vertices;

/// The sections of a mesh by parallel planes, found in one pass over it.
///
/// For each of `heights`, in any order, the result has what [`section_with_tolerance`]
/// gives for the half-space where `normal . position >= height`. A `tolerance` of 0 closes only the
/// gaps of the size of rounding.
///
/// [`section_with_tolerance`]: super::Volume::section_with_tolerance
///
/// ```
/// # use kerf::clip::{Vertices, slice};
/// let tetrahedron = Vertices::positions(&[[0., 0., 0.], [2., 0., 0.], [0., 2., 0.], [0., 0., 2.]]);
/// let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
/// let layers = slice(tetrahedron, &faces, [0.0, 0.0, 1.0], &[0.5, 1.5, 2.5], 0.0)?;
/// assert_eq!(layers.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1, 0]);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
pub fn slice(
    vertices: Vertices,
    triangles: &[[u32; 3]],
    normal: [f32; 3],
    heights: &[f32],
    tolerance: f32,
) -> Result<Vec<Vec<Polyline>>, Error> {
    finite(&normal)?;
    finite(heights)?;
    if normal == [0.0; 3] {
        return Err(Error::BadExtent);
    }
    let tolerance = Tolerance::of(vertices, tolerance)?;
    let planes = try_collect(heights.iter().map(|&height| {
        Plane::new(Vec3::from(normal).extend(-height).to_array(), vertices.is_homogeneous())
    }))?;
    let near = near_each_plane(&planes, vertices, triangles, tolerance)?;
    let mut layers = Vec::new();
    for (plane, near) in planes.chunks(1).zip(near) {
        let pool = VertexPool::new(plane, vertices);
        layers.try_push(section_of(pool, near, tolerance)?)?;
    }
    Ok(layers)
}

/// For each of some parallel planes, the triangles that are near it.
fn near_each_plane(
    planes: &[Plane],
    vertices: Vertices,
    triangles: &[[u32; 3]],
    tolerance: Tolerance,
) -> Result<Vec<Vec<NearTriangle>>, Error> {
    let count = u32::try_from(planes.len()).map_err(|_| Error::OutOfMemory)?;
    let mut order = try_collect(0..count as usize)?;
    order.sort_unstable_by(|&a, &b| planes[b].equation.w.total_cmp(&planes[a].equation.w));
    let heights = try_collect(order.iter().map(|&plane| -planes[plane].equation.w))?;
    let margin = planes.iter().map(|plane| tolerance.margin(plane)).fold(0.0, f64::max);
    let normal = planes.first().map(|plane| plane.normal()).unwrap_or_default().extend(0.0);

    // For each vertex, how many planes are clearly below it, and how many are not clearly above.
    let mut ranks = try_collect(repeat_n([0, count], vertices.len()))?;
    let (lowest, highest) = (*heights.first().unwrap_or(&0.0), *heights.last().unwrap_or(&0.0));
    let density = (f64::from(count) - 1.0) / (highest - lowest);
    vertices.update_each(
        &mut ranks,
        #[inline(always)]
        |rank, position| {
            // A point at or beyond infinity has no height, and is tested against every plane.
            if position.w > 0.0 {
                let middle = distance(normal, position);
                let is_below = |height: &f64| height * position.w < middle - margin;
                let is_above = |height: &f64| height * position.w > middle + margin;
                // Planes tend to be evenly spaced.
                let mut below = (((middle - lowest) * density + 1.0) as u32).min(count) as usize;
                let (lower, upper) = heights.split_at(below);
                if !lower.last().is_none_or(is_below) || upper.first().is_some_and(is_below) {
                    below = heights.partition_point(is_below);
                }
                let close = heights[below..].iter().take_while(|height| !is_above(height)).count();
                *rank = [below as u32, (below + close) as u32];
            }
        },
    );

    let mut near = try_collect(repeat_n(Vec::new(), planes.len()))?;
    let rank = |vertex: u32| ranks.get(vertex as usize).ok_or(Error::IndexOutOfRange);
    for (index, &vertices @ [a, b, c]) in (0..triangle_count(triangles)?).zip(triangles) {
        let (a, b, c) = (rank(a)?, rank(b)?, rank(c)?);
        for sorted in a[0].min(b[0]).min(c[0])..a[1].max(b[1]).max(c[1]) {
            near[order[sorted as usize]].try_push(NearTriangle { index, vertices })?;
        }
    }
    Ok(near)
}
