/* Paletted, ETC1 and PVRTC images, against decoders written here from the formats' texts. */
#include "compressed.h"
#include "pixel_layouts.h"

/* The ten paletted formats go through the first five layouts with 4-bit, then 8-bit indices. */
static void check_paletted(int levels) {
    new_texture();
    if (levels > 1) set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    for (int format = 0; format < 10; format++) {
        const Layout *layout = &pixel_layouts[format % 5];
        int bits = format < 5 ? 4 : 8, starts[5] = {layout->bytes << bits};
        for (int level = 0; level < levels; level++)
            starts[level + 1] = starts[level] + ((8 >> level) * (level ? 1 : 2) * bits + 7) / 8;
        const GLubyte *data = random_bytes(starts[levels]);
        check_listed(GL_PALETTE4_RGB8_OES + format);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
        upload(1 - levels, GL_PALETTE4_RGB8_OES + format, 8, 2, starts[levels], data);
        for (int level = 0; level < levels; level++) {
            note("format %d, level %d", format, level);
            Frame frame = draw_texels(8 >> level, level ? 1 : 2);
            EACH_PIXEL(frame) {
                int texel = y * frame.width + x, index = data[starts[level] + texel * bits / 8];
                if (bits == 4) index = texel % 2 ? index & 15 : index >> 4;
                check_color(HERE, x, y, pixel_of(frame, x, y),
                            decode(layout, data + index * layout->bytes), layout->tolerance);
            }
        }
    }
}

EXTENSION_TEST(every_paletted_format, OES_compressed_paletted_texture) {
    check_paletted(1);
}

EXTENSION_TEST(a_negative_level_gives_a_whole_mipmap, OES_compressed_paletted_texture) {
    check_paletted(4);
}

GL_TEST(paletted_errors_keep_the_old_image, "3.7.3, 3.7.4") {
    const GLenum format = GL_PALETTE4_RGB8_OES;
    const GLubyte *data = random_bytes(57);
    solid_texture(GREEN);
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 4, 4, 55, data + 2));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 4, 4, 57, data));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 4, 4, -1, data));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(1, format, 4, 4, 56, data));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(-1, format, 4, 4, 56, data));
    CHECK_REFUSED(GL_INVALID_ENUM, upload(0, GL_RGB, 4, 4, 48, data));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  glCompressedTexImage2D(GL_TEXTURE, 0, format, 4, 4, 0, 56, data));
    fill();
    CHECK_FILLED(GREEN);
}

GL_TEST(a_paletted_image_has_no_sub_images, "3.7.4") {
    const GLubyte *data = random_bytes(56);
    upload(0, GL_PALETTE4_RGB8_OES, 4, 4, 56, data);
    CHECK_REFUSED(GL_INVALID_OPERATION, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4,
                                                                  GL_PALETTE4_RGB8_OES, 56, data));
}

static int etc1_delta(GLubyte byte) {
    return (byte & 3) - (byte & 4);
}

static Color etc1_texel(const GLubyte *block, int x, int y) {
    static const int modifiers[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                        {18, 60}, {24, 80}, {33, 106}, {47, 183}};
    bool differential = block[3] & 2, second = (block[3] & 1 ? y : x) >= 2;
    int bit = x * 4 + y, table = block[3] >> (second ? 2 : 5) & 7;
    bool negative = (block[4] << 8 | block[5]) >> bit & 1,
         large = (block[6] << 8 | block[7]) >> bit & 1;
    Color color = WHITE;
    for (int c = 0; c < 3; c++) {
        int five = (block[c] >> 3) + second * etc1_delta(block[c]);
        int base =
            differential ? five << 3 | five >> 2 : (second ? block[c] & 15 : block[c] >> 4) * 17;
        color.c[c] = (base + (negative ? -1 : 1) * modifiers[table][large]) / 255.0f;
    }
    return color;
}

EXTENSION_TEST(etc1_blocks_in_both_modes, OES_compressed_ETC1_RGB8_texture) {
    const int sizes[][2] = {{64, 32}, {4, 8}, {8, 2}, {1, 1}};
    check_listed(GL_ETC1_RGB8_OES);
    new_texture();
    EACH(size, sizes) {
        int width = (*size)[0], height = (*size)[1], across = (width + 3) / 4;
        int length = across * ((height + 3) / 4) * 8;
        GLubyte *data = random_bytes(length);
        for (int i = 0; i < length; i++) /* a second colour outside five bits is undefined */
            if (i % 8 < 3 && ((data[i] >> 3) + etc1_delta(data[i])) & ~31) data[i] &= ~7;
        upload(0, GL_ETC1_RGB8_OES, width, height, length, data);
        CHECK_EVERY_PIXEL(draw_texels(width, height),
                          etc1_texel(data + (y / 4 * across + x / 4) * 8, x % 4, y % 4), 0);
    }
}

EXTENSION_TEST(etc1_errors, OES_compressed_ETC1_RGB8_texture) {
    static const GLubyte data[64];
    upload(0, GL_ETC1_RGB8_OES, 4, 4, 8, data);
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, GL_ETC1_RGB8_OES, 8, 4, 15, data));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(-1, GL_ETC1_RGB8_OES, 4, 4, 8, data));
    CHECK_REFUSED(GL_INVALID_OPERATION,
                  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, data));
    if (has_extension("GL_EXT_compressed_ETC1_RGB8_sub_texture")) return;
    CHECK_REFUSED(GL_INVALID_OPERATION, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4,
                                                                  GL_ETC1_RGB8_OES, 8, data));
}

/* A PVRTC word is 32 bits of modulation, then a mode bit and colours A and B. The top bit of a
 * colour says that it is opaque. */
enum { OPAQUE_RED = 0xfc00, OPAQUE_BLUE = 0x801f, OPAQUE_GREEN = 0x83e0, PUNCH_THROUGH = 1 };

static void put_word(GLubyte *to, uint32_t modulation, uint16_t a_and_mode, uint16_t b) {
    uint64_t word = modulation | (uint64_t)a_and_mode << 32 | (uint64_t)b << 48;
    for (int i = 0; i < 8; i++) to[i] = word >> 8 * i;
}

static void upload_repeated(GLenum format, int width, uint32_t modulation, uint16_t a_and_mode) {
    GLubyte *data = guarded_memory(32);
    for (int i = 0; i < 4; i++) put_word(data + 8 * i, modulation, a_and_mode, OPAQUE_BLUE);
    check_listed(format);
    upload(0, format, width, 8, 32, data);
}

EXTENSION_TEST(pvrtc_4bpp_modulation, IMG_texture_compression_pvrtc) {
    const uint32_t modulation = 0x1be472c9;
    const Color half = RGBA(0.5f, 0, 0.5f, 1), hole = RGBA(0.5f, 0, 0.5f, 0);
    const Color standard[] = {RED, mix(RED, BLUE, 0.375), mix(RED, BLUE, 0.625), BLUE};
    const Color punched[] = {RED, half, hole, BLUE}, opaque[] = {RED, half, half, BLUE};
    const struct {
        GLenum format;
        int mode;
        const Color *colors;
    } images[] = {{GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG, 0, standard},
                  {GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG, PUNCH_THROUGH, punched},
                  {GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG, PUNCH_THROUGH, opaque}};
    new_texture();
    EACH(image, images) {
        upload_repeated(image->format, 8, modulation, OPAQUE_RED | image->mode);
        CHECK_EVERY_PIXEL(draw_texels(8, 8),
                          image->colors[modulation >> (y % 4 * 8 + x % 4 * 2) & 3], 0.5);
    }
}

EXTENSION_TEST(pvrtc_2bpp_modulation, IMG_texture_compression_pvrtc) {
    const GLenum formats[] = {GL_COMPRESSED_RGB_PVRTC_2BPPV1_IMG,
                              GL_COMPRESSED_RGBA_PVRTC_2BPPV1_IMG};
    const uint32_t modulation = 0x1be472c9;
    new_texture();
    EACH(format, formats) {
        upload_repeated(*format, 16, modulation, OPAQUE_RED);
        CHECK_EVERY_PIXEL(draw_texels(16, 8), modulation >> (y % 4 * 8 + x % 8) & 1 ? BLUE : RED,
                          0);
    }
}

/* Words are in Morton order, y first. A word's colours belong to its texel (2, 2) and fade over
 * four texels, round the image's edges too. */
EXTENSION_TEST(pvrtc_colours_are_spread_bilinearly, IMG_texture_compression_pvrtc) {
    GLubyte data[16][8];
    for (int i = 0; i < 16; i++)
        put_word(data[i], 0, i == 8 ? OPAQUE_GREEN : OPAQUE_RED, OPAQUE_BLUE);
    new_texture();
    upload(0, GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG, 16, 16, sizeof data, data);
    CHECK_EVERY_PIXEL(
        draw_texels(16, 16),
        mix(RED, GREEN, fmax(0, 4 - abs(x - 10)) * fmax(0, 4 - fabs(remainder(y - 2, 16))) / 16),
        1);
}

EXTENSION_TEST(small_pvrtc_images_take_four_words, IMG_texture_compression_pvrtc) {
    const GLenum format = GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG;
    GLubyte *data = guarded_memory(32);
    for (int i = 0; i < 4; i++) put_word(data + 8 * i, 0, OPAQUE_GREEN, OPAQUE_BLUE);
    new_texture();
    upload(0, format, 2, 2, 32, data);
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 2, 2, 8, data + 24));
    CHECK_REFUSED(GL_INVALID_VALUE, upload(0, format, 8, 8, 31, data + 1));
    CHECK_EVERY_PIXEL(draw_texels(2, 2), GREEN, 0);
}

EXTENSION_TEST(pvrtc_has_no_borders_and_no_parts, IMG_texture_compression_pvrtc) {
    const GLenum format = GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG;
    GLubyte *data = guarded_memory(32);
    for (int i = 0; i < 4; i++) put_word(data + 8 * i, 0, OPAQUE_GREEN, OPAQUE_BLUE);
    new_texture();
    upload_repeated(format, 8, 0, OPAQUE_RED);
    CHECK_REFUSED(GL_INVALID_VALUE,
                  glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 1, 32, data));
    const GLint areas[][4] = {{4, 0, 8, 8}, {0, 4, 8, 8}, {0, 0, 4, 8}, {0, 0, 8, 16}};
    EACH(area, areas)
        CHECK_REFUSED(GL_INVALID_OPERATION,
                      glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, (*area)[0], (*area)[1],
                                                (*area)[2], (*area)[3], format, 32, data));
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, format, 32, data);
    CHECK_EVERY_PIXEL(draw_texels(8, 8), GREEN, 0);
}
