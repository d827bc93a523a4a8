/* A handheld's driver in outline: EGL 1.4 and ES 2 in one file, with no libglvnd, and with no core
 * functions from eglGetProcAddress. It has one config, and one pixel. */
#include <stdbool.h>
#include <stddef.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

static char display, config, surface, context;
static void *current;
static float clear_green, green;

#define RETURNS(name, value)    \
    size_t name(void) {         \
        return (size_t)(value); \
    }

RETURNS(eglGetDisplay, &display)
RETURNS(eglCreateContext, &context)
RETURNS(eglCreatePbufferSurface, &surface)
RETURNS(eglGetCurrentContext, current)
RETURNS(eglGetError, 0x3000)
RETURNS(eglBindAPI, true)
RETURNS(eglInitialize, true)
RETURNS(eglTerminate, true)
RETURNS(eglReleaseThread, true)
RETURNS(eglDestroyContext, true)
RETURNS(eglDestroySurface, true)
RETURNS(eglSwapBuffers, true)
RETURNS(eglSwapInterval, true)
RETURNS(eglGetConfigAttrib, true)
RETURNS(eglQueryContext, true)
RETURNS(eglQuerySurface, true)
RETURNS(eglQueryString, NULL)
RETURNS(eglGetProcAddress, NULL)
RETURNS(eglGetCurrentDisplay, NULL)
RETURNS(eglGetCurrentSurface, NULL)
RETURNS(eglCreateWindowSurface, NULL)
RETURNS(eglCreatePixmapSurface, NULL)
RETURNS(eglCopyBuffers, false)
RETURNS(glGetString, current ? "handheld" : NULL)

unsigned eglChooseConfig(void *dpy, const int *wanted, void **configs, int room, int *count) {
    if (configs && room) *configs = &config;
    return *count = 1;
}

unsigned eglGetConfigs(void *dpy, void **configs, int room, int *count) {
    if (configs && room) *configs = &config;
    return *count = 1;
}

unsigned eglMakeCurrent(void *dpy, void *draw, void *read, void *ctx) {
    if (dpy != &display || (ctx && (ctx != &context || draw != &surface))) return false;
    current = ctx;
    return true;
}

void glClearColor(float r, float g, float b, float a) {
    if (current) clear_green = g;
}

void glClear(unsigned mask) {
    if (current) green = clear_green;
}

void glReadPixels(int x, int y, int width, int height, int format, int type, unsigned char *pixel) {
    if (current) pixel[1] = (unsigned char)(255 * green);
}
