/* Clipping points, segments, polygons and meshes, with no context.
 * Made by build.rs: change the sources, then run `make headers`. */
#ifndef KERF_CLIP_H_INCLUDED
#define KERF_CLIP_H_INCLUDED

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Any thread may call these functions at any time; they keep no state.
//
// An `out_..._count` says on entry how many things its array has room for, and on return how many
// there are. If they do not fit, the status is KERF_CLIP_NO_ROOM, so a call with NULL arrays and
// counts of 0 asks for the sizes. After a failure the arrays hold nothing of use, but nothing has
// been written past their room. Outputs must not overlap inputs.

// The bits of a region code, for the volumes that Kerf makes.
#define KERF_REGION_LEFT 1
#define KERF_REGION_RIGHT 2
#define KERF_REGION_BOTTOM 4
#define KERF_REGION_TOP 8
#define KERF_REGION_NEAR 16
#define KERF_REGION_FAR 32

#define KERF_VOLUME_MAX_PLANES 32

// The flags of an edge that clipping made. The other 31 bits are the caller's.
#define KERF_NEW_EDGE 2147483648

// Set in the source of a triangle that belongs to a cap. The other bits are its plane's index.
#define KERF_SOURCE_PLANE 2147483648

// KERF_CLIP_OK, or why a call failed.
typedef int32_t KerfClipStatus;

// Inside is where a x + b y + c z + d w >= 0 for every plane {a, b, c, d}. Fill it in, or have a
// kerfVolume function do so.
typedef struct KerfVolume {
  uint32_t count;
  float planes[KERF_VOLUME_MAX_PLANES][4];
} KerfVolume;

// Each vertex is a position followed by any attributes. Vertices that come out have this layout.
typedef struct KerfVertices {
  // count * stride floats.
  const float *data;
  size_t count;
  // The coordinates in a position: 2, 3 or 4. A missing z is 0, and a missing w is 1.
  uint32_t dimensions;
  // The floats in a vertex.
  uint32_t stride;
} KerfVertices;

// Where a box or a sphere lies. One that narrowly misses an edge may be called crossing.
typedef int32_t KerfVerdict;

// Which part of the geometry is wanted. The boundary belongs to the interior.
typedef int32_t KerfKeep;

// What is kept of a segment.
typedef struct KerfPiece {
  // The index of the segment.
  size_t segment;
  // Where the piece starts and ends, from 0 at the segment's first vertex to 1 at its second.
  float t[2];
  // The x, y, z and w of those two points.
  float ends[2][4];
} KerfPiece;

// A polygon or a polyline: a run of the vertices that a call has written.
typedef struct KerfPath {
  size_t first;
  size_t count;
  // Whether an edge leads from the last vertex back to the first, which is not repeated.
  bool closed;
} KerfPath;

#define KERF_CLIP_OK 0

// A pointer is NULL. An array may be NULL if its count is 0.
#define KERF_CLIP_NULL_POINTER 1

// An output does not fit. Every count now says how much room is needed.
#define KERF_CLIP_NO_ROOM 2

// A position, plane, matrix or radius is NaN or infinite, or a cap reaches to where w <= 0.
#define KERF_CLIP_NOT_FINITE 3

#define KERF_CLIP_INDEX_OUT_OF_RANGE 4

#define KERF_CLIP_TOO_MANY_PLANES 5

// A minimum is above its maximum, a radius or a tolerance is negative, a near distance is not
// from 0 to 1, or a normal has no length.
#define KERF_CLIP_BAD_EXTENT 6

// `dimensions` is not 2, 3 or 4, or `stride` is less.
#define KERF_CLIP_BAD_LAYOUT 7

// Half a segment, a polygon of under three vertices, or more of something than memory can hold.
#define KERF_CLIP_BAD_COUNT 8

// `keep` is neither KERF_KEEP_INTERIOR nor KERF_KEEP_EXTERIOR.
#define KERF_CLIP_BAD_KEEP 9

#define KERF_CLIP_UNKNOWN_CLIPPER 10

#define KERF_CLIP_OUT_OF_MEMORY 11

// A fault of Kerf's own, which one line on standard error describes.
#define KERF_CLIP_INTERNAL_ERROR 12

// The outline of a cut crosses itself too often to be capped.
#define KERF_CLIP_SELF_INTERSECTING 13

#define KERF_KEEP_INTERIOR 0

#define KERF_KEEP_EXTERIOR 1

#define KERF_INSIDE 0

#define KERF_OUTSIDE 1

#define KERF_CROSSING 2

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// A rectangle in x and y, without limit in z. `min` and `max` have two floats each.
KerfClipStatus kerfVolumeWindow(struct KerfVolume *volume, const float *min, const float *max);

// A box whose faces are parallel to the axes. `min` and `max` have three floats each.
KerfClipStatus kerfVolumeBox(struct KerfVolume *volume, const float *min, const float *max);

// The unit cube: x, y and z from 0 to 1.
KerfClipStatus kerfVolumeCanonicalParallel(struct KerfVolume *volume);

// The truncated pyramid with x and y from -z to z, and z from `z_near` to 1.
KerfClipStatus kerfVolumeCanonicalPerspective(struct KerfVolume *volume, float z_near);

// OpenGL's clip volume: x, y and z from -w to w.
KerfClipStatus kerfVolumeHomogeneous(struct KerfVolume *volume);

// The points that a matrix takes into OpenGL's clip volume. It has 16 floats, column by column.
KerfClipStatus kerfVolumeFrustum(struct KerfVolume *volume, const float *matrix);

// Writes a code for each point, whose bit k is set if the point is outside plane k.
KerfClipStatus kerfRegionCodes(const struct KerfVolume *volume,
                               struct KerfVertices points,
                               uint32_t *codes);

// `min` and `max` have three floats each.
KerfClipStatus kerfClassifyBox(const struct KerfVolume *volume,
                               const float *min,
                               const float *max,
                               KerfVerdict *verdict);

// `centre` has three floats.
KerfClipStatus kerfClassifySphere(const struct KerfVolume *volume,
                                  const float *centre,
                                  float radius,
                                  KerfVerdict *verdict);

// Writes the indices of the points that are kept.
KerfClipStatus kerfClipPoints(const struct KerfVolume *volume,
                              KerfKeep keep,
                              struct KerfVertices points,
                              size_t *out_indices,
                              size_t *out_index_count);

// Clips segments, each of which is two of `ends`. One has at most one piece inside and two outside.
//
// `clipper` is NULL for the fastest, or one of "vector", "cohen-sutherland", "liang-barsky",
// "cyrus-beck", "kolingerova" and "matthes-drakopoulos".
KerfClipStatus kerfClipSegments(const struct KerfVolume *volume,
                                KerfKeep keep,
                                const char *clipper,
                                struct KerfVertices ends,
                                struct KerfPiece *out_pieces,
                                size_t *out_piece_count);

// Clips one polygon. Its interior is at most one polygon, and its exterior one for each plane.
//
// A vertex's edge flags belong to the edge that leaves it. `edge_flags` may be NULL for all 0.
// `out_edge_flags` has room for as many as `out_vertices`, or is NULL if they are not wanted.
KerfClipStatus kerfClipPolygon(const struct KerfVolume *volume,
                               KerfKeep keep,
                               struct KerfVertices vertices,
                               const uint32_t *edge_flags,
                               float *out_vertices,
                               uint32_t *out_edge_flags,
                               size_t *out_vertex_count,
                               struct KerfPath *out_polygons,
                               size_t *out_polygon_count);

// Clips a mesh with three indices to a triangle. Neighbours share each new vertex.
KerfClipStatus kerfClipMesh(const struct KerfVolume *volume,
                            KerfKeep keep,
                            struct KerfVertices vertices,
                            const uint32_t *indices,
                            size_t triangle_count,
                            float *out_vertices,
                            size_t *out_vertex_count,
                            uint32_t *out_indices,
                            size_t *out_triangle_count);

// Clips a mesh as a solid, and closes the cut with caps. Its triangles run anticlockwise seen from
// outside. Gaps count as closed if they are of the size of rounding, or up to `tolerance` wide.
//
// `out_sources` has room for as many as `out_indices` has triangles, or is NULL. It gets the index
// of the triangle that each is a part of, or KERF_SOURCE_PLANE plus that of the plane it caps.
//
// `out_open_edges` gets two indices for each edge of the cut that has no cap, because its outline
// does not close. If it is NULL those edges are only counted, and need no room.
KerfClipStatus kerfClipSolid(const struct KerfVolume *volume,
                             KerfKeep keep,
                             struct KerfVertices vertices,
                             const uint32_t *indices,
                             size_t triangle_count,
                             float tolerance,
                             float *out_vertices,
                             size_t *out_vertex_count,
                             uint32_t *out_indices,
                             uint32_t *out_sources,
                             size_t *out_triangle_count,
                             uint32_t *out_open_edges,
                             size_t *out_open_edge_count);

// Writes the lines along which the interior of a mesh ends on the boundary of the volume. They
// are closed where the mesh is.
KerfClipStatus kerfSection(const struct KerfVolume *volume,
                           struct KerfVertices vertices,
                           const uint32_t *indices,
                           size_t triangle_count,
                           float *out_vertices,
                           size_t *out_vertex_count,
                           struct KerfPath *out_polylines,
                           size_t *out_polyline_count);

// kerfSection, closing the gaps in the mesh that are up to `tolerance` wide.
KerfClipStatus kerfSectionWithTolerance(const struct KerfVolume *volume,
                                        struct KerfVertices vertices,
                                        const uint32_t *indices,
                                        size_t triangle_count,
                                        float tolerance,
                                        float *out_vertices,
                                        size_t *out_vertex_count,
                                        struct KerfPath *out_polylines,
                                        size_t *out_polyline_count);

// Slices a mesh with parallel planes, in one pass over it. Each of `heights` gives the section by
// the half-space where normal . position >= height. `normal` has three floats.
//
// The polylines come in the order of `heights`. `out_polylines_per_height` has room for
// `height_count` numbers, or is NULL. It gets how many belong to each.
KerfClipStatus kerfSlice(struct KerfVertices vertices,
                         const uint32_t *indices,
                         size_t triangle_count,
                         const float *normal,
                         const float *heights,
                         size_t height_count,
                         float tolerance,
                         float *out_vertices,
                         size_t *out_vertex_count,
                         struct KerfPath *out_polylines,
                         size_t *out_polyline_count,
                         size_t *out_polylines_per_height);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif
