#include "compressed.h"

GLubyte *random_bytes(int size) {
    GLubyte *bytes = guarded_memory(size);
    for (int i = 0; i < size; i++) bytes[i] = random_bits();
    return bytes;
}

void upload(int level, GLenum format, int width, int height, int size, const void *data) {
    glCompressedTexImage2D(GL_TEXTURE_2D, level, format, width, height, 0, size, data);
}

void check_listed(GLenum format) {
    int count = get_integer(GL_NUM_COMPRESSED_TEXTURE_FORMATS);
    GLint *formats = guarded_memory(count * sizeof *formats);
    glGetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, formats);
    while (count--)
        if (formats[count] == (GLint)format) return;
    FAIL("format %#x is not listed", format);
}
