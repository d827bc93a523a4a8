/* A ball on a floor in the sky, from buffer objects. The game never turns blending off, though most
 * of its textures are opaque, and it has no mipmaps. */
#include "games.h"

enum { FLOORS = 6, BLOCKS = 54, COINS = 50, CLOUD_LAYERS = 3, MATERIALS = 6 };

static Mesh floors[FLOORS], blocks[BLOCKS], coin, ball, cloud_layer;
static Vector coin_positions[COINS];
static GLuint sky_texture, cloud_texture, floor_texture, shadow_texture, shadow_mask, icon;
static GLuint materials[MATERIALS];

static GLuint clamped(GLuint bound_texture) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return bound_texture;
}

static void combine(int unit, GLenum first, GLenum second, GLenum second_operand) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_MODULATE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, first);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, second);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_RGB, second_operand);
}

static Vector somewhere_on_the_floor(float y) {
    const float x = between(-11, 10);
    return (Vector){x, y, between(-34, -1)};
}

static void build_level(void) {
    for (int i = 0; i < FLOORS; i++) {
        add_patch(&floors[i], (Vector){-12, 0, 8 - 8 * i}, (Vector){24, 0, 0}, (Vector){0, 0, -8},
                  6);
        floors[i] = uploaded(floors[i]);
    }
    for (int i = 0; i < BLOCKS; i++) {
        Vector corner = somewhere_on_the_floor(-0.1f);
        add_box(&blocks[i], corner, (Vector){1, between(0.4f, 1.6f), 1}, 2);
        blocks[i] = uploaded(blocks[i]);
    }
    for (int i = 0; i < COINS; i++) coin_positions[i] = somewhere_on_the_floor(2);
    coin = uploaded(grid_mesh(torus, 12, 5));
    ball = uploaded(grid_mesh(sphere, 20, 12));
    cloud_layer = uploaded(grid_mesh(sheet, 1, 1));
}

void ball_setup(int variant) {
    (void)variant;
    build_level();
    sky_texture = pattern_texture(mottle, 512, GL_RGB, GL_LINEAR);
    cloud_texture = pattern_texture(clouds, 256, GL_RGBA, GL_LINEAR);
    floor_texture = pattern_texture(tiles, 256, GL_RGB, GL_LINEAR);
    shadow_texture = clamped(pattern_texture(glow, 64, GL_RGBA, GL_LINEAR));
    shadow_mask = pattern_texture(mottle, 16, GL_RGB, GL_LINEAR);
    icon = pattern_texture(disc, 32, GL_RGBA, GL_LINEAR);
    for (int i = 0; i < MATERIALS; i++)
        materials[i] = pattern_texture(i % 2 ? bricks : tiles, 128, i % 3 ? GL_RGB : GL_RGBA,
                                       GL_LINEAR);

    /* The floor: its colour, less the ball's shadow, times a mask. */
    combine(1, GL_PREVIOUS, GL_TEXTURE, GL_ONE_MINUS_SRC_ALPHA);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_ALPHA, GL_PREVIOUS);
    combine(2, GL_PREVIOUS, GL_TEXTURE, GL_SRC_COLOR);
    glActiveTexture(GL_TEXTURE0);

    glLightfv(GL_LIGHT0, GL_DIFFUSE, (GLfloat[]){0.7f, 0.7f, 0.7f, 1});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0.3f, 0.3f, 0.3f, 1});
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
    glEnable(GL_CULL_FACE);
    blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_sky(int step) {
    glDepthMask(GL_FALSE);
    bind_mesh(cloud_layer, UV0);
    for (int layer = 0; layer <= CLOUD_LAYERS; layer++) {
        use_texture(0, layer ? cloud_texture : sky_texture);
        if (layer) glColor4f(1, 1, 1, 0.5f);
        else glColor4f(0.4f, 0.6f, 1, 1);
        glLoadIdentity();
        glTranslatef(0.3f * step * layer, layer ? 2 + 7 * layer : 0, layer - 60);
        glRotatef(2 * layer - 3, 0, 0, 1);
        glScalef(32, layer ? 7 : 18, 1);
        draw_mesh();
    }
    glDepthMask(GL_TRUE);
}

static void draw_floors(Vector ball_at) {
    use_texture(0, floor_texture);
    use_texture(1, shadow_texture);
    use_texture(2, shadow_mask);
    for (int i = 0; i < FLOORS; i++) {
        glActiveTexture(GL_TEXTURE1);
        glMatrixMode(GL_TEXTURE);
        glLoadIdentity();
        glTranslatef(0.5f - (ball_at.x + 12) / 4, 0.5f - (8 - 8 * i - ball_at.z) / 4, 0);
        bind_mesh(floors[i], NORMALS | UV0 | UV1 | UV2);
        draw_mesh();
    }
    glMatrixMode(GL_MODELVIEW);
    use_texture(1, 0);
    use_texture(2, 0);
}

static void draw_spinning(Vector at, float degrees, float scale) {
    glPushMatrix();
    glTranslatef(at.x, at.y, at.z);
    glRotatef(degrees, 0.2f, 1, 0);
    glScalef(scale, scale, scale);
    draw_mesh();
    glPopMatrix();
}

void ball_frame(int step) {
    const Vector ball_at = {0.05f * step, 0.8f, 1 - 0.1f * step};
    begin_3d();
    draw_sky(step);

    glLoadIdentity();
    glRotatef(18, 1, 0, 0);
    glRotatef(step - 9, 0, 1, 0);
    glTranslatef(-ball_at.x - 1, -5, -ball_at.z - 8);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0.3f, 1, 0.5f, 0});
    glEnable(GL_LIGHTING);
    glColor4f(1, 1, 1, 1);
    draw_floors(ball_at);
    for (int i = 0; i < BLOCKS; i++) {
        use_texture(0, materials[i * MATERIALS / BLOCKS]);
        bind_mesh(blocks[i], NORMALS | UV0);
        draw_mesh();
    }
    glColor4f(1, 0.8f, 0.2f, 1);
    bind_mesh(coin, NORMALS | UV0);
    for (int i = 0; i < COINS; i++) draw_spinning(coin_positions[i], 37 * i + 6 * step, 0.3f);

    /* The ball is of glass, so its inside is drawn first. */
    use_texture(0, materials[0]);
    glColor4f(1, 0.5f, 0.5f, 0.6f);
    bind_mesh(ball, NORMALS | UV0);
    for (int outside = 0; outside < 2; outside++) {
        glCullFace(outside ? GL_BACK : GL_FRONT);
        draw_spinning(ball_at, 10 * step, 0.8f);
    }
    glDisable(GL_LIGHTING);
    draw_overlay(icon, 14);
}
