/* What the recording core has been given. */
#ifndef RECORDER_H
#define RECORDER_H

#include <kerf_core.h>

enum { MAX_DRAWS = 64, MAX_VERTICES = 1 << 16 };

typedef struct {
    float position[4], color[4], texcoord[4], eye_depth;
} RecordedVertex;

typedef struct {
    int draw_count, vertex_count, unnamed_vertices, live_cores, live_textures;
    float matrices[MAX_DRAWS][16];
    /* One for each index, in the order given. */
    RecordedVertex vertices[MAX_VERTICES];
    /* Those of the latest call. */
    KerfCoreTarget target;
    KerfCoreState state;
    KerfCoreUnit unit;
    KerfCoreMultisample multisample;
    KerfCoreImage image;
    uint8_t texel[4];
    /* What kerfCoreEntry returns, for a case to change. */
    KerfCore core;
} Recording;

#endif
