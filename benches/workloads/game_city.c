/* A flight through a lit city without textures, from fixed-point client arrays without indices. The
 * program draws every building, though most are beside or behind the viewer. */
#include "games.h"

enum { STREETS = 16, BLOCK = 8, DESIGNS = 12, STOREYS = 5 };

typedef struct {
    GLfixed (*positions)[3], (*normals)[3];
    GLubyte (*colors)[4];
    int count;
} Model;

static Model designs[DESIGNS], ground;

static GLfixed fixed(float value) {
    return lroundf(value * 0x10000);
}

/* Gives each pair of triangles a shade of its own. Frees the mesh. */
static Model model_of(Mesh mesh) {
    Model model = {.count = mesh.index_count};
    model.positions = allocate(model.count * sizeof *model.positions);
    model.normals = allocate(model.count * sizeof *model.normals);
    model.colors = allocate(model.count * sizeof *model.colors);
    float tint[3], shade = 1;
    for (int channel = 0; channel < 3; channel++) tint[channel] = between(130, 255);
    for (int i = 0; i < model.count; i++) {
        const Vertex *vertex = &mesh.vertices[mesh.indices[i]];
        if (i % 6 == 0) shade = between(0.75f, 1);
        for (int axis = 0; axis < 3; axis++) {
            model.positions[i][axis] = fixed(vertex->position[axis]);
            model.normals[i][axis] = fixed(vertex->normal[axis]);
            model.colors[i][axis] = tint[axis] * shade;
        }
        model.colors[i][3] = 255;
    }
    free(mesh.vertices);
    free(mesh.indices);
    return model;
}

static Model tower(void) {
    Mesh mesh = {0};
    float floor = 0, width = between(4, 5.5f);
    for (int i = 0; i < STOREYS; i++) {
        const float height = between(0.8f, 3.5f);
        add_box(&mesh, (Vector){-width / 2, floor, -width / 2}, (Vector){width, height, width}, 3);
        floor += height;
        width *= between(0.65f, 0.9f);
    }
    return model_of(mesh);
}

void city_setup(int variant) {
    (void)variant;
    const float side = STREETS * BLOCK;
    Mesh streets = {0};
    add_patch(&streets, (Vector){-side / 2, -0.05f, side / 2}, (Vector){side, 0, 0},
              (Vector){0, 0, -side}, 2 * STREETS);
    ground = model_of(streets);
    for (int i = 0; i < DESIGNS; i++) designs[i] = tower();

    /* Dim enough that no colour exceeds 1, which Mesa's ES 1 does not clamp at the vertex. */
    static const GLfloat DIFFUSE[][4] = {
        {0.6f, 0.5f, 0.3f}, {0.1f, 0.2f, 0.4f}, {0.2f, 0.2f, 0.2f}};
    for (int i = 0; i < COUNT(DIFFUSE); i++) {
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, DIFFUSE[i]);
        glEnable(GL_LIGHT0 + i);
    }
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (GLfloat[]){0.15f, 0.15f, 0.15f, 1});
    glMaterialx(GL_FRONT_AND_BACK, GL_SHININESS, fixed(40));
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
    glShadeModel(GL_FLAT);
    glClearColor(0.15f, 0.2f, 0.35f, 1);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static void draw_model(const Model *model) {
    glVertexPointer(3, GL_FIXED, 0, model->positions);
    glNormalPointer(GL_FIXED, 0, model->normals);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, model->colors);
    glDrawArrays(GL_TRIANGLES, 0, model->count);
}

void city_frame(int step) {
    static const GLfloat DIRECTIONS[][4] = {{-2, 2, 1}, {2, 0.5f, 1}, {0, 1, -2}};
    begin_3d();
    glRotatex(fixed(20), fixed(1), 0, 0);
    glRotatex(fixed(8 + step), 0, fixed(1), 0);
    glTranslatex(0, fixed(-14), fixed(16 + 0.3f * step));
    for (int i = 0; i < COUNT(DIRECTIONS); i++)
        glLightfv(GL_LIGHT0 + i, GL_POSITION, DIRECTIONS[i]);
    draw_model(&ground);
    for (int i = 0; i < STREETS * STREETS; i++) {
        const float column = i % STREETS - (STREETS - 1) / 2.0f;
        const float row = i / STREETS - (STREETS - 1) / 2.0f;
        glPushMatrix();
        glTranslatex(fixed(BLOCK * column), 0, fixed(BLOCK * row));
        glRotatex(fixed(i * 37 % 90), 0, fixed(1), 0);
        draw_model(&designs[i * 7 % DESIGNS]);
        glPopMatrix();
    }
}
