/* The software core's fast paths give the frames that its general path gives. */
#include "two_paths.h"

static void draw_in_many_states(bool in_pieces) {
    noise_texture(16, 16);
    glAlphaFunc(GL_GREATER, 0.3f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glStencilFunc(GL_NOTEQUAL, 1, 3);
    glStencilOp(GL_INCR, GL_KEEP, GL_INCR);
    for (int draw = 0; draw < 150; draw++) {
        set_color(random_color());
        set_enabled(GL_DEPTH_TEST, one_in(2));
        set_enabled(GL_TEXTURE_2D, one_in(2));
        set_enabled(GL_BLEND, one_in(6));
        set_enabled(GL_ALPHA_TEST, one_in(6));
        set_enabled(GL_STENCIL_TEST, one_in(8));
        set_enabled(GL_POINT_SMOOTH, one_in(4));
        glDepthMask(!one_in(5));
        glColorMask(!one_in(12), GL_TRUE, GL_TRUE, GL_TRUE);
        glPointSize(random_between(1, 20));
        if (one_in(30)) glClear(GL_DEPTH_BUFFER_BIT);
        GLenum mode = one_in(10) ? PICK(GL_POINTS, GL_LINES) : GL_TRIANGLES;
        if (one_in(3)) scatter(mode, 1 + random_below(40), 3);
        else scatter(mode, 1 + random_below(4), 70);
        if (in_pieces) glFinish();
    }
}

TEST(only_hidden_pixels_go_unshaded, "docs/architecture.md") {
    compare_paths(draw_in_many_states, 0);
}

static GLenum random_blend_factor(GLenum by_color, GLenum by_inverse_color) {
    return PICK(GL_ZERO, GL_ONE, GL_ONE, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, by_color,
                by_inverse_color);
}

static void draw_in_many_blends(bool in_pieces) {
    noise_texture(16, 16);
    glEnable(GL_BLEND);
    for (int draw = 0; draw < 100; draw++) {
        set_color(random_color());
        set_enabled(GL_TEXTURE_2D, one_in(2));
        glBlendFunc(random_blend_factor(GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR),
                    random_blend_factor(GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR));
        scatter(GL_TRIANGLES, 2, 70);
        if (in_pieces) glFinish();
    }
}

TEST(common_blends_are_done_like_any_other, "docs/architecture.md") {
    compare_paths(draw_in_many_blends, 0);
}

/* The texture starts opaque, and single texels then lose and regain their alpha. */
static void draw_with_changing_opacity(bool in_pieces) {
    enum { TEXELS = 4 };
    Frame image = random_image(TEXELS, TEXELS);
    for (int i = 0; i < TEXELS * TEXELS; i++) ((GLubyte *)&image.pixels[i])[3] = 255;
    GLuint texture = rgba_texture(TEXELS, TEXELS, image.pixels);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int draw = 0; draw < 80; draw++) {
        if (one_in(4)) {
            GLubyte texel[4] = {9, 200, 90, one_in(2) ? 255 : random_below(256)};
            glTexSubImage2D(GL_TEXTURE_2D, 0, 1, random_below(2), 1, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                            texel);
        }
        if (draw == 60) {
            framebuffer_on(GL_TEXTURE_2D, texture, 0);
            glClearColor(0.2f, 0.4f, 0.6f, 0.5f);
            glClear(GL_COLOR_BUFFER_BIT);
            glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
        }
        glColor4f(1, 0.8f, 0.6f, one_in(4) ? 0.99f : 1);
        set_env(GL_TEXTURE_ENV_MODE, PICK(GL_MODULATE, GL_REPLACE, GL_DECAL, GL_ADD));
        set_enabled(GL_BLEND, !one_in(4));
        set_enabled(GL_ALPHA_TEST, one_in(3));
        set_enabled(GL_DEPTH_TEST, one_in(2));
        glAlphaFunc(PICK(GL_GREATER, GL_GEQUAL, GL_LESS, GL_EQUAL), one_in(2) ? 1 : 0.5f);
        scatter(GL_TRIANGLES, 2, 70);
        if (in_pieces) glFinish();
    }
}

TEST(only_opaque_fragments_skip_blending_and_the_alpha_test, "docs/architecture.md") {
    compare_paths(draw_with_changing_opacity, 0);
}

/* Between draws that change depths come runs that only count in the stencil buffer, as shadow
 * volumes do. The counts are then shown as colours. */
static void draw_with_every_depth_test(bool in_pieces) {
    glEnable(GL_DEPTH_TEST);
    for (int draw = 0; draw < 120; draw++) {
        bool counts = draw / 6 % 2;
        if (one_in(25)) {
            glClearDepthf(random_between(0.3f, 1));
            glDepthMask(GL_TRUE);
            glClear(GL_DEPTH_BUFFER_BIT);
        }
        set_color(random_color());
        set_enabled(GL_STENCIL_TEST, counts);
        glStencilOp(GL_KEEP, PICK(GL_KEEP, GL_INCR), PICK(GL_KEEP, GL_INVERT));
        glDepthMask(!counts);
        glDepthFunc(one_in(4) ? GL_NEVER + random_bits() % 8 : PICK(GL_LESS, GL_LEQUAL));
        if (one_in(4)) scatter(PICK(GL_TRIANGLES, GL_LINES), 40, 4);
        else scatter(GL_TRIANGLES, 2, 120);
        if (in_pieces) glFinish();
    }
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 1, 1);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_INVERT);
    draw_positions(GL_TRIANGLES, 2, 3, (GLfloat[]){0, 0, 2 * WIDTH, 0, 0, 2 * HEIGHT});
}

TEST(coarse_depth_decides_as_each_pixel_would, "docs/architecture.md") {
    compare_paths(draw_with_every_depth_test, 0);
}

static void draw_in_perspective(bool in_pieces) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    for (int level = 0, side = 64; side > 0; level++, side /= 2)
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     random_image(side, side).pixels);
    glEnable(GL_TEXTURE_2D);
    for (int draw = 0; draw < 30; draw++) {
        GLfloat positions[3][4], coords[3][2];
        float most_w = one_in(2) ? 1.2f : 30, repeats = random_between(0.1f, 12);
        for (int i = 0; i < 3; i++) {
            float w = random_between(1, most_w);
            positions[i][0] = random_between(-50, WIDTH + 50) * w;
            positions[i][1] = random_between(-50, HEIGHT + 50) * w;
            positions[i][2] = 0, positions[i][3] = w;
            coords[i][0] = random_between(0, repeats), coords[i][1] = random_between(0, repeats);
        }
        set_filters(PICK(GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                         GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR),
                    PICK(GL_NEAREST, GL_LINEAR));
        use_coords(0, 2, *coords);
        draw_positions(GL_TRIANGLES, 4, 3, *positions);
        if (in_pieces) glFinish();
    }
}

TEST(plain_textures_are_interpolated_like_any_other, "docs/architecture.md") {
    compare_paths(draw_in_perspective, 0);
}

/* Most fragments lie beyond the texture, whose edges are of one colour but now and then for a texel. */
static void draw_beyond_the_edges(bool in_pieces) {
    enum { TEXELS = 6 };
    Frame image = random_image(TEXELS, TEXELS);
    for (int y = 0; y < TEXELS; y++)
        for (int x = 0; x < TEXELS; x++)
            if (x % (TEXELS - 1) == 0 || y % (TEXELS - 1) == 0)
                image.pixels[y * TEXELS + x] = image.pixels[0];
    rgba_texture(TEXELS, TEXELS, image.pixels);
    set_wrap(GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE);
    glMatrixMode(GL_TEXTURE);
    for (int draw = 0; draw < 80; draw++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXELS, TEXELS, GL_RGBA, GL_UNSIGNED_BYTE,
                        image.pixels);
        if (one_in(2))
            glTexSubImage2D(GL_TEXTURE_2D, 0, random_below(TEXELS), random_below(TEXELS), 1, 1,
                            GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 3, 4});
        set_filters(PICK(GL_NEAREST, GL_LINEAR), PICK(GL_NEAREST, GL_LINEAR));
        glLoadIdentity();
        glTranslatef(random_between(-3, 2), random_between(-3, 2), 0);
        scatter(GL_TRIANGLES, 1, 70);
        if (in_pieces) glFinish();
    }
}

TEST(edges_of_one_colour_are_read_like_any_other, "docs/architecture.md") {
    compare_paths(draw_beyond_the_edges, 0);
}

typedef struct {
    GLfloat positions[6][2], coords[6][2];
} Rectangle;

/* Two triangles, with either diagonal and either winding. */
static Rectangle random_rectangle(float texels_across, float texels_up) {
    static const int orders[][6] = {{0, 1, 2, 2, 1, 3}, {0, 1, 3, 0, 3, 2}, {3, 1, 0, 2, 3, 0}};
    float ends[2][2], coords[2][2], scale = one_in(2) ? 1 : random_between(-3, 3);
    bool whole_pixels = one_in(2);
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++) {
            float at = random_between(-20, (axis ? HEIGHT : WIDTH) + 20);
            ends[end][axis] = whole_pixels ? roundf(at) : at;
            coords[end][axis] = (ends[end][axis] - 60) * scale / (axis ? texels_up : texels_across);
        }
    Rectangle rectangle;
    const int *order = orders[random_below(COUNT(orders))];
    for (int i = 0; i < 6; i++)
        for (int axis = 0; axis < 2; axis++) {
            rectangle.positions[i][axis] = ends[order[i] >> axis & 1][axis];
            rectangle.coords[i][axis] = coords[order[i] >> axis & 1][axis];
        }
    return rectangle;
}

static void draw_rectangle(const Rectangle *rectangle, bool in_pieces) {
    for (int first = 0, count = in_pieces ? 3 : 6; first < 6; first += count) {
        use_coords(0, 2, rectangle->coords[first]);
        draw_positions(GL_TRIANGLES, 2, count, rectangle->positions[first]);
        if (in_pieces) glFinish();
    }
}

static void draw_plain_rectangles(bool in_pieces) {
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    for (int i = 0; i < 40; i++) {
        Rectangle rectangle = random_rectangle(1, 1);
        set_color(random_color());
        draw_rectangle(&rectangle, in_pieces);
    }
}

static void draw_filtered_rectangles(bool in_pieces) {
    open_canvas(WIDTH, HEIGHT);
    noise_texture(32, 32);
    set_filters(GL_LINEAR, GL_LINEAR);
    for (int i = 0; i < 20; i++) {
        Rectangle rectangle = random_rectangle(32, 32);
        draw_rectangle(&rectangle, in_pieces);
    }
}

/* A step of the filter's weight, 1/128 texel, is up to two levels between random texels. */
TEST(a_rectangle_is_textured_as_its_triangles_are, "docs/rendering.md") {
    compare_paths(draw_filtered_rectangles, 2);
}

TEST(a_rectangle_covers_what_its_triangles_do, "docs/rendering.md") {
    compare_paths(draw_plain_rectangles, 0);
}

static void draw_pictures(bool in_pieces) {
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < 20; i++) {
        int width = one_in(2) ? 1 + random_below(150) : 1 << random_below(8);
        int height = one_in(2) ? 1 + random_below(150) : 1 << random_below(8);
        Rectangle rectangle = random_rectangle(width, height);
        noise_texture(width, height);
        set_filters(PICK(GL_NEAREST, GL_LINEAR), PICK(GL_NEAREST, GL_LINEAR));
        set_wrap(random_wrap(), random_wrap());
        set_env(GL_TEXTURE_ENV_MODE, PICK(GL_MODULATE, GL_REPLACE));
        set_enabled(GL_BLEND, !one_in(3));
        set_color(one_in(2) ? WHITE : random_color());
        draw_rectangle(&rectangle, false);
        if (in_pieces) glFinish();
    }
}

TEST(an_axis_aligned_texture_is_read_like_any_other, "docs/architecture.md") {
    compare_paths(draw_pictures, 0);
}
