/* Sized formats, immutable textures, and mipmap chains that end early. */
#include "gl_test.h"

static const struct {
    GLenum sized, format;
    Pixel texel;
} sized_formats[] = {
    {GL_ALPHA8_OES, GL_ALPHA, {{0, 0, 0, 255}}},
    {GL_LUMINANCE8_OES, GL_LUMINANCE, {{255, 255, 255, 255}}},
    {GL_LUMINANCE8_ALPHA8_OES, GL_LUMINANCE_ALPHA, {{255, 255, 255, 0}}},
    {GL_RGB565_OES, GL_RGB, {{255, 0, 255, 255}}},
    {GL_RGB8_OES, GL_RGB, {{255, 0, 255, 255}}},
    {GL_RGBA4_OES, GL_RGBA, {{255, 0, 255, 0}}},
    {GL_RGB5_A1_OES, GL_RGBA, {{255, 0, 255, 0}}},
    {GL_RGBA8_OES, GL_RGBA, {{255, 0, 255, 0}}},
};
static const GLubyte bytes[4] = {255, 0, 255, 0};

static void define(GLenum internal, GLenum format, GLenum type, const void *pixels) {
    glTexImage2D(GL_TEXTURE_2D, 0, internal, 1, 1, 0, format, type, pixels);
}

EXTENSION_TEST(sized_formats_take_their_own_pixels, OES_required_internalformat) {
    new_texture();
    EACH(row, sized_formats) {
        note("format %#x", row->sized);
        define(row->sized, row->format, GL_UNSIGNED_BYTE, bytes);
        CHECK_EVERY_PIXEL(draw_texels(1, 1), color_of(row->texel), 0);
        clear_to(color_of((Pixel){{255, 0, 255, row->texel.c[3]}}));
        glCopyTexImage2D(GL_TEXTURE_2D, 0, row->sized, 0, 0, 1, 1, 0);
        clear_to(GREEN);
        CHECK_EVERY_PIXEL(draw_texels(1, 1), color_of(row->texel), 0);
    }
    define(GL_LUMINANCE4_ALPHA4_OES, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, bytes);
    CHECK_EVERY_PIXEL(draw_texels(1, 1), RGBA(1, 1, 1, 0), 0);
    define(GL_RGB565_OES, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &(GLushort){0xF800});
    CHECK_EVERY_PIXEL(draw_texels(1, 1), RED, 0);
    define(GL_RGBA8_OES, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 77, 130, 254));
    CHECK_REFUSED(GL_INVALID_OPERATION, define(GL_RGB8_OES, GL_RGBA, GL_UNSIGNED_BYTE, bytes));
    CHECK_REFUSED(GL_INVALID_OPERATION,
                  define(GL_RGBA8_OES, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, bytes));
    CHECK_EVERY_PIXEL(draw_texels(1, 1), RGBA8(1, 77, 130, 254), 0);
}

EXTENSION_TEST(a_renderbuffer_has_eight_bits_a_channel, ARM_rgba8) {
    require("GL_OES_framebuffer_object");
    EXT(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, 1);
    EXT(glBindRenderbufferOES)(GL_RENDERBUFFER_OES, 1);
    EXT(glRenderbufferStorageOES)(GL_RENDERBUFFER_OES, GL_RGBA8_OES, SIDE, SIDE);
    EXT(glFramebufferRenderbufferOES)
    (GL_FRAMEBUFFER_OES, GL_COLOR_ATTACHMENT0_OES, GL_RENDERBUFFER_OES, 1);
    clear_to(RGBA8(1, 77, 130, 254));
    CHECK_FILLED(RGBA8(1, 77, 130, 254));
}

static GLint parameter(GLenum name) {
    GLint value = -1;
    glGetTexParameteriv(GL_TEXTURE_2D, name, &value);
    return value;
}

static void set_max_level(int level) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL_APPLE, level);
}

/* Draws a texture of 8 x 8 so small that it asks for its last level. */
static void check_smallest(Color expected) {
    fill_textured(0, 0, 4 * SIDE, 4 * SIDE);
    CHECK_FILLED(expected);
}

EXTENSION_TEST(sampling_stops_at_the_maximum_level, APPLE_texture_max_level) {
    const Color colors[] = {RED, GREEN, BLUE};
    new_texture();
    CHECK_EQ(parameter(GL_TEXTURE_MAX_LEVEL_APPLE), 1000);
    CHECK_REFUSED(GL_INVALID_VALUE, set_max_level(-1));
    for (int level = 0; level < 3; level++)
        solid_level(GL_TEXTURE_2D, level, 8 >> level, 8 >> level, colors[level]);
    for (GLenum filter = GL_NEAREST_MIPMAP_NEAREST; filter <= GL_LINEAR_MIPMAP_LINEAR; filter++) {
        set_filters(filter, GL_LINEAR);
        for (int level = 0; level < 4; level++) {
            note("filter %#x, level %d", filter, level);
            set_max_level(level);
            CHECK_EQ(parameter(GL_TEXTURE_MAX_LEVEL_APPLE), level);
            check_smallest(level < 3 ? colors[level] : WHITE);
        }
    }
    solid_level(GL_TEXTURE_2D, 3, 1, 1, GREY(0));
    check_smallest(GREY(0));
}

EXTENSION_TEST(generation_stops_at_the_maximum_level, APPLE_texture_max_level) {
    new_texture();
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    for (int level = 0; level < 4; level++)
        solid_level(GL_TEXTURE_2D, level, 8 >> level, 8 >> level, RED);
    set_max_level(1);
    check_smallest(RED);
    set_max_level(2);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    solid_level(GL_TEXTURE_2D, 0, 8, 8, GREEN);
    check_smallest(GREEN);
    set_max_level(3);
    check_smallest(RED);
}

static void storage(int levels, GLenum format, int width, int height) {
    EXT(glTexStorage2DEXT)(GL_TEXTURE_2D, levels, format, width, height);
}

static void fill_level(GLenum target, int level, int side, Pixel pixel) {
    Pixel pixels[64];
    EACH(each, pixels) *each = pixel;
    glTexSubImage2D(target, level, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

EXTENSION_TEST(storage_has_every_sized_format, EXT_texture_storage) {
    EACH(row, sized_formats) {
        note("format %#x", row->sized);
        new_texture();
        storage(1, row->sized, 1, 1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, row->format, GL_UNSIGNED_BYTE, bytes);
        CHECK_EVERY_PIXEL(draw_texels(1, 1), color_of(row->texel), 0);
    }
    new_texture();
    storage(1, GL_BGRA8_EXT, 1, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_BGRA_EXT, GL_UNSIGNED_BYTE,
                    BYTES(255, 0, 0, 255));
    CHECK_EVERY_PIXEL(draw_texels(1, 1), BLUE, 0);

    require("GL_EXT_texture_compression_dxt1");
    new_texture();
    storage(1, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8,
                              BYTES(0, 0xF8, 0, 0, 0, 0, 0, 0));
    CHECK_EVERY_PIXEL(draw_texels(4, 4), RED, 0);
}

EXTENSION_TEST(storage_is_complete_with_any_number_of_levels, EXT_texture_storage) {
    for (int levels = 1; levels <= 4; levels++) {
        note("%d levels", levels);
        new_texture();
        set_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
        solid_level(GL_TEXTURE_2D, 3, 1, 1, RED);
        if (levels % 3 != 1 && !has_extension("GL_APPLE_texture_max_level")) {
            CHECK_REFUSED(GL_INVALID_OPERATION, storage(levels, GL_RGBA8_OES, 8, 8));
            continue;
        }
        storage(levels, GL_RGBA8_OES, 8, 8);
        fill_level(GL_TEXTURE_2D, levels - 1, 16 >> levels, (Pixel){{0, 0, 255, 255}});
        check_smallest(BLUE);
        CHECK_REFUSED(GL_INVALID_OPERATION, fill_level(GL_TEXTURE_2D, levels, 1, (Pixel){{0}}));
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        fill_level(GL_TEXTURE_2D, 0, 8, (Pixel){{0, 255, 0, 255}});
        check_smallest(GREEN);
    }
}

EXTENSION_TEST(storage_makes_all_faces_of_a_cube, EXT_texture_storage) {
    require("GL_OES_texture_cube_map");
    glBindTexture(GL_TEXTURE_CUBE_MAP_OES, 1);
    glEnable(GL_TEXTURE_CUBE_MAP_OES);
    CHECK_REFUSED(GL_INVALID_VALUE,
                  EXT(glTexStorage2DEXT)(GL_TEXTURE_CUBE_MAP_OES, 1, GL_RGBA8_OES, 2, 1));
    EXT(glTexStorage2DEXT)(GL_TEXTURE_CUBE_MAP_OES, 1, GL_RGBA8_OES, 2, 2);
    fill_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z_OES, 0, 2, (Pixel){{255, 0, 0, 255}});
    glMultiTexCoord4f(GL_TEXTURE0, 0, 0, -1, 1);
    fill();
    CHECK_FILLED(RED);
}

EXTENSION_TEST(storage_errors, EXT_texture_storage) {
    CHECK_REFUSED(GL_INVALID_OPERATION, storage(1, GL_RGBA8_OES, 4, 4));
    solid_texture(GREEN);
    CHECK_REFUSED(GL_INVALID_ENUM, storage(1, GL_RGBA, 4, 4));
    CHECK_REFUSED(GL_INVALID_ENUM, storage(1, GL_PALETTE4_RGB8_OES, 4, 4));
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glTexStorage2DEXT)(GL_TEXTURE, 1, GL_RGBA8_OES, 4, 4));
    CHECK_REFUSED(GL_INVALID_VALUE, storage(0, GL_RGBA8_OES, 4, 4));
    CHECK_REFUSED(GL_INVALID_VALUE, storage(1, GL_RGBA8_OES, 0, 4));
    CHECK_REFUSED(GL_INVALID_VALUE, storage(1, GL_RGBA8_OES, 4, 1 << 30));
    CHECK_REFUSED(GL_INVALID_OPERATION, storage(4, GL_RGBA8_OES, 4, 4));
    check_smallest(GREEN);
    CHECK_EQ(parameter(GL_TEXTURE_IMMUTABLE_FORMAT_EXT), GL_FALSE);

    storage(1, GL_RGBA8_OES, 1, 1);
    fill_level(GL_TEXTURE_2D, 0, 1, (Pixel){{0, 0, 255, 255}});
    CHECK_EQ(parameter(GL_TEXTURE_IMMUTABLE_FORMAT_EXT), GL_TRUE);
    CHECK_REFUSED(GL_INVALID_OPERATION, storage(1, GL_RGBA8_OES, 1, 1));
    CHECK_REFUSED(GL_INVALID_OPERATION, solid_level(GL_TEXTURE_2D, 0, 1, 1, RED));
    CHECK_REFUSED(GL_INVALID_OPERATION, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0));
    CHECK_REFUSED(GL_INVALID_OPERATION,
                  glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_PALETTE4_RGB8_OES, 1, 1, 0, 49,
                                         (GLubyte[49]){0}));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT_EXT, GL_FALSE));
    check_smallest(BLUE);
}
