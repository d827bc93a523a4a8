/* The lenient mode's arrays, materials and switches, and the ways to turn it on. */
#include "lenient.h"

static void draw_point(void) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, 1);
}

LENIENT_TEST(positions_of_desktop_types) {
    const struct {
        GLenum type;
        const void *data;
    } arrays[] = {{DOUBLE, (double[]){4, 6}},      {INT, INTS(4, 6)},
                  {GL_UNSIGNED_INT, INTS(4, 6)},   {GL_UNSIGNED_SHORT, (GLushort[]){4, 6}},
                  {GL_UNSIGNED_BYTE, BYTES(4, 6)}, {HALF_FLOAT, (GLushort[]){0x4400, 0x4600}}};
    glTranslatef(0.5, 0.5, 0);
    EACH(array, arrays) {
        note("type %#x", array->type);
        SLOPPY(GL_INVALID_ENUM, glVertexPointer(2, array->type, 0, array->data));
        if (!lenient) continue;
        CHECK_EQ(get_integer(GL_VERTEX_ARRAY_TYPE), array->type);
        clear_all();
        draw_point();
        CHECK_BOX(4, 6, 1, 1, WHITE);
    }
}

LENIENT_TEST(colors_of_desktop_sizes_and_types) {
    const struct {
        GLint size;
        GLenum type, error;
        const void *data;
    } arrays[] = {{3, GL_FLOAT, GL_INVALID_VALUE, FLOATS(1, 0.2, 0)},
                  {3, GL_UNSIGNED_BYTE, GL_INVALID_VALUE, BYTES(255, 51, 0)},
                  {GL_BGRA_EXT, GL_UNSIGNED_BYTE, GL_INVALID_VALUE, BYTES(0, 51, 255, 255)},
                  {4, GL_UNSIGNED_SHORT, GL_INVALID_ENUM, (GLushort[]){65535, 13107, 0, 65535}},
                  {4, GL_SHORT, GL_INVALID_ENUM, (GLshort[]){32767, 6553, -9, 32767}},
                  {4, INT, GL_INVALID_ENUM, INTS(INT32_MAX, INT32_MAX / 5, 0, INT32_MAX)},
                  {4, DOUBLE, GL_INVALID_ENUM, (double[]){7, 0.2, -1, 1}}};
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0.5, 0.5));
    glEnableClientState(GL_COLOR_ARRAY);
    EACH(array, arrays) {
        note("size %d, type %#x", array->size, array->type);
        SLOPPY(array->error, glColorPointer(array->size, array->type, 0, array->data));
        clear_all();
        draw_point();
        CHECK_PIXEL(0, 0, lenient ? RGBA8(255, 51, 0, 255) : WHITE, 0);
    }
    CHECK_REFUSED(GL_INVALID_VALUE, glColorPointer(2, GL_FLOAT, 0, NULL));
}

LENIENT_TEST(one_texture_coordinate) {
    rgba_texture(2, 1, (Pixel[]){{{255, 0, 0, 255}}, {{0, 0, 255, 255}}});
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    const GLfloat coordinates[] = {0.75, 0.75, 0.75, 0.75};
    SLOPPY(GL_INVALID_VALUE, glTexCoordPointer(1, GL_FLOAT, 0, coordinates));
    fill();
    CHECK_FILLED(lenient ? BLUE : RED);
}

LENIENT_TEST(a_desktop_array_stops_at_the_end_of_its_buffer) {
    new_buffer(GL_ARRAY_BUFFER, 24, (double[]){0.5, 0.5, 1.5});
    SLOPPY(GL_INVALID_ENUM, glVertexPointer(2, DOUBLE, 0, NULL));
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_POINTS, 3, GL_UNSIGNED_BYTE, BYTES(0, 1, 200));
    CHECK_EQ(drawn_pixels(), lenient);
}

LENIENT_TEST(quads_and_polygons) {
    const GLfloat corners[] = {2, 2, 10, 2, 10, 6, 2, 6, 40, 40};
    const Color colors[] = {RED, WHITE, GREEN, BLUE, WHITE};
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    use_colors(colors);
    glShadeModel(GL_FLAT);
    glEnable(GL_CULL_FACE);
    SLOPPY(GL_INVALID_ENUM, glDrawArrays(QUADS, 0, 5));
    CHECK_BOX(2, 2, 8, 4, lenient ? BLUE : BLANK);
    SLOPPY(GL_INVALID_ENUM, glDrawElements(QUAD_STRIP, 5, GL_UNSIGNED_BYTE, BYTES(0, 1, 3, 2, 4)));
    CHECK_BOX(2, 2, 8, 4, lenient ? GREEN : BLANK);
    SLOPPY(GL_INVALID_ENUM, glDrawArrays(POLYGON, 0, 4));
    CHECK_BOX(2, 2, 8, 4, lenient ? RED : BLANK);
}

LENIENT_TEST(thousands_of_quads) {
    static GLshort corners[SIDE * SIDE][4][2];
    for (int i = 0; i < SIDE * SIDE * 4; i++) {
        corners[i / 4][i % 4][0] = i / 4 % SIDE + INTS(0, 1, 1, 0)[i % 4];
        corners[i / 4][i % 4][1] = i / 4 / SIDE + INTS(0, 0, 1, 1)[i % 4];
    }
    glVertexPointer(2, GL_SHORT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    SLOPPY(GL_INVALID_ENUM, glDrawArrays(QUADS, 4 * SIDE, 4 * SIDE * (SIDE - 1)));
    CHECK_BOX(0, 1, SIDE, SIDE - 1, lenient ? WHITE : BLANK);
}

LENIENT_TEST(buffer_usage_and_access) {
    GLint usage = 0;
    const char *mapped = NULL;
    new_buffer(GL_ARRAY_BUFFER, 4, "old");
    SLOPPY(GL_INVALID_ENUM, glBufferData(GL_ARRAY_BUFFER, 4, "new", STREAM_DRAW));
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_USAGE, &usage);
    CHECK_EQ(usage, lenient ? STREAM_DRAW : GL_STATIC_DRAW);
    SLOPPY(GL_INVALID_ENUM, mapped = glMapBufferOES(GL_ARRAY_BUFFER, READ_ONLY));
    CHECK(lenient ? !strcmp(mapped, "new") : !mapped);
}

LENIENT_TEST(materials_for_one_face) {
    GLfloat shininess = -1;
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLANK.c);
    SLOPPY(GL_INVALID_ENUM, glMaterialfv(GL_FRONT, GL_EMISSION, RED.c));
    SLOPPY(GL_INVALID_ENUM, glMaterialfv(GL_BACK, GL_EMISSION, BLUE.c));
    fill();
    CHECK_FILLED(lenient ? RED : GREY(0));
    SLOPPY(GL_INVALID_VALUE, glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 200));
    SLOPPY(GL_INVALID_ENUM, glGetMaterialfv(GL_FRONT_AND_BACK, GL_SHININESS, &shininess));
    CHECK_EQ(shininess, lenient ? 200 : -1);
}

LENIENT_TEST(arrays_are_switched_by_enable) {
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0.5, 0.5));
    SLOPPY(GL_INVALID_ENUM, glEnable(GL_VERTEX_ARRAY));
    glDrawArrays(GL_POINTS, 0, 1);
    CHECK_EQ(drawn_pixels(), lenient);
    SLOPPY(GL_INVALID_ENUM, glDisable(GL_VERTEX_ARRAY));
    CHECK(!glIsEnabled(GL_VERTEX_ARRAY));
}

LENIENT_TEST(calls_without_effect) {
    SLOPPY(GL_INVALID_ENUM, glDisable(LINE_STIPPLE));
    SLOPPY(GL_INVALID_ENUM, CHECK(!glIsEnabled(LINE_STIPPLE)));
    SLOPPY(GL_INVALID_ENUM, glDisableClientState(EDGE_FLAG_ARRAY));
    SLOPPY(GL_INVALID_ENUM, glHint(POLYGON_SMOOTH_HINT, GL_NICEST));
    SLOPPY(GL_INVALID_ENUM, glLightModelf(LIGHT_MODEL_LOCAL_VIEWER, 0));
    SLOPPY(GL_INVALID_ENUM, glPixelStorei(UNPACK_SWAP_BYTES, GL_FALSE));
    SLOPPY(GL_INVALID_ENUM, glTexParameterf(GL_TEXTURE_2D, TEXTURE_PRIORITY, 1));
    glClearColor(1, 0, 0, 1);
    SLOPPY(GL_INVALID_VALUE, glClear(GL_COLOR_BUFFER_BIT | ACCUM_BUFFER_BIT));
    CHECK_FILLED(lenient ? RED : BLANK);
    CHECK_REFUSED(GL_INVALID_ENUM, glEnable(LINE_STIPPLE));
    CHECK_REFUSED(GL_INVALID_ENUM, glDisable(NOT_AN_ENUM));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightModelf(LIGHT_MODEL_LOCAL_VIEWER, 1));
}

TEST(the_field_of_the_options_turns_it_on, "kerf.h") {
    for (size_t on = 0; on < 2; on++) {
        KerfOptions options = {.size = sizeof options, .backend = "soft", .lenient = on};
        uint32_t pixel;
        KerfTarget target = {.size = sizeof target, .pixels = &pixel, .width = 1, .height = 1};
        KerfContext *context;
        CHECK_EQ(kerfCreateContext(&options, NULL, &context), KERF_OK);
        CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
        glEnable(GL_VERTEX_ARRAY);
        CHECK_ERROR(on ? GL_NO_ERROR : GL_INVALID_ENUM);
        CHECK_EQ(kerfDestroyContext(context), KERF_OK);
    }
}

static void make_two_mistakes(void) {
    open_canvas(1, 1);
    glMaterialf(GL_FRONT, GL_SHININESS, 1);
    glMaterialf(NOT_AN_ENUM, GL_SHININESS, 1);
}

TEST(the_log_says_when_it_would_help, "docs/lenient.md") {
    char *second = strdup(run_with("KERF_LOG", "errors", make_two_mistakes));
    CHECK_CONTAINS(strsep(&second, "\n"), "KERF_LENIENT=1 would");
    CHECK_CONTAINS(second, "0x1234");
    CHECK(!strstr(second, "KERF_LENIENT"));
}
