/* What the software core promises of anisotropic filtering beyond the extension's text. */
#include "kerf_test.h"

/* A pixel spans a quarter of a texel in s, and the ratio in t. The centre of column 4 is 5/8 of the
 * way from the black texel to the white one, which only the linear filter shows. */
GL_TEST(a_long_footprint_is_minified_however_narrow, "docs/rendering.md") {
    static const Pixel texels[] = {{{0, 0, 0, 255}}, {{255, 255, 255, 255}}};
    require_software_core();
    rgba_texture(2, 1, texels);
    set_filters(GL_LINEAR, GL_NEAREST);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16);
    for (float ratio = 1.3f; ratio < 16; ratio *= 1.07f) {
        note("ratio %g", ratio);
        fill_textured(0, 0, SIDE / 8.0f, SIDE * ratio);
        Frame frame = read_frame();
        for (int y = 0; y < SIDE; y++) CHECK_NEAR(pixel_of(frame, 4, y).c[0], 255 * 5 / 8.0, 1);
        free(frame.pixels);
    }
}
