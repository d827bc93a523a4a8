/* A library to preload: it hooks eglSwapBuffers as an overlay does, and wraps getpid. */
#define _GNU_SOURCE
#include <EGL/egl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface surface) {
    __typeof__(eglSwapBuffers) *next = dlsym(RTLD_NEXT, "eglSwapBuffers");
    EGLBoolean swapped = next(display, surface);
    printf("the overlay's swap gives %u\n", swapped);
    return swapped;
}

pid_t getpid(void) {
    return (pid_t)syscall(SYS_getpid);
}
