/* The fixed-point commands, under their core names and under those of OES_fixed_point, and the
 * names of OES_single_precision. */
#include "gl_test.h"

static bool suffixed;

/* The command under the name being tested. */
#define X(name) (suffixed ? EXT(name##OES) : name)

#define UNDER_BOTH_NAMES(name, section)           \
    static void check_##name(void);               \
    GL_TEST(name, section) {                      \
        check_##name();                           \
    }                                             \
    EXTENSION_TEST(name##_oes, OES_fixed_point) { \
        suffixed = true;                          \
        check_##name();                           \
    }                                             \
    static void check_##name(void)

enum { ONE = 65536, HALF = ONE / 2, QUARTER = ONE / 4 };

static void check_fixed(SourceLine at, const GLfixed *actual, const GLfixed *expected, int count) {
    for (int i = 0; i < count; i++)
        check_near(at, "a fixed-point value", actual[i], expected[i], 1);
}

#define CHECK_FIXED(actual, ...) \
    check_fixed(HERE, actual, INTS(__VA_ARGS__), COUNT(INTS(__VA_ARGS__)))

UNDER_BOTH_NAMES(current_values, "2.7") {
    GLfixed normal[3];
    X(glColor4x)(QUARTER, HALF, 2 * ONE, ONE);
    CHECK_STATE(GL_CURRENT_COLOR, 0.25f, 0.5f, 2, 1);
    X(glNormal3x)(-HALF, ONE, QUARTER);
    CHECK_STATE(GL_CURRENT_NORMAL, -0.5f, 1, 0.25f);
    X(glGetFixedv)(GL_CURRENT_NORMAL, normal);
    CHECK_FIXED(normal, -HALF, ONE, QUARTER);
    X(glMultiTexCoord4x)(GL_TEXTURE0, HALF, -ONE, 3 * ONE, 2 * ONE);
    CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 0.5f, -1, 3, 2);
}

UNDER_BOTH_NAMES(matrices, "2.10") {
    X(glLoadMatrixx)(INTS(2 * ONE, 0, 0, 0, 0, ONE, 0, 0, 0, 0, ONE, 0, 0, 0, HALF, ONE));
    X(glMultMatrixx)(INTS(ONE, 0, 0, 0, 0, 3 * ONE, 0, 0, 0, 0, ONE, 0, HALF, 0, 0, ONE));
    X(glTranslatex)(ONE, ONE, QUARTER);
    X(glRotatex)(90 * ONE, 0, 0, ONE);
    X(glScalex)(ONE, HALF, -ONE);
    CHECK_STATE(GL_MODELVIEW_MATRIX, 0, 3, 0, 0, -1, 0, 0, 0, 0, 0, -1, 0, 3, 3, 0.75f, 1);
    glLoadIdentity();
    X(glFrustumx)(-ONE, 3 * ONE, 2 * ONE, 10 * ONE, 2 * ONE, 6 * ONE);
    CHECK_STATE(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 0.5f, 0, 0, 0.5f, 1.5f, -2, -1, 0, 0, -6, 0);
    glLoadIdentity();
    X(glOrthox)(-ONE, 3 * ONE, 2 * ONE, 10 * ONE, 2 * ONE, 6 * ONE);
    CHECK_STATE(GL_MODELVIEW_MATRIX, 0.5f, 0, 0, 0, 0, 0.25f, 0, 0, 0, 0, -0.5f, 0, -0.5f, -1.5f,
                -2, 1);
    X(glDepthRangex)(QUARTER, 2 * ONE);
    CHECK_STATE(GL_DEPTH_RANGE, 0.25f, 1);
}

UNDER_BOTH_NAMES(planes, "2.11") {
    GLfixed plane[4];
    glTranslatef(20, 0, 0);
    X(glClipPlanex)(GL_CLIP_PLANE0, INTS(HALF, 0, QUARTER, ONE));
    X(glGetClipPlanex)(GL_CLIP_PLANE0, plane);
    CHECK_FIXED(plane, HALF, 0, QUARTER, -9 * ONE);
    glLoadIdentity();
    glEnable(GL_CLIP_PLANE0);
    fill();
    CHECK_BOX(18, 0, SIDE, SIDE, WHITE);
}

UNDER_BOTH_NAMES(lighting, "2.12.2") {
    GLfloat floats[4];
    GLfixed fixed[4];
    X(glLightx)(GL_LIGHT1, GL_SPOT_CUTOFF, 45 * ONE + HALF);
    glGetLightfv(GL_LIGHT1, GL_SPOT_CUTOFF, floats);
    CHECK_FLOATS(floats, 45.5f);
    X(glLightxv)(GL_LIGHT1, GL_POSITION, INTS(ONE, -HALF, 3 * ONE, ONE));
    glGetLightfv(GL_LIGHT1, GL_POSITION, floats);
    CHECK_FLOATS(floats, 1, -0.5f, 3, 1);
    X(glGetLightxv)(GL_LIGHT1, GL_POSITION, fixed);
    CHECK_FIXED(fixed, ONE, -HALF, 3 * ONE, ONE);

    X(glMaterialx)(GL_FRONT_AND_BACK, GL_SHININESS, 10 * ONE + QUARTER);
    glGetMaterialfv(GL_FRONT, GL_SHININESS, floats);
    CHECK_FLOATS(floats, 10.25f);
    X(glMaterialxv)(GL_FRONT_AND_BACK, GL_EMISSION, INTS(QUARTER, HALF, 2 * ONE, ONE));
    glGetMaterialfv(GL_FRONT, GL_EMISSION, floats);
    CHECK_FLOATS(floats, 0.25f, 0.5f, 2, 1);
    X(glGetMaterialxv)(GL_BACK, GL_EMISSION, fixed);
    CHECK_FIXED(fixed, QUARTER, HALF, 2 * ONE, ONE);

    X(glLightModelx)(GL_LIGHT_MODEL_TWO_SIDE, 1);
    CHECK_STATE(GL_LIGHT_MODEL_TWO_SIDE, 1);
    X(glLightModelxv)(GL_LIGHT_MODEL_AMBIENT, INTS(QUARTER, HALF, 0, ONE));
    CHECK_STATE(GL_LIGHT_MODEL_AMBIENT, 0.25f, 0.5f, 0, 1);
}

UNDER_BOTH_NAMES(rasterisation, "3.3, 3.4, 3.5.2, 3.8") {
    X(glPointSizex)(2 * ONE + HALF);
    CHECK_STATE(GL_POINT_SIZE, 2.5f);
    X(glPointParameterx)(GL_POINT_SIZE_MIN, HALF);
    CHECK_STATE(GL_POINT_SIZE_MIN, 0.5f);
    X(glPointParameterxv)(GL_POINT_DISTANCE_ATTENUATION, INTS(HALF, QUARTER, 2 * ONE));
    CHECK_STATE(GL_POINT_DISTANCE_ATTENUATION, 0.5f, 0.25f, 2);
    X(glLineWidthx)(ONE + HALF);
    CHECK_STATE(GL_LINE_WIDTH, 1.5f);
    X(glPolygonOffsetx)(-HALF, 3 * ONE);
    CHECK_STATE(GL_POLYGON_OFFSET_FACTOR, -0.5f);
    CHECK_STATE(GL_POLYGON_OFFSET_UNITS, 3);
    X(glFogx)(GL_FOG_MODE, GL_EXP2);
    CHECK_STATE(GL_FOG_MODE, GL_EXP2);
    X(glFogx)(GL_FOG_END, 7 * ONE + HALF);
    CHECK_STATE(GL_FOG_END, 7.5f);
    X(glFogxv)(GL_FOG_COLOR, INTS(QUARTER, HALF, 0, ONE));
    CHECK_STATE(GL_FOG_COLOR, 0.25f, 0.5f, 0, 1);
}

UNDER_BOTH_NAMES(enumerants_are_not_scaled, "2.3, 3.7.5, 3.7.12") {
    GLfloat floats[4];
    GLfixed fixed[4];
    X(glTexParameterx)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    X(glGetTexParameterxv)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, fixed);
    CHECK_EQ(fixed[0], GL_NEAREST);
    X(glTexParameterxv)(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, INTS(GL_CLAMP_TO_EDGE));
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, floats);
    CHECK_FLOATS(floats, GL_CLAMP_TO_EDGE);

    X(glTexEnvx)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    X(glGetTexEnvxv)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, fixed);
    CHECK_EQ(fixed[0], GL_DECAL);
    X(glTexEnvx)(GL_TEXTURE_ENV, GL_RGB_SCALE, 2 * ONE);
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_RGB_SCALE, floats);
    CHECK_FLOATS(floats, 2);
    X(glTexEnvxv)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, INTS(QUARTER, HALF, 0, ONE));
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, floats);
    CHECK_FLOATS(floats, 0.25f, 0.5f, 0, 1);
}

UNDER_BOTH_NAMES(fragments, "4.1, 4.2.3") {
    X(glAlphaFuncx)(GL_LESS, ONE / 5);
    CHECK_STATE(GL_ALPHA_TEST_REF, 0.2f);
    X(glSampleCoveragex)(QUARTER, GL_TRUE);
    CHECK_STATE(GL_SAMPLE_COVERAGE_VALUE, 0.25f);
    X(glClearDepthx)(QUARTER);
    CHECK_STATE(GL_DEPTH_CLEAR_VALUE, 0.25f);
    X(glClearColorx)(QUARTER, -ONE, 2 * ONE, ONE);
    clear_all();
    CHECK_FILLED(RGBA(0.25f, 0, 1, 1));
}

EXTENSION_TEST(single_precision_names, OES_single_precision) {
    GLfloat plane[4];
    EXT(glClipPlanefOES)(GL_CLIP_PLANE0, FLOATS(1, 2, 3, 4));
    EXT(glGetClipPlanefOES)(GL_CLIP_PLANE0, plane);
    CHECK_FLOATS(plane, 1, 2, 3, 4);
    EXT(glOrthofOES)(0, 4, -1, 1, 1, -1);
    EXT(glFrustumfOES)(-1, 1, -1, 1, 1, 3);
    CHECK_STATE(GL_MODELVIEW_MATRIX, 0.5f, 0, 0, 0, 0, 1, 0, 0, 1, 0, -2, -1, 0, 0, -3, 0);
    EXT(glDepthRangefOES)(0.25f, 0.5f);
    CHECK_STATE(GL_DEPTH_RANGE, 0.25f, 0.5f);
    EXT(glClearDepthfOES)(0.75f);
    CHECK_STATE(GL_DEPTH_CLEAR_VALUE, 0.75f);
}
