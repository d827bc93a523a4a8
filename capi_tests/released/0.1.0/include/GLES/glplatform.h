/* What OpenGL ES needs to know of the platform.
 * Made by build.rs: change the sources, then run `make headers`. */
#ifndef GLES_GLPLATFORM_H_INCLUDED
#define GLES_GLPLATFORM_H_INCLUDED

#include <stdint.h>

#ifndef GL_API
#define GL_API extern
#endif
#ifndef GL_APIENTRY
#define GL_APIENTRY
#endif

#endif
