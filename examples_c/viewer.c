/* Turns a ball bearing and drags a clip plane through it, in an X11 window. */
#include <EGL/egl.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/keysym.h>
#include <stdbool.h>
#include <stdio.h>

#include "bearing.h"

typedef struct {
    int width, height, pointer_x, pointer_y;
    float yaw, pitch, cut;
    bool closed;
} View;

static _Noreturn void fail(const char *what) {
    fprintf(stderr, "viewer: cannot %s\n", what);
    exit(1);
}

static Window open_window(Display *x11, EGLint visual_id, const View *view) {
    int found;
    XVisualInfo wanted = {.visualid = (VisualID)visual_id};
    XVisualInfo *info = XGetVisualInfo(x11, VisualIDMask, &wanted, &found);
    if (!info) fail("find the config's visual");
    Window root = RootWindow(x11, info->screen);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(x11, root, info->visual, AllocNone),
        .event_mask = ExposureMask | StructureNotifyMask | KeyPressMask | ButtonPressMask |
                      ButtonMotionMask,
    };
    Window window =
        XCreateWindow(x11, root, 0, 0, view->width, view->height, 0, info->depth, InputOutput,
                      info->visual, CWColormap | CWEventMask | CWBorderPixel, &attributes);
    XFree(info);
    Atom close_request = XInternAtom(x11, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(x11, window, &close_request, 1);
    XStoreName(x11, window, "Kerf viewer");
    XMapWindow(x11, window);
    return window;
}

static void handle(View *view, XEvent *event) {
    switch (event->type) {
    case ConfigureNotify:
        view->width = event->xconfigure.width;
        view->height = event->xconfigure.height;
        break;
    case ButtonPress:
        if (event->xbutton.button == Button4) view->cut += 0.04f;
        if (event->xbutton.button == Button5) view->cut -= 0.04f;
        view->pointer_x = event->xbutton.x;
        view->pointer_y = event->xbutton.y;
        break;
    case MotionNotify: {
        int right = event->xmotion.x - view->pointer_x, down = event->xmotion.y - view->pointer_y;
        if (event->xmotion.state & Button1Mask) {
            view->yaw += 0.4f * right;
            view->pitch += 0.4f * down;
        } else {
            view->cut += 3.0f * down / view->height;
        }
        view->pointer_x += right;
        view->pointer_y += down;
        break;
    }
    case KeyPress:
        view->closed |= XLookupKeysym(&event->xkey, 0) == XK_Escape;
        break;
    case ClientMessage:
        view->closed = true;
        break;
    }
    view->cut = fmaxf(-1.7f, fminf(view->cut, 1.7f));
}

static void draw(const View *view) {
    const GLfloat plane[] = {0, 0, -1, view->cut};
    begin_frame(view->width, view->height, view->yaw, view->pitch);
    glClipPlanef(GL_CLIP_PLANE0, plane);
    glEnable(GL_CLIP_PLANE0);
    draw_bearing();
}

int main(void) {
    View view = {.width = 900, .height = 600, .yaw = -25, .pitch = 28};
    Display *x11 = XOpenDisplay(NULL);
    if (!x11) fail("connect to an X server");

    const EGLint wanted[] = {EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 16, EGL_NONE};
    EGLDisplay display = eglGetDisplay(x11);
    EGLConfig config;
    EGLint found = 0, visual_id;
    if (!eglInitialize(display, NULL, NULL)) fail("initialise EGL");
    if (!eglChooseConfig(display, wanted, &config, 1, &found) || !found) fail("find a config");
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual_id);
    Window window = open_window(x11, visual_id, &view);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    if (!context || !eglMakeCurrent(display, surface, surface, context)) fail("make a context");

    printf("%s\nThe left button turns the model. The right button or the wheel moves the plane.\n"
           "Escape quits.\n", glGetString(GL_RENDERER));
    fflush(stdout);
    prepare_bearing();
    while (!view.closed) {
        XEvent event;
        XNextEvent(x11, &event);
        handle(&view, &event);
        if (XPending(x11)) continue;
        draw(&view);
        if (!eglSwapBuffers(display, surface)) break;
    }

    eglReleaseThread();
    eglTerminate(display);
    XCloseDisplay(x11);
    return 0;
}
