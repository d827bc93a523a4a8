/* Programs with windows that do not use OpenGL ES 1 work under kerf-run as they do without it. */
#include "x_server.h"

#ifdef HAVE_XLIB

#define PROGRAM "\"$WORK/program\""

static void start(void) {
    require_mesa();
    NEED("libgl-dev, libgles-dev, libsdl2-dev and libglfw3-dev",
         "pkg-config --exists gl egl glesv1_cm glesv2 sdl2 glfw3");
    stage_kerf_run();
    start_x_server(24, "+extension GLX");
    setenv("SDL_VIDEODRIVER", "x11", 1);
    /* SDL would start a session bus. */
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
}

#define START() (MAKE_WORK_FOLDER(), start())

static void build(const char *source, const char *packages) {
    RUN(STRICT_CC " capi_tests/windows/programs/%s -o " PROGRAM
                  " $(for it in %s; do pkg-config --cflags --libs $it; done)",
        source, packages);
}

/* The program runs as the child of a launcher, and one line names what it asks for. */
static void check_as_without_kerf(const char *options, const char *arguments, const char *request) {
    RUN(PROGRAM " %s | grep 'green 255' > \"$WORK/without\"", arguments);
    RUN(KERF_RUN " %s sh -c '" PROGRAM " %s | cat' 2> \"$WORK/errors\" | diff - \"$WORK/without\"",
        options, arguments);
    RUN("grep '^kerf: ' \"$WORK/errors\"");
    CHECK_CONTAINS(printed, request);
    CHECK_CONTAINS(printed, "the system's GL draws that, not Kerf");
    CHECK(!strchr(printed, '\n')[1]);
}

TEST(glx, "docs/using.md") {
    START();
    const char *link_orders[] = {"gl x11", "glesv1_cm gl x11"};
    EACH(order, link_orders) {
        build("glx.c", *order);
        check_as_without_kerf("", "", "GLX");
    }
    check_as_without_kerf("--backend gles2", "", "GLX");
}

TEST(exclusive_refuses_glx, "docs/using.md") {
    START();
    build("glx.c", "gl x11");
    RUN(KERF_RUN " --exclusive " PROGRAM);
    CHECK_CONTAINS(printed, "GLX, which Kerf does not have, and kerf-run --exclusive refuses");
    CHECK_CONTAINS(printed, "no visual, and 0 configs");
}

TEST(sdl_s_renderer, "docs/using.md") {
    START();
    build("sdl2_other.c", "sdl2 glesv1_cm");
    check_as_without_kerf("", "", "desktop OpenGL");
    setenv("SDL_RENDER_DRIVER", "opengles2", 1);
    check_as_without_kerf("", "", "OpenGL ES 2");
}

TEST(sdl_without_a_profile_mask, "docs/using.md") {
    START();
    build("sdl2_other.c", "sdl2 glesv1_cm");
    check_as_without_kerf("", "context", "SDL_GL_CONTEXT_PROFILE_MASK");
    setenv("SDL_VIDEO_X11_FORCE_EGL", "0", 1);
    check_as_without_kerf("", "context", "GLX");
}

TEST(glfw_with_es2, "docs/using.md") {
    START();
    build("glfw3_other.c", "glfw3 glesv2");
    check_as_without_kerf("", "", "OpenGL ES 2");
}

static void use_the_xcb_platform(void *unused) {
    (void)unused;
    EGLDisplay display = eglGetPlatformDisplay(0x31DC /* EGL_PLATFORM_XCB_EXT */, NULL, NULL);
    CHECK(eglInitialize(display, NULL, NULL));
    EGLConfig config = config_with(display, (Bits){8, 8, 0, 0});
    Session session = {display,
                       eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 3, EGL_HEIGHT, 3)),
                       eglCreateContext(display, config, NULL, NULL)};
    CHECK(make_current(session) && eglGetCurrentDisplay() == display);
    CHECK_EQ(surface_attribute(session, EGL_CONFIG_ID),
             config_attribute(display, config, EGL_CONFIG_ID));
    CHECK_CONTAINS((const char *)glGetString(GL_VERSION), "Mesa");
    CHECK(release_current(display) && eglTerminate(display));
}

TEST(a_platform_that_kerf_lacks_is_the_system_s, "docs/egl.md") {
    START();
    setenv("KERF_FALLBACK", "system", 1);
    char errors[1024];
    CHECK_EQ(run_in_child(use_the_xcb_platform, NULL, errors, sizeof errors), 0);
    CHECK_CONTAINS(errors, "a platform that this backend lacks, so the system's GL draws that");
}

#endif
