#include "gl_test.h"

static void check_square(SourceLine at, float x, float y, int width) {
    int left = width % 2 ? (int)floorf(x) - width / 2 : (int)floorf(x + 0.5f) - width / 2;
    int bottom = width % 2 ? (int)floorf(y) - width / 2 : (int)floorf(y + 0.5f) - width / 2;
    clear_all();
    DRAW(GL_POINTS, 2, x, y);
    check_box(at, left, bottom, width, width, WHITE);
}

GL_TEST(a_point_fills_the_pixel_it_is_in, "3.3.1") {
    const float fractions[] = {0.07f, 0.4f, 0.5f, 0.93f};
    EACH(x, fractions)
        EACH(y, fractions) check_square(HERE, 10 + *x, 20 + *y, 1);
}

GL_TEST(a_point_on_a_corner_truncates, "3.3.1") {
    check_square(HERE, 10, 20, 1);
}

GL_TEST(wide_points_snap_by_parity, "3.3.1") {
    const float fractions[] = {0.1f, 0.4f, 0.6f, 0.9f};
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 20);
    for (int width = 2; width <= 20; width += 3) {
        note("size %d", width);
        glPointSize(width);
        EACH(x, fractions)
            EACH(y, fractions) check_square(HERE, 30 + *x, 20 + *y, width);
    }
}

GL_TEST(sizes_round_to_the_nearest_integer, "3.3.1") {
    const float sizes[] = {0.2f, 1.4f, 1.6f, 2.4f, 4.7f, 7.3f};
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 8);
    EACH(size, sizes) {
        note("size %g", *size);
        glPointSize(*size);
        CHECK_STATE(GL_POINT_SIZE, *size);
        check_square(HERE, 30.3f, 20.8f, fmaxf(1, roundf(*size)));
    }
}

GL_TEST(all_fragments_share_the_vertex_data, "3.3.1") {
    Frame image = random_image(4, 4);
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 8);
    rgba_texture(4, 4, image.pixels);
    glMultiTexCoord4f(GL_TEXTURE0, 1.2f, 0.7f, 0, 2);
    glPointSize(8);
    glEnable(GL_DEPTH_TEST);
    DRAW(GL_POINTS, 3, 20, 20, 0.5f);
    CHECK_BOX(16, 16, 8, 8, color_of(pixel_of(image, 2, 1)));
    glDisable(GL_TEXTURE_2D);
    CHECK_NEAR(depth_at(16, 23), 0.25, 1e-6);
}

GL_TEST(points_are_not_culled, "3.5.1") {
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    check_square(HERE, 10.5f, 20.5f, 1);
}

/* The point is 5 from the eye, and lands on window position (32.25, 32.25). */
static void check_attenuation(float x, float z) {
    const GLfloat factors[][3] = {{4, 0, 0}, {0, 0.8f, 0}, {0, 0, 0.16f}, {0.5f, 0.2f, 0.1f}};
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 32);
    load_identities();
    glTranslatef(x, 0, z);
    glMatrixMode(GL_PROJECTION);
    glOrthof(x - 32.25f, x + 31.75f, -32.25f, 31.75f, 0, 10);
    glPointSize(32);
    EACH(factor, factors) {
        note("factors %g, %g, %g", (*factor)[0], (*factor)[1], (*factor)[2]);
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, *factor);
        clear_all();
        DRAW(GL_POINTS, 2, 0, 0);
        CHECK_BOX(24, 24, 16, 16, WHITE);
    }
}

GL_TEST(size_falls_with_distance, "3.3") {
    check_attenuation(0, -5);
}

GL_TEST(distance_is_from_the_eye_not_its_plane, "3.3") {
    check_attenuation(3, -4);
}

GL_TEST(distance_is_homogeneous, "3.3") {
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 16);
    load_perspective(1, 10);
    glPointSize(16);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0, 0, 0.16f));
    DRAW(GL_POINTS, 4, 0.04f, 0.04f, -10, 2);
    CHECK_BOX(28, 28, 8, 8, WHITE);
}

GL_TEST(the_derived_size_is_clamped, "3.3") {
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 32);
    glPointParameterf(GL_POINT_SIZE_MIN, 4);
    glPointParameterf(GL_POINT_SIZE_MAX, 10);
    check_square(HERE, 32.25f, 32.25f, 4);
    glPointSize(32);
    check_square(HERE, 32.25f, 32.25f, 10);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(16, 0, 0));
    check_square(HERE, 32.25f, 32.25f, 8);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(900, 0, 0));
    check_square(HERE, 32.25f, 32.25f, 4);
}

GL_TEST(fading_needs_multisampling, "3.3, 3.10") {
    require_limit(GL_ALIASED_POINT_SIZE_RANGE, 2);
    glDisable(GL_MULTISAMPLE);
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    CHECK_STATE(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    glPointSize(2);
    check_square(HERE, 20.2f, 20.2f, 2);
}

GL_TEST(smooth_points_are_round_and_cover_through_alpha, "3.2, 3.3.1, 3.9") {
    const float sizes[] = {5, 8.5f, 20}, centre[] = {30.3f, 28.6f};
    require_limit(GL_SMOOTH_POINT_SIZE_RANGE, 20);
    glEnable(GL_POINT_SMOOTH);
    glColor4ub(255, 0, 0, 200);
    EACH(size, sizes) {
        note("size %g", *size);
        clear_all();
        glPointSize(*size);
        DRAW(GL_POINTS, 2, centre[0], centre[1]);
        Frame frame = read_frame();
        int partial = 0;
        EACH_PIXEL(frame) {
            double outside = hypot(x + 0.5 - centre[0], y + 0.5 - centre[1]) - *size / 2;
            Pixel pixel = pixel_of(frame, x, y);
            if (outside < -1) check_color(HERE, x, y, pixel, RGBA8(255, 0, 0, 200), 0);
            if (outside > 1) CHECK_EQ(pixel.c[3], 0);
            if (pixel.c[3]) CHECK_EQ(pixel.c[0], 255);
            partial += pixel.c[3] > 0 && pixel.c[3] < 200;
        }
        CHECK(partial >= *size * 2);
    }
}

GL_TEST(errors, "3.3") {
    CHECK_REFUSED(GL_INVALID_VALUE, glPointSize(0));
    CHECK_REFUSED(GL_INVALID_VALUE, glPointSizex(-1));
    CHECK_REFUSED(GL_INVALID_VALUE, glPointParameterf(GL_POINT_SIZE_MIN, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glPointParameterf(GL_POINT_SIZE_MAX, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, -1));
    CHECK_REFUSED(GL_INVALID_ENUM, glPointParameterfv(GL_POINT_SIZE, FLOATS(2)));
}
