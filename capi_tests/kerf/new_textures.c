/* A texture without data shows nothing of the deleted one whose memory it takes over. */
#include "kerf_test.h"

enum { TEXELS = 40, PART = 8 };

/* With RGBA, the texture's own alpha reaches the canvas. */
static GLuint define_after_deleting(GLenum format) {
    require_software_core();
    GLuint deleted = new_texture();
    solid_level(GL_TEXTURE_2D, 0, TEXELS, TEXELS, RED);
    fill_textured(0, 0, 1, 1);
    glDeleteTextures(1, &deleted);
    GLuint texture = new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, format, TEXELS, TEXELS, 0, format, GL_UNSIGNED_BYTE, NULL);
    return texture;
}

GL_TEST(it_is_sampled_as_zeros, "docs/gl.md") {
    define_after_deleting(GL_RGBA);
    fill_textured(0, 0, 1, 1);
    CHECK_FILLED(RGBA(0, 0, 0, 0));
    define_after_deleting(GL_RGB);
    fill_textured(0, 0, 1, 1);
    CHECK_FILLED(RGBA(0, 0, 0, 1));
}

GL_TEST(its_mipmaps_and_the_rest_of_an_update_are_zeros, "docs/gl.md") {
    define_after_deleting(GL_RGBA);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(9, 9, 9, 9));
    fill_textured(0.5f, 0.5f, 1, 1);
    CHECK_FILLED(RGBA(0, 0, 0, 0));
    define_after_deleting(GL_RGBA);
    glGenerateMipmapOES(GL_TEXTURE_2D);
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    fill_textured(0, 0, 50, 50);
    CHECK_FILLED(RGBA(0, 0, 0, 0));
}

GL_TEST(as_a_target_it_has_only_what_is_drawn, "docs/gl.md") {
    for (int draws = 0; draws < 2; draws++) {
        framebuffer_on(GL_TEXTURE_2D, define_after_deleting(GL_RGBA), 0);
        glDisable(GL_TEXTURE_2D);
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, PART, PART);
        if (draws) fill();
        glDisable(GL_SCISSOR_TEST);
        CHECK_EQ(count_drawn(read_area(0, 0, TEXELS, TEXELS)), draws * PART * PART);
        glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
    }
}
