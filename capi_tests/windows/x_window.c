#include "x_window.h"

#ifdef HAVE_XLIB

Session session;
EGLConfig config;
Window window;

Window new_window(VisualID visual, int width, int height) {
    int found;
    XVisualInfo *info =
        X(GetVisualInfo)(x11, VisualIDMask, &(XVisualInfo){.visualid = visual}, &found);
    CHECK(info);
    Window root = DefaultRootWindow(x11);
    XSetWindowAttributes attributes = {.colormap =
                                           X(CreateColormap)(x11, root, info->visual, AllocNone)};
    Window made = X(CreateWindow)(x11, root, 0, 0, width, height, 0, info->depth, InputOutput,
                                  info->visual, CWColormap | CWBorderPixel, &attributes);
    /* Left in Xlib's buffer: only the same connection knows of this window. */
    X(MapWindow)(x11, made);
    return made;
}

void choose(EGLDisplay display, Bits bits) {
    session.display = display;
    CHECK(eglInitialize(display, NULL, NULL));
    config = config_with(display, bits);
    CHECK(config_attribute(display, config, EGL_SURFACE_TYPE) & EGL_WINDOW_BIT);
    CHECK_EQ(config_attribute(display, config, EGL_NATIVE_VISUAL_TYPE), TrueColor);
}

VisualID config_visual(void) {
    return config_attribute(session.display, config, EGL_NATIVE_VISUAL_ID);
}

void draw_to(EGLSurface surface) {
    session.surface = surface;
    session.context = eglCreateContext(session.display, config, NULL, NULL);
    CHECK(surface && make_current(session) && eglSwapInterval(session.display, 0));
    glDisable(GL_DITHER);
}

void open_window(Bits bits, int width, int height) {
    choose(eglGetDisplay(x11), bits);
    window = new_window(config_visual(), width, height);
    draw_to(eglCreateWindowSurface(session.display, config, window, NULL));
}

void start_with_window(void) {
    start_x_server(24, "");
    open_window(RGBA8_DEPTH_STENCIL, 50, 40);
}

bool swap(void) {
    return eglSwapBuffers(session.display, session.surface);
}

void draw_quarters(void) {
    clear_to(BLUE);
    set_color(RGBA(1, 1, 0, 1));
    DRAW(GL_TRIANGLE_STRIP, 2, -1, 0, 0, 0, -1, 1, 0, 1);
}

void check_quarters(Drawable drawable, int width, int height) {
    CHECK_EQ(server_pixel(drawable, 0, 0), 0xFFFF00);
    CHECK_EQ(server_pixel(drawable, width / 2 - 1, height / 2 - 1), 0xFFFF00);
    CHECK_EQ(server_pixel(drawable, width / 2 + 1, height / 2 - 1), 0x0000FF);
    CHECK_EQ(server_pixel(drawable, 0, height / 2 + 1), 0x0000FF);
    CHECK_EQ(server_pixel(drawable, width - 1, height - 1), 0x0000FF);
}

void check_frame(int width, int height) {
    draw_quarters();
    CHECK(swap());
    check_quarters(window, width, height);
}

#endif
