/* A core that draws nothing and writes down what it is given. */
#include "recorder.h"

#include <stdlib.h>
#include <string.h>

extern Recording recording;

static void *create(void) {
    recording.live_cores++;
    return &recording;
}

static void destroy(void *core) {
    ((Recording *)core)->live_cores--;
}

static void clear(void *core, const KerfCoreTarget *target, const KerfCoreClear *clear) {
    (void)clear;
    ((Recording *)core)->target = *target;
}

static void draw(void *core, const KerfCoreTarget *target, const KerfCoreState *state,
                 const KerfCoreBatch *batch) {
    Recording *to = core;
    if (to->draw_count == MAX_DRAWS || to->vertex_count + batch->index_count > MAX_VERTICES)
        abort();
    memcpy(to->matrices[to->draw_count++], batch->matrix, sizeof batch->matrix);
    to->target = *target;
    to->state = *state;
    if (state->units[0]) to->unit = *state->units[0];
    if (state->multisample) to->multisample = *state->multisample;

    bool *named = calloc(batch->vertex_count, sizeof *named);
    for (uint32_t i = 0; i < batch->index_count; i++) {
        RecordedVertex *recorded = &to->vertices[to->vertex_count++];
        uint32_t vertex = batch->indices[i];
        if (vertex >= batch->vertex_count) abort();
        named[vertex] = true;
        memcpy(recorded->position, batch->positions + 4 * vertex, sizeof recorded->position);
        memcpy(recorded->color, batch->colors + 4 * vertex, sizeof recorded->color);
        if (batch->eye_depths) recorded->eye_depth = batch->eye_depths[vertex];
        if (batch->texcoords[0])
            memcpy(recorded->texcoord, batch->texcoords[0] + 4 * vertex, sizeof recorded->texcoord);
    }
    for (uint32_t i = 0; i < batch->vertex_count; i++) to->unnamed_vertices += !named[i];
    free(named);
}

static void read_pixels(void *core, const KerfCoreTarget *source, KerfCoreRect area,
                        uint8_t *rgba) {
    ((Recording *)core)->target = *source;
    memset(rgba, 0, 4 * (size_t)area.width * (size_t)area.height);
}

static bool define_image(void *core, KerfCoreImage image, uint32_t width, uint32_t height,
                         uint32_t format) {
    (void)format;
    bool fits = width * height <= 64 * 64;
    ((Recording *)core)->live_textures += fits && image.level == 0;
    return fits;
}

static void write_image(void *core, KerfCoreImage image, KerfCoreRect area, const uint8_t *rgba) {
    (void)area;
    ((Recording *)core)->image = image;
    memcpy(((Recording *)core)->texel, rgba, 4);
}

static void delete_texture(void *core, uint32_t texture) {
    (void)texture;
    ((Recording *)core)->live_textures--;
}

Recording recording = {
    .core = {.size = sizeof(KerfCore),
             .version = KERF_CORE_VERSION,
             .name = "recorder",
             .extensions = "GL_OES_stencil_wrap GL_OES_blend_subtract",
             .texture_units = 3,
             .max_size = 256,
             .subpixel_bits = 4,
             .max_point_sizes = {9, 1},
             .max_line_widths = {5, 2},
             .create = create,
             .destroy = destroy,
             .clear = clear,
             .draw = draw,
             .read_pixels = read_pixels,
             .define_image = define_image,
             .write_image = write_image,
             .delete_texture = delete_texture},
};

const KerfCore *kerfCoreEntry(uint32_t version) {
    return version >= KERF_CORE_VERSION ? &recording.core : NULL;
}
