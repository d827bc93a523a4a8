/* The extension leaves the filter open, so these ask only what any scheme must give: detail across
 * a long footprint, and none along it. */
#include "gl_test.h"

#define ANISOTROPY_TEST(name) EXTENSION_TEST(name, EXT_texture_filter_anisotropic)

static const GLenum ANISOTROPY = GL_TEXTURE_MAX_ANISOTROPY_EXT;

enum { STRIPE = 4 };

static GLfloat anisotropy(void) {
    GLfloat value = NAN;
    glGetTexParameterfv(GL_TEXTURE_2D, ANISOTROPY, &value);
    return value;
}

/* Black and white in turn along s (axis 0) or t. */
static void striped_texture(int axis, float max_anisotropy) {
    static Pixel texels[SIDE][SIDE];
    for (int t = 0; t < SIDE; t++)
        for (int s = 0; s < SIDE; s++) {
            GLubyte level = (axis ? t : s) / STRIPE % 2 * 255;
            texels[t][s] = (Pixel){{level, level, level, 255}};
        }
    new_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    set_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, max_anisotropy);
}

/* A pixel spans `ratio` texels along one axis of the texture, and one along the other. Returns the
 * standard deviation of the frame: 0.5 for sharp stripes, and 0 for grey. */
static double contrast_when_squeezed(int axis, float ratio) {
    double sum = 0, squares = 0;
    fill_textured(0, 0, axis ? 1 : ratio, axis ? ratio : 1);
    Frame frame = read_frame();
    EACH_PIXEL(frame) {
        double level = pixel_of(frame, x, y).c[0] / 255.0;
        sum += level / (SIDE * SIDE);
        squares += level * level / (SIDE * SIDE);
    }
    free(frame.pixels);
    CHECK_NEAR(sum, 0.5, 0.02);
    return sqrt(fmax(squares - sum * sum, 0));
}

ANISOTROPY_TEST(each_texture_keeps_its_value_in_every_form) {
    GLfloat most = 0;
    GLint whole = 0;
    glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
    CHECK(most >= 2);
    GLuint first = new_texture();
    CHECK(anisotropy() == 1);
    glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, 1.75f);
    CHECK(anisotropy() == 1.75f);
    glGetTexParameteriv(GL_TEXTURE_2D, ANISOTROPY, &whole);
    CHECK_EQ(whole, 2);
    glTexParameterx(GL_TEXTURE_2D, ANISOTROPY, FIXED(1.5));
    glGetTexParameterxv(GL_TEXTURE_2D, ANISOTROPY, &whole);
    CHECK_EQ(whole, FIXED(1.5));
    new_texture();
    glTexParameteri(GL_TEXTURE_2D, ANISOTROPY, 2);
    CHECK(anisotropy() == 2);
    glTexParameterfv(GL_TEXTURE_2D, ANISOTROPY, FLOATS(1e30f));
    CHECK(anisotropy() >= most);
    glBindTexture(GL_TEXTURE_2D, first);
    CHECK_REFUSED(GL_INVALID_VALUE, glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, 0.99f));
    CHECK_REFUSED(GL_INVALID_VALUE, glTexParameteri(GL_TEXTURE_2D, ANISOTROPY, 0));
    CHECK(anisotropy() == 1.5f);
}

ANISOTROPY_TEST(stripes_along_the_footprint_stay_sharp) {
    require_limit(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 16);
    for (int axis = 0; axis < 2; axis++)
        for (int ratio = 8; ratio <= 16; ratio *= 2) {
            note("axis %d, ratio %d", axis, ratio);
            striped_texture(!axis, 1);
            CHECK(contrast_when_squeezed(axis, ratio) < 0.02);
            glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, ratio);
            CHECK(contrast_when_squeezed(axis, ratio) > 0.3);
            glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, 1);
            CHECK(contrast_when_squeezed(axis, ratio) < 0.02);
        }
}

ANISOTROPY_TEST(stripes_across_the_footprint_are_averaged) {
    require_limit(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 16);
    for (int axis = 0; axis < 2; axis++) {
        striped_texture(axis, 16);
        CHECK(contrast_when_squeezed(axis, 15) < 0.1);
    }
}

ANISOTROPY_TEST(the_value_limits_the_sharpness) {
    striped_texture(0, 2);
    CHECK(contrast_when_squeezed(1, 32) < 0.02);
}

ANISOTROPY_TEST(a_flat_colour_stays_exact) {
    const Color color = RGBA8(255, 1, 130, 254);
    new_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    solid_level(GL_TEXTURE_2D, 0, SIDE, SIDE, color);
    set_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, 16);
    for (int ratio = 1; ratio <= 20; ratio++) {
        note("ratio %d", ratio);
        fill_textured(0, 0, 1.3f, 1.3f * ratio);
        CHECK_FILLED(color);
    }
}

ANISOTROPY_TEST(a_filter_without_mipmaps_reads_none) {
    new_texture();
    for (int level = 0; level < 5; level++)
        solid_level(GL_TEXTURE_2D, level, 16 >> level, 16 >> level, level ? RED : GREEN);
    set_filters(GL_LINEAR, GL_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, ANISOTROPY, 2);
    fill_textured(0, 0, 16, 128);
    CHECK_FILLED(GREEN);
}
