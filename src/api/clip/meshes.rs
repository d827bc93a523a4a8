//! Clipping, capping and slicing meshes, under the contract that `volumes` states.

use super::marshal::{Output, array, floats, read_keep, read_vertices, read_volume, status};
use super::types::*;
use crate::clip::{Source, slice};

/// Clips a mesh with three indices to a triangle. Neighbours share each new vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClipMesh(
    volume: *const KerfVolume,
    keep: KerfKeep,
    vertices: KerfVertices,
    indices: *const u32,
    triangle_count: usize,
    out_vertices: *mut f32,
    out_vertex_count: *mut usize,
    out_indices: *mut u32,
    out_triangle_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClipMesh", || unsafe {
        let (volume, input) = (read_volume(volume)?, read_vertices(vertices)?);
        let mut rows = Output::new(out_vertices, out_vertex_count, vertices.stride as usize)?;
        let mut triangles = Output::new(out_indices.cast(), out_triangle_count, 1)?;
        let mesh =
            volume.clip_mesh(input, array(indices.cast(), triangle_count)?, read_keep(keep)?)?;
        rows.extend_from_slice(&mesh.vertices);
        triangles.extend_from_slice(&mesh.triangles);
        rows.finish().and(triangles.finish())
    })
}

/// Clips a mesh as a solid, and closes the cut with caps. Its triangles run anticlockwise seen from
/// outside. Gaps count as closed if they are of the size of rounding, or up to `tolerance` wide.
///
/// `out_sources` has room for as many as `out_indices` has triangles, or is NULL. It gets the index
/// of the triangle that each is a part of, or KERF_SOURCE_PLANE plus that of the plane it caps.
///
/// `out_open_edges` gets two indices for each edge of the cut that has no cap, because its outline
/// does not close. If it is NULL those edges are only counted, and need no room.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClipSolid(
    volume: *const KerfVolume,
    keep: KerfKeep,
    vertices: KerfVertices,
    indices: *const u32,
    triangle_count: usize,
    tolerance: f32,
    out_vertices: *mut f32,
    out_vertex_count: *mut usize,
    out_indices: *mut u32,
    out_sources: *mut u32,
    out_triangle_count: *mut usize,
    out_open_edges: *mut u32,
    out_open_edge_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClipSolid", || unsafe {
        let (volume, input) = (read_volume(volume)?, read_vertices(vertices)?);
        let mut rows = Output::new(out_vertices, out_vertex_count, vertices.stride as usize)?;
        let mut triangles = Output::new(out_indices.cast(), out_triangle_count, 1)?;
        let mut source_room = *out_triangle_count;
        let mut sources = Output::optional(out_sources, &mut source_room)?;
        let mut open_edges = Output::optional(out_open_edges.cast(), out_open_edge_count)?;
        let given = array(indices.cast(), triangle_count)?;
        let solid = volume.clip_solid(input, given, read_keep(keep)?, tolerance)?;
        rows.extend_from_slice(&solid.vertices);
        triangles.extend_from_slice(&solid.triangles);
        sources.extend(solid.sources.into_iter().map(|source| match source {
            Source::Triangle(index) => index,
            Source::Plane(index) => KERF_SOURCE_PLANE | index,
        }));
        open_edges.extend_from_slice(&solid.open_edges);
        rows.finish().and(triangles.finish()).and(open_edges.finish())
    })
}

/// Writes the lines along which the interior of a mesh ends on the boundary of the volume. They
/// are closed where the mesh is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfSection(
    volume: *const KerfVolume,
    vertices: KerfVertices,
    indices: *const u32,
    triangle_count: usize,
    out_vertices: *mut f32,
    out_vertex_count: *mut usize,
    out_polylines: *mut KerfPath,
    out_polyline_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    unsafe {
        kerfSectionWithTolerance(
            volume,
            vertices,
            indices,
            triangle_count,
            0.0,
            out_vertices,
            out_vertex_count,
            out_polylines,
            out_polyline_count,
        )
    }
}

/// kerfSection, closing the gaps in the mesh that are up to `tolerance` wide.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfSectionWithTolerance(
    volume: *const KerfVolume,
    vertices: KerfVertices,
    indices: *const u32,
    triangle_count: usize,
    tolerance: f32,
    out_vertices: *mut f32,
    out_vertex_count: *mut usize,
    out_polylines: *mut KerfPath,
    out_polyline_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfSectionWithTolerance", || unsafe {
        let (volume, input) = (read_volume(volume)?, read_vertices(vertices)?);
        let mut rows = Output::new(out_vertices, out_vertex_count, vertices.stride as usize)?;
        let mut paths = Output::new(out_polylines, out_polyline_count, 1)?;
        let triangles = array(indices.cast(), triangle_count)?;
        for polyline in volume.section_with_tolerance(input, triangles, tolerance)? {
            paths.push(rows.path(&polyline.vertices, polyline.closed));
        }
        rows.finish().and(paths.finish())
    })
}

/// Slices a mesh with parallel planes, in one pass over it. Each of `heights` gives the section by
/// the half-space where normal . position >= height. `normal` has three floats.
///
/// The polylines come in the order of `heights`. `out_polylines_per_height` has room for
/// `height_count` numbers, or is NULL. It gets how many belong to each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfSlice(
    vertices: KerfVertices,
    indices: *const u32,
    triangle_count: usize,
    normal: *const f32,
    heights: *const f32,
    height_count: usize,
    tolerance: f32,
    out_vertices: *mut f32,
    out_vertex_count: *mut usize,
    out_polylines: *mut KerfPath,
    out_polyline_count: *mut usize,
    out_polylines_per_height: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfSlice", || unsafe {
        let (input, triangles) = (read_vertices(vertices)?, array(indices.cast(), triangle_count)?);
        let mut rows = Output::new(out_vertices, out_vertex_count, vertices.stride as usize)?;
        let mut paths = Output::new(out_polylines, out_polyline_count, 1)?;
        let mut layer_room = height_count;
        let mut counts = Output::optional(out_polylines_per_height, &mut layer_room)?;
        let heights = array(heights, height_count)?;
        for layer in slice(input, triangles, floats(normal)?, heights, tolerance)? {
            counts.push(layer.len());
            for polyline in layer {
                paths.push(rows.path(&polyline.vertices, polyline.closed));
            }
        }
        rows.finish().and(paths.finish())
    })
}
