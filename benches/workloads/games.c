/* Frames with the shapes of real games' frames: their numbers of draws, states and overdraw. */
#include "games.h"

const Workload games[] = {
    {"game-ball", ball_setup, ball_frame, .target = WINDOW},
    {"game-arena", arena_setup, arena_frame, .target = WINDOW},
    {"game-shadows", shadow_room_setup, shadow_room_frame, .target = WINDOW},
    {"game-city", city_setup, city_frame, .target = WINDOW},
    {"game-2d", sprite_game_setup, sprite_game_frame, .target = WINDOW,
     .extension = "GL_OES_blend_func_separate"},
    {0},
};

void use_texture(int unit, GLuint name) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, name);
    (name ? glEnable : glDisable)(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
}

void draw_overlay(GLuint texture, int squares) {
    count_in_pixels();
    use_texture(0, texture);
    blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    bind_square();
    glColor4f(1, 1, 1, 1);
    for (int i = 0; i < squares; i++) draw_square(16 + 30 * i, HEIGHT - 48, 28, 32);
}
