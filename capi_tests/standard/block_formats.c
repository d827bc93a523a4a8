/* DXT and ATC images against decoders written here, and sub-images of every block format. */
#include "compressed.h"

/* Khronos's header for ES 1 lacks these two. */
enum { DXT3 = 0x83F2, DXT5 = 0x83F3 };

static uint64_t little_endian(const GLubyte *bytes, int count) {
    uint64_t value = 0;
    while (count--) value = value << 8 | bytes[count];
    return value;
}

static Color rgb565(unsigned bits) {
    return RGBA((bits >> 11) / 31.0f, (bits >> 5 & 63) / 63.0f, (bits & 31) / 31.0f, 1);
}

static Color dxt_color(const GLubyte *block, int texel, bool has_three_color_mode) {
    unsigned first = little_endian(block, 2), second = little_endian(block + 2, 2);
    int code = little_endian(block + 4, 4) >> 2 * texel & 3;
    if (has_three_color_mode && first <= second)
        return code == 3 ? BLANK : mix(rgb565(first), rgb565(second), FLOATS(0, 1, 0.5)[code]);
    return mix(rgb565(first), rgb565(second), FLOATS(0, 1, 1 / 3.0, 2 / 3.0)[code]);
}

static Color atc_color(const GLubyte *block, int texel) {
    unsigned bits = little_endian(block, 2);
    Color low = RGBA((bits >> 10 & 31) / 31.0f, (bits >> 5 & 31) / 31.0f, (bits & 31) / 31.0f, 1);
    Color high = rgb565(little_endian(block + 2, 2)), darker = low;
    int code = little_endian(block + 4, 4) >> 2 * texel & 3;
    if (bits < 0x8000) return mix(low, high, FLOATS(0, 3 / 8.0, 5 / 8.0, 1)[code]);
    for (int c = 0; c < 3; c++) darker.c[c] -= high.c[c] / 4;
    return (Color[]){GREY(0), darker, low, high}[code];
}

static float explicit_alpha(const GLubyte *block, int texel) {
    return (little_endian(block, 8) >> 4 * texel & 15) / 15.0f;
}

static float interpolated_alpha(const GLubyte *block, int texel) {
    int code = little_endian(block + 2, 6) >> 3 * texel & 7, steps = block[0] > block[1] ? 7 : 5;
    if (code < 2) return block[code] / 255.0f;
    if (code > steps) return code - 6;
    return (block[0] + (block[1] - block[0]) * (code - 1.0f) / steps) / 255;
}

static int block_bytes(GLenum format) {
    return format == DXT3 || format == DXT5 || format == GL_ATC_RGBA_EXPLICIT_ALPHA_AMD ||
                   format == GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD
               ? 16
               : 8;
}

static Color texel_of(GLenum format, const GLubyte *block, int texel) {
    const GLubyte *colors = block + block_bytes(format) - 8;
    bool is_dxt = format >= GL_COMPRESSED_RGB_S3TC_DXT1_EXT && format <= DXT5;
    Color color = is_dxt ? dxt_color(colors, texel, colors == block) : atc_color(colors, texel);
    if (format == GL_COMPRESSED_RGB_S3TC_DXT1_EXT) color.c[3] = 1;
    if (format == DXT3 || format == GL_ATC_RGBA_EXPLICIT_ALPHA_AMD)
        color.c[3] = explicit_alpha(block, texel);
    if (format == DXT5 || format == GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD)
        color.c[3] = interpolated_alpha(block, texel);
    return color;
}

static int image_bytes(GLenum format, int width, int height) {
    return ((width + 3) / 4) * ((height + 3) / 4) * block_bytes(format);
}

static void check_texels(GLenum format) {
    const int sizes[][2] = {{64, 32}, {4, 8}, {8, 2}, {1, 1}};
    check_listed(format);
    new_texture();
    EACH(size, sizes) {
        int width = (*size)[0], height = (*size)[1], across = (width + 3) / 4;
        int length = image_bytes(format, width, height);
        const GLubyte *data = random_bytes(length);
        note("format %#x, %d x %d", format, width, height);
        upload(0, format, width, height, length, data);
        CHECK_EVERY_PIXEL(draw_texels(width, height),
                          texel_of(format, data + (y / 4 * across + x / 4) * block_bytes(format),
                                   y % 4 * 4 + x % 4),
                          2);
    }
}

static void check_errors(GLenum format) {
    const GLubyte *data = random_bytes(64);
    int length = image_bytes(format, 8, 4);
    solid_texture(GREEN);
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 8, 4, length - 1, data));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 8, 4, length + 8, data));
    fill();
    CHECK_FILLED(GREEN);
    upload(0, format, 8, 4, length, data);
    CHECK_REFUSED(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4));
}

static void replace(GLenum format, int x, int y, int width, int height, const GLubyte *data) {
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, x, y, width, height, format,
                              image_bytes(format, width, height), data);
}

/* Replacing blocks gives what the whole image with those blocks gives. */
static void check_sub_images(GLenum format) {
    int bytes = block_bytes(format);
    GLubyte *whole = random_bytes(8 * bytes), *part = random_bytes(2 * bytes);
    new_texture();
    upload(0, format, 16, 8, 8 * bytes, whole);
    replace(format, 4, 4, 8, 4, part);
    CHECK_REFUSED(GL_INVALID_OPERATION, replace(format, 2, 0, 4, 4, whole));
    CHECK_REFUSED(GL_INVALID_OPERATION, replace(format, 0, 0, 4, 3, whole));
    CHECK_REFUSED(GL_INVALID_VALUE, replace(format, 12, 0, 8, 4, whole));
    CHECK_REFUSED(GL_INVALID_VALUE, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, format,
                                                              bytes - 1, whole));
    Frame replaced = draw_texels(16, 8);
    memcpy(whole + 5 * bytes, part, 2 * bytes);
    upload(0, format, 16, 8, 8 * bytes, whole);
    CHECK_FRAMES(replaced, draw_texels(16, 8), 0);

    /* At the edge of an image, part of a block is enough. */
    upload(0, format, 2, 2, bytes, part);
    Frame expected = draw_texels(2, 2);
    upload(0, format, 2, 2, bytes, whole);
    replace(format, 0, 0, 2, 2, part);
    CHECK_FRAMES(draw_texels(2, 2), expected, 0);
}

static void check_format(GLenum format) {
    check_texels(format);
    check_errors(format);
    check_sub_images(format);
}

EXTENSION_TEST(dxt1_with_and_without_alpha, EXT_texture_compression_dxt1) {
    check_format(GL_COMPRESSED_RGB_S3TC_DXT1_EXT);
    check_format(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT);
}

EXTENSION_TEST(dxt3, ANGLE_texture_compression_dxt3) {
    check_format(DXT3);
}

EXTENSION_TEST(dxt5, ANGLE_texture_compression_dxt5) {
    check_format(DXT5);
}

EXTENSION_TEST(atc_in_both_modes, AMD_compressed_ATC_texture) {
    check_format(GL_ATC_RGB_AMD);
    check_format(GL_ATC_RGBA_EXPLICIT_ALPHA_AMD);
    check_format(GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD);
}

EXTENSION_TEST(etc1_sub_images, EXT_compressed_ETC1_RGB8_sub_texture) {
    check_sub_images(GL_ETC1_RGB8_OES);
}
