/* Loads libEGL by name, as toolkits do, and prints its own width and the renderer. */
#include <EGL/egl.h>
#include <GLES/gl.h>
#include <dlfcn.h>
#include <stdio.h>

#define CALL(name) ((__typeof__(name) *)dlsym(library, #name))

int main(void) {
    void *library = dlopen("libEGL.so.1", RTLD_NOW);
    if (!library) return 1;
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
    EGLDisplay display = CALL(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    EGLint found;
    if (!CALL(eglInitialize)(display, NULL, NULL)) return 1;
    if (!CALL(eglChooseConfig)(display, wanted, &config, 1, &found) || !found) return 1;
    EGLContext context = CALL(eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
    if (!CALL(eglMakeCurrent)(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) return 1;
    printf("%zu bits: %s\n", 8 * sizeof library, CALL(glGetString)(GL_RENDERER));
}
