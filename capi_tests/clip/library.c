/* kerf_clip.h. The geometry itself is tested at length in tests/clip/. */
#include <kerf_clip.h>

#include "harness.h"

#define OK(call) CHECK_EQ(call, KERF_CLIP_OK)
#define LIST(...) ((const float[]){__VA_ARGS__})
#define POINTS(size, ...) \
    ((KerfVertices){LIST(__VA_ARGS__), COUNT(LIST(__VA_ARGS__)) / (size), size, size})
#define SAME(array, ...) check_same(HERE, array, LIST(__VA_ARGS__), COUNT(LIST(__VA_ARGS__)))
#define GUARDED(type, count) ((type *)guarded_memory((count) * sizeof(type)))

static const KerfVolume LEFT_HALF = {1, {{-1, 0, 0, 0}}};
static const char *const CLIPPERS[] = {
    NULL,         "vector",      "cohen-sutherland",   "liang-barsky",
    "cyrus-beck", "kolingerova", "matthes-drakopoulos"};

/* A tetrahedron with its tip at x = -2 and its base at x = 2. The attribute is 10 + x. */
static const float POSITIONS[] = {-2, 0, 0, 8, 2, 0, 0, 12, 2, 4, 0, 12, 2, 0, 4, 12};
static const KerfVertices TETRAHEDRON = {POSITIONS, 4, 3, 4};
static const uint32_t FACES[] = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};

static void check_same(SourceLine at, const float *actual, const float *expected, int count) {
    for (int i = 0; i < count; i++) check_near(at, "an element", actual[i], expected[i], 0);
}

static uint32_t code_of(const KerfVolume *volume, KerfVertices point) {
    uint32_t *code = GUARDED(uint32_t, 1);
    OK(kerfRegionCodes(volume, point, code));
    return *code;
}

TEST(volumes_and_their_region_codes, "docs/clipping-library.md: Volumes") {
    KerfVolume volume;
    OK(kerfVolumeWindow(&volume, LIST(10, 10), LIST(50, 40)));
    CHECK_EQ(volume.count, 4);
    CHECK_EQ(code_of(&volume, POINTS(2, 65, 50)), KERF_REGION_TOP | KERF_REGION_RIGHT);
    CHECK_EQ(code_of(&volume, POINTS(2, 50, 10)), 0);

    OK(kerfVolumeBox(&volume, LIST(1, 2, 3), LIST(4, 5, 6)));
    CHECK_EQ(code_of(&volume, POINTS(3, 0, 3, 7)), KERF_REGION_LEFT | KERF_REGION_FAR);
    OK(kerfVolumeCanonicalParallel(&volume));
    CHECK_EQ(code_of(&volume, POINTS(3, 1, -0.5f, -0.5f)), KERF_REGION_BOTTOM | KERF_REGION_NEAR);
    OK(kerfVolumeCanonicalPerspective(&volume, 0.5f));
    CHECK_EQ(code_of(&volume, POINTS(3, 0.3f, 0, 0.25f)), KERF_REGION_RIGHT | KERF_REGION_NEAR);
    OK(kerfVolumeHomogeneous(&volume));
    CHECK_EQ(code_of(&volume, POINTS(4, 2, 4, -3, 3)), KERF_REGION_TOP);
    /* The matrix of glFrustumf(-1, 1, -1, 1, 1, 3). */
    OK(kerfVolumeFrustum(&volume, LIST(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -2, -1, 0, 0, -3, 0)));
    CHECK_EQ(code_of(&volume, POINTS(3, -5, 4, -4)), KERF_REGION_LEFT | KERF_REGION_FAR);
}

TEST(boxes_and_spheres, "docs/clipping-library.md: Tests") {
    const struct {
        float x;
        KerfVerdict verdict;
    } cases[] = {{-1, KERF_INSIDE}, {0, KERF_CROSSING}, {1, KERF_CROSSING}, {2, KERF_OUTSIDE}};
    EACH(each, cases) {
        KerfVerdict box, sphere;
        OK(kerfClassifyBox(&LEFT_HALF, LIST(each->x - 1, 0, 0), LIST(each->x + 1, 1, 1), &box));
        OK(kerfClassifySphere(&LEFT_HALF, LIST(each->x, 0, 0), 1, &sphere));
        CHECK_EQ(box, each->verdict);
        CHECK_EQ(sphere, each->verdict);
    }
}

TEST(points, "docs/clipping-library.md: Tests") {
    KerfVertices points = POINTS(2, -1, 0, 1, 0, 0, 5);
    size_t kept[3], count = 3;
    OK(kerfClipPoints(&LEFT_HALF, KERF_KEEP_INTERIOR, points, kept, &count));
    CHECK(count == 2 && kept[0] == 0 && kept[1] == 2);
    OK(kerfClipPoints(&LEFT_HALF, KERF_KEEP_EXTERIOR, points, kept, &count));
    CHECK(count == 1 && kept[0] == 1);
}

TEST(segments_by_every_clipper, "docs/clipping-library.md: Segments") {
    KerfVolume box;
    OK(kerfVolumeBox(&box, LIST(-100, -75, -50), LIST(100, 75, 50)));
    /* The published code of Matthes and Drakopoulos draws the first, which misses. */
    KerfVertices ends = POINTS(3, -150, 50, 0, -50, 150, 0, -200, 0, -40, 200, 80, 40);
    EACH(clipper, CLIPPERS) {
        note("%s", *clipper ? *clipper : "the default");
        KerfPiece pieces[3];
        size_t count = 3;
        OK(kerfClipSegments(&box, KERF_KEEP_EXTERIOR, *clipper, ends, pieces, &count));
        CHECK_EQ(count, 3);
        SAME(pieces[0].t, 0, 1);
        SAME(pieces[1].t, 0, 0.25f);
        SAME(pieces[2].t, 0.75f, 1);
        OK(kerfClipSegments(&box, KERF_KEEP_INTERIOR, *clipper, ends, pieces, &count));
        CHECK(count == 1 && pieces[0].segment == 1);
        SAME(pieces[0].t, 0.25f, 0.75f);
        SAME(pieces[0].ends[0], -100, 20, -20, 1);
        SAME(pieces[0].ends[1], 100, 60, 20, 1);
    }
}

TEST(a_polygon_with_vertices_on_the_plane, "JPH0821085B2, figure 12") {
    KerfVertices abcd = POINTS(2, -1, 0, 0, -1, 1, 0, 0, 1);
    float vertices[6];
    uint32_t flags[3];
    KerfPath polygon;
    size_t count = 3, polygons = 1;
    OK(kerfClipPolygon(&LEFT_HALF, KERF_KEEP_INTERIOR, abcd, (uint32_t[]){1, 2, 3, 4}, vertices,
                       flags, &count, &polygon, &polygons));
    CHECK(count == 3 && polygons == 1 && polygon.first == 0 && polygon.count == 3);
    SAME(vertices, -1, 0, 0, -1, 0, 1);
    CHECK(flags[0] == 1 && flags[1] == KERF_NEW_EDGE && flags[2] == 4);
}

TEST(the_exterior_of_a_polygon_is_several, "docs/clipping-library.md: Polygons") {
    KerfVolume window;
    OK(kerfVolumeWindow(&window, LIST(1, 1), LIST(2, 3)));
    float vertices[16][2];
    KerfPath paths[4];
    size_t count = 16, polygons = 4;
    OK(kerfClipPolygon(&window, KERF_KEEP_EXTERIOR, POINTS(2, 0, 0, 4, 0, 4, 4, 0, 4), NULL,
                       vertices[0], NULL, &count, paths, &polygons));
    CHECK(count == 16 && polygons == 4);
    double area = 0;
    EACH(path, paths) for (size_t i = 0; i < path->count; i++) {
        const float *a = vertices[path->first + i], *b = vertices[path->first + (i + 1) % path->count];
        area += (a[0] * b[1] - a[1] * b[0]) / 2;
    }
    CHECK_NEAR(area, 16 - 2, 0);
}

TEST(a_mesh_stays_welded, "docs/clipping-library.md: Meshes") {
    const size_t expected[][2] = {[KERF_KEEP_INTERIOR] = {4, 3}, [KERF_KEEP_EXTERIOR] = {6, 7}};
    for (KerfKeep keep = 0; keep < 2; keep++) {
        size_t count = 0, triangles = 0;
        CHECK_EQ(kerfClipMesh(&LEFT_HALF, keep, TETRAHEDRON, FACES, 4, NULL, &count, NULL, &triangles),
                 KERF_CLIP_NO_ROOM);
        CHECK(count == expected[keep][0] && triangles == expected[keep][1]);
        float *vertices = GUARDED(float, 4 * count);
        uint32_t *indices = GUARDED(uint32_t, 3 * triangles);
        OK(kerfClipMesh(&LEFT_HALF, keep, TETRAHEDRON, FACES, 4, vertices, &count, indices, &triangles));
        for (size_t i = 0; i < 3 * triangles; i++) {
            CHECK(indices[i] < count);
            const float *vertex = &vertices[4 * indices[i]];
            CHECK(keep == KERF_KEEP_INTERIOR ? vertex[0] <= 0 : vertex[0] >= 0);
            CHECK_NEAR(vertex[3], 10 + vertex[0], 0);
        }
    }
}

TEST(a_section_is_closed_where_the_mesh_is, "docs/clipping-library.md: Sections") {
    for (size_t faces = 2; faces <= 4; faces += 2) {
        float points[3][4];
        KerfPath line;
        size_t count = 3, lines = 1;
        OK(kerfSection(&LEFT_HALF, TETRAHEDRON, FACES, faces, points[0], &count, &line, &lines));
        CHECK(lines == 1 && line.count == 3 && line.closed == (faces == 4));
        EACH(point, points) CHECK((*point)[0] == 0 && (*point)[3] == 10);
        CHECK_NEAR(points[0][1] + points[1][1] + points[2][1], 2, 0);
        CHECK_NEAR(points[0][2] + points[1][2] + points[2][2], 2, 0);
    }
}

TEST(a_solid_is_capped, "docs/clipping-library.md: Solids") {
    /* The tip has an eighth of the volume. */
    const double expected[] = {[KERF_KEEP_INTERIOR] = 64.0 / 48, [KERF_KEEP_EXTERIOR] = 7 * 64.0 / 48};
    for (KerfKeep keep = 0; keep < 2; keep++) {
        size_t count = 0, triangles = 0, open = 0;
        CHECK_EQ(kerfClipSolid(&LEFT_HALF, keep, TETRAHEDRON, FACES, 4, 0, NULL, &count, NULL, NULL,
                               &triangles, NULL, &open),
                 KERF_CLIP_NO_ROOM);
        float *vertices = GUARDED(float, 4 * count);
        uint32_t *indices = GUARDED(uint32_t, 3 * triangles), *sources = GUARDED(uint32_t, triangles);
        OK(kerfClipSolid(&LEFT_HALF, keep, TETRAHEDRON, FACES, 4, 0, vertices, &count, indices,
                         sources, &triangles, NULL, &open));
        CHECK(open == 0 && sources[0] == 0 && sources[triangles - 1] == KERF_SOURCE_PLANE);
        double volume = 0;
        for (const uint32_t *face = indices; face < indices + 3 * triangles; face += 3) {
            const float *a = vertices + 4 * face[0], *b = vertices + 4 * face[1],
                        *c = vertices + 4 * face[2];
            for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++)
                volume += a[i] * (b[j] * c[k] - b[k] * c[j]) / 6.0;
        }
        CHECK_NEAR(volume, expected[keep], 1e-9);
    }
}

TEST(an_open_cut_is_reported, "docs/clipping-library.md: Solids") {
    float vertices[4][4];
    uint32_t indices[6], *edges = GUARDED(uint32_t, 4);
    for (size_t room = 1; room <= 2; room++) {
        size_t count = 4, triangles = 2, open = room;
        CHECK_EQ(kerfClipSolid(&LEFT_HALF, KERF_KEEP_INTERIOR, TETRAHEDRON, FACES, 2, 0, vertices[0],
                               &count, indices, NULL, &triangles, edges + 4 - 2 * room, &open),
                 room == 2 ? KERF_CLIP_OK : KERF_CLIP_NO_ROOM);
        CHECK(triangles == 2 && open == 2);
    }
    for (int i = 0; i < 4; i++) CHECK_NEAR(vertices[edges[i]][0], 0, 0);
}

TEST(a_tolerance_closes_wider_gaps, "docs/clipping-library.md: Gaps") {
    KerfVertices parted = POINTS(3, -2, 0, 0, 2, 0, 0, 2, 4, 0, 2, 0, 4, 2, 0.01f, 4);
    const uint32_t faces[] = {0, 2, 1, 0, 1, 3, 0, 4, 2};
    for (int hundredths = 0; hundredths <= 1; hundredths++) {
        float points[4][3];
        KerfPath line;
        size_t count = 4, lines = 1;
        OK(kerfSectionWithTolerance(&LEFT_HALF, parted, faces, 3, 0.01f * hundredths, points[0],
                                    &count, &line, &lines));
        CHECK(lines == 1 && line.closed == hundredths);
    }
}

TEST(slices_come_in_the_order_of_their_heights, "docs/clipping-library.md: Slices") {
    float points[6][4];
    KerfPath lines[2];
    size_t count = 6, line_count = 2, *each = GUARDED(size_t, 3);
    OK(kerfSlice(TETRAHEDRON, FACES, 4, LIST(2, 0, 0), LIST(2, 9, -2), 3, 0, points[0], &count, lines,
                 &line_count, each));
    CHECK(each[0] == 1 && each[1] == 0 && each[2] == 1);
    CHECK(count == 6 && lines[0].closed && lines[1].closed && lines[1].first == 3);
    for (int i = 0; i < 6; i++) CHECK_NEAR(points[i][0], i < 3 ? 1 : -1, 0);

    count = line_count = 0;
    CHECK_EQ(kerfSlice(TETRAHEDRON, FACES, 4, LIST(1, 0, 0), LIST(0), 1, 0, NULL, &count, NULL,
                       &line_count, NULL),
             KERF_CLIP_NO_ROOM);
    CHECK(count == 3 && line_count == 1);
    CHECK_EQ(kerfSlice(TETRAHEDRON, FACES, 4, NULL, LIST(0), 1, 0, points[0], &count, lines,
                       &line_count, NULL),
             KERF_CLIP_NULL_POINTER);
}

TEST(too_little_room, "docs/clipping-library.md: Errors") {
    const KerfKeep out = KERF_KEEP_EXTERIOR;
    size_t count = 2, more = 0;
    CHECK_EQ(kerfClipPoints(&LEFT_HALF, out, TETRAHEDRON, GUARDED(size_t, 2), &count),
             KERF_CLIP_NO_ROOM);
    CHECK_EQ(count, 3);

    count = 1;
    CHECK_EQ(kerfClipSegments(&LEFT_HALF, out, NULL, TETRAHEDRON, GUARDED(KerfPiece, 1), &count),
             KERF_CLIP_NO_ROOM);
    CHECK_EQ(count, 2);

    count = 4;
    CHECK_EQ(kerfClipPolygon(&LEFT_HALF, out, TETRAHEDRON, NULL, GUARDED(float, 16),
                             GUARDED(uint32_t, 4), &count, NULL, &more),
             KERF_CLIP_NO_ROOM);
    CHECK(count == 5 && more == 1);

    count = 6, more = 6;
    CHECK_EQ(kerfClipMesh(&LEFT_HALF, out, TETRAHEDRON, FACES, 4, GUARDED(float, 24), &count,
                          GUARDED(uint32_t, 18), &more),
             KERF_CLIP_NO_ROOM);
    CHECK(count == 6 && more == 7);

    count = 2, more = 1;
    CHECK_EQ(kerfSection(&LEFT_HALF, TETRAHEDRON, FACES, 4, GUARDED(float, 8), &count,
                         GUARDED(KerfPath, 1), &more),
             KERF_CLIP_NO_ROOM);
    CHECK(count == 3 && more == 1);
}

/* Every call that takes vertices gives the status, and leaves the counts alone. */
static void check_all_refuse(const KerfVolume *volume, KerfVertices given, KerfClipStatus status) {
    size_t count = 0, more = 0, open = 0;
    CHECK_EQ(kerfRegionCodes(volume, given, GUARDED(uint32_t, 4)), status);
    CHECK_EQ(kerfClipPoints(volume, 0, given, NULL, &count), status);
    EACH(name, CLIPPERS) CHECK_EQ(kerfClipSegments(volume, 0, *name, given, NULL, &count), status);
    CHECK_EQ(kerfClipPolygon(volume, 0, given, NULL, NULL, NULL, &count, NULL, &more), status);
    CHECK_EQ(kerfClipMesh(volume, 0, given, FACES, 4, NULL, &count, NULL, &more), status);
    CHECK_EQ(kerfSection(volume, given, FACES, 4, NULL, &count, NULL, &more), status);
    CHECK_EQ(kerfClipSolid(volume, 0, given, FACES, 4, 0, NULL, &count, NULL, NULL, &more, NULL, &open),
             status);
    CHECK(count == 0 && more == 0 && open == 0);
}

TEST(bad_volumes_and_vertices, "docs/clipping-library.md: Errors") {
    check_all_refuse(NULL, TETRAHEDRON, KERF_CLIP_NULL_POINTER);
    check_all_refuse(&(KerfVolume){33, {{0}}}, TETRAHEDRON, KERF_CLIP_TOO_MANY_PLANES);
    check_all_refuse(&(KerfVolume){1, {{NAN}}}, TETRAHEDRON, KERF_CLIP_NOT_FINITE);
    check_all_refuse(&LEFT_HALF, (KerfVertices){NULL, 4, 3, 4}, KERF_CLIP_NULL_POINTER);
    check_all_refuse(&LEFT_HALF, (KerfVertices){POSITIONS, 4, 1, 4}, KERF_CLIP_BAD_LAYOUT);
    check_all_refuse(&LEFT_HALF, (KerfVertices){POSITIONS, 4, 3, 0}, KERF_CLIP_BAD_LAYOUT);
    check_all_refuse(&LEFT_HALF, (KerfVertices){POSITIONS, SIZE_MAX, 3, 4}, KERF_CLIP_BAD_COUNT);
    check_all_refuse(&LEFT_HALF, POINTS(2, 0, 0, 1, 1, 2, 2, 3, NAN), KERF_CLIP_NOT_FINITE);
    check_all_refuse(&LEFT_HALF, POINTS(2, INFINITY, 0, 1, 1, 2, 2, 3, 3), KERF_CLIP_NOT_FINITE);
}

TEST(other_bad_arguments, "docs/clipping-library.md: Errors") {
    KerfVolume volume = LEFT_HALF;
    KerfVerdict verdict;
    size_t count = 0, one = 1;
    CHECK_EQ(kerfVolumeHomogeneous(NULL), KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfVolumeFrustum(&volume, NULL), KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfVolumeWindow(&volume, LIST(0, 1), LIST(1, 0)), KERF_CLIP_BAD_EXTENT);
    CHECK_EQ(kerfVolumeCanonicalPerspective(&volume, NAN), KERF_CLIP_NOT_FINITE);
    CHECK(memcmp(&volume, &LEFT_HALF, sizeof volume) == 0);
    CHECK_EQ(kerfClassifySphere(&volume, POSITIONS, -1, &verdict), KERF_CLIP_BAD_EXTENT);
    CHECK_EQ(kerfClassifyBox(&volume, POSITIONS, POSITIONS, NULL), KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfRegionCodes(&volume, TETRAHEDRON, NULL), KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfClipPoints(&volume, 2, TETRAHEDRON, NULL, &count), KERF_CLIP_BAD_KEEP);
    CHECK_EQ(kerfClipPoints(&volume, 0, TETRAHEDRON, NULL, NULL), KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfClipPoints(&volume, 0, TETRAHEDRON, NULL, &one), KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfClipSegments(&volume, 0, "midpoint", TETRAHEDRON, NULL, &count),
             KERF_CLIP_UNKNOWN_CLIPPER);
    CHECK_EQ(kerfClipSegments(&volume, 0, NULL, POINTS(2, 0, 0), NULL, &count), KERF_CLIP_BAD_COUNT);
    CHECK_EQ(kerfClipMesh(&volume, 0, TETRAHEDRON, NULL, 1, NULL, &count, NULL, &count),
             KERF_CLIP_NULL_POINTER);
    CHECK_EQ(kerfSection(&volume, TETRAHEDRON, (uint32_t[]){0, 1, 4}, 1, NULL, &count, NULL, &count),
             KERF_CLIP_INDEX_OUT_OF_RANGE);
    OK(kerfClipSegments(&volume, 0, NULL, (KerfVertices){NULL, 0, 3, 3}, NULL, &count));
}
