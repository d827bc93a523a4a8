/* Under GL_NICEST, fog takes the distance of each fragment. `gles1` leaves that to its driver. */
#include "kerf_test.h"

static void enable_nicest_fog(void) {
    if (strstr((const char *)glGetString(GL_RENDERER), "gles1")) skip("the driver decides");
    load_perspective(0.5f, 200);
    glEnable(GL_FOG);
    glFogf(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 20);
    glFogf(GL_FOG_END, 80);
    glFogf(GL_FOG_DENSITY, 0.02f);
    glFogfv(GL_FOG_COLOR, BLUE.c);
    glHint(GL_FOG_HINT, GL_NICEST);
    set_color(RED);
}

/* The eye is 10 above the middle of it. */
static void draw_ground(void) {
    DRAW(GL_TRIANGLE_STRIP, 3, -100, -10, 100, 100, -10, 100, -100, -10, -100, 100, -10, -100);
}

static Color ground_at(GLenum mode, int row) {
    const double distance = 10 / (1 - (row + 0.5) / (SIDE / 2));
    const double factor = mode == GL_LINEAR ? (80 - distance) / 60
                                            : exp(-pow(0.02 * distance, mode == GL_EXP ? 1 : 2));
    return mix(BLUE, RED, clamp(factor, 0, 1));
}

GL_TEST(ground_that_reaches_behind_the_eye, "3.8, 5.2") {
    const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    enable_nicest_fog();
    EACH(mode, modes)
        for (int cut = 0; cut < 2; cut++) {
            note("mode %#x, cut %d", *mode, cut);
            glFogf(GL_FOG_MODE, *mode);
            glClipPlanef(GL_CLIP_PLANE0, FLOATS(0, 0, -1, -3));
            set_enabled(GL_CLIP_PLANE0, cut);
            clear_all();
            draw_ground();
            CHECK_EVERY_PIXEL(read_area(0, 0, SIDE, 28), ground_at(*mode, y), 2);
        }
}

GL_TEST(a_line_that_reaches_behind_the_eye, "3.8, 5.2") {
    enable_nicest_fog();
    glLineWidth(3);
    DRAW(GL_LINES, 3, 0, -10, 100, 0, -10, -100);
    CHECK_EVERY_PIXEL(read_area(SIDE / 2, 1, 1, 26), ground_at(GL_LINEAR, y + 1), 2);
}

GL_TEST(both_sides_of_the_eye_in_a_parallel_view, "3.8, 5.2") {
    enable_nicest_fog();
    load_identities();
    glMatrixMode(GL_PROJECTION);
    glOrthof(-1, 1, -1, 1, -200, 200);
    DRAW(GL_TRIANGLE_STRIP, 3, -1, -1, 96, 1, -1, -96, -1, 1, 96, 1, 1, -96);
    CHECK_EVERY_PIXEL(read_frame(),
                      mix(BLUE, RED, clamp((80 - 3 * fabs(x + 0.5 - SIDE / 2)) / 60, 0, 1)), 2);
    DRAW(GL_POINTS, 3, 0.01f, 0.01f, 50);
    CHECK_PIXEL(SIDE / 2, SIDE / 2, mix(BLUE, RED, 0.5), 2);
}

GL_TEST(the_hint_takes_effect_between_draws, "5.2") {
    enable_nicest_fog();
    glHint(GL_FOG_HINT, GL_FASTEST);
    draw_ground();
    glHint(GL_FOG_HINT, GL_NICEST);
    draw_ground();
    CHECK_PIXEL(SIDE / 2, 0, RED, 1);
}
