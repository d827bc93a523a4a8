/* Where programs for OpenGL ES 1.0 look for EGL.
 * Made by build.rs: change the sources, then run `make headers`. */
#ifndef GLES_EGL_H_INCLUDED
#define GLES_EGL_H_INCLUDED

#include <EGL/egl.h>
#include <GLES/gl.h>

#endif
