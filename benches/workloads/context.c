#include "scene.h"

#include <EGL/eglext.h>

void die(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(EXIT_FAILURE);
}

static EGLint attribute(EGLDisplay display, EGLConfig config, EGLint name) {
    EGLint value = -1;
    eglGetConfigAttrib(display, config, name, &value);
    return value;
}

static EGLConfig choose_config(EGLDisplay display, Target target) {
    const bool rgb565 = target == PBUFFER_RGB565;
    const EGLint red = rgb565 ? 5 : 8;
    const EGLint samples = atoi(getenv(SAMPLES_VARIABLE) ?: "0");
    /* clang-format off */
    const EGLint wanted[] = {
        EGL_SURFACE_TYPE, target == WINDOW ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT,
        EGL_RED_SIZE, red,
        EGL_ALPHA_SIZE, target == PBUFFER_RGBA8 ? 8 : 0,
        EGL_DEPTH_SIZE, rgb565 ? 16 : 24,
        EGL_STENCIL_SIZE, rgb565 ? 0 : 8,
        EGL_SAMPLES, samples,
        EGL_NONE,
    };
    /* clang-format on */
    EGLConfig configs[512];
    EGLint count = 0;
    eglChooseConfig(display, wanted, configs, COUNT(configs), &count);
    /* EGL lists the deepest colours first. */
    for (int i = 0; i < count; i++)
        if (attribute(display, configs[i], EGL_RED_SIZE) == red &&
            attribute(display, configs[i], EGL_SAMPLES) == samples)
            return configs[i];
    if (!samples) die("EGL has no config of the wanted format");
    printf("needs a config with %d samples\n", samples);
    exit(EXIT_UNSUPPORTED);
}

void open_context(Target target) {
    const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
    NativeWindow native = {0};
    if (target == WINDOW && !open_window(&native)) die("cannot open an X11 window");
    EGLDisplay display = target == WINDOW
                             ? eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, native.display, NULL)
                             : eglGetDisplay(EGL_DEFAULT_DISPLAY);
    if (!eglInitialize(display, NULL, NULL)) die("eglInitialize failed");
    EGLConfig config = choose_config(display, target);
    EGLSurface surface = target == WINDOW
                             ? eglCreatePlatformWindowSurface(display, config, &native.window, NULL)
                             : eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    if (!surface || !eglMakeCurrent(display, surface, surface, context))
        die("eglMakeCurrent failed");
    if (target == WINDOW) eglSwapInterval(display, 0);
    glDisable(GL_DITHER);
}

void swap_buffers(void) {
    EGLDisplay display = eglGetCurrentDisplay();
    if (!eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW))) die("eglSwapBuffers failed");
}

void check_surface_size(void) {
    EGLint width = 0, height = 0;
    eglQuerySurface(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW), EGL_WIDTH, &width);
    eglQuerySurface(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW), EGL_HEIGHT, &height);
    if (width != WIDTH || height != HEIGHT)
        die("the window manager resized the window; unset DISPLAY to draw on Xvfb");
}
