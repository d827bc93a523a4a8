/* No handle is ever followed as a pointer. */
#include "egl_test.h"

#include <kerf.h>

static Session s;
static EGLConfig config;
static EGLSync fence;
static EGLint value;

static void prepare(void) {
    s = small_session();
    config = config_with(s.display, RGBA8_DEPTH_STENCIL);
    fence = eglCreateSync(s.display, EGL_SYNC_FENCE, NULL);
}

static void refuse_surface(EGLDisplay display, EGLSurface bad, EGLint error) {
    CHECK_FAILS(error, eglMakeCurrent(display, bad, bad, s.context));
    CHECK_FAILS(error, eglMakeCurrent(display, s.surface, bad, s.context));
    CHECK_FAILS(error, eglQuerySurface(display, bad, EGL_WIDTH, &value));
    CHECK_FAILS(error, eglSurfaceAttrib(display, bad, EGL_MIPMAP_LEVEL, 0));
    CHECK_FAILS(error, eglBindTexImage(display, bad, EGL_BACK_BUFFER));
    CHECK_FAILS(error, eglReleaseTexImage(display, bad, EGL_BACK_BUFFER));
    CHECK_FAILS(error, eglSwapBuffers(display, bad));
    CHECK_FAILS(error, eglCopyBuffers(display, bad, 1));
    CHECK_FAILS(error, eglDestroySurface(display, bad));
}

static void refuse_context(EGLDisplay display, EGLContext bad, EGLint error) {
    CHECK_FAILS(error, eglMakeCurrent(display, s.surface, s.surface, bad));
    CHECK_FAILS(error, eglCreateContext(display, config, bad, NULL));
    CHECK_FAILS(error, eglQueryContext(display, bad, EGL_CONFIG_ID, &value));
    CHECK_FAILS(error, eglCreateImage(display, bad, EGL_GL_TEXTURE_2D, NULL, NULL));
    CHECK_FAILS(error, eglDestroyContext(display, bad));
}

static void refuse_config(EGLDisplay display, EGLConfig bad, EGLint error) {
    CHECK_FAILS(error, eglGetConfigAttrib(display, bad, EGL_CONFIG_ID, &value));
    CHECK_FAILS(error, eglCreateContext(display, bad, NULL, NULL));
    CHECK_FAILS(error, eglCreatePbufferSurface(display, bad, NULL));
    CHECK_FAILS(error, eglCreatePbufferFromClientBuffer(display, EGL_OPENVG_IMAGE, 0, bad, NULL));
    /* The surfaceless platform refuses the rest before it looks at the config. */
    if (error == EGL_BAD_CONFIG) return;
    CHECK_FAILS(error, eglCreateWindowSurface(display, bad, 1, NULL));
    CHECK_FAILS(error, eglCreatePixmapSurface(display, bad, 1, NULL));
    CHECK_FAILS(error, eglCreatePlatformWindowSurface(display, bad, NULL, NULL));
    CHECK_FAILS(error, eglCreatePlatformPixmapSurface(display, bad, NULL, NULL));
}

static void refuse_sync(EGLDisplay display, EGLSync bad, EGLint error) {
    CHECK_FAILS(error, eglClientWaitSync(display, bad, 0, 0));
    CHECK_FAILS(error, eglWaitSync(display, bad, 0));
    CHECK_FAILS(error, eglGetSyncAttrib(display, bad, EGL_SYNC_TYPE, &(EGLAttrib){0}));
    CHECK_FAILS(error, eglDestroySync(display, bad));
    CHECK_FAILS(error, eglDestroyImage(display, bad));
}

static void refuse_display(EGLDisplay bad, EGLint error) {
    CHECK_FAILS(error, eglQueryString(bad, EGL_VENDOR));
    CHECK_FAILS(error, eglGetConfigs(bad, NULL, 0, &value));
    CHECK_FAILS(error, eglChooseConfig(bad, NULL, NULL, 0, &value));
    CHECK_FAILS(error, eglCreateSync(bad, EGL_SYNC_FENCE, NULL));
    CHECK_FAILS(error, eglSwapInterval(bad, 1));
    refuse_surface(bad, s.surface, error);
    refuse_context(bad, s.context, error);
    refuse_config(bad, config, error);
    refuse_sync(bad, fence, error);
}

TEST(invented_handles_and_those_of_another_kind, "EGL 3.1") {
    prepare();
    void *handles[] = {(void *)1, (void *)-1, guarded_memory(0),
                       &value,    s.display,  s.surface,
                       s.context, config,     fence};
    EACH(handle, handles) {
        note("handle %p", *handle);
        if (*handle != s.display) {
            refuse_display(*handle, EGL_BAD_DISPLAY);
            CHECK_FAILS(EGL_BAD_DISPLAY, eglInitialize(*handle, NULL, NULL));
            CHECK_FAILS(EGL_BAD_DISPLAY, eglTerminate(*handle));
        }
        if (*handle != s.surface) refuse_surface(s.display, *handle, EGL_BAD_SURFACE);
        if (*handle != s.context) refuse_context(s.display, *handle, EGL_BAD_CONTEXT);
        if (*handle != config) refuse_config(s.display, *handle, EGL_BAD_CONFIG);
        if (*handle != fence) refuse_sync(s.display, *handle, EGL_BAD_PARAMETER);
        CHECK_EQ(kerfDestroyContext(*handle), KERF_BAD_CONTEXT);
    }
    check_it_draws();
}

TEST(destroyed_handles_are_not_given_out_again, "EGL 3.5.5, 3.7.2") {
    Session old = small_session();
    close_session(old);
    prepare();
    refuse_surface(s.display, old.surface, EGL_BAD_SURFACE);
    refuse_context(s.display, old.context, EGL_BAD_CONTEXT);
}

TEST(termination_ends_every_handle_for_good, "EGL 3.2") {
    prepare();
    Session old = s;
    EGLSync old_fence = fence;
    CHECK(eglTerminate(s.display));
    refuse_display(s.display, EGL_NOT_INITIALIZED);
    prepare();
    CHECK(s.display == old.display);
    refuse_surface(s.display, old.surface, EGL_BAD_SURFACE);
    refuse_context(s.display, old.context, EGL_BAD_CONTEXT);
    refuse_sync(s.display, old_fence, EGL_BAD_PARAMETER);
}

TEST(handles_belong_to_their_display, "EGL 3.1, 3.7.1") {
    prepare();
    unsetenv("EGL_PLATFORM");
    unsetenv("DISPLAY");
    EGLDisplay other = initialized_display();
    CHECK(other != s.display);
    CHECK_FAILS(EGL_BAD_SURFACE, eglDestroySurface(other, s.surface));
    CHECK_FAILS(EGL_BAD_CONTEXT, eglDestroyContext(other, s.context));
    CHECK_FAILS(EGL_BAD_MATCH,
                eglCreateContext(other, config_with(other, RGBA8_DEPTH_STENCIL), s.context, NULL));
    CHECK(eglTerminate(other));
    CHECK(make_current(s));
}
