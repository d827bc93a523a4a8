/* Running out of memory or threads, and not needing much of either. */
#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include "kerf_test.h"

enum { MEGABYTE = 1 << 20 };

static void limit_address_space(size_t headroom) {
    size_t pages = 0;
    FILE *statm = fopen("/proc/self/statm", "r");
    CHECK(statm && fscanf(statm, "%zu", &pages) == 1);
    fclose(statm);
    rlim_t limit = pages * sysconf(_SC_PAGESIZE) + headroom;
    CHECK_EQ(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}), 0);
}

static void check_draws(Color expected) {
    clear_all();
    draw_box(0, 0, 8, 8);
    CHECK_BOX(0, 0, 8, 8, expected);
}

GL_TEST(a_buffer_too_large_is_out_of_memory, "2.9") {
    new_buffer(GL_ARRAY_BUFFER, 4, NULL);
    /* With 32-bit addresses, even the largest size may fit. */
    if (sizeof(GLsizeiptr) > 4)
        CHECK_REFUSED(GL_OUT_OF_MEMORY,
                      glBufferData(GL_ARRAY_BUFFER, INTPTR_MAX, NULL, GL_STATIC_DRAW));
    limit_address_space(100 * MEGABYTE);
    CHECK_REFUSED(GL_OUT_OF_MEMORY,
                  glBufferData(GL_ARRAY_BUFFER, 500 * MEGABYTE, NULL, GL_STATIC_DRAW));
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    check_draws(WHITE);
}

SILENT_TEST(images_too_large_are_out_of_memory, "2.5") {
    enum { VAST = 8192, PALETTED = 48 + VAST * VAST / 2 };
    const void *zeros = shared_memory((size_t)VAST * VAST);
    require_software_core();
    solid_texture(GREEN);
    check_draws(GREEN);
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, 1);
    limit_address_space(100 * MEGABYTE);
    CHECK_REFUSED(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, VAST, VAST, 0, GL_RGBA,
                                                 GL_UNSIGNED_BYTE, NULL));
    CHECK_REFUSED(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, VAST, VAST, 0,
                                                 GL_ALPHA, GL_UNSIGNED_BYTE, zeros));
    CHECK_REFUSED(GL_OUT_OF_MEMORY, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_PALETTE4_RGB8_OES,
                                                           VAST, VAST, 0, PALETTED, zeros));
    CHECK_REFUSED(GL_OUT_OF_MEMORY, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_ETC1_RGB8_OES, VAST,
                                                           VAST, 0, VAST * VAST / 2, zeros));
    CHECK_REFUSED(GL_OUT_OF_MEMORY,
                  glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, VAST, VAST, 0));
    CHECK_REFUSED(GL_OUT_OF_MEMORY,
                  glRenderbufferStorageOES(GL_RENDERBUFFER_OES, GL_RGBA8_OES, VAST, VAST));
    check_draws(GREEN);
}

SILENT_TEST(a_context_recovers_when_memory_is_freed, "2.5") {
    GLuint names[400];
    int count = 0;
    require_software_core();
    check_draws(WHITE);
    limit_address_space(60 * MEGABYTE);
    do {
        CHECK(count < COUNT(names));
        names[count++] = rgba_texture(512, 512, NULL);
    } while (glGetError() != GL_OUT_OF_MEMORY);
    fill();
    glFinish();
    glGetError(); /* the draw may have been dropped for lack of memory */
    glDeleteTextures(count, names);
    solid_texture(BLUE);
    check_draws(BLUE);
}

/* The mesh is the first large draw, so Kerf has yet to find room to work on it. */
static void draw_after_filling_memory(void (*take_some)(GLuint name)) {
    Mesh sheet = sheet_mesh(150, 0);
    require_software_core();
    check_draws(WHITE);
    limit_address_space(60 * MEGABYTE);
    for (GLuint name = 1; glGetError() != GL_OUT_OF_MEMORY; name++) take_some(name);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    clear_all();
    load_identities();
    glEnable(GL_LIGHTING);
    enable_plane(0, 1, 0, 0, 0.25f);
    draw_mesh(sheet, NORMALS | COLORS);
    CHECK_EQ(drawn_pixels(), SIDE * SIDE * 5 / 8);
}

static void make_texture(GLuint name) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 128, 128, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void make_empty_buffer(GLuint name) {
    glBindBuffer(GL_ARRAY_BUFFER, name);
}

SILENT_TEST(textures_leave_room_to_draw, "docs/robustness.md") {
    draw_after_filling_memory(make_texture);
}

SILENT_TEST(empty_objects_leave_room_to_draw, "docs/robustness.md") {
    draw_after_filling_memory(make_empty_buffer);
}

static bool refusing_threads;
static int threads_refused;

/* Stands in front of the C library's, for Kerf too. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *),
                   void *argument) {
    __typeof__(pthread_create) *real = dlsym(RTLD_NEXT, "pthread_create");
    if (!refusing_threads) return real(thread, attributes, body, argument);
    threads_refused++;
    return EAGAIN;
}

TEST(without_threads_the_caller_renders, "docs/architecture.md") {
    setenv("KERF_THREADS", "4", 1);
    refusing_threads = true;
    open_canvas(600, 600);
    require_software_core();
    load_identities();
    draw_mesh(sheet_mesh(200, 0), 0);
    CHECK_FILLED(WHITE);
    CHECK(threads_refused > 0);
}

static long peak_megabytes(void) {
    struct rusage usage;
    CHECK_EQ(getrusage(RUSAGE_SELF, &usage), 0);
    return usage.ru_maxrss / 1024;
}

static void check_growth_since(long before) {
    long growth = peak_megabytes() - before;
    if (growth > 100) FAIL("memory grew by %ld MB", growth);
}

/* Each draw inverts one pixel, so a single lost one shows. */
GL_TEST(a_million_draws_need_fixed_memory, "docs/architecture.md") {
    enum { DRAWS = SIDE * SIDE * 245 };
    GLfloat corners[6];
    require_software_core();
    long before = peak_megabytes();
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_INVERT);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    for (int i = 0; i < DRAWS; i++) {
        float x = i % SIDE, y = i / SIDE % SIDE;
        memcpy(corners, FLOATS(x, y, x + 1.25f, y, x, y + 1.25f), sizeof corners);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    CHECK_FILLED(WHITE);
    check_growth_since(before);
}

/* One triangle in ten has an area, and inverts a pixel. There is an odd number of those. */
GL_TEST(fifty_million_triangles_need_fixed_memory, "docs/architecture.md") {
    enum { TRIANGLES = 50000001 };
    require_software_core();
    GLubyte *indices = malloc(TRIANGLES + 2);
    CHECK(indices);
    for (int i = 0; i < TRIANGLES + 2; i++) indices[i] = i % 20 < 2 ? i % 20 : 2;
    long before = peak_megabytes();
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_INVERT);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(4, 4, 5.25f, 4, 4, 5.25f));
    glDrawElements(GL_TRIANGLE_STRIP, TRIANGLES + 2, GL_UNSIGNED_BYTE, indices);
    CHECK_BOX(4, 4, 1, 1, WHITE);
    check_growth_since(before);
}

GL_TEST(data_replaced_between_draws_is_freed, "docs/architecture.md") {
    const GLfloat *zeros = shared_memory(4 * MEGABYTE);
    require_software_core();
    long before = peak_megabytes();
    new_buffer(GL_ARRAY_BUFFER, 0, NULL);
    for (int i = 0; i < 100; i++) {
        glBufferData(GL_ARRAY_BUFFER, 4 * MEGABYTE, zeros, GL_DYNAMIC_DRAW);
        glBufferSubData(GL_ARRAY_BUFFER, 0, 8, FLOATS(0.5f, 0.5f));
        draw_positions(GL_POINTS, 2, 1, NULL);
    }
    CHECK_BOX(0, 0, 1, 1, WHITE);
    check_growth_since(before);
}

/* The objects are left for the context to free. */
static void use_contexts(int count) {
    while (count--) {
        Session session = open_session(RGBA8_DEPTH_STENCIL, 256, 256, NULL);
        require_software_core();
        solid_texture(GREEN);
        draw_box(-1, -1, 2, 2);
        new_buffer(GL_ARRAY_BUFFER, 100, NULL);
        close_session(session);
    }
}

/* Small freed blocks in the thread's cache count as used, so each reading starts with it full. */
static long heap_bytes(void) {
    for (size_t size = 24; size <= 1032; size += 16) {
        void *volatile blocks[32];
        for (int i = 0; i < COUNT(blocks); i++) blocks[i] = malloc(size);
        for (int i = 0; i < COUNT(blocks); i++) free(blocks[i]);
    }
    struct mallinfo2 heap = mallinfo2();
    return (long)(heap.uordblks + heap.hblkhd);
}

/* One block lost with each context would be 32 bytes or more. */
TEST(a_thousand_contexts_leave_nothing_behind, "docs/robustness.md") {
    enum { CONTEXTS = 1000 };
    setenv("KERF_THREADS", "2", 1);
    use_contexts(100);
    long before = heap_bytes();
    use_contexts(CONTEXTS);
    long growth = heap_bytes() - before;
    if (growth > 16 * CONTEXTS) FAIL("the heap grew by %ld bytes", growth);
}
