#include "egl_test.h"

static EGLDisplay display;
static EGLConfig found[64];

static int choose(const EGLint *attributes) {
    EGLint count = -1;
    display = initialized_display();
    CHECK(eglChooseConfig(display, attributes, found, COUNT(found), &count));
    return count;
}

#define PBUFFER EGL_SURFACE_TYPE, EGL_PBUFFER_BIT
#define OF(index, name) config_attribute(display, found[index], name)

TEST(ids_are_compact_and_counts_agree, "EGL 3.4, 3.4.1") {
    display = initialized_display();
    EGLint total, count;
    CHECK(eglGetConfigs(display, NULL, 0, &total));
    CHECK(eglGetConfigs(display, found, COUNT(found), &count));
    CHECK_EQ(count, total);
    for (int i = 0; i < count; i++) CHECK_EQ(OF(i, EGL_CONFIG_ID), i + 1);
    CHECK(eglGetConfigs(display, guarded_memory(2 * sizeof(EGLConfig)), 2, &count));
    CHECK_EQ(count, 2);
    CHECK(eglGetConfigs(display, guarded_memory(0), -1, &count));
    CHECK_EQ(count, 0);
    CHECK_FAILS(EGL_BAD_PARAMETER, eglGetConfigs(display, found, 1, NULL));
}

TEST(each_config_gives_the_buffers_that_it_names, "EGL 3.4") {
    const EGLint pairs[][2] = {
        {EGL_RED_SIZE, GL_RED_BITS},     {EGL_GREEN_SIZE, GL_GREEN_BITS},
        {EGL_BLUE_SIZE, GL_BLUE_BITS},   {EGL_ALPHA_SIZE, GL_ALPHA_BITS},
        {EGL_DEPTH_SIZE, GL_DEPTH_BITS}, {EGL_STENCIL_SIZE, GL_STENCIL_BITS},
        {EGL_SAMPLES, GL_SAMPLES},       {EGL_SAMPLE_BUFFERS, GL_SAMPLE_BUFFERS}};
    for (int i = 0, count = choose(LIST(PBUFFER)); i < count; i++) {
        note("config %d", OF(i, EGL_CONFIG_ID));
        EGLSurface surface =
            eglCreatePbufferSurface(display, found[i], LIST(EGL_WIDTH, 3, EGL_HEIGHT, 3));
        CHECK(make_current((Session){display, surface, eglCreateContext(display, found[i], 0, 0)}));
        EACH(pair, pairs) CHECK_EQ(get_integer((*pair)[1]), OF(i, (*pair)[0]));
        check_it_draws();
    }
}

TEST(smaller_buffers_come_first, "EGL 3.4.1.2") {
    const EGLint keys[] = {EGL_BUFFER_SIZE, EGL_SAMPLES, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE,
                           EGL_CONFIG_ID};
    int count = choose(LIST(PBUFFER));
    CHECK_EQ(OF(0, EGL_BUFFER_SIZE), 16);
    CHECK_EQ(OF(count - 1, EGL_BUFFER_SIZE), 32);
    for (int i = 1; i < count; i++) {
        const EGLint *key = keys;
        while (OF(i - 1, *key) == OF(i, *key)) key++;
        CHECK(OF(i - 1, *key) < OF(i, *key));
    }
}

TEST(asking_for_a_channel_puts_deeper_colour_first, "EGL 3.4.1.2") {
    choose(LIST(PBUFFER, EGL_RED_SIZE, 5, EGL_GREEN_SIZE, 6, EGL_DEPTH_SIZE, 1));
    CHECK(OF(0, EGL_RED_SIZE) == 8 && OF(0, EGL_ALPHA_SIZE) == 0 && OF(0, EGL_DEPTH_SIZE) == 16);
    choose(LIST(PBUFFER, EGL_RED_SIZE, EGL_DONT_CARE, EGL_STENCIL_SIZE, 1));
    CHECK(OF(0, EGL_RED_SIZE) == 5 && OF(0, EGL_STENCIL_SIZE) == 8);
}

TEST(requests_that_nothing_meets_give_no_config, "EGL 3.4.1.1") {
    const EGLint requests[][2] = {
        {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT},
        {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT | EGL_OPENGL_BIT},
        {EGL_SURFACE_TYPE, EGL_WINDOW_BIT},
        {EGL_SURFACE_TYPE, EGL_PIXMAP_BIT},
        {EGL_SAMPLES, 5},
        {EGL_DEPTH_SIZE, 33},
        {EGL_LEVEL, 1},
        {EGL_COLOR_BUFFER_TYPE, EGL_LUMINANCE_BUFFER},
        {EGL_TRANSPARENT_TYPE, EGL_TRANSPARENT_RGB},
        {EGL_CONFIG_CAVEAT, EGL_SLOW_CONFIG},
        {EGL_CONFIG_ID, 1000},
    };
    EACH(request, requests) {
        note("attribute %#x", (*request)[0]);
        CHECK_EQ(choose(LIST(PBUFFER, (*request)[0], (*request)[1])), 0);
    }
    note("the default, which asks for windows");
    CHECK_EQ(choose(NULL), 0);
}

TEST(some_attributes_are_ignored, "EGL 3.4.1.1") {
    int all = choose(LIST(PBUFFER));
    CHECK_EQ(choose(LIST(PBUFFER, EGL_MAX_PBUFFER_WIDTH, 1 << 30, EGL_NATIVE_VISUAL_ID, 7,
                         EGL_NATIVE_VISUAL_TYPE, 7, EGL_TRANSPARENT_RED_VALUE, 7)),
             all);
    CHECK_EQ(choose(LIST(EGL_SURFACE_TYPE, EGL_DONT_CARE, EGL_RENDERABLE_TYPE, 0)), all);
    CHECK_EQ(choose(LIST(EGL_SAMPLES, 4, EGL_CONFIG_ID, 3)), 1);
    CHECK_EQ(OF(0, EGL_CONFIG_ID), 3);
}

TEST(bad_attributes, "EGL 3.4.1, 3.4.3") {
    const EGLint requests[][2] = {{EGL_WIDTH, 1},
                                  {EGL_RED_SIZE, -2},
                                  {EGL_LEVEL, EGL_DONT_CARE},
                                  {EGL_CONFIG_CAVEAT, 1},
                                  {EGL_BIND_TO_TEXTURE_RGB, 2}};
    EGLint value = 77;
    choose(LIST(PBUFFER));
    EACH(request, requests)
        CHECK_FAILS(EGL_BAD_ATTRIBUTE,
                    eglChooseConfig(display, LIST((*request)[0], (*request)[1]), NULL, 0, &value));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE,
                eglGetConfigAttrib(display, found[0], EGL_MATCH_NATIVE_PIXMAP, &value));
    CHECK_EQ(value, 77);
}
