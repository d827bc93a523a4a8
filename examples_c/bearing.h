/* A shaft in a ball bearing, computed from its profiles, and the way to draw it cut open. */
#ifndef BEARING_H
#define BEARING_H

#include <GLES/gl.h>
#include <GLES/glext.h>
#include <math.h>
#include <stddef.h>
#include <stdlib.h>

/* The system's headers do not know Kerf's extensions. */
#ifndef GL_CLIP_CAPS_KERF
#define GL_CLIP_CAPS_KERF 0x4B4503
#endif

#define PI 3.14159265f

enum { HOUSING, OUTER_RACE, BALL, INNER_RACE, SHAFT, PART_COUNT };
enum { BALL_COUNT = 12 };
static const float BALL_RADIUS = 0.17f, BALL_TRACK = 0.74f, BALL_HEIGHT = 0.1f;

typedef struct {
    float radius, height;
} Point;

/* A closed outline, anticlockwise, that is turned about the y axis. */
typedef struct {
    Point points[96];
    int count;
} Profile;

typedef struct {
    GLfloat position[3], normal[3];
    GLubyte color[4];
} Vertex;

typedef struct {
    GLubyte color[3], cut_color[3];
    GLuint buffers[2];
    GLsizei index_count;
} Part;

static Part parts[PART_COUNT] = {
    [HOUSING] = {.color = {33, 84, 143}, .cut_color = {255, 90, 55}},
    [OUTER_RACE] = {.color = {143, 150, 163}, .cut_color = {255, 165, 55}},
    [BALL] = {.color = {184, 191, 204}, .cut_color = {255, 240, 195}},
    [INNER_RACE] = {.color = {143, 150, 163}, .cut_color = {255, 165, 55}},
    [SHAFT] = {.color = {199, 148, 56}, .cut_color = {255, 90, 55}},
};

static void line_to(Profile *profile, float radius, float height) {
    profile->points[profile->count++] = (Point){radius, height};
}

static void arc(Profile *profile, Point centre, float size, float from, float to, int steps) {
    for (int i = 0; i <= steps; i++) {
        float angle = (from + (to - from) * i / steps) * PI / 180;
        line_to(profile, centre.radius + size * cosf(angle), centre.height + size * sinf(angle));
    }
}

/* The outward normal of the edge that starts at point `index`. */
static Point edge_normal(const Profile *profile, int index) {
    Point a = profile->points[(index + profile->count) % profile->count];
    Point b = profile->points[(index + 1) % profile->count];
    float length = hypotf(b.radius - a.radius, b.height - a.height);
    return (Point){(b.height - a.height) / length, (a.radius - b.radius) / length};
}

/* Smooth where two edges nearly line up, and sharp elsewhere. */
static Point corner_normal(Point own, Point other) {
    if (own.radius * other.radius + own.height * other.height < 0.9f) return own;
    return (Point){own.radius + other.radius, own.height + other.height};
}

/* Each edge becomes a band between two rings of vertices. */
static void turn(Part *part, const Profile *profile, int sides) {
    size_t vertex_count = 2 * (size_t)sides * profile->count;
    Vertex *vertices = malloc(vertex_count * sizeof *vertices);
    GLushort *indices = malloc(3 * vertex_count * sizeof *indices);
    if (!vertices || !indices) abort();
    const GLubyte *color = part->color;
    for (int ring = 0; ring < 2 * profile->count; ring++) {
        int edge = ring / 2, end = ring % 2;
        Point p = profile->points[(edge + end) % profile->count];
        int neighbour = end ? edge + 1 : edge - 1;
        Point n = corner_normal(edge_normal(profile, edge), edge_normal(profile, neighbour));
        for (int side = 0; side < sides; side++) {
            float c = cosf(2 * PI * side / sides), s = sinf(2 * PI * side / sides);
            vertices[ring * sides + side] = (Vertex){{p.radius * c, p.height, p.radius * s},
                                                     {n.radius * c, n.height, n.radius * s},
                                                     {color[0], color[1], color[2], 255}};
            int a = 2 * edge * sides + side, b = 2 * edge * sides + (side + 1) % sides;
            indices[part->index_count++] = end ? b : a;
            indices[part->index_count++] = a + sides;
            indices[part->index_count++] = end ? b + sides : b;
        }
    }
    glGenBuffers(2, part->buffers);
    glBindBuffer(GL_ARRAY_BUFFER, part->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, vertex_count * sizeof *vertices, vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, part->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3 * vertex_count * sizeof *indices, indices,
                 GL_STATIC_DRAW);
    free(vertices);
    free(indices);
}

static void build_parts(void) {
    const Point track = {BALL_TRACK, BALL_HEIGHT};
    Profile p = {.count = 0};
    line_to(&p, 0.86f, -0.46f);
    arc(&p, (Point){1.56f, -0.43f}, 0.03f, -90, 0, 4);
    arc(&p, (Point){1.54f, -0.33f}, 0.05f, 0, 90, 6);
    arc(&p, (Point){1.36f, -0.16f}, 0.12f, 270, 180, 8);
    arc(&p, (Point){1.18f, 0.22f}, 0.06f, 0, 90, 6);
    line_to(&p, 1.06f, 0.28f);
    line_to(&p, 1.06f, -0.16f);
    line_to(&p, 0.86f, -0.16f);
    turn(&parts[HOUSING], &p, 192);

    p.count = 0;
    line_to(&p, 0.87f, -0.155f);
    line_to(&p, 1.055f, -0.155f);
    arc(&p, (Point){1.025f, 0.30f}, 0.03f, 0, 90, 4);
    arc(&p, (Point){0.89f, 0.31f}, 0.02f, 90, 180, 4);
    arc(&p, track, BALL_RADIUS + 0.004f, 41.5f, -41.5f, 10);
    turn(&parts[OUTER_RACE], &p, 192);

    p.count = 0;
    arc(&p, (Point){0, 0}, BALL_RADIUS, -90, 90, 32);
    turn(&parts[BALL], &p, 48);

    p.count = 0;
    line_to(&p, 0.425f, -0.155f);
    line_to(&p, 0.61f, -0.155f);
    arc(&p, track, BALL_RADIUS + 0.004f, 221.5f, 138.5f, 10);
    arc(&p, (Point){0.59f, 0.31f}, 0.02f, 0, 90, 4);
    arc(&p, (Point){0.455f, 0.30f}, 0.03f, 90, 180, 4);
    turn(&parts[INNER_RACE], &p, 192);

    p.count = 0;
    line_to(&p, 0.2f, -0.46f);
    arc(&p, (Point){0.53f, -0.43f}, 0.03f, -90, 0, 4);
    line_to(&p, 0.56f, -0.16f);
    line_to(&p, 0.42f, -0.16f);
    arc(&p, (Point){0.39f, 0.44f}, 0.03f, 0, 90, 4);
    arc(&p, (Point){0.37f, 0.52f}, 0.05f, 260, 180, 6);
    arc(&p, (Point){0.28f, 0.86f}, 0.04f, 0, 90, 6);
    arc(&p, (Point){0.22f, 0.88f}, 0.02f, 90, 180, 4);
    turn(&parts[SHAFT], &p, 192);
}

/* Builds the model, and sets up the lights and the caps. */
static void prepare_bearing(void) {
    static const GLfloat lights[][2][4] = {
        {{-0.45f, 0.45f, 0.8f, 0}, {0.85f, 0.82f, 0.76f, 1}},
        {{0.7f, -0.3f, 0.65f, 0}, {0.36f, 0.40f, 0.46f, 1}},
        {{0.3f, 0.7f, -0.65f, 0}, {0.30f, 0.30f, 0.32f, 1}},
    };
    for (int i = 0; i < 3; i++) {
        glLightfv(GL_LIGHT0 + i, GL_POSITION, lights[i][0]);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, lights[i][1]);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, lights[i][1]);
        glEnable(GL_LIGHT0 + i);
    }
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (GLfloat[]){0.75f, 0.75f, 0.75f, 1});
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 40);
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);

    /* Each draw is a solid. Its surface has the array's colours, and its caps the current colour. */
    glEnable(GL_CLIP_CAPS_KERF);
    glEnable(GL_COLOR_MATERIAL);
    glEnableClientState(GL_COLOR_ARRAY);
    build_parts();
}

/* Clears the frame, and looks at the model from the given angles in degrees. */
static void begin_frame(int width, int height, float yaw, float pitch) {
    glViewport(0, 0, width, height);
    glClearColor(0.075f, 0.085f, 0.11f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    float half_width = 0.7f * width / height;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustumf(-half_width, half_width, -0.7f, 0.7f, 4, 12);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0.16f, -7.5f);
    glRotatef(pitch, 1, 0, 0);
    glRotatef(yaw, 0, 1, 0);
}

static void draw_part(int index) {
    const Part *part = &parts[index];
    glBindBuffer(GL_ARRAY_BUFFER, part->buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, part->buffers[1]);
    glVertexPointer(3, GL_FLOAT, sizeof(Vertex), (void *)offsetof(Vertex, position));
    glNormalPointer(GL_FLOAT, sizeof(Vertex), (void *)offsetof(Vertex, normal));
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof(Vertex), (void *)offsetof(Vertex, color));
    for (int copy = 0; copy < (index == BALL ? BALL_COUNT : 1); copy++) {
        glPushMatrix();
        glRotatef(360.0f * copy / BALL_COUNT, 0, 1, 0);
        if (index == BALL) glTranslatef(BALL_TRACK, BALL_HEIGHT, 0);
        glDrawElements(GL_TRIANGLES, part->index_count, GL_UNSIGNED_SHORT, NULL);
        glPopMatrix();
    }
}

/* Draws whatever the enabled planes leave of the model. */
static void draw_bearing(void) {
    for (int index = 0; index < PART_COUNT; index++) {
        const GLubyte *color = parts[index].cut_color;
        glColor4ub(color[0], color[1], color[2], 255);
        draw_part(index);
    }
}

#endif
