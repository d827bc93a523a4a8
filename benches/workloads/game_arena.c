/* An arena shooter, from client arrays. It sorts light-mapped surfaces by material and not by
 * depth, goes over a third of them twice more with blending, and clears depth for each model of its
 * HUD. About half of its fragments fail the depth test. */
#include "games.h"

enum { ROOMS = 3, ROOM = 24, ROOM_HEIGHT = 10, PANEL = 8, PANELS = ROOM / PANEL, BOXES = 104 };
enum { MOST_SURFACES = 256, MATERIALS = 12, LIGHT_MAPS = 4, PLAYERS = 12, HUD_MODELS = 3 };

typedef struct {
    Mesh mesh;
    GLfloat (*light_map_uv)[2];
    int material;
} Surface;

static Surface surfaces[MOST_SURFACES];
static int surface_count;
static Mesh player;
static GLuint materials[MATERIALS], light_maps[LIGHT_MAPS], lamps, detail, icon;

static Mesh *new_surface(void) {
    if (surface_count == MOST_SURFACES) die("the arena has too many surfaces");
    surfaces[surface_count].material = between(0, MATERIALS);
    return &surfaces[surface_count++].mesh;
}

static void build_room(float front) {
    const Vector right = {PANEL, 0, 0}, ahead = {0, 0, -PANEL}, up = {0, ROOM_HEIGHT, 0};
    for (int i = 0; i < PANELS; i++) {
        const float x = PANEL * i - ROOM / 2, z = front - PANEL * i;
        for (int j = 0; j < PANELS; j++) {
            add_patch(new_surface(), (Vector){x, 0, front - PANEL * j}, right, ahead, 4);
            add_patch(new_surface(), (Vector){x, ROOM_HEIGHT, front - PANEL * j}, ahead, right, 4);
        }
        add_patch(new_surface(), (Vector){-ROOM / 2, 0, z}, ahead, up, 4);
        add_patch(new_surface(), (Vector){ROOM / 2, 0, z}, up, ahead, 4);
        const bool doorway = i == PANELS / 2 && front > -ROOM * (ROOMS - 1);
        add_patch(new_surface(), (Vector){x, doorway ? 6 : 0, front - ROOM}, right, up, 4);
    }
}

static void map_light(Surface *surface) {
    surface->light_map_uv = allocate(surface->mesh.vertex_count * sizeof *surface->light_map_uv);
    for (int axis = 0; axis < 2; axis++) {
        const float offset = between(0, 0.7f);
        for (int i = 0; i < surface->mesh.vertex_count; i++)
            surface->light_map_uv[i][axis] = offset + surface->mesh.vertices[i].uv[axis] / 10;
    }
}

void arena_setup(int variant) {
    (void)variant;
    for (int room = 0; room < ROOMS; room++) build_room(-ROOM * room);
    for (int i = 0; i < BOXES; i++) {
        /* Pillars and crates, on both sides of an aisle. */
        const float x = between(2.5f, 9), width = between(1, 3), z = -6 - 0.6f * i;
        const float height = i % 3 ? between(1, 4) : ROOM_HEIGHT;
        add_box(new_surface(), (Vector){i % 2 ? x : -x - width, 0.01f, z},
                (Vector){width, height, width}, 3);
    }
    for (int i = 0; i < surface_count; i++) map_light(&surfaces[i]);
    player = grid_mesh(sphere, 18, 12);

    for (int i = 0; i < MATERIALS; i++)
        materials[i] =
            pattern_texture(i % 3 ? bricks : tiles, 256, GL_RGBA, GL_LINEAR_MIPMAP_NEAREST);
    for (int i = 0; i < LIGHT_MAPS; i++)
        light_maps[i] = pattern_texture(mottle, 128, GL_RGBA, GL_LINEAR);
    lamps = pattern_texture(glow, 128, GL_RGBA, GL_LINEAR_MIPMAP_NEAREST);
    detail = pattern_texture(mottle, 128, GL_RGBA, GL_LINEAR_MIPMAP_NEAREST);
    icon = pattern_texture(disc, 32, GL_RGBA, GL_LINEAR);
    glEnable(GL_CULL_FACE);
    glDepthFunc(GL_LEQUAL);
}

static void draw_extra_passes(const Surface *surface) {
    bind_mesh(surface->mesh, UV0);
    glColor4f(1, 1, 1, 1);
    glDepthMask(GL_FALSE);
    use_texture(0, detail);
    blend(GL_DST_COLOR, GL_ZERO);
    draw_mesh();
    use_texture(0, lamps);
    blend(GL_ONE, GL_ONE);
    bind_mesh(surface->mesh, COLORS | UV0);
    draw_mesh();
    glDisable(GL_BLEND);
    glDepthMask(GL_TRUE);
}

static void draw_surface(int index) {
    const Surface *surface = &surfaces[index];
    use_texture(0, materials[surface->material]);
    use_texture(1, light_maps[index % LIGHT_MAPS]);
    bind_mesh(surface->mesh, UV0 | UV1);
    glClientActiveTexture(GL_TEXTURE1);
    glTexCoordPointer(2, GL_FLOAT, 0, surface->light_map_uv);
    glColor4f(1, 1, 1, 1);
    draw_mesh();
}

static void draw_player(Vector at, float height, int step) {
    glPushMatrix();
    glTranslatef(at.x, at.y, at.z);
    glRotatef(9 * step, 0, 1, 0);
    glScalef(height / 4, height / 2, height / 4);
    draw_mesh();
    glPopMatrix();
}

static void draw_hud(int step) {
    glLoadIdentity();
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < HUD_MODELS; i++) {
        const int x = 200 + 360 * i, width = 160, height = 90;
        glViewport(x, 0, width, height);
        glScissor(x, 0, width, height);
        glClear(GL_DEPTH_BUFFER_BIT);
        draw_player((Vector){0, 0, -3}, 2.5f, step);
    }
    glDisable(GL_SCISSOR_TEST);
    glViewport(0, 0, WIDTH, HEIGHT);
    draw_overlay(icon, 40);
    glDisable(GL_BLEND);
}

void arena_frame(int step) {
    begin_3d();
    glRotatef(14 + step, 0, 1, 0);
    glTranslatef(-0.5f, -2.5f, 1.5f + 0.1f * step);
    for (int material = 0; material < MATERIALS; material++)
        for (int i = 0; i < surface_count; i++)
            if (surfaces[i].material == material) draw_surface(i);

    use_texture(1, 0);
    for (int i = 0; i < surface_count; i += 3) draw_extra_passes(&surfaces[i]);

    use_texture(0, materials[0]);
    bind_mesh(player, COLORS | UV0);
    for (int i = 0; i < PLAYERS; i++)
        draw_player((Vector){1.5f * (i % 3 - 1), 1.2f, -9 - 4 * (i * 5 % PLAYERS)}, 2.4f, step);
    draw_hud(step);
}
