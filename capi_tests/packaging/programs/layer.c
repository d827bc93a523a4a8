/* A libGL that works as gl4es does: it has desktop GL's names, and opens an ES library for itself.
 * It shows that it was called by dimming the clear colour. */
#include <GLES/gl.h>
#include <dlfcn.h>

#define BELOW(name) ((__typeof__(name) *)dlsym(dlopen("libGLESv1_CM.so", RTLD_NOW), #name))

void glClearColor(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    BELOW(glClearColor)(red * 0.4f, green * 0.4f, blue * 0.4f, alpha);
}

void glClear(GLbitfield mask) {
    BELOW(glClear)(mask);
}
