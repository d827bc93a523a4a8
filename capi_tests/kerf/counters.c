/* The work that clipping saves, as kerfGetCounters shows it. */
#include "kerf_test.h"

static KerfCounters counters(void) {
    KerfCounters now = {.size = sizeof now};
    CHECK_EQ(kerfGetCounters(&now), KERF_OK);
    return now;
}

enum { CELLS = 16, VERTICES = (CELLS + 1) * (CELLS + 1), TRIANGLES = 2 * CELLS * CELLS };

/* On a new context, draws a sheet from buffers and keeps x >= edge. */
static KerfCounters draw_sheet(float edge, bool lit) {
    Mesh sheet = sheet_mesh(CELLS, 0);
    open_canvas(SIDE, SIDE);
    load_identities();
    upload_mesh(&sheet);
    enable_plane(0, 1, 0, 0, -edge);
    set_enabled(GL_LIGHTING, lit);
    draw_mesh(sheet, NORMALS);
    CHECK_EQ(drawn_pixels(), SIDE * SIDE * (1 - clamp(edge, -1, 1)) / 2);
    CHECK_EQ(counters().draws, 1);
    return counters();
}

static void draw_unlit_without_eye_space(void) {
    CHECK_EQ(draw_sheet(0.0625f, false).eye_space_vertices, 0);
}

static void draw_unlit_in_eye_space(void) {
    CHECK(draw_sheet(0.0625f, false).eye_space_vertices >= VERTICES / 2);
}

TEST(an_unlit_clipped_draw_takes_no_vertex_to_eye_space, "kerf.h") {
    run_with("KERF_CLIP", "", draw_unlit_without_eye_space);
    run_with("KERF_CLIP", "object", draw_unlit_without_eye_space);
}

TEST(eye_space_can_be_forced, "kerf.h") {
    run_with("KERF_CLIP", "eye", draw_unlit_in_eye_space);
}

TEST(a_lit_draw_is_tested_in_eye_space, "kerf.h") {
    unsetenv("KERF_CLIP");
    CHECK(draw_sheet(0.0625f, true).eye_space_vertices >= VERTICES / 2);
}

TEST(primitives_are_passed_cut_or_dropped, "kerf.h") {
    KerfCounters counted = draw_sheet(0.0625f, false);
    CHECK_EQ(counted.primitives_dropped, TRIANGLES / 2);
    CHECK_EQ(counted.primitives_cut, 2 * CELLS);
    CHECK_EQ(counted.primitives_passed, TRIANGLES / 2 - 2 * CELLS);
    CHECK_EQ(counted.draws_accepted + counted.draws_rejected, 0);
}

TEST(bounds_accept_a_draw_that_is_wholly_inside, "kerf.h") {
    KerfCounters counted = draw_sheet(-2, false);
    CHECK_EQ(counted.draws_accepted, 1);
    CHECK_EQ(counted.draws_rejected + counted.primitives_cut + counted.primitives_dropped, 0);
}

TEST(bounds_reject_a_draw_that_is_wholly_outside, "kerf.h") {
    KerfCounters counted = draw_sheet(2, true);
    CHECK_EQ(counted.draws_rejected, 1);
    CHECK_EQ(counted.draws_accepted + counted.primitives_cut + counted.primitives_passed, 0);
    CHECK_EQ(counted.eye_space_vertices, 0);
}

/* Whether the caller or a worker finds the bounds depends on the draws before. */
TEST(draws_from_client_memory_are_counted_once_each, "kerf.h") {
    enum { DRAWS = 120 };
    const int sizes[] = {4, 9, 16, 17, 32, 45};
    EACH(cells, sizes) {
        const Mesh sheet = sheet_mesh(*cells, 0);
        bool is_seen[DRAWS];
        int seen = 0;
        note("%d cells", *cells);
        open_canvas(DRAWS, 8);
        load_identities();
        enable_plane(0, 0, 0, 1, 0.25f);
        for (int x = 0; x < DRAWS; x++) {
            seen += is_seen[x] = x < DRAWS / 3 || x % 3 == 0;
            load_identities();
            glTranslatef((2 * x + 1.0f) / DRAWS - 1, 0, 0);
            if (!is_seen[x]) glTranslatef(0, x % 2 ? 3 : 0, x % 2 ? 0 : -0.5f);
            glScalef(1.0f / DRAWS, 1, 1);
            draw_mesh(sheet, NORMALS);
        }
        for (int x = 0; x < DRAWS; x++) CHECK_PIXEL(x, 4, is_seen[x] ? WHITE : BLANK, 0);
        CHECK_EQ(counters().draws_accepted, seen);
        CHECK_EQ(counters().draws_rejected, DRAWS - seen);
        CHECK_EQ(counters().primitives_passed, seen * 2 * *cells * *cells);
    }
}

static Session session;

static void draw_two_boxes(void) {
    session = open_session(RGBA8_DEPTH_STENCIL, 8, 8, NULL);
    draw_box(0, 0, 1, 1);
    draw_box(0, 0, 1, 1);
}

static void destroy(void) {
    close_session(session);
}

static void end_by_destroying(void) {
    draw_two_boxes();
    destroy();
}

static void exit_after_flushing(void) {
    draw_two_boxes();
    glFlush();
    exit(EXIT_SUCCESS);
}

static void exit_after_reading(void) {
    draw_two_boxes();
    read_area(0, 0, 1, 1);
    exit(EXIT_SUCCESS);
}

static void destroy_during_exit(void) {
    CHECK_EQ(atexit(destroy), 0);
    exit_after_flushing();
}

static void just_exit(void *unused) {
    (void)unused;
    exit(EXIT_SUCCESS);
}

static void let_a_child_exit(void) {
    draw_two_boxes();
    CHECK_EQ(run_in_child(just_exit, NULL, NULL, 0), 0);
    destroy();
}

TEST(each_context_is_logged_once_however_it_ends, "docs/using.md") {
    void (*endings[])(void) = {end_by_destroying, exit_after_flushing, exit_after_reading,
                               destroy_during_exit, let_a_child_exit};
    open_canvas(1, 1);
    require_software_core();
    CHECK(eglTerminate(eglGetCurrentDisplay())); /* so that the variable is read again */
    EACH(ending, endings) {
        note("ending %d", (int)(ending - endings));
        const char *log = run_with("KERF_LOG", "stats", *ending);
        CHECK_CONTAINS(log, "kerf: 2 draws");
        CHECK_CONTAINS(log, "4 passed");
        CHECK(strchr(log, '\n') == strrchr(log, '\n'));
    }
}
