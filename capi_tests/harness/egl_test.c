#include "egl_test.h"

#include <pthread.h>

EGLDisplay initialized_display(void) {
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    CHECK(eglInitialize(display, NULL, NULL));
    return display;
}

EGLConfig config_with(EGLDisplay display, Bits bits) {
    EGLConfig config;
    EGLint found = 0;
    CHECK(eglChooseConfig(display,
                          LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_BUFFER_SIZE,
                               3 * bits.red + bits.alpha, EGL_ALPHA_SIZE, bits.alpha,
                               EGL_DEPTH_SIZE, bits.depth, EGL_STENCIL_SIZE, bits.stencil),
                          &config, 1, &found));
    CHECK_EQ(found, 1);
    return config;
}

EGLint config_attribute(EGLDisplay display, EGLConfig config, EGLint name) {
    EGLint value;
    CHECK(eglGetConfigAttrib(display, config, name, &value));
    return value;
}

EGLint surface_attribute(Session session, EGLint name) {
    EGLint value = -12345;
    CHECK(eglQuerySurface(session.display, session.surface, name, &value));
    return value;
}

Session small_session(void) {
    return open_session(RGBA8_DEPTH_STENCIL, SIDE, SIDE, EGL_NO_CONTEXT);
}

bool make_current(Session session) {
    return eglMakeCurrent(session.display, session.surface, session.surface, session.context);
}

bool release_current(EGLDisplay display) {
    return make_current((Session){.display = display});
}

typedef struct {
    void (*body)(Session *);
    Session *session;
} ThreadCall;

static void *run_call(void *call) {
    ((ThreadCall *)call)->body(((ThreadCall *)call)->session);
    return NULL;
}

void on_thread(void (*body)(Session *), Session *session) {
    pthread_t thread;
    ThreadCall call = {body, session};
    CHECK_EQ(pthread_create(&thread, NULL, run_call, &call), 0);
    CHECK_EQ(pthread_join(thread, NULL), 0);
}

void draw_color(Color color) {
    set_color(color);
    DRAW(GL_TRIANGLE_STRIP, 2, -1, -1, 1, -1, -1, 1, 1, 1);
}

void check_it_draws(void) {
    const Color colors[] = {RED, GREEN};
    EACH(color, colors) {
        draw_color(*color);
        CHECK_PIXEL(0, 0, *color, 0);
    }
    CHECK_ERROR(GL_NO_ERROR);
}
