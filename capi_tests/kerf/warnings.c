/* A draw that is legal, but draws nothing or the wrong thing, gets one warning for each cause. */
#include "kerf_test.h"

static const GLfloat TRIANGLE[] = {0, 0, 9, 0, 0, 9};

static void draw(void) {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void prepare(void) {
    glEnable(GL_DEBUG_OUTPUT_KHR);
    glVertexPointer(2, GL_FLOAT, 0, TRIANGLE);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static const char *only_warning(GLuint expected_id) {
    static char text[1024];
    GLuint id;
    GLenum severity;
    CHECK_STATE(GL_DEBUG_LOGGED_MESSAGES_KHR, 1);
    glGetDebugMessageLogKHR(1, sizeof text, NULL, NULL, &id, &severity, NULL, text);
    CHECK_EQ(id, expected_id);
    CHECK_EQ(severity, GL_DEBUG_SEVERITY_MEDIUM_KHR);
    return text;
}

/* Making the call twice gives one warning, which has all the parts. */
#define WARNS(call, id, ...)                            \
    do {                                                \
        call, call;                                     \
        const char *text = only_warning(id);            \
        const char *parts[] = {__VA_ARGS__};            \
        EACH(part, parts) CHECK_CONTAINS(text, *part);  \
    } while (0)

#define IS_SILENT(call) (call, CHECK_STATE(GL_DEBUG_LOGGED_MESSAGES_KHR, 0))

static GLuint mipmapped_texture(void) {
    GLuint texture = new_texture();
    set_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    solid_level(GL_TEXTURE_2D, 0, 4, 4, RED);
    return texture;
}

GL_TEST(an_incomplete_texture_and_what_it_lacks, "docs/debugging.md") {
    prepare();
    new_texture();
    WARNS(draw(), 1, "glDrawArrays", "unit 0", "texture 1", "level 0 is missing");
    glObjectLabelKHR(GL_TEXTURE, mipmapped_texture(), -1, "grass");
    solid_level(GL_TEXTURE_2D, 1, 2, 2, RED);
    WARNS(draw(), 1, "grass", "GL_LINEAR_MIPMAP_LINEAR", "level 2 is missing", "KERF_LENIENT");
    solid_level(GL_TEXTURE_2D, 2, 1, 1, RED);
    IS_SILENT(draw());

    glDisable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    mipmapped_texture();
    solid_level(GL_TEXTURE_2D, 1, 4, 2, RED);
    WARNS(draw(), 1, "unit 1", "level 1 is 4x2 GL_RGBA and must be 2x2 GL_RGBA");
    mipmapped_texture();
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    WARNS(glDrawTexiOES(0, 0, 0, 4, 4), 1, "glDrawTexOES", "2x2 GL_RGB and must be 2x2 GL_RGBA");
}

EXTENSION_TEST(a_cube_that_lacks_a_face, OES_texture_cube_map) {
    prepare();
    glEnable(GL_TEXTURE_CUBE_MAP_OES);
    for (int face = 0; face < 3; face++)
        solid_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + face, 0, 1, 1, RED);
    WARNS(draw(), 1, "level 0 of face -Y is missing");
}

EXTENSION_TEST(a_texture_that_is_drawn_to, OES_framebuffer_object) {
    prepare();
    framebuffer_on(GL_TEXTURE_2D, solid_texture(RED), 0);
    WARNS(draw(), 2, "texture 1", "drawn to");
}

GL_TEST(arrays_without_data, "docs/debugging.md") {
    glEnable(GL_DEBUG_OUTPUT_KHR);
    IS_SILENT(glDrawArrays(GL_TRIANGLES, 0, 0));
    WARNS(draw(), 3, "nothing is drawn", "GL_VERTEX_ARRAY");
    glEnableClientState(GL_VERTEX_ARRAY);
    WARNS(draw(), 4, "GL_VERTEX_ARRAY", "nothing is drawn", "null");
    prepare();
    glEnableClientState(GL_NORMAL_ARRAY);
    IS_SILENT(draw());

    GLuint buffer = new_buffer(GL_ARRAY_BUFFER, 48, NULL);
    glColorPointer(4, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_COLOR_ARRAY);
    IS_SILENT(draw());
    glDeleteBuffers(1, &buffer);
    WARNS(draw(), 4, "GL_COLOR_ARRAY", "current value", "deleted");
    WARNS(glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL), 4, "glDrawElements", "index");
}

GL_TEST(draws_past_the_end_of_a_buffer, "docs/debugging.md") {
    prepare();
    new_buffer(GL_ARRAY_BUFFER, sizeof TRIANGLE, TRIANGLE);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    IS_SILENT(draw());
    WARNS(glDrawArrays(GL_TRIANGLES, 1, 3), 5, "GL_VERTEX_ARRAY needs 32 bytes", "buffer 1 has 24");

    new_buffer(GL_ARRAY_BUFFER, sizeof TRIANGLE, TRIANGLE);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, 4, BYTES(5, 0, 1, 2));
    IS_SILENT(glDrawElements(GL_POINTS, 3, GL_UNSIGNED_BYTE, OFFSET(1)));
    WARNS(glDrawElements(GL_POINTS, 4, GL_UNSIGNED_BYTE, OFFSET(1)), 5, "index", "5 bytes", "has 4");
    WARNS(glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, NULL), 5, "48 bytes", "buffer 2 has 24");
}

GL_TEST(an_empty_viewport_or_crop_rectangle, "docs/debugging.md") {
    prepare();
    glViewport(0, 0, 0, 0);
    WARNS(draw(), 6, "viewport");
    solid_texture(RED);
    WARNS(glDrawTexiOES(0, 0, 0, 4, 4), 7, "GL_TEXTURE_CROP_RECT_OES");
}

static void draw_an_incomplete_texture(void) {
    open_canvas(SIDE, SIDE);
    mipmapped_texture();
    fill();
    fill();
}

static void enable_output_late(void) {
    draw_an_incomplete_texture();
    prepare();
    WARNS(draw(), 1, "level 1 is missing");
}

TEST(the_log_has_the_same_warnings, "docs/debugging.md") {
    const char *log = run_with("KERF_LOG", "errors", enable_output_late);
    CHECK_CONTAINS(log, "kerf: glDrawArrays: warning: ");
    CHECK_CONTAINS(log, "level 1 is missing; KERF_LENIENT=1");
    CHECK(strchr(log, '\n') == strrchr(log, '\n'));
    setenv("KERF_LENIENT", "1", 1);
    CHECK(!*run_with("KERF_LOG", "errors", draw_an_incomplete_texture));
}

static void GL_APIENTRY call_back_in(GLenum source, GLenum type, GLuint id, GLenum severity,
                                     GLsizei length, const GLchar *text, const void *calls) {
    (void)source, (void)type, (void)severity, (void)length;
    CHECK_EQ(id, GL_INVALID_ENUM);
    CHECK_CONTAINS(text, "glEnable: GL_INVALID_ENUM: cap is 0x8074");
    CHECK_CONTAINS(text, "KERF_LENIENT=1 would switch the array");
    glEnable(GL_BLEND);
    CHECK(!eglReleaseThread());
    ++*(int *)calls;
}

GL_TEST(calls_within_the_callback_do_no_harm, "docs/debugging.md") {
    int calls = 0;
    glEnable(GL_DEBUG_OUTPUT_KHR);
    glDebugMessageCallbackKHR(call_back_in, &calls);
    glEnable(GL_VERTEX_ARRAY);
    CHECK_ERROR(GL_INVALID_ENUM);
    CHECK(calls == 1 && !glIsEnabled(GL_BLEND));
}
