#include "gl_mesh.h"

Mesh sheet_mesh(int cells, float roughness) {
    int row = cells + 1;
    Mesh mesh = {.vertices = calloc(row * row, sizeof(Vertex)),
                 .indices = calloc(cells * cells * 6, sizeof(GLushort)),
                 .vertex_count = row * row};
    CHECK(mesh.vertices && mesh.indices && mesh.vertex_count <= 65536);
    for (int i = 0; i < mesh.vertex_count; i++) {
        float u = (i % row + random_between(-roughness, roughness)) / cells;
        float v = (i / row + random_between(-roughness, roughness)) / cells;
        mesh.vertices[i] = (Vertex){{2 * u - 1, 2 * v - 1, 0}, {0, 0, 1}, {u, v}, random_pixel()};
        mesh.vertices[i].color.c[3] |= 0x80;
        if (i % row == cells || i / row == cells) continue;
        const int offsets[] = {0, 1, row, row, 1, row + 1};
        EACH(offset, offsets) mesh.indices[mesh.index_count++] = i + *offset;
    }
    return mesh;
}

Mesh torus_mesh(int cells) {
    Mesh mesh = sheet_mesh(cells, 0);
    for (Vertex *vertex = mesh.vertices; vertex < mesh.vertices + mesh.vertex_count; vertex++) {
        double around = 2 * M_PI * fmod(vertex->coords[0], 1);
        double across = 2 * M_PI * fmod(vertex->coords[1], 1);
        double centre[] = {cos(around), sin(around), 0};
        for (int i = 0; i < 3; i++) {
            vertex->normal[i] = i < 2 ? centre[i] * cos(across) : sin(across);
            vertex->position[i] = centre[i] + 0.4 * vertex->normal[i];
        }
    }
    return mesh;
}

void upload_mesh(Mesh *mesh) {
    mesh->vertex_buffer =
        new_buffer(GL_ARRAY_BUFFER, mesh->vertex_count * sizeof(Vertex), mesh->vertices);
    mesh->index_buffer =
        new_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh->index_count * sizeof(GLushort), mesh->indices);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
}

void free_mesh(Mesh mesh) {
    glDeleteBuffers(2, (GLuint[]){mesh.vertex_buffer, mesh.index_buffer});
    free(mesh.vertices);
    free(mesh.indices);
}

static void bind(Mesh mesh, int attributes, void (*toggle)(GLenum)) {
    uintptr_t base = mesh.vertex_buffer ? 0 : (uintptr_t)mesh.vertices;
    glBindBuffer(GL_ARRAY_BUFFER, mesh.vertex_buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh.index_buffer);
    glVertexPointer(3, GL_FLOAT, sizeof(Vertex), OFFSET(base));
    glNormalPointer(GL_FLOAT, sizeof(Vertex), OFFSET(base + offsetof(Vertex, normal)));
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof(Vertex), OFFSET(base + offsetof(Vertex, color)));
    toggle(GL_VERTEX_ARRAY);
    if (attributes & NORMALS) toggle(GL_NORMAL_ARRAY);
    if (attributes & COLORS) toggle(GL_COLOR_ARRAY);
    for (int unit = 1; unit >= 0 && attributes & COORDS; unit--) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        glTexCoordPointer(2, GL_FLOAT, sizeof(Vertex), OFFSET(base + offsetof(Vertex, coords)));
        toggle(GL_TEXTURE_COORD_ARRAY);
    }
}

void draw_mesh_as(GLenum mode, Mesh mesh, int attributes) {
    bind(mesh, attributes, glEnableClientState);
    glDrawElements(mode, mesh.index_count, GL_UNSIGNED_SHORT,
                   mesh.index_buffer ? NULL : mesh.indices);
    bind((Mesh){0}, attributes, glDisableClientState);
}

void draw_mesh(Mesh mesh, int attributes) {
    draw_mesh_as(GL_TRIANGLES, mesh, attributes);
}
