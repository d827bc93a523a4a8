/* Helpers set up draws while the program goes on, and nothing that it does meanwhile shows. */
#include <unistd.h>

#include "two_paths.h"

enum { VERTICES = 12, TEXELS = 8 };

typedef struct {
    GLfloat position[2], coords[2];
    Pixel color;
} FlatVertex;

/* Mostly so small that they are shaded during set-up, which then reads the textures. */
static void random_triangles(FlatVertex vertices[VERTICES]) {
    for (int first = 0; first < VERTICES; first += 3) {
        float x = random_between(0, WIDTH), y = random_between(0, HEIGHT);
        float size = one_in(12) ? 25 : 4;
        for (int i = first; i < first + 3; i++)
            vertices[i] =
                (FlatVertex){{x + random_between(-size, size), y + random_between(-size, size)},
                             {random_between(0, 1), random_between(0, 1)},
                             random_pixel()};
    }
}

static void draw_from(GLuint buffer, const FlatVertex *vertices) {
    const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY};
    const uintptr_t start = (uintptr_t)vertices;
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexPointer(2, GL_FLOAT, sizeof(FlatVertex), OFFSET(start));
    glTexCoordPointer(2, GL_FLOAT, sizeof(FlatVertex),
                      OFFSET(start + offsetof(FlatVertex, coords)));
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof(FlatVertex),
                   OFFSET(start + offsetof(FlatVertex, color)));
    EACH(array, arrays) glEnableClientState(*array);
    glDrawArrays(GL_TRIANGLES, 0, VERTICES);
}

static void draw_from_client_memory(void) {
    static FlatVertex vertices[VERTICES];
    random_triangles(vertices);
    draw_from(0, vertices);
    memset(vertices, 0xff, sizeof vertices);
}

static void change_buffer(GLuint *buffer) {
    FlatVertex vertices[VERTICES];
    random_triangles(vertices);
    glBindBuffer(GL_ARRAY_BUFFER, *buffer);
    switch (random_below(4)) {
    case 0: return glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof vertices, vertices);
    case 1: return glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_DYNAMIC_DRAW);
    case 2:
        memcpy(glMapBufferOES(GL_ARRAY_BUFFER, GL_WRITE_ONLY_OES), vertices, sizeof vertices);
        return CHECK(glUnmapBufferOES(GL_ARRAY_BUFFER));
    default:
        glDeleteBuffers(1, buffer);
        *buffer = new_buffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    }
}

/* Whatever draws have used it so far, queued or in the background, must see the old texels. */
static void change_texture(GLuint *texture) {
    Frame image = random_image(TEXELS, TEXELS);
    glBindTexture(GL_TEXTURE_2D, *texture);
    switch (random_below(4)) {
    case 0:
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXELS, TEXELS, GL_RGBA, GL_UNSIGNED_BYTE,
                        image.pixels);
        break;
    case 1:
        glDeleteTextures(1, texture);
        *texture = rgba_texture(TEXELS, TEXELS, image.pixels);
        break;
    case 2:
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, TEXELS, TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     image.pixels);
        break;
    default: {
        GLuint framebuffer = framebuffer_on(GL_TEXTURE_2D, *texture, 0);
        glDisable(GL_TEXTURE_2D);
        for (int draws = random_below(150); draws > 0; draws--) draw_from_client_memory();
        glEnable(GL_TEXTURE_2D);
        glDeleteFramebuffersOES(1, &framebuffer);
    }
    }
    free(image.pixels);
}

static void draw_among_changes(bool in_pieces) {
    GLuint textures[4], buffer, *texture = textures;
    EACH(name, textures) noise_texture(TEXELS, TEXELS), *name = get_integer(GL_TEXTURE_BINDING_2D);
    FlatVertex vertices[VERTICES];
    random_triangles(vertices);
    buffer = new_buffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    glLogicOp(GL_XOR);
    for (int draw = 0; draw < 3000; draw++) {
        if (one_in(6)) change_buffer(&buffer);
        if (one_in(150)) change_texture(&textures[random_below(COUNT(textures))]);
        if (one_in(60)) texture = &textures[random_below(COUNT(textures))];
        if (one_in(300)) set_enabled(GL_DEPTH_TEST, one_in(2)), glClear(GL_DEPTH_BUFFER_BIT);
        /* XOR keeps every wrong bit, and the other draws show the order. */
        set_enabled(GL_COLOR_LOGIC_OP, !one_in(8));
        glBindTexture(GL_TEXTURE_2D, *texture);
        if (one_in(4)) draw_from(buffer, NULL);
        else draw_from_client_memory();
        if (in_pieces) glFinish();
        else if (draw % 100 == 0) usleep(100); /* so that helpers get a turn even on one core */
    }
}

TEST(draws_see_objects_as_they_were, "docs/robustness.md") {
    compare_threads(draw_among_changes);
}

/* Some 20 MB of pre-shaded fragments, so the helpers have to stop when their bins are full. */
static void draw_many_fragments(bool in_pieces) {
    static FlatVertex vertices[100][VERTICES];
    EACH(some, vertices) random_triangles(*some);
    noise_texture(TEXELS, TEXELS);
    draw_from(new_buffer(GL_ARRAY_BUFFER, sizeof vertices, vertices), NULL);
    glEnable(GL_COLOR_LOGIC_OP);
    for (int draw = 0; draw < 500; draw++) {
        glLogicOp(one_in(200) ? GL_COPY : GL_XOR);
        glLoadIdentity();
        glTranslatef(random_between(-9, 9), random_between(-9, 9), 0);
        glDrawArrays(GL_TRIANGLES, 0, COUNT(vertices) * VERTICES);
        if (in_pieces) glFinish();
        else usleep(100);
    }
}

TEST(full_bins_lose_no_draw, "docs/architecture.md") {
    compare_threads(draw_many_fragments);
}

static void start_frame(int draws) {
    clear_all();
    reseed(1);
    for (int draw = 0; draw < draws; draw++) draw_from_client_memory();
}

/* A few hand-overs, and some draws that are still queued. */
enum { DRAWS = 400 };

static Frame expected;

static void open_with_helpers(void) {
    setenv("KERF_THREADS", "3", 1);
    open_canvas(WIDTH, HEIGHT);
    require_software_core();
    reseed(0);
    noise_texture(TEXELS, TEXELS);
    start_frame(DRAWS);
    expected = read_frame();
    CHECK(count_drawn(expected) > WIDTH * HEIGHT / 4);
}

static void finish_frame(void *draws_so_far) {
    for (int draw = *(int *)draws_so_far; draw < DRAWS; draw++) draw_from_client_memory();
    CHECK_FRAMES(read_frame(), expected, 0);
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(both_sides_of_a_fork_finish_the_frame, "docs/egl.md") {
    open_with_helpers();
    for (int draws = 50; draws <= DRAWS; draws += 7) {
        note("after %d draws", draws);
        start_frame(draws);
        CHECK_EQ(run_in_child(finish_frame, &draws, NULL, 0), 0);
        finish_frame(&draws);
    }
}

static int draws_before_exit;

static void finish_frame_at_exit(void) {
    finish_frame(&draws_before_exit);
}

static void exit_in_mid_frame(void *unused) {
    (void)unused;
    open_with_helpers(); /* the parent's are lost */
    if (draws_before_exit % 2) CHECK_EQ(atexit(finish_frame_at_exit), 0);
    start_frame(draws_before_exit);
    exit(EXIT_SUCCESS);
}

TEST(exit_in_mid_frame_is_clean, "docs/egl.md") {
    open_with_helpers();
    for (draws_before_exit = 57; draws_before_exit < DRAWS; draws_before_exit += 29) {
        char errors[256];
        CHECK_EQ(run_in_child(exit_in_mid_frame, NULL, errors, sizeof errors), 0);
        CHECK_EQ(strlen(errors), 0);
    }
}

TEST(a_context_may_end_in_mid_frame, "docs/egl.md") {
    open_with_helpers();
    Frame first = expected;
    for (int draws = 57; draws < DRAWS; draws += 57) {
        start_frame(draws);
        open_with_helpers();
        CHECK_FRAMES(expected, first, 0);
    }
}
