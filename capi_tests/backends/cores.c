/* What a core is given, and what a program is told of it. */
#include "backend_test.h"

#define RECORDED_TEST(name)                       \
    static void recorded_##name(Recording *seen); \
    TEST(name, "docs/cores.md") {                 \
        MAKE_WORK_FOLDER();                       \
        Recording *seen = choose_recorder();      \
        open_canvas(SIDE, SIDE);                  \
        recorded_##name(seen);                    \
        CHECK_ERROR(GL_NO_ERROR);                 \
    }                                             \
    static void recorded_##name(Recording *seen)

RECORDED_TEST(vertices_stay_in_object_space_under_one_matrix) {
    const float triangle[][3] = {{1, 2, 3}, {-1, 0.5f, 2}, {0.25f, -1, 1}};
    load_identities();
    glTranslatef(1, 2, -10);
    glScalef(2, 2, 2);
    glMatrixMode(GL_PROJECTION);
    glFrustumf(-1, 1, -1, 1, 1, 21);
    for (int lit = 0; lit < 2; lit++) {
        set_enabled(GL_LIGHTING, lit);
        draw_positions(GL_TRIANGLES, 3, 3, *triangle);
        CHECK_EQ(seen->draw_count, lit + 1);
        CHECK_FLOATS(seen->matrices[lit], 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2.2f, -2, 1, 2, 8.9f, 10);
        for (int i = 0; i < 3; i++) {
            CHECK(!memcmp(seen->vertices[3 * lit + i].position, triangle[i], sizeof *triangle));
            CHECK(seen->vertices[3 * lit + i].position[3] == 1);
        }
    }
}

RECORDED_TEST(no_vertex_is_outside_a_plane) {
    const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    Mesh mesh = torus_mesh(20);
    float planes[16][4];
    load_identities();
    glRotatef(40, 1, 2, 3);
    glScalef(0.5f, 0.6f, 0.4f);
    for (int i = 0; i < COUNT(planes); i++) {
        for (int axis = 0; axis < 3; axis++) planes[i][axis] = random_between(-1, 1);
        planes[i][3] = random_between(0.8f, 1.4f);
        enable_plane(i, planes[i][0], planes[i][1], planes[i][2], planes[i][3]);
    }
    EACH(mode, modes) {
        int on_a_plane = 0;
        seen->vertex_count = 0;
        draw_mesh_as(*mode, mesh, COLORS);
        CHECK(seen->vertex_count > 0 && seen->unnamed_vertices == 0);
        for (int i = 0; i < seen->vertex_count; i++)
            EACH(plane, planes) {
                double distance = 0;
                for (int axis = 0; axis < 4; axis++)
                    distance += (double)(*plane)[axis] * seen->vertices[i].position[axis];
                CHECK(distance > -2e-6);
                on_a_plane += distance < 2e-6;
            }
        CHECK(on_a_plane > 0 || *mode == GL_POINTS);
    }
}

/* Triangle i lies at z = i / 8192. The plane keeps, cuts or drops it as chance has it. */
RECORDED_TEST(cut_and_whole_primitives_arrive_in_order) {
    enum { TRIANGLES = 6000 };
    static float vertices[TRIANGLES][3][3];
    static bool kept[TRIANGLES];
    enable_plane(0, 1, 0, 0, -32);
    for (int i = 0; i < TRIANGLES; i++)
        for (int vertex = 0; vertex < 3; vertex++) {
            bool inside = random_below(2);
            float x = inside ? random_between(40, 60) : random_between(4, 24);
            memcpy(vertices[i][vertex], FLOATS(x, 10 + 20 * vertex, i / 8192.0f),
                   sizeof **vertices);
            kept[i] |= inside;
        }
    draw_positions(GL_TRIANGLES, 3, 3 * 5000, **vertices);
    draw_positions(GL_TRIANGLES, 3, 3 * (TRIANGLES - 5000), *vertices[5000]);
    int at = 0;
    for (int i = 0; i < TRIANGLES; i++) {
        int first = at;
        while (at < seen->vertex_count && lrintf(seen->vertices[at].position[2] * 8192) == i) at++;
        CHECK_EQ(at > first, kept[i]);
    }
    CHECK_EQ(at, seen->vertex_count);
}

RECORDED_TEST(nothing_is_drawn_when_everything_is_cut_away) {
    enable_plane(0, 1, 0, 0, -50);
    draw_box(8, 8, 30, 30);
    /* Each plane alone would keep a vertex of this one, and so would its bounds. */
    enable_plane(1, 0, 1, 0, -50);
    DRAW(GL_TRIANGLES, 2, 0, 0, 60, 0, 0, 60);
    DRAW(GL_LINES, 2, 60, 0, 0, 60);
    DRAW(GL_POINTS, 2, 60, 0, 0, 60);
    glFinish();
    CHECK_EQ(seen->draw_count, 0);
}

static bool same_position(const float a[4], const float b[4]) {
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

/* Every edge that the core got is matched by an opposite one between the same positions. */
static void check_closed(const Recording *seen) {
    const RecordedVertex *all = seen->vertices;
    for (int i = 0; i < seen->vertex_count; i++) {
        const float *from = all[i].position, *to = all[i - i % 3 + (i + 1) % 3].position;
        int balance = 0;
        for (int j = 0; j < seen->vertex_count; j++) {
            const float *start = all[j].position, *end = all[j - j % 3 + (j + 1) % 3].position;
            balance += same_position(start, from) && same_position(end, to);
            balance -= same_position(start, to) && same_position(end, from);
        }
        CHECK_EQ(balance, 0);
    }
}

static double enclosed_volume(const Recording *seen) {
    double sum = 0;
    for (int i = 0; i < seen->vertex_count; i += 3) {
        const RecordedVertex *triangle = &seen->vertices[i];
        const float *a = triangle[0].position, *b = triangle[1].position, *c = triangle[2].position;
        for (int x = 0; x < 3; x++) {
            int y = (x + 1) % 3, z = (x + 2) % 3;
            sum += a[x] * ((double)b[y] * c[z] - (double)b[z] * c[y]) / 6;
        }
    }
    return sum;
}

/* Two planes take a quarter of an octahedron, whose volume is 4 / 3, and a third halves its height. */
RECORDED_TEST(a_capped_solid_arrives_closed_with_its_caps_last) {
    float faces[8][3][3] = {0};
    Color colors[8 * 3];
    for (int face = 0; face < 8; face++)
        for (int axis = 0; axis < 3; axis++) {
            int vertex = __builtin_parity(face) ? 2 - axis : axis;
            faces[face][vertex][axis] = face >> axis & 1 ? -1 : 1;
            colors[3 * face + vertex] = RED;
        }
    load_identities();
    glScalef(0.5f, 0.5f, 0.5f);
    enable_plane(0, 1, 1, 0, 0);
    enable_plane(1, 1, -1, 0, 0);
    enable_plane(2, 0, 0, 1, -0.5f);
    glEnable(GL_CLIP_CAPS_KERF);
    use_colors(colors);
    const double inside = 2.0 / 3 / 8 / 4;
    for (int exterior = 0; exterior < 2; exterior++) {
        set_enabled(GL_CLIP_EXTERIOR_KERF, exterior);
        set_color(GREEN);
        seen->vertex_count = 0;
        draw_positions(GL_TRIANGLES, 3, 8 * 3, **faces);
        check_closed(seen);
        CHECK_NEAR(enclosed_volume(seen), exterior ? 4.0 / 3 - inside : inside, 1e-6);
        int at = 0;
        while (at < seen->vertex_count && seen->vertices[at].color[0] > 0.5f) at++;
        CHECK(at > 0 && at < seen->vertex_count && seen->unnamed_vertices == 0);
        for (; at < seen->vertex_count; at++) CHECK_FLOATS(seen->vertices[at].color, 0, 1, 0, 1);
    }
}

RECORDED_TEST(flat_and_two_sided_colours_are_resolved) {
    glShadeModel(GL_FLAT);
    use_colors((Color[]){WHITE, WHITE, RED, GREEN});
    draw_box(8, 8, 30, 30);
    CHECK_EQ(seen->vertex_count, 6);
    for (int i = 0; i < 6; i++) CHECK_FLOATS(seen->vertices[i].color, i < 3, i >= 3, 0, 1);

    /* The first light shines along the normal: 0.2 x 0.2 + 0.8 in front, and 0.2 x 0.2 behind. */
    glShadeModel(GL_SMOOTH);
    use_colors(NULL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, 1);
    DRAW(GL_TRIANGLE_FAN, 2, 0, 0, 30, 0, 0, 30, 30, 30);
    CHECK_EQ(seen->vertex_count, 12);
    for (int i = 6; i < 12; i++) CHECK_NEAR(seen->vertices[i].color[0], i < 9 ? 0.84 : 0.04, 1e-5);
}

RECORDED_TEST(state_comes_resolved) {
    solid_texture(RED);
    set_env(GL_TEXTURE_ENV_MODE, GL_ADD);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(2, 3, 0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(-4, 60, 10, 10);
    glEnable(GL_DEPTH_TEST);
    fill();
    CHECK(seen->state.size == sizeof seen->state && seen->target.size == sizeof seen->target);
    CHECK(seen->target.width == SIDE && seen->target.pixels && seen->target.depth_bits == 24);
    CHECK(!memcmp(&seen->state.scissor, &(KerfCoreRect){0, 60, 6, 4}, sizeof(KerfCoreRect)));
    CHECK(seen->state.depth_func == GL_LESS && !seen->state.stencil_func && !seen->state.units[1]);
    CHECK(seen->state.blend_sources[1] == GL_SRC_ALPHA &&
          seen->state.blend_destinations[0] == GL_ONE);
    CHECK(seen->unit.texture == seen->image.texture && seen->unit.min_filter == GL_NEAREST);
    CHECK(seen->unit.rgb.function == GL_ADD && seen->unit.alpha.function == GL_MODULATE);
    CHECK_FLOATS(seen->vertices[0].texcoord, 2, 3, 0, 1);
}

RECORDED_TEST(kerf_makes_mipmaps_and_passes_on_a_lack_of_room) {
    GLuint name = new_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 BYTES(10, 20, 30, 100));
    CHECK(seen->image.level == 1 && !memcmp(seen->texel, BYTES(40, 40, 40, 255), 4));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 128, 128, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    CHECK_ERROR(GL_OUT_OF_MEMORY);
    CHECK_EQ(seen->live_textures, 1);
    glDeleteTextures(1, &name);
    CHECK_EQ(seen->live_textures, 0);
}

RECORDED_TEST(limits_and_extensions_are_the_core_s) {
    CHECK_CONTAINS((const char *)glGetString(GL_RENDERER), "Kerf recorder");
    CHECK_STATE(GL_MAX_TEXTURE_UNITS, 3);
    CHECK_STATE(GL_MAX_TEXTURE_SIZE, 256);
    CHECK_STATE(GL_ALIASED_POINT_SIZE_RANGE, 1, 9);
    CHECK_STATE(GL_SMOOTH_LINE_WIDTH_RANGE, 1, 2);
    CHECK_STATE(GL_MAX_CLIP_PLANES, 16);
    CHECK(has_extension("GL_OES_stencil_wrap") && has_extension("GL_OES_matrix_palette"));
    CHECK(!has_extension("GL_OES_framebuffer_object") && !has_extension("GL_OES_texture_npot"));
    CHECK_REFUSED(GL_INVALID_ENUM, glEnable(GL_TEXTURE_CUBE_MAP_OES));
    const GLenum withheld[] = {GL_TEXTURE_BINDING_CUBE_MAP_OES, GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES,
                               GL_FRAMEBUFFER_BINDING_OES, GL_RENDERBUFFER_BINDING_OES,
                               GL_MAX_RENDERBUFFER_SIZE_OES};
    EACH(name, withheld) CHECK_REFUSED(GL_INVALID_ENUM, glGetIntegerv(*name, &(GLint){0}));

    CHECK_EQ(seen->live_cores, 1);
    close_session(open_session(RGBA8_DEPTH_STENCIL, 1, 1, EGL_NO_CONTEXT));
    CHECK_EQ(seen->live_cores, 1);
    open_canvas(1, 1);
}

TEST(the_example_core_draws_a_clipped_picture, "examples_c/core.c") {
    MAKE_WORK_FOLDER();
    choose_core("examples_c/core.c");
    open_canvas(SIDE, SIDE);
    enable_plane(0, 1, 1, 0, -40.25f);
    enable_plane(1, -1, 0, 0, 50);
    use_colors((Color[]){RED, BLUE, RED, BLUE});
    draw_box(0, 0, SIDE, SIDE);
    CHECK_EVERY_PIXEL(read_frame(),
                      x + y >= 40 && x < 50 ? mix(RED, BLUE, (x + 0.5) / SIDE) : BLANK, 1);
}

/* The outlines of the ring are long, and its surface is several batches. */
TEST(the_example_core_draws_lit_caps, "docs/GL_KERF_clip_caps.md") {
    MAKE_WORK_FOLDER();
    choose_core("examples_c/core.c");
    open_canvas(SIDE, SIDE);
    Mesh ring = torus_mesh(100);
    load_identities();
    glMatrixMode(GL_PROJECTION);
    glOrthof(-2, 2, -2, 2, -2, 2);
    const GLenum switches[] = {GL_CLIP_CAPS_KERF, GL_DEPTH_TEST, GL_CULL_FACE,
                               GL_LIGHTING,       GL_LIGHT0,     GL_COLOR_MATERIAL};
    EACH(name, switches) glEnable(*name);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLANK.c);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 4, 3, 0));
    for (int exterior = 0; exterior < 2; exterior++) {
        set_enabled(GL_CLIP_EXTERIOR_KERF, exterior);
        enable_plane(0, 0, 0, exterior ? 1 : -1, 0);
        set_color(GREEN);
        clear_all();
        draw_mesh(ring, COLORS | NORMALS);
        Frame frame = read_frame();
        EACH_PIXEL(frame) {
            double from_ring = fabs(hypot(x - 31.5, y - 31.5) / 16 - 1);
            Color expected = from_ring < 0.4 ? RGBA(0, 0.6, 0, 1) : BLANK;
            if (fabs(from_ring - 0.4) > 0.01)
                check_color(HERE, x, y, pixel_of(frame, x, y), expected, 1);
        }
    }
}
