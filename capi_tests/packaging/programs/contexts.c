/* For each argument, es1, es2 or gl, makes such a context and prints its version, its renderer and
 * the result of a clear. With CLEAR_FROM set, it opens that library for glClear once it has the
 * context. */
#include <EGL/egl.h>
#include <GLES/gl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static EGLBoolean start(EGLDisplay display, const char *api) {
    int is_desktop = !strcmp(api, "gl"), major = strcmp(api, "es2") ? 1 : 2;
    EGLint bit = is_desktop ? EGL_OPENGL_BIT : major == 2 ? EGL_OPENGL_ES2_BIT : EGL_OPENGL_ES_BIT;
    EGLint wanted[] = {EGL_RENDERABLE_TYPE, bit, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
                       EGL_BUFFER_SIZE,     24,  EGL_NONE};
    EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE}, count;
    EGLint version[] = {EGL_CONTEXT_CLIENT_VERSION, major, EGL_NONE};
    EGLConfig config;
    if (!eglBindAPI(is_desktop ? EGL_OPENGL_API : EGL_OPENGL_ES_API)) return EGL_FALSE;
    if (!eglChooseConfig(display, wanted, &config, 1, &count) || !count) return EGL_FALSE;
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
    return context && eglMakeCurrent(display, surface, surface, context);
}

int main(int argc, char **argv) {
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    if (!eglInitialize(display, NULL, NULL)) return 1;
    for (int i = 1; i < argc; i++) {
        if (!start(display, argv[i])) {
            printf("%s: refused\n", argv[i]);
            continue;
        }
        void (*clear)(GLbitfield) = glClear;
        if (getenv("CLEAR_FROM")) clear = dlsym(dlopen(getenv("CLEAR_FROM"), RTLD_NOW), "glClear");
        GLubyte pixel[4] = {0};
        glClearColor(0, 1, 0, 1);
        clear(GL_COLOR_BUFFER_BIT);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%s: green %d by %s, %s\n", argv[i], pixel[1], glGetString(GL_RENDERER),
               glGetString(GL_VERSION));
        eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW));
    }
    return !eglTerminate(display) || !eglReleaseThread();
}
