#include <stddef.h>

#include "scene.h"

static Mesh bound;

void place(Vertex *vertex, float x, float y, float z) {
    memcpy(vertex->position, (GLfloat[]){x, y, z}, sizeof vertex->position);
}

void torus(float u, float v, Vertex *out) {
    float a = TAU * fmodf(u, 1), b = TAU * fmodf(v, 1), ring = 1 + 0.45f * cosf(b);
    place(out, ring * cosf(a), ring * sinf(a), 0.45f * sinf(b));
    memcpy(out->normal, (GLfloat[]){cosf(b) * cosf(a), cosf(b) * sinf(a), sinf(b)},
           sizeof out->normal);
}

void sheet(float u, float v, Vertex *out) {
    place(out, 4 * u - 2, 4 * v - 2, 0);
    out->color[3] = 60 + 120 * u;
}

Mesh grid_mesh(Shape *shape, int columns, int rows) {
    const int offsets[] = {0, 1, columns + 2, 0, columns + 2, columns + 1};
    Mesh mesh = {.vertex_count = (columns + 1) * (rows + 1)};
    mesh.vertices = allocate(mesh.vertex_count * sizeof(Vertex));
    mesh.indices = allocate(columns * rows * COUNT(offsets) * sizeof(GLushort));
    for (int y = 0, i = 0; y <= rows; y++)
        for (int x = 0; x <= columns; x++, i++) {
            float u = (float)x / columns, v = (float)y / rows;
            mesh.vertices[i] =
                (Vertex){.uv = {u, v},
                         .color = {160 + 90 * sinf(TAU * u), 160 + 90 * cosf(TAU * v),
                                   160 + 90 * cosf(TAU * u), 255}};
            shape(u, v, &mesh.vertices[i]);
            if (x == columns || y == rows) continue;
            for (int c = 0; c < COUNT(offsets); c++)
                mesh.indices[mesh.index_count++] = i + offsets[c];
        }
    return mesh;
}

Mesh scattered_mesh(int count) {
    Mesh mesh = {.vertices = allocate(count * sizeof(Vertex)), .vertex_count = count};
    for (Vertex *vertex = mesh.vertices; vertex < mesh.vertices + count; vertex++) {
        for (int axis = 0; axis < 3; axis++) {
            vertex->position[axis] = between(-400, 400);
            vertex->color[axis] = 128 + vertex->position[axis] * 0.3f;
        }
        vertex->color[3] = 255;
    }
    return mesh;
}

static GLuint new_buffer(GLenum target, size_t bytes, const void *data) {
    GLuint name;
    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    glBufferData(target, bytes, data, GL_STATIC_DRAW);
    return name;
}

Mesh uploaded(Mesh mesh) {
    mesh.vertex_buffer =
        new_buffer(GL_ARRAY_BUFFER, mesh.vertex_count * sizeof(Vertex), mesh.vertices);
    mesh.index_buffer =
        new_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh.index_count * sizeof(GLushort), mesh.indices);
    return mesh;
}

static void toggle_array(GLenum array, bool on) {
    (on ? glEnableClientState : glDisableClientState)(array);
}

#define FIELD(name) \
    (void *)((bound.vertex_buffer ? 0 : (uintptr_t)bound.vertices) + offsetof(Vertex, name))

void bind_mesh(Mesh mesh, int attributes) {
    bound = mesh;
    glBindBuffer(GL_ARRAY_BUFFER, mesh.vertex_buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh.index_buffer);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, sizeof(Vertex), FIELD(position));
    toggle_array(GL_NORMAL_ARRAY, attributes & NORMALS);
    glNormalPointer(GL_FLOAT, sizeof(Vertex), FIELD(normal));
    toggle_array(GL_COLOR_ARRAY, attributes & COLORS);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof(Vertex), FIELD(color));
    for (int unit = 3; unit >= 0; unit--) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        toggle_array(GL_TEXTURE_COORD_ARRAY, attributes & UV0 << unit);
        glTexCoordPointer(2, GL_FLOAT, sizeof(Vertex), FIELD(uv));
    }
}

void draw_mesh(void) {
    glDrawElements(GL_TRIANGLES, bound.index_count, GL_UNSIGNED_SHORT,
                   bound.index_buffer ? NULL : bound.indices);
}

void bind_square(void) {
    static const GLfloat corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    bind_mesh((Mesh){0}, UV0);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glTexCoordPointer(2, GL_FLOAT, 0, corners);
}

void draw_square(float x, float y, float width, float height) {
    glLoadIdentity();
    glTranslatef(x, y, 0);
    glScalef(width, height, 1);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}
