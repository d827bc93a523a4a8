/* The lenient mode's textures and pixel transfers. */
#include "lenient.h"

static const GLubyte red_dxt1[8] = {0, 0xF8};

static void define(GLenum internal, GLenum format, GLenum type, const void *pixels) {
    glTexImage2D(GL_TEXTURE_2D, 0, internal, 1, 1, 0, format, type, pixels);
}

/* The strict mode has kept a green texture. */
#define CHECK_TEXEL(expected) CHECK_EVERY_PIXEL(draw_texels(1, 1), lenient ? expected : GREEN, 0)

LENIENT_TEST(missing_mipmaps) {
    glEnable(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 8, 8, RED);
    fill_textured(0, 0, 4 * SIDE, 4 * SIDE);
    CHECK_FILLED(lenient ? RED : WHITE);
    solid_level(GL_TEXTURE_2D, 1, 4, 4, BLUE);
    solid_level(GL_TEXTURE_2D, 2, 1, 1, GREEN);
    fill_textured(0, 0, 4 * SIDE, 4 * SIDE);
    CHECK_FILLED(!lenient ? WHITE : has_extension("GL_APPLE_texture_max_level") ? BLUE : RED);
}

static void repeat_three_texels(void) {
    open_canvas(SIDE, SIDE);
    if (!has_extension("GL_APPLE_texture_2D_limited_npot")) return;
    rgba_texture(3, 1, (Pixel[]){{{255, 0, 0, 255}}, {{0, 255, 0, 255}}, {{0, 0, 255, 255}}});
    fill_textured(1.1, 0, 1.2, 1);
    CHECK_FILLED(has_extension("GL_OES_texture_npot") ? RED : lenient ? BLUE : WHITE);
}

TEST(other_sizes_are_clamped_where_they_cannot_repeat, "docs/lenient.md") {
    setenv("MESA_GLES_VERSION_OVERRIDE", "2.0", 1);
    setenv("MESA_EXTENSION_OVERRIDE", "-GL_OES_texture_npot", 1);
    run_with("KERF_LENIENT", "0", repeat_three_texels);
    lenient = true;
    run_with("KERF_LENIENT", "1", repeat_three_texels);
}

LENIENT_TEST(pixels_are_converted_to_the_internal_format) {
    const GLubyte *bytes = BYTES(10, 20, 30, 40);
    solid_texture(GREEN);
    SLOPPY(GL_INVALID_OPERATION, define(GL_RGB, GL_RGBA, GL_UNSIGNED_BYTE, bytes));
    CHECK_TEXEL(RGBA8(10, 20, 30, 255));
    SLOPPY(GL_INVALID_OPERATION, define(GL_LUMINANCE_ALPHA, GL_RGBA, GL_UNSIGNED_BYTE, bytes));
    CHECK_TEXEL(RGBA8(10, 10, 10, 40));
    SLOPPY(GL_INVALID_OPERATION, define(GL_RGBA, GL_LUMINANCE, GL_UNSIGNED_BYTE, bytes));
    CHECK_TEXEL(RGBA8(10, 10, 10, 255));
    SLOPPY(GL_INVALID_OPERATION,
           glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, bytes + 1));
    CHECK_TEXEL(RGBA8(20, 30, 40, 255));
    SLOPPY(GL_INVALID_OPERATION,
           define(GL_RGBA8_OES, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, &(GLushort){0xF00F}));
    CHECK_TEXEL(RED);
}

LENIENT_TEST(desktop_formats_and_types) {
    const GLuint word = 0x0A141E28;
    solid_texture(GREEN);
    SLOPPY(GL_INVALID_VALUE, define(3, GL_RGB, GL_UNSIGNED_BYTE, BYTES(1, 2, 3)));
    CHECK_TEXEL(RGBA8(1, 2, 3, 255));
    SLOPPY(GL_INVALID_VALUE, define(RGB5, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(255, 0, 0, 0)));
    CHECK_TEXEL(RED);
    SLOPPY(GL_INVALID_ENUM, define(GL_RGB, BGR, GL_UNSIGNED_BYTE, BYTES(1, 2, 3)));
    CHECK_TEXEL(RGBA8(3, 2, 1, 255));
    SLOPPY(GL_INVALID_ENUM, define(GL_RGBA, GL_RGBA, UNSIGNED_INT_8_8_8_8, &word));
    CHECK_TEXEL(RGBA8(10, 20, 30, 40));
    SLOPPY(GL_INVALID_ENUM, define(GL_RGBA, GL_BGRA_EXT, UNSIGNED_INT_8_8_8_8_REV, &word));
    CHECK_TEXEL(RGBA8(20, 30, 40, 10));
    SLOPPY(GL_INVALID_ENUM, define(GL_RGBA, GL_RGBA, GL_FLOAT, FLOATS(2, -1, 0.2, NAN)));
    CHECK_TEXEL(RGBA8(255, 0, 51, 0));
    SLOPPY(GL_INVALID_ENUM, define(GL_RGB, GL_RGB, GL_SHORT, ((GLshort[]){32767, -5, 0})));
    CHECK_TEXEL(RED);
    CHECK_REFUSED(GL_INVALID_OPERATION, define(GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_4_4_4_4, &word));
    CHECK_REFUSED(GL_INVALID_VALUE, define(5, GL_RGB, GL_UNSIGNED_BYTE, &word));
}

LENIENT_TEST(rows_of_a_larger_image) {
    Frame image = random_image(8, 8);
    Pixel *end_guarded = guarded_memory(4 * (4 * 8 + 5));
    memcpy(end_guarded, image.pixels, 4 * (4 * 8 + 5));
    SLOPPY(GL_INVALID_ENUM, glPixelStorei(UNPACK_ROW_LENGTH, 8));
    SLOPPY(GL_INVALID_ENUM, glPixelStorei(UNPACK_SKIP_ROWS, 3));
    SLOPPY(GL_INVALID_ENUM, glPixelStorei(UNPACK_SKIP_PIXELS, 1));
    SLOPPY(GL_INVALID_ENUM, glPixelStorei(PACK_ROW_LENGTH, 8));
    if (!lenient) return;
    CHECK_EQ(get_integer(UNPACK_SKIP_ROWS), 3);
    rgba_texture(4, 2, end_guarded);
    glPixelStorei(PACK_ROW_LENGTH, 0);
    CHECK_EVERY_PIXEL(draw_texels(4, 2), color_of(pixel_of(image, x + 1, y + 3)), 0);
    Pixel read[10] = {{{0}}};
    glPixelStorei(PACK_ROW_LENGTH, 8);
    glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, read);
    CHECK(!memcmp(&read[8], &image.pixels[4 * 8 + 1], 8) && !memcmp(&read[2], "\0\0\0", 4));
}

LENIENT_TEST(a_border_is_left_out) {
    Frame image = random_image(6, 4);
    new_texture();
    SLOPPY(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 6, 4, 1, GL_RGBA,
                                          GL_UNSIGNED_BYTE, image.pixels));
    if (!lenient) return;
    CHECK_EVERY_PIXEL(draw_texels(4, 2), color_of(pixel_of(image, x + 1, y + 1)), 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 0, 3, 3, 1);
    CHECK_EVERY_PIXEL(draw_texels(1, 1), color_of(pixel_of(image, 3, 2)), 0);
}

LENIENT_TEST(clamp_is_clamp_to_edge) {
    rgba_texture(2, 1, (Pixel[]){{{255, 0, 0, 255}}, {{0, 0, 255, 255}}});
    SLOPPY(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, CLAMP));
    fill_textured(1.1, 0, 1.4, 1);
    CHECK_FILLED(lenient ? BLUE : RED);
}

LENIENT_TEST(a_copy_adds_an_alpha_of_one) {
    open_canvas_with((Bits){5, 0, 0, 0}, SIDE, SIDE);
    solid_texture(BLANK);
    clear_to(RED);
    SLOPPY(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    clear_to(GREEN);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    fill();
    CHECK_FILLED(lenient ? RED : GREEN);
    clear_to(BLUE);
    SLOPPY(GL_INVALID_OPERATION, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0));
    clear_to(GREEN);
    fill();
    CHECK_FILLED(lenient ? BLUE : GREEN);
}

LENIENT_TEST(reading_in_any_format) {
    GLubyte *bytes = guarded_memory(11);
    GLfloat *floats = guarded_memory(4 * sizeof *floats);
    clear_to(RGBA8(51, 102, 0, 255));
    SLOPPY(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 3, GL_RGB, GL_UNSIGNED_BYTE, bytes));
    CHECK(!lenient || !memcmp(bytes, BYTES(51, 102, 0, 0, 51, 102, 0, 0, 51, 102, 0), 11));
    SLOPPY(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, bytes));
    CHECK_EQ(bytes[0], lenient ? 153 : 0);
    SLOPPY(GL_INVALID_ENUM, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, floats));
    if (lenient) CHECK_FLOATS(floats, 0.2, 0.4, 0, 1);
}

static GLuint red_compressed_texture(void) {
    GLuint name = new_texture();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, red_dxt1);
    return name;
}

LENIENT_TEST(parts_of_a_compressed_image) {
    const Color changed[] = {GREEN, BLUE, WHITE, RED};
    red_compressed_texture();
    clear_to(BLUE);
    SLOPPY(GL_INVALID_OPERATION, glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA,
                                                 GL_UNSIGNED_BYTE, BYTES(0, 255, 0, 0)));
    SLOPPY(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 0, 0, 1, 1));
    SLOPPY(GL_INVALID_OPERATION,
           glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 1, 1, GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
                                     8, BYTES(255, 255, 0, 0, 0, 0, 0, 0)));
    CHECK_REFUSED(GL_INVALID_VALUE,
                  glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_ETC1_RGB8_OES, 8, 4, 0, 8, red_dxt1));
    CHECK_EVERY_PIXEL(draw_texels(4, 4), lenient && y == 0 ? changed[x] : RED, 0);
}

LENIENT_TEST(mipmaps_of_a_compressed_image) {
    red_compressed_texture();
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    clear_to(BLUE);
    SLOPPY(GL_INVALID_OPERATION, glGenerateMipmapOES(GL_TEXTURE_2D));
    SLOPPY(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4));
    CHECK_EVERY_PIXEL(draw_texels(1, 1), lenient ? RED : WHITE, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8,
                           BYTES(0xE0, 0x07, 0, 0, 0, 0, 0, 0));
    CHECK_EVERY_PIXEL(draw_texels(1, 1), lenient ? GREEN : WHITE, 0);
}

LENIENT_TEST(drawing_to_a_compressed_image) {
    framebuffer_on(GL_TEXTURE_2D, red_compressed_texture(), 0);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_ERROR(lenient ? GL_NO_ERROR : GL_INVALID_FRAMEBUFFER_OPERATION_OES);
    glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
    CHECK_EVERY_PIXEL(draw_texels(4, 4), lenient ? BLUE : RED, 0);
}

LENIENT_TEST(unsized_renderbuffers) {
    GLint bits = 0;
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, 1);
    SLOPPY(GL_INVALID_ENUM, glRenderbufferStorageOES(GL_RENDERBUFFER_OES, DEPTH_COMPONENT, 4, 4));
    glGetRenderbufferParameterivOES(GL_RENDERBUFFER_OES, GL_RENDERBUFFER_DEPTH_SIZE_OES, &bits);
    CHECK_EQ(bits, lenient ? 24 : 0);
}
