/* A 2D game as a toolkit draws it: a draw for each sprite, with corners in pixels. Half of the
 * sprites go to a texture that is defined anew in each frame and then stretched over the window. */
#include "games.h"

enum { SPRITES = 1000, SPRITE_SIZE = 32, LAYER_WIDTH = 1024, LAYER_HEIGHT = 512 };

static GLuint sprite_textures[4], backdrop, layer, framebuffer;
static GLfloat corners[8];
static Vector positions[SPRITES];

void sprite_game_setup(int variant) {
    (void)variant;
    for (int i = 0; i < COUNT(sprite_textures); i++)
        sprite_textures[i] = pattern_texture(disc, SPRITE_SIZE, GL_RGBA, GL_NEAREST);
    backdrop = pattern_texture(bricks, 256, GL_RGBA, GL_NEAREST);
    for (int i = 0; i < SPRITES; i++) {
        positions[i].x = (int)between(-SPRITE_SIZE, WIDTH);
        positions[i].y = (int)between(-SPRITE_SIZE, HEIGHT);
    }
    glGenTextures(1, &layer);
    glBindTexture(GL_TEXTURE_2D, layer);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    EXTENSION(glGenFramebuffersOES)(1, &framebuffer);
    EXTENSION(glBlendFuncSeparateOES)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE,
                                      GL_ONE_MINUS_SRC_ALPHA);
    bind_square();
    glVertexPointer(2, GL_FLOAT, 0, corners);
}

static void draw_rectangle(GLuint texture, float x, float y, float width, float height) {
    const float right = x + width, top = y + height;
    memcpy(corners, (GLfloat[]){x, y, right, y, x, top, right, top}, sizeof corners);
    glBindTexture(GL_TEXTURE_2D, texture);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void draw_sprites(int first, int step) {
    for (int i = first; i < first + SPRITES / 2; i++)
        draw_rectangle(sprite_textures[i / 50 % COUNT(sprite_textures)],
                       positions[i].x + step * (i % 5 - 2), positions[i].y + step * (i % 3 - 1),
                       SPRITE_SIZE, SPRITE_SIZE);
}

static void draw_layer(int step) {
    glBindTexture(GL_TEXTURE_2D, layer);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, LAYER_WIDTH, LAYER_HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 NULL);
    EXTENSION(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, framebuffer);
    EXTENSION(glFramebufferTexture2DOES)(GL_FRAMEBUFFER_OES, GL_COLOR_ATTACHMENT0_OES,
                                         GL_TEXTURE_2D, layer, 0);
    glViewport(0, 0, LAYER_WIDTH, LAYER_HEIGHT);
    begin_2d();
    draw_sprites(0, step);
    EXTENSION(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, 0);
    glViewport(0, 0, WIDTH, HEIGHT);
}

void sprite_game_frame(int step) {
    glEnable(GL_BLEND);
    draw_layer(step);
    begin_2d();
    glDisable(GL_BLEND);
    draw_rectangle(backdrop, 0, 0, WIDTH, WIDTH);
    glEnable(GL_BLEND);
    draw_rectangle(layer, 0, 0, WIDTH, HEIGHT);
    draw_sprites(SPRITES / 2, step);
}
