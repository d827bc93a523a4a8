/* Seeded random scenes, large and dense enough to span many bands and chunks. */
#ifndef SCENES_H
#define SCENES_H

enum { SCENE_WIDTH = 331, SCENE_HEIGHT = 263 };

typedef enum {
    /* Geometry. Without any of these, a few large triangles. */
    DENSE_MESH = 1 << 0,
    COARSE_MESH = 1 << 1,
    MANY_DRAWS = 1 << 2,
    LINES = 1 << 3,
    POINTS = 1 << 4,
    RECTANGLES = 1 << 5,
    DEPTH_FIGHT = 1 << 6,
    /* State */
    PLANES = 1 << 7,
    CLIP_MODES = 1 << 8,
    LIGHTS = 1 << 9,
    TEXTURES = 1 << 10,
    COMBINERS = 1 << 11,
    CUBE_MAP = 1 << 12,
    FOG = 1 << 13,
    BLENDING = 1 << 14,
    LOGIC = 1 << 15,
    TESTS = 1 << 16,
    SKINNING = 1 << 17,
    CLOSE_UP = 1 << 18,
    /* Target */
    DITHERED_565 = 1 << 19,
    THROUGH_TEXTURE = 1 << 20,
    MULTISAMPLED = 1 << 21,
    DEPTH_32 = 1 << 22,
    /* Quality */
    ANISOTROPIC = 1 << 23,
    NICEST_FOG = 1 << 24,
} Feature;

/* Opens a canvas and draws on it. */
void draw_scene(Feature features, int seed);

#endif
