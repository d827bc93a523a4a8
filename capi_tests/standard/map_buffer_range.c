#include "gl_test.h"

enum {
    READ = GL_MAP_READ_BIT_EXT,
    WRITE = GL_MAP_WRITE_BIT_EXT,
    EXPLICIT = GL_MAP_FLUSH_EXPLICIT_BIT_EXT,
};

static void *map(GLintptr offset, GLsizeiptr length, GLbitfield access) {
    return EXT(glMapBufferRangeEXT)(GL_ARRAY_BUFFER, offset, length, access);
}

static void flush(GLintptr offset, GLsizeiptr length) {
    EXT(glFlushMappedBufferRangeEXT)(GL_ARRAY_BUFFER, offset, length);
}

static void unmap(void) {
    CHECK(EXT(glUnmapBufferOES)(GL_ARRAY_BUFFER));
}

EXTENSION_TEST(a_draw_sees_what_was_written_before_it_and_no_more, EXT_map_buffer_range) {
    const GLbitfield accesses[] = {WRITE, READ | WRITE, WRITE | EXPLICIT,
                                   WRITE | GL_MAP_INVALIDATE_RANGE_BIT_EXT,
                                   WRITE | GL_MAP_INVALIDATE_BUFFER_BIT_EXT};
    new_buffer(GL_ARRAY_BUFFER, 16, FLOATS(60.5, 60.5, 60.5, 60.5));
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    EACH(access, accesses) {
        GLfloat *point = map(8, 8, *access);
        CHECK(point);
        point[0] = access - accesses + 0.5f;
        point[1] = 0.5f;
        if (*access & EXPLICIT) flush(0, 8);
        unmap();
        glDrawArrays(GL_POINTS, 1, 1);
    }
    CHECK_BOX(0, 0, COUNT(accesses), 1, WHITE);
}

EXTENSION_TEST(a_range_can_be_read, EXT_map_buffer_range) {
    new_buffer(GL_ARRAY_BUFFER, 8, "abcdefg");
    memcpy(map(3, 1, WRITE | GL_MAP_UNSYNCHRONIZED_BIT_EXT), "D", 1);
    unmap();
    void *mapped = map(2, 3, READ), *queried = NULL;
    CHECK(mapped && !memcmp(mapped, "cDe", 3));
    EXT(glGetBufferPointervOES)(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER_OES, &queried);
    CHECK(queried == mapped);
    unmap();
}

EXTENSION_TEST(errors, EXT_map_buffer_range) {
    CHECK_REFUSED(GL_INVALID_OPERATION, CHECK(!map(0, 4, WRITE)));
    new_buffer(GL_ARRAY_BUFFER, 16, NULL);
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glMapBufferRangeEXT)(NOT_AN_ENUM, 0, 4, WRITE));
    CHECK_REFUSED(GL_INVALID_VALUE, map(-1, 4, WRITE));
    CHECK_REFUSED(GL_INVALID_VALUE, map(0, -1, WRITE));
    CHECK_REFUSED(GL_INVALID_VALUE, map(13, 4, WRITE));
    CHECK_REFUSED(GL_INVALID_VALUE, map(0, 4, WRITE | 0x1000));
    CHECK_REFUSED(GL_INVALID_OPERATION, map(0, 0, WRITE));
    CHECK_REFUSED(GL_INVALID_OPERATION, map(0, 4, 0));
    CHECK_REFUSED(GL_INVALID_OPERATION, map(0, 4, READ | GL_MAP_INVALIDATE_RANGE_BIT_EXT));
    CHECK_REFUSED(GL_INVALID_OPERATION, map(0, 4, READ | GL_MAP_UNSYNCHRONIZED_BIT_EXT));
    CHECK_REFUSED(GL_INVALID_OPERATION, map(0, 4, READ | EXPLICIT));
    CHECK_REFUSED(GL_INVALID_OPERATION, flush(0, 4));
    CHECK(map(4, 4, WRITE));
    CHECK_REFUSED(GL_INVALID_OPERATION, map(8, 4, WRITE));
    CHECK_REFUSED(GL_INVALID_OPERATION, flush(0, 4));
    unmap();
    CHECK(map(4, 4, WRITE | EXPLICIT));
    CHECK_REFUSED(GL_INVALID_VALUE, flush(1, 4));
    CHECK_REFUSED(GL_INVALID_VALUE, flush(-1, 1));
    unmap();
}
