/* What the cases for compressed formats share. */
#ifndef COMPRESSED_H
#define COMPRESSED_H

#include "gl_test.h"

/* They end at an unreadable page. */
GLubyte *random_bytes(int size);
void upload(int level, GLenum format, int width, int height, int size, const void *data);
/* Fails unless GL_COMPRESSED_TEXTURE_FORMATS has the format. */
void check_listed(GLenum format);

#endif
