#include "x_window.h"

#ifdef HAVE_XLIB

#include <time.h>

static double seconds_for_swaps(int count) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    while (count--) CHECK(swap());
    clock_gettime(CLOCK_MONOTONIC, &end);
    return end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;
}

/* Lower bounds, which no load on the machine can break. */
TEST(the_swap_interval_holds_a_program_back, "EGL 3.10.3") {
    start_with_window();
    CHECK(eglSwapInterval(session.display, 2));
    CHECK(seconds_for_swaps(7) > 6 * 2 / 60.1);
}

TEST(kerf_s_variable_overrides_the_program_and_mesa_s, "docs/egl.md") {
    setenv("KERF_SWAP_INTERVAL", "2", 1);
    setenv("vblank_mode", "0", 1);
    start_with_window();
    CHECK(seconds_for_swaps(7) > 6 * 2 / 60.1);
}

/* At the interval that the program asks for, the harness would end this case. */
TEST(vblank_mode_0_overrides_the_program, "docs/egl.md") {
    setenv("vblank_mode", "0", 1);
    start_with_window();
    CHECK(eglSwapInterval(session.display, 60));
    for (int i = 0; i < 1000; i++) CHECK(swap());
}

/* The software core leaves such draws waiting, so each step must still find them done. */
TEST(draws_before_a_flush_keep_their_place, "5.1") {
    start_with_window();
    for (int step = 0; step < 4; step++) {
        note("step %d", step);
        clear_to(BLUE);
        const GLuint texture = new_texture();
        solid_level(GL_TEXTURE_2D, 0, 1, 1, GREEN);
        draw_color(WHITE);
        glFlush();
        if (step == 1) solid_level(GL_TEXTURE_2D, 0, 1, 1, RED);
        if (step == 2) glDeleteTextures(1, &texture);
        if (step == 3) CHECK_PIXEL(5, 5, GREEN, 0);
        CHECK(swap());
        CHECK(eglWaitClient());
        CHECK_EQ(server_pixel(window, 5, 5), 0x00FF00);
    }
}

/* The server is still copying the large frame when the swap returns. */
TEST(the_next_frame_never_shows_in_this_one, "EGL 3.10.1") {
    start_x_server(24, "");
    open_window(RGBA8_DEPTH_STENCIL, 2000, 2000);
    for (int frame = 0; frame < 20; frame++) {
        clear_to(BLUE);
        CHECK(swap());
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 8, 8); /* The rows that the server copies last. */
        clear_to(RED);
        glFinish();
        glDisable(GL_SCISSOR_TEST);
        CHECK_EQ(server_pixel(window, 0, 1999), 0x0000FF);
    }
}

TEST(colour_and_depth_outlast_swaps, "EGL 3.10.1") {
    start_with_window();
    glClearDepthf(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    draw_quarters();
    glEnable(GL_DEPTH_TEST);
    for (int frame = 0; frame < 4; frame++) {
        CHECK(swap());
        check_quarters(window, 50, 40);
        draw_color(RED);
    }
}

TEST(a_resize_between_two_swaps_is_noticed, "EGL 3.10.1.1") {
    start_with_window();
    for (int frame = 0; frame < 3; frame++) check_frame(50, 40);
    Display *manager = X(OpenDisplay)(NULL);
    X(ResizeWindow)(manager, window, 30, 20);
    X(Sync)(manager, False);
    glViewport(0, 0, 30, 20);
    check_frame(30, 20);
}

TEST(the_age_of_a_buffer, "EXT_buffer_age") {
    start_with_window();
    CHECK_EQ(surface_attribute(session, EGL_BUFFER_AGE_EXT), 0);
    for (int frame = 0; frame < 3; frame++) {
        check_frame(50, 40);
        CHECK_EQ(surface_attribute(session, EGL_BUFFER_AGE_EXT), 1);
    }
    X(ResizeWindow)(x11, window, 60, 60);
    CHECK_EQ(surface_attribute(session, EGL_BUFFER_AGE_EXT), 0);
    CHECK(release_current(session.display));
    CHECK_FAILS(EGL_BAD_SURFACE, eglQuerySurface(session.display, session.surface,
                                                 EGL_BUFFER_AGE_EXT, &(EGLint){0}));
    Session pbuffer = small_session();
    CHECK(eglSwapBuffers(pbuffer.display, pbuffer.surface));
    CHECK_EQ(surface_attribute(pbuffer, EGL_BUFFER_AGE_EXT), 0);
}

TEST(swapping_with_damage, "KHR_swap_buffers_with_damage") {
    start_with_window();
    EGLDisplay display = session.display;
    const EGLint quarter[] = {0, 20, 25, 20};
    clear_to(BLUE);
    CHECK(eglSwapBuffersWithDamageKHR(display, session.surface, NULL, 0));
    draw_quarters();
    CHECK(eglSwapBuffersWithDamageKHR(display, session.surface, quarter, 1));
    check_quarters(window, 50, 40);
    CHECK_FAILS(EGL_BAD_PARAMETER, eglSwapBuffersWithDamageKHR(display, session.surface, NULL, 1));
    CHECK_FAILS(EGL_BAD_PARAMETER,
                eglSwapBuffersWithDamageKHR(display, session.surface, quarter, -1));
}

#endif
