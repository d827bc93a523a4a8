//! The types and constants of `kerf_clip.h`.

#![forbid(unsafe_code)]

use crate::clip::{Polygon, Volume};

/// KERF_CLIP_OK, or why a call failed.
pub type KerfClipStatus = i32;
pub const KERF_CLIP_OK: KerfClipStatus = 0;
/// A pointer is NULL. An array may be NULL if its count is 0.
pub const KERF_CLIP_NULL_POINTER: KerfClipStatus = 1;
/// An output does not fit. Every count now says how much room is needed.
pub const KERF_CLIP_NO_ROOM: KerfClipStatus = 2;
/// A position, plane, matrix or radius is NaN or infinite, or a cap reaches to where w <= 0.
pub const KERF_CLIP_NOT_FINITE: KerfClipStatus = 3;
pub const KERF_CLIP_INDEX_OUT_OF_RANGE: KerfClipStatus = 4;
pub const KERF_CLIP_TOO_MANY_PLANES: KerfClipStatus = 5;
/// A minimum is above its maximum, a radius or a tolerance is negative, a near distance is not
/// from 0 to 1, or a normal has no length.
pub const KERF_CLIP_BAD_EXTENT: KerfClipStatus = 6;
/// `dimensions` is not 2, 3 or 4, or `stride` is less.
pub const KERF_CLIP_BAD_LAYOUT: KerfClipStatus = 7;
/// Half a segment, a polygon of under three vertices, or more of something than memory can hold.
pub const KERF_CLIP_BAD_COUNT: KerfClipStatus = 8;
/// `keep` is neither KERF_KEEP_INTERIOR nor KERF_KEEP_EXTERIOR.
pub const KERF_CLIP_BAD_KEEP: KerfClipStatus = 9;
pub const KERF_CLIP_UNKNOWN_CLIPPER: KerfClipStatus = 10;
pub const KERF_CLIP_OUT_OF_MEMORY: KerfClipStatus = 11;
/// A fault of Kerf's own, which one line on standard error describes.
pub const KERF_CLIP_INTERNAL_ERROR: KerfClipStatus = 12;
/// The outline of a cut crosses itself too often to be capped.
pub const KERF_CLIP_SELF_INTERSECTING: KerfClipStatus = 13;

/// Which part of the geometry is wanted. The boundary belongs to the interior.
pub type KerfKeep = i32;
pub const KERF_KEEP_INTERIOR: KerfKeep = 0;
pub const KERF_KEEP_EXTERIOR: KerfKeep = 1;

/// Where a box or a sphere lies. One that narrowly misses an edge may be called crossing.
pub type KerfVerdict = i32;
pub const KERF_INSIDE: KerfVerdict = 0;
pub const KERF_OUTSIDE: KerfVerdict = 1;
pub const KERF_CROSSING: KerfVerdict = 2;

pub const KERF_VOLUME_MAX_PLANES: usize = 32;

/// The flags of an edge that clipping made. The other 31 bits are the caller's.
pub const KERF_NEW_EDGE: u32 = 0x8000_0000;

/// Set in the source of a triangle that belongs to a cap. The other bits are its plane's index.
pub const KERF_SOURCE_PLANE: u32 = 0x8000_0000;

// cbindgen can read only literals.
const _: () =
    assert!(KERF_NEW_EDGE == Polygon::NEW_EDGE && KERF_VOLUME_MAX_PLANES == Volume::MAX_PLANES);

/// Inside is where a x + b y + c z + d w >= 0 for every plane {a, b, c, d}. Fill it in, or have a
/// kerfVolume function do so.
#[repr(C)]
pub struct KerfVolume {
    pub count: u32,
    pub planes: [[f32; 4]; KERF_VOLUME_MAX_PLANES],
}

/// Each vertex is a position followed by any attributes. Vertices that come out have this layout.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct KerfVertices {
    /// count * stride floats.
    pub data: *const f32,
    pub count: usize,
    /// The coordinates in a position: 2, 3 or 4. A missing z is 0, and a missing w is 1.
    pub dimensions: u32,
    /// The floats in a vertex.
    pub stride: u32,
}

/// What is kept of a segment.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct KerfPiece {
    /// The index of the segment.
    pub segment: usize,
    /// Where the piece starts and ends, from 0 at the segment's first vertex to 1 at its second.
    pub t: [f32; 2],
    /// The x, y, z and w of those two points.
    pub ends: [[f32; 4]; 2],
}

/// A polygon or a polyline: a run of the vertices that a call has written.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct KerfPath {
    pub first: usize,
    pub count: usize,
    /// Whether an edge leads from the last vertex back to the first, which is not repeated.
    pub closed: bool,
}
