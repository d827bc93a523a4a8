/* A workload is a row of a table: what to set up once, and how to draw a frame. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdbool.h>

#include "../protocol.h"

enum { STEPS = 8 };

/* All are WIDTH x HEIGHT, with depth and, but for RGB565, stencil. A window is RGB8. */
typedef enum { PBUFFER_RGBA8, PBUFFER_RGB565, WINDOW } Target;

typedef struct {
    const char *name;
    void (*setup)(int variant);
    void (*frame)(int step); /* the step, below STEPS, moves the scene a little */
    int variant;
    const char *extension; /* one that the workload cannot do without */
    Target target;
} Workload;

/* Each table ends with an empty row. */
extern const Workload games[], whole_frames[], capped_frames[], anisotropy[], stress[];
extern const Workload texturing[], fragments[], geometry[], transfers[];

typedef struct {
    void *display;
    unsigned long window;
} NativeWindow;

/* False if there is no Xlib, or no X server answers. */
bool open_window(NativeWindow *out);
/* Makes a context current, or exits if there is no config with the samples that SAMPLES_VARIABLE
 * asks for. A window swaps at interval 0. */
void open_context(Target target);
void swap_buffers(void);
void check_surface_size(void);
_Noreturn void die(const char *why);

#endif
