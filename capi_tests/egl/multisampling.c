/* Multisampled surfaces and targets of the software core. */
#include "egl_test.h"

#include <kerf.h>
#include <sys/resource.h>

static EGLConfig multisampled_config(EGLDisplay display) {
    EGLConfig config;
    EGLint found = 0;
    CHECK(eglChooseConfig(display,
                          LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8,
                               EGL_STENCIL_SIZE, 8, EGL_SAMPLE_BUFFERS, 1),
                          &config, 1, &found));
    CHECK_EQ(found, 1);
    return config;
}

TEST(every_format_has_a_multisampled_twin, "docs/using.md") {
    EGLint all, multisampled, deep;
    EGLDisplay display = initialized_display();
    CHECK(eglGetConfigs(display, NULL, 0, &all));
    CHECK(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, 0, EGL_SAMPLES, 4), NULL, 0,
                          &multisampled));
    CHECK(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, 0, EGL_DEPTH_SIZE, 32), NULL, 0, &deep));
    CHECK_EQ(2 * multisampled, all);
    CHECK_EQ(3 * deep, all);
}

TEST(a_context_and_a_surface_must_agree_in_samples, "EGL 2.2, 3.7.3") {
    Session session = small_session();
    session.context = eglCreateContext(session.display, multisampled_config(session.display), 0, 0);
    CHECK_FAILS(EGL_BAD_MATCH, make_current(session));
}

/* Without samples such a surface takes 600 MB, and with them over 2 GB. */
TEST(a_surface_too_large_for_memory_is_refused, "EGL 3.5.2") {
    enum { VAST = 8192 };
    const rlim_t limit = (rlim_t)1500 << 20;
    Session session = small_session();
    EGLConfig config = multisampled_config(session.display);
    KerfContext *context;
    KerfTarget target = {sizeof target, shared_memory((size_t)VAST * VAST * 4), .width = VAST,
                         .height = VAST, .depth_bits = 24, .samples = 4};
    CHECK_EQ(kerfCreateContext(NULL, NULL, &context), KERF_OK);
    CHECK_EQ(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}), 0);
    CHECK_FAILS(EGL_BAD_ALLOC, eglCreatePbufferSurface(session.display, config,
                                                       LIST(EGL_WIDTH, VAST, EGL_HEIGHT, VAST)));
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OUT_OF_MEMORY);
    check_it_draws();
}

TEST(a_target_gets_the_mean_over_the_program_s_pixels, "kerf.h") {
    const uint32_t formats[] = {KERF_RGBA8, KERF_BGRA8};
    KerfContext *context;
    CHECK_EQ(kerfCreateContext(NULL, NULL, &context), KERF_OK);
    EACH(format, formats)
        for (int green = 40; green <= 200; green += 160) {
            Pixel pixels[4] __attribute__((aligned(4)));
            EACH(pixel, pixels) *pixel = (Pixel){{0, green, 0, 255}};
            KerfTarget target = {sizeof target, pixels,           .width = 4,  .height = 1,
                                 .format = *format, .depth_bits = 32, .samples = 4};
            CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
            CHECK_STATE(GL_SAMPLES, 4);
            set_color(RED);
            draw_box(-1, -1, 0.75f, 2);
            glFinish();
            const Color red = *format == KERF_RGBA8 ? RED : BLUE;
            for (int x = 0; x < 4; x++)
                check_color(HERE, x, 0, pixels[x],
                            mix(red, RGBA8(0, green, 0, 255), clamp(x - 0.5, 0, 1)), 0.5);
            CHECK_EQ(kerfMakeCurrent(NULL, NULL), KERF_OK);
        }
}
