#include "host.h"

void open_host(HostKind kind) {
    require_mesa();
    open_host_with(kind, RGBA8_DEPTH_STENCIL, 0, SIDE, SIDE);
}

KerfContext *attach_canvas(KerfGetProcAddress look_up) {
    KerfContext *context;
    CHECK_EQ(kerfAttach(NULL, look_up, &context), KERF_OK);
    CHECK_EQ(kerfMakeCurrentOnHost(context, 0, SIDE, SIDE), KERF_OK);
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION);
    glOrthof(0, SIDE, 0, SIDE, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return context;
}

Frame read_host(void) {
    Frame frame = {SIDE, SIDE, calloc(SIDE * SIDE, sizeof(Pixel))};
    HOST(glReadPixels)(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, frame.pixels);
    return frame;
}

typedef struct {
    HostKind kind;
    void (*body)(void);
} HostCase;

static void run_on_host(void *argument) {
    const HostCase *host_case = argument;
    open_host(host_case->kind);
    host_case->body();
    CHECK_ERROR(GL_NO_ERROR);
    CHECK_EQ(HOST(glGetError)(), GL_NO_ERROR);
}

void on_each_host(void (*body)(void)) {
    require_mesa();
    for (HostKind kind = HOST_ES2; kind <= HOST_GL_CORE; kind++) {
        note("host %d", kind);
        CHECK_EQ(run_in_child(run_on_host, &(HostCase){kind, body}, NULL, 0), 0);
    }
}
