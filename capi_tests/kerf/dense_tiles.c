/* Tiles that a primitive mostly covers get the bits that the general path gives. */
#include "two_paths.h"

enum { UNITS = 3 };

/* Of each unit's texture. */
static int sizes[UNITS][2];

static int random_side(void) {
    return one_in(4) ? 1 + random_below(one_in(2) ? 9 : 90) : 1 << random_below(8);
}

/* Most of these leave the pixels as they are under some blend. */
static Pixel random_plain_texel(void) {
    const Pixel texels[] = {
        {{0, 0, 0, 0}},       {{0, 0, 0, 255}}, {{255, 255, 255, 255}},
        {{255, 255, 255, 0}}, {{9, 0, 0, 0}},   random_pixel(),
    };
    return texels[random_below(COUNT(texels))];
}

/* Four areas of one colour each, with a stray texel here and there. */
static void paint_areas(Frame image) {
    Pixel areas[4];
    EACH(area, areas) *area = random_plain_texel();
    int left = random_below(image.width), bottom = random_below(image.height);
    EACH_PIXEL(image) {
        if (!one_in(150)) image.pixels[y * image.width + x] = areas[(x > left) + 2 * (y > bottom)];
    }
}

static void random_texture(int unit, bool has_areas) {
    GLenum format = one_in(4) ? PICK(GL_RGB, GL_ALPHA, GL_LUMINANCE) : GL_RGBA;
    int width = sizes[unit][0] = random_side(), height = sizes[unit][1] = random_side();
    glActiveTexture(GL_TEXTURE0 + unit);
    new_texture();
    for (int level = 0; width >> level || height >> level; level++) {
        Frame image = random_image(fmax(width >> level, 1), fmax(height >> level, 1));
        if (has_areas) paint_areas(image);
        glTexImage2D(GL_TEXTURE_2D, level, format, image.width, image.height, 0, format,
                     GL_UNSIGNED_BYTE, image.pixels);
        free(image.pixels);
    }
    set_filters(PICK(GL_NEAREST, GL_LINEAR, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST,
                     GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR),
                one_in(4) ? GL_NEAREST : GL_LINEAR);
    GLenum wrap = PICK(GL_REPEAT, GL_CLAMP_TO_EDGE);
    if (one_in(3)) set_wrap(random_wrap(), random_wrap());
    else set_wrap(wrap, wrap);
    if (one_in(5)) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL_APPLE, random_below(3));
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL_EXT, GL_TEXTURE_LOD_BIAS_EXT,
              one_in(4) ? random_between(-3, 3) : 0);
}

static float random_sign(void) {
    return one_in(2) ? 1 : -1;
}

/* Coordinates that step by about `texels` from one pixel to the next. */
static void map_texture(GLfloat coords[3][4], GLfloat positions[3][4], const int size[2],
                        float texels) {
    float angle = one_in(4) ? 0 : random_between(0, 7),
          most_q = one_in(5) ? random_between(1, 9) : 1;
    for (int axis = 0; axis < 2; axis++) {
        float middle =
            one_in(2) ? random_between(-1, 1) : random_sign() * exp2f(random_between(0, 12));
        float step = texels * random_between(0.5f, 1) / size[axis], turn = angle - axis * M_PI / 2;
        for (int i = 0; i < 3; i++) {
            float x = positions[i][0] / positions[i][3] - WIDTH / 2;
            float y = positions[i][1] / positions[i][3] - HEIGHT / 2;
            coords[i][axis] = middle + (x * cosf(turn) + y * sinf(turn)) * step;
        }
    }
    for (int i = 0; i < 3; i++) {
        float q = random_between(1, most_q);
        coords[i][0] *= q, coords[i][1] *= q, coords[i][2] = 0, coords[i][3] = q;
    }
}

typedef struct {
    GLfloat positions[3][4], coords[UNITS][3][4];
    Color colors[3];
} Triangle;

/* It covers about half of the canvas, and steps by up to 2 ^ `most_lod` texels. */
static Triangle random_triangle(int units, float most_lod) {
    Triangle triangle;
    float most_w = (float[]){1, 1.3f, 4, 40}[random_below(4)], start = random_between(0, 7);
    for (int i = 0; i < 3; i++) {
        float w = random_between(1, most_w), angle = start + 2.1f * i;
        float radius = random_between(90, 200), *position = triangle.positions[i];
        position[0] = (WIDTH / 2 + radius * cosf(angle)) * w;
        position[1] = (HEIGHT / 2 + radius * sinf(angle)) * w;
        position[2] = random_between(-0.9f, 0.9f) * w, position[3] = w;
        triangle.colors[i] = random_color();
    }
    if (one_in(2)) EACH(color, triangle.colors) color->c[3] = 1;
    for (int unit = 0; unit < units; unit++)
        map_texture(triangle.coords[unit], triangle.positions, sizes[unit],
                    exp2f(random_between(-7, most_lod)));
    return triangle;
}

static void draw_triangle(const Triangle *triangle, int units, bool in_pieces) {
    for (int unit = 0; unit < UNITS; unit++) {
        const GLfloat(*coords)[4] = triangle->coords[unit];
        static GLfloat unprojected[UNITS][3][2];
        glActiveTexture(GL_TEXTURE0 + unit);
        set_enabled(GL_TEXTURE_2D, unit < units);
        if (unit >= units) use_coords(unit, 2, NULL);
        else if (coords[0][3] != 1) use_coords(unit, 4, *coords);
        else {
            for (int i = 0; i < 3; i++)
                memcpy(unprojected[unit][i], coords[i], sizeof **unprojected);
            use_coords(unit, 2, *unprojected[unit]);
        }
    }
    set_color(one_in(2) ? WHITE : random_color());
    use_colors(one_in(3) ? triangle->colors : NULL);
    draw_positions(GL_TRIANGLES, 4, 3, *triangle->positions);
    if (in_pieces) glFinish();
}

/* Under this, no draw hides a wrong bit of another. */
static void keep_every_bit(void) {
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
}

static void draw_with_any_sampler(bool in_pieces) {
    keep_every_bit();
    for (int draw = 0; draw < 24; draw++) {
        random_texture(0, one_in(4));
        Triangle triangle = random_triangle(1, 5);
        draw_triangle(&triangle, 1, in_pieces);
    }
}

TEST(any_texture_is_sampled_alike, "docs/architecture.md") {
    compare_paths(draw_with_any_sampler, 0);
}

static void draw_with_extreme_coordinates(bool in_pieces) {
    const float odd[] = {NAN, INFINITY, 0, 1e-42f, 1e-20f, 1, 65536, 1e7f, 3e9f, 1e20f, 3e38f};
    keep_every_bit();
    for (int draw = 0; draw < 24; draw++) {
        random_texture(0, false);
        Triangle triangle = random_triangle(1, one_in(2) ? 20 : 3);
        float *numbers = *triangle.coords[0],
              number = random_sign() * odd[random_below(COUNT(odd))];
        float scale = random_sign() * exp2f(random_between(-120, 110));
        if (one_in(2))
            for (int i = 0; i < 12; i++) numbers[i] *= scale;
        else if (one_in(2))
            for (int i = random_below(2); i < 12; i += 4) numbers[i] += number;
        else numbers[random_below(12)] = number;
        draw_triangle(&triangle, 1, in_pieces);
    }
}

TEST(extreme_coordinates_are_sampled_alike, "docs/architecture.md") {
    compare_paths(draw_with_extreme_coordinates, 0);
}

static void random_environment(int units) {
    set_env(GL_TEXTURE_ENV_MODE,
            one_in(2) ? GL_MODULATE
                      : PICK(GL_REPLACE, GL_REPLACE, GL_ADD, GL_BLEND, GL_COMBINE, GL_COMBINE));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, random_color().c);
    set_env(GL_COMBINE_RGB,
            PICK(GL_REPLACE, GL_MODULATE, GL_INTERPOLATE, GL_ADD_SIGNED, GL_DOT3_RGBA));
    set_env(GL_COMBINE_ALPHA, PICK(GL_REPLACE, GL_MODULATE, GL_ADD));
    glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, one_in(4) ? 2 : 1);
    for (int i = 0; i < 3; i++) {
        GLenum crossbar = GL_TEXTURE0 + random_below(units);
        set_env(GL_SRC0_RGB + i,
                PICK(GL_TEXTURE, GL_PREVIOUS, GL_PRIMARY_COLOR, GL_CONSTANT, crossbar));
        set_env(GL_SRC0_ALPHA + i, PICK(GL_TEXTURE, GL_PREVIOUS, GL_PRIMARY_COLOR));
        set_env(GL_OPERAND0_RGB + i,
                PICK(GL_SRC_COLOR, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA));
    }
}

static void draw_through_every_stage(bool in_pieces) {
    keep_every_bit();
    glFogf(GL_FOG_DENSITY, 0.2f);
    for (int draw = 0; draw < 16; draw++) {
        int units = random_below(UNITS + 1);
        for (int unit = 0; unit < units; unit++) {
            random_texture(unit, one_in(2));
            random_environment(units);
        }
        set_enabled(GL_FOG, one_in(3));
        set_enabled(GL_DEPTH_TEST, one_in(3));
        set_enabled(GL_ALPHA_TEST, one_in(3));
        set_enabled(GL_MULTISAMPLE, !one_in(3));
        set_enabled(GL_SAMPLE_ALPHA_TO_COVERAGE, one_in(3));
        set_enabled(GL_SAMPLE_ALPHA_TO_ONE, one_in(6));
        glAlphaFunc(PICK(GL_GREATER, GL_LESS), random_between(0, 1));
        Triangle triangle = random_triangle(units, 0);
        draw_triangle(&triangle, units, in_pieces);
    }
}

TEST(every_stage_after_sampling_is_alike, "docs/architecture.md") {
    compare_paths(draw_through_every_stage, 0);
}

TEST(every_stage_is_alike_with_samples, "docs/architecture.md") {
    compare_multisampled_paths(draw_through_every_stage);
}

/* Each draw has a square of the canvas, which few others reach. */
static void draw_plain_areas(bool in_pieces) {
    noise_texture(64, 64);
    fill_textured(0, 0, 3, 2);
    glEnable(GL_SCISSOR_TEST);
    for (int draw = 0; draw < 20; draw++) {
        glScissor(draw % 5 * 40, draw / 5 * 35, 50, 50);
        int units = 1 + one_in(3);
        for (int unit = 0; unit < units; unit++) {
            random_texture(unit, true);
            set_env(GL_TEXTURE_ENV_MODE, PICK(GL_MODULATE, GL_REPLACE));
        }
        random_common_blend();
        set_enabled(GL_DITHER, one_in(2));
        set_enabled(GL_SAMPLE_ALPHA_TO_ONE, one_in(6));
        Triangle triangle = random_triangle(units, -2);
        draw_triangle(&triangle, units, in_pieces);
    }
}

TEST(only_tiles_that_change_nothing_are_skipped, "docs/architecture.md") {
    compare_paths(draw_plain_areas, 0);
}

TEST(only_tiles_that_change_no_sample_are_skipped, "docs/architecture.md") {
    compare_multisampled_paths(draw_plain_areas);
}

/* In one draw, tiles that are packed wait while dense ones are written. */
static void draw_overlapping_primitives(bool in_pieces) {
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glAlphaFunc(GL_GREATER, 0.2f);
    glEnable(GL_BLEND);
    glEnable(GL_POINT_SPRITE_OES);
    for (int draw = 0; draw < 6; draw++) {
        int units = 1 + one_in(2);
        for (int unit = units - 1; unit >= 0; unit--) {
            random_texture(unit, one_in(3));
            glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, !one_in(4));
        }
        set_enabled(GL_ALPHA_TEST, one_in(3));
        set_enabled(GL_DEPTH_TEST, one_in(3));
        glPointSize(random_between(10, 60));
        if (draw % 3 == 2) scatter(GL_POINTS, 4, 40);
        else scatter(GL_TRIANGLES, 20, 60);
        if (in_pieces) glFinish();
    }
}

TEST(overlapping_triangles_and_sprites_keep_their_order, "docs/architecture.md") {
    compare_paths(draw_overlapping_primitives, 0);
}
