/* What the workloads are built from: seeded numbers, meshes, textures, views and stock scenes. */
#ifndef SCENE_H
#define SCENE_H

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GLES/gl.h>
#include <GLES/glext.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "workload.h"

#define TAU 6.2831853f

/* The system's library does not export extension functions. */
#define EXTENSION(function) ((__typeof__(&function))eglGetProcAddress(#function))

/* Zeroed. */
void *allocate(size_t bytes);
void reseed(uint64_t seed);
float between(float low, float high);

typedef struct {
    GLfloat position[3], normal[3], uv[2];
    GLubyte color[4];
} Vertex;

typedef struct {
    Vertex *vertices;
    GLushort *indices;
    int vertex_count, index_count;
    GLuint vertex_buffer, index_buffer; /* zero while the mesh is in client memory */
} Mesh;

typedef void Shape(float u, float v, Vertex *out);
/* Around the z axis, of radius 1 and 0.45. */
Shape torus;
/* From -2 to 2 at z = 0, and translucent. */
Shape sheet;

void place(Vertex *vertex, float x, float y, float z);
Mesh grid_mesh(Shape *shape, int columns, int rows);
/* Unconnected vertices in a cube from -400 to 400. */
Mesh scattered_mesh(int count);
Mesh uploaded(Mesh mesh);

/* UV0 << n feeds unit n. */
enum { NORMALS = 1, COLORS = 2, UV0 = 4, UV1 = 8, UV2 = 16, UV3 = 32 };

void bind_mesh(Mesh mesh, int attributes);
/* Draws the mesh that was bound last. */
void draw_mesh(void);
/* Binds a square from 0 to 1 with the same texture coordinates. */
void bind_square(void);
void draw_square(float x, float y, float width, float height);

/* RGBA texels of smooth waves that tile. The caller frees them. */
GLubyte *wave_texels(int size);
/* Binds and enables a new texture on the active unit, and frees the texels. */
GLuint new_texture(GLubyte *texels, int size, GLenum format, GLenum min_filter);
/* The same, of waves. */
GLuint wave_texture(int size, GLenum min_filter);
void scale_texture(float s, float t);

/* Clears every buffer, and looks down -z with the depth test on. */
void begin_3d(void);
/* Turns the depth test off, and makes a unit one pixel. */
void count_in_pixels(void);
/* Clears the colours, and counts in pixels. */
void begin_2d(void);
void clip_plane(int index, float a, float b, float c, float d);
void two_lights(void);
void blend(GLenum source, GLenum destination);

/* Four leaning sheets that fill the frame, from back to front: a scene bound by its fragments. */
void layers_setup(int attributes);
void layers_frame(int step);
/* Fifteen copies of the bound mesh, side by side. */
void draw_shelf(int step, void (*draw)(void));
void shelf_frame(int step);

#endif
