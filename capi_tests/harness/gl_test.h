/* Contexts, drawing and pixel checks for cases that use only EGL and GL. */
#ifndef GL_TEST_H
#define GL_TEST_H

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GLES/gl.h>
#include <GLES/glext.h>

#include "harness.h"

/* Contexts: gl_context.c */

enum { SIDE = 64, SAMPLES = 4 };

typedef struct {
    EGLDisplay display;
    EGLSurface surface;
    EGLContext context;
} Session;

typedef struct {
    EGLint red, alpha, depth, stencil;
} Bits;

#define RGBA8_DEPTH_STENCIL ((Bits){8, 8, 24, 8})

typedef __typeof__(eglGetConfigAttrib) GetConfigAttrib;
/* The first of the configs that has exactly these bits. Skips if none has. */
EGLConfig pick_config(GetConfigAttrib *get, EGLDisplay display, const EGLConfig *configs, int count,
                      Bits bits, int samples);

/* Makes a pbuffer and a context in its initial state current. Skips if no config has the bits. */
Session open_session(Bits bits, int width, int height, EGLContext share);
void close_session(Session session);
/* Replaces the thread's canvas: a context with all buffers cleared, dithering off, and a
 * projection under which x and y are window coordinates and z = 0 is depth 0.5. */
void open_canvas(int width, int height);
void open_canvas_with(Bits bits, int width, int height);
/* The same with SAMPLES samples to a pixel. */
void open_multisampled_canvas(Bits bits, int width, int height);
int canvas_width(void);
int canvas_height(void);

/* A case on a fresh canvas of SIDE x SIDE pixels. It must leave no GL error. */
#define GL_TEST(name, section)    \
    static void gl_##name(void);  \
    TEST(name, section) {         \
        open_canvas(SIDE, SIDE);  \
        gl_##name();              \
        CHECK_ERROR(GL_NO_ERROR); \
    }                             \
    static void gl_##name(void)

/* The same on a multisampled canvas, for a case that must see the mean of each pixel's samples. */
#define MULTISAMPLE_TEST(name, section)                            \
    static void multisample_##name(void);                          \
    GL_TEST(name, section) {                                       \
        open_multisampled_canvas(RGBA8_DEPTH_STENCIL, SIDE, SIDE); \
        require_resolved_reads();                                  \
        multisample_##name();                                      \
    }                                                              \
    static void multisample_##name(void)

/* The same for an extension, named without its GL_. */
#define EXTENSION_TEST(name, extension) \
    static void extension_##name(void); \
    GL_TEST(name, #extension) {         \
        require("GL_" #extension);      \
        extension_##name();             \
    }                                   \
    static void extension_##name(void)

#define CHECK_ERROR(expected) CHECK_EQ(glGetError(), expected)

bool on_software_core(void);
bool has_extension(const char *name);
/* These skip the case if the implementation falls short, but fail it on Kerf's software core. */
void require(const char *extension);
void require_limit(GLenum limit, float least);
void require_resolved_reads(void);
/* Skips the case on a context of kerfAttach. */
void require_egl_context(void);

/* An extension's function: EXT(glMapBufferOES)(target, access). */
#define EXT(name) ((__typeof__(name) *)extension_function(#name))
void (*extension_function(const char *name))(void);

/* Values: gl_checks.c */

#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})
#define INTS(...) ((const GLint[]){__VA_ARGS__})
#define ENUMS(...) ((const GLenum[]){__VA_ARGS__})
#define BYTES(...) ((const GLubyte[]){__VA_ARGS__})
#define FIXED(value) ((GLfixed)((value)*65536))
#define PICK(...) (ENUMS(__VA_ARGS__)[random_below(COUNT(ENUMS(__VA_ARGS__)))])
/* A place in a buffer object, as the array calls want it. */
#define OFFSET(bytes) ((const void *)(uintptr_t)(bytes))
/* An enumerant that ES 1.1 gives no meaning. */
#define NOT_AN_ENUM 0x1234

GLint get_integer(GLenum name);
/* Of the bound renderbuffer, and of the framebuffer that is bound to `target`. */
GLint renderbuffer_value(GLenum name);
GLint attachment_value(GLenum target, GLenum attachment, GLenum name);
void check_floats(SourceLine at, const char *what, const GLfloat *actual, const GLfloat *expected,
                  int count);
void check_state(SourceLine at, const char *what, GLenum name, const GLfloat *expected, int count);

/* Both allow for single precision. */
#define CHECK_FLOATS(actual, ...) \
    check_floats(HERE, #actual, actual, FLOATS(__VA_ARGS__), COUNT(FLOATS(__VA_ARGS__)))
#define CHECK_STATE(name, ...) \
    check_state(HERE, #name, name, FLOATS(__VA_ARGS__), COUNT(FLOATS(__VA_ARGS__)))

/* The call gives the error, and changes neither state nor frame. */
#define CHECK_REFUSED(error, call)                  \
    do {                                            \
        struct Snapshot *before_ = snapshot(HERE);  \
        call;                                       \
        check_refused(HERE, #call, error, before_); \
    } while (0)
struct Snapshot *snapshot(SourceLine at);
void check_refused(SourceLine at, const char *call, GLenum error, struct Snapshot *before);

/* Pixels: gl_checks.c. Tolerances are in steps of 1/255, on top of rounding. */

typedef struct {
    GLfloat c[4];
} Color;

typedef struct {
    GLubyte c[4];
} Pixel;

typedef struct {
    int width, height;
    Pixel *pixels;
} Frame;

#define RGBA(red, green, blue, alpha) ((Color){{red, green, blue, alpha}})
#define RGBA8(red, green, blue, alpha) color_of((Pixel){{red, green, blue, alpha}})
#define GREY(level) RGBA(level, level, level, 1)
#define BLANK RGBA(0, 0, 0, 0)
#define WHITE GREY(1)
#define RED RGBA(1, 0, 0, 1)
#define GREEN RGBA(0, 1, 0, 1)
#define BLUE RGBA(0, 0, 1, 1)

Color color_of(Pixel pixel);
Color mix(Color from, Color to, double fraction);
double clamp(double value, double low, double high);
Pixel random_pixel(void);
/* One that eight bits hold exactly. */
Color random_color(void);

Frame read_frame(void);
Frame read_area(int x, int y, int width, int height);
Pixel pixel_of(Frame frame, int x, int y);
bool is_drawn(Frame frame, int x, int y);
int count_drawn(Frame frame);
/* How many pixels of the canvas are not blank. */
int drawn_pixels(void);

/* Expected colours are clamped to [0, 1]. */
void check_color(SourceLine at, int x, int y, Pixel actual, Color expected, double tolerance);
void check_pixel(SourceLine at, int x, int y, Color expected, double tolerance);
void check_box(SourceLine at, int x, int y, int width, int height, Color expected);
void check_frames(SourceLine at, Frame actual, Frame expected, double tolerance);

#define CHECK_PIXEL(x, y, expected, tolerance) check_pixel(HERE, x, y, expected, tolerance)
/* The box has the colour exactly, and the rest of the canvas is blank. */
#define CHECK_BOX(x, y, width, height, expected) check_box(HERE, x, y, width, height, expected)
#define CHECK_FILLED(expected) CHECK_BOX(0, 0, canvas_width(), canvas_height(), expected)
#define CHECK_FRAMES(actual, expected, tolerance) check_frames(HERE, actual, expected, tolerance)

/* Every pixel of a frame has the colour `expected`, an expression in x and y. */
#define CHECK_EVERY_PIXEL(frame, expected, tolerance)                                            \
    do {                                                                                         \
        Frame frame_ = (frame);                                                                  \
        EACH_PIXEL(frame_) check_color(HERE, x, y, pixel_of(frame_, x, y), expected, tolerance); \
    } while (0)
#define EACH_PIXEL(frame)                    \
    for (int y = 0; y < (frame).height; y++) \
        for (int x = 0; x < (frame).width; x++)

/* Drawing: gl_drawing.c. These use client arrays, so no buffer object may be bound. */

void set_enabled(GLenum capability, bool on);
void set_color(Color color);
void clear_all(void);
void clear_to(Color color);
void load_identities(void);
/* Looks down -z with a field of view of 90 degrees. */
void load_perspective(float near, float far);
void enable_plane(int index, float a, float b, float c, float d);

/* Each enables an array, or disables it if given NULL. */
void use_colors(const Color *colors);
void use_coords(int unit, int size, const GLfloat *coords);

void draw_positions(GLenum mode, int size, int count, const GLfloat *positions);
#define DRAW(mode, size, ...) \
    draw_positions(mode, size, COUNT(FLOATS(__VA_ARGS__)) / (size), FLOATS(__VA_ARGS__))

/* Boxes are strips through the lower left, lower right, upper left and upper right corners. */
void draw_box(float x, float y, float width, float height);
void fill(void);
void fill_with(Color color);
void fill_at_depth(float depth);
void fill_textured(float left, float bottom, float right, float top);

/* These bind and enable a new texture on the active unit, with GL_NEAREST filters. */
GLuint new_texture(void);
GLuint rgba_texture(int width, int height, const Pixel *texels);
GLuint solid_texture(Color color);
void set_filters(GLenum minify, GLenum magnify);
void set_wrap(GLenum s, GLenum t);
void set_env(GLenum name, GLenum value);
void solid_level(GLenum target, int level, int width, int height, Color color);
Frame random_image(int width, int height);
/* Draws unit 0's texture over width x height pixels, and returns its colours as in table 3.14. */
Frame draw_texels(int width, int height);

GLuint new_buffer(GLenum target, GLsizeiptr size, const void *data);
/* Binds a new framebuffer object that draws to a level of a texture. */
GLuint framebuffer_on(GLenum face, GLuint texture, int level);

/* GL cannot read these buffers, so both draw over the canvas and change the state of the tests. */
int stencil_at(int x, int y);
double depth_at(int x, int y);

#endif
