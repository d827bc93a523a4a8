#include "host.h"

/* Lit, textured and cut, with a sprite beside it. */
static void draw_and_check(void) {
    const Pixel texels[] = {{{255, 0, 0, 255}}, {{0, 255, 0, 255}}};
    glClear(GL_COLOR_BUFFER_BIT);
    GLuint texture = rgba_texture(1, 2, texels);
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, WHITE.c);
    enable_plane(9, -1, 0, 0, 40);
    use_coords(0, 2, FLOATS(0, 0, 1, 0, 0, 1, 1, 1));
    draw_box(0, 0, SIDE, SIDE);
    glDisable(GL_CLIP_PLANE0 + 9);
    glEnable(GL_POINT_SPRITE_OES);
    glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, GL_TRUE);
    glPointSize(8);
    DRAW(GL_POINTS, 2, 52, 32);
    glDeleteTextures(1, &texture);
    Frame frame = read_host();
    EACH_PIXEL(frame) {
        bool sprite = x >= 48 && x < 56 && y >= 28 && y < 36;
        Color expected = x >= 40 && !sprite ? BLANK : (y < 32) != sprite ? RED : GREEN;
        check_color(HERE, x, y, pixel_of(frame, x, y), expected, 0);
    }
}

static void draw_on_the_host(void) {
    attach_canvas(host_address);
    CHECK_CONTAINS((const char *)glGetString(GL_RENDERER), "Kerf gles2");
    CHECK_STATE(GL_DEPTH_BITS, 24);
    draw_and_check();
}

TEST(kerf_draws_through_the_host_s_context, "kerf.h") {
    on_each_host(draw_on_the_host);
}

static void recover_from_the_host(void) {
    enum { UNPACK_SKIP_ROWS = 0x0CF3, RASTERIZER_DISCARD = 0x8C89 };
    attach_canvas(host_address);
    draw_and_check();
    const GLenum switches[] = {GL_BLEND,      GL_SCISSOR_TEST,   GL_CULL_FACE,
                               GL_ALPHA_TEST, GL_COLOR_LOGIC_OP, RASTERIZER_DISCARD};
    EACH(name, switches) HOST(glEnable)(*name);
    HOST(glBlendFunc)(GL_ZERO, GL_ZERO);
    HOST(glScissor)(0, 0, 1, 1);
    HOST(glCullFace)(GL_FRONT_AND_BACK);
    HOST(glAlphaFunc)(GL_NEVER, 0);
    HOST(glLogicOp)(GL_CLEAR);
    HOST(glColorMask)(0, 0, 0, 0);
    HOST(glViewport)(1, 2, 3, 4);
    HOST(glActiveTexture)(GL_TEXTURE3);
    HOST(glPixelStorei)(GL_UNPACK_ALIGNMENT, 8);
    HOST(glPixelStorei)(UNPACK_SKIP_ROWS, 1);
    GLuint buffers[2];
    HOST(glGenBuffers)(2, buffers);
    HOST(glBindBuffer)(GL_ARRAY_BUFFER, buffers[0]);
    HOST(glBindBuffer)(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    ((void (*)(GLuint))host_address("glBindVertexArray"))(0);
    ((void (*)(GLuint))host_address("glUseProgram"))(0);
    /* Not every host has all of those. */
    HOST(glGetError)();
    CHECK_EQ(kerfHostTouchedGL(), KERF_OK);
    draw_and_check();
}

TEST(all_state_is_sent_again_when_the_host_has_touched_gl, "kerf.h") {
    on_each_host(recover_from_the_host);
}

static void draw_to_a_framebuffer_of_the_host_s(void) {
    __typeof__(glBindFramebufferOES) *bind = host_address("glBindFramebuffer");
    __typeof__(glFramebufferTexture2DOES) *attach = host_address("glFramebufferTexture2D");
    GLuint framebuffer, texture;
    HOST(glGenTextures)(1, &texture);
    ((__typeof__(glGenFramebuffersOES) *)host_address("glGenFramebuffers"))(1, &framebuffer);
    HOST(glBindTexture)(GL_TEXTURE_2D, texture);
    HOST(glTexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    KerfContext *context = attach_canvas(host_address);
    CHECK_EQ(kerfMakeCurrentOnHost(context, framebuffer, SIDE, SIDE), KERF_BAD_ARGUMENT);
    bind(GL_FRAMEBUFFER_OES, framebuffer);
    attach(GL_FRAMEBUFFER_OES, GL_COLOR_ATTACHMENT0_OES, GL_TEXTURE_2D, texture, 0);
    CHECK_EQ(kerfMakeCurrentOnHost(context, framebuffer, SIDE, SIDE), KERF_OK);
    CHECK_STATE(GL_DEPTH_BITS, 0);

    /* The program's own framebuffer 0 leads back to the host's. */
    framebuffer_on(GL_TEXTURE_2D, solid_texture(RED), 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
    draw_and_check();
    bind(GL_FRAMEBUFFER_OES, 0);
    CHECK_EQ(count_drawn(read_host()), 0);
}

TEST(the_target_can_be_a_framebuffer_of_the_host_s, "kerf.h") {
    on_each_host(draw_to_a_framebuffer_of_the_host_s);
}

TEST(a_forward_compatible_host_has_only_thin_lines, "docs/backends.md") {
    open_host(HOST_GL32_FORWARD_COMPATIBLE);
    attach_canvas(host_address);
    CHECK_STATE(GL_ALIASED_LINE_WIDTH_RANGE, 1, 1);
    glLineWidth(5);
    DRAW(GL_LINES, 2, 4, 8.5f, 24, 8.5f);
    CHECK_EQ(count_drawn(read_host()), 20);
    CHECK_EQ(HOST(glGetError)(), GL_NO_ERROR);
}

static int host_objects(void) {
    const char *tests[] = {"glIsTexture", "glIsBuffer",      "glIsProgram",
                           "glIsShader",  "glIsFramebuffer", "glIsVertexArray"};
    int count = 0;
    EACH(test, tests)
        for (GLuint name = 1; name < 50; name++)
            count += ((GLboolean(*)(GLuint))host_address(*test))(name);
    /* OpenGL 2.1 has no vertex array objects. */
    HOST(glGetError)();
    return count;
}

static void leave_nothing_behind(void) {
    KerfContext *context = attach_canvas(host_address);
    Mesh mesh = sheet_mesh(2, 0);
    upload_mesh(&mesh);
    framebuffer_on(GL_TEXTURE_2D, solid_texture(RED), 0);
    solid_texture(GREEN);
    draw_mesh(mesh, COLORS);
    CHECK(host_objects() >= 6);
    CHECK_EQ(kerfDestroyContext(context), KERF_OK);
    CHECK_EQ(host_objects(), 0);
    CHECK_EQ(kerfHostTouchedGL(), KERF_BAD_CONTEXT);
    CHECK_EQ(kerfMakeCurrentOnHost(context, 0, SIDE, SIDE), KERF_BAD_CONTEXT);
}

TEST(destroying_the_context_deletes_its_objects, "kerf.h") {
    on_each_host(leave_nothing_behind);
}

static void *without_shaders(const char *name) {
    return strcmp(name, "glCreateShader") ? host_address(name) : NULL;
}

static void be_refused(void *kind) {
    KerfContext *context;
    open_host(*(HostKind *)kind);
    KerfGetProcAddress look_up = *(HostKind *)kind == HOST_ES2 ? without_shaders : host_address;
    CHECK_EQ(kerfAttach(NULL, NULL, &context), KERF_BAD_ARGUMENT);
    CHECK_EQ(kerfAttach(NULL, look_up, NULL), KERF_BAD_ARGUMENT);
    CHECK_EQ(kerfAttach(NULL, look_up, &context), KERF_BAD_OPTION);
}

TEST(a_host_that_falls_short_is_refused_with_a_reason, "kerf.h") {
    struct {
        HostKind kind;
        const char *reason;
    } hosts[] = {{HOST_ES1, "needs OpenGL ES 2.0"},
                 {HOST_GL31_WITHOUT_COMPATIBILITY, "a core profile of OpenGL 3.2"},
                 {HOST_ES2, "lacks glCreateShader"}};
    char errors[1024];
    require_mesa();
    EACH(host, hosts) {
        CHECK_EQ(run_in_child(be_refused, &host->kind, errors, sizeof errors), 0);
        CHECK_CONTAINS(errors, host->reason);
    }
}
