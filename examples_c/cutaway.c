/* Cuts a wedge out of a ball bearing with two clip planes, and writes the picture as a PNG. */
#include <kerf.h>

#include "bearing.h"
#include "png.h"

enum { WIDTH = 960, HEIGHT = 640 };

static void draw_cutaway(void) {
    prepare_bearing();
    begin_frame(WIDTH, HEIGHT, -54, 30);
    glTranslatef(0, -0.17f, 0);
    glScalef(1.08f, 1.08f, 1.08f);

    /* The wedge is what lies inside both planes. */
    glClipPlanef(GL_CLIP_PLANE0, (GLfloat[]){1, 0, 0, 0});
    glClipPlanef(GL_CLIP_PLANE1, (GLfloat[]){0.5f, 0, 0.8660254f, 0});
    glEnable(GL_CLIP_PLANE0);
    glEnable(GL_CLIP_PLANE1);
    glEnable(GL_CLIP_EXTERIOR_KERF);
    draw_bearing();
    glFinish();
}

int main(int count, char **arguments) {
    const char *path = count > 1 ? arguments[1] : "cutaway.png";
    static _Alignas(4) uint8_t frame[HEIGHT][WIDTH][4];

    KerfTarget target = {.size = sizeof target, .pixels = frame, .format = KERF_RGBA8,
                         .width = WIDTH, .height = HEIGHT, .depth_bits = 24, .samples = 4};
    KerfContext *context;
    KerfStatus status = kerfCreateContext(NULL, NULL, &context);
    if (status == KERF_OK && kerfMakeCurrent(context, &target) != KERF_OK) {
        target.samples = 0; /* a plug-in need not have multisampling */
        status = kerfMakeCurrent(context, &target);
    }
    if (status != KERF_OK) {
        fputs("cannot make a context\n", stderr);
        return 1;
    }
    draw_cutaway();

    if (!write_png(path, frame[0][0], WIDTH, HEIGHT)) {
        perror(path);
        return 1;
    }

    KerfCounters counters = {.size = sizeof counters};
    kerfGetCounters(&counters);
    printf("%s: drawn by %s, which cut %llu triangles\n", path, glGetString(GL_RENDERER),
           (unsigned long long)counters.primitives_cut);
    return kerfDestroyContext(context);
}
