/* Seeded sequences of calls, most of them valid enough to reach the rasteriser. */
#include <limits.h>

#include "kerf_test.h"

/* Every pointer into the program's memory is this, which holds any image of up to 100 x 100. */
static union {
    GLfloat floats[1 << 14];
    GLint integers[1 << 14];
} memory;
static GLint answers[1 << 14];

static EGLImage image;

static bool rarely(void) {
    return random_below(16) == 0;
}

#define ONE_OF(...) (rarely() ? random_bits() >> random_below(32) : PICK(__VA_ARGS__))

static GLint number(int limit) {
    return rarely() ? (GLint)PICK(-1, INT_MIN, INT_MAX, INT_MAX - 1,
                                  get_integer(GL_MAX_TEXTURE_SIZE) + 1, 1 << 30)
                    : random_below(limit);
}

static GLint side(void) {
    return random_below(2) ? 1 << random_below(7) : number(100);
}

static GLfloat real(void) {
    return rarely() ? FLOATS(NAN, INFINITY, -INFINITY, 3e38f, 1e-40f, 0, -1e9f)[random_below(7)]
                    : random_between(-1, 2);
}

static const GLfloat *reals(void) {
    return memory.floats + random_below(1000);
}

static GLuint name(void) {
    return rarely() ? random_bits() : (GLuint)random_below(4);
}

static GLenum capability(void) {
    return ONE_OF(GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_FOG, GL_TEXTURE_2D,
                  GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP_OES, GL_TEXTURE_GEN_STR_OES, GL_BLEND,
                  GL_COLOR_LOGIC_OP, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_ALPHA_TEST, GL_SCISSOR_TEST,
                  GL_CULL_FACE, GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POINT_SPRITE_OES,
                  GL_POLYGON_OFFSET_FILL, GL_DITHER, GL_MATRIX_PALETTE_OES, GL_CLIP_EXTERIOR_KERF,
                  GL_CLIP_ALL_OR_NONE_KERF, GL_CLIP_CAPS_KERF, GL_CLIP_PLANE0, GL_CLIP_PLANE1,
                  GL_CLIP_PLANE0 + 15);
}

static GLenum array(void) {
    return ONE_OF(GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY,
                  GL_POINT_SIZE_ARRAY_OES, GL_MATRIX_INDEX_ARRAY_OES, GL_WEIGHT_ARRAY_OES);
}

static GLenum type(void) {
    return ONE_OF(GL_FLOAT, GL_FLOAT, GL_FLOAT, GL_FIXED, GL_SHORT, GL_BYTE, GL_UNSIGNED_BYTE,
                  GL_UNSIGNED_INT);
}

static GLenum buffer_target(void) {
    return ONE_OF(GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER);
}

static GLenum texture_target(void) {
    return ONE_OF(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP_OES);
}

static GLenum image_target(void) {
    return ONE_OF(GL_TEXTURE_2D, GL_TEXTURE_2D,
                  GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + random_below(6));
}

static GLenum attachment(void) {
    return ONE_OF(GL_COLOR_ATTACHMENT0_OES, GL_COLOR_ATTACHMENT0_OES, GL_DEPTH_ATTACHMENT_OES,
                  GL_STENCIL_ATTACHMENT_OES);
}

static GLint level(void) {
    return random_below(3) ? 0 : number(8);
}

/* Without a buffer, only a pointer that Kerf knows for a stray offset is fair. */
static const void *offset(GLenum binding) {
    return OFFSET(get_integer(binding) ? number(8) * (intptr_t)4 : 4);
}

static void change_geometry(void) {
    const void *at = offset(GL_ARRAY_BUFFER_BINDING);
    GLint stride = random_below(2) ? 0 : number(40);
    switch (random_below(22)) {
    case 0: glBindBuffer(buffer_target(), name()); break;
    case 1:
        glBufferData(buffer_target(), random_below(2000) - 1, rarely() ? NULL : reals(),
                     GL_STATIC_DRAW);
        break;
    case 2: glBufferSubData(buffer_target(), number(500), number(500), reals()); break;
    case 3:
        if (rarely()) glDeleteBuffers(1, (GLuint[]){name()});
        break;
    case 4: glVertexPointer(2 + number(3) % 5, type(), stride, at); break;
    case 5:
        glNormalPointer(type(), stride, at);
        glPointSizePointerOES(type(), stride, at);
        break;
    case 6: glColorPointer(4, type(), stride, at); break;
    case 7:
        glClientActiveTexture(GL_TEXTURE0 + random_below(5));
        glTexCoordPointer(number(5), type(), stride, at);
        break;
    case 8:
        glWeightPointerOES(number(5), type(), stride, at);
        glMatrixIndexPointerOES(number(5), GL_UNSIGNED_BYTE, stride, at);
        break;
    case 9: glEnableClientState(array()); break;
    case 10:
        glDisableClientState(array());
        glEnableClientState(GL_VERTEX_ARRAY);
        break;
    case 11:
        glMatrixMode(ONE_OF(GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_MATRIX_PALETTE_OES));
        break;
    case 12: glLoadIdentity(); break;
    case 13:
        rarely() ? glMultMatrixf(reals()) : glRotatef(real() * 90, real(), real(), real());
        break;
    case 14: random_below(2) ? glPushMatrix() : glPopMatrix(); break;
    case 15:
        glClipPlanef(GL_CLIP_PLANE0 + PICK(0, 1, 15, 16), reals());
        glClipGroupSizeKERF(number(5));
        break;
    case 16: glLightfv(GL_LIGHT0, ONE_OF(GL_AMBIENT + random_below(10)), reals()); break;
    case 17:
        glViewport(number(20), number(20), side(), side());
        glDepthRangef(real(), real());
        break;
    case 18:
        glPointSize(real() * 9);
        glLineWidth(real() * 4);
        glShadeModel(ONE_OF(GL_FLAT, GL_SMOOTH));
        break;
    case 19:
        if (rarely()) glMapBufferOES(buffer_target(), GL_WRITE_ONLY_OES);
        break;
    case 20: glUnmapBufferOES(buffer_target()); break;
    case 21:
        glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, random_below(2));
        glCurrentPaletteMatrixOES(number(40));
        break;
    }
}

static void change_images(void) {
    GLenum format = ONE_OF(GL_RGBA, GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE_ALPHA, GL_BGRA_EXT);
    GLenum packing = ONE_OF(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_5_6_5,
                            GL_UNSIGNED_SHORT_4_4_4_4);
    GLint width = side(), height = random_below(2) ? width : side();
    switch (random_below(19)) {
    case 0:
        glActiveTexture(GL_TEXTURE0 + random_below(5));
        glBindTexture(texture_target(), name());
        break;
    case 1:
        glTexImage2D(image_target(), level(), format, width, height, 0, format, packing,
                     rarely() ? NULL : &memory);
        break;
    case 2:
        glTexSubImage2D(image_target(), level(), number(9), number(9), width, height, format,
                        packing, &memory);
        break;
    case 3:
        glCopyTexImage2D(image_target(), level(), format, number(99), number(99), width, height, 0);
        break;
    case 4:
        glCopyTexSubImage2D(image_target(), level(), number(9), number(9), number(99), number(99),
                            width, height);
        break;
    case 5:
        glCompressedTexImage2D(
            image_target(), level(),
            ONE_OF(GL_ETC1_RGB8_OES, GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG, GL_PALETTE4_RGB8_OES),
            width, height, 0, ((unsigned)width * height / 2 + PICK(0, 0, 48)) % 9000, &memory);
        break;
    case 6:
        glTexParameteri(texture_target(), GL_TEXTURE_MIN_FILTER,
                        ONE_OF(GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR));
        break;
    case 7:
        glTexParameteriv(texture_target(), ONE_OF(GL_GENERATE_MIPMAP, GL_TEXTURE_CROP_RECT_OES),
                         INTS(number(2), number(9), side(), side()));
        break;
    case 8: glGenerateMipmapOES(texture_target()); break;
    case 9:
        glDeleteTextures(1, (GLuint[]){name()});
        glDeleteRenderbuffersOES(1, (GLuint[]){name()});
        break;
    case 10: glBindFramebufferOES(GL_FRAMEBUFFER_OES, random_below(2) ? 0 : name()); break;
    case 11:
        glFramebufferTexture2DOES(GL_FRAMEBUFFER_OES, attachment(), image_target(), name(),
                                  level());
        break;
    case 12:
        glFramebufferRenderbufferOES(GL_FRAMEBUFFER_OES, attachment(), GL_RENDERBUFFER_OES, name());
        break;
    case 13:
        glBindRenderbufferOES(GL_RENDERBUFFER_OES, name());
        glRenderbufferStorageOES(
            GL_RENDERBUFFER_OES,
            ONE_OF(GL_RGB565_OES, GL_RGBA8_OES, GL_DEPTH_COMPONENT16_OES, GL_DEPTH24_STENCIL8_OES),
            width, height);
        break;
    case 14:
        glReadPixels(number(99), number(99), random_below(99), random_below(99), format, packing,
                     answers);
        break;
    case 15: glPixelStorei(ONE_OF(GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT), number(9)); break;
    case 16:
        if (rarely()) glTexStorage2DEXT(texture_target(), number(4), GL_RGBA8_OES, width, height);
        glTexParameteri(texture_target(), GL_TEXTURE_MAX_LEVEL_APPLE, number(9));
        break;
    case 17: {
        GLuint source = name();
        image = eglCreateImage(eglGetCurrentDisplay(), eglGetCurrentContext(),
                               PICK(EGL_GL_TEXTURE_2D, EGL_GL_RENDERBUFFER),
                               (EGLClientBuffer)(uintptr_t)source, NULL)
                    ?: image;
        break;
    }
    case 18:
        if (random_below(2)) glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image);
        else glEGLImageTargetRenderbufferStorageOES(GL_RENDERBUFFER_OES, image);
        break;
    }
}

static void change_fragments(void) {
    switch (random_below(10)) {
    case 0: glEnable(capability()); break;
    case 1:
        glEnable(capability());
        glDisable(capability());
        glDisable(capability());
        break;
    case 2:
        set_env(GL_TEXTURE_ENV_MODE, ONE_OF(GL_COMBINE, GL_DECAL, GL_BLEND));
        set_env(GL_SRC0_RGB, GL_TEXTURE0 + random_below(5));
        break;
    case 3:
        glBlendFunc(ONE_OF(GL_SRC_COLOR + random_below(9)), ONE_OF(GL_ONE, GL_DST_ALPHA));
        glLogicOp(ONE_OF(GL_XOR, GL_COPY));
        break;
    case 4:
        glStencilFunc(ONE_OF(GL_NEVER + random_below(8)), number(4), random_bits());
        glStencilOp(GL_INCR, GL_INVERT, GL_DECR_WRAP_OES);
        break;
    case 5: glScissor(number(30), number(30), side(), side()); break;
    case 6:
        glFogfv(ONE_OF(GL_FOG_DENSITY + random_below(5)), reals());
        glPolygonOffset(real(), real());
        break;
    case 7:
        glClearColor(real(), real(), real(), real());
        glClear(ONE_OF(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT));
        break;
    case 8:
        glGetIntegerv(random_bits() & 0x8fff, answers);
        glGetFixedv(capability(), answers);
        break;
    case 9:
        if (rarely()) glFlush();
        break;
    }
}

static void draw_something(void) {
    GLenum mode = ONE_OF(random_below(8));
    switch (random_below(5)) {
    case 0: glDrawTexfOES(real() * 30, real() * 30, real(), real() * 50, real() * 50); break;
    case 1:
        glDrawElements(mode, number(60),
                       ONE_OF(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
                       offset(GL_ELEMENT_ARRAY_BUFFER_BINDING));
        break;
    default: glDrawArrays(mode, number(9), number(40));
    }
}

static void run_sequences(void) {
    void (*const kinds[])(void) = {change_geometry, change_images, change_fragments,
                                   draw_something};
    uint64_t primitives = 0;
    /* A driver compiles shaders for nearly every draw here. */
    int seeds = on_software_core() ? 150 : 15;
    for (int seed = 0; seed < seeds; seed++) {
        reseed(seed);
        EACH(value, memory.floats) *value = real();
        open_canvas_with(seed % 4 ? RGBA8_DEPTH_STENCIL : (Bits){5, 0, 16, 0}, 90, 70);
        load_identities();
        set_enabled(GL_DEBUG_OUTPUT_KHR, seed % 2);
        for (GLuint buffer = 1; buffer < 4; buffer++) new_buffer(GL_ARRAY_BUFFER, 2000, reals());
        glVertexPointer(3, GL_FLOAT, 0, NULL);
        glEnableClientState(GL_VERTEX_ARRAY);
        for (int call = 0; call < 1000; call++) {
            note("seed %d, call %d", seed, call);
            kinds[random_below(COUNT(kinds))]();
            FORGIVE_ERROR();
        }
        KerfCounters counters = {.size = sizeof counters};
        CHECK_EQ(kerfGetCounters(&counters), KERF_OK);
        primitives += counters.primitives_passed + counters.primitives_cut;

        glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
        glDisable(GL_SCISSOR_TEST);
        clear_to(GREEN);
        CHECK_FILLED(GREEN);
    }
    CHECK(primitives > 10000u * seeds / 150);
}

SILENT_TEST(no_sequence_does_harm, "docs/gl.md") {
    run_sequences();
}

static void run_on_a_canvas(void) {
    open_canvas(SIDE, SIDE);
    run_sequences();
}

TEST(no_sequence_does_harm_in_the_lenient_mode, "docs/lenient.md") {
    const char *errors = run_with("KERF_LENIENT", "1", run_on_a_canvas);
    if (*errors) FAIL("standard error has: %s", errors);
}
