/* Whole frames of the kinds that programs draw. */
#include "scene.h"

static Mesh meshes[4];

static void clip_box(float x, float y, float z) {
    clip_plane(0, 1, 0, 0, x);
    clip_plane(1, -1, 0, 0, x);
    clip_plane(2, 0, 1, 0, y);
    clip_plane(3, 0, -1, 0, y);
    clip_plane(4, 0, 0, 1, z);
    clip_plane(5, 0, 0, -1, z);
}

/* A chain of four links, 480,000 triangles, as a viewer of scans or CAD models draws it. */
enum { ONE_PLANE = 1, BOX = 2, LIT = 4, CAPPED = 8 };
static int chain_style;

static void chain(int style) {
    chain_style = style;
    if (style & CAPPED) glEnable(GL_CLIP_CAPS_KERF);
    for (int i = 0; i < 4; i++) meshes[i] = uploaded(grid_mesh(torus, 400, 150));
}

static void chain_frame(int step) {
    begin_3d();
    if (chain_style & LIT) two_lights();
    glTranslatef(0, 0, -5);
    glRotatef(15 + step, 0.3f, 1, 0);
    if (chain_style & ONE_PLANE) clip_plane(0, 0.1f, -0.6f, -0.8f, 0.02f * step);
    if (chain_style & BOX) clip_box(2.2f + 0.02f * step, 1, 0.8f);
    for (int i = 0; i < 4; i++) {
        glPushMatrix();
        glTranslatef(1.4f * i - 2.1f, 0, 0);
        glRotatef(90 * i + 20, 1, 0, 0);
        bind_mesh(meshes[i], chain_style & LIT ? NORMALS : COLORS);
        draw_mesh();
        glPopMatrix();
    }
}

/* 4,000 draws of 96 triangles from client memory, each under its own matrix, and two planes. */
static void props(int attributes) {
    bind_mesh(grid_mesh(torus, 8, 6), attributes);
    glEnable(GL_CULL_FACE);
}

static void props_frame(int step) {
    begin_3d();
    glTranslatef(0, 0, -45);
    clip_plane(0, 1, 0.3f, 0, 20 + 0.2f * step);
    clip_plane(1, 0, 0.05f, -1, 0.1f);
    for (int i = 0; i < 4000; i++) {
        glPushMatrix();
        glTranslatef(i % 80 - 39.5f, i / 80 - 24.5f, 0);
        glRotatef(7 * i + 5 * step, 1, 0.5f, 0);
        glScalef(0.35f, 0.35f, 0.35f);
        glColor4ub(90 + i % 80 * 2, 250 - i / 80 * 3, 160, 255);
        draw_mesh();
        glPopMatrix();
    }
}

/* Random vertices in a cube, as lines or points. */
static void cloud(int count) {
    bind_mesh(meshes[0] = uploaded(scattered_mesh(count)), COLORS);
}

static void look_at_cloud(int step, float scale) {
    begin_3d();
    glTranslatef(0, 0, -6);
    glRotatef(25 + step, 0.4f, 1, 0);
    glScalef(scale, scale, scale);
}

static void lines_frame(int step) {
    look_at_cloud(step, 0.006f);
    clip_box(100, 75, 50);
    glDrawArrays(GL_LINES, 0, meshes[0].vertex_count);
}

static void points_frame(int step) {
    look_at_cloud(step, 0.004f);
    clip_plane(0, 0.3f, -0.5f, -0.8f, 5.0f * step);
    glPointSize(2);
    glDrawArrays(GL_POINTS, 0, meshes[0].vertex_count);
}

/* Fogged, trilinear terrain, mirrored in blended water: two passes with opposite planes. */
static void hills(float u, float v, Vertex *out) {
    float height = 1.6f * sinf(19 * u) * cosf(15 * v) + 0.5f * sinf(47 * u + 31 * v);
    place(out, 80 * u - 40, height, 40 - 80 * v);
    out->uv[0] *= 12;
    out->uv[1] *= 12;
}

static void sea(float u, float v, Vertex *out) {
    hills(u, v, out);
    out->position[1] = 0;
}

static void water(int cells) {
    meshes[0] = uploaded(grid_mesh(hills, cells, cells));
    meshes[1] = grid_mesh(sea, 1, 1);
    wave_texture(512, GL_LINEAR_MIPMAP_LINEAR);
    glFogf(GL_FOG_DENSITY, 0.02f);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0.6f, 0.7f, 0.9f, 1});
    glEnable(GL_FOG);
    glClearColor(0.6f, 0.7f, 0.9f, 1);
}

static void water_frame(int step) {
    begin_3d();
    glRotatef(20, 1, 0, 0);
    glTranslatef(0, -5, -25 + 0.3f * step);
    bind_mesh(meshes[0], COLORS | UV0);
    clip_plane(0, 0, -1, 0, 0);
    glPushMatrix();
    glScalef(1, -1, 1);
    draw_mesh();
    glPopMatrix();
    clip_plane(0, 0, 1, 0, 0);
    draw_mesh();
    glDisable(GL_CLIP_PLANE0);
    blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(0.2f, 0.4f, 0.9f, 0.5f);
    bind_mesh(meshes[1], UV0);
    draw_mesh();
    glDisable(GL_BLEND);
}

/* A corridor with pillars: large triangles, a mipmapped texture times a light map. */
static void tube(float u, float v, Vertex *out) {
    place(out, 3 * cosf(TAU * u), 3 * sinf(TAU * u), 5 - 60 * v);
}

static void corridor(int min_filter) {
    bind_mesh(uploaded(grid_mesh(tube, 8, 24)), UV0 | UV1);
    glActiveTexture(GL_TEXTURE1);
    wave_texture(128, GL_LINEAR);
    glActiveTexture(GL_TEXTURE0);
    wave_texture(256, min_filter);
    scale_texture(4, 12);
}

static void corridor_frame(int step) {
    begin_3d();
    glRotatef(2 * step - 8, 0, 1, 0);
    draw_mesh();
    for (int i = 0; i < 12; i++) {
        glPushMatrix();
        glTranslatef(i % 2 ? 1.5f : -1.5f, -3, -3.0f - 1.5f * (i * 5 % 12));
        glRotatef(90, 1, 0, 0);
        glScalef(0.2f, 0.2f, 0.12f);
        draw_mesh();
        glPopMatrix();
    }
}

/* A 2D game: a background and 3,000 blended sprites, one strip a draw, half of them rotated. */
static GLuint sprite_textures[4];

static void sprites(int size) {
    for (int i = 0; i < 4; i++) sprite_textures[i] = wave_texture(size, GL_LINEAR);
    blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    bind_square();
}

static void sprites_frame(int step) {
    begin_2d();
    reseed(7);
    for (int i = 0; i <= 3000; i++) {
        float x = between(-20, WIDTH), y = between(-20, HEIGHT), size = between(24, 64);
        glBindTexture(GL_TEXTURE_2D, sprite_textures[i / 8 % 4]);
        glLoadIdentity();
        if (i) glTranslatef(x + step, y, 0);
        if (i % 2) glRotatef(i + 3 * step, 0, 0, 1);
        glScalef(i ? size : WIDTH, i ? size : HEIGHT, 1);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

/* Eight full-screen layers of blended colour gradients. */
static void fill(int cells) {
    bind_mesh(grid_mesh(sheet, cells, cells), COLORS);
    blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void fill_frame(int step) {
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 8; i++) {
        glLoadIdentity();
        glRotatef(40 * i + step, 0, 0, 1);
        draw_mesh();
    }
}

const Workload capped_frames[] = {
    {"capped-section", chain, chain_frame, ONE_PLANE | CAPPED, .extension = "GL_KERF_clip_caps"},
    {"capped-box", chain, chain_frame, BOX | CAPPED, .extension = "GL_KERF_clip_caps"},
    {0},
};

const Workload whole_frames[] = {
    {"clip-section", chain, chain_frame, .variant = ONE_PLANE},
    {"clip-section-box", chain, chain_frame, .variant = BOX},
    {"clip-section-lit", chain, chain_frame, .variant = ONE_PLANE | LIT},
    {"clip-props", props, props_frame, .variant = 0},
    {"clip-lines", cloud, lines_frame, .variant = 200000},
    {"clip-points", cloud, points_frame, .variant = 500000},
    {"water", water, water_frame, .variant = 128},
    {"mesh-lit", chain, chain_frame, .variant = LIT},
    {"corridor", corridor, corridor_frame, .variant = GL_LINEAR_MIPMAP_NEAREST},
    {"sprites", sprites, sprites_frame, .variant = 64},
    {"fill", fill, fill_frame, .variant = 3},
    {0},
};
