/* A small core for Kerf: depth-tested triangles with interpolated colours and a stencil buffer.
 * It knows nothing of clip planes or lights, and gets both. docs/cores.md walks through it.
 *
 *     cc -shared -fPIC -Iinclude examples_c/core.c -o core.so -lm
 *     kerf-run --backend ./core.so PROGRAM
 *
 * To stay short it draws no points or lines, and leaves out texturing, fog, blending, the alpha
 * test and polygon offset. */
#include <GLES/gl.h>
#include <kerf_core.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    double x, y, z, w;
    const float *color;
} ClipVertex;

static uint8_t *pixel_at(const KerfCoreTarget *target, int x, int y) {
    return target->pixels + y * target->stride + x * (target->format == KERF_CORE_RGB565 ? 2 : 4);
}

static bool is_bgr(const KerfCoreTarget *target) {
    return target->format == KERF_CORE_BGRA8 || target->format == KERF_CORE_BGRX8;
}

static bool has_alpha(const KerfCoreTarget *target) {
    return target->format == KERF_CORE_RGBA8 || target->format == KERF_CORE_BGRA8;
}

static void load(const KerfCoreTarget *target, int x, int y, uint8_t rgba[4]) {
    const uint8_t *pixel = pixel_at(target, x, y);
    if (target->format == KERF_CORE_RGB565) {
        unsigned word = *(const uint16_t *)pixel;
        rgba[0] = ((word >> 11) * 255 + 15) / 31;
        rgba[1] = ((word >> 5 & 63) * 255 + 31) / 63;
        rgba[2] = ((word & 31) * 255 + 15) / 31;
    } else {
        for (int i = 0; i < 3; i++) rgba[i] = pixel[is_bgr(target) ? 2 - i : i];
    }
    rgba[3] = has_alpha(target) ? pixel[3] : 255;
}

static void store(const KerfCoreTarget *target, int x, int y, const float color[4],
                  const bool mask[4]) {
    uint8_t rgba[4], *pixel = pixel_at(target, x, y);
    load(target, x, y, rgba);
    for (int i = 0; i < 4; i++)
        if (mask[i]) rgba[i] = (uint8_t)lrintf(color[i] * 255);
    if (target->format == KERF_CORE_RGB565) {
        *(uint16_t *)pixel = (rgba[0] >> 3) << 11 | (rgba[1] >> 2) << 5 | rgba[2] >> 3;
        return;
    }
    for (int i = 0; i < 3; i++) pixel[is_bgr(target) ? 2 - i : i] = rgba[i];
    pixel[3] = has_alpha(target) ? rgba[3] : 255;
}

static uint32_t fixed_depth(const KerfCoreTarget *target, double depth) {
    return (uint32_t)lrint(depth * ((1 << target->depth_bits) - 1));
}

static void write_masked(uint8_t *to, unsigned value, unsigned mask) {
    *to = (uint8_t)((*to & ~mask) | (value & mask));
}

/* The low three bits of a comparison say whether "less", "equal" and "greater" pass. */
static bool passes(uint32_t comparison, uint32_t new, uint32_t old) {
    return comparison & (new < old ? 1 : new == old ? 2 : 4);
}

static unsigned next_stencil(uint32_t operation, unsigned old, unsigned reference) {
    switch (operation) {
    case GL_ZERO: return 0;
    case GL_REPLACE: return reference;
    case GL_INCR: return old + (old < 255);
    case GL_DECR: return old - (old > 0);
    case GL_INVERT: return ~old;
    default: return old;
    }
}

/* Kerf enables a test only if the target has its buffer. */
static void fragment(const KerfCoreTarget *target, const KerfCoreState *state, int x, int y,
                     uint32_t depth, const float color[4]) {
    size_t place = (size_t)y * target->width + (size_t)x;
    bool visible = !state->depth_func || passes(state->depth_func, depth, target->depths[place]);
    if (state->stencil_func) {
        uint8_t *stencil = &target->stencils[place], mask = state->stencil_value_mask;
        bool admitted =
            passes(state->stencil_func, state->stencil_reference & mask, *stencil & mask);
        uint32_t operation = state->stencil_ops[admitted ? 1 + visible : 0];
        write_masked(stencil, next_stencil(operation, *stencil, state->stencil_reference),
                     state->stencil_write_mask);
        visible &= admitted;
    }
    if (!visible) return;
    if (state->depth_func && state->depth_mask) target->depths[place] = depth;
    store(target, x, y, color, state->color_mask);
}

/* To the window, but not yet divided by w. */
static ClipVertex project(const KerfCoreState *state, const KerfCoreBatch *batch, uint32_t vertex) {
    double clip[4] = {0};
    for (int i = 0; i < 16; i++)
        clip[i % 4] += (double)batch->matrix[i] * batch->positions[4 * vertex + i / 4];
    KerfCoreRect view = state->viewport;
    return (ClipVertex){(clip[0] + clip[3]) * view.width / 2 + view.x * clip[3],
                    (clip[1] + clip[3]) * view.height / 2 + view.y * clip[3], clip[2], clip[3],
                    &batch->colors[4 * vertex]};
}

/* The pixels from *low up to *high that a triangle may cover along one axis. */
static void narrow(int *low, int *high, int view_start, int view_size, const double at[3]) {
    *low = (int)fmax(fmax(*low, view_start), fmin(floor(fmin(fmin(at[0], at[1]), at[2])), *high));
    *high = (int)fmin(fmin(*high, (double)view_start + view_size),
                      fmax(ceil(fmax(fmax(at[0], at[1]), at[2])), *low));
}

/* Edge functions in homogeneous coordinates need no cut at the near plane. */
static void triangle(const KerfCoreTarget *target, const KerfCoreState *state, const ClipVertex c[3]) {
    double edges[3][3], xs[3], ys[3];
    bool in_front = c[0].w > 0 && c[1].w > 0 && c[2].w > 0;
    for (int i = 0; i < 3; i++) {
        const ClipVertex *a = &c[(i + 1) % 3], *b = &c[(i + 2) % 3];
        edges[i][0] = a->y * b->w - a->w * b->y;
        edges[i][1] = a->w * b->x - a->x * b->w;
        edges[i][2] = a->x * b->y - a->y * b->x;
        xs[i] = in_front ? c[i].x / c[i].w : (i - 1) * 1e9;
        ys[i] = in_front ? c[i].y / c[i].w : (i - 1) * 1e9;
    }
    double area = edges[0][0] * c[0].x + edges[0][1] * c[0].y + edges[0][2] * c[0].w;
    uint32_t face = (area > 0) == (state->front_face == GL_CCW) ? GL_FRONT : GL_BACK;
    if (!isnormal(area) || state->cull_face == face || state->cull_face == GL_FRONT_AND_BACK)
        return;

    KerfCoreRect box = state->scissor, view = state->viewport;
    int right = box.x + box.width, top = box.y + box.height;
    narrow(&box.x, &right, view.x, view.width, xs);
    narrow(&box.y, &top, view.y, view.height, ys);
    for (int y = box.y; y < top; y++)
        for (int x = box.x; x < right; x++) {
            double weights[3], sum = 0, z = 0;
            bool inside = true;
            for (int i = 0; i < 3; i++) {
                weights[i] =
                    (edges[i][0] * (x + 0.5) + edges[i][1] * (y + 0.5) + edges[i][2]) / area;
                /* A pixel on an edge goes to just one of the two triangles that share it. */
                double tie = (edges[i][0] != 0 ? edges[i][0] : edges[i][1]) / area;
                inside &= weights[i] > 0 || (weights[i] == 0 && tie > 0);
                sum += weights[i];
                z += weights[i] * c[i].z;
            }
            if (!inside || !(fabs(z) <= 1)) continue;
            float color[4] = {0};
            for (int i = 0; i < 12; i++)
                color[i % 4] += weights[i / 4] / sum * c[i / 4].color[i % 4];
            const float *range = state->depth_range;
            double depth = range[0] + (z + 1) / 2 * (range[1] - range[0]);
            fragment(target, state, x, y, fixed_depth(target, depth), color);
        }
}

static void draw(void *core, const KerfCoreTarget *target, const KerfCoreState *state,
                 const KerfCoreBatch *batch) {
    (void)core;
    if (batch->corners != 3) return;
    for (uint32_t first = 0; first < batch->index_count; first += 3) {
        ClipVertex projected[3];
        for (int i = 0; i < 3; i++) projected[i] = project(state, batch, batch->indices[first + i]);
        triangle(target, state, projected);
    }
}

static void clear(void *core, const KerfCoreTarget *target, const KerfCoreClear *clear) {
    (void)core;
    for (int y = clear->area.y; y < clear->area.y + clear->area.height; y++)
        for (int x = clear->area.x; x < clear->area.x + clear->area.width; x++) {
            size_t place = (size_t)y * target->width + (size_t)x;
            if (clear->buffers & GL_COLOR_BUFFER_BIT)
                store(target, x, y, clear->color, clear->color_mask);
            if (clear->buffers & GL_DEPTH_BUFFER_BIT && target->depths)
                target->depths[place] = fixed_depth(target, clear->depth);
            if (clear->buffers & GL_STENCIL_BUFFER_BIT && target->stencils)
                write_masked(&target->stencils[place], clear->stencil, clear->stencil_mask);
        }
}

static void read_pixels(void *core, const KerfCoreTarget *source, KerfCoreRect area,
                        uint8_t *rgba) {
    (void)core;
    for (int i = 0; i < area.width * area.height; i++)
        load(source, area.x + i % area.width, area.y + i / area.width, rgba + 4 * (size_t)i);
}

/* This core keeps nothing between calls. */
static void *create(void) {
    return malloc(1);
}

const KerfCore *kerfCoreEntry(uint32_t version) {
    (void)version;
    static const KerfCore core = {
        .size = sizeof core,
        .version = KERF_CORE_VERSION,
        .name = "example core",
        .texture_units = 2,
        .max_size = 8192,
        .subpixel_bits = 8,
        .max_point_sizes = {1, 1},
        .max_line_widths = {1, 1},
        .create = create,
        .destroy = free,
        .clear = clear,
        .draw = draw,
        .read_pixels = read_pixels,
    };
    return &core;
}
