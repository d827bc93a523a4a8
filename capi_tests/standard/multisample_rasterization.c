/* Which samples a primitive covers. GL does not tell where the samples are, so each case first
 * finds them. That takes them to be alike in every pixel, which the text does not demand. */
#include "gl_test.h"

enum { GRID = 16 };

/* A sample is found to within half a cell each way, and vertices are snapped to subpixels. */
static const double DOUBT = 0.06;

typedef struct {
    double x, y;
} Point;

static Point samples[SAMPLES];

/* Pixel (x, y) gets a small box around the place (x, y) / GRID within it. */
static void find_samples(void) {
    int found = 0;
    require_limit(GL_SUBPIXEL_BITS, 5);
    for (int y = 0; y < GRID; y++)
        for (int x = 0; x < GRID; x++)
            draw_box(x + (x - 0.5f) / GRID, y + (y - 0.5f) / GRID, 1.0f / GRID, 1.0f / GRID);
    Frame frame = read_frame();
    EACH_PIXEL(frame) {
        if (!is_drawn(frame, x, y)) continue;
        check_color(HERE, x, y, pixel_of(frame, x, y), mix(BLANK, WHITE, 1.0 / SAMPLES), 1);
        CHECK(found < SAMPLES);
        samples[found++] = (Point){(double)x / GRID, (double)y / GRID};
    }
    CHECK_EQ(found, SAMPLES);
    clear_all();
}

typedef struct {
    GLfloat corners[3][2];
    float radius;
} Shape;

/* Negative inside the shape, and near its edge the distance to that. */
typedef double Distance(const Shape *shape, Point point);

static void check_coverage(Distance *distance, const Shape *shapes, int count) {
    Frame frame = read_frame();
    EACH_PIXEL(frame) {
        int least = 0, most = 0;
        EACH(sample, samples) {
            double nearest = INFINITY;
            for (int i = 0; i < count; i++)
                nearest = fmin(nearest, distance(&shapes[i], (Point){x + sample->x, y + sample->y}));
            least += nearest < -DOUBT;
            most += nearest < DOUBT;
        }
        Pixel pixel = pixel_of(frame, x, y);
        int covered = lrint(pixel.c[0] * SAMPLES / 255.0);
        if (covered < least || covered > most)
            FAIL("(%d, %d) has %d samples covered, not %d to %d", x, y, covered, least, most);
        check_color(HERE, x, y, pixel, mix(BLANK, WHITE, (double)covered / SAMPLES), 1);
    }
    free(frame.pixels);
    clear_all();
}

static double left_of(const GLfloat *from, const GLfloat *to, Point point) {
    double dx = (double)to[0] - from[0], dy = (double)to[1] - from[1];
    return (dx * (point.y - from[1]) - dy * (point.x - from[0])) / hypot(dx, dy);
}

static double from_triangle(const Shape *shape, Point point) {
    const GLfloat(*corner)[2] = shape->corners;
    double sign = left_of(corner[0], corner[1], (Point){corner[2][0], corner[2][1]}) > 0 ? -1 : 1;
    double distance = -INFINITY;
    for (int i = 0; i < 3; i++)
        distance = fmax(distance, sign * left_of(corner[i], corner[(i + 1) % 3], point));
    return distance;
}

static double from_line(const Shape *shape, Point point) {
    const GLfloat *a = shape->corners[0], *b = shape->corners[1];
    double dx = b[0] - a[0], dy = b[1] - a[1], length = hypot(dx, dy);
    double along = (dx * (point.x - a[0]) + dy * (point.y - a[1])) / length;
    return fmax(fabs(left_of(a, b, point)) - shape->radius, fmax(-along, along - length));
}

static double from_circle(const Shape *shape, Point point) {
    return hypot(point.x - shape->corners[0][0], point.y - shape->corners[0][1]) - shape->radius;
}

static double from_square(const Shape *shape, Point point) {
    return fmax(fabs(point.x - shape->corners[0][0]), fabs(point.y - shape->corners[0][1])) -
           shape->radius;
}

/* Draws random shapes that reach up to `reach` pixels from a centre in the canvas. */
static void check_shapes(GLenum mode, Distance *distance, int count, float reach, float radius) {
    const int corners = mode == GL_TRIANGLES ? 3 : mode == GL_LINES ? 2 : 1;
    Shape shapes[count];
    GLfloat positions[count * corners][2];
    for (int i = 0; i < count; i++) {
        const float centre[] = {random_between(6, SIDE - 6), random_between(6, SIDE - 6)};
        shapes[i].radius = radius;
        for (int corner = 0; corner < corners; corner++)
            for (int axis = 0; axis < 2; axis++)
                positions[i * corners + corner][axis] = shapes[i].corners[corner][axis] =
                    centre[axis] + random_between(-reach, reach);
    }
    draw_positions(mode, 2, count * corners, *positions);
    check_coverage(distance, shapes, count);
}

MULTISAMPLE_TEST(triangles_of_any_size, "3.5.3") {
    const float reaches[] = {0.6f, 1.5f, 3.5f, 6, 12, 30, 100, 3000};
    find_samples();
    EACH(reach, reaches)
        for (int trial = 0; trial < 6; trial++) {
            note("reach %g, trial %d", *reach, trial);
            check_shapes(GL_TRIANGLES, from_triangle, *reach < 10 ? 40 : 1, *reach, 0);
        }
}

MULTISAMPLE_TEST(boxes_between_pixels, "3.5.3") {
    find_samples();
    for (int trial = 0; trial < 24; trial++) {
        const Shape box = {{{random_between(20, 44), random_between(20, 44)}},
                           random_between(0.3f, trial % 2 ? 4 : 30)};
        note("trial %d", trial);
        draw_box(box.corners[0][0] - box.radius, box.corners[0][1] - box.radius, 2 * box.radius,
                 2 * box.radius);
        check_coverage(from_square, &box, 1);
    }
}

MULTISAMPLE_TEST(lines_are_rectangles_smooth_or_not, "3.4.4") {
    const float widths[] = {1, 1.5f, 4};
    find_samples();
    require_limit(GL_SMOOTH_LINE_WIDTH_RANGE, 4);
    EACH(width, widths)
        for (int trial = 0; trial < 8; trial++) {
            note("width %g, trial %d", *width, trial);
            set_enabled(GL_LINE_SMOOTH, trial % 2);
            glLineWidth(*width);
            check_shapes(GL_LINES, from_line, 6, 6, *width / 2);
        }
}

MULTISAMPLE_TEST(points_are_round_smooth_or_not, "3.3.3") {
    const float sizes[] = {1, 2.5f, 6, 11};
    find_samples();
    require_limit(GL_SMOOTH_POINT_SIZE_RANGE, 11);
    EACH(size, sizes)
        for (int smooth = 0; smooth < 2; smooth++) {
            note("size %g, smooth %d", *size, smooth);
            set_enabled(GL_POINT_SMOOTH, smooth);
            glPointSize(*size);
            check_shapes(GL_POINTS, from_circle, 20, 0, *size / 2);
        }
}

MULTISAMPLE_TEST(sprites_are_square, "3.3.3") {
    const float sizes[] = {1, 2.5f, 6, 11};
    find_samples();
    glEnable(GL_POINT_SPRITE_OES);
    EACH(size, sizes) {
        note("size %g", *size);
        glPointSize(*size);
        check_shapes(GL_POINTS, from_square, 20, 0, *size / 2);
    }
}

/* A slope passes through a flat layer along the first side of a vast triangle. */
MULTISAMPLE_TEST(each_sample_has_its_own_depth, "3.2.1, 3.5.3") {
    const Shape nearer = {{{-640, -170}, {640, 214}, {0, 2000}}, 0};
    GLfloat slope[4][3] = {{0, 0}, {SIDE, 0}, {0, SIDE}, {SIDE, SIDE}};
    EACH(corner, slope)
        (*corner)[2] =
            left_of(nearer.corners[0], nearer.corners[1], (Point){(*corner)[0], (*corner)[1]}) / 99;
    find_samples();
    glEnable(GL_DEPTH_TEST);
    for (int slope_first = 0; slope_first < 2; slope_first++) {
        if (!slope_first) fill_with(BLANK);
        set_color(WHITE);
        draw_positions(GL_TRIANGLE_STRIP, 3, 4, *slope);
        if (slope_first) fill_with(BLANK);
        check_coverage(from_triangle, &nearer, 1);
    }
}

MULTISAMPLE_TEST(a_plane_cuts_between_samples, "2.11, 3.5.3") {
    const Shape kept = {{{-640, -170}, {640, 214}, {0, 2000}}, 0};
    find_samples();
    enable_plane(0, -0.3f, 1, 0, -22);
    fill();
    check_coverage(from_triangle, &kept, 1);
}
