/* Xlib is loaded when a window is wanted, so that the other workloads need and load none of it. */
#include <dlfcn.h>

#include "workload.h"

typedef unsigned long XID;

bool open_window(NativeWindow *out) {
    void *xlib = dlopen("libX11.so.6", RTLD_NOW);
    if (!xlib) return false;
    void *(*open_display)(const char *name) = dlsym(xlib, "XOpenDisplay");
    XID (*root_window)(void *display) = dlsym(xlib, "XDefaultRootWindow");
    XID (*create_window)(void *display, XID parent, int x, int y, unsigned width, unsigned height,
                         unsigned border_width, unsigned long border, unsigned long background) =
        dlsym(xlib, "XCreateSimpleWindow");
    int (*map_window)(void *display, XID window) = dlsym(xlib, "XMapWindow");
    int (*synchronize)(void *display, int discard) = dlsym(xlib, "XSync");

    void *display = open_display(NULL);
    if (!display) return false;
    XID window = create_window(display, root_window(display), 0, 0, WIDTH, HEIGHT, 0, 0, 0);
    map_window(display, window);
    synchronize(display, false);
    *out = (NativeWindow){display, window};
    return true;
}
