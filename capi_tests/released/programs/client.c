/* Uses the structs of kerf.h and kerf_clip.h on the backend that its argument names, and prints
 * GL_RENDERER. */
#include <GLES/gl.h>
#include <kerf.h>
#include <kerf_clip.h>
#include <stdio.h>

#include "guarded.h"

enum { WIDTH = 4, HEIGHT = 2, ROW = 5 };

static void clip_a_segment(void) {
    KerfVolume volume;
    KerfPiece piece;
    size_t count = 1;
    KerfVertices ends = {(const float[]){-1, 1, 3, 1}, .count = 2, .dimensions = 2, .stride = 2};
    assert(kerfVolumeWindow(&volume, (float[]){0, 0}, (float[]){2, 2}) == KERF_CLIP_OK);
    assert(kerfClipSegments(&volume, KERF_KEEP_INTERIOR, NULL, ends, &piece, &count) ==
           KERF_CLIP_OK);
    assert(volume.count == 4 && count == 1 && piece.t[0] == 0.25f && piece.t[1] == 0.75f);
    assert(piece.ends[0][0] == 0 && piece.ends[1][0] == 2);
}

/* Red points on blue, in the bottom row. A plane drops the second, and the scissor the third. */
static void draw_points(void) {
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glOrthof(0, WIDTH, 0, HEIGHT, -1, 1);
    glClipPlanef(GL_CLIP_PLANE0, (GLfloat[]){-1, 0, 0, 3});
    glEnable(GL_CLIP_PLANE0);
    glScissor(1, 0, WIDTH, HEIGHT);
    glEnable(GL_SCISSOR_TEST);
    glColor4f(1, 0, 0, 1);
    glEnableClientState(GL_VERTEX_ARRAY);
    const GLfloat points[] = {1.5f, 0.5f, 3.5f, 0.5f, 0.5f, 0.5f};
    glVertexPointer(2, GL_FLOAT, 0, points);
    glDrawArrays(GL_POINTS, 0, 3);
    glFinish();
    assert(glGetError() == GL_NO_ERROR);
}

int main(int count, char **arguments) {
    static uint8_t pixels[HEIGHT][ROW][4] __attribute__((aligned(4)));
    assert(count == 2);
    KerfContext *context;
    KerfOptions *options =
        GUARDED(KerfOptions, .backend = arguments[1], .clip = "eye", .threads = 3);
    KerfTarget *target =
        GUARDED(KerfTarget, .pixels = pixels, .stride = sizeof *pixels, .width = WIDTH,
                .height = HEIGHT, .format = KERF_BGRA8, .depth_bits = 16, .stencil_bits = 8);
    assert(kerfCreateContext(options, NULL, &context) == KERF_OK);
    assert(kerfMakeCurrent(context, target) == KERF_OK);
    GLint depth_bits, stencil_bits;
    glGetIntegerv(GL_DEPTH_BITS, &depth_bits);
    glGetIntegerv(GL_STENCIL_BITS, &stencil_bits);
    assert(depth_bits == 16 && stencil_bits == 8);

    draw_points();
    for (int row = 0; row < HEIGHT; row++)
        for (int x = 0; x < WIDTH; x++) {
            const char *bgra = row == HEIGHT - 1 && x == 1 ? "\0\0\xff\xff" : "\xff\0\0\xff";
            assert(memcmp(pixels[row][x], bgra, 4) == 0);
        }

    KerfCounters *counters = GUARDED(KerfCounters, .draws = 0);
    assert(kerfGetCounters(counters) == KERF_OK && counters->size == sizeof *counters);
    assert(counters->draws == 1 && counters->primitives_passed == 2);
    assert(counters->primitives_dropped == 1 && counters->eye_space_vertices > 0);
    puts((const char *)glGetString(GL_RENDERER));
    assert(kerfDestroyContext(context) == KERF_OK);
    clip_a_segment();
}
