/* The games' geometry. */
#include "games.h"

Vector add_scaled(Vector a, Vector b, float scale) {
    return (Vector){a.x + b.x * scale, a.y + b.y * scale, a.z + b.z * scale};
}

Vector cross(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

float dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

void sphere(float u, float v, Vertex *out) {
    float ring = sinf(TAU / 2 * v);
    place(out, ring * sinf(TAU * u), -cosf(TAU / 2 * v), ring * cosf(TAU * u));
    memcpy(out->normal, out->position, sizeof out->normal);
}

/* Frees `part`. */
static void append(Mesh *mesh, Mesh part) {
    mesh->vertices =
        reallocarray(mesh->vertices, mesh->vertex_count + part.vertex_count, sizeof(Vertex));
    mesh->indices =
        reallocarray(mesh->indices, mesh->index_count + part.index_count, sizeof(GLushort));
    if (!mesh->vertices || !mesh->indices) die("out of memory");
    for (int i = 0; i < part.index_count; i++)
        mesh->indices[mesh->index_count++] = mesh->vertex_count + part.indices[i];
    for (int i = 0; i < part.vertex_count; i++)
        mesh->vertices[mesh->vertex_count++] = part.vertices[i];
    free(part.vertices);
    free(part.indices);
}

void add_patch(Mesh *mesh, Vector corner, Vector across, Vector up, int cells) {
    const Vector facing = cross(across, up);
    const Vector normal = add_scaled((Vector){0}, facing, 1 / sqrtf(dot(facing, facing)));
    Mesh patch = grid_mesh(sheet, cells, cells);
    for (Vertex *vertex = patch.vertices; vertex < patch.vertices + patch.vertex_count; vertex++) {
        Vector at = add_scaled(add_scaled(corner, across, vertex->uv[0]), up, vertex->uv[1]);
        place(vertex, at.x, at.y, at.z);
        memcpy(vertex->normal, &normal, sizeof vertex->normal);
        vertex->uv[0] *= sqrtf(dot(across, across)) / 4;
        vertex->uv[1] *= sqrtf(dot(up, up)) / 4;
        vertex->color[3] = 255;
    }
    append(mesh, patch);
}

void add_box(Mesh *mesh, Vector corner, Vector size, int cells) {
    const Vector edges[] = {{size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z}};
    for (int axis = 0; axis < 3; axis++) {
        Vector next = edges[(axis + 1) % 3], last = edges[(axis + 2) % 3];
        add_patch(mesh, corner, last, next, cells);
        add_patch(mesh, add_scaled(corner, edges[axis], 1), next, last, cells);
    }
}
