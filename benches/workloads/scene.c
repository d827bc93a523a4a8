#include "scene.h"

static uint64_t random_state;

void *allocate(size_t bytes) {
    void *memory = calloc(bytes, 1);
    if (!memory) die("out of memory");
    return memory;
}

void reseed(uint64_t seed) {
    random_state = seed * 0x2545f4914f6cdd1dULL;
}

/* SplitMix64, so that the scenes are the same with every C library. */
float between(float low, float high) {
    uint64_t bits = random_state += 0x9e3779b97f4a7c15ULL;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebULL;
    return low + (high - low) * (bits >> 40) / 0x1p24f;
}

GLubyte *wave_texels(int size) {
    GLubyte *texels = allocate((size_t)size * size * 4);
    float phase = between(0, TAU), across[size][4], down[size][4];
    for (int i = 0; i < size; i++)
        for (int channel = 0; channel < 4; channel++) {
            across[i][channel] = 45 * sinf(2 * TAU * i / size + phase + 2 * channel);
            down[i][channel] = 45 * cosf(3 * TAU * i / size + channel);
        }
    for (int y = 0, i = 0; y < size; y++)
        for (int x = 0; x < size; x++)
            for (int channel = 0; channel < 4; channel++)
                texels[i++] = 165 + across[x][channel] + down[y][channel];
    return texels;
}

GLuint new_texture(GLubyte *texels, int size, GLenum format, GLenum min_filter) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, min_filter > GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min_filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    min_filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, format, size, size, 0, format, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    free(texels);
    return name;
}

GLuint wave_texture(int size, GLenum min_filter) {
    return new_texture(wave_texels(size), size, GL_RGBA, min_filter);
}

static void reset_matrix(GLenum mode) {
    glMatrixMode(mode);
    glLoadIdentity();
}

void scale_texture(float s, float t) {
    reset_matrix(GL_TEXTURE);
    glScalef(s, t, 1);
    glMatrixMode(GL_MODELVIEW);
}

void begin_3d(void) {
    const float half_width = 0.25f * WIDTH / HEIGHT;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    reset_matrix(GL_PROJECTION);
    glFrustumf(-half_width, half_width, -0.25f, 0.25f, 0.5f, 100);
    reset_matrix(GL_MODELVIEW);
}

void count_in_pixels(void) {
    glDisable(GL_DEPTH_TEST);
    reset_matrix(GL_PROJECTION);
    glOrthof(0, WIDTH, 0, HEIGHT, -1, 1);
    reset_matrix(GL_MODELVIEW);
}

void begin_2d(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    count_in_pixels();
}

void clip_plane(int index, float a, float b, float c, float d) {
    glClipPlanef(GL_CLIP_PLANE0 + index, (GLfloat[]){a, b, c, d});
    glEnable(GL_CLIP_PLANE0 + index);
}

void two_lights(void) {
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0.4f, 0.7f, 1, 0});
    glLightfv(GL_LIGHT0, GL_SPECULAR, (GLfloat[]){0.6f, 0.6f, 0.6f, 1});
    glLightfv(GL_LIGHT1, GL_POSITION, (GLfloat[]){-4, 1, -2, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (GLfloat[]){0.5f, 0.3f, 0.1f, 1});
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (GLfloat[]){1, 1, 1, 1});
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 24);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_LIGHTING);
}

void blend(GLenum source, GLenum destination) {
    glBlendFunc(source, destination);
    glEnable(GL_BLEND);
}

void layers_setup(int attributes) {
    bind_mesh(uploaded(grid_mesh(sheet, 6, 6)), attributes);
}

void layers_frame(int step) {
    begin_3d();
    for (int i = 0; i < 4; i++) {
        glLoadIdentity();
        glTranslatef(0, 0, -6 + 0.5f * i);
        glRotatef(-30, 1, 0, 0);
        glRotatef(40 * i + step + 5, 0, 0, 1);
        glScalef(5, 5, 1);
        draw_mesh();
    }
}

void draw_shelf(int step, void (*draw)(void)) {
    for (int i = 0; i < 15; i++) {
        glLoadIdentity();
        glTranslatef(2.8f * (i % 5 - 2), 2.6f * (i / 5 - 1), -8);
        glRotatef(25 * i + 2 * step + 10, 1, 0.6f, 0);
        draw();
    }
}

void shelf_frame(int step) {
    begin_3d();
    draw_shelf(step, draw_mesh);
}
