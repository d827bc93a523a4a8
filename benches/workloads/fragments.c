/* Fog, the fragment tests, blending and the target's format. */
#include "scene.h"

static void additive(int source) {
    layers_setup(UV0);
    wave_texture(256, GL_LINEAR);
    glColor4f(0.9f, 0.7f, 0.5f, 0.5f);
    blend(source, GL_ONE);
}

static void multiplied(int destination) {
    layers_setup(COLORS);
    glClearColor(0.5f, 0.5f, 0.5f, 0.5f);
    blend(GL_DST_COLOR, destination);
}

static void separate(int equation) {
    multiplied(GL_ZERO);
    glClearColor(1, 1, 1, 0);
    EXTENSION(glBlendFuncSeparateOES)(GL_SRC_ALPHA_SATURATE, GL_ONE, GL_SRC_ALPHA, GL_ONE);
    EXTENSION(glBlendEquationSeparateOES)(equation, GL_FUNC_ADD_OES);
}

/* Flat, because a logic op turns a difference of one level into any other. */
static void logical(int operation) {
    layers_setup(COLORS);
    glShadeModel(GL_FLAT);
    glLogicOp(operation);
    glEnable(GL_COLOR_LOGIC_OP);
}

static void masked(int attributes) {
    layers_setup(attributes);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_FALSE);
}

static void foggy(int mode) {
    layers_setup(COLORS);
    glFogx(GL_FOG_MODE, mode);
    glFogf(GL_FOG_DENSITY, 0.2f);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0.6f, 0.7f, 0.9f, 1});
    glEnable(GL_FOG);
}

static void shallow(int dithered) {
    layers_setup(COLORS | UV0);
    wave_texture(256, GL_LINEAR);
    if (dithered) glEnable(GL_DITHER);
}

/* Cards in no order, about half of each cut away. */
static void foliage(int size) {
    bind_mesh(uploaded(grid_mesh(sheet, 1, 1)), UV0);
    wave_texture(size, GL_LINEAR_MIPMAP_NEAREST);
    glAlphaFunc(GL_GREATER, 0.65f);
    glEnable(GL_ALPHA_TEST);
}

static void foliage_frame(int step) {
    begin_3d();
    reseed(3);
    for (int i = 0; i < 300; i++) {
        float x = between(-20, 20), y = between(-11, 11), z = between(-35, -18);
        glLoadIdentity();
        glTranslatef(x, y, z);
        glRotatef(i * 7 % 90 - 45 + step, 0.2f, 1, 0);
        draw_mesh();
    }
}

/* The scene, then the two sides of each shadow volume, then a veil where the count is not zero. */
static Mesh ground, volume;

static void shadows(int cells) {
    ground = uploaded(grid_mesh(sheet, 4, 4));
    volume = uploaded(grid_mesh(torus, 2 * cells, cells));
    glBlendFunc(GL_ZERO, GL_SRC_ALPHA);
}

static void draw_volume(void) {
    glScalef(1.5f, 1.5f, 3);
    glCullFace(GL_BACK);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    draw_mesh();
    glCullFace(GL_FRONT);
    glStencilOp(GL_KEEP, GL_KEEP, GL_DECR);
    draw_mesh();
}

static void draw_ground(float z, int attributes) {
    glLoadIdentity();
    glTranslatef(0, 0, z);
    glScalef(4, 4, 1);
    bind_mesh(ground, attributes);
    draw_mesh();
}

static void shadows_frame(int step) {
    begin_3d();
    draw_ground(-8, COLORS);

    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_CULL_FACE);
    glStencilFunc(GL_ALWAYS, 0, 0xff);
    bind_mesh(volume, 0);
    draw_shelf(step, draw_volume);
    glDisable(GL_CULL_FACE);
    glDepthMask(GL_TRUE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);

    glStencilFunc(GL_NOTEQUAL, 0, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glEnable(GL_BLEND);
    glColor4f(0, 0, 0, 0.5f);
    draw_ground(-7, 0);
    glDisable(GL_BLEND);
    glDisable(GL_STENCIL_TEST);
}

/* 600 widgets, each a panel and a line of glyphs under a scissor box of its own. */
static GLuint fonts[2];

static void widgets(int size) {
    for (int i = 0; i < COUNT(fonts); i++) fonts[i] = wave_texture(size, GL_LINEAR);
    bind_square();
}

static void widgets_frame(int step) {
    begin_2d();
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 600; i++) {
        int x = i % 15 * 85, y = i / 15 * 18;
        glScissor(x + 2, y + 1, 80, 16);
        glDisable(GL_TEXTURE_2D);
        glDisable(GL_BLEND);
        glColor4ub(40 + i % 7 * 10, 60, 90 + i % 5 * 20, 255);
        draw_square(x, y, 85, 18);
        glEnable(GL_TEXTURE_2D);
        glBindTexture(GL_TEXTURE_2D, fonts[i % 2]);
        blend(i % 3 ? GL_SRC_ALPHA : GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glColor4ub(255, 255, 200, 255);
        for (int glyph = 0; glyph < 6; glyph++) draw_square(x + 15 * glyph - step, y + 2, 14, 14);
    }
    glDisable(GL_SCISSOR_TEST);
}

static void cleared(int stencil) {
    glClearStencil(stencil);
}

static void clear_frame(int step) {
    glClearColor(0.1f * step, 0.4f, 0.6f, 1);
    begin_3d();
}

const Workload fragments[] = {
    {"blend-add", additive, layers_frame, .variant = GL_SRC_ALPHA},
    {"blend-multiply", multiplied, layers_frame, .variant = GL_SRC_COLOR},
    {"blend-separate", separate, layers_frame, GL_FUNC_REVERSE_SUBTRACT_OES,
     .extension = "GL_OES_blend_equation_separate"},
    {"logic-op", logical, layers_frame, .variant = GL_XOR},
    {"color-mask", masked, layers_frame, .variant = COLORS},
    {"fog", foggy, layers_frame, .variant = GL_EXP2},
    {"rgb565", shallow, layers_frame, false, .target = PBUFFER_RGB565},
    {"rgb565-dither", shallow, layers_frame, true, .target = PBUFFER_RGB565},
    {"foliage", foliage, foliage_frame, .variant = 128},
    {"stencil-shadows", shadows, shadows_frame, .variant = 8},
    {"widgets", widgets, widgets_frame, .variant = 16},
    {"clear", cleared, clear_frame, .variant = 1},
    {0},
};
