#include "gl_test.h"
#include "host_context.h"

static _Thread_local struct {
    Session session;
    int width, height;
} canvas;

static bool has_bits(GetConfigAttrib *get, EGLDisplay display, EGLConfig config, Bits bits,
                     int samples) {
    const EGLint wanted[][2] = {{EGL_RED_SIZE, bits.red},
                                {EGL_ALPHA_SIZE, bits.alpha},
                                {EGL_DEPTH_SIZE, bits.depth},
                                {EGL_STENCIL_SIZE, bits.stencil},
                                {EGL_SAMPLES, samples}};
    EACH(attribute, wanted) {
        EGLint value = -1;
        get(display, config, (*attribute)[0], &value);
        if (value != (*attribute)[1]) return false;
    }
    return true;
}

EGLConfig pick_config(GetConfigAttrib *get, EGLDisplay display, const EGLConfig *configs, int count,
                      Bits bits, int samples) {
    CHECK(count > 0);
    for (int i = 0; i < count; i++)
        if (has_bits(get, display, configs[i], bits, samples)) return configs[i];
    skip("no config has %d red, %d alpha, %d depth and %d stencil bits, and %d samples", bits.red,
         bits.alpha, bits.depth, bits.stencil, samples);
}

static EGLConfig find_config(EGLDisplay display, Bits bits, int samples) {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_ES_BIT, EGL_NONE};
    EGLConfig configs[1024];
    EGLint found = 0;
    CHECK(eglChooseConfig(display, wanted, configs, COUNT(configs), &found));
    return pick_config(eglGetConfigAttrib, display, configs, found, bits, samples);
}

static Session open_pbuffer(Bits bits, int samples, int width, int height, EGLContext share) {
    canvas.width = width;
    canvas.height = height;
    if (getenv("TEST_ON_CORE_PROFILE")) {
        if (share) skip("attached contexts share nothing");
        return open_attached_session(bits, samples, width, height);
    }
    Session session = {.display = eglGetDisplay(EGL_DEFAULT_DISPLAY)};
    CHECK(eglInitialize(session.display, NULL, NULL));
    EGLConfig config = find_config(session.display, bits, samples);
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    session.surface = eglCreatePbufferSurface(session.display, config, size);
    session.context = eglCreateContext(session.display, config, share, NULL);
    CHECK(session.surface != EGL_NO_SURFACE && session.context != EGL_NO_CONTEXT);
    CHECK(eglMakeCurrent(session.display, session.surface, session.surface, session.context));
    return session;
}

Session open_session(Bits bits, int width, int height, EGLContext share) {
    return open_pbuffer(bits, 0, width, height, share);
}

void close_session(Session session) {
    if (getenv("TEST_ON_CORE_PROFILE")) return close_attached_session(session);
    CHECK(eglMakeCurrent(session.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    CHECK(eglDestroyContext(session.display, session.context));
    CHECK(eglDestroySurface(session.display, session.surface));
}

static void replace_canvas(Bits bits, int samples, int width, int height) {
    if (canvas.session.context) {
        CHECK_ERROR(GL_NO_ERROR);
        close_session(canvas.session);
    }
    canvas.session = open_pbuffer(bits, samples, width, height, EGL_NO_CONTEXT);
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION);
    glOrthof(0, width, 0, height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    clear_all();
}

void open_canvas_with(Bits bits, int width, int height) {
    replace_canvas(bits, 0, width, height);
}

void open_multisampled_canvas(Bits bits, int width, int height) {
    replace_canvas(bits, SAMPLES, width, height);
}

void open_canvas(int width, int height) {
    open_canvas_with(RGBA8_DEPTH_STENCIL, width, height);
}

int canvas_width(void) {
    return canvas.width;
}

int canvas_height(void) {
    return canvas.height;
}

bool on_software_core(void) {
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    return strncmp(renderer, "Kerf soft", strlen("Kerf soft")) == 0;
}

bool has_extension(const char *name) {
    const char *all = (const char *)glGetString(GL_EXTENSIONS);
    size_t length = strlen(name);
    for (const char *at = all; (at = strstr(at, name)); at += length)
        if ((at == all || at[-1] == ' ') && (!at[length] || at[length] == ' ')) return true;
    return false;
}

void require(const char *extension) {
    if (has_extension(extension)) return;
    if (on_software_core()) FAIL("%s is not advertised", extension);
    skip("%s is not advertised", extension);
}

void require_egl_context(void) {
    if (getenv("TEST_ON_CORE_PROFILE")) skip("an attached context is not one of EGL's");
}

void require_limit(GLenum limit, float least) {
    GLfloat range[2] = {0, 0};
    glGetFloatv(limit, range);
    if (fmaxf(range[0], range[1]) >= least) return;
    if (on_software_core()) FAIL("limit %#x is under %g", limit, least);
    skip("limit %#x is under %g", limit, least);
}

void require_resolved_reads(void) {
    draw_box(0, 0, 0.5f, 1);
    const int level = pixel_of(read_area(0, 0, 1, 1), 0, 0).c[0];
    clear_all();
    if (level % 255) return;
    if (on_software_core()) FAIL("half a white pixel reads as %d", level);
    skip("reading gives one sample of a pixel");
}

void (*extension_function(const char *name))(void) {
    void (*function)(void) = eglGetProcAddress(name);
    if (!function) FAIL("eglGetProcAddress does not know %s", name);
    return function;
}
