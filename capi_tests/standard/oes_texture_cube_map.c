#include "gl_test.h"

static const GLenum CUBE = GL_TEXTURE_CUBE_MAP_OES, FIRST_FACE = GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES;
static const GLenum STR = GL_TEXTURE_GEN_STR_OES, MODE = GL_TEXTURE_GEN_MODE_OES;

static Frame faces[6];

static void random_cube(int face_count) {
    glBindTexture(CUBE, 1);
    glTexParameteri(CUBE, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(CUBE, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(CUBE);
    for (int face = 0; face < face_count; face++) {
        faces[face] = random_image(4, 4);
        glTexImage2D(FIRST_FACE + face, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     faces[face].pixels);
    }
}

static Color look(double x, double y, double z) {
    /* For each face: the major axis, then the coordinates that s and t come from. */
    const double axes[6][3] = {{x, -z, -y}, {-x, z, -y}, {y, x, z},
                               {-y, x, -z}, {z, x, -y},  {-z, -x, -y}};
    int face = 0;
    for (int i = 1; i < 6; i++)
        if (axes[i][0] > axes[face][0]) face = i;
    const double *axis = axes[face];
    return color_of(
        pixel_of(faces[face], 2 * (axis[1] / axis[0] + 1), 2 * (axis[2] / axis[0] + 1)));
}

EXTENSION_TEST(the_direction_chooses_face_and_texel, OES_texture_cube_map) {
    require_limit(GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES, 16);
    random_cube(6);
    for (int sign = -1; sign <= 1; sign += 2) {
        float z = sign * 1.03f;
        use_coords(0, 3,
                   FLOATS(-3.11f, -2.93f, z, 2.89f, -2.93f, z, -3.11f, 3.07f, z, 2.89f, 3.07f, z));
        fill();
        CHECK_EVERY_PIXEL(read_frame(),
                          look(-3.11 + 6 * (x + 0.5) / SIDE, -2.93 + 6 * (y + 0.5) / SIDE, z), 0);
    }
}

EXTENSION_TEST(a_cube_wins_over_a_flat_texture, OES_texture_cube_map) {
    glMultiTexCoord4f(GL_TEXTURE0, 1, 0.2f, 0.7f, 1);
    random_cube(6);
    solid_texture(RED);
    CHECK_STATE(GL_TEXTURE_BINDING_CUBE_MAP_OES, 1);
    fill();
    CHECK_FILLED(look(1, 0.2, 0.7));
    glDisable(CUBE);
    fill();
    CHECK_FILLED(RED);
}

EXTENSION_TEST(an_incomplete_cube_disables_the_unit, OES_texture_cube_map) {
    glMultiTexCoord4f(GL_TEXTURE0, 1, 0.2f, 0.7f, 1);
    random_cube(5);
    fill();
    CHECK_FILLED(WHITE);
    solid_level(FIRST_FACE + 5, 0, 2, 2, RED);
    fill();
    CHECK_FILLED(WHITE);
}

EXTENSION_TEST(faces_are_copied_to_drawn_to_and_reduced, OES_texture_cube_map) {
    require("GL_OES_framebuffer_object");
    random_cube(6);
    glDisable(CUBE);
    clear_to(GREEN);
    glCopyTexSubImage2D(FIRST_FACE + 1, 0, 0, 0, 0, 0, 4, 4);
    framebuffer_on(FIRST_FACE + 4, 1, 0);
    fill_with(RED);
    set_color(BLUE);
    draw_box(0, 0, 1, 4);
    EXT(glBindFramebufferOES)(GL_FRAMEBUFFER_OES, 0);
    EXT(glGenerateMipmapOES)(CUBE);
    glEnable(CUBE);
    glMultiTexCoord4f(GL_TEXTURE0, -1, 0.2f, 0.7f, 1);
    fill_with(WHITE);
    CHECK_FILLED(GREEN);
    glTexParameteri(CUBE, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    use_coords(0, 3, FLOATS(-2, -2, 1, 2, -2, 1, -2, 2, 1, 2, 2, 1));
    draw_box(-0.5f, -0.5f, 2, 2);
    CHECK_PIXEL(0, 0, mix(RED, BLUE, 0.25), 1);
}

EXTENSION_TEST(the_eye_space_normal_as_coordinates, OES_texture_cube_map) {
    random_cube(6);
    EXT(glTexGeniOES)(STR, MODE, GL_NORMAL_MAP_OES);
    glEnable(STR);
    CHECK(glIsEnabled(STR));
    glRotatef(90, 0, 0, 1);
    glNormal3f(0.8f, 0.48f, 0.36f);
    draw_box(-100, -100, 200, 200);
    CHECK_FILLED(look(-0.48, 0.8, 0.36));
    glMatrixMode(GL_TEXTURE);
    glScalef(1, -1, 1);
    enable_plane(0, 0, 1, 0, 30);
    draw_box(-100, -100, 200, 200);
    CHECK_PIXEL(9, 9, look(-0.48, -0.8, 0.36), 0);
}

EXTENSION_TEST(the_reflection_as_coordinates, OES_texture_cube_map) {
    random_cube(6);
    glEnable(STR);
    load_perspective(1, 10);
    glTranslatef(1, 2, -4);
    glNormal3f(0.6f, 0, 0.8f);
    DRAW(GL_POINTS, 2, 0.05f, 0.05f);
    double twice_along = 2 * (1.05 * 0.6 - 4 * 0.8);
    CHECK_BOX(40, 48, 1, 1, look(1.05 - twice_along * 0.6, 2.05, -4 - twice_along * 0.8));
}

EXTENSION_TEST(q_is_not_generated, OES_texture_cube_map) {
    Frame image = random_image(4, 1);
    rgba_texture(4, 1, image.pixels);
    EXT(glTexGeniOES)(STR, MODE, GL_NORMAL_MAP_OES);
    glEnable(STR);
    glNormal3f(0.8f, 0, 0.6f);
    glMultiTexCoord4f(GL_TEXTURE0, 0, 0, 0, 2);
    fill();
    CHECK_FILLED(color_of(pixel_of(image, 1, 0)));
}

static void check_mode(SourceLine at, GLenum expected) {
    GLint integer = 0, fixed = 0;
    GLfloat real = 0;
    EXT(glGetTexGenivOES)(STR, MODE, &integer);
    EXT(glGetTexGenfvOES)(STR, MODE, &real);
    EXT(glGetTexGenxvOES)(STR, MODE, &fixed);
    check_equal(at, "the mode as an integer", integer, expected);
    check_equal(at, "the mode as a float", real, expected);
    check_equal(at, "the mode in fixed point", fixed, expected);
}

EXTENSION_TEST(the_mode_in_every_form, OES_texture_cube_map) {
    CHECK_STATE(STR, 0);
    check_mode(HERE, GL_REFLECTION_MAP_OES);
    EXT(glTexGenfOES)(STR, MODE, GL_NORMAL_MAP_OES);
    check_mode(HERE, GL_NORMAL_MAP_OES);
    EXT(glTexGenxOES)(STR, MODE, GL_REFLECTION_MAP_OES);
    check_mode(HERE, GL_REFLECTION_MAP_OES);
    EXT(glTexGenivOES)(STR, MODE, INTS(GL_NORMAL_MAP_OES));
    check_mode(HERE, GL_NORMAL_MAP_OES);
    EXT(glTexGenfvOES)(STR, MODE, FLOATS(GL_REFLECTION_MAP_OES));
    check_mode(HERE, GL_REFLECTION_MAP_OES);
    EXT(glTexGenxvOES)(STR, MODE, INTS(GL_NORMAL_MAP_OES));
    check_mode(HERE, GL_NORMAL_MAP_OES);
}

EXTENSION_TEST(errors, OES_texture_cube_map) {
    random_cube(6);
    CHECK_REFUSED(GL_INVALID_VALUE, solid_level(FIRST_FACE, 0, 4, 2, RED));
    CHECK_REFUSED(GL_INVALID_VALUE, glCopyTexImage2D(FIRST_FACE, 0, GL_RGBA, 0, 0, 4, 2, 0));
    CHECK_REFUSED(GL_INVALID_ENUM, solid_level(CUBE, 0, 4, 4, RED));
    CHECK_REFUSED(GL_INVALID_ENUM, glBindTexture(FIRST_FACE, 1));
    CHECK_REFUSED(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_2D, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glTexGeniOES)(STR, MODE, NOT_AN_ENUM));
    CHECK_REFUSED(GL_INVALID_ENUM, EXT(glTexGeniOES)(STR, NOT_AN_ENUM, GL_NORMAL_MAP_OES));
}
