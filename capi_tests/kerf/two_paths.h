/* Drawing a random scene in two ways that must agree, and what such scenes are made of. */
#ifndef TWO_PATHS_H
#define TWO_PATHS_H

#include "kerf_test.h"

enum { WIDTH = 203, HEIGHT = 150 };

/* Draws a scene: for the reference, in pieces that are finished one by one. */
typedef void Scene(bool in_pieces);

/* The fast paths against the general path. */
void compare_paths(Scene *scene, double tolerance);
void compare_multisampled_paths(Scene *scene);
/* Several threads against one. */
void compare_threads(Scene *scene);

bool one_in(int chances);
GLenum random_wrap(void);
/* Enables one of the blends that have a loop of their own, or now and then another. */
void random_common_blend(void);
void noise_texture(int width, int height);
/* Three vertices at a time, which lie within `size` of a point; up to 40 times. */
void scatter(GLenum mode, int count, float size);

#endif
