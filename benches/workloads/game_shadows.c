/* Rings that cast shadows in a textured room: depth-fail stencil volumes from client arrays, and
 * then one blended rectangle over the frame. */
#include "games.h"

enum { RINGS = 6, COLUMNS = 32, ROWS = 12 };

static const Vector LIGHT = {-3, 9, 4};

static Mesh room, ring;
static GLuint wall_texture, ring_texture;

/* A ring and its volume where one step has them, so that a frame's time is the renderer's. */
static struct {
    Mesh ring, volume;
} poses[STEPS][RINGS];

static Vector position_of(const Mesh *mesh, int column, int row) {
    const int index = (row + ROWS) % ROWS * (COLUMNS + 1) + (column + COLUMNS) % COLUMNS;
    const GLfloat *position = mesh->vertices[index].position;
    return (Vector){position[0], position[1], position[2]};
}

static bool faces_light(const Mesh *mesh, int column, int row) {
    const Vector corner = position_of(mesh, column, row);
    const Vector across = add_scaled(position_of(mesh, column + 1, row), corner, -1);
    const Vector up = add_scaled(position_of(mesh, column, row + 1), corner, -1);
    return dot(cross(across, up), add_scaled(LIGHT, corner, -1)) > 0;
}

static Vector pushed_from_light(Vector point, float share) {
    return add_scaled(point, add_scaled(point, LIGHT, -1), share);
}

static void add_quad(Mesh *mesh, Vector a, Vector b, Vector c, Vector d) {
    const Vector corners[] = {a, b, c, a, c, d};
    for (const Vector *at = corners; at < corners + COUNT(corners); at++)
        place(&mesh->vertices[mesh->vertex_count++], at->x, at->y, at->z);
}

/* Two caps for each cell that faces the light, and a side for each edge of the silhouette. */
static Mesh shadow_volume(const Mesh *caster) {
    static const int CORNERS[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    static const int NEIGHBOURS[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    enum { MOST_VERTICES_FOR_A_CELL = 6 * (2 + 4) };
    Mesh volume = {.vertices =
                       allocate(COLUMNS * ROWS * MOST_VERTICES_FOR_A_CELL * sizeof(Vertex))};
    for (int cell = 0; cell < COLUMNS * ROWS; cell++) {
        const int column = cell % COLUMNS, row = cell / COLUMNS;
        if (!faces_light(caster, column, row)) continue;
        Vector near[4], far[4];
        for (int i = 0; i < 4; i++) {
            Vector corner = position_of(caster, column + CORNERS[i][0], row + CORNERS[i][1]);
            near[i] = pushed_from_light(corner, 0.004f);
            far[i] = pushed_from_light(corner, 2.5f);
        }
        add_quad(&volume, near[0], near[1], near[2], near[3]);
        add_quad(&volume, far[3], far[2], far[1], far[0]);
        for (int i = 0; i < 4; i++)
            if (!faces_light(caster, column + NEIGHBOURS[i][0], row + NEIGHBOURS[i][1]))
                add_quad(&volume, near[(i + 1) % 4], near[i], far[i], far[(i + 1) % 4]);
    }
    return volume;
}

static void turn_about_x(GLfloat vector[3], float angle) {
    const float y = vector[1], z = vector[2];
    vector[1] = y * cosf(angle) - z * sinf(angle);
    vector[2] = y * sinf(angle) + z * cosf(angle);
}

static Mesh posed_ring(int index, int step) {
    const float centre[] = {4.5f * (index % 3 - 1), 3 + 0.5f * (index % 2), -1 - 5 * (index / 3)};
    Mesh mesh = ring;
    mesh.vertices = allocate(ring.vertex_count * sizeof(Vertex));
    for (int i = 0; i < ring.vertex_count; i++) {
        Vertex vertex = ring.vertices[i];
        turn_about_x(vertex.position, 0.1f * step - index);
        turn_about_x(vertex.normal, 0.1f * step - index);
        for (int axis = 0; axis < 3; axis++) vertex.position[axis] += centre[axis];
        mesh.vertices[i] = vertex;
    }
    return mesh;
}

void shadow_room_setup(int variant) {
    (void)variant;
    add_box(&room, (Vector){12, 12, 12}, (Vector){-24, -12, -28}, 8);
    ring = grid_mesh(torus, COLUMNS, ROWS);
    for (int step = 0; step < STEPS; step++)
        for (int i = 0; i < RINGS; i++) {
            poses[step][i].ring = posed_ring(i, step);
            poses[step][i].volume = shadow_volume(&poses[step][i].ring);
        }
    wall_texture = pattern_texture(bricks, 256, GL_RGBA, GL_LINEAR_MIPMAP_NEAREST);
    ring_texture = pattern_texture(tiles, 128, GL_RGBA, GL_LINEAR_MIPMAP_NEAREST);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){1.5f, 1.5f, 1.5f, 1});
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (GLfloat[]){0.85f, 0.85f, 0.85f, 1});
    glEnable(GL_LIGHT0);
    glEnable(GL_CULL_FACE);
}

static void mark_shadows(int step) {
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glStencilFunc(GL_ALWAYS, 0, 0xff);
    for (int i = 0; i < RINGS; i++) {
        bind_mesh(poses[step][i].volume, 0);
        for (int front = 0; front < 2; front++) {
            glCullFace(front ? GL_BACK : GL_FRONT);
            glStencilOp(GL_KEEP, front ? GL_DECR : GL_INCR, GL_KEEP);
            glDrawArrays(GL_TRIANGLES, 0, poses[step][i].volume.vertex_count);
        }
    }
    glDepthMask(GL_TRUE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

static void darken_shadows(void) {
    count_in_pixels();
    glStencilFunc(GL_NOTEQUAL, 0, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(0, 0, 0, 0.5f);
    bind_square();
    draw_square(0, 0, WIDTH, HEIGHT);
    glDisable(GL_BLEND);
}

void shadow_room_frame(int step) {
    begin_3d();
    glRotatef(20, 1, 0, 0);
    glRotatef(step - 18, 0, 1, 0);
    glTranslatef(-3, -6, -8);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){LIGHT.x, LIGHT.y, LIGHT.z, 1});
    glEnable(GL_LIGHTING);
    use_texture(0, wall_texture);
    bind_mesh(room, NORMALS | UV0);
    draw_mesh();
    use_texture(0, ring_texture);
    for (int i = 0; i < RINGS; i++) {
        bind_mesh(poses[step][i].ring, NORMALS | UV0);
        draw_mesh();
    }
    glDisable(GL_LIGHTING);
    use_texture(0, 0);

    glEnable(GL_STENCIL_TEST);
    mark_shadows(step);
    darken_shadows();
    glDisable(GL_STENCIL_TEST);
}
