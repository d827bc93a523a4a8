/* Xlib's default error handler ends the process, so each case also shows that none reaches it. */
#include "x_window.h"

#ifdef HAVE_XLIB

#include <unistd.h>

static int shared_segments(void) {
    RUN("grep -c memfd:kerf /proc/%d/maps || true", getpid());
    return atoi(printed);
}

static void check_every_colour_format(int depth, const char *options, int segments) {
    start_x_server(depth, options);
    const Bits formats[] = {{5, 0, 0, 0}, {8, 0, 16, 0}, {8, 8, 24, 8}};
    EACH(bits, formats) {
        note("red %d, alpha %d", bits->red, bits->alpha);
        open_window(*bits, 51, 33);
        check_frame(51, 33);
        /* In five or six bits, this is 16, 0 and 8 of 31. */
        draw_color(RGBA8(132, 0, 66, 255));
        CHECK(swap());
        CHECK_EQ(server_pixel(window, 9, 9), 0x840042);
        CHECK_EQ(shared_segments(), segments);
        close_session(session);
    }
    CHECK_EQ(shared_segments(), 0);
}

TEST(through_shared_memory, "EGL 3.10.1") {
    check_every_colour_format(24, "", 1);
}

TEST(without_shared_memory, "EGL 3.10.1") {
    check_every_colour_format(24, "-extension MIT-SHM", 0);
}

TEST(on_a_16_bit_screen, "EGL 3.10.1") {
    check_every_colour_format(16, "", 1);
}

TEST(on_a_30_bit_screen, "EGL 3.10.1") {
    check_every_colour_format(30, "", 1);
}

TEST(a_frame_larger_than_a_request, "EGL 3.10.1") {
    start_x_server(24, "-extension MIT-SHM");
    open_window((Bits){8, 0, 0, 0}, 2400, 2000);
    check_frame(2400, 2000);
}

TEST(a_window_with_alpha, "EGL 3.5.1") {
    start_x_server(24, "");
    XVisualInfo info;
    CHECK(X(MatchVisualInfo)(x11, 0, 32, TrueColor, &info));
    const Bits formats[] = {{8, 8, 0, 0}, {8, 0, 0, 0}, {5, 0, 0, 0}};
    EACH(bits, formats) {
        choose(eglGetDisplay(x11), *bits);
        window = new_window(info.visualid, 8, 8);
        draw_to(eglCreateWindowSurface(session.display, config, window, NULL));
        draw_color(RGBA8(255, 0, 0, 0x40));
        CHECK(swap());
        XImage *image = X(GetImage)(x11, window, 0, 0, 1, 1, AllPlanes, ZPixmap);
        CHECK_EQ(XGetPixel(image, 0, 0), bits->alpha ? 0x40FF0000 : 0xFFFF0000);
    }
}

TEST(the_platform_calls, "EGL 3.2, EXT_platform_x11") {
    start_x_server(24, "");
    choose(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, x11, NULL), RGBA8_DEPTH_STENCIL);
    CHECK(session.display == eglGetDisplay(x11));
    window = new_window(config_visual(), 20, 20);
    draw_to(eglCreatePlatformWindowSurface(session.display, config, &window, NULL));
    check_frame(20, 20);

    choose(
        eglGetPlatformDisplayEXT(EGL_PLATFORM_X11_EXT, x11, LIST(EGL_PLATFORM_X11_SCREEN_EXT, 0)),
        RGBA8_DEPTH_STENCIL);
    window = new_window(config_visual(), 30, 30);
    draw_to(eglCreatePlatformWindowSurfaceEXT(session.display, config, &window, NULL));
    check_frame(30, 30);

    EGLDisplay no_such_screen =
        eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, x11, WIDE_LIST(EGL_PLATFORM_X11_SCREEN_KHR, 1));
    CHECK_FAILS(EGL_NOT_INITIALIZED, eglInitialize(no_such_screen, NULL, NULL));
}

TEST(the_default_display_has_windows, "EGL 3.2") {
    start_x_server(24, "");
    choose(eglGetDisplay(EGL_DEFAULT_DISPLAY), RGBA8_DEPTH_STENCIL);
    window = new_window(config_visual(), 20, 20);
    X(Sync)(x11, False);
    draw_to(eglCreateWindowSurface(session.display, config, window, NULL));
    check_frame(20, 20);
}

TEST(window_errors, "EGL 3.5.1, 3.5.6") {
    start_with_window();
    EGLDisplay display = session.display;
    Window pixmap = X(CreatePixmap)(x11, window, 4, 4, 24),
           other = new_window(config_visual(), 4, 4);
    CHECK_FAILS(EGL_BAD_ALLOC, eglCreateWindowSurface(display, config, window, NULL));
    const Window not_windows[] = {None, 12345, pixmap, (Window)-1};
    EACH(bad, not_windows)
        CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglCreateWindowSurface(display, config, *bad, NULL));
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglCreatePlatformWindowSurface(display, config, NULL, NULL));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE,
                eglCreateWindowSurface(display, config, other, LIST(EGL_WIDTH, 4)));
    CHECK_FAILS(EGL_BAD_SURFACE, eglBindTexImage(display, session.surface, EGL_BACK_BUFFER));
    EGLint untouched = 7;
    CHECK(eglQuerySurface(display, session.surface, EGL_LARGEST_PBUFFER, &untouched));
    CHECK_EQ(untouched, 7);
}

TEST(the_first_frame_after_a_resize_is_whole, "EGL 3.10.1.1") {
    start_with_window();
    const int sizes[][2] = {{300, 200}, {21, 17}, {21, 400}, {640, 5}};
    EACH(size, sizes) {
        int width = (*size)[0], height = (*size)[1];
        note("%d x %d", width, height);
        X(ResizeWindow)(x11, window, width, height);
        glViewport(0, 0, width, height);
        check_frame(width, height);
        CHECK_EQ(surface_attribute(session, EGL_WIDTH), width);
        CHECK_EQ(shared_segments(), 1);
    }
}

/* Reading outside the surface writes nothing, and unlike a query does not ask the server. */
static bool surface_reaches(int x, int y) {
    Pixel pixel = {{0}};
    clear_to(RED);
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    return pixel.c[0];
}

TEST(the_viewport_of_a_framebuffer_object_leaves_the_window_alone, "docs/egl.md") {
    start_with_window();
    X(ResizeWindow)(x11, window, 100, 100);
    framebuffer_on(GL_TEXTURE_2D, solid_texture(BLUE), 0);
    glViewport(0, 0, 100, 100);
    glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
    CHECK(!surface_reaches(99, 99));
    glViewport(0, 0, 100, 100);
    CHECK(surface_reaches(99, 99));
}

TEST(queries_follow_a_resize, "EGL 3.5.6") {
    start_with_window();
    draw_color(RED);
    X(ResizeWindow)(x11, window, 70, 80);
    CHECK_EQ(surface_attribute(session, EGL_HEIGHT), 80);
    CHECK_PIXEL(49, 39, RED, 0);
    CHECK(release_current(session.display));
    X(ResizeWindow)(x11, window, 30, 30);
    CHECK_EQ(surface_attribute(session, EGL_HEIGHT), 30);
}

TEST(a_destroyed_window_gives_errors, "EGL 3.7.3, 3.8, 3.10.4") {
    start_with_window();
    draw_color(RED);
    X(DestroyWindow)(x11, window);
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, swap());
    CHECK_FAILS(EGL_BAD_CURRENT_SURFACE, eglWaitClient());
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, make_current(session));
    glViewport(0, 0, 100, 100);
    check_it_draws();
    close_session(session);
    X(Sync)(x11, False);
    CHECK_EQ(X(Pending)(x11), 0);
}

TEST(the_display_may_be_closed_first, "docs/egl.md") {
    start_with_window();
    draw_color(RED);
    X(CloseDisplay)(x11);
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, swap());
    close_session(session);

    x11 = X(OpenDisplay)(NULL);
    open_window(RGBA8_DEPTH_STENCIL, 20, 20);
    check_frame(20, 20);
    X(CloseDisplay)(x11);
    CHECK(eglTerminate(session.display) && eglReleaseThread());
}

TEST(the_server_may_go_away, "docs/egl.md") {
    start_with_window();
    check_frame(50, 40);
    stop_x_server();
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, swap());
    check_it_draws();
    close_session(session);
}

TEST(copying_to_a_pixmap, "EGL 3.10.2") {
    start_with_window();
    Pixmap pixmap = X(CreatePixmap)(x11, window, 50, 40, 24);
    draw_quarters();
    CHECK(eglCopyBuffers(session.display, session.surface, pixmap));
    check_quarters(pixmap, 50, 40);
    CHECK_FAILS(EGL_BAD_NATIVE_PIXMAP, eglCopyBuffers(session.display, session.surface, 12345));
    CHECK_FAILS(EGL_BAD_MATCH, eglCopyBuffers(session.display, session.surface,
                                              X(CreatePixmap)(x11, window, 5, 4, 24)));
}

#endif
