/* For the cases of the lenient mode. Each runs twice: strictly, and then leniently. */
#ifndef LENIENT_H
#define LENIENT_H

#include "kerf_test.h"

/* Constants of desktop OpenGL. */
enum {
    QUADS = 7,
    QUAD_STRIP = 8,
    POLYGON = 9,
    ACCUM_BUFFER_BIT = 0x0200,
    LINE_STIPPLE = 0x0B24,
    LIGHT_MODEL_LOCAL_VIEWER = 0x0B51,
    POLYGON_SMOOTH_HINT = 0x0C53,
    UNPACK_SWAP_BYTES = 0x0CF0,
    UNPACK_ROW_LENGTH = 0x0CF2,
    UNPACK_SKIP_ROWS = 0x0CF3,
    UNPACK_SKIP_PIXELS = 0x0CF4,
    PACK_ROW_LENGTH = 0x0D02,
    INT = 0x1404,
    DOUBLE = 0x140A,
    HALF_FLOAT = 0x140B,
    DEPTH_COMPONENT = 0x1902,
    CLAMP = 0x2900,
    UNSIGNED_INT_8_8_8_8 = 0x8035,
    RGB5 = 0x8050,
    TEXTURE_PRIORITY = 0x8066,
    EDGE_FLAG_ARRAY = 0x8079,
    BGR = 0x80E0,
    UNSIGNED_INT_8_8_8_8_REV = 0x8367,
    READ_ONLY = 0x88B8,
    STREAM_DRAW = 0x88E0,
};

static bool lenient;

#define LENIENT_TEST(name)                                        \
    static void body_##name(void);                                \
    static void on_canvas_##name(void) {                          \
        open_canvas(SIDE, SIDE);                                  \
        body_##name();                                            \
        CHECK_ERROR(GL_NO_ERROR);                                 \
    }                                                             \
    TEST(name, "docs/lenient.md") {                               \
        run_with("KERF_LENIENT", "0", on_canvas_##name);          \
        lenient = true;                                           \
        CHECK(!*run_with("KERF_LENIENT", "1", on_canvas_##name)); \
    }                                                             \
    static void body_##name(void)

/* The call is refused with `error` in the strict mode, and accepted in the lenient one. */
#define SLOPPY(error, call)             \
    do {                                \
        if (lenient) {                  \
            call;                       \
            CHECK_ERROR(GL_NO_ERROR);   \
        } else {                        \
            CHECK_REFUSED(error, call); \
        }                               \
    } while (0)

#endif
