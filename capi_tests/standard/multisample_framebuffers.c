/* Off-screen multisampling: resolved by the program for APPLE, and unasked for EXT and IMG. */
#include "gl_test.h"

static const GLenum FRAMEBUFFER = GL_FRAMEBUFFER_OES, RENDERBUFFER = GL_RENDERBUFFER_OES;
static const GLenum READ = GL_READ_FRAMEBUFFER_APPLE, DRAWN = GL_DRAW_FRAMEBUFFER_APPLE;
static const GLenum COLOR = GL_COLOR_ATTACHMENT0_OES, DEPTH = GL_DEPTH_ATTACHMENT_OES;

/* The three extensions have one prototype for each of these. */
static PFNGLRENDERBUFFERSTORAGEMULTISAMPLEEXTPROC store;
static PFNGLFRAMEBUFFERTEXTURE2DMULTISAMPLEEXTPROC attach_texture;

#define APPLE_TEST(name)                                    \
    static void apple_##name(void);                         \
    EXTENSION_TEST(name, APPLE_framebuffer_multisample) {   \
        store = EXT(glRenderbufferStorageMultisampleAPPLE); \
        apple_##name();                                     \
    }                                                       \
    static void apple_##name(void)

#define TO_TEXTURE_TEST(name, vendor)                                            \
    static void to_texture_##name(void);                                         \
    EXTENSION_TEST(name, vendor##_multisampled_render_to_texture) {              \
        store = (__typeof__(store))extension_function(                           \
            "glRenderbufferStorageMultisample" #vendor);                         \
        attach_texture = (__typeof__(attach_texture))extension_function(         \
            "glFramebufferTexture2DMultisample" #vendor);                        \
        to_texture_##name();                                                     \
    }                                                                            \
    static void to_texture_##name(void)

static void bind(GLenum target, GLuint framebuffer) {
    EXT(glBindFramebufferOES)(target, framebuffer);
}

static GLenum status(GLenum target) {
    return EXT(glCheckFramebufferStatusOES)(target);
}

static void resolve(void) {
    EXT(glResolveMultisampleFramebufferAPPLE)();
}

static GLuint attach_new(GLenum attachment, int samples, GLenum format, int side) {
    GLuint name;
    EXT(glGenRenderbuffersOES)(1, &name);
    EXT(glBindRenderbufferOES)(RENDERBUFFER, name);
    store(RENDERBUFFER, samples, format, side, side);
    EXT(glFramebufferRenderbufferOES)(FRAMEBUFFER, attachment, RENDERBUFFER, name);
    return name;
}

enum { MULTISAMPLED = 11, PLAIN };

static void bind_multisampled_renderbuffers(void) {
    bind(FRAMEBUFFER, MULTISAMPLED);
    attach_new(COLOR, SAMPLES, GL_RGBA8_OES, SIDE);
    attach_new(DEPTH, SAMPLES, GL_DEPTH_COMPONENT16_OES, SIDE);
    CHECK_EQ(status(FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE_OES);
    clear_all();
}

/* Leaves texturing disabled, with the new texture bound. */
static GLuint bind_multisampled_texture(const Pixel *texels) {
    GLuint texture = rgba_texture(SIDE, SIDE, texels);
    glDisable(GL_TEXTURE_2D);
    bind(FRAMEBUFFER, MULTISAMPLED);
    attach_texture(FRAMEBUFFER, COLOR, GL_TEXTURE_2D, texture, 0, SAMPLES);
    attach_new(DEPTH, SAMPLES, GL_DEPTH_COMPONENT16_OES, SIDE);
    CHECK_EQ(status(FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE_OES);
    glClear(texels ? GL_DEPTH_BUFFER_BIT : GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
    return texture;
}

/* Red up to the middle of column 20, and then blue behind it, which needs each sample's depth. */
static void draw_halves(void) {
    glEnable(GL_DEPTH_TEST);
    set_color(RED);
    draw_box(0, 0, 20.5f, SIDE);
    set_color(BLUE);
    fill_at_depth(0.75f);
    glDisable(GL_DEPTH_TEST);
    set_color(WHITE);
}

/* Any fair pattern has half of its samples in each half of a pixel. */
static Color halves(int x) {
    return mix(RED, BLUE, clamp(x - 19.5, 0, 1));
}

static Frame texels_of_bound_texture(void) {
    bind(FRAMEBUFFER, 0);
    glEnable(GL_TEXTURE_2D);
    Frame texels = draw_texels(SIDE, SIDE);
    glDisable(GL_TEXTURE_2D);
    return texels;
}

static void check_sample_counts(GLenum max_samples, GLenum renderbuffer_samples) {
    const int most = get_integer(max_samples);
    CHECK(most >= SAMPLES);
    bind(FRAMEBUFFER, MULTISAMPLED);
    for (int asked = 0; asked <= most; asked++) {
        attach_new(COLOR, asked, GL_RGB565_OES, 8);
        const int given = renderbuffer_value(renderbuffer_samples);
        CHECK(given >= asked && given <= (asked ? most : 0));
        CHECK_STATE(GL_SAMPLES, given);
        CHECK_STATE(GL_SAMPLE_BUFFERS, asked > 0);
    }
    CHECK_REFUSED(GL_INVALID_VALUE, store(RENDERBUFFER, most + 1, GL_RGB565_OES, 4, 4));
    CHECK_REFUSED(GL_INVALID_VALUE, store(RENDERBUFFER, -1, GL_RGB565_OES, 4, 4));
    CHECK_REFUSED(GL_INVALID_VALUE, store(RENDERBUFFER, SAMPLES, GL_RGB565_OES, -1, 4));
    CHECK_REFUSED(GL_INVALID_ENUM, store(RENDERBUFFER, SAMPLES, NOT_AN_ENUM, 4, 4));
    CHECK_REFUSED(GL_INVALID_ENUM, store(FRAMEBUFFER, SAMPLES, GL_RGB565_OES, 4, 4));
    CHECK_EQ(renderbuffer_value(renderbuffer_samples), most);
    EXT(glRenderbufferStorageOES)(RENDERBUFFER, GL_RGB565_OES, 4, 4);
    CHECK_EQ(renderbuffer_value(renderbuffer_samples), 0);
}

APPLE_TEST(counts_are_rounded_up) {
    check_sample_counts(GL_MAX_SAMPLES_APPLE, GL_RENDERBUFFER_SAMPLES_APPLE);
}

APPLE_TEST(resolving_to_a_surface_a_renderbuffer_and_a_texture) {
    bind_multisampled_renderbuffers();
    draw_halves();
    GLuint texture = rgba_texture(SIDE, SIDE, NULL);
    glDisable(GL_TEXTURE_2D);
    GLuint on_texture = framebuffer_on(GL_TEXTURE_2D, texture, 0);
    bind(FRAMEBUFFER, PLAIN);
    attach_new(COLOR, 0, GL_RGB8_OES, SIDE);
    const GLuint destinations[] = {0, PLAIN, on_texture};
    EACH(destination, destinations) {
        note("framebuffer %u", *destination);
        bind(READ, MULTISAMPLED);
        bind(DRAWN, *destination);
        resolve();
        bind(READ, *destination);
        CHECK_EVERY_PIXEL(read_frame(), halves(x), 1);
    }
    CHECK_EVERY_PIXEL(texels_of_bound_texture(), halves(x), 1);
}

APPLE_TEST(a_source_without_alpha_resolves_as_opaque) {
    GLuint texture = rgba_texture(SIDE, SIDE, NULL);
    glDisable(GL_TEXTURE_2D);
    GLuint on_texture = framebuffer_on(GL_TEXTURE_2D, texture, 0);
    bind(FRAMEBUFFER, MULTISAMPLED);
    attach_new(COLOR, SAMPLES, GL_RGB8_OES, SIDE);
    fill_with(RGBA(0, 1, 0, 0));
    bind(DRAWN, on_texture);
    resolve();
    CHECK_EVERY_PIXEL(texels_of_bound_texture(), GREEN, 0);
}

APPLE_TEST(only_the_scissor_test_affects_a_resolve) {
    bind_multisampled_renderbuffers();
    draw_halves();
    bind(DRAWN, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(10, -5, 100, 30);
    glViewport(0, 0, 1, 1);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    enable_plane(0, 0, 0, 0, -1);
    solid_texture(GREEN);
    resolve();
    bind(READ, 0);
    CHECK_EVERY_PIXEL(read_frame(), x >= 10 && y < 25 ? halves(x) : BLANK, 1);
}

APPLE_TEST(the_samples_outlast_a_resolve) {
    bind_multisampled_renderbuffers();
    draw_box(0, 0, 20.5f, SIDE);
    for (int pass = 0; pass < 2; pass++) {
        bind(DRAWN, 0);
        resolve();
        bind(DRAWN, MULTISAMPLED);
        draw_box(20.5f, 0, SIDE, SIDE);
    }
    bind(FRAMEBUFFER, 0);
    CHECK_FILLED(WHITE);
}

APPLE_TEST(reading_and_drawing_have_a_binding_each) {
    bind(READ, PLAIN);
    CHECK_STATE(GL_READ_FRAMEBUFFER_BINDING_APPLE, PLAIN);
    CHECK_STATE(GL_DRAW_FRAMEBUFFER_BINDING_APPLE, 0);
    CHECK_EQ(status(READ), GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_OES);
    CHECK_EQ(status(FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE_OES);
    fill_with(GREEN);
    CHECK_REFUSED(GL_INVALID_FRAMEBUFFER_OPERATION_OES,
                  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &(Pixel){0}));

    GLuint texture = solid_texture(RED);
    EXT(glFramebufferTexture2DOES)(READ, COLOR, GL_TEXTURE_2D, texture, 0);
    CHECK_PIXEL(0, 0, RED, 0);
    CHECK_STATE(GL_DEPTH_BITS, 24);
    EXT(glDiscardFramebufferEXT)(READ, 1, &DEPTH);
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glDiscardFramebufferEXT)(DRAWN, 1, &DEPTH));
    glDeleteTextures(1, &texture);
    CHECK_EQ(attachment_value(READ, COLOR, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_OES), GL_NONE_OES);
    EXT(glDeleteFramebuffersOES)(1, (GLuint[]){PLAIN});
    CHECK_STATE(GL_READ_FRAMEBUFFER_BINDING_APPLE, 0);
    CHECK_FILLED(GREEN);
}

APPLE_TEST(errors) {
    const GLenum incomplete = GL_INVALID_FRAMEBUFFER_OPERATION_OES;
    CHECK_REFUSED(GL_INVALID_OPERATION, resolve());
    bind_multisampled_renderbuffers();
    new_texture();
    CHECK_REFUSED(GL_INVALID_OPERATION, resolve());
    CHECK_REFUSED(GL_INVALID_OPERATION,
                  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &(Pixel){0}));
    CHECK_REFUSED(GL_INVALID_OPERATION, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0));

    bind(DRAWN, PLAIN);
    CHECK_REFUSED(incomplete, resolve());
    attach_new(DEPTH, 0, GL_DEPTH_COMPONENT16_OES, SIDE);
    CHECK_REFUSED(GL_INVALID_OPERATION, resolve());
    attach_new(COLOR, SAMPLES, GL_RGBA8_OES, SIDE);
    CHECK_EQ(status(DRAWN), GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_APPLE);
    attach_new(DEPTH, 0, GL_DEPTH_COMPONENT16_OES, 8);
    attach_new(COLOR, 0, GL_RGBA8_OES, 8);
    CHECK_REFUSED(GL_INVALID_OPERATION, resolve());
    bind(READ, PLAIN + 1);
    CHECK_REFUSED(incomplete, resolve());
}

static void check_texture_is_resolved(GLenum texture_samples, GLenum incomplete) {
    GLuint texture = bind_multisampled_texture(NULL);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, texture_samples), SAMPLES);
    CHECK_STATE(GL_SAMPLES, SAMPLES);
    draw_halves();
    CHECK_EVERY_PIXEL(texels_of_bound_texture(), halves(x), 1);

    bind(FRAMEBUFFER, MULTISAMPLED);
    attach_texture(FRAMEBUFFER, COLOR, GL_TEXTURE_2D, texture, 0, 0);
    CHECK_EQ(attachment_value(FRAMEBUFFER, COLOR, texture_samples), 0);
    CHECK_EQ(status(FRAMEBUFFER), incomplete);
}

TO_TEXTURE_TEST(a_texture_is_resolved_for_sampling, EXT) {
    check_texture_is_resolved(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT,
                              GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_EXT);
}

TO_TEXTURE_TEST(img_has_constants_of_its_own, IMG) {
    check_texture_is_resolved(GL_TEXTURE_SAMPLES_IMG, GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_IMG);
    EXT(glDeleteFramebuffersOES)(1, (GLuint[]){MULTISAMPLED});
    check_sample_counts(GL_MAX_SAMPLES_IMG, GL_RENDERBUFFER_SAMPLES_IMG);
}

TO_TEXTURE_TEST(a_texture_and_a_renderbuffer_can_be_read, EXT) {
    bind_multisampled_texture(NULL);
    draw_halves();
    CHECK_EVERY_PIXEL(read_frame(), halves(x), 1);
    bind_multisampled_renderbuffers();
    draw_halves();
    CHECK_EVERY_PIXEL(read_frame(), halves(x), 1);
    new_texture();
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, SIDE, SIDE, 0);
    CHECK_EVERY_PIXEL(texels_of_bound_texture(), halves(x), 1);
}

TO_TEXTURE_TEST(the_samples_start_as_the_texels, EXT) {
    Frame image = random_image(SIDE, SIDE);
    bind_multisampled_texture(image.pixels);
    draw_box(0, 0, 20.5f, SIDE);
    CHECK_EVERY_PIXEL(read_frame(),
                      mix(WHITE, color_of(pixel_of(image, x, y)), clamp(x - 19.5, 0, 1)), 1);
}

TO_TEXTURE_TEST(uploads_and_draws_keep_their_order, EXT) {
    bind_multisampled_texture(NULL);
    fill_with(RED);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                    BYTES(0, 255, 0, 255, 0, 255, 0, 255));
    set_color(BLUE);
    draw_box(2, 0, 1, 1);
    CHECK_EVERY_PIXEL(read_area(0, 0, 4, 1), ((Color[]){RED, GREEN, BLUE, RED})[x], 0);

    EXT(glFramebufferRenderbufferOES)(FRAMEBUFFER, DEPTH, RENDERBUFFER, 0);
    fill();
    solid_level(GL_TEXTURE_2D, 0, 4, 1, WHITE);
    draw_box(2, 0, 50, 50);
    CHECK_EVERY_PIXEL(read_area(0, 0, 4, 1), x < 2 ? WHITE : BLUE, 0);
}

TO_TEXTURE_TEST(other_work_between_draws_keeps_the_samples, EXT) {
    bind_multisampled_texture(NULL);
    draw_box(0, 0, 20.5f, SIDE);
    glClear(GL_DEPTH_BUFFER_BIT);
    solid_texture(WHITE);
    draw_box(20.5f, 0, SIDE, SIDE);
    solid_level(GL_TEXTURE_2D, 0, 2, 2, RED);
    CHECK_FILLED(WHITE);
}

TO_TEXTURE_TEST(mipmaps_come_from_the_resolved_image, EXT) {
    bind_multisampled_texture(NULL);
    draw_box(0, 0, 0.5f, SIDE);
    EXT(glGenerateMipmapOES)(GL_TEXTURE_2D);
    bind(FRAMEBUFFER, 0);
    glEnable(GL_TEXTURE_2D);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    CHECK_EVERY_PIXEL(draw_texels(SIDE / 2, SIDE / 2), mix(BLANK, WHITE, x ? 0 : 0.25), 1);
}

TO_TEXTURE_TEST(a_texture_may_go_while_it_is_drawn_to, EXT) {
    GLuint first = bind_multisampled_texture(NULL);
    draw_halves();
    GLuint second = bind_multisampled_texture(NULL);
    fill();
    glDeleteTextures(1, &second);
    glBindTexture(GL_TEXTURE_2D, first);
    CHECK_EVERY_PIXEL(texels_of_bound_texture(), halves(x), 1);
}

TO_TEXTURE_TEST(errors_of_attaching, EXT) {
    const GLuint texture = bind_multisampled_texture(NULL);
    const int most = get_integer(GL_MAX_SAMPLES_EXT);
    const GLenum flat = GL_TEXTURE_2D;
    CHECK_REFUSED(GL_INVALID_VALUE, attach_texture(FRAMEBUFFER, COLOR, flat, texture, 0, most + 1));
    CHECK_REFUSED(GL_INVALID_VALUE, attach_texture(FRAMEBUFFER, COLOR, flat, texture, 0, -1));
    CHECK_REFUSED(GL_INVALID_ENUM, attach_texture(FRAMEBUFFER, DEPTH, flat, texture, 0, most));
    CHECK_REFUSED(GL_INVALID_ENUM, attach_texture(RENDERBUFFER, COLOR, flat, texture, 0, most));
    CHECK_REFUSED(GL_INVALID_ENUM, attach_texture(FRAMEBUFFER, COLOR, GL_BLEND, texture, 0, most));
    CHECK_REFUSED(GL_INVALID_OPERATION, attach_texture(FRAMEBUFFER, COLOR, flat, 99, 0, most));
    CHECK_EQ(status(FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE_OES);
}

APPLE_TEST(depth_is_drawn_without_a_color_buffer) {
    bind_multisampled_renderbuffers();
    GLuint color = attachment_value(FRAMEBUFFER, COLOR, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_OES);
    EXT(glFramebufferRenderbufferOES)(FRAMEBUFFER, COLOR, RENDERBUFFER, 0);
    if (status(FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE_OES) skip("a colour buffer is needed");
    glEnable(GL_DEPTH_TEST);
    draw_box(4, 4, 4, 4);
    draw_box(20, 20, 30, 30);
    EXT(glFramebufferRenderbufferOES)(FRAMEBUFFER, COLOR, RENDERBUFFER, color);
    fill_at_depth(0.75f);
    bind(FRAMEBUFFER, PLAIN);
    attach_new(COLOR, 0, GL_RGBA8_OES, SIDE);
    bind(READ, MULTISAMPLED);
    resolve();
    bind(FRAMEBUFFER, PLAIN);
    CHECK_EQ(drawn_pixels(), SIDE * SIDE - 4 * 4 - 30 * 30);
}
