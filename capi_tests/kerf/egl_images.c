/* What Kerf's EGLImages do beyond the specification. */
#include "kerf_test.h"

static EGLImage image_of(EGLenum target, GLuint name) {
    const EGLAttrib preserved[] = {EGL_IMAGE_PRESERVED, EGL_TRUE, EGL_NONE};
    EGLImage image = eglCreateImage(eglGetCurrentDisplay(), eglGetCurrentContext(), target,
                                    (EGLClientBuffer)(uintptr_t)name, preserved);
    CHECK(image);
    return image;
}

GL_TEST(a_context_without_a_display_takes_colour_but_not_depth, "docs/gl.md") {
    EGLImage color = image_of(EGL_GL_TEXTURE_2D, solid_texture(GREEN));
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, 1);
    glRenderbufferStorageOES(GL_RENDERBUFFER_OES, GL_DEPTH_COMPONENT16_OES, 4, 4);
    EGLImage depth = image_of(EGL_GL_RENDERBUFFER, 1);

    KerfOptions options = {.size = sizeof options, .backend = "soft"};
    uint32_t pixel;
    KerfTarget target = {.size = sizeof target, .pixels = &pixel, .width = 1, .height = 1};
    KerfContext *context;
    CHECK_EQ(kerfCreateContext(&options, NULL, &context), KERF_OK);
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
    new_texture();
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, color);
    DRAW(GL_TRIANGLES, 2, -1, -1, 3, -1, -1, 3);
    CHECK_PIXEL(0, 0, GREEN, 0);
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, 1);
    glEGLImageTargetRenderbufferStorageOES(GL_RENDERBUFFER_OES, depth);
    CHECK_ERROR(GL_INVALID_OPERATION);
}
