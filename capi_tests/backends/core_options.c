/* What a core may offer besides the plain buffers and filters. */
#include "backend_test.h"

static Recording *choose_recorder_with_options(void) {
    Recording *seen = choose_recorder();
    seen->core.sample_counts = 2 | SAMPLES;
    seen->core.max_anisotropy = 8;
    seen->core.max_depth_bits = 32;
    seen->core.has_fog_per_fragment = 1;
    return seen;
}

static int configs_with(EGLint attribute, EGLint value) {
    EGLint count = -1;
    CHECK(eglChooseConfig(initialized_display(),
                          LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, attribute, value), NULL, 0,
                          &count));
    return count;
}

static void draw_fog_around_the_eye(void) {
    glEnable(GL_FOG);
    glHint(GL_FOG_HINT, GL_NICEST);
    DRAW(GL_LINES, 3, 1, 1, 0.5f, 9, 9, -0.25f);
}

TEST(a_core_that_offers_nothing_gets_nothing, "docs/cores.md") {
    static uint32_t pixel;
    MAKE_WORK_FOLDER();
    Recording *seen = choose_recorder();
    open_canvas(SIDE, SIDE);
    CHECK_EQ(configs_with(EGL_SAMPLE_BUFFERS, 1) + configs_with(EGL_DEPTH_SIZE, 32), 0);
    CHECK(!has_extension("GL_EXT_texture_filter_anisotropic"));
    CHECK_REFUSED(GL_INVALID_ENUM,
                  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2));
    CHECK_REFUSED(GL_INVALID_ENUM, glGetIntegerv(GL_MAX_SAMPLES_EXT, &(GLint){0}));
    draw_fog_around_the_eye();
    CHECK(!seen->state.fog_per_fragment && seen->vertices[0].eye_depth == 0.5f);
    CHECK(!seen->state.multisample && !seen->target.samples && !seen->target.sample_colors);

    KerfContext *context;
    KerfTarget target = {sizeof target, &pixel, .width = 1, .height = 1, .samples = SAMPLES};
    CHECK_EQ(kerfCreateContext(NULL, NULL, &context), KERF_OK);
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_BAD_ARGUMENT);
    target.samples = 0;
    target.depth_bits = 32;
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_BAD_ARGUMENT);
}

TEST(what_a_core_offers_arrives, "docs/cores.md") {
    MAKE_WORK_FOLDER();
    Recording *seen = choose_recorder_with_options();
    open_multisampled_canvas((Bits){8, 8, 32, 8}, SIDE, SIDE);
    CHECK_STATE(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    /* These two need framebuffer objects as well. */
    CHECK(!has_extension("GL_OES_depth32") && !has_extension("GL_APPLE_framebuffer_multisample"));
    solid_texture(RED);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25f, GL_TRUE);
    draw_fog_around_the_eye();
    CHECK(seen->target.samples == SAMPLES && seen->target.depth_bits == 32);
    CHECK_EQ(seen->unit.anisotropy, 8);
    CHECK(seen->state.multisample && !seen->state.smooth_lines);
    CHECK(seen->multisample.alpha_to_one && !seen->multisample.alpha_to_coverage);
    CHECK(seen->multisample.coverage == 0.25f && seen->multisample.invert_coverage);
    CHECK(seen->state.fog_per_fragment);
    CHECK(seen->vertices[0].eye_depth == -0.5f && seen->vertices[1].eye_depth == 0.25f);

    glDisable(GL_MULTISAMPLE);
    draw_fog_around_the_eye();
    CHECK(!seen->state.multisample && seen->state.smooth_lines);
}

TEST(samples_start_as_the_program_s_pixels, "kerf_core.h") {
    uint16_t pixels[2][2] = {{1, 2}, {3, 4}};
    MAKE_WORK_FOLDER();
    Recording *seen = choose_recorder_with_options();
    KerfContext *context;
    KerfTarget target = {sizeof target, pixels,      .width = 2, .height = 2,
                         .format = KERF_RGB565, .samples = 2};
    CHECK_EQ(kerfCreateContext(NULL, NULL, &context), KERF_OK);
    for (int round = 0; round < 2; round++, pixels[1][0] = 9) {
        CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
        draw_color(WHITE);
        for (int i = 0; i < 8; i++)
            CHECK_EQ(seen->target.sample_colors[i], pixels[1 - i / 2 % 2][i % 2]);
    }
}

static KerfCoreTarget stored;

static bool store_multisampled(void *core, uint32_t renderbuffer, uint32_t width, uint32_t height,
                               uint32_t format, uint32_t samples) {
    (void)core, (void)format;
    stored = (KerfCoreTarget){
        .color_renderbuffer = renderbuffer, .width = width, .height = height, .samples = samples};
    return width <= SIDE;
}

static bool store_plain(void *core, uint32_t renderbuffer, uint32_t width, uint32_t height,
                        uint32_t format) {
    return store_multisampled(core, renderbuffer, width, height, format, 0);
}

static void forget(void *core, uint32_t renderbuffer) {
    (void)core, (void)renderbuffer;
}

TEST(a_multisampled_texture_arrives_as_a_renderbuffer, "docs/cores.md") {
    MAKE_WORK_FOLDER();
    Recording *seen = choose_recorder_with_options();
    seen->core.extensions = "GL_OES_framebuffer_object GL_APPLE_texture_2D_limited_npot";
    seen->core.create_renderbuffer = store_plain;
    seen->core.delete_renderbuffer = forget;
    check_start_fails("create_multisampled_renderbuffer");
    seen->core.create_multisampled_renderbuffer = store_multisampled;
    open_canvas(SIDE, SIDE);
    CHECK(has_extension("GL_OES_depth32"));

    const int widths[] = {8, 2 * SIDE};
    EACH(width, widths) {
        GLuint texture = rgba_texture(*width, 8, NULL);
        glBindFramebufferOES(GL_FRAMEBUFFER_OES, 1);
        glFramebufferTexture2DMultisampleEXT(GL_FRAMEBUFFER_OES, GL_COLOR_ATTACHMENT0_OES,
                                             GL_TEXTURE_2D, texture, 0, 3);
        clear_all();
        CHECK(stored.samples == SAMPLES && stored.width == (uint32_t)*width);
        if (*width <= SIDE) {
            CHECK_EQ(seen->target.color_renderbuffer, stored.color_renderbuffer);
            CHECK(seen->target.samples == SAMPLES && !seen->target.color_image.texture);
        }
        glFinish();
        CHECK_ERROR(*width <= SIDE ? GL_NO_ERROR : GL_OUT_OF_MEMORY);
    }
}

TEST(a_count_that_is_no_power_of_two_is_refused, "docs/cores.md") {
    MAKE_WORK_FOLDER();
    choose_recorder_with_options()->core.sample_counts = 3;
    check_start_fails("sample_counts");
}

TEST(further_configs_leave_the_plain_ones_their_ids_and_their_places, "EGL 3.4.1.2") {
    enum { PLAIN_CONFIGS = 12 };
    MAKE_WORK_FOLDER();
    choose_recorder_with_options();
    EGLDisplay display = initialized_display();
    EGLConfig configs[64];
    EGLint count;
    CHECK(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT), configs, 64, &count));
    CHECK_EQ(count, 3 * 6 * 3);
    for (int i = 0; i < count; i++) {
        /* For each colour format, six kinds of depth and stencil at each number of samples. */
        const int samples = config_attribute(display, configs[i], EGL_SAMPLES);
        const bool plain = !samples && config_attribute(display, configs[i], EGL_DEPTH_SIZE) < 32;
        CHECK_EQ(samples, i / 6 % 3 * 2);
        CHECK_EQ(config_attribute(display, configs[i], EGL_SAMPLE_BUFFERS), samples > 0);
        CHECK_EQ(config_attribute(display, configs[i], EGL_CONFIG_ID) <= PLAIN_CONFIGS, plain);
    }
}
