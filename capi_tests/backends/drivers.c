/* gles1 and gles2 behind EGL, where they differ from the software core. */
#include "backend_test.h"

static KerfCounters counted(void) {
    KerfCounters counters = {.size = sizeof counters};
    CHECK_EQ(kerfGetCounters(&counters), KERF_OK);
    return counters;
}

TEST(a_driver_with_enough_planes_can_be_left_to_clip, "KERF_CLIP=core") {
    require_mesa();
    setenv("KERF_BACKEND", "gles1", 1);
    setenv("KERF_CLIP", "core", 1);
    open_canvas(SIDE, SIDE);
    glTranslatef(20, 0, 0);
    enable_plane(12, 1, 0, 0, 0);
    draw_box(-20, 0, SIDE, SIDE);
    CHECK_BOX(20, 0, SIDE - 20, SIDE, WHITE);
    CHECK_EQ(counted().primitives_cut, 0);

    /* With more than the driver has, Kerf cuts, and the driver's planes are off again. */
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 16; i++) enable_plane(i, -1, 0, 0, 10 + i);
    draw_box(-20, 0, SIDE, SIDE);
    CHECK_BOX(0, 0, 30, SIDE, WHITE);
    CHECK_EQ(counted().primitives_cut, 2);
}

/* Each second pass takes another way to the driver than the first, or another program. */
static void repeat_depths_exactly(void) {
    const GLenum modes[] = {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_LINES, GL_POINTS};
    Mesh mesh = torus_mesh(7);
    open_canvas(SIDE, SIDE);
    load_perspective(1, 9);
    glTranslatef(0.1f, 0.2f, -2.7f);
    glRotatef(50, 1, 0.3f, 0.2f);
    glEnable(GL_DEPTH_TEST);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, GREEN.c);
    EACH(mode, modes)
        for (int two_sided = 0; two_sided < 2; two_sided++) {
            note("mode %d, two-sided %d", *mode, two_sided);
            clear_all();
            glDisable(GL_LIGHTING);
            glDepthFunc(GL_LESS);
            set_color(RED);
            draw_mesh_as(*mode, mesh, 0);
            glEnable(GL_LIGHTING);
            glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, two_sided);
            glShadeModel(two_sided ? GL_FLAT : GL_SMOOTH);
            glDepthFunc(GL_EQUAL);
            draw_mesh_as(*mode, mesh, NORMALS);
            Frame frame = read_frame();
            CHECK(count_drawn(frame) > 20);
            EACH_PIXEL(frame) CHECK(pixel_of(frame, x, y).c[0] < 128);
        }
}

TEST(forwarded_and_processed_draws_have_the_same_depths, "appendix A") {
    on_each_driver(repeat_depths_exactly);
}

static void read_other_surfaces(void) {
    Session other = open_session((Bits){5, 0, 0, 0}, 4, 4, EGL_NO_CONTEXT);
    EGLDisplay display = other.display;
    EGLSurface image =
        eglCreatePbufferSurface(display, config_with(display, (Bits){5, 0, 0, 0}),
                                LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_TEXTURE_FORMAT,
                                     EGL_TEXTURE_RGB, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));
    CHECK(eglMakeCurrent(display, image, image, other.context));
    clear_to(BLUE);
    CHECK(eglMakeCurrent(display, other.surface, image, other.context));
    clear_to(RED);
    CHECK_PIXEL(1, 1, BLUE, 0);

    open_canvas(SIDE, SIDE);
    new_texture();
    CHECK(eglBindTexImage(display, image, EGL_BACK_BUFFER));
    fill();
    CHECK_FILLED(BLUE);
}

TEST(a_surface_that_is_not_drawn_to_can_be_read, "EGL 3.6.1, 3.7.3") {
    on_each_driver(read_other_surfaces);
}

static void release_from_the_pbuffer_s_context(void) {
    Session viewer = small_session();
    new_texture();
    EGLDisplay display = viewer.display;
    EGLConfig config = config_with(display, RGBA8_DEPTH_STENCIL);
    EGLSurface image =
        eglCreatePbufferSurface(display, config,
                                LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_TEXTURE_FORMAT,
                                     EGL_TEXTURE_RGB, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));
    Session painter = {display, image, eglCreateContext(display, config, EGL_NO_CONTEXT, NULL)};
    const Color colors[] = {RED, GREEN, BLUE};
    EACH(color, colors) {
        CHECK(make_current(painter));
        CHECK(eglReleaseTexImage(display, image, EGL_BACK_BUFFER));
        draw_color(*color);
        CHECK(make_current(viewer));
        draw_color(WHITE);
        CHECK_FILLED(WHITE);
        CHECK(eglBindTexImage(display, image, EGL_BACK_BUFFER));
        draw_color(WHITE);
        CHECK_FILLED(*color);
    }
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(an_unshared_context_releases_a_pbuffer_on_the_software_core, "EGL 3.6.2") {
    release_from_the_pbuffer_s_context();
}

TEST(an_unshared_context_releases_a_pbuffer_on_a_driver, "EGL 3.6.2") {
    on_each_driver(release_from_the_pbuffer_s_context);
}

/* The driver's names repeat from one group to the next, so a stray deletion would hit. */
static void destroy_another_group(void) {
    Session first = open_session(RGBA8_DEPTH_STENCIL, SIDE, SIDE, EGL_NO_CONTEXT);
    solid_texture(RED);
    open_canvas(SIDE, SIDE);
    solid_texture(GREEN);
    CHECK(eglDestroyContext(first.display, first.context));
    fill();
    CHECK_FILLED(GREEN);
}

TEST(destroying_a_context_leaves_the_current_one_alone, "EGL 3.7.2") {
    on_each_driver(destroy_another_group);
}

static void do_without_framebuffers(void) {
    open_canvas(SIDE, SIDE);
    CHECK(!has_extension("GL_OES_framebuffer_object") && !has_extension("GL_OES_depth24"));
    new_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    solid_level(GL_TEXTURE_2D, 0, 2, 2, BLUE);
    clear_to(RED);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 0, 0, 1, 2);
    fill_textured(0, 0, 1000, 1000);
    CHECK_PIXEL(5, 5, mix(RED, BLUE, 0.5), 1);
}

TEST(gles1_makes_mipmaps_without_framebuffer_objects, "3.7.7") {
    require_mesa();
    setenv("KERF_BACKEND", "gles1", 1);
    setenv("MESA_EXTENSION_OVERRIDE", "-GL_OES_framebuffer_object", 1);
    do_without_framebuffers();
}

TEST(the_platforms_of_the_driver_are_offered, "docs/backends.md") {
    require_mesa();
    unsetenv("KERF_BACKEND");
    CHECK(!strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "gbm"));
    setenv("KERF_BACKEND", "gles2", 1);
    CHECK_CONTAINS(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_KHR_platform_wayland");
    CHECK_CONTAINS(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_KHR_platform_gbm");
}
