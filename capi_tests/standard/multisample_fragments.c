/* What becomes of a fragment's samples. */
#include "gl_mesh.h"

/* The canvas is these two, whose common edge has pixels of every coverage. */
static void draw_lower_part(void) {
    DRAW(GL_TRIANGLE_FAN, 2, 0, 0, SIDE, 0, SIDE, 45.3f, 0, 10.1f);
}

static void draw_upper_part(void) {
    DRAW(GL_TRIANGLE_FAN, 2, 0, 10.1f, SIDE, 45.3f, SIDE, SIDE, 0, SIDE);
}

/* Leaves the lower part drawn in white. */
static Frame lower_coverage(void) {
    int partial = 0;
    set_color(WHITE);
    draw_lower_part();
    Frame frame = read_frame();
    EACH_PIXEL(frame) partial += pixel_of(frame, x, y).c[0] % 255 != 0;
    CHECK(partial > SIDE / 2);
    return frame;
}

#define BY_COVERAGE(coverage, outside, inside) \
    mix(outside, inside, pixel_of(coverage, x, y).c[0] / 255.0)

static double mean_of(int channel) {
    Frame frame = read_frame();
    double sum = 0;
    EACH_PIXEL(frame) sum += pixel_of(frame, x, y).c[channel];
    free(frame.pixels);
    return sum / (255.0 * SIDE * SIDE);
}

TEST(the_buffer_is_reported, "3.2.1") {
    open_multisampled_canvas(RGBA8_DEPTH_STENCIL, SIDE, SIDE);
    CHECK_STATE(GL_SAMPLE_BUFFERS, 1);
    CHECK_STATE(GL_SAMPLES, SAMPLES);
    CHECK_STATE(GL_DEPTH_BITS, 24);
    CHECK_STATE(GL_STENCIL_BITS, 8);
    CHECK(glIsEnabled(GL_MULTISAMPLE));
}

static Frame textured_gradient(void) {
    reseed(1);
    rgba_texture(8, 8, random_image(8, 8).pixels);
    set_filters(GL_LINEAR, GL_LINEAR);
    use_colors((Color[]){RED, GREEN, BLUE, WHITE});
    use_coords(0, 2, FLOATS(0, 0, 1, 0, 0, 1, 1, 1));
    DRAW(GL_TRIANGLES, 2, -9, -9, 160, -9, -9, 160);
    return read_frame();
}

MULTISAMPLE_TEST(pixels_inside_a_triangle_are_as_without_samples, "3.2.1") {
    Frame multisampled = textured_gradient();
    open_canvas(SIDE, SIDE);
    CHECK_FRAMES(multisampled, textured_gradient(), 1);
}

MULTISAMPLE_TEST(neighbours_meet_without_a_seam, "3.5.3") {
    const Color veil = RGBA8(200, 100, 40, 128);
    for (int blended = 0; blended < 2; blended++) {
        clear_to(BLUE);
        set_enabled(GL_BLEND, blended);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        set_color(veil);
        draw_lower_part();
        /* Neither of these may lose the samples. */
        glFinish();
        free(read_frame().pixels);
        draw_upper_part();
        CHECK_EVERY_PIXEL(read_frame(), blended ? mix(BLUE, veil, veil.c[3]) : veil, blended);
    }
}

TEST(a_mesh_finer_than_the_pixels_covers_each_sample_once, "3.5.3") {
    open_multisampled_canvas(RGBA8_DEPTH_STENCIL, SIDE, SIDE);
    load_identities();
    glRotatef(20, 0, 0, 1);
    glScalef(1.5f, 1.5f, 1);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    draw_mesh(sheet_mesh(150, 0.2f), 0);
    CHECK_FILLED(WHITE);
    glStencilFunc(GL_NOTEQUAL, 1, 0xff);
    set_color(RED);
    draw_box(-1, -1, 2, 2);
    CHECK_FILLED(WHITE);
}

MULTISAMPLE_TEST(each_sample_has_its_own_stencil_value, "4.1.10") {
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    Frame coverage = lower_coverage();
    clear_to(BLUE);
    glStencilFunc(GL_EQUAL, 1, 0xff);
    fill_with(RED);
    CHECK_EVERY_PIXEL(read_frame(), BY_COVERAGE(coverage, BLUE, RED), 1);
}

MULTISAMPLE_TEST(a_later_layer_shows_behind_an_edge, "4.1.10") {
    glEnable(GL_DEPTH_TEST);
    Frame coverage = lower_coverage();
    set_color(BLUE);
    fill_at_depth(0.75f);
    CHECK_EVERY_PIXEL(read_frame(), BY_COVERAGE(coverage, BLUE, WHITE), 1);
}

/* Blending the mean would saturate where the samples do not. */
MULTISAMPLE_TEST(each_sample_is_blended, "4.1.10") {
    const Color added = RGBA8(160, 160, 160, 160);
    Frame coverage = lower_coverage();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill_with(added);
    CHECK_EVERY_PIXEL(read_frame(), BY_COVERAGE(coverage, added, WHITE), 1);
}

MULTISAMPLE_TEST(each_sample_has_its_own_logic_operation, "4.1.10") {
    const Color mask = RGBA8(15, 240, 85, 60);
    Frame coverage = lower_coverage();
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_AND);
    fill_with(mask);
    CHECK_EVERY_PIXEL(read_frame(), BY_COVERAGE(coverage, BLANK, mask), 1);
}

MULTISAMPLE_TEST(masked_and_scissored_clears_keep_the_other_samples, "4.2.2, 4.2.3") {
    lower_coverage();
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    clear_to(BLANK);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    set_color(RGBA(1, 0, 1, 1));
    draw_upper_part();
    CHECK_FILLED(RGBA(1, 0, 1, 1));

    clear_all();
    Frame coverage = lower_coverage();
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 27, SIDE);
    clear_to(GREEN);
    CHECK_EVERY_PIXEL(read_frame(), x < 27 ? GREEN : BY_COVERAGE(coverage, BLANK, WHITE), 0);
}

MULTISAMPLE_TEST(a_copy_takes_the_mean, "3.7.2") {
    Frame coverage = lower_coverage();
    new_texture();
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, SIDE, SIDE, 0);
    clear_all();
    CHECK_FRAMES(draw_texels(SIDE, SIDE), coverage, 0);
}

MULTISAMPLE_TEST(sixteen_bit_pixels_have_samples_too, "3.2.1") {
    Frame coverage = lower_coverage();
    open_multisampled_canvas((Bits){5, 0, 16, 0}, SIDE, SIDE);
    draw_lower_part();
    CHECK_EVERY_PIXEL(read_frame(), BY_COVERAGE(coverage, GREY(0), WHITE), 8);
    draw_upper_part();
    CHECK_FILLED(WHITE);
}

static Frame aliased_primitives(void) {
    glDisable(GL_MULTISAMPLE);
    draw_lower_part();
    DRAW(GL_TRIANGLES, 2, 3.2f, 40.1f, 6.9f, 41.7f, 4.4f, 45.2f);
    DRAW(GL_LINES, 2, 10.3f, 50.2f, 40.6f, 61.4f);
    glPointSize(3);
    DRAW(GL_POINTS, 2, 50.3f, 55.8f);
    return read_frame();
}

TEST(disabling_it_rasterises_at_pixel_centres, "3.2.1") {
    open_multisampled_canvas(RGBA8_DEPTH_STENCIL, SIDE, SIDE);
    Frame multisampled = aliased_primitives();
    open_canvas(SIDE, SIDE);
    CHECK_FRAMES(multisampled, aliased_primitives(), 0);
}

MULTISAMPLE_TEST(sample_coverage_is_proportional_and_inverts, "4.1.3") {
    glEnable(GL_SAMPLE_COVERAGE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int covered = 0; covered <= SAMPLES; covered++) {
        note("%d samples", covered);
        clear_all();
        glSampleCoverage((float)covered / SAMPLES, GL_FALSE);
        fill_with(WHITE);
        CHECK_NEAR(mean_of(0), (double)covered / SAMPLES, 0.005);
        glSampleCoveragex(FIXED(covered) / SAMPLES, GL_TRUE);
        fill();
        CHECK_FILLED(WHITE);
    }
    clear_all();
    fill();
    CHECK_FILLED(BLANK);
}

MULTISAMPLE_TEST(alpha_to_coverage_is_proportional_and_spares_the_depths, "4.1.3") {
    glEnable(GL_DEPTH_TEST);
    for (int covered = 0; covered <= SAMPLES; covered++) {
        const double alpha = (double)covered / SAMPLES, doubt = covered % SAMPLES ? 0.02 : 0;
        note("%d samples", covered);
        clear_all();
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
        fill_with(RGBA(1, 0, 0, alpha));
        glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
        set_color(BLUE);
        fill_at_depth(0.75f);
        CHECK_NEAR(mean_of(0), alpha, doubt);
        CHECK_NEAR(mean_of(2), 1 - alpha, doubt);
    }
}

MULTISAMPLE_TEST(alpha_to_coverage_takes_the_textured_alpha, "4.1.3") {
    rgba_texture(2, 1, (Pixel[]){{{255, 0, 0, 0}}, {{255, 0, 0, 255}}});
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    fill_textured(0, 0, 1, 1);
    CHECK_BOX(SIDE / 2, 0, SIDE / 2, SIDE, RED);
}

TEST(alpha_to_one_comes_before_blending, "4.1.3") {
    open_multisampled_canvas(RGBA8_DEPTH_STENCIL, SIDE, SIDE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    fill_with(RGBA(0, 1, 0, 0.25f));
    CHECK_FILLED(GREEN);
}

MULTISAMPLE_TEST(alpha_to_one_comes_before_the_alpha_test, "4.1.3, 4.1.4") {
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    fill_with(RGBA(0, 1, 0, 0.25f));
    CHECK_FILLED(GREEN);
}

MULTISAMPLE_TEST(alpha_to_one_comes_after_alpha_to_coverage, "4.1.3") {
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    fill_with(RGBA(1, 0, 0, 0.5f));
    CHECK_NEAR(mean_of(0), 0.5, 0.02);
    CHECK_NEAR(mean_of(3), 0.5, 0.02);
}

static void check_operations_are_idle(void) {
    const Color faint = RGBA8(255, 0, 0, 64);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0, GL_FALSE);
    fill_with(faint);
    CHECK_FILLED(faint);
}

TEST(the_operations_need_it_enabled, "4.1.3") {
    open_multisampled_canvas(RGBA8_DEPTH_STENCIL, SIDE, SIDE);
    glDisable(GL_MULTISAMPLE);
    check_operations_are_idle();
}

GL_TEST(the_operations_need_samples, "4.1.3") {
    check_operations_are_idle();
}
