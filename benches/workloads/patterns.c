/* The games' textures. */
#include "games.h"

enum { LATTICE = 64 };

/* Filled anew for each texture. */
static float lattice[LATTICE][LATTICE];

static float mix(float a, float b, float share) {
    return a + (b - a) * share;
}

static float saturate(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

/* Value noise from 0 to 1, which tiles. `cells` is a power of two, up to LATTICE. */
static float noise(float s, float t, int cells) {
    const int x = s * cells, y = t * cells, right = (x + 1) & (cells - 1);
    const float *below = lattice[y], *above = lattice[(y + 1) & (cells - 1)];
    const float across = s * cells - x;
    return mix(mix(below[x], below[right], across), mix(above[x], above[right], across),
               t * cells - y);
}

static float from_centre(float s, float t) {
    return 2 * sqrtf((s - 0.5f) * (s - 0.5f) + (t - 0.5f) * (t - 0.5f));
}

Texel bricks(float s, float t) {
    const int x = s * 64, y = t * 64;
    const bool mortar = y % 8 == 0 || (x + y / 8 * 8) % 16 == 0;
    return (Texel){(mortar ? 0.55f : 0.75f) + 0.2f * noise(s, t, 64), 1};
}

Texel tiles(float s, float t) {
    const bool dark = ((int)(s * 4) + (int)(t * 4)) % 2;
    return (Texel){(dark ? 0.6f : 0.8f) + 0.2f * noise(s, t, 32), 1};
}

Texel mottle(float s, float t) {
    return (Texel){0.6f + 0.4f * noise(s, t, 8), 1};
}

Texel clouds(float s, float t) {
    return (Texel){1, saturate(2 * noise(s, t, 8) + 0.6f * noise(s, t, 32) - 0.9f)};
}

Texel disc(float s, float t) {
    return (Texel){1 - 0.5f * from_centre(s, t), saturate(12 * (1 - from_centre(s, t)))};
}

Texel glow(float s, float t) {
    const float strength = saturate(1 - from_centre(s, t));
    return (Texel){strength, strength};
}

GLuint pattern_texture(Pattern *pattern, int size, GLenum format, GLenum min_filter) {
    float tint[3];
    for (int channel = 0; channel < 3; channel++) tint[channel] = between(170, 255);
    for (int y = 0; y < LATTICE; y++)
        for (int x = 0; x < LATTICE; x++) lattice[y][x] = between(0, 1);

    GLubyte *texels = allocate((size_t)size * size * 4), *next = texels;
    for (int y = 0; y < size; y++)
        for (int x = 0; x < size; x++) {
            Texel texel = pattern((x + 0.5f) / size, (y + 0.5f) / size);
            for (int channel = 0; channel < 3; channel++)
                *next++ = tint[channel] * saturate(texel.brightness);
            if (format == GL_RGBA) *next++ = 255 * texel.alpha;
        }
    return new_texture(texels, size, format, min_filter);
}
