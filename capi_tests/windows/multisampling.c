#include "x_window.h"

#ifdef HAVE_XLIB

/* The left part ends in the middle of column 10. */
static void check_half_covered_column(int width, int height) {
    glViewport(0, 0, width, height);
    clear_to(BLUE);
    set_color(RGBA8(200, 0, 55, 255));
    draw_box(-1, -1, 21.0f / width, 2);
    CHECK(swap());
    CHECK_EQ(server_pixel(window, 9, height - 1), 0xC80037);
    CHECK_EQ(server_pixel(window, 10, height - 1), 0x64009B);
    CHECK_EQ(server_pixel(window, width - 1, 0), 0x0000FF);
}

TEST(the_server_gets_the_mean_of_the_samples, "EGL 3.10.1") {
    EGLint found = 0;
    start_x_server(24, "");
    choose(eglGetDisplay(x11), RGBA8_DEPTH_STENCIL);
    CHECK(eglChooseConfig(session.display, LIST(EGL_RED_SIZE, 8, EGL_SAMPLES, 4), &config, 1,
                          &found));
    CHECK_EQ(found, 1);
    CHECK(!(config_attribute(session.display, config, EGL_SURFACE_TYPE) & EGL_PIXMAP_BIT));
    window = new_window(config_visual(), 50, 40);
    draw_to(eglCreateWindowSurface(session.display, config, window, NULL));
    check_half_covered_column(50, 40);
    X(ResizeWindow)(x11, window, 90, 70);
    CHECK(swap());
    check_half_covered_column(90, 70);
}

/* The software core keeps the samples of such a frame in memory that all of its bands share. */
TEST(a_frame_that_is_cleared_and_swapped_keeps_its_depths_apart, "EGL 3.10.1") {
    enum { WIDTH = 70, HEIGHT = 200 };
    EGLint found = 0;
    start_x_server(24, "");
    choose(eglGetDisplay(x11), RGBA8_DEPTH_STENCIL);
    CHECK(eglChooseConfig(session.display, LIST(EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 16, EGL_SAMPLES, 4),
                          &config, 1, &found));
    window = new_window(config_visual(), WIDTH, HEIGHT);
    draw_to(eglCreateWindowSurface(session.display, config, window, NULL));
    glEnable(GL_DEPTH_TEST);
    for (int column = 10; column < 40; column += 10) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        set_color(RGBA8(200, 0, 55, 255));
        draw_box(-1, -1, (2.0f * column + 1) / WIDTH, 2);
        set_color(BLUE);
        draw_box(-1, -1, 2, 2);
        CHECK(swap());
        for (int y = 0; y < HEIGHT; y += 13) {
            CHECK_EQ(server_pixel(window, column - 1, y), 0xC80037);
            CHECK_EQ(server_pixel(window, column, y), 0x64009B);
            CHECK_EQ(server_pixel(window, column + 1, y), 0x0000FF);
        }
    }
}

#endif
