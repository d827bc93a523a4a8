/* Names, bindings, parameters, completeness and automatic mipmaps. */
#include "gl_test.h"

static GLint parameter(GLenum name) {
    GLint value = -1;
    glGetTexParameteriv(GL_TEXTURE_2D, name, &value);
    return value;
}

/* Whether a green texture is applied. If it is not, the vertex colour must show. */
static bool is_applied(void) {
    set_env(GL_TEXTURE_ENV_MODE, GL_REPLACE);
    fill_with(BLUE);
    bool applied = read_frame().pixels->c[1];
    CHECK_FILLED(applied ? GREEN : BLUE);
    return applied;
}

GL_TEST(binding_makes_the_object, "3.7.11, 6.1.4") {
    GLuint names[8] = {0};
    glBindTexture(GL_TEXTURE_2D, 3);
    glGenTextures(COUNT(names), names);
    EACH(name, names) CHECK(*name != 0 && *name != 3 && !glIsTexture(*name));
    glBindTexture(GL_TEXTURE_2D, names[0]);
    CHECK_STATE(GL_TEXTURE_BINDING_2D, names[0]);
    CHECK(glIsTexture(names[0]) && glIsTexture(3) && !glIsTexture(0));
    glDeleteTextures(4, (GLuint[]){names[0], 3, 0, 777});
    CHECK(!glIsTexture(names[0]) && !glIsTexture(3));
}

GL_TEST(deletion_rebinds_the_default_on_every_unit, "3.7.11") {
    solid_level(GL_TEXTURE_2D, 0, 1, 1, GREEN);
    GLuint name = solid_texture(RED);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, name);
    glDeleteTextures(1, &name);
    CHECK_STATE(GL_TEXTURE_BINDING_2D, 0);
    glActiveTexture(GL_TEXTURE0);
    CHECK_STATE(GL_TEXTURE_BINDING_2D, 0);
    CHECK(is_applied());
    glBindTexture(GL_TEXTURE_2D, name);
    CHECK_EQ(parameter(GL_TEXTURE_MAG_FILTER), GL_LINEAR);
    CHECK(!is_applied());
}

GL_TEST(parameters_belong_to_the_object, "3.7.5, 3.7.11") {
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, FLOATS(GL_NEAREST));
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, INTS(GL_CLAMP_TO_EDGE));
    glTexParameterf(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glBindTexture(GL_TEXTURE_2D, 2);
    CHECK_EQ(parameter(GL_TEXTURE_WRAP_S), GL_REPEAT);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 1);
    CHECK_EQ(parameter(GL_TEXTURE_MIN_FILTER), GL_LINEAR_MIPMAP_NEAREST);
    CHECK_EQ(parameter(GL_TEXTURE_MAG_FILTER), GL_NEAREST);
    CHECK_EQ(parameter(GL_TEXTURE_WRAP_S), GL_CLAMP_TO_EDGE);
    CHECK_EQ(parameter(GL_TEXTURE_WRAP_T), GL_REPEAT);
    CHECK_EQ(parameter(GL_GENERATE_MIPMAP), GL_TRUE);
}

GL_TEST(level_zero_alone_is_incomplete_by_default, "3.7.9") {
    glEnable(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 4, 4, GREEN);
    CHECK(!is_applied());
    set_filters(GL_LINEAR, GL_LINEAR);
    CHECK(is_applied());
    glDisable(GL_TEXTURE_2D);
    CHECK(!is_applied());
}

GL_TEST(a_mipmap_needs_every_level_in_size_and_format, "3.7.9") {
    glEnable(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 4, 2, GREEN);
    solid_level(GL_TEXTURE_2D, 2, 1, 1, GREEN);
    CHECK(!is_applied());
    solid_level(GL_TEXTURE_2D, 1, 2, 2, GREEN);
    CHECK(!is_applied());
    solid_level(GL_TEXTURE_2D, 1, 2, 1, GREEN);
    CHECK(is_applied());
    solid_level(GL_TEXTURE_2D, 3, 8, 8, RED);
    CHECK(is_applied());
    glTexImage2D(GL_TEXTURE_2D, 2, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, BYTES(0, 255, 0));
    CHECK(!is_applied());
}

GL_TEST(an_empty_image_disables_the_unit, "3.7.1") {
    solid_texture(GREEN);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    CHECK(!is_applied());
}

EXTENSION_TEST(level_sizes_round_down, OES_texture_npot) {
    glEnable(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 7, 3, GREEN);
    solid_level(GL_TEXTURE_2D, 1, 4, 2, GREEN);
    solid_level(GL_TEXTURE_2D, 2, 1, 1, GREEN);
    CHECK(!is_applied());
    solid_level(GL_TEXTURE_2D, 1, 3, 1, GREEN);
    CHECK(is_applied());
}

static void generating_texture(void) {
    new_texture();
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
}

static void check_smallest_level(SourceLine at, Color expected) {
    fill_textured(0, 0, 1000, 1000);
    check_pixel(at, 9, 9, expected, 1);
}

static Color box_average(Frame image, int level, int left, int bottom) {
    int width = fmin(1 << level, image.width), height = fmin(1 << level, image.height);
    Color average = BLANK;
    for (int i = 0; i < width * height; i++) {
        Pixel texel = pixel_of(image, left * width + i % width, bottom * height + i / width);
        average = mix(average, color_of(texel), 1.0 / (i + 1));
    }
    return average;
}

GL_TEST(generated_levels_are_box_filtered, "3.7.7, recommended filter") {
    Frame image = random_image(32, 8);
    generating_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 32, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels);
    for (int level = 0; level <= 5; level++) {
        note("level %d", level);
        CHECK_EVERY_PIXEL(draw_texels(32 >> level, fmax(8 >> level, 1)),
                          box_average(image, level, x, y), level);
    }
}

GL_TEST(every_change_to_level_zero_regenerates, "3.7.7") {
    generating_texture();
    solid_level(GL_TEXTURE_2D, 0, 2, 1, RED);
    check_smallest_level(HERE, RED);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0, 0, 255, 255));
    check_smallest_level(HERE, mix(RED, BLUE, 0.5));
    clear_to(GREEN);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    check_smallest_level(HERE, mix(GREEN, BLUE, 0.5));
    clear_to(WHITE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 8, 8, 0);
    check_smallest_level(HERE, WHITE);
    solid_level(GL_TEXTURE_2D, 3, 1, 1, RED);
    check_smallest_level(HERE, RED);
}

GL_TEST(the_parameter_alone_generates_nothing, "3.7.7") {
    glEnable(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 4, 4, GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    CHECK(!is_applied());
}

GL_TEST(a_compressed_image_generates_nothing, "3.7.7") {
    static const GLubyte black[56];
    generating_texture();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_PALETTE4_RGB8_OES, 4, 4, 0, sizeof black, black);
    CHECK(!is_applied());
}

EXTENSION_TEST(odd_sizes_get_mipmaps, OES_texture_npot) {
    generating_texture();
    solid_level(GL_TEXTURE_2D, 0, 13, 7, RGBA8(10, 100, 200, 255));
    check_smallest_level(HERE, RGBA8(10, 100, 200, 255));
}

GL_TEST(errors, "3.7.5, 3.7.11") {
    GLuint name = new_texture();
    CHECK_REFUSED(GL_INVALID_VALUE, glGenTextures(-1, &name));
    CHECK_REFUSED(GL_INVALID_VALUE, glDeleteTextures(-1, &name));
    CHECK_REFUSED(GL_INVALID_ENUM, glBindTexture(GL_TEXTURE, 9));
    CHECK(!glIsTexture(9));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE, GL_TEXTURE_MIN_FILTER, GL_LINEAR));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, NOT_AN_ENUM, GL_LINEAR));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_REPEAT));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_LINEAR));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_LINEAR));
}
