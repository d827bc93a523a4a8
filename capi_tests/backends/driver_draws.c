/* The draws that Kerf merges, drops or simplifies for a driver, and that the frame stays right. */
#include <pthread.h>

#include "wrapped.h"

/* Draws a pixel, as two triangles in one of the six ways that there are to name them. */
static void draw_pixel(int x, int y, int way) {
    /* The first is a gap, and three shorts leave the others unaligned. */
    const GLshort corners[][3] = {{-9, -9}, {x, y},         {x + 1, y}, {x + 1, y + 1}, {x, y + 1},
                                  {x, y},   {x + 1, y + 1}, {x, y + 1}, {x + 1, y}};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_SHORT, 0, corners);
    switch (way) {
    case 0: glDrawArrays(GL_TRIANGLE_FAN, 1, 4); break;
    case 1: glDrawElements(GL_TRIANGLE_FAN, 4, GL_UNSIGNED_BYTE, BYTES(3, 4, 1, 2)); break;
    case 2: glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, BYTES(1, 2, 4, 3)); break;
    case 3: glDrawElements(GL_TRIANGLES, 7, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 5, 6, 7, 0)); break;
    case 4:
        glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, (GLushort[]){5, 8, 6, 6, 7, 1});
        break;
    default: glDrawArrays(GL_TRIANGLES, 1, 3), glDrawArrays(GL_TRIANGLES, 5, 3);
    }
}

static Pixel pattern(int x, int y) {
    return (Pixel){{4 * x, 4 * y, x ^ y, 255}};
}

WRAPPED_TEST(small_draws_under_one_state_become_few) {
    Pixel colors[9];
    open_canvas(SIDE, SIDE);
    glEnable(GL_CULL_FACE);
    glEnableClientState(GL_COLOR_ARRAY);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, colors);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            EACH(color, colors) *color = pattern(x, y);
            draw_pixel(x, y, (x + y) % 6);
        }
    CHECK_EVERY_PIXEL(read_frame(), color_of(pattern(x, y)), 0);
    CHECK(wrapper->counts.draws <= SIDE * SIDE / 400);
}

WRAPPED_TEST(draws_whose_shader_is_refused_all_take_the_pipeline) {
    wrapper->refused_text = "TIMES(texture_matrix0";
    open_canvas(SIDE, SIDE);
    solid_texture(GREEN);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 1);
    for (int x = 0; x < SIDE; x++) draw_box(x, 0, 1, SIDE);
    CHECK_FILLED(GREEN);
    CHECK_ERROR(GL_NO_ERROR);
}

/* The second is held back. */
static void draw_twice(int x) {
    draw_box(-9, 0, 1, 1);
    draw_box(x, 0, 1, 1);
}

/* Each pair of draws differs from the one before it in just one thing. */
WRAPPED_TEST(a_change_between_small_draws_takes_effect_in_its_place) {
    const Color expected[] = {RED, GREEN, GREEN, GREEN, BLANK, BLUE, RED, BLANK};
    open_canvas(COUNT(expected), 1);
    draw_twice(7);
    glClear(GL_COLOR_BUFFER_BIT);
    set_color(RED);
    draw_twice(0);
    set_color(GREEN);
    draw_twice(1);
    glTranslatef(1, 0, 0);
    draw_twice(1);
    glMatrixMode(GL_PROJECTION);
    glTranslatef(1, 0, 0);
    draw_twice(1);
    glColorMask(1, 0, 1, 0);
    draw_twice(2);
    glColorMask(1, 1, 1, 1);
    set_color(WHITE);
    GLuint texture = solid_texture(BLUE);
    draw_twice(3);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(255, 0, 0, 255));
    draw_twice(4);
    glDeleteTextures(1, &texture);
    CHECK_EVERY_PIXEL(read_frame(), expected[x], 0);
}

static EGLContext share;

static void *delete_and_draw(void *names) {
    Session second = open_session(RGBA8_DEPTH_STENCIL, SIDE, SIDE, share);
    glDeleteTextures(1, names);
    glDeleteRenderbuffersOES(1, (GLuint *)names + 1);
    solid_texture(RED);
    draw_color(WHITE);
    CHECK_FILLED(RED);
    CHECK(release_current(second.display));
    return NULL;
}

WRAPPED_TEST(a_held_draw_outlasts_what_another_thread_deletes) {
    GLuint names[2];
    pthread_t thread;
    open_canvas(SIDE, SIDE);
    share = eglGetCurrentContext();
    framebuffer_on(GL_TEXTURE_2D, rgba_texture(SIDE, SIDE, NULL), 0);
    glGenRenderbuffersOES(1, &names[1]);
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, names[1]);
    glRenderbufferStorageOES(GL_RENDERBUFFER_OES, GL_DEPTH_COMPONENT16_OES, SIDE, SIDE);
    const GLenum depth = GL_DEPTH_ATTACHMENT_OES;
    glFramebufferRenderbufferOES(GL_FRAMEBUFFER_OES, depth, GL_RENDERBUFFER_OES, names[1]);
    names[0] = solid_texture(GREEN);
    glFinish();

    draw_box(0, 0, SIDE, 1);
    draw_box(0, 1, SIDE, SIDE);
    glBindTexture(GL_TEXTURE_2D, 0);
    glBindRenderbufferOES(GL_RENDERBUFFER_OES, 0);
    glFramebufferRenderbufferOES(GL_FRAMEBUFFER_OES, depth, GL_RENDERBUFFER_OES, 0);
    CHECK_EQ(wrapper->counts.draws, 1);
    CHECK_EQ(pthread_create(&thread, NULL, delete_and_draw, names), 0);
    CHECK_EQ(pthread_join(thread, NULL), 0);
    CHECK_FILLED(GREEN);
}

WRAPPED_TEST(a_context_that_shares_holds_nothing_back) {
    Session first = small_session();
    open_session(RGBA8_DEPTH_STENCIL, SIDE, SIDE, first.context);
    for (int i = 0; i < 3; i++) draw_color(RED);
    CHECK_EQ(wrapper->counts.draws, 3);
}

WRAPPED_TEST(a_mesh_out_of_view_is_not_sent) {
    Mesh sheet = sheet_mesh(16, 0);
    open_canvas(SIDE, SIDE);
    for (int in_buffers = 0; in_buffers < 2; in_buffers++) {
        if (in_buffers) upload_mesh(&sheet);
        clear_all();
        reset_counts();
        load_identities();
        glTranslatef(2.1f, 0, 0);
        draw_mesh(sheet, 0);
        CHECK_FILLED(BLANK);
        CHECK_EQ(wrapper->counts.draws, 0);
        glTranslatef(-0.6f, 0, 0);
        draw_mesh(sheet, 0);
        CHECK_BOX(SIDE * 3 / 4, 0, SIDE / 4, SIDE, WHITE);
    }
}

/* Draws something red over blue. Kerf reads the colours of the second box, which it holds back. */
static void check_blending(double alpha, bool is_needed) {
    clear_to(BLUE);
    draw_box(1, 0, 1, 1);
    reset_counts();
    draw_box(0, 0, 1, 1);
    CHECK_PIXEL(0, 0, mix(BLUE, RGBA(1, 0, 0, alpha), alpha), 2);
    CHECK_EQ(wrapper->counts.blended_draws, is_needed);
}

WRAPPED_TEST(blending_is_left_out_only_where_it_changes_nothing) {
    open_canvas(SIDE, SIDE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int halved = 0; halved < 2; halved++) {
        const Color red = RGBA(1, 0, 0, halved ? 0.5 : 1);
        note("alpha %g", red.c[3]);
        set_color(red);
        check_blending(red.c[3], halved);

        set_color(WHITE);
        use_colors((Color[]){red, red, red, red});
        check_blending(red.c[3], halved);
        use_colors(NULL);

        glEnable(GL_LIGHTING);
        glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, BLANK.c);
        glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, RED.c);
        glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, red.c);
        check_blending(red.c[3], halved);
        glDisable(GL_LIGHTING);

        const GLenum format = halved ? GL_RGBA : GL_RGB;
        new_texture();
        glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, format, GL_UNSIGNED_BYTE,
                     BYTES(255, 0, 0, 128));
        check_blending(red.c[3], halved);
        glDisable(GL_TEXTURE_2D);
    }
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    clear_to(BLUE);
    fill_with(RED);
    CHECK_FILLED(RGBA(1, 0, 1, 1));
}

/* The last vertex alone is not white, in a draw that is merged and in one that is too long. */
WRAPPED_TEST(white_vertices_show_the_texture_and_others_tint_it) {
    enum { MOST = 300 };
    static GLfloat positions[MOST][2];
    static Color floats[MOST];
    static Pixel bytes[MOST];
    const Color texel = RGBA8(200, 100, 50, 150);
    open_canvas(1, 1);
    solid_texture(texel);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, positions);
    for (int variant = 0; variant < 8; variant++) {
        const int count = variant & 1 ? MOST : 3, is_tinted = variant & 2, in_bytes = variant & 4;
        note("variant %d", variant);
        memset(positions, 0, sizeof positions);
        memset(bytes, 255, sizeof bytes);
        EACH(color, floats) *color = WHITE;
        /* The last vertex has a quarter of the weight at the pixel's centre. */
        positions[count - 2][0] = positions[count - 1][1] = 2;
        if (is_tinted) floats[count - 1].c[1] = bytes[count - 1].c[1] = 0;
        glColorPointer(4, in_bytes ? GL_UNSIGNED_BYTE : GL_FLOAT, 0,
                       in_bytes ? (void *)bytes : floats);
        for (int repeat = 0; repeat < 2; repeat++) {
            clear_all();
            glDrawArrays(GL_TRIANGLES, 0, count);
            CHECK_PIXEL(0, 0, is_tinted ? RGBA8(200, 75, 50, 150) : texel, 1);
        }
    }
}
