/* A generated level weighs every texel of the one above it, also where a side is odd. */
#include "kerf_test.h"

static Frame read_level(GLuint texture, int level, int width, int height) {
    GLuint framebuffer = framebuffer_on(GL_TEXTURE_2D, texture, level);
    Frame frame = read_area(0, 0, width, height);
    glDeleteFramebuffersOES(1, &framebuffer);
    return frame;
}

/* The share that texel `from` of `from_count` has in the width of texel `to` of `to_count`. */
static double share(int from, int from_count, int to, int to_count) {
    const double scale = (double)to_count / from_count;
    return fmax(fmin((from + 1) * scale, to + 1) - fmax(from * scale, to), 0);
}

static Color mean_under(Frame above, Frame level, int column, int row) {
    Color mean = BLANK;
    EACH_PIXEL(above) {
        double weight =
            share(x, above.width, column, level.width) * share(y, above.height, row, level.height);
        for (int i = 0; i < 4; i++) mean.c[i] += weight * pixel_of(above, x, y).c[i] / 255;
    }
    return mean;
}

static GLuint mipmapped_texture(Frame image) {
    GLuint texture = rgba_texture(image.width, image.height, image.pixels);
    glGenerateMipmapOES(GL_TEXTURE_2D);
    return texture;
}

GL_TEST(each_texel_is_the_mean_of_the_area_that_it_covers, "3.7.7") {
    const int sizes[][2] = {{3, 3}, {7, 1}, {1, 11}, {25, 12}, {12, 25}, {47, 37}, {16, 4}};
    require_software_core();
    EACH(size, sizes) {
        Frame above = random_image((*size)[0], (*size)[1]);
        GLuint texture = mipmapped_texture(above);
        for (int number = 1; above.width > 1 || above.height > 1; number++) {
            note("%d x %d, level %d", (*size)[0], (*size)[1], number);
            Frame level = read_level(texture, number, above.width / 2 ?: 1, above.height / 2 ?: 1);
            CHECK_EVERY_PIXEL(level, mean_under(above, level, x, y), 0);
            above = level;
        }
    }
}

GL_TEST(a_frame_keeps_its_four_sides, "3.7.7") {
    enum { LARGE = 100, SMALL = 12, BORDER = 4 };
    Frame image = random_image(LARGE, LARGE);
    require_software_core();
    EACH_PIXEL(image) {
        bool inner = x >= BORDER && y >= BORDER && x < LARGE - BORDER && y < LARGE - BORDER;
        GLubyte level = inner ? 0 : 255;
        image.pixels[y * LARGE + x] = (Pixel){{level, level, level, 255}};
    }
    mipmapped_texture(image);
    set_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    Frame drawn = draw_texels(SMALL, SMALL);
    CHECK(pixel_of(drawn, 0, SMALL / 2).c[0] > 100);
    CHECK_EVERY_PIXEL(drawn, color_of(pixel_of(drawn, SMALL - 1 - x, y)), 1);
    CHECK_EVERY_PIXEL(drawn, color_of(pixel_of(drawn, y, x)), 1);
}
