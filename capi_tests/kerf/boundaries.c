/* Pictures in which the specification allows either result, and users expect one. */
#include "kerf_test.h"

static void load_projection(bool perspective, float half_side, float near, float far) {
    load_identities();
    glMatrixMode(GL_PROJECTION);
    (perspective ? glFrustumf : glOrthof)(-half_side, half_side, -half_side, half_side, near, far);
    glMatrixMode(GL_MODELVIEW);
}

/* Draws a primitive across the middle of the view, and says whether it shows there. */
static bool shows_at(GLenum mode, float z, float reach) {
    clear_all();
    if (mode == GL_POINTS) DRAW(mode, 3, 0, 0, z);
    else if (mode == GL_LINES) DRAW(mode, 3, -reach, 0, z, reach, 0, z);
    else DRAW(mode, 3, -reach, -reach, z, reach, -reach, z, -reach, reach, z, reach, reach, z);
    Frame middle = read_area(SIDE / 2, SIDE / 2, 1, 1);
    bool shows = is_drawn(middle, 0, 0);
    free(middle.pixels);
    return shows;
}

GL_TEST(what_lies_on_the_near_or_far_plane_is_drawn, "docs/rendering.md") {
    const GLenum modes[] = {GL_TRIANGLE_STRIP, GL_LINES, GL_POINTS};
    require_software_core();
    glPointSize(4);
    glLineWidth(4);
    for (int trial = 0; trial < 400; trial++) {
        const bool perspective = trial % 4 != 3;
        const float near = trial < 100 ? 1 : random_between(0.01f, 10);
        const float far = trial < 100 ? 20 + trial : near * random_between(1.5f, 300);
        load_projection(perspective, near, near, far);
        EACH(mode, modes) {
            /* The quad lies within the sides of the view, or crosses them. */
            const float scale = trial % 3 ? 0.5f : 3, growth = perspective ? far / near : 1;
            note("mode %#x, perspective %d, near %.9g, far %.9g", *mode, perspective, near, far);
            CHECK(shows_at(*mode, -near, scale * near));
            CHECK(shows_at(*mode, -far, scale * near * growth));
            CHECK(!shows_at(*mode, -near * 0.99f, scale * near));
            CHECK(!shows_at(*mode, -far * 1.01f, scale * near * growth));
        }
    }
}

GL_TEST(a_mesh_moved_onto_the_near_plane_is_drawn_whole, "docs/rendering.md") {
    Mesh sheet = sheet_mesh(70, 0.2f);
    require_software_core();
    upload_mesh(&sheet);
    glEnable(GL_DEPTH_TEST);
    for (int far = 2; far < 60; far++) {
        note("far %d", far);
        clear_all();
        load_projection(true, 0.9f, 1, far);
        glTranslatef(0, 0, -1);
        glScalef(1.5f, 1.5f, 1);
        draw_mesh(sheet, 0);
        CHECK_FILLED(WHITE);
    }
}

GL_TEST(a_point_on_a_side_of_the_view_is_drawn, "docs/rendering.md") {
    require_software_core();
    glPointSize(4);
    for (int trial = 0; trial < 200; trial++) {
        const float low = random_between(-100, 0), high = random_between(1, 100);
        const float middle = (low + high) / 2;
        const GLfloat points[][2] = {{low, middle}, {high, middle}, {middle, low}, {middle, high}};
        note("from %.9g to %.9g", low, high);
        load_identities();
        glMatrixMode(GL_PROJECTION);
        glOrthof(low, high, low, high, -1, 1);
        EACH(point, points) {
            clear_all();
            draw_positions(GL_POINTS, 2, 1, *point);
            CHECK(drawn_pixels() > 0);
        }
    }
}

enum { FLIP_X = 1, FLIP_Y = 2, FLIP_S = 4, FLIP_T = 8, TRANSPOSE = 16, AS_FAN = 32, POSES = 64 };

/* Draws the green tile of an atlas of 4 x 4 tiles with its corner half a pixel off the grid. */
static void check_tile(int pose, int side) {
    const float corner[] = {3.5f + random_below(4), 3.5f + random_below(4)};
    const int order[][4] = {{0, 1, 2, 3}, {0, 1, 3, 2}};
    GLfloat positions[4][2], coords[4][2];
    for (int i = 0; i < 4; i++) {
        const int number = order[!!(pose & AS_FAN)][i], end[] = {number & 1, number >> 1};
        for (int axis = 0; axis < 2; axis++) {
            const bool flipped = pose & (FLIP_S << axis);
            positions[i][axis] = corner[axis] + side * end[axis];
            coords[i][axis] = (1 + (end[axis ^ !!(pose & TRANSPOSE)] ^ flipped)) / 4.0f;
        }
    }
    load_identities();
    glMatrixMode(GL_PROJECTION);
    const float left = pose & FLIP_X ? canvas_width() : 0;
    const float bottom = pose & FLIP_Y ? canvas_height() : 0;
    glOrthof(left, canvas_width() - left, bottom, canvas_height() - bottom, -1, 1);
    clear_all();
    use_coords(0, 2, *coords);
    draw_positions(pose & AS_FAN ? GL_TRIANGLE_FAN : GL_TRIANGLE_STRIP, 2, 4, *positions);
    Frame frame = read_frame();
    CHECK_EQ(count_drawn(frame), side * side);
    CHECK_EVERY_PIXEL(frame, is_drawn(frame, x, y) ? GREEN : BLANK, 0);
    free(frame.pixels);
}

static void check_atlas(int tile, int scale) {
    Frame atlas = random_image(4 * tile, 4 * tile);
    EACH_PIXEL(atlas) {
        const bool green = x / tile == 1 && y / tile == 1;
        atlas.pixels[y * atlas.width + x] = (Pixel){{green ? 0 : 255, green ? 255 : 0, 0, 255}};
    }
    rgba_texture(atlas.width, atlas.height, atlas.pixels);
    for (int pose = 0; pose < POSES; pose++) {
        note("tile %d, scale %d, pose %d", tile, scale, pose);
        check_tile(pose, tile * scale);
    }
}

GL_TEST(a_pixel_of_a_tile_takes_a_texel_of_that_tile, "docs/rendering.md") {
    const int tiles[][2] = {{4, 1}, {16, 1}, {16, 2}, {12, 1}, {10, 3}};
    require_software_core();
    for (int state = 0; state < 3; state++) {
        open_canvas(state ? 75 : SIDE, state ? 60 : SIDE);
        set_enabled(GL_DEPTH_TEST, state == 1);
        set_enabled(GL_ALPHA_TEST, state == 2);
        glAlphaFunc(GL_GREATER, 0.5f);
        EACH(tile, tiles) check_atlas((*tile)[0], (*tile)[1]);
    }
}
