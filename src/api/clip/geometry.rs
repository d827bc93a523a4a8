//! Clipping points, segments and polygons, under the contract that `volumes` states.

use std::ffi::{CStr, c_char};

use super::marshal::{Output, array, read_keep, read_vertices, read_volume, status};
use super::types::*;
use crate::clip::{Error, LineClipper, Piece};

/// Writes the indices of the points that are kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClipPoints(
    volume: *const KerfVolume,
    keep: KerfKeep,
    points: KerfVertices,
    out_indices: *mut usize,
    out_index_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClipPoints", || unsafe {
        let mut indices = Output::new(out_indices, out_index_count, 1)?;
        indices.extend(read_volume(volume)?.clip_points(read_vertices(points)?, read_keep(keep)?)?);
        indices.finish()
    })
}

/// Clips segments, each of which is two of `ends`. One has at most one piece inside and two outside.
///
/// `clipper` is NULL for the fastest, or one of "vector", "cohen-sutherland", "liang-barsky",
/// "cyrus-beck", "kolingerova" and "matthes-drakopoulos".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClipSegments(
    volume: *const KerfVolume,
    keep: KerfKeep,
    clipper: *const c_char,
    ends: KerfVertices,
    out_pieces: *mut KerfPiece,
    out_piece_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClipSegments", || unsafe {
        let clipper = match clipper.is_null() {
            true => LineClipper::default(),
            false => {
                CStr::from_ptr(clipper).to_str().map_err(|_| Error::UnknownClipper)?.parse()?
            }
        };
        let (volume, ends) = (read_volume(volume)?, read_vertices(ends)?);
        let mut pieces = Output::new(out_pieces, out_piece_count, 1)?;
        volume.stream_segments(ends, read_keep(keep)?, clipper, |Piece { segment, t, ends }| {
            pieces.push(KerfPiece { segment, t, ends });
            Ok(())
        })?;
        pieces.finish()
    })
}

/// Clips one polygon. Its interior is at most one polygon, and its exterior one for each plane.
///
/// A vertex's edge flags belong to the edge that leaves it. `edge_flags` may be NULL for all 0.
/// `out_edge_flags` has room for as many as `out_vertices`, or is NULL if they are not wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClipPolygon(
    volume: *const KerfVolume,
    keep: KerfKeep,
    vertices: KerfVertices,
    edge_flags: *const u32,
    out_vertices: *mut f32,
    out_edge_flags: *mut u32,
    out_vertex_count: *mut usize,
    out_polygons: *mut KerfPath,
    out_polygon_count: *mut usize,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClipPolygon", || unsafe {
        let (volume, input) = (read_volume(volume)?, read_vertices(vertices)?);
        let given_flags = (!edge_flags.is_null()).then(|| array(edge_flags, vertices.count));
        let mut rows = Output::new(out_vertices, out_vertex_count, vertices.stride as usize)?;
        let mut flag_room = *out_vertex_count;
        let mut flags = Output::optional(out_edge_flags, &mut flag_room)?;
        let mut paths = Output::new(out_polygons, out_polygon_count, 1)?;
        for polygon in volume.clip_polygon(input, given_flags.transpose()?, read_keep(keep)?)? {
            paths.push(rows.path(&polygon.vertices, true));
            flags.extend(polygon.edge_flags);
        }
        rows.finish().and(paths.finish())
    })
}
