#include <GLES/gl.h>

#define GL_APIENTRYP GL_APIENTRY *

typedef void (GL_APIENTRY *GLDEBUGPROCKHR)(GLenum source, GLenum kind, GLuint id, GLenum severity, GLsizei length, const GLchar *message, const void *user_param);
