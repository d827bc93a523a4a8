/* Framebuffer objects, and the extensions that add formats and levels to them. */
#include "gl_test.h"

static const GLenum FRAMEBUFFER = GL_FRAMEBUFFER_OES, RENDERBUFFER = GL_RENDERBUFFER_OES;
static const GLenum COLOR = GL_COLOR_ATTACHMENT0_OES, DEPTH = GL_DEPTH_ATTACHMENT_OES;

static void bind(GLuint framebuffer) {
    EXT(glBindFramebufferOES)(FRAMEBUFFER, framebuffer);
}

static GLenum status(void) {
    return EXT(glCheckFramebufferStatusOES)(FRAMEBUFFER);
}

static void attach(GLenum attachment, GLuint renderbuffer) {
    EXT(glFramebufferRenderbufferOES)(FRAMEBUFFER, attachment, RENDERBUFFER, renderbuffer);
}

static void store(GLenum format, int width, int height) {
    EXT(glRenderbufferStorageOES)(RENDERBUFFER, format, width, height);
}

static GLuint attach_new(GLenum attachment, GLenum format, int side) {
    GLuint name;
    EXT(glGenRenderbuffersOES)(1, &name);
    EXT(glBindRenderbufferOES)(RENDERBUFFER, name);
    store(format, side, side);
    attach(attachment, name);
    return name;
}

/* Leaves texturing disabled, with the new texture bound. */
static GLuint draw_to_new_texture(void) {
    GLuint texture = rgba_texture(SIDE, SIDE, NULL);
    glDisable(GL_TEXTURE_2D);
    framebuffer_on(GL_TEXTURE_2D, texture, 0);
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
    clear_all();
    return texture;
}

EXTENSION_TEST(binding_makes_the_objects, OES_framebuffer_object) {
    GLuint framebuffer = 0, renderbuffer = 0;
    EXT(glGenFramebuffersOES)(1, &framebuffer);
    EXT(glGenRenderbuffersOES)(1, &renderbuffer);
    CHECK(!EXT(glIsFramebufferOES)(framebuffer) && !EXT(glIsRenderbufferOES)(renderbuffer));
    bind(framebuffer);
    EXT(glBindRenderbufferOES)(RENDERBUFFER, renderbuffer);
    CHECK(EXT(glIsFramebufferOES)(framebuffer) && EXT(glIsRenderbufferOES)(renderbuffer));
    CHECK_STATE(GL_FRAMEBUFFER_BINDING_OES, framebuffer);
    CHECK_STATE(GL_RENDERBUFFER_BINDING_OES, renderbuffer);
    CHECK_EQ(renderbuffer_value(GL_RENDERBUFFER_WIDTH_OES), 0);
    EXT(glDeleteFramebuffersOES)(1, &framebuffer);
    EXT(glDeleteRenderbuffersOES)(1, &renderbuffer);
    CHECK(!EXT(glIsFramebufferOES)(framebuffer) && !EXT(glIsRenderbufferOES)(renderbuffer));
    CHECK_STATE(GL_FRAMEBUFFER_BINDING_OES, 0);
    CHECK_STATE(GL_RENDERBUFFER_BINDING_OES, 0);
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
}

EXTENSION_TEST(a_texture_is_drawn_to_and_then_from, OES_framebuffer_object) {
    draw_to_new_texture();
    glEnable(GL_CULL_FACE);
    enable_plane(0, 0, -1, 0, 20);
    set_color(GREEN);
    draw_box(4, 8, 30, 40);
    CHECK_BOX(4, 8, 30, 12, GREEN);
    glDisable(GL_CLIP_PLANE0);
    bind(0);
    CHECK_FILLED(BLANK);
    glEnable(GL_TEXTURE_2D);
    draw_texels(SIDE, SIDE);
    CHECK_BOX(4, 8, 30, 12, GREEN);
}

EXTENSION_TEST(two_textures_feed_each_other, OES_framebuffer_object) {
    GLuint textures[2], framebuffers[2];
    for (int i = 0; i < 2; i++) {
        textures[i] = draw_to_new_texture();
        framebuffers[i] = get_integer(GL_FRAMEBUFFER_BINDING_OES);
    }
    draw_box(0, 0, 8, 8);
    glEnable(GL_TEXTURE_2D);
    for (int pass = 0; pass < 6; pass++) {
        bind(framebuffers[pass % 2]);
        glBindTexture(GL_TEXTURE_2D, textures[1 - pass % 2]);
        fill_textured(-0.125f, 0, 0.875f, 1);
    }
    CHECK_BOX(48, 0, 8, 8, WHITE);
}

EXTENSION_TEST(uploads_and_draws_keep_their_order, OES_framebuffer_object) {
    draw_to_new_texture();
    fill_with(RED);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                    BYTES(0, 255, 0, 255, 0, 255, 0, 255));
    set_color(BLUE);
    draw_box(2, 0, 1, 1);
    CHECK_EVERY_PIXEL(read_area(0, 0, 4, 1), ((Color[]){RED, GREEN, BLUE, RED})[x], 0);
    solid_level(GL_TEXTURE_2D, 0, 4, 1, WHITE);
    draw_box(2, 0, 50, 50);
    CHECK_EVERY_PIXEL(read_area(0, 0, 4, 1), x < 2 ? WHITE : BLUE, 0);
}

EXTENSION_TEST(an_rgb_texture_stays_opaque, OES_framebuffer_object) {
    draw_to_new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIDE, SIDE, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    CHECK_STATE(GL_ALPHA_BITS, 0);
    fill_with(RGBA(0, 1, 0, 0));
    bind(0);
    glEnable(GL_TEXTURE_2D);
    CHECK_EVERY_PIXEL(draw_texels(8, 8), GREEN, 0);
}

static void check_color_format(GLenum format, int least_red, int least_alpha) {
    note("format %#x", format);
    bind(1);
    attach_new(COLOR, format, SIDE);
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
    CHECK_EQ(renderbuffer_value(GL_RENDERBUFFER_INTERNAL_FORMAT_OES), format);
    CHECK_EQ(renderbuffer_value(GL_RENDERBUFFER_HEIGHT_OES), SIDE);
    CHECK_EQ(renderbuffer_value(GL_RENDERBUFFER_DEPTH_SIZE_OES), 0);
    CHECK(renderbuffer_value(GL_RENDERBUFFER_RED_SIZE_OES) >= least_red);
    CHECK(renderbuffer_value(GL_RENDERBUFFER_ALPHA_SIZE_OES) >= least_alpha);
    for (int c = 0; c < 4; c++)
        CHECK_EQ(get_integer(GL_RED_BITS + c),
                 renderbuffer_value(GL_RENDERBUFFER_RED_SIZE_OES + c));
    CHECK_STATE(GL_DEPTH_BITS, 0);
    fill_with(RGBA(0.4f, 1, 0, 0));
    CHECK_EVERY_PIXEL(read_frame(), RGBA(0.4f, 1, 0, least_alpha == 0), 255 >> least_red);
}

EXTENSION_TEST(sixteen_bit_colour_renderbuffers, OES_framebuffer_object) {
    check_color_format(GL_RGB565_OES, 5, 0);
    check_color_format(GL_RGBA4_OES, 4, 4);
    check_color_format(GL_RGB5_A1_OES, 5, 1);
}

EXTENSION_TEST(eight_bit_colour_renderbuffers, OES_rgb8_rgba8) {
    check_color_format(GL_RGB8_OES, 8, 0);
    check_color_format(GL_RGBA8_OES, 8, 8);
}

static void check_depth(int bits) {
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
    CHECK(renderbuffer_value(GL_RENDERBUFFER_DEPTH_SIZE_OES) >= bits);
    CHECK(get_integer(GL_DEPTH_BITS) >= bits);
    clear_all();
    glEnable(GL_DEPTH_TEST);
    fill_at_depth(0.3f);
    CHECK_NEAR(depth_at(9, 9), 0.3, ldexp(4, -bits));
}

static void check_stencil(void) {
    CHECK_EQ(renderbuffer_value(GL_RENDERBUFFER_STENCIL_SIZE_OES), 8);
    CHECK_STATE(GL_STENCIL_BITS, 8);
    glClearStencil(0x80);
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_INCR, GL_INCR);
    draw_box(0, 0, 8, 8);
    CHECK_EQ(stencil_at(7, 7), 0x81);
    CHECK_EQ(stencil_at(8, 7), 0x80);
}

EXTENSION_TEST(a_depth_renderbuffer_follows_its_attachment, OES_framebuffer_object) {
    draw_to_new_texture();
    GLuint depth = attach_new(DEPTH, GL_DEPTH_COMPONENT16_OES, SIDE);
    check_depth(16);
    draw_to_new_texture();
    attach(DEPTH, depth);
    CHECK_NEAR(depth_at(9, 9), 0.3, 1e-4);
    bind(0);
    CHECK_NEAR(depth_at(9, 9), 1, 1e-6);
}

EXTENSION_TEST(twenty_four_bits_of_depth, OES_depth24) {
    draw_to_new_texture();
    attach_new(DEPTH, GL_DEPTH_COMPONENT24_OES, SIDE);
    check_depth(24);
}

EXTENSION_TEST(stencil_alone, OES_stencil8) {
    draw_to_new_texture();
    attach_new(GL_STENCIL_ATTACHMENT_OES, GL_STENCIL_INDEX8_OES, SIDE);
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
    check_stencil();
}

EXTENSION_TEST(depth_and_stencil_in_one, OES_packed_depth_stencil) {
    draw_to_new_texture();
    attach(GL_STENCIL_ATTACHMENT_OES, attach_new(DEPTH, GL_DEPTH24_STENCIL8_OES, SIDE));
    check_depth(24);
    check_stencil();
    CHECK_NEAR(depth_at(9, 9), 0.3, 1e-6);
}

EXTENSION_TEST(completeness, OES_framebuffer_object) {
    bind(1);
    CHECK_EQ(status(), GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_OES);
    attach_new(COLOR, GL_DEPTH_COMPONENT16_OES, 8);
    CHECK_EQ(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES);
    store(GL_RGB565_OES, 0, 0);
    CHECK_EQ(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES);
    store(GL_RGB565_OES, 8, 8);
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
    attach_new(DEPTH, GL_RGB565_OES, 8);
    CHECK_EQ(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES);
}

EXTENSION_TEST(attachments_must_have_one_size, OES_framebuffer_object) {
    draw_to_new_texture();
    attach_new(DEPTH, GL_DEPTH_COMPONENT16_OES, 16);
    CHECK_EQ(status(), GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_OES);
}

EXTENSION_TEST(an_incomplete_framebuffer_refuses_work, OES_framebuffer_object) {
    const GLenum error = GL_INVALID_FRAMEBUFFER_OPERATION_OES;
    Pixel pixel;
    bind(1);
    CHECK_REFUSED(error, clear_all());
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(1, 1));
    CHECK_REFUSED(error, glDrawArrays(GL_POINTS, 0, 1));
    CHECK_REFUSED(error, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel));
    CHECK_REFUSED(error, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0));
}

EXTENSION_TEST(deletion_detaches_from_the_bound_framebuffer, OES_framebuffer_object) {
    const GLenum type = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_OES,
                 name = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_OES;
    GLuint texture = draw_to_new_texture(),
           depth = attach_new(DEPTH, GL_DEPTH_COMPONENT16_OES, SIDE);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, type), GL_TEXTURE);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, name), texture);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL_OES), 0);
    CHECK_EQ(attachment_value(FRAMEBUFFER, DEPTH, type), RENDERBUFFER);
    CHECK_EQ(attachment_value(FRAMEBUFFER, DEPTH, name), depth);
    fill();
    glDeleteTextures(1, &texture);
    EXT(glDeleteRenderbuffersOES)(1, &depth);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, type), GL_NONE_OES);
    CHECK_EQ(attachment_value(FRAMEBUFFER, DEPTH, type), GL_NONE_OES);
}

EXTENSION_TEST(another_framebuffer_keeps_a_deleted_image, OES_framebuffer_object) {
    GLuint texture = draw_to_new_texture(), framebuffer = get_integer(GL_FRAMEBUFFER_BINDING_OES);
    draw_box(0, 0, 8, 8);
    bind(0);
    glDeleteTextures(1, &texture);
    rgba_texture(SIDE, SIDE, random_image(SIDE, SIDE).pixels);
    glDisable(GL_TEXTURE_2D);
    bind(framebuffer);
    draw_box(8, 0, 8, 8);
    CHECK_BOX(0, 0, 16, 8, WHITE);
}

EXTENSION_TEST(mipmaps_are_generated_on_request, OES_framebuffer_object) {
    draw_to_new_texture();
    draw_box(0, 0, SIDE, SIDE / 4);
    bind(0);
    EXT(glGenerateMipmapOES)(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_2D);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    CHECK_EVERY_PIXEL(draw_texels(2, 2), mix(BLANK, WHITE, y ? 0 : 0.5), 1);
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glGenerateMipmapOES)(GL_TEXTURE));
}

EXTENSION_TEST(any_level_is_drawn_to, OES_fbo_render_mipmap) {
    GLuint texture = new_texture();
    for (int level = 0; level < 4; level++)
        solid_level(GL_TEXTURE_2D, level, 8 >> level, 8 >> level, RED);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    framebuffer_on(GL_TEXTURE_2D, texture, 1);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL_OES), 1);
    glDisable(GL_TEXTURE_2D);
    draw_box(0, 0, 1, SIDE);
    glEnable(GL_TEXTURE_2D);
    bind(0);
    CHECK_EVERY_PIXEL(draw_texels(8, 8), RED, 0);
    CHECK_EVERY_PIXEL(draw_texels(4, 4), x ? RED : WHITE, 0);
}

EXTENSION_TEST(discarding_spares_the_other_buffers, EXT_discard_framebuffer) {
    fill_with(GREEN);
    EXT(glDiscardFramebufferEXT)(FRAMEBUFFER, 2, ENUMS(GL_DEPTH_EXT, GL_STENCIL_EXT));
    CHECK_FILLED(GREEN);
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glDiscardFramebufferEXT)(FRAMEBUFFER, 1, ENUMS(COLOR)));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  EXT(glDiscardFramebufferEXT)(RENDERBUFFER, 1, ENUMS(GL_COLOR_EXT)));
    CHECK_REFUSED(GL_INVALID_VALUE,
                  EXT(glDiscardFramebufferEXT)(FRAMEBUFFER, -1, ENUMS(GL_COLOR_EXT)));
    draw_to_new_texture();
    attach_new(DEPTH, GL_DEPTH_COMPONENT16_OES, SIDE);
    fill_with(BLUE);
    EXT(glDiscardFramebufferEXT)(FRAMEBUFFER, 1, ENUMS(DEPTH));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  EXT(glDiscardFramebufferEXT)(FRAMEBUFFER, 1, ENUMS(GL_COLOR_EXT)));
    CHECK_FILLED(BLUE);
}

EXTENSION_TEST(errors, OES_framebuffer_object) {
    CHECK_REFUSED(GL_INVALID_OPERATION, store(GL_RGB565_OES, 8, 8));
    CHECK_REFUSED(GL_INVALID_OPERATION, attach(COLOR, 0));
    GLuint texture = draw_to_new_texture(),
           depth = attach_new(DEPTH, GL_DEPTH_COMPONENT16_OES, SIDE);
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glBindFramebufferOES)(RENDERBUFFER, 0));
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glBindRenderbufferOES)(FRAMEBUFFER, 0));
    CHECK_REFUSED(GL_INVALID_ENUM, CHECK_EQ(EXT(glCheckFramebufferStatusOES)(RENDERBUFFER), 0));
    CHECK_REFUSED(GL_INVALID_ENUM, store(NOT_AN_ENUM, 8, 8));
    CHECK_REFUSED(GL_INVALID_VALUE, store(GL_RGB565_OES, -1, 8));
    CHECK_REFUSED(GL_INVALID_VALUE,
                  store(GL_RGB565_OES, 8, get_integer(GL_MAX_RENDERBUFFER_SIZE_OES) + 1));
    CHECK_REFUSED(GL_INVALID_ENUM, attach(NOT_AN_ENUM, depth));
    CHECK_REFUSED(GL_INVALID_OPERATION, attach(DEPTH, depth + 100));
    CHECK_REFUSED(GL_INVALID_OPERATION, EXT(glFramebufferTexture2DOES)(
                                            FRAMEBUFFER, COLOR, GL_TEXTURE_2D, texture + 100, 0));
    CHECK_REFUSED(GL_INVALID_VALUE,
                  EXT(glFramebufferTexture2DOES)(FRAMEBUFFER, COLOR, GL_TEXTURE_2D, texture, -1));
    CHECK_REFUSED(GL_INVALID_ENUM, renderbuffer_value(NOT_AN_ENUM));
    CHECK_REFUSED(GL_INVALID_ENUM, attachment_value(FRAMEBUFFER, COLOR, NOT_AN_ENUM));
    CHECK_EQ(status(), GL_FRAMEBUFFER_COMPLETE_OES);
}
