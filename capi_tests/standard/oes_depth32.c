#include "gl_test.h"

/* Near 0, single precision has bits to spare for depths that 24 bits cannot tell apart. */
static void check_thirty_two_bits(void) {
    const float step = 0x1p-28f;
    CHECK_STATE(GL_DEPTH_BITS, 32);
    clear_all();
    glEnable(GL_DEPTH_TEST);
    fill_at_depth(1);
    CHECK_EQ(drawn_pixels(), 0);
    fill_at_depth(0.9f);
    fill_at_depth(0.3f);
    CHECK_NEAR(depth_at(9, 9), 0.3, 1e-6);

    const struct {
        int steps;
        Color color;
    } layers[] = {{3, RED}, {2, GREEN}, {3, BLUE}};
    EACH(layer, layers) {
        glDepthRangef(0, 2 * layer->steps * step);
        fill_with(layer->color);
    }
    CHECK_FILLED(GREEN);
}

EXTENSION_TEST(in_a_renderbuffer, OES_depth32) {
    framebuffer_on(GL_TEXTURE_2D, rgba_texture(SIDE, SIDE, NULL), 0);
    glDisable(GL_TEXTURE_2D);
    EXT(glBindRenderbufferOES)(GL_RENDERBUFFER_OES, 1);
    EXT(glRenderbufferStorageOES)(GL_RENDERBUFFER_OES, GL_DEPTH_COMPONENT32_OES, SIDE, SIDE);
    EXT(glFramebufferRenderbufferOES)
    (GL_FRAMEBUFFER_OES, GL_DEPTH_ATTACHMENT_OES, GL_RENDERBUFFER_OES, 1);
    CHECK_EQ(renderbuffer_value(GL_RENDERBUFFER_DEPTH_SIZE_OES), 32);
    check_thirty_two_bits();
}

GL_TEST(in_a_surface, "EGL 3.4") {
    open_canvas_with((Bits){8, 8, 32, 0}, SIDE, SIDE);
    check_thirty_two_bits();
}

GL_TEST(in_a_multisampled_surface, "EGL 3.4") {
    open_multisampled_canvas((Bits){8, 8, 32, 0}, SIDE, SIDE);
    check_thirty_two_bits();
}
