/* NaN, infinities, denormals and huge values, and the host's floating-point modes. */
#include <fenv.h>
#include <float.h>

#include "kerf_test.h"

static const float odd_values[] = {NAN,    INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                                   1e-42f, 3e9f,     -1e19f,    0};

static Mesh torus;
static Frame noise;

static void make_data(void) {
    torus = torus_mesh(8);
    noise = random_image(16, 16);
}

/* Turns on every stage that does arithmetic. Does none itself. */
static void set_busy_state(void) {
    const GLenum stages[] = {
        GL_LIGHTING, GL_LIGHT0,     GL_NORMALIZE,           GL_COLOR_MATERIAL,  GL_FOG,
        GL_BLEND,    GL_DEPTH_TEST, GL_POLYGON_OFFSET_FILL, GL_POINT_SPRITE_OES};
    EACH(stage, stages) glEnable(*stage);
    load_perspective(0.7f, 9.1f);
    glTranslatef(0.1f, 0.2f, -1.7f);
    glRotatef(33.3f, 0.9f, 0.4f, 0.1f);
    enable_plane(0, 0.7f, 0.3f, 0.1f, 0.6f);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0.3f, 0.7f, 2.1f, 1));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 77.7f);
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, WHITE.c);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 9.9f);
    glFogf(GL_FOG_DENSITY, 0.21f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    new_texture();
    set_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise.pixels);
    glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, GL_TRUE);
}

static void draw_everything(int attributes) {
    draw_mesh_as(GL_POINTS, torus, attributes);
    draw_mesh_as(GL_LINES, torus, attributes);
    draw_mesh_as(GL_TRIANGLES, torus, attributes);
}

/* Returns false when `which` is past the last call. */
static bool call_with(int which, float v) {
    const GLfloat all[] = {v, v, v, v}, one[] = {1, v, 1, 1};
    switch (which) {
    case 0: glColor4f(v, 1, v, v); break;
    case 1: glNormal3f(v, 1, v); break;
    case 2: glMultiTexCoord4f(GL_TEXTURE0, v, 1, 1, v); break;
    case 3: glTranslatef(v, 0, 0); break;
    case 4: glScalef(v, v, v); break;
    case 5:
        glRotatef(v, 1, 0, 0);
        glRotatef(9, v, 1, 0);
        break;
    case 6:
        glMatrixMode(GL_PROJECTION);
        glFrustumf(-1, v, -1, 1, 1, v);
        break;
    case 7:
        glMatrixMode(GL_PROJECTION);
        glScalef(v, 1, 1);
        break;
    case 8:
        glMatrixMode(GL_TEXTURE);
        glScalef(v, v, 1);
        glTranslatef(1, v, 0);
        break;
    case 9: glOrthof(v, 1, -1, 1, v, 1); break;
    case 10:
        glClipPlanef(GL_CLIP_PLANE0, one);
        enable_plane(1, v, v, v, v);
        break;
    case 11: glDepthRangef(v, -v); break;
    case 12:
        glLightfv(GL_LIGHT0, GL_POSITION, one);
        glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, all);
        break;
    case 13:
        glLightfv(GL_LIGHT0, GL_DIFFUSE, all);
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, one);
        break;
    case 14:
        for (int i = 0; i < 5; i++) glLightf(GL_LIGHT0, GL_SPOT_EXPONENT + i, v);
        break;
    case 15:
        glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, all);
        glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, v);
        break;
    case 16:
        glPointSize(v);
        glLineWidth(v);
        break;
    case 17:
        glPointSize(v);
        glLineWidth(v);
        glEnable(GL_LINE_SMOOTH);
        glEnable(GL_POINT_SMOOTH);
        glDisable(GL_POINT_SPRITE_OES);
        break;
    case 18: glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, all); break;
    case 19:
        glPointParameterf(GL_POINT_SIZE_MIN, v);
        glPointParameterf(GL_POINT_SIZE_MAX, 2);
        break;
    case 20: glPolygonOffset(v, v); break;
    case 21:
        glFogf(GL_FOG_DENSITY, v);
        glFogfv(GL_FOG_COLOR, all);
        break;
    case 22:
        glFogf(GL_FOG_MODE, GL_LINEAR);
        glFogf(GL_FOG_START, v);
        glFogf(GL_FOG_END, v);
        break;
    case 23: glTexEnvf(GL_TEXTURE_FILTER_CONTROL_EXT, GL_TEXTURE_LOD_BIAS_EXT, v); break;
    case 24:
        set_env(GL_TEXTURE_ENV_MODE, GL_BLEND);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, all);
        break;
    case 25:
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, all);
        glDrawTexfOES(0, 0, v, 30, 30);
        break;
    case 26:
        glDrawTexfOES(v, 0, 0, 9, 9);
        glDrawTexfOES(0, 0, 0, v, v);
        glDrawTexfOES(-v, -v, 0, v, v);
        break;
    case 27:
        glEnable(GL_ALPHA_TEST);
        glAlphaFunc(GL_LESS, v);
        glSampleCoverage(v, GL_TRUE);
        break;
    case 28:
        glClearColor(v, v, v, v);
        glClearDepthf(v);
        clear_all();
        break;
    case 29:
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, v);
        glFogf(GL_FOG_MODE, v);
        break;
    default: return false;
    }
    return true;
}

static void begin_fenced(void) {
    open_canvas(SIDE, SIDE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(8, 8, 40, 40);
    set_busy_state();
}

/* Whatever was drawn, it stayed in the scissor box, and the context still works. */
static void check_fenced(void) {
    glFinish();
    FORGIVE_ERROR();
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_BOX(8, 8, 40, 40, GREEN);
}

SILENT_TEST(in_every_float_argument, "docs/gl.md") {
    make_data();
    EACH(value, odd_values)
        for (int which = 0;; which++) {
            note("call %d with %g", which, *value);
            begin_fenced();
            if (!call_with(which, *value)) break;
            FORGIVE_ERROR();
            draw_everything(which < 3 ? 0 : NORMALS | COLORS | COORDS);
            check_fenced();
        }
}

SILENT_TEST(in_every_attribute, "docs/gl.md") {
    enum { VERTICES = 90 };
    GLfloat data[VERTICES][16];
    make_data();
    for (int seed = 0; seed < 120; seed++) {
        note("seed %d", seed);
        reseed(seed);
        begin_fenced();
        EACH(vertex, data)
            EACH(value, *vertex)
                *value = random_below(8) ? random_between(-1, 2)
                                         : odd_values[random_below(COUNT(odd_values))];
        const GLenum switches[] = {GL_LIGHTING,         GL_CLIP_PLANE0,  GL_CLIP_EXTERIOR_KERF,
                                   GL_POINT_SPRITE_OES, GL_POINT_SMOOTH, GL_LINE_SMOOTH,
                                   GL_CLIP_CAPS_KERF};
        const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY,
                                 GL_TEXTURE_COORD_ARRAY, GL_POINT_SIZE_ARRAY_OES};
        EACH(capability, switches) set_enabled(*capability, random_below(2));
        EACH(array, arrays) glEnableClientState(*array);
        set_wrap(PICK(GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT_OES), GL_REPEAT);
        new_buffer(GL_ARRAY_BUFFER, sizeof data, data);
        glVertexPointer(3 + seed % 2, GL_FLOAT, sizeof *data, OFFSET(0));
        glNormalPointer(GL_FLOAT, sizeof *data, OFFSET(16));
        glPointSizePointerOES(GL_FLOAT, sizeof *data, OFFSET(28));
        glColorPointer(4, GL_FLOAT, sizeof *data, OFFSET(32));
        glTexCoordPointer(4, GL_FLOAT, sizeof *data, OFFSET(48));
        for (GLenum mode = GL_POINTS; mode <= GL_TRIANGLE_FAN; mode++)
            glDrawArrays(mode, 0, VERTICES);
        check_fenced();
    }
}

enum { LARGE = 200 };

static Pixel *reference;
static void (*set_host_mode)(void);

static void draw_busy_scene(Pixel *pixels) {
    open_canvas(LARGE, LARGE);
    set_busy_state();
    draw_everything(NORMALS | COLORS | COORDS);
    /* Denormal positions, scaled up to be seen, and a triangle that divides by zero. */
    load_identities();
    glDisable(GL_CLIP_PLANE0);
    glDisable(GL_DEPTH_TEST);
    glScalef(1e38f, 1e38f, 1);
    DRAW(GL_TRIANGLES, 2, -9e-39f, -9e-39f, -5e-39f, -9e-39f, -9e-39f, -5e-39f);
    DRAW(GL_TRIANGLES, 4, 0, 0, 0, 0, 9, 0, 0, 0, NAN, 0, 0, 1);
    glReadPixels(0, 0, LARGE, LARGE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void record(void) {
    draw_busy_scene(reference);
    CHECK(count_drawn((Frame){LARGE, LARGE, reference}) > 3000);
}

static unsigned control_word(void) {
#ifdef __SSE2__
    return __builtin_ia32_stmxcsr() & ~0x3fu; /* without the flags */
#else
    return fegetround() ^ fegetexcept();
#endif
}

static void compare(void) {
    static Pixel pixels[LARGE * LARGE];
    set_host_mode();
    unsigned before = control_word();
    draw_busy_scene(pixels);
    CHECK_EQ(control_word(), before);
    fesetenv(FE_DFL_ENV);
    CHECK_FRAMES(((Frame){LARGE, LARGE, pixels}), ((Frame){LARGE, LARGE, reference}), 0);
}

/* The mode is set before Kerf starts its threads, which inherit it. */
static void check_host_mode(void (*set)(void)) {
    make_data();
    reference = shared_memory(sizeof(Pixel) * LARGE * LARGE);
    set_host_mode = set;
    run_with("KERF_THREADS", "1", record);
    run_with("KERF_THREADS", "3", compare);
}

static void round_up(void) {
    fesetround(FE_UPWARD);
}

static void round_to_zero(void) {
    fesetround(FE_TOWARDZERO);
}

static void flush_to_zero(void) {
#ifdef __SSE2__
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#elif defined __aarch64__
    __asm__ volatile("msr fpcr, %0" : : "r"(1ul << 24));
#elif defined __ARM_FP
    __asm__ volatile("vmsr fpscr, %0" : : "r"(1ul << 24));
#else
    skip("this case cannot set flush-to-zero here");
#endif
}

static void unmask_traps(void) {
    if (feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW) < 0)
        skip("this processor has no floating-point traps");
}

TEST(the_hosts_rounding_mode_changes_nothing, "docs/gl.md") {
    check_host_mode(round_up);
    check_host_mode(round_to_zero);
}

TEST(the_hosts_flush_to_zero_changes_nothing, "docs/gl.md") {
    check_host_mode(flush_to_zero);
}

TEST(unmasked_traps_do_not_fire, "docs/gl.md") {
    check_host_mode(unmask_traps);
}
