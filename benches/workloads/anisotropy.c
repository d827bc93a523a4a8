/* A trilinear floor and ceiling that run to the horizon, so that a pixel's footprint grows from
 * nearly round to more than 16 times as long as it is wide. */
#include "scene.h"

enum { TEXTURE_MAX_ANISOTROPY = 0x84FE };

static void halls(int max_anisotropy) {
    layers_setup(UV0);
    wave_texture(512, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, TEXTURE_MAX_ANISOTROPY, max_anisotropy);
    scale_texture(40, 40);
}

static void halls_frame(int step) {
    begin_3d();
    for (int side = -1; side <= 1; side += 2) {
        glLoadIdentity();
        glTranslatef(0, side, 0);
        glRotatef(20 + step, 0, 1, 0);
        glRotatef(90, 1, 0, 0);
        glScalef(20, 20, 1);
        draw_mesh();
    }
}

#define EXTENSION_NAME "GL_EXT_texture_filter_anisotropic"

const Workload anisotropy[] = {
    {"anisotropy-1", halls, halls_frame, 1, .extension = EXTENSION_NAME},
    {"anisotropy-4", halls, halls_frame, 4, .extension = EXTENSION_NAME},
    {"anisotropy-16", halls, halls_frame, 16, .extension = EXTENSION_NAME},
    {0},
};
