#include "host_context.h"

#include "egl_test.h"

#include <dlfcn.h>

/* The plain names are Kerf's. */
#define MESA(name) ((__typeof__(name) *)dlsym(dlopen("libEGL.so.1", RTLD_NOW), #name))

void *host_address(const char *name) {
    return (void *)MESA(eglGetProcAddress)(name);
}

static EGLConfig host_config(EGLDisplay display, Bits bits, int samples) {
    EGLConfig configs[1024];
    EGLint found = 0;
    CHECK(MESA(eglChooseConfig)(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT), configs,
                                COUNT(configs), &found));
    return pick_config(MESA(eglGetConfigAttrib), display, configs, found, bits, samples);
}

void open_host_with(HostKind kind, Bits bits, int samples, int width, int height) {
    static const struct {
        EGLenum api;
        EGLint major, minor;
        const char *variable, *version;
    } hosts[] = {
        [HOST_ES1] = {EGL_OPENGL_ES_API, 1, 0},
        [HOST_ES2] = {EGL_OPENGL_ES_API, 2, 0, "MESA_GLES_VERSION_OVERRIDE", "2.0"},
        [HOST_ES3] = {EGL_OPENGL_ES_API, 3, 0},
        [HOST_GL21] = {EGL_OPENGL_API, 2, 1, "MESA_GL_VERSION_OVERRIDE", "2.1"},
        [HOST_GL_LATEST] = {EGL_OPENGL_API, 2, 1},
        [HOST_GL31_WITHOUT_COMPATIBILITY] = {EGL_OPENGL_API, 3, 1, "MESA_GL_VERSION_OVERRIDE",
                                             "3.1FC"},
        [HOST_GL32_FORWARD_COMPATIBLE] = {EGL_OPENGL_API, 3, 2, "MESA_GL_VERSION_OVERRIDE",
                                          "3.2FC"},
        [HOST_GL_CORE] = {EGL_OPENGL_API, 3, 2},
    };
    if (hosts[kind].variable) setenv(hosts[kind].variable, hosts[kind].version, 1);
    EGLDisplay display = MESA(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    CHECK(MESA(eglInitialize)(display, NULL, NULL));
    CHECK(MESA(eglBindAPI)(hosts[kind].api));
    EGLConfig config = host_config(display, bits, samples);
    EGLSurface surface =
        MESA(eglCreatePbufferSurface)(display, config, LIST(EGL_WIDTH, width, EGL_HEIGHT, height));
    /* From OpenGL 3.2, the default profile is the core one. */
    EGLContext context = MESA(eglCreateContext)(display, config, EGL_NO_CONTEXT,
                                                LIST(EGL_CONTEXT_MAJOR_VERSION, hosts[kind].major,
                                                     EGL_CONTEXT_MINOR_VERSION, hosts[kind].minor));
    CHECK(context && MESA(eglMakeCurrent)(display, surface, surface, context));
}

/* The standard cases are also built against other implementations, which have no kerf.h. */
#define KERF(name, ...) ((int32_t(*)(__VA_ARGS__))dlsym(RTLD_DEFAULT, name))

Session open_attached_session(Bits bits, int samples, int width, int height) {
    Session session = {0};
    open_host_with(HOST_GL_CORE, bits, samples, width, height);
    CHECK_CONTAINS(((const char *(*)(GLenum))host_address("glGetString"))(GL_VERSION), "Core");
    CHECK_EQ(KERF("kerfAttach", void *, void *, void **)(NULL, host_address, &session.context), 0);
    CHECK_EQ(KERF("kerfMakeCurrentOnHost", void *, uint32_t, uint32_t, uint32_t)(session.context, 0,
                                                                                 width, height),
             0);
    return session;
}

void close_attached_session(Session session) {
    CHECK_EQ(KERF("kerfDestroyContext", void *)(session.context), 0);
    EGLDisplay display = MESA(eglGetCurrentDisplay)();
    CHECK(MESA(eglDestroySurface)(display, MESA(eglGetCurrentSurface)(EGL_DRAW)));
    CHECK(MESA(eglDestroyContext)(display, MESA(eglGetCurrentContext)()));
}
