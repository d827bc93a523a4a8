/* What a frame costs a driver: uploads, and the calls that make a tile-based GPU wait. */
#include "wrapped.h"

enum { MIB = 1 << 20 };

/* The left half of the canvas, in 48 bytes. */
static const GLfloat LEFT_HALF[] = {0, 0, 0, 32, 0, 0, 0, SIDE, 0, 32, SIDE, 0};

static void draw_strip_at(size_t offset) {
    glClear(GL_COLOR_BUFFER_BIT);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, OFFSET(offset));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

WRAPPED_TEST(an_orphaned_buffer_costs_what_is_written) {
    open_canvas(SIDE, SIDE);
    new_buffer(GL_ARRAY_BUFFER, 0, NULL);
    for (int frame = 0; frame < 4; frame++) {
        reset_counts();
        glBufferData(GL_ARRAY_BUFFER, 4 * MIB - frame / 2 * 4096, NULL, GL_DYNAMIC_DRAW);
        glBufferSubData(GL_ARRAY_BUFFER, frame * 1000, sizeof LEFT_HALF, LEFT_HALF);
        draw_strip_at(frame * 1000);
        CHECK_EQ(wrapper->counts.buffer_bytes, sizeof LEFT_HALF);
        CHECK(frame == 0 || wrapper->counts.queries + wrapper->counts.finishes == 0);
        CHECK_BOX(0, 0, 32, SIDE, WHITE);
    }
}

WRAPPED_TEST(a_mapped_buffer_costs_what_is_drawn) {
    open_canvas(SIDE, SIDE);
    new_buffer(GL_ARRAY_BUFFER, 4 * MIB, NULL);
    for (int frame = 0; frame < 3; frame++) {
        reset_counts();
        char *bytes = glMapBufferOES(GL_ARRAY_BUFFER, GL_WRITE_ONLY_OES);
        memcpy(bytes + frame * MIB, LEFT_HALF, sizeof LEFT_HALF);
        CHECK(glUnmapBufferOES(GL_ARRAY_BUFFER));
        draw_strip_at(frame * MIB);
        CHECK_EQ(wrapper->counts.buffer_bytes, sizeof LEFT_HALF);
        CHECK_BOX(0, 0, 32, SIDE, WHITE);
    }
    /* What was written through earlier mappings is still there. */
    draw_strip_at(0);
    CHECK_BOX(0, 0, 32, SIDE, WHITE);
}

WRAPPED_TEST(many_draws_from_a_mapped_buffer_take_few_uploads) {
    enum { DRAWS = 1000 };
    open_canvas(SIDE, SIDE);
    new_buffer(GL_ARRAY_BUFFER, DRAWS * sizeof LEFT_HALF, NULL);
    char *bytes = glMapBufferOES(GL_ARRAY_BUFFER, GL_WRITE_ONLY_OES);
    for (int i = 0; i < DRAWS; i++)
        memcpy(bytes + i * sizeof LEFT_HALF, LEFT_HALF, sizeof LEFT_HALF);
    CHECK(glUnmapBufferOES(GL_ARRAY_BUFFER));
    for (int i = 0; i < DRAWS; i++) draw_strip_at(i * sizeof LEFT_HALF);
    CHECK(wrapper->counts.buffer_uploads <= 12);
    CHECK_BOX(0, 0, 32, SIDE, WHITE);
}

WRAPPED_TEST(writes_far_apart_are_uploaded_apart) {
    open_canvas(SIDE, SIDE);
    new_buffer(GL_ARRAY_BUFFER, 4 * MIB, calloc(4, MIB));
    draw_strip_at(0);
    reset_counts();
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof LEFT_HALF, LEFT_HALF);
    glBufferSubData(GL_ARRAY_BUFFER, 2 * MIB, sizeof LEFT_HALF, LEFT_HALF);
    for (int i = 0; i < 2; i++) {
        draw_strip_at(i * 2 * MIB);
        CHECK_BOX(0, 0, 32, SIDE, WHITE);
    }
    CHECK_EQ(wrapper->counts.buffer_uploads, 2);
    CHECK_EQ(wrapper->counts.buffer_bytes, 2 * sizeof LEFT_HALF);
}

/* Kerf checks the indices of its own copy, so the driver must not be left with others. */
WRAPPED_TEST(what_was_never_written_is_zero_in_the_driver_too) {
    open_canvas(SIDE, SIDE);
    GLfloat *position = memcpy(guarded_memory(8), FLOATS(5.5f, 5.5f), 8);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, position);
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, 64, NULL);
    glDrawElements(GL_POINTS, 4, GL_UNSIGNED_SHORT, OFFSET(16));
    CHECK_BOX(5, 5, 1, 1, WHITE);

    glClear(GL_COLOR_BUFFER_BIT);
    glTranslatef(9.5f, 9.5f, 0);
    new_buffer(GL_ARRAY_BUFFER, 4096, NULL);
    glVertexPointer(2, GL_FLOAT, 16, OFFSET(8));
    glDrawArrays(GL_POINTS, 100, 1);
    CHECK_BOX(9, 9, 1, 1, WHITE);
}

static void sized_image(int level, int side, GLenum format, GLenum type, GLushort texel) {
    GLushort texels[16 * 16];
    EACH(each, texels) *each = texel;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, level, format, side, side, 0, format, type, texels);
}

WRAPPED_TEST(textures_of_16_bits_are_sent_as_given) {
    const struct {
        GLenum format, type;
        GLushort texel;
        Color color;
    } images[] = {
        {GL_RGB,
         GL_UNSIGNED_SHORT_5_6_5,
         9 << 11 | 41 << 5 | 30,
         {{9 / 31., 41 / 63., 30 / 31., 1}}},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0x1E97, {{1 / 15., 14 / 15., 9 / 15., 7 / 15.}}},
        {GL_RGBA,
         GL_UNSIGNED_SHORT_5_5_5_1,
         3 << 11 | 17 << 6 | 31 << 1,
         {{3 / 31., 17 / 31., 1, 0}}},
    };
    open_canvas(SIDE, SIDE);
    new_texture();
    EACH(image, images) {
        reset_counts();
        sized_image(0, 16, image->format, image->type, image->texel);
        CHECK_EQ(wrapper->level_types[0], image->type);
        CHECK_EQ(wrapper->counts.texel_bytes, 16 * 16 * 2);
        fill();
        CHECK_PIXEL(1, 1, image->color, 1);
    }
}

/* ES 1.1 lets the levels of a texture differ in type, but ES 2.0 does not. */
WRAPPED_TEST(levels_of_different_types_make_a_complete_texture) {
    const Color fine = RGBA8(10, 100, 200, 77);
    open_canvas(SIDE, SIDE);
    new_texture();
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    sized_image(0, 2, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0xF00F);
    solid_level(GL_TEXTURE_2D, 1, 1, 1, GREEN);
    for (int redefined = 0; redefined < 2; redefined++) {
        if (redefined) solid_level(GL_TEXTURE_2D, 0, 2, 2, fine);
        fill_textured(0, 0, 1, 1);
        CHECK_PIXEL(5, 5, redefined ? fine : RED, 0);
        fill_textured(0, 0, 1000, 1000);
        CHECK_PIXEL(5, 5, GREEN, 0);
        CHECK_EQ(wrapper->level_types[0], wrapper->level_types[1]);
    }
}

WRAPPED_TEST(generated_mipmaps_outlast_a_level_0_of_another_type) {
    open_canvas(SIDE, SIDE);
    new_texture();
    set_filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    sized_image(0, 2, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0xF801);
    glGenerateMipmapOES(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, 2, 2, BLUE);
    fill_textured(0, 0, 1000, 1000);
    CHECK_PIXEL(5, 5, RED, 0);
}

WRAPPED_TEST(compressed_textures_are_sent_as_given) {
    /* Both halves have the base colour 0x88, 0x44, 0xCC, and every texel adds 2 to it. */
    const GLubyte etc1[8] = {0x88, 0x44, 0xCC}, black[64] = {0};
    wrapper->has_pvrtc = true;
    open_canvas(SIDE, SIDE);
    new_texture();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_ETC1_RGB8_OES, 4, 4, 0, 8, etc1);
    CHECK_EQ(wrapper->counts.texel_bytes, 8);
    fill();
    CHECK_FILLED(RGBA8(0x8A, 0x46, 0xCE, 255));

    const GLenum pvrtc = GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG;
    reset_counts();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, pvrtc, 8, 8, 0, 32, black);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, pvrtc, 32, black);
    CHECK_EQ(wrapper->counts.texel_bytes, 2 * 32);
    fill();
    CHECK_FILLED(GREEN);

    /* Kerf decodes an image that the driver refuses, and then the levels below it too. */
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, pvrtc, 16, 8, 0, 64, black);
    glCompressedTexImage2D(GL_TEXTURE_2D, 4, pvrtc, 1, 1, 0, 32, black);
    CHECK(wrapper->level_types[0] == GL_UNSIGNED_BYTE &&
          wrapper->level_types[4] == GL_UNSIGNED_BYTE);
    fill();
    CHECK_FILLED(GREY(0));
}

WRAPPED_TEST(streaming_a_texture_asks_the_driver_nothing) {
    open_canvas(SIDE, SIDE);
    new_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    solid_level(GL_TEXTURE_2D, 0, 4, 4, RED);
    fill();
    reset_counts();
    solid_level(GL_TEXTURE_2D, 0, 4, 4, GREEN);
    fill();
    CHECK_EQ(wrapper->counts.queries, 0);
    CHECK_FILLED(GREEN);
}

WRAPPED_TEST(making_a_context_current_never_waits) {
    Session first = small_session(), second = small_session();
    draw_color(RED);
    reset_counts();
    CHECK(make_current(second));
    CHECK_EQ(wrapper->counts.make_currents, 0);
    CHECK(make_current(first));
    draw_color(GREEN);
    CHECK(make_current((Session){first.display, second.surface, first.context}));
    CHECK_PIXEL(1, 1, RED, 0);
    CHECK(release_current(first.display));
    CHECK(make_current((Session){first.display, first.surface, second.context}));
    CHECK_EQ(wrapper->counts.finishes, 0);
    CHECK_PIXEL(1, 1, GREEN, 0);
}

static void check_discarded(GLenum first, GLenum second) {
    glDiscardFramebufferEXT(GL_FRAMEBUFFER_OES, 2, ENUMS(first, second));
    CHECK_EQ(wrapper->counts.discarded_count, 2);
    CHECK(wrapper->counts.discarded[0] == first && wrapper->counts.discarded[1] == second);
}

WRAPPED_TEST(discards_reach_the_driver) {
    open_canvas(SIDE, SIDE);
    fill_with(RED);
    check_discarded(GL_DEPTH_EXT, GL_STENCIL_EXT);
    CHECK_FILLED(RED);
    framebuffer_on(GL_TEXTURE_2D, solid_texture(RED), 0);
    check_discarded(GL_COLOR_ATTACHMENT0_OES, GL_DEPTH_ATTACHMENT_OES);
    glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
    CHECK_FILLED(RED);
}

WRAPPED_TEST(switching_between_framebuffers_is_one_bind) {
    const Color colors[] = {RED, GREEN, BLUE};
    GLuint textures[2], framebuffers[3] = {0};
    open_canvas(SIDE, SIDE);
    for (int i = 0; i < 2; i++)
        framebuffers[i] = framebuffer_on(GL_TEXTURE_2D, textures[i] = solid_texture(WHITE), 0);
    for (int frame = 0; frame < 2; frame++) {
        reset_counts();
        for (int i = 0; i < 3; i++) {
            glBindFramebufferOES(GL_FRAMEBUFFER_OES, framebuffers[i]);
            clear_to(colors[(frame + i) % 3]);
        }
    }
    CHECK_EQ(wrapper->counts.framebuffer_binds, 3);
    CHECK_EQ(wrapper->counts.attachments + wrapper->counts.queries, 0);
    fill();
    CHECK_FILLED(BLUE);

    /* A framebuffer of the driver's would keep a deleted texture's memory. */
    glDeleteFramebuffersOES(2, framebuffers);
    glDeleteTextures(2, textures);
    glFlush();
    CHECK_EQ(wrapper->live_framebuffers, 0);
}

/* Contexts share textures, but not the framebuffers that a driver makes of them. */
WRAPPED_TEST(each_context_has_its_own_framebuffers) {
    Session first = small_session();
    GLuint texture = solid_texture(WHITE);
    framebuffer_on(GL_TEXTURE_2D, texture, 0);
    clear_to(RED);
    glFinish();
    open_session(RGBA8_DEPTH_STENCIL, SIDE, SIDE, first.context);
    framebuffer_on(GL_TEXTURE_2D, texture, 0);
    CHECK_PIXEL(0, 0, RED, 0);
    glBindTexture(GL_TEXTURE_2D, texture);
    solid_level(GL_TEXTURE_2D, 0, 2, 2, GREEN);
    glFinish();
    CHECK(make_current(first));
    check_color(HERE, 1, 1, read_area(1, 1, 1, 1).pixels[0], GREEN, 0);
}

/* Draws a box to a new texture, shows that on the canvas, and deletes it. */
static void draw_through_a_new_texture(int side, int box_x) {
    GLuint texture = rgba_texture(side, side, NULL);
    glDisable(GL_TEXTURE_2D);
    GLuint framebuffer = framebuffer_on(GL_TEXTURE_2D, texture, 0);
    draw_box(box_x, 0, 1, 1);
    glDeleteFramebuffersOES(1, &framebuffer);
    glEnable(GL_TEXTURE_2D);
    fill_textured(0, 0, (float)SIDE / side, (float)SIDE / side);
    glDeleteTextures(1, &texture);
}

WRAPPED_TEST(a_render_target_for_each_frame_is_allocated_once) {
    open_canvas(SIDE, SIDE);
    draw_through_a_new_texture(SIDE, 0);
    for (int frame = 1; frame < 4; frame++) {
        reset_counts();
        draw_through_a_new_texture(SIDE, frame);
        CHECK_EQ(wrapper->counts.image_definitions + wrapper->counts.attachments, 0);
        CHECK_EQ(wrapper->counts.queries, 0);
        CHECK_BOX(frame, 0, 1, 1, WHITE);
    }
    reset_counts();
    draw_through_a_new_texture(2 * SIDE, 9);
    CHECK_EQ(wrapper->counts.image_definitions, 1);
    CHECK_PIXEL(9, 0, WHITE, 0);
    solid_texture(GREEN);
    fill();
    CHECK_FILLED(GREEN);
    CHECK_EQ(wrapper->live_framebuffers, 0);
}
