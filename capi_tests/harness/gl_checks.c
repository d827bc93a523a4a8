#include "gl_test.h"

GLint get_integer(GLenum name) {
    GLint values[16] = {-12345};
    glGetIntegerv(name, values);
    return values[0];
}

GLint renderbuffer_value(GLenum name) {
    GLint value = -1;
    EXT(glGetRenderbufferParameterivOES)(GL_RENDERBUFFER_OES, name, &value);
    return value;
}

GLint attachment_value(GLenum target, GLenum attachment, GLenum name) {
    GLint value = -1;
    EXT(glGetFramebufferAttachmentParameterivOES)(target, attachment, name, &value);
    return value;
}

void check_floats(SourceLine at, const char *what, const GLfloat *actual, const GLfloat *expected,
                  int count) {
    for (int i = 0; i < count; i++) {
        bool whole = expected[i] == rintf(expected[i]) && fabsf(expected[i]) > 100;
        double tolerance = whole ? 0.01 : 2e-5 * fmax(1, fabs(expected[i]));
        if (fabs(actual[i] - expected[i]) <= tolerance) continue;
        fail_at(at, "%s[%d] is %.9g, expected %.9g", what, i, actual[i], expected[i]);
    }
}

void check_state(SourceLine at, const char *what, GLenum name, const GLfloat *expected, int count) {
    GLfloat *actual = guarded_memory(sizeof *actual * count);
    for (int i = 0; i < count; i++) actual[i] = NAN;
    glGetFloatv(name, actual);
    check_floats(at, what, actual, expected, count);
}

Color color_of(Pixel pixel) {
    return RGBA(pixel.c[0] / 255.0f, pixel.c[1] / 255.0f, pixel.c[2] / 255.0f, pixel.c[3] / 255.0f);
}

Color mix(Color from, Color to, double fraction) {
    for (int i = 0; i < 4; i++) from.c[i] += (to.c[i] - from.c[i]) * fraction;
    return from;
}

double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

Pixel random_pixel(void) {
    uint32_t bits = random_bits();
    return (Pixel){{bits, bits >> 8, bits >> 16, bits >> 24}};
}

Color random_color(void) {
    return color_of(random_pixel());
}

Frame read_area(int x, int y, int width, int height) {
    Frame frame = {width, height, calloc((size_t)width * height, sizeof(Pixel))};
    GLint alignment = get_integer(GL_PACK_ALIGNMENT);
    CHECK(frame.pixels);
    glPixelStorei(GL_PACK_ALIGNMENT, 4);
    glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, frame.pixels);
    glPixelStorei(GL_PACK_ALIGNMENT, alignment);
    return frame;
}

Frame read_frame(void) {
    return read_area(0, 0, canvas_width(), canvas_height());
}

Pixel pixel_of(Frame frame, int x, int y) {
    bool inside = x >= 0 && y >= 0 && x < frame.width && y < frame.height;
    return inside ? frame.pixels[y * frame.width + x] : (Pixel){{0}};
}

bool is_drawn(Frame frame, int x, int y) {
    Pixel pixel = pixel_of(frame, x, y);
    return pixel.c[0] | pixel.c[1] | pixel.c[2] | pixel.c[3];
}

int count_drawn(Frame frame) {
    int count = 0;
    EACH_PIXEL(frame) count += is_drawn(frame, x, y);
    return count;
}

int drawn_pixels(void) {
    Frame frame = read_frame();
    int count = count_drawn(frame);
    free(frame.pixels);
    return count;
}

void check_color(SourceLine at, int x, int y, Pixel actual, Color expected, double tolerance) {
    double levels[4];
    bool close = true;
    for (int i = 0; i < 4; i++) {
        levels[i] = 255 * clamp(expected.c[i], 0, 1);
        close &= !isnan(expected.c[i]) && fabs(actual.c[i] - levels[i]) <= 0.51 + tolerance;
    }
    if (close) return;
    fail_at(at, "pixel (%d, %d) is (%d, %d, %d, %d), expected (%.1f, %.1f, %.1f, %.1f) within %g",
            x, y, actual.c[0], actual.c[1], actual.c[2], actual.c[3], levels[0], levels[1],
            levels[2], levels[3], tolerance);
}

void check_pixel(SourceLine at, int x, int y, Color expected, double tolerance) {
    Frame one = read_area(x, y, 1, 1);
    check_color(at, x, y, *one.pixels, expected, tolerance);
    free(one.pixels);
}

void check_box(SourceLine at, int left, int bottom, int width, int height, Color expected) {
    Frame frame = read_frame();
    EACH_PIXEL(frame) {
        bool inside = x >= left && x < left + width && y >= bottom && y < bottom + height;
        check_color(at, x, y, pixel_of(frame, x, y), inside ? expected : BLANK, 0);
    }
    free(frame.pixels);
}

void check_frames(SourceLine at, Frame actual, Frame expected, double tolerance) {
    CHECK(actual.width == expected.width && actual.height == expected.height);
    if (!memcmp(actual.pixels, expected.pixels, sizeof(Pixel) * actual.width * actual.height))
        return;
    EACH_PIXEL(actual) {
        Color wanted = color_of(pixel_of(expected, x, y));
        check_color(at, x, y, pixel_of(actual, x, y), wanted, tolerance);
    }
}
