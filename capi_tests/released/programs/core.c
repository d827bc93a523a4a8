/* A core that draws only what client.c asks for. It reads the last field of each struct that it is
 * given, which would have moved if a field had been added before it. */
#include <GLES/gl.h>
#include <kerf_core.h>

#include "guarded.h"

static void put_pixel(const KerfCoreTarget *target, int x, int y, const float *rgba) {
    assert(target->size >= sizeof *target && target->format == KERF_CORE_BGRA8);
    assert(target->depth_bits == 16 && target->stencil_renderbuffer == 0);
    uint8_t *bgra = target->pixels + y * target->stride + x * 4;
    for (int i = 0; i < 4; i++) bgra[i] = (uint8_t)(255 * rgba[i == 3 ? 3 : 2 - i]);
}

static void *create(void) {
    static char state;
    return &state;
}

static void destroy(void *core) {
    assert(core == create());
}

static void clear(void *core, const KerfCoreTarget *target, const KerfCoreClear *clear) {
    assert(core == create() && clear->size >= sizeof *clear && clear->dither);
    for (int y = 0; y < clear->area.height; y++)
        for (int x = 0; x < clear->area.width; x++)
            put_pixel(target, clear->area.x + x, clear->area.y + y, clear->color);
}

static void draw(void *core, const KerfCoreTarget *target, const KerfCoreState *state,
                 const KerfCoreBatch *batch) {
    assert(core == create() && state->size >= sizeof *state && batch->size >= sizeof *batch);
    assert(state->front_face == GL_CCW && !state->smooth_lines && state->dither);
    assert(batch->corners == 1);
    for (uint32_t i = 0; i < batch->index_count; i++) {
        uint32_t vertex = batch->indices[i];
        const float *position = batch->positions + 4 * vertex, *matrix = batch->matrix;
        int x = (int)((matrix[0] * position[0] + matrix[12] + 1) / 2 * state->viewport.width);
        int y = (int)((matrix[5] * position[1] + matrix[13] + 1) / 2 * state->viewport.height);
        assert(batch->point_sizes[vertex] == 1);
        if (x >= state->scissor.x) put_pixel(target, x, y, batch->colors + 4 * vertex);
    }
}

static void read_pixels(void *core, const KerfCoreTarget *source, KerfCoreRect area,
                        uint8_t *rgba) {
    (void)core, (void)source, (void)area, (void)rgba;
    assert(!"client.c reads its own memory");
}

const KerfCore *kerfCoreEntry(uint32_t version) {
    assert(version >= KERF_CORE_VERSION);
    return GUARDED(KerfCore, .version = KERF_CORE_VERSION, .name = "released core",
                   .texture_units = 2, .max_size = 64, .subpixel_bits = 4,
                   .max_point_sizes = {1, 1}, .max_line_widths = {1, 1}, .create = create,
                   .destroy = destroy, .clear = clear, .draw = draw, .read_pixels = read_pixels);
}
