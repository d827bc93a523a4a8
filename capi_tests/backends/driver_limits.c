/* Drivers that have less than Mesa: lower limits, less precision, an older EGL. */
#include "wrapped.h"

static void set_limit(int slot, GLenum name, int value) {
    wrapper->limits[slot].name = name;
    wrapper->limits[slot].value = value;
}

static void define_level(GLenum target, int level, int side) {
    glTexImage2D(target, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

WRAPPED_TEST(each_limit_is_its_own) {
    set_limit(0, GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES, 128);
    set_limit(1, GL_MAX_TEXTURE_SIZE, 256);
    set_limit(2, GL_MAX_RENDERBUFFER_SIZE_OES, 600);
    set_limit(3, GL_MAX_VIEWPORT_DIMS, 1400);
    open_canvas(700, 4);
    CHECK_STATE(GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES, 128);
    CHECK_STATE(GL_MAX_TEXTURE_SIZE, 256);
    CHECK_STATE(GL_MAX_RENDERBUFFER_SIZE_OES, 600);
    CHECK_STATE(GL_MAX_VIEWPORT_DIMS, 1400, 700);
    fill_with(RED);
    CHECK_FILLED(RED);
    glViewport(0, 0, 2000, 2000);
    CHECK_STATE(GL_VIEWPORT, 0, 0, 1400, 700);

    const struct {
        GLenum target;
        int side, last_level;
    } textures[] = {{GL_TEXTURE_2D, 256, 8}, {GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES, 128, 7}};
    EACH(texture, textures) {
        define_level(texture->target, 0, texture->side);
        define_level(texture->target, texture->last_level, 1);
        CHECK_ERROR(GL_NO_ERROR);
        CHECK_REFUSED(GL_INVALID_VALUE, define_level(texture->target, 0, 2 * texture->side));
        CHECK_REFUSED(GL_INVALID_VALUE, define_level(texture->target, texture->last_level + 1, 1));
    }
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, 1);
    glRenderbufferStorageOES(GL_RENDERBUFFER_OES, GL_RGBA8_OES, 600, 1);
    CHECK_REFUSED(GL_INVALID_VALUE,
                  glRenderbufferStorageOES(GL_RENDERBUFFER_OES, GL_RGBA8_OES, 601, 1));
}

static void draw_as_egl_1_4(const char *backend) {
    wrapper->is_egl_1_4 = true;
    setenv("KERF_BACKEND", backend, 1);
    /* What the system's library for ES 2 exports depends on its age. */
    setenv("MESA_GLES_VERSION_OVERRIDE", "2.0", 1);
    open_canvas(SIDE, SIDE);
    solid_texture(GREEN);
    fill();
    CHECK_FILLED(GREEN);
}

#define NEED_GLES() \
    NEED("libgles1 and libgles2", "cc -shared -xc /dev/null -o \"$WORK/probe.so\" " GLES1 " " GLES2)
#define GLES1 "-l:libGLESv1_CM.so.1"
#define GLES2 "-l:libGLESv2.so.2"

TEST(an_egl_1_4_driver_may_be_one_file, "docs/backends.md") {
    MAKE_WORK_FOLDER();
    NEED_GLES();
    /* A library of the usual name beside it belongs to another vendor. */
    RUN("echo 'int glActiveTexture, glGetString;' | cc -shared -xc - -o \"$WORK/libGLESv2.so.2\"");
    choose_wrapper("libMali.so", GLES2);
    draw_as_egl_1_4("gles2");
}

typedef struct {
    const char *egl, *gles, *contents, *backend;
} Vendor;

static void draw_with_vendor(void *argument) {
    const Vendor *vendor = argument;
    RUN("cd \"$WORK\" && rm -f * && cc -shared -xc /dev/null -Wl,--no-as-needed %s -o %s",
        vendor->contents, vendor->gles);
    choose_wrapper(vendor->egl, "");
    draw_as_egl_1_4(vendor->backend);
}

TEST(an_egl_1_4_driver_may_have_an_es_library_beside_it, "docs/backends.md") {
    Vendor vendors[] = {{"libEGL_vendor.so.0", "libGLESv2_vendor.so.2", GLES2, "gles2"},
                        {"libbrcmEGL.so", "libbrcmGLESv2.so", GLES1, "gles1"},
                        {"libEGL.so", "libGLES_CM.so", GLES1, "gles1"},
                        {"libvendor.so", "libGLESv1_CM.so", GLES1, "gles1"}};
    MAKE_WORK_FOLDER();
    NEED_GLES();
    EACH(vendor, vendors) {
        note("%s", vendor->gles);
        CHECK_EQ(run_in_child(draw_with_vendor, vendor, NULL, 0), 0);
    }
}

/* A case on gles2 alone. */
#define SHADER_TEST(name)                   \
    static void shader_##name(void);        \
    TEST(name, "docs/backends.md") {        \
        MAKE_WORK_FOLDER();                 \
        choose_wrapper("wrapper.so", "");   \
        setenv("KERF_BACKEND", "gles2", 1); \
        shader_##name();                    \
        glFlush();                          \
        CHECK_ERROR(GL_NO_ERROR);           \
    }                                       \
    static void shader_##name(void)

/* Fills the canvas with random pixels, in draws that are narrow enough for any precision. */
static Frame draw_noise(void) {
    const int width = canvas_width(), height = canvas_height();
    use_coords(0, 2, FLOATS(0, 0, 1, 0, 0, 1, 1, 1));
    for (int x = 0; x < width; x += 64) {
        rgba_texture(64, height, random_image(64, height).pixels);
        draw_box(x, 0, 64, height);
    }
    glDisable(GL_TEXTURE_2D);
    return read_frame();
}

/* Table 4.3 lists the operations so that their low bits are their truth tables. */
static Color logic(GLenum operation, Pixel source, Pixel old) {
    Pixel result = {{0}};
    for (int i = 0; i < 4; i++) {
        int s = source.c[i], d = old.c[i], terms[] = {s & d, s & ~d, ~s & d, ~s & ~d};
        for (int bit = 0; bit < 4; bit++) result.c[i] |= operation >> bit & 1 ? terms[bit] : 0;
    }
    return color_of(result);
}

static void check_logic_across_the_canvas(GLenum operation) {
    const Pixel source = {{0x5A, 0xFF, 0x00, 0xC3}};
    const int width = canvas_width();
    Frame before = draw_noise();
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(operation);
    set_color(color_of(source));
    draw_box(3, 1, width - 10, 2);
    glDisable(GL_COLOR_LOGIC_OP);
    set_color(WHITE);
    CHECK_EVERY_PIXEL(read_frame(),
                      x >= 3 && x < width - 7 && y >= 1 && y < 3
                          ? logic(operation, source, pixel_of(before, x, y))
                          : color_of(pixel_of(before, x, y)),
                      0);
}

SHADER_TEST(logic_operations_need_no_highp) {
    wrapper->lacks_highp = true;
    open_canvas(2560, 4);
    for (GLenum operation = GL_CLEAR; operation <= GL_SET; operation++) {
        note("operation %#x", operation);
        check_logic_across_the_canvas(operation);
    }
}

SHADER_TEST(logic_operations_work_in_a_window_wider_than_any_texture) {
    set_limit(0, GL_MAX_TEXTURE_SIZE, 64);
    open_canvas(320, 4);
    check_logic_across_the_canvas(GL_XOR);
}

SHADER_TEST(far_from_the_origin_a_logic_operation_keeps_the_tests_and_masks) {
    wrapper->lacks_highp = true;
    open_canvas(4, 1600);
    clear_to(RGBA8(0x0F, 0x0F, 0x0F, 0x0F));
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 3, 1501);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    /* The depths that the first box writes hide that part of the second. */
    draw_box(0, 1100, 2, 500);
    draw_box(1, 1100, 3, 500);
    glPointSize(2);
    DRAW(GL_POINTS, 2, 1, 1051);
    CHECK_EVERY_PIXEL(read_frame(),
                      (x < 3 && y >= 1100 && y < 1501) || (x < 2 && y >= 1050 && y < 1052)
                          ? RGBA8(0xF0, 0x0F, 0xF0, 0xF0)
                          : RGBA8(0x0F, 0x0F, 0x0F, 0x0F),
                      0);
    glDisable(GL_COLOR_LOGIC_OP);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_DEPTH_TEST);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    CHECK_EQ(stencil_at(1, 1400), 1);
}

SHADER_TEST(distant_fog_needs_no_highp) {
    const double end = 100000, distance = 75000, density = 1 / end;
    const struct {
        GLenum mode;
        double factor;
    } fogs[] = {{GL_LINEAR, (end - distance) / end},
                {GL_EXP, exp(-density * distance)},
                {GL_EXP2, exp(-pow(density * distance, 2))}};
    wrapper->lacks_highp = true;
    open_canvas(SIDE, SIDE);
    load_identities();
    glMatrixMode(GL_PROJECTION);
    glOrthof(-1, 1, -1, 1, 0, 2 * end);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -distance);
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, BLUE.c);
    glFogf(GL_FOG_END, end);
    glFogf(GL_FOG_DENSITY, density);
    EACH(fog, fogs)
        for (int cut = 0; cut < 2; cut++) {
            note("mode %#x, cut %d", fog->mode, cut);
            glFogf(GL_FOG_MODE, fog->mode);
            enable_plane(0, 1, 0, 0, cut ? 0.5f : 5);
            clear_all();
            draw_color(RED);
            CHECK_PIXEL(40, 40, mix(BLUE, RED, fog->factor), 1);
        }
}

SHADER_TEST(a_long_distant_smooth_line_needs_no_highp) {
    const float w = 1000;
    wrapper->lacks_highp = true;
    open_canvas(2560, 4);
    glEnable(GL_LINE_SMOOTH);
    DRAW(GL_LINES, 4, 2.25f * w, 1.5f * w, 0, w, 2550.75f * w, 1.5f * w, 0, w);
    Frame frame = read_frame();
    for (int x = 0; x < frame.width; x++) {
        note("x = %d", x);
        double coverage = clamp(fmin(x + 1, 2550.75) - fmax(x, 2.25), 0, 1);
        CHECK_NEAR(pixel_of(frame, x, 1).c[3], 255 * coverage, 3);
    }
}

/* Section 3.3.1. */
SHADER_TEST(points_are_placed_exactly_with_four_subpixel_bits) {
    const float fractions[] = {0, 0.02f, 0.42f, 0.47f, 0.5f, 0.53f, 0.92f, 0.95f, 0.99f};
    set_limit(0, GL_SUBPIXEL_BITS, 4);
    open_canvas(SIDE, SIDE);
    for (int size = 1; size <= 4; size++)
        EACH(fraction, fractions) {
            note("size %d at 20 + %g", size, *fraction);
            glClear(GL_COLOR_BUFFER_BIT);
            glPointSize(size);
            DRAW(GL_POINTS, 2, 20 + *fraction, 20 + *fraction);
            int first = (int)floor(20 + *fraction + (size % 2 ? 0 : 0.5)) - size / 2;
            CHECK_BOX(first, first, size, size, WHITE);
        }
}
