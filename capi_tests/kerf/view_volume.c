/* Consecutive primitives that the view volume cuts are set up together, and keep their order. */
#include "two_paths.h"

enum { PRIMITIVES = 90 };

/* Long runs of them cross the near or the far plane, and others lie inside or beside. */
static void draw_run(GLenum mode, int corners, bool in_pieces) {
    GLfloat positions[3 * PRIMITIVES][3], coords[3 * PRIMITIVES][2];
    Color colors[3 * PRIMITIVES];
    float depth = 3;
    for (int first = 0; first < corners * PRIMITIVES; first += corners) {
        float x = random_between(-40, WIDTH + 40), y = random_between(-40, HEIGHT + 40);
        float size = one_in(3) ? 5 : 50;
        if (one_in(15)) depth = one_in(3) ? 1 : 3;
        for (int i = first; i < first + corners; i++) {
            positions[i][0] = x + random_between(-size, size);
            positions[i][1] = y + random_between(-size, size);
            positions[i][2] = random_between(-depth, depth);
            coords[i][0] = random_between(0, 2), coords[i][1] = random_between(0, 2);
            colors[i] = random_color();
        }
    }
    int count = in_pieces ? corners : corners * PRIMITIVES;
    for (int first = 0; first < corners * PRIMITIVES; first += count) {
        use_colors(&colors[first]);
        use_coords(0, 2, coords[first]);
        draw_positions(mode, 3, count, positions[first]);
    }
}

static void draw_runs(bool in_pieces) {
    noise_texture(16, 16);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    for (int draw = 0; draw < 6; draw++) {
        set_enabled(GL_TEXTURE_2D, one_in(2));
        set_enabled(GL_FOG, one_in(3));
        glShadeModel(one_in(3) ? GL_FLAT : GL_SMOOTH);
        if (draw % 3 == 2) draw_run(GL_LINES, 2, in_pieces);
        else draw_run(GL_TRIANGLES, 3, in_pieces);
    }
}

TEST(a_run_is_cut_as_each_primitive_is, "docs/architecture.md") {
    compare_paths(draw_runs, 0);
}
