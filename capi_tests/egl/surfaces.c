#include "egl_test.h"

#include <sys/resource.h>
#include <unistd.h>

static EGLDisplay display;
static EGLConfig config;

static EGLSurface pbuffer(const EGLint *attributes) {
    display = initialized_display();
    config = config_with(display, RGBA8_DEPTH_STENCIL);
    return eglCreatePbufferSurface(display, config, attributes);
}

static EGLint attribute_of(EGLSurface surface, EGLint name) {
    return surface_attribute((Session){.display = display, .surface = surface}, name);
}

TEST(pbuffer_defaults, "EGL 3.5.2, 3.5.6") {
    EGLSurface surface = pbuffer(NULL);
    const EGLint defaults[][2] = {
        {EGL_WIDTH, 0},
        {EGL_HEIGHT, 0},
        {EGL_CONFIG_ID, config_attribute(display, config, EGL_CONFIG_ID)},
        {EGL_LARGEST_PBUFFER, EGL_FALSE},
        {EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE},
        {EGL_TEXTURE_TARGET, EGL_NO_TEXTURE},
        {EGL_MIPMAP_TEXTURE, EGL_FALSE},
        {EGL_MIPMAP_LEVEL, 0},
        {EGL_RENDER_BUFFER, EGL_BACK_BUFFER},
        {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
        {EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
    };
    EACH(pair, defaults) CHECK_EQ(attribute_of(surface, (*pair)[0]), (*pair)[1]);
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, eglQuerySurface(display, surface, EGL_RED_SIZE, &(EGLint){0}));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglQuerySurface(display, surface, EGL_WIDTH, NULL));
}

TEST(an_empty_pbuffer_can_be_drawn_to, "EGL 3.5.2") {
    EGLSurface surface = pbuffer(NULL);
    CHECK(make_current((Session){display, surface, eglCreateContext(display, config, 0, NULL)}));
    glViewport(0, 0, 8, 8);
    clear_all();
    draw_color(RED);
    CHECK(eglSwapBuffers(display, surface));
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(pbuffer_errors, "EGL 3.5.2") {
    CHECK_FAILS(EGL_BAD_PARAMETER, pbuffer(LIST(EGL_WIDTH, -1)));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, pbuffer(LIST(EGL_RENDER_BUFFER, EGL_BACK_BUFFER)));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, pbuffer(LIST(EGL_TEXTURE_FORMAT, GL_RGB)));
    CHECK_FAILS(EGL_BAD_MATCH, pbuffer(LIST(EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGB)));
    CHECK_FAILS(EGL_BAD_MATCH, pbuffer(LIST(EGL_TEXTURE_TARGET, EGL_TEXTURE_2D)));
    CHECK_FAILS(EGL_BAD_MATCH, pbuffer(LIST(EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB)));
    CHECK_FAILS(EGL_BAD_ALLOC, pbuffer(LIST(EGL_WIDTH, INT32_MAX, EGL_HEIGHT, INT32_MAX)));
}

TEST(the_largest_pbuffer_is_cut_to_size, "EGL 3.5.2") {
    EGLSurface surface = pbuffer(LIST(EGL_WIDTH, 1 << 20, EGL_HEIGHT, 5, EGL_LARGEST_PBUFFER, 1));
    EGLint limit = config_attribute(display, config, EGL_MAX_PBUFFER_WIDTH);
    CHECK(attribute_of(surface, EGL_WIDTH) == limit && attribute_of(surface, EGL_HEIGHT) == 5);
}

TEST(lack_of_memory_gives_bad_alloc, "EGL 3.5.2") {
    small_session();
    check_it_draws();
    long pages;
    CHECK_EQ(fscanf(fopen("/proc/self/statm", "r"), "%ld", &pages), 1);
    rlim_t limit = (rlim_t)pages * (rlim_t)sysconf(_SC_PAGESIZE) + (128 << 20);
    CHECK_EQ(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}), 0);

    CHECK_FAILS(EGL_BAD_ALLOC, pbuffer(LIST(EGL_WIDTH, 8192, EGL_HEIGHT, 8192)));
    check_it_draws();
    EGLSurface largest = pbuffer(LIST(EGL_WIDTH, 8192, EGL_HEIGHT, 8192, EGL_LARGEST_PBUFFER, 1));
    CHECK(attribute_of(largest, EGL_WIDTH) >= 1024 && attribute_of(largest, EGL_WIDTH) < 8192);
}

TEST(attributes_can_be_set, "EGL 3.5.6") {
    EGLSurface surface = pbuffer(NULL);
    CHECK(eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_DESTROYED));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, 1));
    CHECK_EQ(attribute_of(surface, EGL_SWAP_BEHAVIOR), EGL_BUFFER_DESTROYED);
    CHECK_FAILS(EGL_BAD_MATCH, eglSurfaceAttrib(display, surface, EGL_MULTISAMPLE_RESOLVE,
                                                EGL_MULTISAMPLE_RESOLVE_BOX));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, eglSurfaceAttrib(display, surface, EGL_WIDTH, 4));
}

TEST(what_a_display_without_windows_refuses, "EGL 3.5, MESA_platform_surfaceless") {
    Session session = small_session();
    pbuffer(NULL);
    unsigned long native = 1;
    const EGLConfig configs[] = {config, NULL};
    EACH(any, configs) {
        const EGLint no_window = EGL_BAD_NATIVE_WINDOW, no_pixmap = EGL_BAD_NATIVE_PIXMAP;
        CHECK_FAILS(no_window, eglCreateWindowSurface(display, *any, native, NULL));
        CHECK_FAILS(no_window, eglCreatePlatformWindowSurface(display, *any, &native, NULL));
        CHECK_FAILS(no_pixmap, eglCreatePixmapSurface(display, *any, native, NULL));
        CHECK_FAILS(no_pixmap, eglCreatePlatformPixmapSurface(display, *any, &native, NULL));
        CHECK_FAILS(no_pixmap, eglCreatePlatformPixmapSurfaceEXT(display, *any, &native, NULL));
    }
    CHECK_FAILS(EGL_BAD_NATIVE_PIXMAP, eglCopyBuffers(display, session.surface, native));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglCreatePbufferFromClientBuffer(display, 0, 0, config, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER,
                eglCreateImage(display, session.context, EGL_GL_TEXTURE_2D, (void *)1, NULL));
}

TEST(posting_needs_the_current_surface, "EGL 3.10.4") {
    EGLSurface other = pbuffer(NULL);
    CHECK_FAILS(EGL_BAD_CONTEXT, eglSwapInterval(display, 1));
    Session session = small_session();
    CHECK_FAILS(EGL_BAD_SURFACE, eglSwapBuffers(display, other));
    draw_color(RED);
    CHECK(eglSwapInterval(display, -5) && eglSwapBuffers(display, session.surface));
    CHECK_FILLED(RED);
}

/* Returns a pbuffer that is red with half alpha, and leaves a canvas with a texture current. */
static EGLSurface painted_texture_pbuffer(EGLint format) {
    EGLSurface surface = pbuffer(LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_TEXTURE_FORMAT, format,
                                      EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER)); /* ignored: nothing is current */
    CHECK(make_current((Session){display, surface, eglCreateContext(display, config, 0, NULL)}));
    draw_color(RGBA8(255, 0, 0, 128));
    open_canvas(SIDE, SIDE);
    new_texture();
    return surface;
}

TEST(a_pbuffer_becomes_a_texture_until_released, "EGL 3.6") {
    EGLSurface surface = painted_texture_pbuffer(EGL_TEXTURE_RGBA);
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    CHECK_FAILS(EGL_BAD_ACCESS, eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    fill();
    CHECK_FILLED(RGBA8(255, 0, 0, 128));
    CHECK(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
    fill();
    CHECK_FILLED(WHITE);
}

TEST(an_rgb_texture_ignores_the_pbuffer_s_alpha, "EGL 3.4, 3.6.1") {
    EGLSurface surface = painted_texture_pbuffer(EGL_TEXTURE_RGB);
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    CHECK(eglDestroySurface(display, surface));
    fill();
    CHECK_FILLED(RED);
}

TEST(an_rgba_texture_of_a_config_without_alpha_is_opaque, "EGL 3.5.2, 3.6.1") {
    display = initialized_display();
    config = config_with(display, (Bits){8, 0, 0, 0});
    const EGLint *rgba = LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGBA,
                              EGL_TEXTURE_TARGET, EGL_TEXTURE_2D);
    EGLSurface surface = eglCreatePbufferSurface(display, config, rgba);
    CHECK(surface);
    CHECK(make_current((Session){display, surface, eglCreateContext(display, config, 0, NULL)}));
    draw_color(RGBA8(255, 0, 0, 128));
    open_canvas(SIDE, SIDE);
    new_texture();
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    fill();
    CHECK_FILLED(RED);
}

TEST(a_new_image_releases_the_pbuffer, "EGL 3.6.1") {
    EGLSurface surface = painted_texture_pbuffer(EGL_TEXTURE_RGB);
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    solid_level(GL_TEXTURE_2D, 0, 2, 2, GREEN);
    CHECK(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
    fill();
    CHECK_FILLED(GREEN);
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
}

static void release_the_image(Session *session) {
    CHECK(eglReleaseTexImage(session->display, session->surface, EGL_BACK_BUFFER));
}

TEST(releasing_needs_no_context, "EGL 3.6.2") {
    EGLSurface surface = painted_texture_pbuffer(EGL_TEXTURE_RGB);
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    draw_box(0, 0, 8, 8);
    on_thread(release_the_image, &(Session){.display = display, .surface = surface});
    draw_box(8, 0, 8, 8);
    CHECK_PIXEL(4, 4, RED, 0);
    CHECK_PIXEL(12, 4, WHITE, 0);
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
}

TEST(one_share_group_at_a_time_binds_a_pbuffer, "EGL 3.6.1") {
    EGLSurface surface = painted_texture_pbuffer(EGL_TEXTURE_RGB);
    Session first = small_session();
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    small_session();
    CHECK_FAILS(EGL_BAD_ACCESS, eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    CHECK(eglDestroyContext(display, first.context));
    CHECK(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
}

TEST(texture_binding_errors, "EGL 3.6") {
    EGLSurface surface = painted_texture_pbuffer(EGL_TEXTURE_RGB), plain = pbuffer(NULL);
    CHECK_FAILS(EGL_BAD_PARAMETER, eglBindTexImage(display, surface, EGL_SINGLE_BUFFER));
    CHECK_FAILS(EGL_BAD_MATCH, eglBindTexImage(display, plain, EGL_BACK_BUFFER));
    CHECK_FAILS(EGL_BAD_MATCH, eglReleaseTexImage(display, plain, EGL_BACK_BUFFER));
}
