#include "x_window.h"

#ifdef HAVE_XLIB

static Pixmap new_pixmap(int depth) {
    return X(CreatePixmap)(x11, DefaultRootWindow(x11), SIDE, SIDE, depth);
}

static void fill_natively(Pixmap pixmap, unsigned long color, int width) {
    GC gc = X(CreateGC)(x11, pixmap, GCForeground, &(XGCValues){.foreground = color});
    X(FillRectangle)(x11, pixmap, gc, 0, 0, width, SIDE);
}

static Pixmap start_with_pixmap(int depth, Bits bits) {
    start_x_server(depth, "");
    choose(eglGetDisplay(x11), bits);
    Pixmap pixmap = new_pixmap(depth);
    fill_natively(pixmap, 0, SIDE);
    draw_to(eglCreatePlatformPixmapSurface(session.display, config, &pixmap, NULL));
    return pixmap;
}

TEST(every_kind_of_wait_shows_the_drawing, "EGL 3.5.4, 3.8") {
    Pixmap pixmap = start_with_pixmap(24, RGBA8_DEPTH_STENCIL);
    for (int way = 0; way < 5; way++) {
        note("way %d", way);
        fill_natively(pixmap, 0, SIDE);
        draw_quarters();
        if (way == 0) glFinish();
        if (way == 1) glFlush();
        if (way == 2) CHECK(eglWaitClient());
        if (way == 3) CHECK(eglWaitGL());
        if (way == 4) CHECK(release_current(session.display));
        check_quarters(pixmap, SIDE, SIDE);
    }
}

TEST(on_a_16_bit_screen, "EGL 3.5.4") {
    Pixmap pixmap = start_with_pixmap(16, (Bits){5, 0, 16, 0});
    draw_quarters();
    glFinish();
    check_quarters(pixmap, SIDE, SIDE);
}

TEST(native_and_gl_drawing_take_turns, "EGL 3.8") {
    Pixmap pixmap = start_with_pixmap(24, (Bits){8, 0, 0, 0});
    fill_natively(pixmap, 0xFF0000, SIDE);
    CHECK(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    CHECK_FILLED(RED);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_color(BLUE);
    CHECK(eglWaitClient());
    fill_natively(pixmap, 0x00FF00, SIDE / 2);
    glFinish();
    CHECK_EQ(server_pixel(pixmap, 0, 0), 0x00FF00);
    CHECK_EQ(server_pixel(pixmap, SIDE - 1, 0), 0xFF00FF);
    CHECK_PIXEL(0, 0, GREEN, 0);
}

TEST(it_has_one_buffer, "EGL 3.5.6, 3.7.4") {
    start_with_pixmap(24, RGBA8_DEPTH_STENCIL);
    CHECK_EQ(surface_attribute(session, EGL_WIDTH), SIDE);
    CHECK_EQ(surface_attribute(session, EGL_RENDER_BUFFER), EGL_SINGLE_BUFFER);
    EGLint buffer;
    CHECK(eglQueryContext(session.display, session.context, EGL_RENDER_BUFFER, &buffer));
    CHECK_EQ(buffer, EGL_SINGLE_BUFFER);
}

TEST(configs_are_matched_to_a_pixmap, "EGL 3.4.1") {
    Pixmap pixmap = start_with_pixmap(24, RGBA8_DEPTH_STENCIL);
    EGLConfig found[64];
    EGLint count;
    CHECK(
        eglChooseConfig(session.display, LIST(EGL_MATCH_NATIVE_PIXMAP, pixmap), found, 64, &count));
    CHECK(count > 0);
    for (int i = 0; i < count; i++)
        CHECK(eglCreatePixmapSurface(session.display, found[i], new_pixmap(24), NULL));
    const EGLint *bitmap = LIST(EGL_MATCH_NATIVE_PIXMAP, new_pixmap(1));
    CHECK(eglChooseConfig(session.display, bitmap, found, 64, &count));
    CHECK_EQ(count, 0);
}

TEST(errors, "EGL 3.5.4") {
    Pixmap taken = start_with_pixmap(24, RGBA8_DEPTH_STENCIL), unused = new_pixmap(24);
    EGLDisplay display = session.display;
    CHECK_FAILS(EGL_BAD_ALLOC, eglCreatePixmapSurface(display, config, taken, NULL));
    CHECK_FAILS(EGL_BAD_MATCH, eglCreatePixmapSurface(display, config, new_pixmap(1), NULL));
    EGLConfig rgb565 = config_with(display, (Bits){5, 0, 0, 0});
    CHECK_FAILS(EGL_BAD_MATCH, eglCreatePixmapSurface(display, rgb565, unused, NULL));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE,
                eglCreatePixmapSurface(display, config, unused, LIST(EGL_WIDTH, 1)));
    const Pixmap not_pixmaps[] = {None, 12345, DefaultRootWindow(x11)};
    EACH(bad, not_pixmaps)
        CHECK_FAILS(EGL_BAD_NATIVE_PIXMAP, eglCreatePixmapSurface(display, config, *bad, NULL));
    X(FreePixmap)(x11, taken);
    draw_color(RED);
    close_session(session);
    X(Sync)(x11, False);
}

#endif
