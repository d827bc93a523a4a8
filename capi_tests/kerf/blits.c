/* Rectangles that copy texels get the bits that the general path gives. */
#include "two_paths.h"

/* Often at an edge of the canvas, or within a vector of it. */
static int random_start(int length, int side) {
    switch (random_below(4)) {
    case 0: return random_below(20) - 17;
    case 1: return side - length + random_below(20) - 16;
    default: return random_below(side) - length / 2;
    }
}

static void draw_picture(void) {
    const float scales[] = {1, 1, 1, 1, -1, 2, -3, 0.5f, 0.125f, 1.37f};
    const int sides[] = {WIDTH, HEIGHT};
    int size[2];
    GLfloat ends[2][2], coords[2][2];
    for (int axis = 0; axis < 2; axis++) {
        size[axis] = one_in(2) ? 1 + random_below(130) : 1 << random_below(8);
        int length = 1 + random_below(one_in(3) ? 30 : sides[axis]);
        int first = one_in(2) ? 0 : random_below(3 * size[axis]) - size[axis];
        float scale = scales[random_below(COUNT(scales))],
              start = random_start(length, sides[axis]);
        if (one_in(8)) start += 0.25f * random_below(4);
        ends[axis][0] = start, ends[axis][1] = start + length;
        coords[axis][0] = (float)first / size[axis];
        coords[axis][1] = (first + length / scale) / size[axis];
    }
    GLenum format = one_in(3) ? PICK(GL_RGB, GL_ALPHA, GL_LUMINANCE_ALPHA) : GL_RGBA;
    GLenum filter = one_in(3) ? GL_LINEAR : GL_NEAREST;
    Frame image = random_image(size[0], size[1]);
    new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, format, size[0], size[1], 0, format, GL_UNSIGNED_BYTE,
                 image.pixels);
    free(image.pixels);
    set_filters(filter, filter);
    set_wrap(random_wrap(), random_wrap());
    const GLfloat *s = coords[0], *t = coords[1];
    use_coords(0, 2, FLOATS(s[0], t[0], s[1], t[0], s[0], t[1], s[1], t[1]));
    draw_box(ends[0][0], ends[1][0], ends[0][1] - ends[0][0], ends[1][1] - ends[1][0]);
}

static void draw_pictures(bool in_pieces) {
    noise_texture(64, 64);
    fill_textured(0, 0, WIDTH / 64.0f, HEIGHT / 64.0f);
    for (int draw = 0; draw < 14; draw++) {
        random_common_blend();
        set_enabled(GL_BLEND, !one_in(3));
        set_enabled(GL_SCISSOR_TEST, one_in(6));
        set_enabled(GL_MULTISAMPLE, one_in(2));
        glScissor(random_below(40), random_below(40), 100 + random_below(100), 100);
        glColorMask(GL_TRUE, !one_in(10), GL_TRUE, !one_in(10));
        set_env(GL_TEXTURE_ENV_MODE, PICK(GL_MODULATE, GL_REPLACE));
        set_color(one_in(2) ? WHITE : random_color());
        /* Its edges split the pixels of a target with samples. */
        if (one_in(6)) scatter(GL_TRIANGLES, 1, 40);
        use_colors(NULL);
        draw_picture();
        if (in_pieces) glFinish();
    }
}

TEST(a_blit_is_like_any_rectangle, "docs/architecture.md") {
    compare_paths(draw_pictures, 0);
}

TEST(a_blit_is_like_any_rectangle_with_samples, "docs/architecture.md") {
    compare_multisampled_paths(draw_pictures);
}
