/* EGLImages: textures and renderbuffers with one image in common, in any context of a display. */
#include "egl_test.h"

#define target_texture EXT(glEGLImageTargetTexture2DOES)
#define target_renderbuffer EXT(glEGLImageTargetRenderbufferStorageOES)
#define PRESERVED EGL_IMAGE_PRESERVED, EGL_TRUE
#define IMAGE_TEST(name)                      \
    static void image_##name(void);           \
    EXTENSION_TEST(name, OES_EGL_image) {     \
        require("GL_OES_framebuffer_object"); \
        require_egl_context();                \
        image_##name();                       \
    }                                         \
    static void image_##name(void)

static EGLImage try_image(EGLenum target, GLuint name, const EGLAttrib *attributes) {
    return eglCreateImage(eglGetCurrentDisplay(), eglGetCurrentContext(), target,
                          (EGLClientBuffer)(uintptr_t)name, attributes);
}

static EGLImage image_of(EGLenum target, GLuint name) {
    EGLImage image = try_image(target, name, WIDE_LIST(PRESERVED));
    CHECK(image);
    return image;
}

static GLuint texture_from(EGLImage image) {
    GLuint texture = new_texture();
    target_texture(GL_TEXTURE_2D, image);
    CHECK_ERROR(GL_NO_ERROR);
    return texture;
}

static GLuint new_renderbuffer(GLenum format) {
    GLuint name;
    EXT(glGenRenderbuffersOES)(1, &name);
    EXT(glBindRenderbufferOES)(GL_RENDERBUFFER_OES, name);
    if (format) EXT(glRenderbufferStorageOES)(GL_RENDERBUFFER_OES, format, SIDE, SIDE);
    return name;
}

static void attach(GLenum point, GLuint renderbuffer) {
    EXT(glFramebufferRenderbufferOES)(GL_FRAMEBUFFER_OES, point, GL_RENDERBUFFER_OES, renderbuffer);
}

static void draw_to(GLuint renderbuffer) {
    EXT(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, 99);
    attach(GL_COLOR_ATTACHMENT0_OES, renderbuffer);
    glDisable(GL_TEXTURE_2D);
}

static void check_texture(SourceLine at, GLuint texture, Color expected) {
    EXT(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, 0);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    set_color(WHITE);
    check_color(at, 0, 0, pixel_of(draw_texels(1, 1), 0, 0), expected, 0);
}

#define CHECK_TEXTURE(texture, expected) check_texture(HERE, texture, expected)

static void upload(GLuint texture, Pixel texel) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &texel);
}

static const Pixel GREEN_TEXEL = {{0, 255, 0, 255}}, BLUE_TEXEL = {{0, 0, 255, 255}};

IMAGE_TEST(an_upload_reaches_every_sibling) {
    Frame texels = random_image(8, 4), patch = random_image(3, 2);
    GLuint source = rgba_texture(8, 4, texels.pixels);
    texture_from(image_of(EGL_GL_TEXTURE_2D, source));
    CHECK_FRAMES(draw_texels(8, 4), texels, 0);

    glTexSubImage2D(GL_TEXTURE_2D, 0, 4, 1, 3, 2, GL_RGBA, GL_UNSIGNED_BYTE, patch.pixels);
    EACH_PIXEL(patch) texels.pixels[(y + 1) * 8 + x + 4] = pixel_of(patch, x, y);
    CHECK_FRAMES(draw_texels(8, 4), texels, 0);
    glBindTexture(GL_TEXTURE_2D, source);
    CHECK_FRAMES(draw_texels(8, 4), texels, 0);
}

IMAGE_TEST(earlier_draws_keep_the_old_texels) {
    GLuint source = solid_texture(RED);
    GLuint target = texture_from(image_of(EGL_GL_TEXTURE_2D, source));
    draw_box(8, 8, 8, 8);
    upload(source, GREEN_TEXEL);
    CHECK_TEXTURE(target, GREEN);
    CHECK_PIXEL(10, 10, RED, 0);
}

IMAGE_TEST(draws_and_copies_reach_every_sibling) {
    GLuint source = new_renderbuffer(GL_RGBA4_OES);
    draw_to(source);
    clear_to(RED);
    EGLImage image = image_of(EGL_GL_RENDERBUFFER, source);
    GLuint texture = texture_from(image), renderbuffer = new_renderbuffer(0);
    target_renderbuffer(GL_RENDERBUFFER_OES, image);
    CHECK_TEXTURE(texture, RED);

    draw_to(renderbuffer);
    CHECK_FILLED(RED);
    fill_with(GREEN);
    draw_to(source);
    CHECK_FILLED(GREEN);
    clear_to(BLUE);
    CHECK_TEXTURE(texture, BLUE);

    clear_to(WHITE);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 2);
    draw_to(source);
    CHECK_PIXEL(1, 1, WHITE, 0);
    CHECK_PIXEL(2, 2, BLUE, 0);
}

IMAGE_TEST(a_level_or_a_face_can_be_the_source) {
    require("GL_OES_fbo_render_mipmap");
    require("GL_OES_texture_cube_map");
    GLuint flat = new_texture(), cube = 77;
    solid_level(GL_TEXTURE_2D, 0, 2, 2, RED);
    solid_level(GL_TEXTURE_2D, 1, 1, 1, GREEN);
    EGLImage level =
        try_image(EGL_GL_TEXTURE_2D, flat, WIDE_LIST(EGL_GL_TEXTURE_LEVEL, 1, PRESERVED));
    CHECK_TEXTURE(texture_from(level), GREEN);

    glBindTexture(GL_TEXTURE_CUBE_MAP_OES, cube);
    for (int face = 0; face < 6; face++)
        solid_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + face, 0, 1, 1, face == 3 ? BLUE : RED);
    CHECK_TEXTURE(texture_from(image_of(EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, cube)), BLUE);
}

IMAGE_TEST(luminance_is_shared_too) {
    GLuint source = new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, BYTES(51));
    bool preserve = on_software_core();
    EGLImage image = try_image(EGL_GL_TEXTURE_2D, source, WIDE_LIST(EGL_IMAGE_PRESERVED, preserve));
    GLuint target = texture_from(image);
    if (preserve) CHECK_TEXTURE(target, GREY(0.2));
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, BYTES(153));
    CHECK_TEXTURE(source, GREY(0.6));
    new_renderbuffer(0);
    CHECK_REFUSED(GL_INVALID_OPERATION, target_renderbuffer(GL_RENDERBUFFER_OES, image));
}

IMAGE_TEST(respecifying_orphans_one_sibling) {
    GLuint source = solid_texture(RED);
    EGLImage image = image_of(EGL_GL_TEXTURE_2D, source);
    GLuint first = texture_from(image), second = texture_from(image), third = texture_from(image);
    glBindTexture(GL_TEXTURE_2D, source);
    solid_level(GL_TEXTURE_2D, 0, 1, 1, WHITE);
    CHECK_TEXTURE(first, RED);

    upload(first, GREEN_TEXEL);
    glBindTexture(GL_TEXTURE_2D, second);
    solid_level(GL_TEXTURE_2D, 1, 1, 1, WHITE);
    upload(first, BLUE_TEXEL);
    CHECK_TEXTURE(source, WHITE);
    CHECK_TEXTURE(second, GREEN);
    CHECK_TEXTURE(third, BLUE);
}

IMAGE_TEST(mipmaps_are_made_from_the_latest_texels) {
    GLuint source = new_renderbuffer(GL_RGB565_OES);
    GLuint texture = texture_from(image_of(EGL_GL_RENDERBUFFER, source));
    draw_to(source);
    clear_to(GREEN);
    EXT(glGenerateMipmapOES)(GL_TEXTURE_2D);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    clear_to(RED);
    CHECK_TEXTURE(texture, GREEN);
}

IMAGE_TEST(siblings_outlive_the_source_and_the_handle) {
    GLuint source = new_renderbuffer(GL_RGB565_OES);
    EGLImage image = image_of(EGL_GL_RENDERBUFFER, source);
    draw_to(source);
    fill_with(GREEN);
    EXT(glDeleteRenderbuffersOES)(1, &source);
    GLuint texture = texture_from(image), renderbuffer = new_renderbuffer(0);
    target_renderbuffer(GL_RENDERBUFFER_OES, image);
    CHECK(eglDestroyImage(eglGetCurrentDisplay(), image));
    CHECK_TEXTURE(texture, GREEN);
    draw_to(renderbuffer);
    clear_to(BLUE);
    EXT(glDeleteRenderbuffersOES)(1, &renderbuffer);
    glFlush();
    CHECK_TEXTURE(texture, BLUE);
    CHECK(image_of(EGL_GL_TEXTURE_2D, texture));
}

static Session current_session(void) {
    return (Session){eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW), eglGetCurrentContext()};
}

IMAGE_TEST(contexts_that_share_nothing_share_an_image) {
    Session consumer = current_session();
    Session producer = open_session(RGBA8_DEPTH_STENCIL, SIDE, SIDE, EGL_NO_CONTEXT);
    GLuint source = new_renderbuffer(GL_RGBA4_OES);
    draw_to(source);
    clear_to(RED);

    CHECK(make_current(consumer));
    EGLImageKHR image = EXT(eglCreateImageKHR)(consumer.display, producer.context,
                                               EGL_GL_RENDERBUFFER_KHR,
                                               (EGLClientBuffer)(uintptr_t)source, LIST(PRESERVED));
    GLuint texture = texture_from(image);
    CHECK_TEXTURE(texture, RED);
    upload(texture, GREEN_TEXEL);

    CHECK(make_current(producer));
    CHECK_PIXEL(0, 0, GREEN, 0);
    CHECK_PIXEL(1, 0, RED, 0);
    clear_to(BLUE);
    close_session(producer);
    CHECK(make_current(consumer));
    CHECK_TEXTURE(texture, BLUE);
    CHECK(EXT(eglDestroyImageKHR)(consumer.display, image));
}

static EGLImage handed_over;

static void check_green_in_a_new_context(Session *unused) {
    (void)unused;
    open_canvas(SIDE, SIDE);
    CHECK_TEXTURE(texture_from(handed_over), GREEN);
}

IMAGE_TEST(another_thread_sees_finished_draws) {
    GLuint source = new_renderbuffer(GL_RGB565_OES);
    handed_over = image_of(EGL_GL_RENDERBUFFER, source);
    draw_to(source);
    fill_with(GREEN);
    glFinish();
    on_thread(check_green_in_a_new_context, NULL);
}

IMAGE_TEST(depth_is_shared_between_renderbuffers) {
    GLuint source = new_renderbuffer(GL_DEPTH_COMPONENT16_OES);
    EGLImage image = image_of(EGL_GL_RENDERBUFFER, source);
    CHECK_FAILS(EGL_BAD_ACCESS, try_image(EGL_GL_RENDERBUFFER, source, NULL));
    CHECK_REFUSED(GL_INVALID_OPERATION, target_texture(GL_TEXTURE_2D, image));
    GLuint target = new_renderbuffer(0);
    target_renderbuffer(GL_RENDERBUFFER_OES, image);
    draw_to(new_renderbuffer(GL_RGB565_OES));
    attach(GL_DEPTH_ATTACHMENT_OES, source);
    glClearDepthf(0.25);
    glClear(GL_DEPTH_BUFFER_BIT);
    EXT(glDeleteRenderbuffersOES)(1, &source);
    CHECK(eglDestroyImage(eglGetCurrentDisplay(), image));

    attach(GL_DEPTH_ATTACHMENT_OES, target);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    set_color(GREEN);
    fill_at_depth(0.2);
    set_color(RED);
    fill_at_depth(0.3);
    CHECK_FILLED(GREEN);
}

IMAGE_TEST(wrong_sources_are_refused) {
    EGLDisplay display = eglGetCurrentDisplay();
    GLuint texture = new_texture();
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_TEXTURE_2D, texture, NULL));
    solid_level(GL_TEXTURE_2D, 0, 4, 4, RED);
    solid_level(GL_TEXTURE_2D, 1, 2, 2, RED);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_TEXTURE_2D, texture, NULL));
    solid_level(GL_TEXTURE_2D, 2, 1, 1, RED);
    EACH(level, INTS(-1, 3, 256))
        CHECK_FAILS(EGL_BAD_MATCH,
                    try_image(EGL_GL_TEXTURE_2D, texture, WIDE_LIST(EGL_GL_TEXTURE_LEVEL, *level)));
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_TEXTURE_2D, 0, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X, texture, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_TEXTURE_3D, texture, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_TEXTURE_2D, texture, WIDE_LIST(EGL_WIDTH, 1)));
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_RENDERBUFFER, 5, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER, try_image(EGL_GL_RENDERBUFFER, new_renderbuffer(0), NULL));
    CHECK_FAILS(EGL_BAD_CONTEXT, eglCreateImage(display, NULL, EGL_GL_TEXTURE_2D, (void *)1, NULL));

    EGLImage image = image_of(EGL_GL_TEXTURE_2D, texture);
    CHECK_FAILS(EGL_BAD_ACCESS, try_image(EGL_GL_TEXTURE_2D, texture, NULL));
    CHECK(eglDestroyImage(display, image));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglDestroyImage(display, image));
}

IMAGE_TEST(wrong_targets_are_refused) {
    EGLImage image = image_of(EGL_GL_TEXTURE_2D, solid_texture(RED));
    GLuint texture = solid_texture(GREEN);
    CHECK_REFUSED(GL_INVALID_ENUM, target_texture(GL_TEXTURE_CUBE_MAP_OES, image));
    CHECK_REFUSED(GL_INVALID_VALUE, target_texture(GL_TEXTURE_2D, NULL));
    CHECK_REFUSED(GL_INVALID_VALUE, target_texture(GL_TEXTURE_2D, eglGetCurrentContext()));
    CHECK_REFUSED(GL_INVALID_OPERATION, target_renderbuffer(GL_RENDERBUFFER_OES, image));
    new_renderbuffer(0);
    CHECK_REFUSED(GL_INVALID_ENUM, target_renderbuffer(GL_TEXTURE_2D, image));
    CHECK_REFUSED(GL_INVALID_VALUE, target_renderbuffer(GL_RENDERBUFFER_OES, NULL));
    CHECK_TEXTURE(texture, GREEN);
    require("GL_EXT_texture_storage");
    EXT(glTexStorage2DEXT)(GL_TEXTURE_2D, 1, GL_RGBA8_OES, 1, 1);
    CHECK_REFUSED(GL_INVALID_OPERATION, target_texture(GL_TEXTURE_2D, image));
}
