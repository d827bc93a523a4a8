/* A Wayland window that carries out one command for each line of input, and answers with a number.
 * Its arguments are the config's buffer size, and "hidden" for a surface that is never shown. */
#include <wayland-egl.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>
#include <string.h>

#include "scene.h"
#include "xdg-shell.h"

static struct wl_compositor *compositor;
static struct xdg_wm_base *shell;
static struct wl_display *wayland;
static struct wl_egl_window *window;
static EGLDisplay display;
static EGLConfig config;
static EGLSurface surface;
static int width = 200, height = 100;

static void add_global(void *data, struct wl_registry *registry, uint32_t name,
                       const char *interface, uint32_t version) {
    (void)data, (void)version;
    if (!strcmp(interface, wl_compositor_interface.name))
        compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 4);
    if (!strcmp(interface, xdg_wm_base_interface.name))
        shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
}

static void configure(void *data, struct xdg_surface *role, uint32_t serial) {
    (void)data;
    xdg_surface_ack_configure(role, serial);
}

static void open_window(int shown) {
    static const struct wl_registry_listener globals = {.global = add_global};
    static const struct xdg_surface_listener configuration = {configure};
    wl_registry_add_listener(wl_display_get_registry(wayland), &globals, NULL);
    wl_display_roundtrip(wayland);
    struct wl_surface *native = wl_compositor_create_surface(compositor);
    if (shown) {
        struct xdg_surface *role = xdg_wm_base_get_xdg_surface(shell, native);
        xdg_surface_add_listener(role, &configuration, NULL);
        xdg_surface_get_toplevel(role);
        wl_surface_commit(native);
        wl_display_roundtrip(wayland);
    }
    window = wl_egl_window_create(native, width, height);
}

static int query(EGLint attribute) {
    EGLint value = -1;
    eglQuerySurface(display, surface, attribute, &value);
    return value;
}

/* Returns the value that the command asks for, or else the EGL error. */
static int obey(const char *line) {
    int value, rect[4];
#define IS(command) !strcmp(line, command "\n")
    if (IS("age")) return query(EGL_BUFFER_AGE_EXT);
    if (IS("width")) return query(EGL_WIDTH);
    if (IS("attached width")) return wl_egl_window_get_attached_size(window, &value, NULL), value;
    if (IS("roundtrip")) return wl_display_roundtrip(wayland) >= 0;
    if (IS("red")) {
        GLubyte pixel[4];
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        return pixel[0];
    }
    if (IS("draw")) draw_scene(width, height);
    if (IS("swap")) eglSwapBuffers(display, surface);
    if (IS("do not preserve"))
        eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_DESTROYED);
    if (IS("destroy window")) wl_egl_window_destroy(window);
    if (IS("disconnect")) wl_display_disconnect(wayland);
    if (IS("terminate")) eglTerminate(display), eglReleaseThread();
    if (IS("pixmap")) eglCreatePlatformPixmapSurface(display, config, window, NULL);
    if (IS("second surface")) eglCreatePlatformWindowSurface(display, config, window, NULL);
    if (IS("bad window")) eglCreatePlatformWindowSurface(display, config, compositor, NULL);
    if (sscanf(line, "interval %d", &value) == 1) eglSwapInterval(display, value);
    if (sscanf(line, "es %d", &value) == 1) {
        EGLint version[] = {EGL_CONTEXT_CLIENT_VERSION, value, EGL_NONE};
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, version));
    }
    if (sscanf(line, "resize %d %d", &width, &height) == 2)
        wl_egl_window_resize(window, width, height, 0, 0);
    if (sscanf(line, "clear %x", &value) == 1) {
        glClearColor((value >> 16) / 255.f, (value >> 8 & 255) / 255.f, (value & 255) / 255.f, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    if (sscanf(line, "damage %d %d %d %d", rect, rect + 1, rect + 2, rect + 3) == 4) {
        void (*swap)(void) = eglGetProcAddress("eglSwapBuffersWithDamageKHR");
        ((PFNEGLSWAPBUFFERSWITHDAMAGEKHRPROC)swap)(display, surface, rect, 1);
    }
    return eglGetError();
}

int main(int argc, char **argv) {
    if (argc < 2 || !(wayland = wl_display_connect(NULL))) return 1;
    open_window(argc == 2);
    display = eglGetDisplay((EGLNativeDisplayType)wayland);
    if (display != eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, wayland, NULL)) return 2;
    EGLint count, wanted[] = {EGL_BUFFER_SIZE, atoi(argv[1]), EGL_NONE};
    if (!eglInitialize(display, NULL, NULL) ||
        !eglChooseConfig(display, wanted, &config, 1, &count))
        return 3;
    surface = eglCreateWindowSurface(display, config, (EGLNativeWindowType)window, NULL);
    if (!eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)))
        return 4;
    report_frame(width, height);
    for (char line[64]; fgets(line, sizeof line, stdin); fflush(stdout)) printf("%d\n", obey(line));
    return 0;
}
