/* Exact properties of clipping, over seeded random scenes. None needs a reference image. */
#include "gl_mesh.h"

enum { LARGE = 192, TRIALS = 12 };

#define EACH_TRIAL() for (int trial = 0; trial < TRIALS && begin_trial(trial); trial++)

static bool multisampled;

/* Clears, and turns a sheet so that it overfills the view at a slant. */
static bool begin_trial(int trial) {
    if (trial == 0)
        (multisampled ? open_multisampled_canvas : open_canvas_with)(RGBA8_DEPTH_STENCIL, LARGE,
                                                                     LARGE);
    note("seed %d", trial);
    reseed(trial);
    clear_all();
    load_perspective(0.5f, 40);
    glTranslatef(0, 0, -2);
    glRotatef(random_between(0, 15), random_between(-1, 1), random_between(-1, 1), 0.3f);
    glScalef(5, 5, 5);
    return true;
}

static void random_plane(GLfloat *plane) {
    float angle = random_between(0, 2 * M_PI);
    plane[0] = cosf(angle);
    plane[1] = sinf(angle);
    plane[2] = random_between(-1, 1);
    plane[3] = random_between(-0.1f, 0.1f);
}

static void enable_signed(int index, const GLfloat *plane, float sign) {
    enable_plane(index, sign * plane[0], sign * plane[1], sign * plane[2], sign * plane[3]);
}

typedef enum { UNLIT, LIT, ONE_SIDE_LIT } Lighting;

/* The mean would hide a pixel that has one sample drawn twice, and another not at all. */
static void check_each_sample_was_counted_once(int planes) {
    for (int i = 0; i < planes; i++) glDisable(GL_CLIP_PLANE0 + i);
    clear_to(BLANK);
    load_identities();
    glStencilFunc(GL_NOTEQUAL, 1, 0xff);
    draw_box(-1, -1, 2, 2);
    glStencilFunc(GL_ALWAYS, 0, 0xff);
    CHECK_FILLED(BLANK);
}

/* Drawn under every choice of sign for the planes, the sheet must cover each pixel once. */
static void check_pieces_fit(Mesh sheet, GLfloat planes[][4], int count, Lighting lighting) {
    const Color step = RGBA8(16, 16, 16, 16);
    require_limit(GL_MAX_CLIP_PLANES, count);
    set_color(step);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, step.c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, step.c);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLANK.c);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    set_enabled(GL_STENCIL_TEST, multisampled);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int signs = 0; signs < 1 << count; signs++) {
        for (int i = 0; i < count; i++) enable_signed(i, planes[i], signs >> i & 1 ? -1 : 1);
        set_enabled(GL_LIGHTING, lighting == LIT || (lighting == ONE_SIDE_LIT && signs & 1));
        draw_mesh(sheet, NORMALS);
    }
    CHECK_FILLED(step);
    if (multisampled) check_each_sample_was_counted_once(count);
    free_mesh(sheet);
}

static void check_random_pieces_fit(int cells, int count, Lighting lighting) {
    GLfloat planes[3][4];
    EACH_TRIAL() {
        Mesh sheet = sheet_mesh(cells, 0.2f);
        if (trial % 2) upload_mesh(&sheet);
        for (int i = 0; i < count; i++) random_plane(planes[i]);
        check_pieces_fit(sheet, planes, count, lighting);
    }
}

TEST(halves_complement, "2.11") {
    check_random_pieces_fit(16, 1, UNLIT);
}

TEST(lit_halves_complement, "2.11") {
    check_random_pieces_fit(16, 1, LIT);
}

TEST(lit_and_unlit_halves_complement, "2.11, A.2") {
    check_random_pieces_fit(16, 1, ONE_SIDE_LIT);
}

TEST(halves_of_a_dense_mesh_complement, "2.11") {
    check_random_pieces_fit(150, 1, ONE_SIDE_LIT);
}

TEST(octants_complement, "2.11") {
    check_random_pieces_fit(16, 3, UNLIT);
}

static void check_halves_through_vertices_fit(void) {
    EACH_TRIAL() {
        GLfloat plane[][4] = {{1, trial % 3 - 1, 0, 0.125f * (trial / 3 - 1)}};
        check_pieces_fit(sheet_mesh(16, 0), plane, 1, UNLIT);
    }
}

TEST(halves_through_vertices_complement, "2.11") {
    check_halves_through_vertices_fit();
}

TEST(multisampled_halves_complement, "2.11, 3.5.3") {
    multisampled = true;
    check_random_pieces_fit(16, 1, ONE_SIDE_LIT);
    check_halves_through_vertices_fit();
}

TEST(multisampled_halves_of_a_dense_mesh_complement, "2.11, 3.5.3") {
    multisampled = true;
    check_random_pieces_fit(150, 1, ONE_SIDE_LIT);
}

TEST(multisampled_octants_complement, "2.11, 3.5.3") {
    multisampled = true;
    check_random_pieces_fit(16, 3, UNLIT);
}

/* A cut torus is drawn in red, then again without red under GL_EQUAL and one more feature. */
static void check_second_pass_hits(GLenum feature) {
    EACH_TRIAL() {
        Mesh torus = torus_mesh(9);
        GLfloat plane[4];
        random_plane(plane);
        glScalef(0.2f, 0.18f, 0.2f);
        enable_signed(0, plane, 1);
        glRotatef(random_between(0, 360), 1, random_between(-1, 1), 0);
        if (feature == GL_CLIP_PLANE1) glClipPlanef(feature, FLOATS(0, 0, 1, 50));
        if (feature == GL_TEXTURE_2D) solid_texture(GREEN);

        glDisable(feature);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LESS);
        set_color(RED);
        draw_mesh(torus, 0);
        int drawn = drawn_pixels();
        glEnable(feature);
        glDepthFunc(GL_EQUAL);
        set_color(GREEN);
        draw_mesh(torus, NORMALS);

        Frame frame = read_frame();
        CHECK(drawn > 500);
        CHECK_EQ(count_drawn(frame), drawn);
        EACH_PIXEL(frame)
            if (pixel_of(frame, x, y).c[0] > 128 / SAMPLES) FAIL("(%d, %d) is missed", x, y);
        free_mesh(torus);
    }
}

TEST(a_lit_pass_has_the_same_depths, "A.2, A.3") {
    check_second_pass_hits(GL_LIGHTING);
}

TEST(a_textured_pass_has_the_same_depths, "A.2, A.3") {
    check_second_pass_hits(GL_TEXTURE_2D);
}

TEST(a_fogged_pass_has_the_same_depths, "A.2, A.3") {
    check_second_pass_hits(GL_FOG);
}

TEST(a_multisampled_pass_has_the_same_depths, "A.2, A.3") {
    multisampled = true;
    check_second_pass_hits(GL_TEXTURE_2D);
}

GL_TEST(an_idle_plane_keeps_the_depths, "2.11") {
    require_limit(GL_MAX_CLIP_PLANES, 2);
    check_second_pass_hits(GL_CLIP_PLANE1);
}

static bool is_like_a_neighbour(Pixel pixel, Frame frame, int x, int y) {
    for (int i = 0; i < 9; i++) {
        Pixel other = pixel_of(frame, x + i % 3 - 1, y + i / 3 - 1);
        bool alike = true;
        for (int c = 0; c < 4; c++) alike &= abs(pixel.c[c] - other.c[c]) <= 2;
        if (alike) return true;
    }
    return false;
}

/* A cut moves an edge by a fraction of a subpixel, which can hand a pixel to the next triangle. */
static void check_kept_pixels_are_unchanged(GLenum shading, bool lit) {
    EACH_TRIAL() {
        Mesh sheet = sheet_mesh(10, 0.2f);
        GLfloat plane[4];
        for (int i = 0; i < sheet.vertex_count * 2; i++)
            sheet.vertices[i / 2].normal[i % 2] = random_between(-2, 2);
        glShadeModel(shading);
        set_enabled(GL_LIGHTING, lit);
        glEnable(GL_LIGHT0);
        glEnable(GL_NORMALIZE);
        glDisable(GL_CLIP_PLANE0);
        draw_mesh(sheet, NORMALS | COLORS);
        Frame whole = read_frame();

        clear_all();
        random_plane(plane);
        enable_signed(0, plane, 1);
        draw_mesh(sheet, NORMALS | COLORS);
        Frame cut = read_frame();
        CHECK_NEAR(count_drawn(cut), LARGE * LARGE / 2, LARGE * LARGE / 3);
        EACH_PIXEL(cut) {
            bool at_side = x == 0 || y == 0 || x == LARGE - 1 || y == LARGE - 1;
            if (at_side || !is_drawn(cut, x, y)) continue;
            if (!is_like_a_neighbour(pixel_of(cut, x, y), whole, x, y))
                FAIL("(%d, %d) changed", x, y);
        }
        free_mesh(sheet);
    }
}

TEST(a_cut_keeps_flat_colours, "2.12.7") {
    check_kept_pixels_are_unchanged(GL_FLAT, false);
}

TEST(a_cut_keeps_smooth_colours, "2.12.7") {
    check_kept_pixels_are_unchanged(GL_SMOOTH, false);
}

TEST(a_cut_keeps_lit_colours, "2.12.7") {
    check_kept_pixels_are_unchanged(GL_SMOOTH, true);
}

/* Triangles pile up in 64 cells, half of them cut at one corner. Each cell must show its last. */
GL_TEST(cut_and_uncut_triangles_keep_their_order, "2.1, 2.11") {
    enum { LAYERS = 3000 };
    static GLfloat positions[LAYERS * 3][3];
    static Color colors[LAYERS * 3];
    Color expected[64];
    for (int layer = 0; layer < LAYERS; layer++) {
        int cell = layer < 64 ? layer : random_below(64), x = cell % 8 * 8, y = cell / 8 * 8;
        float far_corner = random_below(2) ? -0.6f : 0;
        memcpy(positions[layer * 3], FLOATS(x, y, 0, x + 8, y, 0, x, y + 8, far_corner), 36);
        expected[cell] = colors[layer * 3] = colors[layer * 3 + 1] = colors[layer * 3 + 2] =
            random_color();
    }
    enable_plane(0, 0, 0, 1, 0.5f);
    use_colors(colors);
    draw_positions(GL_TRIANGLES, 3, LAYERS * 3, *positions);
    for (int cell = 0; cell < 64; cell++)
        CHECK_PIXEL(cell % 8 * 8 + 1, cell / 8 * 8 + 1, expected[cell], 0);
}
