/* The shortcuts of the depth test decide as each pixel and each sample would. */
#include "two_paths.h"

static void clear_some_depths(void) {
    set_enabled(GL_SCISSOR_TEST, !one_in(3));
    glScissor(random_below(100), random_below(70), random_below(WIDTH), random_below(HEIGHT));
    glClearDepthf(one_in(2) ? 1 : random_between(0.3f, 1));
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT | (one_in(3) ? GL_STENCIL_BUFFER_BIT : 0));
    glDisable(GL_SCISSOR_TEST);
}

/* GL_MULTISAMPLE is mostly off, so that the samples of some tiles keep one depth for a while. */
static void draw_with_any_test(bool in_pieces) {
    noise_texture(16, 16);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_MULTISAMPLE);
    glAlphaFunc(GL_GREATER, 0.3f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int draw = 0; draw < 70; draw++) {
        if (one_in(10)) clear_some_depths();
        if (one_in(5)) set_enabled(GL_MULTISAMPLE, one_in(3));
        set_color(random_color());
        set_enabled(GL_TEXTURE_2D, one_in(4));
        set_enabled(GL_BLEND, one_in(3));
        set_enabled(GL_ALPHA_TEST, one_in(6));
        set_enabled(GL_STENCIL_TEST, one_in(3));
        glStencilFunc(PICK(GL_ALWAYS, GL_ALWAYS, GL_NOTEQUAL, GL_EQUAL), random_below(2), 1);
        glStencilOp(PICK(GL_KEEP, GL_INCR), PICK(GL_KEEP, GL_KEEP, GL_INCR),
                    PICK(GL_KEEP, GL_INVERT));
        glDepthMask(!one_in(4));
        glDepthFunc(one_in(5) ? GL_NEVER + random_bits() % 8 : PICK(GL_LESS, GL_LEQUAL));
        /* The offset takes depths beyond both ends of their range. */
        set_enabled(GL_POLYGON_OFFSET_FILL, one_in(6));
        glPolygonOffset(random_between(-90, 90), 0);
        glPointSize(random_between(1, 20));
        if (one_in(4)) scatter(PICK(GL_TRIANGLES, GL_TRIANGLES, GL_LINES, GL_POINTS), 10, 4);
        else scatter(GL_TRIANGLES, 2, one_in(2) ? 40 : 150);
        if (in_pieces) glFinish();
    }

    /* Each sample then shows its stencil value and its depth. */
    const GLenum switches[] = {GL_TEXTURE_2D, GL_ALPHA_TEST, GL_POLYGON_OFFSET_FILL, GL_DEPTH_TEST};
    EACH(name, switches) glDisable(*name);
    use_colors(NULL);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 1, 1);
    fill_with(GREY(0.5f));
    glDisable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_FALSE);
    for (int step = 1; step < 8; step++) {
        set_color(random_color());
        fill_at_depth(step / 8.0f);
    }
}

TEST(pixels_are_tested_alike, "docs/architecture.md") {
    compare_paths(draw_with_any_test, 0);
}

TEST(samples_are_tested_alike, "docs/architecture.md") {
    compare_multisampled_paths(draw_with_any_test);
}

/* Both paths store shared depths once, so here the expected colours are worked out. A slope through
 * the middle of column 20 leaves its left samples nearer than 0.5, and its right ones farther. */
MULTISAMPLE_TEST(samples_part_with_their_shared_depth, "docs/architecture.md") {
    require_software_core();
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_MULTISAMPLE);
    set_color(RED);
    fill_at_depth(0.5f);
    glEnable(GL_MULTISAMPLE);
    set_color(GREEN);
    DRAW(GL_TRIANGLE_STRIP, 3, 0, 0, 0.205f, 41, 0, -0.205f, 0, SIDE, 0.205f, 41, SIDE, -0.205f);
    CHECK_EVERY_PIXEL(read_frame(), x < 20 ? GREEN : x > 20 ? RED : mix(RED, GREEN, 0.5), 1);

    /* At 0.5, only the samples that the slope has lost pass, and those that are cleared. */
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, SIDE, 5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_MULTISAMPLE);
    glDepthFunc(GL_LEQUAL);
    set_color(BLUE);
    fill_at_depth(0.5f);
    CHECK_EVERY_PIXEL(read_frame(),
                      x > 20 || y < 5 ? BLUE
                      : x < 20        ? GREEN
                                      : mix(BLUE, GREEN, 0.5),
                      1);
}
