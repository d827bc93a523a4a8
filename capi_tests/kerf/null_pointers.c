/* A call with both a bad enumerant and a null pointer reports the enumerant. */
#include "kerf_test.h"

#define ENUM_FIRST(call) CHECK_REFUSED(GL_INVALID_ENUM, call)

GL_TEST(a_bad_enumerant_comes_first, "docs/gl.md") {
    const GLenum bad = NOT_AN_ENUM;
    ENUM_FIRST(glClipPlanef(GL_CLIP_PLANE0 - 1, NULL));
    ENUM_FIRST(glClipPlanex(GL_CLIP_PLANE0 - 1, NULL));
    ENUM_FIRST(glClipPlanefOES(bad, NULL));
    ENUM_FIRST(glClipPlanexOES(bad, NULL));
    ENUM_FIRST(glGetClipPlanef(bad, NULL));
    ENUM_FIRST(glLightfv(bad, GL_AMBIENT, NULL));
    ENUM_FIRST(glLightxv(GL_LIGHT0, bad, NULL));
    ENUM_FIRST(glLightModelfv(bad, NULL));
    ENUM_FIRST(glMaterialfv(bad, GL_AMBIENT, NULL));
    ENUM_FIRST(glMaterialfv(GL_FRONT_AND_BACK, bad, NULL));
    ENUM_FIRST(glFogfv(bad, NULL));
    ENUM_FIRST(glPointParameterfv(bad, NULL));
    ENUM_FIRST(glTexEnviv(GL_TEXTURE_ENV, bad, NULL));
    ENUM_FIRST(glTexParameteriv(GL_TEXTURE_2D, bad, NULL));
    ENUM_FIRST(glTexGenivOES(GL_TEXTURE_GEN_STR_OES, bad, NULL));
    ENUM_FIRST(glGetIntegerv(bad, NULL));
    ENUM_FIRST(glGetPointerv(bad, NULL));
    ENUM_FIRST(glReadPixels(0, 0, 1, 1, bad, GL_UNSIGNED_BYTE, NULL));
    ENUM_FIRST(glMultiDrawArraysEXT(bad, NULL, NULL, 1));
    ENUM_FIRST(glMultiDrawElementsEXT(bad, NULL, GL_UNSIGNED_BYTE, NULL, 1));
    ENUM_FIRST(glMultiDrawElementsEXT(GL_POINTS, NULL, bad, NULL, 1));
    ENUM_FIRST(glDiscardFramebufferEXT(bad, 1, NULL));
    CHECK_REFUSED(GL_INVALID_VALUE, glClipPlanef(GL_CLIP_PLANE0, NULL));
}
