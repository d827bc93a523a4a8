#include "host.h"

#include <dlfcn.h>

static void *mesa;

#define REAL(name) ((__typeof__(name) *)dlsym(mesa, #name))

void *host_address(const char *name) {
    return (void *)REAL(eglGetProcAddress)(name);
}

void open_host(HostKind kind) {
    require_mesa();
    if (kind == HOST_ES2) setenv("MESA_GLES_VERSION_OVERRIDE", "2.0", 1);
    if (kind == HOST_GL21) setenv("MESA_GL_VERSION_OVERRIDE", "2.1", 1);
    mesa = dlopen("libEGL.so.1", RTLD_NOW);
    EGLDisplay display = REAL(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    CHECK(REAL(eglInitialize)(display, NULL, NULL));
    CHECK(REAL(eglBindAPI)(kind >= HOST_GL21 ? EGL_OPENGL_API : EGL_OPENGL_ES_API));
    EGLConfig config;
    EGLint found;
    const EGLint *wanted = LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8,
                                EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8);
    CHECK(REAL(eglChooseConfig)(display, wanted, &config, 1, &found) && found);
    EGLSurface surface =
        REAL(eglCreatePbufferSurface)(display, config, LIST(EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE));
    const EGLint majors[] = {[HOST_ES1] = 1,  [HOST_ES2] = 2,       [HOST_ES3] = 3,
                             [HOST_GL21] = 2, [HOST_GL_LATEST] = 2, [HOST_GL_CORE] = 4};
    EGLContext context = REAL(eglCreateContext)(display, config, EGL_NO_CONTEXT,
                                                LIST(EGL_CONTEXT_MAJOR_VERSION, majors[kind]));
    CHECK(context && REAL(eglMakeCurrent)(display, surface, surface, context));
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
    for (HostKind kind = HOST_ES2; kind <= HOST_GL_LATEST; kind++) {
        note("host %d", kind);
        CHECK_EQ(run_in_child(run_on_host, &(HostCase){kind, body}, NULL, 0), 0);
    }
}
