#include "egl_test.h"
#include "shell.h"

#include <dlfcn.h>

TEST(initialisation_reports_1_5, "EGL 3.2, 3.3") {
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    CHECK_FAILS(EGL_NOT_INITIALIZED, eglQueryString(display, EGL_VENDOR));
    EGLint major = 0, minor = 0;
    CHECK(eglInitialize(display, &major, &minor));
    CHECK(major == 1 && minor == 5);
    CHECK(!strncmp(eglQueryString(display, EGL_VERSION), "1.5 ", 4));
    CHECK(!strcmp(eglQueryString(display, EGL_CLIENT_APIS), "OpenGL_ES"));
    CHECK(!strcmp(eglQueryString(display, EGL_VENDOR), "Kerf"));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglQueryString(display, EGL_WIDTH));
}

TEST(client_strings_need_no_display, "EGL 3.3") {
    const char *client = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    CHECK_CONTAINS(client, "EGL_EXT_platform_base EGL_EXT_platform_x11");
    CHECK_CONTAINS(eglQueryString(EGL_NO_DISPLAY, EGL_VERSION), "1.5");
    CHECK_FAILS(EGL_BAD_DISPLAY, eglQueryString(EGL_NO_DISPLAY, EGL_VENDOR));
    CHECK(!strstr(eglQueryString(initialized_display(), EGL_EXTENSIONS), "platform"));
}

TEST(the_error_is_the_last_call_s, "EGL 3.1") {
    CHECK_EQ(eglGetError(), EGL_SUCCESS);
    CHECK_FAILS(EGL_BAD_DISPLAY, eglTerminate(EGL_NO_DISPLAY));
    CHECK_EQ(eglGetError(), EGL_SUCCESS);
    eglTerminate(EGL_NO_DISPLAY);
    eglGetCurrentContext();
    CHECK_EQ(eglGetError(), EGL_SUCCESS);
}

static void fail_elsewhere(Session *unused) {
    (void)unused;
    CHECK_EQ(eglGetError(), EGL_SUCCESS);
    eglBindAPI(0);
}

TEST(each_thread_has_its_own_error, "EGL 3.1") {
    eglTerminate(EGL_NO_DISPLAY);
    on_thread(fail_elsewhere, NULL);
    CHECK_EQ(eglGetError(), EGL_BAD_DISPLAY);
}

TEST(equal_requests_give_one_display, "EGL 3.2") {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    CHECK(display != EGL_NO_DISPLAY);
    CHECK(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL) == display);
    CHECK(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL) != display);
}

TEST(platform_errors, "EGL 3.2, MESA_platform_surfaceless") {
    const EGLenum surfaceless = EGL_PLATFORM_SURFACELESS_MESA, gbm = 0x31D7;
    int something;
    CHECK_FAILS(EGL_BAD_PARAMETER, eglGetPlatformDisplay(gbm, NULL, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglGetPlatformDisplay(surfaceless, &something, NULL));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, eglGetPlatformDisplay(surfaceless, NULL, WIDE_LIST(1, 2)));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, eglGetPlatformDisplayEXT(EGL_PLATFORM_X11_EXT, NULL,
                                                            LIST(EGL_PLATFORM_X11_SCREEN_EXT, -1)));
}

TEST(the_default_display_works_without_a_screen, "docs/egl.md") {
    unsetenv("EGL_PLATFORM");
    unsetenv("DISPLAY");
    small_session();
    check_it_draws();
    CHECK_FAILS(EGL_NOT_INITIALIZED,
                eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL), NULL, NULL));
}

TEST(a_native_display_that_is_not_xlib_s_is_refused, "docs/egl.md") {
    void *impostors[] = {(void *)1, guarded_memory(8), guarded_memory(256), (void *)-1};
    EACH(impostor, impostors)
        CHECK_FAILS(EGL_NOT_INITIALIZED, eglInitialize(eglGetDisplay(*impostor), NULL, NULL));
}

TEST(initialising_again_keeps_everything, "EGL 3.2") {
    Session session = small_session();
    CHECK(eglInitialize(session.display, NULL, NULL));
    CHECK_EQ(surface_attribute(session, EGL_WIDTH), SIDE);
    CHECK(eglTerminate(session.display) && eglTerminate(session.display));
}

TEST(only_opengl_es_can_be_bound, "EGL 3.7") {
    CHECK(eglBindAPI(EGL_OPENGL_ES_API));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglBindAPI(EGL_OPENGL_API));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglBindAPI(EGL_OPENVG_API));
    CHECK_EQ(eglQueryAPI(), EGL_OPENGL_ES_API);
}

TEST(every_declared_function_has_an_address, "EGL 3.11") {
    RUN("sed -nE 's/^(GL_API|EGLAPI) .*APIENTRY ([a-zA-Z0-9]+).*/\\2/p' include/*/*.h");
    int count = 0;
    for (char *name = strtok(printed, "\n"); name; name = strtok(NULL, "\n"), count++) {
        note("%s", name);
        CHECK(dlsym(RTLD_DEFAULT, name));
        CHECK((void *)eglGetProcAddress(name) == dlsym(RTLD_DEFAULT, name));
    }
    CHECK(count > 145 + 44);
}

TEST(other_names_have_no_address, "EGL 3.11") {
    const char *names[] = {"glCreateShader", "glBegin", "eglCreateStreamKHR", "gl", "", NULL};
    EACH(name, names) CHECK(!eglGetProcAddress(*name));
}
