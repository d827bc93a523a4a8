/* GL_KHR_debug: messages, their control, groups and labels. */
#include "gl_test.h"

/* Khronos declares the extension's names only for ES 2. */
#ifndef GL_DEBUG_OUTPUT_KHR
#undef GL_KHR_debug
#include <GLES2/gl2.h>
#include <GLES2/gl2ext.h>
#endif

enum {
    ANY = GL_DONT_CARE,
    APPLICATION = GL_DEBUG_SOURCE_APPLICATION_KHR,
    THIRD_PARTY = GL_DEBUG_SOURCE_THIRD_PARTY_KHR,
    MARKER = GL_DEBUG_TYPE_MARKER_KHR,
    OTHER = GL_DEBUG_TYPE_OTHER_KHR,
    HIGH = GL_DEBUG_SEVERITY_HIGH_KHR,
    LOW = GL_DEBUG_SEVERITY_LOW_KHR,
};

typedef struct {
    GLenum source, type, severity;
    GLuint id;
    GLsizei length;
    char text[4096];
} Message;

#define control EXT(glDebugMessageControlKHR)
#define insert EXT(glDebugMessageInsertKHR)
#define get_log EXT(glGetDebugMessageLogKHR)
#define push EXT(glPushDebugGroupKHR)
#define pop EXT(glPopDebugGroupKHR)
#define set_label EXT(glObjectLabelKHR)
#define get_label EXT(glGetObjectLabelKHR)

static Message next_message(void) {
    Message m;
    CHECK_EQ(get_log(1, sizeof m.text, &m.source, &m.type, &m.id, &m.severity, &m.length, m.text),
             1);
    return m;
}

static int clear_log(void) {
    return get_log(~0u, 0, NULL, NULL, NULL, NULL, NULL, NULL);
}

static bool is_heard(GLenum source, GLenum type, GLuint id, GLenum severity) {
    clear_log();
    insert(source, type, id, severity, -1, "hello");
    return clear_log() == 1;
}

EXTENSION_TEST(output_starts_enabled_only_in_a_debug_context, KHR_debug) {
    CHECK(!glIsEnabled(GL_DEBUG_OUTPUT_KHR) && !glIsEnabled(GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR));
    CHECK(!is_heard(APPLICATION, MARKER, 1, HIGH));

    require_egl_context();
    EGLDisplay display = eglGetCurrentDisplay();
    EGLint wanted[] = {EGL_CONFIG_ID, 0, EGL_NONE}, count;
    CHECK(eglQueryContext(display, eglGetCurrentContext(), EGL_CONFIG_ID, &wanted[1]));
    EGLConfig config;
    CHECK(eglChooseConfig(display, wanted, &config, 1, &count));
    EGLContext debug =
        eglCreateContext(display, config, NULL, INTS(EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE, EGL_NONE));
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    CHECK(debug && eglMakeCurrent(display, surface, surface, debug));
    CHECK(glIsEnabled(GL_DEBUG_OUTPUT_KHR));
    CHECK(is_heard(APPLICATION, MARKER, 1, HIGH));
}

EXTENSION_TEST(an_error_is_logged, KHR_debug) {
    glEnable(GL_DEBUG_OUTPUT_KHR);
    glDepthFunc(NOT_AN_ENUM);
    CHECK_ERROR(GL_INVALID_ENUM);
    CHECK_STATE(GL_DEBUG_LOGGED_MESSAGES_KHR, 1);
    GLint announced = get_integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR);
    Message m = next_message();
    CHECK(m.source == GL_DEBUG_SOURCE_API_KHR && m.type == GL_DEBUG_TYPE_ERROR_KHR);
    CHECK_EQ(m.severity, HIGH);
    CHECK(m.length == announced && m.length == (GLsizei)strlen(m.text) + 1);
    CHECK_CONTAINS(m.text, "glDepthFunc");
    CHECK_STATE(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR, 0);
}

static void GL_APIENTRY remember(GLenum source, GLenum type, GLuint id, GLenum severity,
                                 GLsizei length, const GLchar *text, const void *message) {
    *(Message *)message = (Message){source, type, severity, id, length, ""};
    strcpy(((Message *)message)->text, text);
}

EXTENSION_TEST(a_callback_takes_the_place_of_the_log, KHR_debug) {
    Message m = {0};
    glEnable(GL_DEBUG_OUTPUT_KHR);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR);
    EXT(glDebugMessageCallbackKHR)(remember, &m);
    insert(THIRD_PARTY, MARKER, 77, HIGH, -1, "four");
    CHECK(m.source == THIRD_PARTY && m.type == MARKER && m.id == 77 && m.severity == HIGH);
    CHECK(m.length == 4 && !strcmp(m.text, "four"));
    CHECK_STATE(GL_DEBUG_LOGGED_MESSAGES_KHR, 0);

    void *function, *user_param;
    EXT(glGetPointervKHR)(GL_DEBUG_CALLBACK_FUNCTION_KHR, &function);
    glGetPointerv(GL_DEBUG_CALLBACK_USER_PARAM_KHR, &user_param);
    CHECK(function == (void *)remember && user_param == &m);
    EXT(glDebugMessageCallbackKHR)(NULL, NULL);
    CHECK(is_heard(APPLICATION, MARKER, 1, HIGH) && m.id == 77);
}

EXTENSION_TEST(the_log_keeps_the_oldest_and_gives_whole_messages, KHR_debug) {
    glEnable(GL_DEBUG_OUTPUT_KHR);
    GLint most = get_integer(GL_MAX_DEBUG_LOGGED_MESSAGES_KHR);
    for (int id = 0; id < most + 3; id++) insert(APPLICATION, OTHER, id, HIGH, 2, "abc");
    CHECK_STATE(GL_DEBUG_LOGGED_MESSAGES_KHR, most);
    GLuint ids[4];
    char *texts = guarded_memory(8);
    CHECK_EQ(get_log(4, 8, NULL, NULL, ids, NULL, NULL, texts), 2);
    CHECK(ids[0] == 0 && ids[1] == 1 && !memcmp(texts, "ab\0ab", 6));
    CHECK_EQ(get_log(4, -1, NULL, NULL, ids, NULL, NULL, NULL), 4);
    CHECK_EQ(ids[3], 5);
    CHECK_EQ(clear_log(), most - 6);
}

EXTENSION_TEST(the_latest_control_that_matches_decides, KHR_debug) {
    glEnable(GL_DEBUG_OUTPUT_KHR);
    CHECK(is_heard(APPLICATION, MARKER, 1, HIGH) && !is_heard(APPLICATION, MARKER, 1, LOW));
    control(APPLICATION, ANY, ANY, 0, NULL, GL_FALSE);
    CHECK(!is_heard(APPLICATION, MARKER, 1, HIGH) && is_heard(THIRD_PARTY, MARKER, 1, HIGH));
    control(APPLICATION, MARKER, ANY, 2, (GLuint[]){1, 9}, GL_TRUE);
    CHECK(is_heard(APPLICATION, MARKER, 1, HIGH) && is_heard(APPLICATION, MARKER, 9, LOW));
    CHECK(!is_heard(APPLICATION, MARKER, 2, HIGH) && !is_heard(APPLICATION, OTHER, 1, HIGH));
    control(ANY, ANY, HIGH, 0, NULL, GL_FALSE);
    CHECK(!is_heard(APPLICATION, MARKER, 1, HIGH) && is_heard(APPLICATION, MARKER, 1, LOW));
    control(ANY, OTHER, ANY, 0, NULL, GL_TRUE);
    CHECK(is_heard(APPLICATION, OTHER, 1, LOW) && !is_heard(THIRD_PARTY, MARKER, 1, HIGH));
}

EXTENSION_TEST(a_group_has_its_own_controls, KHR_debug) {
    glEnable(GL_DEBUG_OUTPUT_KHR);
    control(APPLICATION, MARKER, ANY, 1, (GLuint[]){3}, GL_FALSE);
    push(APPLICATION, 5, -1, "shadows");
    Message m = next_message();
    CHECK(m.type == GL_DEBUG_TYPE_PUSH_GROUP_KHR && m.id == 5 && !strcmp(m.text, "shadows"));
    CHECK_STATE(GL_DEBUG_GROUP_STACK_DEPTH_KHR, 2);
    CHECK(!is_heard(APPLICATION, MARKER, 3, HIGH) && is_heard(APPLICATION, MARKER, 4, HIGH));
    control(ANY, ANY, ANY, 0, NULL, GL_FALSE);
    CHECK(!is_heard(APPLICATION, MARKER, 4, HIGH));
    pop();
    m = next_message();
    CHECK(m.type == GL_DEBUG_TYPE_POP_GROUP_KHR && m.id == 5 && !strcmp(m.text, "shadows"));
    CHECK(m.source == APPLICATION && m.severity == GL_DEBUG_SEVERITY_NOTIFICATION_KHR);
    CHECK(!is_heard(APPLICATION, MARKER, 3, HIGH) && is_heard(APPLICATION, MARKER, 4, HIGH));
}

EXTENSION_TEST(wrong_debug_calls_are_refused, KHR_debug) {
    GLint longest = get_integer(GL_MAX_DEBUG_MESSAGE_LENGTH_KHR);
    char *text = memset(calloc(longest + 1, 1), 'x', longest);
    const GLuint id[] = {1};
    CHECK_REFUSED(GL_INVALID_ENUM, insert(GL_DEBUG_SOURCE_API_KHR, MARKER, 1, HIGH, -1, ""));
    CHECK_REFUSED(GL_INVALID_ENUM, insert(APPLICATION, ANY, 1, HIGH, -1, ""));
    CHECK_REFUSED(GL_INVALID_ENUM, insert(APPLICATION, MARKER, 1, ANY, -1, ""));
    CHECK_REFUSED(GL_INVALID_VALUE, insert(APPLICATION, MARKER, 1, HIGH, -1, text));
    CHECK_REFUSED(GL_INVALID_VALUE, insert(APPLICATION, MARKER, 1, HIGH, longest, text));
    CHECK_REFUSED(GL_INVALID_ENUM, control(ANY, NOT_AN_ENUM, ANY, 0, NULL, GL_TRUE));
    CHECK_REFUSED(GL_INVALID_VALUE, control(ANY, ANY, ANY, -1, id, GL_TRUE));
    CHECK_REFUSED(GL_INVALID_OPERATION, control(ANY, MARKER, ANY, 1, id, GL_TRUE));
    CHECK_REFUSED(GL_INVALID_OPERATION, control(APPLICATION, MARKER, HIGH, 1, id, GL_TRUE));
    CHECK_REFUSED(GL_INVALID_VALUE, get_log(1, -1, NULL, NULL, NULL, NULL, NULL, text));
    CHECK_REFUSED(GL_INVALID_VALUE, EXT(glObjectPtrLabelKHR)(NULL, -1, ""));
    CHECK_REFUSED(GL_INVALID_VALUE, EXT(glGetObjectPtrLabelKHR)(NULL, 1, NULL, text));

    CHECK_REFUSED(GL_STACK_UNDERFLOW, pop());
    CHECK_REFUSED(GL_INVALID_ENUM, push(GL_DEBUG_SOURCE_API_KHR, 1, -1, ""));
    CHECK_REFUSED(GL_INVALID_VALUE, push(APPLICATION, 1, -1, text));
    GLint deepest = get_integer(GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR);
    for (int depth = 1; depth < deepest; depth++) push(APPLICATION, 1, longest - 1, text);
    CHECK_REFUSED(GL_STACK_OVERFLOW, push(APPLICATION, 1, -1, ""));
    CHECK_STATE(GL_DEBUG_GROUP_STACK_DEPTH_KHR, deepest);
}

static void check_label_of(GLenum kind, GLuint name) {
    char text[16] = "unchanged";
    GLsizei length = -1;
    get_label(kind, name, sizeof text, &length, text);
    CHECK(length == 0 && !*text);
    set_label(kind, name, 5, "grassy");
    get_label(kind, name, 0, &length, NULL);
    CHECK_EQ(length, 5);
    get_label(kind, name, sizeof text, NULL, text);
    CHECK(!strcmp(text, "grass"));
    get_label(kind, name, 3, &length, text);
    CHECK(length == 2 && !strcmp(text, "gr"));
    CHECK_REFUSED(GL_INVALID_VALUE, set_label(kind, name + 1, -1, ""));
    CHECK_REFUSED(GL_INVALID_VALUE, get_label(kind, name, -1, &length, text));
}

EXTENSION_TEST(objects_have_labels, KHR_debug) {
    GLuint texture = solid_texture(RED), name;
    check_label_of(GL_TEXTURE, texture);
    check_label_of(GL_BUFFER_KHR, new_buffer(GL_ARRAY_BUFFER, 4, NULL));
    if (has_extension("GL_OES_framebuffer_object")) {
        check_label_of(GL_FRAMEBUFFER_OES, framebuffer_on(GL_TEXTURE_2D, texture, 0));
        EXT(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, 0);
        EXT(glBindRenderbufferOES)(GL_RENDERBUFFER_OES, 7);
        check_label_of(GL_RENDERBUFFER_OES, 7);
    }
    if (has_extension("GL_OES_vertex_array_object")) {
        EXT(glGenVertexArraysOES)(1, &name);
        EXT(glBindVertexArrayOES)(name);
        check_label_of(GL_VERTEX_ARRAY_KHR, name);
    }
    GLint longest = get_integer(GL_MAX_LABEL_LENGTH_KHR);
    char *text = memset(calloc(longest + 1, 1), 'x', longest);
    CHECK_REFUSED(GL_INVALID_VALUE, set_label(GL_TEXTURE, texture, -1, text));
    CHECK_REFUSED(GL_INVALID_ENUM, set_label(GL_TEXTURE_2D, texture, -1, ""));
    set_label(GL_TEXTURE, texture, 99, NULL);
    check_label_of(GL_TEXTURE, texture);
}

EXTENSION_TEST(a_label_ends_with_its_object, KHR_debug) {
    GLuint texture = new_texture();
    set_label(GL_TEXTURE, texture, -1, "old");
    glDeleteTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    check_label_of(GL_TEXTURE, texture);
}
