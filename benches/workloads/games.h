/* What the games share: boxes and spheres, and textures that are painted by a function. */
#ifndef GAMES_H
#define GAMES_H

#include "scene.h"

typedef struct {
    float x, y, z;
} Vector;

/* a + b * scale */
Vector add_scaled(Vector a, Vector b, float scale);
Vector cross(Vector a, Vector b);
float dot(Vector a, Vector b);

/* Of radius 1. */
Shape sphere;

/* Adds a rectangle whose normal is cross(across, up). Its texture repeats every 4 units. */
void add_patch(Mesh *mesh, Vector corner, Vector across, Vector up, int cells);
/* Adds six patches that face outwards, or inwards if the sizes are negative. */
void add_box(Mesh *mesh, Vector corner, Vector size, int cells);

typedef struct {
    float brightness, alpha;
} Texel;

/* For s and t from 0 to 1. */
typedef Texel Pattern(float s, float t);
/* Opaque. */
Pattern bricks, tiles, mottle;
/* Clear in places and opaque in others. */
Pattern clouds, disc;
/* Fades to black and to clear towards the edge. */
Pattern glow;

/* Binds a new texture of the pattern in a random tint. The format is GL_RGB or GL_RGBA. */
GLuint pattern_texture(Pattern *pattern, int size, GLenum format, GLenum min_filter);
/* Binds a texture to a unit and enables it, or with 0 disables the unit. Leaves unit 0 active. */
void use_texture(int unit, GLuint name);

/* Counts in pixels from here on, without a depth test, and draws a row of squares. */
void draw_overlay(GLuint texture, int squares);

void ball_setup(int variant), ball_frame(int step);
void arena_setup(int variant), arena_frame(int step);
void shadow_room_setup(int variant), shadow_room_frame(int step);
void city_setup(int variant), city_frame(int step);
void sprite_game_setup(int variant), sprite_game_frame(int step);

#endif
